/* Seeded cutting problems that are small enough to try every assignment. */
#ifndef CIRCG_TESTS_SMALL_CASES_H
#define CIRCG_TESTS_SMALL_CASES_H

#include "support/support.h"

enum { MOST_ELEMENTS = 8, MOST_NETS = 12, MOST_BLOCKS = 4, INFEASIBLE = -1 };

/* Sets of elements are bit masks. A limit of -1 is none. */
struct small_case {
    int elements;
    int nets;
    int objective;
    int blocks;
    unsigned members[MOST_NETS];
    int net_weights[MOST_NETS];
    int sizes[MOST_ELEMENTS];
    int power[MOST_ELEMENTS];
    int pinned[MOST_ELEMENTS];
    unsigned together;
    unsigned apart[2];
    bool last_is_outside;
    int imbalance_percent;
    int max_size;
    int min_size;
    int first_block_size;
    int max_power;
    int min_power;
    int max_pins;
};

struct small_case draw_case(uint64_t seed);

/* The cost of an assignment, or INFEASIBLE. */
int64_t cost_of(const struct small_case *small, int block_count, const uint32_t *blocks);

/* The least cost of all assignments, or INFEASIBLE. */
int64_t brute_force(const struct small_case *small, int block_count);

/* `block_count` is 0 for the fewest. */
circg_cutting *state_case(circg_context *ctx, const struct small_case *small, int block_count,
                          const char *method);

#endif
