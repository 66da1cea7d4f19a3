/* Setting up a fixed-position problem, and the cost of an assignment. */
#include "place/slots/slots.h"

#include "graph/matrix.h"

#include <string.h>

#define LARGEST_COORDINATE 1e12

static circg_status check_count(circg_context *ctx, uint64_t count, const char *what)
{
    if (count <= MOST_SLOTS)
        return CIRCG_OK;
    return circg_i_fail(ctx, CIRCG_ERR_LIMIT, "%llu %s are more than the limit of %d",
                        (unsigned long long)count, what, MOST_SLOTS);
}

static bool are_within(const double *values, size_t count, double least, double most)
{
    for (size_t i = 0; i < count; i++)
        if (!(values[i] >= least && values[i] <= most))
            return false;
    return true;
}

static circg_status new_slots(circg_context *ctx, const char *const *names, size_t element_count,
                              size_t tie_count, circg_slots **out)
{
    circg_status status = CIRCG_OK;
    circg_slots *slots = circg_i_handle_new(ctx, sizeof *slots, &status);
    if (!slots)
        return status;
    slots->element_count = (uint32_t)element_count;
    slots->power = slots->root = 1;
    slots->names = circg_i_copy_names(&slots->arena, names, element_count);
    slots->tie_starts = ARRAY(&slots->arena, uint32_t, element_count + 1);
    slots->ties = ARRAY(&slots->arena, struct tie, tie_count);
    slots->own_ties = ARRAY(&slots->arena, double, element_count);
    slots->pins = ARRAY(&slots->arena, uint32_t, element_count);
    status = circg_i_arena_status(ctx, &slots->arena);
    if (status != CIRCG_OK) {
        circg_slots_free(slots);
        return status;
    }
    memset(slots->pins, 0xFF, element_count * sizeof *slots->pins);
    *out = slots;
    return CIRCG_OK;
}

circg_status circg_slots_from_matrix(circg_context *ctx, const circg_matrix *r, circg_slots **out)
{
    REQUIRE(ctx, r && out && circg_i_is_weighted_graph(r->model));
    TRY(check_count(ctx, r->row_count, "elements"));
    TRY(new_slots(ctx, r->row_names, r->row_count, r->entry_count, out));
    memcpy((*out)->tie_starts, r->starts, ((size_t)r->row_count + 1) * sizeof *r->starts);
    for (uint32_t entry = 0; entry < r->entry_count; entry++) {
        double half = (double)r->values[entry] / 2; /* So that each pair counts once. */
        (*out)->ties[entry] = (struct tie){r->columns[entry], half, half};
    }
    return CIRCG_OK;
}

circg_status circg_slots_from_ties(circg_context *ctx, const double *ties, size_t count,
                                   circg_slots **out)
{
    REQUIRE(ctx, out && (ties || count == 0) && count <= UINT16_MAX);
    REQUIRE(ctx, are_within(ties, count * count, 0, LARGEST_TIE));
    size_t tie_count = 0;
    for (size_t row = 0; row < count; row++)
        for (size_t column = 0; column < count; column++)
            tie_count += ties[row * count + column] + ties[column * count + row] > 0;
    TRY(new_slots(ctx, NULL, count, tie_count, out));
    circg_slots *slots = *out;
    uint32_t filled = 0;
    for (uint32_t row = 0; row < count; row++) {
        for (uint32_t column = 0; column < count; column++) {
            struct tie tie = {column, ties[row * count + column], ties[column * count + row]};
            if (column == row)
                slots->own_ties[row] = tie.outward;
            else if (tie.outward + tie.inward > 0)
                slots->ties[filled++] = tie;
        }
        slots->tie_starts[row + 1] = filled;
    }
    return CIRCG_OK;
}

void circg_slots_free(circg_slots *slots)
{
    if (slots)
        circg_i_arena_close(&slots->arena);
}

