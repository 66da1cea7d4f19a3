/* What the board's zones say: which nets have a plane, and where each ground is poured. */
#include "place/problem/build.h"

enum { MOST_POURS = 8, MOST_STEPS = 128, LEAST_STEP = MM / 4 };

bool circg_i_has_plane(const circg_board *board, uint32_t net)
{
    double area = 0;
    for (size_t i = 0; i < board->zones.count; i++)
        if (board->zones.at[i].net == net)
            area = fmax(area, circg_i_shape_area(&board->zones.at[i].shape));
    return area > 0 && area >= TUNED(plane_share) * circg_i_shape_area(&board->outline);
}

struct mapper {
    struct problem *problem;
    const circg_board *board;
    struct box *boxes; /* Of the zones. */
};

static bool covers(const struct mapper *mapper, size_t zone, circg_point point)
{
    return circg_i_box_contains(mapper->boxes[zone], circg_i_box_of_point(point)) &&
           circg_i_shape_covers(&mapper->board->zones.at[zone].shape, point);
}

/* On some layer where no other ground's zone comes first. */
static bool is_poured(const struct mapper *mapper, uint32_t net, circg_point point)
{
    const zone_vector *zones = &mapper->board->zones;
    const uint32_t *net_roles = mapper->problem->neighborhoods->roles->net_roles;
    for (size_t i = 0; i < zones->count; i++) {
        if (zones->at[i].net != net || !covers(mapper, i, point))
            continue;
        layer_set layers = zones->at[i].sides | zones->at[i].inner;
        for (size_t k = 0; k < zones->count; k++) {
            const struct zone *rival = &zones->at[k];
            if (rival->priority > zones->at[i].priority && rival->net != net &&
                rival->net != CIRCG_NONE && net_roles[rival->net] == CIRCG_NET_ROLE_GROUND &&
                covers(mapper, k, point))
                layers &= ~(rival->sides | rival->inner);
        }
        if (layers)
            return true;
    }
    return false;
}

/* Along the axes, in one sweep each way. */
static void spread_distances(struct pour *pour)
{
    int32_t columns = pour->columns;
    int32_t count = columns * pour->rows;
    float step = (float)pour->step / MM;
    float *at = pour->distances;
    for (int32_t i = 0; i < count; i++)
        at[i] = fminf(at[i], step + fminf(i % columns ? at[i - 1] : INFINITY,
                                          i >= columns ? at[i - columns] : INFINITY));
    for (int32_t i = count - 1; i >= 0; i--)
        at[i] = fminf(at[i], step + fminf((i + 1) % columns ? at[i + 1] : INFINITY,
                                          i + columns < count ? at[i + columns] : INFINITY));
}

/* Zones stop short of the board's edge, so the outermost points are taken a little inside. */
static void map_pour(const struct mapper *mapper, struct pour *pour)
{
    struct problem *problem = mapper->problem;
    struct rect area = problem->area;
    struct rect inner = circg_i_rect_grown(area, -(int32_t)(TUNED(rim) * MM));
    pour->step = circg_i_greater(
        LEAST_STEP, circg_i_greater(circg_i_width(area), circg_i_height(area)) / MOST_STEPS);
    pour->columns = circg_i_width(area) / pour->step + 2;
    pour->rows = circg_i_height(area) / pour->step + 2;
    pour->distances = ARRAY(&problem->arena, float, (size_t)pour->columns *(size_t)pour->rows);
    for (int32_t i = 0; pour->distances && i < pour->columns * pour->rows; i++) {
        int32_t x = area.left + i % pour->columns * pour->step;
        int32_t y = area.top + i / pour->columns * pour->step;
        x = circg_i_lesser(circg_i_greater(x, inner.left), inner.right);
        y = circg_i_lesser(circg_i_greater(y, inner.top), inner.bottom);
        bool is_own = is_poured(mapper, pour->net,
                                (circg_point){problem->origin.x + (int64_t)x * TICK,
                                              problem->origin.y + (int64_t)y * TICK});
        pour->distances[i] = is_own ? 0 : INFINITY;
        pour->area += is_own ? (float)pour->step / MM * (float)pour->step / MM : 0;
    }
    if (pour->distances)
        spread_distances(pour);
}

