/* The side that each unit starts on, and what it costs to send one to the back. */
#include "core/sort.h"
#include "place/problem/build.h"

enum { MOST_SMALL_PADS = 8 };

/* What people plug, press or read goes to the back last, and before that what is large or is
 * soldered by another process. */
static float back_cost_of(const struct problem *problem, const struct unit *unit)
{
    const struct part *part = &problem->constraints->board->parts[unit->part];
    const uint32_t role = problem->neighborhoods->roles->part_roles[unit->part];
    if (role == CIRCG_PART_ROLE_CONNECTOR || role == CIRCG_PART_ROLE_LED ||
        role == CIRCG_PART_ROLE_SWITCH || role == CIRCG_PART_ROLE_POTENTIOMETER ||
        problem->constraints->parts[unit->part].mouth.kind != CIRCG_EDGE_PART_NONE)
        return TUNED(handled_on_back) + unit->area;
    const bool is_drilled = part->pads.count > 0 && part->pads.at[0].hole.point_count > 0;
    return unit->pad_count > MOST_SMALL_PADS || is_drilled ? (float)unit->pad_count + unit->area / 2
                                                           : TUNED(small_on_back) + unit->area / 20;
}

static bool may_lie_on(const struct problem *problem, uint32_t unit, uint32_t side_bit)
{
    for (uint32_t turn = 0; turn < problem->units.at[unit].orientations.count; turn++)
        if ((turn & ON_BACK) == side_bit && circg_i_allows(problem, unit, turn))
            return true;
    return false;
}

static double load_of(const struct problem *problem, circg_side side)
{
    return problem->needed_area[side] / fmax(problem->free_area[side], 1);
}

/* Those that mind least start on the back, until the front has room for its tracks. */
static void relieve_front(struct problem *problem, struct arena *scratch)
{
    uint32_t *order = circg_i_sequence(scratch, problem->units.count);
    double *costs = ARRAY(scratch, double, problem->units.count);
    for (size_t i = 0; costs && i < problem->units.count; i++)
        costs[i] = problem->units.at[i].back_cost;
    if (!order || !costs || !circg_i_sort_by_key(scratch, order, problem->units.count, costs))
        return;
    for (size_t i = 0; i < problem->units.count; i++) {
        struct unit *unit = &problem->units.at[order[i]];
        if (load_of(problem, CIRCG_FRONT) <=
                fmax(TUNED(easy_front), load_of(problem, CIRCG_BACK)) ||
            unit->back_cost >= TUNED(handled_on_back))
            return;
        if ((unit->start & ON_BACK) || !may_lie_on(problem, order[i], ON_BACK))
            continue;
        unit->start |= ON_BACK;
        problem->needed_area[CIRCG_FRONT] -= unit->area;
        problem->needed_area[CIRCG_BACK] += unit->area;
    }
}

void circg_i_problem_sides(struct problem *problem, struct arena *scratch)
{
    for (uint32_t i = 0; i < problem->units.count; i++) {
        struct unit *unit = &problem->units.at[i];
        unit->start = unit->home.orientation;
        if (unit->held)
            continue;
        if (!may_lie_on(problem, i, unit->start & ON_BACK))
            unit->start ^= may_lie_on(problem, i, ~unit->start & ON_BACK) ? ON_BACK : 0;
        unit->back_cost = back_cost_of(problem, unit);
        problem->needed_area[(unit->start & ON_BACK) != 0] += unit->area;
    }
    /* Capacitors go under their ball grid before all. */
    for (size_t i = 0; i < problem->links.count; i++) {
        const struct link *link = &problem->links.at[i];
        if (link->kind == LINK_DECOUPLING && !link->same_side)
            problem->units.at[problem->unit_of_part[link->parts[0]]].back_cost = 0;
    }
    if (problem->chooses_sides && load_of(problem, CIRCG_FRONT) > TUNED(crowded_front))
        relieve_front(problem, scratch);
}
