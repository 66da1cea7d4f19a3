/* Writing the matrix D of the distances between positions. */
#include <circgraph/slots.h>

#include "core/buffer.h"
#include "core/number.h"
#include "core/text.h"

#include <string.h>

enum { MOST_WRITTEN_POSITIONS = 4096, TABLE_DECIMALS = 3, FILE_DECIMALS = 9 };

struct square {
    const double *values;
    size_t size;
};

static double row_sum(struct square d, size_t row)
{
    double sum = 0;
    for (size_t column = 0; column < d.size; column++)
        sum += d.values[row * d.size + column];
    return sum;
}

static void write_table(struct square d, circg_buffer *out)
{
    size_t width = strlen(circg_i_spell_scaled((int64_t)d.size, 0).text);
    for (size_t i = 0; i < d.size * d.size; i++) {
        size_t length = strlen(circg_i_spell_real(d.values[i], TABLE_DECIMALS).text);
        width = length > width ? length : width;
    }
    circg_i_append_format(out, "%*s", (int)width, "D");
    for (size_t column = 0; column < d.size; column++)
        circg_i_append_format(out, " %*zu", (int)width, column);
    circg_i_append(out, "  sum\n");
    for (size_t row = 0; row < d.size && !out->arena.failure; row++) {
        circg_i_append_format(out, "%*zu", (int)width, row);
        for (size_t column = 0; column < d.size; column++)
            circg_i_append_format(
                out, " %*s", (int)width,
                circg_i_spell_real(d.values[row * d.size + column], TABLE_DECIMALS).text);
        circg_i_append_format(out, "  %s\n",
                              circg_i_spell_real(row_sum(d, row), TABLE_DECIMALS).text);
    }
}

static void write_row(struct square d, size_t row, circg_buffer *out)
{
    for (size_t column = 0; column < d.size && !out->arena.failure; column++)
        circg_i_append_format(
            out, "%s%s", column > 0 ? "," : "",
            circg_i_spell_real(d.values[row * d.size + column], FILE_DECIMALS).text);
}

static void write_csv(struct square d, circg_buffer *out)
{
    for (size_t column = 0; column < d.size; column++)
        circg_i_append_format(out, ",%zu", column);
    for (size_t row = 0; row < d.size; row++) {
        circg_i_append_format(out, "\n%zu,", row);
        write_row(d, row, out);
    }
    circg_i_append(out, "\n");
}

/* A dense Matrix Market file goes column by column. */
static void write_matrix_market(struct square d, circg_buffer *out)
{
    circg_i_append_format(out, "%%%%MatrixMarket matrix array real general\n%zu %zu\n", d.size,
                          d.size);
    for (size_t i = 0; i < d.size * d.size && !out->arena.failure; i++)
        circg_i_append_format(
            out, "%s\n",
            circg_i_spell_real(d.values[i % d.size * d.size + i / d.size], FILE_DECIMALS).text);
}

static void write_json(struct square d, circg_buffer *out)
{
    circg_i_append_format(out, "{\"model\":\"D\",\"shape\":[%zu,%zu],\n\"rows\":[", d.size, d.size);
    for (size_t row = 0; row < d.size; row++) {
        circg_i_append(out, row > 0 ? ",\n[" : "[");
        write_row(d, row, out);
        circg_i_append(out, "]");
    }
    circg_i_append(out, "]}\n");
}

circg_status circg_slots_write_distances(circg_context *ctx, const circg_slots *slots,
                                         const char *format, circg_buffer **out)
{
    static const struct {
        const char *name;
        void (*write)(struct square d, circg_buffer *out);
    } formats[] = {{"table", write_table},
                   {"csv", write_csv},
                   {"mtx", write_matrix_market},
                   {"json", write_json}};
    REQUIRE(ctx, slots && format && out);
    size_t chosen = 0;
    while (chosen < COUNT_OF(formats) && !circg_i_same_word(format, formats[chosen].name))
        chosen++;
    if (chosen == COUNT_OF(formats))
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT,
                            "D is written as table, csv, mtx or json, not '%s'", format);
    size_t size = 0;
    TRY(circg_slots_counts(ctx, slots, NULL, &size, NULL));
    if (size > MOST_WRITTEN_POSITIONS)
        return circg_i_fail(ctx, CIRCG_ERR_LIMIT,
                            "D is written for at most %d positions, and here are %zu",
                            MOST_WRITTEN_POSITIONS, size);
    circg_buffer *buffer = NULL;
    TRY(circg_i_buffer_new(ctx, &buffer));
    double *values = ARRAY(&buffer->arena, double, size *size);
    circg_status status =
        values ? circg_slots_distances(ctx, slots, values, size * size) : CIRCG_OK;
    if (values && status == CIRCG_OK)
        formats[chosen].write((struct square){values, size}, buffer);
    circg_i_deallocate(&buffer->arena, values);
    return circg_i_buffer_finish(ctx, buffer, status, out);
}