/* Makes room for new positions, to be filled in. On failure the old ones stay. */
static circg_status replace_positions(circg_context *ctx, circg_slots *slots, uint64_t count,
                                      bool with_points)
{
    struct arena *arena = &slots->arena;
    TRY(check_count(ctx, count, "positions"));
    uint32_t *holders = ARRAY(arena, uint32_t, count);
    struct point *points = with_points ? ARRAY(arena, struct point, count) : NULL;
    double *distances = with_points ? NULL : ARRAY(arena, double, (count * count));
    bool failed = arena->failure != CIRCG_OK;
    circg_i_deallocate(arena, failed ? holders : slots->holders);
    circg_i_deallocate(arena, failed ? points : slots->points);
    circg_i_deallocate(arena, failed ? distances : slots->distances);
    TRY(circg_i_arena_take_status(ctx, arena));
    memset(holders, 0xFF, count * sizeof *holders);
    memset(slots->pins, 0xFF, slots->element_count * sizeof *slots->pins);
    slots->position_count = (uint32_t)count;
    slots->columns = 0;
    slots->holders = holders;
    slots->points = points;
    slots->distances = distances;
    return CIRCG_OK;
}

circg_status circg_slots_set_grid(circg_context *ctx, circg_slots *slots, uint32_t columns,
                                  uint32_t rows)
{
    REQUIRE(ctx, slots && (columns == 0) == (rows == 0));
    if (columns == 0) {
        columns = (uint32_t)fmax(1, ceil(sqrt(slots->element_count)));
        rows =
            columns * (columns - 1) >= slots->element_count && columns > 1 ? columns - 1 : columns;
    }
    TRY(replace_positions(ctx, slots, (uint64_t)columns * rows, true));
    slots->columns = columns;
    for (uint32_t row = 0; row < rows; row++)
        for (uint32_t column = 0; column < columns; column++)
            slots->points[row * columns + column] = (struct point){column, row};
    return CIRCG_OK;
}

circg_status circg_slots_set_points(circg_context *ctx, circg_slots *slots, const double *xs,
                                    const double *ys, size_t count)
{
    REQUIRE(ctx, slots && ((xs && ys) || count == 0) && count < CIRCG_NONE);
    REQUIRE(ctx, are_within(xs, count, -LARGEST_COORDINATE, LARGEST_COORDINATE));
    REQUIRE(ctx, are_within(ys, count, -LARGEST_COORDINATE, LARGEST_COORDINATE));
    TRY(replace_positions(ctx, slots, count, true));
    for (size_t position = 0; position < count; position++)
        slots->points[position] = (struct point){xs[position], ys[position]};
    return CIRCG_OK;
}

circg_status circg_slots_set_distances(circg_context *ctx, circg_slots *slots,
                                       const double *distances, size_t count)
{
    REQUIRE(ctx, slots && (distances || count == 0) && count <= UINT16_MAX);
    REQUIRE(ctx, are_within(distances, count * count, 0, LARGEST_TIE));
    TRY(replace_positions(ctx, slots, count, false));
    for (size_t cell = 0; cell < count * count; cell++)
        slots->distances[cell] = distances[cell];
    return CIRCG_OK;
}

circg_status circg_slots_set_metric(circg_context *ctx, circg_slots *slots, double k, double s)
{
    REQUIRE(ctx, slots);
    if (!(k >= 1 && k <= 8 && s >= 1 && s <= 8))
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "a metric's k and s are from 1 to 8");
    slots->power = k;
    slots->root = s;
    return CIRCG_OK;
}

double circg_i_general_distance(const circg_slots *slots, double dx, double dy)
{
    double sum =
        slots->power == 2 ? dx * dx + dy * dy : pow(dx, slots->power) + pow(dy, slots->power);
    if (slots->root == 1)
        return sum;
    return slots->root == 2 ? sqrt(sum) : pow(sum, 1 / slots->root);
}

static circg_status check_position(circg_context *ctx, const circg_slots *slots, uint32_t position,
                                   uint32_t newcomer)
{
    if (position >= slots->position_count)
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT,
                            "there is no position %u: the %u positions count from 0", position,
                            slots->position_count);
    uint32_t holder = slots->holders[position];
    if (holder == CIRCG_NONE || holder == newcomer)
        return CIRCG_OK;
    if (holder == FORBIDDEN)
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "position %u is forbidden", position);
    return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "'%s' is pinned to position %u",
                        slots->names[holder], position);
}

