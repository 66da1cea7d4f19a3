/* A session's life: its making, its steps and its end. */
#include "place/api/score.h"
#include "place/stages/floorplan/floorplan.h"
#include "place/stages/legalize/legalize.h"
#include "place/state/copies.h"

static circg_status keep_inputs(circg_context *ctx, circg_session *session,
                                const circg_rules *rules, const circg_registry *registry,
                                const circg_options *options)
{
    if (registry)
        session->registry = circg_i_registry_retain(registry);
    else
        TRY(circg_registry_new(ctx, &session->registry));
    TRY(circg_i_options_copy(ctx, options, &session->options));
    return circg_rules_copy(ctx, rules, &session->rules);
}

/* The signal's path starts at the parts that are held. */
static circg_status find_structure(circg_context *ctx, circg_session *session)
{
    const struct constraints *constraints = session->constraints;
    struct structure *structure = &session->structure;
    TRY(circg_neighborhoods_find(ctx, constraints->roles, &structure->neighborhoods));
    const uint32_t *by_rank = structure->neighborhoods->survey.elements;
    index_vector held = {0};
    for (uint32_t rank = 0; rank < session->board->circuit->element_count; rank++)
        if (constraints->parts[by_rank[rank]].hold)
            PUSH(&session->arena, held, by_rank[rank]);
    TRY(circg_i_arena_status(ctx, &session->arena));
    TRY(circg_groups_find(ctx, constraints->roles, held.at, held.count, &structure->groups));
    struct rule_scope scope = constraints->scope;
    scope.arena = &session->arena;
    return circg_i_find_hierarchy(ctx, structure->neighborhoods, structure->groups, session->rules,
                                  &scope, session->features.typing, &structure->hierarchy);
}

static circg_status open_layout(circg_context *ctx, circg_session *session)
{
    TRY(circg_i_layout_new(ctx, session->problem, circg_i_terms, &session->layout));
    circg_i_set_margins(session->layout, session->heeds_congestion, NULL);
    session->layout->added_cost = session->terms.count > 0 ? circg_i_added_cost : NULL;
    session->layout->added_payload = session;
    circg_i_find_frames(session->layout);
    session->random = circg_i_random_stream(session->search.seed, 0);
    session->poses = ARRAY(&session->arena, circg_pose, session->board->circuit->element_count);
    session->terms_before = ARRAY(&session->arena, double, NAMED_TERM_COUNT + session->terms.count);
    session->lent_terms =
        ARRAY(&session->arena, circg_score_term, NAMED_TERM_COUNT + session->terms.count);
    (void)RESERVE(&session->arena, session->moved_units, session->problem->units.count);
    circg_i_fill_lent_arrays(session);
    return circg_i_arena_status(ctx, &session->arena);
}

static circg_status prepare(circg_context *ctx, circg_session *session, struct attempt *attempt)
{
    TRY(circg_i_read_settings(ctx, session));
    if (attempt->deadline > 0)
        session->search.deadline = attempt->deadline;
    attempt->deadline = session->search.deadline;
    TRY(circg_i_choose_outline(ctx, session));
    attempt->concessions.refines = session->refine;
    TRY(circg_i_conceding_constraints_new(ctx, session->board, session->rules, attempt->concessions,
                                          &session->constraints));
    TRY(find_structure(ctx, session));
    TRY(circg_i_problem_new(ctx, session->constraints, &session->structure, session->features,
                            &session->problem));
    TRY(circg_i_check_orientations(ctx, session->problem));
    if (!attempt->may_overfill)
        TRY(circg_i_check_capacity(ctx, session->problem));
    session->problem->arena.watched = attempt->abandons ? ctx : NULL;
    TRY(circg_i_warn_of_idle_rules(ctx, session));
    TRY(open_layout(ctx, session));
    if (attempt->shunning)
        TRY(circg_i_shun(ctx, session, attempt->shunning));
    session->keeps_tethers =
        session->max_move >= 0 || (attempt->may_concede && session->constraints->is_mostly_routed &&
                                   !session->constraints->isolates);
    TRY(circg_i_tether_units(ctx, session));
    for (size_t i = 0; i < session->terms.count; i++)
        TRY(circg_i_begin(session, &session->terms.at[i]));
    session->layout->arena.watched = ctx;
    circg_i_score_terms(session, session->terms_before);
    session->layout->arena.watched = session->problem->arena.watched;
    TRY(circg_i_session_status(ctx, session));
    session->done = session->problem->movable.count == 0;
    return session->done ? CIRCG_OK : circg_i_begin(session, &session->placer);
}

circg_status circg_i_open_session(circg_context *ctx, struct attempt *attempt, circg_session **out)
{
    circg_status status = CIRCG_OK;
    circg_session *session = circg_i_handle_new(ctx, sizeof *session, &status);
    if (!session)
        return status;
    circg_i_session_enter(ctx, session);
    session->given_board = circg_i_board_retain(attempt->board);
    status = keep_inputs(ctx, session, attempt->rules, attempt->registry, attempt->options);
    if (status == CIRCG_OK)
        status = prepare(ctx, session, attempt);
    if (status == CIRCG_OK)
        *out = session;
    else
        circg_session_free(session);
    return status;
}

