/* The stack of copper layers, and sets of them. */
#include "board/builder.h"
#include "core/text.h"

#include <stdio.h>

layer_set circg_i_layer_bit(uint32_t layer, uint32_t layer_count)
{
    if (layer == 0)
        return CIRCG_ON_FRONT;
    if (layer + 1 >= layer_count)
        return CIRCG_ON_BACK;
    return layer <= MOST_NAMED_INNER_LAYERS ? (layer_set)CIRCG_INNER_LAYER(layer) : ALL_INNER;
}

layer_set circg_i_layer_span(uint32_t one, uint32_t other, uint32_t layer_count)
{
    const uint32_t last = one > other ? one : other;
    layer_set span = 0;
    for (uint32_t layer = one < other ? one : other; layer <= last; layer++)
        span |= circg_i_layer_bit(layer, layer_count);
    return (span & CIRCG_ON_BOTH) == CIRCG_ON_BOTH ? ALL_LAYERS : span;
}

layer_set circg_i_board_layers(const circg_board *board)
{
    if (board->copper_layers <= 2)
        return CIRCG_ON_BOTH;
    const uint32_t inner = board->copper_layers - 2;
    return inner < MOST_NAMED_INNER_LAYERS ? (layer_set)CIRCG_INNER_LAYER(inner + 1) - 1
                                           : ALL_LAYERS;
}

layer_set circg_i_layers_on_board(const circg_board *board, layer_set own, circg_side part_side)
{
    const layer_set inner = own & ALL_INNER;
    layer_set layers = circg_i_sides_on_board(own & CIRCG_ON_BOTH, part_side);
    if (part_side == CIRCG_FRONT || inner == 0 || inner == ALL_INNER)
        return layers | inner;
    const uint32_t count = board->copper_layers;
    for (uint32_t layer = 1; layer + 1 < count; layer++)
        if (inner & circg_i_layer_bit(layer, count))
            layers |= circg_i_layer_bit(count - 1 - layer, count);
    return layers;
}

struct layer_name circg_i_usual_layer_name(uint32_t layer, uint32_t layer_count)
{
    struct layer_name name = {"F.Cu"};
    if (layer > 0 && layer + 1 == layer_count)
        name.text[0] = 'B';
    else if (layer > 0)
        snprintf(name.text, sizeof name.text, "In%u.Cu", (unsigned)layer);
    return name;
}

layer_set circg_i_layers_named(const circg_board *board, const char *pattern)
{
    const uint32_t count = board->copper_layers;
    layer_set layers = 0;
    for (uint32_t i = 0; i < count; i++)
        if (circg_i_wildcards_match(pattern, board->layers[i].name, false) ||
            circg_i_wildcards_match(pattern, circg_i_usual_layer_name(i, count).text, false))
            layers |= circg_i_layer_bit(i, count);
    return layers;
}

void circg_i_stack_layers(circg_board *board, uint32_t count)
{
    if (count == board->copper_layers)
        return;
    struct copper_layer *layers = ARRAY(&board->arena, struct copper_layer, count);
    for (uint32_t i = 0; layers && i < count; i++)
        layers[i].name =
            circg_i_copy_string(&board->arena, circg_i_usual_layer_name(i, count).text);
    if (board->arena.failure != CIRCG_OK)
        return;
    circg_i_deallocate(&board->arena, board->layers);
    board->layers = layers;
    board->copper_layers = count;
}

circg_status circg_board_set_layer(circg_context *ctx, circg_board *board, uint32_t layer,
                                   const char *name, circg_layer_use use)
{
    REQUIRE_CHANGEABLE(ctx, board);
    REQUIRE(ctx, layer < board->copper_layers && name);
    REQUIRE(ctx, use >= CIRCG_LAYER_SIGNAL && use <= CIRCG_LAYER_JUMPER);
    const char *copy = circg_i_copy_string(&board->arena, name);
    if (copy)
        board->layers[layer] = (struct copper_layer){copy, use};
    return circg_i_arena_take_status(ctx, &board->arena);
}
