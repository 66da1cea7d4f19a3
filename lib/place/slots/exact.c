/* The method `exact`: branch and bound with the bound of Gilmore and Lawler.
 *
 * An element on a place costs at least its rent there plus its ties, strongest first, times the
 * distances from there, shortest first. Matching elements to places at those costs bounds a node,
 * and the matching's prices rule out most children before they are visited. */
#include "core/sort.h"
#include "place/slots/dense.h"
#include "place/slots/matching.h"

#include <string.h>

enum { STEPS_BETWEEN_POLLS = 1 << 22 };
#define NORMAL_STEPS 1e10

/* The state with some elements placed. Its matrices are over what is still free. */
struct node {
    uint32_t element_count;
    uint32_t place_count;
    uint32_t *elements;
    uint32_t *places;
    double cost; /* Of the placed elements, among themselves. */
    double *rents;
    double *surcharges;
};

struct tree {
    struct solver *solver;
    struct dense dense;
    struct matching matching;
    struct node *nodes;       /* One for each depth. */
    uint32_t *tie_order;      /* For each element, all elements by falling tie. */
    uint32_t *distance_order; /* For each place, all places by rising distance. */
    double *sorted_ties;
    double *sorted_distances;
    bool *place_taken;
    uint32_t *places; /* Of each element; CIRCG_NONE while it is free. */

    double best;
    double least_gain; /* By which a better assignment must be better. */
    double steps;
    double next_poll;
    bool ended;
};

static bool can_improve(const struct tree *tree, double bound)
{
    return bound < tree->best - fmax(0.999 * tree->least_gain, 1e-12 * tree->best);
}

static void sort_free_rows(struct tree *tree, const struct node *node)
{
    const struct dense *dense = &tree->dense;
    size_t length = node->element_count - 1;
    for (size_t row = 0; row < node->element_count; row++) {
        size_t first = (size_t)node->elements[row] * dense->element_count;
        const uint32_t *other = tree->tie_order + first;
        for (size_t count = 0; count < length; other++)
            if (tree->places[*other] == CIRCG_NONE && *other != node->elements[row])
                tree->sorted_ties[row * length + count++] = dense->ties[first + *other];
    }
    for (size_t column = 0; column < node->place_count; column++) {
        size_t first = (size_t)node->places[column] * dense->place_count;
        const uint32_t *other = tree->distance_order + first;
        for (size_t count = 0; count < length; other++)
            if (!tree->place_taken[*other] && *other != node->places[column])
                tree->sorted_distances[column * length + count++] =
                    dense->distances[first + *other];
    }
}

static double bound_of(struct tree *tree, struct node *node)
{
    size_t length = node->element_count - 1;
    sort_free_rows(tree, node);
    for (size_t row = 0; row < node->element_count; row++) {
        for (size_t column = 0; column < node->place_count; column++) {
            double cost = node->rents[row * node->place_count + column];
            for (size_t i = 0; i < length; i++)
                cost += tree->sorted_ties[row * length + i] *
                        tree->sorted_distances[column * length + i];
            node->surcharges[row * node->place_count + column] = cost;
        }
    }
    tree->steps += (double)node->element_count * node->place_count * (node->element_count + 8);
    return node->cost +
           circg_i_match(&tree->matching, node->surcharges, node->element_count, node->place_count);
}

/* The element whose children leave the least room below the best cost. */
static size_t choose_row(const struct tree *tree, const struct node *node, double bound)
{
    size_t chosen = 0;
    double least_room = INFINITY;
    for (size_t row = 0; row < node->element_count; row++) {
        double room = 0;
        for (size_t column = 0; column < node->place_count; column++) {
            double child_bound = bound + node->surcharges[row * node->place_count + column];
            room += can_improve(tree, child_bound) ? tree->best - child_bound : 0;
        }
        if (room < least_room) {
            least_room = room;
            chosen = row;
        }
    }
    return chosen;
}

static void make_child(const struct dense *dense, const struct node *node, size_t row,
                       size_t column, struct node *child)
{
    size_t element = node->elements[row];
    size_t place = node->places[column];
    child->cost = node->cost + node->rents[row * node->place_count + column];
    for (size_t j = 0; j < child->place_count; j++)
        child->places[j] = node->places[j + (j >= column)];
    for (size_t i = 0; i < child->element_count; i++) {
        size_t other = child->elements[i] = node->elements[i + (i >= row)];
        const double *rents = node->rents + (i + (i >= row)) * node->place_count;
        double outward = dense->ties[other * dense->element_count + element];
        double inward = dense->ties[element * dense->element_count + other];
        for (size_t j = 0; j < child->place_count; j++) {
            size_t there = child->places[j];
            child->rents[i * child->place_count + j] =
                rents[j + (j >= column)] +
                outward * dense->distances[there * dense->place_count + place] +
                inward * dense->distances[place * dense->place_count + there];
        }
    }
}

