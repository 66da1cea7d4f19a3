/* Which slots can do a gate's job, and splitting a gate that is too wide for all. */
#include "core/format.h"
#include "core/number.h"
#include "core/text.h"
#include "partition/cover/covering.h"

#include <string.h>

/* The functions whose inputs can be grouped at will, and padded with a constant. */
static const struct family {
    const char *plain;
    const char *inverted;
    bool neutral_is_high;
} families[] = {{"AND", "NAND", true}, {"OR", "NOR", false}, {"XOR", "XNOR", false}};

static const struct family *family_of(const char *function)
{
    for (size_t i = 0; i < COUNT_OF(families); i++)
        if (circg_i_same_word(function, families[i].plain) ||
            circg_i_same_word(function, families[i].inverted))
            return &families[i];
    return NULL;
}

uint32_t circg_i_fitting_type(const circg_library *library, const char *function, size_t width)
{
    uint32_t best = CIRCG_NONE;
    bool can_pad = width > 0 && family_of(function);
    for (uint32_t i = 0; i < library->types.count; i++) {
        const struct slot_type *type = &library->types.at[i];
        bool fits = type->width == width || (can_pad && type->width > width);
        if (fits && circg_i_same_word(type->function, function) &&
            (best == CIRCG_NONE || type->width < library->types.at[best].width))
            best = i;
    }
    return best;
}

const struct slot_type *circg_i_widest_type(const circg_library *library, const char *function)
{
    const struct slot_type *widest = NULL;
    for (size_t i = 0; i < library->types.count; i++) {
        const struct slot_type *type = &library->types.at[i];
        if (circg_i_same_word(type->function, function) && (!widest || type->width > widest->width))
            widest = type;
    }
    return widest;
}

uint32_t circg_i_neutral_net(const struct scheme *scheme, const char *function)
{
    const struct family *family = family_of(function);
    return family && family->neutral_is_high ? scheme->high_net : scheme->low_net;
}

void circg_i_add_gate(struct scheme *scheme, struct gate gate, const uint32_t *nets, size_t count)
{
    gate.first_pin = (uint32_t)scheme->pin_nets.count;
    gate.pin_count = (uint32_t)count;
    for (size_t i = 0; i < count; i++) {
        PUSH(scheme->arena, scheme->pin_nets, nets[i]);
        PUSH(scheme->arena, scheme->pin_gates, (uint32_t)scheme->gates.count);
    }
    scheme->gate_of_element[gate.element] = (uint32_t)scheme->gates.count;
    PUSH(scheme->arena, scheme->gates, gate);
}

struct tree {
    struct scheme *scheme;
    uint32_t element;
    int64_t pieces;
};

/* Adds a gate that drives a new net, and gives that net. Both are called "REFERENCE.NUMBER". */
static uint32_t add_piece(struct tree *tree, const char *function, const uint32_t *inputs,
                          size_t width)
{
    struct scheme *scheme = tree->scheme;
    const char *reference = scheme->circuit->references[tree->element];
    const char *name = circg_i_format(scheme->arena, "%s.%s", reference,
                                      circg_i_spell_scaled(++tree->pieces, 0).text);
    uint32_t nets[MOST_SLOT_INPUTS + 1];
    memcpy(nets, inputs, width * sizeof *nets);
    nets[width] = (uint32_t)scheme->net_names.count;
    PUSH(scheme->arena, scheme->net_names, name);
    struct gate gate = {.name = name,
                        .element = tree->element,
                        .type = circg_i_fitting_type(scheme->library, function, width)};
    circg_i_add_gate(scheme, gate, nets, width + 1);
    return nets[width];
}

static size_t widest(const circg_library *library, const char *function)
{
    const struct slot_type *type = circg_i_widest_type(library, function);
    return type && !type->has_clock ? type->width : 0;
}

bool circg_i_decompose(struct scheme *scheme, uint32_t element, index_vector *nets)
{
    const circg_library *library = scheme->library;
    const char *function = scheme->circuit->values[element];
    const struct family *family = family_of(function);
    size_t root_width = widest(library, function);
    if (!family || root_width < 2 || nets->count - 1 <= root_width)
        return false;
    /* The root keeps the function, and the plain one gathers its inputs. A library without that
     * still has the inverted one, which a second inversion makes plain. */
    bool has_plain = widest(library, family->plain) >= 2;
    const char *inner = has_plain ? family->plain : family->inverted;
    const char *inverter = widest(library, "NOT") == 1 ? "NOT" : family->inverted;
    size_t inner_width = widest(library, inner);

    /* Taking from the front and adding at the back keeps the tree shallow. */
    struct tree tree = {scheme, element, 0};
    uint32_t output = nets->at[--nets->count];
    size_t front = 0;
    while (nets->count - front > root_width) {
        size_t width = nets->count - front - root_width + 1;
        width = width < inner_width ? width : inner_width;
        uint32_t net = add_piece(&tree, inner, nets->at + front, width);
        front += width;
        if (!has_plain)
            net = add_piece(&tree, inverter, &net, 1);
        PUSH(scheme->arena, *nets, net);
    }
    struct gate root = {.name = scheme->circuit->references[element],
                        .element = element,
                        .type = circg_i_fitting_type(library, function, root_width)};
    if (PUSH(scheme->arena, *nets, output))
        circg_i_add_gate(scheme, root, nets->at + front, nets->count - front);
    return true;
}
