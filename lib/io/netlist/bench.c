/* ISCAS .bench files. A gate is named after the net that it drives. */
#include "io/netlist/gates.h"
#include "io/netlist/reader.h"

struct signal {
    size_t driven_at; /* The line, or 0. */
    size_t first_used_at;
    const char *name;
};

struct terminal {
    uint32_t net;
    circg_pin_type type;
};

struct bench {
    struct netlist_reader *reader;
    struct lines lines;
    VECTOR(struct signal) signals; /* One for each net. */
    VECTOR(struct terminal) terminals;
    index_vector inputs;
    VECTOR(char) word;
};

/* "TARGET = FUNCTION(ARGUMENTS)", or the same with no target. */
struct statement {
    struct span target;
    struct span function;
    struct span arguments;
};

static bool next_statement_line(struct lines *lines, struct span *line)
{
    return circg_i_next_uncommented_line(lines, '#', line);
}

static bool is_name(struct span span)
{
    for (const char *c = span.at; c < span.at + span.length; c++)
        if (circg_i_is_space(*c) || *c == '=' || *c == '(' || *c == ')' || *c == ',')
            return false;
    return span.length > 0;
}

static bool parse_statement(struct span line, struct statement *statement)
{
    const char *equals = memchr(line.at, '=', line.length);
    *statement = (struct statement){.target = {line.at, 0}, .arguments = {line.at, 0}};
    if (equals) {
        statement->target = circg_i_span_before(line, '=');
        circg_i_skip_bytes(&line, (size_t)(equals + 1 - line.at));
    }
    statement->function = circg_i_span_before(line, '(');
    const char *bracket = memchr(line.at, '(', line.length);
    if (bracket && line.at[line.length - 1] != ')')
        return false;
    if (bracket)
        statement->arguments =
            circg_i_trim((struct span){bracket + 1, (size_t)(line.at + line.length - bracket) - 2});
    struct span function = statement->function;
    if (!equals)
        return (circg_i_span_is(function, "INPUT") || circg_i_span_is(function, "OUTPUT")) &&
               is_name(statement->arguments);
    /* ABC writes a constant with no brackets. */
    bool constant = circg_i_span_is(function, "vdd") || circg_i_span_is(function, "gnd");
    return is_name(statement->target) && is_name(function) && (bracket || constant);
}

static circg_status find_net(struct bench *file, struct span name, uint32_t *net)
{
    struct netlist_reader *reader = file->reader;
    if (!is_name(name))
        return BAD_LINE(reader, file->lines.number, "'%.*s' is not the name of a net",
                        SPAN_IN_MESSAGE(name));
    if (!RESERVE(reader->arena, file->word, name.length + 1))
        return circg_i_reader_status(reader);
    memcpy(file->word.at, name.at, name.length);
    file->word.at[name.length] = '\0';
    TRY(circg_builder_add_net(reader->ctx, reader->builder, file->word.at, net));
    if (*net == file->signals.count) {
        struct signal signal = {0, file->lines.number,
                                circg_i_copy_string(reader->arena, file->word.at)};
        PUSH(reader->arena, file->signals, signal);
    }
    return circg_i_reader_status(reader);
}

static circg_status drive_net(struct bench *file, struct span name, uint32_t *net)
{
    TRY(find_net(file, name, net));
    struct signal *signal = &file->signals.at[*net];
    if (signal->driven_at > 0)
        return BAD_LINE(file->reader, file->lines.number, "'%s' is defined already, in line %zu",
                        signal->name, signal->driven_at);
    signal->driven_at = file->lines.number;
    return CIRCG_OK;
}

static circg_status read_terminal(struct bench *file, const struct statement *statement)
{
    bool is_input = circg_i_span_is(statement->function, "INPUT");
    struct terminal terminal = {0, is_input ? CIRCG_PIN_TYPE_INPUT : CIRCG_PIN_TYPE_OUTPUT};
    TRY((is_input ? drive_net : find_net)(file, statement->arguments, &terminal.net));
    PUSH(file->reader->arena, file->terminals, terminal);
    return CIRCG_OK;
}

static circg_status read_inputs(struct bench *file, struct span arguments)
{
    file->inputs.count = 0;
    for (bool more = arguments.length > 0; more;) {
        uint32_t net = 0;
        TRY(find_net(file, circg_i_span_before(arguments, ','), &net));
        PUSH(file->reader->arena, file->inputs, net);
        const char *comma = memchr(arguments.at, ',', arguments.length);
        more = comma != NULL;
        if (more)
            circg_i_skip_bytes(&arguments, (size_t)(comma + 1 - arguments.at));
    }
    return circg_i_reader_status(file->reader);
}

