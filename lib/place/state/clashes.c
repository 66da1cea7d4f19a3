#include "place/state/clashes.h"

#include "place/problem/separations.h"
#include "place/state/wires.h"

#define PER_SQUARE_MM 1e-6F

/* An obstacle never gives way, so it pushes harder than a unit. */
#define OBSTACLE_WEIGHT 3.0F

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
        /* A narrow slot takes all of a body that has to pass it to get clear. */
        int32_t across = circg_i_lesser(own->rect.right - other.left, other.right - own->rect.left);
        int32_t down = circg_i_lesser(own->rect.bottom - other.top, other.bottom - own->rect.top);
        float swept = circg_i_lower_real((float)across * height, (float)down * width);
        price->clash += (swept + (float)MM * circg_i_lower_real(width, height)) * PER_SQUARE_MM *
                        OBSTACLE_WEIGHT * placed->strain;
        price->push = circg_i_greater(price->push, other.right - own->rect.left);
    }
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

/* For a hard rule on a distance that is `excess` ticks too long. */
static void price_excess(float excess, float strain, struct price *price)
{
    if (excess <= 0)
        return;
    price->clash += 10 * strain * excess / MM;
    price->push = circg_i_greater(price->push, (int32_t)excess);
}

/* While the legalizer works, the units that it has not come to are in no bin. */
static bool is_present(const struct layout *layout, uint32_t part)
{
    uint32_t unit = layout->problem->unit_of_part[part];
    return layout->bodies.places[unit].bin != CIRCG_NONE ||
           layout->move.unit_stamps[unit] == layout->move.stamp;
}

static void price_mouth(const struct layout *layout, const struct placed *placed,
                        struct price *price)
{
    const struct problem *problem = layout->problem;
    const struct mouth *mouth =
        &problem->constraints->parts[problem->units.at[placed->unit].part].mouth;
    if (!mouth->required)
        return;
    float slack = (float)(mouth->overhang + problem->constraints->board->edge_clearance) / TICK +
                  (float)problem->grid;
    price_excess(circg_i_outlook(problem, placed->unit, placed->spot).gap - slack, placed->strain,
                 price);
}

static void price_separations(const struct layout *layout, const struct placed *placed,
                              const uint32_t *near, uint32_t count, struct price *price)
{
    for (uint32_t i = 0; i < count; i++) {
        const struct placed *other = &layout->units[near[i]];
        if (!other->is_aloof || other->unit == placed->unit)
            continue;
        struct shortfall shortfall = circg_i_shortfall_between(
            layout->problem, placed->unit, placed->spot, other->unit, other->spot);
        price->clash +=
            10 * shortfall.sum / MM * circg_i_higher_real(placed->strain, other->strain);
        price->push = circg_i_greater(price->push, shortfall.push);
    }
}

void circg_i_clash_with_units(const struct layout *layout, const struct placed *placed,
                              const uint32_t *near, uint32_t count, struct price *price)
{
    for (uint32_t i = 0; i < count; i++) {
        const struct placed *other = &layout->units[near[i]];
        bool meet = !circg_i_rect_is_empty(circg_i_rect_common(placed->body, other->body));
        if ((placed->is_complex | other->is_complex) |
            (meet & ((placed->solid_sides & other->solid_sides) != 0)))
            clash_with_unit(layout->problem, placed, other, price);
    }
    if (placed->is_aloof)
        price_separations(layout, placed, near, count, price);
}

void circg_i_clash_with_board(struct layout *layout, const struct placed *placed,
                              struct price *price)
{
    if (layout->problem->units.at[placed->unit].held)
        return;
    price_obstacles(layout, placed, price);
    if (placed->orientation->mouth != NO_MOUTH)
        price_mouth(layout, placed, price);
}

void circg_i_clash_of_link(const struct layout *layout, const struct link *link,
                           struct price *price)
{
    if (link->kind == LINK_STATED && is_present(layout, link->parts[0]) &&
        is_present(layout, link->parts[1]))
        price_excess(circg_i_link_length(layout, link) - link->limit, 3, price);
}

uint32_t circg_i_units_near(const struct layout *layout, const struct placed *placed, int32_t gap)
{
    struct rect reach = circg_i_rect_grown(circg_i_reach_of(layout->problem, placed), gap);
    uint32_t count = circg_i_rects_in(&layout->bodies, reach, layout->found);
    for (uint32_t i = 0; i < count; i++)
        if (layout->found[i] == placed->unit)
            layout->found[i] = layout->found[--count];
    return count;
}

float circg_i_clash_of(struct layout *layout, uint32_t unit)
{
    const struct problem *problem = layout->problem;
    const struct placed *placed = &layout->units[unit];
    struct price price = {0};
    circg_i_clash_with_units(layout, placed, layout->found, circg_i_units_near(layout, placed, 0),
                             &price);
    circg_i_clash_with_board(layout, placed, &price);
    FOR_BUCKET (terminal, problem->unit_terminals, unit) {
        if (terminal >= problem->wired_count)
            circg_i_clash_of_link(layout, &problem->links.at[problem->terminal_owners.at[terminal]],
                                  &price);
    }
    return price.clash;
}

double circg_i_total_clash(struct layout *layout)
{
    double sum = 0;
    for (uint32_t unit = 0; unit < layout->problem->units.count; unit++)
        if (!layout->pinned[unit] && !circg_i_arena_canceled(&layout->arena))
            sum += circg_i_clash_of(layout, unit) / layout->units[unit].strain;
    return sum;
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
    if (own.is_aloof)
        price_separations(layout, &own, layout->found, circg_i_units_near(layout, &own, 0), &price);
    price_obstacles(layout, &own, &price);
    return price.clash;
}
