/* The rings are the outer borders of the network's connected pieces, once stubs are pruned. So a
 * line across a board, or two boards that share an edge, still give one area. */
#include "geometry/strokes.h"

#include "core/buckets.h"
#include "core/disjoint_sets.h"
#include "core/sort.h"
#include "geometry/network.h"
#include "geometry/plane.h"

void circg_i_end_stroke(struct arena *arena, struct strokes *strokes, bool closed)
{
    size_t start = strokes->ends.count ? strokes->ends.at[strokes->ends.count - 1] : 0;
    if (strokes->points.count == start)
        return;
    circg_point first = strokes->points.at[start];
    if (closed)
        PUSH(arena, strokes->points, first);
    PUSH(arena, strokes->ends, (uint32_t)strokes->points.count);
}

struct tracer {
    struct network network;
    uint32_t end_count;
    bool *on_ring;       /* For each stroke: live, not a loop, and no stub. */
    uint32_t *pieces;    /* For each node. */
    uint32_t *following; /* For each end: the next end around its node. */
    point_vector points;
    index_vector ring_ends;
};

static bool prune_stubs(struct tracer *tracer)
{
    const struct network *network = &tracer->network;
    uint32_t *degrees = ARRAY(network->arena, uint32_t, tracer->end_count);
    /* The exclusive or of a node's ends is, once one is left, that end. */
    uint32_t *last_ends = ARRAY(network->arena, uint32_t, tracer->end_count);
    if (!degrees || !last_ends)
        return false;
    for (uint32_t end = 0; end < tracer->end_count; end++) {
        tracer->on_ring[end / 2] = network->live[end / 2] && !circg_i_is_loop(network, end / 2);
        if (tracer->on_ring[end / 2]) {
            degrees[network->node_of[end]]++;
            last_ends[network->node_of[end]] ^= end;
        }
    }
    for (uint32_t first = 0; first < tracer->end_count; first++)
        for (uint32_t node = first; degrees[node] == 1;) {
            uint32_t far_end = last_ends[node] ^ 1;
            tracer->on_ring[far_end / 2] = false;
            degrees[node] = 0;
            node = network->node_of[far_end];
            degrees[node]--;
            last_ends[node] ^= far_end;
        }
    return true;
}

static double heading(const struct network *network, uint32_t end)
{
    circg_shape path = circg_i_stroke(network->strokes, end / 2);
    size_t next = path.point_count < 2 ? 0 : end % 2 ? path.point_count - 2 : 1;
    struct xy step = xy_between(xy_of(circg_i_end_point(network, end)), xy_of(path.points[next]));
    return atan2(step.y, step.x);
}

static bool order_around_nodes(struct tracer *tracer)
{
    const struct network *network = &tracer->network;
    uint32_t count = tracer->end_count;
    uint32_t *nodes = ARRAY(network->arena, uint32_t, count);
    double *headings = ARRAY(network->arena, double, count);
    if (!nodes || !headings)
        return false;
    for (uint32_t end = 0; end < count; end++) {
        nodes[end] = tracer->on_ring[end / 2] ? network->node_of[end] : CIRCG_NONE;
        headings[end] = heading(network, end);
    }
    struct buckets around;
    if (!circg_i_fill_buckets(network->arena, nodes, count, count, &around))
        return false;
    for (uint32_t node = 0; node < count; node++) {
        uint32_t *ends = around.items + around.starts[node];
        uint32_t degree = circg_i_bucket_size(&around, node);
        if (degree > 2 && !circg_i_sort_by_key(network->arena, ends, degree, headings))
            return false;
        for (uint32_t i = 0; i < degree; i++)
            tracer->following[ends[i]] = ends[(i + 1) % degree];
    }
    return true;
}

/* Appends a stroke from this end on, without its last point, which starts the next stroke. */
static void append_stroke(struct tracer *tracer, uint32_t end)
{
    circg_shape path = circg_i_stroke(tracer->network.strokes, end / 2);
    for (size_t i = 0; i + 1 < path.point_count; i++) {
        size_t at = end % 2 ? path.point_count - 1 - i : i;
        if (circg_i_distance(path.points[at], path.points[end % 2 ? at - 1 : at + 1]) > 0)
            PUSH(tracer->network.arena, tracer->points, path.points[at]);
    }
}

