/* What a term of the score is. A new one is a file in terms/ and a line in terms/terms.def.
 *
 * A term sets the functions for what it depends on, and gives costs that are never negative, before
 * its weight. The layout calls them for just what a move changes, and sums them for the whole. */
#ifndef CIRCG_PLACE_STATE_TERM_H
#define CIRCG_PLACE_STATE_TERM_H

#include "place/problem/problem.h"

struct layout;
struct placed;

enum term_id {
#define TERM(id, ...) TERM_##id,
#include "place/terms/terms.def"
#undef TERM
    TERM_COUNT
};

/* How many millimeters of signal one unit of each term costs. */
struct weights {
    float of[TERM_COUNT];
};

struct term {
    /* Of one unit. */
    float (*of_unit)(struct layout *layout, const struct placed *placed);

    /* Between one unit and each of `count` others, layout->units[near[i]]; the same either way. */
    float (*of_pairs)(const struct layout *layout, const struct placed *placed,
                      const uint32_t *near, uint32_t count);

    /* Of a unit, by its neighbors in its lines and by theirs. */
    float (*in_lines)(const struct layout *layout, uint32_t unit);

    /* Of one link, if its kind has a bit in `link_kinds`. */
    float (*of_link)(const struct layout *layout, const struct link *link, float length);
    uint32_t link_kinds;

    /* Anything else gives the share that depends on the offers, and the whole. The share may stop
     * counting at `limit`. An `is_dear` one is asked last, when most offers have been refused. */
    float (*of_move)(struct layout *layout, float limit);
    double (*total)(struct layout *layout);
    bool is_dear;

    /* For a term that keeps an index in layout->term_states, in the layout's arena: make it, fill
     * it anew, take the move's units out, and put them back. */
    void *(*open)(struct layout *layout);
    void (*survey)(struct layout *layout);
    void (*lift)(struct layout *layout);
    void (*put_down)(struct layout *layout);
};

struct weighted_term {
    const struct term *term;
    float weight;
};

struct term_list {
    struct weighted_term at[TERM_COUNT];
    uint32_t count;
};

/* The terms that have a weight, by what they depend on. */
struct active_terms {
    struct term_list of_unit;
    struct term_list of_pairs;
    struct term_list in_lines;
    struct term_list of_move[2]; /* The cheap, and the dear. */
    struct term_list indexed;
    struct weighted_term of_link[LINK_STATED];
};

#endif
