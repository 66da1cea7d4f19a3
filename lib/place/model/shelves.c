#include "place/model/shelves.h"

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

static uint32_t plan_levels(struct shelves *shelves, struct rect area, uint32_t count)
{
    float width = (float)circg_i_greater(circg_i_width(area), 1);
    float height = (float)circg_i_greater(circg_i_height(area), 1);
    float longest = circg_i_higher_real(width, height);
    float size = count <= FEW_ENTRIES ? longest : sqrtf(width * height * ENTRIES_PER_CELL / count);
    size = circg_i_higher_real(size, longest / 1024);
    uint32_t shelf_count = 0;
    for (; 3 * size < longest; size *= LEVEL_RATIO) {
        struct shelf_level level = {shelf_count, (int32_t)ceilf(width / size),
                                    (int32_t)ceilf(height / size), size, 1 / size};
        shelves->levels[shelves->level_count++] = level;
        shelf_count += (uint32_t)(level.columns * level.rows);
    }
    shelves->levels[shelves->level_count++] = (struct shelf_level){shelf_count, 1, 1, INFINITY, 0};
    return shelf_count + 1;
}

bool circg_i_shelves_open(struct shelves *shelves, struct arena *arena, struct rect area,
                          uint32_t count, uint32_t expected)
{
    *shelves = (struct shelves){.arena = arena, .left = (float)area.left, .top = (float)area.top};
    shelves->wide = circg_i_has_wide_scans();
    shelves->shelves = ARRAY(arena, struct shelf, plan_levels(shelves, area, expected));
    shelves->places = ARRAY(arena, struct shelf_place, count);
    if (arena->failure)
        return false;
    for (uint32_t id = 0; id < count; id++)
        shelves->places[id].shelf = CIRCG_NONE;
    return true;
}

static bool widen_shelf(struct arena *arena, struct shelf *shelf)
{
    uint32_t capacity = shelf->capacity ? 2 * shelf->capacity : LANES;
    float *room = ARRAY(arena, float, 4 * (size_t)capacity);
    int32_t *kinds = ARRAY(arena, int32_t, capacity);
    uint32_t *ids = ARRAY(arena, uint32_t, capacity);
    if (!room || !kinds || !ids)
        return false;
    struct shelf old = *shelf;
    *shelf = (struct shelf){{0}, kinds, ids, old.count, capacity};
    for (int column = 0; column < 4; column++)
        shelf->columns[column] = room + (size_t)column * capacity;
    if (old.capacity == 0)
        return true;
    for (int column = 0; column < 4; column++)
        memcpy(shelf->columns[column], old.columns[column], old.count * sizeof *room);
    memcpy(kinds, old.kinds, old.count * sizeof *kinds);
    memcpy(ids, old.ids, old.count * sizeof *ids);
    circg_i_deallocate(arena, old.columns[0]);
    circg_i_deallocate(arena, old.kinds);
    circg_i_deallocate(arena, old.ids);
    return true;
}

static int32_t cell_of(float offset, const struct shelf_level *level, int32_t count)
{
    return circg_i_lesser(circg_i_greater((int32_t)(offset * level->cells_per_tick), 0), count - 1);
}

static uint32_t shelf_for(const struct shelves *shelves, struct extent extent)
{
    float size = circg_i_higher_real(extent.right - extent.left, extent.bottom - extent.top);
    const struct shelf_level *level = shelves->levels;
    while (size + 2 > level->cell_size) /* The slack covers the rounding of the middle. */
        level++;
    int32_t column =
        cell_of((extent.left + extent.right) / 2 - shelves->left, level, level->columns);
    int32_t row = cell_of((extent.top + extent.bottom) / 2 - shelves->top, level, level->rows);
    return level->first_shelf + (uint32_t)(row * level->columns + column);
}

static inline bool append(struct arena *arena, struct shelf *shelf, uint32_t id,
                          const float values[4], int32_t kind)
{
    if (shelf->count == shelf->capacity && !widen_shelf(arena, shelf))
        return false;
    uint32_t slot = shelf->count++;
    for (int column = 0; column < 4; column++)
        shelf->columns[column][slot] = values[column];
    shelf->kinds[slot] = kind;
    shelf->ids[slot] = id;
    return true;
}

