/* Reading a connection list in CSV: a row for each pin, with its net, element and name. */
#include "core/names.h"
#include "io/netlist/connection_list_table.h"
#include "io/netlist/connection_list_writer.h"
#include "io/netlist/reader.h"

static const char *const column_names[NEEDED_COLUMNS] = {"net", "element", "pin"};

struct connection_list {
    struct netlist_reader *reader;
    struct table table;
    VECTOR(char) cells[COLUMN_COUNT];
    struct names elements;
    struct names pins; /* As "ELEMENT\nPIN". */
    index_vector net_of_pin;
    struct names folded_names[ELEMENT + 1];
    uint32_t net_count;
    struct span net_cell;     /* As it is written. */
    bool has_relay_nets;      /* There is a net NO, so NC is the other contact. */
    bool names_a_net_plainly; /* A net's name is unlike a reference. */
    uint32_t last_net;
    bool is_grouped_by_net;
    size_t first_pin_with_empty_net; /* Its line, or 0. */
    size_t unconnected_count;
};

/* For what our writer may have meant, but is a slip in a table from anywhere else. */
static circg_status doubt(const struct connection_list *list, size_t line, const char *cause)
{
    const struct netlist_reader *reader = list->reader;
    if (!list->table.has_own_header)
        return BAD_LINE(reader, line, "%s; if that is meant, make the header net,element,pin",
                        cause);
    circg_i_warn(reader->ctx, "%s:%zu: %s", reader->source->name, line, cause);
    return CIRCG_OK;
}

/* One byte that stands for the character at `*at` and those that look like it: of any case or
 * width, or with an accent, whether that is composed or follows its letter. Moves on past it. */
static char fold_character(const unsigned char **at)
{
    const unsigned char *c = *at;
    if (c[0] == 0xEF && (c[1] == 0xBC || (c[1] == 0xBD && c[2] < 0x9F))) {
        *at += 3;
        return circg_i_lower((char)(c[2] - (c[1] == 0xBC ? 0x60 : 0x20)));
    }
    const size_t accented = c[0] >= 0xC3 && c[0] <= 0xC5 ? 2 : c[0] < 0x80 && c[1] == 0xCC ? 3 : 0;
    *at += accented > 0 ? accented : 1;
    return (char)(accented > 0 ? '\n' : circg_i_lower((char)c[0]));
}

/* Names are compared exactly, but a new "gnd" or "GND." beside "GND" is most likely a slip. */
static circg_status check_spelling(struct connection_list *list, size_t line, enum column column)
{
    const char *name = list->cells[column].at;
    char folded[LONGEST_NAME + 1];
    size_t length = 0;
    for (const unsigned char *at = (const unsigned char *)name; *at && length < LONGEST_NAME;)
        folded[length++] = fold_character(&at);
    while (length > 1 && (folded[length - 1] == '.' || folded[length - 1] == ' '))
        length--;
    struct names *known = &list->folded_names[column];
    const size_t count = known->texts.count;
    if (circg_i_names_add(list->reader->arena, known, folded, length) >= count)
        return CIRCG_OK;
    return doubt(list, line,
                 COMPOSE(list->reader, "the ", column_names[column], " '", name,
                         "' differs from an earlier one only in case, accents or a last period"));
}

/* Undoes doubled quotes, and the apostrophe that keeps a spreadsheet from seeing a formula, and us
 * from seeing an unconnected pin. */
