/* `at`: a part's pose on the board or from another part, or its place along an edge. */
#include "constraints/kind.h"
#include "core/number.h"

#include <stdlib.h>

static circg_status require_one_part(struct resolver *resolver, const struct rule *rule)
{
    if (resolver->selection.count <= 1 || rule->to)
        return CIRCG_OK;
    return circg_i_fail(resolver->ctx, CIRCG_ERR_INPUT,
                        "%srule 'at': '%s' matches %zu parts, but one place holds one",
                        rule->origin, rule->selector, resolver->selection.count);
}

static void note_rule(struct resolver *resolver, const struct rule *rule, uint32_t part)
{
    resolver->intents[part].at_rule = rule;
    resolver->intents[part].is_positioned = true;
}

/* The present one, if the rules allow it. */
static circg_side side_to_be(const struct resolver *resolver, uint32_t part)
{
    circg_side side = resolver->board->parts[part].pose.side;
    return resolver->out->parts[part].sides & (1U << side) ? side : !side;
}

static double angle_to_be(const struct resolver *resolver, const struct rule *rule, uint32_t part)
{
    const struct part_constraints *limits = &resolver->out->parts[part];
    double present = resolver->board->parts[part].pose.angle;
    if (rule->to || circg_i_rule_gives(rule, "angle"))
        return rule->angle;
    return circg_i_allows_angle(limits, present) ? present : limits->angles[0];
}

/* From a corner, x and y run inward. Along an edge, the distance is from its left or top end. */
static circg_status measure_from_outline(struct resolver *resolver, const struct rule *rule,
                                         struct stated_position *position)
{
    const circg_board *board = resolver->board;
    if (board->outline.point_count == 0 && !resolver->is_baseline)
        return circg_i_fail(resolver->ctx, CIRCG_ERR_INPUT, "%srule 'at' needs an outline: %s",
                            rule->origin, board->outline_problem);
    if (board->outline.point_count == 0)
        return CIRCG_OK;
    struct box box = circg_i_shape_box(&board->outline);
    circg_point *at = &position->pose.at;
    if (position->edge) {
        *at = (circg_point){box.left + rule->length, box.top + rule->length};
    } else {
        at->x = rule->corner & EDGE_LEFT ? box.left + at->x : box.right - at->x;
        at->y = rule->corner & EDGE_TOP ? box.top + at->y : box.bottom - at->y;
    }
    return CIRCG_OK;
}

static circg_status add_position(struct resolver *resolver, const struct rule *rule, uint32_t part)
{
    struct constraints *out = resolver->out;
    struct stated_position position = {
        .part = part,
        .from = CIRCG_NONE,
        .pose = {rule->point, angle_to_be(resolver, rule, part), side_to_be(resolver, part), 0},
        .edge = rule->edges == NOT_GIVEN ? 0 : (unsigned)rule->edges};
    if (rule->to) {
        TRY(circg_i_select_partner(resolver->ctx, &resolver->scope, rule, part, &position.from));
        if (position.from == CIRCG_NONE)
            return CIRCG_OK;
        position.pose.side ^= side_to_be(resolver, position.from);
    }
    if (position.edge) {
        out->parts[part].mouth.edges = position.edge;
        out->parts[part].mouth.required = true;
    }
    if (position.edge || rule->corner != NOT_GIVEN)
        TRY(measure_from_outline(resolver, rule, &position));
    PUSH(&out->arena, out->positions, position);
    return CIRCG_OK;
}

static circg_status add_positions(struct resolver *resolver)
{
    uint32_t count = resolver->board->circuit->element_count;
    for (uint32_t part = 0; part < count; part++) {
        const struct rule *rule = resolver->intents[part].at_rule;
        if (rule && rule->sides != NOT_GIVEN)
            resolver->out->parts[part].sides = (circg_sides)rule->sides;
    }
    for (uint32_t part = 0; part < count; part++)
        if (resolver->intents[part].at_rule)
            TRY(add_position(resolver, resolver->intents[part].at_rule, part));
    return CIRCG_OK;
}

static int64_t coordinate_along(unsigned edge, circg_point at)
{
    return edge & (EDGE_LEFT | EDGE_RIGHT) ? at.y : at.x;
}