static inline void shelve(struct shelves *shelves, uint32_t id, struct extent extent,
                          const float values[4], int32_t kind)
{
    uint32_t index = shelves->level_count == 1 ? 0 : shelf_for(shelves, extent);
    struct shelf *shelf = &shelves->shelves[index];
    if (append(shelves->arena, shelf, id, values, kind))
        shelves->places[id] = (struct shelf_place){index, shelf->count - 1};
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

void circg_i_shelve_rect(struct shelves *shelves, uint32_t id, struct rect rect)
{
    struct extent extent = extent_of_rect(rect);
    shelve(shelves, id, extent, (float[]){extent.left, extent.top, extent.right, extent.bottom}, 0);
}

bool circg_i_shelf_add(struct arena *arena, struct shelf *shelf, uint32_t id, struct rect rect)
{
    struct extent extent = extent_of_rect(rect);
    return append(arena, shelf, id, (float[]){extent.left, extent.top, extent.right, extent.bottom},
                  0);
}

void circg_i_shelve_segment(struct shelves *shelves, uint32_t id, struct segment segment,
                            int32_t kind)
{
    shelve(shelves, id, extent_of_segment(segment),
           (float[]){segment.x, segment.y, segment.run, segment.rise}, kind);
}

void circg_i_unshelve(struct shelves *shelves, uint32_t id)
{
    struct shelf_place place = shelves->places[id];
    if (place.shelf == CIRCG_NONE)
        return;
    struct shelf *shelf = &shelves->shelves[place.shelf];
    uint32_t last = --shelf->count;
    for (int column = 0; column < 4; column++)
        shelf->columns[column][place.slot] = shelf->columns[column][last];
    shelf->kinds[place.slot] = shelf->kinds[last];
    shelf->ids[place.slot] = shelf->ids[last];
    shelves->places[shelf->ids[last]].slot = place.slot;
    shelves->places[id].shelf = CIRCG_NONE;
}

/* The cells whose entries can reach into the extent. */
static inline struct cell_range cells_near(const struct shelves *shelves,
                                           const struct shelf_level *level, struct extent extent)
{
    if (level->cells_per_tick == 0)
        return (struct cell_range){0};
    float reach = level->cell_size / 2;
    return (struct cell_range){cell_of(extent.left - reach - shelves->left, level, level->columns),
                               cell_of(extent.top - reach - shelves->top, level, level->rows),
                               cell_of(extent.right + reach - shelves->left, level, level->columns),
                               cell_of(extent.bottom + reach - shelves->top, level, level->rows)};
}

static uint32_t scan_rects(const struct shelf *shelf, struct extent extent, uint32_t *out)
{
    uint32_t found = 0;
    for (uint32_t i = 0; i < shelf->count; i++) {
        out[found] = shelf->ids[i];
        found += (shelf->columns[0][i] < extent.right) & (shelf->columns[1][i] < extent.bottom) &
                 (shelf->columns[2][i] > extent.left) & (shelf->columns[3][i] > extent.top);
    }
    return found;
}

/* Two segments cross if each meets the other's line at a share between 0 and 1 of its length. With
 * the shares written as `along / turn`, that needs no division. */
static int32_t scan_segments(const struct shelf *shelf, struct segment segment,
                             const int32_t *prices)
{
    int32_t sum = 0;
    for (uint32_t i = 0; i < shelf->count; i++) {
        float x = shelf->columns[0][i] - segment.x;
        float y = shelf->columns[1][i] - segment.y;
        float run = shelf->columns[2][i];
        float rise = shelf->columns[3][i];
        float turn = segment.run * rise - segment.rise * run;
        float along = x * rise - y * run;
        float along_other = x * segment.rise - y * segment.run;
        int32_t crosses = (along * (turn - along) > 0) & (along_other * (turn - along_other) > 0);
        sum += prices[shelf->kinds[i]] & -crosses;
    }
    return sum;
}

#ifdef HAS_WIDE_SCANS
#define WIDE __attribute__((target("avx2")))

WIDE static inline __m256 below(__m256 one, __m256 other)
{
    return _mm256_cmp_ps(one, other, _CMP_LT_OQ);
}

WIDE static uint32_t scan_rects_wide(const struct shelf *shelf, struct extent extent, uint32_t *out)
{
    const __m256 left = _mm256_set1_ps(extent.left);
    const __m256 top = _mm256_set1_ps(extent.top);
    const __m256 right = _mm256_set1_ps(extent.right);
    const __m256 bottom = _mm256_set1_ps(extent.bottom);
    const struct shelf scanned = *shelf;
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

WIDE static inline __m256i prices_crossing(const struct shelf *shelf, uint32_t i,
                                           struct segment segment, __m256i prices)
{
    __m256 x = _mm256_loadu_ps(shelf->columns[0] + i) - segment.x;
    __m256 y = _mm256_loadu_ps(shelf->columns[1] + i) - segment.y;
    __m256 run = _mm256_loadu_ps(shelf->columns[2] + i);
    __m256 rise = _mm256_loadu_ps(shelf->columns[3] + i);
    __m256 turn = segment.run * rise - segment.rise * run;
    __m256 along = x * rise - y * run;
    __m256 along_other = x * segment.rise - y * segment.run;
    __m256i kinds = _mm256_loadu_si256((const void *)(shelf->kinds + i));
    __m256 least = _mm256_min_ps(along * (turn - along), along_other * (turn - along_other));
    return _mm256_and_si256(_mm256_castps_si256(below(_mm256_setzero_ps(), least)),
                            _mm256_permutevar8x32_epi32(prices, kinds));
}

WIDE static int32_t scan_segments_wide(const struct shelf *shelf, struct segment segment,
                                       const int32_t *prices)
{
    const __m256i table = _mm256_loadu_si256((const void *)prices);
    __m256i sums = _mm256_setzero_si256();
    uint32_t i = 0;
    for (; i + LANES <= shelf->count; i += LANES)
        sums = _mm256_add_epi32(sums, prices_crossing(shelf, i, segment, table));
    if (i < shelf->count) {
        __m256i used = _mm256_cmpgt_epi32(_mm256_set1_epi32((int32_t)(shelf->count - i)),
                                          _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
        sums = _mm256_add_epi32(sums,
                                _mm256_and_si256(used, prices_crossing(shelf, i, segment, table)));
    }
    __m128i half = _mm_add_epi32(_mm256_castsi256_si128(sums), _mm256_extracti128_si256(sums, 1));
    half = _mm_add_epi32(half, _mm_srli_si128(half, 8));
    return _mm_cvtsi128_si32(_mm_add_epi32(half, _mm_srli_si128(half, 4)));
}
#else
#define scan_rects_wide scan_rects
#define scan_segments_wide scan_segments
#endif

uint32_t circg_i_shelf_rects_in(const struct shelf *shelf, bool wide, struct rect rect,
                                uint32_t *out)
{
    return wide ? scan_rects_wide(shelf, extent_of_rect(rect), out)
                : scan_rects(shelf, extent_of_rect(rect), out);
}

uint32_t circg_i_rects_in(const struct shelves *shelves, struct rect rect, uint32_t *out)
{
    if (shelves->level_count == 1)
        return circg_i_shelf_rects_in(shelves->shelves, shelves->wide, rect, out);
    struct extent extent = extent_of_rect(rect);
    uint32_t found = 0;
    for (uint32_t i = 0; i < shelves->level_count; i++) {
        const struct shelf_level *level = &shelves->levels[i];
        struct cell_range range = cells_near(shelves, level, extent);
        for (int32_t row = range.first_row; row <= range.last_row; row++) {
            const struct shelf *line = &shelves->shelves[level->first_shelf + row * level->columns];
            for (int32_t column = range.first_column; column <= range.last_column; column++)
                found += shelves->wide ? scan_rects_wide(&line[column], extent, out + found)
                                       : scan_rects(&line[column], extent, out + found);
        }
    }
    return found;
}

int32_t circg_i_price_crossing(const struct shelves *shelves, struct segment segment,
                               const int32_t prices[SEGMENT_KINDS])
{
    if (shelves->level_count == 1 && shelves->wide)
        return scan_segments_wide(shelves->shelves, segment, prices);
    struct extent extent = extent_of_segment(segment);
    int32_t sum = 0;
    for (uint32_t i = 0; i < shelves->level_count; i++) {
        const struct shelf_level *level = &shelves->levels[i];
        struct cell_range range = cells_near(shelves, level, extent);
        for (int32_t row = range.first_row; row <= range.last_row; row++) {
            const struct shelf *line = &shelves->shelves[level->first_shelf + row * level->columns];
            for (int32_t column = range.first_column; column <= range.last_column; column++)
                sum += shelves->wide ? scan_segments_wide(&line[column], segment, prices)
                                     : scan_segments(&line[column], segment, prices);
        }
    }
    return sum;
}
