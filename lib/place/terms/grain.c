/* `grain`: oblong chips and axial parts that lie across most of their like on that side of the
 * board, each by its pads. The majority is counted at each survey. */
#include "place/terms/terms.h"

enum { LEAST_AXIAL_AREA = 15, MOST_COUNTED_PADS = 16 };

/* How much the unit counts: positive if it lies along x, negative along y, and 0 if it has no say.
 */
static float vote_of(const struct problem *problem, const struct placed *placed)
{
    const struct unit *unit = &problem->units.at[placed->unit];
    if ((placed->is_small && unit->area < LEAST_AXIAL_AREA) || unit->pad_count < 2 ||
        problem->neighborhoods->roles->part_roles[unit->part] == CIRCG_PART_ROLE_CONNECTOR)
        return 0;
    int32_t width = circg_i_width(placed->orientation->pads);
    int32_t height = circg_i_height(placed->orientation->pads);
    float count = (float)circg_i_lesser((int32_t)unit->pad_count + 2, MOST_COUNTED_PADS);
    return 3 * width > 4 * height ? count : 3 * height > 4 * width ? -count : 0;
}

static void *open_votes(struct layout *layout)
{
    return ARRAY(&layout->arena, float, 2);
}

static void survey(struct layout *layout)
{
    float *votes = layout->term_states[TERM_GRAIN];
    votes[CIRCG_FRONT] = votes[CIRCG_BACK] = 0;
    for (size_t i = 0; i < layout->problem->units.count; i++)
        votes[(layout->units[i].spot.orientation & ON_BACK) != 0] +=
            vote_of(layout->problem, &layout->units[i]);
}

static float of_unit(struct layout *layout, const struct placed *placed)
{
    const float *votes = layout->term_states[TERM_GRAIN];
    float vote = vote_of(layout->problem, placed);
    bool is_across = (vote < 0) != (votes[(placed->spot.orientation & ON_BACK) != 0] < 0);
    return is_across && !layout->problem->units.at[placed->unit].held ? fabsf(vote) : 0;
}

const struct term circg_i_grain_term = {.of_unit = of_unit, .open = open_votes, .survey = survey};
