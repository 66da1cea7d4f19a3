/* A connection list as a table: its separator, its fields, and what its headings mean. */
#ifndef CIRCG_IO_NETLIST_CONNECTION_LIST_TABLE_H
#define CIRCG_IO_NETLIST_CONNECTION_LIST_TABLE_H

#include "io/lines.h"

enum column { NET, ELEMENT, PIN, VALUE, FOOTPRINT, COLUMN_COUNT, NEEDED_COLUMNS = VALUE };

struct heading {
    size_t place; /* In a row; SIZE_MAX if the table has no such column. */
    struct span text;
    size_t rank;       /* The lower, the more plainly it names this column. */
    struct span rival; /* Another heading of that rank, if it has a length. */
};

struct table {
    const char *at;
    size_t line;
    char separator;
    struct heading headings[COLUMN_COUNT];
    size_t width;
    size_t header_line;  /* 0 if it has no header. */
    bool has_own_header; /* That of our writer. */
};

struct field {
    struct span text; /* Without its outer quotes. */
    bool quoted;
    bool ends_row;
};

/* Leaves the table at its first row of data. A title may stand above the header. With no header,
 * there must be just three columns. */
bool circg_i_open_table(const char *text, struct table *table);

/* False if a quote is left open, or text follows the closing one. */
bool circg_i_next_field(struct table *table, struct field *field);

/* Also passes over rows of nothing but separators, as spreadsheets leave them. */
void circg_i_skip_empty_rows(struct table *table);

/* Whether a cell is a way to write that a pin is not connected, such as NC. */
bool circg_i_means_unconnected(struct span cell);

#endif
