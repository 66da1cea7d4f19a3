/* The placer `auto`: a plan of the blocks, then annealing of the whole score with copies in step.
 */
#include "place/driver/placers.h"
#include "place/stages/anneal/annealer.h"
#include "place/stages/floorplan/global.h"

/* Hot enough for an IC to turn, and too cool for the plan to melt. */
#define PLANNED_TEMPERATURE 14

static float start(const circg_context *ctx, struct layout *layout)
{
    circg_i_start_at_random(layout);
    circg_i_place_blocks(ctx, layout);
    return PLANNED_TEMPERATURE;
}

static circg_status begin(circg_call *call)
{
    return circg_i_annealer_begin(call, start);
}

const circg_placer circg_i_auto_placer = {
    .size = sizeof(circg_placer),
    .name = "auto",
    .summary = "follows the circuit's structure: capacitors at their pins, channels alike, rows",
    .begin = begin,
    .step = circg_i_annealer_step,
    .end = circg_i_annealer_end,
};
