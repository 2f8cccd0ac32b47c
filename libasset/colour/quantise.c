/* k-means from the centres that splitting gives. When it has settled, the least useful centres are
 * moved to where a split gains the most, and the move is kept if the error falls. The effort is
 * counted in steps and never in time, so the result is the same everywhere. */
#include "libasset/colour/quantise.h"

#include <stdlib.h>
#include <string.h>

#include "libasset/colour/split.h"

enum {
    SAMPLES_AT_LEAST = 4096,
    SAMPLES_PER_COLOUR = 72,
    NEIGHBOURS = 2 * VK_SEARCH_LANES,
    /* Rounds of k-means end early once the error falls by less than one part in SETTLED. */
    FIRST_ROUNDS = 6,
    TRIAL_ROUNDS = 6,
    LAST_ROUNDS = 16,
    SNAPPED_ROUNDS = 2,
    SETTLED = 16384,
    /* A trial moves one centre in BATCH_SHARE. Their effort is counted in distances worked out. */
    BATCH_SHARE = 24,
    MOST_TRIALS = 16,
    TRIAL_EFFORT = 24 * 1000 * 1000
};

typedef struct {
    vk_point points[VK_PALETTE_MAX];
    uint64_t error;
} solution;

/* Between rounds a sample hardly ever goes further than to a neighbour of its centre. */
typedef struct {
    uint8_t centres[NEIGHBOURS];
    int count, searched;
    vk_search_block blocks[NEIGHBOURS / VK_SEARCH_LANES];
} neighbourhood;

typedef struct {
    const vk_space *space;
    bool snaps; /* centres keep to the machine's own colours */
    vk_sample *samples, *sorted;
    uint8_t *owners; /* the centre of each sample */
    size_t sample_count;
    int first, end; /* the centres that may move; one before them is the transparent entry */
    solution now;
    vk_mass masses[VK_PALETTE_MAX];
    uint32_t opaque_samples[VK_PALETTE_MAX];
    vk_search search;
    neighbourhood *around;
} clustering;

static uint32_t word_for(const vk_space *space, vk_point point) {
    uint32_t shade = 0;
    for (int channel = 0; channel < 4; channel++) {
        int value = VK_MIN(point.at[channel], point.at[VK_ALPHA]);
        shade |= (uint32_t)(value + VK_POINT_UNIT / 2) / VK_POINT_UNIT << 8 * channel;
    }
    return vk_space_nearest(space, shade);
}

static void find_neighbours(clustering *c, int centre) {
    uint32_t nearest[NEIGHBOURS]; /* distance, then number */
    int count = 0;
    for (int other = 0; other < c->end; other++) {
        uint32_t key = vk_point_distance(c->now.points[centre], c->now.points[other]) << 8;
        key |= (uint32_t)other;
        if (count == NEIGHBOURS && key > nearest[count - 1])
            continue;
        count += count < NEIGHBOURS;
        int at = count - 1;
        for (; at > 0 && nearest[at - 1] > key; at--)
            nearest[at] = nearest[at - 1];
        nearest[at] = key;
    }
    neighbourhood *around = &c->around[centre];
    for (around->count = 0; around->count < count; around->count++)
        around->centres[around->count] = (uint8_t)nearest[around->count];
    /* Many centres in one spot could crowd it out of its own list. */
    if (!memchr(around->centres, centre, (size_t)count))
        around->centres[0] = (uint8_t)centre;
}

static void list_centres(clustering *c) {
    vk_search_clear(&c->search);
    for (int i = 0; i < c->end; i++)
        vk_search_add(&c->search, c->now.points[i], i);
}

static void add_up(clustering *c) {
    memset(c->masses, 0, (size_t)c->end * sizeof *c->masses);
    memset(c->opaque_samples, 0, sizeof c->opaque_samples);
    uint64_t error = 0;
    for (size_t n = 0; n < c->sample_count; n++) {
        vk_sample sample = c->samples[n];
        int owner = c->owners[n];
        vk_mass_add(&c->masses[owner], sample.point, sample.weight);
        c->opaque_samples[owner] += vk_point_is_opaque(sample.point);
        error += (uint64_t)sample.weight * vk_point_distance(sample.point, c->now.points[owner]);
    }
    c->now.error = error;
}

