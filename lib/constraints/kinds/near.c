/* `near`: the greatest distance between two parts or pins, as pairs of sets of points. */
#include "constraints/kind.h"
#include "core/number.h"

#include <math.h>
#include <string.h>

/* By the pad's name, so that a pad with no net can be meant too, or else by the pin's function. */
static bool is_meant(const circg_circuit *circuit, const struct pad *pad, const char *name,
                     bool by_function)
{
    if (by_function)
        return pad->pin != CIRCG_NONE && strcmp(circuit->pin_functions[pad->pin], name) == 0;
    return !name || strcmp(pad->name, name) == 0;
}

static circg_status find_anchor(struct resolver *resolver, const struct rule *rule, uint32_t index,
                                const char *name, struct anchor *anchor)
{
    const circg_circuit *circuit = resolver->board->circuit;
    const struct part *part = &resolver->board->parts[index];
    circg_point *points = ARRAY(&resolver->out->arena, circg_point, part->pads.count + 1);
    if (!points)
        return circg_i_arena_status(resolver->ctx, &resolver->out->arena);
    *anchor = (struct anchor){.part = index, .pin = CIRCG_NONE, .points = points};
    for (int pass = 0; pass < (name ? 2 : 1) && anchor->point_count == 0; pass++) {
        for (size_t i = 0; i < part->pads.count; i++) {
            if (!is_meant(circuit, &part->pads.at[i], name, pass == 1))
                continue;
            if (name && anchor->point_count == 0)
                anchor->pin = part->pads.at[i].pin;
            points[anchor->point_count++] = part->pads.at[i].at;
        }
    }
    if (anchor->point_count > 0)
        return CIRCG_OK;
    if (name && !resolver->is_baseline)
        return circg_i_fail(resolver->ctx, CIRCG_ERR_INPUT, "%srule 'near': %s has no pin '%s'",
                            rule->origin, circuit->references[index], name);
    anchor->point_count = 1; /* A part with no pads counts by its origin. */
    return CIRCG_OK;
}

static circg_status add_nearness(struct resolver *resolver, const struct rule *rule, uint32_t part)
{
    uint32_t partner = CIRCG_NONE;
    TRY(circg_i_select_partner(resolver->ctx, &resolver->scope, rule, part, &partner));
    if (partner == CIRCG_NONE || partner == part)
        return CIRCG_OK;
    struct nearness nearness = {.distance = rule->length};
    TRY(find_anchor(resolver, rule, part, rule->pin, &nearness.ends[0]));
    TRY(find_anchor(resolver, rule, partner, rule->to_pin, &nearness.ends[1]));
    PUSH(&resolver->out->arena, resolver->out->nearness, nearness);
    return circg_i_arena_status(resolver->ctx, &resolver->out->arena);
}

static circg_status apply_near(struct resolver *resolver, const struct rule *rule)
{
    for (size_t i = 0; i < resolver->selection.count; i++)
        TRY(add_nearness(resolver, rule, resolver->selection.at[i]));
    return CIRCG_OK;
}

int64_t circg_i_nearness_distance(const struct nearness *nearness, circg_pose first,
                                  circg_pose second)
{
    const struct anchor *ends = nearness->ends;
    struct transform transforms[2] = {circg_i_transform_of(&first), circg_i_transform_of(&second)};
    double least = INFINITY;
    for (size_t i = 0; i < ends[0].point_count; i++) {
        circg_point from = circg_i_transform(&transforms[0], ends[0].points[i]);
        for (size_t k = 0; k < ends[1].point_count; k++) {
            circg_point to = circg_i_transform(&transforms[1], ends[1].points[k]);
            least = fmin(least, circg_i_distance(from, to));
        }
    }
    return circg_i_round(least);
}

static void check_nearness(const struct pose_check *check)
{
    const struct constraints *constraints = check->constraints;
    for (size_t i = 0; i < constraints->nearness.count; i++) {
        const struct nearness *nearness = &constraints->nearness.at[i];
        uint32_t one = nearness->ends[0].part;
        uint32_t other = nearness->ends[1].part;
        int64_t distance =
            circg_i_nearness_distance(nearness, check->poses[one], check->poses[other]);
        if (distance > nearness->distance + TOUCH_TOLERANCE)
            circg_i_tell_breach(check, (struct breach){"near", one, other, true},
                                "%s is %s mm from %s, but must be within %s mm",
                                circg_i_part_label(constraints->board, one),
                                circg_i_spell_scaled(distance / 1000, 3).text,
                                circg_i_part_label(constraints->board, other),
                                circg_i_spell_mm(nearness->distance).text);
    }
}

const struct constraint_kind circg_i_near_kind = {.apply = apply_near, .check = check_nearness};
