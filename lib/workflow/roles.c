/* The roles of a design, whether it is a board or a netlist. */
#include <circgraph/workflow.h>

#include "board/placement.h"
#include "io/design.h"

circg_status circg_design_roles(circg_context *ctx, const circg_design *design,
                                const circg_placement *placement, const circg_rules *rules,
                                circg_roles **out)
{
    REQUIRE(ctx, design && out);
    REQUIRE_THAT(ctx, !placement || placement->board->circuit == design->circuit,
                 "the placement is for another design");
    const circg_board *board = placement ? placement->board : design->board;
    return board ? circg_board_roles(ctx, board, placement, rules, out)
                 : circg_roles_find(ctx, design->circuit, rules, out);
}
