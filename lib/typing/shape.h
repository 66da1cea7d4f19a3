/* Parts and nets as a bipartite graph, and the search for one such graph in another. */
#ifndef CIRCG_TYPING_SHAPE_H
#define CIRCG_TYPING_SHAPE_H

#include "neighborhood/survey.h"

struct shape_edge {
    uint32_t part;
    uint32_t net;
    uint64_t label;
};

/* Fill the first four members, with the edges part after part, and then index it. */
struct shape {
    uint32_t part_count;
    uint32_t net_count;
    VECTOR(struct shape_edge) edges;
    uint64_t *part_kinds; /* Only parts of one kind can match. */

    struct buckets part_edges;
    struct buckets net_edges; /* By kind and label. */
};

bool circg_i_index_shape(struct arena *arena, struct shape *shape);

/* The search maps the pattern's edges one by one, and takes back as few as it can. Matched edges
 * have one label, and no two parts, nets or edges have one image. */
struct matcher {
    const struct shape *pattern;
    const struct shape *host;

    /* Whether the pattern's part, or net, may stand for the host's. */
    bool (*part_fits)(const void *data, uint32_t part, uint32_t image);
    bool (*net_fits)(const void *data, uint32_t net, uint32_t image);
    const void *data;
    bool nets_may_merge; /* Then two nets may have one image after all. */

    const uint32_t *given_images; /* NULL, or for each part its only image or CIRCG_NONE. */

    /* The images of a match. */
    uint32_t *part_images;
    uint32_t *net_images;

    /* Where the search came furthest since it began: how many parts it had mapped, the part that it
     * was at and its image, and that image's next edge. The last two may be CIRCG_NONE. */
    struct match_frontier {
        uint32_t depth;
        uint32_t mapped_parts;
        uint32_t part;
        uint32_t image;
        uint32_t edge;
    } frontier;

    struct match_step *steps;
    uint32_t step_count;
    uint32_t depth;
    uint32_t first_image;
    struct host_state *state;
};

/* What the search needs for each part, net and edge of one host. Matchers may share it in turn. */
struct host_state {
    bool *taken; /* Parts that no match may use. The caller sets them, and clears none. */
    bool *used_parts;
    bool *used_nets;
    bool *used_edges;
    uint32_t first_free; /* All parts before it are taken. */
    uint32_t *skips;     /* At the start of a run of like edges: how many are of taken parts. */
};

bool circg_i_open_host(struct arena *arena, const struct shape *host, struct host_state *out);

/* Plans the search, given the members up to `nets_may_merge`, and `state`. It starts at the part
 * `first`, and leaves the nets that `is_late` marks, which may be NULL, for last. False if the
 * arena failed. */
bool circg_i_plan_match(struct arena *arena, struct matcher *matcher, uint32_t first,
                        const bool *is_late);

/* Starts anew. The first part gets this image; with CIRCG_NONE, each in turn. */
void circg_i_begin_match(struct matcher *matcher, uint32_t first_image);

/* Finds the next match. False if there is none, or `budget`, which it counts down, ran out. */
bool circg_i_next_match(struct matcher *matcher, uint64_t *budget);

/* Leaves the host's state clean for another matcher. The images stay readable. */
void circg_i_end_match(struct matcher *matcher);

#endif
