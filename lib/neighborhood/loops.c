/* The loops' handle, and crystals with their load capacitors. */
#include "core/lend.h"
#include "neighborhood/loop_finder.h"

uint32_t circg_i_grounded_capacitor_net(const circg_roles *roles, uint32_t element)
{
    const circg_circuit *circuit = roles->circuit;
    if (roles->part_roles[element] != CIRCG_PART_ROLE_CAPACITOR ||
        circg_i_pin_count(circuit, element) != 2)
        return CIRCG_NONE;
    const uint32_t *pins = circg_i_bucket(&circuit->element_pins, element);
    uint32_t one = circuit->pin_nets[pins[0]];
    uint32_t other = circuit->pin_nets[pins[1]];
    bool one_is_ground = roles->net_roles[one] == CIRCG_NET_ROLE_GROUND;
    if (one_is_ground == (roles->net_roles[other] == CIRCG_NET_ROLE_GROUND))
        return CIRCG_NONE;
    return one_is_ground ? other : one;
}

void circg_i_open_loop(struct loop_finder *finder, uint32_t kind, uint32_t controller)
{
    circg_loops *loops = finder->loops;
    PUSH(&loops->arena, loops->kinds, kind);
    PUSH(&loops->arena, loops->controllers, controller);
    PUSH(&loops->arena, loops->starts, (uint32_t)loops->parts.count);
}

void circg_i_add_to_loop(struct loop_finder *finder, uint32_t duty, uint32_t pin, uint32_t target)
{
    circg_loops *loops = finder->loops;
    uint32_t element = finder->circuit->pin_elements[pin];
    if (loops->loop_of_element[element] != CIRCG_NONE)
        return;
    loops->loop_of_element[element] = (uint32_t)loops->kinds.count - 1;
    PUSH(&loops->arena, loops->parts, element);
    PUSH(&loops->arena, loops->duties, duty);
    PUSH(&loops->arena, loops->part_pins, pin);
    PUSH(&loops->arena, loops->target_pins, target);
}

static bool is_small_signal(const struct loop_finder *finder, uint32_t net)
{
    return !circg_i_is_power(finder->roles, net) &&
           circg_i_bucket_size(&finder->circuit->net_pins, net) <= MOST_LOOP_NET_PINS;
}

uint32_t circg_i_pin_of_role(const struct loop_finder *finder, uint32_t net, uint32_t role)
{
    if (!is_small_signal(finder, net))
        return CIRCG_NONE;
    FOR_BUCKET (pin, finder->survey->net_pins, net) {
        if (finder->roles->part_roles[finder->circuit->pin_elements[pin]] == role)
            return pin;
    }
    return CIRCG_NONE;
}

uint32_t circg_i_driving_pin(const struct loop_finder *finder, uint32_t net)
{
    const circg_circuit *circuit = finder->circuit;
    uint32_t found = circg_i_pin_of_role(finder, net, CIRCG_PART_ROLE_IC);
    if (found != CIRCG_NONE || !is_small_signal(finder, net))
        return found;
    FOR_BUCKET (pin, finder->survey->net_pins, net) {
        uint32_t far_pin = circg_i_far_pin(circuit, pin);
        if (found == CIRCG_NONE && far_pin != CIRCG_NONE &&
            finder->roles->part_roles[circuit->pin_elements[pin]] == CIRCG_PART_ROLE_RESISTOR)
            found = circg_i_pin_of_role(finder, circuit->pin_nets[far_pin], CIRCG_PART_ROLE_IC);
    }
    return found;
}

static void add_load_capacitors(struct loop_finder *finder, uint32_t crystal_pin,
                                uint32_t controller)
{
    const circg_circuit *circuit = finder->circuit;
    uint32_t net = circuit->pin_nets[crystal_pin];
    if (!is_small_signal(finder, net))
        return;
    uint32_t target = circg_i_driving_pin(finder, net);
    if (target == CIRCG_NONE || circuit->pin_elements[target] != controller)
        target = crystal_pin;
    FOR_BUCKET (pin, finder->survey->net_pins, net) {
        if (circg_i_grounded_capacitor_net(finder->roles, circuit->pin_elements[pin]) == net)
            circg_i_add_to_loop(finder, CIRCG_DUTY_LOAD_CAPACITOR, pin, target);
    }
}

