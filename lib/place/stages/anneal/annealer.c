#include "place/stages/anneal/annealer.h"

#include "core/threads.h"
#include "place/stages/anneal/halves.h"
#include "place/stages/anneal/schedule.h"
#include "place/stages/legalize/legalize.h"

enum {
    LANES = 2,
    LEAST_TO_SPLIT = 24,
    SLICE_WORK = 4000000, /* Between two reports of progress. */
    TURNS_PER_POLL = 2,
    MOST_RETRIES = 4
};

#define SET_TEMPERATURE 2.0F /* Below it the plan no longer changes. */
#define REFINING_TEMPERATURE 1.2F

struct lane {
    struct layout *layout;
    struct mover mover;
    index_vector left_over;
    uint64_t stage_end; /* In its layout's work; 0 before the stage has begun. */
    double score;
};

struct annealer {
    struct arena arena;
    circg_session *session;
    struct lane lanes[LANES];
    start_fn start;
    uint32_t stage;
    uint32_t first_stage;
    uint32_t stage_count;
    uint64_t stage_work;
    uint32_t retries;
    uint32_t fixes; /* How many of the host's it has seen. */
    bool legal;
    bool begun;  /* The present stage. */
    bool united; /* The lanes were equal at the end of the last stage. */
    double started_at;
};

static float phase_of(const struct annealer *annealer, uint32_t stage)
{
    return (float)stage / (float)annealer->stage_count;
}

static uint32_t stage_at(const struct annealer *annealer, float phase)
{
    return (uint32_t)(phase * (float)annealer->stage_count);
}

static circg_status lane_status(circg_context *ctx, struct annealer *annealer)
{
    for (uint32_t i = 0; i < LANES; i++)
        TRY(circg_i_arena_status(ctx, &annealer->lanes[i].layout->arena));
    return annealer->session->term_status;
}

/* The host's cost terms are called on its own thread only. */
static circg_status on_lanes(circg_context *ctx, struct annealer *annealer, task_fn task)
{
    if (annealer->session->terms.count == 0)
        circg_i_run_tasks(ctx, LANES, task, annealer);
    for (uint32_t i = 0; annealer->session->terms.count > 0 && i < LANES; i++)
        task(annealer, i, 0);
    return lane_status(ctx, annealer);
}

static void anneal_slice(void *job, size_t task, unsigned worker)
{
    (void)worker;
    struct annealer *annealer = job;
    struct lane *lane = &annealer->lanes[task];
    struct layout *layout = lane->layout;
    const circg_session *session = annealer->session;
    if (lane->stage_end == 0) {
        circg_i_enter_stage(&lane->mover, &session->weights, phase_of(annealer, annealer->stage),
                            phase_of(annealer, 1), annealer->legal);
        lane->stage_end =
            layout->work +
            (uint64_t)(circg_i_stage_share(&lane->mover) * (float)annealer->stage_work) + 1;
    }
    uint64_t end =
        layout->work + SLICE_WORK < lane->stage_end ? layout->work + SLICE_WORK : lane->stage_end;
    while (layout->work < end && !layout->arena.failure && session->term_status == CIRCG_OK &&
           !circg_i_canceled(session->search.ctx))
        for (int turn = 0; turn < TURNS_PER_POLL; turn++)
            circg_i_mover_turn(&lane->mover);
}

static void legalize_lane(void *job, size_t task, unsigned worker)
{
    (void)worker;
    struct annealer *annealer = job;
    struct lane *lane = &annealer->lanes[task];
    struct search search = annealer->session->search;
    search.deadline = 0;
    lane->layout->weights = annealer->session->weights;
    circg_i_legalize(lane->layout, &search, annealer->session->search.deadline, &lane->left_over);
}

static void score_lane(void *job, size_t task, unsigned worker)
{
    (void)worker;
    struct annealer *annealer = job;
    struct lane *lane = &annealer->lanes[task];
    struct layout *layout = lane->layout;
    layout->weights = annealer->session->weights;
    circg_i_survey_layout(layout);
    lane->score = circg_i_total_cost(layout);
    if (!annealer->legal)
        lane->score += layout->clash_weight * circg_i_total_clash(layout);
    for (size_t i = 0; i < lane->left_over.count; i++)
        lane->score += 1e6 * (1 + layout->problem->units.at[lane->left_over.at[i]].area);
}

