/* The search halves the grid into patches, and drops a whole patch if a point that lies deep in the
 * body is taken at the patch's middle: no shift within the patch could get the body off it. */
#include "place/stages/legalize/fitting.h"

#include "place/problem/separations.h"

enum {
    PLUMBS_ACROSS = 7,
    DEPTH_HALVINGS = 8,
    ROUNDING = 3, /* In ticks. */
    WORK_PER_PART = 8,
    WORK_PER_POLL = 4096
};

/* A point in the body of the unit's first part, in that part's frame. */
struct plumb {
    circg_point at;
    int32_t depth; /* Ticks from the body's border. */
};

struct quest {
    struct fitter *fitter;
    uint32_t unit;
    struct plumb plumbs[PLUMBS_ACROSS * PLUMBS_ACROSS]; /* The deepest first. */
    size_t plumb_count;
    uint32_t orientation;
    int32_t aim[2]; /* For the spot, in this orientation. */
    struct spot best;
    float best_distance;
};

/* Spots of the grid, counted in its steps. Both ends belong to it. */
struct patch {
    int32_t from[2];
    int32_t to[2];
};

static bool spend(struct fitter *fitter, int64_t work)
{
    fitter->work_left -= work;
    fitter->next_poll -= work;
    if (fitter->next_poll < 0) {
        fitter->next_poll = WORK_PER_POLL;
        if (circg_i_search_stop(fitter->search) != CIRCG_STOP_DONE)
            fitter->work_left = 0;
    }
    return fitter->work_left > 0;
}

void circg_i_fitter_stand(struct fitter *fitter, uint32_t unit, struct spot spot)
{
    FOR_BUCKET (part, fitter->problem->unit_parts, unit) {
        circg_pose pose = circg_i_pose_at(fitter->problem, part, spot);
        circg_i_scene_insert(fitter->scene, part, &pose);
    }
    fitter->spots[unit] = circg_i_on_its_line(&fitter->problem->units.at[unit], spot);
    fitter->standing[unit] = true;
}

void circg_i_fitter_lift(struct fitter *fitter, uint32_t unit)
{
    FOR_BUCKET (part, fitter->problem->unit_parts, unit)
        circg_i_scene_remove(fitter->scene, part);
    fitter->standing[unit] = false;
}

/* Whether the `near` rules between the unit and those that stand hold, but for `slack` ticks. */
static bool is_near_enough(const struct fitter *fitter, uint32_t unit, struct spot spot,
                           int32_t slack)
{
    const struct problem *problem = fitter->problem;
    FOR_BUCKET (terminal, problem->unit_terminals, unit) {
        uint32_t link = problem->terminal_owners.at[terminal];
        /* The first links are the rules', in their order. */
        if (terminal < problem->wired_count || link >= problem->constraints->nearness.count)
            continue;
        const struct nearness *nearness = &problem->constraints->nearness.at[link];
        circg_pose poses[2];
        bool both_stand = true;
        for (int end = 0; end < 2; end++) {
            uint32_t part = nearness->ends[end].part;
            uint32_t owner = problem->unit_of_part[part];
            both_stand &= owner == unit || fitter->standing[owner];
            if (both_stand)
                poses[end] =
                    circg_i_pose_at(problem, part, owner == unit ? spot : fitter->spots[owner]);
        }
        if (both_stand && circg_i_nearness_distance(nearness, poses[0], poses[1]) >
                              nearness->distance + (int64_t)slack * TICK)
            return false;
    }
    return true;
}

static bool is_far_enough(struct fitter *fitter, uint32_t unit, struct spot spot)
{
    const struct problem *problem = fitter->problem;
    if (problem->units.at[unit].aloofness == 0)
        return true;
    spend(fitter, (int64_t)problem->units.count / 16);
    spot = circg_i_on_its_line(&problem->units.at[unit], spot);
    for (uint32_t other = 0; other < problem->units.count; other++)
        if (other != unit && fitter->standing[other] &&
            circg_i_shortfall_between(problem, unit, spot, other, fitter->spots[other]).sum > 0)
            return false;
    return true;
}

