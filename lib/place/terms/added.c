/* The adapter for the terms that a host or a plug-in added, which speak of parts and poses. */
#include "place/terms/terms.h"

struct added {
    circg_pose *poses;
    uint32_t *parts;
};

static size_t pose_unit(struct layout *layout, const struct placed *placed, size_t count)
{
    struct added *added = layout->term_states[TERM_ADDED];
    FOR_BUCKET (part, layout->problem->unit_parts, placed->unit) {
        added->poses[part] = circg_i_pose_at(layout->problem, part, placed->spot);
        added->parts[count++] = part;
    }
    return count;
}

static float of_move(struct layout *layout, float limit)
{
    (void)limit;
    const struct added *added = layout->term_states[TERM_ADDED];
    size_t count = 0;
    for (size_t i = 0; i < layout->move.units.count; i++)
        count = pose_unit(layout, &layout->move.offers[i], count);
    return layout->added_cost(layout->added_payload, added->poses, added->parts, count);
}

static double total(struct layout *layout)
{
    const struct added *added = layout->term_states[TERM_ADDED];
    uint32_t count = layout->problem->constraints->board->circuit->element_count;
    for (uint32_t part = 0; part < count; part++)
        added->parts[part] = part;
    return layout->added_cost(layout->added_payload, added->poses, added->parts, count);
}

static void *open_poses(struct layout *layout)
{
    size_t count = layout->problem->constraints->board->circuit->element_count;
    struct added *added = ARRAY(&layout->arena, struct added, 1);
    if (added)
        *added = (struct added){ARRAY(&layout->arena, circg_pose, count),
                                ARRAY(&layout->arena, uint32_t, count)};
    return added;
}

static void survey(struct layout *layout)
{
    const struct added *added = layout->term_states[TERM_ADDED];
    circg_i_layout_poses(layout, added->poses);
}

/* The last offer may have been refused. */
static void restore_poses(struct layout *layout)
{
    for (size_t i = 0; i < layout->move.units.count; i++)
        pose_unit(layout, &layout->units[layout->move.units.at[i]], 0);
}

const struct term circg_i_added_term = {.of_move = of_move,
                                        .total = total,
                                        .is_dear = true,
                                        .open = open_poses,
                                        .survey = survey,
                                        .put_down = restore_poses};
