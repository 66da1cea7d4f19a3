/* Copies of a channel get the same tracks. The wires within the best routed instance of an array
 * are stamped onto each instance that lies like it, and what is in their way is routed anew. */
#include "hierarchy/hierarchy.h"
#include "route/detail/router.h"

#include <string.h>

enum {
    MOST_MODELS = 8, /* In one array, whose instances may lie in several ways. */
    SAME_PLACE = 20000,
    WORK_OF_LIFTING = 200 /* For each wire. */
};

/* A wire of the model as it lies in the copy. An end on a wire numbers an earlier stamp. */
struct stamp {
    struct net *net;
    struct wire wire;
    uint32_t number; /* In its net, once it is laid; or CIRCG_NONE. */
};

/* A net as it was before the stamps. */
struct backup {
    struct net *net;
    wire_vector wires;
    size_t open;
    double cost;
};

struct copier {
    struct router *router;
    uint64_t work_limit;
    const struct repeat_class *repeat;
    const uint32_t *model; /* A part for each place. */
    const uint32_t *copy;
    struct transform motion;
    uint32_t *place_of_part; /* CIRCG_NONE outside the model. */
    index_vector nets;       /* The model's. */
    index_vector stamp_of_wire;
    VECTOR(struct stamp) stamps;
    VECTOR(struct backup) backups;
};

static void list_net(struct copier *copier, uint32_t net)
{
    for (size_t i = 0; i < copier->nets.count; i++)
        if (copier->nets.at[i] == net)
            return;
    if (net != CIRCG_NONE && copier->router->net_of[net])
        PUSH(copier->router->arena, copier->nets, net);
}

/* CIRCG_NONE for no model. */
static void take_model(struct copier *copier, uint32_t instance)
{
    const struct repeat_class *repeat = copier->repeat;
    for (uint32_t place = 0; copier->model && place < repeat->size; place++)
        if (copier->model[place] != CIRCG_NONE)
            copier->place_of_part[copier->model[place]] = CIRCG_NONE;
    copier->model = instance == CIRCG_NONE ? NULL : &repeat->parts[(size_t)instance * repeat->size];
    copier->nets.count = 0;
    for (uint32_t place = 0; copier->model && place < repeat->size; place++) {
        if (copier->model[place] == CIRCG_NONE)
            continue;
        const struct part *part = &copier->router->board->parts[copier->model[place]];
        copier->place_of_part[copier->model[place]] = place;
        for (size_t i = 0; i < part->pads.count; i++)
            list_net(copier, part->pads.at[i].net);
    }
}

static uint32_t place_of(const struct copier *copier, const struct terminal *terminal)
{
    const struct subject *subject = &terminal->piece->subject;
    return subject->pad && subject->part != CIRCG_NONE ? copier->place_of_part[subject->part]
                                                       : CIRCG_NONE;
}

/* Of the nets that lie wholly within the model. */
static double cost_of_model(struct copier *copier)
{
    double cost = 0;
    for (size_t i = 0; i < copier->nets.count; i++) {
        const struct net *net = copier->router->net_of[copier->nets.at[i]];
        size_t inside = 0;
        while (inside < net->terminals.count &&
               place_of(copier, &net->terminals.at[inside]) != CIRCG_NONE)
            inside++;
        if (inside == net->terminals.count)
            cost += circg_i_count_open(copier->router, net) > 0
                        ? (double)FARTHEST
                        : circg_i_net_cost(copier->router, net);
    }
    return cost;
}

/* Whether a shift and quarter turns take most of the model's parts, and two at least, onto the
 * copy's. */
static bool find_motion(struct copier *copier)
{
    const struct part *parts = copier->router->board->parts;
    size_t common = 0;
    size_t matches = 0;
    for (uint32_t place = 0; place < copier->repeat->size; place++) {
        if (copier->model[place] == CIRCG_NONE || copier->copy[place] == CIRCG_NONE)
            continue;
        const circg_pose *from = &parts[copier->model[place]].pose;
        const circg_pose *to = &parts[copier->copy[place]].pose;
        if (common++ == 0) {
            const circg_pose motion = circg_i_motion(from, to);
            if (from->side != to->side || circg_i_quarter_turns(motion.angle) < 0)
                return false;
            copier->motion = circg_i_transform_of(&motion);
        }
        matches +=
            circg_i_distance(circg_i_transform(&copier->motion, from->at), to->at) <= SAME_PLACE;
    }
    return matches > 1 && 2 * matches > common;
}

