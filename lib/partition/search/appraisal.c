#include "partition/search/appraisal.h"

#include <math.h>

/* How many of its blocks a net that no one move can mend puts forward as targets. */
enum { NOMINEES = 3 };

/* What a move to an unrelated block would do. */
struct departure {
    int64_t saving;
    int64_t source_wires;
    int64_t target_wires;
};

static struct affinity *affinity_to(struct appraiser *appraiser, uint32_t block)
{
    struct affinity *affinity = &appraiser->affinities[block];
    if (!affinity->listed)
        appraiser->listed[appraiser->listed_count++] = block;
    affinity->listed = true;
    return affinity;
}

static bool is_wide(const struct split *split, uint32_t net)
{
    return split->spans[net] > WIDEST_SCANNED_NET && circg_i_directory_of(split, net);
}

/* A wide net nominates a few of its blocks, which differ from vertex to vertex. It then counts for
 * those of all the candidates that it reaches. */
static void weigh_wide_nets(struct appraiser *appraiser, uint32_t vertex, uint32_t source)
{
    const struct split *split = appraiser->split;
    const struct hypergraph *graph = split->graph;
    FOR_BUCKET (net, graph->nets, vertex)
        for (uint32_t i = 0; is_wide(split, net) && i < NOMINEES; i++)
            affinity_to(appraiser,
                        circg_i_shares_of(split, net)[(vertex + i) % split->spans[net]].block);
    FOR_BUCKET (net, graph->nets, vertex) {
        if (!is_wide(split, net))
            continue;
        struct wires wires = graph->wires ? graph->wires[net] : (struct wires){0};
        for (uint32_t i = 0; i < appraiser->listed_count; i++) {
            uint32_t block = appraiser->listed[i];
            if (block == source || !circg_i_share_in_block(split, net, block))
                continue;
            appraiser->affinities[block].saving +=
                split->goal->connectivity ? graph->net_weights[net] : 0;
            appraiser->affinities[block].wires -= (int64_t)wires.always + wires.when_cut;
        }
    }
}

/* The usual case, in which the pins of a net on three blocks or more need no counting. */
static void weigh_nets_for_cut(struct appraiser *appraiser, uint32_t vertex, uint32_t source,
                               struct departure *departure)
{
    const struct split *split = appraiser->split;
    const int64_t *weights = split->graph->net_weights;
    uint32_t spread = CIRCG_NONE;
    int64_t loss = 0;
    FOR_BUCKET (net, split->graph->nets, vertex) {
        uint32_t span = split->spans[net];
        loss += span == 1 ? weights[net] : 0;
        if (span == 2) {
            const struct share *shares = circg_i_shares_of(split, net);
            bool is_second = shares[1].block == source;
            affinity_to(appraiser, shares[!is_second].block)->saving +=
                shares[is_second].count == 1 ? weights[net] : 0;
        }
        spread = span > 2 ? net : spread;
    }
    departure->saving = -loss;
    for (uint32_t i = 0; spread != CIRCG_NONE && i < split->spans[spread] && i < NOMINEES; i++)
        affinity_to(appraiser, circg_i_shares_of(split, spread)[i].block);
}

static void weigh_net(struct appraiser *appraiser, uint32_t net, uint32_t source,
                      struct departure *departure)
{
    const struct split *split = appraiser->split;
    const struct share *shares = circg_i_shares_of(split, net);
    uint32_t span = split->spans[net];
    int64_t weight = split->graph->net_weights[net];
    struct wires wires = split->graph->wires ? split->graph->wires[net] : (struct wires){0};
    bool last = circg_i_pins_in_block(split, net, source) == 1;
    bool connectivity = split->goal->connectivity;
    bool mends = last && span == 2;

    if (!last && (connectivity || span == 1))
        departure->saving -= weight;
    int64_t arriving = (int64_t)wires.always + (last && span == 1 ? 0 : wires.when_cut);
    departure->target_wires += arriving;
    if (last)
        departure->source_wires -= arriving;
    else if (span == 1)
        departure->source_wires += wires.when_cut;

    for (uint32_t i = 0; i < span && !is_wide(split, net); i++) {
        if (shares[i].block == source)
            continue;
        struct affinity *affinity = affinity_to(appraiser, shares[i].block);
        affinity->saving += connectivity || mends ? weight : 0;
        affinity->wires -= arriving + (mends ? wires.when_cut : 0);
    }
}

/* The violation that is added if the block takes (1) or gives (-1) the vertex. */
static inline double added_violation(const struct split *split, uint32_t vertex, uint32_t block,
                                     int64_t sign, int64_t wires)
{
    const struct hypergraph *graph = split->graph;
    double added = 0;
    for (uint32_t r = 0; r < graph->resource_count; r++) {
        size_t slot = (size_t)block * graph->resource_count + r;
        int64_t load = split->loads[slot] + sign * circg_i_weights_of(graph, vertex)[r];
        int64_t change = circg_i_load_miss(split->goal, slot, load) -
                         circg_i_load_miss(split->goal, slot, split->loads[slot]);
        added += (double)change * split->goal->scale[r];
    }
    if (graph->wires) {
        int64_t before = split->wires[block] - split->goal->most_wires[block];
        added += (double)((before + wires > 0 ? before + wires : 0) - (before > 0 ? before : 0));
    }
    return added;
}

static int64_t room_in(const struct split *split, uint32_t block)
{
    size_t slot = (size_t)block * split->graph->resource_count;
    return split->goal->most[slot] - split->loads[slot];
}

struct offer circg_i_best_move(struct appraiser *appraiser, uint32_t vertex)
{
    const struct split *split = appraiser->split;
    uint32_t source = split->blocks[vertex];
    struct departure departure = {0};
    appraiser->work += circg_i_bucket_size(&split->graph->nets, vertex);
    bool counts_cut_alone = !split->graph->wires && !split->goal->connectivity;
    if (counts_cut_alone)
        weigh_nets_for_cut(appraiser, vertex, source, &departure);
    else
        FOR_BUCKET (net, split->graph->nets, vertex)
            weigh_net(appraiser, net, source, &departure);
    for (uint32_t i = 0; i < appraiser->far_count; i++)
        affinity_to(appraiser, appraiser->far_blocks[i]);
    if (split->graph->rivals.starts)
        FOR_BUCKET (rival, split->graph->rivals, vertex)
            affinity_to(appraiser, split->blocks[rival])->rivals++;
    if (split->directories && !counts_cut_alone)
        weigh_wide_nets(appraiser, vertex, source);

    double leaving = added_violation(split, vertex, source, -1, departure.source_wires) -
                     (double)appraiser->affinities[source].rivals;
    struct offer best = {CIRCG_NONE, -INFINITY};
    for (uint32_t i = 0; i < appraiser->listed_count; i++) {
        uint32_t block = appraiser->listed[i];
        struct affinity affinity = appraiser->affinities[block];
        appraiser->affinities[block] = (struct affinity){0};
        if (block == source)
            continue;
        double added =
            leaving + (double)affinity.rivals +
            added_violation(split, vertex, block, 1, departure.target_wires + affinity.wires);
        float worth =
            (float)((double)(departure.saving + affinity.saving) - appraiser->penalty * added);
        if (best.block == CIRCG_NONE || worth > best.worth ||
            (worth == best.worth && room_in(split, block) > room_in(split, best.block)))
            best = (struct offer){block, worth};
    }
    appraiser->listed_count = 0;
    return best;
}
