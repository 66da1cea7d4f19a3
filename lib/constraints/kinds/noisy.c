/* `noisy`: others would keep away. */
#include "constraints/kind.h"

static void mark_noisy(struct resolver *resolver, const struct rule *rule, uint32_t part)
{
    (void)rule;
    resolver->out->parts[part].noisy = true;
}

const struct constraint_kind circg_i_noisy_kind = {.apply_to = mark_noisy};
