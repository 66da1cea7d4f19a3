#include "place/terms/terms.h"

#include "core/sort.h"

enum { MOST_SPANNED = 192, PLAIN_CROSSING = 16, LONG_WIRE = 10 * MM };

/* By the two kinds of wire, in their order, and symmetric. */
static const int32_t crossing_prices[SEGMENT_KINDS][SEGMENT_KINDS] = {
    [WIRE_FRONT] = {16, 10, 12, 12, 16, 20, 16, 0}, [WIRE_BACK] = {10, 16, 12, 12, 16, 20, 0, 16},
    [WIRE_ACROSS] = {12, 12, 12, 12, 12, 11, 2, 2}, [WIRE_THROUGH] = {12, 12, 12, 12, 12, 11, 2, 2},
    [WIRE_LONG] = {16, 16, 12, 12, 16, 14, 8, 4},   [WIRE_RAIL] = {20, 20, 11, 11, 14, 11, 6, 3},
    [BARRIER_FRONT] = {16, 0, 2, 2, 8, 6, 0, 0},    [BARRIER_BACK] = {0, 16, 2, 2, 4, 3, 0, 0},
};

void circg_i_place_terminals(struct layout *layout, const struct placed *placed)
{
    const struct problem *problem = layout->problem;
    uint32_t next = placed->orientation->first_offset;
    float x = (float)placed->spot.x;
    float y = (float)placed->spot.y;
    FOR_BUCKET (terminal, problem->unit_terminals, placed->unit) {
        struct offset offset = problem->offsets.at[next++];
        layout->xs[terminal] = x + offset.x;
        layout->ys[terminal] = y + offset.y;
        layout->terminal_sides[terminal] = (uint8_t)offset.sides;
    }
    if (!layout->added_cost)
        return;
    FOR_BUCKET (part, problem->unit_parts, placed->unit) {
        layout->poses[part] = circg_i_pose_at(problem, part, placed->spot);
    }
}

/* The shortest spanning tree of a few points, by Prim's method. Point 0 is the root, and the others
 * get their parents, as indices plus `first`. Gives its length. */
static float span(const float *xs, const float *ys, uint32_t count, uint32_t first,
                  uint32_t *parents)
{
    /* A key is the bits of a squared distance, which order as the distances do, with the index of
     * the nearest point of the tree in its lowest byte. So both are kept with no branch. */
    uint32_t keys[MOST_SPANNED];
    uint32_t waiting[MOST_SPANNED];
    for (uint32_t i = 1; i < count; i++) {
        keys[i - 1] = UINT32_MAX;
        waiting[i - 1] = i;
    }
    float length = 0;
    uint32_t newest = 0;
    for (uint32_t left = count - 1; left > 0; left--) {
        uint64_t best = UINT64_MAX;
        for (uint32_t i = 0; i < left; i++) {
            float x = xs[waiting[i]] - xs[newest];
            float y = ys[waiting[i]] - ys[newest];
            union {
                float real;
                uint32_t bits;
            } square = {x * x + y * y};
            uint32_t key = (square.bits & ~UINT32_C(0xFF)) | newest;
            keys[i] = key < keys[i] ? key : keys[i];
            uint64_t ranked = (uint64_t)keys[i] << 32 | i;
            best = ranked < best ? ranked : best;
        }
        uint32_t slot = (uint32_t)best;
        uint32_t parent = keys[slot] & 0xFF;
        newest = waiting[slot];
        parents[newest] = first + parent;
        length += circg_i_norm(xs[newest] - xs[parent], ys[newest] - ys[parent]);
        keys[slot] = keys[left - 1];
        waiting[slot] = waiting[left - 1];
    }
    return length;
}

/* The same for three points, which is the most common case by far: the longest side is left out. */
static float span_three(const float *xs, const float *ys, uint32_t first, uint32_t *parents)
{
    float to_second = circg_i_norm(xs[1] - xs[0], ys[1] - ys[0]);
    float to_third = circg_i_norm(xs[2] - xs[0], ys[2] - ys[0]);
    float between = circg_i_norm(xs[2] - xs[1], ys[2] - ys[1]);
    bool second_is_far = (to_second > to_third) & (to_second > between);
    bool third_is_far = (to_third >= to_second) & (to_third > between);
    parents[1] = first + 2 * second_is_far;
    parents[2] = first + third_is_far;
    return circg_i_lower_real(to_second, to_third) +
           circg_i_lower_real(circg_i_higher_real(to_second, to_third), between);
}

static float span_net(struct layout *layout, const struct net *net)
{
    uint32_t first = net->terminals.first;
    uint32_t count = net->terminals.count;
    layout->work += count * (6 + count);
    if (count == 3)
        return span_three(layout->xs + first, layout->ys + first, first, layout->parents + first);
    return span(layout->xs + first, layout->ys + first, count, first, layout->parents + first);
}

static const struct net *net_of(const struct layout *layout, uint32_t wire)
{
    return &layout->problem->nets.at[layout->problem->terminal_owners.at[wire]];
}

