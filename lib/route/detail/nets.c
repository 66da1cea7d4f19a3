/* What is to be connected, and in which order. */
#include "core/disjoint_sets.h"
#include "core/sort.h"
#include "core/text.h"
#include "geometry/nearest.h"
#include "neighborhood/decoupling.h"
#include "route/detail/router.h"

#include <stdio.h>
#include <string.h>

/* A capacitor that lies farther from its pin gains nothing from a track of its own. */
static const int64_t longest_critical_link = 6 * CIRCG_MM;

struct gathering {
    struct router *router;
    struct arena *scratch;
    struct buckets by_net;
    uint32_t *parents;
    uint32_t *terminal_of_piece;
    uint32_t *terminal_of_pin;
};

static circg_point anchor_of(const circg_board *board, const struct piece *piece)
{
    if (!piece->subject.pad)
        return piece->shape.points[0];
    const circg_point middle = circg_i_box_middle(piece->box);
    const circg_point at =
        circg_i_to_board(&board->parts[piece->part].pose, piece->subject.pad->at);
    if (piece->shape.point_count <= 4 && piece->inner.point_count == 0)
        return middle;
    return circg_i_shape_covers(&piece->shape, at)       ? at
           : circg_i_shape_covers(&piece->shape, middle) ? middle
                                                         : piece->shape.points[0];
}

bool circg_i_is_selected_net(const char *pattern, const char *name)
{
    enum { LONGEST_GLOB = 1024 };
    while (pattern) {
        char glob[LONGEST_GLOB];
        const size_t length = strcspn(pattern, ",");
        snprintf(glob, sizeof glob, "%.*s", (int)length, pattern);
        if (strcmp(glob, name) == 0 || circg_i_glob_matches(glob, name) ||
            (*name == '/' && circg_i_glob_matches(glob, name + 1)))
            return true;
        if (!pattern[length])
            return false;
        pattern += length + 1;
    }
    return true;
}

void circg_i_forget_failures(struct net *net)
{
    for (size_t i = 0; i < net->terminals.count; i++)
        net->terminals.at[i].is_stuck = net->terminals.at[i].misses_pours = false;
    for (size_t i = 0; i < net->links.count; i++)
        net->links.at[i].is_stuck = false;
}

/* False if they are all joined. */
static bool add_terminals(struct gathering *work, struct net *net)
{
    struct router *router = work->router;
    bool is_split = false;
    FOR_BUCKET (item, work->by_net, net->number) {
        const struct piece *piece = &router->artwork->scene->standing[item];
        if (!circg_i_must_be_connected(piece))
            continue;
        uint32_t *first = &work->terminal_of_piece[circg_i_set_of(work->parents, item)];
        if (*first == CIRCG_NONE)
            *first = (uint32_t)net->terminals.count;
        is_split |= *first != 0;
        if (piece->subject.pad && piece->subject.pad->pin != CIRCG_NONE)
            work->terminal_of_pin[piece->subject.pad->pin] = (uint32_t)net->terminals.count;
        PUSH(router->arena, net->terminals,
             (struct terminal){
                 .piece = piece, .at = anchor_of(router->board, piece), .joined = *first});
    }
    return is_split;
}

static void add_critical_link(struct gathering *work, uint32_t one, uint32_t other)
{
    const circg_circuit *circuit = work->router->board->circuit;
    if (one == CIRCG_NONE || other == CIRCG_NONE || circuit->pin_nets[one] == CIRCG_NONE ||
        circuit->pin_nets[one] != circuit->pin_nets[other])
        return;
    struct net *net = work->router->net_of[circuit->pin_nets[one]];
    const struct link link = {
        {work->terminal_of_pin[one], work->terminal_of_pin[other]}, true, false};
    if (!net || link.ends[0] == CIRCG_NONE || link.ends[1] == CIRCG_NONE)
        return;
    const struct terminal *from = &net->terminals.at[link.ends[0]];
    const struct terminal *to = &net->terminals.at[link.ends[1]];
    if ((from->piece->layers & to->piece->layers) &&
        circg_i_distance(from->at, to->at) <= (double)longest_critical_link) {
        PUSH(work->router->arena, net->links, link);
        net->is_critical = true;
    }
}

static circg_status add_critical_links(struct gathering *work)
{
    circg_context *ctx = work->router->ctx;
    const circg_roles *roles = work->router->constraints->roles;
    circg_loops *loops = NULL;
    circg_decoupling *decoupling = NULL;
    TRY(circg_loops_find(ctx, roles, &loops));
    for (size_t i = 0; i < loops->parts.count; i++)
        add_critical_link(work, loops->part_pins.at[i], loops->target_pins.at[i]);
    circg_loops_free(loops);
    TRY(circg_decoupling_find(ctx, roles, &decoupling));
    for (uint32_t i = 0; i < decoupling->count; i++)
        if (!decoupling->bulk[i])
            add_critical_link(work, decoupling->rail_pins[i], decoupling->supply_pins[i]);
    circg_decoupling_free(decoupling);
    return CIRCG_OK;
}