static void recognize_crystal(struct loop_finder *finder, uint32_t crystal)
{
    const circg_circuit *circuit = finder->circuit;
    uint32_t own = CIRCG_NONE;
    uint32_t target = CIRCG_NONE;
    FOR_BUCKET (pin, finder->survey->element_pins, crystal) {
        uint32_t driver = circg_i_driving_pin(finder, circuit->pin_nets[pin]);
        bool is_direct =
            driver != CIRCG_NONE && circuit->pin_nets[driver] == circuit->pin_nets[pin];
        if (target == CIRCG_NONE ||
            (is_direct && circuit->pin_nets[target] != circuit->pin_nets[own])) {
            own = pin;
            target = driver;
        }
    }
    if (target == CIRCG_NONE)
        return;
    circg_i_open_loop(finder, CIRCG_LOOP_CRYSTAL, circuit->pin_elements[target]);
    circg_i_add_to_loop(finder, CIRCG_DUTY_CRYSTAL, own, target);
    FOR_BUCKET (pin, finder->survey->element_pins, crystal)
        add_load_capacitors(finder, pin, circuit->pin_elements[target]);
}

static circg_status fill_loops(circg_context *ctx, struct loop_finder *finder)
{
    circg_loops *loops = finder->loops;
    uint32_t count = finder->circuit->element_count;
    loops->loop_of_element = circg_i_array_of_none(&loops->arena, count);
    TRY(circg_i_arena_status(ctx, &loops->arena));
    for (uint32_t rank = 0; rank < count; rank++) {
        TRY(circg_i_poll(ctx, "crystals", rank, count));
        uint32_t element = finder->survey->elements[rank];
        if (finder->roles->part_roles[element] == CIRCG_PART_ROLE_CRYSTAL)
            recognize_crystal(finder, element);
    }
    TRY(circg_i_find_switchers(ctx, finder));
    PUSH(&loops->arena, loops->starts, (uint32_t)loops->parts.count);
    TRY(circg_i_arena_status(ctx, &loops->arena));
    TRY(circg_i_find_power_stages(ctx, finder));
    return circg_i_arena_status(ctx, &loops->arena);
}

circg_status circg_i_find_loops(circg_context *ctx, const circg_roles *roles,
                                const struct survey *survey, circg_loops **out)
{
    circg_status status;
    circg_loops *loops = circg_i_handle_new(ctx, sizeof *loops, &status);
    if (!loops)
        return status;
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    struct loop_finder finder = {roles, roles->circuit, survey, &scratch, loops};
    status = fill_loops(ctx, &finder);
    circg_i_arena_close(&scratch);
    if (status == CIRCG_OK)
        *out = loops;
    else
        circg_loops_free(loops);
    return status;
}

circg_status circg_loops_find(circg_context *ctx, const circg_roles *roles, circg_loops **out)
{
    REQUIRE(ctx, roles && out);
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    struct survey survey;
    circg_status status = circg_i_survey(ctx, &scratch, roles, &survey);
    if (status == CIRCG_OK)
        status = circg_i_find_loops(ctx, roles, &survey, out);
    circg_i_arena_close(&scratch);
    return status;
}

void circg_loops_free(circg_loops *loops)
{
    if (loops)
        circg_i_arena_close(&loops->arena);
}

const char *circg_loop_kind_name(circg_loop_kind kind)
{
    static const char *const names[] = {"crystal", "switcher"};
    return (size_t)kind < COUNT_OF(names) ? names[kind] : "unknown";
}

const char *circg_loop_duty_name(circg_loop_duty duty)
{
    static const char *const names[] = {
        "crystal",          "load capacitor",      "inductor",  "diode", "input capacitor",
        "output capacitor", "bootstrap capacitor", "transistor"};
    return (size_t)duty < COUNT_OF(names) ? names[duty] : "unknown";
}

circg_status circg_loops_indices(circg_context *ctx, const circg_loops *loops, circg_loops_key key,
                                 const uint32_t **out, size_t *count)
{
    REQUIRE(ctx, loops);
    const struct loan loans[] = {
        {CIRCG_LOOP_KINDS, loops->kinds.at, loops->kinds.count},
        {CIRCG_LOOP_CONTROLLERS, loops->controllers.at, loops->controllers.count},
        {CIRCG_LOOP_PART_STARTS, loops->starts.at, loops->starts.count},
        {CIRCG_LOOP_PARTS, loops->parts.at, loops->parts.count},
        {CIRCG_LOOP_DUTIES, loops->duties.at, loops->duties.count},
        {CIRCG_LOOP_PART_PINS, loops->part_pins.at, loops->part_pins.count},
        {CIRCG_LOOP_TARGET_PINS, loops->target_pins.at, loops->target_pins.count},
    };
    return LEND(ctx, loans, key, out, count);
}
