#include "place/stages/anneal/schedule.h"

#include "core/options.h"

/* Temperatures are in the score's unit, millimeters of signal. */
#define LEGAL_TEMPERATURE 0.2F
#define LAST_TEMPERATURE 0.01

static double first_temperature(const struct problem *problem)
{
    double size = sqrt(fmin(circg_i_rect_area(problem->area) / MM / MM, 200.0 * 200.0));
    return fmax(6, 0.55F * size);
}

static float temperature_at(const struct problem *problem, float phase)
{
    double hot = first_temperature(problem);
    if (phase <= LEGAL_PHASE)
        return (float)(hot * pow(LEGAL_TEMPERATURE / hot, phase / LEGAL_PHASE));
    double share = (phase - LEGAL_PHASE) / (1 - LEGAL_PHASE);
    return (float)(LEGAL_TEMPERATURE * pow(LAST_TEMPERATURE / LEGAL_TEMPERATURE, share));
}

float circg_i_phase_at(const struct problem *problem, float temperature)
{
    double hot = first_temperature(problem);
    return (float)(LEGAL_PHASE * log(fmin(temperature, hot) / hot) / log(LEGAL_TEMPERATURE / hot));
}

/* A clash that lasts counts more and more, until the units find a way out of it. What is tolerated
 * falls with the temperature, so large units, which set first, come apart first. */
static void renew_strains(struct layout *layout, float temperature, float stride)
{
    const float most = 1000;
    float tolerated = 5 * powf(temperature, 1.3F) * (1 - 0.9F * LEGAL_TEMPERATURE / temperature);
    float rise = expf(13.3F * stride);
    float fall = expf(-14.7F * stride);
    for (uint32_t unit = 0; unit < layout->problem->units.count; unit++) {
        struct placed *placed = &layout->units[unit];
        if (layout->pinned[unit])
            continue;
        placed->strain *= circg_i_own_clash(layout, unit) > tolerated ? rise : fall;
        placed->strain = circg_i_lower_real(circg_i_higher_real(placed->strain, 1), most);
    }
}

/* Low for long, so that units can squeeze in between others, and steep just before the legalizer.
 */
static float clash_weight_at(float phase, float temperature)
{
    return 0.6F * powf(temperature, -0.55F) * (1 + 10 * powf(phase / LEGAL_PHASE, 10));
}

/* Where crossings outweigh length, as in a matrix, they would freeze the layout before it is
 * short, and short wires cross less anyway. */
static bool is_tangled(struct layout *layout)
{
    float weight = layout->weights.of[TERM_CROSSINGS];
    if (weight == 0)
        return false;
    double with_crossings = circg_i_total_wiring(layout);
    layout->weights.of[TERM_CROSSINGS] = 0;
    double without = circg_i_total_wiring(layout);
    layout->weights.of[TERM_CROSSINGS] = weight;
    return with_crossings > 1.9 * without;
}

void circg_i_enter_stage(struct mover *mover, const struct weights *weights, float phase,
                         float stride, bool strict)
{
    struct layout *layout = mover->layout;
    float temperature = temperature_at(layout->problem, phase);
    mover->stage_temperature = temperature;
    layout->clash_weight =
        strict ? INFINITY : (1 + layout->urgency) * clash_weight_at(phase, temperature);

    /* A term that is small beside the temperature would only cost time. */
    layout->weights = *weights;
    if (temperature > 3 * weights->of[TERM_CROSSINGS])
        layout->weights.of[TERM_CROSSINGS] = 0;
    if (temperature > 1.6F * weights->of[TERM_ALIGNMENT])
        layout->weights.of[TERM_ALIGNMENT] = 0;
    circg_i_mover_survey(mover);
    if (temperature > 0.8F * weights->of[TERM_CROSSINGS] && is_tangled(layout))
        layout->weights.of[TERM_CROSSINGS] = 0;
    if (!strict)
        renew_strains(layout, temperature, stride);
}

/* Work pays most while the small parts settle. */
float circg_i_stage_share(const struct mover *mover)
{
    static const struct {
        float above;
        float share;
    } bands[] = {{12, 0.55F}, {4, 0.8F}, {1.3F, 1.2F}, {0.3F, 1.7F}, {0, 1.3F}};
    size_t band = 0;
    while (mover->stage_temperature <= bands[band].above)
        band++;
    return bands[band].share;
}

uint64_t circg_i_lane_budget(const struct problem *problem, int effort)
{
    enum { FEWEST_UNITS = 30 };
    static const double work_per_unit[] = {
        [EFFORT_FAST] = 0.36e6, [EFFORT_NORMAL] = 5e6, [EFFORT_THOROUGH] = 25e6};
    double held = (double)(problem->units.count - problem->movable.count);
    double movable = (double)problem->movable.count;
    double units = fmax(FEWEST_UNITS, movable + fmin(held, movable));
    /* On a huge board the same work takes longer, since less of it is in the processor's cache. */
    return (uint64_t)(work_per_unit[effort] * units * fmin(1, pow(1000 / units, 0.17)));
}
