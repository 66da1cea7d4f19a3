/* Where a board's pins lie, for the analysis of its circuit. */
#include "board/board.h"

/* Without an outline, only tracks tell a layout from the heap that comes from a schematic. */
static bool lies_on_board(const circg_board *board, circg_point point)
{
    if (board->outline.point_count > 0)
        return circg_i_shape_covers(&board->outline, point);
    return board->outline_is_faulty || board->copper.count > 0;
}

static bool has_pad_on_board(const circg_board *board, const struct part *part)
{
    for (size_t i = 0; i < part->pads.count; i++)
        if (lies_on_board(board, circg_i_to_board(&part->pose, part->pads.at[i].at)))
            return true;
    return false;
}

struct sites circg_i_board_sites(struct arena *arena, const circg_board *board,
                                 const bool *left_out)
{
    struct sites sites = {0};
    for (uint32_t number = 0; number < board->circuit->element_count; number++) {
        const struct part *part = &board->parts[number];
        if ((left_out && left_out[number]) || !has_pad_on_board(board, part))
            continue;
        for (size_t i = 0; i < part->pads.count; i++)
            if (part->pads.at[i].pin != CIRCG_NONE)
                PUSH(arena, sites,
                     (struct site){circg_i_to_board(&part->pose, part->pads.at[i].at),
                                   part->pads.at[i].pin});
    }
    return sites;
}
