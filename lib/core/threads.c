#include "core/threads.h"

#include <pthread.h>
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

void circg_i_run_tasks(const circg_context *ctx, size_t count, task_fn run, void *job)
{
    struct task_queue queue = {.run = run, .job = job, .count = count};
    struct worker workers[MOST_THREADS];
    unsigned wanted = circg_i_thread_count(ctx);
    unsigned started = 1;
    for (; started < wanted && started < count; started++) {
        workers[started] = (struct worker){.queue = &queue, .number = started};
        if (pthread_create(&workers[started].thread, NULL, work, &workers[started]) != 0)
            break;
    }
    workers[0] = (struct worker){.queue = &queue};
    work(&workers[0]);
    for (unsigned i = 1; i < started; i++)
        pthread_join(workers[i].thread, NULL);
}
