/* Where each unit has its pads in each galvanic domain. */
#include "place/problem/build.h"

enum { MOST_SIDES = 4 };

static double gap_between_boxes(struct box one, struct box other)
{
    return hypot(
        (double)circg_i_most(0, circg_i_most(one.left - other.right, other.left - one.right)),
        (double)circg_i_most(0, circg_i_most(one.top - other.bottom, other.top - one.bottom)));
}

static int32_t gap_between_domains(const struct problem *problem, uint32_t one, uint32_t other)
{
    const struct domain *domains = problem->neighborhoods->electrical.domains.at;
    const struct rule_settings *settings = &problem->constraints->settings;
    return circg_i_ticks(domains[one].is_mains || domains[other].is_mains
                             ? settings->mains_distance
                             : settings->domain_distance);
}

static void add_stakes(struct problem *problem, uint32_t index, int32_t widest_gap)
{
    const struct part *part = &problem->constraints->board->parts[index];
    const uint32_t *domain_of_net = problem->neighborhoods->electrical.domain_of_net;
    uint32_t domains[MOST_SIDES];
    struct box boxes[MOST_SIDES];
    size_t count = 0;
    for (size_t i = 0; i < part->pads.count; i++) {
        const struct pad *pad = &part->pads.at[i];
        if (!circg_i_needs_connection(problem->constraints->board, pad) ||
            domain_of_net[pad->net] == CIRCG_NONE)
            continue;
        size_t side = 0;
        while (side < count && domains[side] != domain_of_net[pad->net])
            side++;
        if (side == MOST_SIDES)
            continue;
        if (side == count)
            boxes[count++] = circg_i_empty_box();
        domains[side] = domain_of_net[pad->net];
        boxes[side] = circg_i_box_union(boxes[side], circg_i_pad_box(problem, index, pad));
    }
    for (size_t side = 0; side < count; side++) {
        double gap = (double)INT32_MAX;
        for (size_t other = 0; other < count; other++)
            gap = other == side ? gap
                                : fmin(gap, gap_between_boxes(boxes[side], boxes[other]) / TICK);
        PUSH(&problem->arena, problem->stakes,
             (struct stake){circg_i_rect_around(boxes[side]), problem->unit_of_part[index],
                            domains[side], (int32_t)(gap / 2)});
        if (domains[side] > 0)
            problem->units.at[problem->unit_of_part[index]].standoff = widest_gap;
    }
}

struct box circg_i_pad_box(const struct problem *problem, uint32_t part, const struct pad *pad)
{
    struct box own = circg_i_shape_box(&pad->shape);
    struct box box = circg_i_empty_box();
    for (int corner = 0; corner < 4; corner++)
        box = circg_i_box_with(box,
                               circg_i_to_board(&problem->relative_poses[part],
                                                (circg_point){corner % 2 ? own.left : own.right,
                                                              corner / 2 ? own.top : own.bottom}));
    return box;
}

void circg_i_problem_stakes(struct problem *problem)
{
    if (!problem->features.neighborhoods || problem->neighborhoods->electrical.domains.count == 0)
        return;
    int32_t widest_gap = 0;
    for (uint32_t i = 1; i < problem->neighborhoods->electrical.domains.count; i++)
        widest_gap = circg_i_greater(widest_gap, gap_between_domains(problem, 0, i));
    for (uint32_t i = 0; i < problem->units.count; i++) {
        problem->units.at[i].stakes.first = (uint32_t)problem->stakes.count;
        FOR_BUCKET (part, problem->unit_parts, i)
            if (!circg_i_is_waiting(problem, part))
                add_stakes(problem, part, widest_gap);
        problem->units.at[i].stakes.count =
            (uint32_t)problem->stakes.count - problem->units.at[i].stakes.first;
    }
}

struct rect circg_i_rect_at(const struct problem *problem, uint32_t unit, struct rect rect,
                            struct spot spot)
{
    double tilt =
        problem->tilts
            .at[problem->units.at[unit].first_tilt + spot.orientation / ORIENTATIONS_PER_TILT];
    if (tilt == 0)
        return circg_i_rect_carried(spot, rect);
    circg_pose pose = circg_i_orientation_pose(problem, unit, spot.orientation);
    struct box box = circg_i_empty_box();
    for (int corner = 0; corner < 4; corner++) {
        circg_point point = {(int64_t)(corner % 2 ? rect.left : rect.right) * TICK,
                             (int64_t)(corner / 2 ? rect.top : rect.bottom) * TICK};
        box = circg_i_box_with(box, circg_i_to_board(&pose, point));
    }
    return circg_i_rect_moved(circg_i_rect_around(box), spot.x, spot.y);
}

int32_t circg_i_stake_margin(const struct problem *problem, const struct stake *stake, uint32_t one,
                             uint32_t other)
{
    return circg_i_lesser(stake->most_margin, gap_between_domains(problem, one, other) / 2);
}
