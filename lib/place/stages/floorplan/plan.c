/* The first plan. A piece is a cell, an instance that is on no lattice, or a whole array. */
#include "place/stages/cells.h"
#include "place/stages/floorplan/floorplan.h"
#include "place/stages/floorplan/slicing.h"
#include "place/stages/floorplan/springs.h"

enum { ROUNDS = 24, MOST_NET_PIECES = 48 };

struct plan {
    struct arena arena;
    struct layout *layout;
    const struct problem *problem;
    uint32_t *point_of_unit; /* Its piece; a unit that stays has a point of its own, after those. */
    double *areas;
    double *middles[2]; /* Where each piece lies now. */
    double *positions[2];
    double *anchors[2];
    struct rect *slices;
    uint32_t *order;
    struct springs springs;
};

/* CIRCG_NONE for a unit that has its place already, by the held parts that it follows. */
static uint32_t piece_key(const struct layout *layout, uint32_t index)
{
    const struct problem *problem = layout->problem;
    const struct unit *unit = &problem->units.at[index];
    uint32_t center = circg_i_center_of_cell(problem, unit->cell);
    if (!problem->features.neighborhoods)
        center = index;
    uint32_t instance =
        unit->instance != CIRCG_NONE ? unit->instance : problem->units.at[center].instance;
    if (layout->pinned[index] ||
        (instance == CIRCG_NONE && layout->pinned[center] && center != index))
        return CIRCG_NONE;
    if (instance == CIRCG_NONE)
        return center;
    const struct instance *source = &problem->instances.at[instance];
    const struct family *family = &problem->families.at[source->family];
    if (layout->lattices[source->family].columns == 0)
        return source->anchored ? CIRCG_NONE : (uint32_t)problem->units.count + instance;
    return layout->lattices[source->family].is_picture || family->example != CIRCG_NONE
               ? CIRCG_NONE
               : (uint32_t)problem->units.count + family->instances.first;
}

static void number_points(struct plan *plan, uint32_t *point_of_key)
{
    const struct layout *layout = plan->layout;
    struct springs *springs = &plan->springs;
    for (uint32_t unit = 0; unit < plan->problem->units.count; unit++) {
        uint32_t key = piece_key(layout, unit);
        if (key != CIRCG_NONE && point_of_key[key] == CIRCG_NONE)
            point_of_key[key] = springs->free_count++;
    }
    springs->point_count = springs->free_count;
    for (uint32_t unit = 0; unit < plan->problem->units.count; unit++) {
        uint32_t key = piece_key(layout, unit);
        uint32_t point = plan->point_of_unit[unit] =
            key == CIRCG_NONE ? springs->point_count++ : point_of_key[key];
        double area = plan->problem->units.at[unit].area + 1;
        plan->areas[point] += area;
        plan->middles[0][point] += area * circg_i_middle_x(layout->units[unit].body);
        plan->middles[1][point] += area * circg_i_middle_y(layout->units[unit].body);
    }
    const double sizes[] = {circg_i_width(plan->problem->area),
                            circg_i_height(plan->problem->area)};
    for (uint32_t point = 0; point < springs->point_count; point++) {
        for (int axis = 0; axis < 2; axis++) {
            plan->middles[axis][point] /= plan->areas[point];
            double scattered = sizes[axis] * (circg_i_random_real(&plan->layout->random) - 0.5);
            plan->anchors[axis][point] = plan->positions[axis][point] =
                point < springs->free_count ? scattered : plan->middles[axis][point];
        }
    }
}

/* Nets that reach many pieces say little about where those belong. */
static void add_nets(struct plan *plan, uint32_t *last_net)
{
    const struct problem *problem = plan->problem;
    struct springs *springs = &plan->springs;
    PUSH(&plan->arena, springs->starts, 0);
    for (uint32_t index = 0; index < problem->nets.count; index++) {
        const struct net *net = &problem->nets.at[index];
        size_t start = springs->ends.count;
        for (uint32_t i = 0; i < net->terminals.count; i++) {
            uint32_t point =
                plan->point_of_unit[problem->terminal_units.at[net->terminals.first + i]];
            if (last_net[point] != index + 1)
                PUSH(&plan->arena, springs->ends, point);
            last_net[point] = index + 1;
        }
        size_t size = springs->ends.count - start;
        if (size < 2 || size > MOST_NET_PIECES) {
            springs->ends.count = start;
            continue;
        }
        PUSH(&plan->arena, springs->starts, (uint32_t)springs->ends.count);
        PUSH(&plan->arena, springs->weights, net->weight * sqrt((double)size - 1));
    }
}

