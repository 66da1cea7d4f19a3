/* `grid`: parts in their order, row by row from the top left. */
#include "constraints/lattice.h"

#include <stdlib.h>

static circg_status add_grid(struct resolver *resolver, const struct rule *rule)
{
    int64_t columns = circg_i_least(rule->amount, (int64_t)resolver->selection.count);
    return circg_i_add_array(
        resolver, rule,
        (struct stated_array){.columns = columns == NOT_GIVEN ? 0 : (uint32_t)columns,
                              .serpentine = rule->serpentine});
}

static uint32_t count_first_row(const struct stated_array *grid, const circg_pose *poses)
{
    int64_t top = poses[grid->parts[0]].at.y;
    uint32_t count = 1;
    while (count < grid->count && llabs(poses[grid->parts[count]].at.y - top) <= POSITION_TOLERANCE)
        count++;
    return count;
}

/* The first row, and the part after it, show what the rule leaves open. */
static void check_grid(const struct pose_check *check, const struct stated_array *grid)
{
    uint32_t columns = grid->columns ? grid->columns : count_first_row(grid, check->poses);
    circg_point first = check->poses[grid->parts[0]].at;
    circg_point beside = check->poses[grid->parts[columns > 1]].at;
    circg_point below = check->poses[grid->parts[columns < grid->count ? columns : 0]].at;
    circg_point across = {circg_i_pitch_or_measured(grid->pitch_x, beside.x - first.x), 0};
    circg_point down = {0, circg_i_pitch_or_measured(grid->pitch_y, below.y - first.y)};
    circg_i_check_lattice(check, grid, columns, across, down);
}

static void check_grids(const struct pose_check *check)
{
    for (size_t i = 0; i < check->constraints->arrays.count; i++)
        if (!check->constraints->arrays.at[i].is_row)
            check_grid(check, &check->constraints->arrays.at[i]);
}

const struct constraint_kind circg_i_grid_kind = {.apply = add_grid, .check = check_grids};
