/* k-means from the centres that splitting gives. When it settles, the least useful centres are
 * moved to where a split would gain the most, and the move is kept if the error falls. */
#include "libasset/colour/quantise.h"

#include <stdlib.h>
#include <string.h>

#include "libasset/colour/split.h"

typedef struct {
    vk_point points[VK_PALETTE_MAX];
    uint64_t error;
} solution;

typedef struct {
    vk_sample *samples, *sorted;
    uint8_t *owners; /* the centre of each sample */
    size_t sample_count;
    int first, end; /* the centres that may move; one before them is the transparent entry */
    solution now;
    vk_mass masses[VK_PALETTE_MAX];
    bool has_opaque[VK_PALETTE_MAX];
    vk_search search;
} clustering;

/* Starts a search of every centre but one. */
static void list_centres(clustering *c, int left_out) {
    vk_search_clear(&c->search);
    for (int i = 0; i < c->end; i++) {
        if (i != left_out)
            vk_search_add(&c->search, c->now.points[i], i);
    }
}

static void assign(clustering *c) {
    list_centres(c, -1);
    for (size_t n = 0; n < c->sample_count; n++)
        c->owners[n] = vk_search_find(&c->search, c->samples[n].point);
    memset(c->masses, 0, (size_t)c->end * sizeof *c->masses);
    memset(c->has_opaque, 0, sizeof c->has_opaque);
    uint64_t error = 0;
    for (size_t n = 0; n < c->sample_count; n++) {
        vk_sample sample = c->samples[n];
        int owner = c->owners[n];
        vk_mass_add(&c->masses[owner], sample.point, sample.weight);
        c->has_opaque[owner] |= vk_point_is_opaque(sample.point);
        error += (uint64_t)sample.weight * vk_point_distance(sample.point, c->now.points[owner]);
    }
    c->now.error = error;
}

/* Moves each centre `eighths` of the way to its samples' mean. Going past it settles sooner. */
static void move_centres(clustering *c, int eighths) {
    for (int i = c->first; i < c->end; i++) {
        if (c->masses[i].weight == 0)
            continue;
        vk_point mean = vk_mass_mean(&c->masses[i]), *centre = &c->now.points[i];
        for (int channel = 0; channel < 4; channel++) {
            int past = (mean.at[channel] - centre->at[channel]) * (eighths - 8) / 8;
            centre->at[channel] = (int16_t)VK_CLAMP(mean.at[channel] + past, 0, VK_POINT_MAX);
        }
        if (c->has_opaque[i])
            centre->at[VK_ALPHA] = VK_POINT_MAX;
    }
}

/* Leaves the samples assigned. */
static void settle(clustering *c, int rounds) {
    assign(c);
    for (int round = 1; round <= rounds; round++) {
        uint64_t before = c->now.error;
        move_centres(c, round < rounds ? 14 : 8);
        assign(c);
        if (c->now.error >= before - before / (uint64_t)2048)
            rounds = VK_MIN(rounds, round + 1);
    }
}

/* For each centre: how its samples would be split, and what it costs to give them to others. */
static void weigh_centres(clustering *c, vk_group *groups, uint64_t *costs) {
    size_t starts[VK_PALETTE_MAX + 1] = {0}, ends[VK_PALETTE_MAX];
    for (size_t n = 0; n < c->sample_count; n++)
        starts[c->owners[n] + 1]++;
    for (int i = 0; i < c->end; i++) {
        ends[i] = starts[i];
        starts[i + 1] += starts[i];
    }
    for (size_t n = 0; n < c->sample_count; n++)
        c->sorted[ends[c->owners[n]]++] = c->samples[n];
    for (int i = c->first; i < c->end; i++) {
        groups[i] = (vk_group){0};
        costs[i] = 0;
        if (ends[i] == starts[i])
            continue;
        groups[i] = vk_group_of(c->sorted + starts[i], ends[i] - starts[i]);
        costs[i] = UINT64_MAX;
        for (int other = 0; other < c->end; other++) {
            if (other == i || (c->has_opaque[i] && !vk_point_is_opaque(c->now.points[other])))
                continue;
            uint64_t mine = c->masses[i].weight, theirs = c->masses[other].weight;
            uint64_t moved = other < c->first ? 16 * mine : 16 * mine * theirs / (mine + theirs);
            costs[i] = VK_MIN(
                costs[i], moved * vk_point_distance(c->now.points[i], c->now.points[other]) / 16);
        }
    }
}

static void relocate(clustering *c, int trials, int rounds) {
    vk_group groups[VK_PALETTE_MAX];
    uint64_t costs[VK_PALETTE_MAX];
    solution best = c->now;
    int batch = VK_MAX((c->end - c->first) / 16, 1);
    weigh_centres(c, groups, costs);
    for (int trial = 0; trial < trials; trial++) {
        int moved = 0;
        for (; moved < batch; moved++) {
            int to = c->first, from = -1;
            for (int i = c->first; i < c->end; i++)
                to = groups[i].gain > groups[to].gain ? i : to;
            for (int i = c->first; i < c->end; i++) {
                if (i != to && costs[i] != UINT64_MAX && (from < 0 || costs[i] < costs[from]))
                    from = i;
            }
            if (from < 0 || groups[to].gain == 0)
                break;
            c->now.points[to] = groups[to].halves[0];
            c->now.points[from] = groups[to].halves[1];
            costs[from] = UINT64_MAX;
            groups[to].gain = 0;
            if (batch > 1) {
                costs[to] = UINT64_MAX;
                groups[from].gain = 0;
            }
        }
        if (moved == 0)
            break;
        settle(c, rounds);
        if (c->now.error < best.error) {
            best = c->now;
            weigh_centres(c, groups, costs);
        } else {
            c->now = best;
            batch = VK_MAX(batch / 2, 1);
        }
    }
}

static uint32_t word_for(const vk_space *space, vk_point point) {
    uint32_t shade = 0;
    for (int channel = 0; channel < 4; channel++) {
        int value = VK_MIN(point.at[channel], point.at[VK_ALPHA]);
        shade |= (uint32_t)(value + VK_POINT_UNIT / 2) / VK_POINT_UNIT << 8 * channel;
    }
    return vk_space_nearest(space, shade);
}

bool vk_quantise(const vk_cell *cells, size_t count, const vk_space *space, int wanted,
                 vk_palette *palette, vk_diag *diag) {
    clustering c = {.first = palette->end - palette->first};
    c.samples =
        vk_histogram(cells, count, space, (size_t)(2048 + 56 * wanted), &c.sample_count, diag);
    bool ok = c.samples && (c.sorted = vk_alloc(diag, c.sample_count, sizeof *c.sorted)) &&
              (c.owners = vk_alloc(diag, c.sample_count, 1));
    if (ok) {
        vk_search_init(&c.search);
        c.end = c.first + vk_split(c.samples, c.sample_count, wanted, c.now.points + c.first);
        settle(&c, 4);
        size_t work = c.sample_count * (size_t)(c.end + 64);
        relocate(&c, (int)VK_MIN((size_t)12 * 1000000 / work, (size_t)24), 3);
        settle(&c, 4);
        for (int i = c.first; i < c.end; i++)
            palette->words[palette->end++] = word_for(space, c.now.points[i]);
    }
    free(c.samples);
    free(c.sorted);
    free(c.owners);
    return ok;
}
