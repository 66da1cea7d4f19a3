/* `fix`: parts that stay. */
#include "constraints/kind.h"

static void fix(struct resolver *resolver, const struct rule *rule, uint32_t part)
{
    (void)rule;
    resolver->intents[part].fixed = true;
    resolver->intents[part].released = false;
}

const struct constraint_kind circg_i_fix_kind = {.apply_to = fix};
