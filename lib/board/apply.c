/* Carrying out a placement, on a copy of its board. */
#include "board/placement.h"

/* The copy owns its points, so they can be mapped where they are. */
static void carry(const circg_board *board, circg_shape *shape, circg_sides *sides,
                  layer_set *inner, const circg_pose *motion)
{
    struct transform transform = circg_i_transform_of(motion);
    circg_i_shape_transform(shape, &transform, (circg_point *)shape->points);
    *sides = circg_i_sides_on_board(*sides, motion->side);
    *inner = circg_i_layers_on_board(board, *inner, motion->side);
}

static void carry_groups(circg_board *board, const circg_pose *motions)
{
    for (size_t i = 0; i < board->copper.count; i++) {
        struct copper *copper = &board->copper.at[i];
        if (copper->group == CIRCG_NONE)
            continue;
        const circg_pose *motion = &motions[copper->group];
        carry(board, &copper->shape, &copper->sides, &copper->inner, motion);
        copper->mask_sides = circg_i_sides_on_board(copper->mask_sides, motion->side);
    }
    for (size_t i = 0; i < board->keepouts.count; i++) {
        struct keepout *keepout = &board->keepouts.at[i];
        if (keepout->group != CIRCG_NONE)
            carry(board, &keepout->shape, &keepout->sides, &keepout->inner,
                  &motions[keepout->group]);
    }
    for (size_t i = 0; i < board->zones.count; i++) {
        struct zone *zone = &board->zones.at[i];
        if (zone->group != CIRCG_NONE)
            carry(board, &zone->shape, &zone->sides, &zone->inner, &motions[zone->group]);
    }
}

static void add_copper(const circg_placement *placement, circg_board *board)
{
    for (size_t i = 0; i < placement->edits.count; i++) {
        const circg_edit *edit = &placement->edits.at[i];
        if (circg_i_adds_copper(edit))
            PUSH(&board->arena, board->copper,
                 circg_i_new_copper(board, circg_i_shape_copy(&board->arena, &edit->shape),
                                    edit->owner, edit->index,
                                    edit->kind == CIRCG_EDIT_ADD_VIA ? edit->index : 0));
        if (edit->kind == CIRCG_EDIT_ADD_ZONE &&
            PUSH(&board->arena, board->zones, circg_i_new_zone(board, edit)))
            board->zones.at[board->zones.count - 1].shape =
                circg_i_shape_copy(&board->arena, &edit->shape);
    }
}

static void carry_out(struct arena *scratch, const circg_placement *placement, circg_board *board)
{
    circg_pose *motions = ARRAY(scratch, circg_pose, board->groups.count);
    bool *removed = ARRAY(scratch, bool, board->copper.count);
    if (!motions || !removed)
        return;
    board->lineage = circg_i_lineage_of(placement->board);
    for (size_t i = 0; i < board->copper.count; i++)
        board->copper.at[i].serial = circg_i_serial_of(placement->board, i);
    for (uint32_t part = 0; part < board->circuit->element_count; part++)
        board->parts[part].pose = placement->poses[part];
    for (size_t i = 0; i < placement->edits.count; i++) {
        const circg_edit *edit = &placement->edits.at[i];
        if (edit->kind == CIRCG_EDIT_MOVE_TEXT) {
            board->parts[edit->owner].texts.at[edit->index].pose = edit->pose;
        } else if (edit->kind == CIRCG_EDIT_MOVE_GROUP) {
            motions[edit->owner] = edit->pose;
        } else if (edit->kind == CIRCG_EDIT_REMOVE_TRACK) {
            removed[edit->index] = true;
        } else if (edit->kind == CIRCG_EDIT_REMOVE_ZONE_FILLS) {
            board->has_zone_fills = false;
        } else if (edit->kind == CIRCG_EDIT_DRAW_OUTLINE) {
            board->outline = circg_i_shape_copy(&board->arena, &edit->shape);
            board->outline_problem = NULL;
        }
    }
    carry_groups(board, motions);
    size_t kept = 0;
    for (size_t i = 0; i < board->copper.count; i++)
        if (!removed[i])
            board->copper.at[kept++] = board->copper.at[i];
    board->copper.count = kept;
    add_copper(placement, board);
}

circg_status circg_placement_apply(circg_context *ctx, const circg_placement *placement,
                                   circg_board **out)
{
    REQUIRE(ctx, placement && out);
    TRY(circg_i_progress(ctx, "applying a placement", 0, 1));
    circg_board *board = NULL;
    TRY(circg_i_board_copy(ctx, placement->board, &board));
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    carry_out(&scratch, placement, board);
    circg_status status = circg_i_arena_status(ctx, &scratch);
    circg_i_arena_close(&scratch);
    if (status == CIRCG_OK)
        status = circg_i_arena_status(ctx, &board->arena);
    if (status == CIRCG_OK)
        status = circg_i_apply_pin_swaps(ctx, placement, board);
    if (status == CIRCG_OK)
        *out = board;
    else
        circg_board_free(board);
    return status;
}
