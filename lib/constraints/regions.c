/* Regions: the board's own placement areas, and those that rules draw. */
#include "constraints/resolver.h"

#include <string.h>

static circg_status add_region(struct resolver *resolver, const char *name,
                               const circg_shape *shape)
{
    struct arena *arena = &resolver->out->arena;
    struct region region = {circg_i_copy_string(arena, name), circg_i_shape_copy(arena, shape),
                            CIRCG_ON_BOTH, 0};
    PUSH(arena, resolver->out->regions, region);
    return circg_i_arena_status(resolver->ctx, arena);
}

static circg_status bind_parts(struct resolver *resolver, const struct rule *rule, uint32_t region)
{
    TRY(circg_i_select(resolver->ctx, &resolver->scope, rule, &resolver->selection));
    for (size_t i = 0; i < resolver->selection.count; i++)
        resolver->out->parts[resolver->selection.at[i]].region = region;
    return CIRCG_OK;
}

/* An area's layers are no order to flip its parts: KiCad draws one on the front by default, and
 * takes it to hold the parts of both sides. */
static circg_status add_area(struct resolver *resolver, const struct area *area)
{
    struct rule binding = {.kind = RULE_REGION, .selector = area->members, .origin = ""};
    TRY(add_region(resolver, area->name, &area->shape));
    /* An area may be drawn before its sheet has parts. */
    resolver->scope.forgives = true;
    circg_status status =
        bind_parts(resolver, &binding, (uint32_t)resolver->out->regions.count - 1);
    resolver->scope.forgives = resolver->is_baseline;
    if (status == CIRCG_OK && *area->members && resolver->selection.count == 0)
        circg_i_warn_once(resolver->ctx, "the board's area '%s' is for '%s', which matches no part",
                          area->name, area->members);
    return status;
}

static circg_status apply_region_rule(struct resolver *resolver, const struct rule *rule)
{
    struct constraints *out = resolver->out;
    circg_shape polygon = {.points = rule->polygon.at, .point_count = rule->polygon.count};
    if (polygon.point_count > 0)
        TRY(add_region(resolver, rule->name, &polygon));
    size_t end = out->regions.count;
    while (end > 0 && strcmp(out->regions.at[end - 1].name, rule->name) != 0)
        end--;
    if (end == 0)
        return circg_i_fail(resolver->ctx, CIRCG_ERR_INPUT,
                            "%srule 'region': it has no polygon, and neither the board nor an "
                            "earlier rule has an area '%s'",
                            rule->origin, rule->name);
    struct region *region = &out->regions.at[end - 1];
    if (rule->sides != NOT_GIVEN)
        region->sides = (circg_sides)rule->sides;
    if (rule->length != NOT_GIVEN)
        region->height_limit = rule->length;
    return bind_parts(resolver, rule, (uint32_t)end - 1);
}

/* Binding a part to one side of a region allows it to go there, unless a rule forbids that. */
static circg_status reconcile(struct resolver *resolver, uint32_t index)
{
    struct part_constraints *part = &resolver->out->parts[index];
    if (part->region == CIRCG_NONE)
        return CIRCG_OK;
    const struct region *region = &resolver->out->regions.at[part->region];
    const struct rule *sides_rule = resolver->intents[index].sides_rule;
    if (!(part->sides & region->sides) && sides_rule)
        return circg_i_fail(resolver->ctx, CIRCG_ERR_INFEASIBLE,
                            "%srule 'sides' keeps %s off the side of its region '%s'",
                            sides_rule->origin, resolver->board->circuit->references[index],
                            region->name);
    part->sides = part->sides & region->sides ? part->sides & region->sides : region->sides;
    return CIRCG_OK;
}

circg_status circg_i_resolve_regions(struct resolver *resolver)
{
    const struct circg_board *board = resolver->board;
    for (size_t i = 0; i < board->areas.count; i++)
        TRY(add_area(resolver, &board->areas.at[i]));
    for (size_t i = 0; i < resolver->rules->list.count; i++)
        if (resolver->rules->list.at[i].kind == RULE_REGION)
            TRY(apply_region_rule(resolver, &resolver->rules->list.at[i]));
    for (uint32_t i = 0; i < board->circuit->element_count; i++)
        TRY(reconcile(resolver, i));
    return CIRCG_OK;
}
