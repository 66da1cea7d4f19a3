/* Power paths: the parts that a supply's whole current runs through. Fuses, shunts and the switches
 * and inductors of power stages are known to carry it. A diode, a bead, a switch or a transistor
 * does too, if it joins the net of one of those to that of another, or to a connector's. */
#include <string.h>

#include "neighborhood/electrical/finder.h"

enum { MOST_PATH_PINS = 6, MOST_FED_ICS = 2, MOST_PASSING_PINS = 9, MOST_TERMINAL_PINS = 3 };

struct path_finder {
    struct feature_finder *work;
    bool *carries;     /* For each pin. */
    bool *has_carrier; /* For each net, as are the next two. */
    bool *has_port;    /* One connector or two. */
    bool *is_spent;    /* Ground, a rail that feeds many, or a net that is tied already. */
    index_vector queue;
    bool is_listed; /* The present path has its row in the table. */
};

static void mark_carrier(struct path_finder *finder, uint32_t pin)
{
    if (pin == CIRCG_NONE)
        return;
    finder->carries[pin] = true;
    finder->has_carrier[finder->work->circuit->pin_nets[pin]] = true;
}

static void mark_carriers(struct path_finder *finder)
{
    const struct feature_finder *work = finder->work;
    const circg_circuit *circuit = work->circuit;
    const circg_loops *loops = work->loop_finder->loops;
    for (uint32_t pin = 0; pin < circuit->pin_count; pin++) {
        uint32_t element = circuit->pin_elements[pin];
        if ((circg_i_role_at(work, pin) == CIRCG_PART_ROLE_FUSE &&
             !circg_i_is_ordinary(work, element)) ||
            (circg_i_is_shunt(work->roles, element) && *circuit->footprints[element]))
            mark_carrier(finder, pin);
    }
    for (size_t i = 0; i < loops->stages.list.count; i++) {
        const struct power_stage *stage = &loops->stages.list.at[i];
        mark_carrier(finder, stage->high.outer_pin);
        if (stage->loop == CIRCG_NONE)
            mark_carrier(finder, stage->low.node_pin);
        else
            mark_carrier(finder, circg_i_far_pin(
                                     circuit, loops->part_pins.at[loops->starts.at[stage->loop]]));
    }
}

static void survey_net(struct path_finder *finder, uint32_t net)
{
    const struct feature_finder *work = finder->work;
    uint32_t last = CIRCG_NONE;
    uint32_t ics = 0;
    uint32_t connectors = 0;
    bool has_header = false;
    FOR_BUCKET (pin, work->survey->net_pins, net) {
        uint32_t role = circg_i_role_at(work, pin);
        if (work->circuit->pin_elements[pin] == last || finder->carries[pin])
            continue;
        last = work->circuit->pin_elements[pin];
        ics += role == CIRCG_PART_ROLE_IC && work->result->hosts[last] == CIRCG_NONE;
        has_header |= role == CIRCG_PART_ROLE_CONNECTOR &&
                      circg_i_pin_count(work->circuit, last) > MOST_TERMINAL_PINS;
        connectors += role == CIRCG_PART_ROLE_CONNECTOR || role == CIRCG_PART_ROLE_BATTERY;
    }
    /* A header on a rail that feeds ICs is only one more load. */
    finder->has_port[net] = (connectors == 1 || connectors == 2) && !(has_header && ics > 0);
    finder->is_spent[net] = circg_i_is_ground(work, net) || ics > MOST_FED_ICS ||
                            circg_i_pins_on(work, net) > MOST_LOOP_NET_PINS;
}

/* The part's other pin, if the current goes on through it from `pin`; else CIRCG_NONE. */
static uint32_t way_through(const struct path_finder *finder, uint32_t pin)
{
    const struct feature_finder *work = finder->work;
    const circg_circuit *circuit = work->circuit;
    uint32_t element = circuit->pin_elements[pin];
    uint32_t role = work->roles->part_roles[element];
    if ((role != CIRCG_PART_ROLE_DIODE && role != CIRCG_PART_ROLE_FERRITE &&
         role != CIRCG_PART_ROLE_INDUCTOR && role != CIRCG_PART_ROLE_SWITCH &&
         role != CIRCG_PART_ROLE_TRANSISTOR) ||
        circg_i_pin_count(circuit, element) > MOST_PASSING_PINS ||
        work->result->hosts[element] != CIRCG_NONE || circg_i_is_ordinary(work, element))
        return CIRCG_NONE;
    FOR_BUCKET (other, work->survey->element_pins, element) {
        uint32_t net = circuit->pin_nets[other];
        if (net != circuit->pin_nets[pin] && !circg_i_is_ground(work, net) &&
            (finder->has_carrier[net] || (finder->has_port[net] && !finder->is_spent[net])))
            return other;
    }
    return CIRCG_NONE;
}