circg_status circg_slots_pin(circg_context *ctx, circg_slots *slots, uint32_t element,
                             uint32_t position)
{
    REQUIRE(ctx, slots && element < slots->element_count);
    if (position != CIRCG_NONE)
        TRY(check_position(ctx, slots, position, element));
    if (slots->pins[element] != CIRCG_NONE)
        slots->holders[slots->pins[element]] = CIRCG_NONE;
    if (position != CIRCG_NONE)
        slots->holders[position] = element;
    slots->pins[element] = position;
    return CIRCG_OK;
}

circg_status circg_slots_forbid(circg_context *ctx, circg_slots *slots, uint32_t position)
{
    REQUIRE(ctx, slots);
    TRY(check_position(ctx, slots, position, FORBIDDEN));
    slots->holders[position] = FORBIDDEN;
    return CIRCG_OK;
}

circg_status circg_slots_counts(circg_context *ctx, const circg_slots *slots, size_t *elements,
                                size_t *positions, size_t *columns)
{
    REQUIRE(ctx, slots);
    if (elements)
        *elements = slots->element_count;
    if (positions)
        *positions = slots->position_count;
    if (columns)
        *columns = slots->columns;
    return CIRCG_OK;
}

circg_status circg_slots_names(circg_context *ctx, const circg_slots *slots,
                               const char *const **out, size_t *count)
{
    REQUIRE(ctx, slots && out && count);
    *out = slots->names;
    *count = slots->element_count;
    return CIRCG_OK;
}

double circg_i_assignment_cost(const circg_slots *slots, const uint32_t *positions)
{
    double cost = 0;
    for (uint32_t element = 0; element < slots->element_count; element++) {
        uint32_t here = positions[element];
        cost += slots->own_ties[element] * circg_i_slot_distance(slots, here, here);
        for (uint32_t at = slots->tie_starts[element]; at < slots->tie_starts[element + 1]; at++)
            cost += slots->ties[at].outward *
                    circg_i_slot_distance(slots, here, positions[slots->ties[at].other]);
    }
    return cost;
}

static circg_status check_assignment(circg_context *ctx, struct arena *scratch,
                                     const circg_slots *slots, const uint32_t *positions)
{
    bool *used = ARRAY(scratch, bool, slots->position_count);
    TRY(circg_i_arena_status(ctx, scratch));
    for (uint32_t element = 0; element < slots->element_count; element++) {
        uint32_t position = positions[element];
        TRY(check_position(ctx, slots, position, element));
        if (slots->pins[element] != CIRCG_NONE && slots->pins[element] != position)
            return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "'%s' is pinned to position %u",
                                slots->names[element], slots->pins[element]);
        if (used[position])
            return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "position %u is used twice", position);
        used[position] = true;
    }
    return CIRCG_OK;
}

circg_status circg_slots_cost(circg_context *ctx, const circg_slots *slots,
                              const uint32_t *positions, size_t count, double *out)
{
    REQUIRE(ctx, slots && out && (positions || count == 0) && count == slots->element_count);
    struct arena scratch = circg_i_arena_open(ctx);
    circg_status status = check_assignment(ctx, &scratch, slots, positions);
    circg_i_arena_close(&scratch);
    if (status == CIRCG_OK)
        *out = circg_i_assignment_cost(slots, positions);
    return status;
}

circg_status circg_slots_distances(circg_context *ctx, const circg_slots *slots, double *out,
                                   size_t count)
{
    REQUIRE(ctx, slots && (out || count == 0) &&
                     count == (uint64_t)slots->position_count * slots->position_count);
    for (uint32_t from = 0; from < slots->position_count; from++)
        for (uint32_t to = 0; to < slots->position_count; to++)
            *out++ = circg_i_slot_distance(slots, from, to);
    return CIRCG_OK;
}
