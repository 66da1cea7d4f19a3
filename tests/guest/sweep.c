#define _GNU_SOURCE /* For _Fork(). */
#include "guest/sweep.h"

#include "core/context.h"
#include "core/names.h"

#include <execinfo.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_FRAMES = 32, STACK_SLOTS = 1 << 16, MOST_DESCRIBED = 5, PATIENCE_SECONDS = 20 };

/* Enough to see past the allocator and the arena, to the library's function and its caller. */
enum { FEW_FRAMES = 6 };

/* Forks are slow under the sanitizer. */
#ifdef __SANITIZE_ADDRESS__
enum { THOROUGH = false, STRIDE = 4 };
#else
enum { THOROUGH = true, STRIDE = 1 };
#endif

struct sweeper {
    const struct request *request;
    enum mishap mishap;
    circg_context *ctx;
    bool takes_every_point;
    bool in_call;
    bool disturbed; /* This is a child. */
    void *frames[MOST_FRAMES];
    int frame_count;
    long live_blocks;
    size_t points;
    size_t faults;
};

static bool is_new(uint64_t key)
{
    static uint64_t seen[STACK_SLOTS];
    size_t slot = key % STACK_SLOTS;
    while (seen[slot] != 0 && seen[slot] != key)
        slot = (slot + 1) % STACK_SLOTS;
    bool was_seen = seen[slot] == key;
    seen[slot] = key;
    return !was_seen;
}

static bool is_due(struct sweeper *sweeper, uint64_t stage)
{
    bool whole_stack = THOROUGH && sweeper->mishap == ONE_ALLOCATION_FAILS &&
                       !(sweeper->request->call->traits & COMPOSITE);
    sweeper->frame_count = backtrace(sweeper->frames, whole_stack ? MOST_FRAMES : FEW_FRAMES);
    const uint64_t facts[] = {
        circg_i_hash_bytes(sweeper->frames, (size_t)sweeper->frame_count * sizeof(void *)),
        sweeper->mishap, stage};
    static size_t new_points;
    return sweeper->takes_every_point ||
           (is_new(circg_i_hash_bytes(facts, sizeof facts)) && new_points++ % STRIDE == 0);
}

/* True in the child. The parent waits for it, and gets its wait status. */
static bool branch_off(int *outcome)
{
    enum { MOST_DESCRIPTORS = 10 };
    /* The two share their positions in open files. */
    off_t positions[MOST_DESCRIPTORS];
    for (int file = STDERR_FILENO + 1; file < MOST_DESCRIPTORS; file++)
        positions[file] = lseek(file, 0, SEEK_CUR);
    pid_t child = _Fork();
    if (child == 0)
        return true;
    if (child < 0 || waitpid(child, outcome, 0) != child)
        *outcome = -1;
    for (int file = STDERR_FILENO + 1; file < MOST_DESCRIPTORS; file++)
        if (positions[file] >= 0)
            lseek(file, positions[file], SEEK_SET);
    return false;
}

static void show_hang(int signal_number)
{
    void *frames[MOST_FRAMES];
    /* NOLINTNEXTLINE(bugprone-signal-handler): the process is lost anyway. */
    backtrace_symbols_fd(frames, backtrace(frames, MOST_FRAMES), STDERR_FILENO);
    _exit(signal_number);
}

/* True in the child. */
static bool branch(struct sweeper *sweeper, uint64_t stage)
{
    if (!sweeper->in_call || sweeper->disturbed || !is_due(sweeper, stage))
        return false;
    sweeper->points++;
    int outcome = 0;
    if (branch_off(&outcome)) {
        signal(SIGSEGV, SIG_DFL); /* CMocka's handler would go on to the next test. */
        setrlimit(RLIMIT_CPU, &(struct rlimit){PATIENCE_SECONDS, PATIENCE_SECONDS + 1});
        signal(SIGXCPU, show_hang);
        sweeper->disturbed = true;
        return true;
    }
    if (outcome != 0 && sweeper->faults++ < MOST_DESCRIBED) {
        fprintf(stderr, "%s: wait status %d at point %zu:\n", sweeper->request->call->name, outcome,
                sweeper->points);
        backtrace_symbols_fd(sweeper->frames, sweeper->frame_count, STDERR_FILENO);
    }
    return false;
}