/* The net of the copy's pad that lies where the model's does; or NULL. */
static struct net *find_counterpart(const struct copier *copier, const struct terminal *terminal,
                                    uint32_t *number)
{
    const uint32_t place = place_of(copier, terminal);
    if (place == CIRCG_NONE || copier->copy[place] == CIRCG_NONE)
        return NULL;
    const struct part *part = &copier->router->board->parts[copier->copy[place]];
    const circg_point at = circg_i_transform(&copier->motion, terminal->at);
    for (const struct pad *pad = part->pads.at; pad < part->pads.at + part->pads.count; pad++) {
        struct net *net = pad->net == CIRCG_NONE ? NULL : copier->router->net_of[pad->net];
        for (*number = 0; net && *number < net->terminals.count; ++*number) {
            const struct terminal *other = &net->terminals.at[*number];
            if (other->piece->subject.pad == pad &&
                other->piece->layers == terminal->piece->layers &&
                circg_i_distance(other->at, at) <= SAME_PLACE)
                return net;
        }
    }
    return NULL;
}

/* False if an end has no counterpart, or if those are of different nets. */
static bool map_ends(const struct copier *copier, const struct net *net, struct stamp *stamp)
{
    for (struct end *end = stamp->wire.ends; end < stamp->wire.ends + 2; end++) {
        struct net *other = NULL;
        if (end->kind == END_POUR)
            continue;
        if (end->kind == END_TERMINAL)
            other = find_counterpart(copier, &net->terminals.at[end->index], &end->index);
        else if ((end->index = copier->stamp_of_wire.at[end->index]) != CIRCG_NONE)
            other = copier->stamps.at[end->index].net;
        if (!other || (stamp->net && stamp->net != other))
            return false;
        stamp->net = other;
    }
    return stamp->net && stamp->net->via == net->via &&
           memcmp(stamp->net->tracks, net->tracks, sizeof net->tracks) == 0;
}

static bool suits_board(struct router *router, const struct stamp *stamp)
{
    const struct vertex *vertices = stamp->wire.vertices;
    for (uint32_t i = 1; i < stamp->wire.count; i++) {
        const struct trace trace =
            circg_i_trace_between(router, stamp->net, &vertices[i - 1], &vertices[i]);
        if (!circg_i_clears_board(router->artwork, &trace, NULL, NULL) ||
            (trace.drill && !circg_i_clears_own_pads(stamp->net, &trace)))
            return false;
    }
    return !circg_i_has_lost_its_pour(stamp->net, &stamp->wire);
}

static uint32_t plan_stamp(struct copier *copier, const struct net *net, struct wire *wire)
{
    struct router *router = copier->router;
    struct stamp stamp = {.wire = *wire, .number = CIRCG_NONE};
    if (!map_ends(copier, net, &stamp))
        return CIRCG_NONE;
    struct vertex *vertices = ARRAY(router->arena, struct vertex, wire->count);
    for (uint32_t i = 0; vertices && i < wire->count; i++)
        vertices[i] = (struct vertex){circg_i_transform(&copier->motion, wire->vertices[i].at),
                                      wire->vertices[i].layer, wire->vertices[i].gauge, CIRCG_NONE};
    stamp.wire.vertices = vertices;
    stamp.wire.is_copied = true;
    if (!vertices || !suits_board(router, &stamp) || !PUSH(router->arena, copier->stamps, stamp))
        return CIRCG_NONE;
    wire->is_copied = true;
    return (uint32_t)copier->stamps.count - 1;
}

static void plan_stamps(struct copier *copier)
{
    struct router *router = copier->router;
    copier->stamps.count = 0;
    for (size_t i = 0; i < copier->nets.count; i++) {
        const struct net *net = router->net_of[copier->nets.at[i]];
        if (!RESERVE(router->arena, copier->stamp_of_wire, net->wires.count))
            return;
        for (size_t k = 0; k < net->wires.count; k++)
            copier->stamp_of_wire.at[k] = plan_stamp(copier, net, &net->wires.at[k]);
    }
}

