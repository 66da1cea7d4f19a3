/* What the memetic search can use of a problem's geometry. A grid has four or eight symmetries, and
 * two assignments that mirror each other are the same parent, though they share no place. */
#include "place/slots/dense.h"

#include <string.h>

double circg_i_share_of_zeros(const double *matrix, size_t size)
{
    size_t zeros = 0;
    for (size_t cell = 0; cell < size * size; cell++)
        zeros += matrix[cell] == 0;
    return (double)zeros / (double)(size * size);
}

static bool has_rents(const struct dense *dense)
{
    for (size_t cell = 0; cell < (size_t)dense->element_count * dense->place_count; cell++)
        if (dense->rents[cell] != 0)
            return true;
    return false;
}

void circg_i_orient_dense(struct dense *dense)
{
    size_t size = dense->place_count;
    if (dense->element_count != size || has_rents(dense) ||
        circg_i_share_of_zeros(dense->ties, size) >= circg_i_share_of_zeros(dense->distances, size))
        return;
    double *ties = dense->ties;
    dense->ties = dense->distances;
    dense->distances = ties;
    dense->exchanged = true;
    circg_i_invert(dense->start, dense->inverse, dense->place_count);
    memcpy(dense->start, dense->inverse, size * sizeof *dense->start);
}

struct finder {
    const double *distances;
    size_t size;
    double *row_sums;
    uint32_t *images;
    size_t steps;
};

/* Whether `place` may go to images[place], given the images of those before it. */
static bool fits(struct finder *finder, size_t place)
{
    size_t image = finder->images[place];
    finder->steps++;
    if (fabs(finder->row_sums[place] - finder->row_sums[image]) > 1e-9 * finder->row_sums[place])
        return false;
    for (size_t other = 0; other < place; other++, finder->steps++)
        if (finder->images[other] == image ||
            finder->distances[place * finder->size + other] !=
                finder->distances[image * finder->size + finder->images[other]])
            return false;
    return true;
}

/* Backtracks through the maps in order, the identity first, within a budget. */
static void collect(struct finder *finder, struct symmetries *symmetries, uint32_t most)
{
    size_t size = finder->size;
    size_t budget = 8 * MOST_SYMMETRIES * size * size;
    size_t place = 0;
    while (symmetries->count < most && (finder->steps < budget || symmetries->count == 0)) {
        if (finder->images[place] == size) {
            if (place-- == 0)
                return;
        } else if (fits(finder, place)) {
            if (place + 1 < size) {
                finder->images[++place] = 0;
                continue;
            }
            memcpy(symmetries->maps + size * symmetries->count++, finder->images,
                   size * sizeof *finder->images);
        }
        finder->images[place]++;
    }
}

bool circg_i_find_symmetries(struct arena *arena, const struct dense *dense,
                             struct symmetries *symmetries)
{
    size_t size = dense->place_count;
    struct finder finder = {.distances = dense->distances, .size = size};
    finder.row_sums = ARRAY(arena, double, size);
    finder.images = ARRAY(arena, uint32_t, size);
    *symmetries = (struct symmetries){.maps = ARRAY(arena, uint32_t, (MOST_SYMMETRIES * size))};
    if (arena->failure != CIRCG_OK)
        return false;
    for (size_t cell = 0; cell < size * size; cell++)
        finder.row_sums[cell / size] += dense->distances[cell];
    collect(&finder, symmetries, has_rents(dense) ? 1 : MOST_SYMMETRIES);
    return true;
}
