/* What the files of the detailed router share. docs/architecture.md tells how it works.
 *
 * A lattice only steers the search. What is clean is decided by the checker, on exact geometry. A
 * failure is left in the router's arena, after which every step returns early. */
#ifndef CIRCG_ROUTE_DETAIL_ROUTER_H
#define CIRCG_ROUTE_DETAIL_ROUTER_H

#include "check/connections.h"
#include "core/options.h"
#include "geometry/plane.h"
#include "route/detail/frontier.h"

enum {
    MOST_ROUTED_LAYERS = 32,
    HEADINGS = 8, /* Clockwise from +x; the odd ones are diagonal. */
    NO_HEADING = HEADINGS,
    STEP_COST = 16, /* Of one straight step. All costs of a search are in this unit. */
    DIAGONAL_COST = 23,
    NECK_COST = 2,           /* What a narrow step costs more, in free steps. */
    LONELY_COST = 3,         /* The same for a step of a pair that is not beside its partner. */
    VIA_TO_OWN_PAD = 100000, /* Solder would run down a via that touches its pad. */
    ANY_NET = UINT16_MAX
};

static const int8_t heading_x[HEADINGS] = {1, 1, 0, -1, -1, -1, 0, 1};
static const int8_t heading_y[HEADINGS] = {0, 1, 1, 1, 0, -1, -1, -1};

/* Lengths are in nanometers of track. */
struct tuning {
    int64_t via_cost;
    int64_t stitch_cost;
    int64_t corner_cost;
    int64_t copy_worth;  /* What a wire that is the same in each channel may cost more. */
    int64_t neck_reach;  /* How far from its pads a track may be narrow. */
    int64_t window;      /* How far a first search may stray from its ends' box. */
    double greed;        /* The weight of the distance that is left. */
    double first_price;  /* Of a step through other tracks, in free steps. */
    double price_growth; /* For each round. */
    double highest_price;
    double history_cost;         /* What a conflict adds to each step near it, in free steps. */
    double history_share;        /* The same, as a share of the price. */
    double ending_history_share; /* For the last few conflicts, which need a push. */
    double jam_price;            /* From which a board with many conflicts counts as jammed. */
    double wrong_way_cost;       /* What a step across its layer's direction costs more. */
    double pour_cost;            /* Of a step on the layer whose pour is to stay whole. */
    double plane_cost;
    unsigned patience; /* Rounds with no gain, after which a stage ends. */
    unsigned refinements;
    uint64_t work; /* The nodes that searches may visit in a stage, for each short connection. */
};

/* What a track's or via's middle would meet at one point of the lattice. */
struct cell {
    uint16_t owner; /* 0, or the tag of the one net that may be here, or ANY_NET if none may. */
    uint8_t cuts;   /* A bit for each heading whose step would clip a corner. */
    uint8_t crowd;  /* How many strokes of wires are too near. */
};

/* A size of track or via, for all nets that have the same clearances. */
struct gauge {
    uint32_t net; /* One of them. */
    int64_t width;
    int64_t drill;      /* 0 for a track. */
    struct cell *cells; /* For each node; of a via, for each node of one layer. */
    int64_t *spacings;  /* For each gauge: the least distance between the middles. */
};

enum mark { MARK_TARGET = 1, MARK_NECK = 2, MARK_BESIDE_PARTNER = 4, MARK_OWN_HOLE = 8 };

struct node {
    uint32_t state; /* Of the search that is running; 0 if that has not come here. */
    uint16_t history;
    uint8_t marks;
};

/* Nodes are numbered by layer, row and column. Those of vias are one more layer. */
struct lattice {
    struct arena arena;
    struct raster raster;
    uint32_t area; /* The nodes of one layer. */
    struct node *nodes;
};

/* Two neighbors on different layers are the ends of a via. */
struct vertex {
    circg_point at;
    uint32_t layer;
    uint32_t gauge; /* Of what leads here from the vertex before. */
    uint32_t trace; /* That, in the artwork; or CIRCG_NONE. */
};

typedef VECTOR(struct vertex) vertex_vector;

enum end_kind { END_TERMINAL, END_WIRE, END_POUR };

struct end {
    enum end_kind kind;
    uint32_t index; /* Of the net's terminal, or of an earlier wire of the net. */
};

/* One connection. It goes when a wire that it ends on does, so nothing is ever left dangling. */
struct wire {
    struct vertex *vertices;
    uint32_t count;
    struct end ends[2];
    bool is_ripped;
    bool is_faulty; /* It is too near to something that cannot make way. */
    bool is_copied; /* Other copies of its channel have the same, so it is not improved. */
};

