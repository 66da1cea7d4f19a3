/* A model that the host gives as arrays. */
#include "graph/matrix.h"

static circg_status check_row(circg_context *ctx, const circg_matrix *matrix, uint32_t row)
{
    bool weighted = circg_i_is_weighted_graph(matrix->model);
    uint32_t start = matrix->starts[row];
    uint32_t end = matrix->starts[row + 1];
    if (end < start || end > matrix->entry_count)
        return circg_i_fail(ctx, CIRCG_ERR_INPUT, "row %u ends at %u, outside %u to %u", row, end,
                            start, matrix->entry_count);
    for (uint32_t entry = start; entry < end; entry++) {
        uint32_t column = matrix->columns[entry];
        int64_t value = matrix->values[entry];
        if (column >= matrix->column_count)
            return circg_i_fail(ctx, CIRCG_ERR_INPUT, "row %u names column %u of %u", row, column,
                                matrix->column_count);
        if (entry > start && column <= matrix->columns[entry - 1])
            return circg_i_fail(ctx, CIRCG_ERR_INPUT, "the columns of row %u do not rise", row);
        if (value < 1 || value > (weighted ? LARGEST_VALUE : 1))
            return circg_i_fail(ctx, CIRCG_ERR_INPUT, "row %u, column %u is %lld, but must be %s",
                                row, column, (long long)value, weighted ? "from 1 to 2^31" : "1");
        if (weighted && column == row)
            return circg_i_fail(ctx, CIRCG_ERR_INPUT, "row %u has an entry on the diagonal", row);
    }
    return CIRCG_OK;
}

/* Going through the rows in order meets each row's mirror entries in order too. */
static circg_status check_symmetry(circg_context *ctx, circg_matrix *matrix)
{
    uint32_t *next =
        circg_i_duplicate(&matrix->arena, matrix->starts, matrix->row_count, sizeof *next);
    TRY(circg_i_arena_status(ctx, &matrix->arena));
    for (uint32_t row = 0; row < matrix->row_count; row++) {
        for (uint32_t entry = matrix->starts[row]; entry < matrix->starts[row + 1]; entry++) {
            uint32_t column = matrix->columns[entry];
            uint32_t mirror = next[column]++;
            if (mirror == matrix->starts[column + 1] || matrix->columns[mirror] != row ||
                matrix->values[mirror] != matrix->values[entry])
                return circg_i_fail(ctx, CIRCG_ERR_INPUT,
                                    "the matrix is not symmetric: see rows %u and %u", row, column);
        }
    }
    circg_i_deallocate(&matrix->arena, next);
    return CIRCG_OK;
}

static circg_status check_matrix(circg_context *ctx, circg_matrix *matrix)
{
    TRY(circg_i_arena_status(ctx, &matrix->arena));
    for (uint32_t row = 0; row < matrix->row_count; row++)
        TRY(check_row(ctx, matrix, row));
    return circg_i_is_weighted_graph(matrix->model) ? check_symmetry(ctx, matrix) : CIRCG_OK;
}

circg_status circg_matrix_from_arrays(circg_context *ctx, circg_model model,
                                      const uint32_t *row_ends, const char *const *row_names,
                                      size_t row_count, const char *const *column_names,
                                      size_t column_count, const uint32_t *columns,
                                      const int64_t *values, size_t entry_count, circg_matrix **out)
{
    REQUIRE(ctx, out && (row_ends || row_count == 0) && (columns || entry_count == 0));
    REQUIRE(ctx, model >= CIRCG_MODEL_A && model <= CIRCG_MODEL_ZWV);
    REQUIRE(ctx, row_count <= INT32_MAX && column_count <= INT32_MAX && entry_count <= INT32_MAX);
    REQUIRE(ctx, !circg_i_is_weighted_graph(model) || row_count == column_count);
    REQUIRE(ctx, circg_i_names_are_whole(row_names, row_count));
    REQUIRE(ctx, circg_i_names_are_whole(column_names, column_count));
    uint32_t held = row_count > 0 ? row_ends[row_count - 1] : 0;
    if (held != entry_count) /* Before any entry is read, since the length may be what is wrong. */
        return circg_i_fail(ctx, CIRCG_ERR_INPUT, "the rows hold %u of the %u entries", held,
                            (unsigned)entry_count);
    circg_status status = CIRCG_OK;
    circg_matrix *matrix = circg_i_handle_new(ctx, sizeof *matrix, &status);
    if (!matrix)
        return status;
    struct arena *arena = &matrix->arena;
    uint32_t *starts = ARRAY(arena, uint32_t, row_count + 1);
    int64_t *own_values = ARRAY(arena, int64_t, entry_count);
    for (size_t row = 0; starts && row < row_count; row++)
        starts[row + 1] = row_ends[row];
    for (size_t entry = 0; own_values && entry < entry_count; entry++)
        own_values[entry] = values ? values[entry] : 1;
    if (!column_names && circg_i_is_weighted_graph(model))
        column_names = row_names;
    matrix->model = model;
    matrix->row_count = (uint32_t)row_count;
    matrix->column_count = (uint32_t)column_count;
    matrix->entry_count = (uint32_t)entry_count;
    matrix->starts = starts;
    matrix->values = own_values;
    matrix->columns = circg_i_duplicate(arena, columns, entry_count, sizeof *columns);
    matrix->row_names = circg_i_copy_names(arena, row_names, row_count);
    matrix->column_names = circg_i_copy_names(arena, column_names, column_count);
    return circg_i_matrix_finish(ctx, matrix, check_matrix(ctx, matrix), out);
}
