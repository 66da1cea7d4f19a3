/* The figures of a comparison, for its writers. */
#ifndef CIRCG_IO_COMPARISON_COMPARISON_H
#define CIRCG_IO_COMPARISON_COMPARISON_H

#include "core/buffer.h"

/* One placer on one problem, or its means. The figures are NaN where it has no result. */
struct tally {
    size_t runs;
    size_t valid_runs;
    double mean;
    double best;
    double ratio; /* Of the mean to the least mean of any placer on that problem. */
    double best_ratio;
    double seconds;
};

struct comparison {
    const char *const *problems;
    size_t problem_count;
    const char *const *placers;
    size_t placer_count;
    size_t seed_count;
    const char *measure;
    const double *costs;
    struct tally *tallies; /* A row of placers for each problem, then one for the means. */
    size_t common_count;   /* The problems that the means are over. */
};

static inline struct tally *circg_i_tally(const struct comparison *comparison, size_t problem,
                                          size_t placer)
{
    return &comparison->tallies[problem * comparison->placer_count + placer];
}

void circg_i_draw_comparison(const struct comparison *comparison, circg_buffer *out);

#endif
