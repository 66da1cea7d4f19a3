/* Structural Verilog: modules, their declarations, assignments and instances. */
#include "io/netlist/verilog.h"

static const char directions[] = "input output inout ";
static const char wire_types[] = "wire reg logic tri tri0 tri1 triand trior trireg wand wor uwire "
                                 "supply0 supply1 signed scalared vectored ";
static const char gates[] = "and nand or nor xor xnor not buf bufif0 bufif1 notif0 notif1 ";
static const char switches[] = "nmos pmos cmos rnmos rpmos rcmos tran rtran tranif0 tranif1 "
                               "rtranif0 rtranif1 pullup pulldown ";
static const char strengths[] = "supply0 supply1 strong0 strong1 pull0 pull1 weak0 weak1 highz0 "
                                "highz1 ";
static const char behavior[] = "always always_ff always_comb always_latch initial generate genvar "
                               "for if case begin function task integer int real time event table "
                               "typedef ";

struct declaration {
    circg_pin_type direction;
    struct range range;
    const char *constant; /* The net that a supply is, or NULL. */
};

static circg_status skip_through(struct verilog *file, const char *ending)
{
    for (size_t step = 1; !circg_i_verilog_take(file, ending); step++) {
        if (file->tokens.next.kind == TOKEN_END)
            return circg_i_verilog_expect(file, ending);
        TRY(circg_i_poll_reading(file->reader->ctx, step, 0, 0));
        circg_i_verilog_advance(&file->tokens);
    }
    return CIRCG_OK;
}

/* Passes over all up to `ending`, outside brackets. With `declares`, a name before "=" becomes a
 * parameter: those are not evaluated, so whatever uses one counts as behavior. */
static circg_status skip_parameters(struct verilog *file, const char *ending, bool declares)
{
    for (size_t depth = 0; depth > 0 || !circg_i_verilog_take(file, ending);) {
        if (file->tokens.next.kind == TOKEN_END)
            return circg_i_verilog_expect(file, ending);
        depth += circg_i_verilog_sees(file, "(");
        depth -= depth > 0 && circg_i_verilog_sees(file, ")");
        if (!declares || file->tokens.next.kind != TOKEN_WORD) {
            circg_i_verilog_advance(&file->tokens);
            continue;
        }
        const char *name = NULL;
        struct wire *wire = NULL;
        TRY(circg_i_verilog_name(file, &name));
        if (circg_i_verilog_sees(file, "=")) {
            TRY(circg_i_verilog_declare(file, name, (struct range){0}, &wire));
            wire->is_parameter = true;
        }
    }
    return CIRCG_OK;
}

/* A drive strength, a delay or an instance's parameters, none of which connects anything. */
static circg_status skip_strength_and_delay(struct verilog *file)
{
    struct tokens before = file->tokens;
    if (circg_i_verilog_take(file, "(") && circg_i_verilog_sees_any(file, strengths))
        TRY(skip_through(file, ")"));
    else
        file->tokens = before;
    if (!circg_i_verilog_take(file, "#"))
        return CIRCG_OK;
    if (circg_i_verilog_take(file, "("))
        return skip_parameters(file, ")", false);
    circg_i_verilog_advance(&file->tokens);
    return CIRCG_OK;
}

/* Parses the right side, and joins it to the target that is on the stack, bit by bit. */
static circg_status assign_to_stack(struct verilog *file)
{
    size_t width = file->bits.count;
    size_t operators = file->operator_count;
    TRY(circg_i_verilog_expression(file));
    size_t given = file->bits.count - width;
    /* An operator would act on the bits that fill the difference too. */
    if (given < width && file->operator_count > operators)
        return CIRCG_ERR_UNSUPPORTED;
    for (size_t i = 1; i <= width; i++) {
        uint32_t target = file->bits.at[width - i];
        uint32_t value = i <= given ? file->bits.at[file->bits.count - i]
                                    : circg_i_local_net(&file->hierarchy, file->module, LOW_NET);
        if (target != CIRCG_NONE && value != CIRCG_NONE)
            circg_i_join_nets(&file->hierarchy, file->module, target, value);
    }
    return CIRCG_OK;
}

static circg_status parse_assignments(struct verilog *file)
{
    TRY(skip_strength_and_delay(file));
    do {
        file->bits.count = 0;
        TRY(circg_i_verilog_expression(file));
        TRY(circg_i_verilog_expect(file, "="));
        TRY(assign_to_stack(file));
    } while (circg_i_verilog_take(file, ","));
    return circg_i_verilog_expect(file, ";");
}

