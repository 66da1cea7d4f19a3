/* The placer `auto`: annealing of the whole score, with the copies of a class in step. */
#include "place/anneal/annealer.h"
#include "place/auto/global.h"
#include "place/placers.h"

/* Annealing from a random start finds the better plan, but only while the board is small enough
 * for its blocks to wander across it. */
static float start(struct layout *layout)
{
    float temperature = circg_i_start_at_random(layout);
    if (layout->model->movable.count < TUNE("large", 0))
        return temperature;
    circg_i_place_blocks(layout);
    return TUNE("planned_t", 10);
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
