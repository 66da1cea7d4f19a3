/* The inner balls of a grid array get out only by a via, which has few places. So each is promised
 * one, between four balls and toward the rim. While nets negotiate, that crowds all others as a via
 * would; but it is no copper, and causes no conflict if it stays unused. */
#include "route/detail/router.h"

enum { NEIGHBORS_OF_INNER_BALL = 8, MOST_BALLS = 4096 };

/* In pitches, of which a grid's two may differ by a quarter. */
static const double nearest_diagonal = 1.3;
static const double farthest_diagonal = 1.7;

static bool is_ball(const struct piece *piece)
{
    return piece->kind == PIECE_PAD && piece->inner.point_count == 0 && piece->layers;
}

/* To another ball of the same part and side; INFINITY for anything else. */
static double distance_to(const struct terminal *terminal, const struct piece *other)
{
    return other != terminal->piece && is_ball(other) && other->layers == terminal->piece->layers
               ? circg_i_distance(terminal->at, circg_i_box_middle(other->box))
               : INFINITY;
}

static bool is_free(struct router *router, const struct net *net, const struct trace *via)
{
    return circg_i_is_clean(router, via) && circg_i_clears_own_pads(net, via);
}

/* The via's width is 0 if the terminal is no inner ball, or if there is no room. */
static struct trace find_escape(struct router *router, const struct net *net,
                                const struct terminal *terminal)
{
    const struct scene *scene = router->artwork->scene;
    const uint32_t part = terminal->piece->part;
    const struct piece *first = &scene->standing[scene->starts[part]];
    const struct piece *end = &scene->standing[scene->starts[part + 1]];
    double pitch = INFINITY;
    for (const struct piece *other = first; other < end; other++)
        pitch = fmin(pitch, distance_to(terminal, other));
    size_t neighbors = 0;
    for (const struct piece *other = first; other < end; other++)
        neighbors += distance_to(terminal, other) < farthest_diagonal * pitch;
    const circg_point middle = circg_i_to_board(&router->board->parts[part].pose,
                                                circg_i_box_middle(scene->part_boxes[part]));
    struct trace best = {.ends = {middle}};
    for (const struct piece *other = first; neighbors >= NEIGHBORS_OF_INNER_BALL && other < end;
         other++) {
        const double distance = distance_to(terminal, other);
        if (distance < nearest_diagonal * pitch || distance >= farthest_diagonal * pitch)
            continue;
        const circg_point at = circg_i_box_middle(
            circg_i_box_with(circg_i_box_of_point(terminal->at), circg_i_box_middle(other->box)));
        struct trace via = circg_i_trace_of_gauge(&router->gauges.at[net->via], at, at, 0);
        via.net = net->number;
        if (circg_i_distance(at, middle) > circg_i_distance(best.ends[0], middle) &&
            is_free(router, net, &via))
            best = via;
    }
    return best;
}

static bool may_be_in_grid(const struct router *router, const struct piece *piece)
{
    return is_ball(piece) && piece->subject.part != CIRCG_NONE &&
           router->board->parts[piece->part].pads.count > NEIGHBORS_OF_INNER_BALL &&
           router->board->parts[piece->part].pads.count <= MOST_BALLS;
}

/* The vias are laid while places are sought, so that no two get the same. */
void circg_i_reserve_escapes(struct router *router)
{
    index_vector laid = {0};
    for (struct net *net = router->nets.at; net < router->nets.at + router->nets.count; net++) {
        for (size_t i = 0; i < net->terminals.count && !circg_i_router_failed(router); i++) {
            if (!may_be_in_grid(router, net->terminals.at[i].piece))
                continue;
            const struct trace via = find_escape(router, net, &net->terminals.at[i]);
            if (via.width > 0 && PUSH(router->arena, net->escapes, via.ends[0]))
                PUSH(router->arena, laid, circg_i_lay_trace(router->artwork, &via));
        }
    }
    for (size_t i = 0; i < laid.count && !circg_i_router_failed(router); i++)
        circg_i_take_up_trace(router->artwork, laid.at[i]);
}

void circg_i_release_escapes(struct router *router)
{
    for (size_t i = 0; i < router->nets.count && !circg_i_router_failed(router); i++) {
        circg_i_paint_escapes(router, &router->nets.at[i], -1);
        router->nets.at[i].escapes.count = 0;
    }
}
