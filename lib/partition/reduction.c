#include "partition/reduction.h"

#include <string.h>

#define MOST_PAIRS 16e6
#define MOST_TOTAL 0x1p59

/* The circuit as a hypergraph of its elements, before any are merged. */
struct draft {
    const circg_cutting *cutting;
    struct arena arena;
    index_vector starts;
    index_vector pins;
    integer_vector weights;
    VECTOR(struct wires) wires;
    uint32_t *last_nets;
    index_vector elements; /* Of the net at hand. */
};

static circg_status number_vertices(circg_context *ctx, struct arena *arena, struct reduction *out)
{
    const circg_cutting *cutting = out->cutting;
    uint32_t elements = cutting->circuit->element_count;
    const uint32_t *leaders = cutting->pulls_satellites ? cutting->leaders : cutting->bundles;
    out->vertices = ARRAY(arena, uint32_t, elements);
    out->leaders = ARRAY(arena, uint32_t, elements);
    TRY(circg_i_arena_status(ctx, arena));
    for (uint32_t element = 0; element < elements; element++) {
        if (element == cutting->outside) {
            out->vertices[element] = CIRCG_NONE;
        } else if (leaders[element] == element) {
            out->leaders[out->graph.vertex_count] = element;
            out->vertices[element] = out->graph.vertex_count++;
        } else {
            out->vertices[element] = out->vertices[leaders[element]];
        }
    }
    return CIRCG_OK;
}

/* `noted` has room for one more than an element for each vertex, and starts zeroed. */
static circg_status find_contradiction(circg_context *ctx, const struct reduction *reduction,
                                       uint32_t *noted)
{
    const circg_cutting *cutting = reduction->cutting;
    const char **names = cutting->circuit->references;
    for (size_t g = 0; g < cutting->apart.count; g++) {
        const index_vector *group = &cutting->apart.at[g];
        for (size_t i = 0; i < group->count; i++) {
            uint32_t *first = &noted[reduction->vertices[group->at[i]]];
            if (*first != 0)
                return circg_i_fail(ctx, CIRCG_ERR_INFEASIBLE,
                                    "infeasible: %s and %s must be both together and apart",
                                    names[*first - 1], names[group->at[i]]);
            *first = group->at[i] + 1;
        }
        for (size_t i = 0; i < group->count; i++)
            noted[reduction->vertices[group->at[i]]] = 0;
    }
    for (uint32_t element = 0; element < cutting->circuit->element_count; element++) {
        if (cutting->pinned[element] == CIRCG_NONE)
            continue;
        uint32_t *first = &noted[reduction->vertices[element]];
        if (*first != 0 && cutting->pinned[*first - 1] != cutting->pinned[element])
            return circg_i_fail(
                ctx, CIRCG_ERR_INFEASIBLE,
                "infeasible: %s and %s must be together, but are pinned to blocks %u and %u",
                names[*first - 1], names[element], cutting->pinned[*first - 1],
                cutting->pinned[element]);
        *first = element + 1;
    }
    return CIRCG_OK;
}

/* Fills `elements`, and tells whether the net also leads outside. */
static bool list_elements(struct draft *draft, uint32_t net)
{
    const circg_circuit *circuit = draft->cutting->circuit;
    bool leaves = false;
    draft->elements.count = 0;
    FOR_BUCKET (pin, circuit->net_pins, net) {
        uint32_t element = circuit->pin_elements[pin];
        if (element == draft->cutting->outside)
            leaves = true;
        else if (draft->last_nets[element] != net + 1)
            PUSH(&draft->arena, draft->elements, element);
        draft->last_nets[element] = net + 1;
    }
    return leaves;
}

static circg_status check_magnitude(circg_context *ctx, struct draft *draft)
{
    const circg_cutting *cutting = draft->cutting;
    bool edges = cutting->settings.objective == OBJECTIVE_EDGES;
    double pairs = 0;
    double worst_cost = 0;
    for (uint32_t net = 0; net < cutting->circuit->net_count; net++) {
        if (cutting->left_out[net])
            continue;
        list_elements(draft, net);
        double size = (double)draft->elements.count;
        pairs += edges ? size * (size - 1) / 2 : 0;
        worst_cost += (double)cutting->net_weights[net] * (edges ? size * size : size);
    }
    memset(draft->last_nets, 0, cutting->circuit->element_count * sizeof *draft->last_nets);
    if (pairs > MOST_PAIRS)
        return circg_i_fail(
            ctx, CIRCG_ERR_LIMIT,
            "the objective 'edges' takes 16 million pairs of elements on a net, and "
            "this circuit has %lld; leave out the rails or the largest nets",
            (long long)pairs);
    bool too_heavy = worst_cost > MOST_TOTAL;
    for (uint32_t resource = 0; resource < cutting->resource_count; resource++)
        too_heavy |= (double)circg_i_total_amount(cutting, resource) > MOST_TOTAL;
    if (too_heavy)
        return circg_i_fail(ctx, CIRCG_ERR_LIMIT, "the weights add up to more than 2^59");
    return CIRCG_OK;
}

static void add_net(struct draft *draft, const uint32_t *pins, size_t count, int64_t weight,
                    struct wires wires)
{
    for (size_t i = 0; i < count; i++)
        PUSH(&draft->arena, draft->pins, pins[i]);
    PUSH(&draft->arena, draft->starts, (uint32_t)draft->pins.count);
    PUSH(&draft->arena, draft->weights, weight);
    PUSH(&draft->arena, draft->wires, wires);
}

