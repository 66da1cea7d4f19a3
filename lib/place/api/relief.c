#include "place/api/relief.h"

#include "place/driver/run.h"
#include "place/terms/terms.h"

#include <string.h>

enum { MOST_MELTED = 40, WIDENING = MM / 4, WIDEST = MM };

/* What an open net's length counts more each time, and at most. */
static const float pull = 1.5F;
static const float strongest_pull = 6;

/* The share of the score of rows that one change may cost. */
static const double row_slack = 0.02;

static const struct {
    int32_t reach;
    float temperature;
    int tries; /* An orderly result is the rarer, the hotter. */
} remedies[REMEDY_COUNT] = {
    [WIDEN_GAP] = {3 * MM, 0.6F, 2}, [TURN_CELL] = {3 * MM, 8, 3}, [MOVE_BLOCK] = {7 * MM, 14, 3}};

struct reliever {
    struct arena arena;
    circg_session *session;
    struct run *run;
    struct layout *kept;
    int32_t *widenings; /* Of each unit's margin. */
    float *pulls;       /* For each of the circuit's nets: what its length counts more. */
};

struct placing {
    circg_session **session;
    circg_placement **placement;
};

static circg_status place_and_keep(circg_context *ctx, struct attempt *attempt, void *out)
{
    const struct placing *placing = out;
    return circg_i_place_keeping(ctx, attempt, placing->session, placing->placement);
}

circg_status circg_i_place_in_session(circg_context *ctx, struct attempt attempt,
                                      circg_session **session, circg_placement **out)
{
    attempt.may_concede = true;
    return circg_i_persist(ctx, attempt, place_and_keep, &(struct placing){session, out});
}

circg_status circg_i_reliever_new(circg_context *ctx, circg_session *session, struct reliever **out)
{
    if (!session->placer.begun || session->placer.extension.step != circg_i_run_step ||
        session->gave_up || session->tidies)
        return CIRCG_OK;
    circg_status status = CIRCG_OK;
    struct reliever *reliever = circg_i_handle_new(ctx, sizeof *reliever, &status);
    if (!reliever)
        return status;
    reliever->session = session;
    reliever->run = session->placer.state;
    reliever->widenings = ARRAY(&reliever->arena, int32_t, session->problem->units.count);
    reliever->pulls = ARRAY(&reliever->arena, float, session->board->circuit->net_count);
    status = circg_i_arena_status(ctx, &reliever->arena);
    if (status == CIRCG_OK)
        status = circg_i_layout_new(ctx, session->problem, circg_i_terms, &reliever->kept);
    if (status != CIRCG_OK) {
        circg_i_reliever_free(reliever);
        return status;
    }
    circg_i_keep_relief(reliever);
    *out = reliever;
    return CIRCG_OK;
}

void circg_i_reliever_free(struct reliever *reliever)
{
    if (!reliever)
        return;
    circg_i_layout_free(reliever->kept);
    circg_i_arena_close(&reliever->arena);
}

void circg_i_keep_relief(struct reliever *reliever)
{
    circg_i_layout_copy(reliever->kept, reliever->session->layout);
}

static uint32_t units_near(const struct layout *layout, circg_point at, int32_t reach,
                           uint32_t *nearby)
{
    const int32_t x = (int32_t)((at.x - layout->problem->origin.x) / TICK);
    const int32_t y = (int32_t)((at.y - layout->problem->origin.y) / TICK);
    return circg_i_rects_in(&layout->bodies, circg_i_rect_grown((struct rect){x, y, x, y}, reach),
                            nearby);
}

/* As in negotiated routing, what has been a bottleneck stays dear. */
static void remember(struct reliever *reliever, const struct bottleneck *bottleneck)
{
    uint32_t *nearby = reliever->run->lanes[0].mover.nearby;
    for (uint32_t i = units_near(reliever->session->layout, bottleneck->at, MM, nearby); i-- > 0;)
        reliever->widenings[nearby[i]] =
            circg_i_lesser(reliever->widenings[nearby[i]] + WIDENING, WIDEST);
    if (bottleneck->net != CIRCG_NONE)
        reliever->pulls[bottleneck->net] =
            fminf(reliever->pulls[bottleneck->net] + pull, strongest_pull);
}

/* With a `sign` of -1 it takes that back, so that the score is again the placer's own. */
static void press(const struct reliever *reliever, struct layout *layout, int sign)
{
    const struct problem *problem = layout->problem;
    for (size_t unit = 0; unit < problem->units.count; unit++)
        layout->units[unit].margin += sign * reliever->widenings[unit];
    for (size_t i = 0; i < problem->nets.count; i++) {
        const struct net *net = &problem->nets.at[i];
        const bool is_pulled = sign > 0 && net->origin != CIRCG_NONE;
        layout->wires.weights[i] = net->weight + (is_pulled ? reliever->pulls[net->origin] : 0);
    }
}

static void melt_cell(struct layout *trial, const struct layout *start, uint32_t unit)
{
    FOR_BUCKET (member, trial->problem->cell_units, trial->problem->units.at[unit].cell)
        circg_i_melt_unit(trial, start, member);
}

