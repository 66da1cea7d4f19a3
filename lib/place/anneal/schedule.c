#include "place/anneal/schedule.h"

#include "core/options.h"

/* Temperatures are in the score's unit, millimeters of signal. */
#define LEGAL_TEMPERATURE TUNE("cold", 0.25F)
#define LAST_TEMPERATURE 0.01

static double first_temperature(const struct model *model)
{
    double size = sqrt(fmin(circg_i_rect_area(model->area) / MM / MM, 200.0 * 200.0));
    return fmax(6, TUNE("hot", 0.55F) * size);
}

static float temperature_at(const struct model *model, float phase)
{
    double hot = first_temperature(model);
    if (phase <= LEGAL_PHASE)
        return (float)(hot * pow(LEGAL_TEMPERATURE / hot, phase / LEGAL_PHASE));
    double share = (phase - LEGAL_PHASE) / (1 - LEGAL_PHASE);
    return (float)(LEGAL_TEMPERATURE * pow(LAST_TEMPERATURE / LEGAL_TEMPERATURE, share));
}

float circg_i_phase_at(const struct model *model, float temperature)
{
    double hot = first_temperature(model);
    return (float)(LEGAL_PHASE * log(fmin(temperature, hot) / hot) / log(LEGAL_TEMPERATURE / hot));
}

/* A clash that lasts counts more and more, until the units find a way out of it. What is tolerated
 * falls with the temperature, so large units, which set first, come apart first. */
static void renew_strains(struct layout *layout, float temperature, float pace)
{
    const float most = 1000;
    float tolerated = TUNE("tol", 5) * powf(temperature, TUNE("tol_pow", 1.3F)) *
                      (1 - LEGAL_TEMPERATURE * 0.9F / temperature);
    float rise = powf(TUNE("strain_up", 1.1F), pace);
    float fall = powf(TUNE("strain_down", 0.9F), pace);
    for (uint32_t unit = 0; unit < layout->model->units.count; unit++) {
        struct standing *standing = &layout->units[unit];
        if (layout->pinned[unit])
            continue;
        standing->strain *= circg_i_own_clash(layout, unit) > tolerated ? rise : fall;
        standing->strain = circg_i_lower_real(circg_i_higher_real(standing->strain, 1), most);
    }
}

void circg_i_enter_stage(struct mover *mover, const struct weights *weights, float phase,
                         float stride, bool strict)
{
    struct layout *layout = mover->layout;
    float temperature = temperature_at(layout->model, phase);
    mover->stage_temperature = temperature;
    layout->clash_weight =
        strict
            ? INFINITY
            : (1 + layout->haste) *
                  (1 + TUNE("squeeze", 10) * powf(phase / LEGAL_PHASE, TUNE("squeeze_pow", 10))) *
                  TUNE("lambda", 0.5F) * powf(temperature, -TUNE("lambda_pow", 0.55F));

    /* A term that is small beside the temperature would only cost time. */
    layout->weights = *weights;
    if (temperature > TUNE("cross_from", 1.6F) * weights->of[TERM_CROSSINGS])
        layout->weights.of[TERM_CROSSINGS] = 0;
    if (temperature > TUNE("align_from", 1.4F) * weights->of[TERM_ALIGNMENT])
        layout->weights.of[TERM_ALIGNMENT] = 0;
    circg_i_mover_survey(mover);
    if (!strict)
        renew_strains(layout, temperature, 140 * stride);
}

float circg_i_stage_share(const struct mover *mover)
{
    float t = mover->stage_temperature;
    return t > 12     ? TUNE("s0", 0.6F)
           : t > 4    ? TUNE("s1", 0.8F)
           : t > 1.3F ? TUNE("s2", 1.2F)
           : t > 0.3F ? TUNE("s3", 1.7F)
                      : TUNE("s4", 1.3F);
}

uint64_t circg_i_lane_budget(const struct model *model, int effort)
{
    static const double work_per_unit[] = {
        [EFFORT_FAST] = 1.4e6, [EFFORT_NORMAL] = 9e6, [EFFORT_THOROUGH] = 54e6};
    double held = (double)(model->units.count - model->movable.count);
    double movable = (double)model->movable.count;
    return (uint64_t)(TUNE("work", 1.0) * work_per_unit[effort] * (movable + fmin(held, movable)));
}
