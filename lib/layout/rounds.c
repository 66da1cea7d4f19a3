/* The loop of routing, changing the placement where that had trouble, and routing what changed. */
#include "layout/layout.h"
#include "route/detail/resume.h"

/* The nodes that the router may visit in a round, on the average, for each pin. */
enum { WORK_PER_PIN = 12000, FEWEST_PINS = 400 };

/* A finished board gets this share of the rounds for its crowded vias. */
enum { ROUNDS_PER_POLISH = 12 };

static const char *const changes[REMEDY_COUNT] = {"widen", "turn", "move"};

struct loop {
    const struct job *job;
    circg_layout *layout;
    struct reliever *reliever;
    double deadline;
    uint64_t work;
};

static circg_status route(circg_context *ctx, const struct loop *loop, circg_placement *placement,
                          circg_routing **out)
{
    const struct job *job = loop->job;
    if (loop->deadline > 0)
        TRY(circg_options_set_real(ctx, job->routing, "time_limit",
                                   fmax(1e-6, loop->deadline - circg_i_seconds())));
    circg_board *placed = NULL;
    TRY(circg_i_add_swaps(ctx, loop->layout, placement));
    TRY(circg_placement_apply(ctx, placement, &placed));
    const circg_status status =
        circg_i_route_again(ctx, placed, job->rules, job->routing, loop->layout->routing, out);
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
static circg_status judge(circg_context *ctx, struct loop *loop, enum remedy remedy,
                          circg_placement **placement, circg_routing **routing)
{
    circg_layout *layout = loop->layout;
    circg_layout_round round = sum_up(ctx, *routing, changes[remedy]);
    const struct merit merit = circg_i_merit_of(*placement, &round);
    round.moved = count_moved(layout->placement, *placement);
    round.kept = merit.open <= layout->merit.open && circg_i_is_better(merit, layout->merit);
    loop->work += circg_i_routing_work(*routing);
    if (round.kept) {
        const circg_layout old = *layout;
        layout->placement = *placement;
        layout->routing = *routing;
        layout->merit = merit;
        *placement = old.placement;
        *routing = old.routing;
        circg_i_keep_relief(loop->reliever);
    }
    PUSH(&layout->arena, layout->rounds, round);
    return circg_i_arena_status(ctx, &layout->arena);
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
        status = route(ctx, loop, placement, &routing);
    if (status == CIRCG_OK && placement)
        status = judge(ctx, loop, remedy, &placement, &routing);
    circg_routing_free(routing);
    circg_placement_free(placement);
    return status;
}

static bool has_work_left(const struct loop *loop)
{
    const struct job *job = loop->job;
    const uint64_t pins = (uint64_t)circg_i_most(job->board->circuit->pin_count, FEWEST_PINS);
    return loop->work < WORK_PER_PIN * pins * (uint64_t)job->most_rounds;
}

/* A remedy is tried again for as long as it closes connections, and then the next. */
static circg_status improve(circg_context *ctx, struct loop *loop)
{
    circg_layout *layout = loop->layout;
    int64_t polishes = loop->job->most_rounds / ROUNDS_PER_POLISH;
    enum remedy remedy = WIDEN_GAP;
    for (int64_t turn = 0; turn < loop->job->most_rounds && has_work_left(loop); turn++) {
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
        TRY(try_change(ctx, loop, bottlenecks, count, remedy));
        if (layout->merit.open == open)
            remedy = (remedy + 1) % REMEDY_COUNT;
    }
    return CIRCG_OK;
}

circg_status circg_i_play_rounds(circg_context *ctx, const struct job *job, circg_session *session,
                                 double deadline, circg_layout *layout)
{
    struct loop loop = {.job = job, .layout = layout, .deadline = deadline};
    TRY(route(ctx, &loop, layout->placement, &layout->routing));
    circg_layout_round first = sum_up(ctx, layout->routing, "none");
    first.kept = true;
    layout->merit = circg_i_merit_of(layout->placement, &first);
    PUSH(&layout->arena, layout->rounds, first);
    TRY(circg_i_arena_status(ctx, &layout->arena));
    TRY(circg_i_reliever_new(ctx, session, &loop.reliever));
    if (!loop.reliever)
        return CIRCG_OK;
    session->search.deadline = deadline;
    const struct hush hush = circg_i_hush(ctx);
    const circg_status status = improve(ctx, &loop);
    circg_i_end_hush(ctx, hush);
    circg_i_reliever_free(loop.reliever);
    return status;
}
