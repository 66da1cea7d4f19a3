/* For test_surroundings.py: a host that takes its locale from the environment, makes each long call
 * and prints the digest of its result.
 *
 * With the argument "fork", a child process makes each call, while a thread of its parent is in the
 * midst of the same one. */
#include "guest/calls.h"

#include <locale.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { THREADS = 2, PATIENCE_SECONDS = 120 };

struct bystander {
    const struct request *request;
    bool has_paused;
    sem_t paused;
    sem_t may_go_on;
};

static void print_digest(const struct request *request)
{
    printf("%s: %016llx\n", request->call->name,
           (unsigned long long)digest_of_call(request, THREADS));
    fflush(stdout);
}

static void pause_once(struct bystander *bystander)
{
    if (bystander->has_paused)
        return;
    bystander->has_paused = true;
    sem_post(&bystander->paused);
    sem_wait(&bystander->may_go_on);
}

/* The method `ilp` pauses inside CBC, where it has its turn. */
static int32_t pause_in_the_midst(void *payload, const char *stage, uint64_t done, uint64_t total)
{
    (void)done, (void)total;
    struct bystander *bystander = payload;
    if (!strstr(bystander->request->call->name, "ilp") || strstr(stage, "program"))
        pause_once(bystander);
    return bystander->has_paused;
}

static void *stand_by(void *argument)
{
    struct bystander *bystander = argument;
    struct holdings made = {0};
    circg_context *ctx = new_context(1);
    must(ctx, circg_context_set_progress(ctx, pause_in_the_midst, bystander));
    bystander->request->call->run(ctx, bystander->request, &made);
    pause_once(bystander);
    release_holdings(&made);
    circg_context_free(ctx);
    return NULL;
}

static void print_digest_after_fork(const struct request *request)
{
    struct bystander bystander = {.request = request};
    pthread_t thread;
    sem_init(&bystander.paused, 0, 0);
    sem_init(&bystander.may_go_on, 0, 0);
    pthread_create(&thread, NULL, stand_by, &bystander);
    sem_wait(&bystander.paused);
    pid_t child = fork();
    if (child == 0) {
        alarm(PATIENCE_SECONDS);
        print_digest(request);
        _exit(0);
    }
    waitpid(child, NULL, 0);
    sem_post(&bystander.may_go_on);
    pthread_join(thread, NULL);
}

static void print_failure_to_open(void)
{
    circg_context *ctx = new_context(1);
    circg_design *design = NULL;
    circg_design_read(ctx, "no such file", NULL, &design);
    puts(circg_context_error(ctx));
    circg_context_free(ctx);
}

int main(int count, char **arguments)
{
    bool forks = count > 1 && strcmp(arguments[1], "fork") == 0;
    setlocale(LC_ALL, "");
    walk_long_calls(NULL, forks ? print_digest_after_fork : print_digest);
    print_failure_to_open();
    printf("the host's half is %.1f\n", 0.5);
    return 0;
}
