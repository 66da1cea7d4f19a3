#include "place/problem/loose_grid.h"

#include <string.h>

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>
#define HAS_WIDE_SCANS 1
#endif

enum { LANES = 8, ENTRIES_PER_CELL = 32, LEVEL_RATIO = 3, FEW_ENTRIES = 700 };

struct extent {
    float left;
    float top;
    float right;
    float bottom;
};

struct cell_range {
    int32_t first_column;
    int32_t first_row;
    int32_t last_column;
    int32_t last_row;
};

bool circg_i_has_wide_scans(void)
{
#ifdef HAS_WIDE_SCANS
    return __builtin_cpu_supports("avx2");
#else
    return false;
#endif
}

static uint32_t plan_levels(struct loose_grid *grid, struct rect area, uint32_t count)
{
    float width = (float)circg_i_greater(circg_i_width(area), 1);
    float height = (float)circg_i_greater(circg_i_height(area), 1);
    float longest = circg_i_higher_real(width, height);
    float size = count <= FEW_ENTRIES ? longest : sqrtf(width * height * ENTRIES_PER_CELL / count);
    size = circg_i_higher_real(size, longest / 1024);
    uint32_t bin_count = 0;
    for (; 3 * size < longest; size *= LEVEL_RATIO) {
        struct bin_level level = {bin_count, (int32_t)ceilf(width / size),
                                  (int32_t)ceilf(height / size), size, 1 / size};
        grid->levels[grid->level_count++] = level;
        bin_count += (uint32_t)(level.columns * level.rows);
    }
    grid->levels[grid->level_count++] = (struct bin_level){bin_count, 1, 1, INFINITY, 0};
    return bin_count + 1;
}

bool circg_i_loose_grid_open(struct loose_grid *grid, struct arena *arena, struct rect area,
                             uint32_t count, uint32_t expected)
{
    *grid = (struct loose_grid){.arena = arena, .left = (float)area.left, .top = (float)area.top};
    grid->wide = circg_i_has_wide_scans();
    grid->bins = ARRAY(arena, struct bin, plan_levels(grid, area, expected));
    grid->places = ARRAY(arena, struct bin_place, count);
    if (arena->failure)
        return false;
    for (uint32_t id = 0; id < count; id++)
        grid->places[id].bin = CIRCG_NONE;
    return true;
}

static bool widen_bin(struct arena *arena, struct bin *bin)
{
    uint32_t capacity = bin->capacity ? 2 * bin->capacity : LANES;
    float *room = ARRAY(arena, float, 4 * (size_t)capacity);
    int32_t *kinds = ARRAY(arena, int32_t, capacity);
    uint32_t *ids = ARRAY(arena, uint32_t, capacity);
    if (!room || !kinds || !ids)
        return false;
    struct bin old = *bin;
    *bin = (struct bin){{0}, kinds, ids, old.count, capacity};
    for (int column = 0; column < 4; column++)
        bin->columns[column] = room + (size_t)column * capacity;
    if (old.capacity == 0)
        return true;
    for (int column = 0; column < 4; column++)
        memcpy(bin->columns[column], old.columns[column], old.count * sizeof *room);
    memcpy(kinds, old.kinds, old.count * sizeof *kinds);
    memcpy(ids, old.ids, old.count * sizeof *ids);
    circg_i_deallocate(arena, old.columns[0]);
    circg_i_deallocate(arena, old.kinds);
    circg_i_deallocate(arena, old.ids);
    return true;
}

static int32_t cell_of(float offset, const struct bin_level *level, int32_t count)
{
    return circg_i_lesser(circg_i_greater((int32_t)(offset * level->cells_per_tick), 0), count - 1);
}

static uint32_t bin_for(const struct loose_grid *grid, struct extent extent)
{
    float size = circg_i_higher_real(extent.right - extent.left, extent.bottom - extent.top);
    const struct bin_level *level = grid->levels;
    while (size + 2 > level->cell_size) /* The slack covers the rounding of the middle. */
        level++;
    int32_t column = cell_of((extent.left + extent.right) / 2 - grid->left, level, level->columns);
    int32_t row = cell_of((extent.top + extent.bottom) / 2 - grid->top, level, level->rows);
    return level->first_bin + (uint32_t)(row * level->columns + column);
}

static inline bool append(struct arena *arena, struct bin *bin, uint32_t id, const float values[4],
                          int32_t kind)
{
    if (bin->count == bin->capacity && !widen_bin(arena, bin))
        return false;
    uint32_t slot = bin->count++;
    for (int column = 0; column < 4; column++)
        bin->columns[column][slot] = values[column];
    bin->kinds[slot] = kind;
    bin->ids[slot] = id;
    return true;
}

static inline void enter(struct loose_grid *grid, uint32_t id, struct extent extent,
                         const float values[4], int32_t kind)
{
    uint32_t index = grid->level_count == 1 ? 0 : bin_for(grid, extent);
    struct bin *bin = &grid->bins[index];
    if (append(grid->arena, bin, id, values, kind))
        grid->places[id] = (struct bin_place){index, bin->count - 1};
}

