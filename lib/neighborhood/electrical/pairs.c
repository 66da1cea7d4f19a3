/* Differential pairs: found by the names of their nets or pins, and followed through the like parts
 * that are in series with both lines. */
#include <string.h>

#include "core/names.h"
#include "core/text.h"
#include "neighborhood/electrical/finder.h"

enum { MOST_LINE_PINS = 10, LONGEST_PAIR_NAME = 256, MOST_SCANNED_PINS = 128 };

/* What the positive line's name ends with, before any number, and what the negative's has there. */
static const char *const endings[][2] = {
    {"+", "-"},   {"P", "N"},   {"p", "n"},   {"DP", "DM"},     {"dp", "dm"},
    {"_P", "_M"}, {"_T", "_C"}, {"_t", "_c"}, {"CANH", "CANL"}, {"CAN_H", "CAN_L"}};

static bool is_free_line(const struct feature_finder *work, uint32_t net)
{
    return work->result->partners[net] == CIRCG_NONE && !circg_i_is_power(work->roles, net) &&
           work->roles->stated_partners[net] == CIRCG_NONE && circg_i_pins_on(work, net) > 1 &&
           circg_i_pins_on(work, net) <= MOST_LINE_PINS;
}

/* Whether some part of more than two pins is on both. */
static bool meet_at_a_part(const struct feature_finder *work, uint32_t one, uint32_t other)
{
    const circg_circuit *circuit = work->circuit;
    FOR_BUCKET (pin, circuit->net_pins, one)
        FOR_BUCKET (met, circuit->net_pins, other)
            if (circuit->pin_elements[pin] == circuit->pin_elements[met] &&
                circg_i_pin_count(circuit, circuit->pin_elements[pin]) > 2)
                return true;
    return false;
}

static void add_stretch(struct feature_finder *work, uint32_t one, uint32_t other)
{
    work->result->partners[one] = other;
    work->result->partners[other] = one;
    PUSH(work->arena, work->result->pairs, (struct net_pair){{one, other}});
    circg_i_list_net(work, one);
    circg_i_list_net(work, other);
}

/* The net beyond a part that could be in series with a line, or CIRCG_NONE. */
static uint32_t net_beyond(const struct feature_finder *work, uint32_t pin)
{
    uint32_t element = work->circuit->pin_elements[pin];
    uint32_t far_pin = circg_i_far_pin(work->circuit, pin);
    uint32_t role = work->roles->part_roles[element];
    if (far_pin == CIRCG_NONE || role < CIRCG_PART_ROLE_RESISTOR ||
        role > CIRCG_PART_ROLE_FERRITE || work->is_twin[element] ||
        circg_i_is_ordinary(work, element))
        return CIRCG_NONE;
    uint32_t net = work->circuit->pin_nets[far_pin];
    return circg_i_is_power(work->roles, net) ? CIRCG_NONE : net;
}

static void try_twins(struct feature_finder *work, uint32_t pin, uint32_t other)
{
    const circg_circuit *circuit = work->circuit;
    const uint32_t parts[] = {circuit->pin_elements[pin], circuit->pin_elements[other]};
    const uint32_t nets[] = {net_beyond(work, pin), net_beyond(work, other)};
    if (nets[0] == CIRCG_NONE || nets[1] == CIRCG_NONE || nets[0] == nets[1] ||
        parts[0] == parts[1] || work->roles->types[parts[0]] != work->roles->types[parts[1]])
        return;
    if (is_free_line(work, nets[0]) && is_free_line(work, nets[1]))
        add_stretch(work, nets[0], nets[1]);
    else if (work->roles->stated_partners[nets[0]] != nets[1] &&
             work->result->partners[nets[0]] != nets[1])
        return;
    PUSH(work->arena, work->result->twins, (struct twins){{pin, other}});
    circg_i_give_host(work, parts[1], parts[0]);
    for (int i = 0; i < 2; i++) {
        circg_i_list_part(work, parts[i]);
        work->is_twin[parts[i]] = true;
    }
}

