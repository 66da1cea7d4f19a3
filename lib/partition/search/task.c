#include "partition/search/task.h"

#include "core/sort.h"
#include "core/threads.h"

enum { RUN_LENGTH = 1024 };

uint32_t *circg_i_visiting_order(struct arena *arena, struct random *random, uint32_t count)
{
    uint32_t run_count = count / RUN_LENGTH + 1;
    uint32_t *runs = circg_i_sequence(arena, run_count);
    uint32_t *order = circg_i_allocate_unset(arena, count, sizeof *order);
    if (!runs || !order)
        return NULL;
    circg_i_shuffle(random, runs, run_count);
    uint32_t filled = 0;
    for (uint32_t i = 0; i < run_count; i++) {
        uint32_t first = runs[i] * RUN_LENGTH;
        uint32_t length = count - first < RUN_LENGTH ? count - first : RUN_LENGTH;
        for (uint32_t offset = 0; offset < length; offset++)
            order[filled + offset] = first + offset;
        circg_i_shuffle(random, order + filled, length);
        filled += length;
    }
    return order;
}

unsigned circg_i_task_workers(const struct task *task)
{
    return task->is_alone ? circg_i_thread_count(task->search->ctx) : 1;
}

struct fork {
    const struct task *task;
    uint64_t seed;
    subtask_fn run;
    void *job;
    _Atomic circg_status failure;
};

static void run_subtask(void *data, size_t index, unsigned worker)
{
    struct fork *fork = data;
    struct task subtask = *fork->task;
    subtask.random = circg_i_random_stream(fork->seed, index);
    subtask.host = worker == 0 ? subtask.host : NULL;
    subtask.is_alone = false;
    fork->run(&subtask, fork->job, index, worker);
    if (subtask.failure != CIRCG_OK)
        atomic_store(&fork->failure, subtask.failure);
}

void circg_i_run_subtasks(struct task *task, size_t count, subtask_fn run, void *job)
{
    struct fork fork = {task, circg_i_random_bits(&task->random), run, job, task->failure};
    if (task->is_alone)
        circg_i_run_tasks(task->search->ctx, count, run_subtask, &fork);
    else
        for (size_t index = 0; index < count; index++)
            run_subtask(&fork, index, 0);
    task->failure = atomic_load(&fork.failure);
}
