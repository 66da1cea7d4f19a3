#include "io/netlist/connection_list_table.h"

#include "core/words.h"
#include "io/netlist/reader.h"

enum { LATEST_HEADER_LINE = 30, RANK_COUNT = 4, LONGEST_HEADING = 32 };

static const char separators[] = ",;\t|";

/* By rank, in lower case and without spaces or marks. A Part is the element only where there is no
 * Designator; beside one, it is a part number. */
static const char *const headings[COLUMN_COUNT][RANK_COUNT] = {
    [NET] = {"net netname", "netlabel signal signalname", "node nodename",
             "netnumber netno net# netcode netid"},
    [ELEMENT] = {"element",
                 "reference ref refdes designator referencedesignator refdesignator partreference "
                 "partref partdesignator componentdesignator componentreference componentref "
                 "compdesignator",
                 "instance instancename elementname", "part component comp partname componentname"},
    [PIN] = {"pinnumber pinno pinnum pinnr pin# pindesignator",
             "padnumber padno padnum padnr pad# paddesignator", "pin pad componentpin",
             "pinname padname terminal"},
    [VALUE] = {"value", "val partvalue componentvalue", "", ""},
    [FOOTPRINT] = {"footprint", "pcbfootprint footprintname", "package", "pattern"},
};

static void skip_padding(struct table *table)
{
    while ((*table->at == ' ' || *table->at == '\t') && *table->at != table->separator)
        table->at++;
}

static struct span trim_odd_spaces(struct span text)
{
    for (size_t before = SIZE_MAX; text.length < before;) {
        before = text.length;
        text = circg_i_trim(text);
        if (text.length > 0)
            circg_i_skip_bytes(&text, circg_i_odd_space_length(text.at));
        for (size_t length = 2; length <= 3 && length <= text.length; length++)
            if (circg_i_odd_space_length(text.at + text.length - length) == length)
                text.length -= length;
    }
    return text;
}

bool circg_i_next_field(struct table *table, struct field *field)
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
        field->text = trim_odd_spaces((struct span){at, (size_t)(table->at - at)});
    }
    if (!strchr(endings, *table->at))
        return false;
    field->ends_row = *table->at != table->separator;
    table->line += field->ends_row;
    table->at += table->at[0] == '\r' && table->at[1] == '\n' ? 2 : *table->at != '\0';
    return true;
}

void circg_i_skip_empty_rows(struct table *table)
{
    struct lines lines = {table->at, table->line - 1};
    for (struct span line; circg_i_next_line(&lines, &line);) {
        if (strspn(line.at, ",;| \t") < line.length)
            return;
        table->at = lines.rest;
        table->line = lines.number + 1;
    }
}

bool circg_i_means_unconnected(struct span cell)
{
    static const char *const marks[] = {"nc",
                                        "n/c",
                                        "n.c.",
                                        "n.c",
                                        "(nc)",
                                        "n/a",
                                        "-",
                                        "--",
                                        "---",
                                        "\xE2\x80\x93",
                                        "\xE2\x80\x94",
                                        "unconnected",
                                        "not connected",
                                        "no connect",
                                        "no net",
                                        "<no net>"};
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (circg_i_span_is(cell, marks[i]))
            return true;
    return false;
}

static void note_heading(struct table *table, struct span text)
{
    char key[LONGEST_HEADING];
    size_t length = 0;
    for (size_t i = 0; i < text.length && length < sizeof key; i++)
        if (circg_i_is_letter(text.at[i]) || circg_i_is_digit(text.at[i]) ||
            (text.at[i] == '#' && length > 0))
            key[length++] = circg_i_lower(text.at[i]);
    for (size_t column = 0; length > 0 && column < COLUMN_COUNT; column++) {
        struct heading *heading = &table->headings[column];
        for (size_t rank = 0; rank < RANK_COUNT; rank++) {
            if (!circg_i_is_listed(headings[column][rank], key, length))
                continue;
            if (rank < heading->rank)
                *heading = (struct heading){.place = table->width, .text = text, .rank = rank};
            else if (rank == heading->rank)
                heading->rival = text;
        }
    }
}

/* Takes a row as the header. Gives how many of the needed columns it names. */
static size_t parse_header(struct table *table)
{
    static const char own[] = "net,element,pin";
    table->has_own_header =
        strncmp(table->at, own, strlen(own)) == 0 && strchr("\r\n", table->at[strlen(own)]);
    for (size_t column = 0; column < COLUMN_COUNT; column++)
        table->headings[column] = (struct heading){.place = SIZE_MAX, .rank = RANK_COUNT};
    table->header_line = table->line;
    struct field field = {0};
    for (table->width = 0; !field.ends_row; table->width++) {
        if (!circg_i_next_field(table, &field)) {
            table->width = 0;
            return 0;
        }
        note_heading(table, field.text);
    }
    size_t count = 0;
    for (size_t column = 0; column < NEEDED_COLUMNS; column++)
        count += table->headings[column].place != SIZE_MAX;
    return count;
}

/* The first row that names the most of the needed columns, and at least two. */
static bool find_header(const char *text, struct table *table)
{
    size_t most = 1;
    struct lines lines = {text, 0};
    struct span line;
    do {
        for (const char *separator = separators; *separator; separator++) {
            struct table trial = {
                .at = lines.rest, .line = lines.number + 1, .separator = *separator};
            size_t count = parse_header(&trial);
            if (count > most) {
                most = count;
                *table = trial;
            }
        }
    } while (most < NEEDED_COLUMNS && circg_i_next_line(&lines, &line) &&
             lines.number < LATEST_HEADER_LINE);
    return most > 1;
}

bool circg_i_open_table(const char *text, struct table *table)
{
    if (find_header(text, table))
        return true;
    *table = (struct table){.at = text, .line = 1, .width = NEEDED_COLUMNS};
    for (size_t column = 0; column < COLUMN_COUNT; column++)
        table->headings[column].place = column < NEEDED_COLUMNS ? column : SIZE_MAX;
    circg_i_skip_empty_rows(table);
    for (const char *separator = separators; *separator; separator++) {
        table->separator = *separator;
        struct table trial = *table;
        parse_header(&trial);
        if (trial.width == NEEDED_COLUMNS)
            return true;
    }
    return false;
}
