/* The rules and the defaults, worked out for each part of one board. The legality checker and every
 * placer read the same constraints. */
#ifndef CIRCG_CONSTRAINTS_CONSTRAINTS_H
#define CIRCG_CONSTRAINTS_CONSTRAINTS_H

#include <circgraph/edge_parts.h>

#include "board/placement.h"
#include "constraints/design_rules.h"
#include "core/names.h"
#include "rules/rules.h"

/* Whether a part belongs at an edge, and with which side outward. */
struct mouth {
    circg_edge_part_kind kind;
    const char *reason; /* A literal. */
    bool known;         /* If not, `quarter` is a long side. */
    bool is_guess;      /* It is known by custom alone. */
    bool is_two_faced;  /* The opposite side would do as well. */
    int quarter;       /* It faces +x turned by this many quarter turns, in the part's own frame. */
    unsigned edges;    /* Of enum board_edge. */
    bool required;     /* A rule says so, and a miss is then a violation. */
    int64_t overhang;  /* How far the body may pass the outline on the mouth's side. */
    int64_t plug_room; /* How far beyond the mouth no other body may lie, on the part's side. */
    bool side_entry;   /* It is used from the side, whether or not the mouth is known. */
    struct box antenna; /* Of an antenna, which has its `plug_room` all around and on both sides. */
};

struct part_constraints {
    int32_t hold; /* Why it stays where it is; 0 if it may move. */
    circg_sides sides;
    const double *angles; /* Those allowed; never empty. */
    size_t angle_count;
    bool angles_stated;    /* By a rule, and so a miss is a violation. */
    uint32_t region;       /* Its body must lie inside this one, or CIRCG_NONE. */
    int64_t spacing;       /* Least distance from its body to any other. */
    int64_t courtyard_gap; /* What a placer keeps around it for the board's custom rules. */
    struct mouth mouth;
    bool hot;
    bool noisy;
    bool is_template;          /* It is held, and its copies are to be laid out as it is. */
    bool must_be_in_region;    /* Although it is held: its rule names no part that may move. */
    bool must_be_on_edge;      /* The same. */
    bool outside;              /* It does not lie on the board yet. */
    int64_t height;            /* A rule's, else the board's; 0 if unknown. */
    const bool *may_lie_under; /* For each part, or NULL: it need not keep clear of this body. */

    /* How it lies in the input. */
    bool is_laid_out; /* On the board with its pads, and in no heap. */
    bool overhangs;   /* Its body passes the edge on purpose. */
    uint32_t stack;   /* Free parts that overlap on purpose move as one, and have here the
                         member with most pads. For all others it is CIRCG_NONE. */

    /* What `at` rules ask of a part that may move; a held part has none of these. */
    bool has_stated_pose; /* It is to lie just there, on or off the grid. */
    circg_pose stated_pose;
    uint32_t follows;         /* A part that may move and follows no other, or CIRCG_NONE. */
    circg_pose relative_pose; /* It is to lie at circg_i_compose(that part's pose, this). */
    bool has_along;           /* Then `mouth.edges` is one edge. */
    int64_t along; /* Its pose's y on the left or right edge, and else its x, on the board. */
};

struct region {
    const char *name;
    circg_shape shape;
    circg_sides sides;
    int64_t height_limit; /* No taller part may reach into it; 0 for none. */
};

/* One end of a stated nearness: the middles of a pin's pads, or of all the part's pads. */
struct anchor {
    uint32_t part;
    uint32_t pin;              /* Or CIRCG_NONE for the whole part. */
    const circg_point *points; /* In the part's own frame; at least one. */
    size_t point_count;
};

/* A hard rule: the nearest points of the two ends are at most `distance` apart. */
struct nearness {
    struct anchor ends[2];
    int64_t distance;
};

/* A `row` or a `grid`. The parts' positions (pose.at) form the lattice. In a grid, columns run
 * toward +x and rows toward +y. A row with a direction runs toward +x or +y, and one without may
 * run any of the four ways. No part is in two arrays, but some may be held. */