/* Lifts the net, and keeps a backup, unless that is done. */
static void open_net(struct copier *copier, struct net *net)
{
    struct router *router = copier->router;
    for (size_t i = 0; i < copier->backups.count; i++)
        if (copier->backups.at[i].net == net)
            return;
    const struct backup backup = {net, circg_i_copy_wires(router, net),
                                  circg_i_count_open(router, net), circg_i_net_cost(router, net)};
    PUSH(router->arena, copier->backups, backup);
    circg_i_lift_net(router, net);
    router->work += WORK_OF_LIFTING * net->wires.count;
}

static bool shares_a_pad(const struct wire *one, const struct wire *other)
{
    for (size_t i = 0; i < 4; i++)
        if (one->ends[i / 2].kind == END_TERMINAL && other->ends[i % 2].kind == END_TERMINAL &&
            one->ends[i / 2].index == other->ends[i % 2].index)
            return true;
    return false;
}

/* False if a pad of the stamp has a copied wire from another array. */
static bool clear_pads(struct copier *copier, const struct stamp *stamp)
{
    struct net *net = stamp->net;
    open_net(copier, net);
    for (uint32_t i = 0; i < net->wires.count; i++) {
        if (net->wires.at[i].is_ripped || !shares_a_pad(&net->wires.at[i], &stamp->wire))
            continue;
        if (net->wires.at[i].is_copied)
            return false;
        circg_i_rip_wire(copier->router, net, i);
    }
    return true;
}

static bool note_trace(void *listener, const struct obstacle *obstacle)
{
    *(uint32_t *)listener = obstacle->trace;
    return false;
}

static uint32_t wire_of_trace(const struct net *net, uint32_t trace)
{
    for (uint32_t i = 0;; i++)
        for (uint32_t k = 1; k < net->wires.at[i].count; k++)
            if (net->wires.at[i].vertices[k].trace == trace)
                return i;
}

/* False if a wire is in the way that may not be ripped. */
static bool clear_way(struct copier *copier, const struct stamp *stamp, bool pushes)
{
    struct router *router = copier->router;
    const struct vertex *vertices = stamp->wire.vertices;
    for (uint32_t i = 1; i < stamp->wire.count; i++) {
        const struct trace trace =
            circg_i_trace_between(router, stamp->net, &vertices[i - 1], &vertices[i]);
        uint32_t other = CIRCG_NONE;
        while (!circg_i_clears_traces(router->artwork, &trace, note_trace, &other)) {
            struct net *net = router->net_of[router->artwork->traces.at[other].net];
            const uint32_t wire = wire_of_trace(net, other);
            if (!pushes || net->wires.at[wire].is_copied)
                return false;
            open_net(copier, net);
            circg_i_rip_wire(router, net, wire);
        }
    }
    return true;
}

static void lay_stamp(struct copier *copier, struct stamp *stamp, bool pushes)
{
    struct router *router = copier->router;
    struct net *net = stamp->net;
    struct wire wire = stamp->wire;
    for (struct end *end = wire.ends; end < wire.ends + 2; end++)
        if (end->kind == END_WIRE &&
            (end->index = copier->stamps.at[end->index].number) == CIRCG_NONE)
            return;
    if (!clear_way(copier, stamp, pushes) || !PUSH(router->arena, net->wires, wire))
        return;
    stamp->number = (uint32_t)net->wires.count - 1;
    circg_i_lay_wire(router, net, &net->wires.at[stamp->number]);
}

/* Whether the opened nets can all be joined again, at a fair price. */
static bool mend_nets(struct copier *copier)
{
    struct router *router = copier->router;
    double loss = 0;
    for (size_t i = 0; i < copier->backups.count; i++)
        circg_i_drop_net(router, copier->backups.at[i].net);
    for (size_t i = 0; i < copier->backups.count; i++) {
        const struct backup *backup = &copier->backups.at[i];
        if (circg_i_complete_net(router, backup->net) > backup->open)
            return false;
        loss += circg_i_net_cost(router, backup->net) - backup->cost;
    }
    return loss <= (double)router->tuning.copy_worth * (double)copier->stamps.count;
}

