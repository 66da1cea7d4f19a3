/* The placer `anneal`: short wires from a random start, with no regard for the circuit's structure.
 */
#include "place/anneal/annealer.h"
#include "place/engine/copies.h"
#include "place/placers.h"

static float random_between(struct random *random, int32_t least, int32_t most)
{
    return (float)(least + (most - least) * circg_i_random_real(random));
}

static struct spot random_spot(struct layout *layout, uint32_t unit, struct rect area)
{
    const struct model *model = layout->model;
    uint32_t turn = circg_i_random_below(&layout->random, 4);
    uint32_t stance = circg_i_nearest_stance(
        model, unit, circg_i_turned(model->units.at[unit].home.stance, turn));
    float x = random_between(&layout->random, area.left, area.right);
    float y = random_between(&layout->random, area.top, area.bottom);
    return circg_i_spot_around(model, unit, stance, x, y);
}

void circg_i_start_at_random(struct layout *layout)
{
    const struct model *model = layout->model;
    for (uint32_t unit = 0; unit < model->units.count; unit++)
        if (!layout->pinned[unit])
            circg_i_stand(model, &layout->units[unit], random_spot(layout, unit, model->area));
    for (uint32_t i = 0; i < model->instances.count; i++) {
        struct spot *frame = &layout->frames[i];
        frame->x = circg_i_snap(
            model, random_between(&layout->random, model->area.left, model->area.right));
        frame->y = circg_i_snap(
            model, random_between(&layout->random, model->area.top, model->area.bottom));
        frame->stance = model->instances.at[i].mirrored ? ON_BACK : 0;
        if (model->instances.at[i].anchored)
            *frame = model->instances.at[i].frame;
    }
    const struct rect middle = {-3 * MM, -3 * MM, 3 * MM, 3 * MM};
    for (uint32_t i = 0; i < model->places.count; i++) {
        uint32_t first = *circg_i_bucket(&model->place_units, i);
        struct spot pattern = random_spot(layout, first, middle);
        if (model->instances.at[model->units.at[first].instance].mirrored)
            pattern.stance ^= ON_BACK;
        circg_i_stand_copies(layout, i,
                             model->places.at[i].dictated ? model->places.at[i].dictate : pattern);
    }
}

static float start(const circg_context *ctx, struct layout *layout)
{
    (void)ctx;
    circg_i_start_at_random(layout);
    return INFINITY;
}

static circg_status begin(circg_call *call)
{
    return circg_i_annealer_begin(call, start);
}

const circg_placer circg_i_anneal_placer = {
    .size = sizeof(circg_placer),
    .name = "anneal",
    .summary = "simulated annealing of wire length alone",
    .begin = begin,
    .step = circg_i_annealer_step,
    .end = circg_i_annealer_end,
};
