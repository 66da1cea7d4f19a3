#include "place/stages/floorplan/global.h"

#include "core/sort.h"
#include "place/stages/floorplan/springs.h"

enum { ROUNDS = 24, MOST_NET_BLOCKS = 48 };

struct plan {
    struct arena arena;
    const circg_context *ctx;
    struct layout *layout;
    const struct problem *problem;
    uint32_t *point_of_unit; /* Its block; a pinned unit has a point of its own, after those. */
    double *areas;
    double *positions[2];
    double *anchors[2];
    uint32_t *order;
    struct springs springs;
};

/* What hangs from a copy goes with that copy's instance. */
static uint32_t block_key(const struct plan *plan, uint32_t index)
{
    const struct problem *problem = plan->problem;
    const struct unit *unit = &problem->units.at[index];
    uint32_t center = problem->unit_of_part[problem->neighborhoods->centers[unit->neighborhood]];
    if (!problem->features.neighborhoods)
        center = index;
    uint32_t instance =
        unit->instance != CIRCG_NONE ? unit->instance : problem->units.at[center].instance;
    return instance != CIRCG_NONE ? (uint32_t)problem->units.count + instance : center;
}

static void number_points(struct plan *plan, uint32_t *point_of_key)
{
    const struct layout *layout = plan->layout;
    struct springs *springs = &plan->springs;
    for (uint32_t unit = 0; unit < plan->problem->units.count; unit++) {
        if (layout->pinned[unit])
            continue;
        uint32_t *point = &point_of_key[block_key(plan, unit)];
        *point = *point ? *point : ++springs->free_count;
        plan->point_of_unit[unit] = *point - 1;
        plan->areas[*point - 1] += plan->problem->units.at[unit].area + 1;
    }
    springs->point_count = springs->free_count;
    for (uint32_t unit = 0; unit < plan->problem->units.count; unit++) {
        uint32_t point = layout->pinned[unit] ? springs->point_count++ : plan->point_of_unit[unit];
        plan->point_of_unit[unit] = point;
        plan->anchors[0][point] = plan->positions[0][point] =
            circg_i_middle_x(layout->units[unit].body);
        plan->anchors[1][point] = plan->positions[1][point] =
            circg_i_middle_y(layout->units[unit].body);
    }
}

/* Nets that reach many blocks say little about where those belong. */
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
        if (size < 2 || size > MOST_NET_BLOCKS) {
            springs->ends.count = start;
            continue;
        }
        PUSH(&plan->arena, springs->starts, (uint32_t)springs->ends.count);
        PUSH(&plan->arena, springs->weights, net->weight * sqrt((double)size - 1));
    }
}

/* The cut along `axis` that leaves `share` of the room's free area before it. */
static int32_t cut_of(const struct problem *problem, struct rect room, int axis, double share)
{
    enum { STRIPS = 16, SAMPLES = 8 };
    double origins[] = {room.left, room.top};
    double sizes[] = {circg_i_width(room), circg_i_height(room)};
    double free[STRIPS];
    double total = 0;
    for (int strip = 0; strip < STRIPS; strip++) {
        free[strip] = 0.01;
        for (int sample = 0; sample < SAMPLES; sample++) {
            double at[2];
            at[axis] = origins[axis] + sizes[axis] * (strip + 0.5) / STRIPS;
            at[!axis] = origins[!axis] + sizes[!axis] * (sample + 0.5) / SAMPLES;
            free[strip] += circg_i_is_free(problem, (float)at[0], (float)at[1]);
        }
        total += free[strip];
    }
    double wanted = share * total;
    int strip = 0;
    for (; strip + 1 < STRIPS && wanted > free[strip]; strip++)
        wanted -= free[strip];
    return (int32_t)(origins[axis] + sizes[axis] * (strip + wanted / free[strip]) / STRIPS);
}

