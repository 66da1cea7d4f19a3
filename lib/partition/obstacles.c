/* Proofs that a problem is infeasible which need no search. */
#include "partition/reduction.h"

#include "core/disjoint_sets.h"
#include "core/sort.h"

#include <math.h>

enum { LARGEST_PRICED_NET = 32 };

#define INFEASIBLE(ctx, ...) circg_i_fail((ctx), CIRCG_ERR_INFEASIBLE, "infeasible: " __VA_ARGS__)

static const char *name_of(const struct instance *instance, uint32_t vertex)
{
    const struct reduction *reduction = instance->reduction;
    return reduction->cutting->circuit->references[reduction->leaders[vertex]];
}

static int64_t capped_sum(int64_t sum, int64_t more)
{
    return sum + more < NO_LIMIT ? sum + more : NO_LIMIT;
}

static circg_status check_totals(circg_context *ctx, const struct instance *instance,
                                 uint32_t resource, uint32_t *roomiest)
{
    const circg_cutting *cutting = instance->reduction->cutting;
    const struct block_limits *limits = &instance->limits;
    const char *name = cutting->resource_names[resource];
    size_t stride = cutting->resource_count;
    int64_t total = circg_i_total_amount(cutting, resource);
    int64_t least = 0;
    int64_t most = 0;
    for (uint32_t block = 0; block < limits->block_count; block++) {
        size_t slot = block * stride + resource;
        if (limits->least[slot] > limits->most[slot])
            return INFEASIBLE(ctx, "the %s minimum of %lld for block %u is over %s", name,
                              (long long)limits->least[slot], block,
                              circg_i_name_upper_limit(cutting, limits, block, resource).text);
        least = capped_sum(least, limits->least[slot]);
        most = capped_sum(most, limits->most[slot]);
        if (limits->most[slot] > limits->most[*roomiest * stride + resource])
            *roomiest = block;
    }
    if (least > total)
        return INFEASIBLE(ctx, "the %s minimums add up to %lld, but the elements have only %lld",
                          name, (long long)least, (long long)total);
    if (most < total)
        return INFEASIBLE(ctx, "the elements' %s adds up to %lld, but the blocks hold %lld, by %s",
                          name, (long long)total, (long long)most,
                          circg_i_name_upper_limit(cutting, limits, *roomiest, resource).text);
    return CIRCG_OK;
}

static circg_status check_resource(circg_context *ctx, struct arena *arena,
                                   const struct instance *instance, uint32_t resource)
{
    const circg_cutting *cutting = instance->reduction->cutting;
    const struct hypergraph *graph = &instance->reduction->graph;
    const struct block_limits *limits = &instance->limits;
    uint32_t roomiest = 0;
    TRY(check_totals(ctx, instance, resource, &roomiest));
    int64_t *pinned_loads = ARRAY(arena, int64_t, limits->block_count);
    TRY(circg_i_arena_status(ctx, arena));
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        uint32_t fixed = circg_i_fixed_block(graph, vertex);
        uint32_t block = fixed == CIRCG_NONE ? roomiest : fixed;
        int64_t weight = circg_i_weights_of(graph, vertex)[resource];
        int64_t load = fixed == CIRCG_NONE ? weight : (pinned_loads[fixed] += weight);
        if (load <= limits->most[(size_t)block * cutting->resource_count + resource])
            continue;
        struct phrase limit = circg_i_name_upper_limit(cutting, limits, block, resource);
        if (fixed != CIRCG_NONE)
            return INFEASIBLE(ctx, "what is pinned to block %u comes to %lld with %s, over %s",
                              block, (long long)load, name_of(instance, vertex), limit.text);
        bool alone = weight == cutting->amounts[resource][instance->reduction->leaders[vertex]];
        return INFEASIBLE(ctx, "%s%s takes %lld, over %s", name_of(instance, vertex),
                          alone ? "" : ", with what must be together with it,", (long long)load,
                          limit.text);
    }
    return CIRCG_OK;
}

