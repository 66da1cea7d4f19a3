/* A coloring, and bounds on the chromatic number.
 *
 * Peeling off a vertex of least degree again and again gives an order in which greedy coloring does
 * well, and in which cliques are cheap to find. While the two bounds differ, a backtracking search
 * (Brélaz's DSATUR) tries one color fewer. With k colors it need only search the k-core: any other
 * vertex has fewer than k neighbors before it in that order, so a color is always left for it. */
#include "core/options.h"
#include "graph/graph.h"

#include <string.h>

enum { STEPS_BETWEEN_POLLS = 1 << 22 };

struct coloring {
    circg_context *ctx;
    struct arena scratch;
    struct search search;
    int64_t budget;
    int64_t steps;
    int64_t next_poll;

    uint32_t vertex_count;
    struct buckets neighbors;
    uint32_t *order; /* As they are peeled off: the densest core comes last. */
    uint32_t *ranks; /* Each vertex's place in that order. */
    uint32_t *cores; /* The largest k for which a vertex is in the k-core. */
    uint32_t *marks;
    uint32_t *colors;
    uint32_t least;
    uint32_t most;
};

struct decision {
    uint32_t vertex;
    uint32_t colors_in_use; /* In its component, before it. */
};

/* The search for a coloring of the k-core, whose vertices have the ranks from `first` on. */
struct attempt {
    struct coloring *coloring;
    uint32_t color_count;
    uint32_t first;
    uint32_t *colors;
    uint32_t *saturations; /* The colors that a vertex's neighbors have. */
    uint32_t *holders;     /* For each vertex of the core and each color, the neighbors with it. */
    struct decision *decisions;
};

enum outcome { COLORED, IMPOSSIBLE, UNDECIDED };

static bool may_go_on(struct coloring *coloring)
{
    if (coloring->steps >= coloring->next_poll) {
        coloring->next_poll = coloring->steps + STEPS_BETWEEN_POLLS;
        if (circg_i_progress(coloring->ctx, "coloring", (uint64_t)coloring->steps,
                             (uint64_t)coloring->budget) != CIRCG_OK ||
            circg_i_search_stop(&coloring->search) != CIRCG_STOP_DONE)
            coloring->budget = 0;
    }
    return coloring->steps < coloring->budget;
}

/* Batagelj and Zaversnik's linear method: the order stays sorted by remaining degree. */
static bool peel(struct coloring *coloring)
{
    uint32_t count = coloring->vertex_count;
    uint32_t *degrees = coloring->cores;
    for (uint32_t vertex = 0; vertex < count; vertex++)
        degrees[vertex] = circg_i_bucket_size(&coloring->neighbors, vertex);
    struct buckets by_degree;
    if (!circg_i_fill_buckets(&coloring->scratch, degrees, count, count, &by_degree))
        return false;
    uint32_t *order = coloring->order = by_degree.items;
    uint32_t *ranks = coloring->ranks;
    for (uint32_t rank = 0; rank < count; rank++)
        ranks[order[rank]] = rank;
    for (uint32_t rank = 0; rank < count; rank++) {
        const uint32_t *neighbors = circg_i_bucket(&coloring->neighbors, order[rank]);
        for (uint32_t i = 0; i < circg_i_bucket_size(&coloring->neighbors, order[rank]); i++) {
            uint32_t neighbor = neighbors[i];
            if (degrees[neighbor] <= degrees[order[rank]])
                continue;
            uint32_t front = by_degree.starts[degrees[neighbor]--]++;
            uint32_t displaced = order[front];
            order[ranks[neighbor]] = displaced;
            ranks[displaced] = ranks[neighbor];
            order[front] = neighbor;
            ranks[neighbor] = front;
        }
    }
    return true;
}

/* Colors the vertices of the ranks below `first`, last first; the others have their colors. */
static void color_greedily(struct coloring *coloring, uint32_t first)
{
    uint32_t *taken_for = coloring->marks;
    memset(taken_for, 0xFF, coloring->vertex_count * sizeof *taken_for);
    for (uint32_t rank = first; rank-- > 0;) {
        uint32_t vertex = coloring->order[rank];
        const uint32_t *neighbors = circg_i_bucket(&coloring->neighbors, vertex);
        for (uint32_t i = 0; i < circg_i_bucket_size(&coloring->neighbors, vertex); i++)
            if (coloring->ranks[neighbors[i]] > rank)
                taken_for[coloring->colors[neighbors[i]]] = vertex;
        uint32_t color = 0;
        while (taken_for[color] == vertex)
            color++;
        coloring->colors[vertex] = color;
    }
    coloring->most = 0;
    for (uint32_t vertex = 0; vertex < coloring->vertex_count; vertex++)
        if (coloring->colors[vertex] >= coloring->most)
            coloring->most = coloring->colors[vertex] + 1;
}

