/* Switching regulators. The sign of one is an inductor between a smoothed net and a switch node:
 * a net with no reservoir, on which an IC or a transistor that an IC drives has a pin. */
#include <math.h>

#include "core/text.h"
#include "neighborhood/loop_finder.h"
#include "neighborhood/nearby.h"

/* Smaller inductors match antennas. */
#define LEAST_HENRIES 2e-7
#define TYPICAL_RESERVOIR_FARADS 1e-5

/* In nanometers: a placed capacitor that lies farther from its pin is no part of the loop. */
#define FARTHEST_RESERVOIR 15e6

/* Unplaced capacitors from one net to ground, the best reservoir first, and a cursor past those
 * taken. */
struct shelf {
    struct buckets capacitors;
    uint32_t *cursors;
};

struct switcher_finder {
    struct loop_finder *finder;
    struct shelf by_net;
    uint32_t *by_sheet; /* The same buckets, each sorted by sheet first. */
    uint32_t *sheet_cursors;
    bool *smoothed; /* For each net. */
    struct site_map map;
};

struct stage {
    uint32_t node; /* The switch node. */
    uint32_t smooth_net;
    uint32_t inductor_pin; /* On the node. */
    uint32_t controller;
    uint32_t switch_pin; /* On the node: the controller's, or a transistor's. */
};

static bool stock_shelves(struct switcher_finder *work)
{
    const struct loop_finder *finder = work->finder;
    const circg_circuit *circuit = finder->circuit;
    struct arena *scratch = finder->scratch;
    uint32_t *nets = ARRAY(scratch, uint32_t, circuit->element_count);
    struct sort_key *keys = ARRAY(scratch, struct sort_key, circuit->element_count);
    work->smoothed = ARRAY(scratch, bool, circuit->net_count);
    work->by_net.cursors = ARRAY(scratch, uint32_t, circuit->net_count);
    if (!circg_i_map_sites(scratch, finder->roles, &work->map) || scratch->failure)
        return false;
    index_vector stock = {0};
    for (uint32_t element = 0; element < circuit->element_count; element++) {
        nets[element] = circg_i_grounded_capacitor_net(finder->roles, element);
        if (nets[element] == CIRCG_NONE)
            continue;
        double farads = finder->roles->quantities[element];
        work->smoothed[nets[element]] |= farads == 0 || farads >= LEAST_RESERVOIR_FARADS;
        if (circg_i_has_site(&work->map, circg_i_pin_on_net(circuit, element, nets[element])))
            continue;
        double misfit = farads > 0 ? fabs(log(farads / TYPICAL_RESERVOIR_FARADS)) : 100;
        bool is_polarized = !(finder->roles->traits[element] & CIRCG_TRAIT_SYMMETRIC);
        keys[element] =
            (struct sort_key){{nets[element], 0, (uint64_t)(100 * (misfit + is_polarized)),
                               finder->survey->ranks[element]}};
        PUSH(scratch, stock, element);
    }
    circg_i_sort_by_keys(scratch, stock.at, stock.count, keys);
    circg_i_fill_ordered_buckets(scratch, stock.at, stock.count, nets, circuit->net_count,
                                 &work->by_net.capacitors);
    for (size_t i = 0; i < stock.count; i++)
        keys[stock.at[i]].parts[1] = finder->survey->sheets[stock.at[i]];
    circg_i_sort_by_keys(scratch, stock.at, stock.count, keys);
    work->by_sheet = stock.at;
    work->sheet_cursors = ARRAY(scratch, uint32_t, stock.count + 1);
    return !scratch->failure;
}

static bool is_taken(const struct switcher_finder *work, uint32_t element)
{
    return work->finder->loops->loop_of_element[element] != CIRCG_NONE;
}

static uint32_t capacitor_in_sheet(struct switcher_finder *work, uint32_t net, uint32_t sheet)
{
    const uint32_t *sheets = work->finder->survey->sheets;
    uint32_t low = work->by_net.capacitors.starts[net];
    uint32_t end = work->by_net.capacitors.starts[net + 1];
    for (uint32_t high = end; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (sheets[work->by_sheet[middle]] < sheet)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == end || sheets[work->by_sheet[low]] != sheet)
        return CIRCG_NONE;
    for (uint32_t *skip = &work->sheet_cursors[low];
         low + *skip < end && sheets[work->by_sheet[low + *skip]] == sheet; ++*skip)
        if (!is_taken(work, work->by_sheet[low + *skip]))
            return work->by_sheet[low + *skip];
    return CIRCG_NONE;
}

static double cost_of_reservoir(void *data, uint32_t pin, double distance)
{
    const struct switcher_finder *work = data;
    const circg_roles *roles = work->finder->roles;
    uint32_t element = roles->circuit->pin_elements[pin];
    if (circg_i_grounded_capacitor_net(roles, element) != roles->circuit->pin_nets[pin] ||
        is_taken(work, element))
        return INFINITY;
    double farads = roles->quantities[element];
    return distance + (farads > 0 && farads < LEAST_RESERVOIR_FARADS ? FARTHEST_RESERVOIR : 0);
}

