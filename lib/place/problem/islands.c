/* Several boards in one file: which of them each unit belongs on. */
#include "place/problem/build.h"

/* An outline of more pieces is no set of boards, and a chain of more parts is left to its wires. */
enum { MOST_ISLANDS = 1024, MOST_PASSES = 40 };

enum { SMALL_NET = 4, LARGEST_SIGNAL = 16 };

/* The parts from beside the boards may fill one up to this share; the rest go anywhere. */
#define FULLEST 0.7

#define SEVERAL (CIRCG_NONE - 1)

struct census {
    struct problem *problem;
    double *room; /* For each island and side, in square millimeters. */
    uint32_t *net_islands;
};

/* The smallest of the rings that is around a point, other than `except`; or CIRCG_NONE. */
static uint32_t ring_around(const struct problem *problem, circg_point point, uint32_t except)
{
    uint32_t best = CIRCG_NONE;
    for (uint32_t i = 0; i < problem->islands.count; i++) {
        const struct island *island = &problem->islands.at[i];
        if (i != except && circg_i_box_contains(island->box, circg_i_box_of_point(point)) &&
            circg_i_shape_covers(&island->border, point) &&
            (best == CIRCG_NONE ||
             circg_i_box_contains(problem->islands.at[best].box, island->box)))
            best = i;
    }
    return best;
}

static void list_islands(struct problem *problem)
{
    const circg_shape *outline = &problem->constraints->board->outline;
    size_t count = circg_i_ring_count(outline);
    for (size_t i = 0; count > 1 && i < count; i++) {
        circg_shape ring = circg_i_ring(outline, i);
        bool is_cut_out = circg_i_ring_inward(outline, i) != circg_i_ring_inward(&ring, 0);
        if (!is_cut_out)
            PUSH(&problem->arena, problem->islands,
                 (struct island){ring, circg_i_shape_box(&ring), CIRCG_NONE});
    }
    if (problem->islands.count < 2 || problem->islands.count > MOST_ISLANDS)
        problem->islands.count = 0;
    for (uint32_t i = 0; i < problem->islands.count; i++)
        problem->islands.at[i].parent =
            ring_around(problem, problem->islands.at[i].border.points[0], i);
}

uint32_t circg_i_island_under(const struct problem *problem, uint32_t index, const circg_pose *pose)
{
    const struct part *part = &problem->constraints->board->parts[index];
    for (size_t i = 0; i <= part->pads.count && problem->islands.count > 0; i++) {
        circg_point own =
            i < part->pads.count ? part->pads.at[i].at : circg_i_box_middle(circg_i_part_box(part));
        circg_point point = circg_i_to_board(pose, own);
        if (circg_i_shape_covers(&problem->constraints->board->outline, point))
            return ring_around(problem, point, CIRCG_NONE);
    }
    return CIRCG_NONE;
}

static double *room_for(const struct census *census, const struct unit *unit, uint32_t island)
{
    return &census->room[2 * island + ((unit->home.orientation & ON_BACK) != 0)];
}

static void assign(struct census *census, struct unit *unit, uint32_t island)
{
    unit->island = island;
    *room_for(census, unit, island) -= unit->area;
}

/* A rail speaks for a board only once most of its pins are there. */
static uint32_t island_of_net(const struct problem *problem, uint32_t net, size_t largest)
{
    const circg_circuit *circuit = problem->constraints->board->circuit;
    size_t size = circg_i_bucket_size(&circuit->net_pins, net);
    size_t settled = 0;
    uint32_t found = CIRCG_NONE;
    if (size > largest)
        return CIRCG_NONE;
    FOR_BUCKET (pin, circuit->net_pins, net) {
        uint32_t island =
            problem->units.at[problem->unit_of_part[circuit->pin_elements[pin]]].island;
        settled += island != CIRCG_NONE;
        if (island != CIRCG_NONE)
            found = found == CIRCG_NONE || found == island ? island : SEVERAL;
    }
    return found == SEVERAL || (size > LARGEST_SIGNAL && 2 * settled < size) ? CIRCG_NONE : found;
}

/* That of the part at whose pins it belongs, or else that of its smallest net. */
static uint32_t island_wanted(const struct census *census, uint32_t index)
{
    const struct problem *problem = census->problem;
    const circg_board *board = problem->constraints->board;
    uint32_t host = problem->units.at[index].host;
    if (host != CIRCG_NONE && problem->units.at[host].island != CIRCG_NONE)
        return problem->units.at[host].island;
    uint32_t wanted = CIRCG_NONE;
    size_t smallest = SIZE_MAX;
    FOR_BUCKET (part, problem->unit_parts, index) {
        for (size_t i = 0; i < board->parts[part].pads.count; i++) {
            uint32_t net = board->parts[part].pads.at[i].net;
            if (net == CIRCG_NONE || census->net_islands[net] == CIRCG_NONE ||
                circg_i_bucket_size(&board->circuit->net_pins, net) >= smallest)
                continue;
            smallest = circg_i_bucket_size(&board->circuit->net_pins, net);
            wanted = census->net_islands[net];
        }
    }
    return wanted;
}

/* False if no unit found its island. */
static bool follow_nets(struct census *census, size_t largest)
{
    struct problem *problem = census->problem;
    bool found = false;
    for (uint32_t net = 0; net < problem->constraints->board->circuit->net_count; net++)
        census->net_islands[net] = island_of_net(problem, net, largest);
    for (size_t i = 0; i < problem->movable.count; i++) {
        struct unit *unit = &problem->units.at[problem->movable.at[i]];
        if (unit->island != CIRCG_NONE ||
            problem->constraints->parts[unit->part].region != CIRCG_NONE)
            continue;
        uint32_t island = island_wanted(census, problem->movable.at[i]);
        if (island != CIRCG_NONE && *room_for(census, unit, island) >= unit->area) {
            assign(census, unit, island);
            found = true;
        }
    }
    return found;
}

/* A region rule says where a movable part goes, whichever board it is on now. */
static void assign_present(struct census *census)
{
    struct problem *problem = census->problem;
    for (size_t i = 0; i < 2 * problem->islands.count; i++)
        census->room[i] =
            FULLEST * circg_i_shape_area(&problem->islands.at[i / 2].border) / CIRCG_MM / CIRCG_MM;
    for (size_t i = 0; i < problem->units.count; i++) {
        struct unit *unit = &problem->units.at[i];
        const struct part_constraints *limits = &problem->constraints->parts[unit->part];
        if (unit->held ? circg_i_stays_outside(problem, unit->part)
                       : limits->outside || limits->region != CIRCG_NONE)
            continue;
        const circg_pose *pose = &problem->home_poses[unit->part];
        uint32_t island = circg_i_island_under(problem, unit->part, pose);
        if (island != CIRCG_NONE)
            assign(census, unit, island);
    }
}

void circg_i_problem_islands(struct problem *problem, struct arena *scratch)
{
    static const size_t net_sizes[] = {SMALL_NET, LARGEST_SIGNAL, SIZE_MAX};
    list_islands(problem);
    if (problem->islands.count == 0)
        return;
    struct census census = {
        problem, ARRAY(scratch, double, 2 * problem->islands.count),
        ARRAY(scratch, uint32_t, problem->constraints->board->circuit->net_count)};
    if (scratch->failure)
        return;
    assign_present(&census);
    for (size_t i = 0; i < COUNT_OF(net_sizes); i++) {
        int pass = 0;
        while (pass < MOST_PASSES && follow_nets(&census, net_sizes[i]))
            pass++;
    }
}