static void assign_afresh(clustering *c) {
    list_centres(c);
    for (size_t n = 0; n < c->sample_count; n++)
        c->owners[n] = vk_search_find(&c->search, c->samples[n].point);
    for (int i = 0; i < c->end; i++)
        find_neighbours(c, i);
    add_up(c);
}

static void assign_nearby(clustering *c) {
    const vk_point *points = c->now.points;
    list_centres(c);
    for (int i = 0; i < c->end; i++) {
        neighbourhood *around = &c->around[i];
        around->searched = 0;
        for (int k = 0; k < around->count; k++) {
            int other = around->centres[k];
            if (vk_point_is_opaque(points[other]) || !vk_point_is_opaque(points[i]))
                vk_search_block_add(around->blocks, around->searched++, points[other], other);
        }
    }
    for (size_t n = 0; n < c->sample_count; n++) {
        vk_point point = c->samples[n].point;
        const neighbourhood *around = &c->around[c->owners[n]];
        c->owners[n] = vk_point_is_opaque(point) == vk_point_is_opaque(points[c->owners[n]])
                           ? c->search.kernel(around->blocks, around->searched, point)
                           : vk_search_find(&c->search, point);
    }
    add_up(c);
}

/* Moves each centre to its samples' mean or as far again beyond it, which settles sooner. */
static void move_centres(clustering *c, bool overshoot) {
    for (int i = c->first; i < c->end; i++) {
        vk_point *centre = &c->now.points[i];
        vk_point mean = c->masses[i].weight ? vk_mass_mean(&c->masses[i]) : *centre;
        for (int channel = 0; channel < 4; channel++) {
            int beyond = overshoot ? mean.at[channel] - centre->at[channel] : 0;
            centre->at[channel] = (int16_t)VK_CLAMP(mean.at[channel] + beyond, 0, VK_POINT_MAX);
        }
        if (c->opaque_samples[i])
            centre->at[VK_ALPHA] = VK_POINT_MAX;
        if (c->snaps)
            *centre = vk_point_of(c->space->shade(word_for(c->space, *centre)));
    }
}

static void settle(clustering *c, int rounds) {
    assign_afresh(c);
    for (int round = 1; round <= rounds; round++) {
        uint64_t before = c->now.error;
        move_centres(c, round < rounds && !c->snaps);
        assign_nearby(c);
        if (c->now.error >= before - before / SETTLED)
            rounds = VK_MIN(rounds, round + 1);
    }
}

/* What each centre is worth. A move that has been tried is struck out. */
typedef struct {
    vk_group split;
    uint64_t cost; /* of joining its samples to another's; UINT64_MAX if it must stay */
    int partner;
} prospect;

static void find_partner(const clustering *c, int centre, prospect *p) {
    const neighbourhood *around = &c->around[centre];
    for (int k = 0; k < around->count; k++) {
        int other = around->centres[k];
        if (other == centre || (c->opaque_samples[centre] && !c->opaque_samples[other]))
            continue;
        uint64_t own = c->masses[centre].weight;
        uint64_t cost =
            (other < c->first ? 16 * own : vk_joint_weight(own, c->masses[other].weight)) *
            vk_point_distance(c->now.points[centre], c->now.points[other]);
        if (cost < p->cost) {
            p->cost = cost;
            p->partner = other;
        }
    }
}