typedef VECTOR(struct wire) wire_vector;

/* A way from a net's copper onto the lattice: from `foot` over `knee` to the node. */
struct port {
    circg_point foot;
    circg_point knee;
    uint32_t node;
    uint32_t gauge;
    uint32_t cost;
    uint32_t heading; /* In which it arrives at the node. */
    struct end end;
};

typedef VECTOR(struct port) port_vector;

/* A pad, or other copper that the board came with. */
struct terminal {
    const struct piece *piece;
    circg_point at;
    uint32_t joined;   /* The net's first terminal that the board's own copper joins it to. */
    port_vector ports; /* In the lattice's arena. */
    bool has_ports;
    bool is_stuck;     /* On this lattice, nothing else of its net can be reached from it. */
    bool misses_pours; /* The same for the pours. */
};

/* Two terminals to join. */
struct link {
    uint32_t ends[2];
    bool is_critical; /* It is to be short, and on one layer. */
    bool is_stuck;
};

enum { FULL_WIDTH, NECK_WIDTH, FINEST_WIDTH, WIDTH_COUNT };

struct net {
    uint32_t number;
    uint16_t tag;
    uint32_t tracks[WIDTH_COUNT]; /* Gauges; some may be the same. */
    uint32_t via;
    struct net *partner; /* Of a differential pair; or NULL. */
    VECTOR(struct terminal) terminals;
    VECTOR(struct link) links;
    wire_vector wires;
    VECTOR(circg_point) escapes; /* Places that are kept for its vias. */
    struct fill fill;
    struct arena fill_arena;
    double *island_areas;
    index_vector contacts; /* Pairs of a terminal and an island that are joined. */
    bool has_zones;
    bool is_critical;
    bool is_suspect; /* It may have a conflict. */
    unsigned rip_ups;
};

/* What one search is asked. */
struct request {
    const struct net *net;
    struct box window; /* Columns and rows. */
    struct box goal;   /* Columns and rows. */
    layer_set goal_layers;
    uint32_t via_cost;
    uint32_t bound;           /* No dearer path is wanted. */
    const bool *goal_islands; /* For each island of the net's fill; or NULL. */
};

struct router {
    circg_context *ctx;
    struct arena *arena;
    const circg_board *board;
    const circg_rules *rules; /* Or NULL. */
    const struct constraints *constraints;
    struct artwork *artwork;
    struct search search;
    struct tuning tuning;
    struct tuning jam_tuning; /* It takes over if the board jams. */

    uint32_t layer_count;
    layer_set planes;
    layer_set open_layers; /* Those that may carry tracks now. */
    double layer_costs[MOST_ROUTED_LAYERS];
    VECTOR(struct gauge) gauges;
    int64_t pitch;           /* Of the commonest track. */
    VECTOR(struct net) nets; /* In the order of routing. */
    struct net **net_of;     /* For each of the circuit's nets; NULL if it is not routed. */
    size_t connection_count;
    double link_length; /* Of all nets' spanning trees. */
    struct lattice lattice;

    double price;   /* Of a step through other tracks, in free steps. */
    bool is_strict; /* Then there is no such step, and only clean wires are kept. */
    bool is_jammed;
    bool is_ending; /* Few conflicts are left. */
    uint64_t work;
    circg_status stop;

    /* Scratch. */
    port_vector sources;
    port_vector targets;
    struct frontier *frontier;
    index_vector marked;
    index_vector sets;
    vertex_vector path;
};

static inline bool circg_i_router_failed(const struct router *router)
{
    return router->arena->failure != CIRCG_OK || router->lattice.arena.failure != CIRCG_OK ||
           router->stop != CIRCG_OK;
}

static inline layer_set circg_i_bit_of(const struct router *router, uint32_t layer)
{
    return circg_i_layer_bit(layer, router->layer_count);
}

static inline uint32_t circg_i_cost_of_length(const struct router *router, double length)
{
    return (uint32_t)(length * STEP_COST / (double)router->lattice.raster.step);
}

/* As a length. A net with pours is to make way, since its vias will mostly stitch those. */
static inline double circg_i_via_cost(const struct router *router, const struct net *net)
{
    return (double)(net->has_zones ? router->tuning.stitch_cost : router->tuning.via_cost);
}

static inline uint32_t circg_i_node_at(const struct lattice *lattice, circg_point cell,
                                       uint32_t layer)
{
    return layer * lattice->area + (uint32_t)(cell.y * lattice->raster.columns + cell.x);
}