void circg_session_free(circg_session *session)
{
    if (!session)
        return;
    circg_i_end(&session->placer);
    for (size_t i = 0; i < session->terms.count; i++)
        circg_i_end(&session->terms.at[i]);
    circg_i_layout_free(session->layout);
    circg_i_problem_free(session->problem);
    circg_hierarchy_free(session->structure.hierarchy);
    circg_groups_free(session->structure.groups);
    circg_neighborhoods_free(session->structure.neighborhoods);
    circg_i_constraints_free(session->constraints);
    circg_board_free(session->board);
    circg_board_free(session->given_board);
    circg_rules_free(session->rules);
    circg_options_free(session->options);
    circg_registry_free(session->registry);
    circg_i_arena_close(&session->arena);
}

void circg_i_session_enter(circg_context *ctx, circg_session *session)
{
    session->ctx = ctx;
    session->search.ctx = ctx;
}

struct layout *circg_i_session_layout(circg_session *session)
{
    struct layout *layout = session->layout;
    if (!session->surveyed) {
        layout->weights = session->weights;
        layout->clash_weight = 0;
        circg_i_survey_layout(layout);
        session->surveyed = true;
        session->unsurveyed_moves = 0;
    }
    return layout;
}

circg_status circg_i_session_status(circg_context *ctx, circg_session *session)
{
    TRY(circg_i_arena_status(ctx, &session->layout->arena));
    return circg_i_term_status(ctx, session);
}

circg_status circg_i_check_parts(circg_context *ctx, const circg_session *session,
                                 const uint32_t *parts, size_t count)
{
    uint32_t end = session->board->circuit->element_count;
    if (count > end)
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "%zu parts are listed, but the board has %u",
                            count, (unsigned)end);
    for (size_t i = 0; i < count; i++)
        if (parts[i] >= end)
            return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "part %u is out of range",
                                (unsigned)parts[i]);
    return CIRCG_OK;
}

circg_status circg_i_session_poll(circg_context *ctx, circg_session *session)
{
    if (!circg_i_canceled(ctx))
        return CIRCG_OK;
    session->stop = CIRCG_STOP_CANCELED;
    return circg_i_fail(ctx, CIRCG_ERR_CANCELED, "canceled");
}

circg_call circg_i_call_of(circg_session *session, const struct running *running)
{
    return (circg_call){sizeof(circg_call),         circg_host_table(), session->ctx, session,
                        running->extension.payload, running->state};
}

/* A plug-in's failure names it, and is never silent. */
static circg_status blame(circg_session *session, const struct running *running,
                          circg_status status)
{
    circg_context *ctx = session->ctx;
    if (status == CIRCG_OK || running->extension.built_in)
        return status;
    return circg_i_fail(ctx, status, "%s '%s': %s",
                        running->extension.step ? "placer" : "cost term", running->extension.name,
                        ctx->error[0] ? ctx->error : circg_status_name(status));
}

circg_status circg_i_begin(circg_session *session, struct running *running)
{
    circg_call call = circg_i_call_of(session, running);
    running->begun = true;
    session->ctx->error[0] = '\0';
    session->depth++;
    circg_status status = running->extension.begin ? running->extension.begin(&call) : CIRCG_OK;
    session->depth--;
    running->state = call.state;
    return blame(session, running, status);
}

circg_status circg_i_step(circg_session *session, struct running *running, int32_t *done)
{
    circg_call call = circg_i_call_of(session, running);
    /* After as many moves as there are units, what moves leave as it is has gone stale. */
    if (session->unsurveyed_moves >=
        (running->extension.built_in ? 1 : session->problem->units.count))
        session->surveyed = false;
    *done = 0;
    session->ctx->error[0] = '\0';
    session->depth++;
    circg_status status = running->extension.step(&call, done);
    session->depth--;
    running->state = call.state;
    TRY(blame(session, running, status));
    return circg_i_session_status(session->ctx, session);
}

void circg_i_end(struct running *running)
{
    circg_call call = {sizeof call, circg_host_table(),         NULL,
                       NULL,        running->extension.payload, running->state};
    if (running->begun && running->extension.end)
        running->extension.end(&call);
    running->begun = false;
}

circg_status circg_session_step(circg_context *ctx, circg_session *session, int32_t *done)
{
    REQUIRE(ctx, session && done && session->depth == 0);
    circg_i_session_enter(ctx, session);
    TRY(circg_i_session_poll(ctx, session));
    if (session->stop == CIRCG_STOP_CANCELED)
        session->stop = CIRCG_STOP_DONE; /* The host has withdrawn its request. */
    int32_t finished = session->done;
    if (session->unsettled)
        TRY(circg_session_legalize(ctx, session));
    else if (!session->done)
        TRY(circg_i_step(session, &session->placer, &finished));
    session->done = finished;
    *done = finished != 0;
    return CIRCG_OK;
}

circg_status circg_i_run_to_end(circg_context *ctx, circg_session *session)
{
    for (int32_t done = 0; !done;) {
        circg_status status = circg_session_step(ctx, session, &done);
        circg_stop stop = circg_i_search_stop(&session->search);
        bool stopped = status == CIRCG_ERR_CANCELED || (status == CIRCG_OK && !done);
        if (stopped && stop != CIRCG_STOP_DONE && session->term_status == CIRCG_OK) {
            session->stop = stop;
            break;
        }
        if (status == CIRCG_ERR_INFEASIBLE && session->placer.extension.built_in) {
            session->gave_up = true;
            break;
        }
        TRY(status);
    }
    return CIRCG_OK;
}
