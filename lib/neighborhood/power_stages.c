/* Finding the switches of each regulator and half bridge, and sharing the capacitors of their rails
 * among them. */
#include "core/text.h"
#include "neighborhood/loop_finder.h"
#include "neighborhood/nearby.h"

#define MOST_SHUNT_OHMS 0.1
#define LEAST_BULK_FARADS 4.6e-5
#define LEAST_TWIN_FARADS 4e-6

/* On a placed board, in nanometers: how near a stage a capacitor must be that an IC could need. */
#define NEAR_A_STAGE 6e6
#define BULK_NEAR_A_STAGE 25e6

enum { MOST_TWINS = 3, MOST_STAGES_ON_A_RAIL = 64 };

static const struct power_switch no_switch = {CIRCG_NONE, CIRCG_NONE, CIRCG_NONE, CIRCG_NONE};

struct stage_finder {
    struct loop_finder *finder;
    const circg_roles *roles;
    const circg_circuit *circuit;
    struct power_stages *stages;
    struct site_map map;
    bool *has_capacitor; /* For each net: one to ground. */
    bool *is_busy;       /* For each net: it is a stage's node, or its capacitors were shared. */
    bool *is_in_stage;   /* For each element: a switch or a controller. */
    uint32_t *loads;     /* For each stage: how many capacitors it has on the present rail. */
};

bool circg_i_is_shunt(const circg_roles *roles, uint32_t element)
{
    uint32_t pins = circg_i_pin_count(roles->circuit, element);
    double ohms = roles->quantities[element];
    return roles->part_roles[element] == CIRCG_PART_ROLE_RESISTOR && (pins == 2 || pins == 4) &&
           ohms > 0 && ohms <= MOST_SHUNT_OHMS && !roles->statements[element].is_ordinary;
}

static bool is_ground(const struct stage_finder *work, uint32_t net)
{
    return work->roles->net_roles[net] == CIRCG_NET_ROLE_GROUND;
}

/* The pin on this net of a shunt that leads to ground, or CIRCG_NONE. */
static uint32_t shunt_to_ground(const struct stage_finder *work, uint32_t net)
{
    const circg_circuit *circuit = work->circuit;
    if (is_ground(work, net) || circg_i_bucket_size(&circuit->net_pins, net) > MOST_LOOP_NET_PINS)
        return CIRCG_NONE;
    FOR_BUCKET (pin, work->finder->survey->net_pins, net) {
        if (!circg_i_is_shunt(work->roles, circuit->pin_elements[pin]))
            continue;
        FOR_BUCKET (other, circuit->element_pins, circuit->pin_elements[pin])
            if (is_ground(work, circuit->pin_nets[other]))
                return pin;
    }
    return CIRCG_NONE;
}

/* The part with `pin` on the node, as a switch to ground or to a rail; or no_switch. */
static struct power_switch as_switch(const struct stage_finder *work, uint32_t pin, bool is_low)
{
    const circg_circuit *circuit = work->circuit;
    uint32_t element = circuit->pin_elements[pin];
    struct power_switch found = no_switch;
    FOR_BUCKET (other, work->finder->survey->element_pins, element) {
        uint32_t net = circuit->pin_nets[other];
        if (net == circuit->pin_nets[pin])
            continue;
        bool returns = is_ground(work, net) || shunt_to_ground(work, net) != CIRCG_NONE;
        bool fits = is_low ? returns : !returns && work->has_capacitor[net];
        uint32_t driver = circg_i_driving_pin(work->finder, net);
        if (fits && (found.outer_pin == CIRCG_NONE ||
                     circg_i_contains(circuit->pin_functions[other], "PGND")))
            found.outer_pin = other;
        if (!fits && !returns && driver != CIRCG_NONE && found.gate_pin == CIRCG_NONE &&
            work->roles->part_roles[element] == CIRCG_PART_ROLE_TRANSISTOR) {
            found.gate_pin = other;
            found.driver_pin = driver;
        }
    }
    found.node_pin = pin;
    return found.outer_pin == CIRCG_NONE || work->roles->statements[element].is_ordinary ? no_switch
                                                                                         : found;
}

