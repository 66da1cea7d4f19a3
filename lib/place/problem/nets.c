/* The nets that pull on the parts, and how hard. */
#include "place/problem/build.h"

enum { MOST_TERMINALS_PER_PART = 6, MOST_LOCAL_RAIL = 13, LARGE_NET = 60 };

/* The pads that are on some net, numbered across all parts. */
struct wired_pads {
    index_vector parts;
    index_vector indices;
    index_vector nets;
    struct buckets by_net;
    uint32_t *net_order; /* The circuit's nets, by rank. */
    point_vector points;
};

static double distance_to_nearest(circg_point point, const circg_point *others, size_t count)
{
    double least = INFINITY;
    for (size_t i = 0; i < count; i++)
        least = fmin(least, circg_i_distance(point, others[i]));
    return least;
}

struct span circg_i_add_terminals(struct problem *problem, uint32_t owner, uint32_t part,
                                  circg_point *points, size_t count, circg_sides sides)
{
    const circg_pose *relative = &problem->relative_poses[part];
    struct span span = {(uint32_t)problem->terminal_units.count, 0};
    /* Each next one is the farthest from those taken, until the rest are all close to one. */
    for (size_t taken = 0; taken < count && taken < MOST_TERMINALS_PER_PART; taken++) {
        size_t farthest = taken;
        double most = 0;
        for (size_t i = taken; i < count; i++) {
            double distance = distance_to_nearest(points[i], points, taken);
            if (distance > most) {
                most = distance;
                farthest = i;
            }
        }
        if (most < 0.7 * CIRCG_MM)
            break;
        circg_point point = points[farthest];
        points[farthest] = points[taken];
        points[taken] = point;
        PUSH(&problem->arena, problem->terminal_units, problem->unit_of_part[part]);
        PUSH(&problem->arena, problem->terminal_owners, owner);
        PUSH(&problem->arena, problem->terminal_points, circg_i_to_board(relative, point));
        PUSH(&problem->arena, problem->terminal_sides,
             circg_i_sides_on_board(sides, relative->side));
        span.count++;
    }
    return span;
}

static bool has_lower_rank(const void *ranks, uint32_t one, uint32_t other)
{
    return ((const uint32_t *)ranks)[one] < ((const uint32_t *)ranks)[other];
}

static bool list_pads(struct arena *arena, const struct problem *problem, struct wired_pads *pads)
{
    const circg_board *board = problem->constraints->board;
    for (uint32_t rank = 0; rank < board->circuit->element_count; rank++) {
        uint32_t part = circg_i_part_of_rank(problem, rank);
        for (uint32_t i = 0; i < board->parts[part].pads.count; i++) {
            PUSH(arena, pads->parts, part);
            PUSH(arena, pads->indices, i);
            PUSH(arena, pads->nets,
                 circg_i_is_waiting(problem, part) ? CIRCG_NONE
                                                   : board->parts[part].pads.at[i].net);
        }
    }
    const uint32_t *net_ranks = problem->neighborhoods->survey.net_ranks;
    pads->net_order = circg_i_sequence(arena, board->circuit->net_count);
    if (pads->net_order)
        circg_i_sort(arena, pads->net_order, board->circuit->net_count, has_lower_rank, net_ranks);
    return !arena->failure && circg_i_fill_buckets(arena, pads->nets.at, pads->nets.count,
                                                   board->circuit->net_count, &pads->by_net);
}

/* The ground with the most pads, which is taken to be a plane that reaches everywhere. */
static uint32_t main_ground(const circg_roles *roles, const struct wired_pads *pads)
{
    uint32_t best = CIRCG_NONE;
    uint32_t most = 0;
    for (uint32_t rank = 0; rank < roles->circuit->net_count; rank++) {
        uint32_t net = pads->net_order[rank];
        uint32_t size = circg_i_bucket_size(&pads->by_net, net);
        if (roles->net_roles[net] == CIRCG_NET_ROLE_GROUND && size > most) {
            most = size;
            best = net;
        }
    }
    return best;
}

/* The room that a net's track takes, in tracks of the default class; at least 1. */
static float width_of(const circg_board *board, uint32_t net)
{
    const struct net_class *own = circg_i_class_of_net(board, net);
    const struct net_class *usual = circg_i_class_of_net(board, CIRCG_NONE);
    return (float)fmax(1, (double)(own->track_width + own->clearance) /
                              fmax(1, (double)(usual->track_width + usual->clearance)));
}

/* Until the inner layers have zones, any rail may get one of them. */
static bool has_bare_inner_layers(const circg_board *board)
{
    for (size_t i = 0; i < board->zones.count; i++)
        if (board->zones.at[i].inner)
            return false;
    return board->copper_layers > 2;
}