static circg_status check_empty_blocks(circg_context *ctx, struct arena *arena,
                                       const struct instance *instance)
{
    const struct hypergraph *graph = &instance->reduction->graph;
    uint32_t blocks = instance->goal.block_count;
    if (blocks > graph->vertex_count)
        return INFEASIBLE(ctx,
                          "no block may be empty, and the elements that must be together leave %u "
                          "pieces for %u blocks",
                          graph->vertex_count, blocks);
    bool *filled = ARRAY(arena, bool, blocks);
    TRY(circg_i_arena_status(ctx, arena));
    uint32_t fillable = 0;
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        uint32_t fixed = circg_i_fixed_block(graph, vertex);
        fillable += fixed == CIRCG_NONE || !filled[fixed];
        if (fixed != CIRCG_NONE)
            filled[fixed] = true;
    }
    if (fillable < blocks)
        return INFEASIBLE(ctx,
                          "no block may be empty, and so many elements are pinned that only %u of "
                          "%u blocks can be filled",
                          fillable, blocks);
    return CIRCG_OK;
}

/* Sets 2v and 2v + 1 stand for "v is in block 0" and "v is in block 1". */
static circg_status check_two_colors(circg_context *ctx, struct arena *arena,
                                     const struct instance *instance)
{
    const struct hypergraph *graph = &instance->reduction->graph;
    uint32_t *sets = circg_i_sequence(arena, (size_t)graph->vertex_count * 2);
    TRY(circg_i_arena_status(ctx, arena));
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        FOR_BUCKET (rival, graph->rivals, vertex) {
            if (circg_i_set_of(sets, 2 * vertex) == circg_i_set_of(sets, 2 * rival))
                return INFEASIBLE(ctx,
                                  "%s and %s must be apart, but with two blocks the other apart "
                                  "rules put them in the same one",
                                  name_of(instance, vertex), name_of(instance, rival));
            circg_i_join_sets(sets, 2 * vertex, 2 * rival + 1);
            circg_i_join_sets(sets, 2 * vertex + 1, 2 * rival);
        }
    }
    return CIRCG_OK;
}

static circg_status check_rivals(circg_context *ctx, struct arena *arena,
                                 const struct instance *instance)
{
    const circg_cutting *cutting = instance->reduction->cutting;
    const struct hypergraph *graph = &instance->reduction->graph;
    for (size_t g = 0; g < cutting->apart.count; g++) {
        const index_vector *group = &cutting->apart.at[g];
        if (group->count > instance->goal.block_count)
            return INFEASIBLE(ctx, "%s and %zu more must be apart, which takes %zu blocks, not %u",
                              cutting->circuit->references[group->at[0]], group->count - 1,
                              group->count, instance->goal.block_count);
    }
    for (uint32_t vertex = 0; graph->fixed && vertex < graph->vertex_count; vertex++)
        FOR_BUCKET (rival, graph->rivals, vertex)
            if (graph->fixed[vertex] != CIRCG_NONE && graph->fixed[vertex] == graph->fixed[rival])
                return INFEASIBLE(ctx, "%s and %s must be apart, but both are pinned to block %u",
                                  name_of(instance, vertex), name_of(instance, rival),
                                  graph->fixed[vertex]);
    return instance->goal.block_count == 2 ? check_two_colors(ctx, arena, instance) : CIRCG_OK;
}

/* A block cannot enclose all the nets of an element with many neighbors. */
struct enclosure {
    const struct hypergraph *graph;
    int64_t most_size;
    bool *too_heavy;  /* For each net: no block can hold it whole. */
    uint32_t *shares; /* For each vertex, on how many of the nets at hand it is. */
    double *prices; /* For each net, the size that enclosing it takes for each pin that it saves. */
    uint32_t *nets;
};

/* A neighbor's size is divided among the nets that it shares, so that no set of nets is priced
 * above its true size. Lists the nets that may be enclosed, and returns their count. */
static uint32_t price_nets(struct enclosure *enclosure, uint32_t vertex)
{
    const struct hypergraph *graph = enclosure->graph;
    uint32_t count = 0;
    FOR_BUCKET (net, graph->nets, vertex) {
        if (graph->wires[net].when_cut == 0 || enclosure->too_heavy[net] ||
            circg_i_bucket_size(&graph->pins, net) > LARGEST_PRICED_NET)
            continue;
        enclosure->nets[count++] = net;
        FOR_BUCKET (pin, graph->pins, net)
            enclosure->shares[pin]++;
    }
    for (uint32_t i = 0; i < count; i++) {
        double size = 0;
        FOR_BUCKET (pin, graph->pins, enclosure->nets[i])
            if (pin != vertex)
                size +=
                    (double)circg_i_weights_of(graph, pin)[SIZE_RESOURCE] / enclosure->shares[pin];
        enclosure->prices[enclosure->nets[i]] = size / graph->wires[enclosure->nets[i]].when_cut;
    }
    for (uint32_t i = 0; i < count; i++)
        FOR_BUCKET (pin, graph->pins, enclosure->nets[i])
            enclosure->shares[pin] = 0;
    return count;
}

