/* The edges are counted before any is allocated, so a graph that is too large is refused at once.
 */
#include "graph/element_graph.h"

#include "core/sort.h"

enum { STEPS_BETWEEN_POLLS = 1 << 22 };

struct pairer {
    circg_context *ctx;
    struct arena *scratch;
    const circg_matrix *q;
    const uint8_t *flows;
    bool parallel_edges;
    struct buckets entries; /* Of each net. */
    uint32_t *rows;         /* Of each entry. */
    size_t steps;

    /* For the element at hand. 2e stands for its edge to element e, and 2e + 1 for its arc. */
    uint32_t *weights;
    uint32_t *partners;
    uint32_t partner_count;
};

static enum flow flow_of(const struct pairer *pairer, uint32_t entry)
{
    return pairer->flows ? pairer->flows[entry] : FLOW_EITHER;
}

/* Each edge is found from its lower end, and each arc from its tail. */
static circg_status find_partners(struct pairer *pairer, uint32_t element)
{
    const circg_matrix *q = pairer->q;
    for (uint32_t i = 0; i < pairer->partner_count; i++)
        pairer->weights[pairer->partners[i]] = 0;
    pairer->partner_count = 0;
    for (uint32_t own = q->starts[element]; own < q->starts[element + 1]; own++) {
        enum flow flow = flow_of(pairer, own);
        if (flow == FLOW_IN)
            continue;
        FOR_BUCKET (entry, pairer->entries, q->columns[own]) {
            bool is_arc = flow_of(pairer, entry) < flow;
            uint32_t partner = 2 * pairer->rows[entry] + is_arc;
            if ((is_arc || (flow_of(pairer, entry) == flow && entry > own)) &&
                pairer->weights[partner]++ == 0)
                pairer->partners[pairer->partner_count++] = partner;
        }
        pairer->steps += circg_i_bucket_size(&pairer->entries, q->columns[own]);
    }
    if (pairer->steps < STEPS_BETWEEN_POLLS)
        return CIRCG_OK;
    pairer->steps = 0;
    return circg_i_progress(pairer->ctx, "finding edges", element, q->row_count);
}

static uint64_t edges_of_net(const struct pairer *pairer, uint32_t net)
{
    uint64_t inputs = 0;
    FOR_BUCKET (entry, pairer->entries, net)
        inputs += flow_of(pairer, entry) == FLOW_IN;
    uint64_t others = circg_i_bucket_size(&pairer->entries, net) - inputs;
    return others * inputs + others * (others - 1) / 2;
}

static circg_status count_edges(struct pairer *pairer, uint64_t *out)
{
    const circg_matrix *q = pairer->q;
    uint32_t largest = 0;
    uint64_t least = 0;
    uint64_t most = 0;
    for (uint32_t net = 0; net < q->column_count; net++) {
        uint64_t edges = edges_of_net(pairer, net);
        largest = edges > least ? net : largest;
        least = edges > least ? edges : least;
        most += edges;
    }
    /* A graph that took all the memory could be neither measured nor written. */
    size_t room = circg_i_room_for_edges(pairer->ctx) / 5 * 3;
    *out = pairer->parallel_edges ? most : least;
    if (!pairer->parallel_edges && least <= room) {
        *out = 0;
        for (uint32_t element = 0; element < q->row_count && *out <= room; element++) {
            TRY(find_partners(pairer, element));
            *out += pairer->partner_count;
        }
    }
    if (*out <= room)
        return CIRCG_OK;
    return circg_i_fail(pairer->ctx, CIRCG_ERR_LIMIT,
                        "the graph would have %llu edges or more, and the memory limit leaves room "
                        "for %zu; the net '%s' joins %u elements: leave large nets out with the "
                        "option max_net_size or skip_power, or take the graph of Q",
                        (unsigned long long)*out, room, q->column_names[largest],
                        circg_i_bucket_size(&pairer->entries, largest));
}

static bool is_lower(const void *data, uint32_t one, uint32_t other)
{
    (void)data;
    return one < other;
}

static circg_status add_edges(struct pairer *pairer, circg_graph *graph)
{
    for (uint32_t element = 0; element < pairer->q->row_count; element++) {
        graph->names[element] = circg_i_copy_string(&graph->arena, pairer->q->row_names[element]);
        TRY(find_partners(pairer, element));
        if (!circg_i_sort(pairer->scratch, pairer->partners, pairer->partner_count, is_lower, NULL))
            return circg_i_arena_status(pairer->ctx, pairer->scratch);
        for (uint32_t i = 0; i < pairer->partner_count; i++) {
            uint32_t partner = pairer->partners[i];
            uint32_t copies = pairer->parallel_edges ? pairer->weights[partner] : 1;
            for (uint32_t copy = 0; copy < copies; copy++)
                circg_i_add_edge(graph, element, partner / 2, partner % 2,
                                 pairer->weights[partner] / copies);
        }
    }
    return CIRCG_OK;
}

circg_status circg_i_element_graph(circg_context *ctx, struct arena *scratch, const circg_matrix *q,
                                   const uint8_t *flows, bool parallel_edges, circg_graph **out)
{
    if (q->row_count > MOST_GRAPH_ITEMS)
        return circg_i_fail(ctx, CIRCG_ERR_LIMIT, "a graph cannot have %u vertices", q->row_count);
    struct pairer pairer = {.ctx = ctx,
                            .scratch = scratch,
                            .q = q,
                            .flows = flows,
                            .parallel_edges = parallel_edges,
                            .rows = ARRAY(scratch, uint32_t, q->entry_count),
                            .weights = ARRAY(scratch, uint32_t, 2 * (size_t)q->row_count),
                            .partners = ARRAY(scratch, uint32_t, 2 * (size_t)q->row_count)};
    circg_i_fill_buckets(scratch, q->columns, q->entry_count, q->column_count, &pairer.entries);
    TRY(circg_i_arena_status(ctx, scratch));
    for (uint32_t row = 0; row < q->row_count; row++)
        for (uint32_t entry = q->starts[row]; entry < q->starts[row + 1]; entry++)
            pairer.rows[entry] = row;
    uint64_t edges = 0;
    TRY(count_edges(&pairer, &edges));
    circg_graph *graph = NULL;
    TRY(circg_i_graph_begin(ctx, q->row_count, edges, &graph));
    circg_status status = add_edges(&pairer, graph);
    if (status == CIRCG_OK)
        return circg_i_graph_finish(ctx, graph, out);
    circg_graph_free(graph);
    return status;
}
