/* The nearest screen to a picture that it cannot show, by Lloyd's method: give each cell the best
 * glyph and colours, move each glyph and colour to the middle of its cells, and repeat. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "libasset/qnice/fit.h"

enum {
    COLOURS = VK_QNICE_TEXT_COLOURS,
    PIXELS = VK_QNICE_CELL_PIXELS,
    NIBBLES = PIXELS / 4,
    PALETTE_ROUNDS = 6,
    GLYPH_ROUNDS = 10
};

/* How a cell is drawn, and the sum of the squares of its errors. */
typedef struct {
    int entries[2];
    vk_glyph shape;
    int code; /* of the shape, once it is one of the font's */
    int error;
} drawing;

/* A shape that some cells would like as a glyph, and how much better they would be for it. */
typedef struct {
    vk_glyph shape;
    int64_t gain;
} wish;

typedef struct {
    const vk_screen_fit *fit;
    drawing drawings[VK_QNICE_CELLS];
    drawing ideals[VK_QNICE_CELLS]; /* with the palettes as they are, and any shape at all */
    wish wishes[VK_QNICE_CELLS];
    bool in_use[VK_GLYPH_COUNT];
    int votes[VK_GLYPH_COUNT][PIXELS];
    /* The palettes by channel. The fourth is the sum of the squares of the other three. */
    int16_t levels[2][4][COLOURS];
} fitter;

static void spread_palettes(fitter *f) {
    for (int palette = 0; palette < 2; palette++)
        for (int entry = 0; entry < COLOURS; entry++) {
            uint16_t colour = f->fit->screen->palettes[palette][entry];
            for (int channel = 0; channel < 3; channel++)
                f->levels[palette][channel][entry] = (int16_t)vk_qnice_level(colour, channel);
            f->levels[palette][3][entry] = (int16_t)vk_qnice_distance(colour, 0);
        }
}

/* Palettes */

/* The foreground starts from the lighter colour of each cell, and the background from the darker.
 */
static bool start_palette(const vk_screen_fit *fit, int palette) {
    int first = fit->kept->colours[palette];
    uint32_t pixels[VK_QNICE_CELLS];
    if (first == COLOURS)
        return true;
    for (int i = 0; i < fit->patch_count; i++) {
        const vk_patch *patch = &fit->patches[i];
        bool ink_is_lighter = vk_qnice_distance(patch->ink, 0) > vk_qnice_distance(patch->paper, 0);
        bool takes_ink = ink_is_lighter == (palette == VK_QNICE_FOREGROUND);
        pixels[i] = vk_space_qnice.decode(takes_ink ? patch->ink : patch->paper);
    }
    vk_image image = {.width = fit->patch_count, .height = 1, .pixels = pixels};
    vk_cell cell = vk_whole_picture(&image, NULL);
    vk_palette_rules rules = {&vk_space_qnice, COLOURS - first, VK_CLEAR_IF_USED, "a palette"};
    vk_reduced reduced;
    if (!vk_reduce(&cell, 1, &rules, &(vk_colour_options){0}, &reduced, fit->diag))
        return false;
    free(reduced.indices);
    for (int entry = first; entry < COLOURS; entry++)
        fit->screen->palettes[palette][entry] = (uint16_t)reduced.palette.words[entry - first];
    return true;
}

static void move_colours(fitter *f, const drawing *drawings) {
    const vk_screen_fit *fit = f->fit;
    int sums[2][COLOURS][4] = {0};
    for (int i = 0; i < fit->patch_count; i++)
        for (int pixel = 0; pixel < PIXELS; pixel++) {
            int palette = !vk_glyph_bit(drawings[i].shape.rows, pixel);
            int *sum = sums[palette][drawings[i].entries[palette]];
            for (int channel = 0; channel < 3; channel++)
                sum[channel] += vk_qnice_level(fit->patches[i].pixels[pixel], channel);
            sum[3]++;
        }
    for (int palette = 0; palette < 2; palette++)
        for (int entry = fit->kept->colours[palette]; entry < COLOURS; entry++) {
            int *sum = sums[palette][entry];
            if (!sum[3])
                continue;
            for (int channel = 0; channel < 3; channel++)
                sum[channel] = (sum[channel] + sum[3] / 2) / sum[3];
            fit->screen->palettes[palette][entry] = vk_qnice_mix(sum);
        }
    spread_palettes(f);
}

/* Cells with any shape */

static void measure_distances(const fitter *f, const vk_patch *patch,
                              int16_t distances[2][COLOURS][PIXELS]) {
    int16_t levels[3][PIXELS];
    for (int channel = 0; channel < 3; channel++)
        for (int pixel = 0; pixel < PIXELS; pixel++)
            levels[channel][pixel] = (int16_t)vk_qnice_level(patch->pixels[pixel], channel);
    for (int palette = 0; palette < 2; palette++)
        for (int entry = 0; entry < COLOURS; entry++)
            for (int pixel = 0; pixel < PIXELS; pixel++) {
                int red = levels[0][pixel] - f->levels[palette][0][entry];
                int green = levels[1][pixel] - f->levels[palette][1][entry];
                int blue = levels[2][pixel] - f->levels[palette][2][entry];
                distances[palette][entry][pixel] =
                    (int16_t)(red * red + green * green + blue * blue);
            }
}

