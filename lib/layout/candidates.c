/* Placements that differ in their floorplans. Another seed mostly finds the same plan again, so the
 * parts are pushed away from where the earlier candidates have them, harder at each try. */
#include "layout/layout.h"

static const double least_difference = 1.0 / 3;
static const float pushes[] = {1, 3, 9};

/* As a length of track, in millimeters. */
static const double via_cost = 3;

void circg_i_close_draft(struct draft *draft)
{
    circg_placement_free(draft->placement);
    circg_session_free(draft->session);
    *draft = (struct draft){0};
}

circg_status circg_i_place_draft(circg_context *ctx, const struct job *job, double deadline,
                                 struct draft *draft)
{
    const struct attempt attempt = {.board = job->board,
                                    .rules = job->rules,
                                    .registry = job->registry,
                                    .options = job->placing,
                                    .shunning = draft->shunning.count > 0 ? &draft->shunning : NULL,
                                    .untangling = draft->untangling,
                                    .deadline = deadline};
    TRY(circg_i_place_in_session(ctx, attempt, &draft->session, &draft->placement));
    return circg_i_cancel_status(ctx);
}

static double difference_from(circg_context *ctx, const struct shunning *shunning,
                              const circg_placement *placement)
{
    double least = 1;
    for (size_t i = 0; i < shunning->count; i++) {
        double difference = 0;
        circg_floorplan_difference(ctx, shunning->placements[i], placement, &difference);
        least = fmin(least, difference);
    }
    return least;
}

/* Keeps the try that differs the most. On a tight board one may find no room at all. */
static circg_status place_elsewhere(circg_context *ctx, const struct job *job,
                                    const struct shunning *shunning, double deadline,
                                    struct draft *out, double *most)
{
    for (size_t i = 0; i < COUNT_OF(pushes) && *most < least_difference; i++) {
        struct draft draft = {.shunning = *shunning};
        draft.shunning.push = pushes[i];
        draft.shunning.stream = COUNT_OF(pushes) * shunning->count + i;
        const circg_status status =
            circg_i_place_draft(ctx, job, circg_i_share_of_time(deadline, 0.7), &draft);
        const double difference =
            status == CIRCG_OK ? difference_from(ctx, shunning, draft.placement) : 0;
        if (difference > *most) {
            circg_i_close_draft(out);
            *out = draft;
            *most = difference;
        } else {
            circg_i_close_draft(&draft);
        }
        if (status != CIRCG_ERR_INFEASIBLE)
            TRY(status);
    }
    return CIRCG_OK;
}

circg_status circg_i_draft_candidate(circg_context *ctx, const struct job *job,
                                     const circg_placement *const *earlier, size_t count,
                                     double deadline, struct draft *out)
{
    if (count == 0)
        return circg_i_place_draft(ctx, job, deadline, out);
    const struct shunning shunning = {earlier, count, .reach = circg_i_floorplan_reach(earlier[0])};
    double difference = 0;
    const struct hush hush = circg_i_hush(ctx);
    const circg_status status = place_elsewhere(ctx, job, &shunning, deadline, out, &difference);
    circg_i_end_hush(ctx, hush);
    if (status == CIRCG_OK && !out->placement)
        circg_i_warn(ctx, "found only %zu floorplan%s: the board and its rules leave little choice",
                     count, count == 1 ? "" : "s");
    else if (status == CIRCG_OK && difference < least_difference)
        circg_i_warn_once(ctx, "some candidates differ little: the board and its rules leave few "
                               "floorplans to choose from");
    return status;
}

struct merit circg_i_merit_of(const circg_placement *placement, const circg_layout_round *round)
{
    struct merit merit = {0};
    for (size_t i = 0; i < placement->severities.count; i++)
        merit.blockers += placement->severities.at[i] == CIRCG_SEVERITY_BLOCKER;
    for (size_t i = 0; i < placement->terms.count; i++)
        merit.cost += placement->terms.at[i].after;
    if (round) {
        merit.open = round->open;
        merit.cost += (double)round->length / CIRCG_MM + via_cost * round->vias;
    }
    return merit;
}

bool circg_i_is_better(struct merit one, struct merit other)
{
    if (one.blockers != other.blockers)
        return one.blockers < other.blockers;
    return one.open != other.open ? one.open < other.open : one.cost < other.cost;
}

void circg_i_rank(const struct merit *merits, size_t count, size_t *order)
{
    for (size_t i = 0; i < count; i++) {
        size_t place = i;
        for (; place > 0 && circg_i_is_better(merits[i], merits[order[place - 1]]); place--)
            order[place] = order[place - 1];
        order[place] = i;
    }
}
