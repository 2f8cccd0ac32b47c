#include "libasset/colour/split.h"

#include <stdlib.h>

enum { AXIS_BITS = 10, POWER_STEPS = 6, BUCKETS = 32 };

/* Scales numbers down together until each is below 2^bits. */
static void shrink(int64_t *values, int count, int bits) {
    int64_t largest = 0;
    for (int i = 0; i < count; i++)
        largest = VK_MAX(largest, llabs(values[i]));
    int64_t divisor = (largest >> bits) + 1;
    for (int i = 0; i < count; i++)
        values[i] /= divisor;
}

/* By power iteration on the covariance, starting from the channel that varies most. */
static void principal_axis(const vk_group *group, vk_point mean, int axis[4]) {
    int64_t covariance[16] = {0};
    for (size_t n = 0; n < group->count; n++) {
        const vk_sample *sample = &group->samples[n];
        int64_t offset[4];
        for (int i = 0; i < 4; i++)
            offset[i] = sample->point.at[i] - mean.at[i];
        for (int i = 0; i < 4; i++) {
            for (int j = 0; j <= i; j++)
                covariance[4 * i + j] += offset[i] * sample->weight * offset[j];
        }
    }
    int widest = 0;
    for (int i = 0; i < 4; i++) {
        for (int j = 0; j < i; j++)
            covariance[4 * j + i] = covariance[4 * i + j];
        if (covariance[5 * i] > covariance[5 * widest])
            widest = i;
    }
    shrink(covariance, 16, 30);
    int64_t vector[4] = {0};
    vector[widest] = 1 << AXIS_BITS;
    for (int step = 0; step < POWER_STEPS; step++) {
        int64_t next[4] = {0};
        for (int i = 0; i < 16; i++)
            next[i / 4] += covariance[i] * vector[i % 4];
        shrink(next, 4, AXIS_BITS);
        for (int i = 0; i < 4; i++)
            vector[i] = next[i];
    }
    for (int i = 0; i < 4; i++)
        axis[i] = (int)vector[i];
}

static int along(const int axis[4], vk_point point) {
    return axis[0] * point.at[0] + axis[1] * point.at[1] + axis[2] * point.at[2] +
           axis[3] * point.at[3];
}

/* The place on the axis that parts the samples best; those below it are the first half. */
static int best_cut(const vk_group *group, const int axis[4]) {
    int low = INT32_MAX, high = INT32_MIN;
    for (size_t n = 0; n < group->count; n++) {
        int place = along(axis, group->samples[n].point);
        low = VK_MIN(low, place);
        high = VK_MAX(high, place);
    }
    int shift = 0;
    while ((high - low) >> shift >= BUCKETS)
        shift++;
    uint64_t weights[BUCKETS] = {0}, weight = 0, moment = 0;
    for (size_t n = 0; n < group->count; n++)
        weights[(along(axis, group->samples[n].point) - low) >> shift] += group->samples[n].weight;
    for (uint64_t bucket = 0; bucket < BUCKETS; bucket++) {
        weight += weights[bucket];
        moment += weights[bucket] * bucket * 256;
    }
    uint64_t best = 0, below = 0, moment_below = 0;
    int cut = low;
    for (int bucket = 0; below + weights[bucket] < weight; bucket++) {
        if (weights[bucket] == 0)
            continue;
        below += weights[bucket];
        moment_below += weights[bucket] * (uint64_t)bucket * 256;
        uint64_t apart = (moment - moment_below) / (weight - below) - moment_below / below;
        uint64_t gain = vk_joint_weight(below, weight - below) * apart * apart;
        if (gain > best) {
            best = gain;
            cut = low + ((bucket + 1) << shift);
        }
    }
    return cut;
}

static vk_point centre_of(const vk_sample *samples, size_t count, vk_mass *mass) {
    bool opaque = false;
    *mass = (vk_mass){0};
    for (size_t n = 0; n < count; n++) {
        vk_mass_add(mass, samples[n].point, samples[n].weight);
        opaque |= vk_point_is_opaque(samples[n].point);
    }
    vk_point centre = vk_mass_mean(mass);
    if (opaque)
        centre.at[VK_ALPHA] = VK_POINT_MAX;
    return centre;
}

vk_group vk_group_of(vk_sample *samples, size_t count) {
    vk_mass whole, halves[2];
    vk_group group = {samples, count, .centre = centre_of(samples, count, &whole)};
    int axis[4];
    principal_axis(&group, vk_mass_mean(&whole), axis);
    int cut = best_cut(&group, axis);
    size_t first = 0;
    for (size_t n = 0; n < count; n++) {
        vk_sample sample = samples[n];
        samples[n] = samples[first];
        samples[first] = sample;
        first += along(axis, sample.point) < cut;
    }
    if (first == 0 || first == count)
        return group;
    group.first_count = first;
    group.halves[0] = centre_of(samples, first, &halves[0]);
    group.halves[1] = centre_of(samples + first, count - first, &halves[1]);
    for (int i = 0; i < 2; i++) {
        vk_point mean = vk_mass_mean(&halves[i]);
        uint32_t before = vk_point_distance(mean, group.centre);
        uint32_t after = vk_point_distance(mean, group.halves[i]);
        group.gain += before > after ? halves[i].weight * (before - after) : 0;
    }
    group.gain = VK_MAX(group.gain, 1);
    return group;
}

int vk_split(vk_sample *samples, size_t count, int wanted, vk_point *centres) {
    vk_group groups[VK_PALETTE_MAX];
    groups[0] = vk_group_of(samples, count);
    int made = 1;
    for (; made < wanted; made++) {
        vk_group *best = groups;
        for (int i = 1; i < made; i++) {
            if (groups[i].gain > best->gain)
                best = &groups[i];
        }
        if (best->gain == 0)
            break;
        groups[made] =
            vk_group_of(best->samples + best->first_count, best->count - best->first_count);
        *best = vk_group_of(best->samples, best->first_count);
    }
    for (int i = 0; i < made; i++)
        centres[i] = groups[i].centre;
    return made;
}
