/* A matrix for other programs: CSV, Matrix Market and JSON. */
#include "io/models/matrix_writers.h"

#include "core/number.h"
#include "core/text.h"

enum { MOST_CSV_CELLS = 100000000 };

const char *circg_i_model_name(circg_model model)
{
    static const char *const of_circuit[] = {"connections", "A", "B", "Q", "R", "ZWV"};
    static const char *const of_graph[] = {"adjacency", "edge-adjacency", "incidence"};
    return model <= CIRCG_MODEL_ZWV ? of_circuit[model] : of_graph[model - CIRCG_MODEL_ADJACENCY];
}

static void append_number(circg_buffer *out, const char *before, int64_t number)
{
    circg_i_append(out, before);
    circg_i_append(out, circg_i_spell_scaled(number, 0).text);
}

/* Numbers of one of the two types, with commas between them. */
static circg_status append_list(const struct matrix_writer *writer, const char *opening,
                                const uint32_t *indices, const int64_t *values, size_t count,
                                const char *closing)
{
    circg_i_append(writer->out, opening);
    for (size_t i = 0; i < count; i++) {
        append_number(writer->out, i > 0 ? "," : "", indices ? indices[i] : values[i]);
        if (i % 65536 == 65535)
            TRY(circg_i_progress(writer->ctx, "writing", i, count));
    }
    circg_i_append(writer->out, closing);
    return CIRCG_OK;
}

static circg_status write_csv_connections(const struct matrix_writer *writer)
{
    const circg_matrix *matrix = writer->matrix;
    circg_i_append(writer->out, "net,element,pin\n");
    for (uint32_t net = 0; net < matrix->row_count; net++) {
        for (uint32_t entry = matrix->starts[net]; entry < matrix->starts[net + 1]; entry++) {
            if (*matrix->row_names[net])
                circg_i_append_csv(writer->out, matrix->row_names[net]);
            else
                append_number(writer->out, "#", net);
            circg_i_append(writer->out, ",");
            circg_i_append_csv(writer->out,
                               matrix->circuit->references[matrix->entry_elements[entry]]);
            circg_i_append(writer->out, ",");
            circg_i_append_csv(writer->out, matrix->circuit->pin_names[matrix->columns[entry]]);
            circg_i_append(writer->out, "\n");
        }
        TRY(circg_i_poll_rows(writer, net));
    }
    return CIRCG_OK;
}

static circg_status write_csv_grid(const struct matrix_writer *writer)
{
    const circg_matrix *matrix = writer->matrix;
    if ((uint64_t)matrix->row_count * matrix->column_count > MOST_CSV_CELLS)
        return circg_i_fail(writer->ctx, CIRCG_ERR_LIMIT,
                            "a CSV of %u by %u would have more than %d cells; the formats mtx and "
                            "json leave out the zeros",
                            matrix->row_count, matrix->column_count, MOST_CSV_CELLS);
    for (uint32_t column = 0; column < matrix->column_count; column++) {
        circg_i_append(writer->out, ",");
        circg_i_append_csv(writer->out, writer->column_names[column]);
    }
    circg_i_append(writer->out, "\n");
    for (uint32_t row = 0; row < matrix->row_count; row++) {
        uint32_t entry = matrix->starts[row];
        circg_i_append_csv(writer->out, matrix->row_names[row]);
        for (uint32_t column = 0; column < matrix->column_count; column++)
            append_number(writer->out, ",", circg_i_next_cell(matrix, row, column, &entry));
        circg_i_append(writer->out, "\n");
        TRY(circg_i_progress(writer->ctx, "writing", row, matrix->row_count));
    }
    return CIRCG_OK;
}

static circg_status write_csv(const struct matrix_writer *writer)
{
    const circg_matrix *matrix = writer->matrix;
    if (matrix->model == CIRCG_MODEL_CONNECTIONS)
        return write_csv_connections(writer);
    if (matrix->model != CIRCG_MODEL_ZWV)
        return write_csv_grid(writer);
    TRY(append_list(writer, "Z,", matrix->columns, NULL, matrix->entry_count, "\n"));
    TRY(append_list(writer, "W,", NULL, matrix->values, matrix->entry_count, "\n"));
    return append_list(writer, "V,", matrix->starts + 1, NULL, matrix->row_count, "\n");
}

