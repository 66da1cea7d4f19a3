/* What the terms share that price the area where two things lie on each other. In square ticks. */
#ifndef CIRCG_PLACE_TERMS_SOFT_OBSTACLES_H
#define CIRCG_PLACE_TERMS_SOFT_OBSTACLES_H

#include "place/terms/terms.h"

static inline float circg_i_shared_area(struct rect one, struct rect other)
{
    struct rect common = circg_i_rect_common(one, other);
    return (float)circg_i_greater(circg_i_width(common), 0) *
           (float)circg_i_greater(circg_i_height(common), 0);
}

static inline float circg_i_area_on(struct layout *layout, const struct soft_obstacles *obstacles,
                                    struct rect rect, uint32_t layers)
{
    uint32_t scanned = 0;
    uint32_t count = circg_i_static_index_find(&obstacles->index, rect, layout->found, &scanned);
    float sum = 0;
    for (uint32_t i = 0; i < count; i++)
        if (obstacles->tiles.at[layout->found[i]].avoids & layers)
            sum += circg_i_shared_area(rect, obstacles->tiles.at[layout->found[i]].rect);
    layout->work += 12 + 4 * count + scanned / 4;
    return circg_i_lower_real(sum, circg_i_shared_area(rect, rect));
}

#endif
