#include "board/size.h"

#include <inttypes.h>

circg_status circg_i_check_board_count(circg_context *ctx, uint64_t count, const char *things,
                                       uint64_t limit)
{
    if (count <= limit)
        return CIRCG_OK;
    return circg_i_fail(ctx, CIRCG_ERR_LIMIT, "the board has more %s than the limit of %" PRIu64,
                        things, limit);
}

circg_status circg_i_check_board_size(circg_context *ctx, struct board_size size)
{
    TRY(circg_i_check_board_count(ctx, size.pads, "pads", MOST_BOARD_PADS));
    TRY(circg_i_check_board_count(ctx, size.shapes, "pieces of copper and keep-outs",
                                  MOST_BOARD_SHAPES));
    return circg_i_check_board_count(ctx, size.corners, "corners in its shapes and curves",
                                     MOST_BOARD_CORNERS);
}

circg_status circg_i_check_outline_size(circg_context *ctx, uint64_t corners)
{
    return circg_i_check_board_count(ctx, corners, "corners in one shape or outline",
                                     MOST_SHAPE_CORNERS);
}
