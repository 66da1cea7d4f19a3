#include "typing/shape.h"

#include "core/sort.h"

/* What is mapped when a step's turn comes, and so where its candidates are. */
enum step_source { FROM_NOTHING, FROM_PART, FROM_NET };

struct match_step {
    enum step_source source;
    uint32_t item; /* A part for FROM_NOTHING, and otherwise an edge. */
    uint32_t earlier_parts;
    bool maps_net;
    bool is_given; /* Its part's image is known, so the cursor is among that part's edges. */
    uint32_t cursor;
    uint32_t end;
    uint32_t choice;
};

static bool edge_precedes(const void *data, uint32_t one, uint32_t other)
{
    const struct shape *shape = data;
    const struct shape_edge *first = &shape->edges.at[one];
    const struct shape_edge *second = &shape->edges.at[other];
    if (shape->part_kinds[first->part] != shape->part_kinds[second->part])
        return shape->part_kinds[first->part] < shape->part_kinds[second->part];
    return first->label < second->label;
}

bool circg_i_index_shape(struct arena *arena, struct shape *shape)
{
    size_t count = shape->edges.count;
    uint32_t *order = circg_i_sequence(arena, count);
    uint32_t *parts = ARRAY(arena, uint32_t, count);
    uint32_t *nets = ARRAY(arena, uint32_t, count);
    if (arena->failure)
        return false;
    for (size_t i = 0; i < count; i++) {
        parts[i] = shape->edges.at[i].part;
        nets[i] = shape->edges.at[i].net;
    }
    return circg_i_sort(arena, order, count, edge_precedes, shape) &&
           circg_i_fill_buckets(arena, parts, count, shape->part_count, &shape->part_edges) &&
           circg_i_fill_ordered_buckets(arena, order, count, nets, shape->net_count,
                                        &shape->net_edges);
}

bool circg_i_open_host(struct arena *arena, const struct shape *host, struct host_state *out)
{
    *out = (struct host_state){
        .taken = ARRAY(arena, bool, host->part_count),
        .used_parts = ARRAY(arena, bool, host->part_count),
        .used_nets = ARRAY(arena, bool, host->net_count),
        .used_edges = ARRAY(arena, bool, host->edges.count),
        .skips = ARRAY(arena, uint32_t, host->edges.count + 1),
    };
    return !arena->failure;
}

struct planner {
    struct matcher *matcher;
    const bool *is_late;
    bool *part_planned;
    bool *net_planned;
    uint32_t *queues[2]; /* Of nets: the early and the late. */
    uint32_t heads[2];
    uint32_t tails[2];
};

/* A part's other edges follow the one that maps it at once, so that a wrong choice shows soon. */
static void plan_part(struct planner *planner, uint32_t part, uint32_t entry)
{
    struct matcher *matcher = planner->matcher;
    planner->part_planned[part] = true;
    matcher->steps[matcher->step_count++] =
        entry == CIRCG_NONE ? (struct match_step){.source = FROM_NOTHING, .item = part}
                            : (struct match_step){.source = FROM_NET, .item = entry};
    FOR_BUCKET (edge, matcher->pattern->part_edges, part) {
        uint32_t net = matcher->pattern->edges.at[edge].net;
        if (edge == entry)
            continue;
        matcher->steps[matcher->step_count++] = (struct match_step){
            .source = FROM_PART, .item = edge, .maps_net = !planner->net_planned[net]};
        int queue = planner->is_late && planner->is_late[net];
        if (!planner->net_planned[net])
            planner->queues[queue][planner->tails[queue]++] = net;
        planner->net_planned[net] = true;
    }
}

static void plan_component(struct planner *planner, uint32_t first)
{
    const struct shape *pattern = planner->matcher->pattern;
    plan_part(planner, first, CIRCG_NONE);
    while (planner->heads[0] < planner->tails[0] || planner->heads[1] < planner->tails[1]) {
        int queue = planner->heads[0] == planner->tails[0];
        uint32_t net = planner->queues[queue][planner->heads[queue]];
        bool is_done = true;
        FOR_BUCKET (edge, pattern->net_edges, net) {
            if (planner->part_planned[pattern->edges.at[edge].part])
                continue;
            plan_part(planner, pattern->edges.at[edge].part, edge);
            is_done = queue == 0 || planner->heads[0] == planner->tails[0];
            if (!is_done)
                break;
        }
        planner->heads[queue] += is_done;
    }
}