/* Only power that is named as such, and reaches many pads, can count on a plane or a wide trunk. */
static void weigh(const struct problem *problem, struct net *net)
{
    const circg_roles *roles = problem->neighborhoods->roles;
    uint32_t size = net->terminals.count;
    const circg_board *board = problem->constraints->board;
    bool is_poured = circg_i_has_plane(board, net->origin);
    bool is_power = is_poured || circg_i_is_declared_power(roles, net->origin);
    bool has_plane = is_poured || (is_power && has_bare_inner_layers(board)) ||
                     roles->net_roles[net->origin] == CIRCG_NET_ROLE_GROUND;
    net->respanned = size > 2 && size <= (is_power ? MOST_LOCAL_RAIL : MOST_RESPANNED);
    net->traffic = !is_power ? TRAFFIC_SIGNAL : has_plane ? TRAFFIC_PLANE : TRAFFIC_RAIL;
    if (!is_power)
        net->weight = size > LARGE_NET ? 0.8F : 1;
    else if (size <= MOST_LOCAL_RAIL && !is_poured)
        net->weight = 0.4F;
    else
        net->weight = has_plane ? 0.05F : 0.12F;
    if (net->traffic != TRAFFIC_PLANE)
        net->weight *= fminf(sqrtf(width_of(board, net->origin)), TUNED(widest_net));
    if (problem->features.neighborhoods &&
        problem->neighborhoods->electrical.partners[net->origin] != CIRCG_NONE)
        net->weight *= TUNED(pair_length);
    net->weight *= (float)problem->constraints->net_weights[net->origin];
}

/* Gives the next net a terminal at each part that has a pad on `origin` of at least an area. */
static struct span add_terminals(struct problem *problem, struct arena *scratch,
                                 struct wired_pads *pads, uint32_t origin, double least_area)
{
    const circg_board *board = problem->constraints->board;
    const uint32_t *on_net = circg_i_bucket(&pads->by_net, origin);
    uint32_t count = circg_i_bucket_size(&pads->by_net, origin);
    struct span terminals = {(uint32_t)problem->terminal_units.count, 0};
    for (uint32_t next = 0; next < count;) {
        uint32_t part = pads->parts.at[on_net[next]];
        circg_sides sides = 0;
        double area = 0;
        pads->points.count = 0;
        for (; next < count && pads->parts.at[on_net[next]] == part; next++) {
            const struct pad *pad = &board->parts[part].pads.at[pads->indices.at[on_net[next]]];
            PUSH(scratch, pads->points, pad->at);
            sides |= pad->sides;
            area = fmax(area, circg_i_shape_area(&pad->shape) / CIRCG_MM / CIRCG_MM);
        }
        if (area >= least_area)
            terminals.count += circg_i_add_terminals(problem, (uint32_t)problem->nets.count, part,
                                                     pads->points.at, pads->points.count, sides)
                                   .count;
    }
    return terminals;
}

/* A rail's length counts little, since it reaches everywhere. But its large pads, such as a
 * terminal's, a shunt's and a bulk capacitor's, pass the whole current between them. */
static void add_trunk(struct problem *problem, struct arena *scratch, struct wired_pads *pads,
                      uint32_t origin)
{
    struct net trunk = {.origin = origin, .traffic = TRAFFIC_PLANE};
    trunk.terminals = add_terminals(problem, scratch, pads, origin, TUNED(heavy_pad));
    trunk.respanned = trunk.terminals.count > 2 && trunk.terminals.count <= MOST_RESPANNED;
    trunk.weight = TUNED(trunk_length) * (float)problem->constraints->net_weights[origin];
    if (trunk.terminals.count > 0)
        PUSH(&problem->arena, problem->nets, trunk);
}

static void add_net(struct problem *problem, struct arena *scratch, struct wired_pads *pads,
                    uint32_t origin)
{
    struct net net = {.terminals = add_terminals(problem, scratch, pads, origin, 0),
                      .origin = origin};
    weigh(problem, &net);
    PUSH(&problem->arena, problem->nets, net);
    if (problem->features.neighborhoods &&
        problem->neighborhoods->roles->net_roles[origin] == CIRCG_NET_ROLE_RAIL)
        add_trunk(problem, scratch, pads, origin);
}

/* Tracks fan out from close pads, and need more room the more of them there are. */
static void find_escapes(struct problem *problem)
{
    const circg_board *board = problem->constraints->board;
    const struct net_class *rules = &board->net_classes.at[0];
    int32_t pitch = circg_i_ticks(rules->clearance + rules->track_width);
    float *tracks = ARRAY(&problem->arena, float, problem->units.count);
    if (problem->arena.failure)
        return;
    for (uint32_t terminal = 0; terminal < problem->wired_count; terminal++) {
        const struct net *net = &problem->nets.at[problem->terminal_owners.at[terminal]];
        tracks[problem->terminal_units.at[terminal]] +=
            circg_i_needs_tracks(net) ? fminf(width_of(board, net->origin), TUNED(widest_net)) : 0;
    }
    for (size_t i = 0; i < problem->units.count; i++)
        problem->units.at[i].escape =
            (int32_t)(sqrt(fmax(0, tracks[i] - 4.0)) * pitch * TUNED(escape_share));
    circg_i_deallocate(&problem->arena, tracks);
}

void circg_i_problem_nets(struct problem *problem)
{
    const circg_board *board = problem->constraints->board;
    const circg_roles *roles = problem->neighborhoods->roles;
    struct arena scratch = circg_i_arena_open_on(problem->arena.heap);
    struct wired_pads pads = {0};
    if (list_pads(&scratch, problem, &pads)) {
        uint32_t ground = main_ground(roles, &pads);
        for (uint32_t rank = 0; rank < board->circuit->net_count; rank++) {
            uint32_t net = pads.net_order[rank];
            bool is_plane = net == ground && circg_i_is_declared_power(roles, net);
            if (!is_plane && circg_i_bucket_size(&pads.by_net, net) > 1)
                add_net(problem, &scratch, &pads, net);
        }
    }
    problem->wired_count = (uint32_t)problem->terminal_units.count;
    circg_i_close_scratch(&scratch, &problem->arena);
    find_escapes(problem);
}
