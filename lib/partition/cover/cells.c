/* Reading a circuit's elements as cells. */
#include "partition/cover/cells.h"

#include "core/format.h"
#include "core/number.h"
#include "core/sort.h"
#include "core/words.h"

#include <string.h>

enum { MOST_NAMED = 12 };

/* Elements that cannot be covered for one reason, all of which go into one message. */
struct misfits {
    size_t count;
    char list[MESSAGE_SIZE / 3];
};

struct gathering {
    struct cells *cells;
    bool decompose;
    index_vector inputs; /* Pins, in the order of their names. */
    index_vector outputs;
    struct misfits unknown;
    struct misfits unfit;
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

/* By its type or, where the file tells none, by its name, which may end in a number. */
static bool is_output(const circg_circuit *circuit, uint32_t pin)
{
    if (circuit->pin_types[pin] != CIRCG_PIN_TYPE_UNKNOWN)
        return circuit->pin_types[pin] == CIRCG_PIN_TYPE_OUTPUT;
    const char *name = circuit->pin_names[pin];
    return circg_i_any_word("Y Q QN Z ZN O OUT", name, circg_i_same_word) ||
           (circg_i_upper(name[0]) == 'Y' && circg_i_is_digit(name[1]));
}

static bool name_precedes(const void *data, uint32_t one, uint32_t other)
{
    const circg_circuit *circuit = data;
    return circg_i_compare_naturally(circuit->pin_names[one], circuit->pin_names[other]) < 0;
}

static void gather_pins(struct gathering *work, uint32_t element)
{
    struct arena *arena = work->cells->arena;
    const circg_circuit *circuit = work->cells->circuit;
    work->inputs.count = work->outputs.count = 0;
    FOR_BUCKET (pin, circuit->element_pins, element) {
        index_vector *pins = is_output(circuit, pin) ? &work->outputs : &work->inputs;
        PUSH(arena, *pins, pin);
    }
    circg_i_sort(arena, work->inputs.at, work->inputs.count, name_precedes, circuit);
    circg_i_sort(arena, work->outputs.at, work->outputs.count, name_precedes, circuit);
}

/* Which of the inputs is the clock; their count if none is. */
static size_t clock_of(const struct gathering *work)
{
    size_t i = 0;
    while (i < work->inputs.count &&
           !circg_i_any_word("C CK CLK CLOCK CP",
                             work->cells->circuit->pin_names[work->inputs.at[i]],
                             circg_i_same_word))
        i++;
    return i;
}

static void add_net_of(struct cells *cells, uint32_t pin)
{
    PUSH(cells->arena, cells->pin_nets, cells->net_aliases[cells->circuit->pin_nets[pin]]);
}

/* A clock comes last. */
static void add_inputs(struct gathering *work, bool has_clock)
{
    const size_t clock = has_clock ? clock_of(work) : work->inputs.count;
    for (size_t i = 0; i < work->inputs.count; i++)
        if (i != clock)
            add_net_of(work->cells, work->inputs.at[i]);
    if (clock < work->inputs.count)
        add_net_of(work->cells, work->inputs.at[clock]);
    else if (has_clock)
        PUSH(work->cells->arena, work->cells->pin_nets, work->cells->clock_net);
}

static size_t inputs_but_clock(const struct gathering *work)
{
    return work->inputs.count - (clock_of(work) < work->inputs.count);
}

/* A function that the library knows by its name alone. Its outputs go by their order, so it must
 * have them all. */
static bool read_other(struct gathering *work, const char *value, struct cell *cell)
{
    const circg_library *library = work->cells->functions.library;
    for (size_t i = 0; i < library->types.count; i++) {
        const struct slot_type *type = &library->types.at[i];
        const bool has_clock = type->function.width > type->listed_width;
        if (type->function.kind != FUNCTION_OTHER || !circg_i_same_word(type->name, value) ||
            type->listed_width != (has_clock ? inputs_but_clock(work) : work->inputs.count) ||
            circg_i_bit_count(type->function.outputs) != work->outputs.count)
            continue;
        cell->function = type->function;
        add_inputs(work, has_clock);
        return true;
    }
    return false;
}

/* Its name may end in its width, as in NAND3. */
static bool read_gate(struct gathering *work, const char *value, struct cell *cell)
{
    char name[8] = "";
    const size_t length = strcspn(value, "0123456789");
    const char *width = value + length;
    if (length >= sizeof name || work->outputs.count != 1 ||
        (*width && strcmp(width, circg_i_spell_scaled((int64_t)work->inputs.count, 0).text) != 0))
        return false;
    memcpy(name, value, length);
    if (!circg_i_gate_function(name, (uint32_t)work->inputs.count, &cell->function))
        return false;
    add_inputs(work, false);
    return true;
}

static bool read_flip_flop(struct gathering *work, const char *value, struct cell *cell)
{
    if (!circg_i_same_word(value, "DFF") || inputs_but_clock(work) != 1)
        return false;
    cell->function = (struct function){
        .kind = FUNCTION_FLIP_FLOP, .width = 2, .detail = 1U << INPUT_DATA | 1U << INPUT_CLOCK};
    for (size_t i = 0; i < work->outputs.count; i++) {
        const char *name = work->cells->circuit->pin_names[work->outputs.at[i]];
        const uint32_t output = circg_i_same_word(name, "QN") ? INVERTED_OUTPUT : PLAIN_OUTPUT;
        if (output <= cell->function.outputs)
            return false;
        cell->function.outputs |= output;
    }
    add_inputs(work, true);
    return work->outputs.count > 0;
}

/* Yosys leaves out a pin whose value does not matter. Any other name makes the meaning unsure. */
static bool read_yosys_cell(struct gathering *work, const char *value, struct cell *cell)
{
    struct cells *cells = work->cells;
    if (work->outputs.count != 1 || !circg_i_yosys_cell(value, cell))
        return false;
    size_t found = 0;
    for (const char *letter = cell->letters; *letter; letter++) {
        uint32_t net = cells->low_net;
        for (size_t i = 0; i < work->inputs.count; i++) {
            const char *name = cells->circuit->pin_names[work->inputs.at[i]];
            if (name[0] == *letter && (!name[1] || strcmp(name, "AD") == 0)) {
                net = cells->net_aliases[cells->circuit->pin_nets[work->inputs.at[i]]];
                found++;
            }
        }
        PUSH(cells->arena, cells->pin_nets, net);
    }
    return found == work->inputs.count && (value[0] == '$' || found == strlen(cell->letters));
}

static bool names_a_slot(const circg_library *library, const char *value)
{
    for (size_t i = 0; i < library->types.count; i++)
        if (circg_i_same_word(library->types.at[i].name, value))
            return true;
    return false;
}

static circg_status add_element(circg_context *ctx, struct gathering *work, uint32_t element)
{
    struct cells *cells = work->cells;
    const char *reference = cells->circuit->references[element];
    const char *value = cells->circuit->values[element];
    /* Nobody chose a name with a dollar sign: a tool made the gate. */
    struct cell cell = {.element = element,
                        .offered = CIRCG_NONE,
                        .first_pin = (uint32_t)cells->pin_nets.count,
                        .is_free = work->decompose || strchr(reference, '$')};
    gather_pins(work, element);
    TRY(circg_i_arena_status(ctx, cells->arena));
    if (work->outputs.count == 0 && names_a_slot(cells->functions.library, value))
        return circg_i_fail(ctx, CIRCG_ERR_INPUT,
                            "%s is no gate: it needs a pin that is an output, or that is called Y, "
                            "Q, Z, ZN, O or OUT",
                            reference);
    if (!read_other(work, value, &cell) && !read_gate(work, value, &cell) &&
        !read_flip_flop(work, value, &cell) && !read_yosys_cell(work, value, &cell)) {
        note_misfit(&work->unknown, cells->circuit, element, work->inputs.count);
        return CIRCG_OK;
    }
    cell.input_count = (uint32_t)cells->pin_nets.count - cell.first_pin;
    cell.output_count = (uint32_t)work->outputs.count;
    for (size_t i = 0; i < work->outputs.count; i++)
        add_net_of(cells, work->outputs.at[i]);
    if (cell.form == CELL_PLAIN)
        cell.offered = circg_i_offered_function(&cells->functions, &cell.function);
    if (cell.form == CELL_PLAIN && cell.offered == CIRCG_NONE) {
        if (!circg_i_is_logic(&cell))
            note_misfit(&work->unknown, cells->circuit, element, work->inputs.count);
        else if (!cell.is_free)
            note_misfit(&work->unfit, cells->circuit, element, work->inputs.count);
    }
    PUSH(cells->arena, cells->list, cell);
    return circg_i_arena_status(ctx, cells->arena);
}

/* The rail that an element with one pin stands for, as bench files write constants. */
static uint32_t rail_of_element(const struct cells *cells, uint32_t element)
{
    const circg_circuit *circuit = cells->circuit;
    if (circg_i_bucket_size(&circuit->element_pins, element) != 1)
        return CIRCG_NONE;
    if (circg_i_same_word(circuit->values[element], "VDD"))
        return cells->high_net;
    return circg_i_same_word(circuit->values[element], "GND") ? cells->low_net : CIRCG_NONE;
}

static circg_status add_nets(circg_context *ctx, struct cells *cells)
{
    const circg_circuit *circuit = cells->circuit;
    cells->low_net = circuit->net_count;
    cells->high_net = circuit->net_count + 1;
    cells->clock_net = circuit->net_count + 2;
    cells->net_count = circuit->net_count + 3;
    cells->net_aliases = circg_i_sequence(cells->arena, cells->net_count);
    TRY(circg_i_arena_status(ctx, cells->arena));
    for (uint32_t net = 0; net < circuit->net_count; net++) {
        if (strcmp(circuit->net_names[net], "1'b0") == 0)
            cells->net_aliases[net] = cells->low_net;
        if (strcmp(circuit->net_names[net], "1'b1") == 0)
            cells->net_aliases[net] = cells->high_net;
    }
    for (uint32_t pin = 0; pin < circuit->pin_count; pin++) {
        uint32_t rail = rail_of_element(cells, circuit->pin_elements[pin]);
        if (rail != CIRCG_NONE)
            cells->net_aliases[circuit->pin_nets[pin]] = rail;
    }
    return CIRCG_OK;
}

circg_status circg_i_read_cells(circg_context *ctx, struct cells *cells, bool decompose)
{
    const circg_circuit *circuit = cells->circuit;
    struct gathering work = {.cells = cells, .decompose = decompose};
    TRY(add_nets(ctx, cells));
    for (uint32_t element = 0; element < circuit->element_count; element++) {
        TRY(circg_i_poll(ctx, "finding gates", element, circuit->element_count));
        if (element != circuit->terminal_element && rail_of_element(cells, element) == CIRCG_NONE)
            TRY(add_element(ctx, &work, element));
    }
    TRY(circg_i_arena_status(ctx, cells->arena));
    if (work.unknown.count > 0)
        return circg_i_fail(ctx, CIRCG_ERR_INFEASIBLE,
                            "no module offers the function of %zu of the elements: %s",
                            work.unknown.count, work.unknown.list);
    if (work.unfit.count > 0)
        return circg_i_fail(ctx, CIRCG_ERR_INFEASIBLE,
                            "no slot can hold %zu of the gates: %s; the option 'decompose' builds "
                            "such gates from others",
                            work.unfit.count, work.unfit.list);
    return CIRCG_OK;
}
