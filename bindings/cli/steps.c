#include "steps.h"

#include <stdio.h>

struct reals {
    const double *at;
    size_t count;
};

struct list step_list(const struct invocation *call, const circg_steps *steps, circg_steps_key key)
{
    struct list list = {0};
    circg_steps_indices(call->ctx, steps, key, &list.at, &list.count);
    return list;
}

static struct reals reals_of(const struct invocation *call, const circg_steps *steps,
                             circg_steps_key key)
{
    struct reals reals = {0};
    circg_steps_reals(call->ctx, steps, key, &reals.at, &reals.count);
    return reals;
}

void print_steps(const struct invocation *call, const circg_steps *steps, const char *const *names)
{
    struct reals ties = reals_of(call, steps, CIRCG_STEPS_TIE_SUMS);
    struct reals distances = reals_of(call, steps, CIRCG_STEPS_DISTANCE_SUMS);
    struct reals costs = reals_of(call, steps, CIRCG_STEP_COSTS);
    const uint32_t *starts = step_list(call, steps, CIRCG_STEP_MOVE_STARTS).at;
    const uint32_t *elements = step_list(call, steps, CIRCG_STEP_ELEMENTS).at;
    const uint32_t *positions = step_list(call, steps, CIRCG_STEP_POSITIONS).at;
    const uint32_t *anchors = step_list(call, steps, CIRCG_STEP_ANCHORS).at;
    printf("Row sums of R:");
    for (size_t element = 0; element < ties.count; element++)
        printf(" %s=%.10g", names[element], ties.at[element]);
    printf("\nRow sums of D:");
    for (size_t position = 0; position < distances.count; position++)
        printf(" %zu=%.10g", position, distances.at[position]);
    printf("\n\n");
    for (size_t step = 0; step < costs.count; step++) {
        printf("Step %zu:", step + 1);
        for (uint32_t move = starts[step]; move < starts[step + 1]; move++)
            printf("%s %s to %u", move > starts[step] ? "," : "", names[elements[move]],
                   positions[move]);
        if (anchors[step] != CIRCG_NONE)
            printf(", for its tie to %s", names[anchors[step]]);
        printf("; L = %.15g\n", costs.at[step]);
    }
    putchar('\n');
}

static void write_reals(struct json *json, const char *key, struct reals reals)
{
    json_begin_array(json, key);
    for (size_t i = 0; i < reals.count; i++)
        json_real(json, NULL, reals.at[i]);
    json_end_array(json);
}

void write_steps(struct json *json, const struct invocation *call, const circg_steps *steps,
                 const char *const *names)
{
    struct reals costs = reals_of(call, steps, CIRCG_STEP_COSTS);
    const uint32_t *starts = step_list(call, steps, CIRCG_STEP_MOVE_STARTS).at;
    const uint32_t *anchors = step_list(call, steps, CIRCG_STEP_ANCHORS).at;
    write_reals(json, "tie_sums", reals_of(call, steps, CIRCG_STEPS_TIE_SUMS));
    write_reals(json, "distance_sums", reals_of(call, steps, CIRCG_STEPS_DISTANCE_SUMS));
    json_begin_array(json, "steps");
    for (size_t step = 0; step < costs.count; step++) {
        size_t moves = starts[step + 1] - starts[step];
        json_begin_object(json, NULL);
        json_names(json, "elements", names,
                   step_list(call, steps, CIRCG_STEP_ELEMENTS).at + starts[step], moves);
        json_indices(json, "positions",
                     step_list(call, steps, CIRCG_STEP_POSITIONS).at + starts[step], moves);
        json_text(json, "anchor", anchors[step] == CIRCG_NONE ? NULL : names[anchors[step]]);
        json_real(json, "cost", costs.at[step]);
        json_end_object(json);
    }
    json_end_array(json);
}