static uint32_t capacitor_at(struct switcher_finder *work, uint32_t target)
{
    if (!circg_i_has_site(&work->map, target))
        return CIRCG_NONE;
    uint32_t pin =
        circg_i_nearest_pin(&work->map, target, FARTHEST_RESERVOIR, cost_of_reservoir, work).pin;
    return pin == CIRCG_NONE ? CIRCG_NONE : work->finder->circuit->pin_elements[pin];
}

/* Takes the capacitor that lies at `target`, or else the best free one on its net, from the sheet
 * of its part if it can. */
static void add_reservoir(struct switcher_finder *work, uint32_t duty, uint32_t target)
{
    const circg_circuit *circuit = work->finder->circuit;
    uint32_t net = circuit->pin_nets[target];
    uint32_t sheet = work->finder->survey->sheets[circuit->pin_elements[target]];
    uint32_t capacitor = capacitor_at(work, target);
    if (capacitor == CIRCG_NONE)
        capacitor = capacitor_in_sheet(work, net, sheet);
    const uint32_t *all = circg_i_bucket(&work->by_net.capacitors, net);
    uint32_t count = circg_i_bucket_size(&work->by_net.capacitors, net);
    for (uint32_t *at = &work->by_net.cursors[net]; capacitor == CIRCG_NONE && *at < count; ++*at)
        if (!is_taken(work, all[*at]) && work->finder->survey->symbols[all[*at]] == CIRCG_NONE)
            capacitor = all[*at];
    if (capacitor != CIRCG_NONE)
        circg_i_add_to_loop(work->finder, duty, circg_i_pin_on_net(circuit, capacitor, net),
                            target);
}

static bool is_smoothed(const struct switcher_finder *work, uint32_t net)
{
    return work->smoothed[net] || work->finder->roles->net_roles[net] == CIRCG_NET_ROLE_RAIL;
}

/* The pin of the IC that drives this transistor, whose own pin there is left in `gate`. */
static uint32_t gate_driver(const struct loop_finder *finder, uint32_t transistor, uint32_t node,
                            uint32_t *gate)
{
    FOR_BUCKET (pin, finder->survey->element_pins, transistor) {
        uint32_t net = finder->circuit->pin_nets[pin];
        uint32_t driver = net == node ? CIRCG_NONE : circg_i_driving_pin(finder, net);
        if (driver != CIRCG_NONE) {
            *gate = pin;
            return driver;
        }
    }
    return CIRCG_NONE;
}

/* Finds who switches the node. A transistor carries the current even if the IC senses the node. */
static bool find_switch(const struct loop_finder *finder, struct stage *stage)
{
    const circg_circuit *circuit = finder->circuit;
    uint32_t pin = circg_i_pin_of_role(finder, stage->node, CIRCG_PART_ROLE_TRANSISTOR);
    uint32_t gate;
    uint32_t driver = pin == CIRCG_NONE
                          ? CIRCG_NONE
                          : gate_driver(finder, circuit->pin_elements[pin], stage->node, &gate);
    if (driver == CIRCG_NONE)
        pin = driver = circg_i_pin_of_role(finder, stage->node, CIRCG_PART_ROLE_IC);
    if (driver == CIRCG_NONE)
        return false;
    stage->switch_pin = pin;
    stage->controller = circuit->pin_elements[driver];
    return true;
}

/* Whether the inductor's other end fits: a reservoir, a shunt to one, or a second switch node. */
static bool ends_well(const struct switcher_finder *work, const struct stage *stage)
{
    const struct loop_finder *finder = work->finder;
    const circg_circuit *circuit = finder->circuit;
    if (is_smoothed(work, stage->smooth_net))
        return true;
    uint32_t shunt = circg_i_pin_of_role(finder, stage->smooth_net, CIRCG_PART_ROLE_RESISTOR);
    if (shunt != CIRCG_NONE && circg_i_far_pin(circuit, shunt) != CIRCG_NONE &&
        finder->roles->quantities[circuit->pin_elements[shunt]] < 1 &&
        is_smoothed(work, circuit->pin_nets[circg_i_far_pin(circuit, shunt)]))
        return true;
    struct stage far = {.node = stage->smooth_net};
    return find_switch(finder, &far) && far.controller == stage->controller;
}

/* The part's pin on the reservoir that the inductor does not touch: a buck converter's input. */
static uint32_t other_reservoir_pin(const struct switcher_finder *work, const struct stage *stage,
                                    uint32_t element)
{
    const circg_circuit *circuit = work->finder->circuit;
    uint32_t best = CIRCG_NONE;
    uint64_t best_score = 0;
    FOR_BUCKET (pin, work->finder->survey->element_pins, element) {
        uint32_t net = circuit->pin_nets[pin];
        if (net == stage->smooth_net || !is_smoothed(work, net))
            continue;
        uint64_t is_input = circg_i_contains(circuit->pin_functions[pin], "IN");
        uint64_t score = is_input << 32 | circg_i_bucket_size(&circuit->net_pins, net);
        if (score > best_score) {
            best = pin;
            best_score = score;
        }
    }
    return best;
}

