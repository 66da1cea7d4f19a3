/* Crystals and switching regulators, as the library's own modules read them. */
#ifndef CIRCG_NEIGHBORHOOD_LOOPS_H
#define CIRCG_NEIGHBORHOOD_LOOPS_H

#include <circgraph/neighborhood.h>

#include "neighborhood/power_stages.h"

struct circg_loops {
    struct arena arena;

    /* One entry a loop. Loop i has the parts from starts.at[i] up to starts.at[i + 1]. */
    index_vector kinds;       /* CIRCG_LOOP_CRYSTAL or _SWITCHER. */
    index_vector controllers; /* The IC. */
    index_vector starts;

    /* One entry a part of a loop. The crystal, or the inductor, is the first of its loop. */
    index_vector parts;
    index_vector duties;      /* CIRCG_DUTY_... */
    index_vector part_pins;   /* The part's own pin, which belongs near... */
    index_vector target_pins; /* ...this pin of the IC, or of another part of the loop. */

    uint32_t *loop_of_element; /* CIRCG_NONE for a controller, and for a part of no loop. */

    struct power_stages stages;
};

/* The net of a two-pin capacitor's pin that is not on ground, if the other is; else CIRCG_NONE. */
uint32_t circg_i_grounded_capacitor_net(const circg_roles *roles, uint32_t element);

circg_status circg_i_find_loops(circg_context *ctx, const circg_roles *roles,
                                const struct survey *survey, circg_loops **out);

#endif
