/* Every public function refuses a NULL, an index out of range and a wrong length. It then leaves a
 * message and its outputs alone, and the valid call still works. */
#include "arguments/cases.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *fault_of(const struct function_case *function, size_t number,
                            struct world *world)
{
    const struct variant *variant = &function->variants[number];
    struct outputs before;
    memset(&before, 0xA5, sizeof before);
    struct outputs outputs = before;
    circg_context_clear(world->context);
    circg_status status = function->call(world, &outputs, number);
    const char *message = circg_context_error(world->context);
    if (!(variant->statuses & 1U << status))
        return status == CIRCG_OK ? "it was accepted" : message;
    if (status == CIRCG_OK)
        return NULL;
    if (memcmp(&outputs, &before, sizeof before) != 0)
        return "an output was changed";
    bool had_context = function->leaves_message && strcmp(variant->change, "ctx = NULL") != 0;
    return had_context && *message == '\0' ? "it left no message" : NULL;
}

static void try_each_variant(void **state)
{
    const struct function_case *function = *state;
    struct world world;
    open_world(&world, function->name);
    size_t faults = 0;
    for (size_t i = 0; i < function->variant_count; i++) {
        const char *fault = fault_of(function, i, &world);
        if (fault)
            fprintf(stderr, "%s, %s: %s\n", function->name, function->variants[i].change, fault);
        faults += fault != NULL;
        bool may_have_changed = fault || function->variants[i].statuses & 1U << CIRCG_OK;
        if (may_have_changed && i + 1 < function->variant_count) {
            close_world(&world);
            open_world(&world, function->name);
        }
    }
    close_world(&world);
    remove(OUTPUT_PATH);
    assert_int_equal(faults, 0);
}

int main(void)
{
    struct CMUnitTest *tests = calloc(function_case_count, sizeof *tests);
    if (!tests)
        return 1;
    for (size_t i = 0; i < function_case_count; i++)
        tests[i] = (struct CMUnitTest){.name = function_cases[i].name,
                                       .test_func = try_each_variant,
                                       .initial_state = (void *)&function_cases[i]};
    int failures = _cmocka_run_group_tests("arguments", tests, function_case_count, NULL, NULL);
    free(tests);
    return failures;
}