/* Appends the border of the face beside this end, and gives twice its area. */
static double append_face(struct tracer *tracer, uint32_t first, bool *walked)
{
    size_t start = tracer->points.count;
    uint32_t end = first;
    do {
        walked[end] = true;
        append_stroke(tracer, end);
        end = circg_i_is_loop(&tracer->network, end / 2) ? first : tracer->following[end ^ 1];
    } while (end != first);
    size_t count = tracer->points.count - start;
    return count < 3 ? 0 : fabs(circg_i_ring_double_area(tracer->points.at + start, count));
}

static void keep_face(struct tracer *tracer, uint32_t end, bool *walked, bool *ringless)
{
    size_t start = tracer->points.count;
    if (append_face(tracer, end, walked) > (double)QUIET_JOIN * QUIET_JOIN) {
        PUSH(tracer->network.arena, tracer->ring_ends, (uint32_t)tracer->points.count);
        ringless[tracer->pieces[tracer->network.node_of[end]]] = false;
    } else {
        tracer->points.count = start;
    }
}

static bool trace_rings(struct tracer *tracer, bool *ringless)
{
    const struct network *network = &tracer->network;
    bool *walked = ARRAY(network->arena, bool, tracer->end_count);
    double *areas = ARRAY(network->arena, double, tracer->end_count);
    uint32_t *outer_ends = ARRAY(network->arena, uint32_t, tracer->end_count);
    if (!walked || !areas || !outer_ends)
        return false;
    for (uint32_t end = 0; end < tracer->end_count; end++) {
        ringless[end] = true;
        if (!tracer->on_ring[end / 2] || walked[end])
            continue;
        uint32_t piece = tracer->pieces[network->node_of[end]];
        double area = append_face(tracer, end, walked);
        tracer->points.count = 0;
        if (area > areas[piece]) {
            areas[piece] = area;
            outer_ends[piece] = end;
        }
    }
    for (uint32_t end = 0; end < tracer->end_count; end++) {
        if (areas[end] > 0)
            keep_face(tracer, outer_ends[end], walked, ringless);
        if (end % 2 == 0 && network->live[end / 2] && circg_i_is_loop(network, end / 2))
            keep_face(tracer, end, walked, ringless);
    }
    return network->arena->failure == CIRCG_OK;
}

static bool chain(struct arena *scratch, const struct strokes *strokes, struct rings *out)
{
    uint32_t count = 2 * (uint32_t)strokes->ends.count;
    struct tracer tracer = {.end_count = count,
                            .on_ring = ARRAY(scratch, bool, count / 2),
                            .pieces = circg_i_sequence(scratch, count),
                            .following = ARRAY(scratch, uint32_t, count)};
    bool *ringless = ARRAY(scratch, bool, count);
    const struct network *network = &tracer.network;
    if (!circg_i_build_network(scratch, strokes, &tracer.network, out))
        return false;
    for (uint32_t end = 0; end < count; end += 2)
        if (network->live[end / 2])
            circg_i_join_sets(tracer.pieces, network->node_of[end], network->node_of[end + 1]);
    for (uint32_t node = 0; node < count; node++)
        tracer.pieces[node] = circg_i_set_of(tracer.pieces, node);
    if (!prune_stubs(&tracer) || !order_around_nodes(&tracer) || !trace_rings(&tracer, ringless))
        return false;
    for (uint32_t node = 0; node < count; node++)
        out->has_stubs |= network->degrees[node] == 1;
    out->shape = (circg_shape){tracer.points.at, tracer.points.count, tracer.ring_ends.at,
                               tracer.ring_ends.count, 0};
    return circg_i_find_gap(network, tracer.pieces, ringless, out);
}

bool circg_i_chain_strokes(struct arena *arena, const struct strokes *strokes, struct rings *out)
{
    *out = (struct rings){0};
    if (strokes->ends.count == 0)
        return true;
    struct arena scratch = circg_i_arena_open_on(arena->heap);
    bool chained = chain(&scratch, strokes, out);
    out->shape = chained ? circg_i_shape_copy(arena, &out->shape) : (circg_shape){0};
    if (arena->failure == CIRCG_OK)
        arena->failure = scratch.failure;
    circg_i_arena_close(&scratch);
    return arena->failure == CIRCG_OK;
}