/* What a rule names comes first, then a driven transistor, and then a diode. */
static struct power_switch discrete_switch(const struct stage_finder *work, uint32_t node,
                                           bool is_low)
{
    struct power_switch best = no_switch;
    int most = 0;
    FOR_BUCKET (pin, work->finder->survey->net_pins, node) {
        uint32_t element = work->circuit->pin_elements[pin];
        uint32_t role = work->roles->part_roles[element];
        bool is_stated = work->roles->statements[element].stage_rule != CIRCG_NONE &&
                         role != CIRCG_PART_ROLE_CAPACITOR && role != CIRCG_PART_ROLE_INDUCTOR;
        if (!is_stated && role != CIRCG_PART_ROLE_TRANSISTOR && role != CIRCG_PART_ROLE_DIODE)
            continue;
        struct power_switch own = as_switch(work, pin, is_low);
        int merit = is_stated ? 3 : own.gate_pin != CIRCG_NONE ? 2 : role == CIRCG_PART_ROLE_DIODE;
        if (own.node_pin != CIRCG_NONE && merit > most) {
            most = merit;
            best = own;
        }
    }
    return best;
}

static void add_stage(struct stage_finder *work, struct power_stage stage)
{
    const circg_circuit *circuit = work->circuit;
    if (stage.high.node_pin == CIRCG_NONE || stage.low.node_pin == CIRCG_NONE)
        return;
    stage.shunt_pin = shunt_to_ground(work, circuit->pin_nets[stage.low.outer_pin]);
    work->is_in_stage[circuit->pin_elements[stage.high.node_pin]] = true;
    work->is_in_stage[circuit->pin_elements[stage.low.node_pin]] = true;
    if (stage.controller != CIRCG_NONE)
        work->is_in_stage[stage.controller] = true;
    work->is_busy[circuit->pin_nets[stage.high.node_pin]] = true;
    PUSH(&work->finder->loops->arena, work->stages->list, stage);
}

/* The inductor's far pin or, if a shunt follows it, the shunt's. */
static uint32_t smooth_pin_of(const struct stage_finder *work, uint32_t inductor_pin)
{
    const circg_circuit *circuit = work->circuit;
    uint32_t pin = circg_i_far_pin(circuit, inductor_pin);
    uint32_t net = circuit->pin_nets[pin];
    if (circg_i_bucket_size(&circuit->net_pins, net) > MOST_LOOP_NET_PINS ||
        circg_i_is_declared_power(work->roles, net))
        return pin;
    FOR_BUCKET (other, work->finder->survey->net_pins, net) {
        uint32_t far_pin = circg_i_far_pin(circuit, other);
        if (circg_i_is_shunt(work->roles, circuit->pin_elements[other]) && far_pin != CIRCG_NONE &&
            work->has_capacitor[circuit->pin_nets[far_pin]])
            return far_pin;
    }
    return pin;
}

/* The controller has inside it whichever switch the node lacks. */
static void add_regulator(struct stage_finder *work, uint32_t loop)
{
    const circg_circuit *circuit = work->circuit;
    const circg_loops *loops = work->finder->loops;
    uint32_t inductor_pin = loops->part_pins.at[loops->starts.at[loop]];
    uint32_t node = circuit->pin_nets[inductor_pin];
    uint32_t far_net = circuit->pin_nets[circg_i_far_pin(circuit, inductor_pin)];
    struct power_stage stage = {.high = discrete_switch(work, node, false),
                                .low = discrete_switch(work, node, true),
                                .controller = loops->controllers.at[loop],
                                .loop = loop,
                                .smooth_pin = smooth_pin_of(work, inductor_pin)};
    uint32_t own_pin = circg_i_pin_on_net(circuit, stage.controller, node);
    if (work->is_busy[node] || work->roles->statements[stage.controller].is_ordinary)
        return;
    if (stage.low.node_pin == CIRCG_NONE && own_pin != CIRCG_NONE)
        stage.low = as_switch(work, own_pin, true);
    for (uint32_t i = loops->starts.at[loop]; i < loops->starts.at[loop + 1]; i++) {
        uint32_t target = loops->target_pins.at[i];
        bool is_reservoir = loops->duties.at[i] == CIRCG_DUTY_INPUT_CAPACITOR ||
                            loops->duties.at[i] == CIRCG_DUTY_OUTPUT_CAPACITOR;
        if (stage.high.node_pin == CIRCG_NONE && is_reservoir &&
            circuit->pin_elements[target] == stage.controller &&
            circuit->pin_nets[target] != far_net)
            stage.high = (struct power_switch){own_pin, target, CIRCG_NONE, CIRCG_NONE};
    }
    add_stage(work, stage);
}

