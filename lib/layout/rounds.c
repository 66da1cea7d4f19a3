/* The loop of routing, changing the placement where that had trouble, and routing what changed. */
#include "layout/layout.h"
#include "route/detail/resume.h"

/* The nodes that the router may visit in a round, on the average, for each pin. */
enum { WORK_PER_PIN = 15000, FEWEST_PINS = 700 };

/* A finished board gets this share of the rounds for its crowded vias. */
enum { ROUNDS_PER_POLISH = 12 };

/* So many open connections are a jam, which no local change clears. */
enum { JAM = 9, MOST_REPLANS = 2 };

/* Rounds in a row that close nothing: then it plans anew, and at last gives up. */
enum { STALLS_BEFORE_REPLAN = 3, MOST_STALLS = 6 };

static const char *const changes[REMEDY_COUNT] = {"widen", "turn", "move"};

struct loop {
    const struct job *job;
    circg_layout *layout;
    struct draft *draft; /* Its session made the layout's placement. */
    struct reliever *reliever;
    double deadline;
    uint64_t work_left;
    uint64_t first_work; /* Of routing the whole board. */
    uint32_t replans;
};

static circg_status route(circg_context *ctx, const struct loop *loop, circg_placement *placement,
                          const circg_routing *earlier, circg_routing **out)
{
    const struct job *job = loop->job;
    if (loop->deadline > 0)
        TRY(circg_options_set_real(ctx, job->routing, "time_limit",
                                   fmax(1e-6, loop->deadline - circg_i_seconds())));
    circg_board *placed = NULL;
    TRY(circg_i_add_swaps(ctx, loop->layout, placement));
    TRY(circg_placement_apply(ctx, placement, &placed));
    const circg_status status =
        circg_i_route_again(ctx, placed, job->rules, job->routing, earlier, out);
    circg_board_free(placed);
    return status;
}

static circg_layout_round sum_up(circg_context *ctx, const circg_routing *routing,
                                 const char *change)
{
    const circg_track *tracks = NULL;
    const circg_via *vias = NULL;
    const circg_finding *open = NULL;
    size_t counts[3] = {0};
    circg_routing_tracks(ctx, routing, &tracks, &counts[0]);
    circg_routing_vias(ctx, routing, &vias, &counts[1]);
    circg_routing_open(ctx, routing, &open, &counts[2]);
    double length = 0;
    for (size_t i = 0; i < counts[0]; i++)
        length += circg_i_distance(tracks[i].from, tracks[i].to);
    return (circg_layout_round){.change = change,
                                .length = circg_i_round(length),
                                .vias = (uint32_t)counts[1],
                                .open = (uint32_t)counts[2]};
}

static uint32_t count_moved(const circg_placement *one, const circg_placement *other)
{
    uint32_t moved = 0;
    for (uint32_t part = 0; part < one->board->circuit->element_count; part++)
        moved += !circg_i_same_pose(&one->poses[part], &other->poses[part]);
    return moved;
}

/* If they are better, the layout trades its own for them. */
static circg_status judge(circg_context *ctx, struct loop *loop, const char *change,
                          circg_placement **placement, circg_routing **routing)
{
    circg_layout *layout = loop->layout;
    circg_layout_round round = sum_up(ctx, *routing, change);
    const struct merit merit = circg_i_merit_of(*placement, &round);
    round.moved = count_moved(layout->placement, *placement);
    round.kept = merit.open <= layout->merit.open && circg_i_is_better(merit, layout->merit);
    const uint64_t work = circg_i_routing_work(*routing);
    loop->work_left -= work < loop->work_left ? work : loop->work_left;
    if (round.kept) {
        const circg_layout old = *layout;
        layout->placement = *placement;
        layout->routing = *routing;
        layout->merit = merit;
        *placement = old.placement;
        *routing = old.routing;
    }
    PUSH(&layout->arena, layout->rounds, round);
    return circg_i_arena_status(ctx, &layout->arena);
}

static bool was_kept(const struct loop *loop)
{
    return loop->layout->rounds.at[loop->layout->rounds.count - 1].kept;
}

static circg_status try_change(circg_context *ctx, struct loop *loop,
                               const struct bottleneck *bottlenecks, size_t count,
                               enum remedy remedy)
{
    circg_placement *placement = NULL;
    circg_routing *routing = NULL;
    circg_status status =
        circg_i_relieve(ctx, loop->reliever, bottlenecks, count, remedy, &placement);
    if (status == CIRCG_OK && placement)
        status = route(ctx, loop, placement, loop->layout->routing, &routing);
    if (status == CIRCG_OK && placement)
        status = judge(ctx, loop, changes[remedy], &placement, &routing);
    if (status == CIRCG_OK && placement && was_kept(loop))
        circg_i_keep_relief(loop->reliever);
    circg_routing_free(routing);
    circg_placement_free(placement);
    return status;
}

