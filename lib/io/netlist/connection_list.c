/* Reading a connection list in CSV: a row for each pin, with its net, element and name. */
#include "core/names.h"
#include "io/netlist/connection_list_writer.h"
#include "io/netlist/reader.h"

enum column { NET, ELEMENT, PIN, VALUE, FOOTPRINT, COLUMN_COUNT, NEEDED_COLUMNS = VALUE };

enum { LATEST_HEADER_LINE = 10 };

static const char separators[] = ",;\t|";

static const char *const headings[COLUMN_COUNT][6] = {
    [NET] = {"net", "net name", "net_name", "signal"},
    [ELEMENT] = {"element", "reference", "ref", "refdes", "part", "component"},
    [PIN] = {"pin", "pad", "pin number", "pin_number"},
    [VALUE] = {"value"},
    [FOOTPRINT] = {"footprint", "package"},
};

struct table {
    const char *at;
    size_t line;
    char separator;
    size_t places[COLUMN_COUNT]; /* Where in a row each column is; SIZE_MAX if it is not. */
    size_t width;
    bool has_header;
};

struct field {
    struct span text; /* Without its outer quotes. */
    bool quoted;
    bool ends_row;
};

struct connection_list {
    struct netlist_reader *reader;
    struct table table;
    VECTOR(char) cells[COLUMN_COUNT];
    struct names elements;
    struct names pins; /* As "ELEMENT\nPIN". */
    index_vector net_of_pin;
    struct names folded_nets; /* In lower case. */
    uint32_t net_count;
};

static void skip_padding(struct table *table)
{
    while ((*table->at == ' ' || *table->at == '\t') && *table->at != table->separator)
        table->at++;
}

/* False if a quote is left open, or text follows the closing one. */
static bool next_field(struct table *table, struct field *field)
{
    const char endings[] = {table->separator, '\r', '\n', '\0'};
    skip_padding(table);
    const char *at = table->at;
    field->quoted = *at == '"';
    if (field->quoted) {
        for (at++; *at && (*at != '"' || at[1] == '"'); at += *at == '"' ? 2 : 1)
            table->line += *at == '\n';
        if (!*at)
            return false;
        field->text = (struct span){table->at + 1, (size_t)(at - table->at) - 1};
        table->at = at + 1;
        skip_padding(table);
    } else {
        table->at += strcspn(at, endings);
        field->text = circg_i_trim((struct span){at, (size_t)(table->at - at)});
    }
    if (!strchr(endings, *table->at))
        return false;
    field->ends_row = *table->at != table->separator;
    table->line += field->ends_row;
    table->at += table->at[0] == '\r' && table->at[1] == '\n' ? 2 : *table->at != '\0';
    return true;
}

/* Also passes over rows of nothing but separators, as spreadsheets leave them. */
static void skip_empty_rows(struct table *table)
{
    struct lines lines = {table->at, table->line - 1};
    for (struct span line; circg_i_next_line(&lines, &line);) {
        if (strspn(line.at, ",;| \t") < line.length)
            return;
        table->at = lines.rest;
        table->line = lines.number + 1;
    }
}

static void note_heading(struct table *table, struct span text)
{
    for (size_t column = 0; column < COLUMN_COUNT; column++)
        for (size_t i = 0; i < COUNT_OF(headings[column]) && headings[column][i]; i++)
            if (circg_i_span_is(circg_i_trim(text), headings[column][i]) &&
                (table->places[column] == SIZE_MAX || i == 0))
                table->places[column] = table->width;
}

static bool parse_header(struct table *table)
{
    for (size_t column = 0; column < COLUMN_COUNT; column++)
        table->places[column] = SIZE_MAX;
    struct field field = {0};
    for (table->width = 0; !field.ends_row; table->width++) {
        if (!next_field(table, &field))
            return false;
        note_heading(table, field.text);
    }
    table->has_header = table->places[NET] != SIZE_MAX && table->places[ELEMENT] != SIZE_MAX &&
                        table->places[PIN] != SIZE_MAX;
    return true;
}