static bool refuses_allocation(struct sweeper *sweeper)
{
    bool begins = branch(sweeper, 0);
    if (begins && sweeper->mishap == HOST_CANCELS)
        circg_context_cancel(sweeper->ctx);
    if (begins && sweeper->mishap == MEMORY_LIMIT_IS_MET)
        circg_context_set_limit(sweeper->ctx, CIRCG_LIMIT_MEMORY,
                                sweeper->ctx->arena.heap->bytes_in_use);
    if (sweeper->mishap == ALL_ALLOCATIONS_FAIL)
        return sweeper->disturbed && sweeper->in_call;
    return begins && sweeper->mishap == ONE_ALLOCATION_FAILS;
}

static void *allocate(void *payload, void *block, size_t size)
{
    struct sweeper *sweeper = payload;
    if (size == 0) {
        sweeper->live_blocks--;
        free(block);
        return NULL;
    }
    if (refuses_allocation(sweeper))
        return NULL;
    sweeper->live_blocks += block == NULL;
    return realloc(block, size);
}

/* What a canceled search gives depends on the call, and on how far it has come. */
static int32_t hear_progress(void *payload, const char *stage, uint64_t done, uint64_t total)
{
    struct sweeper *sweeper = payload;
    const uint64_t facts[] = {(uintptr_t)sweeper->request->call, (uintptr_t)stage,
                              total > 0 && done < total ? 8 * done / total : 8};
    return sweeper->mishap == HOST_CANCELS &&
           branch(sweeper, circg_i_hash_bytes(facts, sizeof facts));
}

static const char *fault_of_outcome(const struct sweeper *sweeper, circg_status status,
                                    const struct holdings *made, uint64_t undisturbed_digest)
{
    const char *message = circg_context_error(sweeper->ctx);
    if (status != CIRCG_OK && !*message)
        return "the failure has no message";
    if (sweeper->mishap == HOST_CANCELS)
        return fault_of_stopped_call(sweeper->request, status, made, CIRCG_STOP_CANCELED,
                                     undisturbed_digest);
    if (status == CIRCG_OK)
        return digest_of(made) == undisturbed_digest ? NULL : "success, with another result";
    bool is_limit = sweeper->mishap == MEMORY_LIMIT_IS_MET;
    if (status != (is_limit ? CIRCG_ERR_LIMIT : CIRCG_ERR_NOMEM))
        return "the status is wrong";
    return strstr(message, "memory") ? NULL : "the message does not name the cause";
}

static bool still_works(circg_context *ctx)
{
    static const char netlist[] = "2 3\n1 2\n2 3\n";
    circg_design *design = NULL;
    must(ctx, circg_context_clear(ctx));
    must(ctx, circg_context_set_limit(ctx, CIRCG_LIMIT_MEMORY, UINT64_MAX));
    circg_status status =
        circg_design_read_bytes(ctx, netlist, sizeof netlist - 1, NULL, NULL, &design);
    circg_design_free(design);
    return status == CIRCG_OK;
}

/* Frees the context and what was made. */
static bool ends_well(struct sweeper *sweeper, circg_status status, struct holdings *made,
                      uint64_t undisturbed_digest)
{
    const char *name = sweeper->request->call->name;
    const char *fault = fault_of_outcome(sweeper, status, made, undisturbed_digest);
    if (fault && sweeper->faults < MOST_DESCRIBED)
        fprintf(stderr, "%s: %s (%s: %s)\n", name, fault, circg_status_name(status),
                circg_context_error(sweeper->ctx));
    release_holdings(made);
    bool works = still_works(sweeper->ctx);
    circg_context_free(sweeper->ctx);
    if (!works || sweeper->live_blocks != 0)
        fprintf(stderr, "%s: %s\n", name, works ? "memory leaks" : "the context is broken");
    return !fault && works && sweeper->live_blocks == 0;
}

size_t sweep(const struct request *request, enum mishap mishap)
{
    const uint64_t undisturbed_digest = digest_of_call(request, 1);
    struct sweeper sweeper = {
        .request = request, .mishap = mishap, .takes_every_point = getenv("EVERY_POINT") != NULL};
    must(NULL, circg_context_new_with_allocator(allocate, &sweeper, &sweeper.ctx));
    must(sweeper.ctx, circg_context_set_threads(sweeper.ctx, 1));
    must(sweeper.ctx, circg_context_set_progress(sweeper.ctx, hear_progress, &sweeper));
    struct holdings made = {0};
    still_works(sweeper.ctx); /* Binds the symbols once, and not in each child. */
    sweeper.in_call = true;
    circg_status status = request->call->run(sweeper.ctx, request, &made);
    sweeper.in_call = false;
    bool well = ends_well(&sweeper, status, &made, undisturbed_digest);
    if (sweeper.disturbed)
        _exit(!well);
    printf("# %s: %zu points\n", request->call->name, sweeper.points);
    fflush(stdout);
    return sweeper.faults + !well;
}
