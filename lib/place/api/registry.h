/* A registry as a session reads it. */
#ifndef CIRCG_PLACE_API_REGISTRY_H
#define CIRCG_PLACE_API_REGISTRY_H

#include <circgraph/plugin.h>

#include "core/context.h"

/* A placer, which has `step`, or a cost term, which has `cost`. */
struct extension {
    const char *name;
    const char *summary;
    text_vector options;
    void *payload;
    circg_begin_fn begin;
    circg_step_fn step;
    circg_cost_fn cost;
    circg_end_fn end;
    bool built_in;
    bool is_thread_safe;
};

struct circg_registry {
    struct arena arena;
    atomic_size_t holders;
    VECTOR(struct extension) extensions;
    text_vector placer_names;
    text_vector placer_summaries;
    text_vector term_names;
    VECTOR(void *) libraries;
};

/* One more reference, to release with circg_registry_free(). */
circg_registry *circg_i_registry_retain(const circg_registry *registry);

/* Errors: CIRCG_ERR_ARGUMENT, which lists the names that there are. */
circg_status circg_i_find_placer(circg_context *ctx, const circg_registry *registry,
                                 const char *name, struct extension *out);

/* Takes back all but the first `count` extensions. */
void circg_i_registry_truncate(circg_registry *registry, size_t count);

/* loader.c */
void circg_i_close_library(void *library);

#endif
