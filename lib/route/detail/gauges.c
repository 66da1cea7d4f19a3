/* The sizes of each net's tracks and vias, and how far they keep from each other. */
#include "core/number.h"
#include "route/detail/router.h"

enum {
    /* Where a board sets no least width, KiCad 6 and 10 ask for this. */
    USUAL_LEAST_WIDTH = 200000,
    FINEST_NECK = 75000,
    USUAL_RING = 150000,
    MOST_GAUGES = 256
};

struct trace circg_i_trace_of_gauge(const struct gauge *gauge, circg_point from, circg_point to,
                                    uint32_t layer)
{
    return (struct trace){{from, to}, gauge->width, gauge->drill, gauge->net, layer};
}

static bool keep_same_distances(const struct constraints *constraints, uint32_t one, uint32_t other)
{
    const circg_board *board = constraints->board;
    if (board->custom_rules.count == 0 && !constraints->isolates)
        return circg_i_class_of_net(board, one)->clearance ==
               circg_i_class_of_net(board, other)->clearance;
    const struct subject subjects[2] = {circg_i_plain_subject(SUBJECT_TRACK, one),
                                        circg_i_plain_subject(SUBJECT_TRACK, other)};
    const struct design_rules *rules = &constraints->design_rules;
    return board->class_of_net[one] == board->class_of_net[other] &&
           constraints->gap_class_of_net[one] == constraints->gap_class_of_net[other] &&
           circg_i_signature(rules, CIRCG_CONSTRAINT_DISALLOW, &subjects[0]) ==
               circg_i_signature(rules, CIRCG_CONSTRAINT_DISALLOW, &subjects[1]);
}

static uint32_t gauge_for(struct router *router, struct gauge wanted)
{
    wanted.width += wanted.width % 2; /* Shapes hold a radius. */
    for (uint32_t i = 0; i < router->gauges.count; i++) {
        const struct gauge *gauge = &router->gauges.at[i];
        if (gauge->width == wanted.width && gauge->drill == wanted.drill &&
            keep_same_distances(router->constraints, gauge->net, wanted.net))
            return i;
    }
    PUSH(router->arena, router->gauges, wanted);
    return (uint32_t)router->gauges.count - 1;
}

/* What holds on the outer layers, away from any named area. */
static struct limit limit_of(const struct router *router, uint32_t net, circg_constraint constraint)
{
    const bool of_track = constraint == CIRCG_CONSTRAINT_TRACK_WIDTH;
    const struct trace trace = {.width = CIRCG_MM, .drill = of_track ? 0 : 1, .net = net};
    struct copper room;
    struct subject subject = circg_i_piece_of_trace(router->artwork, &trace, &room).subject;
    return circg_i_limit(&router->constraints->design_rules, constraint, &subject, NULL,
                         CIRCG_ON_FRONT, &(struct surroundings){.area = CIRCG_NONE});
}

static int64_t size_within(struct limit limit, int64_t wanted)
{
    return circg_i_most(limit.least,
                        limit.most == NO_LIMIT ? wanted : circg_i_least(wanted, limit.most));
}

static int64_t thinnest_class(const circg_board *board)
{
    int64_t width = board->net_classes.at[0].track_width;
    for (size_t i = 1; i < board->net_classes.count; i++)
        if (board->net_classes.at[i].track_width > 0)
            width = circg_i_least(width, board->net_classes.at[i].track_width);
    return width;
}

