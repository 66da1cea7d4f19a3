/* A board as the placers see it: flat arrays that never change, so that threads can share them.
 *
 * What moves is a unit: one part, or a rigid set. Its shapes are covered by tiles, upright
 * rectangles that err on the safe side. So if no tiles clash, the legality checker agrees. */
#ifndef CIRCG_PLACE_PROBLEM_PROBLEM_H
#define CIRCG_PLACE_PROBLEM_PROBLEM_H

#include "constraints/constraints.h"
#include "geometry/shape.h"
#include "hierarchy/hierarchy.h"
#include "place/driver/tuning.h"
#include "place/problem/interface.h"
#include "place/problem/static_index.h"

/* What a tile is, or avoids. Those with sides have the back in the next bit. */
enum tile_layer {
    LAYER_SOLID = 1,         /* A body, or a pad with half of its gap. */
    LAYER_PAD = 1 << 2,      /* Copper, which keeps clear of tracks. */
    LAYER_HOLE = 1 << 4,     /* It passes the inner layers too. */
    LAYER_ON_BOARD = 1 << 5, /* It must lie inside the outline. */
    LAYER_CANOPY = 1 << 6    /* The first of CANOPY_LAYER_COUNT; see canopies.h. */
};

/* The higher bits stand for the classes of nets that keep a wide gap from some other class. */
enum { CANOPY_LAYER_COUNT = 3, FIRST_CLASS_LAYER = 12, CLASS_LAYER_COUNT = 20 };

/* Two tiles clash if they overlap, one is what the other avoids, and they are not of one net. */
struct tile {
    struct rect rect;
    uint32_t is;
    uint32_t avoids;
    uint32_t net;
};

typedef VECTOR(struct tile) tile_vector;

struct span {
    uint32_t first;
    uint32_t count;
};

/* A unit at one angle on one side, relative to its spot. */
struct orientation {
    struct rect body;   /* Around its solids. */
    struct rect bounds; /* Around all its tiles. */
    struct rect pads;   /* Around the pads of its first part. */
    struct span tiles;
    uint32_t paired_count; /* Only so many of the tiles can clash with another unit's. */
    uint32_t first_offset; /* Its terminals' places, in the order of the unit's terminals. */
    int32_t center_x;      /* The middle of its pads, by which it lines up with others. */
    int32_t center_y;
    uint8_t axis;        /* Equal for like units that are parallel and on one side. */
    uint8_t sides;       /* Where it has a body. */
    uint8_t solid_sides; /* Where it has paired tiles. */
    uint8_t room_sides;  /* Where it wants room: as `sides`, unless others may well be inside it. */
    bool is_complex;     /* Its paired tiles reach beyond its body, or are not all solids. */
    uint8_t mouth;       /* The way that its mouth faces, in quarter turns from +x; or NO_MOUTH. */
    bool built;          /* If not, the other members mean nothing. */
    bool allowed;
};

enum { NO_MOUTH = 4 };

struct offset {
    float x;
    float y;
    circg_sides sides;
};

/* Like units line up with each other. Other kinds are packages. */
enum { KIND_NONE = 0, KIND_TWO_PADS = 1, KIND_CHIP = 2, FIRST_PACKAGE_KIND = 3 };

/* How the parts of a unit may turn together. Only the first may also change sides. */
enum turning { TURNS_FREELY, TURNS_BY_QUARTERS, TURNS_NOT };

/* The coordinate that a place along an edge fixes. */
enum line { LINE_NONE, LINE_AT_X, LINE_AT_Y };

struct unit {
    uint32_t part; /* Its first part, whose frame is the unit's. */
    struct span orientations;
    uint32_t first_tilt;
    struct spot home; /* Where the board has it, unless a rule puts it elsewhere. */
    enum turning turning;
    enum line line;
    int32_t along;     /* That coordinate. */
    int32_t aloofness; /* Half of the longest distance that `away` rules ask of it; or 0. */
    uint32_t start;    /* That orientation, on the side where it is expected to end. */
    float back_cost;   /* As a share of the weight of `sides`. */
    struct span fences;
    struct span stakes;
    int32_t standoff;       /* How far other domains should be, if it is in any but the largest. */
    struct span wired_pads; /* Only if the board has dead ends. */
    uint32_t pour;          /* That it belongs over, or CIRCG_NONE. */
    struct rect range;      /* Around its board, and its region if it has one. */
    uint32_t island;        /* Its board, if the file has several; or CIRCG_NONE. */
    float area; /* Of its solids on the side where they take most, in square millimeters. */
    uint32_t pad_count;
    uint32_t barrier_ends; /* So many of its first terminals only mark barriers. */
    uint32_t kind;
    uint32_t package;
    uint32_t neighborhood;
    uint32_t cell;
    uint32_t block;
    int32_t label_length; /* Of the reference that it needs room for; 0 if none. */
    int32_t label_height;
    uint32_t host;  /* The unit at whose pins it belongs, or CIRCG_NONE. */
    int32_t escape; /* The room that tracks need to leave its pads. */
    int32_t threat; /* How far others should keep away. */
    struct handling handling;
    bool is_center; /* Of its neighborhood. */
    bool is_polarized;
    bool hot;
    bool held; /* Also if a rule gives its pose. */

