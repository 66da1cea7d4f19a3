/* The placer `anneal`: short wires from a random start, with no regard for the circuit's structure.
 */
#include "place/driver/placers.h"
#include "place/stages/anneal/annealer.h"
#include "place/state/copies.h"

static float random_between(struct random *random, int32_t least, int32_t most)
{
    return (float)(least + (most - least) * circg_i_random_real(random));
}

static struct spot random_spot(struct layout *layout, uint32_t unit, struct rect area)
{
    const struct problem *problem = layout->problem;
    uint32_t turn = circg_i_random_below(&layout->random, 4);
    uint32_t orientation = circg_i_nearest_orientation(
        problem, unit, circg_i_turned(problem->units.at[unit].home.orientation, turn));
    float x = random_between(&layout->random, area.left, area.right);
    float y = random_between(&layout->random, area.top, area.bottom);
    return circg_i_spot_around(problem, unit, orientation, x, y);
}

void circg_i_start_at_random(struct layout *layout)
{
    const struct problem *problem = layout->problem;
    for (uint32_t unit = 0; unit < problem->units.count; unit++)
        if (!layout->pinned[unit])
            circg_i_stand(problem, &layout->units[unit], random_spot(layout, unit, problem->area));
    for (uint32_t i = 0; i < problem->instances.count; i++) {
        struct spot *frame = &layout->frames[i];
        frame->x = circg_i_snap(
            problem, random_between(&layout->random, problem->area.left, problem->area.right));
        frame->y = circg_i_snap(
            problem, random_between(&layout->random, problem->area.top, problem->area.bottom));
        frame->orientation = problem->instances.at[i].mirrored ? ON_BACK : 0;
        if (problem->instances.at[i].anchored)
            *frame = problem->instances.at[i].frame;
    }
    const struct rect middle = {-3 * MM, -3 * MM, 3 * MM, 3 * MM};
    for (uint32_t i = 0; i < problem->places.count; i++) {
        uint32_t first = *circg_i_bucket(&problem->place_units, i);
        struct spot pattern = random_spot(layout, first, middle);
        if (problem->instances.at[problem->units.at[first].instance].mirrored)
            pattern.orientation ^= ON_BACK;
        circg_i_stand_copies(
            layout, i, problem->places.at[i].dictated ? problem->places.at[i].dictate : pattern);
    }
}

static float start(const circg_context *ctx, struct layout *layout)
{
    (void)ctx;
    circg_i_start_at_random(layout);
    return INFINITY;
}

static circg_status begin(circg_call *call)
{
    return circg_i_annealer_begin(call, start);
}

const circg_placer circg_i_anneal_placer = {
    .size = sizeof(circg_placer),
    .name = "anneal",
    .summary = "simulated annealing of wire length alone",
    .begin = begin,
    .step = circg_i_annealer_step,
    .end = circg_i_annealer_end,
};
