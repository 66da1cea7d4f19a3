#include "support/support.h"

#include "core/file.h"
#include "core/names.h"
#include "io/patch.h"
#include "io/sexpr.h"

static const struct sexpr *parse(circg_context *ctx, struct arena *arena, const char *text,
                                 enum sexpr_dialect dialect)
{
    const struct source source = {.name = "text", .text = text, .text_size = strlen(text)};
    struct sexpr *root = NULL;
    assert_ok(ctx, circg_i_sexpr_parse(ctx, arena, &source, dialect, &root));
    return root;
}

static void kicad_quotes_have_escapes(void **state)
{
    struct arena arena = circg_i_arena_open(*state);
    const struct sexpr *root = parse(*state, &arena, "(a () (b \"x \\\"(\\\\\" 2) c)", SEXPR_KICAD);
    assert_string_equal(circg_i_sexpr_text(&arena, circg_i_sexpr_value(root, "b")), "x \"(\\");
    assert_null(circg_i_sexpr_head(circg_i_sexpr_child(root, 1)));
    assert_true(circg_i_sexpr_equals(circg_i_sexpr_child(root, 3), "c"));
    assert_null(circg_i_sexpr_child(root, 4));
    circg_i_arena_close(&arena);
}

static void specctra_names_its_quote_and_has_no_escapes(void **state)
{
    struct arena arena = circg_i_arena_open(*state);
    const struct sexpr *root =
        parse(*state, &arena, "(pcb (string_quote $) $c:\\ x\\$ $U 1$-3 0.1\")", SEXPR_SPECCTRA);
    assert_string_equal(circg_i_sexpr_text(&arena, circg_i_sexpr_child(root, 2)), "c:\\ x\\");
    assert_string_equal(circg_i_sexpr_text(&arena, circg_i_sexpr_child(root, 3)), "$U 1$-3");
    assert_string_equal(circg_i_sexpr_text(&arena, circg_i_sexpr_child(root, 4)), "0.1\"");
    circg_i_arena_close(&arena);
}

static void a_patch_sorts_its_replacements_and_drops_those_inside_others(void **state)
{
    circg_context *ctx = *state;
    const char *text = "one\r\n  two\r\nthree";
    struct arena arena = circg_i_arena_open(ctx);
    struct patch patch = {.arena = &arena, .bytes = text, .size = strlen(text)};
    circg_i_patch_replace(&patch, text + 12, 5, "3");
    circg_i_patch_replace(&patch, text + 8, 1, "lost");
    circg_i_patch_replace(&patch, text + 12, 0, "a");
    circg_i_patch_replace(&patch, text + 12, 0, "b");
    circg_i_patch_remove(&patch, text + 7, 3);
    circg_buffer *out = NULL;
    assert_ok(ctx, circg_i_buffer_new(ctx, &out));
    assert_ok(ctx, circg_i_patch_apply(ctx, &patch, out));
    assert_string_equal(out->bytes.at, "one\r\nab3");
    circg_i_patch_replace(&patch, text + 9, 2, "");
    assert_fails(ctx, circg_i_patch_apply(ctx, &patch, out), CIRCG_ERR_INPUT, "overlap");
    circg_buffer_free(out);
    circg_i_arena_close(&arena);
}

/* Flips every part, and makes each kind of edit that the board has something for. */
static circg_status change_everything(circg_context *ctx, const circg_design *design)
{
    static const circg_point corners[] = {{0, 0}, {CIRCG_MM, 0}, {0, CIRCG_MM}};
    const circg_pose pose = {.at = {CIRCG_MM, CIRCG_MM}, .angle = 30, .side = CIRCG_BACK};
    circg_placement *placement = NULL;
    circg_buffer *buffer = NULL;
    circg_status status = circg_placement_new(ctx, design->board, &placement);
    for (uint32_t part = 0; status == CIRCG_OK && part < design->circuit->element_count; part++)
        status = circg_placement_set_pose(ctx, placement, part, &pose);
    for (circg_edit_kind kind = 0; status == CIRCG_OK && kind <= CIRCG_EDIT_DRAW_OUTLINE; kind++) {
        const circg_edit edit = {.kind = kind,
                                 .index = kind == CIRCG_EDIT_REMOVE_TRACK ? 3 : 0,
                                 .pose = pose,
                                 .shape = {.points = corners, .point_count = COUNT_OF(corners)}};
        status = circg_placement_add_edit(ctx, placement, &edit);
        if (status == CIRCG_ERR_ARGUMENT)
            status = CIRCG_OK;
    }
    if (status == CIRCG_OK)
        status = circg_design_write(ctx, design, placement, NULL, &buffer);
    circg_buffer_free(buffer);
    circg_placement_free(placement);
    return status;
}

static circg_status read_and_change(circg_context *ctx, void *relative_path)
{
    circg_design *design = NULL;
    circg_status status = circg_design_read(ctx, source_path(relative_path), NULL, &design);
    if (status == CIRCG_OK)
        status = change_everything(ctx, design);
    circg_design_free(design);
    return status;
}

static char samples[][40] = {"tests/data/kicad/shapes-5.kicad_pcb",
                             "tests/data/kicad/shapes-6.kicad_pcb",
                             "tests/data/kicad/shapes-9.kicad_pcb"};

static void boards_survive_each_allocation_failure(void **state)
{
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        assert_ok(*state, read_and_change(*state, samples[i]));
        survive_each_allocation_failure(read_and_change, samples[i]);
    }
}

/* Blanks one word or list, or spoils one of its bytes, so that most brackets still match. */
static void damage(char *bytes, const char *original, const struct sexpr *node, uint64_t dice)
{
    char *text = bytes + (node->text - original);
    if (dice % 2)
        memset(text, ' ', node->length);
    else
        text[dice / 2 % node->length] = "-09e\"x"[dice / 256 % 6];
}

static void damaged_boards_are_read_or_refused_with_a_place(void **state)
{
    circg_context *ctx = *state;
    struct arena arena = circg_i_arena_open(ctx);
    size_t outcomes[2] = {0};
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        char *original = NULL;
        size_t size = 0;
        assert_ok(ctx, circg_i_read_file(ctx, &arena, source_path(samples[i]), &original, &size));
        const struct sexpr *root = parse(ctx, &arena, original, SEXPR_KICAD);
        char *bytes = ARRAY(&arena, char, size);
        for (const struct sexpr *node = root + 2; node <= circg_i_sexpr_last(root); node++) {
            damage(memcpy(bytes, original, size), original, node,
                   circg_i_hash_bytes(original, (size_t)(node->text - original)));
            circg_design *design = NULL;
            circg_status status = circg_design_read_bytes(ctx, bytes, size, "b", NULL, &design);
            if (status == CIRCG_OK)
                status = change_everything(ctx, design);
            if (status != CIRCG_OK)
                assert_memory_equal(circg_context_error(ctx), "b:", 2);
            outcomes[status == CIRCG_OK]++;
            circg_design_free(design);
        }
    }
    assert_true(outcomes[false] > 100 && outcomes[true] > 100);
    circg_i_arena_close(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(kicad_quotes_have_escapes),
        TEST(specctra_names_its_quote_and_has_no_escapes),
        TEST(a_patch_sorts_its_replacements_and_drops_those_inside_others),
        TEST(boards_survive_each_allocation_failure),
        TEST(damaged_boards_are_read_or_refused_with_a_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
