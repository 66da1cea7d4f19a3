/* `angles`: the angles that parts may have. */
#include "constraints/kind.h"
#include "core/number.h"

static circg_status allow_angles(struct resolver *resolver, const struct rule *rule)
{
    struct constraints *out = resolver->out;
    const double *angles =
        circg_i_duplicate(&out->arena, rule->angles.at, rule->angles.count, sizeof *angles);
    for (size_t i = 0; i < resolver->selection.count; i++) {
        struct part_constraints *part = &out->parts[resolver->selection.at[i]];
        part->angles = angles;
        part->angle_count = rule->angles.count;
        part->angles_stated = true;
    }
    return CIRCG_OK;
}

bool circg_i_allows_angle(const struct part_constraints *part, double angle)
{
    for (size_t i = 0; i < part->angle_count; i++)
        if (circg_i_same_angle(part->angles[i], angle))
            return true;
    return !part->angles_stated;
}

static void check_angles(const struct pose_check *check)
{
    const circg_board *board = check->constraints->board;
    for (uint32_t part = 0; part < board->circuit->element_count; part++)
        if (!circg_i_allows_angle(&check->constraints->parts[part], check->poses[part].angle))
            circg_i_tell_breach(check, (struct breach){"angle", part, CIRCG_NONE, false},
                                "%s is turned by %s degrees, which is not allowed",
                                circg_i_part_label(board, part),
                                circg_i_spell_real(check->poses[part].angle, 4).text);
}

const struct constraint_kind circg_i_angles_kind = {.apply = allow_angles, .check = check_angles};