/* A part from beside the boards was only advised which to take. */
static bool keeps_island(const struct problem *problem, const struct unit *unit, struct spot spot)
{
    if (unit->island == CIRCG_NONE || problem->constraints->parts[unit->part].outside)
        return true;
    circg_pose pose = circg_i_pose_at(problem, unit->part, spot);
    return circg_i_island_under(problem, unit->part, &pose) == unit->island;
}

bool circg_i_fits_at(struct fitter *fitter, uint32_t unit, struct spot spot)
{
    const struct problem *problem = fitter->problem;
    if (!circg_i_is_within_tether(problem, fitter->tethers, unit, spot))
        return false;
    FOR_BUCKET (part, problem->unit_parts, unit) {
        circg_pose pose = circg_i_pose_at(problem, part, spot);
        size_t pad_count = problem->constraints->board->parts[part].pads.count;
        if (!spend(fitter, WORK_PER_PART + (int64_t)pad_count / 2) ||
            !circg_i_scene_fits(fitter->scene, part, &pose))
            return false;
    }
    return is_near_enough(fitter, unit, spot, 0) && is_far_enough(fitter, unit, spot) &&
           keeps_island(problem, &problem->units.at[unit], spot);
}

/* At most the true depth, and 0 outside. */
static int64_t depth_of(const circg_shape *body, circg_point point, int64_t most)
{
    const circg_shape dot = {.points = &point, .point_count = 1};
    int64_t depth = 0;
    for (int i = 1; i <= DEPTH_HALVINGS; i++)
        if (circg_i_shape_inside(&dot, body, depth + (most >> i)))
            depth += most >> i;
    return depth;
}

static void add_plumb(struct quest *quest, struct plumb plumb)
{
    size_t slot = quest->plumb_count++;
    for (; slot > 0 && quest->plumbs[slot - 1].depth < plumb.depth; slot--)
        quest->plumbs[slot] = quest->plumbs[slot - 1];
    quest->plumbs[slot] = plumb;
}

static void choose_plumbs(struct quest *quest)
{
    const struct problem *problem = quest->fitter->problem;
    uint32_t part = problem->units.at[quest->unit].part;
    const circg_shape *body = &problem->constraints->board->parts[part].bodies[0];
    if (body->point_count == 0 || problem->constraints->parts[part].mouth.overhang > 0)
        return;
    struct box box = circg_i_shape_box(body);
    int64_t width = box.right - box.left;
    int64_t height = box.bottom - box.top;
    for (int64_t row = 0; row < PLUMBS_ACROSS; row++) {
        for (int64_t column = 0; column < PLUMBS_ACROSS; column++) {
            circg_point at = {box.left + width * (2 * column + 1) / 2 / PLUMBS_ACROSS,
                              box.top + height * (2 * row + 1) / 2 / PLUMBS_ACROSS};
            int32_t depth = circg_i_ticks_below(depth_of(body, at, circg_i_least(width, height)));
            if (depth > ROUNDING)
                add_plumb(quest, (struct plumb){at, depth});
        }
    }
    spend(quest->fitter, (int64_t)COUNT_OF(quest->plumbs) * DEPTH_HALVINGS);
}

/* Whether the unit surely fits at no spot within `radius` ticks of this one. */
static bool is_ruled_out(struct quest *quest, struct spot spot, int32_t radius)
{
    struct fitter *fitter = quest->fitter;
    if (!spend(fitter, 2) || !is_near_enough(fitter, quest->unit, spot, radius))
        return true;
    circg_pose pose =
        circg_i_pose_at(fitter->problem, fitter->problem->units.at[quest->unit].part, spot);
    struct transform transform = circg_i_transform_of(&pose);
    for (size_t i = 0; i < quest->plumb_count && quest->plumbs[i].depth > radius; i++) {
        circg_point point = circg_i_transform(&transform, quest->plumbs[i].at);
        if (!spend(fitter, 1) || circg_i_scene_is_taken(fitter->scene, point, pose.side))
            return true;
    }
    return false;
}

