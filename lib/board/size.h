/* How much a board may hold; docs/limits.md states it.
 *
 * A few bytes of a file can stand for thousands of corners, as a curve or as one more copy of a
 * package. So readers count what they draw, and stop before it is all in memory. */
#ifndef CIRCG_BOARD_SIZE_H
#define CIRCG_BOARD_SIZE_H

#include "core/context.h"

enum {
    MOST_BOARD_PARTS = 200000,
    MOST_BOARD_PADS = 1000000,
    MOST_BOARD_SHAPES = 2000000,
    MOST_BOARD_CORNERS = 10000000,
    MOST_SHAPE_CORNERS = 200000,
    MOST_NET_CLASSES = 10000,
    MOST_LAYERS = 256,
    MOST_AREAS = 10000,
    MOST_CUSTOM_RULES = 1000
};

struct board_size {
    uint64_t pads;
    uint64_t shapes; /* Pieces of copper, keep-outs and markings. */
    uint64_t corners;
};

static inline bool circg_i_board_size_fits(struct board_size size)
{
    return size.pads <= MOST_BOARD_PADS && size.shapes <= MOST_BOARD_SHAPES &&
           size.corners <= MOST_BOARD_CORNERS;
}

/* Each gives CIRCG_ERR_LIMIT past a limit, with a message that lacks file and line. */
circg_status circg_i_check_board_size(circg_context *ctx, struct board_size size);
circg_status circg_i_check_board_count(circg_context *ctx, uint64_t count, const char *things,
                                       uint64_t limit);
circg_status circg_i_check_outline_size(circg_context *ctx, uint64_t corners);

#endif
