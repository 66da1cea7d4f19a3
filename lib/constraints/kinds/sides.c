/* `sides`: the sides that parts may lie on. The checker compares them with its baseline. */
#include "constraints/kind.h"

static void allow_sides(struct resolver *resolver, const struct rule *rule, uint32_t part)
{
    resolver->intents[part].sides_rule = rule;
    resolver->out->parts[part].sides =
        rule->sides ? (circg_sides)rule->sides : 1U << resolver->board->parts[part].pose.side;
}

const struct constraint_kind circg_i_sides_kind = {.apply_to = allow_sides};
