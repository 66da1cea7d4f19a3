/* What the calls that change a board share. */
#ifndef CIRCG_BOARD_BUILDER_H
#define CIRCG_BOARD_BUILDER_H

#include "board/board.h"

#define REQUIRE_CHANGEABLE(ctx, board)                                                             \
    REQUIRE(ctx, board);                                                                           \
    REQUIRE_THAT(ctx, atomic_load(&(board)->holders) == 1,                                         \
                 "the board cannot change while a design, a placement or another handle holds it")

static inline bool is_length(int64_t length)
{
    return length >= 0 && length <= FARTHEST;
}

/* Gives the board this many copper layers, with their usual names. A failure is left in its arena.
 */
void circg_i_stack_layers(circg_board *board, uint32_t count);

#endif
