/* Layer 1's read-ahead, which guesses the next word in case layer 2 takes the clock of its read.
 *
 * Memory does not change while a frame is drawn, so data is named by the address it came from.
 * That is how a word that is in the wrong place can be told, whatever the picture holds. */
#ifndef VK_RENDERER_MC1_READ_AHEAD_H
#define VK_RENDERER_MC1_READ_AHEAD_H

#include "renderer/mc1/pixel.h"

enum {
    VK_MC1_NO_WORD = VK_MC1_ADDRESS_MASK + 1, /* stands for an address; its data is zeros */
    VK_MC1_GUESS_COLUMN = -16                 /* where the first word of a row is guessed */
};

/* Who has had the memory in this clock. */
typedef enum { VK_MC1_BUS_FREE, VK_MC1_BUS_PIXELS, VK_MC1_BUS_PROGRAM } vk_mc1_bus;

typedef struct {
    uint32_t guess_address, guess_data;
    uint32_t next;     /* G: the address to be guessed */
    uint32_t guessing; /* a flag */
    uint32_t brought;  /* what the last clock read, if it was guessing and was served */
    vk_mc1_bus rival;  /* who last kept it from the memory, since the last wanted read */
} vk_mc1_read_ahead;

/* What a wanted read came to. */
typedef struct {
    uint32_t data; /* VK_MC1_NO_WORD: it was lost, and the layer keeps the word it has */
    vk_mc1_bus rival;
} vk_mc1_reading;

/* Whether a clock with no wanted read would change nothing, except at VK_MC1_GUESS_COLUMN. */
static inline bool vk_mc1_read_ahead_rests(const vk_mc1_read_ahead *ahead) {
    return !ahead->guessing && ahead->brought == VK_MC1_NO_WORD;
}

/* One clock, with the beam at column `x`. `wanted` is an address or VK_MC1_NO_WORD. */
static inline vk_mc1_reading vk_mc1_read_ahead_clock(vk_mc1_read_ahead *ahead,
                                                     const uint32_t *registers, int x,
                                                     uint32_t wanted, vk_mc1_bus *bus) {
    bool wants = wanted != VK_MC1_NO_WORD;
    bool hit = wants && wanted == ahead->guess_address;

    uint32_t read = VK_MC1_NO_WORD;
    if ((wants || ahead->guessing) && *bus != VK_MC1_BUS_FREE) {
        ahead->rival = *bus;
    } else if (wants || ahead->guessing) {
        read = wants ? wanted : ahead->next;
        *bus = VK_MC1_BUS_PIXELS;
    }

    uint32_t brought_before = ahead->brought;
    ahead->brought = ahead->guessing ? read : VK_MC1_NO_WORD;
    if (brought_before != VK_MC1_NO_WORD) {
        ahead->guess_address = ahead->next;
        ahead->guess_data = brought_before;
        ahead->guessing = false;
    }

    vk_mc1_reading reading = {hit ? ahead->guess_data : read, ahead->rival};
    if (wants) {
        bool backwards = vk_mc1_signed(registers[VK_MC1_XINCR]) < 0;
        ahead->next = (backwards ? wanted - 1 : wanted + 1) & VK_MC1_ADDRESS_MASK;
        ahead->guessing = true;
        ahead->rival = VK_MC1_BUS_FREE;
    } else if (x == VK_MC1_GUESS_COLUMN) {
        uint32_t start = (uint32_t)vk_mc1_signed(registers[VK_MC1_XOFFS]);
        ahead->next =
            vk_mc1_word_address(registers[VK_MC1_ADDR], start, registers[VK_MC1_CMODE] & 7);
        ahead->guessing = true;
    }
    return reading;
}

#endif
