/* `signal_path`: each stage should be farther from the signal's source than the one before it. */
#include "place/terms/terms.h"

static float distance_from_source(const struct layout *layout, const struct link *link, int end)
{
    uint32_t terminal = link->ends[end].first;
    return circg_i_norm(layout->wires.xs[terminal] - link->source_x,
                        layout->wires.ys[terminal] - link->source_y);
}

static float of_link(const struct layout *layout, const struct link *link, float length)
{
    (void)length;
    float back = distance_from_source(layout, link, 0) - distance_from_source(layout, link, 1);
    return circg_i_higher_real(0, back) / MM;
}

const struct term circg_i_signal_path_term = {.of_link = of_link, .link_kinds = 1U << LINK_PATH};
