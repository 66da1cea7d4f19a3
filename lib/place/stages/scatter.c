#include "place/stages/scatter.h"

#include "place/state/copies.h"

static float random_between(struct random *random, int32_t least, int32_t most)
{
    return (float)(least + (most - least) * circg_i_random_real(random));
}

void circg_i_scatter(struct layout *layout)
{
    const struct problem *problem = layout->problem;
    for (uint32_t unit = 0; unit < problem->units.count; unit++) {
        if (layout->pinned[unit])
            continue;
        uint32_t turned =
            circg_i_turned(problem->units.at[unit].start, circg_i_random_below(&layout->random, 4));
        float x = random_between(&layout->random, problem->area.left, problem->area.right);
        float y = random_between(&layout->random, problem->area.top, problem->area.bottom);
        circg_i_put(problem, &layout->units[unit],
                    circg_i_spot_around(problem, unit,
                                        circg_i_nearest_orientation(problem, unit, turned), x, y));
    }
    circg_i_find_frames(layout);
}
