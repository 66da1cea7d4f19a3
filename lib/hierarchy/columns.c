/* Adding columns to an array. Each instance offers parts, and like offers form a column. */
#include <string.h>

#include "hierarchy/tables.h"

enum { MOST_PINS_ON_OWN_NET = 6, MOST_COMPANION_STEPS = 3 };

/* A column that fewer than one instance in four fills would widen the pitch for little. */
enum { INSTANCES_FOR_A_RARE_PART = 4 };

/* The parts of an offer's key. The first two name its column. */
enum { KEY_SOURCE, KEY_PACKAGE_AND_TURN, KEY_INSTANCE, KEY_TYPE_AND_NAME };

struct offers {
    struct tree_builder *work;
    struct repeat_class *repeat;
    index_vector parts;
    index_vector quorums; /* How many instances must make a like offer. */
    VECTOR(struct sort_key) keys;
};

static bool may_offer(const struct tree_builder *work, uint32_t part)
{
    return work->typing.eligible[part] && work->part_marks[part] == CIRCG_NONE;
}

/* The part hangs from the pin with `label` of the part in `place`. */
static void offer(struct offers *offers, uint32_t instance, uint32_t place, uint32_t label,
                  uint32_t part, uint32_t quorum)
{
    struct tree_builder *work = offers->work;
    struct sort_key key = {{(uint64_t)place << 32 | label,
                            (uint64_t)work->roles->packages[part] << 32, instance,
                            (uint64_t)work->roles->types[part] << 32 | work->name_ranks[part]}};
    if (PUSH(work->scratch, offers->keys, key) && PUSH(work->scratch, offers->quorums, quorum) &&
        PUSH(work->scratch, offers->parts, part))
        work->part_marks[part] = instance;
}

static bool is_one_column(const struct sort_key *one, const struct sort_key *other)
{
    return one->parts[KEY_SOURCE] == other->parts[KEY_SOURCE] &&
           one->parts[KEY_PACKAGE_AND_TURN] == other->parts[KEY_PACKAGE_AND_TURN];
}

/* Gives each offer its place, or CIRCG_NONE, and returns the table's new size. An instance's
 * second like offer goes to a second column. */
static uint32_t assign_places(struct offers *offers, uint32_t *order, uint32_t *places)
{
    struct sort_key *keys = offers->keys.at;
    size_t count = offers->parts.count;
    circg_i_sort_by_keys(offers->work->scratch, order, count, keys);
    for (size_t start = 0, end = 0; start < count; start = end) {
        const struct sort_key *first = &keys[order[start]];
        for (end = start + 1; end < count && is_one_column(first, &keys[order[end]]) &&
                              keys[order[end]].parts[KEY_INSTANCE] == first->parts[KEY_INSTANCE];
             end++)
            keys[order[end]].parts[KEY_PACKAGE_AND_TURN] += end - start;
    }
    circg_i_sort_by_keys(offers->work->scratch, order, count, keys);
    uint32_t size = offers->repeat->size;
    for (size_t start = 0, end = 0; start < count; start = end) {
        bool has_quorum = false;
        while (end < count && is_one_column(&keys[order[start]], &keys[order[end]]))
            end++;
        for (size_t i = start; i < end; i++)
            has_quorum |= end - start >= offers->quorums.at[order[i]];
        for (size_t i = start; i < end; i++)
            places[order[i]] = has_quorum ? size : CIRCG_NONE;
        size += has_quorum;
    }
    return size;
}

/* Widens the table, and clears all marks of parts. */
static void accept_offers(struct offers *offers)
{
    struct tree_builder *work = offers->work;
    struct repeat_class *repeat = offers->repeat;
    size_t count = offers->parts.count;
    circg_i_mark_instances(work, repeat, false);
    for (size_t i = 0; i < count; i++)
        work->part_marks[offers->parts.at[i]] = CIRCG_NONE;
    if (count == 0)
        return;
    uint32_t *order = circg_i_sequence(work->scratch, count);
    uint32_t *places = ARRAY(work->scratch, uint32_t, count);
    if (work->scratch->failure)
        return;
    struct repeat_class wider = *repeat;
    wider.size = assign_places(offers, order, places);
    wider.parts = circg_i_array_of_none(work->scratch, (size_t)wider.instance_count * wider.size);
    if (work->scratch->failure)
        return;
    for (uint32_t instance = 0; instance < repeat->instance_count; instance++)
        memcpy(circg_i_instance(&wider, instance), circg_i_instance(repeat, instance),
               repeat->size * sizeof *wider.parts);
    for (size_t i = 0; i < count; i++)
        if (places[i] != CIRCG_NONE)
            circg_i_instance(&wider, (uint32_t)offers->keys.at[i].parts[KEY_INSTANCE])[places[i]] =
                offers->parts.at[i];
    *repeat = wider;
}

/* Whether no other instance is on the net. In a chain, an instance also owns its link to the next,
 * and the first rung of a ladder owns nothing else, so that all rungs look alike. */