static circg_status adopt_session(circg_context *ctx, struct loop *loop)
{
    circg_i_reliever_free(loop->reliever);
    loop->reliever = NULL;
    loop->draft->session->search.deadline = loop->deadline;
    return circg_i_reliever_new(ctx, loop->draft->session, &loop->reliever);
}

/* If it is better, the loop trades its own session for the draft's. */
static circg_status try_draft(circg_context *ctx, struct loop *loop, struct draft *draft)
{
    circg_routing *routing = NULL;
    circg_status status = route(ctx, loop, draft->placement, NULL, &routing);
    if (status == CIRCG_OK)
        status = judge(ctx, loop, "replan", &draft->placement, &routing);
    circg_routing_free(routing);
    if (status != CIRCG_OK || !was_kept(loop))
        return status;
    circg_session *old = loop->draft->session;
    loop->draft->session = draft->session;
    draft->session = old;
    return adopt_session(ctx, loop);
}

/* On a tight board the new plan may find no room. */
static circg_status replan(circg_context *ctx, struct loop *loop)
{
    struct draft draft = {.shunning = loop->draft->shunning, .untangling = ++loop->replans};
    circg_status status =
        circg_i_place_draft(ctx, loop->job, circg_i_share_of_time(loop->deadline, 0.3), &draft);
    if (status == CIRCG_OK && circg_i_is_as_orderly(loop->reliever, draft.session))
        status = try_draft(ctx, loop, &draft);
    circg_i_close_draft(&draft);
    return status == CIRCG_ERR_INFEASIBLE ? CIRCG_OK : status;
}

static bool wants_new_plan(const struct loop *loop, unsigned stalls)
{
    const size_t open = loop->layout->merit.open;
    return open > 0 && loop->replans < MOST_REPLANS && loop->first_work <= loop->work_left &&
           (open >= JAM || stalls == STALLS_BEFORE_REPLAN);
}

/* A remedy is tried again for as long as it closes connections, and then the next. */
static circg_status improve(circg_context *ctx, struct loop *loop)
{
    circg_layout *layout = loop->layout;
    int64_t polishes = loop->job->most_rounds / ROUNDS_PER_POLISH;
    enum remedy remedy = WIDEN_GAP;
    unsigned stalls = 0;
    for (int64_t turn = 0; turn < loop->job->most_rounds && loop->reliever && loop->work_left > 0 &&
                           stalls < MOST_STALLS;
         turn++) {
        struct bottleneck bottlenecks[MOST_BOTTLENECKS];
        const size_t open = layout->merit.open;
        const size_t count =
            circg_i_find_bottlenecks(ctx, layout->routing, (size_t)turn, bottlenecks);
        if (count == 0 || (open == 0 && polishes-- == 0))
            break;
        if (loop->deadline > 0 && circg_i_seconds() > loop->deadline) {
            layout->placement->stop = CIRCG_STOP_TIME_LIMIT;
            break;
        }
        const bool replans = wants_new_plan(loop, stalls);
        TRY(replans ? replan(ctx, loop) : try_change(ctx, loop, bottlenecks, count, remedy));
        stalls = layout->merit.open < open ? 0 : stalls + 1;
        if (stalls > 0 && !replans)
            remedy = (remedy + 1) % REMEDY_COUNT;
    }
    return CIRCG_OK;
}

/* A board whose first routing took more than all the rounds may is far too tight for them. */
static void allow_work(struct loop *loop)
{
    const struct job *job = loop->job;
    const uint64_t pins = (uint64_t)circg_i_most(job->board->circuit->pin_count, FEWEST_PINS);
    const uint64_t allowed = WORK_PER_PIN * pins * (uint64_t)job->most_rounds;
    loop->first_work = circg_i_routing_work(loop->layout->routing);
    loop->work_left = loop->first_work <= allowed ? allowed : 0;
}

circg_status circg_i_play_rounds(circg_context *ctx, const struct job *job, struct draft *draft,
                                 double deadline, circg_layout *layout)
{
    struct loop loop = {.job = job, .layout = layout, .draft = draft, .deadline = deadline};
    TRY(route(ctx, &loop, layout->placement, NULL, &layout->routing));
    circg_layout_round first = sum_up(ctx, layout->routing, "none");
    first.kept = true;
    layout->merit = circg_i_merit_of(layout->placement, &first);
    PUSH(&layout->arena, layout->rounds, first);
    TRY(circg_i_arena_status(ctx, &layout->arena));
    allow_work(&loop);
    TRY(adopt_session(ctx, &loop));
    const struct hush hush = circg_i_hush(ctx);
    const circg_status status = improve(ctx, &loop);
    circg_i_end_hush(ctx, hush);
    circg_i_reliever_free(loop.reliever);
    return status;
}