/* Grows a clique from a vertex. marks[v] counts the members next to v, and ends as it began: 0. */
static uint32_t grow_clique(struct coloring *coloring, uint32_t seed, uint32_t *members)
{
    uint32_t size = 0;
    for (uint32_t member = seed; member != CIRCG_NONE;) {
        const uint32_t *neighbors = circg_i_bucket(&coloring->neighbors, member);
        uint32_t degree = circg_i_bucket_size(&coloring->neighbors, member);
        members[size++] = member;
        member = CIRCG_NONE;
        for (uint32_t i = 0; i < degree; i++)
            if (++coloring->marks[neighbors[i]] == size &&
                (member == CIRCG_NONE || coloring->ranks[neighbors[i]] > coloring->ranks[member]))
                member = neighbors[i];
        coloring->steps += 2 * (int64_t)degree;
    }
    for (uint32_t m = 0; m < size; m++)
        for (uint32_t i = 0; i < circg_i_bucket_size(&coloring->neighbors, members[m]); i++)
            coloring->marks[circg_i_bucket(&coloring->neighbors, members[m])[i]] = 0;
    return size;
}

/* Takes at most half of the budget. */
static void find_cliques(struct coloring *coloring, uint32_t *members)
{
    memset(coloring->marks, 0, coloring->vertex_count * sizeof *coloring->marks);
    for (uint32_t rank = coloring->vertex_count; rank-- > 0;) {
        uint32_t seed = coloring->order[rank];
        if (coloring->least == coloring->most || coloring->cores[seed] < coloring->least)
            return;
        uint32_t size = grow_clique(coloring, seed, members);
        coloring->least = size > coloring->least ? size : coloring->least;
        if (!may_go_on(coloring) || coloring->steps > coloring->budget / 2)
            return;
    }
}

static uint32_t *holders_of(const struct attempt *attempt, uint32_t vertex)
{
    size_t place = attempt->coloring->ranks[vertex] - attempt->first;
    return attempt->holders + place * attempt->color_count;
}

/* Tells the neighbors that a vertex has taken its color, or is giving it up. */
static void announce(struct attempt *attempt, uint32_t vertex, bool taken)
{
    struct coloring *coloring = attempt->coloring;
    const uint32_t *neighbors = circg_i_bucket(&coloring->neighbors, vertex);
    uint32_t degree = circg_i_bucket_size(&coloring->neighbors, vertex);
    for (uint32_t i = 0; i < degree; i++) {
        if (coloring->ranks[neighbors[i]] < attempt->first)
            continue;
        uint32_t *holders = &holders_of(attempt, neighbors[i])[attempt->colors[vertex]];
        if (taken)
            attempt->saturations[neighbors[i]] += (*holders)++ == 0;
        else
            attempt->saturations[neighbors[i]] -= --*holders == 0;
    }
    coloring->steps += degree;
}

static uint32_t most_saturated(const struct attempt *attempt)
{
    struct coloring *coloring = attempt->coloring;
    uint32_t best = CIRCG_NONE;
    for (uint32_t rank = coloring->vertex_count; rank-- > attempt->first;) {
        uint32_t vertex = coloring->order[rank];
        if (attempt->colors[vertex] == CIRCG_NONE &&
            (best == CIRCG_NONE || attempt->saturations[vertex] > attempt->saturations[best]))
            best = vertex;
    }
    coloring->steps += coloring->vertex_count - attempt->first;
    return best;
}

/* Moves a vertex on to its next possible color. Unused colors are alike, so it tries only one. */
static bool take_next_color(struct attempt *attempt, struct decision decision)
{
    uint32_t *color = &attempt->colors[decision.vertex];
    const uint32_t *holders = holders_of(attempt, decision.vertex);
    uint32_t next = *color == CIRCG_NONE ? 0 : *color + 1;
    if (*color != CIRCG_NONE)
        announce(attempt, decision.vertex, false);
    for (; next < attempt->color_count && next <= decision.colors_in_use; next++) {
        if (holders[next] == 0) {
            *color = next;
            announce(attempt, decision.vertex, true);
            return true;
        }
    }
    *color = CIRCG_NONE;
    return false;
}

