/* Tabu search on a table of what every exchange would change.
 *
 * It works on items: the active elements, then a blank for each spare place. Its numbers are 32-bit
 * integers, exact where the problem's fit and rounded otherwise. */
#ifndef CIRCG_PLACE_SLOTS_TABU_H
#define CIRCG_PLACE_SLOTS_TABU_H

#include "core/random.h"
#include "place/slots/dense.h"
#include "place/slots/kernels.h"

/* The symmetric parts of the two matrices, or else their antisymmetric parts. A pair of items costs
 * the sum over the layers of tie times distance. */
struct layer {
    uint32_t *ties;      /* A row for each item. */
    uint32_t *factors;   /* The ties as the kernel takes them. */
    uint32_t *distances; /* A row for each place. */
};

/* Read by all threads. Every row is `width` long. */
struct scaled_problem {
    const struct kernels *kernels;
    uint32_t element_count;
    uint32_t item_count;
    size_t width;
    double sparseness; /* The share of pairs of elements that have no tie. */
    int layer_count;
    struct layer layers[2];
    uint32_t *rents; /* A row for each place. */
};

struct ban {
    struct cell cell;
    uint64_t until;
};

/* One thread's walk. */
struct walk {
    const struct scaled_problem *problem;
    uint32_t *places;
    int64_t cost;
    struct triangle changes; /* A banned exchange has BAN added to its change. */
    struct cell cheapest;
    struct ban *bans;
    uint32_t ban_count;
    uint32_t *rows; /* Scratch. */
};

/* Changes stay within half of this. */
#define BAN (UINT32_C(1) << 30)

circg_status circg_i_scale_problem(struct solver *solver, const struct dense *dense,
                                   struct scaled_problem *problem);

/* Zeroed, and aligned so that no load of LANES numbers crosses a cache line. NULL on failure. */
uint32_t *circg_i_aligned_numbers(struct arena *arena, size_t count);

bool circg_i_open_walk(struct arena *arena, const struct scaled_problem *problem,
                       struct walk *walk);

/* Works out the cost and all changes anew. That takes as long as one exchange for each place. */
void circg_i_start_walk(struct walk *walk, const uint32_t *places);

/* Makes an exchange that is not banned, and bans it. The ban is the caller's to list
 * and to lift. Finds the cheapest exchange that could follow. */
void circg_i_take_step(struct walk *walk, struct cell cell);

/* Improves `places` by a tabu walk of `steps` exchanges, and gives their cost. */
int64_t circg_i_walk(struct walk *walk, const struct search *search, struct random *random,
                     uint64_t steps, uint32_t *places);

#endif
