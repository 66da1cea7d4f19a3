/* The figures about two-pin parts: how near the capacitors are, and how tidy the rows. */
#include "geometry/nearest.h"
#include "metrics/metrics.h"

#include <math.h>
#include <stdlib.h>

enum { PRESENT = 0, TAKEN = 1 };
enum { ALIGNMENT_NEIGHBORS = 4, ALIGNMENT_TOLERANCE = 20000 };

/* Whether the part is a capacitor from this rail to a ground. */
static bool decouples(const struct gauge *gauge, uint32_t part, uint32_t rail)
{
    const circg_circuit *circuit = gauge->board->circuit;
    if (gauge->roles->part_roles[part] != CIRCG_PART_ROLE_CAPACITOR ||
        circg_i_pin_count(circuit, part) != 2)
        return false;
    const uint32_t *pins = circg_i_bucket(&circuit->element_pins, part);
    uint32_t far_net = circuit->pin_nets[pins[circuit->pin_nets[pins[0]] == rail]];
    return gauge->roles->net_roles[far_net] == CIRCG_NET_ROLE_GROUND;
}

struct pairing {
    double length;
    size_t count;
    index_vector capacitors; /* The part of each point of the first set. */
    double *shares;
};

/* Pairs the points of two sets, the nearest pair first. Following nearest neighbors from set to set
 * ends at two that are each other's nearest, and those would be paired in any case. */
static void pair_nearest(struct arena *arena, const point_vector sets[2], struct pairing *pairing)
{
    struct point_tree trees[2];
    uint32_t *path = ARRAY(arena, uint32_t, sets[0].count + sets[1].count + 1);
    if (!path || !circg_i_point_tree_init(arena, &trees[0], sets[0].at, sets[0].count) ||
        !circg_i_point_tree_init(arena, &trees[1], sets[1].at, sets[1].count))
        return;
    size_t depth = 0;
    for (size_t pairs = 0; pairs < sets[0].count && pairs < sets[1].count;) {
        /* The point at step i of the path is in set i % 2. */
        circg_point at = depth > 0 ? sets[(depth - 1) % 2].at[path[depth - 1]] : sets[1].at[0];
        double back =
            depth > 1 ? circg_i_distance(at, sets[depth % 2].at[path[depth - 2]]) : INFINITY;
        double bound = back * back * (1 - 1e-12);
        uint32_t next = circg_i_nearest_point(&trees[depth % 2], at, TAKEN, &bound);
        if (next != CIRCG_NONE) {
            path[depth++] = next;
            continue;
        }
        pairing->shares[pairing->capacitors.at[path[depth - 2 + depth % 2]]] = back / CIRCG_MM;
        for (int end = 0; end < 2; end++, depth--)
            circg_i_label_point(&trees[(depth - 1) % 2], path[depth - 1], TAKEN);
        pairing->length += back / CIRCG_MM;
        pairing->count++;
        pairs++;
    }
}

double circg_i_decoupling_distance(struct gauge *gauge)
{
    struct arena *arena = &gauge->scratch;
    struct pairing pairing = {.shares = circg_i_shares(gauge->metrics, FIGURE_DECOUPLING)};
    point_vector sets[2] = {{0}, {0}};
    for (uint32_t net = 0; net < gauge->board->circuit->net_count; net++) {
        if (gauge->roles->net_roles[net] != CIRCG_NET_ROLE_RAIL)
            continue;
        sets[0].count = sets[1].count = pairing.capacitors.count = 0;
        const uint32_t *pads = circg_i_bucket(&gauge->net_pads, net);
        for (uint32_t i = 0; i < circg_i_bucket_size(&gauge->net_pads, net); i++) {
            uint32_t part = gauge->pad_parts.at[pads[i]];
            if (decouples(gauge, part, net)) {
                PUSH(arena, sets[0], gauge->pad_points.at[pads[i]]);
                PUSH(arena, pairing.capacitors, part);
            } else if (gauge->roles->part_roles[part] == CIRCG_PART_ROLE_IC) {
                PUSH(arena, sets[1], gauge->pad_points.at[pads[i]]);
            }
        }
        pair_nearest(arena, sets, &pairing);
    }
    return pairing.count > 0 ? pairing.length / (double)pairing.count : NAN;
}

static bool has_aligned_neighbor(struct point_tree *tree, const uint32_t *axes, uint32_t part)
{
    uint32_t seen[ALIGNMENT_NEIGHBORS + 1] = {part};
    circg_point at = tree->points[part];
    bool aligned = false;
    for (size_t i = 1; i <= ALIGNMENT_NEIGHBORS; i++) {
        double bound = INFINITY;
        circg_i_label_point(tree, seen[i - 1], TAKEN);
        seen[i] = circg_i_nearest_point(tree, at, TAKEN, &bound);
        circg_point other = tree->points[seen[i]];
        aligned |=
            axes[seen[i]] == axes[part] &&
            circg_i_least(llabs(other.x - at.x), llabs(other.y - at.y)) < ALIGNMENT_TOLERANCE;
    }
    for (size_t i = 0; i < ALIGNMENT_NEIGHBORS; i++)
        circg_i_label_point(tree, seen[i], PRESENT);
    return aligned;
}

double circg_i_aligned_share(struct gauge *gauge)
{
    struct arena *arena = &gauge->scratch;
    point_vector middles = {0};
    index_vector axes = {0};
    index_vector parts = {0};
    for (uint32_t index = 0; index < gauge->board->circuit->element_count; index++) {
        const struct part *part = &gauge->board->parts[index];
        if (part->pads.count != 2 || (part->flags & CIRCG_PART_LOCKED))
            continue;
        circg_point one = circg_i_to_board(&gauge->poses[index], part->pads.at[0].at);
        circg_point other = circg_i_to_board(&gauge->poses[index], part->pads.at[1].at);
        PUSH(arena, middles, (circg_point){(one.x + other.x) / 2, (one.y + other.y) / 2});
        PUSH(arena, parts, index);
        PUSH(arena, axes, llabs(one.x - other.x) > llabs(one.y - other.y));
    }
    struct point_tree tree;
    if (middles.count <= ALIGNMENT_NEIGHBORS ||
        !circg_i_point_tree_init(arena, &tree, middles.at, middles.count))
        return NAN;
    size_t aligned = 0;
    for (uint32_t part = 0; part < middles.count; part++) {
        bool is_aligned = has_aligned_neighbor(&tree, axes.at, part);
        aligned += is_aligned;
        circg_i_shares(gauge->metrics, FIGURE_ALIGNED)[parts.at[part]] = !is_aligned;
    }
    return (double)aligned / (double)middles.count;
}