/* A pull outweighs the few nets that parting a satellite could keep whole. */
static void draft_pulls(struct draft *draft)
{
    enum { NETS_OUTWEIGHED = 16 };
    const circg_cutting *cutting = draft->cutting;
    const circg_circuit *circuit = cutting->circuit;
    for (size_t i = 0; i < cutting->satellites.count; i++) {
        struct satellite satellite = cutting->satellites.at[i];
        int64_t weight = 1;
        FOR_BUCKET (pin, circuit->element_pins, satellite.part)
            if (cutting->net_weights[circuit->pin_nets[pin]] > weight)
                weight = cutting->net_weights[circuit->pin_nets[pin]];
        add_net(draft, (uint32_t[]){satellite.part, satellite.served}, 2, NETS_OUTWEIGHED * weight,
                (struct wires){0});
    }
}

static void draft_nets(struct draft *draft, struct hypergraph *out)
{
    const circg_cutting *cutting = draft->cutting;
    bool edges = cutting->settings.objective == OBJECTIVE_EDGES;
    PUSH(&draft->arena, draft->starts, 0);
    for (uint32_t net = 0; net < cutting->circuit->net_count && !draft->arena.failure; net++) {
        if (cutting->left_out[net])
            continue;
        bool leaves = list_elements(draft, net);
        const uint32_t *elements = draft->elements.at;
        int64_t weight = cutting->net_weights[net];
        add_net(draft, elements, draft->elements.count, edges ? 0 : weight,
                (struct wires){!leaves, leaves});
        for (size_t i = 0; edges && i < draft->elements.count; i++)
            for (size_t j = 0; j < i; j++)
                add_net(draft, (uint32_t[]){elements[j], elements[i]}, 2, weight,
                        (struct wires){0});
    }
    if (cutting->pulls_satellites)
        draft_pulls(draft);
    out->net_count = (uint32_t)draft->weights.count;
    out->pins = (struct buckets){draft->starts.at, draft->pins.at};
    out->net_weights = draft->weights.at;
    out->wires = circg_i_limits_pins(cutting) ? draft->wires.at : NULL;
}

/* Where every element has a size, a minimum of 1 keeps a block from being empty. Otherwise that
 * takes a resource of its own. */
static void draft_weights(struct draft *draft, struct hypergraph *out)
{
    const circg_cutting *cutting = draft->cutting;
    bool counts_elements = false;
    for (uint32_t element = 0; element < out->vertex_count; element++) {
        counts_elements |=
            cutting->amounts[SIZE_RESOURCE][element] == 0 && element != cutting->outside;
        if (cutting->pinned[element] != CIRCG_NONE)
            out->fixed = cutting->pinned;
    }
    size_t resources = out->resource_count = cutting->resource_count + counts_elements;
    out->weights = ARRAY(&draft->arena, int64_t, out->vertex_count * resources);
    for (uint32_t element = 0; out->weights && element < out->vertex_count; element++)
        for (size_t r = 0; r < resources; r++)
            out->weights[element * resources + r] =
                r < cutting->resource_count ? cutting->amounts[r][element] : 1;
}

static circg_status draft_rivals(circg_context *ctx, struct draft *draft, struct hypergraph *out)
{
    const circg_cutting *cutting = draft->cutting;
    index_vector owners = {0};
    index_vector rivals = {0};
    for (size_t g = 0; g < cutting->apart.count; g++) {
        const index_vector *group = &cutting->apart.at[g];
        if ((double)owners.count + (double)group->count * (double)group->count > 2 * MOST_PAIRS)
            return circg_i_fail(ctx, CIRCG_ERR_LIMIT,
                                "more than 16 million pairs of elements must be apart");
        for (size_t i = 0; i < group->count * group->count; i++) {
            if (i / group->count == i % group->count)
                continue;
            PUSH(&draft->arena, owners, group->at[i / group->count]);
            PUSH(&draft->arena, rivals, group->at[i % group->count]);
        }
    }
    if (owners.count > 0 && !draft->arena.failure &&
        circg_i_fill_buckets(&draft->arena, owners.at, owners.count, out->vertex_count,
                             &out->rivals))
        for (size_t i = 0; i < rivals.count; i++)
            out->rivals.items[i] = rivals.at[out->rivals.items[i]];
    return circg_i_arena_status(ctx, &draft->arena);
}

static circg_status reduce(circg_context *ctx, struct arena *arena, struct draft *draft,
                           struct reduction *out)
{
    struct hypergraph whole = {.vertex_count = draft->cutting->circuit->element_count};
    TRY(number_vertices(ctx, arena, out));
    uint32_t *noted = ARRAY(&draft->arena, uint32_t, out->graph.vertex_count);
    draft->last_nets = ARRAY(&draft->arena, uint32_t, whole.vertex_count);
    TRY(circg_i_arena_status(ctx, &draft->arena));
    TRY(find_contradiction(ctx, out, noted));
    TRY(check_magnitude(ctx, draft));
    draft_nets(draft, &whole);
    TRY(circg_i_progress(ctx, "partitioning", 0, 1));
    draft_weights(draft, &whole);
    TRY(draft_rivals(ctx, draft, &whole));
    const struct derivation how = {.image = out->vertices, .image_count = out->graph.vertex_count};
    circg_i_derive_hypergraph(arena, &whole, &how, &out->graph);
    return circg_i_arena_status(ctx, arena);
}

circg_status circg_i_reduce(circg_context *ctx, struct arena *arena, const circg_cutting *cutting,
                            struct reduction *out)
{
    *out = (struct reduction){.cutting = cutting};
    struct draft draft = {.cutting = cutting, .arena = circg_i_arena_open_cancelable(ctx)};
    circg_status status = reduce(ctx, arena, &draft, out);
    circg_i_arena_close(&draft.arena);
    return status;
}
