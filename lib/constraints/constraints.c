/* Applies the defaults, and then the rules in their order, to each part of a board. */
#include "constraints/drawn.h"
#include "constraints/kind.h"
#include "roles/roles.h"

static const double quarter_turns[] = {0, 90, 180, 270};

static bool overlaps_outline(struct resolver *resolver, const circg_shape *own,
                             const circg_pose *pose)
{
    circg_shape placed = circg_i_shape_at(&resolver->scratch, own, pose);
    return circg_i_shapes_overlap(&placed, &resolver->board->outline);
}

bool circg_i_pad_is_on_board(struct resolver *resolver, const struct part *part,
                             const struct pad *pad)
{
    return circg_i_shape_covers(&resolver->board->outline,
                                circg_i_to_board(&part->pose, pad->at)) ||
           overlaps_outline(resolver, &pad->shape, &part->pose);
}

/* A part lies on the board if a pad of it does, or if it has no pad with copper and its box does.
 */
static bool lies_outside(struct resolver *resolver, const struct part *part, struct box extent)
{
    const circg_shape *outline = &resolver->board->outline;
    struct transform transform = circg_i_transform_of(&part->pose);
    struct box box = circg_i_part_box(part);
    if (part->flags & CIRCG_PART_DRAWS_OUTLINE)
        return false;
    if (circg_i_box_is_empty(box))
        return !circg_i_shape_covers(outline, part->pose.at);
    if (!circg_i_boxes_meet(circg_i_transform_box(&transform, box), extent))
        return true;
    bool has_copper = false;
    for (size_t i = 0; i < part->pads.count; i++) {
        const struct pad *pad = &part->pads.at[i];
        if (circg_i_pad_is_on_board(resolver, part, pad))
            return false;
        has_copper |= !pad->bare;
    }
    circg_point corners[4];
    circg_shape whole = circg_i_shape_of_box(box, corners);
    return has_copper || !overlaps_outline(resolver, &whole, &part->pose);
}

circg_status circg_i_take_own_board(struct resolver *resolver)
{
    struct constraints *out = resolver->out;
    if (!out->own_board)
        TRY(circg_i_board_copy(resolver->ctx, resolver->board, &out->own_board));
    out->board = resolver->board = out->own_board;
    return CIRCG_OK;
}

static circg_status open_scope(struct resolver *resolver)
{
    const struct circg_board *board = resolver->board;
    const circg_circuit *circuit = board->circuit;
    struct arena *scratch = &resolver->scratch;
    struct arena *kept = resolver->out ? &resolver->out->arena : scratch;
    const char **groups = ARRAY(kept, const char *, circuit->element_count);
    const char **classes = ARRAY(kept, const char *, circuit->net_count);
    bool *outside = ARRAY(kept, bool, circuit->element_count);
    resolver->intents = ARRAY(scratch, struct intent, circuit->element_count);
    if (!groups || !classes || !outside || !resolver->intents)
        return circg_i_arena_status(resolver->ctx, kept->failure ? kept : scratch);
    struct box extent = circg_i_shape_box(&board->outline);
    for (uint32_t i = 0; i < circuit->element_count; i++) {
        const struct part *part = &board->parts[i];
        groups[i] = part->group == CIRCG_NONE ? NULL : board->groups.at[part->group].name;
        outside[i] = lies_outside(resolver, part, extent);
    }
    for (uint32_t net = 0; net < circuit->net_count; net++)
        classes[net] = board->net_classes.at[board->class_of_net[net]].name;
    resolver->scope = (struct rule_scope){.arena = scratch,
                                          .circuit = circuit,
                                          .group_of_element = groups,
                                          .outside = outside,
                                          .class_of_net = classes,
                                          .forgives = resolver->is_baseline};
    if (resolver->out) {
        resolver->out->scope = resolver->scope;
        resolver->out->scope.arena = NULL;
    }
    return circg_i_arena_status(resolver->ctx, scratch);
}

static circg_status set_defaults(struct resolver *resolver)
{
    struct constraints *out = resolver->out;
    const circg_circuit *circuit = resolver->board->circuit;
    out->parts = ARRAY(&out->arena, struct part_constraints, circuit->element_count);
    out->net_weights = ARRAY(&out->arena, double, circuit->net_count);
    if (!out->parts || !out->net_weights)
        return circg_i_arena_status(resolver->ctx, &out->arena);
    for (uint32_t net = 0; net < circuit->net_count; net++)
        out->net_weights[net] = (double)circuit->net_weights[net];
    const bool is_tight = circg_i_is_tight(resolver->board);
    for (uint32_t i = 0; i < circuit->element_count; i++) {
        const struct part *part = &resolver->board->parts[i];
        out->parts[i] =
            (struct part_constraints){.sides = 1U << part->pose.side,
                                      .angles = quarter_turns,
                                      .angle_count = COUNT_OF(quarter_turns),
                                      .region = CIRCG_NONE,
                                      .follows = CIRCG_NONE,
                                      .stack = CIRCG_NONE,
                                      .mouth = circg_i_detect_mouth(resolver, i, is_tight),
                                      .outside = resolver->scope.outside[i],
                                      .height = part->height};
    }
    return CIRCG_OK;
}

