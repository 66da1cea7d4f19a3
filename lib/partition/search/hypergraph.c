#include "partition/search/hypergraph.h"

#include "core/random.h"

#include <string.h>

enum { LOOKAHEAD = 16, LEAST_UNCACHED_LEVEL = 100000 };

struct listed_net {
    uint32_t origin;
    uint32_t size;
    uint32_t hash;
};

struct slot {
    uint32_t net; /* One more than a new net's number, or 0. */
    uint32_t hash;
};

/* Collects the nets of a derived hypergraph in two passes. The first lists their pins, and the
 * second finds the parallel ones by hashing, and so knows what to fetch ahead. */
struct net_collector {
    const struct hypergraph *graph;
    struct hypergraph *out;
    struct listed_net *listed;
    uint32_t listed_count;
    uint32_t pin_count;
    uint32_t *marks; /* For each new vertex, one more than the last old net that marked it. */
    struct slot *slots;
    size_t slot_mask;
};

static struct wires wires_of(const struct net_collector *collector, uint32_t net)
{
    return collector->out->wires ? collector->graph->wires[net] : (struct wires){0};
}

static void list_net(struct net_collector *collector, const struct derivation *how, uint32_t net)
{
    const struct hypergraph *graph = collector->graph;
    uint32_t *pins = collector->out->pins.items + collector->pin_count;
    uint32_t size = 0;
    FOR_BUCKET (pin, graph->pins, net) {
        uint32_t image = how->image[pin];
        if (image == CIRCG_NONE) {
            if (how->drop_partial_nets)
                return;
            continue;
        }
        pins[size] = image;
        size += collector->marks[image] != net + 1;
        collector->marks[image] = net + 1;
    }
    struct wires wires = wires_of(collector, net);
    bool costs_when_cut = graph->net_weights[net] > 0 || wires.when_cut > 0;
    if (size == 0 || (wires.always == 0 && (size == 1 || !costs_when_cut)))
        return;
    uint32_t hash = 0;
    for (uint32_t i = 0; i < size; i++)
        hash += (uint32_t)circg_i_mix(pins[i] + 1);
    collector->listed[collector->listed_count++] = (struct listed_net){net, size, hash};
    collector->pin_count += size;
}

/* Fetches the images of the pins to come, and then their marks. */
static void fetch_images(const struct net_collector *collector, const uint32_t *image, uint32_t net)
{
    const struct buckets *pins = &collector->graph->pins;
    FOR_BUCKET (pin, *pins, net + LOOKAHEAD)
        PREFETCH(&image[pin]);
    FOR_BUCKET (pin, *pins, net + LOOKAHEAD / 2)
        if (image[pin] != CIRCG_NONE)
            PREFETCH(&collector->marks[image[pin]]);
}

static bool has_pins(struct net_collector *collector, uint32_t net, struct listed_net listed,
                     const uint32_t *pins)
{
    if (circg_i_bucket_size(&collector->out->pins, net) != listed.size)
        return false;
    /* The first pass left marks of the same number only on these very pins. */
    for (uint32_t i = 0; i < listed.size; i++)
        collector->marks[pins[i]] = listed.origin + 1;
    FOR_BUCKET (pin, collector->out->pins, net)
        if (collector->marks[pin] != listed.origin + 1)
            return false;
    return true;
}

/* The number of the new net with these pins. */
static uint32_t intern_net(struct net_collector *collector, struct listed_net listed,
                           const uint32_t *pins)
{
    struct hypergraph *out = collector->out;
    size_t at = listed.hash & collector->slot_mask;
    for (; collector->slots[at].net != 0; at = (at + 1) & collector->slot_mask) {
        struct slot slot = collector->slots[at];
        if (slot.hash == listed.hash && has_pins(collector, slot.net - 1, listed, pins))
            return slot.net - 1;
    }
    uint32_t net = out->net_count++;
    collector->slots[at] = (struct slot){net + 1, listed.hash};
    memmove(out->pins.items + out->pins.starts[net], pins, listed.size * sizeof *pins);
    out->pins.starts[net + 1] = out->pins.starts[net] + listed.size;
    out->net_weights[net] = 0;
    return net;
}