static uint32_t driver_of(const struct stage_finder *work, const struct power_switch *own)
{
    return own->driver_pin == CIRCG_NONE ? CIRCG_NONE
                                         : work->circuit->pin_elements[own->driver_pin];
}

static uint32_t rule_of(const struct stage_finder *work, const struct power_switch *own)
{
    return work->roles->statements[work->circuit->pin_elements[own->node_pin]].stage_rule;
}

/* Two transistors whose gates one IC drives apart. A push-pull buffer has them joined. */
static void try_half_bridge(struct stage_finder *work, uint32_t node)
{
    const circg_circuit *circuit = work->circuit;
    if (work->is_busy[node] || is_ground(work, node) ||
        circg_i_bucket_size(&circuit->net_pins, node) > MOST_LOOP_NET_PINS)
        return;
    struct power_stage stage = {.high = discrete_switch(work, node, false),
                                .low = discrete_switch(work, node, true),
                                .loop = CIRCG_NONE,
                                .smooth_pin = CIRCG_NONE};
    if (stage.high.node_pin == CIRCG_NONE || stage.low.node_pin == CIRCG_NONE)
        return;
    stage.controller = driver_of(work, &stage.high);
    bool is_driven = stage.controller != CIRCG_NONE &&
                     stage.controller == driver_of(work, &stage.low) &&
                     (stage.high.driver_pin != stage.low.driver_pin ||
                      stage.high.node_pin == stage.low.node_pin);
    if (is_driven || (rule_of(work, &stage.high) != CIRCG_NONE &&
                      rule_of(work, &stage.high) == rule_of(work, &stage.low)))
        add_stage(work, stage);
}

/* The pin that the stage's capacitors on this net belong at, or CIRCG_NONE. */
static uint32_t target_on(const struct stage_finder *work, uint32_t index, uint32_t net)
{
    const struct power_stage *stage = &work->stages->list.at[index];
    if (work->circuit->pin_nets[stage->high.outer_pin] == net)
        return stage->high.outer_pin;
    bool is_smooth =
        stage->smooth_pin != CIRCG_NONE && work->circuit->pin_nets[stage->smooth_pin] == net;
    return is_smooth ? stage->smooth_pin : CIRCG_NONE;
}

/* What else is on a rail, as one of its stages sees it. */
struct rail_share {
    uint32_t stage;
    uint32_t sheet;
    uint32_t twin_type; /* That of the capacitor that its switcher has here, if it has few likes. */
    bool has_other_ics;
    bool sheet_has_other_ics;
};

static struct rail_share share_of(const struct stage_finder *work, uint32_t index, uint32_t net)
{
    const circg_circuit *circuit = work->circuit;
    const uint32_t *sheets = work->finder->survey->sheets;
    const struct power_stage *stage = &work->stages->list.at[index];
    struct rail_share share = {.stage = index,
                               .sheet = sheets[circuit->pin_elements[stage->high.node_pin]],
                               .twin_type = CIRCG_NONE};
    FOR_BUCKET (pin, circuit->net_pins, net) {
        uint32_t element = circuit->pin_elements[pin];
        uint32_t role = work->roles->part_roles[element];
        if (role == CIRCG_PART_ROLE_CAPACITOR && stage->loop != CIRCG_NONE &&
            work->finder->loops->loop_of_element[element] == stage->loop &&
            work->roles->quantities[element] >= LEAST_TWIN_FARADS)
            share.twin_type = work->roles->types[element];
        bool is_other = !work->is_in_stage[element] && role != CIRCG_PART_ROLE_CONNECTOR &&
                        circg_i_pin_count(circuit, element) > 3 - (role == CIRCG_PART_ROLE_IC) &&
                        role != CIRCG_PART_ROLE_TRANSISTOR &&
                        circuit->pin_types[pin] != CIRCG_PIN_TYPE_INPUT;
        share.has_other_ics |= is_other;
        share.sheet_has_other_ics |= is_other && sheets[element] == share.sheet;
    }
    uint32_t twins = 0;
    FOR_BUCKET (pin, circuit->net_pins, net)
        twins += work->roles->types[circuit->pin_elements[pin]] == share.twin_type &&
                 sheets[circuit->pin_elements[pin]] == share.sheet;
    share.twin_type = twins > MOST_TWINS ? CIRCG_NONE : share.twin_type;
    return share;
}

