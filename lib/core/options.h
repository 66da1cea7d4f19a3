/* Reading a host's options into a call's own settings. */
#ifndef CIRCG_CORE_OPTIONS_H
#define CIRCG_CORE_OPTIONS_H

#include "core/context.h"

/* One key that a call knows, and where its value goes: set exactly one of the five pointers.
 * What it points to holds the default. */
struct option {
    const char *key;
    bool *flag;
    int64_t *integer;
    double *real;
    const char **text; /* Borrowed from the options. */
    int *choice;       /* Receives an index into `choices`, which ends with NULL. */
    const char *const *choices;
    double least; /* The range of a number; none if both are 0. */
    double most;
};

enum effort { EFFORT_FAST, EFFORT_NORMAL, EFFORT_THOROUGH };
extern const char *const circg_i_effort_names[];

/* What every search knows. */
struct search {
    const circg_context *ctx; /* NULL for one that cannot be canceled. */
    uint64_t seed;
    enum effort effort;
    double deadline; /* On the clock of circg_i_seconds(); 0 for none. */
};

/* Stores each given value, and fails on an unknown key or a bad value. `options` may be NULL.
 * Given a `search`, it fills that too, and knows `seed`, `effort` and `time_limit`. */
circg_status circg_i_read_options(circg_context *ctx, const circg_options *options,
                                  const struct option *known, size_t count, struct search *search);

/* Stores the values of the known keys, and passes over the others. */
circg_status circg_i_peek_options(circg_context *ctx, const circg_options *options,
                                  const struct option *known, size_t count);

/* Sets each value of `source`, which may be NULL. */
circg_status circg_i_options_merge(circg_context *ctx, circg_options *options,
                                   const circg_options *source);

circg_status circg_i_options_copy(circg_context *ctx, const circg_options *options,
                                  circg_options **out);

/* A copy with just the keys that are wanted; all, for NULL. */
circg_status circg_i_options_select(circg_context *ctx, const circg_options *options,
                                    bool (*is_wanted)(const char *key), circg_options **out);

/* CIRCG_STOP_DONE while the search may go on. Any thread may ask. */
circg_stop circg_i_search_stop(const struct search *search);

/* A monotonic clock. */
double circg_i_seconds(void);

#endif
