/* What the files of the labels stage share. A label is a reference that the stage may move. */
#ifndef CIRCG_PLACE_STAGES_LABELS_SILKSCREEN_H
#define CIRCG_PLACE_STAGES_LABELS_SILKSCREEN_H

#include "core/buckets.h"
#include "geometry/grid.h"
#include "geometry/interior.h"
#include "place/stages/labels/labels.h"

enum { MICROMETER = 1000 };

/* A place's price is in micrometers of distance from the part. Each grade's prices lie below it. */
enum {
    GRADE_PLAIN = 3000,   /* Clear, and nearer to its own part than to any other. */
    GRADE_CLEAR = 12000,  /* Of bodies and markings too. */
    GRADE_LEGIBLE = 60000 /* Clear of pads, other references and the edge. */
};

enum obstacle_kind {
    OBSTACLE_PAD,
    OBSTACLE_EDGE,
    OBSTACLE_REFERENCE,
    OBSTACLE_BODY,
    OBSTACLE_MARKING
};

struct obstacle {
    circg_shape shape; /* No points if it fills its box. */
    struct box box;
    circg_sides sides;
    enum obstacle_kind kind;
    uint32_t part; /* Or CIRCG_NONE. */
};

struct place {
    circg_point offset; /* From the middle of the part's box to that of the text. */
    int32_t price;
    uint8_t side; /* A label_side. */
    bool upward;  /* The text is at 90 degrees. */
};

typedef VECTOR(struct place) place_vector;

enum label_state {
    LABEL_WAITING,
    LABEL_SET,
    LABEL_STUCK /* It has no room, and lies where it does the least harm. */
};

struct label {
    uint32_t part;
    uint32_t text;
    struct text home;  /* On the board, where its part has carried it. */
    struct box around; /* Its part's box. */
    uint8_t wanted_side;
    enum label_state state;
    bool in_row; /* It was set together with others. */
    bool at_home;
    struct place place; /* Unless it is at home. */
    bool has_choices;
    place_vector choices; /* Once they are needed: its legible places, the cheapest first. */
};

/* One side of the board. */
struct face {
    struct grid solids; /* The obstacles that no label may touch. */
    struct grid covers; /* Bodies and markings. */
    struct grid labels; /* Those that are not waiting, with their margins. */
};

/* A failure is left in the arena. */
struct silkscreen {
    struct arena arena;
    const circg_placement *placement;
    struct search search;
    VECTOR(struct obstacle) obstacles;
    VECTOR(struct label) labels; /* In an order that does not depend on that of the parts. */
    struct face faces[2];
    struct interior interior;
    place_vector places; /* Scratch. */
};

static inline bool circg_i_labels_go_on(const struct silkscreen *silkscreen)
{
    return silkscreen->arena.failure == CIRCG_OK &&
           circg_i_search_stop(&silkscreen->search) == CIRCG_STOP_DONE;
}

static inline int64_t circg_i_label_margin(const struct label *label)
{
    return label->home.height / 10;
}

/* obstacles.c */

/* Lists and indexes all but the references. False if the arena failed. */
bool circg_i_survey_silkscreen(struct silkscreen *silkscreen, size_t reference_count);

/* For a reference that is no label. */
void circg_i_fix_reference(struct silkscreen *silkscreen, const struct label *label);

/* Whether a pad or body of another part that has moved lies on the label's home. */
bool circg_i_moved_part_covers(const struct silkscreen *silkscreen, const struct label *label);

/* What the obstacles add to the price of a label with this box; at least `limit` if it is no less.
 */
int32_t circg_i_obstacle_price(const struct silkscreen *silkscreen, const struct label *label,
                               struct box box, int32_t limit);

/* How much of the box, in thousandths, is on pads or fixed references; more if it is off the board.
 */
int32_t circg_i_spoiled_share(const struct silkscreen *silkscreen, const struct label *label,
                              struct box box);

/* places.c */

/* Fills `places` for a part's box and a text of these sizes, roughly the nearest first. */
void circg_i_list_places(struct silkscreen *silkscreen, struct box around, int64_t width,
                         int64_t height);

/* Here and below, `place` is NULL for the label's home. */
struct box circg_i_label_box(const struct label *label, const struct place *place);

/* The whole price of a place other than home, but for other labels; at least `limit` if it is no
 * less. */
int32_t circg_i_place_price(const struct silkscreen *silkscreen, const struct label *label,
                            const struct place *place, int32_t limit);

/* Counts the labels that the box would crowd, as far as `most` + 1, and gives `most` of them. */
size_t circg_i_labels_under(const struct silkscreen *silkscreen, const struct label *label,
                            struct box box, uint32_t *out, size_t most);

void circg_i_put_label(struct silkscreen *silkscreen, uint32_t index, const struct place *place,
                       enum label_state state);
void circg_i_lift_label(struct silkscreen *silkscreen, uint32_t index);

/* rows.c */

/* Sorts the waiting labels into rows of like parts. False if the arena failed. */
bool circg_i_find_label_rows(struct silkscreen *silkscreen, struct buckets *rows);

/* settle.c */

/* Gives each waiting label a place, unless the work is stopped. */
void circg_i_settle_labels(struct silkscreen *silkscreen);

#endif
