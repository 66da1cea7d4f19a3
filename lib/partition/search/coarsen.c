#include "partition/search/coarsen.h"

#include "core/queue.h"

/* A larger net says little about which of its vertices belong together, and is slow to scan. */
enum { LARGEST_RATED_NET = 100, LARGEST_SKIMMED_NET = 30 };

/* Who skims also passes over a net that is this many times weaker than the vertex's strongest. */
enum { WEAKEST_SKIMMED_DIVISOR = 16 };

/* A vertex with more nets is rated by a sample of them. */
enum { MOST_RATED_NETS = 1000 };

/* On a large level, a batch of vertices choose their clusters at once, on all threads, and then
 * join them in turn. A batch is so small a share of the level that few choices go stale. */
enum { LEAST_BATCHED_LEVEL = 50000, BATCHES = 32, VERTICES_A_TASK = 256, LOOKAHEAD = 6 };

/* A thread's own. */
struct rater {
    float *ties; /* From the vertex at hand to each cluster; otherwise 0. */
    uint32_t *tied;
};

/* A cluster is named by its leader, the vertex that the others joined. */
struct clustering {
    const struct hypergraph *graph;
    const struct clustering_rules *rules;
    uint64_t seed;
    float *strengths; /* What each net adds to a tie; 0 if it is not rated. */
    uint32_t *leaders;
    uint32_t *sizes;
    int64_t *weights;
    struct rater *raters;
    uint32_t count; /* Of clusters. */
    uint32_t last_loner;

    const uint32_t *batch;
    uint32_t batch_size;
    uint32_t *choices;
};

static inline bool may_join(const struct clustering *clustering, uint32_t vertex, uint32_t leader)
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

static uint32_t list_rated_nets(const struct clustering *clustering, uint32_t vertex,
                                uint32_t rated[MOST_RATED_NETS])
{
    const uint32_t *nets = circg_i_bucket(&clustering->graph->nets, vertex);
    uint32_t degree = circg_i_bucket_size(&clustering->graph->nets, vertex);
    uint32_t step = 1 + degree / MOST_RATED_NETS;
    float strongest = 0;
    for (uint32_t i = 0; i < degree; i += step) {
        float strength = clustering->strengths[nets[i]];
        strongest = strength > strongest ? strength : strongest;
    }
    float weakest = clustering->rules->skims ? strongest / WEAKEST_SKIMMED_DIVISOR : 0;
    uint32_t count = 0;
    for (uint32_t i = 0; i < degree; i += step) {
        rated[count] = nets[i];
        count += clustering->strengths[nets[i]] > weakest;
    }
    return count;
}

/* Fills the rater, and returns the count of `tied`. */
static uint32_t rate_neighbors(const struct clustering *clustering, struct rater rater,
                               uint32_t vertex)
{
    uint32_t nets[MOST_RATED_NETS];
    uint32_t net_count = list_rated_nets(clustering, vertex, nets);
    const struct buckets pins = clustering->graph->pins;
    const uint32_t *leaders = clustering->leaders;
    uint32_t count = 0;
    rater.ties[vertex] = 1; /* So that it is not listed itself. */
    for (uint32_t i = 0; i < net_count; i++) {
        float strength = clustering->strengths[nets[i]];
        FOR_BUCKET (pin, pins, nets[i]) {
            uint32_t leader = leaders[pin];
            rater.tied[count] = leader;
            count += circg_i_key_rank(rater.ties[leader]) == circg_i_key_rank(0);
            rater.ties[leader] += strength;
        }
    }
    rater.ties[vertex] = 0;
    return count;
}

/* The stronger tie ranks higher, then the smaller cluster, and then the luckier. */
static inline uint64_t rank_cluster(const struct clustering *clustering, float tie, uint32_t leader,
                                    uint32_t lot)
{
    uint32_t size = clustering->sizes[leader];
    tie /= clustering->rules->favors_light ? (float)size : 1;
    uint32_t smallness = size < 255 ? 255 - size : 0;
    return (uint64_t)circg_i_key_rank(tie) << 32 | smallness << 24 | (leader + 1) * lot >> 8;
}

