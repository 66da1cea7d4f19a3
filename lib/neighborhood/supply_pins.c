#include "neighborhood/supply_pins.h"

#include <stdio.h>

#include "core/names.h"
#include "core/text.h"
#include "core/words.h"

struct lister {
    struct arena *arena;
    const circg_roles *roles;
    const struct survey *survey;
    struct names off_rail; /* The pins of each type that some IC has on another kind of net. */
    index_vector pins;     /* Of one IC. */
    struct sort_key *keys;
    struct supply_pins *out;
};

/* An LED with a driver inside has a pin on ground, as well as those for its supply and its data. */
static bool is_addressable_led(const circg_roles *roles, uint32_t element)
{
    const circg_circuit *circuit = roles->circuit;
    if (roles->part_roles[element] != CIRCG_PART_ROLE_LED)
        return false;
    bool has_role[CIRCG_NET_ROLE_GROUND + 1] = {false};
    FOR_BUCKET (pin, circuit->element_pins, element)
        has_role[roles->net_roles[circuit->pin_nets[pin]]] = true;
    return has_role[CIRCG_NET_ROLE_GROUND] && has_role[CIRCG_NET_ROLE_SIGNAL];
}

bool circg_i_takes_supply(const circg_roles *roles, uint32_t element)
{
    return roles->part_roles[element] == CIRCG_PART_ROLE_IC ||
           roles->part_roles[element] == CIRCG_PART_ROLE_OSCILLATOR ||
           is_addressable_led(roles, element);
}

bool circg_i_may_take_supply(const circg_roles *roles, uint32_t element)
{
    return roles->part_roles[element] == CIRCG_PART_ROLE_CONNECTOR &&
           element != roles->circuit->terminal_element;
}

static bool is_on_rail(const circg_roles *roles, uint32_t pin)
{
    return roles->net_roles[roles->circuit->pin_nets[pin]] == CIRCG_NET_ROLE_RAIL;
}

enum { KEY_SIZE = 24 };

static size_t spell_key(const struct lister *lister, uint32_t pin, char key[KEY_SIZE])
{
    uint32_t type = lister->roles->types[lister->roles->circuit->pin_elements[pin]];
    return (size_t)snprintf(key, KEY_SIZE, "%x %x", (unsigned)type,
                            (unsigned)lister->survey->pin_labels[pin]);
}

static bool is_power_pin(const circg_circuit *circuit, uint32_t pin)
{
    const char *function = circuit->pin_functions[pin];
    return circuit->pin_types[pin] == CIRCG_PIN_TYPE_POWER_IN ||
           circuit->pin_types[pin] == CIRCG_PIN_TYPE_POWER_OUT || circg_i_upper(*function) == 'V' ||
           circg_i_any_word("VCC VDD VIN VOUT ", function, circg_i_contains);
}

enum likelihood { SUPPLY_CERTAIN, SUPPLY_POSSIBLE, SUPPLY_UNLIKELY };

/* A pin on a rail may be a strap: an enable or an address bit. It is taken for one if its name or
 * type says so, or if a like IC has that pin elsewhere. */
static enum likelihood likelihood_of(const struct lister *lister, uint32_t pin)
{
    const circg_circuit *circuit = lister->roles->circuit;
    if (is_power_pin(circuit, pin))
        return SUPPLY_CERTAIN;
    char key[KEY_SIZE];
    size_t length = spell_key(lister, pin, key);
    uint32_t type = circuit->pin_types[pin];
    bool is_logic = type != CIRCG_PIN_TYPE_UNKNOWN && type != CIRCG_PIN_TYPE_PASSIVE;
    if (is_logic || circg_i_names_find(&lister->off_rail, key, length) != CIRCG_NONE)
        return SUPPLY_UNLIKELY;
    return SUPPLY_POSSIBLE;
}

/* Lists one IC's pins on one rail, so that any number of the first are spread evenly over them.
 * The highest number goes first, as that is the supply of most small packages. */
