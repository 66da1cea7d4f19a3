/* Contexts on several threads that share their inputs. CI also runs this under
 * ThreadSanitizer. */
#include "core/threads.h"
#include "guest/calls.h"
#include "support/support.h"

#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

/* The stack that docs/embedding.md asks of a host's threads. Sanitizers need more. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
enum { STACK_SIZE = 4 << 20 };
#else
enum { STACK_SIZE = 256 << 10 };
#endif

enum guest_kind { ALONE, WITH_WORKERS, CANCELED, SHORT_OF_MEMORY, GUEST_COUNT };

struct guest {
    pthread_t thread;
    const struct request *request;
    circg_context *ctx;
    atomic_long allocations;
    long failing_allocation; /* Counted from 1; 0 for none. */
    atomic_long live_blocks;
    circg_status status;
    struct holdings made;
};

static size_t faults;

/* The counters order nothing, or they would hide races from the sanitizer. */
static void *allocate(void *payload, void *block, size_t size)
{
    struct guest *guest = payload;
    if (size == 0) {
        atomic_fetch_sub_explicit(&guest->live_blocks, 1, memory_order_relaxed);
        free(block);
        return NULL;
    }
    if (atomic_fetch_add_explicit(&guest->allocations, 1, memory_order_relaxed) + 1 ==
        guest->failing_allocation)
        return NULL;
    atomic_fetch_add_explicit(&guest->live_blocks, block == NULL, memory_order_relaxed);
    return realloc(block, size);
}

static void *make_call(void *argument)
{
    struct guest *guest = argument;
    guest->status = guest->request->call->run(guest->ctx, guest->request, &guest->made);
    return NULL;
}

static void start(struct guest *guest, const struct request *request, uint32_t threads,
                  long failing_allocation)
{
    guest->request = request;
    must(NULL, circg_context_new_with_allocator(allocate, guest, &guest->ctx));
    must(guest->ctx, circg_context_set_threads(guest->ctx, threads));
    guest->allocations = 0;
    guest->failing_allocation = failing_allocation;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    assert_int_equal(pthread_create(&guest->thread, &attributes, make_call, guest), 0);
    pthread_attr_destroy(&attributes);
}

static const char *fault_of(const struct guest *guest, enum guest_kind kind, uint64_t digest)
{
    if (kind == CANCELED)
        return fault_of_stopped_call(guest->request, guest->status, &guest->made,
                                     CIRCG_STOP_CANCELED, digest);
    if (kind == SHORT_OF_MEMORY && guest->status == CIRCG_ERR_NOMEM)
        return NULL;
    if (guest->status != CIRCG_OK)
        return circg_context_error(guest->ctx);
    return digest_of(&guest->made) == digest ? NULL : "the result depends on the threads";
}

static void call_side_by_side(const struct request *request)
{
    struct guest guests[GUEST_COUNT] = {0};
    start(&guests[ALONE], request, 1, 0);
    start(&guests[WITH_WORKERS], request, 3, 0);
    start(&guests[CANCELED], request, 3, 0);
    while (atomic_load_explicit(&guests[ALONE].allocations, memory_order_relaxed) == 0)
        sched_yield();
    circg_context_cancel(guests[CANCELED].ctx);
    pthread_join(guests[ALONE].thread, NULL);
    start(&guests[SHORT_OF_MEMORY], request, 3, guests[ALONE].allocations * 2 / 3);
    const uint64_t digest = digest_of(&guests[ALONE].made);
    for (enum guest_kind kind = ALONE; kind < GUEST_COUNT; kind++) {
        struct guest *guest = &guests[kind];
        if (kind != ALONE)
            pthread_join(guest->thread, NULL);
        const char *fault = fault_of(guest, kind, digest);
        if (fault)
            fprintf(stderr, "%s: %s\n", request->call->name, fault);
        circg_context_free(guest->ctx);
        release_holdings(&guest->made);
        faults += fault || guest->live_blocks != 0;
    }
}

static void threads_that_share_their_inputs_get_one_result(void **state)
{
    (void)state;
    walk_long_calls(NULL, call_side_by_side);
    assert_int_equal(faults, 0);
}

struct signal_survey {
    pthread_barrier_t both_at_work;
    int blocks_interrupts[2];
};

static void look_at_mask(void *job, size_t task, unsigned worker)
{
    (void)task;
    struct signal_survey *survey = job;
    sigset_t mask;
    pthread_sigmask(SIG_BLOCK, NULL, &mask);
    survey->blocks_interrupts[worker] = sigismember(&mask, SIGINT);
    pthread_barrier_wait(&survey->both_at_work);
}

static void the_hosts_signals_go_to_the_hosts_threads(void **state)
{
    struct signal_survey survey;
    pthread_barrier_init(&survey.both_at_work, NULL, 2);
    assert_ok(*state, circg_context_set_threads(*state, 2));
    circg_i_run_tasks(*state, 2, look_at_mask, &survey);
    pthread_barrier_destroy(&survey.both_at_work);
    assert_int_equal(survey.blocks_interrupts[0], 0);
    assert_int_equal(survey.blocks_interrupts[1], 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_that_share_their_inputs_get_one_result),
        TEST(the_hosts_signals_go_to_the_hosts_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
