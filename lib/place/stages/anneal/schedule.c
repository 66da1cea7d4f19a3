#include "place/stages/anneal/schedule.h"

#include "place/terms/terms.h"

static double first_temperature(const struct problem *problem)
{
    double size = sqrt(fmin(circg_i_rect_area(problem->area) / MM / MM, 200.0 * 200.0));
    return fmax(6, 0.55F * size);
}

float circg_i_temperature_at(const struct problem *problem, float phase)
{
    double hot = first_temperature(problem);
    double legal = TUNED(legal_temperature);
    if (phase <= TUNED(legal_phase))
        return (float)(hot * pow(legal / hot, phase / TUNED(legal_phase)));
    double share = (phase - TUNED(legal_phase)) / (1 - TUNED(legal_phase));
    return (float)(legal * pow(TUNED(last_temperature) / legal, share));
}

float circg_i_phase_at(const struct problem *problem, float temperature)
{
    double hot = first_temperature(problem);
    return (float)(TUNED(legal_phase) * log(fmin(temperature, hot) / hot) /
                   log(TUNED(legal_temperature) / hot));
}

struct weights circg_i_weights_after(const struct weights *weights, uint32_t steps)
{
    static const struct {
        enum ladder_step step;
        enum term_id term;
        float kept;
    } ladder[] = {{GIVE_UP_ROOM, TERM_LABELS, 0},       {GIVE_UP_ROOM, TERM_BLOCKS, 0},
                  {GIVE_UP_ROOM, TERM_MARKINGS, 0},     {GIVE_UP_ROOM, TERM_ROOM, 0.15F},
                  {GIVE_UP_ROWS, TERM_ALIGNMENT, 0.1F}, {GIVE_UP_ROOM, TERM_GRAIN, 0},
                  {GIVE_UP_ARRAYS, TERM_ARRAYS, 0.05F}, {GIVE_UP_CHANNELS, TERM_ALIKE, 0.1F}};
    struct weights result = *weights;
    for (size_t i = 0; i < COUNT_OF(ladder); i++)
        if (steps >= ladder[i].step)
            result.of[ladder[i].term] *= ladder[i].kept;
    return result;
}

/* A clash that lasts counts more and more, until the units find a way out of it. What is tolerated
 * falls with the temperature, so large units, which set first, come apart first. */
static void renew_strains(struct layout *layout, float temperature, float stride)
{
    const float most = 1000;
    float tolerated = TUNED(tolerated_clash) * powf(temperature, 1.3F) *
                      (1 - 0.9F * TUNED(legal_temperature) / temperature);
    float rise = expf(TUNED(strain_rise) * stride);
    float fall = expf(-TUNED(strain_fall) * stride);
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
    return TUNED(clash_weight) * powf(temperature, -TUNED(clash_cooling)) *
           (1 + TUNED(clash_steepness) * powf(phase / TUNED(legal_phase), 10));
}

/* Where crossings outweigh length, as in a matrix, they would freeze the layout before it is short,
 * and short wires cross less anyway. */
static bool is_tangled(struct layout *layout)
{
    const float *weights = layout->weights.of;
    return weights[TERM_CROSSINGS] > 0 &&
           circg_i_total_of_term(layout, TERM_CROSSINGS) >
               TUNED(tangled) * circg_i_total_of_term(layout, TERM_LENGTH);
}

void circg_i_enter_round(struct mover *mover, const struct weights *weights, struct cooling cooling)
{
    struct layout *layout = mover->layout;
    float temperature = circg_i_temperature_at(layout->problem, cooling.phase);
    mover->round_temperature = temperature;
    layout->clash_weight = cooling.is_strict ? INFINITY
                                             : (1 + 3 * (float)cooling.retries) *
                                                   clash_weight_at(cooling.phase, temperature);
    layout->weights = *weights;
    for (int id = 0; id < TERM_COUNT; id++)
        if (weights->of[id] > 0 && temperature > circg_i_term_kinds[id].heat * weights->of[id])
            layout->weights.of[id] = 0;
    /* Parts have to pass each other's margins as they do each other. */
    if (temperature > TUNED(room_temperature))
        layout->weights.of[TERM_ROOM] *=
            powf(temperature / TUNED(room_temperature), -TUNED(room_cooling));
    /* A firm border would hold the isolators where they happen to be, and they the border. */
    if (temperature > TUNED(border_temperature))
        layout->weights.of[TERM_DOMAINS] *=
            powf(temperature / TUNED(border_temperature), -TUNED(border_cooling));
    circg_i_mover_survey(mover);
    if (temperature > 0.8F * weights->of[TERM_CROSSINGS] && is_tangled(layout)) {
        layout->weights.of[TERM_CROSSINGS] = 0;
        circg_i_survey_layout(layout);
    }
    if (!cooling.is_strict)
        renew_strains(layout, temperature, cooling.stride);
}
