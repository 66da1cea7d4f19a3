/* The terms of single units and of links. */
#include "place/terms/terms.h"

/* Past its limit, a link's length counts this many times more. */
#define PAST_LIMIT 1.5F

/* For a hard rule on a distance that is `excess` ticks too long. */
static void price_excess(float excess, float strain, struct price *price)
{
    if (excess <= 0)
        return;
    price->clash += 10 * strain * excess / MM;
    price->push = circg_i_greater(price->push, (int32_t)excess);
}

/* While the legalizer works, the units that it has not come to are on no bin. */
static bool is_present(const struct layout *layout, uint32_t part)
{
    uint32_t unit = layout->problem->unit_of_part[part];
    return layout->bodies.places[unit].bin != CIRCG_NONE ||
           layout->grasp.unit_stamps[unit] == layout->grasp.stamp;
}

static void price_mouth(const struct layout *layout, const struct placed *placed,
                        struct price *price)
{
    const struct problem *problem = layout->problem;
    const struct unit *unit = &problem->units.at[placed->unit];
    float gap = circg_i_higher_real(0, circg_i_edge_gap(problem, placed->unit, placed->spot));
    price->cost += layout->weights.of[TERM_EDGES] * gap / MM;
    const struct mouth *mouth = &problem->constraints->parts[unit->part].mouth;
    float excess = gap - (float)mouth->overhang / TICK - (float)problem->grid -
                   (float)problem->constraints->board->edge_clearance / TICK;
    if (mouth->required)
        price_excess(excess, placed->strain, price);
}

/* In ticks. It is a mild wish beside that of a connector with a mouth. */
static float distance_from_border(const struct problem *problem, const struct placed *placed)
{
    enum { INSET = MM / 2 };
    struct rect area = circg_i_rect_grown(problem->units.at[placed->unit].range, -INSET);
    const int32_t gaps[] = {placed->body.left - area.left, area.right - placed->body.right,
                            placed->body.top - area.top, area.bottom - placed->body.bottom};
    uint32_t border = problem->units.at[placed->unit].border;
    if (border == BORDER_ANY) {
        int32_t least =
            circg_i_lesser(circg_i_lesser(gaps[0], gaps[1]), circg_i_lesser(gaps[2], gaps[3]));
        return (float)circg_i_greater(least, 0) * 0.003F;
    }
    /* Opposite corners come first. */
    uint32_t corner = border - BORDER_FIRST_CORNER;
    return 0.1F *
           (fabsf((float)gaps[corner % 2]) + fabsf((float)gaps[2 + (corner % 2 != corner / 2)]));
}

void circg_i_price_own(const struct layout *layout, const struct placed *placed,
                       struct price *price)
{
    const struct unit *unit = &layout->problem->units.at[placed->unit];
    if (placed->orientation->mouth != NO_MOUTH)
        price_mouth(layout, placed, price);
    else if (unit->border != BORDER_NONE)
        price->cost +=
            layout->weights.of[TERM_EDGES] * distance_from_border(layout->problem, placed) / MM;
    if (unit->place != CIRCG_NONE && !placed->in_step)
        price->cost +=
            layout->weights.of[TERM_ALIKE] * layout->problem->places.at[unit->place].firmness;
    /* A second side is dearer to assemble, above all with large parts. */
    if (layout->problem->chooses_sides && !unit->held && placed->spot.orientation & ON_BACK)
        price->cost += layout->weights.of[TERM_SIDES] * (0.5F + unit->area / 20);
}

float circg_i_link_length(const struct layout *layout, const struct link *link)
{
    float least = INFINITY;
    for (uint32_t i = link->ends[0].first; i < link->ends[0].first + link->ends[0].count; i++) {
        for (uint32_t k = link->ends[1].first; k < link->ends[1].first + link->ends[1].count; k++) {
            float x = layout->xs[i] - layout->xs[k];
            float y = layout->ys[i] - layout->ys[k];
            least = circg_i_lower_real(least, x * x + y * y);
        }
    }
    return sqrtf(least);
}

static float distance_from_source(const struct layout *layout, const struct link *link, int end)
{
    uint32_t terminal = link->ends[end].first;
    return circg_i_norm(layout->xs[terminal] - link->source_x,
                        layout->ys[terminal] - link->source_y);
}

static float nearness_cost(const struct layout *layout, const struct link *link, float length)
{
    float cost = (length + PAST_LIMIT * circg_i_higher_real(0, length - link->limit)) / MM;
    bool apart = !(layout->terminal_sides[link->ends[0].first] &
                   layout->terminal_sides[link->ends[1].first]);
    return cost + (layout->problem->chooses_sides && link->same_side && apart ? 5.0F : 0);
}

void circg_i_price_link(const struct layout *layout, uint32_t index, struct price *price)
{
    const struct link *link = &layout->problem->links.at[index];
    const float *weights = layout->weights.of;
    float length = circg_i_link_length(layout, link);
    switch (link->kind) {
    case LINK_DECOUPLING:
        price->cost +=
            weights[TERM_DECOUPLING] * link->weight * nearness_cost(layout, link, length);
        break;
    case LINK_SWITCHER:
    case LINK_CRYSTAL:
        price->cost += weights[TERM_LOOPS] * link->weight * nearness_cost(layout, link, length);
        break;
    case LINK_QUIET:
        price->cost += weights[TERM_LOOPS] * circg_i_higher_real(0, link->limit - length) / MM;
        break;
    case LINK_PATH:
        length = distance_from_source(layout, link, 0) - distance_from_source(layout, link, 1);
        price->cost += weights[TERM_SIGNAL_PATH] * circg_i_higher_real(0, length) / MM;
        break;
    case LINK_STATED:
        if (is_present(layout, link->parts[0]) && is_present(layout, link->parts[1]))
            price_excess(length - link->limit, 3, price);
        break;
    }
}
