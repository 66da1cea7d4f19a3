/* Which nets a model leaves out. */
#include "core/options.h"
#include "core/text.h"
#include "graph/matrix.h"

#include <circgraph/roles.h>

static circg_status mark_power_nets(circg_context *ctx, const circg_circuit *circuit,
                                    bool *left_out)
{
    circg_roles *roles = NULL;
    const uint32_t *net_roles = NULL;
    size_t count = 0;
    TRY(circg_roles_find(ctx, circuit, NULL, &roles));
    circg_status status = circg_roles_indices(ctx, roles, CIRCG_NET_ROLES, &net_roles, &count);
    for (size_t net = 0; net < count; net++)
        left_out[net] = net_roles[net] != CIRCG_NET_ROLE_SIGNAL;
    circg_roles_free(roles);
    return status;
}

static void mark_large_nets(const circg_circuit *circuit, int64_t most_elements, uint32_t *last_net,
                            bool *left_out)
{
    for (uint32_t net = 0; net < circuit->net_count; net++) {
        const uint32_t *pins = circg_i_bucket(&circuit->net_pins, net);
        int64_t elements = 0;
        for (uint32_t i = 0; i < circg_i_bucket_size(&circuit->net_pins, net); i++) {
            uint32_t element = circuit->pin_elements[pins[i]];
            elements += last_net[element] != net + 1;
            last_net[element] = net + 1;
        }
        if (elements > most_elements)
            left_out[net] = true;
    }
}

circg_status circg_i_filter_nets(circg_context *ctx, struct arena *scratch,
                                 const circg_options *options, circg_matrix *matrix,
                                 const bool **left_out)
{
    const circg_circuit *circuit = matrix->circuit;
    bool skip_power = false;
    int64_t most_elements = 0;
    const char *pattern = NULL;
    const struct option known[] = {
        {.key = "skip_power", .flag = &skip_power},
        {.key = "max_net_size", .integer = &most_elements, .most = UINT32_MAX},
        {.key = "skip_nets", .text = &pattern},
    };
    TRY(circg_i_read_options(ctx, options, known, COUNT_OF(known), NULL));
    if (!skip_power && most_elements == 0 && !pattern)
        return CIRCG_OK;

    bool *marks = ARRAY(scratch, bool, circuit->net_count);
    uint32_t *last_net = ARRAY(scratch, uint32_t, circuit->element_count);
    TRY(circg_i_arena_status(ctx, scratch));
    if (skip_power)
        TRY(mark_power_nets(ctx, circuit, marks));
    if (most_elements > 0)
        mark_large_nets(circuit, most_elements, last_net, marks);
    for (uint32_t net = 0; net < circuit->net_count; net++) {
        if (pattern && circg_i_glob_matches(pattern, circuit->net_names[net]))
            marks[net] = true;
        if (marks[net] && !PUSH(&matrix->arena, matrix->left_out_nets, net))
            return circg_i_arena_status(ctx, &matrix->arena);
    }
    *left_out = marks;
    return CIRCG_OK;
}
