#include "constraints/lattice.h"

#include "core/number.h"

#include <stdlib.h>

static circg_status enlist(struct resolver *resolver, const struct rule *rule,
                           const struct stated_array *array, uint32_t index)
{
    struct intent *intent = &resolver->intents[index];
    if (intent->is_in_array)
        return circg_i_fail(resolver->ctx, CIRCG_ERR_INPUT,
                            "%srule '%s': %s is in a row or a grid already", rule->origin,
                            circg_i_rule_name(rule), circg_i_part_label(resolver->board, index));
    intent->is_in_array = true;
    intent->is_positioned |= array->has_origin;
    struct part_constraints *part = &resolver->out->parts[index];
    if (array->has_angle && !part->angles_stated) {
        part->angles = circg_i_duplicate(&resolver->out->arena, &array->angle, 1, sizeof(double));
        part->angle_count = 1;
    }
    return CIRCG_OK;
}

circg_status circg_i_add_array(struct resolver *resolver, const struct rule *rule,
                               struct stated_array array)
{
    struct arena *arena = &resolver->out->arena;
    const index_vector *selection = &resolver->selection;
    if (selection->count == 0)
        return CIRCG_OK;
    array.parts = circg_i_duplicate(arena, selection->at, selection->count, sizeof(uint32_t));
    array.count = selection->count;
    array.has_origin = circg_i_rule_gives(rule, "origin");
    array.origin = rule->point;
    array.has_angle = circg_i_rule_gives(rule, "angle");
    array.angle = rule->angle;
    array.moves_cells = rule->cells || !circg_i_rule_gives(rule, "cells");
    array.pitch_x = rule->pitch.x;
    array.pitch_y = rule->pitch.y;
    for (size_t i = 0; i < selection->count; i++)
        TRY(enlist(resolver, rule, &array, selection->at[i]));
    PUSH(arena, resolver->out->arrays, array);
    return CIRCG_OK;
}

int64_t circg_i_pitch_or_measured(int64_t stated, int64_t measured)
{
    /* Parts at one point are no lattice. */
    return stated ? stated : circg_i_most(llabs(measured), INT64_C(3) * POSITION_TOLERANCE);
}

circg_point circg_i_array_slot(const struct stated_array *array, uint32_t columns, size_t index)
{
    int64_t row = (int64_t)(index / columns);
    int64_t column = (int64_t)(index % columns);
    return (circg_point){array->serpentine && row % 2 ? columns - 1 - column : column, row};
}

void circg_i_check_lattice(const struct pose_check *check, const struct stated_array *array,
                           uint32_t columns, circg_point across, circg_point down)
{
    const circg_board *board = check->constraints->board;
    const char *kind = array->is_row ? "row" : "grid";
    uint32_t first = array->parts[0];
    circg_point origin = array->has_origin ? array->origin : check->poses[first].at;
    for (size_t i = 0; i < array->count; i++) {
        uint32_t part = array->parts[i];
        const circg_pose *pose = &check->poses[part];
        circg_point slot = circg_i_array_slot(array, columns, i);
        circg_point wanted = {origin.x + slot.x * across.x + slot.y * down.x,
                              origin.y + slot.x * across.y + slot.y * down.y};
        struct breach breach = {kind, part, i == 0 ? CIRCG_NONE : first, true};
        if (circg_i_distance(pose->at, wanted) > POSITION_TOLERANCE)
            circg_i_tell_breach(
                check, breach, "%s is not in its slot of the %s that starts with %s: (%s, %s)",
                circg_i_part_label(board, part), kind, circg_i_part_label(board, first),
                circg_i_spell_mm(wanted.x).text, circg_i_spell_mm(wanted.y).text);
        else if (array->has_angle && !circg_i_same_angle(pose->angle, array->angle))
            circg_i_tell_breach(check, breach, "%s is turned by %s degrees, but its %s asks for %s",
                                circg_i_part_label(board, part),
                                circg_i_spell_real(pose->angle, 4).text, kind,
                                circg_i_spell_real(array->angle, 4).text);
    }
}