static circg_status choose_tracks(struct router *router, struct net *net)
{
    const circg_board *board = router->board;
    const struct net_class *sizes = circg_i_class_of_net(board, net->number);
    const struct limit limit = limit_of(router, net->number, CIRCG_CONSTRAINT_TRACK_WIDTH);
    const bool is_paired =
        router->constraints->design_rules.partner_of_net[net->number] != CIRCG_NONE &&
        sizes->pair_width > 0;
    const int64_t full =
        size_within(limit, is_paired && limit.preferred == sizes->track_width ? sizes->pair_width
                                                                              : limit.preferred);
    if (full <= 0 || (limit.most != NO_LIMIT && full > limit.most))
        return circg_i_fail(router->ctx, CIRCG_ERR_INPUT,
                            "no track can meet the rules of the net %s: it must be at least %s mm "
                            "wide, and at most %s mm",
                            board->circuit->net_names[net->number],
                            circg_i_spell_mm(limit.least).text,
                            circg_i_spell_mm(limit.most == NO_LIMIT ? full : limit.most).text);
    const int64_t least =
        limit.least > 0 ? circg_i_most(limit.least, FINEST_NECK) : USUAL_LEAST_WIDTH;
    const int64_t thinnest = thinnest_class(board);
    const int64_t finest = circg_i_least(full, circg_i_most(least, thinnest / 2));
    const int64_t neck = full > thinnest ? circg_i_most(thinnest, finest) : finest;
    const int64_t widths[WIDTH_COUNT] = {full, neck, finest};
    for (size_t i = 0; i < WIDTH_COUNT; i++)
        net->tracks[i] = gauge_for(router, (struct gauge){.net = net->number, .width = widths[i]});
    return CIRCG_OK;
}

circg_status circg_i_choose_gauges(struct router *router, struct net *net)
{
    TRY(choose_tracks(router, net));
    const struct limit across = limit_of(router, net->number, CIRCG_CONSTRAINT_VIA_DIAMETER);
    const struct limit hole = limit_of(router, net->number, CIRCG_CONSTRAINT_HOLE_SIZE);
    const int64_t wanted = size_within(across, across.preferred);
    const int64_t drill = size_within(
        hole, hole.preferred > 0 ? hole.preferred : circg_i_most(wanted / 2, USUAL_RING));
    const int64_t ring =
        circg_i_most(router->board->min_annular_ring, wanted > drill ? 0 : USUAL_RING);
    net->via = gauge_for(router, (struct gauge){.net = net->number,
                                                .width = circg_i_most(wanted, drill + 2 * ring),
                                                .drill = drill});
    if (router->gauges.count > MOST_GAUGES)
        return circg_i_fail(router->ctx, CIRCG_ERR_LIMIT,
                            "net classes and rules ask for more than %d kinds of track and via",
                            MOST_GAUGES);
    return circg_i_arena_status(router->ctx, router->arena);
}

static int64_t spacing_of(struct router *router, const struct gauge *one, const struct gauge *other)
{
    /* Far from any named area. */
    const circg_point at = {FARTHEST, FARTHEST};
    int64_t spacing = 0;
    for (uint32_t layer = 0; layer < router->layer_count; layer++) {
        const struct trace traces[2] = {circg_i_trace_of_gauge(one, at, at, layer),
                                        circg_i_trace_of_gauge(other, at, at, layer)};
        struct copper rooms[2];
        const struct piece laid = circg_i_piece_of_trace(router->artwork, &traces[0], &rooms[0]);
        const struct piece fixed = circg_i_piece_of_trace(router->artwork, &traces[1], &rooms[1]);
        const struct berth berth = circg_i_berth(router->artwork->scene, &laid, &fixed);
        spacing = circg_i_most(spacing, laid.shape.radius + berth.from_shape + fixed.shape.radius);
        spacing = circg_i_most(spacing, laid.shape.radius + berth.from_hole + fixed.inner.radius);
    }
    return spacing;
}

static void find_pitch(struct router *router)
{
    size_t *uses = ARRAY(router->arena, size_t, router->gauges.count);
    uint32_t commonest = router->nets.at[0].tracks[FULL_WIDTH];
    for (size_t i = 0; uses && i < router->nets.count; i++) {
        const uint32_t gauge = router->nets.at[i].tracks[FULL_WIDTH];
        commonest = ++uses[gauge] > uses[commonest] ? gauge : commonest;
    }
    router->pitch = router->gauges.at[commonest].spacings[commonest];
}

void circg_i_space_gauges(struct router *router)
{
    for (size_t i = 0; i < router->gauges.count; i++) {
        struct gauge *gauge = &router->gauges.at[i];
        gauge->spacings = ARRAY(router->arena, int64_t, router->gauges.count);
        for (size_t k = 0; gauge->spacings && k < router->gauges.count; k++)
            gauge->spacings[k] = spacing_of(router, gauge, &router->gauges.at[k]);
    }
    if (!circg_i_router_failed(router) && router->nets.count > 0)
        find_pitch(router);
}
