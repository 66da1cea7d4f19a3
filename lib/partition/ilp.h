/* Cutting as an integer program. */
#ifndef CIRCG_PARTITION_ILP_H
#define CIRCG_PARTITION_ILP_H

#include "partition/reduction.h"
#include "partition/search/classic.h"

/* `blocks` holds an assignment of the score in `verdict`. Both get CBC's if that is no worse. */
circg_status circg_i_cut_by_program(circg_context *ctx, struct arena *arena,
                                    const struct instance *instance, const struct search *search,
                                    double budget, uint32_t *blocks, struct verdict *verdict);

#endif