static struct extent extent_of_rect(struct rect rect)
{
    return (struct extent){(float)rect.left, (float)rect.top, (float)rect.right,
                           (float)rect.bottom};
}

static struct extent extent_of_segment(struct segment segment)
{
    float x = segment.x + segment.run;
    float y = segment.y + segment.rise;
    return (struct extent){circg_i_lower_real(segment.x, x), circg_i_lower_real(segment.y, y),
                           circg_i_higher_real(segment.x, x), circg_i_higher_real(segment.y, y)};
}

void circg_i_index_rect(struct loose_grid *grid, uint32_t id, struct rect rect)
{
    struct extent extent = extent_of_rect(rect);
    enter(grid, id, extent, (float[]){extent.left, extent.top, extent.right, extent.bottom}, 0);
}

bool circg_i_bin_add(struct arena *arena, struct bin *bin, uint32_t id, struct rect rect)
{
    struct extent extent = extent_of_rect(rect);
    return append(arena, bin, id, (float[]){extent.left, extent.top, extent.right, extent.bottom},
                  0);
}

void circg_i_index_segment(struct loose_grid *grid, uint32_t id, struct segment segment,
                           int32_t kind)
{
    enter(grid, id, extent_of_segment(segment),
          (float[]){segment.x, segment.y, segment.run, segment.rise}, kind);
}

void circg_i_unindex(struct loose_grid *grid, uint32_t id)
{
    struct bin_place place = grid->places[id];
    if (place.bin == CIRCG_NONE)
        return;
    struct bin *bin = &grid->bins[place.bin];
    uint32_t last = --bin->count;
    for (int column = 0; column < 4; column++)
        bin->columns[column][place.slot] = bin->columns[column][last];
    bin->kinds[place.slot] = bin->kinds[last];
    bin->ids[place.slot] = bin->ids[last];
    grid->places[bin->ids[last]].slot = place.slot;
    grid->places[id].bin = CIRCG_NONE;
}

/* The cells whose entries can reach into the extent. */
static inline struct cell_range cells_near(const struct loose_grid *grid,
                                           const struct bin_level *level, struct extent extent)
{
    if (level->cells_per_tick == 0)
        return (struct cell_range){0};
    float reach = level->cell_size / 2;
    return (struct cell_range){cell_of(extent.left - reach - grid->left, level, level->columns),
                               cell_of(extent.top - reach - grid->top, level, level->rows),
                               cell_of(extent.right + reach - grid->left, level, level->columns),
                               cell_of(extent.bottom + reach - grid->top, level, level->rows)};
}

static uint32_t scan_rects(const struct bin *bin, struct extent extent, uint32_t *out)
{
    uint32_t found = 0;
    for (uint32_t i = 0; i < bin->count; i++) {
        out[found] = bin->ids[i];
        found += (bin->columns[0][i] < extent.right) & (bin->columns[1][i] < extent.bottom) &
                 (bin->columns[2][i] > extent.left) & (bin->columns[3][i] > extent.top);
    }
    return found;
}

/* Two segments cross if each meets the other's line at a share between 0 and 1 of its length. With
 * the shares written as `along / turn`, that needs no division. */
static int32_t scan_segments(const struct bin *bin, struct segment segment, const int32_t *prices)
{
    int32_t sum = 0;
    for (uint32_t i = 0; i < bin->count; i++) {
        float x = bin->columns[0][i] - segment.x;
        float y = bin->columns[1][i] - segment.y;
        float run = bin->columns[2][i];
        float rise = bin->columns[3][i];
        float turn = segment.run * rise - segment.rise * run;
        float along = x * rise - y * run;
        float along_other = x * segment.rise - y * segment.run;
        int32_t crosses = (along * (turn - along) > 0) & (along_other * (turn - along_other) > 0);
        sum += prices[bin->kinds[i]] & -crosses;
    }
    return sum;
}

#ifdef HAS_WIDE_SCANS
#define WIDE __attribute__((target("avx2")))

WIDE static inline __m256 below(__m256 one, __m256 other)
{
    return _mm256_cmp_ps(one, other, _CMP_LT_OQ);
}

WIDE static uint32_t scan_rects_wide(const struct bin *bin, struct extent extent, uint32_t *out)
{
    const __m256 left = _mm256_set1_ps(extent.left);
    const __m256 top = _mm256_set1_ps(extent.top);
    const __m256 right = _mm256_set1_ps(extent.right);
    const __m256 bottom = _mm256_set1_ps(extent.bottom);
    const struct bin scanned = *bin;
    uint32_t found = 0;
    /* Hits are gathered 64 at a time, because the branch on them is hard to predict. */
    for (uint32_t start = 0; start < scanned.count; start += 64) {
        uint32_t size = scanned.count - start < 64 ? scanned.count - start : 64;
        uint64_t hits = 0;
        for (uint32_t i = start; i < start + size; i += LANES) {
            __m256 across = _mm256_and_ps(below(_mm256_loadu_ps(scanned.columns[0] + i), right),
                                          below(left, _mm256_loadu_ps(scanned.columns[2] + i)));
            __m256 down = _mm256_and_ps(below(_mm256_loadu_ps(scanned.columns[1] + i), bottom),
                                        below(top, _mm256_loadu_ps(scanned.columns[3] + i)));
            hits |= (uint64_t)_mm256_movemask_ps(_mm256_and_ps(across, down)) << (i - start);
        }
        for (hits &= UINT64_MAX >> (64 - size); hits; hits &= hits - 1)
            out[found++] = scanned.ids[start + (uint32_t)__builtin_ctzll(hits)];
    }
    return found;
}