static drawing ideal_drawing(const fitter *f, const vk_patch *patch) {
    int16_t distances[2][COLOURS][PIXELS];
    measure_distances(f, patch, distances);
    drawing best = {.error = INT_MAX};
    for (int ink = 0; ink < COLOURS; ink++)
        for (int paper = 0; paper < COLOURS; paper++) {
            int error = 0;
            for (int pixel = 0; pixel < PIXELS; pixel++)
                error += VK_MIN(distances[0][ink][pixel], distances[1][paper][pixel]);
            if (error < best.error)
                best = (drawing){.entries = {ink, paper}, .error = error};
        }
    for (int pixel = 0; pixel < PIXELS; pixel++)
        if (distances[0][best.entries[0]][pixel] < distances[1][best.entries[1]][pixel])
            vk_glyph_set(best.shape.rows, pixel);
    return best;
}

static bool repeats_last(const vk_patch *patches, int i) {
    return i && !memcmp(patches[i].pixels, patches[i - 1].pixels, sizeof patches[i].pixels);
}

static void find_ideals(fitter *f) {
    const vk_patch *patches = f->fit->patches;
    for (int i = 0; i < f->fit->patch_count; i++)
        f->ideals[i] = repeats_last(patches, i) ? f->ideals[i - 1] : ideal_drawing(f, &patches[i]);
}

/* Cells with the font's glyphs */

/* Red, green, blue and a count in 16 bits each, so that one addition sums all four. */
static uint64_t as_sum(uint16_t colour) {
    return (uint64_t)vk_qnice_level(colour, 0) | (uint64_t)vk_qnice_level(colour, 1) << 16 |
           (uint64_t)vk_qnice_level(colour, 2) << 32 | (uint64_t)1 << 48;
}

/* The entry that best fills the pixels with this sum. Adds its error, less the pixels' own squares,
 * which are the same for every way of drawing them. */
static int best_entry(const fitter *f, int palette, uint64_t sum, int *error) {
    const int16_t(*levels)[COLOURS] = f->levels[palette];
    int16_t red = (int16_t)(sum & 0x7FFF), green = (int16_t)(sum >> 16 & 0x7FFF);
    int16_t blue = (int16_t)(sum >> 32 & 0x7FFF), count = (int16_t)(sum >> 48);
    int least = INT_MAX;
    for (int entry = 0; entry < COLOURS; entry++) {
        int own = count * levels[3][entry] -
                  2 * (red * levels[0][entry] + green * levels[1][entry] + blue * levels[2][entry]);
        least = VK_MIN(least, own * COLOURS + entry); /* one minimum finds both */
    }
    int entry = (int)((unsigned)least % COLOURS);
    *error += (least - entry) / COLOURS;
    return entry;
}

/* No colour does better than the pixels' mean, which takes at most this much off their squares. */
static int best_gain(uint64_t sum) {
    uint32_t red = sum & 0xFFFF, green = sum >> 16 & 0xFFFF, blue = sum >> 32 & 0xFFFF;
    return (int)((red * red + green * green + blue * blue) / VK_MAX((uint32_t)(sum >> 48), 1));
}

/* The glyphs are tried from `first` on, so that a good guess rules out most of the others. */
static drawing best_drawing(const fitter *f, const vk_patch *patch, int first) {
    uint64_t sums[NIBBLES][16], whole = 0; /* of the pixels under each value of each nibble */
    int squares = 0;
    for (int nibble = 0; nibble < NIBBLES; nibble++) {
        sums[nibble][0] = 0;
        for (int bit = 0; bit < 4; bit++) {
            uint16_t pixel = patch->pixels[4 * nibble + 3 - bit];
            squares += vk_qnice_distance(pixel, 0);
            for (int lower = 0; lower < 1 << bit; lower++)
                sums[nibble][1 << bit | lower] = sums[nibble][lower] + as_sum(pixel);
        }
        whole += sums[nibble][15];
    }
    drawing best = {.error = INT_MAX};
    for (int i = 0; i < VK_GLYPH_COUNT && best.error > 0; i++) {
        int code = (first + i) % VK_GLYPH_COUNT;
        if (!f->in_use[code])
            continue;
        const uint8_t *rows = vk_qnice_glyph(f->fit->screen, code);
        uint64_t inked = 0;
        for (int row = 0; row < VK_QNICE_GLYPH_HEIGHT; row++)
            inked += sums[2 * row][rows[row] >> 4] + sums[2 * row + 1][rows[row] & 15];
        if (squares - best_gain(inked) - best_gain(whole - inked) >= best.error)
            continue;
        int error = squares;
        int ink = best_entry(f, VK_QNICE_FOREGROUND, inked, &error);
        int paper = best_entry(f, VK_QNICE_BACKGROUND, whole - inked, &error);
        if (error < best.error)
            best = (drawing){.entries = {ink, paper}, .code = code, .error = error};
    }
    memcpy(&best.shape, vk_qnice_glyph(f->fit->screen, best.code), sizeof best.shape);
    return best;
}