static circg_status parse_type(struct verilog *file, struct declaration *declaration)
{
    *declaration = (struct declaration){.direction = CIRCG_PIN_TYPE_UNKNOWN};
    if (circg_i_verilog_take(file, "input"))
        declaration->direction = CIRCG_PIN_TYPE_INPUT;
    else if (circg_i_verilog_take(file, "output"))
        declaration->direction = CIRCG_PIN_TYPE_OUTPUT;
    else if (circg_i_verilog_take(file, "inout"))
        declaration->direction = CIRCG_PIN_TYPE_BIDIRECTIONAL;
    for (; circg_i_verilog_sees_any(file, wire_types); circg_i_verilog_advance(&file->tokens))
        if (circg_i_verilog_sees_any(file, "supply0 supply1 "))
            declaration->constant = circg_i_verilog_sees(file, "supply0") ? LOW_NET : HIGH_NET;
    TRY(circg_i_verilog_range(file, &declaration->range));
    return skip_strength_and_delay(file);
}

static circg_status declare(struct verilog *file, const char *name,
                            const struct declaration *declaration)
{
    struct wire *wire = NULL;
    TRY(circg_i_verilog_declare(file, name, declaration->range, &wire));
    if (declaration->direction != CIRCG_PIN_TYPE_UNKNOWN)
        wire->direction = declaration->direction;
    for (uint32_t i = 0; declaration->constant && i < circg_i_range_width(wire->range); i++)
        circg_i_join_nets(&file->hierarchy, file->module, wire->first_net + i,
                          circg_i_local_net(&file->hierarchy, file->module, declaration->constant));
    if (circg_i_verilog_sees(file, "["))
        return CIRCG_ERR_UNSUPPORTED;
    if (!circg_i_verilog_take(file, "="))
        return CIRCG_OK;
    file->bits.count = 0;
    TRY(circg_i_verilog_push_wire(file, wire));
    return assign_to_stack(file);
}

static circg_status parse_declarations(struct verilog *file)
{
    struct declaration declaration;
    TRY(parse_type(file, &declaration));
    do {
        const char *name = NULL;
        TRY(circg_i_verilog_name(file, &name));
        TRY(declare(file, name, &declaration));
    } while (circg_i_verilog_take(file, ","));
    return circg_i_verilog_expect(file, ";");
}

/* Adds to file->connections, which wait there since an expression may add gates of its own. */
static circg_status parse_connection(struct verilog *file, uint32_t position)
{
    struct connection to = {.position = position};
    if (circg_i_verilog_take(file, ".")) {
        TRY(circg_i_verilog_name(file, &to.port));
        if (circg_i_verilog_sees_any(file, ", ) "))
            return CIRCG_ERR_UNSUPPORTED;
        TRY(circg_i_verilog_expect(file, "("));
    }
    file->bits.count = 0;
    if (!circg_i_verilog_sees_any(file, ", ) "))
        TRY(circg_i_verilog_expression(file));
    for (size_t bit = 0; bit < file->bits.count; bit++) {
        to.bit = file->bits.count > 1 ? (uint32_t)bit : CIRCG_NONE;
        to.net = file->bits.at[file->bits.count - 1 - bit];
        if (to.net != CIRCG_NONE)
            PUSH(file->reader->arena, file->connections, to);
    }
    TRY(circg_i_reader_status(file->reader));
    return to.port ? circg_i_verilog_expect(file, ")") : CIRCG_OK;
}

static circg_status add_gates(struct verilog *file, const struct instance *instance, size_t count)
{
    file->bits.count = 0;
    for (size_t i = 0; i < file->connections.count; i++)
        if (file->connections.at[i].bit == CIRCG_NONE || file->connections.at[i].bit == 0)
            PUSH(file->reader->arena, file->bits, file->connections.at[i].net);
    TRY(circg_i_reader_status(file->reader));
    if (count < 2 || file->bits.count != count)
        return BAD_PLACE(&file->hierarchy, instance->place,
                         "a gate needs a net for its output and for each input");
    /* NOT and BUF have one input, the last, and may have several outputs. */
    const uint32_t *nets = file->bits.at;
    bool unary = strcmp(instance->value, "NOT") == 0 || strcmp(instance->value, "BUF") == 0;
    for (size_t i = 0; i < (unary ? count - 1 : 1); i++) {
        const char *name =
            instance->name && i == 0 ? instance->name : file->module->nets.at[nets[i]].name;
        const uint32_t pair[] = {nets[i], nets[count - 1]};
        circg_i_verilog_add_gate(file, name, instance->value, unary ? pair : nets,
                                 unary ? 2 : count);
    }
    return CIRCG_OK;
}

