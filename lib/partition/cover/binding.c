/* Which slots can stand in for a gate: one rule for each kind of slot. */
#include "partition/cover/binding.h"

#include <string.h>

enum { MOST_WAYS = 6, WIDEST_TABULATED = 11 };

struct ways {
    struct binding at[MOST_WAYS];
    size_t count;
};

static void keep(struct ways *ways, const struct binding *binding)
{
    if (ways->count < MOST_WAYS)
        ways->at[ways->count++] = *binding;
}

static uint8_t rail(bool is_high)
{
    return is_high ? TIED_HIGH : TIED_LOW;
}

/* Leads the gate's plain and inverted output to the slot's, or with `crosswise` to the other. */
static bool bind_outputs(const struct function *gate, const struct function *slot, bool crosswise,
                         struct binding *binding)
{
    binding->outputs[0] = crosswise;
    binding->outputs[1] = !crosswise;
    for (uint32_t i = 0; i < 2; i++)
        if (circg_i_has_bit(gate->outputs, i) &&
            !circg_i_has_bit(slot->outputs, binding->outputs[i]))
            return false;
    return true;
}

/* Each output of a decoder is a product too, in which the address can have either polarity. A
 * product of one input stays the same if both its input and its output are inverted: `dual`. */
static void bind_product(const struct function *gate, const struct function *slot, bool dual,
                         struct ways *ways)
{
    const uint32_t address = slot->kind == FUNCTION_DECODER ? slot->detail : 0;
    struct binding binding = {0};
    uint32_t taken = 0;
    uint32_t row = 0;
    for (uint32_t pin = 0; pin < slot->width; pin++)
        binding.inputs[pin] = rail(pin >= address && !circg_i_has_bit(slot->inverted, pin));
    for (uint32_t input = 0; input < gate->width; input++) {
        const bool is_low = circg_i_has_bit(gate->inverted, input) != dual;
        uint32_t pin = address;
        while (pin < slot->width &&
               (circg_i_has_bit(taken, pin) || circg_i_has_bit(slot->inverted, pin) != is_low))
            pin++;
        if (pin == slot->width) {
            pin = circg_i_bit_count(taken & circg_i_low_bits(address));
            if (pin == address)
                return;
            row |= (uint32_t)!is_low << pin;
        }
        taken |= 1U << pin;
        binding.inputs[pin] = (uint8_t)input;
    }
    if (slot->kind == FUNCTION_PRODUCT) {
        if (bind_outputs(gate, slot, dual, &binding))
            keep(ways, &binding);
    } else if (gate->outputs == (slot->inverts_row != dual ? INVERTED_OUTPUT : PLAIN_OUTPUT)) {
        binding.outputs[0] = binding.outputs[1] = (uint8_t)row;
        keep(ways, &binding);
    }
}

/* A spare input that is tied high inverts. */
static void bind_parity(const struct function *gate, const struct function *slot, struct ways *ways)
{
    struct binding binding = {0};
    for (uint32_t pin = 0; pin < slot->width; pin++)
        binding.inputs[pin] = pin < gate->width ? (uint8_t)pin : TIED_LOW;
    const bool crosswise = gate->inverted != 0;
    if (bind_outputs(gate, slot, crosswise, &binding)) {
        keep(ways, &binding);
    } else if (gate->width < slot->width && bind_outputs(gate, slot, !crosswise, &binding)) {
        binding.inputs[gate->width] = TIED_HIGH;
        keep(ways, &binding);
    }
}

/* The plain output of a product, a parity or a multiplexer. */
static bool evaluate(const struct function *gate, uint32_t inputs)
{
    if (gate->kind == FUNCTION_PRODUCT)
        return (inputs ^ gate->inverted) == circg_i_low_bits(gate->width);
    if (gate->kind == FUNCTION_PARITY)
        return circg_i_bit_count(inputs) % 2;
    return circg_i_has_bit(inputs, inputs >> (gate->width - gate->detail));
}

/* What the gate gives while its inputs in `selects` spell `value`: a rail or one of its inputs.
 * False if it is neither. */
static bool find_cofactor(const struct function *gate, bool crosswise, uint32_t selects,
                          uint32_t value, uint8_t *out)
{
    uint32_t fixed = 0;
    for (uint32_t input = 0, bit = 0; input < gate->width; input++)
        if (circg_i_has_bit(selects, input))
            fixed |= (uint32_t)circg_i_has_bit(value, bit++) << input;
    uint32_t followed = circg_i_low_bits(gate->width);
    bool seen[2] = {false, false};
    for (uint32_t inputs = 0; inputs < 1U << gate->width; inputs++) {
        if ((inputs & selects) != fixed)
            continue;
        const bool result = evaluate(gate, inputs) != crosswise;
        seen[result] = true;
        followed &= result ? inputs : ~inputs;
    }
    const bool is_constant = !seen[0] || !seen[1];
    *out = is_constant ? rail(seen[1]) : (uint8_t)circg_i_bit_count(followed - 1);
    return is_constant || followed != 0;
}

static void bind_selects(const struct function *gate, const struct function *slot, uint32_t selects,
                         struct ways *ways)
{
    for (uint32_t crosswise = 0; crosswise < 2; crosswise++) {
        struct binding binding = {0};
        memset(binding.inputs, TIED_LOW, sizeof binding.inputs);
        for (uint32_t input = 0, pin = 1U << slot->detail; input < gate->width; input++)
            if (circg_i_has_bit(selects, input))
                binding.inputs[pin++] = (uint8_t)input;
        bool fits = bind_outputs(gate, slot, crosswise, &binding);
        for (uint32_t value = 0; fits && value < 1U << circg_i_bit_count(selects); value++)
            fits = find_cofactor(gate, crosswise, selects, value, &binding.inputs[value]);
        if (fits) {
            keep(ways, &binding);
            return;
        }
    }
}