bool circg_i_plan_match(struct arena *arena, struct matcher *matcher, uint32_t first,
                        const bool *is_late)
{
    const struct shape *pattern = matcher->pattern;
    matcher->part_images = ARRAY(arena, uint32_t, pattern->part_count);
    matcher->net_images = ARRAY(arena, uint32_t, pattern->net_count);
    matcher->steps = ARRAY(arena, struct match_step, pattern->part_count + pattern->edges.count);
    matcher->step_count = matcher->depth = 0;
    struct planner planner = {.matcher = matcher,
                              .is_late = is_late,
                              .part_planned = ARRAY(arena, bool, pattern->part_count),
                              .net_planned = ARRAY(arena, bool, pattern->net_count),
                              .queues = {ARRAY(arena, uint32_t, pattern->net_count),
                                         ARRAY(arena, uint32_t, pattern->net_count)}};
    if (arena->failure)
        return false;
    plan_component(&planner, first);
    for (uint32_t part = 0; part < pattern->part_count; part++)
        if (!planner.part_planned[part])
            plan_component(&planner, part);
    for (uint32_t i = 0, parts = 0; i < matcher->step_count; i++) {
        parts += i > 0 && matcher->steps[i].source != FROM_PART;
        matcher->steps[i].earlier_parts = parts;
    }
    return true;
}