/* Where a capacitor lies says nothing about the pin that it serves if it is about to move. */
static circg_status locate_pins(struct resolver *resolver)
{
    circg_roles *roles = resolver->out->roles;
    bool *moves = ARRAY(&resolver->scratch, bool, roles->circuit->element_count);
    TRY(circg_i_arena_status(resolver->ctx, &resolver->scratch));
    for (uint32_t i = 0; i < roles->circuit->element_count; i++)
        moves[i] = roles->part_roles[i] == CIRCG_PART_ROLE_CAPACITOR &&
                   resolver->out->parts[i].hold == CIRCG_HOLD_NONE &&
                   resolver->board->parts[i].group == CIRCG_NONE &&
                   (!resolver->concessions.refines || resolver->out->parts[i].outside);
    roles->sites = circg_i_board_sites(&roles->arena, resolver->board, moves);
    return circg_i_arena_status(resolver->ctx, &roles->arena);
}

static circg_status resolve(struct resolver *resolver)
{
    const circg_rules *rules = resolver->rules;
    struct constraints *out = resolver->out;
    out->board = resolver->board;
    out->opening = resolver->concessions.opening;
    out->crowds_plugs = resolver->concessions.crowds_plugs;
    out->settings = rules->settings;
    out->grid = circg_i_most(rules->settings.grid, 1);
    out->unroute = rules->settings.unroute;
    TRY(circg_i_refuse_slips_in_shapes(resolver));
    TRY(open_scope(resolver));
    TRY(circg_i_find_roles(resolver->ctx, &resolver->scope, rules, &out->roles));
    TRY(circg_i_apply_rules_to_board(resolver));
    TRY(set_defaults(resolver));
    TRY(circg_i_apply_rules(resolver));
    TRY(circg_i_resolve_gaps(resolver));
    TRY(circg_i_find_contacts(resolver));
    resolver->outline_area = circg_i_shape_area(&resolver->board->outline);
    TRY(circg_i_survey_overlaps(resolver));
    TRY(circg_i_open_hollow_bodies(resolver));
    TRY(circg_i_resolve_holds(resolver));
    TRY(circg_i_apply_rules_after_holds(resolver));
    TRY(circg_i_refuse_stack_at_origin(resolver));
    TRY(locate_pins(resolver));
    return circg_i_choose_removed_copper(resolver);
}

static circg_status resolve_sorted(struct resolver *resolver)
{
    TRY(circg_i_take_own_board(resolver));
    circg_i_sort_board(&resolver->scratch, resolver->out->own_board);
    return resolve(resolver);
}

static circg_status resolve_mouths(struct resolver *resolver)
{
    resolver->out->board = resolver->board;
    TRY(open_scope(resolver));
    TRY(circg_i_find_roles(resolver->ctx, &resolver->scope, resolver->rules,
                           &resolver->out->roles));
    TRY(set_defaults(resolver));
    return circg_i_apply_rules_of(resolver, RULE_CONNECTOR);
}

static circg_status make_constraints(circg_context *ctx, const struct circg_board *board,
                                     const circg_rules *rules, bool is_baseline,
                                     struct concessions concessions,
                                     circg_status (*work)(struct resolver *),
                                     struct constraints **out)
{
    circg_status status = CIRCG_OK;
    struct constraints *constraints = circg_i_handle_new(ctx, sizeof *constraints, &status);
    if (!constraints)
        return status;
    struct resolver resolver = {.ctx = ctx,
                                .board = board,
                                .rules = circg_i_rules_or_none(rules),
                                .out = constraints,
                                .is_baseline = is_baseline,
                                .concessions = concessions,
                                .scratch = circg_i_arena_open_cancelable(ctx)};
    status = work(&resolver);
    circg_i_arena_close(&resolver.scratch);
    if (status == CIRCG_OK)
        *out = constraints;
    else
        circg_i_constraints_free(constraints);
    return status;
}

circg_status circg_i_constraints_new(circg_context *ctx, const struct circg_board *board,
                                     const circg_rules *rules, struct constraints **out)
{
    return make_constraints(ctx, board, rules, false, (struct concessions){.uses_back = true},
                            resolve, out);
}

circg_status circg_i_conceding_constraints_new(circg_context *ctx, const struct circg_board *board,
                                               const circg_rules *rules,
                                               struct concessions concessions,
                                               struct constraints **out)
{
    return make_constraints(ctx, board, rules, false, concessions, resolve_sorted, out);
}

circg_status circg_i_baseline_constraints_new(circg_context *ctx, const struct circg_board *board,
                                              const circg_rules *rules, struct constraints **out)
{
    return make_constraints(ctx, board, rules, true, (struct concessions){.uses_back = true},
                            resolve, out);
}

circg_status circg_i_mouths_new(circg_context *ctx, const struct circg_board *board,
                                const circg_rules *rules, struct constraints **out)
{
    return make_constraints(ctx, board, rules, false, (struct concessions){0}, resolve_mouths, out);
}

void circg_i_constraints_free(struct constraints *constraints)
{
    if (!constraints)
        return;
    circg_board_free(constraints->own_board);
    circg_roles_free(constraints->roles);
    circg_i_arena_close(&constraints->arena);
}

circg_status circg_i_find_board_roles(circg_context *ctx, const struct circg_board *board,
                                      const circg_rules *rules, circg_roles **out)
{
    struct resolver resolver = {.ctx = ctx, .board = board, .scratch = circg_i_arena_open(ctx)};
    circg_status status = open_scope(&resolver);
    if (status == CIRCG_OK)
        status = circg_i_find_roles(ctx, &resolver.scope, rules, out);
    circg_i_arena_close(&resolver.scratch);
    return status;
}
