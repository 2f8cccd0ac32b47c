#include "renderer/mc1/processor.h"

#include <limits.h>
#include <string.h>

#include "renderer/mc1/events.h"

static vk_mc1_processor *processor_of(vk_mc1_machine *machine, int layer) {
    return &machine->state.layers[layer].processor;
}

static void tell_of_wait(vk_mc1_machine *machine, int layer, vk_mc1_event_kind kind) {
    const vk_mc1_processor *processor = processor_of(machine, layer);
    vk_mc1_tell(machine, (vk_mc1_event){.kind = kind,
                                        .layer = layer,
                                        .spot = machine->state.beam,
                                        .address = processor->command_address,
                                        .command = processor->command});
}

static void jump(vk_mc1_processor *processor, uint32_t address) {
    processor->next = address;
    processor->ready = processor->arriving = 0;
}

/* No program can tell which way round the ring lies, and frames repeat sooner if it is the same. */
static void turn_stack_upright(vk_mc1_processor *processor) {
    uint32_t turned[VK_MC1_STACK_SIZE];
    for (int i = 0; i < VK_MC1_STACK_SIZE; i++)
        turned[i] = processor->stack[(processor->top + i) % VK_MC1_STACK_SIZE];
    memcpy(processor->stack, turned, sizeof turned);
    processor->top = 0;
}

void vk_mc1_processor_restart(vk_mc1_machine *machine, int layer) {
    vk_mc1_processor *processor = processor_of(machine, layer);
    jump(processor, machine->model->entries[layer]);
    processor->activity = VK_MC1_RUNNING;
    processor->colours_left = processor->depth = 0;
    turn_stack_upright(processor);
}

static void call(vk_mc1_processor *processor, uint32_t address) {
    processor->top = (processor->top + 1) % VK_MC1_STACK_SIZE;
    processor->stack[processor->top] = processor->next;
    processor->depth++;
    jump(processor, address);
}

/* With no jsr before it, it takes whatever the ring holds, which at power-on is word 0. */
static void return_from_call(vk_mc1_processor *processor) {
    jump(processor, processor->stack[processor->top]);
    processor->top = (processor->top + VK_MC1_STACK_SIZE - 1) % VK_MC1_STACK_SIZE;
    processor->depth = VK_MAX(processor->depth - 1, 0);
}

static void send_write(vk_mc1_processor *processor, vk_mc1_write_kind kind, vk_mc1_command command,
                       uint32_t address) {
    processor->writes[VK_MC1_WRITE_DELAY - 1] =
        (vk_mc1_write){kind, command.operand, command.value, address, processor->command_address};
}

static vk_mc1_command take_word(const vk_mc1_machine *machine, vk_mc1_processor *processor) {
    uint32_t address = processor->next, word = vk_mc1_word_at(machine, address);
    processor->next = (address + 1) & VK_MC1_ADDRESS_MASK;
    processor->ready--;
    if (processor->colours_left > 0)
        return (vk_mc1_command){VK_MC1_COLOUR, processor->next_entry, word};
    processor->command = vk_mc1_decode(machine->model, word);
    processor->command_address = address;
    return processor->command;
}

/* False if the word keeps the processor from asking for memory in this clock. */
static bool execute(vk_mc1_machine *machine, int layer, bool woken) {
    vk_mc1_processor *processor = processor_of(machine, layer);
    uint32_t address = processor->next;
    vk_mc1_command command = take_word(machine, processor);
    vk_mc1_tell(machine, (vk_mc1_event){.kind = VK_MC1_WORD_EXECUTES,
                                        .layer = layer,
                                        .spot = machine->state.beam,
                                        .address = address,
                                        .command = command});
    switch (command.opcode) {
    case VK_MC1_JMP:
        jump(processor, (uint32_t)command.operand);
        return false;
    case VK_MC1_JSR:
        call(processor, (uint32_t)command.operand);
        return false;
    case VK_MC1_RTS:
        return_from_call(processor);
        return false;
    case VK_MC1_WAITX:
    case VK_MC1_WAITY:
        if (woken && machine->model->double_wait_hangs) {
            processor->activity = VK_MC1_HUNG;
            tell_of_wait(machine, layer, VK_MC1_WAIT_HANGS);
            return false;
        }
        processor->activity = VK_MC1_WAIT_EXECUTED;
        return processor->ready + processor->arriving == 0;
    case VK_MC1_SETREG:
        send_write(processor, VK_MC1_TO_REGISTER, command, address);
        return true;
    case VK_MC1_SETPAL:
        processor->next_entry = command.operand;
        processor->colours_left = (int)command.value;
        return true;
    case VK_MC1_COLOUR:
        send_write(processor, VK_MC1_TO_PALETTE, command, address);
        processor->next_entry = (processor->next_entry + 1) % VK_MC1_PALETTE_SIZE;
        processor->colours_left--;
        return true;
    default:
        return true;
    }
}

