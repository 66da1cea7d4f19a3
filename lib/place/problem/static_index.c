#include "place/problem/static_index.h"

enum { LEAST_CELL_SIZE = 4 * MM, MOST_CELLS = 96, LEVEL_RATIO = 4 };

void circg_i_static_index_open(struct static_index *index, struct arena *arena, struct rect area)
{
    *index = (struct static_index){.area = area, .wide = circg_i_has_wide_scans()};
    int32_t longest = circg_i_greater(circg_i_width(area), circg_i_height(area));
    int32_t size = circg_i_greater(LEAST_CELL_SIZE, longest / MOST_CELLS);
    uint32_t count = 0;
    for (int i = 0; i + 1 < INDEX_LEVELS; i++, size *= LEVEL_RATIO) {
        struct bin_level level = {count, circg_i_width(area) / size + 1,
                                  circg_i_height(area) / size + 1, (float)size, 1.0F / (float)size};
        index->levels[i] = level;
        count += (uint32_t)(level.columns * level.rows);
    }
    index->levels[INDEX_LEVELS - 1] = (struct bin_level){count, 1, 1, INFINITY, 0};
    index->bins = ARRAY(arena, struct bin, count + 1);
}

static int32_t cell_of(int32_t offset, const struct bin_level *level, int32_t count)
{
    int32_t cell = (int32_t)((float)offset * level->cells_per_tick);
    return circg_i_lesser(circg_i_greater(cell, 0), count - 1);
}

void circg_i_static_index_add(struct static_index *index, struct arena *arena, uint32_t id,
                              struct rect rect)
{
    for (const struct bin_level *level = index->levels; level < index->levels + INDEX_LEVELS;
         level++) {
        int32_t reach = level->cells_per_tick > 0 ? (int32_t)level->cell_size + 2 : 0;
        struct rect near = circg_i_rect_moved(circg_i_rect_grown(rect, reach), -index->area.left,
                                              -index->area.top);
        int32_t last_row = cell_of(near.bottom, level, level->rows);
        int32_t last_column = cell_of(near.right, level, level->columns);
        for (int32_t row = cell_of(near.top, level, level->rows); row <= last_row; row++) {
            struct bin *line = &index->bins[level->first_bin + row * level->columns];
            for (int32_t column = cell_of(near.left, level, level->columns); column <= last_column;
                 column++)
                circg_i_bin_add(arena, &line[column], id, rect);
        }
    }
}

uint32_t circg_i_static_index_find(const struct static_index *index, struct rect rect,
                                   uint32_t *out, uint32_t *scanned)
{
    float size = (float)circg_i_greater(circg_i_width(rect), circg_i_height(rect));
    const struct bin_level *level = index->levels;
    while (size > 2 * level->cell_size)
        level++;
    int32_t column = cell_of(circg_i_middle_x(rect) - index->area.left, level, level->columns);
    int32_t row = cell_of(circg_i_middle_y(rect) - index->area.top, level, level->rows);
    const struct bin *bin = &index->bins[level->first_bin + row * level->columns + column];
    *scanned += bin->count;
    return bin->count == 0 ? 0 : circg_i_bin_rects_in(bin, index->wide, rect, out);
}
