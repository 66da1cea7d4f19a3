/* Each unit's tiles and terminals, at each angle and on each side that it can have. */
#include "place/problem/build.h"

#include <stdlib.h>

static const struct mouth *mouth_of(const struct problem *problem, uint32_t unit)
{
    const struct unit *source = &problem->units.at[unit];
    const struct mouth *mouth = &problem->constraints->parts[source->part].mouth;
    bool is_grouped = problem->constraints->board->parts[source->part].group != CIRCG_NONE &&
                      circg_i_bucket_size(&problem->unit_parts, unit) > 1;
    return mouth->kind != CIRCG_EDGE_PART_NONE && !is_grouped && !source->held ? mouth : NULL;
}

uint32_t circg_i_mouth_at(const struct problem *problem, uint32_t part, const circg_pose *pose)
{
    const struct mouth *mouth = &problem->constraints->parts[part].mouth;
    int turns = circg_i_quarter_turns(pose->angle);
    if (mouth->kind == CIRCG_EDGE_PART_NONE || turns < 0)
        return NO_MOUTH;
    const int quarter = mouth->quarter;
    return (uint32_t)(turns + (pose->side == CIRCG_BACK ? 4 - quarter : quarter)) & QUARTERS;
}

static uint32_t mouth_direction(const struct problem *problem, uint32_t unit, uint32_t orientation)
{
    circg_pose pose = circg_i_orientation_pose(problem, unit, orientation);
    return mouth_of(problem, unit) ? circg_i_mouth_at(problem, problem->units.at[unit].part, &pose)
                                   : NO_MOUTH;
}

static bool has_angle(const struct part_constraints *limits, double angle)
{
    for (size_t i = 0; i < limits->angle_count; i++)
        if (circg_i_same_angle(limits->angles[i], angle))
            return true;
    return false;
}

/* A group, a stack or a row keeps its side, and turns by quarters that suit each member with a say.
 */
static bool group_may_take(const struct problem *problem, uint32_t unit, uint32_t orientation)
{
    uint32_t home = problem->units.at[unit].home.orientation;
    if ((orientation ^ home) & ~(uint32_t)QUARTERS)
        return false;
    FOR_BUCKET (part, problem->unit_parts, unit) {
        const struct part_constraints *limits = &problem->constraints->parts[part];
        double angle = problem->home_poses[part].angle;
        if ((limits->angles_stated || has_angle(limits, angle)) &&
            !has_angle(limits, angle + 90 * ((orientation - home) & QUARTERS)))
            return false;
    }
    return true;
}

/* The default of quarter turns binds only the first part. */
static bool members_may_take(const struct problem *problem, uint32_t unit, uint32_t orientation)
{
    circg_pose frame = circg_i_orientation_pose(problem, unit, orientation);
    FOR_BUCKET (part, problem->unit_parts, unit) {
        const struct part_constraints *limits = &problem->constraints->parts[part];
        circg_pose pose = circg_i_compose(&frame, &problem->relative_poses[part]);
        bool is_bound = limits->angles_stated || part == problem->units.at[unit].part;
        if (!(limits->sides & (1U << pose.side)) || (is_bound && !has_angle(limits, pose.angle)))
            return false;
    }
    return true;
}

static bool may_take(const struct problem *problem, uint32_t index, uint32_t orientation)
{
    const struct unit *unit = &problem->units.at[index];
    uint32_t mouth = mouth_direction(problem, index, orientation);
    unsigned edges = problem->constraints->parts[unit->part].mouth.edges;
    if (unit->held || (mouth != NO_MOUTH && !(edges & circg_i_edge_faced(mouth))) ||
        (unit->turning == TURNS_NOT && orientation != unit->home.orientation))
        return false;
    return unit->turning == TURNS_FREELY ? members_may_take(problem, index, orientation)
                                         : group_may_take(problem, index, orientation);
}

static void tile_group(const circg_board *board, struct tiler *tiler, uint32_t group,
                       circg_pose motion)
{
    for (size_t i = 0; i < board->copper.count; i++)
        if (board->copper.at[i].group == group)
            circg_i_tile_copper(tiler, CIRCG_NONE, &board->copper.at[i], &motion);
    for (size_t i = 0; i < board->keepouts.count; i++)
        if (board->keepouts.at[i].group == group)
            circg_i_tile_keepout(tiler, &board->keepouts.at[i], &motion);
}

static void tile_unit(const struct problem *problem, struct tiler *tiler, uint32_t unit,
                      const circg_pose *pose)
{
    const circg_board *board = problem->constraints->board;
    FOR_BUCKET (part, problem->unit_parts, unit) {
        circg_pose member = circg_i_compose(pose, &problem->relative_poses[part]);
        uint32_t group = board->parts[part].group;
        circg_i_tile_part(tiler, part, &member);
        if (group != CIRCG_NONE && problem->part_of_group[group] == part)
            tile_group(board, tiler, group, circg_i_motion(&board->parts[part].pose, &member));
    }
}