/* Also frees the glyphs that no cell chose. */
static void choose_drawings(fitter *f) {
    const vk_patch *patches = f->fit->patches;
    for (int i = 0; i < f->fit->patch_count; i++)
        f->drawings[i] = repeats_last(patches, i)
                             ? f->drawings[i - 1]
                             : best_drawing(f, &patches[i], f->drawings[i].code);
    memcpy(f->in_use, f->fit->kept->glyphs, sizeof f->in_use);
    for (int i = 0; i < f->fit->patch_count; i++)
        f->in_use[f->drawings[i].code] = true;
}

/* A pixel of a glyph is ink if that makes its cells nearer, taken together. */
static void move_glyphs(fitter *f) {
    vk_qnice_screen *screen = f->fit->screen;
    memset(f->votes, 0, sizeof f->votes);
    for (int i = 0; i < f->fit->patch_count; i++) {
        const drawing *d = &f->drawings[i];
        const uint16_t *pixels = f->fit->patches[i].pixels;
        uint16_t ink = screen->palettes[0][d->entries[0]],
                 paper = screen->palettes[1][d->entries[1]];
        for (int pixel = 0; pixel < PIXELS; pixel++)
            f->votes[d->code][pixel] +=
                vk_qnice_distance(pixels[pixel], paper) - vk_qnice_distance(pixels[pixel], ink);
    }
    for (int code = 0; code < VK_GLYPH_COUNT; code++) {
        if (f->fit->kept->glyphs[code])
            continue;
        memset(vk_qnice_glyph(screen, code), 0, sizeof(vk_glyph));
        for (int pixel = 0; pixel < PIXELS; pixel++)
            if (f->votes[code][pixel] > 0)
                vk_glyph_set(vk_qnice_glyph(screen, code), pixel);
    }
}

static int by_shape(const void *one, const void *other) {
    return memcmp(&((const wish *)one)->shape, &((const wish *)other)->shape, sizeof(vk_glyph));
}

static int by_gain(const void *one, const void *other) {
    int64_t a = ((const wish *)one)->gain, b = ((const wish *)other)->gain;
    return a == b ? by_shape(one, other) : a > b ? -1 : 1;
}

/* Gives the free codes to the shapes that would help most. */
static void grant_wishes(fitter *f) {
    size_t cells = (size_t)f->fit->patch_count, count = 0;
    for (size_t i = 0; i < cells; i++)
        f->wishes[i] = (wish){f->ideals[i].shape, f->drawings[i].error - f->ideals[i].error};
    qsort(f->wishes, cells, sizeof(wish), by_shape);
    for (size_t i = 0; i < cells; i++) {
        if (count && by_shape(&f->wishes[count - 1], &f->wishes[i]) == 0)
            f->wishes[count - 1].gain += f->wishes[i].gain;
        else
            f->wishes[count++] = f->wishes[i];
    }
    qsort(f->wishes, count, sizeof(wish), by_gain);
    size_t next = 0;
    for (int code = 0; code < VK_GLYPH_COUNT && next < count; code++)
        if (!f->in_use[code]) {
            memcpy(vk_qnice_glyph(f->fit->screen, code), &f->wishes[next++].shape,
                   sizeof(vk_glyph));
            f->in_use[code] = true;
        }
}

/* The font starts with the kept glyphs and a blank one. */
static void start_font(fitter *f) {
    memcpy(f->in_use, f->fit->kept->glyphs, sizeof f->in_use);
    bool *spare = memchr(f->in_use, false, sizeof f->in_use);
    if (!spare)
        return;
    memset(vk_qnice_glyph(f->fit->screen, (int)(spare - f->in_use)), 0, sizeof(vk_glyph));
    *spare = true;
}

bool vk_qnice_fit_nearly(const vk_screen_fit *fit, bool has_palettes) {
    fitter *f = vk_pool_alloc(fit->pool, 1, sizeof *f);
    if (!f || !(has_palettes || (start_palette(fit, VK_QNICE_FOREGROUND) &&
                                 start_palette(fit, VK_QNICE_BACKGROUND))))
        return false;
    f->fit = fit;
    spread_palettes(f);
    for (int round = 0; !has_palettes && round < PALETTE_ROUNDS; round++) {
        find_ideals(f);
        move_colours(f, f->ideals);
    }
    find_ideals(f);
    start_font(f);
    choose_drawings(f);
    for (int round = 0; round < GLYPH_ROUNDS; round++) {
        vk_progress(fit->diag, "choosing glyphs", (uint64_t)round, GLYPH_ROUNDS);
        if (round && !has_palettes)
            move_colours(f, f->drawings);
        if (round)
            move_glyphs(f);
        grant_wishes(f);
        choose_drawings(f);
    }
    for (int i = 0; i < fit->patch_count; i++) {
        const drawing *d = &f->drawings[i];
        fit->screen->cells[fit->patches[i].number] =
            vk_qnice_cell(d->code, d->entries[0], d->entries[1]);
    }
    return true;
}