    /* If it is one of several copies; else CIRCG_NONE. */
    uint32_t place;
    uint32_t instance;
    bool reversed;  /* It lies end for end to its like in the first instance. */
    uint32_t array; /* Equal for small repeats, which belong side by side; or CIRCG_NONE. */
};

/* What a net is to the tracks that would cross it. */
enum traffic {
    TRAFFIC_PLANE, /* Nothing: a plane carries it. */
    TRAFFIC_RAIL,  /* It needs tracks, but has many ways to go. */
    TRAFFIC_SIGNAL,
    TRAFFIC_BARRIER /* It is no net of the circuit, but a row of pads that tracks cannot pass. */
};

/* Nets join terminals. So do links, which have terminals of their own. */
struct net {
    struct span terminals;
    uint32_t origin; /* The circuit's net. */
    float weight;    /* Of its length. */
    enum traffic traffic;
    bool respanned; /* Its tree is found anew for each move, not just now and then. */
};

enum { MOST_RESPANNED = 24 };

enum link_kind {
    LINK_DECOUPLING, /* From a capacitor to its supply pin. */
    LINK_SWITCHER,   /* From a part of a switching loop to its pin. */
    LINK_CRYSTAL,    /* From a crystal or its load capacitor to the oscillator's pin. */
    LINK_QUIET,      /* From those to a switcher's inductor, which should be far. */
    LINK_PATH,       /* From a stage to the next, which should be farther from the source. */
    LINK_LEG,        /* Another leg of a power stage's loop, or of a gate's. */
    LINK_PROTECTION, /* From a guard to its connector's pin. */
    LINK_TAP,        /* From a net tie or a sense resistor to its shunt. */
    LINK_POWER,      /* Between two parts of a power path. */
    LINK_TWINS,      /* Each end is both pads of one series part of a pair. */
    LINK_STRETCH,    /* Each end is both lines of a pair, at one stop. */
    LINK_STATED      /* A hard rule of nearness. */
};

struct link {
    enum link_kind kind;
    struct span ends[2]; /* Terminals; the nearest two count. */
    uint32_t parts[2];
    float limit;
    float weight;
    float source_x; /* For LINK_PATH. */
    float source_y;
    bool same_side; /* Its ends should be on one side. */
};

/* The pads that a part has in one galvanic domain. */
struct stake {
    struct rect rect; /* In its unit's frame. */
    uint32_t unit;
    uint32_t domain;
    int32_t most_margin; /* Of an isolator: half of the gap between its sides. */
};

/* Where a ground is poured, as a map of points over the problem's area. */
struct pour {
    uint32_t net;
    float area; /* In square millimeters. */
    int32_t step;
    int32_t columns;
    int32_t rows;
    float *distances; /* From each point to the pour, in millimeters. */
};

/* The same place in each instance of a class. */
struct place {
    uint32_t family;
    float firmness; /* What it costs, as a share of the weight, if a unit leaves the pattern. */
    bool dictated;  /* The user laid it out, in one instance that is held. */
    struct spot dictate; /* Then: where, in the frame of its instance. */
};

struct instance {
    uint32_t family;
    uint32_t rank;     /* Its slot in the natural order, row by row; CIRCG_NONE if it needs none. */
    bool mirrored;     /* It is on the other side than the first. */
    bool anchored;     /* Its held parts, such as a connector, lie as those of its siblings do. */
    struct spot frame; /* Then: the frame that they give it. */
};

/* Instances that get one pattern. */
struct family {
    struct span instances;
    struct span places;
    uint32_t example;    /* The instance that the user laid out, or CIRCG_NONE. */
    uint32_t slot_count; /* Of the lattice that its frames belong on; 0 for none. */
    uint32_t columns;    /* Of a matrix, which shows a picture; else 0. */
    float prominence;    /* What a unit costs, as a share of the weight, if it leaves its slot. */
    bool
        is_anchored; /* Held parts give frames, so it takes a lattice only if those have no room. */
    bool is_ordered;
    bool is_chain;
};

