/* When the legalizer's tiles leave some units over, their true shapes may still fit. */
#include "core/sort.h"
#include "place/stages/legalize/fitting.h"
#include "place/stages/legalize/legalize.h"
#include "place/state/score.h"

/* The first round disturbs nothing. In the second, those that found no room choose first. In the
 * others they are also packed into a corner, turned another way each time. */
enum { FIRST_PACKING_ROUND = 2, MOST_ROUNDS = 10, MOST_FAILURES_IN_ROUND = 8 };

struct resort {
    struct fitter fitter;
    struct layout *layout;
    struct arena scratch;
    uint32_t *order; /* From the largest unit to the smallest. */
    bool *is_left_over;
    bool *goes_first;
    bool *failed;
    uint32_t round;
};

/* A part may stay as it lies, although it would not be put at that angle or off the grid. */
static bool may_stay_home(const struct problem *problem, uint32_t index)
{
    const struct unit *unit = &problem->units.at[index];
    const struct part_constraints *limits = &problem->constraints->parts[unit->part];
    circg_side side = problem->home_poses[unit->part].side;
    return circg_i_allows(problem, index, unit->home.orientation) ||
           (!limits->angles_stated && (limits->sides & (1U << side)));
}

static bool try_spot(struct resort *resort, uint32_t unit, struct spot spot)
{
    bool fits = circg_i_fits_at(&resort->fitter, unit, spot);
    if (fits)
        circg_i_fitter_stand(&resort->fitter, unit, spot);
    return fits;
}

static bool try_home(struct resort *resort, uint32_t unit)
{
    const struct problem *problem = resort->fitter.problem;
    return may_stay_home(problem, unit) && try_spot(resort, unit, problem->units.at[unit].home);
}

static bool seek_spot(struct resort *resort, uint32_t unit)
{
    const struct placed *placed = &resort->layout->units[unit];
    struct rect range = resort->fitter.problem->units.at[unit].range;
    int32_t x = circg_i_middle_x(placed->body);
    int32_t y = circg_i_middle_y(placed->body);
    uint32_t orientation = placed->spot.orientation;
    if (resort->round >= FIRST_PACKING_ROUND && resort->goes_first[unit]) {
        x = resort->round & 4 ? range.right : range.left;
        y = resort->round & 4 ? range.bottom : range.top;
        orientation = circg_i_turned(orientation, resort->round);
    }
    struct spot spot;
    if (!circg_i_find_fit(&resort->fitter, unit, x, y, orientation, &spot))
        return try_home(resort, unit);
    circg_i_fitter_stand(&resort->fitter, unit, spot);
    return true;
}

static void keep_those_that_fit(struct resort *resort, bool left_over)
{
    for (uint32_t i = 0; i < resort->fitter.problem->units.count; i++) {
        const struct placed *placed = &resort->layout->units[resort->order[i]];
        uint32_t unit = placed->unit;
        if (!resort->fitter.standing[unit] && !resort->failed[unit] &&
            resort->is_left_over[unit] == left_over && placed->orientation->allowed)
            try_spot(resort, unit, placed->spot);
    }
}

/* Gives how many found no spot. */
static uint32_t seek_spots(struct resort *resort, bool going_first)
{
    uint32_t failures = 0;
    for (uint32_t i = 0; i < resort->fitter.problem->units.count; i++) {
        uint32_t unit = resort->order[i];
        if (resort->fitter.standing[unit] || resort->goes_first[unit] != going_first)
            continue;
        bool prefers_home = going_first && resort->round < FIRST_PACKING_ROUND;
        resort->failed[unit] =
            !(prefers_home && try_home(resort, unit)) && !seek_spot(resort, unit);
        failures += resort->failed[unit];
        if (failures == MOST_FAILURES_IN_ROUND)
            break;
    }
    return failures;
}

/* False if one that failed has no spot even on the empty board. */
static bool clear_board(struct resort *resort)
{
    size_t count = resort->fitter.problem->units.count;
    for (uint32_t unit = 0; unit < count; unit++)
        if (!resort->layout->pinned[unit])
            circg_i_fitter_lift(&resort->fitter, unit);
    for (uint32_t unit = 0; unit < count; unit++) {
        if (resort->failed[unit] && !resort->goes_first[unit]) {
            if (!seek_spot(resort, unit))
                return false;
            circg_i_fitter_lift(&resort->fitter, unit);
            resort->goes_first[unit] = true;
        }
        resort->failed[unit] = false;
    }
    return true;
}

