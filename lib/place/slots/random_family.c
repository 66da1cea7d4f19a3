/* A seeded family of problems that are sparse and clustered, as circuits are. */
#include "core/random.h"
#include "core/sort.h"
#include "graph/matrix.h"
#include "place/slots/slots.h"

enum { LARGEST_NET = 6, LOCAL_REACH = 8, ONE_PIN_IN_THIS_MANY_IS_FAR = 8 };

/* The elements stand in a hidden ring. A net starts with two that are close on it, so that it never
 * joins an element only to itself; each further pin is half as likely as the one before. */
static circg_status add_net(circg_context *ctx, circg_builder *builder, struct random *random,
                            const uint32_t *ring, uint32_t count, uint32_t first)
{
    uint32_t net = 0;
    TRY(circg_builder_add_net(ctx, builder, "", &net));
    TRY(circg_builder_add_pin(ctx, builder, ring[first], "", net, NULL));
    for (uint32_t size = 1; size < LARGEST_NET; size++) {
        bool far = circg_i_random_below(random, ONE_PIN_IN_THIS_MANY_IS_FAR) == 0;
        uint32_t reach = far || count <= LOCAL_REACH ? count - 1 : LOCAL_REACH;
        uint32_t place = (first + 1 + circg_i_random_below(random, reach)) % count;
        TRY(circg_builder_add_pin(ctx, builder, ring[place], "", net, NULL));
        if (circg_i_random_below(random, 2) == 0)
            break;
    }
    return CIRCG_OK;
}

static circg_status fill_circuit(circg_context *ctx, struct arena *scratch, circg_builder *builder,
                                 uint32_t count, uint64_t seed)
{
    struct random random = circg_i_random_stream(seed, count);
    uint32_t *ring = circg_i_sequence(scratch, count);
    const char **names = circg_i_copy_names(scratch, NULL, count);
    TRY(circg_i_arena_status(ctx, scratch));
    circg_i_shuffle(&random, ring, count);
    for (uint32_t element = 0; element < count; element++)
        TRY(circg_builder_add_element(ctx, builder, names[element], NULL, NULL, NULL));
    for (uint32_t first = 0; first < count; first++)
        TRY(add_net(ctx, builder, &random, ring, count, first));
    return CIRCG_OK;
}

circg_status circg_slots_random(circg_context *ctx, uint32_t element_count, uint64_t seed,
                                circg_slots **out)
{
    REQUIRE(ctx, out && element_count >= 2 && element_count <= MOST_SLOTS);
    circg_builder *builder = NULL;
    circg_circuit *circuit = NULL;
    circg_matrix *r = NULL;
    circg_slots *slots = NULL;
    TRY(circg_builder_new(ctx, &builder));
    struct arena scratch = circg_i_arena_open(ctx);
    circg_status status = fill_circuit(ctx, &scratch, builder, element_count, seed);
    if (status == CIRCG_OK)
        status = circg_builder_finish(ctx, builder, &circuit);
    if (status == CIRCG_OK)
        status = circg_matrix_new(ctx, circuit, CIRCG_MODEL_R, NULL, &r);
    if (status == CIRCG_OK)
        status = circg_slots_from_matrix(ctx, r, &slots);
    if (status == CIRCG_OK)
        status = circg_slots_set_grid(ctx, slots, 0, 0);
    if (status == CIRCG_OK)
        *out = slots;
    else
        circg_slots_free(slots);
    circg_matrix_free(r);
    circg_circuit_free(circuit);
    circg_builder_free(builder);
    circg_i_arena_close(&scratch);
    return status;
}
