/* Keeping the table of changes up to date.
 *
 * Let C[i][k] be what item i would cost on place k with the others where they are. Exchanging i and
 * j changes the cost by C[i][pj] + C[j][pi] - C[i][pi] - C[j][pj] + 2 tie(i,j) distance(pi,pj).
 * When r and s change places, C[i][pj] grows by a[i] b[j], where a[i] = tie(r,i) - tie(s,i) and
 * b[j] = distance(ps,pj) - distance(pr,pj). So every change falls by (a[i] - a[j]) (b[i] - b[j]),
 * as Taillard found. The changes that involve r or s also need C[j][ps] - C[j][pr], which is the
 * product of the ties with b. C itself is never kept. */
#include "place/slots/tabu.h"

#include <string.h>

enum scratch_row { ROW_A, ROW_B, ROW_PULL, ROW_HIGH, ROW_LOW, ROW_FOR_KERNEL, ROW_COUNT };

/* The compiler turns this into whatever vectors the calling function may use. */
typedef uint32_t lanes __attribute__((vector_size(4 * LANES), aligned(4), may_alias));
#define AT(numbers) (*(lanes *)(numbers))

bool circg_i_open_walk(struct arena *arena, const struct scaled_problem *problem, struct walk *walk)
{
    size_t strips = circg_i_padded(problem->element_count) / LANES;
    size_t cells = circg_i_strip_origin(problem->item_count, strips - 1) + problem->width * LANES;
    *walk = (struct walk){
        .problem = problem,
        .places = circg_i_aligned_numbers(arena, problem->width),
        .changes = {circg_i_aligned_numbers(arena, cells), problem->item_count,
                    problem->element_count},
        .bans = ARRAY(arena, struct ban, 2 * (size_t)problem->item_count + 8),
        .rows = circg_i_aligned_numbers(arena, ROW_COUNT * problem->width),
    };
    return arena->failure == CIRCG_OK;
}

static uint32_t *scratch_row(const struct walk *walk, enum scratch_row row)
{
    return walk->rows + row * walk->problem->width;
}

/* Adds values[j] to the change of `item` with each other item j. */
INLINED void add_to_changes_of(struct triangle table, uint32_t item, const uint32_t *values)
{
    const struct triangle *changes = &table; /* A copy, which no store to a cell can change. */
    uint32_t end = item < changes->column_count ? item : changes->column_count;
    /* Past `end`, this touches only cells that stand for no exchange. */
    for (uint32_t first = 0; first < end; first += LANES)
        AT(circg_i_cell(changes, item, first)) += AT(values + first);
    if (item >= changes->column_count)
        return;
    /* Volatile keeps the compiler from vectorizing this strided loop, which makes it slower. */
    volatile uint32_t *column = circg_i_cell(changes, 0, item);
    for (size_t high = item + 1, rows = changes->row_count; high < rows; high++)
        column[high * LANES] += values[high];
}

/* Adds the product of a layer's ties with b to `sums`. */
INLINED void add_product(const struct walk *walk, int layer, const uint32_t *b, uint32_t *sums)
{
    const struct scaled_problem *problem = walk->problem;
    size_t count = problem->element_count;
    if (problem->kernels->narrow) {
        uint32_t *packed = scratch_row(walk, ROW_FOR_KERNEL);
        count = circg_i_half(count);
        for (size_t j = 0; j < count; j += LANES)
            AT(packed + j) = (AT(b + j) & 0xFFFF) | AT(b + j + count) << 16;
        b = packed;
    }
    problem->kernels->add_rows(problem->layers[layer].factors, b, count, problem->width, sums);
}

/* Adds the share of C's column for the place of `item`, and gives twice that item's share of the
 * cost. The diagonal of C is gathered in `own_costs`. */
static int64_t add_column(struct walk *walk, uint32_t item, uint32_t *own_costs)
{
    const struct scaled_problem *problem = walk->problem;
    size_t width = problem->width;
    uint32_t *b = scratch_row(walk, ROW_B);
    uint32_t *column = scratch_row(walk, ROW_PULL);
    const uint32_t *rents = problem->rents + walk->places[item] * width;
    memcpy(column, rents, width * sizeof *column);
    for (int layer = problem->layer_count; layer-- > 0;) {
        const uint32_t *distances = problem->layers[layer].distances + walk->places[item] * width;
        for (uint32_t other = 0; other < problem->item_count; other++)
            b[other] = distances[walk->places[other]];
        add_product(walk, layer, b, column);
    }
    own_costs[item] = column[item];
    for (size_t other = 0; other < width; other++)
        column[other] += problem->layers[0].ties[item * width + other] * b[other];
    add_to_changes_of(walk->changes, item, column);
    return (int64_t)(int32_t)own_costs[item] + rents[item];
}

