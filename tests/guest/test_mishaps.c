/* Each long call when memory runs out, and when it is stopped. */
#include "guest/sweep.h"
#include "support/support.h"

#include <stdio.h>

static enum mishap mishap;
static size_t faults;

static void note_fault(const struct request *request, const char *fault)
{
    if (fault)
        fprintf(stderr, "%s: %s\n", request->call->name, fault);
    faults += fault != NULL;
}

static void expect_no_fault(void (*visit)(const struct request *request))
{
    faults = 0;
    walk_long_calls(NULL, visit);
    assert_int_equal(faults, 0);
}

static void sweep_one(const struct request *request)
{
    faults += sweep(request, mishap);
}

static void any_failed_allocation_is_an_error_that_harms_nothing(void **state)
{
    (void)state;
    mishap = ONE_ALLOCATION_FAILS;
    expect_no_fault(sweep_one);
}

/* These two take much the same paths, and forks are slow under the sanitizer. */
#ifndef __SANITIZE_ADDRESS__
static void memory_that_stays_out_is_an_error_too(void **state)
{
    (void)state;
    mishap = ALL_ALLOCATIONS_FAIL;
    expect_no_fault(sweep_one);
}

static void the_memory_limit_holds_at_any_point(void **state)
{
    (void)state;
    mishap = MEMORY_LIMIT_IS_MET;
    expect_no_fault(sweep_one);
}
#endif

static void a_cancel_at_any_point_gives_canceled_or_a_valid_result(void **state)
{
    (void)state;
    mishap = HOST_CANCELS;
    expect_no_fault(sweep_one);
}

static int32_t cancel_at_once(void *payload, const char *stage, uint64_t done, uint64_t total)
{
    (void)payload, (void)stage, (void)done, (void)total;
    return 1;
}

static void cancel_by_progress(const struct request *request)
{
    circg_context *ctx = new_context(1);
    struct holdings made = {0};
    must(ctx, circg_context_set_progress(ctx, cancel_at_once, NULL));
    circg_status status = request->call->run(ctx, request, &made);
    if (status != CIRCG_ERR_CANCELED && stop_of(&made) != CIRCG_STOP_CANCELED &&
        !(request->call->traits & BRIEF))
        note_fault(request, "it reports no progress, or goes on when it is told to stop");
    release_holdings(&made);
    circg_context_free(ctx);
}

static void each_long_call_reports_progress_and_stops_when_told(void **state)
{
    (void)state;
    expect_no_fault(cancel_by_progress);
}

static void run_out_of_time(const struct request *request)
{
    if (!(request->call->traits & SEARCH))
        return;
    circg_context *ctx = new_context(1);
    struct holdings made = {0};
    struct request hurried = *request;
    hurried.options = options_of(ctx, request->call);
    must(ctx, circg_options_set_real(ctx, hurried.options, "time_limit", 1e-9));
    circg_status status = request->call->run(ctx, &hurried, &made);
    note_fault(request, fault_of_stopped_call(request, status, &made, CIRCG_STOP_TIME_LIMIT,
                                              digest_of_call(request, 1)));
    release_holdings(&made);
    circg_options_free(hurried.options);
    circg_context_free(ctx);
}

static void a_search_that_is_out_of_time_gives_a_valid_result_and_says_why(void **state)
{
    (void)state;
    expect_no_fault(run_out_of_time);
}

int main(int count, char **arguments)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_failed_allocation_is_an_error_that_harms_nothing),
#ifndef __SANITIZE_ADDRESS__
        cmocka_unit_test(memory_that_stays_out_is_an_error_too),
        cmocka_unit_test(the_memory_limit_holds_at_any_point),
#endif
        cmocka_unit_test(a_cancel_at_any_point_gives_canceled_or_a_valid_result),
        cmocka_unit_test(each_long_call_reports_progress_and_stops_when_told),
        cmocka_unit_test(a_search_that_is_out_of_time_gives_a_valid_result_and_says_why),
    };
    if (count > 1)
        cmocka_set_test_filter(arguments[1]);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
