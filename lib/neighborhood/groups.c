/* The handle of functional groups. */
#include "neighborhood/groups.h"

#include "core/lend.h"

circg_status circg_groups_find(circg_context *ctx, const circg_roles *roles, const uint32_t *fixed,
                               size_t fixed_count, circg_groups **out)
{
    REQUIRE(ctx, roles && out && (fixed || fixed_count == 0) && fixed_count < CIRCG_NONE);
    for (size_t i = 0; i < fixed_count; i++)
        REQUIRE(ctx, fixed[i] < roles->circuit->element_count);
    circg_status status;
    circg_groups *result = circg_i_handle_new(ctx, sizeof *result, &status);
    if (!result)
        return status;
    result->roles = circg_i_roles_retain(roles);
    circg_neighborhoods *neighborhoods = NULL;
    status = circg_neighborhoods_find(ctx, roles, &neighborhoods);
    if (status == CIRCG_OK)
        status = circg_i_grow_groups(ctx, result, neighborhoods, fixed, fixed_count);
    circg_neighborhoods_free(neighborhoods);
    if (status == CIRCG_OK)
        *out = result;
    else
        circg_groups_free(result);
    return status;
}

void circg_groups_free(circg_groups *groups)
{
    if (!groups)
        return;
    circg_roles_free(groups->roles);
    circg_i_arena_close(&groups->arena);
}

circg_status circg_groups_indices(circg_context *ctx, const circg_groups *groups,
                                  circg_groups_key key, const uint32_t **out, size_t *count)
{
    REQUIRE(ctx, groups);
    size_t last = groups->count;
    const struct loan loans[] = {
        {CIRCG_GROUP_CENTERS, groups->centers, last},
        {CIRCG_GROUP_WAVES, groups->waves, last},
        {CIRCG_GROUP_MEMBER_STARTS, groups->members.starts, last + 1},
        {CIRCG_GROUP_MEMBERS, groups->members.items, groups->members.starts[last]},
        {CIRCG_GROUP_INPUT_STARTS, groups->inputs.starts, last + 1},
        {CIRCG_GROUP_INPUTS, groups->inputs.items, groups->inputs.starts[last]},
        {CIRCG_GROUP_OUTPUT_STARTS, groups->outputs.starts, last + 1},
        {CIRCG_GROUP_OUTPUTS, groups->outputs.items, groups->outputs.starts[last]},
        {CIRCG_GROUP_INTERNAL_STARTS, groups->internals.starts, last + 1},
        {CIRCG_GROUP_INTERNALS, groups->internals.items, groups->internals.starts[last]},
        {CIRCG_GROUP_QUEUE, groups->queue.at, groups->queue.count},
        {CIRCG_GROUP_QUEUE_HEADS, groups->queue_heads, last},
        {CIRCG_GROUP_QUEUE_TAILS, groups->queue_tails, last},
        {CIRCG_ELEMENT_GROUPS, groups->of_element, groups->roles->circuit->element_count},
    };
    return LEND(ctx, loans, key, out, count);
}
