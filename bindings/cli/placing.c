#include "placing.h"

#include "candidates.h"
#include "place_summary.h"
#include "route_summary.h"
#include "rule_flags.h"

#include <stdlib.h>
#include <string.h>

int load_plugins(const struct invocation *call, circg_registry **registry)
{
    circg_status status = circg_registry_new(call->ctx, registry);
    size_t cursor = 0;
    const char *path = NULL;
    while (status == CIRCG_OK && (path = next_flag_value(call, "--plugin", &cursor)))
        status = circg_registry_load(call->ctx, *registry, path);
    return exit_for(call, status);
}

static int prepare(const struct invocation *call, struct placing *work)
{
    int code = check_report_flags(call);
    if (code == EXIT_DONE)
        code = name_candidates(call, work);
    if (code == EXIT_DONE)
        code = open_design(call, call->operands[0], &work->design, &work->circuit, &work->board);
    if (code == EXIT_DONE && work->output)
        code = exit_for(call, rehearse_saving(call, work->design, work->board, work->output));
    if (code == EXIT_DONE)
        code = load_rules(call, &work->rules);
    return code == EXIT_DONE ? load_plugins(call, &work->registry) : code;
}

static int place(const struct invocation *call, const struct placing_steps *steps,
                 struct placing *work)
{
    circg_context *ctx = call->ctx;
    print_warnings(); /* The user may rather stop than wait. */
    circg_status status = steps->make(call, work);
    if (interrupted())
        return exit_for(call, CIRCG_ERR_CANCELED);
    work->is_refused = status == CIRCG_ERR_INFEASIBLE;
    if (work->is_refused && call->json)
        print_refusal_json(call);
    if (status == CIRCG_OK)
        status = circg_measure(ctx, work->board, NULL, work->rules, &work->before);
    for (size_t i = 0; status == CIRCG_OK && i < work->count; i++)
        status = circg_measure(ctx, work->board, work->candidates[i].placement, work->rules,
                               &work->candidates[i].metrics);
    return exit_for(call, status);
}

/* The refusal has been printed, and stands whatever becomes of its report. */
static void report_best_attempt(struct invocation *call, struct placing *work)
{
    circg_placement **attempt = &work->candidates[0].placed;
    if (!work->is_refused || !flag_value(call, "--report") ||
        circg_place_what_fits(call->ctx, work->board, work->rules, work->registry, call->options,
                              attempt) != CIRCG_OK)
        return;
    release_outputs(call, write_report(call, &(struct report_content){.design = work->design,
                                                                      .rules = work->rules,
                                                                      .placement = *attempt}));
}

static int write_results(const struct invocation *call, const struct placing *work)
{
    const struct candidate *best = &work->candidates[0];
    int code = write_report(
        call, &(struct report_content){.design = work->design,
                                       .rules = work->rules,
                                       .metrics = work->before,
                                       .placement = best->placement,
                                       .placed_metrics = best->metrics,
                                       .candidates = work->candidates,
                                       .candidate_count = work->count > 1 ? work->count : 0});
    if (code == EXIT_DONE && work->output)
        code = exit_for(call, save_design(call, work->design, best->placement, work->output));
    for (size_t i = 0; code == EXIT_DONE && i < work->count; i++)
        if (work->candidates[i].output)
            code = exit_for(call, save_design(call, work->design, work->candidates[i].placement,
                                              work->candidates[i].output));
    return code;
}

static void print_summary(const struct invocation *call, const struct placing_steps *steps,
                          const struct placing *work)
{
    if (!call->json) {
        print_placing(call, work);
        if (steps->print)
            steps->print(call, work);
        print_candidates(call, work);
        return;
    }
    struct json json = {0};
    json_begin_object(&json, NULL);
    json_placing_members(call, &json, work);
    if (steps->json_members)
        steps->json_members(call, &json, work);
    json_candidates(call, &json, work);
    json_end_object(&json);
}

/* With --strict, a candidate that has a blocker is not written; nor is any if the best has one. */
static int be_strict(const struct invocation *call, struct placing *work)
{
    if (!flag_value(call, "--strict"))
        return EXIT_DONE;
    const int code =
        exit_for(call, circg_placement_refuse_blockers(call->ctx, work->candidates[0].placement));
    if (code != EXIT_DONE)
        work->output = NULL;
    for (size_t i = 0; i < work->count; i++) {
        struct candidate *candidate = &work->candidates[i];
        if (circg_placement_refuse_blockers(call->ctx, candidate->placement) == CIRCG_OK)
            continue;
        free(candidate->output);
        candidate->output = NULL;
    }
    return code;
}

static void close_placing(struct placing *work)
{
    for (size_t i = 0; i < MOST_CANDIDATES; i++) {
        circg_metrics_free(work->candidates[i].metrics);
        circg_placement_free(work->candidates[i].placed);
        circg_layout_free(work->candidates[i].layout);
        free(work->candidates[i].output);
    }
    circg_metrics_free(work->before);
    circg_registry_free(work->registry);
    circg_rules_free(work->rules);
    circg_design_free(work->design);
}

int run_placing(struct invocation *call, const struct placing_steps *steps)
{
    struct placing work = {0};
    int code = choose_output(call, &work.output);
    if (code != EXIT_DONE)
        return code;
    const bool prints_board = work.output && strcmp(work.output, "-") == 0;

    call->holds_outputs = true;
    code = prepare(call, &work);
    if (code == EXIT_DONE)
        code = place(call, steps, &work);
    report_best_attempt(call, &work);
    const int strictness = code == EXIT_DONE ? be_strict(call, &work) : EXIT_DONE;
    if (code == EXIT_DONE)
        code = write_results(call, &work);
    code = release_outputs(call, code);
    clear_progress();
    if (code == EXIT_DONE && !prints_board)
        print_summary(call, steps, &work);
    if (code == EXIT_DONE && work.candidates[0].routing) {
        const struct route_summary summary =
            summarize_routing(call->ctx, work.circuit, work.candidates[0].routing);
        code = exit_for_routing(&summary, prints_board);
    }
    close_placing(&work);
    return code == EXIT_DONE ? strictness : code;
}
