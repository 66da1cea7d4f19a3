#include "neighborhood/electrical/finder.h"

#include <string.h>

#include "core/words.h"

void circg_i_open_feature(struct feature_finder *work, circg_feature_kind kind, uint32_t host,
                          const char *reason)
{
    struct features *features = &work->result->features;
    PUSH(work->arena, features->kinds, (uint32_t)kind);
    PUSH(work->arena, features->hosts, host);
    PUSH(work->arena, features->reasons, reason);
    PUSH(work->arena, features->part_starts, (uint32_t)features->parts.count);
    PUSH(work->arena, features->net_starts, (uint32_t)features->nets.count);
}

static void list_once(struct feature_finder *work, uint32_t *listings, index_vector *list,
                      uint32_t item)
{
    uint32_t feature = (uint32_t)work->result->features.kinds.count;
    if (listings[item] != feature)
        PUSH(work->arena, *list, item);
    listings[item] = feature;
}

void circg_i_list_part(struct feature_finder *work, uint32_t element)
{
    list_once(work, work->part_listings, &work->result->features.parts, element);
}

void circg_i_list_net(struct feature_finder *work, uint32_t net)
{
    list_once(work, work->net_listings, &work->result->features.nets, net);
}

void circg_i_tie_pin(struct feature_finder *work, circg_feature_kind kind, uint32_t pin,
                     uint32_t target)
{
    PUSH(work->arena, work->result->ties, (struct pin_tie){kind, pin, target});
    circg_i_list_part(work, work->circuit->pin_elements[pin]);
    circg_i_list_net(work, work->circuit->pin_nets[pin]);
}

void circg_i_give_host(struct feature_finder *work, uint32_t element, uint32_t host)
{
    uint32_t *hosts = work->result->hosts;
    uint32_t root = host;
    while (hosts[root] != CIRCG_NONE)
        root = hosts[root];
    if (hosts[element] == CIRCG_NONE && root != element)
        hosts[element] = host;
}

bool circg_i_is_named(const struct feature_finder *work, uint32_t element, const char *families,
                      const char *words)
{
    const char *value = work->circuit->values[element];
    const char *footprint = work->circuit->footprints[element];
    const char *colon = strrchr(footprint, ':');
    return (*value && (circg_i_any_word(families, value, circg_i_starts_with) ||
                       circg_i_any_word(words, value, circg_i_contains))) ||
           (*footprint && circg_i_any_word(words, colon ? colon + 1 : footprint, circg_i_contains));
}
