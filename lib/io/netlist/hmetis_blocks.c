/* hMETIS's partition files and fix files: a block number for each vertex, or -1 for none. */
#include <circgraph/partition.h>

#include "core/number.h"
#include "io/encoding.h"
#include "io/lines.h"

static circg_status parse_blocks(circg_context *ctx, const struct source *source, uint32_t *blocks,
                                 size_t count)
{
    struct lines lines = {.rest = source->text};
    struct span line;
    size_t found = 0;
    while (circg_i_next_line(&lines, &line)) {
        TRY(circg_i_poll_reading(ctx, lines.number, found, count));
        line = circg_i_span_before(line, '%');
        if (line.length == 0)
            continue;
        int64_t block = 0;
        if (!circg_i_parse_integer(line.at, line.length, &block) || block < -1 || block > INT32_MAX)
            return circg_i_bad_input(ctx, source->name, lines.number,
                                     "'%.*s' is neither a block number nor -1",
                                     SPAN_IN_MESSAGE(line));
        if (found == count)
            return circg_i_bad_input(ctx, source->name, lines.number,
                                     "there are more block numbers than the %zu elements", count);
        blocks[found++] = block < 0 ? CIRCG_NONE : (uint32_t)block;
    }
    if (found < count)
        return circg_i_bad_input(
            ctx, source->name, lines.number > 0 ? lines.number : 1,
            "the file ends after %zu block numbers, but there are %zu elements", found, count);
    return CIRCG_OK;
}

static circg_status read_blocks(circg_context *ctx, struct arena *arena, const char *path,
                                uint32_t *blocks, size_t count)
{
    struct source source;
    TRY(circg_i_source_from_file(ctx, arena, path, &source));
    uint32_t *parsed = ARRAY(arena, uint32_t, count);
    TRY(circg_i_arena_status(ctx, arena));
    TRY(parse_blocks(ctx, &source, parsed, count));
    memcpy(blocks, parsed, count * sizeof *blocks);
    return CIRCG_OK;
}

circg_status circg_blocks_read(circg_context *ctx, const char *path, uint32_t *blocks, size_t count)
{
    REQUIRE(ctx, path && (blocks || count == 0));
    struct arena arena = circg_i_arena_open_cancelable(ctx);
    circg_status status = read_blocks(ctx, &arena, path, blocks, count);
    circg_i_arena_close(&arena);
    return status;
}

circg_status circg_blocks_write(circg_context *ctx, const uint32_t *blocks, size_t count,
                                circg_buffer **out)
{
    REQUIRE(ctx, (blocks || count == 0) && count < CIRCG_NONE && out);
    circg_buffer *buffer = NULL;
    TRY(circg_i_progress(ctx, "writing", 0, 1));
    TRY(circg_i_buffer_new(ctx, &buffer));
    for (size_t i = 0; i < count; i++)
        circg_i_append_format(buffer, "%lld\n", blocks[i] == CIRCG_NONE ? -1LL : blocks[i]);
    return circg_i_buffer_finish(ctx, buffer, CIRCG_OK, out);
}