static float distance_to(const struct quest *quest, struct patch patch)
{
    int32_t grid = quest->fitter->problem->grid;
    float gaps[2];
    for (int axis = 0; axis < 2; axis++)
        gaps[axis] =
            (float)circg_i_greater(0, circg_i_greater(patch.from[axis] * grid - quest->aim[axis],
                                                      quest->aim[axis] - patch.to[axis] * grid));
    return circg_i_norm(gaps[0], gaps[1]);
}

/* Each call halves one side of the patch, so they nest fewer than 64 deep. */
static void search_patch(struct quest *quest, struct patch patch) /* NOLINT(misc-no-recursion) */
{
    int32_t grid = quest->fitter->problem->grid;
    int32_t steps[2] = {patch.to[0] - patch.from[0], patch.to[1] - patch.from[1]};
    struct spot middle = {patch.from[0] * grid + steps[0] * grid / 2,
                          patch.from[1] * grid + steps[1] * grid / 2, quest->orientation};
    float radius = circg_i_norm((float)steps[0], (float)steps[1]) * (float)grid / 2;
    float distance = distance_to(quest, patch);
    if (distance >= quest->best_distance || is_ruled_out(quest, middle, (int32_t)radius + ROUNDING))
        return;
    if (steps[0] == 0 && steps[1] == 0) {
        if (circg_i_fits_at(quest->fitter, quest->unit, middle)) {
            quest->best = middle;
            quest->best_distance = distance;
        }
        return;
    }
    int axis = steps[1] > steps[0];
    struct patch halves[2] = {patch, patch};
    halves[0].to[axis] = patch.from[axis] + steps[axis] / 2;
    halves[1].from[axis] = halves[0].to[axis] + 1;
    bool second_is_nearer = distance_to(quest, halves[1]) < distance_to(quest, halves[0]);
    search_patch(quest, halves[second_is_nearer]);
    search_patch(quest, halves[!second_is_nearer]);
}

static void search_orientation(struct quest *quest, uint32_t orientation, int32_t x, int32_t y)
{
    const struct problem *problem = quest->fitter->problem;
    const struct unit *unit = &problem->units.at[quest->unit];
    struct rect body = circg_i_orientation(problem, quest->unit, orientation)->body;
    bool is_advised = unit->island != CIRCG_NONE && problem->constraints->parts[unit->part].outside;
    struct rect range = is_advised ? problem->area : unit->range;
    if (quest->fitter->tethers && quest->fitter->tethers[quest->unit].length != UNTETHERED)
        range = circg_i_rect_common(
            circg_i_rect_grown(range, problem->grid),
            circg_i_rect_grown(circg_i_body_at(problem, quest->unit, unit->home),
                               quest->fitter->tethers[quest->unit].length));
    if (circg_i_rect_is_empty(range))
        return;
    int32_t grid = problem->grid;
    quest->orientation = orientation;
    quest->aim[0] = x - circg_i_middle_x(body);
    quest->aim[1] = y - circg_i_middle_y(body);
    search_patch(quest, (struct patch){
                            {(range.left - body.right) / grid, (range.top - body.bottom) / grid},
                            {(range.right - body.left) / grid, (range.bottom - body.top) / grid}});
}

bool circg_i_find_fit(struct fitter *fitter, uint32_t unit, int32_t x, int32_t y,
                      uint32_t orientation, struct spot *out)
{
    struct quest quest = {.fitter = fitter, .unit = unit, .best_distance = INFINITY};
    uint32_t count = fitter->problem->units.at[unit].orientations.count;
    choose_plumbs(&quest);
    for (uint32_t i = 0; i < count; i++)
        if (circg_i_allows(fitter->problem, unit, (orientation + i) % count))
            search_orientation(&quest, (orientation + i) % count, x, y);
    *out = quest.best;
    return quest.best_distance < INFINITY;
}