/* CIRCG_NONE if no neighbor will have it, and the vertex itself if it has no neighbor. */
static uint32_t choose_cluster(const struct clustering *clustering, struct rater rater,
                               uint32_t vertex)
{
    if (clustering->sizes[vertex] > 1 || circg_i_rival_count(clustering->graph, vertex) > 0)
        return CIRCG_NONE;
    uint32_t count = rate_neighbors(clustering, rater, vertex);
    if (count == 0)
        return vertex;
    uint32_t lot = (uint32_t)circg_i_mix(clustering->seed + vertex) | 1;
    uint32_t best = CIRCG_NONE;
    /* Most vertices may join their first choice, so only a second pass asks each cluster. */
    for (int pass = 0; pass < 2 && best == CIRCG_NONE; pass++) {
        uint64_t best_rank = 0;
        for (uint32_t i = 0; i < count; i++) {
            uint32_t leader = rater.tied[i];
            uint64_t rank = rank_cluster(clustering, rater.ties[leader], leader, lot);
            if (pass > 0 && (rank < best_rank || !may_join(clustering, vertex, leader)))
                continue;
            best = rank > best_rank ? leader : best;
            best_rank = rank > best_rank ? rank : best_rank;
        }
        if (pass == 0 && !may_join(clustering, vertex, best))
            best = CIRCG_NONE;
    }
    for (uint32_t i = 0; i < count; i++)
        rater.ties[rater.tied[i]] = 0;
    return best;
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

static void join_cluster(struct clustering *clustering, uint32_t vertex, uint32_t choice)
{
    const struct hypergraph *graph = clustering->graph;
    uint32_t leader = choice == vertex ? fellow_loner(clustering, vertex) : choice;
    if (leader == CIRCG_NONE)
        return;
    clustering->leaders[vertex] = leader;
    clustering->sizes[leader]++;
    clustering->count--;
    int64_t *weights = clustering->weights + (size_t)leader * graph->resource_count;
    for (uint32_t r = 0; r < graph->resource_count; r++)
        weights[r] += circg_i_weights_of(graph, vertex)[r];
}

/* On a large level the time goes into waiting for memory. So the nets of the vertices to come are
 * fetched ahead, then their pins, and then what is known of those. */
static void fetch_ahead(const struct clustering *clustering, struct rater rater,
                        const uint32_t *coming)
{
    const struct hypergraph *graph = clustering->graph;
    if (clustering->sizes[coming[LOOKAHEAD]] == 1)
        FOR_BUCKET (net, graph->nets, coming[LOOKAHEAD]) {
            PREFETCH(&graph->pins.starts[net]);
            PREFETCH(&clustering->strengths[net]);
        }
    if (clustering->sizes[coming[LOOKAHEAD * 2 / 3]] == 1)
        FOR_BUCKET (net, graph->nets, coming[LOOKAHEAD * 2 / 3])
            PREFETCH(circg_i_bucket(&graph->pins, net));
    if (clustering->sizes[coming[LOOKAHEAD / 3]] > 1)
        return;
    uint32_t nets[MOST_RATED_NETS];
    uint32_t count = list_rated_nets(clustering, coming[LOOKAHEAD / 3], nets);
    for (uint32_t i = 0; i < count; i++) {
        FOR_BUCKET (pin, graph->pins, nets[i]) {
            PREFETCH(&clustering->leaders[pin]);
            PREFETCH(&rater.ties[pin]);
            PREFETCH(&clustering->sizes[pin]);
        }
    }
}

static void choose_for_batch(struct task *task, void *job, size_t index, unsigned worker)
{
    (void)task;
    const struct clustering *clustering = job;
    struct rater rater = clustering->raters[worker];
    size_t end = (index + 1) * VERTICES_A_TASK;
    for (size_t i = index * VERTICES_A_TASK; i < end && i < clustering->batch_size; i++) {
        if (i + LOOKAHEAD < clustering->batch_size)
            fetch_ahead(clustering, rater, clustering->batch + i);
        clustering->choices[i] = choose_cluster(clustering, rater, clustering->batch[i]);
    }
}

static bool has_enough(const struct clustering *clustering)
{
    return clustering->count <= clustering->rules->fewest_clusters;
}

static void join_batch(struct clustering *clustering)
{
    for (uint32_t i = 0; i < clustering->batch_size && !has_enough(clustering); i++) {
        uint32_t vertex = clustering->batch[i];
        uint32_t choice = clustering->choices[i];
        if (choice == CIRCG_NONE || clustering->sizes[vertex] > 1)
            continue;
        /* If many chose one cluster, it may be full by now. */
        if (choice != vertex &&
            (clustering->leaders[choice] != choice || !may_join(clustering, vertex, choice)))
            choice = choose_cluster(clustering, clustering->raters[0], vertex);
        join_cluster(clustering, vertex, choice);
    }
}

static void cluster_in_batches(struct task *task, struct clustering *clustering,
                               const uint32_t *order)
{
    uint32_t vertices = clustering->graph->vertex_count;
    for (uint32_t done = 0; done < vertices; done += clustering->batch_size) {
        if (has_enough(clustering) || circg_i_task_stopped(task))
            return;
        uint32_t size = vertices / BATCHES < vertices - done ? vertices / BATCHES : vertices - done;
        clustering->batch = order + done;
        clustering->batch_size = size;
        circg_i_run_subtasks(task, size / VERTICES_A_TASK + 1, choose_for_batch, clustering);
        join_batch(clustering);
    }
}

static void cluster_in_turn(struct task *task, struct clustering *clustering, const uint32_t *order)
{
    for (uint32_t i = 0; i < clustering->graph->vertex_count; i++) {
        if (has_enough(clustering) || circg_i_task_stopped_at(task, i))
            return;
        join_cluster(clustering, order[i],
                     choose_cluster(clustering, clustering->raters[0], order[i]));
    }
}

static void number_clusters(const uint32_t *leaders, uint32_t vertex_count, uint32_t *image)
{
    uint32_t count = 0;
    for (uint32_t vertex = 0; vertex < vertex_count; vertex++) {
        image[vertex] = count;
        count += leaders[vertex] == vertex;
    }
    for (uint32_t vertex = 0; vertex < vertex_count; vertex++)
        image[vertex] = image[leaders[vertex]];
}

static bool open_clustering(struct arena *arena, unsigned workers, struct clustering *clustering)
{
    const struct hypergraph *graph = clustering->graph;
    size_t vertices = graph->vertex_count;
    clustering->strengths = circg_i_allocate_unset(arena, graph->net_count, sizeof(float));
    clustering->leaders = circg_i_sequence(arena, vertices);
    clustering->sizes = circg_i_allocate_unset(arena, vertices, sizeof(uint32_t));
    clustering->weights =
        circg_i_duplicate(arena, graph->weights, vertices * graph->resource_count, sizeof(int64_t));
    clustering->choices = ARRAY(arena, uint32_t, vertices / BATCHES);
    clustering->raters = ARRAY(arena, struct rater, workers);
    for (unsigned i = 0; clustering->raters && i < workers; i++)
        clustering->raters[i] =
            (struct rater){ARRAY(arena, float, vertices),
                           circg_i_allocate_unset(arena, vertices + 1, sizeof(uint32_t))};
    if (arena->failure)
        return false;
    for (size_t vertex = 0; vertex < vertices; vertex++)
        clustering->sizes[vertex] = 1;
    uint32_t largest = clustering->rules->skims ? LARGEST_SKIMMED_NET : LARGEST_RATED_NET;
    for (uint32_t net = 0; net < graph->net_count; net++) {
        uint32_t size = circg_i_bucket_size(&graph->pins, net);
        clustering->strengths[net] =
            size < 2 || size > largest ? 0 : circg_i_pull_of(graph, net) / (float)(size - 1);
    }
    return true;
}

uint32_t circg_i_cluster(struct task *task, const struct hypergraph *graph,
                         const struct clustering_rules *rules, uint32_t *image)
{
    bool in_batches = graph->vertex_count >= LEAST_BATCHED_LEVEL;
    struct arena arena = circg_i_task_arena(task);
    struct clustering clustering = {.graph = graph,
                                    .rules = rules,
                                    .seed = circg_i_random_bits(&task->random),
                                    .count = graph->vertex_count,
                                    .last_loner = CIRCG_NONE};
    uint32_t *order = circg_i_visiting_order(&arena, &task->random, graph->vertex_count);
    if (open_clustering(&arena, in_batches ? circg_i_task_workers(task) : 1, &clustering)) {
        (in_batches ? cluster_in_batches : cluster_in_turn)(task, &clustering, order);
        number_clusters(clustering.leaders, graph->vertex_count, image);
    }
    circg_i_task_release(task, &arena);
    return circg_i_task_stopped(task) ? 0 : clustering.count;
}