/* Restates a position from the end of its chain: the board, or a part that follows no other. */
static circg_status trace_chain(struct resolver *resolver, const uint32_t *position_of,
                                struct stated_position *position)
{
    const struct constraints *out = resolver->out;
    for (size_t links = 0; position->from != CIRCG_NONE; links++) {
        uint32_t from = position->from;
        if (out->parts[from].hold) {
            position->pose = circg_i_compose(&out->board->parts[from].pose, &position->pose);
            position->from = CIRCG_NONE;
            break;
        }
        if (position_of[from] == CIRCG_NONE || out->positions.at[position_of[from]].edge)
            break;
        if (links > out->positions.count)
            return circg_i_fail(
                resolver->ctx, CIRCG_ERR_INPUT, "%srule 'at': the place of %s is given from itself",
                resolver->intents[from].at_rule->origin, circg_i_part_label(out->board, from));
        const struct stated_position *link = &out->positions.at[position_of[from]];
        position->pose = circg_i_compose(&link->pose, &position->pose);
        position->from = link->from;
    }
    return circg_i_cancel_status(resolver->ctx);
}

/* A held part cannot come to the one that it follows, so that has to come to it. */
static void bind_leader(struct constraints *out, const struct stated_position *position)
{
    circg_pose back = circg_i_invert(&position->pose);
    struct part_constraints *leader = &out->parts[position->from];
    leader->has_stated_pose = true;
    leader->stated_pose = circg_i_compose(&out->board->parts[position->part].pose, &back);
}

static void bind_part(struct constraints *out, const struct stated_position *position)
{
    struct part_constraints *part = &out->parts[position->part];
    if (position->edge) {
        part->has_along = true;
        part->along = coordinate_along(position->edge, position->pose.at);
    } else if (position->from == CIRCG_NONE) {
        part->has_stated_pose = true;
        part->stated_pose = position->pose;
    } else if (out->parts[position->from].has_stated_pose) {
        part->has_stated_pose = true;
        part->stated_pose =
            circg_i_compose(&out->parts[position->from].stated_pose, &position->pose);
    } else {
        part->follows = position->from;
        part->relative_pose = position->pose;
    }
}

static circg_status bind_parts(struct resolver *resolver)
{
    struct constraints *out = resolver->out;
    size_t count = out->positions.count;
    uint32_t *position_of =
        circg_i_array_of_none(&resolver->scratch, out->board->circuit->element_count);
    struct stated_position *traced =
        circg_i_duplicate(&resolver->scratch, out->positions.at, count, sizeof *traced);
    if (!position_of || !traced)
        return circg_i_arena_status(resolver->ctx, &resolver->scratch);
    for (uint32_t i = 0; i < count; i++)
        position_of[traced[i].part] = i;
    for (size_t i = 0; i < count; i++) {
        TRY(trace_chain(resolver, position_of, &traced[i]));
        if (out->parts[traced[i].part].hold && traced[i].from != CIRCG_NONE)
            bind_leader(out, &traced[i]);
        if (traced[i].edge)
            out->parts[traced[i].part].must_be_on_edge =
                circg_i_names_only_held(out, &traced[i].part, 1);
    }
    for (size_t i = 0; i < count; i++)
        if (!out->parts[traced[i].part].hold)
            bind_part(out, &traced[i]);
    return CIRCG_OK;
}

static void check_position(const struct pose_check *check, const struct stated_position *position)
{
    const char *label = circg_i_part_label(check->constraints->board, position->part);
    const circg_pose *pose = &check->poses[position->part];
    struct breach breach = {"at", position->part, position->from, true};
    circg_pose wanted = position->from == CIRCG_NONE
                            ? position->pose
                            : circg_i_compose(&check->poses[position->from], &position->pose);
    if (position->edge) {
        int64_t along = coordinate_along(position->edge, wanted.at);
        if (llabs(coordinate_along(position->edge, pose->at) - along) > POSITION_TOLERANCE)
            circg_i_tell_breach(check, breach, "%s must be at %c = %s on its edge", label,
                                position->edge & (EDGE_LEFT | EDGE_RIGHT) ? 'y' : 'x',
                                circg_i_spell_mm(along).text);
    } else if (circg_i_distance(pose->at, wanted.at) > POSITION_TOLERANCE ||
               !circg_i_same_angle(pose->angle, wanted.angle) || pose->side != wanted.side) {
        circg_i_tell_breach(
            check, breach, "%s must be at (%s, %s) on the %s, turned by %s degrees", label,
            circg_i_spell_mm(wanted.at.x).text, circg_i_spell_mm(wanted.at.y).text,
            wanted.side == CIRCG_BACK ? "back" : "front", circg_i_spell_real(wanted.angle, 4).text);
    }
}

static void check_positions(const struct pose_check *check)
{
    for (size_t i = 0; i < check->constraints->positions.count; i++)
        check_position(check, &check->constraints->positions.at[i]);
}

const struct constraint_kind circg_i_at_kind = {.apply = require_one_part,
                                                .apply_to = note_rule,
                                                .end = add_positions,
                                                .end_after_holds = bind_parts,
                                                .check = check_positions};
