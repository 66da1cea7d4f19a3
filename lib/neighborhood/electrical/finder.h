/* What the recognizers of electrical features share. They leave a failure in either arena. */
#ifndef CIRCG_NEIGHBORHOOD_ELECTRICAL_FINDER_H
#define CIRCG_NEIGHBORHOOD_ELECTRICAL_FINDER_H

#include "core/format.h"
#include "core/text.h"
#include "neighborhood/electrical/electrical.h"
#include "neighborhood/loop_finder.h"

#define STATED_REASON "a rule says so"

struct feature_finder {
    struct arena *arena;
    struct arena *scratch;
    const circg_roles *roles;
    const circg_circuit *circuit;
    const struct survey *survey;
    const struct loop_finder *loop_finder;
    struct electrical *result;
    uint32_t *part_listings; /* For each element: the last feature that lists it. */
    uint32_t *net_listings;
    bool *is_twin;
};

/* Starts a row of the table. The next two add to it, and pass over what it has already. */
void circg_i_open_feature(struct feature_finder *work, circg_feature_kind kind, uint32_t host,
                          const char *reason);
void circg_i_list_part(struct feature_finder *work, uint32_t element);
void circg_i_list_net(struct feature_finder *work, uint32_t net);

/* Ties a pin to another, and lists its part and its net. */
void circg_i_tie_pin(struct feature_finder *work, circg_feature_kind kind, uint32_t pin,
                     uint32_t target);

/* Lets a part go with another, unless it has a host or that would close a ring. */
void circg_i_give_host(struct feature_finder *work, uint32_t element, uint32_t host);

/* Whether the value starts with one of the `families`, or it or the footprint's name has one of the
 * `words`. Both lists are as in core/words.h. */
bool circg_i_is_named(const struct feature_finder *work, uint32_t element, const char *families,
                      const char *words);

static inline uint32_t circg_i_role_at(const struct feature_finder *work, uint32_t pin)
{
    return work->roles->part_roles[work->circuit->pin_elements[pin]];
}

static inline bool circg_i_is_ground(const struct feature_finder *work, uint32_t net)
{
    return work->roles->net_roles[net] == CIRCG_NET_ROLE_GROUND;
}

static inline uint32_t circg_i_pins_on(const struct feature_finder *work, uint32_t net)
{
    return circg_i_bucket_size(&work->circuit->net_pins, net);
}

static inline bool circg_i_is_ordinary(const struct feature_finder *work, uint32_t element)
{
    return work->roles->statements[element].is_ordinary;
}

void circg_i_find_protection(struct feature_finder *work);
void circg_i_find_taps(struct feature_finder *work);
void circg_i_find_pairs(struct feature_finder *work);
void circg_i_find_power_paths(struct feature_finder *work);
void circg_i_find_domains(struct feature_finder *work);

#endif