static void compare_with_beam(vk_mc1_machine *machine, int layer) {
    vk_mc1_processor *processor = processor_of(machine, layer);
    vk_mc1_spot beam = machine->state.beam;
    if (processor->activity == VK_MC1_WAIT_EXECUTED) {
        processor->activity = VK_MC1_WAITING;
        tell_of_wait(machine, layer, VK_MC1_WAIT_STARTS);
    }
    if (processor->command.operand ==
        (processor->command.opcode == VK_MC1_WAITX ? beam.x : beam.y)) {
        processor->activity = VK_MC1_WOKEN;
        tell_of_wait(machine, layer, VK_MC1_WAIT_ENDS);
    }
}

void vk_mc1_processor_clock(vk_mc1_machine *machine, int layer, vk_mc1_bus *bus) {
    vk_mc1_processor *processor = processor_of(machine, layer);
    bool asks = false;
    if (processor->activity == VK_MC1_RUNNING || processor->activity == VK_MC1_WOKEN) {
        bool woken = processor->activity == VK_MC1_WOKEN;
        processor->activity = VK_MC1_RUNNING;
        asks = processor->ready == 0 || execute(machine, layer, woken);
    } else if (processor->activity != VK_MC1_HUNG) {
        compare_with_beam(machine, layer);
        asks = processor->ready + processor->arriving == 0;
    }
    processor->ready += processor->arriving;
    processor->arriving = asks && *bus == VK_MC1_BUS_FREE;
    if (processor->arriving)
        *bus = VK_MC1_BUS_PROGRAM;
}

/* The first stage of the pipeline that reads what this write changes. */
static int first_reader(const vk_mc1_write *write) {
    static const int stages[VK_MC1_REGISTERS] = {[VK_MC1_ADDR] = VK_MC1_ADDRESS,
                                                 [VK_MC1_CMODE] = VK_MC1_ADDRESS,
                                                 [VK_MC1_RMODE] = VK_MC1_BLEND};
    return write->kind == VK_MC1_TO_PALETTE ? VK_MC1_DECODE : stages[write->index];
}

static vk_mc1_spot behind_beam(const vk_mc1_machine *machine, int clocks) {
    const vk_mc1_screen *screen = machine->screen;
    vk_mc1_spot spot = {machine->state.beam.x - clocks, machine->state.beam.y};
    if (spot.x < -screen->blank_clocks)
        return (vk_mc1_spot){spot.x + screen->blank_clocks + screen->width, spot.y - 1};
    return spot;
}

void vk_mc1_processor_land_write(vk_mc1_machine *machine, int layer) {
    vk_mc1_layer *own = &machine->state.layers[layer];
    vk_mc1_write *writes = own->processor.writes;
    if (writes[0].kind != VK_MC1_NO_WRITE) {
        vk_mc1_tell(machine, (vk_mc1_event){.kind = VK_MC1_WRITE_LANDS,
                                            .layer = layer,
                                            .spot = behind_beam(machine, first_reader(&writes[0])),
                                            .write = &writes[0]});
        uint32_t *into = writes[0].kind == VK_MC1_TO_PALETTE ? own->palette : own->registers;
        into[writes[0].index] = writes[0].value;
    }
    writes[0] = writes[1];
    writes[1].kind = VK_MC1_NO_WRITE;
}

static int clocks_until_equal(const vk_mc1_screen *screen, vk_mc1_spot beam, vk_mc1_command wait) {
    int line = screen->blank_clocks + screen->width;
    if (wait.opcode == VK_MC1_WAITX) {
        bool comes = wait.operand >= -screen->blank_clocks && wait.operand < screen->width;
        return comes ? (wait.operand - beam.x + line) % line : INT_MAX;
    }
    if (wait.operand < beam.y)
        return INT_MAX;
    return VK_MAX((wait.operand - beam.y) * line - (beam.x + screen->blank_clocks), 0);
}

int vk_mc1_processor_sleep(const vk_mc1_machine *machine, int layer) {
    const vk_mc1_processor *processor = &machine->state.layers[layer].processor;
    if (processor->writes[0].kind != VK_MC1_NO_WRITE ||
        processor->writes[1].kind != VK_MC1_NO_WRITE)
        return 0;
    if (processor->activity == VK_MC1_HUNG)
        return INT_MAX;
    if (processor->activity != VK_MC1_WAITING || processor->ready == 0 || processor->arriving)
        return 0;
    return clocks_until_equal(machine->screen, machine->state.beam, processor->command);
}