static void melt_block(struct layout *trial, const struct layout *start, uint32_t unit)
{
    const struct problem *problem = trial->problem;
    const uint32_t block = problem->units.at[unit].block;
    size_t size = 0;
    for (size_t i = 0; i < problem->movable.count; i++)
        size += problem->units.at[problem->movable.at[i]].block == block;
    for (size_t i = 0; size <= MOST_MELTED && i < problem->movable.count; i++)
        if (problem->units.at[problem->movable.at[i]].block == block)
            circg_i_melt_unit(trial, start, problem->movable.at[i]);
}

static void melt(struct lane *lane, const struct layout *start, circg_point at, enum remedy remedy)
{
    struct layout *trial = lane->layout;
    uint32_t *nearby = lane->mover.nearby;
    for (size_t i = 0; i < trial->problem->movable.count; i++)
        trial->pinned[trial->problem->movable.at[i]] = true;
    const uint32_t count = units_near(start, at, remedies[remedy].reach, nearby);
    for (uint32_t i = 0; i < count && i < MOST_MELTED; i++)
        circg_i_melt_unit(trial, start, nearby[i]);
    for (uint32_t i = remedy == WIDEN_GAP ? 0 : units_near(start, at, MM, nearby); i-- > 0;) {
        if (start->pinned[nearby[i]])
            continue;
        melt_cell(trial, start, nearby[i]);
        if (remedy == MOVE_BLOCK)
            melt_block(trial, start, nearby[i]);
    }
}

struct standing {
    double score;
    double copies; /* The shares of it for channels and arrays, and for rows. */
    double rows;
};

static double share_of(struct layout *layout, enum term_id term)
{
    const float weight = layout->weights.of[term];
    return weight > 0 ? weight * circg_i_total_of_term(layout, term) : 0;
}

static struct standing standing_of(const struct reliever *reliever, struct layout *layout)
{
    const double score = circg_i_strict_score(layout, &reliever->session->weights);
    return (struct standing){score, share_of(layout, TERM_ALIKE) + share_of(layout, TERM_ARRAYS),
                             share_of(layout, TERM_ALIGNMENT)};
}

bool circg_i_is_as_orderly(struct reliever *reliever, circg_session *other)
{
    const double slack = 1.25;
    struct layout *layout = circg_i_session_layout(other);
    (void)standing_of(reliever, reliever->kept);
    return share_of(layout, TERM_ALIKE) <= share_of(reliever->kept, TERM_ALIKE) + 1 &&
           share_of(layout, TERM_ARRAYS) + share_of(layout, TERM_ALIGNMENT) <=
               slack * (share_of(reliever->kept, TERM_ARRAYS) +
                        share_of(reliever->kept, TERM_ALIGNMENT));
}

/* Each try starts from the session's layout, and replaces that if it is better. */
static void try_remedy(struct reliever *reliever, circg_point at, enum remedy remedy,
                       const struct standing *first)
{
    struct layout *start = reliever->session->layout;
    struct lane *lane = &reliever->run->lanes[0];
    struct layout *trial = lane->layout;
    const struct standing before = standing_of(reliever, start);
    circg_i_layout_copy(trial, start);
    trial->confines = circg_i_everywhere();
    lane->mover.keeps_seats = true;
    melt(lane, start, at, remedy);
    circg_i_cool(reliever->run, lane, remedies[remedy].temperature);
    const struct standing after = standing_of(reliever, trial);
    if (after.score >= before.score || after.copies > first->copies + 1 ||
        after.rows > first->rows * (1 + row_slack) + 1 || circg_i_seed_clashes(&lane->mover) > 0)
        return;
    memcpy(trial->pinned, start->pinned, trial->problem->units.count * sizeof *trial->pinned);
    circg_i_layout_copy(start, trial);
}

static bool has_changed(const struct reliever *reliever)
{
    const struct layout *layout = reliever->session->layout;
    for (size_t unit = 0; unit < layout->problem->units.count; unit++)
        if (!circg_i_same_spot(layout->units[unit].spot, reliever->kept->units[unit].spot))
            return true;
    return false;
}

circg_status circg_i_relieve(circg_context *ctx, struct reliever *reliever,
                             const struct bottleneck *bottlenecks, size_t count, enum remedy remedy,
                             circg_placement **out)
{
    circg_session *session = reliever->session;
    struct layout *trial = reliever->run->lanes[0].layout;
    circg_i_session_enter(ctx, session);
    circg_i_layout_copy(session->layout, reliever->kept);
    const struct weights usual = session->weights;
    session->weights = circg_i_untangled(usual, session->jams);
    const struct standing first = standing_of(reliever, session->layout);
    for (size_t i = 0; i < count; i++)
        remember(reliever, &bottlenecks[i]);
    press(reliever, trial, 1); /* For its nets; its units are copied. */
    press(reliever, session->layout, 1);
    circg_status status = CIRCG_OK;
    for (size_t i = 0; status == CIRCG_OK && i < count * (size_t)remedies[remedy].tries; i++) {
        try_remedy(reliever, bottlenecks[i % count].at, remedy, &first);
        status = circg_i_arena_status(ctx, &trial->arena);
        if (status == CIRCG_OK)
            status =
                circg_i_progress(ctx, "making room", i, count * (size_t)remedies[remedy].tries);
    }
    press(reliever, session->layout, -1);
    session->weights = usual;
    circg_i_layout_has_changed(session);
    TRY(status);
    TRY(circg_i_session_status(ctx, session));
    status = has_changed(reliever) ? circg_session_finish(ctx, session, out) : CIRCG_OK;
    return status == CIRCG_ERR_INFEASIBLE ? CIRCG_OK : status;
}
