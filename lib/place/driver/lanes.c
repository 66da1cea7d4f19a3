#include "core/sort.h"
#include "place/api/score.h"
#include "place/driver/run.h"
#include "place/terms/terms.h"

#include <string.h>

/* A region needs enough units that most of what they meet is its own. */
static uint32_t count_regions(const struct problem *problem)
{
    uint32_t count = (float)problem->movable.count < TUNED(least_to_split) ? 1 : 2;
    while (count < MOST_LANES &&
           (float)problem->movable.count >= 2 * (float)count * TUNED(region_size))
        count *= 2;
    return count;
}

/* The smaller the board, the more one lucky turn of a large part decides. */
static uint32_t count_rivals(const circg_session *session)
{
    float size = (float)session->problem->movable.count / TUNED(rival_size);
    if (session->refine || size > 8)
        return 1;
    return session->search.effort == EFFORT_FAST || size > 4 ? 2 : size > 2 ? 4 : MOST_LANES;
}

static circg_status lane_status(circg_context *ctx, struct run *run)
{
    for (uint32_t i = 0; i < MOST_LANES && run->lanes[i].layout; i++)
        TRY(circg_i_arena_status(ctx, &run->lanes[i].layout->arena));
    TRY(circg_i_arena_status(ctx, &run->arena));
    return circg_i_term_status(ctx, run->session);
}

circg_status circg_i_open_lanes(circg_context *ctx, struct run *run)
{
    circg_session *session = run->session;
    run->rival_count = run->recipe->has_one_lane ? 1 : count_rivals(session);
    run->region_count = run->recipe->has_one_lane ? 1 : count_regions(session->problem);
    run->owners = ARRAY(&run->arena, uint32_t, session->problem->units.count);
    for (uint32_t i = 0; i < run->rival_count || i < run->region_count; i++) {
        struct lane *lane = &run->lanes[i];
        TRY(circg_i_layout_new(ctx, session->problem, circg_i_terms, &lane->layout));
        circg_i_layout_copy(lane->layout, session->layout);
        lane->layout->weights = session->weights;
        lane->layout->random = circg_i_random_stream(circg_i_random_bits(&session->random), i);
        lane->layout->recount.period = (uint32_t)session->recount_period;
        circg_i_mover_open(&lane->mover, lane->layout);
    }
    return lane_status(ctx, run);
}

struct job {
    struct run *run;
    lane_fn work;
};

static void work_on_lane(void *payload, size_t task, unsigned worker)
{
    (void)worker;
    const struct job *job = payload;
    job->work(job->run, &job->run->lanes[task]);
}

circg_status circg_i_on_lanes(circg_context *ctx, struct run *run, uint32_t count, lane_fn work)
{
    struct job job = {run, work};
    circg_i_run_scoring_tasks(run->session, count, work_on_lane, &job);
    return lane_status(ctx, run);
}

static void score_lane(struct run *run, struct lane *lane)
{
    struct layout *layout = lane->layout;
    layout->weights.of[TERM_CROSSINGS] = run->session->weights.of[TERM_CROSSINGS];
    circg_i_survey_layout(layout);
    lane->score = circg_i_recount(layout) + TUNED(rival_clash) * circg_i_total_clash(layout);
}

circg_status circg_i_keep_rivals(circg_context *ctx, struct run *run, uint32_t count)
{
    if (run->rival_count <= count)
        return CIRCG_OK;
    TRY(circg_i_on_lanes(ctx, run, run->rival_count, score_lane));
    for (uint32_t i = 1; i < run->rival_count; i++) {
        for (uint32_t k = i; k > 0 && run->lanes[k].score < run->lanes[k - 1].score; k--) {
            struct lane better = run->lanes[k];
            run->lanes[k] = run->lanes[k - 1];
            run->lanes[k - 1] = better;
        }
    }
    run->rival_count = count;
    return CIRCG_OK;
}

/* The unit whose position decides who moves this one: a family belongs to one lane. */
static uint32_t deputy_of(const struct problem *problem, uint32_t unit)
{
    uint32_t place = problem->units.at[unit].place;
    if (place == CIRCG_NONE)
        return unit;
    return *circg_i_bucket(&problem->place_units,
                           problem->families.at[problem->places.at[place].family].places.first);
}

struct division {
    struct run *run;
    double *keys;
    double *loads; /* By unit. */
    double work;   /* For each unit of load. */
    double most_work;
};

static void give_region(const struct division *division, const uint32_t *units, size_t count,
                        uint32_t lane, struct rect region)
{
    struct run *run = division->run;
    double load = 0;
    for (size_t i = 0; i < count; i++) {
        run->owners[units[i]] = lane;
        load += division->loads[units[i]];
    }
    run->lanes[lane].round_work = (uint64_t)fmin(division->most_work, load * division->work);
    /* Legal moves of two lanes cannot meet. */
    run->lanes[lane].layout->confines = run->is_legal ? region : circg_i_everywhere();
}

