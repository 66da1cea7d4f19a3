/* The typification's handle, and a catalog proposed from the repeats. */
#include "typing/typification.h"

#include "core/lend.h"
#include "typing/catalog.h"
#include "typing/gate_repeats.h"

circg_typification *circg_i_typification_new(circg_context *ctx, const circg_circuit *circuit,
                                             circg_status *status)
{
    circg_typification *result = circg_i_handle_new(ctx, sizeof *result, status);
    if (!result)
        return NULL;
    result->circuit = circg_i_circuit_retain(circuit);
    result->port_names = ARRAY(&result->arena, const char *, circuit->pin_count);
    *status = circg_i_arena_status(ctx, &result->arena);
    if (*status == CIRCG_OK)
        return result;
    circg_typification_free(result);
    return NULL;
}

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

circg_status circg_i_finish_typification(circg_context *ctx, circg_typification *result,
                                         circg_status status, circg_typification **out)
{
    if (status == CIRCG_OK) {
        PUSH(&result->arena, result->starts, (uint32_t)result->parts.count);
        list_rest(result->circuit, result);
        status = circg_i_arena_status(ctx, &result->arena);
    }
    if (status == CIRCG_OK)
        *out = result;
    else
        circg_typification_free(result);
    return status;
}

static bool is_alike(const circg_roles *roles, uint32_t one, uint32_t other)
{
    return roles->types[one] == roles->types[other] ||
           (circg_i_is_gate(roles, one) &&
            circg_i_catalog_kind(roles, one) == circg_i_catalog_kind(roles, other));
}

/* Whether every instance has a part of one type in this place. */
static bool is_uniform(const circg_roles *roles, const struct repeat_class *repeat, uint32_t place)
{
    for (uint32_t instance = 0; instance < repeat->instance_count; instance++) {
        uint32_t part = circg_i_instance(repeat, instance)[place];
        if (part == CIRCG_NONE || !is_alike(roles, part, repeat->parts[place]))
            return false;
    }
    return true;
}

static void propose_entries(const circg_roles *roles, const struct class_list *repeats,
                            struct arena *scratch, circg_typification *result)
{
    uint32_t entry = 0;
    index_vector places = {0};
    uint64_t *model_ties = ARRAY(scratch, uint64_t, roles->circuit->net_count);
    uint64_t *own_ties = ARRAY(scratch, uint64_t, roles->circuit->net_count);
    for (size_t i = 0; i < repeats->count; i++) {
        const struct repeat_class *repeat = &repeats->at[i];
        places.count = 0;
        for (uint32_t place = 0; place < repeat->size; place++)
            if (is_uniform(roles, repeat, place))
                PUSH(scratch, places, place);
        if (places.count < 2)
            continue;
        const size_t first = result->parts.count;
        for (uint32_t instance = 0; instance < repeat->instance_count; instance++) {
            circg_i_open_occurrence(result, entry);
            for (size_t at = 0; at < places.count; at++)
                PUSH(&result->arena, result->parts,
                     circg_i_instance(repeat, instance)[places.at[at]]);
            if (scratch->failure || result->arena.failure)
                return;
            const uint32_t size = (uint32_t)places.count;
            circg_i_name_ports(
                result, &(struct instance_view){roles, result->parts.at + first, size, model_ties},
                &(struct instance_view){roles, result->parts.at + result->parts.count - size, size,
                                        own_ties});
        }
        entry++;
    }
}

/* Among gates alone, the search for channels finds only fragments. Sheets are as they are meant. */
static circg_status rework_gates(circg_context *ctx, struct arena *scratch,
                                 const circg_roles *roles, struct class_list *repeats)
{
    bool *is_free = ARRAY(scratch, bool, roles->circuit->element_count);
    TRY(circg_i_arena_status(ctx, scratch));
    for (uint32_t element = 0; element < roles->circuit->element_count; element++)
        is_free[element] = circg_i_is_gate(roles, element);
    size_t kept = 0;
    for (size_t i = 0; i < repeats->count; i++) {
        const struct repeat_class repeat = repeats->at[i];
        const size_t cells = (size_t)repeat.instance_count * repeat.size;
        bool stays = repeat.origin == ORIGIN_SHEETS;
        for (size_t cell = 0; cell < cells; cell++)
            stays |= repeat.parts[cell] != CIRCG_NONE && !is_free[repeat.parts[cell]];
        for (size_t cell = 0; stays && cell < cells; cell++)
            if (repeat.parts[cell] != CIRCG_NONE)
                is_free[repeat.parts[cell]] = false;
        if (stays)
            repeats->at[kept++] = repeat;
    }
    repeats->count = kept;
    return circg_i_find_gate_repeats(ctx, scratch, roles, is_free, repeats);
}

circg_status circg_typify_by_repeats(circg_context *ctx, const circg_neighborhoods *neighborhoods,
                                     circg_typification **out)
{
    REQUIRE(ctx, neighborhoods && out);
    circg_status status;
    circg_typification *result =
        circg_i_typification_new(ctx, neighborhoods->roles->circuit, &status);
    if (!result)
        return status;
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    struct class_list repeats;
    status = circg_i_select_repeats(ctx, &scratch, neighborhoods, NULL, &repeats);
    if (status == CIRCG_OK)
        status = rework_gates(ctx, &scratch, neighborhoods->roles, &repeats);
    if (status == CIRCG_OK) {
        propose_entries(neighborhoods->roles, &repeats, &scratch, result);
        status = circg_i_arena_status(ctx, &scratch);
    }
    circg_i_arena_close(&scratch);
    return circg_i_finish_typification(ctx, result, status, out);
}

void circg_typification_free(circg_typification *typification)
{
    if (!typification)
        return;
    circg_circuit_free(typification->circuit);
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