/* NAN unless both pins have a place on a board. */
static double distance_between(const struct stage_finder *work, uint32_t one, uint32_t other)
{
    if (!circg_i_has_site(&work->map, one) || !circg_i_has_site(&work->map, other))
        return NAN;
    circg_point from = work->roles->sites.at[work->map.of_pin[one]].at;
    circg_point to = work->roles->sites.at[work->map.of_pin[other]].at;
    return hypot((double)(from.x - to.x), (double)(from.y - to.y));
}

/* 0 if the stage has no claim to the capacitor. */
static double claim_to(const struct stage_finder *work, const struct rail_share *share,
                       uint32_t pin)
{
    uint32_t capacitor = work->circuit->pin_elements[pin];
    const circg_roles *roles = work->roles;
    const struct power_stage *stage = &work->stages->list.at[share->stage];
    uint32_t rule = roles->statements[capacitor].stage_rule;
    uint32_t loop = work->finder->loops->loop_of_element[capacitor];
    if (rule != CIRCG_NONE)
        return rule == rule_of(work, &stage->high) || rule == rule_of(work, &stage->low);
    if (loop != CIRCG_NONE)
        return loop == stage->loop;
    bool is_bulk = roles->quantities[capacitor] >= LEAST_BULK_FARADS;
    double distance =
        distance_between(work, pin, target_on(work, share->stage, work->circuit->pin_nets[pin]));
    if (!isnan(distance))
        return fmax(0, (is_bulk || !share->has_other_ics ? BULK_NEAR_A_STAGE : NEAR_A_STAGE) -
                           distance);
    if (work->finder->survey->sheets[capacitor] != share->sheet)
        return !share->has_other_ics && work->finder->survey->symbols[capacitor] == CIRCG_NONE;
    return 2 *
           (!share->sheet_has_other_ics || is_bulk || roles->types[capacitor] == share->twin_type);
}

/* Capacitors come by type, so stages with equal claims get one of each in turn. */
static void share_capacitors(struct stage_finder *work, uint32_t net)
{
    struct rail_share shares[MOST_STAGES_ON_A_RAIL];
    size_t count = 0;
    if (work->is_busy[net])
        return;
    work->is_busy[net] = true;
    for (uint32_t i = 0; i < work->stages->list.count && count < COUNT_OF(shares); i++) {
        work->loads[i] = 0;
        if (target_on(work, i, net) != CIRCG_NONE)
            shares[count++] = share_of(work, i, net);
    }
    FOR_BUCKET (pin, work->finder->survey->net_pins, net) {
        uint32_t capacitor = work->circuit->pin_elements[pin];
        if (circg_i_grounded_capacitor_net(work->roles, capacitor) != net ||
            work->roles->statements[capacitor].is_ordinary)
            continue;
        uint32_t best = CIRCG_NONE;
        double most = 0;
        for (size_t i = 0; i < count; i++) {
            double claim = claim_to(work, &shares[i], pin);
            if (claim > most ||
                (claim > 0 && claim == most && work->loads[shares[i].stage] < work->loads[best])) {
                most = claim;
                best = shares[i].stage;
            }
        }
        if (best == CIRCG_NONE)
            continue;
        work->loads[best]++;
        work->stages->of_element[capacitor] = best;
        work->stages->target_pins[capacitor] = target_on(work, best, net);
    }
}