/* All or nothing. With `pushes`, other nets make way; without, the stamps that fit are laid. */
static bool stamp_copy(struct copier *copier, bool pushes)
{
    struct router *router = copier->router;
    plan_stamps(copier);
    copier->backups.count = 0;
    bool is_free = true;
    for (size_t i = 0; is_free && i < copier->stamps.count && !circg_i_router_failed(router); i++)
        is_free = clear_pads(copier, &copier->stamps.at[i]);
    for (size_t i = 0; is_free && i < copier->stamps.count && !circg_i_router_failed(router); i++)
        lay_stamp(copier, &copier->stamps.at[i], pushes);
    if (circg_i_router_failed(router))
        return true;
    const bool is_kept = mend_nets(copier) && is_free;
    for (size_t i = 0; i < copier->backups.count; i++)
        circg_i_close_backup(router, copier->backups.at[i].net, copier->backups.at[i].wires,
                             !is_kept);
    return is_kept || !is_free;
}

/* `costs` has one for each instance, and INFINITY for those that are done. */
static void copy_cheapest(struct copier *copier, double *costs)
{
    struct router *router = copier->router;
    const struct repeat_class *repeat = copier->repeat;
    uint32_t model = 0;
    for (uint32_t i = 1; i < repeat->instance_count; i++)
        model = costs[i] < costs[model] ? i : model;
    take_model(copier, model);
    costs[model] = INFINITY;
    for (uint32_t i = 0; i < repeat->instance_count && router->work < copier->work_limit; i++) {
        copier->copy = &repeat->parts[(size_t)i * repeat->size];
        if (isinf(costs[i]) || !find_motion(copier) ||
            !circg_i_router_goes_on(router, "copying", i, repeat->instance_count))
            continue;
        costs[i] = INFINITY;
        if (!stamp_copy(copier, true))
            stamp_copy(copier, false);
    }
}

static void copy_array(struct copier *copier, const struct repeat_class *repeat)
{
    double *costs = ARRAY(copier->router->arena, double, repeat->instance_count);
    if (!costs)
        return;
    copier->repeat = repeat;
    for (uint32_t i = 0; i < repeat->instance_count; i++) {
        take_model(copier, i);
        costs[i] = cost_of_model(copier);
    }
    for (uint32_t i = 0; i < MOST_MODELS; i++)
        copy_cheapest(copier, costs);
    take_model(copier, CIRCG_NONE);
}

static circg_status find_tree(const struct router *router, circg_hierarchy **tree)
{
    circg_context *ctx = router->ctx;
    circg_neighborhoods *neighborhoods = NULL;
    circg_groups *groups = NULL;
    struct rule_scope scope = router->constraints->scope;
    scope.arena = router->arena;
    circg_status status = circg_neighborhoods_find(ctx, router->constraints->roles, &neighborhoods);
    if (status == CIRCG_OK)
        status = circg_groups_find(ctx, router->constraints->roles, NULL, 0, &groups);
    if (status == CIRCG_OK)
        status =
            circg_i_find_hierarchy(ctx, neighborhoods, groups, router->rules, &scope, true, tree);
    circg_groups_free(groups);
    circg_neighborhoods_free(neighborhoods);
    return status;
}

void circg_i_copy_channels(struct router *router)
{
    struct copier copier = {.router = router,
                            .work_limit = router->work + circg_i_allowance(router) / 3,
                            .place_of_part = circg_i_array_of_none(
                                router->arena, router->board->circuit->element_count)};
    circg_hierarchy *tree = NULL;
    if (circg_i_router_goes_on(router, "copying", 0, 1))
        router->stop = find_tree(router, &tree);
    for (size_t i = 0; tree && i < tree->arrays.count && !circg_i_router_failed(router); i++)
        if (tree->arrays.at[i].repeat.size > 1)
            copy_array(&copier, &tree->arrays.at[i].repeat);
    circg_hierarchy_free(tree);
}