static uint32_t pour_of_net(const struct problem *problem, uint32_t net)
{
    for (uint32_t i = 0; i < problem->pours.count; i++)
        if (problem->pours.at[i].net == net)
            return i;
    return CIRCG_NONE;
}

static void map_pours(struct problem *problem)
{
    const circg_board *board = problem->constraints->board;
    struct mapper mapper = {problem, board, ARRAY(&problem->arena, struct box, board->zones.count)};
    for (size_t i = 0; mapper.boxes && i < board->zones.count; i++)
        mapper.boxes[i] = circg_i_shape_box(&board->zones.at[i].shape);
    for (size_t i = 0; i < board->zones.count && !problem->arena.failure; i++) {
        struct pour pour = {.net = board->zones.at[i].net};
        if (pour.net == CIRCG_NONE || problem->pours.count == MOST_POURS ||
            problem->neighborhoods->roles->net_roles[pour.net] != CIRCG_NET_ROLE_GROUND ||
            pour_of_net(problem, pour.net) != CIRCG_NONE)
            continue;
        map_pour(&mapper, &pour);
        PUSH(&problem->arena, problem->pours, pour);
    }
    circg_i_deallocate(&problem->arena, mapper.boxes);
}

enum { SEVERAL = CIRCG_NONE - 1 };

static uint32_t merged(uint32_t one, uint32_t other)
{
    return one == CIRCG_NONE || one == other ? other : other == CIRCG_NONE ? one : SEVERAL;
}

/* The ground that the unit's pins are on: a net, CIRCG_NONE or SEVERAL. Likewise its domain. */
static uint32_t ground_of(const struct problem *problem, uint32_t unit, uint32_t *domain)
{
    const circg_roles *roles = problem->neighborhoods->roles;
    uint32_t ground = CIRCG_NONE;
    *domain = CIRCG_NONE;
    FOR_BUCKET (part, problem->unit_parts, unit) {
        FOR_BUCKET (pin, roles->circuit->element_pins, part) {
            uint32_t net = roles->circuit->pin_nets[pin];
            *domain = merged(*domain, problem->neighborhoods->electrical.domain_of_net[net]);
            if (roles->net_roles[net] == CIRCG_NET_ROLE_GROUND)
                ground = merged(ground, net);
        }
    }
    return ground;
}

/* A unit with no ground pin has the one poured ground of its domain, or else that of its center. */
static uint32_t pour_of_unit(const struct problem *problem, uint32_t unit)
{
    const circg_neighborhoods *found = problem->neighborhoods;
    uint32_t domain;
    uint32_t ground = ground_of(problem, unit, &domain);
    if (domain == SEVERAL || ground != CIRCG_NONE)
        return domain == SEVERAL ? CIRCG_NONE : pour_of_net(problem, ground);
    for (size_t i = 0; i < problem->pours.count && domain != CIRCG_NONE; i++)
        if (found->electrical.domain_of_net[problem->pours.at[i].net] == domain)
            ground = merged(ground, problem->pours.at[i].net);
    if (ground == SEVERAL || domain == CIRCG_NONE) {
        uint32_t center = found->centers[problem->units.at[unit].neighborhood];
        ground = ground_of(problem, problem->unit_of_part[center], &domain);
    }
    return pour_of_net(problem, ground);
}

/* A pour that is all over the board asks for nothing, and one that cannot hold its parts is a local
 * one, which was not meant to. */
void circg_i_problem_pours(struct problem *problem)
{
    double needed[MOST_POURS] = {0};
    if (problem->features.neighborhoods)
        map_pours(problem);
    for (uint32_t i = 0; i < problem->units.count; i++) {
        struct unit *unit = &problem->units.at[i];
        unit->pour = problem->pours.count > 0 ? pour_of_unit(problem, i) : CIRCG_NONE;
        if (unit->pour != CIRCG_NONE && !(unit->home.orientation & ON_BACK))
            needed[unit->pour] += unit->area;
    }
    for (uint32_t i = 0; i < problem->units.count; i++) {
        struct unit *unit = &problem->units.at[i];
        if (unit->pour == CIRCG_NONE)
            continue;
        float area = problem->pours.at[unit->pour].area;
        if (area == 0 || area * TUNED(full_side) < needed[unit->pour] ||
            area >= circg_i_rect_area(problem->area) / MM / MM)
            unit->pour = CIRCG_NONE;
    }
}
