#include "renderer/mc1/commands.h"

static vk_mc1_opcode classic_opcode(uint32_t word) {
    static const vk_mc1_opcode jumps[] = {VK_MC1_NOP, VK_MC1_JMP, VK_MC1_JSR, VK_MC1_RTS};
    static const vk_mc1_opcode others[] = {[1] = VK_MC1_WAITY, VK_MC1_SETREG, VK_MC1_SETPAL};
    return word >> 30 ? others[word >> 30] : jumps[word >> 24 & 3];
}

static vk_mc1_opcode current_opcode(uint32_t word) {
    static const vk_mc1_opcode opcodes[16] = {
        [0] = VK_MC1_JMP,   [1] = VK_MC1_JSR,   [2] = VK_MC1_RTS,    [3] = VK_MC1_NOP,
        [4] = VK_MC1_WAITX, [5] = VK_MC1_WAITY, [6] = VK_MC1_SETPAL, [8] = VK_MC1_SETREG};
    return opcodes[word >> 28];
}

static const vk_mc1_model models[] = {
    [VK_MC1_CLASSIC] = {.layers = 1, .opcode_of = classic_opcode, .line_wait = "wait"},
    [VK_MC1_CURRENT] = {.layers = 2,
                        .entries = {4, 8},
                        .opcode_of = current_opcode,
                        .line_wait = "waity",
                        .resets_registers = true,
                        .has_border = true,
                        .reads_ahead = true,
                        .double_wait_hangs = true},
};

const vk_mc1_model *vk_mc1_model_of(const vk_target *target) {
    return &models[target->model];
}

vk_mc1_command vk_mc1_decode(const vk_mc1_model *model, uint32_t word) {
    vk_mc1_command command = {.opcode = model->opcode_of(word)};
    switch (command.opcode) {
    case VK_MC1_JMP:
    case VK_MC1_JSR:
        command.operand = (int)(word & VK_MC1_ADDRESS_MASK);
        break;
    case VK_MC1_WAITX:
    case VK_MC1_WAITY:
        command.operand = (int)((word & 0xFFFF) ^ 0x8000) - 0x8000;
        break;
    case VK_MC1_SETREG:
        command.operand = (int)(word >> 24) % VK_MC1_REGISTERS;
        command.value = word & 0xFFFFFF;
        break;
    case VK_MC1_SETPAL:
        command.operand = (int)(word >> 8 & 0xFF);
        command.value = (word & 0xFF) + 1;
        break;
    default:
        break;
    }
    return command;
}
