/* Plays a trace into the VGA module as the beam moves, and notes what deserves a warning. */
#ifndef VK_RENDERER_QNICE_PLAYER_H
#define VK_RENDERER_QNICE_PLAYER_H

#include "renderer/qnice/sprite.h"
#include "renderer/qnice/text.h"
#include "renderer/qnice/trace.h"

/* A pixel of a sprite on its way into the line buffer. It lands unless it is transparent. */
typedef struct {
    const vk_qnice_sprite *sprite;
    int position; /* in the line buffer */
    vk_qnice_sprite_pixel pixel;
} vk_qnice_painted;

typedef struct {
    int x, y;
    unsigned column, py; /* of the text, after scale and scroll */
    vk_qnice_cell cell;
    bool has_glyph, under_cursor, ink;
    int position; /* the line buffer's entry that competes with the text, or -1 */
    bool sprite_wins, output_on;
    uint16_t colour;
} vk_qnice_shown;

/* Hears all that happens, in order. The last three are all null, or none is. */
typedef struct {
    void *user;
    void (*on_write)(void *user, const vk_qnice_write *write, vk_qnice_location location);
    void (*on_paint)(void *user, const vk_qnice_painted *painted);
    void (*on_empty)(void *user, int first_position, int count);
    void (*on_show)(void *user, const vk_qnice_shown *shown);
} vk_qnice_listener;

typedef struct {
    const vk_qnice_write *first;
    uint16_t address; /* of the first */
    size_t count;
} vk_qnice_dropped;

typedef struct {
    const vk_render_job *job;
    const vk_qnice_listener *listener; /* or null */
    vk_qnice_trace trace;
    size_t played;

    vk_qnice_dropped dropped[VK_QNICE_MEMORIES];
    const vk_qnice_write *last_state, *last_csr[VK_QNICE_SPRITES];
    struct {
        const vk_qnice_write *csr; /* null unless its neighbour has distorted this sprite */
        int line;
    } distorted[VK_QNICE_SPRITES];
    bool output_was_on, showed_rom_font;

    vk_qnice_vga vga;
} vk_qnice_player;

/* Reads the trace, and plays the writes before its first @line. Null after an error. */
vk_qnice_player *vk_qnice_player_new(const vk_render_job *job, const vk_qnice_listener *listener,
                                     vk_diag *diag);
void vk_qnice_player_free(vk_qnice_player *player);

/* Whether the listener wants to hear of pixels. */
static inline bool vk_qnice_is_watched(const vk_qnice_player *player) {
    return player->listener && player->listener->on_show;
}

/* Plays the writes that land before this screen line. False if there were none. */
bool vk_qnice_play_to(vk_qnice_player *player, int screen_line);

/* To be told of each sprite that is painted for a line of the frame. */
void vk_qnice_note_sprite(vk_qnice_player *player, const vk_qnice_sprite *sprite, int screen_line);

/* Warns of what was noted, once the frame is drawn. */
void vk_qnice_player_warn(const vk_qnice_player *player, vk_diag *diag);

#endif
