/* `pairs`: a differential pair's series parts lie side by side and face one way, and its lines do
 * not trade places between one stop and the next. */
#include "place/terms/terms.h"

struct vector {
    float x;
    float y;
};

static struct vector between(const struct layout *layout, uint32_t from, uint32_t to)
{
    return (struct vector){layout->wires.xs[to] - layout->wires.xs[from],
                           layout->wires.ys[to] - layout->wires.ys[from]};
}

static float cross(struct vector one, struct vector other)
{
    return one.x * other.y - one.y * other.x;
}

struct twin_misfit circg_i_twin_misfit(const struct layout *layout, const struct link *link)
{
    uint32_t first = link->ends[0].first;
    struct vector own = between(layout, first, first + 1);
    struct vector met = between(layout, first + 2, first + 3);
    struct vector near = between(layout, first, first + 2);
    struct vector far = between(layout, first + 1, first + 3);
    struct vector shift = {(near.x + far.x) / 2, (near.y + far.y) / 2};
    float size = circg_i_higher_real(1, circg_i_norm(own.x, own.y));
    return (struct twin_misfit){
        .apart = circg_i_norm(shift.x, shift.y),
        .stagger = fabsf(shift.x * own.x + shift.y * own.y) / size,
        .turn = circg_i_norm(own.x - met.x, own.y - met.y) / size +
                (layout->wires.sides[first] & layout->wires.sides[first + 2] ? 0.0F : 2.0F)};
}

/* Seen along the stretch, the positive line is on the left at one end and the right at the other.
 */
static bool is_twisted(const struct layout *layout, uint32_t first)
{
    struct vector positive = between(layout, first, first + 2);
    struct vector negative = between(layout, first + 1, first + 3);
    struct vector along = {positive.x + negative.x, positive.y + negative.y};
    return cross(along, between(layout, first, first + 1)) *
               cross(along, between(layout, first + 2, first + 3)) <
           0;
}

static float of_link(const struct layout *layout, const struct link *link, float length)
{
    (void)length;
    if (link->kind == LINK_STRETCH)
        return is_twisted(layout, link->ends[0].first) ? TUNED(twist) : 0;
    struct twin_misfit misfit = circg_i_twin_misfit(layout, link);
    bool is_askew = misfit.stagger > (float)layout->problem->grid / 2 || misfit.turn > 0.1F;
    return (misfit.apart + misfit.stagger) / MM +
           TUNED(askew) * ((float)is_askew + misfit.turn / 2);
}

const struct term circg_i_pairs_term = {.of_link = of_link,
                                        .link_kinds = 1U << LINK_TWINS | 1U << LINK_STRETCH};