static void store_cell(struct connection_list *list, size_t column, struct field field)
{
    struct span text = field.text;
    if (column == NET)
        list->net_cell = text;
    if (text.length > 1 && text.at[0] == '\'' &&
        (strchr("=+-@\t\r'", text.at[1]) ||
         circg_i_means_unconnected((struct span){text.at + 1, text.length - 1})))
        circg_i_skip_bytes(&text, 1);
    /* A column of numbers with a gap comes out of a data frame as 1.0, 2.0 and so on. */
    if (column == PIN && text.length > 2 && strspn(text.at, "0123456789") == text.length - 2 &&
        circg_i_starts_with(text.at + text.length - 2, ".0"))
        text.length -= 2;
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
        if (!circg_i_next_field(table, &field))
            return BAD_LINE(list->reader, line, "a quoted field does not end with its quote");
        if (count >= table->width && field.text.length > 0)
            return BAD_LINE(list->reader, line, "more than the %zu fields of the first row",
                            table->width);
        for (size_t column = 0; column < COLUMN_COUNT; column++)
            if (table->headings[column].place == count)
                store_cell(list, column, field);
    }
    for (size_t column = 0; column < NEEDED_COLUMNS; column++)
        if (table->headings[column].place >= count)
            return BAD_LINE(list->reader, line, "the field '%s' is missing", column_names[column]);
    return circg_i_reader_status(list->reader);
}

static circg_status find_element(struct connection_list *list, size_t line, uint32_t *element)
{
    struct netlist_reader *reader = list->reader;
    const char *reference = list->cells[ELEMENT].at;
    size_t known = list->elements.texts.count;
    *element = circg_i_names_add(reader->arena, &list->elements, reference, strlen(reference));
    TRY(circg_i_reader_status(reader));
    if (*element == known) {
        TRY(circg_builder_add_element(reader->ctx, reader->builder, reference, NULL, NULL, NULL));
        TRY(check_spelling(list, line, ELEMENT));
    }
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
        if (repeats) {
            circg_i_warn(reader->ctx, "%s:%zu: pin %s of %s is listed again; it counts once",
                         reader->source->name, line, name, reference);
            return CIRCG_OK;
        }
        if (!is_new)
            TRY(doubt(list, line,
                      COMPOSE(reader, "pin ", name, " of ", reference, " is on another net too")));
    }
    return circg_builder_add_pin(reader->ctx, reader->builder, element, name, net, NULL);
}

static circg_status find_net(struct connection_list *list, size_t line, uint32_t *net)
{
    struct netlist_reader *reader = list->reader;
    const char *name = list->cells[NET].at;
    const uint32_t earlier = list->last_net;
    TRY(circg_builder_add_net(reader->ctx, reader->builder, name, net));
    list->last_net = *net;
    if (*net < list->net_count) {
        list->is_grouped_by_net &= *net == earlier;
        return CIRCG_OK;
    }
    list->net_count++;
    return check_spelling(list, line, NET);
}

static bool is_like_a_reference(const char *name)
{
    return circg_i_is_letter(name[0]) && circg_i_is_digit(name[strcspn(name, "0123456789")]);
}

/* As a printed report has it on every page. */
static bool repeats_header(const struct connection_list *list)
{
    for (size_t column = 0; column < NEEDED_COLUMNS; column++)
        if (!list->table.header_line ||
            !circg_i_span_is(list->table.headings[column].text, list->cells[column].at))
            return false;
    return true;
}

/* A row with no net only names an element, and one with a net alone only names that. */
static circg_status add_row(struct connection_list *list, size_t line)
{
    struct netlist_reader *reader = list->reader;
    const char *reference = list->cells[ELEMENT].at;
    const bool has_pin = *list->cells[PIN].at;
    uint32_t element = CIRCG_NONE;
    uint32_t net = CIRCG_NONE;
    if (!list->table.header_line && *reference && !is_like_a_reference(reference))
        return BAD_LINE(reader, line,
                        "'%.80s' is no reference such as R1; head the columns net, element and pin",
                        reference);
    list->names_a_net_plainly |= !is_like_a_reference(list->cells[NET].at);
    if (*reference)
        TRY(find_element(list, line, &element));
    else if (has_pin)
        return BAD_LINE(reader, line, "the pin has no element; fill empty or merged cells");

    if (list->net_cell.length == 0) {
        list->unconnected_count += has_pin;
        if (has_pin && list->net_count > 0 && !list->first_pin_with_empty_net)
            list->first_pin_with_empty_net = line;
        return CIRCG_OK;
    }
    if (circg_i_means_unconnected(list->net_cell) &&
        !(list->has_relay_nets && circg_i_span_is(list->net_cell, "nc"))) {
        list->unconnected_count++;
        return CIRCG_OK;
    }
    TRY(find_net(list, line, &net));
    return element != CIRCG_NONE ? add_pin(list, line, element, net) : CIRCG_OK;
}