/* The room that one side of the board has to give. */
struct spacing {
    float roominess;   /* From 0 on a side that is nearly full to 1 on one that is half empty. */
    float label_share; /* The same, counting the references too. */
    int32_t cell_gap;
    int32_t block_gap;
};

/* Rectangles that parts would rather keep off. */
struct soft_obstacles {
    tile_vector tiles;
    struct static_index index;
};

struct array_member {
    uint32_t unit;
    bool reversed; /* It has its pins the other way round than the first. */
};

/* A part that an `away` rule names. */
struct party {
    uint32_t set;          /* Twice the separation's number, and one more for its second set. */
    uint32_t first_extent; /* It has one for each orientation of its unit. */
};

/* One of several boards in a file. */
struct island {
    circg_shape border; /* Without its cut-outs. */
    struct box box;
    uint32_t parent; /* The island in whose cut-out it lies, or CIRCG_NONE. */
};

enum { FREE_CELLS = 64 };

/* Parts with this many pads keep a gap between them, for their tracks and for rework. */
enum { LEAST_CHIP_PADS = 8 };

/* What is known of the circuit's structure. */
struct structure {
    circg_neighborhoods *neighborhoods;
    circg_groups *groups;
    circg_hierarchy *hierarchy;
};

/* What a problem takes into account. */
struct problem_features {
    bool neighborhoods;
    bool typing;
    bool copies;  /* Instances get one pattern. */
    bool refines; /* Stated arrays that hold already keep their shapes. */
};

/* Where earlier candidates have the units. */
struct shunned {
    const struct spot *middles; /* `count` for each unit. */
    const float *shares;        /* Each unit's area, by that of the average one. */
    uint32_t count;
    float reach; /* In ticks. */
};

struct problem {
    struct arena arena;
    const struct constraints *constraints;
    const circg_neighborhoods *neighborhoods;
    const circg_groups *groups;
    const circg_hierarchy *hierarchy;
    struct problem_features features;
    circg_point origin;
    struct rect area; /* Around the outline. */
    int32_t grid;
    bool chooses_sides;
    bool has_threats;
    bool has_labels;
    bool has_like_connectors;
    bool has_tilted_copies; /* Of a template; they are in no family. */
    bool has_stated_links;  /* There is a `near` or an `away` rule. */
    bool is_two_sided;      /* Some unit is, or may be, on the back. */
    double free_area[2];    /* On each side, in square millimeters: what the obstacles leave. */
    uint64_t
        free_cells[FREE_CELLS]; /* A bit for each cell of the area that is free on some side. */
    double needed_area[2];      /* By the movable units, on the sides that they start on. */

    VECTOR(struct unit) units;
    index_vector movable; /* The units that are not held. */
    uint32_t *unit_of_part;
    uint32_t *part_of_group; /* The one that its copper goes with; CIRCG_NONE if it stays. */
    circg_pose *home_poses;  /* Of each part, while its unit is at home. */
    struct buckets unit_parts;
    circg_pose *relative_poses; /* Of each part, in its unit's frame. */
    VECTOR(struct orientation) orientations;
    VECTOR(double) tilts;
    tile_vector tiles;
    VECTOR(struct offset) offsets;

    VECTOR(struct island) islands;  /* None if the outline is one piece. */
    struct outer_edge *outer_edges; /* One for each island, and then that of the whole outline. */
    tile_vector obstacles;          /* All that never moves, the held units included. */
    struct static_index obstacle_index;
    VECTOR(struct span) fences; /* Tiles that only some units avoid, such as a region's outside. */

    struct soft_obstacles outside;
    struct soft_obstacles markings;
    struct soft_obstacles dead_ends; /* Where no track may go... */
    tile_vector wired_pads;          /* ...and, in their units' frames, the pads that need one. */
    struct spacing spacing[2];
    struct shunned shunned;

    VECTOR(struct net) nets;
    uint32_t wired_count; /* The terminals of nets come first. */
    index_vector terminal_units;
    index_vector terminal_owners; /* The net, or the link. */
    point_vector terminal_points; /* In the unit's frame, in nanometers. */
    index_vector terminal_sides;
    struct buckets unit_terminals;
    VECTOR(struct link) links;
    VECTOR(struct span) closed_loops; /* The links around each stage's smallest capacitor. */
    VECTOR(struct stake) stakes;
    VECTOR(struct pour) pours;

    bool *is_distanced; /* For each part: a `near` or an `away` rule names it. */
    VECTOR(struct party) parties;
    rect_vector party_extents;
    struct buckets unit_parties;

