/* A session's constraints, as the flat arrays that hosts and plug-ins borrow. */
#ifndef CIRCG_PLACE_API_SESSION_ARRAYS_H
#define CIRCG_PLACE_API_SESSION_ARRAYS_H

#include <circgraph/plugin.h>

#include <stdbool.h>

/* Each is described by its circg_session_key. */
struct lent_arrays {
    uint32_t *movable;
    size_t movable_count;
    uint32_t *holds;
    uint32_t *leaders;
    uint32_t *sides;
    uint32_t *classes;
    uint32_t *instances;
    uint32_t *places;
    uint32_t *region_of_part;
    int64_t *spacings;
    int64_t *heights;

    uint32_t *angle_starts;
    double *angles;

    uint32_t *mouths;
    uint32_t *edges;
    int64_t *overhangs;
    int64_t *plug_rooms;

    uint32_t *near_parts;
    uint32_t *near_pins;
    int64_t *near_distances;

    circg_item *regions;
};

/* Fills the session's `lent`; check its arena. */
void circg_i_fill_lent_arrays(circg_session *session);

/* Fixes or frees a unit that no rule holds. After the last one, list the movable parts. */
void circg_i_pin_unit(circg_session *session, uint32_t unit, bool is_pinned);
void circg_i_list_movable(circg_session *session);

#endif
