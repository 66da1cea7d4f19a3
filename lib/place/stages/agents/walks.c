/* The spots that an agent thinks of for itself. It is the first of its party. */
#include "place/stages/agents/swarm.h"

enum { IDEAS_PER_WALK = 12, SIGHT = 4 * MM };

static const struct placed *walker_of(const struct swarm *swarm)
{
    return &swarm->layout->units[swarm->layout->grasp.units.at[0]];
}

static uint32_t any_orientation(struct swarm *swarm)
{
    const struct placed *walker = walker_of(swarm);
    uint32_t count = swarm->shared->units.at[walker->unit].orientations.count;
    bool has_choice = swarm->shared->chooses_sides || count > ORIENTATIONS_PER_TILT;
    uint32_t orientation = has_choice && circg_i_happens(swarm, 35)
                               ? circg_i_draw(swarm, count)
                               : circg_i_turned(walker->spot.orientation, circg_i_draw(swarm, 4));
    return circg_i_nearest_orientation(swarm->shared, walker->unit, orientation);
}

static struct spot a_stride_away(struct swarm *swarm)
{
    const struct placed *walker = walker_of(swarm);
    struct spot stride = circg_i_random_stride(swarm);
    return (struct spot){circg_i_snap(swarm->shared, (float)(walker->spot.x + stride.x)),
                         circg_i_snap(swarm->shared, (float)(walker->spot.y + stride.y)),
                         walker->spot.orientation};
}

static struct spot turned_around(struct swarm *swarm)
{
    const struct placed *walker = walker_of(swarm);
    struct spot stride =
        circg_i_happens(swarm, 50) ? circg_i_random_stride(swarm) : (struct spot){0};
    return circg_i_spot_around(swarm->shared, walker->unit, any_orientation(swarm),
                               (float)(circg_i_middle_x(walker->body) + stride.x),
                               (float)(circg_i_middle_y(walker->body) + stride.y));
}

/* A distance rounded away from 0 to the grid. */
static int32_t whole_steps(const struct problem *problem, int32_t ticks)
{
    int32_t rounding = ticks < 0 ? 1 - problem->grid : problem->grid - 1;
    return (ticks + rounding) / problem->grid * problem->grid;
}

/* Leaves a room that the spot reaches into, mostly by the shortest way. */
static struct spot out_of(struct swarm *swarm, struct spot spot, struct rect room)
{
    struct rect body = circg_i_body_at(swarm->shared, walker_of(swarm)->unit, spot);
    const int32_t ways[] = {room.right - body.left, body.right - room.left, room.bottom - body.top,
                            body.bottom - room.top};
    uint32_t way = 0;
    for (uint32_t other = 1; other < COUNT_OF(ways); other++)
        way = ways[other] < ways[way] ? other : way;
    if (ways[way] <= 0)
        return spot;
    if (circg_i_happens(swarm, 25))
        way = circg_i_draw(swarm, COUNT_OF(ways));
    *(way < 2 ? &spot.x : &spot.y) += whole_steps(swarm->shared, way % 2 ? -ways[way] : ways[way]);
    return spot;
}

static struct spot clear_of(struct swarm *swarm, struct spot spot, const struct placed *other)
{
    const struct placed *walker = walker_of(swarm);
    bool snug = walker->host == other->unit || circg_i_happens(swarm, 30);
    return out_of(swarm, spot,
                  circg_i_rect_grown(other->body, snug ? 0 : walker->margin + other->margin));
}

/* Toward a pad that it is tied to, as far as its step allows. */
static struct spot toward_tether(struct swarm *swarm)
{
    const struct layout *layout = swarm->layout;
    const struct problem *problem = swarm->shared;
    const struct placed *walker = walker_of(swarm);
    struct tether tether;
    if (!circg_i_pick_tether(swarm, walker->unit, &tether))
        return a_stride_away(swarm);
    uint32_t orientation = any_orientation(swarm);
    const struct orientation *shape = circg_i_orientation(problem, walker->unit, orientation);
    struct offset pad = problem->offsets.at[shape->first_offset + tether.index];
    float spread = (float)(circg_i_width(shape->body) + circg_i_height(shape->body)) *
                   circg_i_draw_real(swarm, -0.3F, 1);
    spread = circg_i_higher_real(spread, 0);
    struct spot start = swarm->layout->grasp.starts[0];
    float x = layout->xs[tether.partner] - pad.x + circg_i_draw_real(swarm, -spread, spread);
    float y = layout->ys[tether.partner] - pad.y + circg_i_draw_real(swarm, -spread, spread);
    float distance = circg_i_norm(x - (float)start.x, y - (float)start.y);
    float share = distance > swarm->step ? 0.9F * swarm->step / distance : 1;
    struct spot spot = {circg_i_snap(problem, (float)start.x + share * (x - (float)start.x)),
                        circg_i_snap(problem, (float)start.y + share * (y - (float)start.y)),
                        orientation};
    const struct placed *partner = &layout->units[problem->terminal_units.at[tether.partner]];
    bool may_stack = !(shape->sides & partner->orientation->sides) && circg_i_happens(swarm, 70);
    return may_stack ? spot : clear_of(swarm, spot, partner);
}