static void solve(struct plan *plan)
{
    const struct slicing slicing = {&plan->arena,
                                    plan->problem,
                                    plan->areas,
                                    {plan->positions[0], plan->positions[1]},
                                    plan->slices};
    double size = sqrt(circg_i_rect_area(plan->problem->area));
    double pitch = size / sqrt(plan->springs.free_count);
    for (int round = 0;
         round < ROUNDS && !plan->arena.failure && !circg_i_arena_canceled(&plan->layout->arena);
         round++) {
        double stiffness = 0.02 / size * pow(50 * size / pitch, (double)round / ROUNDS);
        for (int axis = 0; axis < 2; axis++)
            circg_i_springs_settle(&plan->springs, plan->positions[axis], plan->anchors[axis],
                                   stiffness, round < 2 ? size : pitch);
        circg_i_slice(&slicing, plan->order, plan->springs.free_count, plan->problem->area);
        for (uint32_t piece = 0; piece < plan->springs.free_count; piece++) {
            plan->anchors[0][piece] = circg_i_middle_x(plan->slices[piece]);
            plan->anchors[1][piece] = circg_i_middle_y(plan->slices[piece]);
        }
    }
}

static struct spot moved(const struct plan *plan, uint32_t unit, struct spot spot)
{
    uint32_t point = plan->point_of_unit[unit];
    spot.x +=
        circg_i_snap(plan->problem, (float)(plan->anchors[0][point] - plan->middles[0][point]));
    spot.y +=
        circg_i_snap(plan->problem, (float)(plan->anchors[1][point] - plan->middles[1][point]));
    return spot;
}

/* One of the instance's units that is not pinned, or CIRCG_NONE. */
static uint32_t free_unit_of(const struct layout *layout, uint32_t instance)
{
    FOR_BUCKET (unit, layout->problem->instance_units, instance)
        if (!layout->pinned[unit])
            return unit;
    return CIRCG_NONE;
}

static void move_pieces(struct plan *plan)
{
    struct layout *layout = plan->layout;
    const struct problem *problem = plan->problem;
    for (uint32_t unit = 0; unit < problem->units.count; unit++)
        if (!layout->pinned[unit])
            circg_i_put(problem, &layout->units[unit], moved(plan, unit, layout->units[unit].spot));
    for (size_t family = 0; family < problem->families.count; family++) {
        struct span instances = problem->families.at[family].instances;
        const struct spot origin = layout->lattices[family].origin;
        for (uint32_t i = instances.first; i < instances.first + instances.count; i++) {
            uint32_t unit = free_unit_of(layout, i);
            if (unit == CIRCG_NONE)
                continue;
            layout->seatings[i].frame = moved(plan, unit, layout->seatings[i].frame);
            layout->lattices[family].origin = moved(plan, unit, origin);
        }
    }
}

void circg_i_plan_floor(struct layout *layout)
{
    struct plan plan = {.arena = circg_i_arena_open_on(layout->arena.heap),
                        .layout = layout,
                        .problem = layout->problem};
    size_t count = plan.problem->units.count;
    uint32_t *point_of_key =
        circg_i_array_of_none(&plan.arena, count + plan.problem->instances.count);
    uint32_t *last_net = ARRAY(&plan.arena, uint32_t, count);
    plan.point_of_unit = ARRAY(&plan.arena, uint32_t, count);
    plan.areas = ARRAY(&plan.arena, double, count);
    plan.slices = ARRAY(&plan.arena, struct rect, count);
    plan.order = circg_i_sequence(&plan.arena, count);
    for (int axis = 0; axis < 2; axis++) {
        plan.middles[axis] = ARRAY(&plan.arena, double, count);
        plan.positions[axis] = ARRAY(&plan.arena, double, count);
        plan.anchors[axis] = ARRAY(&plan.arena, double, count);
    }
    if (!plan.arena.failure) {
        number_points(&plan, point_of_key);
        add_nets(&plan, last_net);
        circg_i_springs_open(&plan.springs, &plan.arena);
    }
    if (!plan.arena.failure && plan.springs.free_count > 0) {
        solve(&plan);
        move_pieces(&plan);
    }
    circg_i_close_scratch(&plan.arena, &layout->arena);
}
