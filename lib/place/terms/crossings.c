/* `crossings`: wires that cross, each by how likely it is to take a via. */
#include "place/state/wires.h"
#include "place/terms/terms.h"

enum { PLAIN_CROSSING = 16, LONG_WIRE = 10 * MM, MOST_IN_ONE_BIN = 400 };

/* What a crossing costs depends on the layers that the two wires can take without a via. */
enum wire_kind {
    WIRE_FRONT,
    WIRE_BACK,
    WIRE_ACROSS,  /* From one side to the other: it has a via anyway. */
    WIRE_THROUGH, /* Between through holes: any layer will do. */
    WIRE_LONG,    /* It can often go round a row of pads. */
    WIRE_RAIL,
    BARRIER_FRONT,
    BARRIER_BACK
};

/* The crossings that a wire had when it was last tried, during one move. */
struct tried_wire {
    struct segment segment;
    enum wire_kind kind;
    int32_t price;
    uint64_t move;
};

struct crossings {
    struct loose_grid wires;
    struct loose_grid few_lifted; /* It has one bin, which is quicker to fill and to empty. */
    struct loose_grid many_lifted;
    struct tried_wire *tried;
    uint64_t move;
};

/* By the two kinds of wire, in their order, and symmetric. */
static const int32_t crossing_prices[SEGMENT_KINDS][SEGMENT_KINDS] = {
    [WIRE_FRONT] = {16, 10, 12, 12, 16, 20, 16, 0}, [WIRE_BACK] = {10, 16, 12, 12, 16, 20, 0, 16},
    [WIRE_ACROSS] = {12, 12, 12, 12, 12, 11, 2, 2}, [WIRE_THROUGH] = {12, 12, 12, 12, 12, 11, 2, 2},
    [WIRE_LONG] = {16, 16, 12, 12, 16, 14, 8, 4},   [WIRE_RAIL] = {20, 20, 11, 11, 14, 11, 6, 3},
    [BARRIER_FRONT] = {16, 0, 2, 2, 8, 6, 0, 0},    [BARRIER_BACK] = {0, 16, 2, 2, 4, 3, 0, 0},
};

/* A little short at both ends, so that wires which only meet do not cross. */
static struct segment segment_of(const struct layout *layout, uint32_t wire)
{
    const float trim = 1.0F / 512;
    float run = layout->wires.xs[layout->wires.parents[wire]] - layout->wires.xs[wire];
    float rise = layout->wires.ys[layout->wires.parents[wire]] - layout->wires.ys[wire];
    return (struct segment){layout->wires.xs[wire] + trim * run,
                            layout->wires.ys[wire] + trim * rise, (1 - 2 * trim) * run,
                            (1 - 2 * trim) * rise};
}

static bool same_segment(struct segment one, struct segment other)
{
    return one.x == other.x && one.y == other.y && one.run == other.run && one.rise == other.rise;
}

static enum wire_kind kind_of(const struct layout *layout, uint32_t wire, struct segment segment)
{
    circg_sides own = layout->wires.sides[wire];
    circg_sides other = layout->wires.sides[layout->wires.parents[wire]];
    enum traffic traffic = circg_i_net_of(layout, wire)->traffic;
    if (traffic == TRAFFIC_BARRIER)
        return own == CIRCG_ON_FRONT ? BARRIER_FRONT : BARRIER_BACK;
    if (traffic == TRAFFIC_RAIL)
        return WIRE_RAIL;
    if (own == CIRCG_ON_BOTH && other == CIRCG_ON_BOTH)
        return WIRE_THROUGH;
    if (!(own & other))
        return WIRE_ACROSS;
    float limit = LONG_WIRE;
    if (segment.run * segment.run + segment.rise * segment.rise > limit * limit)
        return WIRE_LONG;
    return (own & other) == CIRCG_ON_FRONT ? WIRE_FRONT : WIRE_BACK;
}

static bool can_cross(const struct layout *layout, uint32_t wire)
{
    return layout->wires.parents[wire] != CIRCG_NONE &&
           circg_i_net_of(layout, wire)->traffic != TRAFFIC_PLANE;
}