static float length_of(const struct layout *layout, uint32_t wire, uint32_t end)
{
    return circg_i_norm(layout->xs[wire] - layout->xs[end], layout->ys[wire] - layout->ys[end]);
}

/* A little short at both ends, so that wires which only meet do not cross. */
static struct segment segment_of(const struct layout *layout, uint32_t wire)
{
    const float trim = 1.0F / 512;
    float run = layout->xs[layout->parents[wire]] - layout->xs[wire];
    float rise = layout->ys[layout->parents[wire]] - layout->ys[wire];
    return (struct segment){layout->xs[wire] + trim * run, layout->ys[wire] + trim * rise,
                            (1 - 2 * trim) * run, (1 - 2 * trim) * rise};
}

static bool needs_via(const struct layout *layout, uint32_t wire)
{
    return circg_i_needs_tracks(net_of(layout, wire)) &&
           !(layout->terminal_sides[wire] & layout->terminal_sides[layout->parents[wire]]);
}

float circg_i_price_length(struct layout *layout)
{
    const struct grasp *grasp = &layout->grasp;
    float length = 0;
    for (size_t i = 0; i < grasp->nets.count; i++) {
        const struct net *net = &layout->problem->nets.at[grasp->nets.at[i]];
        length += net->weight * span_net(layout, net);
    }
    for (size_t i = grasp->spanned_wire_count; i < grasp->wires.count; i++) {
        uint32_t wire = grasp->wires.at[i];
        length += net_of(layout, wire)->weight * length_of(layout, wire, layout->parents[wire]);
    }
    uint32_t vias = 0;
    for (size_t i = 0; layout->problem->is_two_sided && i < grasp->wires.count; i++)
        vias += needs_via(layout, grasp->wires.at[i]);
    layout->work += 5 * grasp->wires.count;
    return layout->weights.of[TERM_LENGTH] * length / MM +
           layout->weights.of[TERM_SIDES] * (float)vias;
}

static bool same_segment(struct segment one, struct segment other)
{
    return one.x == other.x && one.y == other.y && one.run == other.run && one.rise == other.rise;
}

static enum wire_kind kind_of(const struct layout *layout, uint32_t wire, struct segment segment)
{
    circg_sides own = layout->terminal_sides[wire];
    circg_sides other = layout->terminal_sides[layout->parents[wire]];
    enum traffic traffic = net_of(layout, wire)->traffic;
    if (traffic == TRAFFIC_BARRIER)
        return own == CIRCG_ON_FRONT ? BARRIER_FRONT : BARRIER_BACK;
    if (traffic == TRAFFIC_RAIL)
        return WIRE_RAIL;
    if (own == CIRCG_ON_BOTH && other == CIRCG_ON_BOTH)
        return WIRE_THROUGH;
    if (!(own & other))
        return WIRE_ACROSS;
    float limit = LONG_WIRE;
    if (segment.run * segment.run + segment.rise * segment.rise > limit * limit)
        return WIRE_LONG;
    return (own & other) == CIRCG_ON_FRONT ? WIRE_FRONT : WIRE_BACK;
}

/* With the wires that are not in the grasp. Most of a net's tree stays as it was. */
static int32_t price_outside(struct layout *layout, uint32_t wire, struct segment segment,
                             enum wire_kind kind)
{
    struct tried_wire *tried = &layout->grasp.tried[wire];
    if (tried->stamp != layout->grasp.stamp || tried->kind != kind ||
        !same_segment(tried->segment, segment)) {
        *tried = (struct tried_wire){
            segment, kind, circg_i_price_crossing(&layout->wires, segment, crossing_prices[kind]),
            layout->grasp.stamp};
        layout->work += 20 + circg_i_lesser((int32_t)layout->problem->wired_count, 1600) / 4;
    }
    return tried->price;
}

float circg_i_price_crossings(struct layout *layout, float limit)
{
    struct grasp *grasp = &layout->grasp;
    float unit_cost = layout->weights.of[TERM_CROSSINGS] / PLAIN_CROSSING;
    int64_t sum = 0;
    circg_i_loose_grid_clear(&grasp->segments);
    for (size_t i = 0; unit_cost > 0 && i < grasp->wires.count; i++) {
        uint32_t wire = grasp->wires.at[i];
        if (net_of(layout, wire)->traffic == TRAFFIC_PLANE)
            continue;
        struct segment segment = segment_of(layout, wire);
        enum wire_kind kind = kind_of(layout, wire, segment);
        sum += price_outside(layout, wire, segment, kind);
        if (i > 0)
            sum += circg_i_price_crossing(&grasp->segments, segment, crossing_prices[kind]);
        layout->work += 25 + i / 3;
        if ((float)sum * unit_cost > limit)
            break;
        circg_i_index_segment(&grasp->segments, wire, segment, (int32_t)kind);
    }
    return (float)sum * unit_cost;
}

static void index_wire(struct layout *layout, uint32_t wire)
{
    if (net_of(layout, wire)->traffic == TRAFFIC_PLANE || layout->weights.of[TERM_CROSSINGS] == 0)
        return;
    struct segment segment = segment_of(layout, wire);
    circg_i_index_segment(&layout->wires, wire, segment, (int32_t)kind_of(layout, wire, segment));
}