static bool has_net(struct table table, const char *name)
{
    struct field field = {0};
    for (size_t place = 0; *table.at && circg_i_next_field(&table, &field);
         place = field.ends_row ? 0 : place + 1)
        if (place == table.headings[NET].place && circg_i_span_is(field.text, name))
            return true;
    return false;
}

static circg_status check_header(const struct connection_list *list)
{
    const struct table *table = &list->table;
    for (size_t column = 0; column < NEEDED_COLUMNS; column++) {
        const struct heading *heading = &table->headings[column];
        if (heading->place == SIZE_MAX)
            return BAD_LINE(list->reader, table->header_line,
                            "no heading is known to mean the %s; call that column '%s'",
                            column_names[column], column_names[column]);
        if (heading->rival.length > 0)
            return BAD_LINE(
                list->reader, table->header_line,
                "the columns are ambiguous: both '%.*s' and '%.*s' could be the %s; rename one",
                SPAN_IN_MESSAGE(heading->text), SPAN_IN_MESSAGE(heading->rival),
                column_names[column]);
    }
    return CIRCG_OK;
}

/* What only shows in the table as a whole. */
static circg_status check_rows(const struct connection_list *list)
{
    const struct netlist_reader *reader = list->reader;
    if (list->elements.texts.count == 0)
        return BAD_LINE(reader, 1, "the connection list has no element");
    if (!list->table.header_line && !list->names_a_net_plainly)
        return BAD_LINE(reader, 1,
                        "with no header, nets and elements cannot be told apart; head the columns "
                        "net, element and pin");
    /* Merged cells are saved as empty ones, but only a table in the order of its nets has any. */
    if (list->first_pin_with_empty_net && list->is_grouped_by_net)
        return BAD_LINE(reader, list->first_pin_with_empty_net,
                        "the pin's net is empty, as in merged cells; fill it in, or write NC if "
                        "the pin is not connected");
    if (!list->table.header_line)
        circg_i_warn(reader->ctx,
                     "%s: with no header, the columns are taken as net, element and pin",
                     reader->source->name);
    if (list->unconnected_count > 0)
        circg_i_warn(reader->ctx,
                     "%s: pins whose net is empty, NC or the like are not connected (%zu of them); "
                     "a net of such a name is written 'NC",
                     reader->source->name, list->unconnected_count);
    return CIRCG_OK;
}

static circg_status parse_connection_list(struct netlist_reader *reader)
{
    const struct source *source = reader->source;
    struct connection_list list = {.reader = reader, .is_grouped_by_net = true};
    if (!circg_i_open_table(source->text, &list.table))
        return BAD_LINE(reader, 1, "a connection list needs the columns net, element and pin");
    TRY(check_header(&list));
    list.has_relay_nets = has_net(list.table, "no");
    for (circg_i_skip_empty_rows(&list.table); *list.table.at;
         circg_i_skip_empty_rows(&list.table)) {
        size_t line = list.table.line;
        reader->place.line = line;
        TRY(read_row(&list, line));
        if (!repeats_header(&list))
            TRY(add_row(&list, line));
        TRY(circg_i_reader_step(reader, (size_t)(list.table.at - source->text), source->text_size));
    }
    return check_rows(&list);
}

static circg_status read_connection_list(circg_context *ctx, circg_design *design)
{
    return circg_i_read_netlist(ctx, design, parse_connection_list);
}

static int recognize_connection_list(const struct source *source)
{
    struct table table;
    if (!circg_i_open_table(source->text, &table))
        return 0;
    if (table.header_line && table.headings[NET].place != SIZE_MAX &&
        table.headings[ELEMENT].place != SIZE_MAX && table.headings[PIN].place != SIZE_MAX)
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
