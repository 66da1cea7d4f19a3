/* The matrix handle and its getters. */
#include "graph/matrix.h"

#include "core/lend.h"
#include "core/number.h"

#include <string.h>

/* Spelling a million pins' names takes longer than building A, so it waits for a request. */
struct pin_labels {
    struct arena arena;
    const char **texts;
};

circg_status circg_i_matrix_finish(circg_context *ctx, circg_matrix *matrix, circg_status status,
                                   circg_matrix **out)
{
    matrix->arena.watched = NULL;
    if (status == CIRCG_OK)
        status = circg_i_arena_status(ctx, &matrix->arena);
    if (status == CIRCG_OK)
        *out = matrix;
    else
        circg_matrix_free(matrix);
    return status;
}

void circg_matrix_free(circg_matrix *matrix)
{
    if (!matrix)
        return;
    struct pin_labels *labels = atomic_load(&matrix->pin_labels);
    if (labels)
        circg_i_arena_close(&labels->arena);
    circg_circuit_free(matrix->circuit);
    circg_i_arena_close(&matrix->arena);
}

size_t circg_i_room_for_entries(const circg_context *ctx)
{
    size_t limit = atomic_load(&ctx->arena.heap->byte_limit);
    size_t used = atomic_load(&ctx->arena.heap->bytes_in_use);
    size_t room = used < limit ? (limit - used) / (sizeof(uint32_t) + sizeof(int64_t)) : 0;
    return room < MOST_ENTRIES ? room : MOST_ENTRIES;
}

const char **circg_i_copy_names(struct arena *arena, const char *const *names, size_t count)
{
    const char **copy = ARRAY(arena, const char *, count);
    for (size_t i = 0; i < count && arena->failure == CIRCG_OK; i++)
        copy[i] = names ? circg_i_copy_string(arena, names[i])
                        : circg_i_copy_string(arena, circg_i_spell_scaled((int64_t)i, 0).text);
    return arena->failure == CIRCG_OK ? copy : NULL;
}

bool circg_i_names_are_whole(const char *const *names, size_t count)
{
    for (size_t i = 0; names && i < count; i++)
        if (!names[i])
            return false;
    return true;
}

static void spell_pin_labels(const circg_circuit *circuit, struct pin_labels *labels)
{
    size_t size = 0;
    for (uint32_t pin = 0; pin < circuit->pin_count; pin++)
        size += strlen(circuit->references[circuit->pin_elements[pin]]) +
                strlen(circuit->pin_names[pin]) + 2;
    labels->texts = ARRAY(&labels->arena, const char *, circuit->pin_count);
    char *room = ARRAY(&labels->arena, char, size);
    if (!labels->texts || !room)
        return;
    for (uint32_t pin = 0; pin < circuit->pin_count; pin++) {
        const char *reference = circuit->references[circuit->pin_elements[pin]];
        size_t reference_size = strlen(reference) + 1;
        size_t name_size = strlen(circuit->pin_names[pin]) + 1;
        memcpy(room, reference, reference_size);
        room[reference_size - 1] = '.';
        memcpy(room + reference_size, circuit->pin_names[pin], name_size);
        labels->texts[pin] = room;
        room += reference_size + name_size;
    }
}

/* Threads that share the matrix may race here: the first one's labels stay. */
static circg_status pin_labels_of(circg_context *ctx, const circg_matrix *matrix,
                                  const char *const **out)
{
    _Atomic(struct pin_labels *) *slot = &((circg_matrix *)matrix)->pin_labels;
    if (!atomic_load(slot)) {
        circg_status status = CIRCG_OK;
        struct pin_labels *labels = circg_i_handle_new(ctx, sizeof *labels, &status);
        if (!labels)
            return status;
        spell_pin_labels(matrix->circuit, labels);
        status = circg_i_arena_status(ctx, &labels->arena);
        struct pin_labels *none = NULL;
        if (status != CIRCG_OK || !atomic_compare_exchange_strong(slot, &none, labels))
            circg_i_arena_close(&labels->arena);
        TRY(status);
    }
    *out = atomic_load(slot)->texts;
    return CIRCG_OK;
}