static void add_in_turns(struct lister *lister, const uint32_t *pins, uint32_t count)
{
    const circg_circuit *circuit = lister->roles->circuit;
    uint32_t span = 1;
    while (span < count)
        span *= 2;
    uint64_t turn = 0;
    for (uint32_t step = 0; step < span; step++) {
        uint32_t place = 0; /* The step with its bits reversed: 0, 1/2, 1/4, 3/4, ... */
        for (uint32_t bit = 1, mirrored = span / 2; bit < span; bit *= 2, mirrored /= 2)
            place += step & bit ? mirrored : 0;
        if (place >= count)
            continue;
        uint32_t pin = pins[count - 1 - place];
        struct supply_pin supply = {
            .pin = pin,
            .element = circuit->pin_elements[pin],
            .net = circuit->pin_nets[pin],
            .turn = (uint32_t)((turn++ << 20) / count),
            .is_certain = is_power_pin(circuit, pin),
            .is_optional = circg_i_may_take_supply(lister->roles, circuit->pin_elements[pin])};
        PUSH(lister->arena, *lister->out, supply);
    }
}

static void list_pins_of(struct lister *lister, uint32_t element)
{
    const circg_circuit *circuit = lister->roles->circuit;
    struct sort_key *keys = lister->keys;
    bool has_certain = false;
    lister->pins.count = 0;
    FOR_BUCKET (pin, lister->survey->element_pins, element) {
        if (!is_on_rail(lister->roles, pin))
            continue;
        keys[pin] = (struct sort_key){{circuit->pin_nets[pin], likelihood_of(lister, pin)}};
        has_certain |= keys[pin].parts[1] == SUPPLY_CERTAIN;
        PUSH(lister->arena, lister->pins, pin);
    }
    const uint32_t *pins = lister->pins.at;
    circg_i_sort_by_keys(lister->arena, lister->pins.at, lister->pins.count, keys);
    for (uint32_t start = 0, end = 0; start < lister->pins.count; start = end) {
        const uint64_t *first = keys[pins[start]].parts;
        uint32_t likeliest = 0;
        for (; end < lister->pins.count && keys[pins[end]].parts[0] == first[0]; end++)
            likeliest += keys[pins[end]].parts[1] == first[1];
        if (circg_i_may_take_supply(lister->roles, element))
            add_in_turns(lister, pins + start, 1);
        else if (!has_certain || first[1] != SUPPLY_UNLIKELY)
            add_in_turns(lister, pins + start, likeliest);
    }
}

circg_status circg_i_list_supply_pins(circg_context *ctx, struct arena *arena,
                                      const circg_roles *roles, const struct survey *survey,
                                      struct supply_pins *out)
{
    const circg_circuit *circuit = roles->circuit;
    struct lister lister = {.arena = arena, .roles = roles, .survey = survey, .out = out};
    lister.keys = circg_i_allocate_unset(arena, circuit->pin_count, sizeof *lister.keys);
    TRY(circg_i_arena_status(ctx, arena));
    for (uint32_t pin = 0; pin < circuit->pin_count; pin++) {
        TRY(circg_i_poll(ctx, "supply pins", pin, circuit->pin_count));
        char key[KEY_SIZE];
        if (circg_i_takes_supply(roles, circuit->pin_elements[pin]) && !is_on_rail(roles, pin))
            circg_i_names_add(arena, &lister.off_rail, key, spell_key(&lister, pin, key));
    }
    TRY(circg_i_arena_status(ctx, arena));
    for (uint32_t rank = 0; rank < circuit->element_count; rank++) {
        TRY(circg_i_poll(ctx, "supply pins", rank, circuit->element_count));
        if (circg_i_takes_supply(roles, survey->elements[rank]) ||
            circg_i_may_take_supply(roles, survey->elements[rank]))
            list_pins_of(&lister, survey->elements[rank]);
    }
    circg_i_deallocate(arena, lister.keys);
    return circg_i_arena_status(ctx, arena);
}
