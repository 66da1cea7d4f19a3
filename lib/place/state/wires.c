#include "place/state/wires.h"

#include "core/sort.h"

void circg_i_place_terminals(struct layout *layout, const struct placed *placed)
{
    const struct problem *problem = layout->problem;
    uint32_t next = placed->orientation->first_offset;
    float x = (float)placed->spot.x;
    float y = (float)placed->spot.y;
    FOR_BUCKET (terminal, problem->unit_terminals, placed->unit) {
        struct offset offset = problem->offsets.at[next++];
        layout->wires.xs[terminal] = x + offset.x;
        layout->wires.ys[terminal] = y + offset.y;
        layout->wires.sides[terminal] = (uint8_t)offset.sides;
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
        return span_three(layout->wires.xs + first, layout->wires.ys + first, first,
                          layout->wires.parents + first);
    return span(layout->wires.xs + first, layout->wires.ys + first, count, first,
                layout->wires.parents + first);
}

void circg_i_span_moved_nets(struct layout *layout)
{
    struct move *move = &layout->move;
    float length = 0;
    for (size_t i = 0; i < move->nets.count; i++)
        length += layout->wires.weights[move->nets.at[i]] *
                  span_net(layout, &layout->problem->nets.at[move->nets.at[i]]);
    move->spanned_length = length;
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
        if (circg_i_distance_between(layout, terminal, others[i]) <
            circg_i_distance_between(layout, terminal, nearest))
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
            xs[i] = layout->wires.xs[piece[i]];
            ys[i] = layout->wires.ys[piece[i]];
        }
        span(xs, ys, size, 0, parents);
        for (uint32_t i = 1; i < size; i++)
            layout->wires.parents[piece[i]] = piece[parents[i]];
        if (start > 0)
            layout->wires.parents[piece[0]] = nearest_of(layout, piece[0], piece - MOST_SPANNED);
    }
}

static void span_huge_net(struct layout *layout, struct span terminals)
{
    uint32_t *order = circg_i_sequence(&layout->arena, terminals.count);
    double *keys = ARRAY(&layout->arena, double, terminals.count);
    for (uint32_t i = 0; keys && i < terminals.count; i++)
        keys[i] = curve_position(layout->problem->area, layout->wires.xs[terminals.first + i],
                                 layout->wires.ys[terminals.first + i]);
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
    for (uint32_t unit = 0; unit < problem->units.count; unit++)
        circg_i_place_terminals(layout, &layout->units[unit]);
    for (uint32_t wire = 0; wire < problem->wired_count; wire++) {
        layout->wires.parents[wire] = CIRCG_NONE;
        layout->wires.first_children[wire] = CIRCG_NONE;
    }
    for (size_t i = 0; i < problem->nets.count; i++) {
        if (problem->nets.at[i].terminals.count > MOST_SPANNED)
            span_huge_net(layout, problem->nets.at[i].terminals);
        else
            span_net(layout, &problem->nets.at[i]);
    }
    for (uint32_t wire = 0; wire < problem->wired_count; wire++) {
        uint32_t parent = layout->wires.parents[wire];
        if (parent == CIRCG_NONE)
            continue;
        layout->wires.next_siblings[wire] = layout->wires.first_children[parent];
        layout->wires.first_children[parent] = wire;
    }
}

float circg_i_link_length(const struct layout *layout, const struct link *link)
{
    float least = INFINITY;
    for (uint32_t i = link->ends[0].first; i < link->ends[0].first + link->ends[0].count; i++) {
        for (uint32_t k = link->ends[1].first; k < link->ends[1].first + link->ends[1].count; k++) {
            float x = layout->wires.xs[i] - layout->wires.xs[k];
            float y = layout->wires.ys[i] - layout->wires.ys[k];
            least = circg_i_lower_real(least, x * x + y * y);
        }
    }
    return sqrtf(least);
}
