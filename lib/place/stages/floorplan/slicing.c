#include "place/stages/floorplan/slicing.h"

#include "core/sort.h"

/* The cut along `axis` that leaves `share` of the room's free area before it. */
static int32_t cut_of(const struct problem *problem, struct rect room, int axis, double share)
{
    enum { STRIPS = 16, SAMPLES = 8 };
    double origins[] = {room.left, room.top};
    double sizes[] = {circg_i_width(room), circg_i_height(room)};
    double free[STRIPS];
    double total = 0;
    for (int strip = 0; strip < STRIPS; strip++) {
        free[strip] = 0.01;
        for (int sample = 0; sample < SAMPLES; sample++) {
            double at[2];
            at[axis] = origins[axis] + sizes[axis] * (strip + 0.5) / STRIPS;
            at[!axis] = origins[!axis] + sizes[!axis] * (sample + 0.5) / SAMPLES;
            free[strip] += circg_i_is_free(problem, (float)at[0], (float)at[1]);
        }
        total += free[strip];
    }
    double wanted = share * total;
    int strip = 0;
    for (; strip + 1 < STRIPS && wanted > free[strip]; strip++)
        wanted -= free[strip];
    return (int32_t)(origins[axis] + sizes[axis] * (strip + wanted / free[strip]) / STRIPS);
}

/* Where the areas before and after are most nearly equal, but never in the outer eighths of the
 * pieces, so that it recurses only as deep as their number's logarithm. */
static uint32_t balance(const struct slicing *slicing, const uint32_t *pieces, uint32_t count,
                        double *share)
{
    double total = 0;
    for (uint32_t i = 0; i < count; i++)
        total += slicing->areas[pieces[i]];
    uint32_t split = 1;
    double before = slicing->areas[pieces[0]];
    while (split + 1 + count / 8 < count &&
           (split < count / 8 || before + slicing->areas[pieces[split]] / 2 < total / 2))
        before += slicing->areas[pieces[split++]];
    *share = before / total;
    return split;
}

/* Across the longer side, unless the pieces lie much more along the other. */
static int axis_for(const struct slicing *slicing, const uint32_t *pieces, uint32_t count,
                    struct rect room)
{
    double merits[] = {circg_i_width(room), circg_i_height(room)};
    for (int axis = 0; axis < 2; axis++) {
        double least = INFINITY;
        double most = -INFINITY;
        for (uint32_t i = 0; i < count; i++) {
            least = fmin(least, slicing->positions[axis][pieces[i]]);
            most = fmax(most, slicing->positions[axis][pieces[i]]);
        }
        merits[axis] += most - least;
    }
    return merits[1] > merits[0];
}

void circg_i_slice(const struct slicing *slicing, uint32_t *pieces, uint32_t count,
                   struct rect room)
{
    if (count == 1) {
        slicing->slices[pieces[0]] = room;
        return;
    }
    int axis = axis_for(slicing, pieces, count, room);
    if (!circg_i_sort_by_key(slicing->arena, pieces, count, slicing->positions[axis]))
        return;
    double share = 0;
    uint32_t split = balance(slicing, pieces, count, &share);
    struct rect first = room;
    struct rect second = room;
    *(axis ? &first.bottom : &first.right) = *(axis ? &second.top : &second.left) =
        cut_of(slicing->problem, room, axis, share);
    circg_i_slice(slicing, pieces, split, first);
    circg_i_slice(slicing, pieces + split, count - split, second);
}
