#include "place/engine/copies.h"

enum { MOST_CANDIDATES = 12 };

bool circg_i_pattern_of(const struct layout *layout, uint32_t place, struct spot *out)
{
    const struct model *model = layout->model;
    if (model->places.at[place].dictated) {
        *out = model->places.at[place].dictate;
        return true;
    }
    FOR_BUCKET (unit, model->place_units, place) {
        if (layout->units[unit].in_step) {
            *out = circg_i_to_pattern(layout, unit, layout->units[unit].spot);
            return true;
        }
    }
    return false;
}

uint32_t circg_i_nearest_stance(const struct model *model, uint32_t unit, uint32_t wanted)
{
    if (circg_i_allows(model, unit, wanted))
        return wanted;
    uint32_t found = CIRCG_NONE;
    for (uint32_t stance = 0; stance < model->units.at[unit].stances.count; stance++) {
        if (!circg_i_allows(model, unit, stance))
            continue;
        if (!((stance ^ wanted) & ON_BACK))
            return stance;
        found = stance;
    }
    return found == CIRCG_NONE ? model->units.at[unit].home.stance : found;
}

void circg_i_stand_copies(struct layout *layout, uint32_t place, struct spot pattern)
{
    const struct model *model = layout->model;
    FOR_BUCKET (unit, model->place_units, place) {
        struct standing *standing = &layout->units[unit];
        struct spot spot = circg_i_copy_of(layout, unit, pattern);
        standing->in_step = !layout->pinned[unit] && circg_i_allows(model, unit, spot.stance);
        spot.stance = circg_i_nearest_stance(model, unit, spot.stance);
        if (!layout->pinned[unit])
            circg_i_stand(model, standing, spot);
    }
}

float circg_i_disorder(const struct layout *layout, uint32_t instance, struct spot frame)
{
    const struct model *model = layout->model;
    const struct instance *source = &model->instances.at[instance];
    struct span family = model->families.at[source->family];
    float cost = layout->weights.of[TERM_ALIKE] * source->prominence;
    if (cost == 0 || (source->anchored && circg_i_same_spot(frame, source->frame)))
        return 0;
    for (uint32_t sibling = family.first; sibling < family.first + family.count; sibling++) {
        struct spot other = layout->frames[sibling];
        if (sibling != instance && other.stance == frame.stance &&
            (other.x == frame.x || other.y == frame.y))
            return source->anchored ? cost / 2 : 0;
    }
    return cost;
}

static bool is_upright(const struct layout *layout, uint32_t unit)
{
    return layout->units[unit].spot.stance < STANCES_PER_TILT;
}

/* Where the unit's place has its pattern, by what is settled so far. */
static bool known_pattern(const struct layout *layout, uint32_t unit, struct spot *out)
{
    return is_upright(layout, unit) &&
           circg_i_pattern_of(layout, layout->model->units.at[unit].place, out);
}

/* Whether the unit agrees with its place, allowing for the rounding to ticks. */
static bool follows(const struct layout *layout, uint32_t unit, struct spot pattern)
{
    struct spot copy = circg_i_copy_of(layout, unit, pattern);
    struct spot spot = layout->units[unit].spot;
    return copy.stance == spot.stance && circg_i_norm(copy.x - spot.x, copy.y - spot.y) < 2;
}

static uint32_t count_followers(const struct layout *layout, uint32_t instance)
{
    uint32_t count = 0;
    FOR_BUCKET (unit, layout->model->instance_units, instance) {
        struct spot pattern;
        count += known_pattern(layout, unit, &pattern) && follows(layout, unit, pattern);
    }
    return count;
}

/* Each of a few units proposes the frame that puts it in step, and the others vote. */
static struct spot elect_frame(struct layout *layout, uint32_t instance)
{
    const struct model *model = layout->model;
    struct spot best = {0, 0, model->instances.at[instance].mirrored ? ON_BACK : 0};
    uint32_t most = 0;
    if (model->instances.at[instance].anchored) {
        best = layout->frames[instance] = model->instances.at[instance].frame;
        most = count_followers(layout, instance);
    }
    uint32_t size = circg_i_bucket_size(&model->instance_units, instance);
    for (uint32_t i = 0; i < size; i += 1 + size / MOST_CANDIDATES) {
        uint32_t unit = circg_i_bucket(&model->instance_units, instance)[i];
        struct spot pattern;
        if (!known_pattern(layout, unit, &pattern))
            continue;
        pattern = circg_i_from_pattern(&model->units.at[unit], (struct spot){0}, pattern);
        layout->frames[instance] = circg_i_motion_between(pattern, layout->units[unit].spot);
        uint32_t votes = count_followers(layout, instance);
        if (votes > most) {
            most = votes;
            best = layout->frames[instance];
        }
    }
    return best;
}

void circg_i_find_frames(struct layout *layout)
{
    const struct model *model = layout->model;
    for (uint32_t unit = 0; unit < model->units.count; unit++)
        layout->units[unit].in_step = false;
    for (uint32_t instance = 0; instance < model->instances.count; instance++) {
        layout->frames[instance] = elect_frame(layout, instance);
        FOR_BUCKET (unit, model->instance_units, instance) {
            struct spot pattern;
            if (is_upright(layout, unit))
                layout->units[unit].in_step =
                    !known_pattern(layout, unit, &pattern) || follows(layout, unit, pattern);
        }
    }
}
