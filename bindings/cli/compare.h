/* What the two halves of the verb compare share: its setup, and its runs. */
#ifndef CIRCG_CLI_COMPARE_H
#define CIRCG_CLI_COMPARE_H

#include "cli.h"

struct contest {
    struct invocation *call;
    circg_registry *registry;
    bool on_boards;        /* Or else on fixed positions. */
    const char **problems; /* The files, then the random problems. */
    size_t problem_count;
    uint32_t random_size;
    circg_contest *runs;
};

/* Runs every placer with every seed on every problem. A run with no result is not an error. */
int run_contest(struct contest *contest);

#endif