static inline circg_point circg_i_point_of_node(const struct lattice *lattice, uint32_t node)
{
    const int32_t place = (int32_t)(node % lattice->area);
    return circg_i_raster_point(&lattice->raster, place % lattice->raster.columns,
                                place / lattice->raster.columns);
}

static inline bool circg_i_admits(struct cell cell, const struct net *net)
{
    return cell.owner == 0 || cell.owner == net->tag;
}

static inline bool circg_i_is_same_point(circg_point one, circg_point other)
{
    return one.x == other.x && one.y == other.y;
}

static inline struct xy circg_i_unit_of_heading(uint32_t heading)
{
    const double scale = heading % 2 ? sqrt(0.5) : 1;
    return (struct xy){heading_x[heading % HEADINGS] * scale,
                       heading_y[heading % HEADINGS] * scale};
}

/* By how many eighths of a turn two headings differ: 0 to 4. */
static inline uint32_t circg_i_turn(uint32_t one, uint32_t other)
{
    const uint32_t turn = (one - other) % HEADINGS;
    return one == NO_HEADING || other == NO_HEADING ? 0 : turn > 4 ? HEADINGS - turn : turn;
}

/* nets.c: the nets that have something to connect, with their terminals, links and gauges.
 * `pattern` selects them by name. Errors: CIRCG_ERR_INPUT for rules that no track can meet. */
circg_status circg_i_gather_nets(struct router *router, const char *pattern);

/* `pattern` has globs with commas between them, or is NULL for all nets. */
bool circg_i_is_selected_net(const char *pattern, const char *name);

/* Lets the net try again what it has found impossible. */
void circg_i_forget_failures(struct net *net);

/* gauges.c */
circg_status circg_i_choose_gauges(struct router *router, struct net *net);
void circg_i_space_gauges(struct router *router);
struct trace circg_i_trace_of_gauge(const struct gauge *gauge, circg_point from, circg_point to,
                                    uint32_t layer);

/* lattice.c */

/* Replaces the lattice by one with this many steps to a pitch, and paints everything on it. False
 * if that would be no finer than the present one, or on failure. */
bool circg_i_lay_lattice(struct router *router, int steps_in_pitch);
bool circg_i_lay_raster(struct router *router, struct raster raster);

/* crowd.c */

/* Adds `change` to the crowd around the net's wires and escapes, or around the escapes alone. */
void circg_i_paint_net(struct router *router, const struct net *net, int change);
void circg_i_paint_escapes(struct router *router, const struct net *net, int change);
void circg_i_mark_near(struct router *router, const struct trace *trace, int64_t reach,
                       enum mark mark);
void circg_i_clear_marks(struct router *router);
void circg_i_forget_history(struct router *router);
void circg_i_add_history(struct router *router, const struct trace *trace, circg_point at,
                         double cost);

/* escapes.c: the first is for a router that has no lattice yet. */
void circg_i_reserve_escapes(struct router *router);
void circg_i_release_escapes(struct router *router);

/* ports.c: each adds to `out` the ports that are in the window. */
void circg_i_add_terminal_ports(struct router *router, struct net *net, uint32_t number,
                                struct box window, port_vector *out);
void circg_i_add_wire_ports(struct router *router, const struct net *net, uint32_t number,
                            struct box window, port_vector *out);
void circg_i_add_pour_ports(struct router *router, const struct net *net, const bool *islands,
                            struct box window, port_vector *out);

/* Whether a track should leave the terminal in this heading. */
bool circg_i_is_straight_exit(const struct terminal *terminal, uint32_t heading);

/* search.c: the cheapest path from `sources` to `targets`, into `path`. */
bool circg_i_find_path(struct router *router, const struct request *request, struct end ends[2]);

/* wires.c */

/* NO_HEADING for equal points, and else the nearest. */
uint32_t circg_i_heading_between(circg_point from, circg_point to);

/* The corner of the two strokes, one straight and one diagonal, that join two points. */
circg_point circg_i_knee_between(circg_point from, circg_point to, bool straight_first);

/* Appends a vertex, unless the last one can be moved there instead. */
void circg_i_extend_path(struct router *router, vertex_vector *path, struct vertex vertex);

/* What leads from one vertex to the next. */
struct trace circg_i_trace_between(const struct router *router, const struct net *net,
                                   const struct vertex *from, const struct vertex *to);
bool circg_i_is_clean(struct router *router, const struct trace *trace);

/* The lattice keeps vias out of the net's own pads, which the checker would allow. */
bool circg_i_clears_own_pads(const struct net *net, const struct trace *via);

