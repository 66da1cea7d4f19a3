#include "geometry/network.h"

#include "core/sort.h"
#include "geometry/plane.h"

#include <string.h>

/* Bounds the work on strokes between the same two nodes, and on the loose ends of a drawing. */
enum { MOST_TWINS = 32, MOST_LOOSE_ENDS = 2048 };

struct node_search {
    const struct network *network;
    circg_point at;
    uint32_t skipped[2];
    uint32_t found;
    double rank;
};

static bool note_first_node(void *visitor, uint32_t node)
{
    struct node_search *search = visitor;
    if (node < search->found &&
        circg_i_distance(search->at, circg_i_end_point(search->network, node)) <= QUIET_JOIN)
        search->found = node;
    return true;
}

/* An end goes to the first node in reach. Unlike joining every near pair, that cannot shrink a
 * curve of many tiny strokes to one point. */
static void join_near_ends(struct network *network)
{
    for (uint32_t end = 0; end < 2 * network->stroke_count; end++) {
        struct node_search search = {network, circg_i_end_point(network, end), .found = end};
        struct box box = circg_i_box_of_point(search.at);
        circg_i_grid_search(&network->nodes, circg_i_box_grown(box, QUIET_JOIN), note_first_node,
                            &search);
        network->node_of[end] = search.found;
        if (search.found == end)
            circg_i_grid_insert(&network->nodes, end, box);
    }
}

static uint64_t node_pair(const struct network *network, uint32_t stroke)
{
    uint64_t one = network->node_of[2 * stroke];
    uint64_t other = network->node_of[2 * stroke + 1];
    return one < other ? one << 32 | other : other << 32 | one;
}

static bool run_alike(const struct network *network, uint32_t one, uint32_t other)
{
    circg_shape paths[2] = {circg_i_stroke(network->strokes, one),
                            circg_i_stroke(network->strokes, other)};
    struct box boxes[2] = {circg_i_shape_box(&paths[0]), circg_i_shape_box(&paths[1])};
    return fabs(network->lengths[one] - network->lengths[other]) <= 4 * WIDEST_JOIN &&
           circg_i_box_contains(circg_i_box_grown(boxes[0], WIDEST_JOIN), boxes[1]) &&
           circg_i_box_contains(circg_i_box_grown(boxes[1], WIDEST_JOIN), boxes[0]);
}

/* Rings that are drawn twice may start anywhere, so all loops count as between the same nodes. */
static bool are_twins(const struct network *network, uint32_t one, uint32_t other)
{
    return node_pair(network, one) == node_pair(network, other) ||
           (circg_i_is_loop(network, one) && circg_i_is_loop(network, other));
}

static bool sorts_before(const void *data, uint32_t one, uint32_t other)
{
    const struct network *network = data;
    if (circg_i_is_loop(network, one) != circg_i_is_loop(network, other))
        return circg_i_is_loop(network, one);
    if (!circg_i_is_loop(network, one))
        return node_pair(network, one) < node_pair(network, other);
    circg_shape paths[2] = {circg_i_stroke(network->strokes, one),
                            circg_i_stroke(network->strokes, other)};
    return circg_i_shape_box(&paths[0]).left < circg_i_shape_box(&paths[1]).left;
}

static bool drop_doubles(struct network *network)
{
    uint32_t count = network->stroke_count;
    uint32_t *order = circg_i_sequence(network->arena, count);
    if (!order || !circg_i_sort(network->arena, order, count, sorts_before, network))
        return false;
    uint32_t kept = 0;
    memset(network->degrees, 0, 2 * count * sizeof *network->degrees);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t stroke = order[i];
        bool *live = &network->live[stroke];
        *live &= !circg_i_is_loop(network, stroke) || network->lengths[stroke] > 2 * WIDEST_JOIN;
        for (uint32_t j = kept; *live && j > 0 && kept - j < MOST_TWINS; j--) {
            if (!are_twins(network, stroke, order[j - 1]))
                break;
            *live = !run_alike(network, stroke, order[j - 1]);
        }
        if (*live) {
            order[kept++] = stroke;
            network->degrees[network->node_of[2 * stroke]]++;
            network->degrees[network->node_of[2 * stroke + 1]]++;
        }
    }
    return true;
}

/* The best partner of a loose end is another loose end, and among those the nearest. */
static bool note_partner(void *visitor, uint32_t node)
{
    struct node_search *search = visitor;
    uint32_t degree = search->network->degrees[node];
    double distance = circg_i_distance(search->at, circg_i_end_point(search->network, node));
    double rank = distance + (degree == 1 ? 0 : WIDEST_JOIN);
    if (node != search->skipped[0] && node != search->skipped[1] && degree > 0 &&
        distance <= WIDEST_JOIN && rank < search->rank) {
        search->found = node;
        search->rank = rank;
    }
    return true;
}

static void bridge_gaps(struct network *network, struct rings *out)
{
    for (uint32_t end = 0; end < 2 * network->stroke_count; end++) {
        uint32_t node = network->node_of[end];
        if (!network->live[end / 2] || network->degrees[node] != 1)
            continue;
        bool may_close = network->lengths[end / 2] > 4 * WIDEST_JOIN;
        struct node_search search = {network,
                                     circg_i_end_point(network, end),
                                     {node, may_close ? node : network->node_of[end ^ 1]},
                                     CIRCG_NONE,
                                     INFINITY};
        circg_i_grid_search(&network->nodes,
                            circg_i_box_grown(circg_i_box_of_point(search.at), WIDEST_JOIN),
                            note_partner, &search);
        if (search.found == CIRCG_NONE)
            continue;
        network->degrees[node] = 0;
        network->degrees[search.found]++;
        network->node_of[end] = search.found;
        int64_t width =
            circg_i_round(circg_i_distance(search.at, circg_i_end_point(network, search.found)));
        if (width > out->widest_join) {
            out->widest_join = width;
            out->join_at = search.at;
        }
    }
}