/* Where the unit's pads are centered, and along which axis two of them lie. */
static void find_center(const struct problem *problem, uint32_t unit, uint32_t index,
                        struct orientation *orientation)
{
    enum { FINE_GRID = 100, RESOLUTION = 10 }; /* So that rounding does not part equal centers. */
    const struct part *part = &problem->constraints->board->parts[problem->units.at[unit].part];
    circg_pose pose = circg_i_orientation_pose(problem, unit, index);
    struct box box = circg_i_empty_box();
    struct box copper = box;
    for (size_t i = 0; i < part->pads.count; i++) {
        const struct pad *pad = &part->pads.at[i];
        if (!pad->sides)
            continue;
        struct box own = circg_i_shape_box(&pad->shape);
        copper =
            circg_i_box_with(copper, circg_i_to_board(&pose, (circg_point){own.left, own.top}));
        copper =
            circg_i_box_with(copper, circg_i_to_board(&pose, (circg_point){own.right, own.bottom}));
        box = circg_i_box_with(box, circg_i_to_board(&pose, pad->at));
    }
    if (!circg_i_box_is_empty(copper))
        orientation->pads = circg_i_rect_around(copper);
    /* Pads of unlike sizes, as a power transistor has, are seen by their edges. */
    circg_point middle =
        circg_i_box_middle(problem->units.at[unit].kind == KIND_TWO_PADS ? box : copper);
    /* On a fine grid, a part that is turned end for end is still in its row. */
    int32_t step = problem->grid <= FINE_GRID ? problem->grid : RESOLUTION;
    orientation->center_x = (int32_t)circg_i_round((double)middle.x / TICK / step) * step;
    orientation->center_y = (int32_t)circg_i_round((double)middle.y / TICK / step) * step;
    /* The rows of a chip's pins lie along its longer side more often than not. */
    bool is_oblong = problem->units.at[unit].kind == KIND_TWO_PADS ||
                     (problem->units.at[unit].kind == KIND_CHIP &&
                      llabs((box.bottom - box.top) - (box.right - box.left)) > CIRCG_MM / 2);
    bool upright = is_oblong ? box.bottom - box.top > box.right - box.left : index & 1;
    orientation->axis = (uint8_t)((index & ON_BACK) | upright);
}

static void add_offsets(struct problem *problem, uint32_t unit, uint32_t index,
                        struct orientation *orientation)
{
    circg_pose pose = circg_i_orientation_pose(problem, unit, index);
    struct transform transform = circg_i_transform_of(&pose);
    orientation->first_offset = (uint32_t)problem->offsets.count;
    FOR_BUCKET (terminal, problem->unit_terminals, unit) {
        circg_point at = circg_i_transform(&transform, problem->terminal_points.at[terminal]);
        struct offset offset = {
            (float)circg_i_ticks(at.x), (float)circg_i_ticks(at.y),
            circg_i_sides_on_board(problem->terminal_sides.at[terminal], pose.side)};
        PUSH(&problem->arena, problem->offsets, offset);
    }
}

static struct orientation orientation_from(const struct problem *problem, uint32_t unit,
                                           const struct tiling *tiling, uint32_t index)
{
    const struct part *part = &problem->constraints->board->parts[problem->units.at[unit].part];
    circg_sides sides = part->bodies[1].point_count > 0 ? CIRCG_ON_BOTH : CIRCG_ON_FRONT;
    if (circg_i_rect_is_empty(tiling->body))
        sides = 0;
    struct orientation orientation = {
        .body = tiling->body,
        .bounds = tiling->bounds,
        .tiles = tiling->tiles,
        .paired_count = tiling->paired_count,
        .sides = (uint8_t)circg_i_sides_on_board(sides, (index & ON_BACK) != 0),
        .built = true};
    if (fmax(tiling->areas[CIRCG_FRONT], tiling->areas[CIRCG_BACK]) >
        0.5 * circg_i_rect_area(tiling->body))
        orientation.room_sides = orientation.sides;
    for (uint32_t i = 0; i < tiling->paired_count && !problem->arena.failure; i++) {
        const struct tile *tile = &problem->tiles.at[tiling->tiles.first + i];
        orientation.solid_sides |= tile->is / LAYER_SOLID & CIRCG_ON_BOTH;
        orientation.is_complex |= !(tile->is & CIRCG_ON_BOTH * LAYER_SOLID) ||
                                  !circg_i_rect_contains(tiling->body, tile->rect);
    }
    return orientation;
}

