#include "partition/search/coarsen.h"

#include "core/sort.h"

/* A larger net says little about which of its vertices belong together, and is slow to scan. */
enum { LARGEST_RATED_NET = 100, LARGEST_SKIMMED_NET = 30 };

/* A vertex with more nets is rated by a sample of them. */
enum { MOST_RATED_NETS = 1000 };

enum { LOOKAHEAD = 6, LEAST_VERTICES_FOR_LOOKAHEAD = 100000 };

/* A cluster is named by its leader, the vertex that the others joined. */
struct clustering {
    const struct hypergraph *graph;
    const struct clustering_rules *rules;
    struct random *random;
    uint32_t *leaders;
    uint32_t *sizes;
    int64_t *weights;
    float *ties; /* From the vertex at hand to each cluster; otherwise 0. */
    uint32_t *tied;
    uint32_t last_loner;
};

static bool may_join(const struct clustering *clustering, uint32_t vertex, uint32_t leader)
{
    const struct hypergraph *graph = clustering->graph;
    const uint64_t *labels = clustering->rules->labels;
    if (leader == vertex || (labels && labels[vertex] != labels[leader]) ||
        circg_i_fixed_block(graph, vertex) != circg_i_fixed_block(graph, leader) ||
        circg_i_rival_count(graph, leader) > 0)
        return false;
    const int64_t *own = circg_i_weights_of(graph, vertex);
    const int64_t *other = clustering->weights + (size_t)leader * graph->resource_count;
    for (uint32_t r = 0; r < graph->resource_count; r++)
        if (own[r] > 0 && own[r] + other[r] > clustering->rules->heaviest[r])
            return false;
    return true;
}

/* Fills `ties` and `tied`, and returns the count of the latter. */
static uint32_t rate_neighbors(struct clustering *clustering, uint32_t vertex)
{
    const struct hypergraph *graph = clustering->graph;
    uint32_t count = 0;
    uint32_t largest = clustering->rules->skims ? LARGEST_SKIMMED_NET : LARGEST_RATED_NET;
    uint32_t degree = circg_i_bucket_size(&graph->nets, vertex);
    for (uint32_t i = 0; i < degree; i += 1 + degree / MOST_RATED_NETS) {
        uint32_t net = circg_i_bucket(&graph->nets, vertex)[i];
        uint32_t size = circg_i_bucket_size(&graph->pins, net);
        if (size < 2 || size > largest)
            continue;
        float strength = circg_i_pull_of(graph, net) / (float)(size - 1);
        FOR_BUCKET (pin, graph->pins, net) {
            uint32_t leader = clustering->leaders[pin];
            clustering->tied[count] = leader;
            count += clustering->ties[leader] == 0;
            clustering->ties[leader] += strength;
        }
    }
    return count;
}

/* Vertices with no neighbor to go by are gathered too, or they would stall the shrinking. */
static uint32_t fellow_loner(struct clustering *clustering, uint32_t vertex)
{
    uint32_t last = clustering->last_loner;
    if (last != CIRCG_NONE && clustering->sizes[last] < 3 && may_join(clustering, vertex, last))
        return last;
    clustering->last_loner = vertex;
    return CIRCG_NONE;
}

static uint32_t best_cluster(struct clustering *clustering, uint32_t vertex)
{
    uint32_t count = rate_neighbors(clustering, vertex);
    if (count == 0)
        return fellow_loner(clustering, vertex);
    uint32_t best = CIRCG_NONE;
    float best_tie = 0;
    uint32_t at = circg_i_random_below(clustering->random, count);
    for (uint32_t i = 0; i < count; i++, at = at + 1 < count ? at + 1 : 0) {
        uint32_t leader = clustering->tied[at];
        float tie = clustering->ties[leader];
        clustering->ties[leader] = 0;
        if (clustering->rules->favors_light)
            tie /= (float)clustering->sizes[leader];
        bool better = tie > best_tie ||
                      (tie == best_tie && clustering->sizes[leader] < clustering->sizes[best]);
        if (better && may_join(clustering, vertex, leader)) {
            best = leader;
            best_tie = tie;
        }
    }
    return best;
}

