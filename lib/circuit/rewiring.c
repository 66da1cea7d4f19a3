/* A circuit that differs from another only in the nets of its pins. */
#include "circuit/circuit.h"

#include <string.h>

circg_status circg_i_circuit_rewired(circg_context *ctx, const circg_circuit *circuit,
                                     const uint32_t *pin_nets, circg_circuit **out)
{
    circg_status status = CIRCG_OK;
    circg_circuit *copy = circg_i_handle_new(ctx, sizeof *copy, &status);
    if (!copy)
        return status;
    /* Not as a whole, since another thread may be changing the count of holders. */
    const size_t start = offsetof(circg_circuit, element_count);
    memcpy((char *)copy + start, (const char *)circuit + start, sizeof *copy - start);
    atomic_init(&copy->holders, 1);
    copy->original = circg_i_circuit_retain(circg_i_original_of(circuit));
    copy->pin_nets = circg_i_duplicate(&copy->arena, pin_nets, copy->pin_count, sizeof *pin_nets);
    circg_i_fill_buckets(&copy->arena, pin_nets, copy->pin_count, copy->net_count, &copy->net_pins);
    status = circg_i_arena_status(ctx, &copy->arena);
    if (status == CIRCG_OK)
        *out = copy;
    else
        circg_circuit_free(copy);
    return status;
}
