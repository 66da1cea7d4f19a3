/* One thread's share of a search: its random numbers, its memory, and whether it must stop. */
#ifndef CIRCG_PARTITION_TASK_H
#define CIRCG_PARTITION_TASK_H

#include "core/options.h"
#include "core/random.h"

struct task {
    const struct search *search;
    struct random random;
    circg_status failure; /* The first that one of its arenas met. */
    circg_context *host;  /* Hears of progress. NULL on all threads but the caller's. */
    bool is_alone;        /* No other task runs beside it, so it may use all threads. */
    uint64_t done;
    uint64_t total;
};

static inline struct arena circg_i_task_arena(const struct task *task)
{
    return circg_i_arena_open(task->search->ctx);
}

/* Closes the arena. False if it, or an earlier one, failed. */
static inline bool circg_i_task_release(struct task *task, struct arena *arena)
{
    if (task->failure == CIRCG_OK)
        task->failure = arena->failure;
    circg_i_arena_close(arena);
    return task->failure == CIRCG_OK;
}

static inline bool circg_i_task_stopped(const struct task *task)
{
    return task->failure != CIRCG_OK || circg_i_search_stop(task->search) != CIRCG_STOP_DONE;
}

/* As circg_i_task_stopped(), for the `step`th round of a tight loop. */
static inline bool circg_i_task_stopped_at(const struct task *task, size_t step)
{
    return step % 1024 == 1023 && circg_i_task_stopped(task);
}

/* A host that wants to stop sets the cancel flag, which the loops poll. */
static inline void circg_i_task_report(const struct task *task)
{
    if (task->host)
        circg_i_progress(task->host, "partitioning", task->done, task->total);
}

/* How many threads its subtasks may run on. */
unsigned circg_i_task_workers(const struct task *task);

/* Runs subtasks 0 to count - 1, each with a random stream of its own, on all threads if `task` is
 * alone. `worker` is below circg_i_task_workers(), and picks scratch memory. */
typedef void (*subtask_fn)(struct task *subtask, void *job, size_t index, unsigned worker);
void circg_i_run_subtasks(struct task *task, size_t count, subtask_fn run, void *job);

/* Random, yet in runs of neighboring numbers, which spares the caches. NULL if the arena failed. */
uint32_t *circg_i_visiting_order(struct arena *arena, struct random *random, uint32_t count);

#endif
