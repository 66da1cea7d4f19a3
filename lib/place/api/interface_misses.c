/* What cannot be plugged, pressed, seen or probed as it lies. */
#include "check/checker.h"
#include "core/number.h"
#include "place/api/session.h"
#include "place/terms/terms.h"

struct listing {
    circg_context *ctx;
    struct layout *layout;
    const struct problem *problem;
    circg_placement *placement;
    struct arena scratch;
};

static const char *name_of(const struct listing *listing, uint32_t part)
{
    return circg_i_part_label(listing->problem->constraints->board, part);
}

static bool is_held(const struct listing *listing, uint32_t part)
{
    return listing->problem->units.at[listing->problem->unit_of_part[part]].held;
}

static circg_status list_off_edge(const struct listing *listing, const struct placed *placed)
{
    const struct problem *problem = listing->problem;
    const struct unit *unit = &problem->units.at[placed->unit];
    const struct mouth *mouth = &problem->constraints->parts[unit->part].mouth;
    if (placed->orientation->mouth == NO_MOUTH || !mouth->known)
        return CIRCG_OK;
    const float gap = circg_i_outlook(problem, placed->unit, placed->spot).gap -
                      (float)circg_i_ticks_below(mouth->overhang);
    if (gap <= MM)
        return CIRCG_OK;
    const bool is_antenna = mouth->kind == CIRCG_EDGE_PART_ANTENNA;
    return circg_i_placement_add_miss(
        listing->ctx, listing->placement, is_antenna ? "antenna" : "connector", &unit->part, 1,
        "the %s of %s is %s mm from the edge", is_antenna ? "antenna" : "mouth",
        name_of(listing, unit->part), circg_i_spell_real(gap / MM, 2).text);
}

static bool lies_in(struct listing *listing, uint32_t part, const circg_shape *room,
                    circg_sides sides)
{
    const circg_pose *pose = &listing->placement->poses[part];
    for (circg_side side = CIRCG_FRONT; side <= CIRCG_BACK; side++) {
        const circg_shape *own =
            &listing->problem->constraints->board->parts[part].bodies[pose->side != side];
        const circg_shape body = circg_i_shape_at(&listing->scratch, own, pose);
        if ((sides & (1U << side)) && circg_i_shapes_overlap(&body, room))
            return true;
    }
    return false;
}

static circg_status list_blocked_plug(struct listing *listing, uint32_t connector)
{
    const struct problem *problem = listing->problem;
    struct layout *layout = listing->layout;
    const circg_pose *pose = &listing->placement->poses[connector];
    const struct mouth *mouth = &problem->constraints->parts[connector].mouth;
    const struct box box = circg_i_plug_room(&problem->constraints->board->parts[connector], mouth);
    if (circg_i_box_is_empty(box))
        return CIRCG_OK;
    circg_point corners[4];
    const circg_shape own = circg_i_shape_of_box(box, corners);
    const circg_shape room = circg_i_shape_at(&listing->scratch, &own, pose);
    const circg_sides sides = circg_i_sides_on_board(circg_i_plug_sides(mouth), pose->side);
    const bool is_antenna = mouth->kind == CIRCG_EDGE_PART_ANTENNA;
    const uint32_t unit = problem->unit_of_part[connector];
    const struct rect around =
        circg_i_rect_grown(layout->units[unit].body, circg_i_ticks_above(mouth->plug_room));
    const uint32_t count = circg_i_rects_in(&layout->bodies, around, layout->found);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t parts[] = {connector, problem->units.at[layout->found[i]].part};
        if (layout->found[i] == unit ||
            (is_held(listing, parts[0]) && is_held(listing, parts[1])) ||
            !lies_in(listing, parts[1], &room, sides))
            continue;
        TRY(circg_i_placement_add_miss(
            listing->ctx, listing->placement, is_antenna ? "antenna" : "connector", parts, 2,
            "%s lies %s %s", name_of(listing, parts[1]),
            is_antenna ? "close to the antenna of" : "in the way of the plug for",
            name_of(listing, connector)));
        circg_i_grade_last_miss(
            listing->placement, is_antenna ? CIRCG_SEVERITY_WARNING : CIRCG_SEVERITY_BLOCKER,
            "move one of them, or give a smaller plug_room in a connector rule");
    }
    return circg_i_arena_status(listing->ctx, &listing->scratch);
}

static circg_status list_crowded_probe(const struct listing *listing, const struct placed *placed)
{
    const struct unit *units = listing->problem->units.at;
    struct layout *layout = listing->layout;
    const struct rect around = circg_i_rect_grown(placed->body, (int32_t)(TUNED(probe_pitch) * MM));
    const uint32_t count = circg_i_rects_in(&layout->bodies, around, layout->found);
    for (uint32_t i = 0; i < count; i++) {
        const struct placed *other = &layout->units[layout->found[i]];
        const uint32_t parts[] = {units[placed->unit].part, units[other->unit].part};
        const float shortfall = circg_i_probe_shortfall(placed, other);
        if (other->unit > placed->unit && units[other->unit].handling.is_test_point &&
            !((placed->spot.orientation ^ other->spot.orientation) & ON_BACK) &&
            shortfall > 0.1F * MM && !(is_held(listing, parts[0]) && is_held(listing, parts[1])))
            TRY(circg_i_placement_add_miss(
                listing->ctx, listing->placement, "test_point", parts, 2,
                "%s and %s are %s mm apart, too near for two probes", name_of(listing, parts[0]),
                name_of(listing, parts[1]),
                circg_i_spell_real(TUNED(probe_pitch) - shortfall / MM, 2).text));
    }
    return CIRCG_OK;
}

static circg_status list_hidden_control(const struct listing *listing, uint32_t part)
{
    const struct constraints *constraints = listing->problem->constraints;
    const uint32_t role = constraints->roles->part_roles[part];
    if ((role != CIRCG_PART_ROLE_LED && role != CIRCG_PART_ROLE_SWITCH &&
         role != CIRCG_PART_ROLE_CONNECTOR) ||
        listing->placement->poses[part].side == CIRCG_FRONT ||
        constraints->board->parts[part].pose.side == CIRCG_BACK ||
        constraints->parts[part].sides != CIRCG_ON_BOTH)
        return CIRCG_OK;
    return circg_i_placement_add_miss(listing->ctx, listing->placement, "side", &part, 1,
                                      "%s went to the back for want of room",
                                      name_of(listing, part));
}

static circg_status list_all(struct listing *listing)
{
    for (size_t i = 0; i < listing->problem->units.count; i++) {
        TRY(list_off_edge(listing, &listing->layout->units[i]));
        if (listing->problem->units.at[i].handling.is_test_point)
            TRY(list_crowded_probe(listing, &listing->layout->units[i]));
    }
    for (uint32_t part = 0; part < listing->placement->board->circuit->element_count; part++) {
        TRY(list_blocked_plug(listing, part));
        TRY(list_hidden_control(listing, part));
    }
    return CIRCG_OK;
}

circg_status circg_i_list_interface_misses(circg_context *ctx, struct layout *layout,
                                           circg_placement *placement)
{
    struct listing listing = {ctx, layout, layout->problem, placement, circg_i_arena_open(ctx)};
    const circg_status status = list_all(&listing);
    circg_i_arena_close(&listing.scratch);
    return status;
}