static void merge_parallel_nets(struct net_collector *collector)
{
    struct hypergraph *out = collector->out;
    const uint32_t *pins = out->pins.items;
    for (uint32_t i = 0; i < collector->listed_count; pins += collector->listed[i++].size) {
        if (i + LOOKAHEAD < collector->listed_count)
            PREFETCH(
                &collector->slots[collector->listed[i + LOOKAHEAD].hash & collector->slot_mask]);
        uint32_t origin = collector->listed[i].origin;
        uint32_t merged = intern_net(collector, collector->listed[i], pins);
        out->net_weights[merged] += collector->graph->net_weights[origin];
        if (out->wires) {
            out->wires[merged].when_cut += wires_of(collector, origin).when_cut;
            out->wires[merged].always += wires_of(collector, origin).always;
        }
    }
}

static bool derive_nets(struct arena *arena, const struct hypergraph *graph,
                        const struct derivation *how, struct hypergraph *out)
{
    uint32_t count = how->nets ? how->net_count : graph->net_count;
    size_t pin_count = how->nets ? 0 : graph->pins.starts[count];
    for (uint32_t i = 0; how->nets && i < count; i++)
        pin_count += circg_i_bucket_size(&graph->pins, how->nets[i]);

    struct net_collector collector = {.graph = graph, .out = out};
    out->pins.starts = ARRAY(arena, uint32_t, (size_t)count + 1);
    out->pins.items = circg_i_allocate_unset(arena, pin_count, sizeof(uint32_t));
    out->net_weights = circg_i_allocate_unset(arena, count, sizeof(int64_t));
    if (graph->wires && !how->weights_only)
        out->wires = ARRAY(arena, struct wires, count);
    collector.marks = ARRAY(arena, uint32_t, out->vertex_count);
    collector.listed = circg_i_allocate_unset(arena, count, sizeof *collector.listed);
    if (arena->failure)
        return false;
    bool fetches = !how->nets && graph->vertex_count >= LEAST_UNCACHED_LEVEL;
    for (uint32_t i = 0; i < count; i++) {
        if (fetches && i + LOOKAHEAD < count)
            fetch_images(&collector, how->image, i);
        list_net(&collector, how, how->nets ? how->nets[i] : i);
    }

    size_t slot_count = 4;
    while (slot_count < (size_t)collector.listed_count * 3 / 2 + 1)
        slot_count *= 2;
    collector.slot_mask = slot_count - 1;
    collector.slots = ARRAY(arena, struct slot, slot_count);
    if (collector.slots)
        merge_parallel_nets(&collector);
    circg_i_deallocate(arena, collector.marks);
    circg_i_deallocate(arena, collector.listed);
    circg_i_deallocate(arena, collector.slots);
    return !arena->failure;
}

static bool derive_rivals(struct arena *arena, const struct hypergraph *graph,
                          const uint32_t *image, struct hypergraph *out)
{
    uint32_t *starts = ARRAY(arena, uint32_t, (size_t)out->vertex_count + 1);
    if (!starts)
        return false;
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        FOR_BUCKET (rival, graph->rivals, vertex)
            starts[image[rival]]++;
    /* Sizes turn into ends, so that filling each bucket from its end leaves its start. */
    for (uint32_t vertex = 0; vertex < out->vertex_count; vertex++)
        starts[vertex + 1] += starts[vertex];
    uint32_t *items = circg_i_allocate_unset(arena, starts[out->vertex_count], sizeof *items);
    if (!items)
        return false;
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        FOR_BUCKET (rival, graph->rivals, vertex)
            items[--starts[image[rival]]] = image[vertex];
    out->rivals = (struct buckets){starts, items};
    return true;
}

