/* What the board's own rules ask of one thing, or of two: its classes, its settings, the pads'
 * overrides and the custom rules, with KiCad's precedence. The checker, the placer and the router
 * all ask here. */
#ifndef CIRCG_CONSTRAINTS_DESIGN_RULES_H
#define CIRCG_CONSTRAINTS_DESIGN_RULES_H

#include "board/board.h"
#include "board/condition.h"
#include "core/buckets.h"

enum subject_type {
    SUBJECT_ANY, /* Whatever would give the widest distance. */
    SUBJECT_PART,
    SUBJECT_PAD,
    SUBJECT_TRACK,
    SUBJECT_VIA,
    SUBJECT_GRAPHIC,
    SUBJECT_TEXT,
    SUBJECT_ZONE,
    SUBJECT_EDGE
};

/* A thing that rules are asked about. */
struct subject {
    enum subject_type type;
    uint32_t part; /* It is this part, or belongs to it; or CIRCG_NONE. */
    uint32_t net;
    uint32_t group;
    const struct pad *pad;       /* Of a pad; NULL for any plain one of the net. */
    const struct copper *copper; /* Of a track, a via, a graphic or a text. */
    layer_set layers;            /* On the board, as the next two. */
    circg_side side;             /* Of its part. */
    const circg_shape *shape;
};

/* Where things lie. A question without one is about any place, and gets the safe answer. */
struct surroundings {
    /* The part's body on that side of the board, or NULL. */
    const circg_shape *(*body_of)(const void *owner, uint32_t part, circg_side side);
    const void *owner;
    bool parts_pairs; /* The nets of a differential pair keep their whole clearance. */
    /* If there is no `body_of`: the one area that the subject is taken to be in, or CIRCG_NONE. */
    uint32_t area;
};

struct compiled_rule {
    struct condition condition;
    index_vector *matches; /* For each clause: the areas or parts that its text names. */
    layer_set *layers;     /* For each clause: the layers that it names. */
};

struct design_rules {
    const circg_board *board;
    struct compiled_rule *compiled; /* For each custom rule. */
    struct buckets by_constraint;
    uint32_t *partner_of_net; /* The other net of its differential pair, or CIRCG_NONE. */
    int64_t widest_class;
    bool names_courtyards;
};

struct limit {
    int64_t least;
    int64_t preferred; /* This and the next may be NO_LIMIT. */
    int64_t most;
    const struct custom_rule *rule; /* That set `least`, or else `most`; or NULL. */
};

/* A failure is left in the arena. */
void circg_i_open_design_rules(struct arena *arena, const circg_board *board,
                               struct design_rules *rules);

static inline bool circg_i_has_custom_rules(const struct design_rules *rules,
                                            circg_constraint constraint)
{
    return circg_i_bucket_size(&rules->by_constraint, (uint32_t)constraint) > 0;
}

/* Each gives the subject in its owner's frame, without a shape. */
struct subject circg_i_part_subject(const circg_board *board, uint32_t part);
struct subject circg_i_pad_subject(const circg_board *board, uint32_t part, const struct pad *pad);
struct subject circg_i_copper_subject(const circg_board *board, uint32_t part,
                                      const struct copper *copper);
struct subject circg_i_zone_subject(const circg_board *board, uint32_t part,
                                    const struct zone *zone);
struct subject circg_i_plain_subject(enum subject_type type, uint32_t net);

/* The limit on one thing, or between two of different nets, on the strictest of these layers.
 * `other` may be NULL, and so may `around`. */
struct limit circg_i_limit(const struct design_rules *rules, circg_constraint constraint,
                           const struct subject *one, const struct subject *other, layer_set layers,
                           const struct surroundings *around);

/* The most that may be asked between the subject and anything else, anywhere. */
int64_t circg_i_widest_limit(const struct design_rules *rules, circg_constraint constraint,
                             const struct subject *subject);

/* The custom rule that disallows the subject or its hole, or NULL. */
const struct custom_rule *circg_i_disallowing_rule(const struct design_rules *rules,
                                                   const struct subject *subject,
                                                   const struct surroundings *around);

/* How far copper whose mask opening has this margin keeps from other copper. As in KiCad, a covered
 * pad's margin counts too. */
int64_t circg_i_mask_gap(const circg_board *board, int64_t margin, bool other_is_open,
                         int64_t other_margin);

/* Never CIRCG_RULE_AS_BOARD. `rule` may be NULL. */
circg_rule_severity circg_i_severity(const circg_board *board, const struct custom_rule *rule,
                                     circg_checks check);

/* conditions.c */

enum truth { NEVER, MAYBE, ALWAYS };

void circg_i_compile_rule(struct arena *arena, const circg_board *board, const char *condition,
                          struct compiled_rule *out);

/* Whether the rule's condition holds for the two, in either order. */
enum truth circg_i_condition_holds(const struct design_rules *rules, uint32_t rule,
                                   const struct subject *one, const struct subject *other,
                                   const struct surroundings *around);

/* Equal for two subjects of one net class if no condition of a constraint tells them apart, in any
 * place. */
uint64_t circg_i_signature(const struct design_rules *rules, circg_constraint constraint,
                           const struct subject *subject);

/* Conditions can name the board's areas and its zones, which are numbered in that order. */
struct named_area {
    const char *name;
    const circg_shape *shape;
    layer_set layers;
};

static inline size_t circg_i_named_area_count(const circg_board *board)
{
    return board->areas.count + board->zones.count;
}

struct named_area circg_i_named_area(const circg_board *board, size_t number);

#endif