/* Those of the shortest spanning tree, the short ones first. Gives their mean length. */
static double add_links(struct gathering *work, struct net *net)
{
    const size_t count = net->terminals.count - 1;
    circg_point *points = ARRAY(work->scratch, circg_point, count + 1);
    uint32_t *ends = ARRAY(work->scratch, uint32_t, 2 * count);
    uint32_t *order = circg_i_sequence(work->scratch, count);
    double *lengths = ARRAY(work->scratch, double, count);
    if (work->scratch->failure != CIRCG_OK)
        return 0;
    for (size_t i = 0; i <= count; i++) {
        points[i] = net->terminals.at[i].at;
        work->router->connection_count += i > 0 && net->terminals.at[i].joined == i;
    }
    if (!circg_i_spanning_tree(work->scratch, points, count + 1, ends))
        return 0;
    double total = 0;
    for (size_t i = 0; i < count; i++)
        total += lengths[i] = circg_i_distance(points[ends[2 * i]], points[ends[2 * i + 1]]);
    circg_i_sort_by_key(work->scratch, order, count, lengths);
    for (size_t i = 0; i < count && work->scratch->failure == CIRCG_OK; i++)
        PUSH(work->router->arena, net->links,
             (struct link){.ends = {ends[2 * (size_t)order[i]], ends[2 * (size_t)order[i] + 1]}});
    work->router->link_length += total;
    return total / (double)count;
}

static size_t count_pads(const struct net *net)
{
    size_t count = 0;
    for (size_t i = 0; i < net->terminals.count; i++)
        count += net->terminals.at[i].piece->kind == PIECE_PAD;
    return count;
}

/* BAT+ and BAT- are named as a pair too, but go their own ways. */
static bool is_signal_pair(const struct router *router, const struct net *one,
                           const struct net *other)
{
    const circg_roles *roles = router->constraints->roles;
    return !circg_i_is_declared_power(roles, one->number) &&
           !circg_i_is_declared_power(roles, other->number) &&
           count_pads(one) <= count_pads(other) + 2 && count_pads(other) <= count_pads(one) + 2;
}

static void index_nets(struct router *router)
{
    for (size_t i = 0; i < router->nets.count; i++) {
        router->nets.at[i].tag = (uint16_t)(i % (ANY_NET - 1) + 1);
        router->net_of[router->nets.at[i].number] = &router->nets.at[i];
    }
    for (size_t i = 0; i < router->nets.count; i++) {
        struct net *net = &router->nets.at[i];
        const uint32_t partner = router->constraints->design_rules.partner_of_net[net->number];
        struct net *other = partner == CIRCG_NONE ? NULL : router->net_of[partner];
        net->partner = other && is_signal_pair(router, net, other) ? other : NULL;
    }
}

/* Loops and capacitors come first, then pairs, and then the nets with the shortest links. */
static void order_nets(struct gathering *work)
{
    struct router *router = work->router;
    const size_t count = router->nets.count;
    struct sort_key *keys = ARRAY(work->scratch, struct sort_key, count);
    uint32_t *order = circg_i_sequence(work->scratch, count);
    for (size_t i = 0; keys && i < count; i++) {
        struct net *net = &router->nets.at[i];
        const uint64_t length = (uint64_t)add_links(work, net);
        const uint64_t pair =
            net->partner ? (uint64_t)circg_i_least(net->number, net->partner->number) : 0;
        keys[i] = (struct sort_key){{!net->is_critical, !net->partner, pair, length}};
    }
    const struct net *before =
        circg_i_duplicate(work->scratch, router->nets.at, count, sizeof *before);
    if (work->scratch->failure != CIRCG_OK ||
        !circg_i_sort_by_keys(work->scratch, order, count, keys))
        return;
    for (size_t i = 0; i < count; i++)
        router->nets.at[i] = before[order[i]];
    index_nets(router);
}

static circg_status gather(struct gathering *work, const char *pattern)
{
    struct router *router = work->router;
    const circg_board *board = router->board;
    const circg_circuit *circuit = board->circuit;
    work->parents = circg_i_join_touching(work->scratch, router->artwork);
    work->terminal_of_piece =
        circg_i_array_of_none(work->scratch, router->artwork->scene->own.count);
    work->terminal_of_pin = circg_i_array_of_none(work->scratch, circuit->pin_count);
    circg_i_sort_copper_by_net(work->scratch, router->artwork, &work->by_net);
    TRY(circg_i_arena_status(router->ctx, work->scratch));
    router->net_of = ARRAY(router->arena, struct net *, circuit->net_count);
    for (uint32_t number = 0; number < circuit->net_count; number++) {
        struct net net = {.number = number};
        if (!circg_i_is_selected_net(pattern, circuit->net_names[number]) ||
            !add_terminals(work, &net))
            continue;
        for (size_t i = 0; i < board->zones.count; i++)
            net.has_zones |= board->zones.at[i].net == number;
        TRY(circg_i_choose_gauges(router, &net));
        PUSH(router->arena, router->nets, net);
    }
    TRY(circg_i_arena_status(router->ctx, router->arena));
    if (router->nets.count == 0)
        return CIRCG_OK;
    index_nets(router);
    TRY(add_critical_links(work));
    order_nets(work);
    circg_i_space_gauges(router);
    TRY(circg_i_arena_status(router->ctx, work->scratch));
    return circg_i_arena_status(router->ctx, router->arena);
}

circg_status circg_i_gather_nets(struct router *router, const char *pattern)
{
    struct arena scratch = circg_i_arena_open(router->ctx);
    const circg_status status =
        gather(&(struct gathering){.router = router, .scratch = &scratch}, pattern);
    circg_i_arena_close(&scratch);
    return status;
}
