/* A matrix for a person to read: a grid where that fits, and otherwise each row's entries. */
#include "core/number.h"
#include "io/models/matrix_writers.h"

#include <string.h>

enum { WIDEST_GRID = 200, WIDEST_ROW_NAME = 32 };

/* A name as the table shows it: one with no text goes by its number. */
struct label {
    const char *name;
    struct spelled_number number;
};

static struct label label_of(const char *const *names, uint32_t index)
{
    return (struct label){names[index], circg_i_spell_scaled(index, 0)};
}

static size_t width_of(struct label label)
{
    size_t width = *label.name ? 0 : 1 + strlen(label.number.text);
    for (const char *c = label.name; *c; c++)
        width += ((unsigned char)*c & 0xC0) != 0x80;
    return width;
}

static void append_label(circg_buffer *out, struct label label)
{
    if (!*label.name)
        circg_i_append_format(out, "#%s", label.number.text);
    for (const char *c = label.name; *c; c++)
        circg_i_append_bytes(out, (unsigned char)*c < ' ' ? "?" : c, 1);
}

static void pad(circg_buffer *out, size_t used, size_t width)
{
    for (; used < width; used++)
        circg_i_append(out, " ");
}

static size_t row_name_width(const circg_matrix *matrix)
{
    size_t widest = 1;
    for (uint32_t row = 0; row < matrix->row_count; row++) {
        size_t width = width_of(label_of(matrix->row_names, row));
        widest = width > widest ? width : widest;
    }
    return widest < WIDEST_ROW_NAME ? widest : WIDEST_ROW_NAME;
}

static void begin_row(const struct matrix_writer *writer, uint32_t row, size_t width)
{
    struct label label = label_of(writer->matrix->row_names, row);
    append_label(writer->out, label);
    pad(writer->out, width_of(label), width);
}

/* Gives false if the grid would be too wide to read. */
static bool measure_columns(const struct matrix_writer *writer, size_t widths[WIDEST_GRID])
{
    const circg_matrix *matrix = writer->matrix;
    if (matrix->column_count > WIDEST_GRID)
        return false;
    for (uint32_t column = 0; column < matrix->column_count; column++)
        widths[column] = 1 + width_of(label_of(writer->column_names, column));
    for (uint32_t entry = 0; entry < matrix->entry_count; entry++) {
        size_t width = 1 + strlen(circg_i_spell_scaled(matrix->values[entry], 0).text);
        if (width > widths[matrix->columns[entry]])
            widths[matrix->columns[entry]] = width;
    }
    size_t total = row_name_width(matrix);
    for (uint32_t column = 0; column < matrix->column_count; column++)
        total += widths[column];
    return total <= WIDEST_GRID;
}

static circg_status write_grid(const struct matrix_writer *writer, const size_t *widths)
{
    const circg_matrix *matrix = writer->matrix;
    size_t name_width = row_name_width(matrix);
    pad(writer->out, 0, name_width);
    for (uint32_t column = 0; column < matrix->column_count; column++) {
        struct label label = label_of(writer->column_names, column);
        pad(writer->out, width_of(label), widths[column]);
        append_label(writer->out, label);
    }
    circg_i_append(writer->out, "\n");
    for (uint32_t row = 0; row < matrix->row_count; row++) {
        uint32_t entry = matrix->starts[row];
        begin_row(writer, row, name_width);
        for (uint32_t column = 0; column < matrix->column_count; column++)
            circg_i_append_format(writer->out, "%*lld", (int)widths[column],
                                  (long long)circg_i_next_cell(matrix, row, column, &entry));
        circg_i_append(writer->out, "\n");
        TRY(circg_i_poll_rows(writer, row));
    }
    return CIRCG_OK;
}

static circg_status write_entries(const struct matrix_writer *writer)
{
    const circg_matrix *matrix = writer->matrix;
    size_t name_width = row_name_width(matrix);
    for (uint32_t row = 0; row < matrix->row_count; row++) {
        begin_row(writer, row, name_width);
        circg_i_append(writer->out, " :");
        for (uint32_t entry = matrix->starts[row]; entry < matrix->starts[row + 1]; entry++) {
            circg_i_append(writer->out, " ");
            append_label(writer->out, label_of(writer->column_names, matrix->columns[entry]));
            if (matrix->values[entry] != 1)
                circg_i_append_format(writer->out, "=%lld", (long long)matrix->values[entry]);
        }
        circg_i_append(writer->out, "\n");
        TRY(circg_i_poll_rows(writer, row));
    }
    return CIRCG_OK;
}

/* Each element's run of Z above its run of W, after its number and its V. */
static circg_status write_runs(const struct matrix_writer *writer)
{
    const circg_matrix *matrix = writer->matrix;
    size_t name_width = row_name_width(matrix);
    int digits = (int)strlen(circg_i_spell_scaled(matrix->row_count, 0).text);
    int end_digits = (int)strlen(circg_i_spell_scaled(matrix->entry_count, 0).text);
    for (uint32_t row = 0; row < matrix->row_count; row++) {
        circg_i_append_format(writer->out, "%*u ", digits, row);
        begin_row(writer, row, name_width);
        circg_i_append_format(writer->out, "  V %*u  Z", end_digits, matrix->starts[row + 1]);
        for (uint32_t entry = matrix->starts[row]; entry < matrix->starts[row + 1]; entry++)
            circg_i_append_format(writer->out, " %*u", digits, matrix->columns[entry]);
        circg_i_append_format(writer->out, "\n%*s", digits + (int)name_width + end_digits + 8, "W");
        for (uint32_t entry = matrix->starts[row]; entry < matrix->starts[row + 1]; entry++)
            circg_i_append_format(writer->out, " %*lld", digits, (long long)matrix->values[entry]);
        circg_i_append(writer->out, "\n");
        TRY(circg_i_poll_rows(writer, row));
    }
    return CIRCG_OK;
}

static void write_heading(const struct matrix_writer *writer)
{
    const circg_matrix *matrix = writer->matrix;
    circg_i_append_format(writer->out, "%s: %u rows, %u columns, %u entries\n",
                          circg_i_model_name(matrix->model), matrix->row_count,
                          matrix->column_count, matrix->entry_count);
    for (size_t i = 0; i < matrix->left_out_nets.count; i++) {
        circg_i_append(writer->out, i == 0 ? "Nets left out: " : ", ");
        append_label(writer->out,
                     label_of(matrix->circuit->net_names, matrix->left_out_nets.at[i]));
    }
    circg_i_append(writer->out, matrix->left_out_nets.count > 0 ? "\n\n" : "\n");
}

circg_status circg_i_write_matrix_table(const struct matrix_writer *writer)
{
    size_t widths[WIDEST_GRID];
    write_heading(writer);
    if (writer->matrix->model == CIRCG_MODEL_ZWV)
        return write_runs(writer);
    if (writer->matrix->model == CIRCG_MODEL_CONNECTIONS)
        return write_entries(writer);
    if (measure_columns(writer, widths))
        return write_grid(writer, widths);
    circg_i_append(writer->out, "Too wide for a grid: each row lists the columns where it has a 1, "
                                "and any other entry as COLUMN=VALUE.\n\n");
    return write_entries(writer);
}