static void weigh_centres(clustering *c, prospect *prospects) {
    size_t starts[VK_PALETTE_MAX + 1] = {0}, ends[VK_PALETTE_MAX] = {0};
    for (size_t n = 0; n < c->sample_count; n++)
        starts[c->owners[n] + 1]++;
    for (int i = 0; i < c->end; i++) {
        ends[i] = starts[i];
        starts[i + 1] += starts[i];
    }
    for (size_t n = 0; n < c->sample_count; n++)
        c->sorted[ends[c->owners[n]]++] = c->samples[n];
    for (int i = c->first; i < c->end; i++) {
        prospects[i] = (prospect){.partner = i};
        if (ends[i] > starts[i]) {
            prospects[i].split = vk_group_of(c->sorted + starts[i], ends[i] - starts[i]);
            prospects[i].cost = UINT64_MAX;
            find_partner(c, i, &prospects[i]);
        }
    }
}

/* Moves the cheapest centre to the best split, among those not yet `busy`. Its partner stays, so
 * opaque samples never lose their last opaque centre. */
static bool move_one(clustering *c, prospect *prospects, bool *busy) {
    int to = -1, from = -1;
    for (int i = c->first; i < c->end; i++) {
        if (!busy[i] && prospects[i].split.gain > (to < 0 ? 0 : prospects[to].split.gain))
            to = i;
    }
    for (int i = c->first; i < c->end; i++) {
        if (!busy[i] && !busy[prospects[i].partner] && i != to &&
            prospects[i].cost < (from < 0 ? UINT64_MAX : prospects[from].cost))
            from = i;
    }
    if (to < 0 || from < 0)
        return false;
    c->now.points[to] = prospects[to].split.halves[0];
    c->now.points[from] = prospects[to].split.halves[1];
    busy[to] = busy[from] = busy[prospects[from].partner] = true;
    prospects[to].split.gain = 0;
    prospects[from].cost = UINT64_MAX;
    return true;
}

static void relocate(clustering *c) {
    prospect prospects[VK_PALETTE_MAX];
    solution best = c->now;
    size_t trial_cost = (c->sample_count + 16 * (size_t)c->end) * (size_t)(c->end + 128);
    size_t trials = VK_MIN(TRIAL_EFFORT / trial_cost, MOST_TRIALS);
    int batch = VK_MAX(c->end / BATCH_SHARE, 1);
    for (bool improved = true; trials > 0 && best.error > 0; trials--) {
        if (improved)
            weigh_centres(c, prospects);
        bool busy[VK_PALETTE_MAX] = {0};
        int moved = 0;
        while (moved < batch && move_one(c, prospects, busy))
            moved++;
        if (moved == 0)
            break;
        settle(c, TRIAL_ROUNDS);
        improved = c->now.error < best.error;
        if (improved) {
            best = c->now;
        } else {
            c->now = best;
            batch = VK_MAX(batch / 2, 1);
        }
    }
}

bool vk_quantise(const vk_cell *cells, size_t count, const vk_space *space, int wanted,
                 vk_palette *palette, vk_diag *diag) {
    clustering c = {
        .space = space, .snaps = space->step > 1, .first = palette->end - palette->first};
    size_t limit = SAMPLES_AT_LEAST + SAMPLES_PER_COLOUR * (size_t)wanted;
    c.samples = vk_histogram(cells, count, space, limit, &c.sample_count, diag);
    bool ok = c.samples && (c.sorted = vk_alloc(diag, c.sample_count, sizeof *c.sorted)) &&
              (c.owners = vk_alloc(diag, c.sample_count, 1)) &&
              (c.around = vk_alloc(diag, (size_t)wanted + 1, sizeof *c.around));
    if (ok) {
        vk_search_init(&c.search);
        c.end = c.first + vk_split(c.samples, c.sample_count, wanted, c.now.points + c.first);
        settle(&c, FIRST_ROUNDS);
        relocate(&c);
        settle(&c, LAST_ROUNDS);
        c.snaps = true;
        for (int round = 0; round < SNAPPED_ROUNDS; round++) {
            move_centres(&c, false);
            assign_nearby(&c);
        }
        for (int i = c.first; i < c.end; i++)
            palette->words[palette->end++] = word_for(space, c.now.points[i]);
    }
    free(c.samples);
    free(c.sorted);
    free(c.owners);
    free(c.around);
    return ok;
}
