/* For tests/bench/canceling.py: how long each long call goes on after a cancel, on the files in a
 * folder. The linker sends the library's polls through here, where they are only counted; a timer
 * looks at the count, so that polling stays as cheap as it is for any host. */
#include "core/context.h"
#include "guest/calls.h"

#include <execinfo.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

#define SLOW_SECONDS 0.04

enum { TICK_MICROSECONDS = 2000, MOST_FRAMES = 14 };

static struct trial {
    circg_context *ctx;
    uint64_t polls;
    uint64_t cancel_after; /* So many polls. */
    double started;
    double canceled; /* 0 until then. */
    uint64_t polls_at_tick;
    double quiet_since;
    double stack_shown;
    double longest_gap;
    uint64_t polls_before_gap;
} volatile trial;

static double longest_watch;
static bool shows_stacks;

static double cpu_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void cancel(void)
{
    trial.canceled = cpu_seconds();
    circg_context_cancel(trial.ctx);
}

static void count_poll(void)
{
    if (++trial.polls == trial.cancel_after && trial.canceled == 0)
        cancel();
}

bool __real_circg_i_canceled(const circg_context *ctx);
bool __wrap_circg_i_canceled(const circg_context *ctx);
circg_status __real_circg_i_progress(circg_context *ctx, const char *stage, uint64_t done,
                                     uint64_t total);
circg_status __wrap_circg_i_progress(circg_context *ctx, const char *stage, uint64_t done,
                                     uint64_t total);

bool __wrap_circg_i_canceled(const circg_context *ctx)
{
    bool canceled = __real_circg_i_canceled(ctx);
    count_poll();
    return canceled;
}

circg_status __wrap_circg_i_progress(circg_context *ctx, const char *stage, uint64_t done,
                                     uint64_t total)
{
    circg_status status = __real_circg_i_progress(ctx, stage, done, total);
    count_poll();
    return status;
}

static void show_stack(double now)
{
    void *frames[MOST_FRAMES];
    trial.stack_shown = now;
    backtrace_symbols_fd(frames, backtrace(frames, MOST_FRAMES), STDERR_FILENO);
}

static void on_tick(int signal_number)
{
    (void)signal_number;
    double now = cpu_seconds();
    if (trial.canceled == 0 && now - trial.quiet_since > trial.longest_gap) {
        trial.longest_gap = now - trial.quiet_since;
        trial.polls_before_gap = trial.polls_at_tick;
    }
    if (trial.canceled == 0 && trial.polls != trial.polls_at_tick) {
        trial.polls_at_tick = trial.polls;
        trial.quiet_since = now;
    }
    if (trial.canceled == 0 && now - trial.started > longest_watch)
        cancel();
    double waiting_since = trial.canceled > 0 ? trial.canceled : trial.quiet_since;
    if (shows_stacks && now - fmax(waiting_since, trial.stack_shown) > SLOW_SECONDS)
        show_stack(now);
}

static void set_timer(long microseconds)
{
    setitimer(ITIMER_PROF, &(struct itimerval){{0, microseconds}, {0, microseconds}}, NULL);
}

/* Gives the response, or 0 if the call ended before the cancel. */
static double respond(const struct request *request, uint64_t cancel_after)
{
    struct holdings made = {0};
    circg_context *ctx = new_context(1);
    double now = cpu_seconds();
    trial = (struct trial){
        .ctx = ctx, .cancel_after = cancel_after, .started = now, .quiet_since = now};
    if (cancel_after == 0)
        cancel();
    set_timer(TICK_MICROSECONDS);
    circg_status status = request->call->run(ctx, request, &made);
    set_timer(0);
    double response = trial.canceled > 0 ? cpu_seconds() - trial.canceled : 0;
    if (status != CIRCG_ERR_CANCELED)
        must(ctx, status);
    release_holdings(&made);
    circg_context_free(ctx);
    return response;
}

static void measure_call(const struct request *request)
{
    double slowest = respond(request, UINT64_MAX);
    const struct trial first = trial;
    const double watched = cpu_seconds() - first.started;
    slowest = fmax(slowest, respond(request, first.polls_before_gap));
    if (request->call->traits & SEARCH)
        slowest = fmax(slowest, respond(request, first.polls * 9 / 10));
    printf("%s\t%.2f\t%.0f\t%.0f\n", request->call->name, watched, 1000 * first.longest_gap,
           1000 * slowest);
    fflush(stdout);
}

int main(int count, char **arguments)
{
    if (count != 3) {
        fputs("usage: measure-cancel FOLDER MOST_SECONDS_A_CALL\n", stderr);
        return 2;
    }
    void *frame = NULL;
    backtrace(&frame, 1); /* The first call loads a library, which a signal handler must not. */
    longest_watch = strtod(arguments[2], NULL);
    shows_stacks = getenv("SHOW_STACKS") != NULL;
    sigaction(SIGPROF, &(struct sigaction){.sa_handler = on_tick, .sa_flags = SA_RESTART}, NULL);
    walk_long_calls(arguments[1], measure_call);
    return 0;
}
