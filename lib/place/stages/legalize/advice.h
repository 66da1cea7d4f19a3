#ifndef CIRCG_PLACE_STAGES_LEGALIZE_ADVICE_H
#define CIRCG_PLACE_STAGES_LEGALIZE_ADVICE_H

#include "place/problem/problem.h"

/* Adds sentences to a refusal, each with ". " before it. `largest` is the largest unit that is left
 * over, and `on_board` a left-over part that lies on the board now; either may be CIRCG_NONE. */
void circg_i_advise(const struct problem *problem, uint32_t largest, uint32_t on_board, char *text,
                    size_t size);

#endif