static bool join_a_cluster(struct clustering *clustering, uint32_t vertex)
{
    const struct hypergraph *graph = clustering->graph;
    if (clustering->sizes[vertex] > 1 || circg_i_rival_count(graph, vertex) > 0)
        return false;
    uint32_t leader = best_cluster(clustering, vertex);
    if (leader == CIRCG_NONE)
        return false;
    clustering->leaders[vertex] = leader;
    clustering->sizes[leader]++;
    int64_t *weights = clustering->weights + (size_t)leader * graph->resource_count;
    for (uint32_t r = 0; r < graph->resource_count; r++)
        weights[r] += circg_i_weights_of(graph, vertex)[r];
    return true;
}

/* On a large level the time goes into waiting for memory. So the nets of the vertices to come are
 * fetched ahead, then their pins, and then what is known of those. */
static void fetch_ahead(const struct clustering *clustering, const uint32_t *coming)
{
    const struct hypergraph *graph = clustering->graph;
    FOR_BUCKET (net, graph->nets, coming[LOOKAHEAD]) {
        PREFETCH(&graph->pins.starts[net]);
        PREFETCH(&graph->net_weights[net]);
    }
    FOR_BUCKET (net, graph->nets, coming[LOOKAHEAD * 2 / 3])
        PREFETCH(circg_i_bucket(&graph->pins, net));
    if (clustering->sizes[coming[LOOKAHEAD / 3]] > 1)
        return;
    FOR_BUCKET (net, graph->nets, coming[LOOKAHEAD / 3]) {
        if (circg_i_bucket_size(&graph->pins, net) > LARGEST_RATED_NET)
            continue;
        FOR_BUCKET (pin, graph->pins, net) {
            PREFETCH(&clustering->leaders[pin]);
            PREFETCH(&clustering->ties[pin]);
            PREFETCH(&clustering->sizes[pin]);
        }
    }
}

static uint32_t number_clusters(const uint32_t *leaders, uint32_t vertex_count, uint32_t *image)
{
    uint32_t count = 0;
    for (uint32_t vertex = 0; vertex < vertex_count; vertex++)
        if (leaders[vertex] == vertex)
            image[vertex] = count++;
    for (uint32_t vertex = 0; vertex < vertex_count; vertex++)
        image[vertex] = image[leaders[vertex]];
    return count;
}

uint32_t circg_i_cluster(struct task *task, const struct hypergraph *graph,
                         const struct clustering_rules *rules, uint32_t *image)
{
    uint32_t vertices = graph->vertex_count;
    struct arena arena = circg_i_task_arena(task);
    struct clustering clustering = {
        .graph = graph, .rules = rules, .random = &task->random, .last_loner = CIRCG_NONE};
    clustering.leaders = circg_i_sequence(&arena, vertices);
    clustering.sizes = ARRAY(&arena, uint32_t, vertices);
    clustering.weights = circg_i_duplicate(
        &arena, graph->weights, (size_t)vertices * graph->resource_count, sizeof(int64_t));
    clustering.ties = ARRAY(&arena, float, vertices);
    clustering.tied = circg_i_allocate_unset(&arena, (size_t)vertices + 1, sizeof(uint32_t));
    uint32_t *order = circg_i_visiting_order(&arena, &task->random, vertices);
    uint32_t count = vertices;
    if (!arena.failure) {
        for (uint32_t vertex = 0; vertex < vertices; vertex++)
            clustering.sizes[vertex] = 1;
        for (uint32_t i = 0; i < vertices && count > rules->fewest_clusters; i++) {
            if (circg_i_task_stopped_at(task, i))
                break;
            if (vertices >= LEAST_VERTICES_FOR_LOOKAHEAD && i + LOOKAHEAD < vertices)
                fetch_ahead(&clustering, order + i);
            count -= join_a_cluster(&clustering, order[i]);
        }
        count = number_clusters(clustering.leaders, vertices, image);
    }
    circg_i_task_release(task, &arena);
    return circg_i_task_stopped(task) ? 0 : count;
}
