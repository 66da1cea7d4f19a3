/* A library as a Liberty file: a cell for each function that a slot can do and that Yosys maps to.
 * The cells are named so that covering knows them again. */
#include "core/buffer.h"
#include "core/format.h"
#include "core/number.h"
#include "partition/cover/library.h"

#include <stdio.h>

struct liberty {
    const circg_library *library;
    circg_buffer *out;
};

/* False if no slot can do the function. */
static bool open_cell(const struct liberty *file, const char *name, const struct function *function)
{
    const double cost = circg_i_library_slot_cost(file->library, function);
    if (cost >= 0)
        circg_i_append_format(file->out, "  cell (%s) {\n    area : %s;\n", name,
                              circg_i_spell_real(cost, 6).text);
    return cost >= 0;
}

static void write_input(const struct liberty *file, const char *name)
{
    circg_i_append_format(file->out, "    pin (%s) { direction : input; }\n", name);
}

static void write_inputs(const struct liberty *file, const char *letters)
{
    for (; *letters; letters++)
        write_input(file, (char[]){*letters, '\0'});
}

static void close_cell(const struct liberty *file, const char *output, const char *formula)
{
    circg_i_append_format(file->out,
                          "    pin (%s) { direction : output; function : \"%s\"; }\n  }\n", output,
                          formula);
}

/* A gate that is wider than two is there only if the library has that very width. */
static bool has_width(const circg_library *library, const struct function *gate)
{
    for (size_t i = 0; i < library->types.count; i++) {
        const struct function *slot = &library->types.at[i].function;
        if (slot->kind == gate->kind && slot->width == gate->width &&
            slot->inverted == gate->inverted && (slot->outputs & gate->outputs))
            return true;
    }
    return gate->width <= 2;
}

static void write_gate(const struct liberty *file, const char *gate, uint32_t width)
{
    struct function function;
    char name[16];
    snprintf(name, sizeof name, "%s%.0u", gate, width > 1 ? width : 0);
    if (!circg_i_gate_function(gate, width, &function) || !has_width(file->library, &function) ||
        !open_cell(file, name, &function))
        return;
    const bool is_sum = function.inverted != 0;
    const char *sign = function.kind == FUNCTION_PARITY ? "^" : is_sum ? "|" : "&";
    char formula[8 * MOST_INPUTS] = "";
    circg_i_format_more(formula, sizeof formula, "%s(",
                        (function.outputs == INVERTED_OUTPUT) != is_sum ? "!" : "");
    for (uint32_t i = 1; i <= width; i++) {
        snprintf(name, sizeof name, "A%u", i);
        write_input(file, name);
        circg_i_format_more(formula, sizeof formula, "%s%s", name, i < width ? sign : ")");
    }
    close_cell(file, "Y", formula);
}

static void write_multiplexers(const struct liberty *file)
{
    static const struct {
        const char *name;
        uint32_t selects;
        uint32_t outputs;
        const char *inputs;
        const char *formula;
    } cells[] = {{"MUX", 1, PLAIN_OUTPUT, "ABS", "(A&!S)|(B&S)"},
                 {"NMUX", 1, INVERTED_OUTPUT, "ABS", "!((A&!S)|(B&S))"},
                 {"MUX4", 2, PLAIN_OUTPUT, "ABCDST", "(A&!S&!T)|(B&S&!T)|(C&!S&T)|(D&S&T)"}};
    for (size_t i = 0; i < COUNT_OF(cells); i++) {
        const struct function function = circg_i_mux_function(cells[i].selects, cells[i].outputs);
        if (!open_cell(file, cells[i].name, &function))
            continue;
        write_inputs(file, cells[i].inputs);
        close_cell(file, "Y", cells[i].formula);
    }
}

/* `low` has a bit for each of its pins D, C, R and S that is active low. */
static void write_flip_flop(const struct liberty *file, bool resets, bool sets, uint32_t low)
{
    const struct function function = {.kind = FUNCTION_FLIP_FLOP,
                                      .width = 2U + resets + sets,
                                      .inverted = low,
                                      .outputs = PLAIN_OUTPUT,
                                      .detail = 1U << INPUT_DATA | 1U << INPUT_CLOCK |
                                                (uint32_t)resets << INPUT_RESET |
                                                (uint32_t)sets << INPUT_SET};
    const bool is_low[] = {circg_i_has_bit(low, 1), circg_i_has_bit(low, 2),
                           circg_i_has_bit(low, 2U + resets)};
    const char marks[] = {"PN"[is_low[0]], "PN"[is_low[1]], "PN"[is_low[2]]};
    char name[16];
    if (resets && sets)
        snprintf(name, sizeof name, "DFFSR_%c%c%c", marks[0], marks[2], marks[1]);
    else if (resets || sets)
        snprintf(name, sizeof name, "DFF_%c%c%c", marks[0], marks[1], sets ? '1' : '0');
    else
        snprintf(name, sizeof name, "%s", is_low[0] ? "DFF_N" : "DFF");
    if (low >> function.width != 0 || !open_cell(file, name, &function))
        return;
    circg_i_append_format(file->out, "    ff (IQ, IQN) { next_state : \"D\"; clocked_on : \"%sC\";",
                          is_low[0] ? "!" : "");
    if (resets)
        circg_i_append_format(file->out, " clear : \"%sR\";", is_low[1] ? "!" : "");
    if (sets)
        circg_i_append_format(file->out, " preset : \"%s%s\";", is_low[2] ? "!" : "",
                              resets ? "S" : "R");
    circg_i_append(file->out, " }\n");
    write_inputs(file, resets && sets ? "DCRS" : resets || sets ? "DCR" : "DC");
    close_cell(file, "Q", "IQ");
}

circg_status circg_library_write_liberty(circg_context *ctx, const circg_library *library,
                                         circg_buffer **out)
{
    static const char *const gates[] = {"AND", "NAND", "OR", "NOR", "XOR", "XNOR"};
    REQUIRE(ctx, library && out);
    struct liberty file = {.library = library};
    TRY(circg_i_buffer_new(ctx, &file.out));
    circg_i_append(file.out, "library (circgraph) {\n");
    write_gate(&file, "BUF", 1);
    write_gate(&file, "NOT", 1);
    for (size_t i = 0; i < COUNT_OF(gates); i++)
        for (uint32_t width = 2; width <= MOST_SLOT_INPUTS; width++)
            write_gate(&file, gates[i], width);
    write_multiplexers(&file);
    for (uint32_t controls = 0; controls < 4; controls++)
        for (uint32_t low = 0; low < 16; low += 2)
            write_flip_flop(&file, controls % 2, controls / 2, low);
    circg_i_append(file.out, "}\n");
    return circg_i_buffer_finish(ctx, file.out, CIRCG_OK, out);
}
