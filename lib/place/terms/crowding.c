#include "place/terms/terms.h"

#define PER_SQUARE_MM 1e-6F

/* An obstacle never gives way, so it pushes harder than a unit. */
#define OBSTACLE_WEIGHT 3.0F

/* Between two units whose tracks each need this much room, room costs double. */
enum { FIRMING_ESCAPE = 700 };

static inline bool at_odds(const struct tile *one, const struct tile *other)
{
    return ((one->is & other->avoids) | (other->is & one->avoids)) &&
           (one->net != other->net || one->net == CIRCG_NONE);
}

/* The shared area, plus a band of a millimeter along the way out: with that, a small part that is
 * deep inside a large one still feels where to go. */
static inline float depth_measure(struct rect one, struct rect other, struct rect common)
{
    int32_t across = circg_i_lesser(one.right - other.left, other.right - one.left);
    int32_t down = circg_i_lesser(one.bottom - other.top, other.bottom - one.top);
    return (float)circg_i_width(common) * (float)circg_i_height(common) +
           (float)MM * (float)circg_i_lesser(across, down);
}

/* Between a large unit and a small one, it is for the small one to give way. */
static inline bool dwarfs(const struct placed *one, const struct placed *other)
{
    return one->area > 4 * other->area;
}

static inline float strain_between(const struct placed *one, const struct placed *other)
{
    return circg_i_higher_real(dwarfs(one, other) ? 0 : one->strain,
                               dwarfs(other, one) ? 0 : other->strain);
}

static void clash_with_unit(const struct problem *problem, const struct placed *one,
                            const struct placed *other, struct price *price)
{
    const struct tile *own = problem->tiles.at;
    struct span own_tiles = {one->orientation->tiles.first, one->orientation->paired_count};
    struct span other_tiles = {other->orientation->tiles.first, other->orientation->paired_count};
    int32_t x = one->spot.x - other->spot.x;
    int32_t y = one->spot.y - other->spot.y;
    for (uint32_t i = own_tiles.first; i < own_tiles.first + own_tiles.count; i++) {
        struct rect rect = circg_i_rect_moved(own[i].rect, x, y);
        for (uint32_t k = other_tiles.first; k < other_tiles.first + other_tiles.count; k++) {
            struct rect common = circg_i_rect_common(rect, own[k].rect);
            if (circg_i_rect_is_empty(common) || !at_odds(&own[i], &own[k]))
                continue;
            price->clash += depth_measure(rect, own[k].rect, common) * PER_SQUARE_MM *
                            strain_between(one, other);
            price->push = circg_i_greater(price->push, own[k].rect.right - rect.left);
        }
    }
}

static void clash_with_obstacle(const struct problem *problem, const struct placed *placed,
                                const struct tile *obstacle, struct price *price)
{
    struct span tiles = placed->orientation->tiles;
    struct rect other = circg_i_rect_moved(obstacle->rect, -placed->spot.x, -placed->spot.y);
    for (uint32_t i = tiles.first; i < tiles.first + tiles.count; i++) {
        const struct tile *own = &problem->tiles.at[i];
        struct rect common = circg_i_rect_common(own->rect, other);
        if (circg_i_rect_is_empty(common) || !at_odds(own, obstacle))
            continue;
        float width = (float)circg_i_width(common);
        float height = (float)circg_i_height(common);
        price->clash += (width * height + (float)MM * circg_i_lower_real(width, height)) *
                        PER_SQUARE_MM * OBSTACLE_WEIGHT * placed->strain;
        price->push = circg_i_greater(price->push, other.right - own->rect.left);
    }
}

/* Others keep away from a threat, except the neighborhood that it is the center of or is tied to by
 * a pin. Hot parts keep away from each other even there. */
float circg_i_threat_between(const struct problem *problem, const struct placed *one,
                             const struct placed *other)
{
    const struct unit *own = &problem->units.at[one->unit];
    const struct unit *met = &problem->units.at[other->unit];
    const struct unit *source = own->threat >= met->threat ? own : met;
    bool belong =
        own->neighborhood == met->neighborhood && (source->host != CIRCG_NONE || source->is_center);
    if ((belong && !(own->hot && met->hot)) || own->pad_count == 0 || met->pad_count == 0)
        return 0;
    struct rect common = circg_i_rect_common(one->body, other->body);
    float gap = circg_i_norm((float)circg_i_lesser(circg_i_width(common), 0),
                             (float)circg_i_lesser(circg_i_height(common), 0));
    return circg_i_higher_real(0, (float)circg_i_greater(own->threat, met->threat) - gap);
}

