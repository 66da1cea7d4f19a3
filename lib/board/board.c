/* Sharing, copying and reading a board. */
#include "board/board.h"

circg_board *circg_i_board_retain(const circg_board *board)
{
    circg_board *shared = (circg_board *)board; /* While it is shared, only the count changes. */
    atomic_fetch_add(&shared->holders, 1);
    return shared;
}

circg_status circg_board_retain(circg_context *ctx, const circg_board *board, circg_board **out)
{
    REQUIRE(ctx, board && out);
    *out = circg_i_board_retain(board);
    return CIRCG_OK;
}

void circg_board_free(circg_board *board)
{
    if (!board || atomic_fetch_sub(&board->holders, 1) != 1)
        return;
    circg_circuit_free(board->circuit);
    circg_i_arena_close(&board->arena);
}

struct box circg_i_part_box(const struct part *part)
{
    struct box box =
        circg_i_box_union(circg_i_shape_box(&part->bodies[0]), circg_i_shape_box(&part->bodies[1]));
    for (size_t i = 0; i < part->pads.count; i++)
        box = circg_i_box_union(box, circg_i_shape_box(&part->pads.at[i].shape));
    return box;
}

struct box circg_i_text_box(const struct text *text)
{
    const struct transform transform = circg_i_transform_of(&text->pose);
    return circg_i_transform_box(&transform, (struct box){-text->width / 2, -text->height / 2,
                                                          text->width / 2, text->height / 2});
}

/* Gives a vector that was copied by assignment its own items, or none if the arena fails. */
#define DETACH(arena, vector)                                                                      \
    do {                                                                                           \
        (vector).at = (vector).count ? circg_i_duplicate((arena), (vector).at, (vector).count,     \
                                                         sizeof *(vector).at)                      \
                                     : NULL;                                                       \
        (vector).capacity = (vector).count = (vector).at ? (vector).count : 0;                     \
    } while (0)

#define DETACH_WITH_SHAPES(arena, vector)                                                          \
    do {                                                                                           \
        DETACH(arena, vector);                                                                     \
        for (size_t item = 0; item < (vector).count; item++)                                       \
            (vector).at[item].shape = circg_i_shape_copy((arena), &(vector).at[item].shape);       \
    } while (0)

static void detach_part(struct arena *arena, struct part *part)
{
    for (size_t side = 0; side < 2; side++)
        part->bodies[side] = circg_i_shape_copy(arena, &part->bodies[side]);
    DETACH_WITH_SHAPES(arena, part->pads);
    DETACH_WITH_SHAPES(arena, part->keepouts);
    DETACH_WITH_SHAPES(arena, part->copper);
    DETACH(arena, part->texts);
    for (size_t i = 0; i < part->pads.count; i++) {
        struct pad *pad = &part->pads.at[i];
        pad->name = circg_i_copy_string(arena, pad->name);
        pad->hole = circg_i_shape_copy(arena, &pad->hole);
    }
}

static void detach_board(circg_board *board)
{
    struct arena *arena = &board->arena;
    const circg_circuit *circuit = board->circuit;
    board->parts =
        circg_i_duplicate(arena, board->parts, circuit->element_count, sizeof *board->parts);
    for (uint32_t part = 0; board->parts && part < circuit->element_count; part++)
        detach_part(arena, &board->parts[part]);
    board->class_of_net =
        circg_i_duplicate(arena, board->class_of_net, circuit->net_count, sizeof(uint32_t));
    board->outline = circg_i_shape_copy(arena, &board->outline);
    if (board->outline_problem)
        board->outline_problem = circg_i_copy_string(arena, board->outline_problem);
    DETACH_WITH_SHAPES(arena, board->keepouts);
    DETACH_WITH_SHAPES(arena, board->copper);
    DETACH_WITH_SHAPES(arena, board->areas);
    DETACH(arena, board->net_classes);
    DETACH(arena, board->groups);
    DETACH(arena, board->markings);
    DETACH(arena, board->unread_rules);
    for (size_t i = 0; i < board->unread_rules.count; i++)
        board->unread_rules.at[i] = circg_i_copy_string(arena, board->unread_rules.at[i]);
    for (size_t i = 0; i < board->net_classes.count; i++)
        board->net_classes.at[i].name = circg_i_copy_string(arena, board->net_classes.at[i].name);
    for (size_t i = 0; i < board->groups.count; i++)
        board->groups.at[i].name = circg_i_copy_string(arena, board->groups.at[i].name);
    for (size_t i = 0; i < board->areas.count; i++) {
        board->areas.at[i].name = circg_i_copy_string(arena, board->areas.at[i].name);
        board->areas.at[i].members = circg_i_copy_string(arena, board->areas.at[i].members);
    }
}

circg_status circg_i_board_copy(circg_context *ctx, const circg_board *board, circg_board **out)
{
    circg_status status = CIRCG_OK;
    circg_board *copy = circg_i_handle_new(ctx, sizeof *copy, &status);
    if (!copy)
        return status;
    /* Member by member, since another thread may be changing the count of holders. */
    atomic_init(&copy->holders, 1);
    copy->circuit = circg_i_circuit_retain(board->circuit);
    copy->parts = board->parts;
    copy->size = board->size;
    copy->outline = board->outline;
    copy->outline_problem = board->outline_problem;
    copy->copper_layers = board->copper_layers;
    copy->edge_clearance = board->edge_clearance;
    copy->hole_clearance = board->hole_clearance;
    copy->hole_to_hole = board->hole_to_hole;
    copy->net_classes = board->net_classes;
    copy->class_of_net = board->class_of_net;
    copy->keepouts = board->keepouts;
    copy->copper = board->copper;
    copy->groups = board->groups;
    copy->areas = board->areas;
    copy->markings = board->markings;
    copy->unread_rules = board->unread_rules;
    copy->has_zone_fills = board->has_zone_fills;
    detach_board(copy);
    status = circg_i_arena_status(ctx, &copy->arena);
    if (status == CIRCG_OK)
        *out = copy;
    else
        circg_board_free(copy);
    return status;
}

circg_status circg_board_circuit(circg_context *ctx, const circg_board *board,
                                 const circg_circuit **out)
{
    REQUIRE(ctx, board && out);
    *out = board->circuit;
    return CIRCG_OK;
}

circg_status circg_board_get_setting(circg_context *ctx, const circg_board *board,
                                     circg_board_setting setting, int64_t *out)
{
    REQUIRE(ctx, board && out);
    const int64_t values[] = {[CIRCG_BOARD_COPPER_LAYERS] = board->copper_layers,
                              [CIRCG_BOARD_EDGE_CLEARANCE] = board->edge_clearance,
                              [CIRCG_BOARD_HOLE_CLEARANCE] = board->hole_clearance,
                              [CIRCG_BOARD_HOLE_TO_HOLE] = board->hole_to_hole};
    REQUIRE(ctx, setting >= 0 && (size_t)setting < COUNT_OF(values));
    *out = values[setting];
    return CIRCG_OK;
}
