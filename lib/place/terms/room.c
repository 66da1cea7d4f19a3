/* `room`: square millimeters by which the gaps between parts are too narrow. Any two keep their
 * margins, and more loosely the gap between cells or between blocks. */
#include "place/terms/soft_obstacles.h"

static inline float area_within(float width, float height, float gap)
{
    return circg_i_higher_real(width + gap, 0) * circg_i_higher_real(height + gap, 0);
}

static float of_pairs(const struct layout *layout, const struct placed *own, const uint32_t *near,
                      uint32_t count)
{
    const struct spacing *spacing = circg_i_spacing_at(layout, own);
    const float gaps[] = {0, (float)spacing->cell_gap, (float)spacing->block_gap,
                          (float)spacing->block_gap};
    const float per_escape = 1 / (TUNED(firming_escape) * MM);
    const struct spacing *sides = layout->problem->spacing;
    const float behind = TUNED(under_share) *
                         circg_i_lower_real(sides[0].roominess, sides[1].roominess) /
                         TUNED(gap_softness);
    float firm = 0;
    float loose = 0;
    float chips = 0;
    for (uint32_t i = 0; i < count; i++) {
        const struct placed *other = &layout->units[near[i]];
        if (!(own->room_sides & other->room_sides) && (own->solid_sides & other->solid_sides))
            loose += behind * circg_i_shared_area(own->body, other->body);
        if (!(own->room_sides & other->room_sides))
            continue;
        struct rect common = circg_i_rect_common(own->body, other->body);
        float width = (float)circg_i_width(common);
        float height = (float)circg_i_height(common);
        if (own->is_chip & other->is_chip) {
            float depth = circg_i_lower_real(width, height) + TUNED(chip_gap) * MM;
            chips += circg_i_higher_real(0, circg_i_lower_real(depth, TUNED(chip_gap) * MM));
        }
        /* What belongs at a part's pins may come into its margin. */
        if ((own->host == other->unit) | (other->host == own->unit))
            continue;
        float margins = (float)(own->margin + other->margin);
        /* Many wires draw two ICs together, so the room between them has to be firmer. */
        float firmness = 1 + (float)circg_i_lesser(own->escape, other->escape) * per_escape;
        float crowded = area_within(width, height, margins);
        firm += firmness * crowded;
        bool share_side = !((own->spot.orientation ^ other->spot.orientation) & ON_BACK);
        float gap =
            gaps[share_side * ((own->cell != other->cell) + 2 * (own->block != other->block))];
        gap *= circg_i_lower_real(own->girth, other->girth);
        loose += firmness * (area_within(width, height, margins + gap) - crowded);
    }
    return (firm + TUNED(gap_softness) * loose + TUNED(chip_firmness) * MM * chips) / MM / MM;
}

const struct term circg_i_room_term = {.of_pairs = of_pairs};
