/* What the two halves of the verb compare share: its setup, and its runs. */
#ifndef CIRCG_CLI_COMPARE_H
#define CIRCG_CLI_COMPARE_H

#include "cli.h"

enum { MOST_PLACERS = 64 };

struct contest {
    struct invocation *call;
    circg_registry *registry;
    bool on_boards; /* Or else on fixed positions. */
    const char *placers[MOST_PLACERS];
    size_t placer_count;
    const char **problems; /* The files, then the random problems. */
    size_t problem_count;
    uint32_t random_size;
    uint32_t first_seed;
    uint32_t seed_count;
    const char *measure;
    double *costs; /* As circg_comparison_write() takes them. */
    double *seconds;
};

/* Runs every placer with every seed on every problem. A run with no result is not an error. */
int run_contest(struct contest *contest);

#endif
