/* The links that the circuit's electrical features ask for. */
#include "place/problem/links.h"

static const circg_circuit *circuit_of(const struct problem *problem)
{
    return problem->constraints->board->circuit;
}

static uint32_t ground_pin_of(const circg_circuit *circuit, uint32_t capacitor, uint32_t target)
{
    return circg_i_far_pin(circuit,
                           circg_i_pin_on_net(circuit, capacitor, circuit->pin_nets[target]));
}

static void add_leg(struct problem *problem, uint32_t pin, uint32_t target, float weight)
{
    circg_i_link_pins(problem, LINK_LEG, pin, target, problem->constraints->settings.loop_distance,
                      weight);
}

/* Where the stage's current comes back to ground. */
static uint32_t return_pin_of(const struct problem *problem, const struct power_stage *stage)
{
    const circg_roles *roles = problem->neighborhoods->roles;
    if (stage->shunt_pin == CIRCG_NONE)
        return stage->low.outer_pin;
    FOR_BUCKET (pin, problem->neighborhoods->survey.element_pins,
                roles->circuit->pin_elements[stage->shunt_pin])
        if (roles->net_roles[roles->circuit->pin_nets[pin]] == CIRCG_NET_ROLE_GROUND)
            return pin;
    return stage->shunt_pin;
}

/* The legs that the loops of all of a stage's capacitors share. */
static void add_shared_legs(struct problem *problem, const struct power_stage *stage)
{
    add_leg(problem, stage->low.node_pin, stage->high.node_pin, TUNED(shared_leg));
    if (stage->shunt_pin != CIRCG_NONE)
        add_leg(problem, stage->shunt_pin, stage->low.outer_pin, TUNED(shared_leg));
}

/* The smallest capacitor has the fastest current, so its loop counts most. The loop that it closes
 * is recorded, to be told of if it is long. */
static void add_capacitors(struct problem *problem, const struct power_stage *stage, uint32_t index)
{
    const circg_circuit *circuit = circuit_of(problem);
    const circg_loops *loops = problem->neighborhoods->loops;
    float share = 1;
    FOR_BUCKET (capacitor, loops->stages.capacitors, index) {
        uint32_t target = loops->stages.target_pins[capacitor];
        uint32_t pin = circg_i_pin_on_net(circuit, capacitor, circuit->pin_nets[target]);
        bool is_hot = target == stage->high.outer_pin;
        bool is_named = loops->loop_of_element[capacitor] != CIRCG_NONE;
        if (!is_hot && is_named)
            continue;
        struct span legs = {(uint32_t)problem->links.count, 0};
        float weight = is_hot ? fmaxf(share, TUNED(least_loop_share)) : TUNED(least_loop_share);
        circg_i_tie_to_pin(problem, is_named ? LINK_SWITCHER : LINK_LEG, pin, target,
                           problem->constraints->settings.loop_distance, weight);
        if (!is_hot)
            continue;
        add_leg(problem, ground_pin_of(circuit, capacitor, target), return_pin_of(problem, stage),
                weight);
        if (share == 1) {
            add_shared_legs(problem, stage);
            legs.count = (uint32_t)problem->links.count - legs.first;
            PUSH(&problem->arena, problem->closed_loops, legs);
        }
        share *= TUNED(next_loop_share);
    }
    if (share == 1)
        add_shared_legs(problem, stage);
}

/* A gate's current comes back from the source, which is on the node or toward ground. */
static void add_gate_loop(struct problem *problem, const struct power_switch *own, uint32_t source)
{
    const circg_circuit *circuit = circuit_of(problem);
    if (own->gate_pin == CIRCG_NONE)
        return;
    add_leg(problem, own->gate_pin, own->driver_pin, TUNED(gate_leg));
    FOR_BUCKET (pin, problem->neighborhoods->survey.element_pins,
                circuit->pin_elements[own->driver_pin]) {
        if (circuit->pin_nets[pin] == circuit->pin_nets[source]) {
            add_leg(problem, source, pin, TUNED(gate_leg));
            return;
        }
    }
}

static void add_stages(struct problem *problem)
{
    const struct power_stages *stages = &problem->neighborhoods->loops->stages;
    for (uint32_t i = 0; i < stages->list.count; i++) {
        const struct power_stage *stage = &stages->list.at[i];
        add_capacitors(problem, stage, i);
        add_gate_loop(problem, &stage->high, stage->high.node_pin);
        add_gate_loop(problem, &stage->low, stage->low.outer_pin);
    }
}

