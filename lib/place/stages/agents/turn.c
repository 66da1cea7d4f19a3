/* What an agent does with its turn. */
#include "place/stages/agents/swarm.h"

/* In millimeters of signal. Beyond it, a small part sees more sharply than a large one: it has
 * less to get past, and should stay by its center while that roams. */
#define SMALL_PART_BLUR 1.0F

static float blur_of(const struct swarm *swarm, uint32_t agent)
{
    bool is_small = swarm->shared->units.at[agent].pad_count <= 4;
    return is_small && swarm->blur > SMALL_PART_BLUR ? sqrtf(swarm->blur * SMALL_PART_BLUR)
                                                     : swarm->blur;
}

/* Copies that are in step share their turns, and so do the parts of an instance. */
static bool acts_for_class(struct swarm *swarm, uint32_t agent)
{
    const struct layout *layout = swarm->layout;
    const struct problem *problem = swarm->shared;
    const struct unit *unit = &problem->units.at[agent];
    const struct place *place = &problem->places.at[unit->place];
    if (swarm->awaits_template[place->family])
        return false;
    if (!layout->units[agent].in_step) {
        bool rejoins = circg_i_happens(swarm, 30);
        if (rejoins)
            circg_i_leave_or_rejoin(swarm, agent);
        return rejoins;
    }
    uint32_t copies = circg_i_bucket_size(&problem->place_units, unit->place);
    uint32_t size = circg_i_bucket_size(&problem->instance_units, unit->instance);
    if (circg_i_draw_real(swarm, 0, (float)size) < 0.6F) {
        swarm->turn_blur = swarm->blur;
        swarm->step = (float)(swarm->tempers[AGENT_CENTER].step * MM);
        if (circg_i_happens(swarm, 30))
            circg_i_trade_instances(swarm, agent);
        else
            circg_i_lead_instance(swarm, agent);
        return true;
    }
    /* While the blur is large, it would leave by mere mistake. */
    float bond = layout->weights.of[TERM_ALIKE] * place->firmness;
    if (swarm->blur < bond / 20 && circg_i_happens(swarm, 4)) {
        circg_i_leave_or_rejoin(swarm, agent);
        return true;
    }
    return circg_i_draw(swarm, copies) > 0;
}

void circg_i_take_turn(struct swarm *swarm, uint32_t agent)
{
    enum agent_kind kind = circg_i_kind_of(swarm, agent);
    swarm->layout->work += 30;
    swarm->step = (float)(swarm->tempers[kind].step * MM);
    swarm->turn_blur = blur_of(swarm, agent);
    if (swarm->shared->units.at[agent].place != CIRCG_NONE && acts_for_class(swarm, agent))
        return;
    bool leads = circg_i_bucket_size(&swarm->members, agent) > 0;
    uint32_t plan = circg_i_draw(swarm, 100);
    if (plan < 25) {
        circg_i_trade_places(swarm, agent);
    } else if (plan < (leads ? 55 : 38)) {
        swarm->turn_blur = leads ? swarm->blur : swarm->turn_blur;
        circg_i_lead_followers(swarm, agent);
    } else {
        circg_i_walk_alone(swarm, agent);
    }
}
