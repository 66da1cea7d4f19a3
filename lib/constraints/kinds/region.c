/* `region`: the board's own placement areas, and those that rules draw. */
#include "constraints/kind.h"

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

static void bind_selection(struct resolver *resolver, uint32_t region)
{
    for (size_t i = 0; i < resolver->selection.count; i++)
        resolver->out->parts[resolver->selection.at[i]].region = region;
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
        circg_i_select(resolver->ctx, &resolver->scope, &binding, &resolver->selection);
    resolver->scope.forgives = resolver->is_baseline;
    TRY(status);
    bind_selection(resolver, (uint32_t)resolver->out->regions.count - 1);
    if (*area->members && resolver->selection.count == 0)
        circg_i_warn_once(resolver->ctx, "the board's area '%s' is for '%s', which matches no part",
                          area->name, area->members);
    return CIRCG_OK;
}

static circg_status add_areas(struct resolver *resolver)
{
    for (size_t i = 0; i < resolver->board->areas.count; i++)
        TRY(add_area(resolver, &resolver->board->areas.at[i]));
    return CIRCG_OK;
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
    bind_selection(resolver, (uint32_t)end - 1);
    return CIRCG_OK;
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

static circg_status reconcile_sides(struct resolver *resolver)
{
    for (uint32_t i = 0; i < resolver->board->circuit->element_count; i++)
        TRY(reconcile(resolver, i));
    return CIRCG_OK;
}

static circg_status insist_on_region(struct resolver *resolver, const struct rule *rule)
{
    (void)rule;
    const index_vector *parts = &resolver->selection;
    bool insists = circg_i_names_only_held(resolver->out, parts->at, parts->count);
    for (size_t i = 0; i < parts->count; i++)
        resolver->out->parts[parts->at[i]].must_be_in_region = insists;
    return CIRCG_OK;
}

const struct constraint_kind circg_i_region_kind = {.begin = add_areas,
                                                    .apply = apply_region_rule,
                                                    .end = reconcile_sides,
                                                    .apply_after_holds = insist_on_region};