/* Puts the lanes in the order of their scores. */
static circg_status rank_lanes(circg_context *ctx, struct annealer *annealer)
{
    TRY(on_lanes(ctx, annealer, score_lane));
    struct lane *lanes = annealer->lanes;
    if (lanes[1].score < lanes[0].score) {
        struct lane better = lanes[1];
        lanes[1] = lanes[0];
        lanes[0] = better;
    }
    return CIRCG_OK;
}

static void follow(struct annealer *annealer, const struct layout *source)
{
    for (uint32_t i = 0; i < LANES; i++) {
        circg_i_layout_copy(annealer->lanes[i].layout, source);
        annealer->lanes[i].left_over.count = 0;
        annealer->lanes[i].stage_end = 0;
    }
}

/* If some units find no room, the strains that they caused stay, and the last stages run again. */
static circg_status make_legal(circg_context *ctx, struct annealer *annealer)
{
    TRY(on_lanes(ctx, annealer, legalize_lane));
    TRY(circg_i_session_poll(ctx, annealer->session));
    annealer->legal = true;
    TRY(rank_lanes(ctx, annealer));
    struct lane *best = &annealer->lanes[0];
    if (best->left_over.count > 0 && annealer->retries++ >= MOST_RETRIES)
        TRY(circg_i_place_left_over(ctx, annealer->session, best->layout,
                                    &(struct search){.ctx = ctx}, &best->left_over));
    if (best->left_over.count == 0) {
        if (annealer->lanes[LANES - 1].left_over.count > 0)
            follow(annealer, best->layout);
        return CIRCG_OK;
    }
    annealer->legal = false;
    annealer->united = false;
    annealer->stage = stage_at(annealer, 0.6F - 0.12F * (float)annealer->retries);
    for (uint32_t i = 0; i < LANES; i++) {
        struct lane *lane = &annealer->lanes[i];
        for (size_t k = 0; k < lane->left_over.count; k++)
            lane->layout->units[lane->left_over.at[k]].strain += 100;
        lane->layout->urgency = 4 * (float)annealer->retries;
        lane->left_over.count = 0;
    }
    return CIRCG_OK;
}

/* With a time limit, stages are skipped so that the last ones are still reached. */
static uint32_t next_stage(const struct annealer *annealer)
{
    double deadline = annealer->session->search.deadline;
    uint32_t next = annealer->stage + 1;
    if (deadline == 0)
        return next;
    double spent = (circg_i_seconds() - annealer->started_at) / (deadline - annealer->started_at);
    double due = annealer->first_stage +
                 fmin(1, 1.1 * spent) * (annealer->stage_count - annealer->first_stage);
    if (due <= next + 2)
        return next;
    annealer->session->stop = CIRCG_STOP_TIME_LIMIT;
    return (uint32_t)due;
}

/* Some stages are left whole, for the moves that span the board. */
static bool may_split(const struct annealer *annealer)
{
    const struct problem *problem = annealer->session->problem;
    if (problem->movable.count < LEAST_TO_SPLIT ||
        (annealer->legal && problem->constraints->nearness.count > 0))
        return false;
    bool has_many_copies =
        8 * problem->place_units.starts[problem->places.count] > problem->movable.count;
    uint32_t period = annealer->legal ? 2 : 4;
    return annealer->stage % (has_many_copies ? period : 8) != 0;
}

/* Until the plan has set, the lanes are rivals. After that they start each stage as equals. */
static circg_status begin_stage(circg_context *ctx, struct annealer *annealer)
{
    struct lane *lanes = annealer->lanes;
    float phase = phase_of(annealer, annealer->stage);
    annealer->begun = true;
    if (phase < circg_i_phase_at(annealer->session->problem, SET_TEMPERATURE))
        return CIRCG_OK;
    if (!annealer->united) {
        TRY(rank_lanes(ctx, annealer));
        follow(annealer, lanes[0].layout);
    }
    annealer->united = may_split(annealer);
    if (annealer->united)
        circg_i_split_halves(lanes[0].layout, lanes[1].layout, annealer->legal);
    return CIRCG_OK;
}

static void join(struct annealer *annealer)
{
    struct lane *lanes = annealer->lanes;
    if (!lanes[0].layout->is_half)
        return;
    circg_i_join_halves(lanes[0].layout, lanes[1].layout, annealer->session->layout->pinned);
    follow(annealer, lanes[0].layout);
}

static circg_status finish_stage(circg_context *ctx, struct annealer *annealer)
{
    join(annealer);
    annealer->stage = next_stage(annealer);
    annealer->begun = false;
    for (uint32_t i = 0; i < LANES; i++)
        annealer->lanes[i].stage_end = 0;
    if (!annealer->legal && phase_of(annealer, annealer->stage) >= LEGAL_PHASE)
        TRY(make_legal(ctx, annealer));
    return annealer->stage >= annealer->stage_count ? rank_lanes(ctx, annealer) : CIRCG_OK;
}

