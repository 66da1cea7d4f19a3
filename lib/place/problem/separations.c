#include "place/problem/separations.h"

#include "place/problem/build.h"

enum { ROUNDING = 2 };

void circg_i_problem_distanced(struct problem *problem)
{
    const struct constraints *constraints = problem->constraints;
    bool *marks = ARRAY(&problem->arena, bool, constraints->board->circuit->element_count);
    for (size_t i = 0; marks && i < 2 * constraints->separations.count; i++)
        for (size_t k = 0; k < constraints->separations.at[i / 2].counts[i % 2]; k++)
            marks[constraints->separations.at[i / 2].parts[i % 2][k]] = true;
    for (size_t i = 0; marks && i < 2 * constraints->nearness.count; i++)
        marks[constraints->nearness.at[i / 2].ends[i % 2].part] = true;
    problem->is_distanced = marks;
}

static struct rect extent_at(const struct part *part, const circg_pose *pose)
{
    struct transform transform = circg_i_transform_of(pose);
    struct box box = circg_i_empty_box();
    for (size_t i = 0; i < part->bodies[0].point_count; i++)
        box = circg_i_box_with(box, circg_i_transform(&transform, part->bodies[0].points[i]));
    if (!circg_i_box_is_empty(box))
        return circg_i_rect_around(circg_i_box_grown(box, part->bodies[0].radius));
    box = circg_i_part_box(part);
    return circg_i_rect_around(circg_i_box_is_empty(box) ? circg_i_box_of_point(pose->at)
                                                         : circg_i_transform_box(&transform, box));
}

static void add_party(struct problem *problem, index_vector *owners, uint32_t set, uint32_t part)
{
    uint32_t index = problem->unit_of_part[part];
    struct unit *unit = &problem->units.at[index];
    struct party party = {set, (uint32_t)problem->party_extents.count};
    int32_t beyond = 0; /* What has no body may lie outside its unit's. */
    for (uint32_t i = 0; i < unit->orientations.count; i++) {
        circg_pose frame = circg_i_orientation_pose(problem, index, i);
        circg_pose pose = circg_i_compose(&frame, &problem->relative_poses[part]);
        struct rect extent = extent_at(&problem->constraints->board->parts[part], &pose);
        const struct orientation *orientation = circg_i_orientation(problem, index, i);
        struct rect both = circg_i_rect_union(extent, orientation->body);
        if (orientation->built)
            beyond = circg_i_greater(beyond,
                                     circg_i_width(both) - circg_i_width(orientation->body) +
                                         circg_i_height(both) - circg_i_height(orientation->body));
        PUSH(&problem->arena, problem->party_extents, extent);
    }
    int64_t distance = problem->constraints->separations.at[set / 2].distance;
    unit->aloofness =
        circg_i_greater(unit->aloofness, circg_i_ticks_above(distance / 2) + beyond + 2 * ROUNDING);
    PUSH(&problem->arena, problem->parties, party);
    PUSH(&problem->arena, *owners, index);
}

void circg_i_problem_separations(struct problem *problem)
{
    const struct constraints *constraints = problem->constraints;
    index_vector owners = {0};
    for (uint32_t set = 0; set < 2 * constraints->separations.count; set++)
        for (size_t k = 0; k < constraints->separations.at[set / 2].counts[set % 2]; k++)
            add_party(problem, &owners, set,
                      constraints->separations.at[set / 2].parts[set % 2][k]);
    if (!problem->arena.failure)
        circg_i_fill_buckets(&problem->arena, owners.at, owners.count, problem->units.count,
                             &problem->unit_parties);
    circg_i_deallocate(&problem->arena, owners.at);
}

/* Of two that overlap, each gap is negative, which still shows the way out. */
static void add_shortfall(struct rect one, struct rect other, float distance, struct shortfall *out)
{
    float across = (float)circg_i_greater(one.left - other.right, other.left - one.right);
    float down = (float)circg_i_greater(one.top - other.bottom, other.top - one.bottom);
    float gap =
        across > 0 && down > 0 ? circg_i_norm(across, down) : circg_i_higher_real(across, down);
    if (gap >= distance)
        return;
    down = circg_i_higher_real(down, 0);
    out->sum += distance - gap;
    out->push = circg_i_greater(out->push, other.right - one.left +
                                               (int32_t)sqrtf(distance * distance - down * down));
}

static struct rect extent_of(const struct problem *problem, uint32_t party, struct spot spot)
{
    return circg_i_rect_moved(
        problem->party_extents.at[problem->parties.at[party].first_extent + spot.orientation],
        spot.x, spot.y);
}

struct shortfall circg_i_shortfall_between(const struct problem *problem, uint32_t one,
                                           struct spot one_spot, uint32_t other,
                                           struct spot other_spot)
{
    struct shortfall shortfall = {0};
    FOR_BUCKET (own, problem->unit_parties, one) {
        uint32_t set = problem->parties.at[own].set;
        const struct separation *rule = &problem->constraints->separations.at[set / 2];
        float distance = (float)rule->distance / TICK;
        FOR_BUCKET (met, problem->unit_parties, other)
            if (problem->parties.at[met].set == (set ^ 1))
                add_shortfall(extent_of(problem, own, one_spot),
                              extent_of(problem, met, other_spot), distance + ROUNDING, &shortfall);
    }
    return shortfall;
}
