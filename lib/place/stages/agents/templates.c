/* Similar groups that first go their own ways, and then copy the first of them to settle. */
#include "place/stages/agents/swarm.h"

/* An instance has settled if its parts have shifted among each other by less, on average. */
#define SETTLED_SHIFT (2.0F * MM)

/* What the user laid out is a template already. */
void circg_i_release_instances(struct swarm *swarm)
{
    const struct problem *problem = swarm->problem;
    for (size_t family = 0; family < problem->families.count; family++)
        swarm->awaits_template[family] = true;
    for (size_t place = 0; place < problem->places.count; place++)
        if (problem->places.at[place].dictated)
            swarm->awaits_template[problem->places.at[place].family] = false;
    for (uint32_t unit = 0; unit < problem->units.count; unit++) {
        uint32_t place = problem->units.at[unit].place;
        if (place != CIRCG_NONE && swarm->awaits_template[problem->places.at[place].family])
            swarm->layout->units[unit].in_step = false;
    }
}

/* The unit of an instance with the most pads, of those whose place `other` has too; or CIRCG_NONE.
 * `match` receives its like there. */
static uint32_t heart_of(const struct problem *problem, uint32_t instance, uint32_t other,
                         uint32_t *match)
{
    uint32_t heart = CIRCG_NONE;
    FOR_BUCKET (unit, problem->instance_units, instance) {
        if (heart != CIRCG_NONE &&
            problem->units.at[unit].pad_count <= problem->units.at[heart].pad_count)
            continue;
        FOR_BUCKET (copy, problem->place_units, problem->units.at[unit].place) {
            if (problem->units.at[copy].instance == other) {
                heart = unit;
                *match = copy;
            }
        }
    }
    return heart;
}

/* In ticks: how far the instance's parts have shifted, as seen from its heart. */
static float unrest_of(const struct swarm *swarm, uint32_t instance)
{
    const struct placed *units = swarm->layout->units;
    uint32_t heart = CIRCG_NONE;
    if (heart_of(swarm->problem, instance, instance, &heart) == CIRCG_NONE)
        return INFINITY;
    struct spot motion = circg_i_motion_between(swarm->earlier_spots[heart], units[heart].spot);
    float sum = 0;
    FOR_BUCKET (unit, swarm->problem->instance_units, instance) {
        struct spot carried = circg_i_carry(motion, swarm->earlier_spots[unit]);
        sum += circg_i_norm((float)(carried.x - units[unit].spot.x),
                            (float)(carried.y - units[unit].spot.y));
    }
    return sum / (float)circg_i_bucket_size(&swarm->problem->instance_units, instance);
}

/* Gives an instance the frame in which its heart, where it stands, is a copy of the template's. */
static void frame_around_heart(struct layout *layout, uint32_t instance, uint32_t template)
{
    uint32_t match = CIRCG_NONE;
    uint32_t heart = heart_of(layout->problem, instance, template, &match);
    if (heart == CIRCG_NONE)
        return;
    struct spot pattern = circg_i_to_pattern(layout, match, layout->units[match].spot);
    struct spot copy = circg_i_copy_of(layout, heart, pattern);
    struct spot own = layout->units[heart].spot;
    own.orientation = circg_i_turned(copy.orientation & ON_BACK, own.orientation & QUARTERS);
    copy.orientation &= ORIENTATIONS_PER_TILT - 1;
    layout->seatings[instance] = circg_i_seating_in_frame(
        layout, instance,
        circg_i_carry(circg_i_motion_between(copy, own), layout->seatings[instance].frame));
}

static void copy_template(struct layout *layout, struct span family, uint32_t template)
{
    const struct problem *problem = layout->problem;
    for (uint32_t instance = family.first; instance < family.first + family.count; instance++)
        if (instance != template)
            frame_around_heart(layout, instance, template);
    FOR_BUCKET (unit, problem->instance_units, template) {
        if (layout->units[unit].spot.orientation < ORIENTATIONS_PER_TILT)
            circg_i_copy_unit(layout, unit);
    }
}

void circg_i_copy_settled(struct swarm *swarm, bool overdue)
{
    const struct problem *problem = swarm->problem;
    for (size_t index = 0; index < problem->families.count; index++) {
        struct span family = problem->families.at[index].instances;
        uint32_t calmest = family.first;
        float least = INFINITY;
        for (uint32_t i = 0; swarm->awaits_template[index] && i < family.count; i++) {
            float unrest = unrest_of(swarm, family.first + i);
            calmest = unrest < least ? family.first + i : calmest;
            least = circg_i_lower_real(least, unrest);
        }
        if (swarm->awaits_template[index] && (overdue || least < SETTLED_SHIFT)) {
            copy_template(swarm->layout, family, calmest);
            swarm->awaits_template[index] = false;
        }
    }
    for (uint32_t unit = 0; unit < problem->units.count; unit++)
        swarm->earlier_spots[unit] = swarm->layout->units[unit].spot;
}