static void complete(struct problem *problem, uint32_t unit, uint32_t index,
                     struct orientation orientation)
{
    problem->is_two_sided |= (index & ON_BACK) != 0;
    orientation.mouth = (uint8_t)mouth_direction(problem, unit, index);
    orientation.allowed = may_take(problem, unit, index);
    find_center(problem, unit, index, &orientation);
    add_offsets(problem, unit, index, &orientation);
    problem->orientations.at[problem->units.at[unit].orientations.first + index] = orientation;
}

static void note_area(struct unit *unit, const struct tiling *tiling)
{
    double area = fmax(tiling->areas[CIRCG_FRONT], tiling->areas[CIRCG_BACK]);
    unit->area = (float)(area / MM / MM);
}

/* A held unit's tiles are obstacles. It keeps just its body, for others to keep their distance. */
static void tiling_held(struct problem *problem, struct tiler *tiler, uint32_t index)
{
    struct unit *unit = &problem->units.at[index];
    circg_pose pose = circg_i_from_origin(problem, problem->home_poses[unit->part]);
    tiler->fixed = true;
    tile_unit(problem, tiler, index, &pose);
    struct tiling tiling = circg_i_take_tiling(tiler, &problem->arena, &problem->obstacles);
    note_area(unit, &tiling);
    tiling.body = circg_i_rect_moved(tiling.body, -unit->home.x, -unit->home.y);
    tiling = (struct tiling){
        .body = tiling.body, .bounds = tiling.body, .areas = {tiling.areas[0], tiling.areas[1]}};
    complete(problem, index, unit->home.orientation,
             orientation_from(problem, index, &tiling, unit->home.orientation));
}

static struct tiling turned(struct problem *problem, struct tiling tiling)
{
    uint32_t first = (uint32_t)problem->tiles.count;
    for (uint32_t i = 0; i < tiling.tiles.count && !problem->arena.failure; i++) {
        struct tile tile = problem->tiles.at[tiling.tiles.first + i];
        tile.rect = circg_i_rect_turned(tile.rect);
        PUSH(&problem->arena, problem->tiles, tile);
    }
    tiling.tiles.first = first;
    tiling.body = circg_i_rect_turned(tiling.body);
    tiling.bounds = circg_i_rect_turned(tiling.bounds);
    return tiling;
}

/* The four orientations from `first` on, which differ by quarter turns. */
static void tiling_quarters(struct problem *problem, struct tiler *tiler, uint32_t index,
                            uint32_t first)
{
    struct unit *unit = &problem->units.at[index];
    bool is_home = (unit->home.orientation & ~(uint32_t)QUARTERS) == first;
    bool needed = is_home;
    for (uint32_t quarter = 0; quarter <= QUARTERS; quarter++)
        needed |= may_take(problem, index, first + quarter);
    if (!needed)
        return;
    problem->chooses_sides |= ((unit->home.orientation ^ first) & ON_BACK) != 0;

    circg_pose pose = circg_i_orientation_pose(problem, index, first);
    tiler->fixed = false;
    tile_unit(problem, tiler, index, &pose);
    FOR_BUCKET (part, problem->unit_parts, index) {
        const circg_pose member = circg_i_compose(&pose, &problem->relative_poses[part]);
        if (mouth_direction(problem, index, first) != NO_MOUTH)
            circg_i_tile_mouth(tiler, part, &member);
    }
    struct tiling tiling = circg_i_take_tiling(tiler, &problem->arena, &problem->tiles);
    if (is_home)
        note_area(unit, &tiling);
    for (uint32_t quarter = 0; quarter <= QUARTERS; quarter++) {
        complete(problem, index, first + quarter,
                 orientation_from(problem, index, &tiling, first + quarter));
        if (quarter < QUARTERS)
            tiling = turned(problem, tiling);
    }
}

void circg_i_problem_orientations(const circg_context *ctx, struct problem *problem,
                                  struct tiler *tiler)
{
    for (size_t i = 0; i < problem->units.count; i++) {
        problem->units.at[i].orientations.first = (uint32_t)problem->orientations.count;
        problem->orientations.count += problem->units.at[i].orientations.count;
    }
    problem->orientations.at =
        ARRAY(&problem->arena, struct orientation, problem->orientations.count);
    for (uint32_t i = 0;
         i < problem->units.count && !problem->arena.failure && !circg_i_canceled(ctx); i++) {
        const struct unit *unit = &problem->units.at[i];
        if (unit->held)
            tiling_held(problem, tiler, i);
        for (uint32_t first = 0; !unit->held && first < unit->orientations.count;
             first += QUARTERS + 1)
            tiling_quarters(problem, tiler, i, first);
    }
}
