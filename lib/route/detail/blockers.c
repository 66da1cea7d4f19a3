/* What keeps a connection open: found by routing it through everything that could make way. */
#include "core/format.h"
#include "route/detail/router.h"

#include <string.h>

enum { MOST_NAMED = 4 };

struct blame {
    struct router *router;
    const char *names[MOST_NAMED];
    size_t count;
};

static bool blame_obstacle(void *listener, const struct obstacle *obstacle)
{
    struct blame *blame = listener;
    struct router *router = blame->router;
    const char *name = obstacle->kind == CONFLICT_DISALLOWED ? "a custom rule" : "the board's edge";
    if (obstacle->piece)
        name = circg_i_name_piece(router->arena, router->board, obstacle->piece);
    else if (obstacle->trace != CIRCG_NONE)
        name = router->board->circuit->net_names[router->artwork->traces.at[obstacle->trace].net];
    for (size_t i = 0; i < blame->count; i++)
        if (strcmp(blame->names[i], name) == 0)
            return true;
    if (blame->count < MOST_NAMED)
        blame->names[blame->count++] = name;
    return blame->count < MOST_NAMED;
}

static const char *listed(const struct blame *blame, const char *lead, const char *tail)
{
    struct arena *arena = blame->router->arena;
    const char *text = lead;
    for (size_t i = 0; i < blame->count; i++)
        text = circg_i_format(arena, "%s%s%s", text,
                              i == 0                 ? ""
                              : i + 1 < blame->count ? ", "
                                                     : " and ",
                              blame->names[i]);
    return circg_i_format(arena, "%s%s", text, tail);
}

static uint32_t terminal_of(const struct net *net, const struct piece *piece)
{
    uint32_t terminal = 0;
    while (net->terminals.at[terminal].piece != piece)
        terminal++;
    return terminal;
}

static bool blame_wires(struct blame *blame, struct net *net, const uint32_t terminals[2])
{
    struct router *router = blame->router;
    const struct box box = circg_i_box_union(net->terminals.at[terminals[0]].piece->box,
                                             net->terminals.at[terminals[1]].piece->box);
    const struct raster *raster = &router->lattice.raster;
    const struct request request = {
        .net = net,
        .window = circg_i_raster_cells(raster, circg_i_box_grown(box, router->tuning.window)),
        .goal = circg_i_raster_cells(raster, net->terminals.at[terminals[1]].piece->box),
        .goal_layers = ALL_LAYERS,
        .bound = UINT32_MAX};
    router->sources.count = router->targets.count = 0;
    circg_i_add_terminal_ports(router, net, terminals[0], request.window, &router->sources);
    circg_i_add_terminal_ports(router, net, terminals[1], request.window, &router->targets);
    if (router->sources.count == 0 || router->targets.count == 0)
        return false;
    circg_i_mark_net(router, net, request.window);
    struct end ends[2];
    if (!circg_i_find_path(router, &request, ends))
        return false;
    for (size_t i = 1; i < router->path.count; i++) {
        const struct trace trace =
            circg_i_trace_between(router, net, &router->path.at[i - 1], &router->path.at[i]);
        circg_i_clears_traces(router->artwork, &trace, blame_obstacle, blame);
    }
    return blame->count > 0;
}

/* What lies on the straight line, from the end that has fewer ways out. */
static void blame_board(struct blame *blame, const struct net *net, const uint32_t terminals[2])
{
    struct router *router = blame->router;
    const struct terminal *one = &net->terminals.at[terminals[0]];
    const struct terminal *other = &net->terminals.at[terminals[1]];
    const struct terminal *from = one->ports.count <= other->ports.count ? one : other;
    struct trace trace = {{from->at, from->at},
                          router->gauges.at[net->tracks[FINEST_WIDTH]].width,
                          0,
                          net->number,
                          0};
    while (trace.layer + 1 < router->layer_count &&
           !(from->piece->layers & circg_i_bit_of(router, trace.layer)))
        trace.layer++;
    circg_i_clears_board(router->artwork, &trace, blame_obstacle, blame);
    trace.ends[1] = (from == one ? other : one)->at;
    if (blame->count == 0)
        circg_i_clears_board(router->artwork, &trace, blame_obstacle, blame);
}

const char *circg_i_explain_open(struct router *router, const struct open_connection *open)
{
    struct net *net = router->net_of[open->net];
    if (!net || circg_i_router_failed(router))
        return "";
    if (circg_i_search_stop(&router->search) != CIRCG_STOP_DONE)
        return "the time ran out";
    const struct piece *pieces = router->artwork->scene->standing;
    const uint32_t terminals[2] = {terminal_of(net, &pieces[open->pieces[0]]),
                                   terminal_of(net, &pieces[open->pieces[1]])};
    struct blame blame = {.router = router};
    router->is_strict = false;
    router->price = router->tuning.first_price;
    circg_i_lift_net(router, net);
    const bool is_crowded = blame_wires(&blame, net, terminals);
    circg_i_drop_net(router, net);
    if (is_crowded)
        return listed(&blame, "the new tracks of ", " are in the way");
    blame_board(&blame, net, terminals);
    return blame.count > 0 ? listed(&blame, "it is blocked by ", "")
                           : "no track or via of its class was found to fit";
}