static circg_status write_matrix_market(const struct matrix_writer *writer)
{
    const circg_matrix *matrix = writer->matrix;
    circg_i_append(writer->out, "%%MatrixMarket matrix coordinate integer general\n");
    circg_i_append_format(writer->out, "%% model: %s; nets left out: %zu\n%u %u %u\n",
                          circg_i_model_name(matrix->model), matrix->left_out_nets.count,
                          matrix->row_count, matrix->column_count, matrix->entry_count);
    for (uint32_t row = 0; row < matrix->row_count; row++) {
        for (uint32_t entry = matrix->starts[row]; entry < matrix->starts[row + 1]; entry++) {
            append_number(writer->out, "", row + 1);
            append_number(writer->out, " ", matrix->columns[entry] + 1);
            append_number(writer->out, " ", matrix->values[entry]);
            circg_i_append(writer->out, "\n");
        }
        TRY(circg_i_poll_rows(writer, row));
    }
    return CIRCG_OK;
}

/* All the names, or with `picks` those at these indices. */
static void append_json_names(circg_buffer *out, const char *key, const char *const *names,
                              const uint32_t *picks, size_t count)
{
    circg_i_append_format(out, ",\n\"%s\":[", key);
    for (size_t i = 0; i < count; i++) {
        circg_i_append(out, i > 0 ? "," : "");
        circg_i_append_json(out, names[picks ? picks[i] : i]);
    }
    circg_i_append(out, "]");
}

static circg_status append_json_entries(const struct matrix_writer *writer)
{
    const circg_matrix *matrix = writer->matrix;
    if (matrix->model == CIRCG_MODEL_ZWV) {
        TRY(append_list(writer, ",\n\"Z\":[", matrix->columns, NULL, matrix->entry_count, "]"));
        TRY(append_list(writer, ",\n\"W\":[", NULL, matrix->values, matrix->entry_count, "]"));
        return append_list(writer, ",\n\"V\":[", matrix->starts + 1, NULL, matrix->row_count, "]");
    }
    TRY(append_list(writer, ",\n\"indptr\":[", matrix->starts, NULL, matrix->row_count + 1, "]"));
    TRY(append_list(writer, ",\n\"indices\":[", matrix->columns, NULL, matrix->entry_count, "]"));
    return append_list(writer, ",\n\"data\":[", NULL, matrix->values, matrix->entry_count, "]");
}

static circg_status write_json(const struct matrix_writer *writer)
{
    const circg_matrix *matrix = writer->matrix;
    const circg_circuit *circuit = matrix->circuit;
    circg_buffer *out = writer->out;
    circg_i_append_format(out, "{\"model\":\"%s\",\"shape\":[%u,%u]",
                          circg_i_model_name(matrix->model), matrix->row_count,
                          matrix->column_count);
    append_json_names(out, "row_names", matrix->row_names, NULL, matrix->row_count);
    append_json_names(out, "column_names", writer->column_names, NULL, matrix->column_count);
    if (circuit)
        append_json_names(out, "left_out_nets", circuit->net_names, matrix->left_out_nets.at,
                          matrix->left_out_nets.count);
    if (matrix->entry_elements) {
        append_json_names(out, "elements", circuit->references, matrix->entry_elements,
                          matrix->entry_count);
        append_json_names(out, "pins", circuit->pin_names, matrix->columns, matrix->entry_count);
    }
    TRY(append_json_entries(writer));
    circg_i_append(out, "}\n");
    return CIRCG_OK;
}

circg_status circg_matrix_write(circg_context *ctx, const circg_matrix *matrix, const char *format,
                                circg_buffer **out)
{
    static const struct {
        const char *name;
        circg_status (*write)(const struct matrix_writer *writer);
    } formats[] = {
        {"table", circg_i_write_matrix_table},
        {"csv", write_csv},
        {"mtx", write_matrix_market},
        {"json", write_json},
    };
    REQUIRE(ctx, matrix && format && out);
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (!circg_i_same_word(format, formats[i].name))
            continue;
        struct matrix_writer writer = {.ctx = ctx, .matrix = matrix};
        size_t count = 0;
        TRY(circg_matrix_texts(ctx, matrix, CIRCG_MATRIX_COLUMN_NAMES, &writer.column_names,
                               &count));
        TRY(circg_i_progress(ctx, "writing", 0, 1));
        TRY(circg_i_buffer_new(ctx, &writer.out));
        return circg_i_buffer_finish(ctx, writer.out, formats[i].write(&writer), out);
    }
    return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT,
                        "a matrix is written as table, csv, mtx or json, not as '%s'", format);
}