/* Tries each separator on the row at `start`, and gives the table that goes on after its header. */
static bool find_header(struct table start, struct table *table)
{
    for (const char *separator = separators; *separator; separator++) {
        *table = start;
        table->separator = *separator;
        if (parse_header(table) && table->has_header)
            return true;
    }
    return false;
}

/* Leaves the table at its first row of data. A title may stand above the header. With no header,
 * there must be just three columns. */
static bool open_table(const char *text, struct table *table)
{
    struct lines lines = {text, 0};
    for (struct span line; lines.number < LATEST_HEADER_LINE;) {
        if (find_header((struct table){.at = lines.rest, .line = lines.number + 1}, table))
            return true;
        if (!circg_i_next_line(&lines, &line))
            break;
    }
    *table = (struct table){
        .at = text, .line = 1, .places = {0, 1, 2, SIZE_MAX, SIZE_MAX}, .width = NEEDED_COLUMNS};
    skip_empty_rows(table);
    for (const char *separator = separators; *separator; separator++) {
        table->separator = *separator;
        struct table trial = *table;
        if (parse_header(&trial) && trial.width == NEEDED_COLUMNS)
            return true;
    }
    return false;
}

/* Undoes doubled quotes, and the apostrophe that keeps a spreadsheet from seeing a formula. */
static void store_cell(struct connection_list *list, size_t column, struct field field)
{
    struct span text = field.text;
    if (text.length > 1 && text.at[0] == '\'' && strchr("=+-@\t\r'", text.at[1]))
        circg_i_skip_bytes(&text, 1);
    if (!RESERVE(list->reader->arena, list->cells[column], text.length + 1))
        return;
    char *out = list->cells[column].at;
    for (size_t i = 0; i < text.length; i += field.quoted && text.at[i] == '"' ? 2 : 1)
        *out++ = text.at[i];
    *out = '\0';
}

static circg_status read_row(struct connection_list *list, size_t line)
{
    struct table *table = &list->table;
    for (size_t column = 0; column < COLUMN_COUNT; column++)
        store_cell(list, column, (struct field){.text = {"", 0}});
    size_t count = 0;
    for (struct field field = {0}; !field.ends_row; count++) {
        if (!next_field(table, &field))
            return BAD_LINE(list->reader, line, "a quoted field does not end with its quote");
        if (count >= table->width && field.text.length > 0)
            return BAD_LINE(list->reader, line, "more than the %zu fields of the first row",
                            table->width);
        for (size_t column = 0; column < COLUMN_COUNT; column++)
            if (table->places[column] == count)
                store_cell(list, column, field);
    }
    for (size_t column = 0; column < NEEDED_COLUMNS; column++)
        if (table->places[column] >= count)
            return BAD_LINE(list->reader, line, "the field '%s' is missing", headings[column][0]);
    return circg_i_reader_status(list->reader);
}

static circg_status find_element(struct connection_list *list, uint32_t *element)
{
    struct netlist_reader *reader = list->reader;
    const char *reference = list->cells[ELEMENT].at;
    size_t known = list->elements.texts.count;
    *element = circg_i_names_add(reader->arena, &list->elements, reference, strlen(reference));
    TRY(circg_i_reader_status(reader));
    if (*element == known)
        TRY(circg_builder_add_element(reader->ctx, reader->builder, reference, NULL, NULL, NULL));
    if (*element == known && strcmp(reference, TERMINALS_REFERENCE) == 0)
        TRY(circg_builder_set_terminal_element(reader->ctx, reader->builder, *element));
    for (size_t column = VALUE; column < COLUMN_COUNT; column++)
        if (*list->cells[column].at)
            TRY(circg_builder_set_text(reader->ctx, reader->builder,
                                       column == VALUE ? CIRCG_ELEMENT_VALUES
                                                       : CIRCG_ELEMENT_FOOTPRINTS,
                                       *element, list->cells[column].at));
    return CIRCG_OK;
}

