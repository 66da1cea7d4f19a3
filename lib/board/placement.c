#include "board/placement.h"

circg_status circg_placement_new(circg_context *ctx, const circg_board *board,
                                 circg_placement **out)
{
    REQUIRE(ctx, board && out);
    circg_status status = CIRCG_OK;
    circg_placement *placement = circg_i_handle_new(ctx, sizeof *placement, &status);
    if (!placement)
        return status;
    uint32_t count = board->circuit->element_count;
    placement->board = circg_i_board_retain(board);
    placement->poses = ARRAY(&placement->arena, circg_pose, count);
    placement->holds = ARRAY(&placement->arena, circg_hold, count);
    status = circg_i_arena_status(ctx, &placement->arena);
    if (status != CIRCG_OK) {
        circg_placement_free(placement);
        return status;
    }
    for (uint32_t part = 0; part < count; part++)
        placement->poses[part] = board->parts[part].pose;
    *out = placement;
    return CIRCG_OK;
}

void circg_placement_free(circg_placement *placement)
{
    if (!placement)
        return;
    circg_board_free(placement->board);
    circg_i_arena_close(&placement->arena);
}

static uint32_t part_count_of(const circg_placement *placement)
{
    return placement->board->circuit->element_count;
}

circg_status circg_placement_set_pose(circg_context *ctx, circg_placement *placement, uint32_t part,
                                      const circg_pose *pose)
{
    REQUIRE(ctx, placement && part < part_count_of(placement) && circg_i_pose_is_valid(pose));
    placement->poses[part] = circg_i_normal_pose(pose);
    return CIRCG_OK;
}

circg_status circg_placement_set_poses(circg_context *ctx, circg_placement *placement,
                                       const circg_pose *poses, size_t count)
{
    REQUIRE(ctx, placement && count == part_count_of(placement) && (poses || count == 0));
    for (size_t part = 0; part < count; part++)
        REQUIRE(ctx, circg_i_pose_is_valid(&poses[part]));
    for (size_t part = 0; part < count; part++)
        placement->poses[part] = circg_i_normal_pose(&poses[part]);
    return CIRCG_OK;
}

static bool is_valid_copper(const circg_board *board, const circg_edit *edit, size_t point_count)
{
    return edit->owner < board->circuit->net_count && circg_i_shape_is_valid(&edit->shape) &&
           edit->shape.point_count == point_count && edit->shape.radius > 0;
}

static bool is_valid_edit(const circg_board *board, const circg_edit *edit)
{
    switch (edit->kind) {
    case CIRCG_EDIT_MOVE_TEXT:
        return edit->owner < board->circuit->element_count &&
               edit->index < board->parts[edit->owner].texts.count &&
               circg_i_pose_is_valid(&edit->pose);
    case CIRCG_EDIT_MOVE_GROUP:
        return edit->owner < board->groups.count && circg_i_pose_is_valid(&edit->pose);
    case CIRCG_EDIT_REMOVE_TRACK:
        return edit->index < board->copper.count &&
               board->copper.at[edit->index].kind != CIRCG_COPPER_DRAWING;
    case CIRCG_EDIT_DRAW_OUTLINE:
        return circg_i_shape_is_valid(&edit->shape) && circg_i_shape_area(&edit->shape) > 0;
    case CIRCG_EDIT_ADD_ZONE:
        return edit->owner < board->circuit->net_count && edit->index < board->copper_layers &&
               circg_i_shape_is_valid(&edit->shape) && circg_i_ring_count(&edit->shape) == 1 &&
               edit->shape.radius == 0 && circg_i_shape_area(&edit->shape) > 0;
    case CIRCG_EDIT_ADD_TRACK:
        return is_valid_copper(board, edit, 2) && edit->index < board->copper_layers;
    case CIRCG_EDIT_ADD_VIA:
        return is_valid_copper(board, edit, 1) && edit->index > 0 &&
               edit->index < 2 * edit->shape.radius;
    case CIRCG_EDIT_SWAP_PINS:
        return circg_i_may_swap_pins(board->circuit, edit->owner, edit->index);
    default:
        return edit->kind == CIRCG_EDIT_REMOVE_ZONE_FILLS;
    }
}

circg_status circg_placement_add_edit(circg_context *ctx, circg_placement *placement,
                                      const circg_edit *edit)
{
    REQUIRE(ctx, placement && edit && edit->reserved == 0 && is_valid_edit(placement->board, edit));
    circg_edit copy = {.kind = edit->kind};
    if (edit->kind == CIRCG_EDIT_MOVE_TEXT || edit->kind == CIRCG_EDIT_MOVE_GROUP) {
        copy.owner = edit->owner;
        copy.pose = circg_i_normal_pose(&edit->pose);
    }
    if (edit->kind == CIRCG_EDIT_MOVE_TEXT || edit->kind == CIRCG_EDIT_REMOVE_TRACK)
        copy.index = edit->index;
    if (edit->kind == CIRCG_EDIT_DRAW_OUTLINE)
        copy.shape = circg_i_shape_flatten(&placement->arena, &edit->shape);
    const bool adds_shape = circg_i_adds_copper(edit) || edit->kind == CIRCG_EDIT_ADD_ZONE;
    if (adds_shape || edit->kind == CIRCG_EDIT_SWAP_PINS) {
        copy.owner = edit->owner;
        copy.index = edit->index;
    }
    if (adds_shape)
        copy.shape = circg_i_shape_copy(&placement->arena, &edit->shape);
    if (placement->arena.failure == CIRCG_OK)
        PUSH(&placement->arena, placement->edits, copy);
    return circg_i_arena_take_status(ctx, &placement->arena);
}