static bool derive_vertices(struct arena *arena, const struct hypergraph *graph,
                            const struct derivation *how, struct hypergraph *out)
{
    size_t resources = graph->resource_count;
    out->weights = ARRAY(arena, int64_t, out->vertex_count * resources);
    if (graph->fixed && !how->weights_only)
        out->fixed = ARRAY(arena, uint32_t, out->vertex_count);
    if (arena->failure)
        return false;
    if (out->fixed)
        memset(out->fixed, 0xFF, out->vertex_count * sizeof *out->fixed);
    uint32_t count = how->vertices ? how->vertex_count : graph->vertex_count;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t vertex = how->vertices ? how->vertices[i] : i;
        uint32_t image = how->image[vertex];
        if (image == CIRCG_NONE)
            continue;
        for (size_t r = 0; r < resources; r++)
            out->weights[image * resources + r] += graph->weights[vertex * resources + r];
        if (out->fixed && graph->fixed[vertex] != CIRCG_NONE)
            out->fixed[image] = graph->fixed[vertex];
    }
    return true;
}

bool circg_i_derive_hypergraph(struct arena *arena, const struct hypergraph *graph,
                               const struct derivation *how, struct hypergraph *out)
{
    *out = (struct hypergraph){.vertex_count = how->image_count,
                               .resource_count = graph->resource_count};
    bool has_rivals = graph->rivals.starts && !how->weights_only;
    return derive_vertices(arena, graph, how, out) && derive_nets(arena, graph, how, out) &&
           circg_i_transpose(arena, &out->pins, out->net_count, out->vertex_count, &out->nets) &&
           (!has_rivals || derive_rivals(arena, graph, how->image, out));
}

bool circg_i_extractor_open(struct arena *arena, const struct hypergraph *graph,
                            struct extractor *out)
{
    out->graph = graph;
    out->image = ARRAY(arena, uint32_t, graph->vertex_count);
    out->nets = ARRAY(arena, uint32_t, graph->net_count);
    out->listed = ARRAY(arena, bool, graph->net_count);
    if (arena->failure)
        return false;
    memset(out->image, 0xFF, graph->vertex_count * sizeof *out->image);
    return true;
}

bool circg_i_extract(struct arena *arena, struct extractor *extractor, const struct goal *goal,
                     const uint32_t *vertices, uint32_t count, struct hypergraph *out)
{
    struct derivation how = {
        .image = extractor->image,
        .image_count = count,
        .vertices = vertices,
        .vertex_count = count,
        .nets = extractor->nets,
        .drop_partial_nets = !goal->connectivity,
        .weights_only = true,
    };
    for (uint32_t i = 0; i < count; i++) {
        extractor->image[vertices[i]] = i;
        FOR_BUCKET (net, extractor->graph->nets, vertices[i]) {
            if (!extractor->listed[net])
                extractor->nets[how.net_count++] = net;
            extractor->listed[net] = true;
        }
    }
    bool derived = circg_i_derive_hypergraph(arena, extractor->graph, &how, out);
    for (uint32_t i = 0; i < count; i++)
        extractor->image[vertices[i]] = CIRCG_NONE;
    for (uint32_t i = 0; i < how.net_count; i++)
        extractor->listed[extractor->nets[i]] = false;
    return derived;
}

void circg_i_total_weights(const struct hypergraph *graph, int64_t totals[MOST_RESOURCES])
{
    memset(totals, 0, MOST_RESOURCES * sizeof *totals);
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        for (uint32_t r = 0; r < graph->resource_count; r++)
            totals[r] += circg_i_weights_of(graph, vertex)[r];
}

double circg_i_mean_net_weight(const struct hypergraph *graph)
{
    double total = 1;
    for (uint32_t net = 0; net < graph->net_count; net++)
        total += (double)graph->net_weights[net];
    return total / (graph->net_count + 1);
}
