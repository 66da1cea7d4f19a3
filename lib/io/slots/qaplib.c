/* QAPLIB's problems: the size n, then two matrices of n by n numbers, in any layout. */
#include "core/number.h"
#include "io/encoding.h"
#include "io/lines.h"
#include "place/slots/slots.h"

enum { LARGEST_SIZE = 4096 };

struct words {
    struct lines lines;
    struct span line;
};

static bool next_word(struct words *words, struct span *word)
{
    while (!circg_i_next_word(&words->line, word))
        if (!circg_i_next_line(&words->lines, &words->line))
            return false;
    return true;
}

static size_t count_on_line(struct span line)
{
    size_t count = 0;
    for (struct span word; circg_i_next_word(&line, &word);)
        count++;
    return count;
}

static circg_status count_words(circg_context *ctx, const struct source *source, struct words words,
                                size_t *count, size_t *last_line)
{
    for (struct span word; next_word(&words, &word); ++*count) {
        *last_line = words.lines.number;
        TRY(circg_i_poll_reading(ctx, *count + 1, (size_t)(word.at - source->text),
                                 source->text_size));
    }
    return CIRCG_OK;
}

/* Leaves `words` at the first matrix. */
static circg_status read_size(circg_context *ctx, const struct source *source, struct words *words,
                              size_t *size)
{
    struct span word;
    int64_t stated = 0;
    if (!next_word(words, &word) || !circg_i_parse_integer(word.at, word.length, &stated) ||
        stated < 1 || stated > INT32_MAX)
        return circg_i_fail(ctx, CIRCG_ERR_UNSUPPORTED,
                            "%s: not a QAPLIB file, which starts with its size", source->name);
    size_t on_first_line = count_on_line(words->line);
    size_t first_line = words->lines.number;
    size_t last_line = first_line;
    size_t count = 0;
    TRY(count_words(ctx, source, *words, &count, &last_line));
    uint64_t needed = 2 * (uint64_t)stated * (uint64_t)stated;
    bool named_so = circg_i_ends_with(source->name, ".dat");
    /* Some copies have the best known cost after the size. Elsewhere, two numbers open a netlist.
     */
    if (named_so && on_first_line <= 2 && count == needed + on_first_line) {
        count -= on_first_line;
        words->line.length = 0;
    }
    if (!named_so && on_first_line > 0 && (count != needed || on_first_line <= 2))
        return circg_i_fail(ctx, CIRCG_ERR_UNSUPPORTED,
                            "%s:%zu: not a QAPLIB file, whose first line has only its size",
                            source->name, first_line);
    if (stated > LARGEST_SIZE)
        return circg_i_fail(ctx, CIRCG_ERR_LIMIT, "%s:%zu: the size %lld is above the limit of %d",
                            source->name, first_line, (long long)stated, LARGEST_SIZE);
    if (count != needed)
        return circg_i_fail(
            ctx, CIRCG_ERR_INPUT,
            "%s:%zu: a QAPLIB problem of size %lld has %llu numbers after its size, "
            "but the file has %zu",
            source->name, last_line, (long long)stated, (unsigned long long)needed, count);
    *size = (size_t)stated;
    return CIRCG_OK;
}

static circg_status read_problem(circg_context *ctx, struct arena *arena,
                                 const struct source *source, circg_slots **slots)
{
    struct words words = {.lines = {.rest = source->text}, .line = {source->text, 0}};
    size_t size = 0;
    TRY(read_size(ctx, source, &words, &size));
    size_t cells = size * size;
    double *numbers = ARRAY(arena, double, 2 * cells);
    TRY(circg_i_arena_status(ctx, arena));
    struct span word;
    for (size_t i = 0; next_word(&words, &word); i++) {
        if (!circg_i_parse_real(word.at, word.length, &numbers[i]) || numbers[i] < 0 ||
            numbers[i] > LARGEST_TIE)
            return circg_i_fail(ctx, CIRCG_ERR_INPUT,
                                "%s:%zu: '%.*s' is not a number from 0 to 10^15", source->name,
                                words.lines.number, SPAN_IN_MESSAGE(word));
        TRY(circg_i_poll_reading(ctx, i + 1, i, 2 * cells));
    }
    TRY(circg_slots_from_ties(ctx, numbers, size, slots));
    return circg_slots_set_distances(ctx, *slots, numbers + cells, size);
}

/* `status` is that of taking in the source. Closes the arena. */
static circg_status finish_reading(circg_context *ctx, struct arena *arena, circg_status status,
                                   const struct source *source, circg_slots **out)
{
    circg_slots *slots = NULL;
    if (status == CIRCG_OK)
        status = read_problem(ctx, arena, source, &slots);
    if (status == CIRCG_OK)
        *out = slots;
    else
        circg_slots_free(slots);
    circg_i_arena_close(arena);
    return status;
}

circg_status circg_slots_read(circg_context *ctx, const char *path, circg_slots **out)
{
    REQUIRE(ctx, path && out);
    struct arena arena = circg_i_arena_open_cancelable(ctx);
    struct source source;
    circg_status status = circg_i_source_from_file(ctx, &arena, path, &source);
    return finish_reading(ctx, &arena, status, &source, out);
}

circg_status circg_slots_read_bytes(circg_context *ctx, const char *bytes, size_t size,
                                    const char *name, circg_slots **out)
{
    REQUIRE(ctx, (bytes || size == 0) && out);
    struct arena arena = circg_i_arena_open_cancelable(ctx);
    struct source source;
    circg_status status = circg_i_source_from_bytes(ctx, &arena, bytes, size, name, &source);
    return finish_reading(ctx, &arena, status, &source, out);
}
