/* Circuits as shapes that can be matched against those of other circuits. */
#ifndef CIRCG_TYPING_CATALOG_H
#define CIRCG_TYPING_CATALOG_H

#include "core/random.h"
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
};

/* The core lacks the parts that are on power alone, such as decoupling capacitors: any of hundreds
 * could stand for those. It may be empty. The whole has the core's parts first. */
struct catalog_entry {
    struct catalog_pattern core;
    struct catalog_pattern whole;
};

/* It has no footprint, one output, and else only inputs. */
bool circg_i_is_gate(const circg_roles *roles, uint32_t element);

/* Equal for parts that can match, in any circuit. */
uint64_t circg_i_catalog_kind(const circg_roles *roles, uint32_t element);

/* Equal for pins of one part that are interchangeable, and for the same pin in any circuit. */
uint64_t circg_i_catalog_label(const circg_roles *roles, uint32_t pin);

/* The sum of these over a net's pins tells how it is tied to the members of an occurrence. */
static inline uint64_t circg_i_tie(uint32_t member, uint64_t label)
{
    return circg_i_mix(circg_i_mix((uint64_t)member + 1) + label);
}

circg_status circg_i_open_catalog_host(circg_context *ctx, struct arena *arena,
                                       const circg_roles *roles, struct catalog_host *out);

/* `out` must stay where it is. `number` names the entry in a message. */
circg_status circg_i_open_catalog_entry(circg_context *ctx, struct arena *arena,
                                        struct catalog_host *host, const circg_roles *roles,
                                        size_t number, struct catalog_entry *out);

#endif
