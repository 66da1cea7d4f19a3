/* Reading from a footprint whether its part belongs at an edge, and how it faces. All is in the
 * part's own frame. A side is a number of quarter turns from +x, as in circg_i_box_face(). */
#ifndef CIRCG_CONSTRAINTS_EDGE_FOOTPRINT_H
#define CIRCG_CONSTRAINTS_EDGE_FOOTPRINT_H

#include <circgraph/roles.h>

#include "constraints/constraints.h"

enum { NO_SIDE = -1 };

struct footprint {
    const struct part *part;
    const char *name; /* Without its library's. */
    const char *value;
    const char *reference;
    uint32_t role;
    int64_t edge_clearance;
    struct box whole;    /* Around its bodies and pads. */
    struct box housing;  /* As drawn, within `whole`; failing that, `whole`. */
    struct box pads;     /* Around their copper and holes. */
    struct box contacts; /* Around the middles of the pads that do not merely hold it. */
    circg_point contact_center;
    uint32_t contact_count;
};

/* footprint.c: measures. */

struct footprint circg_i_survey_footprint(const circg_board *board, uint32_t index, uint32_t role);

/* Whether the name has one of the words; and whether it or the value has. */
bool circg_i_is_called(const struct footprint *footprint, const char *words);
bool circg_i_is_described(const struct footprint *footprint, const char *words);

/* How far the housing reaches past the pads. */
int64_t circg_i_reach(const struct footprint *footprint, int quarter);

/* The side on which it does so by `margin` more than on any other, or NO_SIDE. */
int circg_i_farthest_reach(const struct footprint *footprint, int64_t margin);

/* The side toward which the housing clearly lies from the contacts, by `least` or more; or NO_SIDE.
 */
int circg_i_lean(const struct footprint *footprint, int64_t least);

/* The one side with a narrow end that passes the pads by `least` or more, or NO_SIDE. */
int circg_i_nose(const struct footprint *footprint, int64_t least);

/* Where the housing's full width ends. */
int64_t circg_i_shoulder(const struct footprint *footprint, int quarter);

/* A mouth that is not known: a side along its row of pins, and of the two the one farther from
 * them. */
struct mouth circg_i_long_side(const struct footprint *footprint, circg_edge_part_kind kind,
                               const char *reason);

/* A known mouth, with no overhang. */
struct mouth circg_i_mouth_toward(int quarter, circg_edge_part_kind kind, const char *reason);

/* Sets the overhang so that the board ends at `edge`, or as near to it as the pads allow. */
void circg_i_end_board_at(const struct footprint *footprint, int64_t edge, struct mouth *mouth);

/* Each of these has a file, and gives a mouth of the kind CIRCG_EDGE_PART_NONE for other parts. */
struct mouth circg_i_find_board_edge(const struct footprint *footprint);
struct mouth circg_i_find_antenna(const struct footprint *footprint);
struct mouth circg_i_find_connector(const struct footprint *footprint);
struct mouth circg_i_find_side_switch(const struct footprint *footprint);

#endif