/* Halves the blocks, so it recurses only as deep as their number's logarithm. */
static void spread(struct plan *plan, uint32_t *blocks, uint32_t count, struct rect room)
{
    if (count == 1) {
        plan->anchors[0][blocks[0]] = circg_i_middle_x(room);
        plan->anchors[1][blocks[0]] = circg_i_middle_y(room);
        return;
    }
    int axis = circg_i_height(room) > circg_i_width(room);
    if (!circg_i_sort_by_key(&plan->arena, blocks, count, plan->positions[axis]))
        return;
    double areas[2] = {0};
    for (uint32_t i = 0; i < count; i++)
        areas[i >= count / 2] += plan->areas[blocks[i]];
    struct rect first = room;
    struct rect second = room;
    int32_t cut = cut_of(plan->problem, room, axis, areas[0] / (areas[0] + areas[1]));
    *(axis ? &first.bottom : &first.right) = *(axis ? &second.top : &second.left) = cut;
    spread(plan, blocks, count / 2, first);
    spread(plan, blocks + count / 2, count - count / 2, second);
}

static void solve(struct plan *plan)
{
    double size = sqrt(circg_i_rect_area(plan->problem->area));
    double pitch = size / sqrt(plan->springs.free_count);
    for (int round = 0; round < ROUNDS && !plan->arena.failure && !circg_i_canceled(plan->ctx);
         round++) {
        double stiffness = 0.02 / size * pow(50 * size / pitch, (double)round / ROUNDS);
        for (int axis = 0; axis < 2; axis++)
            circg_i_springs_settle(&plan->springs, plan->positions[axis], plan->anchors[axis],
                                   stiffness, round < 2 ? size : pitch);
        spread(plan, plan->order, plan->springs.free_count, plan->problem->area);
    }
}

static void move_units(struct plan *plan)
{
    struct layout *layout = plan->layout;
    const struct problem *problem = plan->problem;
    for (uint32_t unit = 0; unit < problem->units.count; unit++) {
        struct placed *placed = &layout->units[unit];
        uint32_t instance = problem->units.at[unit].instance;
        if (layout->pinned[unit] || (placed->in_step && problem->instances.at[instance].anchored))
            continue;
        float x = (float)plan->anchors[0][plan->point_of_unit[unit]];
        float y = (float)plan->anchors[1][plan->point_of_unit[unit]];
        struct spot spot = circg_i_spot_around(problem, unit, placed->spot.orientation, x, y);
        if (placed->in_step) {
            spot.x = placed->spot.x - layout->frames[instance].x + circg_i_snap(problem, x);
            spot.y = placed->spot.y - layout->frames[instance].y + circg_i_snap(problem, y);
        }
        circg_i_stand(problem, placed, spot);
    }
    for (uint32_t instance = 0; instance < problem->instances.count; instance++) {
        FOR_BUCKET (unit, problem->instance_units, instance) {
            if (layout->pinned[unit] || problem->instances.at[instance].anchored)
                continue;
            layout->frames[instance].x =
                circg_i_snap(problem, (float)plan->anchors[0][plan->point_of_unit[unit]]);
            layout->frames[instance].y =
                circg_i_snap(problem, (float)plan->anchors[1][plan->point_of_unit[unit]]);
        }
    }
}

void circg_i_place_blocks(const circg_context *ctx, struct layout *layout)
{
    struct plan plan = {.arena = circg_i_arena_open_on(layout->arena.heap),
                        .ctx = ctx,
                        .layout = layout,
                        .problem = layout->problem};
    size_t count = plan.problem->units.count;
    uint32_t *point_of_key = ARRAY(&plan.arena, uint32_t, count + plan.problem->instances.count);
    uint32_t *last_net = ARRAY(&plan.arena, uint32_t, count);
    plan.point_of_unit = ARRAY(&plan.arena, uint32_t, count);
    plan.areas = ARRAY(&plan.arena, double, count);
    plan.order = circg_i_sequence(&plan.arena, count);
    for (int axis = 0; axis < 2; axis++) {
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
        move_units(&plan);
    }
    if (!layout->arena.failure)
        layout->arena.failure = plan.arena.failure;
    circg_i_arena_close(&plan.arena);
}
