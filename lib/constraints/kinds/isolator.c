/* `isolator`: parts whose own pads may bridge the gap of an `isolate` rule. */
#include "constraints/kind.h"

static void mark_isolator(struct resolver *resolver, const struct rule *rule, uint32_t part)
{
    (void)rule;
    resolver->intents[part].isolator = true;
}

const struct constraint_kind circg_i_isolator_kind = {.apply_to = mark_isolator};