/* Near the median, but never twice in the same place. */
static void divide(const struct division *division, uint32_t *units, size_t count,
                   struct span lanes, struct rect region)
{
    struct layout *layout = division->run->lanes[0].layout;
    if (lanes.count == 1) {
        give_region(division, units, count, lanes.first, region);
        return;
    }
    struct rect area = circg_i_rect_common(region, layout->problem->area);
    bool along_y =
        circg_i_random_real(&layout->random) * (circg_i_width(area) + circg_i_height(area)) <
        circg_i_height(area);
    double load = 0;
    for (size_t i = 0; i < count; i++) {
        struct rect body = layout->units[deputy_of(layout->problem, units[i])].body;
        division->keys[units[i]] = along_y ? circg_i_middle_y(body) : circg_i_middle_x(body);
        load += division->loads[units[i]];
    }
    circg_i_sort_by_key(&layout->arena, units, count, division->keys);
    load *= 0.42 + 0.16 * circg_i_random_real(&layout->random);
    size_t split = 0;
    for (; split < count && (load > 0 || (split > 0 && division->keys[units[split]] ==
                                                           division->keys[units[split - 1]]));
         split++)
        load -= division->loads[units[split]];
    struct rect first = region;
    struct rect second = region;
    int32_t line = split < count ? (int32_t)division->keys[units[split]]
                   : along_y     ? area.bottom
                                 : area.right;
    *(along_y ? &first.bottom : &first.right) = *(along_y ? &second.top : &second.left) = line;
    divide(division, units, split, (struct span){lanes.first, lanes.count / 2}, first);
    divide(division, units + split, count - split,
           (struct span){lanes.first + lanes.count / 2, lanes.count / 2}, second);
}

void circg_i_split_regions(struct run *run, double work)
{
    struct layout *first = run->lanes[0].layout;
    const struct problem *problem = first->problem;
    struct arena scratch = circg_i_arena_open_on(run->arena.heap);
    uint32_t *units =
        circg_i_duplicate(&scratch, problem->movable.at, problem->movable.count, sizeof *units);
    struct division division = {run, ARRAY(&scratch, double, problem->units.count),
                                ARRAY(&scratch, double, problem->units.count), 0,
                                work / run->region_count};
    double total = 0;
    for (size_t i = 0; !scratch.failure && i < problem->movable.count; i++)
        total += division.loads[units[i]] = circg_i_load_of(problem, units[i]);
    if (!scratch.failure) {
        /* Lanes that have work to speak of get the same, so that no thread waits. */
        division.work = 1.6 * work / total;
        divide(&division, units, problem->movable.count, (struct span){0, run->region_count},
               circg_i_everywhere());
        run->is_split = true;
        run->busy_count = run->region_count;
    }
    for (uint32_t lane = run->region_count; run->is_split && lane-- > 0;) {
        struct layout *layout = run->lanes[lane].layout;
        circg_i_layout_copy(layout, first);
        for (size_t i = 0; i < problem->movable.count; i++)
            layout->pinned[units[i]] |= run->owners[units[i]] != lane;
    }
    circg_i_close_scratch(&scratch, &run->arena);
}

void circg_i_gather_lanes(const struct run *run, struct layout *layout)
{
    const struct problem *problem = layout->problem;
    const struct layout *first = run->lanes[0].layout;
    if (!run->is_split) {
        circg_i_layout_copy(layout, first);
        return;
    }
    for (size_t i = 0; i < problem->movable.count; i++) {
        uint32_t unit = problem->movable.at[i];
        const struct layout *owner = run->lanes[run->owners[unit]].layout;
        layout->units[unit] = owner->units[unit];
        layout->ranges[unit] = owner->ranges[unit];
        layout->pinned[unit] = owner->pinned[unit];
    }
    for (size_t index = 0; index < problem->families.count; index++) {
        const struct family *family = &problem->families.at[index];
        const struct layout *owner =
            run->lanes[run->owners[*circg_i_bucket(&problem->place_units, family->places.first)]]
                .layout;
        layout->lattices[index] = owner->lattices[index];
        memmove(&layout->seatings[family->instances.first],
                &owner->seatings[family->instances.first],
                family->instances.count * sizeof *layout->seatings);
    }
}

void circg_i_join_regions(struct run *run)
{
    circg_i_gather_lanes(run, run->lanes[0].layout);
    run->lanes[0].layout->confines = circg_i_everywhere();
    run->is_split = false;
}
