/* Where new mounting holes and fiducials belong. Holes form a rectangle with equal insets, drawn in
 * as far as the outline needs. Fiducials lie far apart, and not symmetrically. */
#include "place/problem/build.h"

enum { STATION_COUNT = 8, INSET_STEP = MM / 2 };

/* Opposite corners come first, and then the middles of the long sides and of the short ones. */
static struct spot station_of(struct rect range, uint32_t number, int32_t inset)
{
    static const uint8_t halves[STATION_COUNT][2] = {{0, 0}, {2, 2}, {0, 2}, {2, 0},
                                                     {1, 0}, {1, 2}, {0, 1}, {2, 1}};
    const struct rect inner = circg_i_rect_grown(range, -inset);
    const bool is_upright = circg_i_height(range) > circg_i_width(range);
    return (struct spot){inner.left + circg_i_width(inner) * halves[number][is_upright] / 2,
                         inner.top + circg_i_height(inner) * halves[number][!is_upright] / 2, 0};
}

static int32_t radius_of(const struct problem *problem, uint32_t unit)
{
    const struct rect body = circg_i_body_at(problem, unit, problem->units.at[unit].home);
    return circg_i_greater(circg_i_width(body), circg_i_height(body)) / 2;
}

static bool is_on_board(const struct problem *problem, struct spot station, int32_t radius)
{
    const circg_point at = {problem->origin.x + (int64_t)station.x * TICK,
                            problem->origin.y + (int64_t)station.y * TICK};
    circg_point corners[4];
    const circg_shape square = circg_i_shape_of_box(
        circg_i_box_grown(circg_i_box_of_point(at), (int64_t)radius * TICK), corners);
    return circg_i_shape_inside(&square, &problem->constraints->board->outline, 0);
}

/* Whether a held part or another's station is there. */
static bool is_taken(const struct problem *problem, struct spot station, int32_t radius)
{
    for (uint32_t i = 0; i < problem->units.count; i++) {
        const struct unit *unit = &problem->units.at[i];
        if (!unit->held && !unit->handling.has_station)
            continue;
        const struct spot at = unit->handling.station;
        const struct rect body =
            unit->held
                ? circg_i_body_at(problem, i, unit->home)
                : circg_i_rect_grown((struct rect){at.x, at.y, at.x, at.y}, radius_of(problem, i));
        if (circg_i_rect_contains(circg_i_rect_grown(body, radius),
                                  (struct rect){station.x, station.y, station.x, station.y}))
            return true;
    }
    return false;
}

static void set_station(struct problem *problem, uint32_t unit, struct spot station)
{
    problem->units.at[unit].handling.has_station = true;
    problem->units.at[unit].handling.station = station;
}

/* The least inset at which so many stations are all on the board; or `least` if there is none. */
static int32_t common_inset(const struct problem *problem, struct rect range, uint32_t count,
                            int32_t radius, int32_t least)
{
    const int32_t most = circg_i_lesser(circg_i_width(range), circg_i_height(range)) / 3;
    for (int32_t inset = least; inset < most; inset += INSET_STEP) {
        uint32_t number = 0;
        while (number < count && is_on_board(problem, station_of(range, number, inset), radius))
            number++;
        if (number == count)
            return inset;
    }
    return least;
}

/* Where its station is off the board or taken, it moves inward on its own. */
static bool find_station(const struct problem *problem, uint32_t unit, uint32_t number,
                         int32_t inset, bool dodges, struct spot *station)
{
    const struct rect range = problem->units.at[unit].range;
    const int32_t radius = radius_of(problem, unit);
    for (; 2 * inset < circg_i_lesser(circg_i_width(range), circg_i_height(range));
         inset += INSET_STEP) {
        *station = station_of(range, number, inset);
        if (!is_on_board(problem, *station, radius))
            continue;
        if (!is_taken(problem, *station, radius))
            return true;
        if (!dodges)
            return false;
    }
    return false;
}

static void station_role(struct problem *problem, uint32_t role, int32_t least_inset)
{
    uint32_t units[STATION_COUNT];
    uint32_t count = 0;
    int32_t radius = 0;
    for (size_t i = 0; i < problem->movable.count && count < STATION_COUNT; i++) {
        const uint32_t unit = problem->movable.at[i];
        if (problem->neighborhoods->roles->part_roles[problem->units.at[unit].part] != role)
            continue;
        units[count++] = unit;
        radius = circg_i_greater(radius, radius_of(problem, unit));
    }
    if (count == 0)
        return;
    const int32_t inset = common_inset(
        problem, problem->units.at[units[0]].range, count, radius,
        circg_i_greater(least_inset, (radius + 2 * INSET_STEP - 1) / INSET_STEP * INSET_STEP));
    struct spot station;
    for (uint32_t number = 0, next = 0; number < STATION_COUNT && next < count; number++)
        if (find_station(problem, units[next], number, inset, role == CIRCG_PART_ROLE_FIDUCIAL,
                         &station))
            set_station(problem, units[next++], station);
}

void circg_i_problem_stations(struct problem *problem)
{
    station_role(problem, CIRCG_PART_ROLE_MOUNTING_HOLE, (int32_t)(TUNED(hole_inset) * MM));
    station_role(problem, CIRCG_PART_ROLE_FIDUCIAL, (int32_t)(TUNED(fiducial_inset) * MM));
}
