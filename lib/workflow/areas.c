/* Cutting a board by the area of its parts. */
#include <circgraph/workflow.h>

#include "board/board.h"

#include <math.h>

static int64_t square_mm_around(const circg_shape *body)
{
    if (body->point_count == 0)
        return 0;
    const struct box box = circg_i_shape_box(body);
    return (int64_t)ceil((double)(box.right - box.left) * (double)(box.bottom - box.top) /
                         (double)(CIRCG_MM * CIRCG_MM));
}

circg_status circg_cutting_size_by_area(circg_context *ctx, circg_cutting *cutting,
                                        const circg_board *board)
{
    REQUIRE(ctx, cutting && board);
    const uint32_t count = board->circuit->element_count;
    struct arena scratch = circg_i_arena_open(ctx);
    int64_t *areas = ARRAY(&scratch, int64_t, count);
    for (uint32_t part = 0; areas && part < count; part++)
        areas[part] = circg_i_most(square_mm_around(&board->parts[part].bodies[CIRCG_FRONT]),
                                   square_mm_around(&board->parts[part].bodies[CIRCG_BACK]));
    const circg_status status = areas ? circg_cutting_set_sizes(ctx, cutting, areas, count)
                                      : circg_i_arena_status(ctx, &scratch);
    circg_i_arena_close(&scratch);
    return status;
}
