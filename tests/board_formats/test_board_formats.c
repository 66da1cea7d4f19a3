/* What needs C or the sanitizers. The Python tests beside this file check the values. */
#include "board/board.h"
#include "core/file.h"
#include "support/support.h"

#include <string.h>

static const char *const samples[] = {
    "tests/data/boards/three-parts.brd", "tests/data/boards/three-parts.xml",
    "tests/data/boards/three-parts.dsn", "tests/data/boards/three-parts.fst",
    "tests/data/boards/modules.sch"};

struct sample {
    char *bytes;
    size_t size;
};

/* A session can carry only those of a Specctra design. */
static circg_status remove_tracks(circg_context *ctx, const circg_board *board,
                                  circg_placement *placement)
{
    for (uint32_t i = 0; i < board->copper.count; i++)
        if (board->copper.at[i].kind != CIRCG_COPPER_DRAWING)
            TRY(circg_placement_add_edit(
                ctx, placement, &(circg_edit){.kind = CIRCG_EDIT_REMOVE_TRACK, .index = i}));
    return CIRCG_OK;
}

static circg_status move_and_write(circg_context *ctx, const circg_design *design,
                                   const circg_board *board)
{
    const char *own_format = NULL;
    TRY(circg_design_format(ctx, design, &own_format));
    bool patches = strcmp(own_format, "eagle-board") == 0;
    const char *const formats[] = {"specctra-session", "pick-and-place", own_format};
    const circg_pose pose = {.at = {5 * CIRCG_MM, -7 * CIRCG_MM}, .angle = 30, .side = CIRCG_BACK};
    circg_placement *placement = NULL;
    circg_options *options = NULL;
    circg_status status = circg_placement_new(ctx, board, &placement);
    if (status == CIRCG_OK)
        status = circg_placement_set_pose(ctx, placement, 0, &pose);
    if (status == CIRCG_OK && strcmp(own_format, "specctra-design") != 0)
        status = remove_tracks(ctx, board, placement);
    if (status == CIRCG_OK)
        status = circg_options_new(ctx, &options);
    for (size_t i = 0; i < 2U + patches && status == CIRCG_OK; i++) {
        circg_buffer *written = NULL;
        status = circg_options_set_text(ctx, options, "format", formats[i]);
        if (status == CIRCG_OK)
            status = circg_design_write(ctx, design, placement, options, &written);
        circg_buffer_free(written);
    }
    circg_options_free(options);
    circg_placement_free(placement);
    return status;
}

static circg_status read_and_write(circg_context *ctx, void *payload)
{
    const struct sample *sample = payload;
    circg_design *design = NULL;
    const circg_board *board = NULL;
    TRY(circg_design_read_bytes(ctx, sample->bytes, sample->size, "sample", NULL, &design));
    circg_status status = circg_design_board(ctx, design, &board);
    if (status == CIRCG_OK && board)
        status = move_and_write(ctx, design, board);
    circg_design_free(design);
    return status;
}

static struct sample load(circg_context *ctx, const char *path)
{
    struct sample sample;
    assert_ok(ctx,
              circg_i_read_file(ctx, &ctx->arena, source_path(path), &sample.bytes, &sample.size));
    return sample;
}

static void each_format_survives_any_failed_allocation(void **state)
{
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        struct sample sample = load(*state, samples[i]);
        assert_ok(*state, read_and_write(*state, &sample));
        survive_each_allocation_failure(read_and_write, &sample);
    }
}

static void a_file_with_one_wrong_byte_reads_or_is_refused_by_name(void **state)
{
    static const char typos[] = "0 9-x\"e";
    circg_context *ctx = *state;
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        struct sample sample = load(ctx, samples[i]);
        for (size_t at = 0; at < sample.size; at += 5) {
            char right = sample.bytes[at];
            sample.bytes[at] = typos[at % strlen(typos)];
            if (read_and_write(ctx, &sample) != CIRCG_OK &&
                !strstr(circg_context_error(ctx), "spell"))
                assert_memory_equal(circg_context_error(ctx), "sample:", strlen("sample:"));
            sample.bytes[at] = right;
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(each_format_survives_any_failed_allocation),
        TEST(a_file_with_one_wrong_byte_reads_or_is_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