static const char *function_name(struct bench *file, struct span function)
{
    if (circg_i_span_is(function, "BUFF"))
        return "BUF";
    if (circg_i_span_is(function, "INV"))
        return "NOT";
    char *name = circg_i_copy_text(file->reader->arena, function.at, function.length);
    for (size_t i = 0; name && i < function.length; i++)
        name[i] = circg_i_upper(name[i]);
    return name ? name : "";
}

static circg_status read_gate(struct bench *file, const struct statement *statement)
{
    struct netlist_reader *reader = file->reader;
    uint32_t output = 0;
    TRY(drive_net(file, statement->target, &output));
    TRY(read_inputs(file, statement->arguments));
    const char *function = function_name(file, statement->function);
    bool is_flip_flop = strcmp(function, "DFF") == 0;
    bool unary = is_flip_flop || strcmp(function, "NOT") == 0 || strcmp(function, "BUF") == 0;
    if (unary && file->inputs.count != 1)
        return BAD_LINE(reader, file->lines.number, "%s takes one input, not %zu", function,
                        file->inputs.count);
    uint32_t gate = 0;
    TRY(circg_builder_add_element(reader->ctx, reader->builder, file->signals.at[output].name,
                                  function, NULL, &gate));
    for (size_t i = 0; i < file->inputs.count; i++) {
        struct pin_name name = circg_i_gate_input(i);
        TRY(circg_i_add_typed_pin(reader, gate, is_flip_flop ? "D" : name.text, NULL,
                                  file->inputs.at[i], CIRCG_PIN_TYPE_INPUT));
    }
    return circg_i_add_typed_pin(reader, gate, is_flip_flop ? "Q" : "Y", NULL, output,
                                 CIRCG_PIN_TYPE_OUTPUT);
}

static void warn_of_undriven(const struct bench *file)
{
    const struct signal *first = NULL;
    size_t count = 0;
    for (size_t net = 0; net < file->signals.count; net++)
        if (file->signals.at[net].driven_at == 0 && count++ == 0)
            first = &file->signals.at[net];
    if (first)
        circg_i_warn(file->reader->ctx,
                     "%s:%zu: nothing drives '%s' (%zu such nets); is the file cut short?",
                     file->reader->source->name, first->first_used_at, first->name, count);
}

static circg_status parse_bench(struct netlist_reader *reader)
{
    const char *text = NULL;
    TRY(circg_i_text_with_plain_spaces(reader, &text));
    struct bench file = {.reader = reader, .lines = {text, 0}};
    for (struct span line; next_statement_line(&file.lines, &line);) {
        struct statement statement;
        if (!parse_statement(line, &statement))
            return BAD_LINE(reader, file.lines.number,
                            "expected INPUT(net), OUTPUT(net) or net = GATE(net, ...), not '%.*s'",
                            SPAN_IN_MESSAGE(line));
        reader->place.line = file.lines.number;
        TRY((statement.target.length > 0 ? read_gate : read_terminal)(&file, &statement));
        TRY(circg_i_reader_step(reader, (size_t)(line.at - text), reader->source->text_size));
    }
    if (file.signals.count == 0)
        return BAD_LINE(reader, file.lines.number, "there is no gate, input or output");
    for (size_t i = 0; i < file.terminals.count; i++) {
        struct terminal terminal = file.terminals.at[i];
        TRY(circg_i_add_terminal(reader, file.signals.at[terminal.net].name, terminal.net,
                                 terminal.type));
    }
    warn_of_undriven(&file);
    return CIRCG_OK;
}

static circg_status read_bench(circg_context *ctx, circg_design *design)
{
    return circg_i_read_netlist(ctx, design, parse_bench);
}

/* Two lines count, since the first could be a SPICE title. */
static int recognize_bench(const struct source *source)
{
    struct lines lines = {source->text, 0};
    struct span line;
    struct statement statement;
    if (!next_statement_line(&lines, &line) || !parse_statement(line, &statement))
        return 0;
    return !next_statement_line(&lines, &line) || parse_statement(line, &statement) ? 80 : 30;
}

const struct format circg_i_bench_format = {
    .name = "bench",
    .extensions = ".bench",
    .recognize = recognize_bench,
    .read = read_bench,
};
