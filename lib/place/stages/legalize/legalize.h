/* The legalizer that all placers share. */
#ifndef CIRCG_PLACE_STAGES_LEGALIZE_LEGALIZE_H
#define CIRCG_PLACE_STAGES_LEGALIZE_LEGALIZE_H

#include "core/options.h"
#include "place/state/layout.h"

/* Going from the largest free unit to the smallest, moves each that does not fit to the cheapest of
 * the nearest spots where it does. Those with no such spot stay, and are listed in `left_over`,
 * which grows in the layout's arena. It gives up, and gives false, on a cancel or shortly after the
 * deadline. Past that, the first unit that is left over ends the search. */
bool circg_i_legalize(struct layout *layout, const struct search *search, index_vector *left_over);

/* last_resort.c: makes the layout legal by the units' true shapes, and empties `left_over`; or
 * fails as circg_i_report_left_over() does. */
circg_status circg_i_place_left_over(circg_context *ctx, struct layout *layout,
                                     const struct search *search, index_vector *left_over);

/* shortage.c: CIRCG_ERR_INFEASIBLE if the rules leave a unit no side or angle. */
circg_status circg_i_check_orientations(circg_context *ctx, const struct problem *problem);

/* shortage.c: each gives CIRCG_ERR_INFEASIBLE, with the parts and the area that is missing. The
 * first gives CIRCG_OK if the parts' areas alone do not rule a placement out. */
circg_status circg_i_check_capacity(circg_context *ctx, const struct problem *problem);
circg_status circg_i_report_left_over(circg_context *ctx, struct layout *layout,
                                      const index_vector *left_over);

#endif
