/* Following channels through a dual or quad part, of which each uses a section.
 *
 * No list of pinouts is needed: the pins of a section are next to one another, in rising or falling
 * order, or face one another across the package. A step is taken only if the same move leads every
 * instance to a net with the same kinds of parts on it. */
#include <string.h>

#include "core/number.h"
#include "core/random.h"
#include "typing/growth.h"

enum { MOST_SECTIONED_PINS = 24 };

enum move { MOVE_ONE, MOVE_TWO, MOVE_ACROSS, MOVE_COUNT };

static bool may_have_sections(const struct growth *growth, uint32_t element)
{
    uint32_t pins = circg_i_pin_count(growth->typing->circuit, element);
    return !growth->taken[element] && pins >= 4 && pins <= MOST_SECTIONED_PINS &&
           growth->typing->roles->part_roles[element] != CIRCG_ROLE_CONNECTOR;
}

/* 0 for a pin that has no number. */
static int64_t number_of(const circg_circuit *circuit, uint32_t pin)
{
    const char *name = circuit->pin_names[pin];
    int64_t number;
    bool is_number = circg_i_parse_integer(name, strlen(name), &number);
    return is_number && number > 0 && number <= MOST_SECTIONED_PINS ? number : 0;
}

/* The untouched net that a move leads to from `pin`, or CIRCG_NONE. Each move has two ways. */
static uint32_t net_after(struct growth *growth, uint32_t pin, enum move move, int way)
{
    const circg_circuit *circuit = growth->typing->circuit;
    uint32_t element = circuit->pin_elements[pin];
    int64_t from = number_of(circuit, pin);
    int64_t wanted = from + (way ? -1 : 1) * (move == MOVE_ONE ? 1 : 2);
    growth->work += circg_i_pin_count(circuit, element);
    if (move == MOVE_ACROSS) {
        int64_t last = 0;
        FOR_BUCKET (other, circuit->element_pins, element)
            last = number_of(circuit, other) > last ? number_of(circuit, other) : last;
        wanted = last + last % 2 + 1 - way - from; /* An octal buffer's rows are one pin apart. */
    }
    FOR_BUCKET (other, circuit->element_pins, element) {
        uint32_t net = circuit->pin_nets[other];
        if (from > 0 && wanted > 0 && growth->touchers[net] == CIRCG_NONE &&
            !circg_i_is_wide(growth->typing, net) &&
            circg_i_bucket_size(&circuit->net_pins, net) > 1 && number_of(circuit, other) == wanted)
            return net;
    }
    return CIRCG_NONE;
}

/* The types of the parts on a net, whatever their pins. */
static uint64_t kinds_on(const struct typing *typing, uint32_t net)
{
    uint64_t kinds = 0;
    FOR_BUCKET (pin, typing->circuit->net_pins, net)
        kinds +=
            circg_i_mix((uint64_t)typing->roles->types[typing->circuit->pin_elements[pin]] + 1);
    return kinds;
}

static uint32_t like_net(struct growth *growth, uint32_t from, uint32_t type, enum move move,
                         uint64_t kinds)
{
    const struct typing *typing = growth->typing;
    FOR_BUCKET (pin, typing->survey->net_pins, from) {
        uint32_t element = typing->circuit->pin_elements[pin];
        if (typing->roles->types[element] != type || !may_have_sections(growth, element))
            continue;
        for (int way = 0; way < 2; way++) {
            uint32_t net = net_after(growth, pin, move, way);
            if (net != CIRCG_NONE && kinds_on(typing, net) == kinds)
                return net;
        }
    }
    return CIRCG_NONE;
}

static void try_move(struct growth *growth, uint32_t tuple, uint32_t pin, enum move move, int way)
{
    const struct typing *typing = growth->typing;
    uint32_t *nets = growth->nets.at;
    nets[0] = net_after(growth, pin, move, way);
    if (nets[0] == CIRCG_NONE)
        return;
    uint32_t type = typing->roles->types[typing->circuit->pin_elements[pin]];
    uint64_t kinds = kinds_on(typing, nets[0]);

    /* A net is reserved as soon as it is chosen, so that no other instance takes it. */
    uint32_t found = 0;
    while (found < growth->count && nets[found] != CIRCG_NONE) {
        growth->touchers[nets[found]] = found;
        if (++found == growth->count)
            break;
        uint32_t from = circg_i_private_net(growth, tuple, found);
        nets[found] = from == CIRCG_NONE ? CIRCG_NONE : like_net(growth, from, type, move, kinds);
    }
    for (uint32_t i = 0; i < found; i++)
        growth->touchers[nets[i]] = CIRCG_NONE;
    if (found < growth->count)
        return;
    for (uint32_t i = 0; i < found; i++)
        circg_i_touch_net(growth, nets[i], i);
    circg_i_add_tuple(growth);
}

void circg_i_pass_sections(struct growth *growth, uint32_t tuple)
{
    uint32_t net = circg_i_private_net(growth, tuple, 0);
    if (net == CIRCG_NONE)
        return;
    FOR_BUCKET (pin, growth->typing->survey->net_pins, net) {
        if (!may_have_sections(growth, growth->typing->circuit->pin_elements[pin]))
            continue;
        for (enum move move = 0; move < MOVE_COUNT; move++)
            for (int way = 0; way < 2; way++)
                try_move(growth, tuple, pin, move, way);
    }
}
