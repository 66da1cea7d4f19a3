/* Reading a circuit's elements as gates. */
#include "core/format.h"
#include "core/sort.h"
#include "core/text.h"
#include "core/words.h"
#include "partition/cover/covering.h"

#include <string.h>

enum { MOST_NAMED = 12 };

/* Elements that cannot be covered for one reason, all of which go into one message. */
struct misfits {
    size_t count;
    char list[MESSAGE_SIZE / 3];
};

struct gathering {
    struct scheme *scheme;
    bool decompose;
    index_vector inputs; /* Pins. */
    index_vector nets;
    struct misfits unknown;
    struct misfits wide;
};

static void note_misfit(struct misfits *misfits, const circg_circuit *circuit, uint32_t element,
                        size_t width)
{
    const char *value = circuit->values[element];
    if (misfits->count < MOST_NAMED)
        circg_i_format_more(misfits->list, sizeof misfits->list, "%s%.60s (%.40s with %zu inputs)",
                            misfits->count > 0 ? ", " : "", circuit->references[element],
                            *value ? value : "no function", width);
    else if (misfits->count == MOST_NAMED)
        circg_i_format_more(misfits->list, sizeof misfits->list, " and more");
    misfits->count++;
}

/* The element's one output: by its type or, where the file tells none, by its name. */
static uint32_t output_of(const circg_circuit *circuit, uint32_t element)
{
    static const char names[] = "Y Q Z ZN O OUT";
    const uint32_t *pins = circg_i_bucket(&circuit->element_pins, element);
    uint32_t output = CIRCG_NONE;
    for (uint32_t i = 0; i < circg_i_bucket_size(&circuit->element_pins, element); i++) {
        uint32_t type = circuit->pin_types[pins[i]];
        if (type != CIRCG_PIN_TYPE_OUTPUT &&
            (type != CIRCG_PIN_TYPE_UNKNOWN ||
             !circg_i_any_word(names, circuit->pin_names[pins[i]], circg_i_same_word)))
            continue;
        if (output != CIRCG_NONE)
            return CIRCG_NONE;
        output = pins[i];
    }
    return output;
}

static bool name_precedes(const void *data, uint32_t one, uint32_t other)
{
    const circg_circuit *circuit = data;
    return circg_i_compare_naturally(circuit->pin_names[one], circuit->pin_names[other]) < 0;
}

/* Fills `nets` in a gate's order, and gives the number of inputs. */
static size_t gather_nets(struct gathering *work, uint32_t element, uint32_t output, bool has_clock)
{
    static const char clock_names[] = "C CK CLK CLOCK CP";
    const struct scheme *scheme = work->scheme;
    const circg_circuit *circuit = scheme->circuit;
    const uint32_t *pins = circg_i_bucket(&circuit->element_pins, element);
    uint32_t clock = CIRCG_NONE;
    work->inputs.count = work->nets.count = 0;
    for (uint32_t i = 0; i < circg_i_bucket_size(&circuit->element_pins, element); i++) {
        if (has_clock && clock == CIRCG_NONE &&
            circg_i_any_word(clock_names, circuit->pin_names[pins[i]], circg_i_same_word))
            clock = scheme->net_aliases[circuit->pin_nets[pins[i]]];
        else if (pins[i] != output)
            PUSH(scheme->arena, work->inputs, pins[i]);
    }
    circg_i_sort(scheme->arena, work->inputs.at, work->inputs.count, name_precedes, circuit);
    for (size_t i = 0; i < work->inputs.count; i++)
        PUSH(scheme->arena, work->nets, scheme->net_aliases[circuit->pin_nets[work->inputs.at[i]]]);
    if (has_clock)
        PUSH(scheme->arena, work->nets, clock == CIRCG_NONE ? scheme->clock_net : clock);
    if (output != CIRCG_NONE)
        PUSH(scheme->arena, work->nets, scheme->net_aliases[circuit->pin_nets[output]]);
    return work->inputs.count;
}

static circg_status add_element(circg_context *ctx, struct gathering *work, uint32_t element)
{
    struct scheme *scheme = work->scheme;
    const circg_circuit *circuit = scheme->circuit;
    const char *function = circuit->values[element];
    const struct slot_type *widest = circg_i_widest_type(scheme->library, function);
    uint32_t output = output_of(circuit, element);
    if (widest && output == CIRCG_NONE)
        return circg_i_fail(ctx, CIRCG_ERR_INPUT,
                            "%s is no gate: it needs exactly one pin that is an output, or that is "
                            "called Y, Q, Z, ZN, O or OUT",
                            circuit->references[element]);
    size_t width = gather_nets(work, element, output, widest && widest->has_clock);
    TRY(circg_i_arena_status(ctx, scheme->arena));
    struct gate gate = {.name = circuit->references[element],
                        .element = element,
                        .type = circg_i_fitting_type(scheme->library, function, width)};
    if (gate.type != CIRCG_NONE)
        circg_i_add_gate(scheme, gate, work->nets.at, work->nets.count);
    else if (!widest || width < widest->width)
        note_misfit(&work->unknown, circuit, element, width);
    else if (!work->decompose || !circg_i_decompose(scheme, element, &work->nets))
        note_misfit(&work->wide, circuit, element, width);
    return circg_i_arena_status(ctx, scheme->arena);
}