static circg_status parse_instance(struct verilog *file, struct instance instance, bool is_gate)
{
    instance.place = (struct location){file->reader->source->name, file->tokens.next.line};
    if (!circg_i_verilog_sees(file, "("))
        TRY(circg_i_verilog_name(file, &instance.name));
    if (circg_i_verilog_sees(file, "["))
        return CIRCG_ERR_UNSUPPORTED;
    TRY(circg_i_verilog_expect(file, "("));
    file->connections.count = 0;
    uint32_t count = 0;
    do
        TRY(parse_connection(file, count++));
    while (circg_i_verilog_take(file, ","));
    TRY(circg_i_verilog_expect(file, ")"));
    if (is_gate)
        return add_gates(file, &instance, count);
    if (!instance.name)
        instance.name = file->connections.count > 0
                            ? file->module->nets.at[file->connections.at[0].net].name
                            : instance.value;
    circg_i_add_instance(&file->hierarchy, file->module, instance);
    for (size_t i = 0; i < file->connections.count; i++)
        circg_i_connect(&file->hierarchy, file->module, file->connections.at[i]);
    return CIRCG_OK;
}

static circg_status parse_instances(struct verilog *file)
{
    bool is_gate = circg_i_verilog_sees_any(file, gates);
    struct instance instance = {.names_module =
                                    !is_gate && !circg_i_verilog_sees_any(file, switches)};
    TRY(circg_i_verilog_name(file, &instance.value));
    if (!instance.names_module) {
        char *function = circg_i_copy_string(file->reader->arena, instance.value);
        TRY(circg_i_reader_status(file->reader));
        for (char *at = function; *at; at++)
            *at = circg_i_upper(*at);
        instance.value = function;
    }
    TRY(skip_strength_and_delay(file));
    do
        TRY(parse_instance(file, instance, is_gate));
    while (circg_i_verilog_take(file, ","));
    return circg_i_verilog_expect(file, ";");
}

static circg_status parse_item(struct verilog *file)
{
    if (circg_i_verilog_take(file, ";"))
        return CIRCG_OK;
    if (circg_i_verilog_sees_any(file, directions) || circg_i_verilog_sees_any(file, wire_types))
        return parse_declarations(file);
    if (circg_i_verilog_take(file, "assign"))
        return parse_assignments(file);
    if (circg_i_verilog_take(file, "specify"))
        return skip_through(file, "endspecify");
    if (circg_i_verilog_take(file, "defparam"))
        return skip_through(file, ";");
    if (circg_i_verilog_sees_any(file, "parameter localparam specparam "))
        return skip_parameters(file, ";", true);
    if (file->tokens.next.kind == TOKEN_END || circg_i_verilog_sees(file, "module"))
        return circg_i_verilog_expected(file, "'endmodule'");
    return circg_i_verilog_sees_any(file, behavior) ? CIRCG_ERR_UNSUPPORTED : parse_instances(file);
}

static circg_status parse_port_list(struct verilog *file)
{
    struct declaration declaration = {.direction = CIRCG_PIN_TYPE_UNKNOWN};
    do {
        const char *name = NULL;
        if (circg_i_verilog_sees_any(file, directions))
            TRY(parse_type(file, &declaration));
        if (circg_i_verilog_sees_any(file, ". { "))
            return CIRCG_ERR_UNSUPPORTED;
        TRY(circg_i_verilog_name(file, &name));
        if (circg_i_names_find(&file->port_names, name, strlen(name)) != CIRCG_NONE)
            return BAD_LINE(file->reader, file->tokens.next.line, "the port '%s' is repeated",
                            name);
        circg_i_names_add(file->reader->arena, &file->port_names, name, strlen(name));
        if (declaration.direction != CIRCG_PIN_TYPE_UNKNOWN)
            TRY(declare(file, name, &declaration));
    } while (circg_i_verilog_take(file, ","));
    return circg_i_verilog_expect(file, ")");
}

static circg_status parse_header_and_items(struct verilog *file, const char *ending)
{
    file->module->has_unknown_ports = true;
    if (circg_i_verilog_take(file, "#")) {
        TRY(circg_i_verilog_expect(file, "("));
        TRY(skip_parameters(file, ")", true));
    }
    if (circg_i_verilog_take(file, "(") && !circg_i_verilog_take(file, ")"))
        TRY(parse_port_list(file));
    TRY(circg_i_verilog_expect(file, ";"));
    file->module->has_unknown_ports = false;
    while (!circg_i_verilog_take(file, ending))
        TRY(parse_item(file));
    return CIRCG_OK;
}

