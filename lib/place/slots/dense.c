#include "place/slots/dense.h"

#include <string.h>

static bool is_symmetric(const double *matrix, size_t size)
{
    for (size_t row = 0; row < size; row++)
        for (size_t column = 0; column < row; column++)
            if (matrix[row * size + column] != matrix[column * size + row])
                return false;
    return true;
}

static void make_symmetric(double *matrix, size_t size)
{
    for (size_t row = 0; row < size; row++)
        for (size_t column = 0; column < row; column++)
            matrix[row * size + column] = matrix[column * size + row] =
                (matrix[row * size + column] + matrix[column * size + row]) / 2;
}

static void fill_element(const circg_slots *slots, struct dense *dense, const uint32_t *numbers,
                         size_t number)
{
    uint32_t element = dense->elements[number];
    const uint32_t *positions = dense->positions;
    double *rents = dense->rents + number * dense->place_count;
    for (uint32_t place = 0; place < dense->place_count; place++)
        rents[place] = slots->own_ties[element] *
                       circg_i_slot_distance(slots, positions[place], positions[place]);
    for (uint32_t at = slots->tie_starts[element]; at < slots->tie_starts[element + 1]; at++) {
        const struct tie *tie = &slots->ties[at];
        uint32_t pin = slots->pins[tie->other];
        if (pin == CIRCG_NONE)
            dense->ties[number * dense->element_count + numbers[tie->other]] = tie->outward;
        for (uint32_t place = 0; pin != CIRCG_NONE && place < dense->place_count; place++)
            rents[place] += circg_i_tie_cost(slots, tie, positions[place], pin);
    }
}

static void fill_distances(const circg_slots *slots, struct dense *dense)
{
    size_t count = dense->place_count;
    for (size_t from = 0; from < count; from++)
        for (size_t to = 0; to < count; to++)
            dense->distances[from * count + to] =
                from == to
                    ? 0
                    : circg_i_slot_distance(slots, dense->positions[from], dense->positions[to]);
}

static void fill_start(const struct solver *solver, struct dense *dense, const uint32_t *place_of)
{
    uint32_t count = 0;
    for (; count < dense->element_count; count++) {
        dense->start[count] = place_of[solver->positions[dense->elements[count]]];
        dense->taken[dense->start[count]] = true;
    }
    for (uint32_t place = 0; place < dense->place_count; place++)
        if (!dense->taken[place])
            dense->start[count++] = place;
}

circg_status circg_i_make_dense(struct solver *solver, struct dense *dense)
{
    const circg_slots *slots = solver->slots;
    struct arena *scratch = &solver->scratch;
    *dense = (struct dense){
        .elements = ARRAY(scratch, uint32_t, slots->element_count),
        .positions = ARRAY(scratch, uint32_t, slots->position_count),
        .start = ARRAY(scratch, uint32_t, slots->position_count),
        .inverse = ARRAY(scratch, uint32_t, slots->position_count),
        .whole = ARRAY(scratch, uint32_t, slots->element_count),
        .taken = ARRAY(scratch, bool, slots->position_count),
    };
    uint32_t *number_of = ARRAY(scratch, uint32_t, slots->element_count);
    uint32_t *place_of = ARRAY(scratch, uint32_t, slots->position_count);
    TRY(circg_i_arena_status(solver->ctx, scratch));
    for (uint32_t element = 0; element < slots->element_count; element++) {
        number_of[element] = dense->element_count;
        if (circg_i_is_active(slots, element))
            dense->elements[dense->element_count++] = element;
    }
    for (uint32_t position = 0; position < slots->position_count; position++) {
        place_of[position] = dense->place_count;
        if (circg_i_is_open(slots, position))
            dense->positions[dense->place_count++] = position;
    }
    size_t elements = dense->element_count;
    size_t places = dense->place_count;
    dense->ties = ARRAY(scratch, double, (elements * elements));
    dense->distances = ARRAY(scratch, double, (places * places));
    dense->rents = ARRAY(scratch, double, (elements * places));
    TRY(circg_i_arena_status(solver->ctx, scratch));
    for (size_t number = 0; number < elements; number++)
        fill_element(slots, dense, number_of, number);
    fill_distances(slots, dense);
    fill_start(solver, dense, place_of);
    dense->symmetric =
        is_symmetric(dense->ties, elements) || is_symmetric(dense->distances, places);
    if (dense->symmetric) {
        make_symmetric(dense->ties, elements);
        make_symmetric(dense->distances, places);
    }
    return CIRCG_OK;
}

void circg_i_offer_places(struct solver *solver, const struct dense *dense, const uint32_t *places)
{
    const circg_slots *slots = solver->slots;
    if (dense->exchanged) {
        circg_i_invert(places, dense->inverse, dense->place_count);
        places = dense->inverse;
    }
    memcpy(dense->whole, slots->pins, slots->element_count * sizeof *dense->whole);
    memset(dense->taken, 0, dense->place_count * sizeof *dense->taken);
    for (uint32_t number = 0; number < dense->element_count; number++) {
        dense->whole[dense->elements[number]] = dense->positions[places[number]];
        dense->taken[places[number]] = true;
    }
    /* Elements with no ties take what is left. */
    for (uint32_t element = 0, place = 0; element < slots->element_count; element++) {
        if (dense->whole[element] != CIRCG_NONE)
            continue;
        while (dense->taken[place])
            place++;
        dense->whole[element] = dense->positions[place++];
    }
    circg_i_offer_assignment(solver, dense->whole);
}