/* The rail that an element with one pin stands for, as bench files write constants. */
static uint32_t rail_of_element(const struct scheme *scheme, uint32_t element)
{
    const circg_circuit *circuit = scheme->circuit;
    if (circg_i_bucket_size(&circuit->element_pins, element) != 1)
        return CIRCG_NONE;
    if (circg_i_same_word(circuit->values[element], "VDD"))
        return scheme->high_net;
    return circg_i_same_word(circuit->values[element], "GND") ? scheme->low_net : CIRCG_NONE;
}

static circg_status add_nets(circg_context *ctx, struct scheme *scheme)
{
    const circg_circuit *circuit = scheme->circuit;
    scheme->low_net = circuit->net_count;
    scheme->high_net = circuit->net_count + 1;
    scheme->clock_net = circuit->net_count + 2;
    scheme->net_aliases = circg_i_sequence(scheme->arena, circuit->net_count);
    TRY(circg_i_arena_status(ctx, scheme->arena));
    for (uint32_t net = 0; net < circuit->net_count; net++) {
        PUSH(scheme->arena, scheme->net_names, circuit->net_names[net]);
        if (strcmp(circuit->net_names[net], "1'b0") == 0)
            scheme->net_aliases[net] = scheme->low_net;
        if (strcmp(circuit->net_names[net], "1'b1") == 0)
            scheme->net_aliases[net] = scheme->high_net;
    }
    PUSH(scheme->arena, scheme->net_names, "GND");
    PUSH(scheme->arena, scheme->net_names, "VCC");
    PUSH(scheme->arena, scheme->net_names, "CLK");
    for (uint32_t pin = 0; pin < circuit->pin_count; pin++) {
        uint32_t rail = rail_of_element(scheme, circuit->pin_elements[pin]);
        if (rail != CIRCG_NONE)
            scheme->net_aliases[circuit->pin_nets[pin]] = rail;
    }
    return circg_i_arena_status(ctx, scheme->arena);
}

static circg_status report_misfits(circg_context *ctx, const struct gathering *work)
{
    if (work->unknown.count > 0)
        return circg_i_fail(ctx, CIRCG_ERR_INFEASIBLE,
                            "no module offers the function of %zu of the elements: %s",
                            work->unknown.count, work->unknown.list);
    if (work->wide.count > 0)
        return circg_i_fail(ctx, CIRCG_ERR_INFEASIBLE,
                            "no module has enough inputs for %zu of the gates: %s; %s",
                            work->wide.count, work->wide.list,
                            work->decompose ? "only AND, OR, XOR and their inverses can be split"
                                            : "the option 'decompose' splits such gates");
    return CIRCG_OK;
}

static circg_status index_nets(circg_context *ctx, struct scheme *scheme)
{
    size_t count = scheme->pin_nets.count;
    uint32_t *signals = ARRAY(scheme->arena, uint32_t, count);
    TRY(circg_i_arena_status(ctx, scheme->arena));
    for (size_t pin = 0; pin < count; pin++) {
        uint32_t net = scheme->pin_nets.at[pin];
        signals[pin] = net == scheme->low_net || net == scheme->high_net ? CIRCG_NONE : net;
    }
    circg_i_fill_buckets(scheme->arena, signals, count, scheme->net_names.count, &scheme->net_pins);
    circg_i_deallocate(scheme->arena, signals);
    return circg_i_arena_status(ctx, scheme->arena);
}

circg_status circg_i_build_scheme(circg_context *ctx, struct scheme *scheme, bool decompose)
{
    const circg_circuit *circuit = scheme->circuit;
    struct gathering work = {.scheme = scheme, .decompose = decompose};
    scheme->gate_of_element = ARRAY(scheme->arena, uint32_t, circuit->element_count);
    TRY(add_nets(ctx, scheme));
    for (uint32_t element = 0; element < circuit->element_count; element++) {
        TRY(circg_i_poll(ctx, "finding gates", element, circuit->element_count));
        scheme->gate_of_element[element] = CIRCG_NONE;
        if (element != circuit->terminal_element && rail_of_element(scheme, element) == CIRCG_NONE)
            TRY(add_element(ctx, &work, element));
    }
    TRY(report_misfits(ctx, &work));
    return index_nets(ctx, scheme);
}