/* With the wires that are not in the move. Most of a net's tree stays as it was. */
static int32_t price_outside(struct layout *layout, uint32_t wire, struct segment segment,
                             enum wire_kind kind)
{
    struct crossings *crossings = layout->term_states[TERM_CROSSINGS];
    struct tried_wire *tried = &crossings->tried[wire];
    if (tried->move != crossings->move || tried->kind != kind ||
        !same_segment(tried->segment, segment)) {
        *tried = (struct tried_wire){
            segment, kind,
            circg_i_price_crossing(&crossings->wires, segment, crossing_prices[kind]),
            crossings->move};
        layout->work += 20 + circg_i_lesser((int32_t)layout->problem->wired_count, 1600) / 4;
    }
    return tried->price;
}

static float of_move(struct layout *layout, float limit)
{
    struct crossings *crossings = layout->term_states[TERM_CROSSINGS];
    const index_vector *wires = &layout->move.wires;
    bool are_few = wires->count <= MOST_IN_ONE_BIN;
    struct loose_grid *lifted = are_few ? &crossings->few_lifted : &crossings->many_lifted;
    int64_t sum = 0;
    size_t i = 0;
    for (; i < wires->count && (float)sum <= limit * PLAIN_CROSSING; i++) {
        uint32_t wire = wires->at[i];
        if (!can_cross(layout, wire))
            continue;
        struct segment segment = segment_of(layout, wire);
        enum wire_kind kind = kind_of(layout, wire, segment);
        sum += price_outside(layout, wire, segment, kind);
        if (i > 0)
            sum += circg_i_price_crossing(lifted, segment, crossing_prices[kind]);
        layout->work += 25 + (uint64_t)circg_i_lesser((int32_t)i, 1200) / 3;
        circg_i_index_segment(lifted, wire, segment, (int32_t)kind);
    }
    if (are_few)
        circg_i_loose_grid_clear(lifted);
    while (!are_few && i > 0)
        circg_i_unindex(lifted, wires->at[--i]);
    return (float)sum / PLAIN_CROSSING;
}

static double total(struct layout *layout)
{
    const struct crossings *crossings = layout->term_states[TERM_CROSSINGS];
    double sum = 0;
    for (uint32_t wire = 0; wire < layout->problem->wired_count; wire++) {
        if (!can_cross(layout, wire) || circg_i_arena_canceled(&layout->arena))
            continue;
        struct segment segment = segment_of(layout, wire);
        sum += circg_i_price_crossing(&crossings->wires, segment,
                                      crossing_prices[kind_of(layout, wire, segment)]);
    }
    return sum / (2 * PLAIN_CROSSING);
}

static void *open_index(struct layout *layout)
{
    struct arena *arena = &layout->arena;
    struct rect area = layout->problem->area;
    uint32_t count = layout->problem->wired_count;
    struct crossings *crossings = ARRAY(arena, struct crossings, 1);
    if (!crossings)
        return NULL;
    crossings->tried = ARRAY(arena, struct tried_wire, count);
    circg_i_loose_grid_open(&crossings->wires, arena, area, count, count / 2);
    circg_i_loose_grid_open(&crossings->few_lifted, arena, area, count, 0);
    circg_i_loose_grid_open(&crossings->many_lifted, arena, area, count, count / 2);
    return crossings;
}

static void index_wire(struct layout *layout, uint32_t wire)
{
    struct crossings *crossings = layout->term_states[TERM_CROSSINGS];
    if (!can_cross(layout, wire))
        return;
    struct segment segment = segment_of(layout, wire);
    circg_i_index_segment(&crossings->wires, wire, segment,
                          (int32_t)kind_of(layout, wire, segment));
}

static void survey(struct layout *layout)
{
    struct crossings *crossings = layout->term_states[TERM_CROSSINGS];
    for (uint32_t wire = 0; wire < layout->problem->wired_count; wire++) {
        circg_i_unindex(&crossings->wires, wire);
        index_wire(layout, wire);
    }
}

static void lift(struct layout *layout)
{
    struct crossings *crossings = layout->term_states[TERM_CROSSINGS];
    crossings->move++;
    for (size_t i = 0; i < layout->move.wires.count; i++)
        circg_i_unindex(&crossings->wires, layout->move.wires.at[i]);
    layout->work += 25 * layout->move.wires.count;
}

static void put_down(struct layout *layout)
{
    for (size_t i = 0; i < layout->move.wires.count; i++)
        index_wire(layout, layout->move.wires.at[i]);
}

const struct term circg_i_crossings_term = {.of_move = of_move,
                                            .total = total,
                                            .is_dear = true,
                                            .open = open_index,
                                            .survey = survey,
                                            .lift = lift,
                                            .put_down = put_down};
