/* The Kelvin taps of a shunt: a net tie or a resistor from each of its ends, toward one IC. */
#include "neighborhood/electrical/finder.h"

enum { MOST_AMPLIFIER_PINS = 128, MOST_SENSE_NET_PINS = 8 };

#define MOST_TAP_OHMS 2e4

static bool is_net_tie(const struct feature_finder *work, uint32_t element)
{
    return work->roles->part_roles[element] == CIRCG_PART_ROLE_JUMPER &&
           (circg_i_is_named(work, element, "", "nettie net-tie net_tie ") ||
            circg_i_starts_with(work->circuit->references[element], "NT"));
}

static bool is_sense_net(const struct feature_finder *work, uint32_t net)
{
    return !circg_i_is_power(work->roles, net) && circg_i_pins_on(work, net) <= MOST_SENSE_NET_PINS;
}

/* Whether the part could be a tap with this pin at the shunt. */
static bool may_tap(const struct feature_finder *work, uint32_t pin)
{
    uint32_t element = work->circuit->pin_elements[pin];
    uint32_t far_pin = circg_i_far_pin(work->circuit, pin);
    if (far_pin == CIRCG_NONE || !is_sense_net(work, work->circuit->pin_nets[far_pin]) ||
        work->result->hosts[element] != CIRCG_NONE || circg_i_is_ordinary(work, element))
        return false;
    return is_net_tie(work, element) || (circg_i_role_at(work, pin) == CIRCG_PART_ROLE_RESISTOR &&
                                         !circg_i_is_shunt(work->roles, element) &&
                                         work->roles->quantities[element] <= MOST_TAP_OHMS);
}

/* A tap like `first` that joins `net` to the shunt's other end: its pin there, or CIRCG_NONE. */
static uint32_t tap_from(const struct feature_finder *work, uint32_t net, uint32_t shunt,
                         uint32_t first)
{
    const circg_circuit *circuit = work->circuit;
    const uint32_t *types = work->roles->types;
    if (!is_sense_net(work, net))
        return CIRCG_NONE;
    FOR_BUCKET (pin, work->survey->net_pins, net) {
        uint32_t tap = circg_i_far_pin(circuit, pin);
        if (tap != CIRCG_NONE && circuit->pin_nets[tap] != circuit->pin_nets[first] &&
            types[circuit->pin_elements[tap]] == types[circuit->pin_elements[first]] &&
            circg_i_pin_on_net(circuit, shunt, circuit->pin_nets[tap]) != CIRCG_NONE &&
            may_tap(work, tap))
            return tap;
    }
    return CIRCG_NONE;
}

/* It is sought from the IC, at most one part away, since the shunt's other end may be a plane. */
static uint32_t mate_of(const struct feature_finder *work, uint32_t shunt, uint32_t first)
{
    const circg_circuit *circuit = work->circuit;
    uint32_t input =
        circg_i_driving_pin(work->loop_finder, circuit->pin_nets[circg_i_far_pin(circuit, first)]);
    if (input == CIRCG_NONE ||
        circg_i_pin_count(circuit, circuit->pin_elements[input]) > MOST_AMPLIFIER_PINS)
        return CIRCG_NONE;
    FOR_BUCKET (own, work->survey->element_pins, circuit->pin_elements[input]) {
        uint32_t net = circuit->pin_nets[own];
        if (!is_sense_net(work, net))
            continue;
        uint32_t mate = tap_from(work, net, shunt, first);
        FOR_BUCKET (pin, work->survey->net_pins, net) {
            uint32_t beyond = circg_i_far_pin(circuit, pin);
            if (mate == CIRCG_NONE && beyond != CIRCG_NONE)
                mate = tap_from(work, circuit->pin_nets[beyond], shunt, first);
        }
        if (mate != CIRCG_NONE)
            return mate;
    }
    return CIRCG_NONE;
}

static void tie_tap(struct feature_finder *work, uint32_t shunt, uint32_t pin)
{
    const circg_circuit *circuit = work->circuit;
    const struct features *features = &work->result->features;
    size_t count = features->kinds.count;
    if (work->arena->failure)
        return;
    if (count == 0 || features->kinds.at[count - 1] != CIRCG_FEATURE_SHUNT ||
        features->hosts.at[count - 1] != shunt)
        circg_i_open_feature(work, CIRCG_FEATURE_SHUNT, shunt,
                             circg_i_format(work->arena, "they sense across %s (%s)",
                                            circuit->references[shunt], circuit->values[shunt]));
    circg_i_give_host(work, circuit->pin_elements[pin], shunt);
    circg_i_tie_pin(work, CIRCG_FEATURE_SHUNT, pin,
                    circg_i_pin_on_net(circuit, shunt, circuit->pin_nets[pin]));
}

/* A net tie that has no mate counts too, since it has no other reason to be there. */
static void tie_taps_on(struct feature_finder *work, uint32_t shunt, uint32_t net, bool alone)
{
    if (circg_i_pins_on(work, net) > MOST_LOOP_NET_PINS || (alone && circg_i_is_ground(work, net)))
        return;
    FOR_BUCKET (pin, work->survey->net_pins, net) {
        if (!may_tap(work, pin))
            continue;
        uint32_t mate = alone ? CIRCG_NONE : mate_of(work, shunt, pin);
        if (mate != CIRCG_NONE || (alone && is_net_tie(work, work->circuit->pin_elements[pin])))
            tie_tap(work, shunt, pin);
        if (mate != CIRCG_NONE)
            tie_tap(work, shunt, mate);
    }
}

void circg_i_find_taps(struct feature_finder *work)
{
    for (int alone = 0; alone < 2; alone++) {
        for (uint32_t rank = 0; rank < work->circuit->element_count; rank++) {
            uint32_t shunt = work->survey->elements[rank];
            if (!circg_i_is_shunt(work->roles, shunt) || circg_i_arena_canceled(work->scratch))
                continue;
            FOR_BUCKET (pin, work->survey->element_pins, shunt)
                tie_taps_on(work, shunt, work->circuit->pin_nets[pin], alone);
        }
    }
}
