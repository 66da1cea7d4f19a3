/* What the constraints add to a finished placement: holds, unrouting, and things to know. */
#include "board/placement.h"
#include "constraints/constraints.h"
#include "core/number.h"

static circg_status unroute(circg_context *ctx, const struct constraints *constraints,
                            circg_placement *placement)
{
    const struct circg_board *board = constraints->board;
    bool changes = false;
    for (uint32_t i = 0; i < board->circuit->element_count; i++)
        changes |= circg_i_part_moves(placement, i);
    for (uint32_t i = 0; i < board->copper.count; i++) {
        circg_edit edit = {.kind = CIRCG_EDIT_REMOVE_TRACK, .index = i};
        if (constraints->copper_removed[i])
            TRY(circg_placement_add_edit(ctx, placement, &edit));
        changes |= constraints->copper_removed[i];
    }
    circg_edit edit = {.kind = CIRCG_EDIT_REMOVE_ZONE_FILLS};
    return changes ? circg_placement_add_edit(ctx, placement, &edit) : CIRCG_OK;
}

static circg_status note_stale_fills(circg_context *ctx, circg_placement *placement)
{
    bool moves = false;
    for (uint32_t i = 0; i < placement->board->circuit->element_count; i++)
        moves |= circg_i_part_moves(placement, i);
    if (moves && placement->board->has_zone_fills)
        circg_i_add_note(&placement->arena, &placement->notes, "zone_fills",
                         "the zones are still filled for the old places; fill them anew");
    return circg_i_arena_take_status(ctx, &placement->arena);
}

static circg_status list_stranded_tracks(circg_context *ctx, const struct constraints *constraints,
                                         circg_placement *placement)
{
    const struct circg_board *board = constraints->board;
    for (size_t i = 0; i < constraints->contacts.count; i++) {
        struct contact contact = constraints->contacts.at[i];
        const struct copper *copper = &board->copper.at[contact.copper];
        if (constraints->copper_removed[contact.copper] ||
            !circg_i_part_moves(placement, contact.part))
            continue;
        circg_point at = circg_i_box_middle(circg_i_shape_box(&copper->shape));
        TRY(circg_i_placement_add_miss(
            ctx, placement, "stranded", &contact.part, 1,
            "%s has left behind a %s of %s at (%s, %s)", board->circuit->references[contact.part],
            copper->kind == CIRCG_COPPER_VIA ? "via" : "track",
            copper->net == CIRCG_NONE ? "no net" : board->circuit->net_names[copper->net],
            circg_i_spell_mm(at.x).text, circg_i_spell_mm(at.y).text));
        placement->misses.at[placement->misses.count - 1].at = at;
    }
    return CIRCG_OK;
}

static circg_status list_unknown_mouth(circg_context *ctx, const struct constraints *constraints,
                                       circg_placement *placement, uint32_t index)
{
    const struct part_constraints *part = &constraints->parts[index];
    bool stays = part->hold == CIRCG_HOLD_CONNECTOR;
    const struct mouth *mouth = &part->mouth;
    if (!mouth->side_entry || (mouth->known && !mouth->is_guess) || (part->hold && !stays))
        return CIRCG_OK;
    TRY(circg_i_placement_add_miss(ctx, placement, "connector", &index, 1,
                                   "the mouth of %s %s, so %s",
                                   constraints->board->circuit->references[index],
                                   mouth->known ? "is a guess" : "cannot be told",
                                   stays ? "it stays where it is" : "it may face inward"));
    /* Terminal blocks are nearly always drawn as is the custom. */
    const bool is_likely = mouth->known && mouth->kind == CIRCG_EDGE_PART_TERMINAL_BLOCK;
    circg_i_grade_last_miss(placement, is_likely ? CIRCG_SEVERITY_NOTE : CIRCG_SEVERITY_WARNING,
                            "give its mouth in a connector rule");
    return CIRCG_OK;
}

/* The first region with a limit on height that the part reaches into, or NULL. */
static const struct region *low_region_over(const struct constraints *constraints,
                                            const circg_pose *pose, uint32_t index)
{
    struct transform transform = circg_i_transform_of(pose);
    struct box box = circg_i_part_box(&constraints->board->parts[index]);
    if (circg_i_box_is_empty(box))
        return NULL;
    circg_point corners[4];
    circg_shape extent = circg_i_shape_of_box(circg_i_transform_box(&transform, box), corners);
    for (size_t i = 0; i < constraints->regions.count; i++) {
        const struct region *region = &constraints->regions.at[i];
        if (region->height_limit > 0 && (region->sides & (1U << pose->side)) &&
            circg_i_shapes_overlap(&extent, &region->shape))
            return region;
    }
    return NULL;
}

static circg_status list_unknown_height(circg_context *ctx, const struct constraints *constraints,
                                        circg_placement *placement, uint32_t index)
{
    if (constraints->parts[index].height > 0)
        return CIRCG_OK;
    const struct region *region = low_region_over(constraints, &placement->poses[index], index);
    if (!region)
        return CIRCG_OK;
    return circg_i_placement_add_miss(ctx, placement, "height", &index, 1,
                                      "the height of %s is unknown, and region '%s' allows %s mm",
                                      constraints->board->circuit->references[index], region->name,
                                      circg_i_spell_mm(region->height_limit).text);
}

circg_status circg_i_constraints_settle(circg_context *ctx, const struct constraints *constraints,
                                        circg_placement *placement)
{
    for (uint32_t i = 0; i < constraints->board->circuit->element_count; i++) {
        placement->holds[i] = constraints->parts[i].hold;
        TRY(list_unknown_mouth(ctx, constraints, placement, i));
        TRY(list_unknown_height(ctx, constraints, placement, i));
    }
    placement->opening = constraints->opening;
    TRY(constraints->unroute ? unroute(ctx, constraints, placement)
                             : note_stale_fills(ctx, placement));
    return list_stranded_tracks(ctx, constraints, placement);
}
