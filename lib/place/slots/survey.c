/* How remote each position is, and which others are nearest to it.
 *
 * Distances are summed as integers. In floating point, two mirror-image positions would differ by
 * rounding, and the rule that ties go to the lower index would not hold. */
#include "place/slots/solver.h"

enum { SUM_BITS = 52, DISTANCES_BETWEEN_POLLS = 1 << 19 };

struct nearest {
    uint32_t *positions;
    double distances[NEAR_COUNT];
};

static double longest_distance(const circg_slots *slots)
{
    double longest = 0;
    size_t count = slots->position_count;
    for (size_t cell = 0; slots->distances && cell < count * count; cell++)
        longest = fmax(longest, slots->distances[cell]);
    for (size_t position = 0; slots->points && position < count; position++) {
        double dx = fabs(slots->points[position].x - slots->points[0].x);
        double dy = fabs(slots->points[position].y - slots->points[0].y);
        longest = fmax(longest, circg_i_general_distance(slots, 2 * dx, 2 * dy));
    }
    return longest;
}

/* The largest power of two that keeps any row sum exact in a double. */
static double scale_of(const circg_slots *slots)
{
    int exponent = 0;
    frexp(fmax(longest_distance(slots) * slots->position_count, 1e-200), &exponent);
    return ldexp(1, SUM_BITS - exponent);
}

static struct nearest begin_nearest(const struct solver *solver, uint32_t position)
{
    struct nearest nearest = {.positions = solver->nearby + (size_t)position * NEAR_COUNT};
    for (int i = 0; i < NEAR_COUNT; i++) {
        nearest.positions[i] = CIRCG_NONE;
        nearest.distances[i] = INFINITY;
    }
    return nearest;
}

/* Candidates come in rising order, so among equals the lower index stays first. */
static void consider(struct nearest *nearest, uint32_t position, double distance)
{
    int place = NEAR_COUNT - 1;
    if (distance >= nearest->distances[place])
        return;
    for (; place > 0 && distance < nearest->distances[place - 1]; place--) {
        nearest->distances[place] = nearest->distances[place - 1];
        nearest->positions[place] = nearest->positions[place - 1];
    }
    nearest->distances[place] = distance;
    nearest->positions[place] = position;
}

static circg_status poll(const struct solver *solver, uint32_t position, uint32_t distances_each)
{
    if (position % (1 + DISTANCES_BETWEEN_POLLS / distances_each) != 0)
        return CIRCG_OK;
    return circg_i_progress(solver->ctx, "measuring positions", position,
                            solver->slots->position_count);
}

static circg_status survey_all_pairs(struct solver *solver, double scale)
{
    const circg_slots *slots = solver->slots;
    for (uint32_t from = 0; from < slots->position_count; from++) {
        struct nearest nearest = begin_nearest(solver, from);
        int64_t sum = 0;
        for (uint32_t to = 0; to < slots->position_count; to++) {
            if (to == from || slots->holders[to] == FORBIDDEN)
                continue;
            double distance = circg_i_slot_distance(slots, from, to);
            sum += (int64_t)(distance * scale);
            consider(&nearest, to, distance);
        }
        solver->remoteness[from] = (double)sum;
        TRY(poll(solver, from, slots->position_count));
    }
    return CIRCG_OK;
}

/* sums[y * columns + x] adds up the distances from the corner to the positions up to (x, y). */
static void sum_from_corner(const circg_slots *slots, double scale, int64_t *sums)
{
    int64_t in_row = 0;
    for (uint32_t position = 0; position < slots->position_count; position++) {
        in_row = position % slots->columns == 0 ? 0 : in_row;
        in_row += (int64_t)(circg_i_slot_distance(slots, 0, position) * scale);
        sums[position] =
            in_row + (position >= slots->columns ? sums[position - slots->columns] : 0);
    }
}

static void find_nearest_on_grid(const struct solver *solver, uint32_t x, uint32_t y, uint32_t rows)
{
    const circg_slots *slots = solver->slots;
    uint32_t from = y * slots->columns + x;
    struct nearest nearest = begin_nearest(solver, from);
    for (uint32_t row = y > NEAR_COUNT ? y - NEAR_COUNT : 0; row <= y + NEAR_COUNT && row < rows;
         row++) {
        for (uint32_t column = x > NEAR_COUNT ? x - NEAR_COUNT : 0;
             column <= x + NEAR_COUNT && column < slots->columns; column++) {
            uint32_t to = row * slots->columns + column;
            if (to != from)
                consider(&nearest, to, circg_i_slot_distance(slots, from, to));
        }
    }
}

/* On a whole grid this takes linear time: a row sum is that of four quadrants, whose axes overlap.
 */
static circg_status survey_grid(struct solver *solver, double scale)
{
    const circg_slots *slots = solver->slots;
    uint32_t columns = slots->columns;
    uint32_t rows = slots->position_count / columns;
    int64_t *sums = ARRAY(&solver->scratch, int64_t, slots->position_count);
    TRY(circg_i_arena_status(solver->ctx, &solver->scratch));
    sum_from_corner(slots, scale, sums);
    for (uint32_t position = 0; position < slots->position_count; position++) {
        uint32_t left = position % columns;
        uint32_t right = columns - 1 - left;
        const int64_t *above = sums + (position - left);
        const int64_t *below = sums + (size_t)(rows - 1 - position / columns) * columns;
        int64_t axes = sums[left] + sums[right] + above[0] + below[0];
        solver->remoteness[position] =
            (double)(above[left] + above[right] + below[left] + below[right] - axes);
        find_nearest_on_grid(solver, left, position / columns, rows);
        TRY(poll(solver, position, 4 * NEAR_COUNT * NEAR_COUNT));
    }
    return CIRCG_OK;
}

circg_status circg_i_survey_positions(struct solver *solver)
{
    const circg_slots *slots = solver->slots;
    solver->remoteness = ARRAY(&solver->scratch, double, slots->position_count);
    solver->nearby = ARRAY(&solver->scratch, uint32_t, (size_t)slots->position_count * NEAR_COUNT);
    TRY(circg_i_arena_status(solver->ctx, &solver->scratch));
    bool whole_grid = slots->columns > 0;
    for (uint32_t position = 0; position < slots->position_count; position++)
        whole_grid &= slots->holders[position] != FORBIDDEN;
    return whole_grid ? survey_grid(solver, scale_of(slots))
                      : survey_all_pairs(solver, scale_of(slots));
}