void circg_i_start_walk(struct walk *walk, const uint32_t *places)
{
    const struct scaled_problem *problem = walk->problem;
    uint32_t *own_costs = scratch_row(walk, ROW_HIGH);
    memcpy(walk->places, places, problem->item_count * sizeof *places);
    for (uint32_t low = 0; low < problem->element_count; low++)
        for (uint32_t high = low + 1; high < problem->item_count; high++)
            *circg_i_cell(&walk->changes, high, low) = 0;
    int64_t twice_the_cost = 0;
    for (uint32_t item = 0; item < problem->item_count; item++)
        twice_the_cost += add_column(walk, item, own_costs);
    walk->cost = twice_the_cost / 2;
    for (uint32_t low = 0; low < problem->element_count; low++)
        for (uint32_t high = low + 1; high < problem->item_count; high++)
            *circg_i_cell(&walk->changes, high, low) -= own_costs[high] + own_costs[low];
    uint32_t *zeros = memset(scratch_row(walk, ROW_A), 0, problem->width * sizeof *zeros);
    walk->cheapest = problem->kernels->update(&walk->changes, zeros, zeros);
    walk->ban_count = 0;
}

/* What the changes with r and with s need beyond the update that all cells get. */
INLINED void correct_changes(struct walk *walk, int layer, uint32_t r, uint32_t s)
{
    size_t width = walk->problem->width;
    const uint32_t *ties_of_r = walk->problem->layers[layer].ties + r * width;
    const uint32_t *ties_of_s = walk->problem->layers[layer].ties + s * width;
    const uint32_t *a = scratch_row(walk, ROW_A);
    const uint32_t *b = scratch_row(walk, ROW_B);
    const uint32_t *pull = scratch_row(walk, ROW_PULL);
    uint32_t *for_r = scratch_row(walk, ROW_HIGH);
    uint32_t *for_s = scratch_row(walk, ROW_LOW);
    uint32_t *for_kernel = scratch_row(walk, ROW_FOR_KERNEL);
    uint32_t kept_bits = walk->problem->kernels->narrow ? 0xFFFF : UINT32_MAX;
    uint32_t span = b[r] - b[s];
    uint32_t base_of_r = a[r] * span - pull[r];
    uint32_t base_of_s = pull[s] - a[s] * span;
    uint32_t symmetric = layer == 0 ? UINT32_MAX : 0;
    for (size_t j = 0; j < width; j += LANES) {
        lanes common = AT(pull + j) - AT(a + j) * span;
        lanes twice_b = (AT(b + j) + AT(b + j)) & symmetric;
        AT(for_r + j) = base_of_r + common + AT(ties_of_r + j) * twice_b;
        AT(for_s + j) = base_of_s - common - AT(ties_of_s + j) * twice_b;
        AT(for_kernel + j) = AT(b + j) & kept_bits;
    }
    add_to_changes_of(walk->changes, r, for_r);
    add_to_changes_of(walk->changes, s, for_s);
}

INLINED void find_differences(struct walk *walk, int layer, uint32_t r, uint32_t s)
{
    const struct scaled_problem *problem = walk->problem;
    const struct layer parts = problem->layers[layer];
    const uint32_t *rents = problem->rents;
    size_t width = problem->width;
    size_t row_of_r = walk->places[r] * width;
    size_t row_of_s = walk->places[s] * width;
    uint32_t *a = scratch_row(walk, ROW_A);
    uint32_t *b = scratch_row(walk, ROW_B);
    uint32_t *pull = scratch_row(walk, ROW_PULL);
    uint32_t *by_place = scratch_row(walk, ROW_HIGH);
    uint32_t with_rents = layer == 0 ? UINT32_MAX : 0;
    for (size_t j = 0; j < width; j += LANES) {
        AT(a + j) = AT(parts.ties + r * width + j) - AT(parts.ties + s * width + j);
        AT(by_place + j) = AT(parts.distances + row_of_s + j) - AT(parts.distances + row_of_r + j);
        AT(pull + j) = (AT(rents + row_of_s + j) - AT(rents + row_of_r + j)) & with_rents;
    }
    for (size_t j = 0, count = problem->item_count; j < count; j++)
        b[j] = by_place[walk->places[j]];
    add_product(walk, layer, b, pull);
}

INLINED void take_step(struct walk *walk, struct cell cell)
{
    const uint32_t *a = scratch_row(walk, ROW_A);
    const uint32_t *b = scratch_row(walk, ROW_B);
    uint32_t *own_cell = circg_i_cell(&walk->changes, cell.high, cell.low);
    uint32_t change = *own_cell;
    for (int layer = 0; layer < walk->problem->layer_count; layer++) {
        find_differences(walk, layer, cell.high, cell.low);
        correct_changes(walk, layer, cell.high, cell.low);
        /* After the update, this cell must hold the change of going back. */
        *own_cell = BAN - change + (a[cell.high] - a[cell.low]) * (b[cell.high] - b[cell.low]);
        walk->cheapest =
            walk->problem->kernels->update(&walk->changes, a, scratch_row(walk, ROW_FOR_KERNEL));
    }
    uint32_t place = walk->places[cell.high];
    walk->places[cell.high] = walk->places[cell.low];
    walk->places[cell.low] = place;
    walk->cost += (int32_t)change;
}

#ifdef AVX2
AVX2 static void take_step_with_avx2(struct walk *walk, struct cell cell)
{
    take_step(walk, cell);
}
#endif

void circg_i_take_step(struct walk *walk, struct cell cell)
{
#ifdef AVX2
    if (walk->problem->kernels->avx2) {
        take_step_with_avx2(walk, cell);
        return;
    }
#endif
    take_step(walk, cell);
}
