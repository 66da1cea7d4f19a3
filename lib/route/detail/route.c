/* The router's public calls. */
#include <circgraph/route.h>

#include "core/text.h"
#include "roles/roles.h"
#include "route/detail/resume.h"
#include "route/detail/router.h"

#include <stdlib.h>

struct circg_routing {
    struct arena arena;
    VECTOR(circg_track) tracks;
    VECTOR(circg_via) vias;
    finding_vector open;
    VECTOR(circg_airwire) airwires;
    VECTOR(circg_pair_skew) skews;
    circg_placement *placement;
    const struct wiring *wiring; /* The earlier routing's, until it has its own. */
    uint64_t work;
};

static const struct tuning usual_tuning = {.via_cost = 16 * CIRCG_MM,
                                           .stitch_cost = 2 * CIRCG_MM,
                                           .corner_cost = 300000,
                                           .copy_worth = 8 * CIRCG_MM,
                                           .neck_reach = 1500000,
                                           .window = 8 * CIRCG_MM,
                                           .greed = 1.4,
                                           .first_price = 6,
                                           .price_growth = 1.35,
                                           .highest_price = 250,
                                           .history_cost = 1,
                                           .history_share = 0.05,
                                           .ending_history_share = 0.1,
                                           .jam_price = 85,
                                           .wrong_way_cost = 0.3,
                                           .pour_cost = 1.0625,
                                           .plane_cost = 1.5,
                                           .patience = 12,
                                           .refinements = 1,
                                           .work = 30000};

static struct tuning tuning_for(enum effort effort)
{
    struct tuning tuning = usual_tuning;
    if (effort == EFFORT_FAST) {
        tuning.greed = 1.75;
        tuning.patience /= 2;
        tuning.work /= 4;
    } else if (effort == EFFORT_THOROUGH) {
        tuning.patience *= 4;
        tuning.refinements *= 2;
        tuning.work *= 8;
    }
    return tuning;
}

static struct tuning tuning_in_jam(struct tuning tuning)
{
    tuning.via_cost = 3 * CIRCG_MM;
    tuning.window = 4 * CIRCG_MM;
    tuning.greed = 2;
    tuning.price_growth = 1.25;
    tuning.highest_price = 100;
    tuning.history_cost = 0.5;
    tuning.history_share = 0.02;
    tuning.wrong_way_cost = 1;
    tuning.patience *= 2;
    tuning.work = tuning.work * 2 / 3;
    return tuning;
}

/* Gives the length of the net's tracks. */
static int64_t collect_copper(const struct router *router, const struct net *net,
                              circg_routing *routing)
{
    double length = 0;
    for (size_t i = 0; i < net->wires.count; i++) {
        const struct wire *wire = &net->wires.at[i];
        for (uint32_t k = 1; k < wire->count; k++) {
            const struct trace *trace = &router->artwork->traces.at[wire->vertices[k].trace];
            length += circg_i_distance(trace->ends[0], trace->ends[1]);
            if (trace->drill)
                PUSH(&routing->arena, routing->vias,
                     (circg_via){trace->ends[0], trace->width, trace->drill, trace->net, 0});
            else
                PUSH(&routing->arena, routing->tracks,
                     (circg_track){trace->ends[0], trace->ends[1], trace->width, trace->net,
                                   trace->layer});
        }
    }
    return circg_i_round(length);
}

static void collect_nets(const struct router *router, circg_routing *routing)
{
    const circg_board *board = router->board;
    int64_t *lengths = ARRAY(router->arena, int64_t, board->circuit->net_count);
    for (size_t i = 0; lengths && i < board->copper.count; i++) {
        const struct copper *copper = &board->copper.at[i];
        if (copper->kind == CIRCG_COPPER_TRACK && copper->net != CIRCG_NONE &&
            copper->shape.point_count == 2)
            lengths[copper->net] +=
                circg_i_round(circg_i_distance(copper->shape.points[0], copper->shape.points[1]));
    }
    for (uint32_t number = 0; lengths && number < board->circuit->net_count; number++) {
        const struct net *net = router->net_of[number];
        lengths[number] += net ? collect_copper(router, net, routing) : 0;
        const uint32_t partner = net && net->partner ? net->partner->number : CIRCG_NONE;
        if (partner < number)
            PUSH(&routing->arena, routing->skews,
                 (circg_pair_skew){partner, number, llabs(lengths[partner] - lengths[number])});
    }
}