struct stated_array {
    const uint32_t *parts; /* In slot order, row by row. */
    size_t count;
    uint32_t columns; /* 0: the placer chooses; `count` for a row. */
    bool is_row;
    bool serpentine; /* Every second row runs backward. */
    bool has_origin;
    bool has_angle;
    bool moves_cells; /* Each part takes its cell along. */
    int64_t pitch_x;  /* 0: the placer chooses. A row has this one, whichever way it runs. */
    int64_t pitch_y;
    int direction;      /* Of a row: an enum row_direction. */
    double angle;       /* Of the parts. */
    circg_point origin; /* The position of the first part. */
};

/* An `away` rule: each of the first parts keeps `distance` from each other of the second, between
 * their bodies as seen from above, whatever their sides. */
struct separation {
    const uint32_t *parts[2];
    size_t counts[2];
    int64_t distance;
};

/* An `at` rule for one part, as it was stated, whether or not the part may move. */
struct stated_position {
    uint32_t part;
    uint32_t from;   /* The part in whose frame `pose` is, or CIRCG_NONE for the board's. */
    circg_pose pose; /* On an edge, only the coordinate along it counts. */
    unsigned edge;   /* An enum board_edge, or 0. */
};

/* A track or via of the board that ends on a pad of a part. */
struct contact {
    uint32_t part;
    uint32_t copper;
};

enum { MOST_GAP_CLASSES = 1024 };

struct constraints {
    struct arena arena;
    const struct circg_board *board; /* Read bodies here: rules may have replaced some. */
    struct circg_board *own_board;   /* Then `board` is this copy; else NULL. */
    struct part_constraints *parts;
    VECTOR(struct region) regions;
    double *net_weights;
    int64_t grid;
    bool has_selection;    /* There is an `only` rule. */
    bool is_mostly_routed; /* Tracks end on most parts that are on the board and connected. */
    bool crowds_plugs;     /* As granted. */
    bool can_spare_back;   /* Unless it is granted, some parts keep to the front. */
    uint32_t hollow_count; /* How many parts a concession could open. */
    enum opening opening;
    bool unroute;         /* Routed parts are free, and `copper_removed` says which tracks go. */
    bool *copper_removed; /* For each piece of the board's own copper: it blocks nothing. */
    VECTOR(struct contact) contacts; /* By rising part. */

    struct design_rules design_rules;
    uint32_t *isolation_class_of_net; /* See circg_i_isolation_gap(). */
    int64_t *isolation_gaps;
    uint32_t isolation_class_count;

    /* For placers: copper of different parts and nets is legal, wherever it lies, if it keeps
     * pad_gaps[a * gap_class_count + b] and what its pads ask for themselves. There a and b are gap
     * classes; a net's is that of its plain pads, and a plain pad with no net has class 0. */
    struct names gap_class_keys;
    uint32_t *gap_class_of_net;
    int64_t *pad_gaps;
    uint32_t gap_class_count;
    bool isolates;         /* There is an `isolate` rule. */
    bool keeps_nets_apart; /* A rule isolates some, or a class asks for more than the default. */

    VECTOR(struct nearness) nearness;
    VECTOR(struct stated_array) arrays;
    VECTOR(struct separation) separations;
    VECTOR(struct stated_position) positions;
    struct rule_settings settings;
    struct rule_scope scope; /* What selectors know of the board. Copy it, and give it an arena. */
    struct circg_roles *roles; /* Found with the same rules. */
};

/* `rules` may be NULL, and need not outlive the result; `board` must. The members of a group are
 * either all held or all free, and if free must move as one rigid body.
 * Errors: CIRCG_ERR_INPUT for a rule that makes no sense on this board, CIRCG_ERR_INFEASIBLE for
 * rules that contradict each other. */
circg_status circg_i_constraints_new(circg_context *ctx, const struct circg_board *board,
                                     const circg_rules *rules, struct constraints **out);

/* What a placer may be granted when the parts do not fit. */
struct concessions {
    const bool *stays; /* For each part, or NULL: it is held, unless a rule concerns it. */
    enum opening opening;
    bool uses_back;    /* Where the sides are `auto`. Checking always grants this. */
    bool refines;      /* A capacitor that may move still serves the pin that it lies at. */
    bool crowds_plugs; /* Parts may lie before a mouth that no rule gives. */
};

/* For a placer. Their board is a sorted copy, so that the order of the file does not count. */
circg_status circg_i_conceding_constraints_new(circg_context *ctx, const struct circg_board *board,
                                               const circg_rules *rules,
                                               struct concessions concessions,
                                               struct constraints **out);

