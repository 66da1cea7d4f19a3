/* Turning a problem's numbers into the integers of tabu search. Scales are powers of two, so whole
 * numbers stay exact unless they are too large. */
#include "place/slots/tabu.h"

enum { LEAST_BITS = 9, MOST_BITS = 24 };

/* No element may cost more than this anywhere; an exchange then changes at most twice as much. */
#define MOST_ELEMENT_COST (BAN / 8.0)

struct scale {
    double largest;
    double factor;
};

/* Twice the symmetric part of a matrix for layer 0, and twice the antisymmetric part for layer 1.
 */
static double part_of(const double *matrix, size_t size, int layer, size_t row, size_t column)
{
    double mirrored = matrix[column * size + row];
    return matrix[row * size + column] + (layer == 0 ? mirrored : -mirrored);
}

/* A factor that makes a matrix's parts whole, or else one that leaves them MOST_BITS. Even whole
 * numbers get LEAST_BITS, for the sake of the rents, which may have fractions of their own. */
static struct scale scale_of(const double *matrix, size_t size)
{
    struct scale scale = {0};
    for (size_t cell = 0; cell < size * size; cell++)
        scale.largest = fmax(scale.largest, 2 * matrix[cell]);
    int exponent = 0;
    frexp(fmax(scale.largest, 1e-100), &exponent);
    double most = ldexp(1, MOST_BITS - exponent);
    scale.factor = ldexp(1, LEAST_BITS - exponent);
    for (size_t cell = 0; cell < size * size; cell++) {
        for (int layer = 0; layer < 2; layer++) {
            double part = part_of(matrix, size, layer, cell / size, cell % size);
            while (scale.factor < most && part * scale.factor != floor(part * scale.factor))
                scale.factor *= 2;
        }
    }
    return scale;
}

static double dearest_element(const struct dense *dense, double longest_distance)
{
    size_t count = dense->element_count;
    double dearest = 0;
    for (size_t element = 0; element < count; element++) {
        double cost = 0;
        for (size_t place = 0; place < dense->place_count; place++)
            cost = fmax(cost, 2 * dense->rents[element * dense->place_count + place]);
        for (size_t other = 0; other < count; other++)
            cost += longest_distance * (part_of(dense->ties, count, 0, element, other) +
                                        fabs(part_of(dense->ties, count, 1, element, other)));
        dearest = fmax(dearest, cost);
    }
    return dearest;
}

static void fill_part(uint32_t *out, size_t width, const double *matrix, size_t size, int layer,
                      double factor)
{
    for (size_t row = 0; row < size; row++)
        for (size_t column = 0; column < size; column++)
            out[row * width + column] =
                (uint32_t)llround(factor * part_of(matrix, size, layer, row, column));
}

/* The kernel sums rows where a product needs columns, so antisymmetric ties change their sign. */
static void fill_factors(const struct scaled_problem *problem, int layer)
{
    const struct layer *parts = &problem->layers[layer];
    uint32_t sign = layer == 0 ? 1 : UINT32_MAX;
    size_t half = circg_i_half(problem->element_count) * problem->width;
    size_t count = problem->kernels->narrow ? half : problem->element_count * problem->width;
    for (size_t cell = 0; cell < count; cell++) {
        parts->factors[cell] = sign * parts->ties[cell];
        if (problem->kernels->narrow)
            parts->factors[cell] = (parts->factors[cell] & 0xFFFF) | sign * parts->ties[cell + half]
                                                                         << 16;
    }
}

uint32_t *circg_i_aligned_numbers(struct arena *arena, size_t count)
{
    enum { LINE = 64 };
    uint32_t *numbers = ARRAY(arena, uint32_t, count + LINE / sizeof *numbers);
    return numbers ? numbers + (LINE - (uintptr_t)numbers % LINE) % LINE / sizeof *numbers : NULL;
}

circg_status circg_i_scale_problem(struct solver *solver, const struct dense *dense,
                                   struct scaled_problem *problem)
{
    size_t places = dense->place_count;
    size_t width = circg_i_padded(places);
    *problem = (struct scaled_problem){
        .element_count = dense->element_count,
        .item_count = dense->place_count,
        .width = width,
        .sparseness = circg_i_share_of_zeros(dense->ties, dense->element_count),
        .layer_count = dense->symmetric ? 1 : 2,
        .rents = circg_i_aligned_numbers(&solver->scratch, places * width),
    };
    for (int layer = 0; layer < problem->layer_count; layer++) {
        struct layer *parts = &problem->layers[layer];
        parts->ties = circg_i_aligned_numbers(&solver->scratch, (places + 1) * width);
        parts->factors = circg_i_aligned_numbers(&solver->scratch, places * width);
        parts->distances = circg_i_aligned_numbers(&solver->scratch, places * width);
    }
    TRY(circg_i_arena_status(solver->ctx, &solver->scratch));

    struct scale ties = scale_of(dense->ties, dense->element_count);
    struct scale distances = scale_of(dense->distances, places);
    double dearest = dearest_element(dense, distances.largest);
    while (dearest * ties.factor * distances.factor > MOST_ELEMENT_COST) {
        bool ties_are_finer = ties.largest * ties.factor > distances.largest * distances.factor;
        (ties_are_finer ? &ties : &distances)->factor /= 2;
    }
    double largest = fmax(ties.largest * ties.factor, distances.largest * distances.factor);
    problem->kernels = circg_i_choose_kernels(solver->vectors, largest <= LARGEST_NARROW);
    for (int layer = 0; layer < problem->layer_count; layer++) {
        const struct layer *parts = &problem->layers[layer];
        fill_part(parts->ties, width, dense->ties, dense->element_count, layer, ties.factor);
        fill_part(parts->distances, width, dense->distances, places, layer, distances.factor);
        fill_factors(problem, layer);
    }
    /* A product of two doubled parts is twice the cost of a pair. */
    for (size_t element = 0; element < dense->element_count; element++)
        for (size_t place = 0; place < places; place++)
            problem->rents[place * width + element] = (uint32_t)llround(
                2 * ties.factor * distances.factor * dense->rents[element * places + place]);
    return CIRCG_OK;
}