static inline void price_pair(const struct layout *layout, const struct placed *one,
                              const struct placed *other, struct price *price)
{
    struct rect common = circg_i_rect_common(one->body, other->body);
    int32_t width = circg_i_width(common);
    int32_t height = circg_i_height(common);
    if ((one->is_complex | other->is_complex) ||
        ((one->solid_sides & other->solid_sides) && width > 0 && height > 0))
        clash_with_unit(layout->problem, one, other, price);
    if (one->is_threat | other->is_threat)
        price->cost += layout->weights.of[TERM_THREATS] *
                       circg_i_threat_between(layout->problem, one, other) / MM;

    /* What belongs at a part's pins may come into its margin. */
    bool keep_room = (one->room_sides & other->room_sides) & -(one->host != other->unit) &
                     -(other->host != one->unit);
    /* Many wires draw two ICs together, so the room between them has to be firmer. */
    float firmness =
        1 + (float)circg_i_lesser(one->escape, other->escape) * (1.0F / FIRMING_ESCAPE);
    int32_t margins = one->margin + other->margin;
    float shared =
        (float)circg_i_greater(width + margins, 0) * (float)circg_i_greater(height + margins, 0);
    price->cost +=
        (float)keep_room * firmness * layout->weights.of[TERM_ROOM] * shared * PER_SQUARE_MM;
}

void circg_i_price_pair(const struct layout *layout, const struct placed *one,
                        const struct placed *other, struct price *price)
{
    price_pair(layout, one, other, price);
}

static void price_fences(struct layout *layout, const struct placed *placed, struct price *price)
{
    const struct problem *problem = layout->problem;
    struct span fences = problem->units.at[placed->unit].fences;
    for (uint32_t i = fences.first; i < fences.first + fences.count; i++) {
        struct span tiles = problem->fences.at[i];
        for (uint32_t k = tiles.first; k < tiles.first + tiles.count; k++)
            clash_with_obstacle(problem, placed, &problem->tiles.at[k], price);
        layout->work += 4 * tiles.count;
    }
}

/* Far outside, the obstacles give no hint of the way back, and at last there are none. */
static void price_straying(const struct problem *problem, const struct placed *placed,
                           struct price *price)
{
    struct rect common = circg_i_rect_common(placed->body, problem->units.at[placed->unit].range);
    int32_t beyond =
        -circg_i_lesser(circg_i_width(common), 0) - circg_i_lesser(circg_i_height(common), 0);
    if (beyond > 0)
        price->clash += (float)beyond / MM * OBSTACLE_WEIGHT * placed->strain;
}

static void price_obstacles(struct layout *layout, const struct placed *placed, struct price *price)
{
    const struct problem *problem = layout->problem;
    uint32_t *found = layout->found;
    struct rect bounds = circg_i_bounds_of(placed);
    uint32_t scanned = 0;
    uint32_t count = circg_i_static_index_find(&problem->obstacle_index, bounds, found, &scanned);
    for (uint32_t i = 0; i < count; i++)
        clash_with_obstacle(problem, placed, &problem->obstacles.at[found[i]], price);
    layout->work += 10 * count + scanned / 4;
    price_fences(layout, placed, price);
    price_straying(problem, placed, price);
}

void circg_i_price_crowding(struct layout *layout, const struct placed *placed, struct price *price)
{
    const struct problem *problem = layout->problem;
    uint32_t *found = layout->found;
    uint32_t count = circg_i_rects_in(&layout->bodies, circg_i_reach_of(problem, placed), found);
    for (uint32_t i = 0; i < count; i++)
        if (found[i] != placed->unit)
            price_pair(layout, placed, &layout->units[found[i]], price);
    layout->work += 90 + 18 * count;
    if (!layout->problem->units.at[placed->unit].held)
        price_obstacles(layout, placed, price);
}

float circg_i_own_clash(struct layout *layout, uint32_t unit)
{
    struct placed own = layout->units[unit];
    struct price price = {0};
    own.strain = 1;
    uint32_t count = circg_i_rects_in(&layout->bodies, circg_i_bounds_of(&own), layout->found);
    for (uint32_t i = 0; i < count; i++) {
        struct placed other = layout->units[layout->found[i]];
        other.strain = 1;
        if (other.unit != unit && !dwarfs(&own, &other))
            clash_with_unit(layout->problem, &own, &other, &price);
    }
    price_obstacles(layout, &own, &price);
    return price.clash;
}
