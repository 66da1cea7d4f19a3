#include "support/support.h"

#include "core/buffer.h"
#include "core/number.h"
#include "core/options.h"
#include "core/random.h"
#include "core/sort.h"
#include "core/text.h"
#include "core/threads.h"

#include <stdlib.h>
#include <string.h>

static void millimeters_survive_spelling_and_parsing(void **state)
{
    (void)state;
    struct random random = circg_i_random_stream(1, 0);
    for (int i = 0; i < 10000; i++) {
        int64_t length = (int64_t)circg_i_random_bits(&random) >> (8 + i % 50);
        struct spelled_number spelled = circg_i_spell_mm(length);
        int64_t parsed = 0;
        double real = 0;
        assert_true(circg_i_parse_scaled(spelled.text, strlen(spelled.text), 6, &parsed));
        assert_int_equal(parsed, length);
        assert_true(circg_i_parse_real(spelled.text, strlen(spelled.text), &real));
        assert_true(llabs(length) > INT64_C(1) << 53 || real == strtod(spelled.text, NULL));
    }
    assert_string_equal(circg_i_spell_mm(-1500000).text, "-1.5");
    assert_string_equal(circg_i_spell_real(100, 0).text, "100");
}

static void what_is_not_a_number_is_refused(void **state)
{
    (void)state;
    const char *words[] = {"", "-", ".", ".1uF", "1.2.3", "1e", "nan", "1e999", "1,5"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        double real = 0;
        int64_t scaled = 0;
        assert_false(circg_i_parse_real(words[i], strlen(words[i]), &real));
        assert_false(circg_i_parse_scaled(words[i], strlen(words[i]), 6, &scaled));
    }
}

static void globs_match_as_the_shell_does(void **state)
{
    (void)state;
    assert_true(circg_i_glob_matches("R*", "R12"));
    assert_true(circg_i_glob_matches("*[1-3]?", "LED27"));
    assert_true(circg_i_glob_matches("REF\\*\\*", "REF**"));
    assert_false(circg_i_glob_matches("R[!0-9]*", "R12"));
    assert_false(circg_i_glob_matches("R?", "R"));
    assert_true(circg_i_compare_naturally("R2", "R10") < 0);
}

static void an_unknown_option_suggests_the_nearest(void **state)
{
    circg_context *ctx = *state;
    circg_options *options = NULL;
    double grid = 0;
    const struct option known[] = {{.key = "grid", .real = &grid, .most = 10}};
    struct search search;
    assert_ok(ctx, circg_options_new(ctx, &options));
    assert_ok(ctx, circg_options_set_text(ctx, options, "grid", "0.25"));
    assert_ok(ctx, circg_options_set_integer(ctx, options, "seed", 7));
    assert_ok(ctx, circg_i_read_options(ctx, options, known, 1, &search));
    assert_true(grid == 0.25 && search.seed == 7);
    assert_ok(ctx, circg_options_set_real(ctx, options, "grid", 11));
    assert_fails(ctx, circg_i_read_options(ctx, options, known, 1, &search), CIRCG_ERR_ARGUMENT,
                 "from 0 to 10");
    assert_ok(ctx, circg_options_set_text(ctx, options, "efort", "fast"));
    assert_fails(ctx, circg_i_read_options(ctx, options, known, 1, &search), CIRCG_ERR_ARGUMENT,
                 "did you mean 'effort'");
    circg_options_free(options);
}

static void the_memory_limit_refuses_and_recovers(void **state)
{
    circg_context *ctx = *state;
    assert_ok(ctx, circg_context_set_limit(ctx, CIRCG_LIMIT_MEMORY, 100000));
    struct arena arena = circg_i_arena_open(ctx);
    char *first = ARRAY(&arena, char, 60000);
    assert_null(ARRAY(&arena, char, 60000));
    assert_fails(ctx, circg_i_arena_take_status(ctx, &arena), CIRCG_ERR_LIMIT, "100000 bytes");
    circg_i_deallocate(&arena, first);
    assert_non_null(ARRAY(&arena, char, 60000));
    circg_i_arena_close(&arena);
}

static void sorting_keeps_the_order_of_equal_keys(void **state)
{
    struct arena arena = circg_i_arena_open(*state);
    const double keys[] = {2, 1, 2, 0, 1};
    const uint32_t expected[] = {3, 1, 4, 0, 2};
    uint32_t *items = circg_i_sequence(&arena, 5);
    assert_true(circg_i_sort_by_key(&arena, items, 5, keys));
    assert_memory_equal(items, expected, sizeof expected);
    circg_i_arena_close(&arena);
}

static void count_visit(void *job, size_t task, unsigned worker)
{
    (void)worker;
    ((int *)job)[task]++;
}

static void each_task_runs_once(void **state)
{
    int visits[500] = {0};
    assert_ok(*state, circg_context_set_threads(*state, 8));
    circg_i_run_tasks(*state, COUNT_OF(visits), count_visit, visits);
    for (size_t i = 0; i < COUNT_OF(visits); i++)
        assert_int_equal(visits[i], 1);
}

static void users_text_stays_text(void **state)
{
    circg_buffer *buffer = NULL;
    assert_ok(*state, circg_i_buffer_new(*state, &buffer));
    circg_i_append_xml(buffer, "<a\"&\xFF");
    circg_i_append_json(buffer, "</b>\n\"");
    circg_i_append_csv(buffer, "=1,\"2\"");
    assert_string_equal(buffer->bytes.at, "&lt;a&#34;&amp;\xEF\xBF\xBD"
                                          "\"\\u003c/b>\\u000a\\\"\""
                                          "\"'=1,\"\"2\"\"\"");
    assert_fails(*state, circg_buffer_save(*state, buffer, source_path("no/such/folder")),
                 CIRCG_ERR_IO, "no/such/folder: cannot write");
    circg_buffer_free(buffer);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(millimeters_survive_spelling_and_parsing),
        TEST(what_is_not_a_number_is_refused),
        TEST(globs_match_as_the_shell_does),
        TEST(an_unknown_option_suggests_the_nearest),
        TEST(the_memory_limit_refuses_and_recovers),
        TEST(sorting_keeps_the_order_of_equal_keys),
        TEST(each_task_runs_once),
        TEST(users_text_stays_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
