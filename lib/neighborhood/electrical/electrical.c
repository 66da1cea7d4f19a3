/* The order of the recognizers, and the rows for the power stages. */
#include "neighborhood/electrical/finder.h"

static const char *reason_for(const struct feature_finder *work, const struct power_stage *stage)
{
    const circg_circuit *circuit = work->circuit;
    uint32_t high = circuit->pin_elements[stage->high.node_pin];
    uint32_t low = circuit->pin_elements[stage->low.node_pin];
    if (work->roles->statements[high].stage_rule != CIRCG_NONE)
        return STATED_REASON;
    if (stage->loop == CIRCG_NONE)
        return circg_i_format(work->arena, "a half bridge that %s drives",
                              circuit->references[stage->controller]);
    if (high == low)
        return circg_i_format(work->arena, "%s switches an inductor", circuit->references[high]);
    return circg_i_format(work->arena, "%s and %s switch an inductor", circuit->references[high],
                          circuit->references[low]);
}

/* Switches go with their controller, and a shunt with its switch. */
static void list_power_stages(struct feature_finder *work)
{
    const circg_circuit *circuit = work->circuit;
    const struct power_stages *stages = &work->loop_finder->loops->stages;
    for (uint32_t i = 0; i < stages->list.count; i++) {
        const struct power_stage *stage = &stages->list.at[i];
        const uint32_t pins[] = {stage->high.outer_pin, stage->low.node_pin, stage->shunt_pin};
        uint32_t host =
            stage->controller != CIRCG_NONE ? stage->controller : circuit->pin_elements[pins[0]];
        circg_i_open_feature(work, CIRCG_FEATURE_POWER_STAGE, host, reason_for(work, stage));
        for (size_t k = 0; k < COUNT_OF(pins) && pins[k] != CIRCG_NONE; k++) {
            circg_i_list_part(work, circuit->pin_elements[pins[k]]);
            circg_i_list_net(work, circuit->pin_nets[pins[k]]);
            circg_i_give_host(work, circuit->pin_elements[pins[k]], host);
        }
        FOR_BUCKET (capacitor, stages->capacitors, i) {
            circg_i_list_part(work, capacitor);
            circg_i_give_host(work, capacitor,
                              circuit->pin_elements[stages->target_pins[capacitor]]);
        }
    }
}

static circg_status run_recognizers(circg_context *ctx, struct feature_finder *work)
{
    void (*const steps[])(struct feature_finder *) = {
        list_power_stages,  circg_i_find_protection,  circg_i_find_taps,
        circg_i_find_pairs, circg_i_find_power_paths, circg_i_find_domains};
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        TRY(circg_i_arena_status(ctx, work->scratch));
        TRY(circg_i_arena_status(ctx, work->arena));
        TRY(circg_i_progress(ctx, "electrical features", i, COUNT_OF(steps)));
        steps[i](work);
    }
    struct features *features = &work->result->features;
    PUSH(work->arena, features->part_starts, (uint32_t)features->parts.count);
    PUSH(work->arena, features->net_starts, (uint32_t)features->nets.count);
    TRY(circg_i_arena_status(ctx, work->scratch));
    return circg_i_arena_status(ctx, work->arena);
}

circg_status circg_i_find_electrical(circg_context *ctx, struct arena *arena,
                                     const circg_roles *roles, const struct survey *survey,
                                     circg_loops *loops, struct electrical *out)
{
    const circg_circuit *circuit = roles->circuit;
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    const struct loop_finder loop_finder = {roles, circuit, survey, &scratch, loops};
    *out = (struct electrical){.hosts = circg_i_array_of_none(arena, circuit->element_count),
                               .partners = circg_i_array_of_none(arena, circuit->net_count),
                               .domain_of_net = circg_i_array_of_none(arena, circuit->net_count)};
    struct feature_finder work = {.arena = arena,
                                  .scratch = &scratch,
                                  .roles = roles,
                                  .circuit = circuit,
                                  .survey = survey,
                                  .loop_finder = &loop_finder,
                                  .result = out,
                                  .part_listings =
                                      ARRAY(&scratch, uint32_t, circuit->element_count),
                                  .net_listings = ARRAY(&scratch, uint32_t, circuit->net_count),
                                  .is_twin = ARRAY(&scratch, bool, circuit->element_count)};
    circg_status status = run_recognizers(ctx, &work);
    circg_i_arena_close(&scratch);
    return status;
}
