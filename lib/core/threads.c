#include "core/threads.h"

#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

struct task_queue {
    task_fn run;
    void *job;
    size_t count;
    atomic_size_t next;
};

struct worker {
    pthread_t thread;
    struct task_queue *queue;
    unsigned number;
};

static long processor_count(void)
{
#ifdef _WIN32
    return pthread_num_processors_np();
#else
    return sysconf(_SC_NPROCESSORS_ONLN);
#endif
}

unsigned circg_i_thread_count(const circg_context *ctx)
{
    if (ctx->threads > 0)
        return ctx->threads;
    long processors = processor_count();
    if (processors < 1)
        return 1;
    return processors < MOST_THREADS ? (unsigned)processors : MOST_THREADS;
}

static void *work(void *argument)
{
    const struct worker *worker = argument;
    struct task_queue *queue = worker->queue;
    for (size_t task = atomic_fetch_add(&queue->next, 1); task < queue->count;
         task = atomic_fetch_add(&queue->next, 1))
        queue->run(queue->job, task, worker->number);
    return NULL;
}

/* musl gives a thread only 128 KiB by default. */
static bool create_thread(struct worker *worker)
{
    enum { LEAST_STACK = 1 << 20 };
    pthread_attr_t attributes;
    size_t size = 0;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_getstacksize(&attributes, &size);
    if (size < LEAST_STACK)
        pthread_attr_setstacksize(&attributes, LEAST_STACK);
    bool created = pthread_create(&worker->thread, &attributes, work, worker) == 0;
    pthread_attr_destroy(&attributes);
    return created;
}

/* A worker is born with signals blocked, so the host's handlers run on the host's threads. */
static bool start(struct worker *worker)
{
#ifndef _WIN32
    static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL};
    sigset_t blocked;
    sigset_t hosts_mask;
    sigfillset(&blocked);
    for (size_t i = 0; i < COUNT_OF(faults); i++)
        sigdelset(&blocked, faults[i]);
    pthread_sigmask(SIG_BLOCK, &blocked, &hosts_mask);
#endif
    bool started = create_thread(worker);
#ifndef _WIN32
    pthread_sigmask(SIG_SETMASK, &hosts_mask, NULL);
#endif
    return started;
}

void circg_i_run_tasks(const circg_context *ctx, size_t count, task_fn run, void *job)
{
    struct task_queue queue = {.run = run, .job = job, .count = count};
    struct worker workers[MOST_THREADS];
    unsigned wanted = circg_i_thread_count(ctx);
    unsigned started = 1;
    for (; started < wanted && started < count; started++) {
        workers[started] = (struct worker){.queue = &queue, .number = started};
        if (!start(&workers[started]))
            break;
    }
    workers[0] = (struct worker){.queue = &queue};
    work(&workers[0]);
    for (unsigned i = 1; i < started; i++)
        pthread_join(workers[i].thread, NULL);
}

void circg_i_context_for_worker(const circg_context *ctx, circg_context *own)
{
    *own = (circg_context){.arena.heap = ctx->arena.heap, .threads = 1};
    memcpy(own->limits, ctx->limits, sizeof own->limits);
}