void circg_i_index_wires(struct layout *layout)
{
    for (size_t i = 0; i < layout->grasp.wires.count; i++)
        index_wire(layout, layout->grasp.wires.at[i]);
}

/* Orders points along a curve that fills the area, so that those near in the order are near. */
static double curve_position(struct rect area, float x, float y)
{
    float size = (float)circg_i_greater(circg_i_width(area), circg_i_height(area));
    uint32_t column = (uint32_t)circg_i_higher_real(0, (x - (float)area.left) / size * 1023) & 1023;
    uint32_t row = (uint32_t)circg_i_higher_real(0, (y - (float)area.top) / size * 1023) & 1023;
    uint32_t position = 0;
    for (uint32_t bit = 0; bit < 10; bit++)
        position |= ((column >> bit & 1) | (row >> bit & 1) << 1) << 2 * bit;
    return position;
}

static uint32_t nearest_of(const struct layout *layout, uint32_t terminal, const uint32_t *others)
{
    uint32_t nearest = others[0];
    for (uint32_t i = 1; i < MOST_SPANNED; i++)
        if (length_of(layout, terminal, others[i]) < length_of(layout, terminal, nearest))
            nearest = others[i];
    return nearest;
}

/* In linear time: exact trees of compact pieces, each joined to the piece before it. */
static void span_in_pieces(struct layout *layout, const uint32_t *terminals, uint32_t count)
{
    for (uint32_t start = 0; start < count; start += MOST_SPANNED) {
        const uint32_t *piece = terminals + start;
        uint32_t size = (uint32_t)circg_i_lesser((int32_t)(count - start), MOST_SPANNED);
        float xs[MOST_SPANNED];
        float ys[MOST_SPANNED];
        uint32_t parents[MOST_SPANNED];
        for (uint32_t i = 0; i < size; i++) {
            xs[i] = layout->xs[piece[i]];
            ys[i] = layout->ys[piece[i]];
        }
        span(xs, ys, size, 0, parents);
        for (uint32_t i = 1; i < size; i++)
            layout->parents[piece[i]] = piece[parents[i]];
        if (start > 0)
            layout->parents[piece[0]] = nearest_of(layout, piece[0], piece - MOST_SPANNED);
    }
}

static void span_huge_net(struct layout *layout, struct span terminals)
{
    uint32_t *order = circg_i_sequence(&layout->arena, terminals.count);
    double *keys = ARRAY(&layout->arena, double, terminals.count);
    for (uint32_t i = 0; keys && i < terminals.count; i++)
        keys[i] = curve_position(layout->problem->area, layout->xs[terminals.first + i],
                                 layout->ys[terminals.first + i]);
    if (order && keys && circg_i_sort_by_key(&layout->arena, order, terminals.count, keys)) {
        for (uint32_t i = 0; i < terminals.count; i++)
            order[i] += terminals.first;
        span_in_pieces(layout, order, terminals.count);
    }
    circg_i_deallocate(&layout->arena, keys);
    circg_i_deallocate(&layout->arena, order);
}

void circg_i_survey_wires(struct layout *layout)
{
    const struct problem *problem = layout->problem;
    for (uint32_t wire = 0; wire < problem->wired_count; wire++) {
        circg_i_unindex(&layout->wires, wire);
        layout->parents[wire] = CIRCG_NONE;
        layout->first_children[wire] = CIRCG_NONE;
    }
    for (size_t i = 0; i < problem->nets.count; i++) {
        if (problem->nets.at[i].terminals.count > MOST_SPANNED)
            span_huge_net(layout, problem->nets.at[i].terminals);
        else
            span_net(layout, &problem->nets.at[i]);
    }
    for (uint32_t wire = 0; wire < problem->wired_count; wire++) {
        uint32_t parent = layout->parents[wire];
        if (parent == CIRCG_NONE)
            continue;
        layout->next_siblings[wire] = layout->first_children[parent];
        layout->first_children[parent] = wire;
        index_wire(layout, wire);
    }
}

double circg_i_total_wiring(struct layout *layout)
{
    const float *weights = layout->weights.of;
    double sum = 0;
    for (uint32_t wire = 0; wire < layout->problem->wired_count; wire++) {
        if (layout->parents[wire] == CIRCG_NONE || circg_i_arena_canceled(&layout->arena))
            continue;
        const struct net *net = net_of(layout, wire);
        sum += weights[TERM_LENGTH] * net->weight * length_of(layout, wire, layout->parents[wire]) /
               MM;
        if (layout->problem->is_two_sided && needs_via(layout, wire))
            sum += weights[TERM_SIDES];
        if (weights[TERM_CROSSINGS] == 0 || net->traffic == TRAFFIC_PLANE)
            continue;
        struct segment segment = segment_of(layout, wire);
        int32_t price = circg_i_price_crossing(&layout->wires, segment,
                                               crossing_prices[kind_of(layout, wire, segment)]);
        sum += (double)weights[TERM_CROSSINGS] * price / (2 * PLAIN_CROSSING);
    }
    return sum;
}