static bool run_rounds(struct resort *resort)
{
    for (; resort->round < MOST_ROUNDS && resort->fitter.work_left > 0; resort->round++) {
        if (!clear_board(resort))
            return false;
        if (seek_spots(resort, true) > 0)
            continue;
        keep_those_that_fit(resort, false);
        keep_those_that_fit(resort, true);
        if (seek_spots(resort, false) == 0)
            return true;
    }
    return false;
}

static void adopt(const struct resort *resort)
{
    struct layout *layout = resort->layout;
    for (uint32_t unit = 0; unit < layout->problem->units.count; unit++) {
        if (circg_i_same_spot(layout->units[unit].spot, resort->fitter.spots[unit]))
            continue;
        circg_i_put(layout->problem, &layout->units[unit], resort->fitter.spots[unit]);
        layout->units[unit].in_step = false;
    }
    circg_i_survey_layout(layout);
}

static circg_status open_resort(circg_context *ctx, struct resort *resort,
                                const index_vector *left_over)
{
    const struct layout *layout = resort->layout;
    struct arena *scratch = &resort->scratch;
    size_t count = layout->problem->units.count;
    double *keys = ARRAY(scratch, double, count);
    resort->order = circg_i_sequence(scratch, count);
    resort->is_left_over = ARRAY(scratch, bool, count);
    resort->goes_first = ARRAY(scratch, bool, count);
    resort->failed = ARRAY(scratch, bool, count);
    resort->fitter.spots = ARRAY(scratch, struct spot, count);
    resort->fitter.standing = ARRAY(scratch, bool, count);
    TRY(circg_i_arena_status(ctx, scratch));
    TRY(circg_i_scene_new(ctx, layout->problem->constraints, &resort->fitter.scene));
    for (size_t i = 0; i < left_over->count; i++)
        resort->is_left_over[left_over->at[i]] = true;
    for (uint32_t unit = 0; unit < count; unit++) {
        keys[unit] = -layout->problem->units.at[unit].area;
        if (layout->pinned[unit])
            circg_i_fitter_stand(&resort->fitter, unit, layout->units[unit].spot);
    }
    circg_i_sort_by_key(scratch, resort->order, count, keys);
    return circg_i_arena_status(ctx, scratch);
}

/* A unit of work is about one test of a point. */
static int64_t budget_of(const struct problem *problem, const struct search *search)
{
    enum { WORK_PER_UNIT = 100, WHEN_LATE = 300000 };
    static const int64_t budgets[] = {
        [EFFORT_FAST] = 4000000, [EFFORT_NORMAL] = 12000000, [EFFORT_THOROUGH] = 80000000};
    bool is_late = circg_i_search_stop(search) != CIRCG_STOP_DONE;
    return WORK_PER_UNIT * (int64_t)problem->units.count +
           (is_late ? WHEN_LATE : budgets[search->effort]);
}

circg_status circg_i_place_left_over(circg_context *ctx, struct layout *layout,
                                     const struct search *search, index_vector *left_over)
{
    const struct search untimed = {.ctx = search->ctx,
                                   .deadline = search->ctx ? 0 : search->deadline};
    struct resort resort = {.fitter = {.problem = layout->problem,
                                       .tethers = layout->tethers,
                                       .search = &untimed,
                                       .work_left = budget_of(layout->problem, search)},
                            .layout = layout,
                            .scratch = circg_i_arena_open(ctx)};
    circg_status status = open_resort(ctx, &resort, left_over);
    if (status == CIRCG_OK && run_rounds(&resort)) {
        adopt(&resort);
        left_over->count = 0;
    }
    circg_i_scene_free(resort.fitter.scene);
    circg_i_arena_close(&resort.scratch);
    if (status != CIRCG_OK || left_over->count == 0)
        return status;
    if (circg_i_canceled(ctx))
        return circg_i_fail(ctx, CIRCG_ERR_CANCELED, "canceled before the parts were legal");
    return circg_i_report_left_over(ctx, layout, left_over);
}
