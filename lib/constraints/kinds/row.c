/* `row`: parts in their order, evenly spaced along one axis. */
#include "constraints/lattice.h"

#include <stdlib.h>

static circg_status add_row(struct resolver *resolver, const struct rule *rule)
{
    return circg_i_add_array(resolver, rule,
                             (struct stated_array){.is_row = true,
                                                   .columns = (uint32_t)resolver->selection.count,
                                                   .direction = (int)rule->direction});
}

/* The first two parts show what the rule leaves open. */
static circg_point step_of(const struct stated_array *row, const circg_pose *poses)
{
    circg_point first = poses[row->parts[0]].at;
    circg_point second = poses[row->parts[row->count > 1]].at;
    circg_point shown = {second.x - first.x, second.y - first.y};
    bool is_free = row->direction == ROW_ANY_WAY;
    bool along_x = is_free ? llabs(shown.x) >= llabs(shown.y) : row->direction == ROW_ALONG_X;
    int64_t measured = along_x ? shown.x : shown.y;
    int64_t pitch = circg_i_pitch_or_measured(row->pitch_x, measured);
    if (is_free && measured < 0)
        pitch = -pitch;
    return along_x ? (circg_point){pitch, 0} : (circg_point){0, pitch};
}

static void check_rows(const struct pose_check *check)
{
    for (size_t i = 0; i < check->constraints->arrays.count; i++) {
        const struct stated_array *row = &check->constraints->arrays.at[i];
        if (row->is_row)
            circg_i_check_lattice(check, row, row->columns, step_of(row, check->poses),
                                  (circg_point){0, 0});
    }
}

const struct constraint_kind circg_i_row_kind = {.apply = add_row, .check = check_rows};
