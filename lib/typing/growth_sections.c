/* Following channels through a dual or quad part, of which each uses a section.
 *
 * No list of pinouts is needed: the pins of a section are next to one another, in rising or falling
 * order, or face one another across the package. A step is taken only if the same move leads most
 * instances to a net with the same kinds of parts on it. */
#include <string.h>

#include "core/number.h"
#include "core/random.h"
#include "typing/growth.h"

enum move { MOVE_ONE, MOVE_TWO, MOVE_ACROSS, MOVE_COUNT };

static bool may_have_sections(const struct growth *growth, uint32_t element)
{
    uint32_t pins = circg_i_pin_count(growth->typing->circuit, element);
    return !growth->taken[element] && pins >= 4 && pins <= MOST_SECTIONED_PINS &&
           growth->typing->roles->part_roles[element] != CIRCG_PART_ROLE_CONNECTOR &&
           !circg_i_is_abstract(growth->typing->roles, element);
}

/* Resistor packs, drivers and buffers do. In a quad amplifier, facing pins are other sections'. */
static bool may_flow_through(const struct typing *typing, uint32_t element)
{
    enum { PINS_OF_A_QUAD = 14 };
    return typing->roles->part_roles[element] != CIRCG_PART_ROLE_IC ||
           circg_i_pin_count(typing->circuit, element) > PINS_OF_A_QUAD;
}

/* 0 for a pin that has no number. */
static int64_t number_of(const circg_circuit *circuit, uint32_t pin)
{
    const char *name = circuit->pin_names[pin];
    int64_t number;
    bool is_number = circg_i_parse_integer(name, strlen(name), &number);
    return is_number && number > 0 && number <= MOST_SECTIONED_PINS ? number : 0;
}

static uint32_t net_of_number(const circg_circuit *circuit, uint32_t element, int64_t number)
{
    FOR_BUCKET (pin, circuit->element_pins, element) {
        if (number > 0 && number_of(circuit, pin) == number)
            return circuit->pin_nets[pin];
    }
    return CIRCG_NONE;
}

/* The number of the pin that a move leads to, or 0. Each move has two ways. */
static int64_t number_after(const struct growth *growth, uint32_t pin, enum move move, int way)
{
    const circg_circuit *circuit = growth->typing->circuit;
    uint32_t element = circuit->pin_elements[pin];
    int64_t from = number_of(circuit, pin);
    int64_t step = way ? -1 : 1;
    if (from == 0 || (move == MOVE_ACROSS && !may_flow_through(growth->typing, element)))
        return 0;
    if (move == MOVE_ONE)
        return from + step;
    if (move == MOVE_TWO) {
        /* Another instance's pin in between would be the end of this section. */
        uint32_t between = net_of_number(circuit, element, from + step);
        uint32_t toucher = between == CIRCG_NONE ? CIRCG_NONE : growth->touchers[between];
        bool is_foreign =
            toucher < growth->count && toucher != growth->touchers[circuit->pin_nets[pin]];
        return is_foreign ? 0 : from + 2 * step;
    }
    int64_t last = 0;
    FOR_BUCKET (other, circuit->element_pins, element)
        last = number_of(circuit, other) > last ? number_of(circuit, other) : last;
    return last + last % 2 + 1 - way - from; /* An octal buffer's rows are one pin apart. */
}

/* The untouched signal net that a move leads to, or CIRCG_NONE. */
static uint32_t net_after(struct growth *growth, uint32_t pin, enum move move, int way)
{
    const circg_circuit *circuit = growth->typing->circuit;
    uint32_t element = circuit->pin_elements[pin];
    uint32_t net = net_of_number(circuit, element, number_after(growth, pin, move, way));
    growth->work += circg_i_pin_count(circuit, element);
    bool is_new = net != CIRCG_NONE && growth->touchers[net] == CIRCG_NONE &&
                  !circg_i_is_wide(growth->typing, net) &&
                  circg_i_bucket_size(&circuit->net_pins, net) > 1;
    return is_new ? net : CIRCG_NONE;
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

/* Makes the move from `pin`, which is on the tuple's net of the instance `lead`. */
static void try_move(struct growth *growth, uint32_t tuple, uint32_t lead, uint32_t pin,
                     enum move move, int way)
{
    const struct typing *typing = growth->typing;
    uint32_t *nets = growth->nets.at;
    uint32_t model = net_after(growth, pin, move, way);
    if (model == CIRCG_NONE)
        return;
    uint32_t type = typing->roles->types[typing->circuit->pin_elements[pin]];
    uint64_t kinds = kinds_on(typing, model);

    /* A net is reserved as soon as it is chosen, so that no other instance takes it. */
    growth->touchers[model] = lead;
    uint32_t support = 0;
    uint32_t tried = 0;
    for (; tried < growth->count && (tried < INSTANCES_SAMPLED || support >= tried / 3); tried++) {
        uint32_t from = circg_i_private_net(growth, tuple, tried);
        nets[tried] = tried == lead ? model : CIRCG_NONE;
        if (tried != lead && from != CIRCG_NONE)
            nets[tried] = like_net(growth, from, type, move, kinds);
        if (nets[tried] != CIRCG_NONE) {
            growth->touchers[nets[tried]] = tried;
            support++;
        }
    }
    growth->work += tried;
    bool succeeded = tried == growth->count && circg_i_is_majority(growth, support);
    for (uint32_t i = 0; i < tried; i++) {
        if (nets[i] == CIRCG_NONE)
            continue;
        growth->touchers[nets[i]] = CIRCG_NONE;
        if (succeeded)
            circg_i_touch_net(growth, nets[i], i);
    }
    if (succeeded)
        circg_i_add_tuple(growth);
}

void circg_i_pass_sections(struct growth *growth, uint32_t tuple)
{
    /* The first instance may be the odd one out. */
    enum { LEADS_TRIED = 2 };
    for (uint32_t lead = 0; lead < LEADS_TRIED; lead++) {
        uint32_t net = circg_i_private_net(growth, tuple, lead);
        if (net == CIRCG_NONE)
            continue;
        FOR_BUCKET (pin, growth->typing->survey->net_pins, net) {
            if (!may_have_sections(growth, growth->typing->circuit->pin_elements[pin]))
                continue;
            for (enum move move = 0; move < MOVE_COUNT; move++)
                for (int way = 0; way < 2; way++)
                    try_move(growth, tuple, lead, pin, move, way);
        }
    }
}
