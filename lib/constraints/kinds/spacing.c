/* `spacing`: the least distance from these bodies to any other. */
#include "constraints/kind.h"

static void set_spacing(struct resolver *resolver, const struct rule *rule, uint32_t part)
{
    resolver->out->parts[part].spacing = rule->length;
}

const struct constraint_kind circg_i_spacing_kind = {.apply_to = set_spacing};