bool circg_i_build_network(struct arena *arena, const struct strokes *strokes,
                           struct network *network, struct rings *out)
{
    uint32_t count = (uint32_t)strokes->ends.count;
    *network = (struct network){.arena = arena,
                                .strokes = strokes,
                                .stroke_count = count,
                                .node_of = ARRAY(arena, uint32_t, 2 * count),
                                .degrees = ARRAY(arena, uint32_t, 2 * count),
                                .live = ARRAY(arena, bool, count),
                                .lengths = ARRAY(arena, double, count)};
    circg_shape all = {.points = strokes->points.at, .point_count = strokes->points.count};
    if (!circg_i_grid_init(arena, &network->nodes, circg_i_shape_box(&all), 2 * count) ||
        arena->failure != CIRCG_OK)
        return false;
    for (uint32_t stroke = 0; stroke < count; stroke++) {
        circg_shape path = circg_i_stroke(strokes, stroke);
        network->live[stroke] = true;
        for (size_t i = 1; i < path.point_count; i++)
            network->lengths[stroke] += circg_i_distance(path.points[i - 1], path.points[i]);
    }
    join_near_ends(network);
    if (!drop_doubles(network))
        return false;
    bridge_gaps(network, out);
    return drop_doubles(network);
}

/* A connected piece with no ring. */
struct chain {
    double length;
    struct box box;
    bool counts; /* It looks like a piece of a ring, not like a stray line. */
};

static double box_area(struct box box)
{
    return circg_i_box_is_empty(box)
               ? 0
               : (double)(box.right - box.left) * (double)(box.bottom - box.top);
}

/* Marks the chains that bend, or that nearly meet another. True if one nearly closes by itself. */
static bool weigh_chains(const struct network *network, const uint32_t *pieces,
                         const index_vector *loose, struct chain *chains)
{
    bool nearly_closed = false;
    for (size_t i = 0; i < loose->count; i++)
        for (size_t j = 0; j < i; j++) {
            struct chain *one = &chains[pieces[loose->at[i]]];
            struct chain *other = &chains[pieces[loose->at[j]]];
            double gap = circg_i_distance(circg_i_end_point(network, loose->at[i]),
                                          circg_i_end_point(network, loose->at[j]));
            double length = fmin(one->length, other->length);
            if (gap < (one == other ? 0.95 : 0.1) * length)
                one->counts = other->counts = true;
            nearly_closed |= one == other && gap < 0.6 * length;
        }
    return nearly_closed;
}

/* The nearest two loose ends, if possible of chains that count. */
static void locate_gap(const struct network *network, const uint32_t *pieces,
                       const index_vector *loose, const struct chain *chains, struct rings *out)
{
    double best = INFINITY;
    for (size_t i = 0; i < loose->count; i++)
        for (size_t j = 0; j < i; j++) {
            circg_point one = circg_i_end_point(network, loose->at[j]);
            circg_point other = circg_i_end_point(network, loose->at[i]);
            bool count = chains[pieces[loose->at[i]]].counts && chains[pieces[loose->at[j]]].counts;
            double rank = circg_i_distance(one, other) + (count ? 0 : 4.0 * FARTHEST);
            if (rank < best) {
                best = rank;
                out->gap[0] = one;
                out->gap[1] = other;
            }
        }
}

bool circg_i_find_gap(const struct network *network, const uint32_t *pieces, const bool *ringless,
                      struct rings *out)
{
    uint32_t end_count = 2 * network->stroke_count;
    struct chain *chains = ARRAY(network->arena, struct chain, end_count);
    index_vector loose = {0};
    for (uint32_t end = 0; chains && end < end_count; end++) {
        uint32_t node = network->node_of[end];
        if (!network->live[end / 2] || !ringless[pieces[node]])
            continue;
        struct chain *chain = &chains[pieces[node]];
        circg_shape path = circg_i_stroke(network->strokes, end / 2);
        struct box box = circg_i_shape_box(&path);
        chain->box = chain->length > 0 ? circg_i_box_union(chain->box, box) : box;
        chain->length += network->lengths[end / 2] / 2;
        if (network->degrees[node] == 1 && loose.count < MOST_LOOSE_ENDS)
            PUSH(network->arena, loose, node);
    }
    if (network->arena->failure != CIRCG_OK)
        return false;
    bool nearly_closed = weigh_chains(network, pieces, &loose, chains);
    struct box spanned = circg_i_empty_box();
    for (uint32_t piece = 0; piece < end_count; piece++)
        if (chains[piece].counts)
            spanned = circg_i_box_union(spanned, chains[piece].box);
    /* If the rings are small beside the chains, they are the cut-outs of an open outline. */
    out->open = loose.count > 1 && (nearly_closed || out->shape.point_count == 0 ||
                                    box_area(spanned) > box_area(circg_i_shape_box(&out->shape)));
    if (out->open)
        locate_gap(network, pieces, &loose, chains, out);
    return true;
}
