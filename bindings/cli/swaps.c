#include "swaps.h"

#include <stdio.h>

struct swaps {
    const circg_gate_swap *at;
    size_t count;
    const char *const *references;
    const char *const *pin_names;
};

static struct swaps swaps_of(circg_context *ctx, const circg_circuit *circuit,
                             const circg_layout *layout)
{
    struct swaps swaps = {0};
    size_t count = 0;
    circg_layout_swaps(ctx, layout, &swaps.at, &swaps.count);
    circg_circuit_texts(ctx, circuit, CIRCG_ELEMENT_REFERENCES, &swaps.references, &count);
    circg_circuit_texts(ctx, circuit, CIRCG_PIN_NAMES, &swaps.pin_names, &count);
    return swaps;
}

static void print_swap(const struct swaps *swaps, const circg_gate_swap *swap)
{
    printf("  %s: the nets of pins", swaps->references[swap->part]);
    for (size_t i = 0; i < swap->pin_count; i++)
        printf(" %s", swaps->pin_names[swap->from[i]]);
    fputs(" go to pins", stdout);
    for (size_t i = 0; i < swap->pin_count; i++)
        printf(" %s", swaps->pin_names[swap->to[i]]);
    putchar('\n');
}

void print_swaps(const struct invocation *call, const struct placing *work)
{
    for (size_t i = 0; i < work->count; i++) {
        const struct swaps swaps = swaps_of(call->ctx, work->circuit, work->candidates[i].layout);
        if (swaps.count > 0 && work->count > 1)
            printf("\nGates that were swapped in candidate %zu:\n", i + 1);
        else if (swaps.count > 0)
            puts("\nGates that were swapped:");
        for (size_t k = 0; k < swaps.count; k++)
            print_swap(&swaps, &swaps.at[k]);
    }
}

void json_swaps(const struct invocation *call, struct json *json, const circg_circuit *circuit,
                const circg_layout *layout)
{
    const struct swaps swaps = swaps_of(call->ctx, circuit, layout);
    json_begin_array(json, "swaps");
    for (size_t i = 0; i < swaps.count; i++) {
        const circg_gate_swap *swap = &swaps.at[i];
        json_begin_object(json, NULL);
        json_text(json, "part", swaps.references[swap->part]);
        json_names(json, "from", swaps.pin_names, swap->from, swap->pin_count);
        json_names(json, "to", swaps.pin_names, swap->to, swap->pin_count);
        json_end_object(json);
    }
    json_end_array(json);
}
