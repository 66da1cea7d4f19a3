/* `weight`: how much the length of nets counts. */
#include "constraints/kind.h"

static void weigh(struct resolver *resolver, const struct rule *rule, uint32_t net)
{
    resolver->out->net_weights[net] =
        rule->factor * (double)resolver->board->circuit->net_weights[net];
}

const struct constraint_kind circg_i_weight_kind = {.apply_to = weigh};
