/* The types of parts: those of one role and footprint share a package, and with one value a type.
 */
#include "core/names.h"
#include "core/sort.h"
#include "roles/steps.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static bool text_precedes(const void *texts, uint32_t one, uint32_t other)
{
    return strcmp(((const char *const *)texts)[one], ((const char *const *)texts)[other]) < 0;
}

/* Turns numbers of names into their ranks in the alphabet, which no shuffle changes. */
static void rank_names(struct arena *scratch, const struct names *names, uint32_t *numbers,
                       size_t count)
{
    uint32_t *order = circg_i_sequence(scratch, names->texts.count);
    uint32_t *ranks = ARRAY(scratch, uint32_t, names->texts.count);
    if (scratch->failure ||
        !circg_i_sort(scratch, order, names->texts.count, text_precedes, names->texts.at))
        return;
    for (uint32_t rank = 0; rank < names->texts.count; rank++)
        ranks[order[rank]] = rank;
    for (size_t i = 0; i < count; i++)
        numbers[i] = ranks[numbers[i]];
}

/* Reads the element's value, and numbers its package and its type. */
static void describe_part(circg_roles *roles, struct arena *scratch, struct names *packages,
                          struct names *types, uint32_t element)
{
    const circg_circuit *circuit = roles->circuit;
    uint32_t role = roles->part_roles[element];
    if (circg_i_is_symmetric(circuit, element, role))
        roles->traits[element] |= CIRCG_TRAIT_SYMMETRIC;

    const char *footprint = circuit->footprints[element];
    char key[96];
    int length = snprintf(key, sizeof key, "%" PRIu32 " %" PRIx64, role,
                          circg_i_hash_bytes(footprint, strlen(footprint)));
    roles->packages[element] = circg_i_names_add(scratch, packages, key, (size_t)length);

    const char *value = circuit->values[element];
    double *quantity = &roles->quantities[element];
    uint64_t hash = circg_i_parse_quantity(value, role, quantity)
                        ? circg_i_hash_bytes(quantity, sizeof *quantity)
                        : circg_i_hash_bytes(value, strlen(value));
    length += snprintf(key + length, sizeof key - (size_t)length, " %" PRIx64, hash);
    roles->types[element] = circg_i_names_add(scratch, types, key, (size_t)length);
}

circg_status circg_i_find_part_types(circg_context *ctx, circg_roles *roles, struct arena *scratch)
{
    uint32_t count = roles->circuit->element_count;
    struct names packages = {0};
    struct names types = {0};
    for (uint32_t element = 0; element < count; element++) {
        TRY(circg_i_poll(ctx, "part types", element, count));
        describe_part(roles, scratch, &packages, &types, element);
    }
    rank_names(scratch, &packages, roles->packages, count);
    rank_names(scratch, &types, roles->types, count);
    roles->package_count = (uint32_t)packages.texts.count;
    roles->type_count = (uint32_t)types.texts.count;
    return circg_i_arena_status(ctx, scratch);
}