static bool goes_on(struct tree *tree)
{
    double budget = NORMAL_STEPS * tree->solver->work;
    if (!tree->ended && tree->steps >= tree->next_poll) {
        tree->next_poll = tree->steps + STEPS_BETWEEN_POLLS;
        tree->ended = tree->steps > budget ||
                      !circg_i_solver_goes_on(tree->solver, "proving", tree->steps, budget);
    }
    return !tree->ended;
}

/* Recurses no deeper than the limit on the elements of `exact`. */
static void visit(struct tree *tree, struct node *node)
{
    if (node->element_count == 0) {
        tree->best = fmin(tree->best, node->cost);
        circg_i_offer_places(tree->solver, &tree->dense, tree->places);
        return;
    }
    double bound = bound_of(tree, node);
    if (!can_improve(tree, bound))
        return;
    size_t row = choose_row(tree, node, bound);
    for (size_t column = 0; column < node->place_count; column++) {
        if (!can_improve(tree, bound + node->surcharges[row * node->place_count + column]) ||
            !goes_on(tree))
            continue;
        make_child(&tree->dense, node, row, column, node + 1);
        tree->places[node->elements[row]] = node->places[column];
        tree->place_taken[node->places[column]] = true;
        visit(tree, node + 1);
        tree->place_taken[node->places[column]] = false;
        tree->places[node->elements[row]] = CIRCG_NONE;
    }
}

static uint32_t *order_rows(struct arena *arena, const double *matrix, size_t size, bool falling)
{
    uint32_t *order = ARRAY(arena, uint32_t, (size * size));
    for (size_t row = 0; order && row < size; row++) {
        for (uint32_t column = 0; column < size; column++)
            order[row * size + column] = column;
        if (falling)
            circg_i_sort_by_falling_key(arena, order + row * size, size, matrix + row * size);
        else
            circg_i_sort_by_key(arena, order + row * size, size, matrix + row * size);
    }
    return order;
}

static void allocate_tree(struct arena *arena, struct tree *tree)
{
    uint32_t elements = tree->dense.element_count;
    uint32_t places = tree->dense.place_count;
    circg_i_open_matching(arena, places, &tree->matching);
    tree->tie_order = order_rows(arena, tree->dense.ties, elements, true);
    tree->distance_order = order_rows(arena, tree->dense.distances, places, false);
    tree->sorted_ties = ARRAY(arena, double, (size_t)elements *elements);
    tree->sorted_distances = ARRAY(arena, double, (size_t)elements *places);
    tree->place_taken = ARRAY(arena, bool, places);
    tree->places = ARRAY(arena, uint32_t, elements);
    tree->nodes = ARRAY(arena, struct node, elements + 1);
    for (uint32_t depth = 0; tree->nodes && depth <= elements; depth++) {
        size_t cells = (size_t)(elements - depth) * (places - depth);
        tree->nodes[depth] = (struct node){
            .element_count = elements - depth,
            .place_count = places - depth,
            .elements = circg_i_sequence(arena, elements - depth),
            .places = circg_i_sequence(arena, places - depth),
            .rents = depth == 0 ? tree->dense.rents : ARRAY(arena, double, cells),
            .surcharges = ARRAY(arena, double, cells),
        };
    }
}

static bool are_multiples(const double *values, size_t count, double unit)
{
    for (size_t i = 0; i < count; i++)
        if (fmod(values[i], unit) != 0)
            return false;
    return true;
}

/* Whole numbers make costs differ by at least 1, or by 2 where every pair counts twice. */
static double least_gain_of(const struct dense *dense)
{
    size_t elements = dense->element_count;
    size_t places = dense->place_count;
    for (int gain = 2; gain > 0; gain--)
        if (are_multiples(dense->distances, places * places, 1) &&
            are_multiples(dense->rents, elements * places, gain) &&
            are_multiples(dense->ties, elements * elements, dense->symmetric ? gain / 2.0 : gain))
            return gain;
    return 0;
}

static double cost_of_start(const struct dense *dense)
{
    double cost = 0;
    for (size_t one = 0; one < dense->element_count; one++) {
        const double *distances = dense->distances + (size_t)dense->start[one] * dense->place_count;
        cost += dense->rents[one * dense->place_count + dense->start[one]];
        for (size_t other = 0; other < dense->element_count; other++)
            cost +=
                dense->ties[one * dense->element_count + other] * distances[dense->start[other]];
    }
    return cost;
}

circg_status circg_i_assign_exactly(struct solver *solver)
{
    struct tree tree = {.solver = solver};
    TRY(circg_i_make_dense(solver, &tree.dense));
    allocate_tree(&solver->scratch, &tree);
    TRY(circg_i_arena_status(solver->ctx, &solver->scratch));
    memset(tree.places, 0xFF, tree.dense.element_count * sizeof *tree.places);
    tree.best = cost_of_start(&tree.dense);
    tree.least_gain = least_gain_of(&tree.dense);
    visit(&tree, tree.nodes);
    solver->optimal = !tree.ended;
    if (tree.ended && solver->stop == CIRCG_STOP_DONE)
        circg_i_warn(solver->ctx, "the method exact did all the work that its effort allows, and "
                                  "has not proved this assignment the best");
    return CIRCG_OK;
}
