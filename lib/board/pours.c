/* What zones do to parts: those that they connect need no track. */
#include "board/builder.h"
#include "geometry/grid.h"

struct pad_search {
    const struct zone *zones;
    const struct pad *pad;
    circg_point at;
    circg_sides sides;
};

static bool misses_zone(void *visitor, uint32_t item)
{
    const struct pad_search *search = visitor;
    const struct zone *zone = &search->zones[item];
    bool shares_layer = (zone->sides & search->sides) || search->pad->hole.point_count > 0;
    return zone->net != search->pad->net || !shares_layer ||
           !circg_i_shape_covers(&zone->shape, search->at);
}

static bool is_poured(const circg_board *board, const struct part *part, const struct grid *grid,
                      const struct zone *zones)
{
    bool has_connection = false;
    for (size_t i = 0; i < part->pads.count; i++) {
        const struct pad *pad = &part->pads.at[i];
        if (!circg_i_needs_connection(board, pad))
            continue;
        struct pad_search search = {zones, pad, circg_i_to_board(&part->pose, pad->at),
                                    circg_i_sides_on_board(pad->sides, part->pose.side)};
        if (circg_i_grid_search(grid, circg_i_box_of_point(search.at), misses_zone, &search))
            return false;
        has_connection = true;
    }
    return has_connection;
}

circg_status circg_i_board_mark_poured(circg_context *ctx, circg_board *board)
{
    const struct zone *zones = board->zones.at;
    const size_t count = board->zones.count;
    struct arena scratch = circg_i_arena_open(ctx);
    struct box extent = circg_i_empty_box();
    for (size_t i = 0; i < count; i++)
        extent = circg_i_box_union(extent, circg_i_shape_box(&zones[i].shape));
    struct grid grid;
    if (count > 0 && circg_i_grid_init(&scratch, &grid, extent, count)) {
        for (uint32_t i = 0; i < count; i++)
            circg_i_grid_insert(&grid, i, circg_i_shape_box(&zones[i].shape));
        for (uint32_t i = 0; i < board->circuit->element_count && !circg_i_canceled(ctx); i++)
            if (is_poured(board, &board->parts[i], &grid, zones))
                board->parts[i].flags |= CIRCG_PART_POURED;
    }
    circg_status status = circg_i_arena_status(ctx, &scratch);
    circg_i_arena_close(&scratch);
    return status == CIRCG_OK ? circg_i_progress(ctx, "reading", count, count) : status;
}

circg_status circg_board_mark_poured(circg_context *ctx, circg_board *board)
{
    REQUIRE_CHANGEABLE(ctx, board);
    return circg_i_board_mark_poured(ctx, board);
}

bool circg_i_zone_is_solid(const circg_board *board, const struct zone *zone)
{
    return 2 * circg_i_shape_area(&zone->shape) <
           circg_i_box_room(circg_i_shape_box(&board->outline));
}