/* With as few of the gate's inputs on the selects as will do. */
static void bind_mux(const struct function *gate, const struct function *slot, struct ways *ways)
{
    if (gate->width > WIDEST_TABULATED ||
        (gate->kind != FUNCTION_MUX && gate->width > slot->detail + 1))
        return;
    for (uint32_t size = 0; size <= slot->detail && ways->count == 0; size++)
        for (uint32_t selects = 0; selects < 1U << gate->width; selects++)
            if (circg_i_bit_count(selects) == size)
                bind_selects(gate, slot, selects, ways);
}

/* An enable that the gate lacks is tied on, and a reset or a set off. */
static void bind_roles(const struct function *gate, const struct function *slot, struct ways *ways)
{
    struct binding binding = {0};
    if ((gate->detail & ~slot->detail) != 0 || !bind_outputs(gate, slot, false, &binding))
        return;
    for (uint32_t role = 0; role < INPUT_ROLES; role++) {
        if (!circg_i_has_bit(slot->detail, role))
            continue;
        const uint32_t pin = circg_i_input_of_role(slot, role);
        const uint32_t input = circg_i_input_of_role(gate, role);
        const bool is_low = circg_i_has_bit(slot->inverted, pin);
        if (!circg_i_has_bit(gate->detail, role))
            binding.inputs[pin] = rail(is_low != (role == INPUT_ENABLE));
        else if (circg_i_has_bit(gate->inverted, input) == is_low)
            binding.inputs[pin] = (uint8_t)input;
        else
            return;
    }
    keep(ways, &binding);
}

static void bind_same(const struct function *gate, const struct function *slot, struct ways *ways)
{
    struct function widened = *gate;
    widened.outputs |= slot->outputs;
    if (memcmp(&widened, slot, sizeof widened) != 0)
        return;
    struct binding binding = {0};
    for (size_t i = 0; i < MOST_INPUTS; i++)
        binding.inputs[i] = (uint8_t)i;
    for (size_t i = 0; i < MOST_OUTPUTS; i++)
        binding.outputs[i] = (uint8_t)i;
    keep(ways, &binding);
}

static struct ways bind(const struct function *gate, const struct function *slot)
{
    struct ways ways = {.count = 0};
    const bool is_product = gate->kind == FUNCTION_PRODUCT;
    const bool is_unary = is_product && gate->width == 1;
    if (gate->width > slot->width)
        return ways;
    if (is_product && (slot->kind == FUNCTION_PRODUCT || slot->kind == FUNCTION_DECODER)) {
        bind_product(gate, slot, false, &ways);
        if (is_unary && ways.count == 0)
            bind_product(gate, slot, true, &ways);
    } else if (slot->kind == FUNCTION_PARITY && (is_unary || gate->kind == FUNCTION_PARITY)) {
        bind_parity(gate, slot, &ways);
    } else if (slot->kind == FUNCTION_MUX && gate->kind <= FUNCTION_MUX) {
        bind_mux(gate, slot, &ways);
    } else if (slot->kind == FUNCTION_DRIVER && is_unary) {
        struct function driver = *gate;
        driver.detail = 1U << INPUT_DATA;
        bind_roles(&driver, slot, &ways);
    } else if (gate->kind == slot->kind) {
        (circg_i_has_roles(slot) ? bind_roles : bind_same)(gate, slot, &ways);
    }
    return ways;
}

bool circg_i_idles_high(const struct function *slot, uint32_t input)
{
    return circg_i_has_bit(slot->inverted, input) != (slot->kind == FUNCTION_PRODUCT);
}

static void add_bindings(struct function_table *table, const struct function *function)
{
    const circg_library *library = table->library;
    for (uint32_t width = function->width; width <= MOST_INPUTS; width++) {
        for (uint32_t type = 0; type < library->types.count; type++) {
            if (library->types.at[type].function.width != width)
                continue;
            struct ways ways = bind(function, &library->types.at[type].function);
            for (size_t i = 0; i < ways.count; i++) {
                ways.at[i].type = type;
                PUSH(table->arena, table->bindings, ways.at[i]);
            }
        }
    }
}

uint32_t circg_i_offered_function(struct function_table *table, const struct function *function)
{
    uint32_t words[sizeof *function / sizeof(uint32_t)];
    memcpy(words, function, sizeof words);
    const uint32_t number =
        circg_i_tuples_add(table->arena, &table->numbers, words, COUNT_OF(words));
    if (number == table->functions.count && PUSH(table->arena, table->functions, *function)) {
        add_bindings(table, function);
        PUSH(table->arena, table->binding_ends, (uint32_t)table->bindings.count);
    }
    if (table->arena->failure != CIRCG_OK)
        return CIRCG_NONE;
    const uint32_t start = number > 0 ? table->binding_ends.at[number - 1] : 0;
    return table->binding_ends.at[number] > start ? number : CIRCG_NONE;
}

double circg_i_library_slot_cost(const circg_library *library, const struct function *function)
{
    double least = -1;
    for (size_t i = 0; i < library->types.count; i++) {
        const struct slot_type *type = &library->types.at[i];
        if ((type->shared && type->function.kind != function->kind) ||
            bind(function, &type->function).count == 0)
            continue;
        for (size_t k = 0; k < type->modules.count; k++) {
            const struct library_module *module = &library->modules.at[type->modules.at[k]];
            const double share = (double)module->cost / COST_SCALE / (double)module->slots.count;
            least = least < 0 || share < least ? share : least;
        }
    }
    return least;
}