/* Shows the host the first lane, or both halves. */
static void publish(struct annealer *annealer)
{
    circg_session *session = annealer->session;
    const struct layout *first = annealer->lanes[0].layout;
    if (!first->is_half) {
        circg_i_session_adopt(session, first);
        return;
    }
    const struct layout *second = annealer->lanes[1].layout;
    for (size_t unit = 0; unit < session->problem->units.count; unit++)
        session->layout->units[unit] = (second->pinned[unit] ? first : second)->units[unit];
    session->surveyed = false;
}

static bool stage_is_over(const struct annealer *annealer)
{
    for (uint32_t i = 0; i < LANES; i++)
        if (annealer->lanes[i].layout->work < annealer->lanes[i].stage_end)
            return false;
    return true;
}

circg_status circg_i_annealer_step(circg_call *call, int32_t *done)
{
    struct annealer *annealer = call->state;
    circg_session *session = call->session;
    if (annealer->fixes != session->fixes) {
        annealer->fixes = session->fixes;
        join(annealer);
        follow(annealer, session->layout);
        annealer->begun = false;
        if (annealer->legal)
            TRY(make_legal(call->ctx, annealer));
    }
    if (!annealer->begun)
        TRY(begin_stage(call->ctx, annealer));
    circg_status status = on_lanes(call->ctx, annealer, anneal_slice);
    if (status == CIRCG_OK && stage_is_over(annealer))
        status = finish_stage(call->ctx, annealer);
    publish(annealer);
    TRY(status);
    *done = annealer->stage >= annealer->stage_count;
    return circg_session_progress(call->ctx, session, "placing", annealer->stage,
                                  annealer->stage_count);
}

static void start_lane(void *job, size_t task, unsigned worker)
{
    (void)worker;
    struct annealer *annealer = job;
    annealer->lanes[task].score =
        annealer->start(annealer->session->ctx, annealer->lanes[task].layout);
}

static circg_status open_lanes(circg_context *ctx, struct annealer *annealer)
{
    circg_session *session = annealer->session;
    for (uint32_t i = 0; i < LANES; i++) {
        struct lane *lane = &annealer->lanes[i];
        TRY(circg_i_layout_new(ctx, session->problem, &lane->layout));
        circg_i_layout_copy(lane->layout, session->layout);
        lane->layout->random = circg_i_random_stream(circg_i_random_bits(&session->random), i);
        lane->layout->keeps_anchors = i % 2 == 0;
        circg_i_mover_open(&lane->mover, lane->layout);
    }
    return lane_status(ctx, annealer);
}

/* Annealing a present layout starts cool enough to keep its plan. */
static circg_status choose_start(circg_context *ctx, struct annealer *annealer)
{
    float temperature = REFINING_TEMPERATURE;
    if (!annealer->session->refine) {
        TRY(on_lanes(ctx, annealer, start_lane));
        temperature = (float)annealer->lanes[0].score;
    }
    annealer->first_stage = annealer->stage =
        stage_at(annealer, circg_i_phase_at(annealer->session->problem, temperature));
    uint64_t budget =
        circg_i_lane_budget(annealer->session->problem, annealer->session->search.effort);
    annealer->stage_work = 1 + budget / (annealer->stage_count - annealer->first_stage);
    circg_i_session_adopt(annealer->session, annealer->lanes[0].layout);
    return CIRCG_OK;
}

circg_status circg_i_annealer_begin(circg_call *call, start_fn start)
{
    circg_session *session = call->session;
    circg_status status = CIRCG_OK;
    struct annealer *annealer = circg_i_handle_new(call->ctx, sizeof *annealer, &status);
    if (!annealer)
        return status;
    call->state = annealer;
    annealer->session = session;
    annealer->start = start;
    annealer->fixes = session->fixes;
    annealer->started_at = circg_i_seconds();
    annealer->stage_count = session->search.effort == EFFORT_FAST ? 60 : 180;
    TRY(open_lanes(call->ctx, annealer));
    return choose_start(call->ctx, annealer);
}

void circg_i_annealer_end(circg_call *call)
{
    struct annealer *annealer = call->state;
    if (!annealer)
        return;
    for (uint32_t i = 0; i < LANES; i++)
        circg_i_layout_free(annealer->lanes[i].layout);
    circg_i_arena_close(&annealer->arena);
}