WIDE static inline __m256i prices_crossing(const struct bin *bin, uint32_t i,
                                           struct segment segment, __m256i prices)
{
    __m256 x = _mm256_loadu_ps(bin->columns[0] + i) - segment.x;
    __m256 y = _mm256_loadu_ps(bin->columns[1] + i) - segment.y;
    __m256 run = _mm256_loadu_ps(bin->columns[2] + i);
    __m256 rise = _mm256_loadu_ps(bin->columns[3] + i);
    __m256 turn = segment.run * rise - segment.rise * run;
    __m256 along = x * rise - y * run;
    __m256 along_other = x * segment.rise - y * segment.run;
    __m256i kinds = _mm256_loadu_si256((const void *)(bin->kinds + i));
    __m256 least = _mm256_min_ps(along * (turn - along), along_other * (turn - along_other));
    return _mm256_and_si256(_mm256_castps_si256(below(_mm256_setzero_ps(), least)),
                            _mm256_permutevar8x32_epi32(prices, kinds));
}

WIDE static int32_t scan_segments_wide(const struct bin *bin, struct segment segment,
                                       const int32_t *prices)
{
    const __m256i table = _mm256_loadu_si256((const void *)prices);
    __m256i sums = _mm256_setzero_si256();
    uint32_t i = 0;
    for (; i + LANES <= bin->count; i += LANES)
        sums = _mm256_add_epi32(sums, prices_crossing(bin, i, segment, table));
    if (i < bin->count) {
        __m256i used = _mm256_cmpgt_epi32(_mm256_set1_epi32((int32_t)(bin->count - i)),
                                          _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
        sums =
            _mm256_add_epi32(sums, _mm256_and_si256(used, prices_crossing(bin, i, segment, table)));
    }
    __m128i half = _mm_add_epi32(_mm256_castsi256_si128(sums), _mm256_extracti128_si256(sums, 1));
    half = _mm_add_epi32(half, _mm_srli_si128(half, 8));
    return _mm_cvtsi128_si32(_mm_add_epi32(half, _mm_srli_si128(half, 4)));
}
#else
#define scan_rects_wide scan_rects
#define scan_segments_wide scan_segments
#endif

uint32_t circg_i_bin_rects_in(const struct bin *bin, bool wide, struct rect rect, uint32_t *out)
{
    return wide ? scan_rects_wide(bin, extent_of_rect(rect), out)
                : scan_rects(bin, extent_of_rect(rect), out);
}

uint32_t circg_i_rects_in(const struct loose_grid *grid, struct rect rect, uint32_t *out)
{
    if (grid->level_count == 1)
        return circg_i_bin_rects_in(grid->bins, grid->wide, rect, out);
    struct extent extent = extent_of_rect(rect);
    uint32_t found = 0;
    for (uint32_t i = 0; i < grid->level_count; i++) {
        const struct bin_level *level = &grid->levels[i];
        struct cell_range range = cells_near(grid, level, extent);
        for (int32_t row = range.first_row; row <= range.last_row; row++) {
            const struct bin *line = &grid->bins[level->first_bin + row * level->columns];
            for (int32_t column = range.first_column; column <= range.last_column; column++)
                found += grid->wide ? scan_rects_wide(&line[column], extent, out + found)
                                    : scan_rects(&line[column], extent, out + found);
        }
    }
    return found;
}

int32_t circg_i_price_crossing(const struct loose_grid *grid, struct segment segment,
                               const int32_t prices[SEGMENT_KINDS])
{
    if (grid->level_count == 1 && grid->wide)
        return scan_segments_wide(grid->bins, segment, prices);
    struct extent extent = extent_of_segment(segment);
    int32_t sum = 0;
    for (uint32_t i = 0; i < grid->level_count; i++) {
        const struct bin_level *level = &grid->levels[i];
        struct cell_range range = cells_near(grid, level, extent);
        for (int32_t row = range.first_row; row <= range.last_row; row++) {
            const struct bin *line = &grid->bins[level->first_bin + row * level->columns];
            for (int32_t column = range.first_column; column <= range.last_column; column++)
                sum += grid->wide ? scan_segments_wide(&line[column], segment, prices)
                                  : scan_segments(&line[column], segment, prices);
        }
    }
    return sum;
}