static enum outcome backtrack(struct attempt *attempt)
{
    uint32_t depth = 0;
    uint32_t colors_in_use = 0;
    while (may_go_on(attempt->coloring)) {
        uint32_t vertex = most_saturated(attempt);
        if (vertex == CIRCG_NONE)
            return COLORED;
        if (attempt->saturations[vertex] == 0) /* A new component: no earlier choice binds it. */
            depth = colors_in_use = 0;
        attempt->decisions[depth] = (struct decision){vertex, colors_in_use};
        while (!take_next_color(attempt, attempt->decisions[depth]))
            if (depth-- == 0)
                return IMPOSSIBLE;
        struct decision made = attempt->decisions[depth++];
        colors_in_use = made.colors_in_use + (attempt->colors[made.vertex] == made.colors_in_use);
    }
    return UNDECIDED;
}

static enum outcome try_one_color_fewer(struct coloring *coloring)
{
    struct arena *scratch = &coloring->scratch;
    uint32_t count = coloring->vertex_count;
    struct attempt attempt = {.coloring = coloring, .color_count = coloring->most - 1};
    while (attempt.first < count &&
           coloring->cores[coloring->order[attempt.first]] < attempt.color_count)
        attempt.first++;
    attempt.colors = ARRAY(scratch, uint32_t, count);
    attempt.saturations = ARRAY(scratch, uint32_t, count);
    attempt.holders =
        ARRAY(scratch, uint32_t, (size_t)(count - attempt.first) * attempt.color_count);
    attempt.decisions = ARRAY(scratch, struct decision, count - attempt.first);
    if (scratch->failure != CIRCG_OK)
        return UNDECIDED;
    memset(attempt.colors, 0xFF, count * sizeof *attempt.colors);
    enum outcome outcome = backtrack(&attempt);
    if (outcome == COLORED) {
        memcpy(coloring->colors, attempt.colors, count * sizeof *attempt.colors);
        color_greedily(coloring, attempt.first);
    }
    circg_i_deallocate(scratch, attempt.colors);
    circg_i_deallocate(scratch, attempt.saturations);
    circg_i_deallocate(scratch, attempt.holders);
    circg_i_deallocate(scratch, attempt.decisions);
    return outcome;
}

static void color(struct coloring *coloring, const circg_graph *graph)
{
    struct arena *scratch = &coloring->scratch;
    uint32_t count = coloring->vertex_count = graph->vertex_count;
    coloring->ranks = ARRAY(scratch, uint32_t, count);
    coloring->cores = ARRAY(scratch, uint32_t, count);
    coloring->marks = ARRAY(scratch, uint32_t, count);
    coloring->colors = ARRAY(scratch, uint32_t, count);
    uint32_t *vertices = ARRAY(scratch, uint32_t, count);
    if (scratch->failure != CIRCG_OK)
        return;
    if (circg_i_color_with_two(graph, coloring->colors, vertices)) {
        coloring->least = coloring->most = (count > 0) + (graph->forest.count > 0);
        return;
    }
    if (!circg_i_list_neighbors(scratch, graph, &coloring->neighbors) || !peel(coloring))
        return;
    coloring->least = 3;
    if (circg_i_arena_canceled(scratch))
        return;
    color_greedily(coloring, count);
    scratch->watched = NULL; /* From here on there is a result to give. */
    find_cliques(coloring, vertices);
    enum outcome outcome = COLORED;
    while (outcome == COLORED && coloring->least < coloring->most)
        outcome = try_one_color_fewer(coloring);
    if (outcome == IMPOSSIBLE)
        coloring->least = coloring->most;
}

circg_status circg_graph_color(circg_context *ctx, const circg_graph *graph,
                               const circg_options *options, uint32_t *colors, size_t count,
                               uint32_t *least, uint32_t *most, circg_stop *stop)
{
    static const double budgets[] = {1e7, 2e8, 4e9};
    REQUIRE(ctx, graph && least && most && (colors || count == 0));
    REQUIRE(ctx, count == graph->vertex_count);
    struct coloring coloring = {.ctx = ctx};
    double work = 1;
    const struct option known[] = {{.key = "work", .real = &work, .most = 1e6}};
    TRY(circg_i_read_options(ctx, options, known, COUNT_OF(known), &coloring.search));
    coloring.budget = (int64_t)(work * budgets[coloring.search.effort]);
    TRY(circg_i_progress(ctx, "coloring", 0, 1));
    coloring.scratch = circg_i_arena_open_cancelable(ctx);
    color(&coloring, graph);
    circg_status status = circg_i_arena_status(ctx, &coloring.scratch);
    if (status == CIRCG_OK) {
        for (size_t vertex = 0; vertex < count; vertex++)
            colors[vertex] = coloring.colors[vertex];
        *least = coloring.least;
        *most = coloring.most;
        if (stop)
            *stop = coloring.least < coloring.most ? circg_i_search_stop(&coloring.search)
                                                   : CIRCG_STOP_DONE;
    }
    circg_i_arena_close(&coloring.scratch);
    return status;
}