/* The first of a net's edges that is not below this kind and label or, with `past`, is above. */
static uint32_t bound(const struct shape *host, uint32_t net, uint64_t kind, uint64_t label,
                      bool past)
{
    uint32_t low = host->net_edges.starts[net];
    for (uint32_t high = host->net_edges.starts[net + 1]; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        const struct shape_edge *edge = &host->edges.at[host->net_edges.items[middle]];
        uint64_t own_kind = host->part_kinds[edge->part];
        if (own_kind != kind ? own_kind < kind
                             : edge->label < label || (past && edge->label == label))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Puts the cursor on the host's edges that could be the image of an edge whose net is mapped. */
static void open_run(const struct matcher *matcher, uint32_t number, struct match_step *step)
{
    const struct shape *host = matcher->host;
    const struct shape_edge *edge = &matcher->pattern->edges.at[number];
    uint32_t net = matcher->net_images[edge->net];
    uint64_t kind = matcher->pattern->part_kinds[edge->part];
    uint32_t start = bound(host, net, kind, edge->label, false);
    step->end = bound(host, net, kind, edge->label, true);
    step->cursor = start == step->end ? start : start + matcher->state->skips[start];
    for (; step->cursor < step->end &&
           matcher->state->taken[host->edges.at[host->net_edges.items[step->cursor]].part];
         step->cursor++)
        matcher->state->skips[start]++;
}

/* A part that is on a rail and on a small net is found sooner along the small one. */
static void open_shortest_run(const struct matcher *matcher, struct match_step *step)
{
    enum { SHORT_RUN = 16 };
    const struct shape_edge *edges = matcher->pattern->edges.at;
    open_run(matcher, step->item, step);
    for (const struct match_step *later = step + 1;
         step->end - step->cursor > SHORT_RUN && later < matcher->steps + matcher->step_count &&
         later->source == FROM_PART;
         later++) {
        bool is_mapped = true;
        for (const struct match_step *own = step + 1; own <= later; own++)
            is_mapped &= !own->maps_net || edges[own->item].net != edges[later->item].net;
        struct match_step other = *step;
        if (is_mapped)
            open_run(matcher, later->item, &other);
        if (other.end - other.cursor < step->end - step->cursor)
            *step = other;
    }
}

static void open_step(struct matcher *matcher, struct match_step *step)
{
    const struct shape *host = matcher->host;
    struct host_state *state = matcher->state;
    const uint32_t part =
        step->source == FROM_NOTHING ? step->item : matcher->pattern->edges.at[step->item].part;
    uint32_t image = matcher->given_images ? matcher->given_images[part] : CIRCG_NONE;
    if (step == matcher->steps && matcher->first_image != CIRCG_NONE)
        image = matcher->first_image;
    if (step->source == FROM_PART)
        image = matcher->part_images[part];
    step->is_given = image != CIRCG_NONE;
    if (step->source == FROM_NOTHING) {
        while (state->first_free < host->part_count && state->taken[state->first_free])
            state->first_free++;
        step->cursor = step->is_given ? image : state->first_free;
        step->end = step->is_given ? image + 1 : host->part_count;
    } else if (step->is_given) {
        step->cursor = host->part_edges.starts[image];
        step->end = host->part_edges.starts[image + 1];
    } else {
        open_shortest_run(matcher, step);
    }
}

/* The free edge of the part at `seen` that could be the image of `edge`; or else `seen`. */
static uint32_t edge_to_net(const struct matcher *matcher, const struct shape_edge *edge,
                            uint32_t seen)
{
    const struct shape *host = matcher->host;
    FOR_BUCKET (other, host->part_edges, host->edges.at[seen].part)
        if (host->edges.at[other].net == matcher->net_images[edge->net] &&
            host->edges.at[other].label == edge->label && !matcher->state->used_edges[other])
            return other;
    return seen;
}

static bool may_map_part(const struct matcher *matcher, uint32_t part, uint32_t image)
{
    return !matcher->state->used_parts[image] && !matcher->state->taken[image] &&
           matcher->pattern->part_kinds[part] == matcher->host->part_kinds[image] &&
           matcher->part_fits(matcher->data, part, image);
}

/* Sets the step's choice to its candidate at the cursor, and tells whether that can be. */
static bool choose(const struct matcher *matcher, struct match_step *step)
{
    const struct shape *host = matcher->host;
    if (step->source == FROM_NOTHING) {
        step->choice = step->cursor;
        return may_map_part(matcher, step->item, step->choice);
    }
    const struct shape_edge *edge = &matcher->pattern->edges.at[step->item];
    step->choice = (step->is_given ? &host->part_edges : &host->net_edges)->items[step->cursor];
    if (!step->is_given && host->edges.at[step->choice].net != matcher->net_images[edge->net])
        step->choice = edge_to_net(matcher, edge, step->choice);
    const struct shape_edge *image = &host->edges.at[step->choice];
    if (edge->label != image->label || matcher->state->used_edges[step->choice])
        return false;
    if (step->source == FROM_NET)
        return image->net == matcher->net_images[edge->net] &&
               may_map_part(matcher, edge->part, image->part);
    if (!step->maps_net)
        return matcher->net_images[edge->net] == image->net;
    return (matcher->nets_may_merge || !matcher->state->used_nets[image->net]) &&
           matcher->net_fits(matcher->data, edge->net, image->net);
}

/* Makes the step's choice, or takes it back. */
static void apply(struct matcher *matcher, const struct match_step *step, bool made)
{
    struct host_state *state = matcher->state;
    if (step->source == FROM_NOTHING) {
        matcher->part_images[step->item] = step->choice;
        state->used_parts[step->choice] = made;
        return;
    }
    const struct shape_edge *edge = &matcher->pattern->edges.at[step->item];
    const struct shape_edge *image = &matcher->host->edges.at[step->choice];
    state->used_edges[step->choice] = made;
    if (step->source == FROM_NET) {
        matcher->part_images[edge->part] = image->part;
        state->used_parts[image->part] = made;
    } else if (step->maps_net) {
        matcher->net_images[edge->net] = image->net;
        state->used_nets[image->net] = made;
    }
}

static void note_frontier(struct matcher *matcher)
{
    const struct match_step *step = &matcher->steps[matcher->depth];
    const struct shape_edge *edges = matcher->pattern->edges.at;
    struct match_frontier *frontier = &matcher->frontier;
    *frontier = (struct match_frontier){
        matcher->depth, step->earlier_parts,
        step->source == FROM_NOTHING ? step->item : edges[step->item].part, CIRCG_NONE, CIRCG_NONE};
    if (step->source != FROM_PART)
        return;
    frontier->image = matcher->part_images[frontier->part];
    FOR_BUCKET (edge, matcher->host->part_edges, frontier->image) {
        if (matcher->host->edges.at[edge].label == edges[step->item].label &&
            !matcher->state->used_edges[edge]) {
            frontier->edge = edge;
            return;
        }
    }
}

void circg_i_end_match(struct matcher *matcher)
{
    while (matcher->depth > 0)
        apply(matcher, &matcher->steps[--matcher->depth], false);
}

void circg_i_begin_match(struct matcher *matcher, uint32_t first_image)
{
    circg_i_end_match(matcher);
    matcher->first_image = first_image;
    open_step(matcher, matcher->steps);
    note_frontier(matcher);
}

bool circg_i_next_match(struct matcher *matcher, uint64_t *budget)
{
    for (; *budget > 0; --*budget) {
        struct match_step *step = &matcher->steps[matcher->depth];
        if (matcher->depth == matcher->step_count || step->cursor == step->end) {
            if (matcher->depth == 0)
                return false;
            apply(matcher, &matcher->steps[--matcher->depth], false);
            continue;
        }
        bool fits = choose(matcher, step);
        step->cursor++;
        if (!fits)
            continue;
        apply(matcher, step, true);
        if (++matcher->depth == matcher->step_count)
            return true;
        open_step(matcher, step + 1);
        if (matcher->depth > matcher->frontier.depth)
            note_frontier(matcher);
    }
    return false;
}
