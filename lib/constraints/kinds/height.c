/* `height`: how tall parts are, for the regions that limit it. */
#include "constraints/kind.h"

static void set_height(struct resolver *resolver, const struct rule *rule, uint32_t part)
{
    resolver->out->parts[part].height = rule->length;
}

const struct constraint_kind circg_i_height_kind = {.apply_to = set_height};
