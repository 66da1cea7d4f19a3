/* `hot`: others would keep away. */
#include "constraints/kind.h"

static void mark_hot(struct resolver *resolver, const struct rule *rule, uint32_t part)
{
    (void)rule;
    resolver->out->parts[part].hot = true;
}

const struct constraint_kind circg_i_hot_kind = {.apply_to = mark_hot};