/* The same for an earlier state of a board, which may lack parts that the rules name. */
circg_status circg_i_baseline_constraints_new(circg_context *ctx, const struct circg_board *board,
                                              const circg_rules *rules, struct constraints **out);
/* Only the roles and the mouths, by the `connector` rules alone. */
circg_status circg_i_mouths_new(circg_context *ctx, const struct circg_board *board,
                                const circg_rules *rules, struct constraints **out);
void circg_i_constraints_free(struct constraints *constraints);

/* Whether the two parts are in one group or one stack, which no placer can part. */
static inline bool circg_i_move_as_one(const struct constraints *constraints, uint32_t one,
                                       uint32_t other)
{
    uint32_t group = constraints->board->parts[one].group;
    uint32_t stack = constraints->parts[one].stack;
    return (group != CIRCG_NONE && constraints->board->parts[other].group == group) ||
           (stack != CIRCG_NONE && constraints->parts[other].stack == stack);
}

/* As circg_roles_find(), but selectors can also name the board's groups and net classes. */
circg_status circg_i_find_board_roles(circg_context *ctx, const struct circg_board *board,
                                      const circg_rules *rules, struct circg_roles **out);

/* A stated position is kept to this many nanometers, since files and people round it. */
enum { POSITION_TOLERANCE = 10000 };

/* A rule that some poses break. */
struct breach {
    const char *kind; /* That of the finding. */
    uint32_t part;
    uint32_t other;  /* Or CIRCG_NONE. */
    bool binds_held; /* The rule means just these parts, so their holds are no excuse. */
};

struct pose_check {
    const struct constraints *constraints;
    const circg_pose *poses; /* One for each part. */
    struct arena *scratch;   /* A failure is left here. */
    void (*tell)(void *listener, const struct breach *breach, const char *message);
    void *listener;
};

/* Checks the rules that poses alone decide: angles, near, away, row, grid and at. */
void circg_i_check_stated_poses(const struct pose_check *check);

/* The default of quarter turns guides placers; only stated angles bind everybody. */
bool circg_i_allows_angle(const struct part_constraints *part, double angle);

/* The column (x) and row (y) of an array's part `index`. */
circg_point circg_i_array_slot(const struct stated_array *array, uint32_t columns, size_t index);

/* Finishes a placement whose poses are set: records the holds, adds the edits that unroute, and
 * lists as misses the stranded tracks, the unknown mouths and the unknown heights. */
circg_status circg_i_constraints_settle(circg_context *ctx, const struct constraints *constraints,
                                        struct circg_placement *placement);

/* What `isolate` rules ask between pads of two nets, either of which may be CIRCG_NONE. */
int64_t circg_i_isolation_gap(const struct constraints *constraints, uint32_t one, uint32_t other);

/* The gap class of one of the board's pads or pieces of copper. */
uint32_t circg_i_gap_class(const struct constraints *constraints, const struct subject *subject);

/* Whether a custom rule disallows the part, or a pad of it, on that side. It is taken to be in one
 * of the named areas, or for CIRCG_NONE in none. */
bool circg_i_is_disallowed(const struct constraints *constraints, uint32_t part, circg_side side,
                           uint32_t area);

/* The room in front of a part's mouth, in its own frame; empty if the mouth is not known. */
/* The room in front of a part's mouth or around its antenna, in its own frame; empty if the mouth
 * is not known. */
struct box circg_i_plug_room(const struct part *part, const struct mouth *mouth);

/* The sides, in the part's own frame, on which that room is to be empty. */
static inline circg_sides circg_i_plug_sides(const struct mouth *mouth)
{
    return mouth->kind == CIRCG_EDGE_PART_ANTENNA ? CIRCG_ON_BOTH : CIRCG_ON_FRONT;
}

/* The hull of what has to be on the board of a body that may overhang; else no points. */
circg_shape circg_i_without_overhang(struct arena *arena, const struct part *part, circg_side side,
                                     const struct mouth *mouth);

/* How far apart the two ends are, with their parts at these poses. */
int64_t circg_i_nearness_distance(const struct nearness *nearness, circg_pose first,
                                  circg_pose second);

#endif
