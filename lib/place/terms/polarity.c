/* `polarity`: diodes, LEDs and polarized capacitors that face against most of the parallel parts of
 * their footprint. The majority is counted at each survey. */
#include "place/terms/terms.h"

#include <string.h>

/* For each footprint, side and axis: how many more face the first way than the other. */
enum { VOTES_PER_PACKAGE = 4 };

static bool has_polarity(const struct problem *problem, const struct unit *unit)
{
    uint32_t role = problem->neighborhoods->roles->part_roles[unit->part];
    return unit->kind == KIND_TWO_PADS && unit->is_polarized &&
           (role == CIRCG_PART_ROLE_DIODE || role == CIRCG_PART_ROLE_LED ||
            role == CIRCG_PART_ROLE_CAPACITOR);
}

static int32_t *votes_for(const struct layout *layout, const struct placed *placed)
{
    int32_t *votes = layout->term_states[TERM_POLARITY];
    uint32_t orientation = placed->spot.orientation;
    return &votes[VOTES_PER_PACKAGE * layout->problem->units.at[placed->unit].package +
                  (orientation & 1) + (orientation & ON_BACK ? 2 : 0)];
}

static size_t count_votes(const struct layout *layout)
{
    return (size_t)VOTES_PER_PACKAGE * layout->problem->neighborhoods->roles->package_count;
}

static void *open_votes(struct layout *layout)
{
    return ARRAY(&layout->arena, int32_t, count_votes(layout));
}

/* A held part cannot be turned, so it counts for more. */
static void survey(struct layout *layout)
{
    const struct problem *problem = layout->problem;
    memset(layout->term_states[TERM_POLARITY], 0, count_votes(layout) * sizeof(int32_t));
    for (uint32_t i = 0; i < problem->units.count; i++)
        if (has_polarity(problem, &problem->units.at[i]))
            *votes_for(layout, &layout->units[i]) +=
                (layout->units[i].spot.orientation & 2 ? -1 : 1) * (1 + problem->units.at[i].held);
}

static float of_unit(struct layout *layout, const struct placed *placed)
{
    const struct unit *unit = &layout->problem->units.at[placed->unit];
    if (!unit->is_polarized || unit->held || !has_polarity(layout->problem, unit))
        return 0;
    return (*votes_for(layout, placed) < 0) != ((placed->spot.orientation & 2) != 0);
}

const struct term circg_i_polarity_term = {
    .of_unit = of_unit, .open = open_votes, .survey = survey};