/* Makes a wire of `path`. If the router is strict and that is not clean, gives false. */
bool circg_i_make_wire(struct router *router, struct net *net, const struct end ends[2]);
void circg_i_lay_wire(struct router *router, const struct net *net, struct wire *wire);
void circg_i_take_up_wire(struct router *router, struct wire *wire);

/* Takes up the wire and those that end on it. They can be laid again until the net is dropped. */
void circg_i_rip_wire(struct router *router, struct net *net, uint32_t wire);

/* A net's wires change only between these two calls, while they crowd nothing. */
void circg_i_lift_net(struct router *router, struct net *net);
void circg_i_drop_net(struct router *router, struct net *net);

/* These three are for a net that is not lifted. A backup is closed by forgetting it, or by putting
 * it in the place of the net's wires. */
void circg_i_rip_net(struct router *router, struct net *net);
wire_vector circg_i_copy_wires(struct router *router, const struct net *net);
void circg_i_close_backup(struct router *router, struct net *net, wire_vector backup,
                          bool restores);

/* Forgets the marks of the lifted net's ripped wires. */
void circg_i_remark_net(struct router *router, const struct net *net);

bool circg_i_has_branches(const struct net *net, uint32_t wire);

/* Marks where the lifted net may be narrow in the window, and where it has holes. */
void circg_i_mark_net(struct router *router, const struct net *net, struct box window);

/* What a path costs, or all wires of a net, as a length. */
double circg_i_net_cost(const struct router *router, const struct net *net);
double circg_i_path_cost(const struct router *router, const struct net *net,
                         const struct vertex *vertices, size_t count);

/* connect.c: each is for a lifted net, and gives how many connections it still lacks. */
size_t circg_i_count_open(struct router *router, const struct net *net);

size_t circg_i_count_all_open(struct router *router);

/* `budget` is the most that a new wire may cost, as a length; or INFINITY. */
size_t circg_i_connect_net(struct router *router, struct net *net, double budget);

/* The same for a net that is not lifted, with no budget. The new wires are tightened. */
size_t circg_i_complete_net(struct router *router, struct net *net);

/* pairs.c: each is for a net that has a partner. */

/* From the middle of one track to that of the other. */
int64_t circg_i_pair_pitch(const struct router *router, const struct net *net);
void circg_i_mark_partner(struct router *router, const struct net *net);

/* How much of the track that leads to the vertex is not beside the partner, at the pair's pitch. */
double circg_i_lonely_length(const struct router *router, const struct net *net,
                             const struct vertex *to);

/* Routes both nets anew among clean wires, this one first, and keeps that if it is better. */
void circg_i_reroute_pair(struct router *router, struct net *leader);

/* copies.c: for clean wires. */
void circg_i_copy_channels(struct router *router);

/* negotiate.c: routes all nets, and leaves only clean wires. */
void circg_i_negotiate(struct router *router);

/* Its last stage alone, for a router that has most of its wires from an earlier one. */
void circg_i_negotiate_rest(struct router *router);

/* Lets the few connections that are still open push others aside. False if it did not try. */
bool circg_i_renegotiate(struct router *router, size_t open);

/* The work that a stage of the routing may take. */
uint64_t circg_i_allowance(const struct router *router);

/* Tells the host, and gives whether to go on improving. */
bool circg_i_router_goes_on(struct router *router, const char *stage, size_t done, size_t total);

/* refine.c: reroutes clean wires that have vias or detours, and settles the pours. */
void circg_i_refine(struct router *router);

/* tighten.c: pulls a lifted net's clean wires straight, off the lattice, from `first` on. */
void circg_i_tighten_net(struct router *router, struct net *net, uint32_t first);

/* pours.c */
void circg_i_find_planes(struct router *router);
void circg_i_refill(struct router *router, struct net *net, layer_set layers);

bool circg_i_has_lost_its_pour(const struct net *net, const struct wire *wire);

/* Fills the planes around the tracks that cut them, and rips the wires that have lost theirs. */
void circg_i_refill_planes(struct router *router);

/* Lets the pours do the work of the wires that they can replace, and stitches their islands. */
void circg_i_settle_pours(struct router *router);

/* ground.c: the edits that pour a board whose ground has no zone, or a note that says why not. */
circg_status circg_i_add_ground_zones(circg_context *ctx, const circg_rules *rules,
                                      circg_placement *placement);

/* blockers.c: a clause that says what is in the way. */
const char *circg_i_explain_open(struct router *router, const struct open_connection *open);

#endif
