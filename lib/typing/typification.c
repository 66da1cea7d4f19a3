/* The typification's handle, and a catalog proposed from the repeats. */
#include "typing/typification.h"

#include "core/lend.h"
#include "typing/typing.h"

void circg_i_open_occurrence(circg_typification *result, uint32_t entry)
{
    PUSH(&result->arena, result->entries, entry);
    PUSH(&result->arena, result->starts, (uint32_t)result->parts.count);
}

static void list_rest(const circg_circuit *circuit, circg_typification *result)
{
    bool *is_covered = ARRAY(&result->arena, bool, circuit->element_count);
    if (!is_covered)
        return;
    for (size_t i = 0; i < result->parts.count; i++)
        is_covered[result->parts.at[i]] = true;
    for (uint32_t element = 0; element < circuit->element_count; element++)
        if (!is_covered[element] && element != circuit->terminal_element)
            PUSH(&result->arena, result->rest, element);
    circg_i_deallocate(&result->arena, is_covered);
}

circg_status circg_i_finish_typification(circg_context *ctx, const circg_circuit *circuit,
                                         circg_typification *result, circg_status status,
                                         circg_typification **out)
{
    if (status == CIRCG_OK) {
        PUSH(&result->arena, result->starts, (uint32_t)result->parts.count);
        list_rest(circuit, result);
        status = circg_i_arena_status(ctx, &result->arena);
    }
    if (status == CIRCG_OK)
        *out = result;
    else
        circg_typification_free(result);
    return status;
}

/* Whether every instance has a part of one type in this place. */
static bool is_uniform(const circg_roles *roles, const struct repeat_class *repeat, uint32_t place)
{
    for (uint32_t instance = 0; instance < repeat->instance_count; instance++) {
        uint32_t part = circg_i_instance(repeat, instance)[place];
        if (part == CIRCG_NONE || roles->types[part] != roles->types[repeat->parts[place]])
            return false;
    }
    return true;
}

static void propose_entries(const circg_roles *roles, const struct class_list *repeats,
                            struct arena *scratch, circg_typification *result)
{
    uint32_t entry = 0;
    index_vector places = {0};
    for (size_t i = 0; i < repeats->count; i++) {
        const struct repeat_class *repeat = &repeats->at[i];
        places.count = 0;
        for (uint32_t place = 0; place < repeat->size; place++)
            if (is_uniform(roles, repeat, place))
                PUSH(scratch, places, place);
        if (places.count < 2)
            continue;
        for (uint32_t instance = 0; instance < repeat->instance_count; instance++) {
            circg_i_open_occurrence(result, entry);
            for (size_t at = 0; at < places.count; at++)
                PUSH(&result->arena, result->parts,
                     circg_i_instance(repeat, instance)[places.at[at]]);
        }
        entry++;
    }
}

circg_status circg_typify_by_repeats(circg_context *ctx, const circg_neighborhoods *neighborhoods,
                                     circg_typification **out)
{
    REQUIRE(ctx, neighborhoods && out);
    circg_status status;
    circg_typification *result = circg_i_handle_new(ctx, sizeof *result, &status);
    if (!result)
        return status;
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    struct class_list repeats;
    status = circg_i_select_repeats(ctx, &scratch, neighborhoods, NULL, &repeats);
    if (status == CIRCG_OK) {
        propose_entries(neighborhoods->roles, &repeats, &scratch, result);
        status = circg_i_arena_status(ctx, &scratch);
    }
    circg_i_arena_close(&scratch);
    return circg_i_finish_typification(ctx, neighborhoods->roles->circuit, result, status, out);
}

void circg_typification_free(circg_typification *typification)
{
    if (typification)
        circg_i_arena_close(&typification->arena);
}

circg_status circg_typification_indices(circg_context *ctx, const circg_typification *typification,
                                        circg_typification_key key, const uint32_t **out,
                                        size_t *count)
{
    REQUIRE(ctx, typification);
    const struct loan loans[] = {
        {CIRCG_OCCURRENCE_ENTRIES, typification->entries.at, typification->entries.count},
        {CIRCG_OCCURRENCE_STARTS, typification->starts.at, typification->starts.count},
        {CIRCG_OCCURRENCE_PARTS, typification->parts.at, typification->parts.count},
        {CIRCG_TYPIFICATION_REST, typification->rest.at, typification->rest.count},
    };
    return LEND(ctx, loans, key, out, count);
}
