/* The runs of the verb compare. */
#include "compare.h"
#include "rule_flags.h"
#include "slots.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

struct problem {
    circg_design *design;
    circg_board *random_board;
    const circg_board *board;
    circg_rules *rules;
    circg_slots *slots;
    uint32_t *positions;
    size_t element_count;
};

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static int open_board(const struct contest *contest, size_t number, struct problem *problem)
{
    /* As if this board were the only operand, so that it gets its own project's rules. */
    struct invocation call = *contest->call;
    bool is_file = number < call.operand_count;
    uint64_t member = 1 + number - call.operand_count;
    call.operands = &contest->problems[number];
    call.operand_count = is_file;
    int code = EXIT_DONE;
    if (is_file) {
        code = open_design(&call, call.operands[0], &problem->design, NULL, &problem->board);
    } else {
        code = exit_for(&call, circg_board_random(call.ctx, contest->random_size, member,
                                                  &problem->random_board));
        problem->board = problem->random_board;
    }
    return code == EXIT_DONE ? load_rules(&call, &problem->rules) : code;
}

static int open_fixed_positions(const struct contest *contest, size_t number,
                                struct problem *problem)
{
    const struct invocation *call = contest->call;
    int code = EXIT_DONE;
    if (number < call->operand_count) {
        code = open_slots(call, call->operands[number], &problem->slots);
    } else {
        code =
            exit_for(call, circg_slots_random(call->ctx, contest->random_size,
                                              1 + number - call->operand_count, &problem->slots));
        code = code == EXIT_DONE ? arrange_slots(call, problem->slots) : code;
    }
    if (code != EXIT_DONE)
        return code;
    circg_slots_counts(call->ctx, problem->slots, &problem->element_count, NULL, NULL);
    problem->positions = calloc(problem->element_count + 1, sizeof *problem->positions);
    return problem->positions ? EXIT_DONE : out_of_memory();
}

static circg_status measure(const struct contest *contest, const struct problem *problem,
                            const circg_placement *placement, double *cost)
{
    circg_context *ctx = contest->call->ctx;
    circg_metrics *metrics = NULL;
    const circg_figure *figures = NULL;
    size_t count = 0;
    circg_status status = circg_measure(ctx, problem->board, placement, problem->rules, &metrics);
    if (status == CIRCG_OK)
        status = circg_metrics_figures(ctx, metrics, &figures, &count);
    /* A board with nothing to measure, such as no capacitors, costs every placer nothing. */
    for (size_t i = 0; i < count; i++)
        if (strcmp(figures[i].name, contest->measure) == 0)
            *cost = isnan(figures[i].value) ? 0 : figures[i].value;
    circg_metrics_free(metrics);
    return status;
}

static circg_status run_once(const struct contest *contest, const struct problem *problem,
                             const char *placer, size_t run)
{
    const struct invocation *call = contest->call;
    circg_placement *placement = NULL;
    circg_status status = CIRCG_OK;
    double start = now();
    if (contest->on_boards) {
        status = circg_options_set_text(call->ctx, call->options, "placer", placer);
        if (status == CIRCG_OK)
            status = circg_place(call->ctx, problem->board, problem->rules, contest->registry,
                                 call->options, &placement);
    } else {
        status = circg_slots_solve(call->ctx, problem->slots, placer, NULL, call->options,
                                   problem->positions, problem->element_count, &contest->costs[run],
                                   NULL, NULL);
    }
    contest->seconds[run] = now() - start;
    if (placement)
        status = measure(contest, problem, placement, &contest->costs[run]);
    circg_placement_free(placement);
    return status;
}

static bool is_placers_failure(circg_status status)
{
    return status == CIRCG_ERR_INFEASIBLE || status == CIRCG_ERR_PLUGIN ||
           status == CIRCG_ERR_LIMIT || status == CIRCG_ERR_CANCELED;
}

static int run_on(const struct contest *contest, size_t number, const struct problem *problem)
{
    const struct invocation *call = contest->call;
    size_t run_count = contest->placer_count * contest->seed_count;
    for (size_t i = 0; i < run_count; i++) {
        const char *placer = contest->placers[i / contest->seed_count];
        int64_t seed = contest->first_seed + (int64_t)(i % contest->seed_count);
        contest->costs[number * run_count + i] = NAN;
        circg_status status = circg_options_set_integer(call->ctx, call->options, "seed", seed);
        if (status == CIRCG_OK)
            status = run_once(contest, problem, placer, number * run_count + i);
        clear_progress();
        if (interrupted())
            return EXIT_INTERRUPTED;
        if (status == CIRCG_OK)
            continue;
        bool goes_on = is_placers_failure(status);
        fprintf(stderr, "%s: %s, %s, seed %lld: %s\n", goes_on ? "warning" : "circgraph",
                contest->problems[number], placer, (long long)seed, circg_context_error(call->ctx));
        if (!goes_on)
            return EXIT_BAD_INPUT;
    }
    return EXIT_DONE;
}

static int visit(const struct contest *contest, size_t number, bool only_open)
{
    struct problem problem = {0};
    int code = (contest->on_boards ? open_board : open_fixed_positions)(contest, number, &problem);
    if (code == EXIT_DONE && !only_open)
        code = run_on(contest, number, &problem);
    free(problem.positions);
    circg_slots_free(problem.slots);
    circg_rules_free(problem.rules);
    circg_board_free(problem.random_board);
    circg_design_free(problem.design);
    return code;
}

int run_contest(struct contest *contest)
{
    int code = EXIT_DONE;
    /* A bad file should show now, and not after an hour of runs on those before it. */
    for (size_t number = 1; number < contest->call->operand_count && code == EXIT_DONE; number++)
        code = visit(contest, number, true);
    for (size_t number = 0; number < contest->problem_count && code == EXIT_DONE; number++)
        code = visit(contest, number, false);
    return code;
}
