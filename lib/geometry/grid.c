#include "geometry/grid.h"

#include <string.h>

static uint64_t cells_along(int64_t length, int shift)
{
    return (uint64_t)(length >> shift) + 1;
}

bool circg_i_grid_init(struct arena *arena, struct grid *grid, struct box extent, size_t item_count)
{
    *grid = (struct grid){.extent = circg_i_box_is_empty(extent) ? (struct box){0} : extent};
    int64_t width = grid->extent.right - grid->extent.left;
    int64_t height = grid->extent.bottom - grid->extent.top;
    uint64_t most_cells = item_count < 1 << 22 ? 2 * item_count + 16 : 1 << 23;
    int shift = 10;
    while (cells_along(width, shift) * cells_along(height, shift) > most_cells ||
           circg_i_most(width, height) >> (shift + MOST_GRID_LEVELS - 1) > 0)
        shift++;

    /* The last level is one cell, which takes boxes of any size. */
    uint32_t cell_count = 0;
    for (uint32_t cells = 0; cells != 1; shift++) {
        struct grid_level *level = &grid->levels[grid->level_count++];
        *level = (struct grid_level){.shift = shift,
                                     .columns = (uint32_t)cells_along(width, shift),
                                     .rows = (uint32_t)cells_along(height, shift),
                                     .first_cell = cell_count};
        cells = level->columns * level->rows;
        cell_count += cells;
    }
    grid->heads = ARRAY(arena, uint32_t, cell_count);
    grid->items = ARRAY(arena, struct grid_item, item_count);
    if (!grid->heads || !grid->items)
        return false;
    memset(grid->heads, 0xFF, cell_count * sizeof *grid->heads);
    for (size_t i = 0; i < item_count; i++)
        grid->items[i].cell = CIRCG_NONE;
    return true;
}

/* What lies beyond the extent counts as in the outermost cells. */
static uint32_t cell_along(int64_t offset, int shift, uint32_t count)
{
    return offset <= 0 ? 0 : (uint32_t)circg_i_least(offset >> shift, count - 1);
}

void circg_i_grid_remove(struct grid *grid, uint32_t item)
{
    struct grid_item *entry = &grid->items[item];
    if (entry->cell == CIRCG_NONE)
        return;
    if (entry->previous == CIRCG_NONE)
        grid->heads[entry->cell] = entry->next;
    else
        grid->items[entry->previous].next = entry->next;
    if (entry->next != CIRCG_NONE)
        grid->items[entry->next].previous = entry->previous;
    grid->levels[entry->level].item_count--;
    entry->cell = CIRCG_NONE;
}

void circg_i_grid_insert(struct grid *grid, uint32_t item, struct box box)
{
    circg_i_grid_remove(grid, item);
    if (circg_i_box_is_empty(box))
        return;
    int64_t size = circg_i_most(box.right - box.left, box.bottom - box.top);
    uint32_t depth = 0;
    while (depth + 1 < grid->level_count && size >> grid->levels[depth].shift > 0)
        depth++;
    struct grid_level *level = &grid->levels[depth];
    uint32_t cell =
        level->first_cell +
        cell_along(box.top - grid->extent.top, level->shift, level->rows) * level->columns +
        cell_along(box.left - grid->extent.left, level->shift, level->columns);
    uint32_t next = grid->heads[cell];
    grid->items[item] = (struct grid_item){box, cell, depth, CIRCG_NONE, next};
    if (next != CIRCG_NONE)
        grid->items[next].previous = item;
    grid->heads[cell] = item;
    level->item_count++;
}

static bool search_level(const struct grid *grid, const struct grid_level *level, struct box box,
                         grid_visit_fn visit, void *visitor)
{
    /* A box that meets this one can start up to a cell before it. */
    int64_t cell_size = INT64_C(1) << level->shift;
    struct box origin = grid->extent;
    uint32_t left = cell_along(box.left - cell_size - origin.left, level->shift, level->columns);
    uint32_t right = cell_along(box.right - origin.left, level->shift, level->columns);
    uint32_t top = cell_along(box.top - cell_size - origin.top, level->shift, level->rows);
    uint32_t bottom = cell_along(box.bottom - origin.top, level->shift, level->rows);
    for (uint32_t row = top; row <= bottom; row++) {
        const uint32_t *heads = grid->heads + level->first_cell + row * level->columns;
        for (uint32_t column = left; column <= right; column++)
            for (uint32_t item = heads[column]; item != CIRCG_NONE; item = grid->items[item].next)
                if (circg_i_boxes_meet(grid->items[item].box, box) && !visit(visitor, item))
                    return false;
    }
    return true;
}

bool circg_i_grid_search(const struct grid *grid, struct box box, grid_visit_fn visit,
                         void *visitor)
{
    if (circg_i_box_is_empty(box))
        return true;
    for (uint32_t depth = grid->level_count; depth-- > 0;)
        if (grid->levels[depth].item_count > 0 &&
            !search_level(grid, &grid->levels[depth], box, visit, visitor))
            return false;
    return true;
}
