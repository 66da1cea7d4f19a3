/* Running independent tasks on several threads. */
#ifndef CIRCG_CORE_THREADS_H
#define CIRCG_CORE_THREADS_H

#include "core/context.h"

/* `worker` is below circg_i_thread_count(), and picks scratch memory. Worker 0 is the calling
 * thread, and the only one that may report progress or leave a message. */
typedef void (*task_fn)(void *job, size_t task, unsigned worker);

unsigned circg_i_thread_count(const circg_context *ctx);

/* Runs tasks 0 to count - 1 and waits for them. No thread outlives the call, so a host may fork.
 * It cannot fail: where no thread can be started, the caller does all the work. */
void circg_i_run_tasks(const circg_context *ctx, size_t count, task_fn run, void *job);

/* Fills a context for a host's callback on any thread. It has the allocator and the limits of
 * `ctx`, keeps an error but no warning, and needs no release. */
void circg_i_context_for_worker(const circg_context *ctx, circg_context *own);

#endif