static void add_ties(struct problem *problem)
{
    const struct electrical *found = &problem->neighborhoods->electrical;
    const circg_circuit *circuit = circuit_of(problem);
    int64_t limit = problem->constraints->settings.protection_distance;
    for (size_t i = 0; i < found->ties.count; i++) {
        struct pin_tie tie = found->ties.at[i];
        uint32_t part = circuit->pin_elements[tie.pin];
        enum link_kind kind = tie.kind == CIRCG_FEATURE_SHUNT ? LINK_TAP : LINK_PROTECTION;
        if (tie.kind == CIRCG_FEATURE_POWER_PATH)
            circg_i_link_pins(problem, LINK_POWER, tie.pin, tie.target, 0, 1);
        else if (found->hosts[part] == circuit->pin_elements[tie.target])
            circg_i_tie_to_pin(problem, kind, tie.pin, tie.target, limit, 1);
        else
            circg_i_link_pins(problem, kind, tie.pin, tie.target, limit, 1);
    }
}

static uint32_t count_pads(const struct problem *problem, uint32_t pin)
{
    const struct part *part =
        &problem->constraints->board->parts[circuit_of(problem)->pin_elements[pin]];
    uint32_t count = 0;
    for (size_t i = 0; i < part->pads.count; i++)
        count += part->pads.at[i].pin == pin;
    return count;
}

/* A link with two terminals at each end, in the order of `pins`. */
static void link_four_pins(struct problem *problem, enum link_kind kind, const uint32_t pins[4])
{
    const uint32_t *elements = circuit_of(problem)->pin_elements;
    struct link link = {.kind = kind,
                        .parts = {elements[pins[0]], elements[pins[2]]},
                        .weight = 1,
                        .ends[0] = {(uint32_t)problem->terminal_units.count, 2},
                        .ends[1] = {(uint32_t)problem->terminal_units.count + 2, 2}};
    for (int i = 0; i < 4; i++)
        if (count_pads(problem, pins[i]) != 1 ||
            (i < 2 && !circg_i_can_link(problem, elements[pins[i]], elements[pins[i + 2]])))
            return;
    for (int i = 0; i < 4; i++)
        circg_i_add_link_end(problem, elements[pins[i]], pins[i]);
    PUSH(&problem->arena, problem->links, link);
}

/* Only a stretch from one stop to the next can be told to be twisted. */
static void add_stretch(struct problem *problem, struct net_pair pair)
{
    const circg_circuit *circuit = circuit_of(problem);
    const struct buckets *net_pins = &problem->neighborhoods->survey.net_pins;
    if (circg_i_bucket_size(net_pins, pair.nets[0]) != 2 ||
        circg_i_bucket_size(net_pins, pair.nets[1]) != 2)
        return;
    const uint32_t *one = circg_i_bucket(net_pins, pair.nets[0]);
    const uint32_t *other = circg_i_bucket(net_pins, pair.nets[1]);
    for (int i = 0; i < 4; i++) {
        if (circuit->pin_elements[one[i / 2]] == circuit->pin_elements[other[i % 2]]) {
            const uint32_t pins[] = {one[i / 2], other[i % 2], one[1 - i / 2], other[1 - i % 2]};
            link_four_pins(problem, LINK_STRETCH, pins);
            return;
        }
    }
}

static void add_pairs(struct problem *problem)
{
    const struct electrical *found = &problem->neighborhoods->electrical;
    const circg_circuit *circuit = circuit_of(problem);
    for (size_t i = 0; i < found->pairs.count; i++)
        add_stretch(problem, found->pairs.at[i]);
    for (size_t i = 0; i < found->twins.count; i++) {
        const uint32_t *near = found->twins.at[i].pins;
        const uint32_t pins[] = {near[1], circg_i_far_pin(circuit, near[1]), near[0],
                                 circg_i_far_pin(circuit, near[0])};
        uint32_t first = problem->unit_of_part[circuit->pin_elements[near[0]]];
        struct unit *second =
            &problem->units.at[problem->unit_of_part[circuit->pin_elements[near[1]]]];
        link_four_pins(problem, LINK_TWINS, pins);
        if (second->host == CIRCG_NONE && second != &problem->units.at[first])
            second->host = first;
    }
}

void circg_i_add_electrical_links(struct problem *problem)
{
    add_stages(problem);
    add_ties(problem);
    add_pairs(problem);
}
