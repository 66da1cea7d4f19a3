/* Sharing, copying and reading a board. */
#include "board/board.h"

#include <stddef.h>
#include <string.h>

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

circg_shape circg_i_via_hole(const struct copper *copper)
{
    if (copper->kind != CIRCG_COPPER_VIA || copper->shape.point_count != 1)
        return (circg_shape){0};
    /* A drill is seldom more than half as wide as its via. */
    circg_shape hole = copper->shape;
    hole.radius = (copper->drill > 0 ? copper->drill : hole.radius) / 2;
    return hole;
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

#define DETACH_NAMES(arena, vector, name)                                                          \
    for (size_t item = 0; item < (vector).count; item++)                                           \
    (vector).at[item].name = circg_i_copy_string((arena), (vector).at[item].name)

static void detach_part(struct arena *arena, struct part *part)
{
    for (size_t side = 0; side < 2; side++)
        part->bodies[side] = circg_i_shape_copy(arena, &part->bodies[side]);
    DETACH_WITH_SHAPES(arena, part->pads);
    DETACH_WITH_SHAPES(arena, part->keepouts);
    DETACH_WITH_SHAPES(arena, part->copper);
    DETACH_WITH_SHAPES(arena, part->zones);
    DETACH_NAMES(arena, part->zones, name);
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
    DETACH_WITH_SHAPES(arena, board->zones);
    DETACH(arena, board->custom_rules);
    DETACH(arena, board->groups);
    DETACH(arena, board->markings);
    DETACH(arena, board->unread_rules);
    for (size_t i = 0; i < board->unread_rules.count; i++)
        board->unread_rules.at[i] = circg_i_copy_string(arena, board->unread_rules.at[i]);
    DETACH_NAMES(arena, board->net_classes, name);
    DETACH_NAMES(arena, board->groups, name);
    DETACH_NAMES(arena, board->areas, name);
    DETACH_NAMES(arena, board->areas, members);
    DETACH_NAMES(arena, board->zones, name);
    DETACH_NAMES(arena, board->custom_rules, name);
    DETACH_NAMES(arena, board->custom_rules, condition);
    board->layers =
        circg_i_duplicate(arena, board->layers, board->copper_layers, sizeof *board->layers);
    for (uint32_t i = 0; board->layers && i < board->copper_layers; i++)
        board->layers[i].name = circg_i_copy_string(arena, board->layers[i].name);
}

circg_status circg_i_board_copy(circg_context *ctx, const circg_board *board, circg_board **out)
{
    circg_status status = CIRCG_OK;
    circg_board *copy = circg_i_handle_new(ctx, sizeof *copy, &status);
    if (!copy)
        return status;
    /* Not as a whole, since another thread may be changing the count of holders. */
    const size_t start = offsetof(circg_board, circuit);
    memcpy((char *)copy + start, (const char *)board + start, sizeof *copy - start);
    atomic_init(&copy->holders, 1);
    circg_i_circuit_retain(copy->circuit);
    copy->lineage = 0;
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
