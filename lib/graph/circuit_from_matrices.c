/* A circuit's connectivity, built back from its matrices. */
#include "core/number.h"
#include "graph/matrix.h"

#include <string.h>

static circg_status add_elements_and_nets(circg_context *ctx, circg_builder *builder,
                                          const circg_matrix *by_element,
                                          const char *const *net_names, uint32_t net_count)
{
    for (uint32_t row = 0; row < by_element->row_count; row++) {
        TRY(circg_i_poll(ctx, "adding elements", row, by_element->row_count));
        TRY(circg_builder_add_element(ctx, builder, by_element->row_names[row], NULL, NULL, NULL));
    }
    for (uint32_t net = 0; net < net_count; net++) {
        uint32_t added = 0;
        TRY(circg_i_poll(ctx, "adding nets", net, net_count));
        TRY(circg_builder_add_net(ctx, builder, net_names[net], &added));
        if (added != net)
            return circg_i_fail(ctx, CIRCG_ERR_INPUT, "two nets are called '%s'", net_names[net]);
    }
    return CIRCG_OK;
}

/* The row in which each pin has its entry, or CIRCG_NONE. */
static circg_status find_owners(circg_context *ctx, struct arena *scratch,
                                const circg_matrix *matrix, const char *what, uint32_t **out)
{
    uint32_t *owners = ARRAY(scratch, uint32_t, matrix->column_count);
    TRY(circg_i_arena_status(ctx, scratch));
    memset(owners, 0xFF, matrix->column_count * sizeof *owners);
    for (uint32_t row = 0; row < matrix->row_count; row++) {
        for (uint32_t entry = matrix->starts[row]; entry < matrix->starts[row + 1]; entry++) {
            uint32_t pin = matrix->columns[entry];
            if (owners[pin] != CIRCG_NONE)
                return circg_i_fail(ctx, CIRCG_ERR_INPUT, "pin %u has two %ss: '%s' and '%s'", pin,
                                    what, matrix->row_names[owners[pin]], matrix->row_names[row]);
            owners[pin] = row;
        }
    }
    *out = owners;
    return CIRCG_OK;
}

static const char *without_reference(const char *label, const char *reference)
{
    size_t length = strlen(reference);
    bool prefixed = strncmp(label, reference, length) == 0 && label[length] == '.';
    return prefixed ? label + length + 1 : label;
}

static circg_status build_from_a_and_b(circg_context *ctx, struct arena *scratch,
                                       circg_builder *builder, const circg_matrix *a,
                                       const circg_matrix *b)
{
    uint32_t *nets = NULL;
    uint32_t *elements = NULL;
    const char *const *labels = NULL;
    size_t pin_count = 0;
    TRY(find_owners(ctx, scratch, a, "net", &nets));
    TRY(find_owners(ctx, scratch, b, "element", &elements));
    TRY(circg_matrix_texts(ctx, b, CIRCG_MATRIX_COLUMN_NAMES, &labels, &pin_count));
    TRY(add_elements_and_nets(ctx, builder, b, a->row_names, a->row_count));
    for (size_t pin = 0; pin < pin_count; pin++) {
        TRY(circg_i_poll(ctx, "adding pins", pin, pin_count));
        if (nets[pin] == CIRCG_NONE && elements[pin] == CIRCG_NONE)
            continue; /* A filter left its net out. */
        if (nets[pin] == CIRCG_NONE || elements[pin] == CIRCG_NONE)
            return circg_i_fail(ctx, CIRCG_ERR_INPUT, "the pin '%s' has no %s", labels[pin],
                                nets[pin] == CIRCG_NONE ? "net in A" : "element in B");
        const char *name = without_reference(labels[pin], b->row_names[elements[pin]]);
        TRY(circg_builder_add_pin(ctx, builder, elements[pin], name, nets[pin], NULL));
    }
    return CIRCG_OK;
}

circg_status circg_circuit_from_a_and_b(circg_context *ctx, const circg_matrix *a,
                                        const circg_matrix *b, circg_circuit **out)
{
    REQUIRE(ctx, a && b && out);
    REQUIRE(ctx, a->model == CIRCG_MODEL_A && b->model == CIRCG_MODEL_B);
    REQUIRE(ctx, a->column_count == b->column_count);
    circg_builder *builder = NULL;
    TRY(circg_builder_new(ctx, &builder));
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    circg_status status = build_from_a_and_b(ctx, &scratch, builder, a, b);
    if (status == CIRCG_OK)
        status = circg_builder_finish(ctx, builder, out);
    circg_i_arena_close(&scratch);
    circg_builder_free(builder);
    return status;
}

static circg_status build_from_q(circg_context *ctx, circg_builder *builder, const circg_matrix *q)
{
    TRY(add_elements_and_nets(ctx, builder, q, q->column_names, q->column_count));
    for (uint32_t element = 0; element < q->row_count; element++) {
        TRY(circg_i_poll(ctx, "adding pins", element, q->row_count));
        for (uint32_t entry = q->starts[element]; entry < q->starts[element + 1]; entry++) {
            struct spelled_number name = circg_i_spell_scaled(entry - q->starts[element] + 1, 0);
            TRY(circg_builder_add_pin(ctx, builder, element, name.text, q->columns[entry], NULL));
        }
    }
    return CIRCG_OK;
}

circg_status circg_circuit_from_q(circg_context *ctx, const circg_matrix *q, circg_circuit **out)
{
    REQUIRE(ctx, q && out && q->model == CIRCG_MODEL_Q);
    circg_builder *builder = NULL;
    TRY(circg_builder_new(ctx, &builder));
    circg_status status = build_from_q(ctx, builder, q);
    if (status == CIRCG_OK)
        status = circg_builder_finish(ctx, builder, out);
    circg_builder_free(builder);
    return status;
}