static bool owns_net(const struct tree_builder *work, const struct part_array *array,
                     uint32_t instance, uint32_t place, uint32_t net)
{
    if (circg_i_is_power(work->roles, net) || circg_i_net_size(work, net) > MOST_PINS_ON_OWN_NET)
        return false;
    bool is_link = false;
    FOR_BUCKET (pin, work->circuit->net_pins, net) {
        uint32_t other = work->part_marks[work->circuit->pin_elements[pin]];
        if (array->kind == ARRAY_CHAIN && other == instance + 1)
            is_link = true;
        else if (other != CIRCG_NONE && other != instance)
            return false;
    }
    return is_link || array->kind != ARRAY_CHAIN || instance > 0 || place > 0;
}

/* A small part, or the transistor that drives an LED. */
static bool may_accompany(const struct tree_builder *work, uint32_t leader, uint32_t part)
{
    const uint32_t *roles = work->roles->part_roles;
    if (!may_offer(work, part) || circg_i_serves(work, part) || circg_i_is_mechanical(work, part))
        return false;
    return !circg_i_is_hub(work, part) ||
           (roles[leader] == CIRCG_PART_ROLE_LED && roles[part] == CIRCG_PART_ROLE_TRANSISTOR);
}

static void offer_companions(struct offers *offers, const struct part_array *array,
                             uint32_t instance, uint32_t place)
{
    struct tree_builder *work = offers->work;
    uint32_t part = circg_i_instance(&array->repeat, instance)[place];
    FOR_BUCKET (own, work->survey->element_pins, part) {
        uint32_t net = work->circuit->pin_nets[own];
        if (!owns_net(work, array, instance, place, net))
            continue;
        /* An LED's resistor is at its anode or at its cathode, as it comes. */
        uint32_t label = circg_i_is_hub(work, part) && !circg_i_is_control(work, part)
                             ? work->survey->pin_labels[own]
                             : 0;
        FOR_BUCKET (pin, work->survey->net_pins, net) {
            uint32_t other = work->circuit->pin_elements[pin];
            if (may_accompany(work, circg_i_leader(&array->repeat, instance), other))
                offer(offers, instance, place, label, other, array->repeat.instance_count / 2 + 1);
        }
    }
}

void circg_i_add_companion_columns(struct tree_builder *work, struct part_array *array)
{
    struct repeat_class *repeat = &array->repeat;
    uint32_t first_new = 0;
    for (int step = 0; step < MOST_COMPANION_STEPS && first_new < repeat->size; step++) {
        struct offers offers = {.work = work, .repeat = repeat};
        circg_i_mark_instances(work, repeat, true);
        FOR_TABLE (part, instance, place, repeat) {
            if (place >= first_new)
                offer_companions(&offers, array, instance, place);
        }
        first_new = repeat->size;
        accept_offers(&offers);
    }
}

static bool is_bulk(const struct tree_builder *work, uint32_t part)
{
    const circg_decoupling *decoupling = work->neighborhoods->decoupling;
    return work->neighborhoods->ties[part] == CIRCG_TIE_DECOUPLING &&
           decoupling->bulk[decoupling->pair_of_element[part]];
}

static void offer_members(struct offers *offers, uint32_t instance, uint32_t place, bool serving)
{
    struct tree_builder *work = offers->work;
    const circg_neighborhoods *neighborhoods = work->neighborhoods;
    uint32_t center = circg_i_instance(offers->repeat, instance)[place];
    uint32_t count = offers->repeat->instance_count;
    uint32_t quorum = (count + INSTANCES_FOR_A_RARE_PART - 1) / INSTANCES_FOR_A_RARE_PART;
    FOR_BUCKET (member, neighborhoods->members, neighborhoods->of_element[center]) {
        if (!may_offer(work, member) || circg_i_serves(work, member) != serving ||
            circg_i_is_control(work, member) || circg_i_is_mechanical(work, member))
            continue;
        uint32_t anchor = neighborhoods->anchor_pins[member];
        offer(offers, instance, place,
              anchor == CIRCG_NONE ? CIRCG_NONE : work->survey->pin_labels[anchor], member,
              serving && !is_bulk(work, member) ? 1 : quorum);
    }
}

static void add_members(struct tree_builder *work, struct repeat_class *repeat, bool serving)
{
    struct offers offers = {.work = work, .repeat = repeat};
    circg_i_mark_instances(work, repeat, true);
    FOR_TABLE (part, instance, place, repeat) {
        if (circg_i_is_hub(work, part))
            offer_members(&offers, instance, place, serving);
    }
    accept_offers(&offers);
}

void circg_i_add_serving_parts(struct tree_builder *work, struct repeat_class *repeat)
{
    add_members(work, repeat, true);
}

void circg_i_add_satellites(struct tree_builder *work, struct repeat_class *repeat)
{
    add_members(work, repeat, false);
}