/* The checker has the last word on what is connected. */
static void collect_open(struct router *router, circg_routing *routing)
{
    const open_vector open = circg_i_find_open_connections(router->artwork);
    const struct piece *pieces = router->artwork->scene->standing;
    for (size_t i = 0; i < open.count; i++) {
        const struct open_connection *connection = &open.at[i];
        const struct piece *one = &pieces[connection->pieces[0]];
        const struct piece *other = &pieces[connection->pieces[1]];
        if (!router->net_of[connection->net])
            continue;
        circg_i_router_goes_on(router, "explaining", i, open.count);
        circg_i_describe_open(&routing->arena, router->artwork, connection,
                              circg_i_explain_open(router, connection), &routing->open);
        PUSH(&routing->arena, routing->airwires,
             (circg_airwire){circg_i_box_middle(one->box), circg_i_box_middle(other->box),
                             one->subject.part, other->subject.part, connection->net,
                             circg_i_is_power(router->constraints->roles, connection->net)});
    }
}

static circg_status add_edits(circg_context *ctx, const circg_board *board, circg_routing *routing)
{
    circg_placement *placement = routing->placement;
    for (size_t i = 0; i < routing->tracks.count; i++) {
        const circg_track *track = &routing->tracks.at[i];
        const circg_shape shape = {.points = (circg_point[]){track->from, track->to},
                                   .point_count = 2,
                                   .radius = track->width / 2};
        TRY(circg_placement_add_edit(ctx, placement,
                                     &(circg_edit){.kind = CIRCG_EDIT_ADD_TRACK,
                                                   .owner = track->net,
                                                   .index = track->layer,
                                                   .shape = shape}));
    }
    for (size_t i = 0; i < routing->vias.count; i++) {
        const circg_via *via = &routing->vias.at[i];
        const circg_shape shape = {
            .points = &via->at, .point_count = 1, .radius = via->diameter / 2};
        TRY(circg_placement_add_edit(ctx, placement,
                                     &(circg_edit){.kind = CIRCG_EDIT_ADD_VIA,
                                                   .owner = via->net,
                                                   .index = (uint32_t)via->drill,
                                                   .shape = shape}));
    }
    if (placement->edits.count > 0 && board->has_zone_fills)
        TRY(circg_placement_add_edit(ctx, placement,
                                     &(circg_edit){.kind = CIRCG_EDIT_REMOVE_ZONE_FILLS}));
    if (placement->edits.count > 0 && board->zones.count > 0)
        circg_i_add_note(&placement->arena, &placement->notes, "zone_fills",
                         "fill the zones (B in KiCad) before you check or plot the board: they "
                         "make some of its connections");
    for (size_t i = 0; i < board->unread_rules.count; i++)
        circg_i_add_note(&placement->arena, &placement->notes, "unread_rule",
                         board->unread_rules.at[i]);
    return circg_i_arena_status(ctx, &placement->arena);
}

static circg_status status_of(const struct router *router)
{
    TRY(router->stop);
    TRY(circg_i_arena_status(router->ctx, router->arena));
    TRY(circg_i_arena_status(router->ctx, &router->lattice.arena));
    return circg_i_cancel_status(router->ctx);
}

circg_status circg_i_require_routable(circg_context *ctx, const circg_board *board,
                                      const char *pattern)
{
    if (board->copper_layers == 0 || board->copper_layers > MOST_ROUTED_LAYERS)
        return circg_i_fail(ctx, CIRCG_ERR_INPUT,
                            "the board has %u copper layers, but the router needs 1 to %d",
                            (unsigned)board->copper_layers, MOST_ROUTED_LAYERS);
    bool has_match = !pattern;
    for (uint32_t net = 0; !has_match && net < board->circuit->net_count; net++)
        has_match = circg_i_is_selected_net(pattern, board->circuit->net_names[net]);
    return has_match ? CIRCG_OK
                     : circg_i_fail(ctx, CIRCG_ERR_INPUT, "no net is called '%s'", pattern);
}

static circg_status run_router(struct router *router, const char *pattern, circg_routing *routing)
{
    TRY(circg_i_artwork_open(router->ctx, router->arena, router->constraints, router->artwork));
    router->artwork->scene->seeks_all = true;
    router->frontier = ARRAY(router->arena, struct frontier, 1);
    TRY(circg_i_gather_nets(router, pattern));
    if (router->nets.count > 0) {
        circg_i_find_planes(router);
        if (routing->wiring)
            circg_i_resume(router, routing->wiring);
        else
            circg_i_negotiate(router);
        routing->wiring = circg_i_keep_wiring(&routing->arena, router);
        circg_i_refine(router);
    }
    TRY(status_of(router));
    routing->work = router->work;
    collect_nets(router, routing);
    collect_open(router, routing);
    TRY(status_of(router));
    return circg_i_arena_status(router->ctx, &routing->arena);
}

/* What a call asks for. */
struct order {
    const circg_rules *rules;
    struct search search;
    const char *pattern;
    bool pours;
};

