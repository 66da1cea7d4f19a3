/* `sides`: the sides that parts may lie on. The checker compares them with its baseline. */
#include "constraints/kind.h"

/* Shares of the board's area. Past the first nothing fits on one side. Past the second, small parts
 * that take the third leave no room for their tracks. */
#define FULL 0.92
#define CROWDED 0.62
#define MANY_SMALL_PARTS 0.15

#define SMALL_PART (12.0 * CIRCG_MM * CIRCG_MM)

static void allow_sides(struct resolver *resolver, const struct rule *rule, uint32_t part)
{
    resolver->intents[part].sides_rule = rule;
    resolver->out->parts[part].sides = rule->sides ? (circg_sides)rule->sides & CIRCG_ON_BOTH
                                                   : 1U << resolver->board->parts[part].pose.side;
}

/* A connector that the designer has put on the back may stay there. */
static bool prefers_front(const struct resolver *resolver, uint32_t index)
{
    const struct rule *rule = resolver->intents[index].sides_rule;
    const struct part_constraints *limits = &resolver->out->parts[index];
    const struct part *part = &resolver->board->parts[index];
    const bool stays_on_back = part->pose.side == CIRCG_BACK &&
                               (part->group != CIRCG_NONE || limits->stack != CIRCG_NONE ||
                                (limits->is_laid_out && limits->mouth.kind));
    return rule && rule->sides == SIDES_AUTO && limits->sides == CIRCG_ON_BOTH && !limits->hold &&
           !stays_on_back;
}

static bool may_fit_on_front(struct resolver *resolver)
{
    double all = 0;
    double small = 0;
    for (uint32_t i = 0; i < resolver->board->circuit->element_count; i++) {
        const struct part *part = &resolver->board->parts[i];
        const circg_shape inboard = circg_i_without_overhang(&resolver->scratch, part, CIRCG_FRONT,
                                                             &resolver->out->parts[i].mouth);
        const double area = circg_i_shape_area(inboard.point_count ? &inboard : &part->bodies[0]);
        if (!prefers_front(resolver, i) &&
            (part->pose.side == CIRCG_BACK || resolver->out->parts[i].outside))
            continue;
        all += area;
        small += area < SMALL_PART ? area : 0;
    }
    const double room = resolver->outline_area;
    return room == 0 || all < CROWDED * room ||
           (all < FULL * room && small < MANY_SMALL_PARTS * room);
}

static circg_status keep_to_front(struct resolver *resolver)
{
    if (!may_fit_on_front(resolver))
        return CIRCG_OK;
    for (uint32_t i = 0; i < resolver->board->circuit->element_count; i++) {
        if (!prefers_front(resolver, i))
            continue;
        resolver->out->can_spare_back = true;
        if (!resolver->concessions.uses_back)
            resolver->out->parts[i].sides = CIRCG_ON_FRONT;
    }
    return CIRCG_OK;
}

const struct constraint_kind circg_i_sides_kind = {.apply_to = allow_sides,
                                                   .end_after_holds = keep_to_front};
