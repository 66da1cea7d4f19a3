/* What the writers of a matrix share. */
#ifndef CIRCG_IO_MODELS_MATRIX_WRITERS_H
#define CIRCG_IO_MODELS_MATRIX_WRITERS_H

#include "core/buffer.h"
#include "graph/matrix.h"

enum { ROWS_BETWEEN_POLLS = 256 };

struct matrix_writer {
    circg_context *ctx;
    const circg_matrix *matrix;
    const char *const *column_names;
    circg_buffer *out;
};

circg_status circg_i_write_matrix_table(const struct matrix_writer *writer);

/* Such as "Q". */
const char *circg_i_model_name(circg_model model);

static inline circg_status circg_i_poll_rows(const struct matrix_writer *writer, uint32_t row)
{
    if (row % ROWS_BETWEEN_POLLS != ROWS_BETWEEN_POLLS - 1)
        return CIRCG_OK;
    return circg_i_progress(writer->ctx, "writing", row, writer->matrix->row_count);
}

/* The value in a column, for a caller that goes through a row's columns in order. */
static inline int64_t circg_i_next_cell(const circg_matrix *matrix, uint32_t row, uint32_t column,
                                        uint32_t *entry)
{
    bool present = *entry < matrix->starts[row + 1] && matrix->columns[*entry] == column;
    return present ? matrix->values[(*entry)++] : 0;
}

#endif