static circg_status route_within(circg_context *ctx, const struct constraints *constraints,
                                 const struct order *order, circg_routing *routing)
{
    struct arena arena = circg_i_arena_open(ctx);
    struct artwork artwork = {0};
    struct router router = {.ctx = ctx,
                            .arena = &arena,
                            .board = constraints->board,
                            .rules = order->rules,
                            .constraints = constraints,
                            .artwork = &artwork,
                            .search = order->search,
                            .tuning = tuning_for(order->search.effort),
                            .jam_tuning = tuning_in_jam(tuning_for(order->search.effort)),
                            .layer_count = constraints->board->copper_layers};
    const circg_status status = run_router(&router, order->pattern, routing);
    for (size_t i = 0; i < router.nets.count; i++)
        circg_i_arena_close(&router.nets.at[i].fill_arena);
    circg_i_arena_close(&router.lattice.arena);
    circg_i_artwork_close(&artwork);
    circg_i_arena_close(&arena);
    return status;
}

static circg_status route_board(circg_context *ctx, const circg_board *board, struct order *order,
                                circg_routing *routing)
{
    struct constraints *constraints = NULL;
    TRY(circg_i_constraints_new(ctx, board, order->rules, &constraints));
    const circg_status status = route_within(ctx, constraints, order, routing);
    circg_i_constraints_free(constraints);
    routing->placement->stop = circg_i_search_stop(&order->search);
    return status == CIRCG_OK ? add_edits(ctx, board, routing) : status;
}

static circg_status fulfill(circg_context *ctx, const circg_board *board, struct order *order,
                            circg_routing *routing)
{
    TRY(circg_placement_new(ctx, board, &routing->placement));
    if (!order->pours)
        return route_board(ctx, board, order, routing);
    circg_board *poured = NULL;
    TRY(circg_i_add_ground_zones(ctx, order->rules, routing->placement));
    TRY(circg_placement_apply(ctx, routing->placement, &poured));
    const circg_status status = route_board(ctx, poured, order, routing);
    circg_board_free(poured);
    return status;
}

circg_status circg_route(circg_context *ctx, const circg_board *board, const circg_rules *rules,
                         const circg_options *options, circg_routing **out)
{
    REQUIRE(ctx, board && out);
    return circg_i_route_again(ctx, board, rules, options, NULL, out);
}

uint64_t circg_i_routing_work(const circg_routing *routing)
{
    return routing->work;
}

circg_status circg_i_route_again(circg_context *ctx, const circg_board *board,
                                 const circg_rules *rules, const circg_options *options,
                                 const circg_routing *earlier, circg_routing **out)
{
    struct order order = {.rules = rules};
    const struct option known[] = {{.key = "nets", .text = &order.pattern},
                                   {.key = "pour", .flag = &order.pours}};
    TRY(circg_i_read_options(ctx, options, known, COUNT_OF(known), &order.search));
    TRY(circg_i_require_routable(ctx, board, order.pattern));
    circg_status status = CIRCG_OK;
    circg_routing *routing = circg_i_handle_new(ctx, sizeof *routing, &status);
    if (routing && earlier)
        routing->wiring = earlier->wiring;
    if (routing)
        status = fulfill(ctx, board, &order, routing);
    if (status == CIRCG_OK)
        *out = routing;
    else
        circg_routing_free(routing);
    return status;
}

void circg_routing_free(circg_routing *routing)
{
    if (!routing)
        return;
    circg_placement_free(routing->placement);
    circg_i_arena_close(&routing->arena);
}

circg_status circg_routing_tracks(circg_context *ctx, const circg_routing *routing,
                                  const circg_track **out, size_t *count)
{
    REQUIRE(ctx, routing && out && count);
    *out = routing->tracks.at;
    *count = routing->tracks.count;
    return CIRCG_OK;
}

circg_status circg_routing_vias(circg_context *ctx, const circg_routing *routing,
                                const circg_via **out, size_t *count)
{
    REQUIRE(ctx, routing && out && count);
    *out = routing->vias.at;
    *count = routing->vias.count;
    return CIRCG_OK;
}

circg_status circg_routing_open(circg_context *ctx, const circg_routing *routing,
                                const circg_finding **out, size_t *count)
{
    REQUIRE(ctx, routing && out && count);
    *out = routing->open.at;
    *count = routing->open.count;
    return CIRCG_OK;
}

circg_status circg_routing_airwires(circg_context *ctx, const circg_routing *routing,
                                    const circg_airwire **out, size_t *count)
{
    REQUIRE(ctx, routing && out && count);
    *out = routing->airwires.at;
    *count = routing->airwires.count;
    return CIRCG_OK;
}

circg_status circg_routing_skews(circg_context *ctx, const circg_routing *routing,
                                 const circg_pair_skew **out, size_t *count)
{
    REQUIRE(ctx, routing && out && count);
    *out = routing->skews.at;
    *count = routing->skews.count;
    return CIRCG_OK;
}

circg_status circg_routing_placement(circg_context *ctx, const circg_routing *routing,
                                     const circg_placement **out)
{
    REQUIRE(ctx, routing && out);
    *out = routing->placement;
    return CIRCG_OK;
}