static void list_capacitors(struct stage_finder *work)
{
    const circg_roles *roles = work->roles;
    struct power_stages *stages = work->stages;
    for (size_t i = 0; i < roles->pairings.count; i++) {
        stages->of_element[roles->pairings.at[i].capacitor] = CIRCG_NONE;
        stages->target_pins[roles->pairings.at[i].capacitor] = CIRCG_NONE;
    }
    index_vector order = {0};
    for (uint32_t rank = 0; rank < work->circuit->element_count; rank++)
        if (stages->of_element[work->finder->survey->elements[rank]] != CIRCG_NONE)
            PUSH(work->finder->scratch, order, work->finder->survey->elements[rank]);
    circg_i_sort_by_key(work->finder->scratch, order.at, order.count, roles->quantities);
    circg_i_fill_ordered_buckets(&work->finder->loops->arena, order.at, order.count,
                                 stages->of_element, stages->list.count, &stages->capacitors);
}

static circg_status find_switches(circg_context *ctx, struct stage_finder *work)
{
    const circg_circuit *circuit = work->circuit;
    const circg_loops *loops = work->finder->loops;
    for (uint32_t element = 0; element < circuit->element_count; element++) {
        uint32_t net = circg_i_grounded_capacitor_net(work->roles, element);
        if (net != CIRCG_NONE)
            work->has_capacitor[net] |= circg_i_is_power(work->roles, net) ||
                                        work->roles->quantities[element] >= LEAST_RESERVOIR_FARADS;
    }
    for (uint32_t loop = 0; loop < loops->kinds.count; loop++)
        if (loops->kinds.at[loop] == CIRCG_LOOP_SWITCHER)
            add_regulator(work, loop);
    for (uint32_t rank = 0; rank < circuit->element_count; rank++) {
        TRY(circg_i_poll(ctx, "power stages", rank, circuit->element_count));
        uint32_t element = work->finder->survey->elements[rank];
        if (work->roles->statements[element].stage_rule == CIRCG_NONE &&
            (work->roles->part_roles[element] != CIRCG_PART_ROLE_TRANSISTOR ||
             !*circuit->footprints[element]))
            continue;
        FOR_BUCKET (pin, work->finder->survey->element_pins, element)
            try_half_bridge(work, circuit->pin_nets[pin]);
    }
    return circg_i_arena_status(ctx, &loops->arena);
}

circg_status circg_i_find_power_stages(circg_context *ctx, struct loop_finder *finder)
{
    const circg_circuit *circuit = finder->circuit;
    struct power_stages *stages = &finder->loops->stages;
    struct stage_finder work = {finder,
                                finder->roles,
                                circuit,
                                stages,
                                {0},
                                ARRAY(finder->scratch, bool, circuit->net_count),
                                ARRAY(finder->scratch, bool, circuit->net_count),
                                ARRAY(finder->scratch, bool, circuit->element_count),
                                NULL};
    circg_i_map_sites(finder->scratch, finder->roles, &work.map);
    stages->of_element = circg_i_array_of_none(&finder->loops->arena, circuit->element_count);
    stages->target_pins = circg_i_array_of_none(&finder->loops->arena, circuit->element_count);
    TRY(circg_i_arena_status(ctx, finder->scratch));
    TRY(circg_i_arena_status(ctx, &finder->loops->arena));
    TRY(find_switches(ctx, &work));
    work.loads = ARRAY(finder->scratch, uint32_t, stages->list.count);
    TRY(circg_i_arena_status(ctx, finder->scratch));
    for (size_t i = 0; i < stages->list.count; i++) {
        TRY(circg_i_poll(ctx, "power stages", i, stages->list.count));
        share_capacitors(&work, circuit->pin_nets[stages->list.at[i].high.outer_pin]);
        if (stages->list.at[i].smooth_pin != CIRCG_NONE)
            share_capacitors(&work, circuit->pin_nets[stages->list.at[i].smooth_pin]);
    }
    list_capacitors(&work);
    return circg_i_arena_status(ctx, finder->scratch);
}
