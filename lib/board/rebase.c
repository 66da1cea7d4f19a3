/* Summing up a chain of placements, each of the board that the one before made. */
#include "board/placement.h"

#include <string.h>

static circg_status move_texts(circg_context *ctx, circg_placement *sum, const circg_board *last)
{
    for (uint32_t part = 0; part < last->circuit->element_count; part++) {
        const struct part *before = &sum->board->parts[part];
        const struct part *after = &last->parts[part];
        for (uint32_t i = 0; i < before->texts.count && i < after->texts.count; i++) {
            circg_edit edit = {.kind = CIRCG_EDIT_MOVE_TEXT,
                               .owner = part,
                               .index = i,
                               .pose = after->texts.at[i].pose};
            if (!circg_i_same_pose(&before->texts.at[i].pose, &edit.pose))
                TRY(circg_placement_add_edit(ctx, sum, &edit));
        }
    }
    return CIRCG_OK;
}

/* What is left of the copper keeps its order. */
static circg_status remove_tracks(circg_context *ctx, circg_placement *sum, const circg_board *last)
{
    size_t kept = 0;
    for (uint32_t i = 0; i < sum->board->copper.count; i++) {
        if (kept < last->copper.count &&
            circg_i_serial_of(last, kept) == circg_i_serial_of(sum->board, i))
            kept++;
        else
            TRY(circg_placement_add_edit(
                ctx, sum, &(circg_edit){.kind = CIRCG_EDIT_REMOVE_TRACK, .index = i}));
    }
    return CIRCG_OK;
}

static uint32_t first_layer(const circg_board *board, layer_set layers)
{
    uint32_t layer = 0;
    while (layer < board->copper_layers &&
           !(circg_i_layer_bit(layer, board->copper_layers) & layers))
        layer++;
    return layer;
}

static circg_status add_tracks(circg_context *ctx, circg_placement *sum, const circg_board *last)
{
    for (size_t i = 0; i < last->copper.count; i++) {
        const struct copper *copper = &last->copper.at[i];
        if (circg_i_serial_of(last, i) != 0 || copper->kind == CIRCG_COPPER_DRAWING)
            continue;
        const bool is_via = copper->kind == CIRCG_COPPER_VIA;
        const circg_edit edit = {.kind = is_via ? CIRCG_EDIT_ADD_VIA : CIRCG_EDIT_ADD_TRACK,
                                 .owner = copper->net,
                                 .index = is_via ? (uint32_t)copper->drill
                                                 : first_layer(last, copper->sides | copper->inner),
                                 .shape = copper->shape};
        TRY(circg_placement_add_edit(ctx, sum, &edit));
    }
    return CIRCG_OK;
}

static circg_status add_zones(circg_context *ctx, circg_placement *sum, const circg_board *last)
{
    for (size_t i = sum->board->zones.count; i < last->zones.count; i++) {
        const struct zone *zone = &last->zones.at[i];
        const circg_edit edit = {.kind = CIRCG_EDIT_ADD_ZONE,
                                 .owner = zone->net,
                                 .index = first_layer(last, zone->sides | zone->inner),
                                 .shape = zone->shape};
        TRY(circg_placement_add_edit(ctx, sum, &edit));
    }
    return CIRCG_OK;
}

static bool has_new_outline(const circg_board *first, const circg_board *last)
{
    size_t count = last->outline.point_count;
    return count > 0 &&
           (count != first->outline.point_count ||
            memcmp(first->outline.points, last->outline.points, count * sizeof(circg_point)) != 0);
}

static circg_status note_changes(circg_context *ctx, circg_placement *sum, const circg_board *last)
{
    for (uint32_t part = 0; part < last->circuit->element_count; part++)
        sum->poses[part] = last->parts[part].pose;
    TRY(circg_i_placement_carry_groups(ctx, sum));
    TRY(circg_i_add_pin_swaps(ctx, sum, last->circuit->pin_nets));
    TRY(move_texts(ctx, sum, last));
    TRY(remove_tracks(ctx, sum, last));
    TRY(add_tracks(ctx, sum, last));
    TRY(add_zones(ctx, sum, last));
    if (sum->board->has_zone_fills && !last->has_zone_fills)
        TRY(circg_placement_add_edit(ctx, sum,
                                     &(circg_edit){.kind = CIRCG_EDIT_REMOVE_ZONE_FILLS}));
    if (has_new_outline(sum->board, last))
        TRY(circg_placement_add_edit(
            ctx, sum, &(circg_edit){.kind = CIRCG_EDIT_DRAW_OUTLINE, .shape = last->outline}));
    return CIRCG_OK;
}

static circg_status sum_up(circg_context *ctx, circg_placement *sum,
                           const circg_placement *placement)
{
    circg_board *last = NULL;
    TRY(circg_placement_apply(ctx, placement, &last));
    const circg_status status = note_changes(ctx, sum, last);
    circg_board_free(last);
    return status;
}

static circg_status copy_changes(circg_context *ctx, circg_placement *copy,
                                 const circg_placement *placement)
{
    memcpy(copy->poses, placement->poses,
           copy->board->circuit->element_count * sizeof *copy->poses);
    for (size_t i = 0; i < placement->edits.count; i++)
        TRY(circg_placement_add_edit(ctx, copy, &placement->edits.at[i]));
    return CIRCG_OK;
}

circg_status circg_i_placement_rebase(circg_context *ctx, const circg_placement *placement,
                                      const circg_board *board, circg_placement **out)
{
    const circg_board *own = placement->board;
    const bool is_later = own->lineage == circg_i_lineage_of(board);
    if (own->circuit->element_count != board->circuit->element_count ||
        own->circuit->pin_count != board->circuit->pin_count ||
        (!is_later && circg_i_board_fingerprint(own) != circg_i_board_fingerprint(board)))
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "the placement is for another board");
    circg_placement *sum = NULL;
    TRY(circg_placement_new(ctx, board, &sum));
    const circg_status status = (is_later ? sum_up : copy_changes)(ctx, sum, placement);
    if (status == CIRCG_OK)
        *out = sum;
    else
        circg_placement_free(sum);
    return status;
}
