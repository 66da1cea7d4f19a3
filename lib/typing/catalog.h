/* Circuits as shapes that can be matched against those of other circuits. */
#ifndef CIRCG_TYPING_CATALOG_H
#define CIRCG_TYPING_CATALOG_H

#include "typing/shape.h"

/* Its parts are the elements in the order of the survey, and its nets are the circuit's. */
struct catalog_host {
    const circg_roles *roles;
    struct survey survey;
    struct shape shape;
    struct host_state state;
    uint32_t *connected_pins; /* For each part: those on a net with another pin. */
    uint32_t *owners;         /* For each part: the occurrence that has reserved it. */
};

/* Some of an entry's elements, ready to be searched for. Its nets are the entry's. */
struct catalog_pattern {
    const circg_roles *roles;
    const struct catalog_host *host;
    index_vector elements; /* For each part. */
    struct shape shape;
    bool *is_port; /* For each net. */
    struct matcher matcher;
    const uint32_t *forced_images; /* Of the core's parts, or NULL. */
};

/* The core lacks the parts that are on power alone, such as decoupling capacitors: any of hundreds
 * could stand for those. The whole has the core's parts first. */
struct catalog_entry {
    struct catalog_pattern core;
    struct catalog_pattern whole;
};

circg_status circg_i_open_catalog_host(circg_context *ctx, struct arena *arena,
                                       const circg_roles *roles, struct catalog_host *out);

/* `out` must stay where it is. `number` names the entry in a message. */
circg_status circg_i_open_catalog_entry(circg_context *ctx, struct arena *arena,
                                        struct catalog_host *host, const circg_roles *roles,
                                        size_t number, struct catalog_entry *out);

#endif