circg_status circg_matrix_counts(circg_context *ctx, const circg_matrix *matrix, size_t *rows,
                                 size_t *columns, size_t *entries)
{
    REQUIRE(ctx, matrix);
    if (rows)
        *rows = matrix->row_count;
    if (columns)
        *columns = matrix->column_count;
    if (entries)
        *entries = matrix->entry_count;
    return CIRCG_OK;
}

circg_status circg_matrix_texts(circg_context *ctx, const circg_matrix *matrix,
                                circg_matrix_key key, const char *const **out, size_t *count)
{
    REQUIRE(ctx, matrix);
    const char *const *column_names = matrix->column_names;
    if (key == CIRCG_MATRIX_COLUMN_NAMES && !column_names)
        TRY(pin_labels_of(ctx, matrix, &column_names));
    const struct loan loans[] = {
        {CIRCG_MATRIX_ROW_NAMES, matrix->row_names, matrix->row_count},
        {CIRCG_MATRIX_COLUMN_NAMES, column_names, matrix->column_count},
    };
    return LEND(ctx, loans, key, out, count);
}

circg_status circg_matrix_indices(circg_context *ctx, const circg_matrix *matrix,
                                  circg_matrix_key key, const uint32_t **out, size_t *count)
{
    REQUIRE(ctx, matrix);
    const struct loan loans[] = {
        {CIRCG_MATRIX_ROW_STARTS, matrix->starts, (size_t)matrix->row_count + 1},
        {CIRCG_MATRIX_ROW_ENDS, matrix->starts + 1, matrix->row_count},
        {CIRCG_MATRIX_COLUMNS, matrix->columns, matrix->entry_count},
        {CIRCG_MATRIX_ENTRY_ELEMENTS, matrix->entry_elements,
         matrix->entry_elements ? matrix->entry_count : 0},
        {CIRCG_MATRIX_LEFT_OUT_NETS, matrix->left_out_nets.at, matrix->left_out_nets.count},
    };
    return LEND(ctx, loans, key, out, count);
}

circg_status circg_matrix_integers(circg_context *ctx, const circg_matrix *matrix,
                                   circg_matrix_key key, const int64_t **out, size_t *count)
{
    REQUIRE(ctx, matrix);
    const struct loan loans[] = {{CIRCG_MATRIX_VALUES, matrix->values, matrix->entry_count}};
    return LEND(ctx, loans, key, out, count);
}

circg_status circg_matrix_dense(circg_context *ctx, const circg_matrix *matrix, int64_t *out,
                                size_t count)
{
    REQUIRE(ctx, matrix && (out || count == 0));
    REQUIRE(ctx, count == (uint64_t)matrix->row_count * matrix->column_count);
    for (size_t cell = 0; cell < count; cell++)
        out[cell] = 0;
    for (size_t row = 0; row < matrix->row_count; row++)
        for (uint32_t entry = matrix->starts[row]; entry < matrix->starts[row + 1]; entry++)
            out[row * matrix->column_count + matrix->columns[entry]] = matrix->values[entry];
    return CIRCG_OK;
}

circg_status circg_matrix_totals(circg_context *ctx, const circg_matrix *matrix, circg_total total,
                                 int64_t *out, size_t count)
{
    REQUIRE(ctx, matrix && (out || count == 0));
    REQUIRE(ctx, total >= CIRCG_TOTAL_ROW_ENTRIES && total <= CIRCG_TOTAL_COLUMN_VALUES);
    bool by_row = total == CIRCG_TOTAL_ROW_ENTRIES || total == CIRCG_TOTAL_ROW_VALUES;
    bool of_values = total == CIRCG_TOTAL_ROW_VALUES || total == CIRCG_TOTAL_COLUMN_VALUES;
    REQUIRE(ctx, count == (by_row ? matrix->row_count : matrix->column_count));
    for (size_t i = 0; i < count; i++)
        out[i] = 0;
    for (uint32_t row = 0; row < matrix->row_count; row++)
        for (uint32_t entry = matrix->starts[row]; entry < matrix->starts[row + 1]; entry++)
            out[by_row ? row : matrix->columns[entry]] += of_values ? matrix->values[entry] : 1;
    return CIRCG_OK;
}