/* Parallel to a neighbor of its kind, and in line with it. */
static struct spot in_line_with(struct swarm *swarm, const struct placed *other)
{
    const struct placed *walker = walker_of(swarm);
    uint32_t quarters = ((walker->orientation->axis ^ other->orientation->axis) & 1) +
                        2 * circg_i_happens(swarm, 30);
    uint32_t orientation = circg_i_nearest_orientation(
        swarm->shared, walker->unit, circg_i_turned(walker->spot.orientation, quarters));
    const struct orientation *shape = circg_i_orientation(swarm->shared, walker->unit, orientation);
    float x = (float)(walker->spot.x + walker->orientation->center_x);
    float y = (float)(walker->spot.y + walker->orientation->center_y);
    float other_x = (float)(other->spot.x + other->orientation->center_x);
    float other_y = (float)(other->spot.y + other->orientation->center_y);
    bool shares_column = fabsf(x - other_x) < fabsf(y - other_y);
    if (circg_i_happens(swarm, 35)) { /* Right beside it. */
        x = other_x + (x - other_x) / 16;
        y = other_y + (y - other_y) / 16;
    }
    struct spot spot = {
        circg_i_snap(swarm->shared, (shares_column ? other_x : x) - (float)shape->center_x),
        circg_i_snap(swarm->shared, (shares_column ? y : other_y) - (float)shape->center_y),
        orientation};
    return clear_of(swarm, spot, other);
}

/* It flees a threat, lines up with its like, and makes way for any other. */
static struct spot minding(struct swarm *swarm, const struct placed *other)
{
    const struct placed *walker = walker_of(swarm);
    const struct unit *units = swarm->view.units.at;
    if (circg_i_threat_between(&swarm->view, walker, other) > 0) {
        int32_t distance = circg_i_greater(units[walker->unit].threat, units[other->unit].threat);
        return out_of(swarm, walker->spot, circg_i_rect_grown(other->body, distance));
    }
    if (swarm->layout->weights.of[TERM_ALIGNMENT] > 0 && units[walker->unit].kind != KIND_NONE &&
        units[walker->unit].kind == units[other->unit].kind)
        return in_line_with(swarm, other);
    return clear_of(swarm, circg_i_happens(swarm, 50) ? a_stride_away(swarm) : toward_tether(swarm),
                    other);
}

/* A connector goes on until its mouth is at the edge. */
static struct spot to_edge(struct swarm *swarm, struct spot spot)
{
    const struct problem *problem = swarm->shared;
    uint32_t unit = walker_of(swarm)->unit;
    uint32_t mouth = circg_i_orientation(problem, unit, spot.orientation)->mouth;
    if (mouth == NO_MOUTH || circg_i_happens(swarm, 30))
        return spot;
    float short_by = circg_i_higher_real(0, circg_i_draw_real(swarm, -2 * MM, MM));
    int32_t way = circg_i_snap(problem, circg_i_edge_gap(problem, unit, spot) - short_by -
                                            (float)problem->grid / 2);
    struct spot shift = circg_i_carry((struct spot){0, 0, mouth}, (struct spot){way, 0, 0});
    return (struct spot){spot.x + shift.x, spot.y + shift.y, spot.orientation};
}

static void try_ideas(struct swarm *swarm)
{
    struct layout *layout = swarm->layout;
    uint32_t neighbor_count = circg_i_rects_in(
        &layout->bodies, circg_i_rect_grown(walker_of(swarm)->body, SIGHT), swarm->nearby);
    layout->work += 60 + 3 * neighbor_count;
    for (int i = 0; i < IDEAS_PER_WALK; i++) {
        uint32_t idea = circg_i_draw(swarm, 100);
        struct spot spot;
        if (idea < 15)
            spot = turned_around(swarm);
        else if (idea < 45)
            spot = toward_tether(swarm);
        else if (idea < 68 && neighbor_count > 0)
            spot =
                minding(swarm, &layout->units[swarm->nearby[circg_i_draw(swarm, neighbor_count)]]);
        else
            spot = a_stride_away(swarm);
        spot = to_edge(swarm, spot);
        if (!circg_i_same_spot(spot, walker_of(swarm)->spot) &&
            circg_i_grasp_offer(layout, 0, spot))
            circg_i_consider(swarm);
    }
}

void circg_i_walk_alone(struct swarm *swarm, uint32_t agent)
{
    circg_i_grasp_begin(swarm->layout);
    if (!circg_i_grasp_with_copies(swarm->layout, agent))
        return;
    circg_i_set_out(swarm, agent);
    try_ideas(swarm);
    circg_i_arrive(swarm);
}

/* All of a place follow one that is out of step, in search of a pattern that suits them all. */
static void rally(struct swarm *swarm, uint32_t agent)
{
    struct layout *layout = swarm->layout;
    FOR_BUCKET (copy, swarm->shared->place_units, swarm->shared->units.at[agent].place) {
        if (copy != agent && !layout->pinned[copy])
            circg_i_grasp_add_copy(layout, copy, 0);
    }
    circg_i_set_out(swarm, agent);
    for (size_t i = 0; i < layout->grasp.units.count; i++)
        layout->grasp.offers[i].in_step = true;
    circg_i_consider(swarm);
    try_ideas(swarm);
}

void circg_i_leave_or_rejoin(struct swarm *swarm, uint32_t agent)
{
    struct layout *layout = swarm->layout;
    const struct placed *placed = &layout->units[agent];
    uint32_t place = swarm->shared->units.at[agent].place;
    struct spot pattern;
    circg_i_grasp_begin(layout);
    circg_i_grasp_add(swarm->layout, agent);
    if (placed->in_step) {
        circg_i_set_out(swarm, agent);
        layout->grasp.offers[0].in_step = false;
        try_ideas(swarm);
    } else if (!swarm->shared->places.at[place].dictated && circg_i_happens(swarm, 50) &&
               placed->spot.orientation < ORIENTATIONS_PER_TILT) {
        rally(swarm, agent);
    } else {
        circg_i_set_out(swarm, agent);
        layout->grasp.offers[0].in_step = true;
        if (circg_i_pattern_of(layout, place, &pattern) &&
            circg_i_grasp_offer(layout, 0, circg_i_copy_of(layout, agent, pattern)))
            circg_i_consider(swarm);
    }
    circg_i_arrive(swarm);
}