static circg_status add_ports(struct verilog *file)
{
    struct module *module = file->module;
    for (size_t i = 0; i < file->port_names.texts.count; i++) {
        const char *name = file->port_names.texts.at[i];
        struct wire *wire = circg_i_verilog_find(file, name);
        module->has_unknown_ports |= !wire && module->behavior.line > 0;
        TRY(circg_i_verilog_declare(file, name, (struct range){0}, &wire));
        circg_i_add_port(&file->hierarchy, module, name, wire->direction);
        for (size_t bit = circg_i_range_width(wire->range); bit-- > 0;) {
            uint32_t net = wire->first_net + (uint32_t)bit;
            circg_i_add_port_bit(&file->hierarchy, module, module->nets.at[net].name, net);
        }
    }
    return CIRCG_OK;
}

/* Passes over the rest of a module with behavior, and notes what it may have instances of. */
static circg_status skip_behavior(struct verilog *file, const char *ending)
{
    const bool has_ports = file->port_names.texts.count > 0 || file->module->has_unknown_ports;
    while (!circg_i_verilog_take(file, ending)) {
        const struct token word = file->tokens.next;
        if (word.kind == TOKEN_END)
            return circg_i_verilog_expect(file, ending);
        TRY(circg_i_reader_step(file->reader, 0, 0));
        circg_i_verilog_advance(&file->tokens);
        if (has_ports && word.kind == TOKEN_WORD &&
            (file->tokens.next.kind == TOKEN_WORD || circg_i_verilog_sees(file, "#")))
            circg_i_names_add(file->reader->arena, &file->used_by_behavior, word.text.at,
                              word.text.length);
    }
    return CIRCG_OK;
}

static circg_status parse_module(struct verilog *file, const char *ending)
{
    struct location place = {file->reader->source->name, file->tokens.next.line};
    const char *name = NULL;
    TRY(circg_i_verilog_name(file, &name));
    TRY(circg_i_add_module(&file->hierarchy, name, NULL, place, &file->module));
    struct module *module = file->module;
    file->wire_names = file->port_names = (struct names){0};
    file->wires.count = 0;
    circg_status status = parse_header_and_items(file, ending);
    if (status == CIRCG_ERR_UNSUPPORTED) {
        module->behavior = (struct location){place.file, file->tokens.next.line};
        status = skip_behavior(file, ending);
    }
    TRY(status);
    module->is_leaf =
        module->behavior.line > 0 || module->instances.count + module->joined_nets.count == 0;
    return add_ports(file);
}

static circg_status parse_verilog(struct netlist_reader *reader)
{
    struct verilog file = {.hierarchy = {.reader = reader, .noun = "module"}, .reader = reader};
    TRY(circg_i_choose_verilog_branches(reader, &file.text));
    file.tokens = circg_i_verilog_tokens(file.text);
    circg_i_declare_global(&file.hierarchy, LOW_NET);
    circg_i_declare_global(&file.hierarchy, HIGH_NET);
    circg_status status = CIRCG_OK;
    while (status == CIRCG_OK && file.tokens.next.kind != TOKEN_END) {
        if (circg_i_verilog_take(&file, "module") || circg_i_verilog_take(&file, "macromodule"))
            status = parse_module(&file, "endmodule");
        else if (circg_i_verilog_take(&file, "primitive"))
            status = parse_module(&file, "endprimitive");
        else if (!circg_i_verilog_take(&file, ";"))
            status = circg_i_verilog_expected(&file, "'module'");
    }
    if (status == CIRCG_ERR_UNSUPPORTED)
        return circg_i_fail(reader->ctx, status,
                            "%s:%zu: '%.*s' is not read; preprocess or synthesize the file first, "
                            "for example with Yosys",
                            reader->source->name, file.tokens.next.line,
                            SPAN_IN_MESSAGE(file.tokens.next.text));
    TRY(status);
    for (size_t i = 0; i < file.hierarchy.modules.count; i++) {
        struct module *module = file.hierarchy.modules.at[i];
        module->is_used = circg_i_names_find(&file.used_by_behavior, module->name,
                                             strlen(module->name)) != CIRCG_NONE;
    }
    return circg_i_flatten(&file.hierarchy, NULL);
}

static circg_status read_verilog(circg_context *ctx, circg_design *design)
{
    return circg_i_read_netlist(ctx, design, parse_verilog);
}

static int recognize_verilog(const struct source *source)
{
    struct tokens tokens = circg_i_verilog_tokens(source->text);
    struct token first = tokens.next;
    if (first.kind == TOKEN_MACRO)
        return strstr(tokens.rest, "endmodule") ? 60 : 0;
    if (!circg_i_span_is(first.text, "module") && !circg_i_span_is(first.text, "primitive"))
        return 0;
    /* A SPICE title may start with that word too. */
    return strstr(tokens.rest, "endmodule") ? 90 : 10;
}

const struct format circg_i_verilog_format = {
    .name = "verilog",
    .extensions = ".v .vg .sv",
    .recognize = recognize_verilog,
    .read = read_verilog,
};
