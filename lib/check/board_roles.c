/* The roles of a board's circuit, which also know where its parts lie. */
#include <circgraph/check.h>

#include "board/board.h"
#include "board/placement.h"
#include "constraints/constraints.h"
#include "roles/roles.h"

circg_status circg_board_roles(circg_context *ctx, const circg_board *board,
                               const circg_placement *placement, const circg_rules *rules,
                               circg_roles **out)
{
    REQUIRE(ctx, board && out);
    REQUIRE_THAT(ctx, !placement || placement->board == board,
                 "the placement is for another board");
    circg_board *placed = NULL;
    circg_roles *roles = NULL;
    circg_status status = placement ? circg_placement_apply(ctx, placement, &placed) : CIRCG_OK;
    if (status == CIRCG_OK)
        status = circg_i_find_board_roles(ctx, board, rules, &roles);
    if (status == CIRCG_OK) {
        for (uint32_t part = 0; part < board->circuit->element_count; part++)
            if (board->parts[part].flags & CIRCG_PART_LOCKED)
                roles->traits[part] |= CIRCG_TRAIT_FIXED;
        roles->sites = circg_i_board_sites(&roles->arena, placed ? placed : board, NULL);
        status = circg_i_arena_status(ctx, &roles->arena);
    }
    circg_board_free(placed);
    if (status == CIRCG_OK)
        *out = roles;
    else
        circg_roles_free(roles);
    return status;
}