    struct buckets cell_units; /* The movable ones. */
    index_vector strays;       /* The parts of tilted copies that cannot follow their template. */
    VECTOR(struct family) families;
    VECTOR(struct instance) instances;
    VECTOR(struct place) places;
    struct buckets place_units;
    struct buckets instance_units;
    VECTOR(struct span) arrays; /* The members of each, in the order of their pins. */
    VECTOR(struct array_member) array_members;
};

/* It borrows the rest. Errors: CIRCG_ERR_INPUT for a grid that it cannot keep. */
circg_status circg_i_problem_new(circg_context *ctx, const struct constraints *constraints,
                                 const struct structure *structure,
                                 struct problem_features features, struct problem **out);
void circg_i_problem_free(struct problem *problem);

/* Closes an arena, and leaves its failure in one that lives on. */
static inline void circg_i_close_scratch(struct arena *scratch, struct arena *heir)
{
    if (!heir->failure)
        heir->failure = scratch->failure;
    circg_i_arena_close(scratch);
}

/* How much of the search's work a unit is due. Copies share theirs, and a matrix needs little. */
static inline double circg_i_load_of(const struct problem *problem, uint32_t unit)
{
    uint32_t place = problem->units.at[unit].place;
    if (place == CIRCG_NONE)
        return 1;
    return TUNED(copy_load) *
           fmin(1, 24.0 / circg_i_bucket_size(&problem->place_units, place) + 0.1);
}

static inline bool circg_i_needs_tracks(const struct net *net)
{
    return net->traffic == TRAFFIC_RAIL || net->traffic == TRAFFIC_SIGNAL;
}

static inline const struct orientation *circg_i_orientation(const struct problem *problem,
                                                            uint32_t unit, uint32_t orientation)
{
    return &problem->orientations.at[problem->units.at[unit].orientations.first + orientation];
}

static inline bool circg_i_allows(const struct problem *problem, uint32_t unit,
                                  uint32_t orientation)
{
    return orientation < problem->units.at[unit].orientations.count &&
           circg_i_orientation(problem, unit, orientation)->allowed;
}

static inline struct rect circg_i_body_at(const struct problem *problem, uint32_t unit,
                                          struct spot spot)
{
    return circg_i_rect_moved(circg_i_orientation(problem, unit, spot.orientation)->body, spot.x,
                              spot.y);
}

static inline int32_t circg_i_snap(const struct problem *problem, float ticks)
{
    float steps = ticks / (float)problem->grid;
    return (int32_t)(steps < 0 ? steps - 0.5F : steps + 0.5F) * problem->grid;
}

static inline int32_t circg_i_snap_up(const struct problem *problem, int32_t ticks)
{
    int32_t snapped = circg_i_snap(problem, (float)ticks);
    return snapped < ticks ? snapped + problem->grid : snapped;
}

/* The nearest spot that keeps the unit's place along its edge, if it has one. */
static inline struct spot circg_i_on_its_line(const struct unit *unit, struct spot spot)
{
    if (unit->line != LINE_NONE)
        *(unit->line == LINE_AT_X ? &spot.x : &spot.y) = unit->along;
    return spot;
}

/* The spot on the grid that brings the middle of the unit's body nearest to a point. */
static inline struct spot circg_i_spot_around(const struct problem *problem, uint32_t unit,
                                              uint32_t orientation, float x, float y)
{
    struct rect body = circg_i_orientation(problem, unit, orientation)->body;
    return (struct spot){circg_i_snap(problem, x - (float)circg_i_middle_x(body)),
                         circg_i_snap(problem, y - (float)circg_i_middle_y(body)), orientation};
}

/* Around a rectangle of the unit's frame, with the unit at a spot. */
struct rect circg_i_rect_at(const struct problem *problem, uint32_t unit, struct rect rect,
                            struct spot spot);

/* How far a stake keeps from the border between two domains. */
int32_t circg_i_stake_margin(const struct problem *problem, const struct stake *stake, uint32_t one,
                             uint32_t other);

/* For circg_i_sort(), with the problem as its data: the natural order of the references. */
bool circg_i_unit_is_named_first(const void *data, uint32_t one, uint32_t other);

/* Roughly, whether some side of the board has room at a point. */
bool circg_i_is_free(const struct problem *problem, float x, float y);

/* The island on which a part at a pose has its first pad, or CIRCG_NONE. */
uint32_t circg_i_island_under(const struct problem *problem, uint32_t index,
                              const circg_pose *pose);

/* The pose of a part whose unit is at a spot. At home it is exactly its home pose. */
circg_pose circg_i_pose_at(const struct problem *problem, uint32_t part, struct spot spot);

/* The spot, not snapped, of the unit of a part at a pose. False if it has no such orientation. */
bool circg_i_spot_at(const struct problem *problem, uint32_t part, const circg_pose *pose,
                     struct spot *out);

#endif
