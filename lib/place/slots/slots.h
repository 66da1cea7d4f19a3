/* A fixed-position problem as the library's own modules read it. */
#ifndef CIRCG_PLACE_SLOTS_SLOTS_H
#define CIRCG_PLACE_SLOTS_SLOTS_H

#include <circgraph/slots.h>

#include "core/context.h"

#include <math.h>

enum { MOST_SLOTS = 1 << 20 };
#define LARGEST_TIE 1e15

/* What a position's `holder` is if no element may be on it. */
#define FORBIDDEN (CIRCG_NONE - 1)

/* The cost is the sum over all elements and their ties of `outward` times the distance from the
 * element to the other. Both of its elements list a tie. */
struct tie {
    uint32_t other;
    double outward;
    double inward; /* The other's `outward`. */
};

struct point {
    double x;
    double y;
};

struct circg_slots {
    struct arena arena;

    uint32_t element_count;
    const char **names;
    uint32_t *tie_starts;
    struct tie *ties;
    double *own_ties; /* The diagonal, which multiplies a position's distance from itself. */
    uint32_t *pins;   /* Each element's position, or CIRCG_NONE. */

    uint32_t position_count;
    uint32_t *holders; /* For each position, the element pinned to it, FORBIDDEN or CIRCG_NONE. */
    uint32_t columns;  /* Of the grid, or 0. */
    struct point *points; /* NULL if there are `distances`. */
    double *distances;
    double power; /* k */
    double root;  /* s */
};

double circg_i_general_distance(const circg_slots *slots, double dx, double dy);

static inline double circg_i_slot_distance(const circg_slots *slots, uint32_t from, uint32_t to)
{
    if (slots->distances)
        return slots->distances[(size_t)from * slots->position_count + to];
    double dx = fabs(slots->points[from].x - slots->points[to].x);
    double dy = fabs(slots->points[from].y - slots->points[to].y);
    bool manhattan = slots->power == 1 && slots->root == 1;
    return manhattan ? dx + dy : circg_i_general_distance(slots, dx, dy);
}

/* What a tie costs with its element at `here` and the other at `there`. */
static inline double circg_i_tie_cost(const circg_slots *slots, const struct tie *tie,
                                      uint32_t here, uint32_t there)
{
    if (!slots->distances)
        return (tie->outward + tie->inward) * circg_i_slot_distance(slots, here, there);
    return tie->outward * circg_i_slot_distance(slots, here, there) +
           tie->inward * circg_i_slot_distance(slots, there, here);
}

/* For a valid assignment. */
double circg_i_assignment_cost(const circg_slots *slots, const uint32_t *positions);

#endif