bool circg_i_add_finding(struct arena *arena, finding_vector *findings,
                         const circg_finding *finding)
{
    circg_finding copy = *finding;
    copy.kind = circg_i_copy_string(arena, finding->kind);
    copy.message = circg_i_copy_string(arena, finding->message);
    copy.parts = circg_i_duplicate(arena, finding->parts, finding->part_count, sizeof *copy.parts);
    return copy.kind && copy.message && copy.parts && PUSH(arena, *findings, copy);
}

void circg_i_add_note(struct arena *arena, finding_vector *notes, const char *kind,
                      const char *message)
{
    circg_i_add_finding(arena, notes, &(circg_finding){.kind = kind, .message = message});
}

circg_status circg_i_placement_add_term(circg_context *ctx, circg_placement *placement,
                                        const char *name, double before, double after)
{
    const char *copy = circg_i_copy_string(&placement->arena, name);
    if (copy)
        PUSH(&placement->arena, placement->terms, (circg_score_term){copy, before, after});
    return circg_i_arena_take_status(ctx, &placement->arena);
}

circg_status circg_i_placement_carry_groups(circg_context *ctx, circg_placement *placement)
{
    const circg_board *board = placement->board;
    bool *seen = ARRAY(&placement->arena, bool, board->groups.count);
    circg_status status = circg_i_arena_take_status(ctx, &placement->arena);
    for (uint32_t part = 0; status == CIRCG_OK && part < part_count_of(placement); part++) {
        uint32_t group = board->parts[part].group;
        if (group == CIRCG_NONE || seen[group])
            continue;
        seen[group] = true;
        circg_edit edit = {.kind = CIRCG_EDIT_MOVE_GROUP,
                           .owner = group,
                           .pose =
                               circg_i_motion(&board->parts[part].pose, &placement->poses[part])};
        if (circg_i_part_moves(placement, part))
            status = circg_placement_add_edit(ctx, placement, &edit);
    }
    circg_i_deallocate(&placement->arena, seen);
    return status;
}

circg_status circg_placement_board(circg_context *ctx, const circg_placement *placement,
                                   const circg_board **out)
{
    REQUIRE(ctx, placement && out);
    *out = placement->board;
    return CIRCG_OK;
}

circg_status circg_placement_poses(circg_context *ctx, const circg_placement *placement,
                                   const circg_pose **out, size_t *count)
{
    REQUIRE(ctx, placement && out && count);
    *out = placement->poses;
    *count = part_count_of(placement);
    return CIRCG_OK;
}

circg_status circg_placement_moves(circg_context *ctx, const circg_placement *placement,
                                   circg_move *out, size_t capacity, size_t *count)
{
    REQUIRE(ctx, placement && count && (out || capacity == 0));
    *count = 0;
    for (uint32_t part = 0; part < part_count_of(placement); part++) {
        if (!circg_i_part_moves(placement, part))
            continue;
        if (*count < capacity)
            out[*count] = (circg_move){.part = part, .pose = placement->poses[part]};
        ++*count;
    }
    return CIRCG_OK;
}

circg_status circg_placement_holds(circg_context *ctx, const circg_placement *placement,
                                   const circg_hold **out, size_t *count)
{
    REQUIRE(ctx, placement && out && count);
    *out = placement->holds;
    *count = part_count_of(placement);
    return CIRCG_OK;
}

circg_status circg_placement_edits(circg_context *ctx, const circg_placement *placement,
                                   const circg_edit **out, size_t *count)
{
    REQUIRE(ctx, placement && out && count);
    *out = placement->edits.at;
    *count = placement->edits.count;
    return CIRCG_OK;
}

circg_status circg_placement_notes(circg_context *ctx, const circg_placement *placement,
                                   const circg_finding **out, size_t *count)
{
    REQUIRE(ctx, placement && out && count);
    *out = placement->notes.at;
    *count = placement->notes.count;
    return CIRCG_OK;
}

circg_status circg_placement_terms(circg_context *ctx, const circg_placement *placement,
                                   const circg_score_term **out, size_t *count)
{
    REQUIRE(ctx, placement && out && count);
    *out = placement->terms.at;
    *count = placement->terms.count;
    return CIRCG_OK;
}

circg_status circg_placement_stop(circg_context *ctx, const circg_placement *placement,
                                  circg_stop *out)
{
    REQUIRE(ctx, placement && out);
    *out = placement->stop;
    return CIRCG_OK;
}