/* Adds the transistors, diodes and bootstrap capacitor. Gives the far pin of a boost converter's
 * diode, if there is one. */
static uint32_t add_node_parts(struct switcher_finder *work, const struct stage *stage,
                               uint32_t *input_pin)
{
    struct loop_finder *finder = work->finder;
    const circg_circuit *circuit = finder->circuit;
    uint32_t rectifier_pin = CIRCG_NONE;
    FOR_BUCKET (pin, finder->survey->net_pins, stage->node) {
        uint32_t element = circuit->pin_elements[pin];
        uint32_t role = finder->roles->part_roles[element];
        uint32_t far_pin = circg_i_far_pin(circuit, pin);
        uint32_t far_net = far_pin == CIRCG_NONE ? CIRCG_NONE : circuit->pin_nets[far_pin];
        if (role == CIRCG_PART_ROLE_TRANSISTOR) {
            uint32_t gate;
            uint32_t driver = gate_driver(finder, element, stage->node, &gate);
            if (driver != CIRCG_NONE)
                circg_i_add_to_loop(finder, CIRCG_DUTY_TRANSISTOR, gate, driver);
            if (*input_pin == CIRCG_NONE)
                *input_pin = other_reservoir_pin(work, stage, element);
        } else if (role == CIRCG_PART_ROLE_DIODE) {
            circg_i_add_to_loop(finder, CIRCG_DUTY_DIODE, pin, stage->switch_pin);
            if (far_net != CIRCG_NONE && far_net != stage->smooth_net && is_smoothed(work, far_net))
                rectifier_pin = far_pin;
        } else if (role == CIRCG_PART_ROLE_CAPACITOR && far_net != CIRCG_NONE) {
            uint32_t target = circg_i_pin_of_role(finder, far_net, CIRCG_PART_ROLE_IC);
            if (target != CIRCG_NONE && circuit->pin_elements[target] == stage->controller)
                circg_i_add_to_loop(finder, CIRCG_DUTY_BOOTSTRAP_CAPACITOR, far_pin, target);
        }
    }
    return rectifier_pin;
}

static void add_switcher(struct switcher_finder *work, const struct stage *stage)
{
    struct loop_finder *finder = work->finder;
    const circg_circuit *circuit = finder->circuit;
    circg_i_open_loop(finder, CIRCG_LOOP_SWITCHER, stage->controller);
    circg_i_add_to_loop(finder, CIRCG_DUTY_INDUCTOR, stage->inductor_pin, stage->switch_pin);
    uint32_t input_pin = CIRCG_NONE;
    uint32_t output_pin = add_node_parts(work, stage, &input_pin);
    if (input_pin == CIRCG_NONE)
        input_pin = other_reservoir_pin(work, stage, stage->controller);

    uint32_t smooth_pin = circg_i_far_pin(circuit, stage->inductor_pin);
    if (output_pin == CIRCG_NONE && input_pin != CIRCG_NONE &&
        circg_i_contains(circuit->pin_functions[input_pin], "OUT"))
        output_pin = input_pin;
    if (output_pin == CIRCG_NONE) {
        output_pin = smooth_pin;
    } else { /* A boost converter: the inductor is on the input's side. */
        input_pin = circg_i_pin_on_net(circuit, stage->controller, stage->smooth_net);
        input_pin = input_pin == CIRCG_NONE ? smooth_pin : input_pin;
    }
    if (input_pin != CIRCG_NONE)
        add_reservoir(work, CIRCG_DUTY_INPUT_CAPACITOR, input_pin);
    add_reservoir(work, CIRCG_DUTY_OUTPUT_CAPACITOR, output_pin);
}

static void recognize_switcher(struct switcher_finder *work, uint32_t inductor)
{
    const circg_circuit *circuit = work->finder->circuit;
    FOR_BUCKET (pin, work->finder->survey->element_pins, inductor) {
        struct stage stage = {.node = circuit->pin_nets[pin],
                              .smooth_net = circuit->pin_nets[circg_i_far_pin(circuit, pin)],
                              .inductor_pin = pin};
        if (stage.node != stage.smooth_net && !work->smoothed[stage.node] &&
            find_switch(work->finder, &stage) && ends_well(work, &stage)) {
            add_switcher(work, &stage);
            return;
        }
    }
}

circg_status circg_i_find_switchers(circg_context *ctx, struct loop_finder *finder)
{
    struct switcher_finder work = {.finder = finder};
    uint32_t count = finder->circuit->element_count;
    for (uint32_t rank = 0; rank < count; rank++) {
        TRY(circg_i_poll(ctx, "switching regulators", rank, count));
        uint32_t element = finder->survey->elements[rank];
        double henries = finder->roles->quantities[element];
        if (finder->roles->part_roles[element] != CIRCG_PART_ROLE_INDUCTOR ||
            circg_i_pin_count(finder->circuit, element) != 2 ||
            (henries > 0 && henries < LEAST_HENRIES))
            continue;
        if (!work.smoothed && !stock_shelves(&work))
            break;
        recognize_switcher(&work, element);
    }
    return circg_i_arena_status(ctx, finder->scratch);
}