static void add_pair(struct feature_finder *work, uint32_t one, uint32_t other, const char *reason)
{
    size_t next = work->result->pairs.count;
    circg_i_open_feature(work, CIRCG_FEATURE_PAIR, CIRCG_NONE, reason);
    add_stretch(work, one, other);
    for (; next < work->result->pairs.count; next++) {
        struct net_pair pair = work->result->pairs.at[next];
        if (circg_i_pins_on(work, pair.nets[0]) + circg_i_pins_on(work, pair.nets[1]) >
            MOST_SCANNED_PINS)
            continue;
        FOR_BUCKET (pin, work->survey->net_pins, pair.nets[0])
            FOR_BUCKET (met, work->survey->net_pins, pair.nets[1])
                try_twins(work, pin, met);
    }
}

/* The free line that is named as the negative of this one, or CIRCG_NONE. */
static uint32_t negative_of(const struct names *names, const uint32_t *nets, const char *name)
{
    char other[LONGEST_PAIR_NAME];
    size_t length = strlen(name);
    size_t end = length;
    while (end > 0 && (circg_i_is_digit(name[end - 1]) || name[end - 1] == '_'))
        end--;
    for (size_t i = 0; i < COUNT_OF(endings) && length < sizeof other; i++) {
        size_t size = strlen(endings[i][0]);
        if (end < size || memcmp(name + end - size, endings[i][0], size) != 0)
            continue;
        memcpy(other, name, length + 1);
        memcpy(other + end - size, endings[i][1], size);
        uint32_t found = circg_i_names_find(names, other, length);
        if (found != CIRCG_NONE)
            return nets[found];
    }
    return CIRCG_NONE;
}

/* The net of the part's D- pin, if `pin` is its D+. */
static uint32_t usb_partner(const struct feature_finder *work, uint32_t pin)
{
    const circg_circuit *circuit = work->circuit;
    if (strcmp(circuit->pin_functions[pin], "D+") != 0)
        return CIRCG_NONE;
    FOR_BUCKET (other, work->survey->element_pins, circuit->pin_elements[pin])
        if (strcmp(circuit->pin_functions[other], "D-") == 0)
            return circuit->pin_nets[other];
    return CIRCG_NONE;
}

static bool may_pair(const struct feature_finder *work, uint32_t one, uint32_t other)
{
    return other != CIRCG_NONE && other != one && is_free_line(work, one) &&
           is_free_line(work, other) && meet_at_a_part(work, one, other);
}

void circg_i_find_pairs(struct feature_finder *work)
{
    const circg_circuit *circuit = work->circuit;
    struct names names = {0};
    index_vector nets = {0};
    for (uint32_t net = 0; net < circuit->net_count; net++) {
        const char *name = circuit->net_names[net];
        if (is_free_line(work, net) && *name && strpbrk(name + 1, "-NnMmCcL") &&
            circg_i_names_add(work->scratch, &names, name, strlen(name)) == nets.count)
            PUSH(work->scratch, nets, net);
    }
    for (uint32_t rank = 0; rank < circuit->element_count && !work->scratch->failure; rank++) {
        FOR_BUCKET (pin, work->survey->element_pins, work->survey->elements[rank]) {
            uint32_t net = circuit->pin_nets[pin];
            uint32_t stated = work->roles->stated_partners[net];
            if (work->result->partners[net] != CIRCG_NONE)
                continue;
            uint32_t named = negative_of(&names, nets.at, circuit->net_names[net]);
            if (stated != CIRCG_NONE && stated != net)
                add_pair(work, net, stated, STATED_REASON);
            else if (may_pair(work, net, named))
                add_pair(work, net, named, "named as a pair");
            else if (may_pair(work, net, usb_partner(work, pin)))
                add_pair(work, net, usb_partner(work, pin), "on pins D+ and D-");
        }
    }
}
