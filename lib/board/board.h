/* A board as the library's own modules read it. Part i is element i of the circuit. */
#ifndef CIRCG_BOARD_BOARD_H
#define CIRCG_BOARD_BOARD_H

#include <circgraph/geometry.h>

#include "circuit/circuit.h"

/* A part's shapes and sides are in its own frame; see circgraph/geometry.h. */
struct pad {
    uint32_t pin; /* Or CIRCG_NONE. Several pads may share a pin. */
    uint32_t net; /* Or CIRCG_NONE. */
    const char *name;
    circg_point at;
    circg_shape shape; /* Its copper and its hole together. */
    circg_shape hole;  /* No points if it has none. */
    circg_sides sides; /* Both if it has a hole; none if it has neither copper nor hole. */
    int64_t clearance; /* Its own, if it asks for more than its net class; else 0. */
};

struct keepout {
    circg_shape shape;
    circg_sides sides;
    bool forbids_bodies;
    bool forbids_pads;
};

/* A track, a via or drawn copper. */
struct copper {
    int32_t kind;
    circg_shape shape;
    circg_sides sides; /* None for a track on an inner layer, which only holes can hit. */
    uint32_t net;
    uint32_t group;
};

/* A reference or other text of a part, on the silkscreen. */
struct text {
    bool is_reference;
    circg_pose pose; /* Of its middle. */
    int64_t width;
    int64_t height;
};

struct part {
    circg_pose pose;
    uint32_t flags;
    uint32_t group;        /* Its outermost group, or CIRCG_NONE. */
    int64_t height;        /* 0 if unknown. */
    circg_shape bodies[2]; /* On its own side and on the other; no points where it has none. */
    VECTOR(struct pad) pads;
    VECTOR(struct keepout) keepouts;
    VECTOR(struct copper) copper;
    VECTOR(struct text) texts;
};

struct group {
    const char *name;
    bool locked;
};

/* A named area that rules can bind parts to, such as one of KiCad's placement rule areas. */
struct area {
    const char *name;
    const char *members; /* A selector of the parts that the file binds to it, or "". */
    circg_shape shape;
    circg_sides sides;
};

struct net_class {
    const char *name;
    int64_t clearance;
    int64_t track_width;
    int64_t via_diameter;
};

struct circg_board {
    struct arena arena;
    atomic_size_t holders;
    circg_circuit *circuit;
    struct part *parts;
    circg_shape outline;         /* No points if it is missing or open. */
    const char *outline_problem; /* Then: where and why, for an error message. Else NULL. */
    uint32_t copper_layers;
    int64_t edge_clearance; /* From copper to the outline. */
    int64_t hole_clearance; /* From a hole to other copper. */
    int64_t hole_to_hole;
    VECTOR(struct net_class) net_classes; /* The first is the default. */
    uint32_t *class_of_net;
    VECTOR(struct keepout) keepouts;
    VECTOR(struct copper) copper;
    VECTOR(struct group) groups;
    VECTOR(struct area) areas;
};

#endif
