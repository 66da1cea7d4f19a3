/* The placer `auto`: annealing of the whole score, with the copies of a class in step. */
#include "place/anneal/annealer.h"
#include "place/placers.h"

static circg_status begin(circg_call *call)
{
    return circg_i_annealer_begin(call, circg_i_start_at_random);
}

const circg_placer circg_i_auto_placer = {
    .size = sizeof(circg_placer),
    .name = "auto",
    .summary = "follows the circuit's structure: capacitors at their pins, channels alike, rows",
    .begin = begin,
    .step = circg_i_annealer_step,
    .end = circg_i_annealer_end,
};
