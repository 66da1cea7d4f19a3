/* A color for each set of a coloring, such that sets which lie next to each other differ. */
#include "io/report/report.h"

#include "core/buckets.h"
#include "geometry/grid.h"

#include <inttypes.h>
#include <stdio.h>

enum { PALETTE_SIZE = 14, PILE_SIZE = 12 };

/* Parts this near never share a color; and within `sight`, a color's other use is the farthest. */
static const int64_t neighboring = 2 * CIRCG_MM;
static const int64_t sight = 10 * CIRCG_MM;

/* Light enough for black labels and dark pads, and none is near the grey of a part in no set. */
static const uint32_t palette[PALETTE_SIZE] = {0x8dbdf0, 0xf7c07f, 0x93d39a, 0xf2858b, 0xc9b0f0,
                                               0xf2e66b, 0x66dada, 0xf9b8de, 0xb0c940, 0xbd9573,
                                               0x8088ee, 0xdb78d2, 0x48ab8c, 0xf08c45};

/* Past the palette, an odd multiplier gives each of 2^21 numbers a color of its own. */
struct color_name circg_i_report_color(uint32_t color)
{
    uint32_t rgb = 0xdfe3e6;
    if (color < PALETTE_SIZE) {
        rgb = palette[color];
    } else if (color != CIRCG_NONE) {
        uint32_t bits = color * 0x9e3779b1U;
        rgb = 0x585858 + ((bits & 0x7f) << 16) + ((bits >> 7 & 0x7f) << 8) + (bits >> 14 & 0x7f);
    }
    struct color_name name;
    snprintf(name.text, sizeof name.text, "#%06" PRIx32, rgb & 0xffffff);
    return name;
}

static bool count_down(void *left, uint32_t part)
{
    (void)part;
    return --*(int *)left > 0;
}

/* Parts in a pile hide each other, and would make every set a neighbor of every other. */
static void leave_out_piles(struct arena *arena, struct grid *grid, uint32_t part_count)
{
    bool *is_piled = ARRAY(arena, bool, part_count);
    for (uint32_t part = 0; is_piled && part < part_count; part++) {
        if (grid->items[part].cell == CIRCG_NONE)
            continue;
        struct box middle = circg_i_box_of_point(circg_i_box_middle(grid->items[part].box));
        int left = PILE_SIZE;
        is_piled[part] =
            !circg_i_grid_search(grid, circg_i_box_grown(middle, CIRCG_MM / 2), count_down, &left);
    }
    for (uint32_t part = 0; is_piled && part < part_count; part++)
        if (is_piled[part])
            circg_i_grid_remove(grid, part);
}

static void index_parts(struct arena *arena, const struct sketched_view *view, struct grid *grid)
{
    uint32_t part_count = view->board->circuit->element_count;
    if (!circg_i_grid_init(arena, grid, view->extent, part_count))
        return;
    for (uint32_t part = 0; part < part_count; part++)
        circg_i_grid_insert(grid, part, circg_i_report_part_box(view->board, part));
    leave_out_piles(arena, grid, part_count);
}

/* What lies around the set whose color is being chosen. */
struct surroundings {
    const struct coloring *coloring;
    const struct part *parts;
    const struct grid *grid;
    uint32_t part;
    VECTOR(int64_t) gaps; /* For each color, the distance to its nearest use. */
};

static circg_sides sides_of(const struct part *part)
{
    return part->bodies[1].point_count > 0 ? 3U : 1U << part->pose.side;
}

static bool note_color(void *visitor, uint32_t other)
{
    struct surroundings *around = visitor;
    uint32_t color = circg_i_color_of_part(around->coloring, other);
    if (color == CIRCG_NONE ||
        !(sides_of(&around->parts[around->part]) & sides_of(&around->parts[other])))
        return true;
    struct box shared = circg_i_box_intersection(around->grid->items[around->part].box,
                                                 around->grid->items[other].box);
    int64_t gap = circg_i_most(shared.left - shared.right, shared.top - shared.bottom);
    around->gaps.at[color] = circg_i_least(around->gaps.at[color], gap);
    return true;
}

static void look_around(struct surroundings *around, const struct buckets *members, uint32_t set)
{
    FOR_BUCKET (part, *members, set) {
        const struct grid_item *item = &around->grid->items[part];
        around->part = part;
        if (item->cell != CIRCG_NONE)
            circg_i_grid_search(around->grid, circg_i_box_grown(item->box, sight), note_color,
                                around);
    }
}

/* Of equally good colors it takes the first from `turn` on, so that few sets all differ. If
 * neighbors have the whole palette it takes a further color, which may be `count`, a new one. */
static uint32_t farthest_color(const int64_t *gaps, size_t count, uint32_t turn)
{
    uint32_t best = turn % PALETTE_SIZE;
    for (uint32_t i = 1; i < PALETTE_SIZE; i++)
        if (gaps[(turn + i) % PALETTE_SIZE] > gaps[best])
            best = (turn + i) % PALETTE_SIZE;
    if (gaps[best] > neighboring)
        return best;
    for (best = PALETTE_SIZE; best < count && gaps[best] <= neighboring;)
        best++;
    return best;
}

static void color_sets(circg_context *ctx, struct sketch *sketch, const struct grid *grids,
                       struct coloring *coloring)
{
    struct arena *arena = &sketch->arena;
    uint32_t part_count = sketch->report->circuit->element_count;
    for (uint32_t part = 0; part < part_count; part++)
        if (coloring->sets[part] != CIRCG_NONE && coloring->sets[part] >= coloring->set_count)
            coloring->set_count = coloring->sets[part] + 1;
    coloring->colors = circg_i_array_of_none(arena, coloring->set_count);
    struct buckets members = {0};
    struct surroundings around = {.coloring = coloring};
    circg_i_fill_buckets(arena, coloring->sets, part_count, coloring->set_count, &members);
    for (int color = 0; color < PALETTE_SIZE; color++)
        PUSH(arena, around.gaps, 0);
    uint32_t turn = 0;
    for (uint32_t set = 0; set < coloring->set_count && !arena->failure && !circg_i_canceled(ctx);
         set++) {
        if (circg_i_bucket_size(&members, set) == 0)
            continue;
        for (size_t color = 0; color < around.gaps.count; color++)
            around.gaps.at[color] = INT64_MAX;
        for (size_t view = 0; view < sketch->view_count; view++) {
            around.parts = sketch->views[view].board->parts;
            around.grid = &grids[view];
            look_around(&around, &members, set);
        }
        coloring->colors[set] = farthest_color(around.gaps.at, around.gaps.count, turn++);
        if (coloring->colors[set] == around.gaps.count)
            PUSH(arena, around.gaps, 0);
    }
}

circg_status circg_i_report_choose_colors(circg_context *ctx, struct sketch *sketch, bool all)
{
    struct grid grids[MOST_VIEWS];
    for (size_t view = 0; view < sketch->view_count; view++)
        index_parts(&sketch->arena, &sketch->views[view], &grids[view]);
    for (size_t i = 0; i < sketch->colorings.count && !sketch->arena.failure; i++)
        if (all || i == sketch->coloring)
            color_sets(ctx, sketch, grids, &sketch->colorings.at[i]);
    TRY(circg_i_cancel_status(ctx));
    return circg_i_arena_status(ctx, &sketch->arena);
}
