/* The problems of the verb compare, each opened and run in turn. */
#include "compare.h"
#include "rule_flags.h"
#include "slots.h"

struct problem {
    circg_design *design;
    circg_board *random_board;
    const circg_board *board;
    circg_rules *rules;
    circg_slots *slots;
};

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
    if (number < call->operand_count)
        return open_slots(call, call->operands[number], &problem->slots);
    int code =
        exit_for(call, circg_slots_random(call->ctx, contest->random_size,
                                          1 + number - call->operand_count, &problem->slots));
    return code == EXIT_DONE ? arrange_slots(call, problem->slots) : code;
}

static int run_on(const struct contest *contest, size_t number, const struct problem *problem)
{
    circg_context *ctx = contest->call->ctx;
    const char *name = contest->problems[number];
    const circg_status status =
        contest->on_boards
            ? circg_contest_run_board(ctx, contest->runs, name, problem->board, problem->rules)
            : circg_contest_run_slots(ctx, contest->runs, name, problem->slots);
    return exit_for(contest->call, status);
}

static int visit(const struct contest *contest, size_t number, bool only_open)
{
    struct problem problem = {0};
    int code = (contest->on_boards ? open_board : open_fixed_positions)(contest, number, &problem);
    if (code == EXIT_DONE && !only_open)
        code = run_on(contest, number, &problem);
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
