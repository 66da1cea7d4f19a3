/* The functions that a module library can name; docs/formats.md lists them. */
#include "io/modules/listing.h"

enum { DATA = 1 << INPUT_DATA, CLOCK = 1 << INPUT_CLOCK, ENABLE = 1 << INPUT_ENABLE };

/* `function` has the one output that its name implies. */
static const char *read_polarities(const struct slot_listing *listing, struct function *function,
                                   uint8_t *bits)
{
    const bool inverts = function->outputs == INVERTED_OUTPUT;
    function->outputs = 0;
    for (uint32_t i = 0; i < listing->output_count; i++) {
        bits[i] = circg_i_has_bit(listing->inverted_outputs, i) != inverts;
        if (circg_i_has_bit(function->outputs, bits[i]))
            return "can have a second output only if one of the two is inverted";
        function->outputs |= 1U << bits[i];
    }
    if (listing->inverted != 0 && function->kind != FUNCTION_PRODUCT &&
        (!circg_i_has_roles(function) || listing->inverted % 2 == 1))
        return "cannot have an inverted input";
    function->inverted ^= listing->inverted;
    return NULL;
}

static const char *read_controlled(const struct slot_listing *listing, enum function_kind kind,
                                   struct function *function, uint8_t *bits)
{
    *function = (struct function){
        .kind = kind, .width = listing->width, .outputs = PLAIN_OUTPUT, .detail = listing->roles};
    if (kind == FUNCTION_DRIVER ? listing->roles != (DATA | ENABLE) : !(listing->roles & CLOCK))
        return kind == FUNCTION_DRIVER ? "needs an enable, and no other control" : "needs a clock";
    if (listing->width != circg_i_bit_count(listing->roles))
        return "has one input";
    return read_polarities(listing, function, bits);
}

static const char *read_mux(const struct slot_listing *listing, struct function *function,
                            uint8_t *bits)
{
    for (uint32_t selects = 1; selects <= 4; selects++) {
        *function = circg_i_mux_function(selects, PLAIN_OUTPUT);
        if (function->width == listing->width)
            return read_polarities(listing, function, bits);
    }
    return "needs 2, 4, 8 or 16 data inputs, and then the selects";
}

static const char *read_decoder(const struct slot_listing *listing, struct function *function)
{
    function->kind = FUNCTION_DECODER;
    function->detail = circg_i_bit_count(listing->output_count - 1);
    function->inverted = listing->inverted;
    function->inverts_row = listing->inverted_outputs != 0;
    if (listing->output_count != 1U << function->detail || function->detail == 0 ||
        listing->width < function->detail)
        return "needs 2, 4, 8 or 16 outputs, and an address for them";
    if ((listing->inverted & circg_i_low_bits(function->detail)) != 0 ||
        (function->inverts_row && listing->inverted_outputs != function->outputs))
        return "has a plain address, and all its outputs inverted or none";
    return NULL;
}

static bool is_called(const struct slot_listing *listing, const char *name)
{
    return !listing->is_first_version && circg_i_same_word(listing->name, name);
}

static const char *read_function(const struct slot_listing *listing, struct function *function,
                                 uint8_t *bits)
{
    if (is_called(listing, "DFF") || (circg_i_same_word(listing->name, "DFF") &&
                                      listing->roles == (DATA | CLOCK) && listing->width == 2))
        return read_controlled(listing, FUNCTION_FLIP_FLOP, function, bits);
    if (is_called(listing, "DLATCH"))
        return read_controlled(listing, FUNCTION_LATCH, function, bits);
    if (is_called(listing, "TBUF"))
        return read_controlled(listing, FUNCTION_DRIVER, function, bits);
    if ((listing->roles & ~(uint32_t)(DATA | CLOCK)) != 0)
        return "has no enable, reset or set; list such a pin among the inputs, or tie it";
    const bool is_plain = listing->roles == DATA;
    if (is_plain && circg_i_gate_function(listing->name, listing->width, function))
        return read_polarities(listing, function, bits);
    if (is_plain && is_called(listing, "MUX"))
        return read_mux(listing, function, bits);

    *function = (struct function){.kind = FUNCTION_OTHER,
                                  .width = listing->width,
                                  .outputs = circg_i_low_bits(listing->output_count)};
    for (uint32_t i = 0; i < listing->output_count; i++)
        bits[i] = (uint8_t)i;
    if (is_plain && is_called(listing, "DECODER"))
        return read_decoder(listing, function);
    if (is_plain && is_called(listing, "ADDER")) {
        function->kind = FUNCTION_ADDER;
        function->detail = listing->output_count - 1;
        if (function->detail == 0 || listing->width != 2 * function->detail + 1)
            return "needs N bits of A, N of B and a carry, and N + 1 outputs";
    }
    return listing->inverted || listing->inverted_outputs ? "cannot have an inverted pin" : NULL;
}

const char *circg_i_type_of_listing(const struct slot_listing *listing, struct slot_type *type,
                                    uint8_t *bits)
{
    *type =
        (struct slot_type){.name = listing->name,
                           .listed_width = listing->width + 1 - circg_i_bit_count(listing->roles),
                           .shared = listing->shared};
    return read_function(listing, &type->function, bits);
}