/* A lower bound on the external connections of any block with the vertex: a fractional knapsack. */
static double unavoidable_wires(struct arena *arena, struct enclosure *enclosure, uint32_t vertex)
{
    const struct hypergraph *graph = enclosure->graph;
    double wires = 0;
    FOR_BUCKET (net, graph->nets, vertex)
        wires += graph->wires[net].always +
                 (enclosure->too_heavy[net] ? (double)graph->wires[net].when_cut : 0);
    uint32_t count = price_nets(enclosure, vertex);
    if (!circg_i_sort_by_key(arena, enclosure->nets, count, enclosure->prices))
        return 0;
    double room = (double)(enclosure->most_size - circg_i_weights_of(graph, vertex)[SIZE_RESOURCE]);
    for (uint32_t i = 0; i < count; i++) {
        double price = enclosure->prices[enclosure->nets[i]];
        double wanted = graph->wires[enclosure->nets[i]].when_cut;
        double enclosed = price * wanted <= room ? wanted : room / price;
        room = fmax(room - enclosed * price, 0);
        wires += wanted - enclosed;
    }
    return wires;
}

/* A net that leaves the circuit, or that is too heavy for one block, takes a pin wherever it is. */
static int64_t mark_heavy_nets(struct enclosure *enclosure)
{
    const struct hypergraph *graph = enclosure->graph;
    int64_t wires = 0;
    for (uint32_t net = 0; net < graph->net_count; net++) {
        int64_t size = 0;
        FOR_BUCKET (pin, graph->pins, net)
            size += circg_i_weights_of(graph, pin)[SIZE_RESOURCE];
        enclosure->too_heavy[net] = size > enclosure->most_size;
        wires += graph->wires[net].always;
        if (enclosure->too_heavy[net])
            wires += graph->wires[net].always + 2 * (int64_t)graph->wires[net].when_cut;
    }
    return wires;
}

static circg_status check_wires(circg_context *ctx, struct arena *arena,
                                const struct instance *instance)
{
    const struct hypergraph *graph = &instance->reduction->graph;
    const struct goal *goal = &instance->goal;
    struct enclosure enclosure = {.graph = graph};
    enclosure.too_heavy = ARRAY(arena, bool, graph->net_count);
    enclosure.shares = ARRAY(arena, uint32_t, graph->vertex_count);
    enclosure.prices = ARRAY(arena, double, graph->net_count);
    enclosure.nets = ARRAY(arena, uint32_t, graph->net_count);
    TRY(circg_i_arena_status(ctx, arena));
    int64_t most_wires = 0;
    int64_t all_wires = 0;
    for (size_t block = 0; block < goal->block_count; block++) {
        int64_t size = goal->most[block * graph->resource_count];
        enclosure.most_size = size > enclosure.most_size ? size : enclosure.most_size;
        most_wires = goal->most_wires[block] > most_wires ? goal->most_wires[block] : most_wires;
        all_wires = capped_sum(all_wires, goal->most_wires[block]);
    }
    int64_t needed = mark_heavy_nets(&enclosure);
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        if (vertex % 4096 == 0)
            TRY(circg_i_progress(ctx, "partitioning", 0, 1));
        if (unavoidable_wires(arena, &enclosure, vertex) > (double)most_wires + 1e-3)
            return INFEASIBLE(ctx,
                              "any block that holds %s, at a size of %lld or less, has more "
                              "external connections than the limit of %lld pins",
                              name_of(instance, vertex), (long long)enclosure.most_size,
                              (long long)most_wires);
    }
    if (needed > all_wires)
        return INFEASIBLE(ctx,
                          "the blocks need %lld external connections or more, but their limits add "
                          "up to %lld pins",
                          (long long)needed, (long long)all_wires);
    return circg_i_arena_status(ctx, arena);
}

circg_status circg_i_find_obstacle(circg_context *ctx, struct arena *arena,
                                   const struct instance *instance)
{
    const struct reduction *reduction = instance->reduction;
    TRY(check_empty_blocks(ctx, arena, instance));
    if (reduction->graph.rivals.starts)
        TRY(check_rivals(ctx, arena, instance));
    for (uint32_t resource = 0; resource < reduction->cutting->resource_count; resource++)
        TRY(check_resource(ctx, arena, instance, resource));
    return reduction->graph.wires ? check_wires(ctx, arena, instance) : CIRCG_OK;
}
