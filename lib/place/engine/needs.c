/* The terms of single units and of links. */
#include "place/engine/copies.h"
#include "place/engine/terms.h"

/* Past its limit, a link's length counts this many times more. */
#define PAST_LIMIT TUNE("past", 1.0F)

static void price_mouth(const struct layout *layout, const struct standing *standing,
                        struct price *price)
{
    const struct model *model = layout->model;
    const struct unit *unit = &model->units.at[standing->unit];
    float gap = circg_i_higher_real(0, circg_i_edge_gap(model, standing->unit, standing->spot));
    price->cost += layout->weights.of[TERM_EDGES] * gap / MM;
    const struct mouth *mouth = &model->constraints->parts[unit->part].mouth;
    float excess = gap - (float)mouth->overhang / TICK - (float)model->grid -
                   (float)model->constraints->board->edge_clearance / TICK;
    if (mouth->required && excess > 0)
        price->clash += 10 * excess / MM * standing->strain;
}

static float unlikeness(const struct layout *layout, const struct standing *standing)
{
    const struct model *model = layout->model;
    const struct unit *unit = &model->units.at[standing->unit];
    const struct place *place = &model->places.at[unit->place];
    const struct instance *instance = &model->instances.at[unit->instance];
    if (!standing->in_step)
        return place->firmness;
    if (!place->dictated || !instance->anchored)
        return 0;
    struct spot wanted = circg_i_from_pattern(unit, instance->frame, place->dictate);
    return circg_i_same_spot(standing->spot, wanted) ? 0 : 0.5F;
}

void circg_i_price_own(const struct layout *layout, const struct standing *standing,
                       struct price *price)
{
    const struct unit *unit = &layout->model->units.at[standing->unit];
    if (standing->stance->mouth != NO_MOUTH)
        price_mouth(layout, standing, price);
    if (unit->place != CIRCG_NONE)
        price->cost += layout->weights.of[TERM_ALIKE] * unlikeness(layout, standing);
    /* A second side is dearer to assemble, above all with large parts. */
    if (layout->model->chooses_sides && !unit->held && standing->spot.stance & ON_BACK)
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
    return cost + (layout->model->chooses_sides && link->same_side && apart ? 5.0F : 0);
}

void circg_i_price_link(const struct layout *layout, uint32_t index, struct price *price)
{
    const struct link *link = &layout->model->links.at[index];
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
        price->clash += 10 * circg_i_higher_real(0, length - link->limit) / MM;
        break;
    }
}
