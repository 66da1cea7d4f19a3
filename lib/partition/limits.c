/* What each block may hold. */
#include "partition/cutting.h"

#include "core/number.h"
#include "core/queue.h"
#include "core/sort.h"

#include <math.h>
#include <stdio.h>

static int64_t lesser(int64_t one, int64_t other)
{
    return one < other ? one : other;
}

static bool has_upper_limit(const circg_cutting *cutting, uint32_t resource)
{
    for (size_t i = 0; i < cutting->limits.count; i++)
        if (cutting->limits.at[i].resource == resource && cutting->limits.at[i].most != NOT_GIVEN)
            return true;
    return false;
}

bool circg_i_has_default_balance(const circg_cutting *cutting)
{
    const struct cutting_settings *settings = &cutting->settings;
    return settings->imbalance < 0 && settings->blocks > 0 && settings->max_size == NOT_GIVEN &&
           !has_upper_limit(cutting, SIZE_RESOURCE);
}

bool circg_i_limits_pins(const circg_cutting *cutting)
{
    return cutting->settings.max_pins != NOT_GIVEN || has_upper_limit(cutting, PINS_LIMIT);
}

int64_t circg_i_total_amount(const circg_cutting *cutting, uint32_t resource)
{
    int64_t total = 0;
    for (uint32_t element = 0; element < cutting->circuit->element_count; element++)
        if (element != cutting->outside)
            total = lesser(total + cutting->amounts[resource][element], NO_LIMIT);
    return total;
}

/* An imbalance such as 0.1 is not exact in binary, so a product that should be whole may fall
 * short of it by a rounding error. */
static int64_t share_of(int64_t total, uint32_t block_count, double imbalance)
{
    double share = (1 + imbalance) * (double)total / block_count;
    return share < (double)total ? (int64_t)floor(share * (1 + 0x1p-50)) : total;
}

static bool is_heavier(const void *data, uint32_t one, uint32_t other)
{
    const int64_t *sizes = data;
    return sizes[one] > sizes[other];
}

/* The fullest block if each group of elements, heaviest first, goes to the emptiest one. */
static int64_t greedy_packing(struct arena *arena, const circg_cutting *cutting,
                              uint32_t block_count)
{
    uint32_t elements = cutting->circuit->element_count;
    int64_t *sizes = ARRAY(arena, int64_t, elements);
    int64_t *loads = ARRAY(arena, int64_t, block_count);
    uint32_t *order = circg_i_sequence(arena, elements);
    struct queue emptiest = {.entries = ARRAY(arena, struct queue_entry, (size_t)block_count + 1),
                             .places = ARRAY(arena, uint32_t, block_count)};
    if (arena->failure)
        return 0;
    for (uint32_t element = 0; element < elements; element++)
        if (element != cutting->outside)
            sizes[cutting->bundles[element]] += cutting->amounts[SIZE_RESOURCE][element];
    for (uint32_t element = 0; element < elements; element++) {
        if (cutting->pinned[element] < block_count) {
            loads[cutting->pinned[element]] += sizes[cutting->bundles[element]];
            sizes[cutting->bundles[element]] = 0;
        }
    }
    circg_i_sort(arena, order, elements, is_heavier, sizes);
    for (uint32_t block = 0; block < block_count; block++)
        circg_i_queue_set(&emptiest, block, -(float)loads[block]);
    for (uint32_t i = 0; i < elements; i++) {
        uint32_t block = circg_i_queue_top(&emptiest);
        loads[block] += sizes[order[i]];
        circg_i_queue_set(&emptiest, block, -(float)loads[block]);
    }
    int64_t fullest = 0;
    for (uint32_t block = 0; block < block_count; block++)
        fullest = loads[block] > fullest ? loads[block] : fullest;
    return fullest;
}

/* The default gives way to any other limit on size, and to elements that cannot be divided. */
static int64_t balance_limit(struct arena *arena, const circg_cutting *cutting,
                             uint32_t block_count)
{
    const struct cutting_settings *settings = &cutting->settings;
    int64_t total = circg_i_total_amount(cutting, SIZE_RESOURCE);
    if (settings->imbalance >= 0)
        return share_of(total, block_count, settings->imbalance);
    if (!circg_i_has_default_balance(cutting))
        return NO_LIMIT;
    int64_t share = share_of(total, block_count, DEFAULT_IMBALANCE);
    int64_t packed = greedy_packing(arena, cutting, block_count);
    return packed > share ? packed : share;
}

static void apply_limit(struct block_limits *limits, size_t resources, const struct limit *limit)
{
    int64_t first = limit->block == NOT_GIVEN ? 0 : limit->block;
    int64_t last = limit->block == NOT_GIVEN ? NO_LIMIT : limit->block;
    for (int64_t block = first; block <= last && block < limits->block_count; block++) {
        size_t slot = (size_t)block * resources + limit->resource;
        bool pins = limit->resource == PINS_LIMIT;
        if (limit->most != NOT_GIVEN)
            *(pins ? &limits->most_pins[block] : &limits->most[slot]) =
                lesser(limit->most, NO_LIMIT);
        if (limit->least != NOT_GIVEN && !pins)
            limits->least[slot] = lesser(limit->least, NO_LIMIT);
    }
}

bool circg_i_block_limits(struct arena *arena, const circg_cutting *cutting, uint32_t block_count,
                          struct block_limits *out)
{
    const struct cutting_settings *settings = &cutting->settings;
    size_t resources = cutting->resource_count;
    out->block_count = block_count;
    out->least = ARRAY(arena, int64_t, block_count * resources);
    out->most = ARRAY(arena, int64_t, block_count * resources);
    out->most_pins = ARRAY(arena, int64_t, block_count);
    out->balance = balance_limit(arena, cutting, block_count);
    if (arena->failure)
        return false;
    for (size_t slot = 0; slot < block_count * resources; slot++)
        out->most[slot] = out->most_pins[slot / resources] = NO_LIMIT;
    for (size_t i = 0; i < cutting->limits.count; i++)
        apply_limit(out, resources, &cutting->limits.at[i]);
    for (uint32_t block = 0; block < block_count; block++) {
        size_t slot = block * resources + SIZE_RESOURCE;
        out->most[slot] = lesser(out->most[slot], out->balance);
        if (settings->max_size != NOT_GIVEN)
            out->most[slot] = lesser(out->most[slot], settings->max_size);
        if (settings->min_size > out->least[slot])
            out->least[slot] = settings->min_size;
        if (settings->max_pins != NOT_GIVEN)
            out->most_pins[block] = lesser(out->most_pins[block], settings->max_pins);
    }
    return true;
}

struct phrase circg_i_name_upper_limit(const circg_cutting *cutting,
                                       const struct block_limits *limits, uint32_t block,
                                       uint32_t resource)
{
    struct phrase phrase;
    long long most = limits->most[(size_t)block * cutting->resource_count + resource];
    double imbalance = cutting->settings.imbalance;
    if (resource != SIZE_RESOURCE || most != limits->balance)
        snprintf(phrase.text, sizeof phrase.text, "the %.80s limit of %lld",
                 cutting->resource_names[resource], most);
    else if (imbalance < 0)
        snprintf(phrase.text, sizeof phrase.text,
                 "the size limit of %lld that the default imbalance sets", most);
    else
        snprintf(phrase.text, sizeof phrase.text,
                 "the size limit of %lld that the imbalance of %s sets", most,
                 circg_i_spell_real(imbalance, 9).text);
    return phrase;
}