static circg_status add_pin(struct connection_list *list, size_t line, uint32_t element,
                            uint32_t net)
{
    struct netlist_reader *reader = list->reader;
    const char *reference = list->cells[ELEMENT].at;
    const char *name = list->cells[PIN].at;
    if (*name) {
        const char *key = COMPOSE(reader, reference, "\n", name);
        uint32_t pin = circg_i_names_add(reader->arena, &list->pins, key, strlen(key));
        bool is_new = pin == list->net_of_pin.count && PUSH(reader->arena, list->net_of_pin, net);
        TRY(circg_i_reader_status(reader));
        bool repeats = !is_new && list->net_of_pin.at[pin] == net;
        if (!is_new)
            circg_i_warn(reader->ctx, "%s:%zu: pin %s of %s is %s", reader->source->name, line,
                         name, reference,
                         repeats ? "listed again; it counts once" : "on another net too");
        if (repeats)
            return CIRCG_OK;
    }
    return circg_builder_add_pin(reader->ctx, reader->builder, element, name, net, NULL);
}

/* Names are compared exactly, but in a typed list "gnd" beside "GND" is most likely a slip. */
static circg_status find_net(struct connection_list *list, size_t line, uint32_t *net)
{
    struct netlist_reader *reader = list->reader;
    const char *name = list->cells[NET].at;
    TRY(circg_builder_add_net(reader->ctx, reader->builder, name, net));
    if (*net < list->net_count)
        return CIRCG_OK;
    list->net_count++;
    char folded[LONGEST_NAME + 1];
    size_t length = strlen(name);
    for (size_t i = 0; i <= length; i++)
        folded[i] = circg_i_lower(name[i]);
    size_t known = list->folded_nets.texts.count;
    if (circg_i_names_add(reader->arena, &list->folded_nets, folded, length) < known)
        circg_i_warn(
            reader->ctx,
            "%s:%zu: the net '%s' differs from an earlier one only in case; they stay apart",
            reader->source->name, line, name);
    return CIRCG_OK;
}

/* A row with no net only names an element, and one with a net alone only names that. */
static circg_status add_row(struct connection_list *list, size_t line)
{
    struct netlist_reader *reader = list->reader;
    uint32_t element = CIRCG_NONE;
    uint32_t net = CIRCG_NONE;
    if (*list->cells[ELEMENT].at)
        TRY(find_element(list, &element));
    else if (*list->cells[PIN].at)
        return BAD_LINE(reader, line, "the pin has no element");
    if (*list->cells[NET].at)
        TRY(find_net(list, line, &net));
    return element != CIRCG_NONE && net != CIRCG_NONE ? add_pin(list, line, element, net)
                                                      : CIRCG_OK;
}

static circg_status parse_connection_list(struct netlist_reader *reader)
{
    const struct source *source = reader->source;
    struct connection_list list = {.reader = reader};
    if (!open_table(source->text, &list.table))
        return BAD_LINE(reader, 1, "a connection list needs the columns net, element and pin");
    if (!list.table.has_header)
        circg_i_warn(reader->ctx,
                     "%s: with no header, the columns are taken as net, element and pin",
                     source->name);
    for (skip_empty_rows(&list.table); *list.table.at; skip_empty_rows(&list.table)) {
        size_t line = list.table.line;
        reader->place.line = line;
        TRY(read_row(&list, line));
        TRY(add_row(&list, line));
        TRY(circg_i_reader_step(reader, (size_t)(list.table.at - source->text), source->text_size));
    }
    if (list.elements.texts.count == 0)
        return BAD_LINE(reader, 1, "the connection list has no element");
    return CIRCG_OK;
}

static circg_status read_connection_list(circg_context *ctx, circg_design *design)
{
    return circg_i_read_netlist(ctx, design, parse_connection_list);
}

static int recognize_connection_list(const struct source *source)
{
    struct table table;
    if (!open_table(source->text, &table))
        return 0;
    if (table.has_header)
        return 70;
    return circg_i_ends_with(source->name, ".csv") || circg_i_ends_with(source->name, ".tsv");
}

const struct format circg_i_connection_list_format = {
    .name = "csv",
    .extensions = ".csv",
    .drops_placement = true,
    .recognize = recognize_connection_list,
    .read = read_connection_list,
    .write = circg_i_write_connection_list,
};