/* Where the current already comes and goes, a connector of many pins only taps the net. */
static size_t without_taps(const struct feature_finder *work, uint32_t *pins, size_t count)
{
    uint32_t kept[MOST_PATH_PINS];
    size_t kept_count = 0;
    for (size_t i = 0; i < count; i++)
        if (circg_i_role_at(work, pins[i]) != CIRCG_PART_ROLE_CONNECTOR ||
            circg_i_pin_count(work->circuit, work->circuit->pin_elements[pins[i]]) <= 2)
            kept[kept_count++] = pins[i];
    if (kept_count < 2)
        return count;
    memcpy(pins, kept, kept_count * sizeof *pins);
    return kept_count;
}

/* The pins of the path on a net are tied to the first that carries it. */
static void tie_net(struct path_finder *finder, uint32_t net)
{
    struct feature_finder *work = finder->work;
    const circg_circuit *circuit = work->circuit;
    uint32_t pins[MOST_PATH_PINS];
    size_t count = 0;
    uint32_t hub = CIRCG_NONE;
    FOR_BUCKET (pin, work->survey->net_pins, net) {
        uint32_t element = circuit->pin_elements[pin];
        uint32_t role = work->roles->part_roles[element];
        bool is_port = finder->has_port[net] &&
                       (role == CIRCG_PART_ROLE_CONNECTOR || role == CIRCG_PART_ROLE_BATTERY);
        uint32_t onward = finder->carries[pin]       ? circg_i_far_pin(circuit, pin)
                          : finder->has_carrier[net] ? way_through(finder, pin)
                                                     : CIRCG_NONE;
        if (count == COUNT_OF(pins) || !(finder->carries[pin] || is_port || onward != CIRCG_NONE) ||
            (count > 0 && circuit->pin_elements[pins[count - 1]] == element))
            continue;
        pins[count++] = pin;
        hub = hub == CIRCG_NONE && finder->carries[pin] ? pin : hub;
        if (onward != CIRCG_NONE && (finder->carries[onward] || !finder->carries[pin])) {
            finder->carries[onward] = true;
            PUSH(work->scratch, finder->queue, circuit->pin_nets[onward]);
        }
    }
    count = without_taps(work, pins, count);
    for (size_t i = 0; i < count && hub != CIRCG_NONE; i++) {
        if (pins[i] == hub)
            continue;
        if (!finder->is_listed)
            circg_i_open_feature(work, CIRCG_FEATURE_POWER_PATH, CIRCG_NONE,
                                 circg_i_format(work->arena, "the current of %s runs through them",
                                                circuit->references[circuit->pin_elements[hub]]));
        finder->is_listed = true;
        circg_i_list_part(work, circuit->pin_elements[hub]);
        circg_i_tie_pin(work, CIRCG_FEATURE_POWER_PATH, pins[i], hub);
    }
}

static void follow_path(struct path_finder *finder, uint32_t start)
{
    finder->queue.count = 0;
    finder->is_listed = false;
    PUSH(finder->work->scratch, finder->queue, start);
    for (size_t head = 0; head < finder->queue.count; head++) {
        uint32_t net = finder->queue.at[head];
        if (finder->is_spent[net])
            continue;
        finder->is_spent[net] = true;
        tie_net(finder, net);
    }
}

void circg_i_find_power_paths(struct feature_finder *work)
{
    const circg_circuit *circuit = work->circuit;
    struct path_finder finder = {.work = work,
                                 .carries = ARRAY(work->scratch, bool, circuit->pin_count),
                                 .has_carrier = ARRAY(work->scratch, bool, circuit->net_count),
                                 .has_port = ARRAY(work->scratch, bool, circuit->net_count),
                                 .is_spent = ARRAY(work->scratch, bool, circuit->net_count)};
    if (work->scratch->failure)
        return;
    mark_carriers(&finder);
    for (uint32_t net = 0; net < circuit->net_count; net++)
        survey_net(&finder, net);
    for (uint32_t rank = 0; rank < circuit->element_count; rank++)
        FOR_BUCKET (pin, work->survey->element_pins, work->survey->elements[rank])
            if (finder.carries[pin])
                follow_path(&finder, circuit->pin_nets[pin]);
}
