/* A circuit's models, each straight from its connection list. */
#include "graph/matrix.h"

static void set_ones(circg_matrix *matrix, const struct buckets *rows, uint32_t row_count,
                     uint32_t column_count)
{
    uint32_t entry_count = rows->starts[row_count];
    int64_t *values = circg_i_allocate_unset(&matrix->arena, entry_count, sizeof *values);
    if (!values)
        return;
    for (uint32_t entry = 0; entry < entry_count; entry++)
        values[entry] = 1;
    matrix->row_count = row_count;
    matrix->column_count = column_count;
    matrix->entry_count = entry_count;
    matrix->starts = rows->starts;
    matrix->columns = rows->items;
    matrix->values = values;
}

/* The buckets without the pins of the nets that are left out. */
static bool keep_pins(circg_matrix *matrix, const bool *left_out, uint32_t row_count,
                      struct buckets *pins)
{
    const circg_circuit *circuit = matrix->circuit;
    struct buckets kept = {ARRAY(&matrix->arena, uint32_t, (size_t)row_count + 1),
                           ARRAY(&matrix->arena, uint32_t, circuit->pin_count)};
    if (!kept.starts || !kept.items)
        return false;
    uint32_t count = 0;
    for (uint32_t row = 0; row < row_count; row++) {
        for (uint32_t at = pins->starts[row]; at < pins->starts[row + 1]; at++)
            if (!left_out[circuit->pin_nets[pins->items[at]]])
                kept.items[count++] = pins->items[at];
        kept.starts[row + 1] = count;
    }
    *pins = kept;
    return true;
}

static void build_pin_matrix(circg_matrix *matrix, const bool *left_out)
{
    const circg_circuit *circuit = matrix->circuit;
    bool by_element = matrix->model == CIRCG_MODEL_B;
    uint32_t row_count = by_element ? circuit->element_count : circuit->net_count;
    struct buckets pins = by_element ? circuit->element_pins : circuit->net_pins;
    matrix->row_names = by_element ? circuit->references : circuit->net_names;
    if (left_out && !keep_pins(matrix, left_out, row_count, &pins))
        return;
    set_ones(matrix, &pins, row_count, circuit->pin_count);
    if (matrix->model != CIRCG_MODEL_CONNECTIONS)
        return;
    uint32_t *elements = ARRAY(&matrix->arena, uint32_t, matrix->entry_count);
    for (uint32_t entry = 0; elements && entry < matrix->entry_count; entry++)
        elements[entry] = circuit->pin_elements[pins.items[entry]];
    matrix->entry_elements = elements;
}

static bool list_elements_of_nets(struct arena *scratch, const circg_circuit *circuit,
                                  const bool *left_out, struct buckets *out)
{
    uint32_t *starts = ARRAY(scratch, uint32_t, (size_t)circuit->net_count + 1);
    uint32_t *items = circg_i_allocate_unset(scratch, circuit->pin_count, sizeof *items);
    uint32_t *last_net = ARRAY(scratch, uint32_t, circuit->element_count);
    if (!starts || !items || !last_net)
        return false;
    uint32_t count = 0;
    for (uint32_t net = 0; net < circuit->net_count; net++) {
        const uint32_t *pins = circg_i_bucket(&circuit->net_pins, net);
        uint32_t size =
            left_out && left_out[net] ? 0 : circg_i_bucket_size(&circuit->net_pins, net);
        for (uint32_t i = 0; i < size; i++) {
            uint32_t element = circuit->pin_elements[pins[i]];
            items[count] = element;
            count += last_net[element] != net + 1;
            last_net[element] = net + 1;
        }
        starts[net + 1] = count;
    }
    circg_i_deallocate(scratch, last_net);
    *out = (struct buckets){starts, items};
    return true;
}

static circg_status blame_largest_net(circg_context *ctx, circg_status status,
                                      const circg_circuit *circuit, const struct buckets *elements)
{
    if (circuit->net_count == 0)
        return status;
    uint32_t largest = 0;
    for (uint32_t net = 1; net < circuit->net_count; net++)
        if (circg_i_bucket_size(elements, net) > circg_i_bucket_size(elements, largest))
            largest = net;
    return circg_i_fail(ctx, status,
                        "%s; the net '%s' joins %u elements: leave large nets out with the option "
                        "max_net_size or skip_power",
                        circg_context_error(ctx), circuit->net_names[largest],
                        circg_i_bucket_size(elements, largest));
}

static circg_status build_element_matrix(circg_context *ctx, struct arena *scratch,
                                         circg_matrix *matrix, const bool *left_out)
{
    const circg_circuit *circuit = matrix->circuit;
    bool is_q = matrix->model == CIRCG_MODEL_Q;
    struct memberships nets = {.item_count = circuit->element_count,
                               .group_count = circuit->net_count};
    matrix->row_names = circuit->references;
    matrix->column_names = is_q ? circuit->net_names : circuit->references;
    if (!list_elements_of_nets(scratch, circuit, left_out, &nets.items_of_group))
        return circg_i_arena_status(ctx, scratch);
    struct arena *home = is_q ? &matrix->arena : scratch;
    if (!circg_i_transpose(home, &nets.items_of_group, nets.group_count, nets.item_count,
                           &nets.groups_of_item))
        return circg_i_arena_status(ctx, home);
    if (is_q) {
        circg_i_deallocate(scratch, nets.items_of_group.items);
        set_ones(matrix, &nets.groups_of_item, nets.item_count, nets.group_count);
        return CIRCG_OK;
    }
    circg_status status = circg_i_count_shared_groups(ctx, &nets, false, matrix);
    if (status == CIRCG_ERR_LIMIT || status == CIRCG_ERR_NOMEM)
        return blame_largest_net(ctx, status, circuit, &nets.items_of_group);
    return status;
}

static circg_status build(circg_context *ctx, struct arena *scratch, const circg_options *options,
                          circg_matrix *matrix)
{
    const bool *left_out = NULL;
    TRY(circg_i_filter_nets(ctx, scratch, options, matrix, &left_out));
    if (matrix->model >= CIRCG_MODEL_Q)
        return build_element_matrix(ctx, scratch, matrix, left_out);
    build_pin_matrix(matrix, left_out);
    return CIRCG_OK;
}

circg_status circg_matrix_new(circg_context *ctx, const circg_circuit *circuit, circg_model model,
                              const circg_options *options, circg_matrix **out)
{
    REQUIRE(ctx, circuit && out);
    REQUIRE(ctx, model >= CIRCG_MODEL_CONNECTIONS && model <= CIRCG_MODEL_ZWV);
    TRY(circg_i_progress(ctx, "building a matrix", 0, 1));
    circg_status status = CIRCG_OK;
    circg_matrix *matrix = circg_i_handle_new(ctx, sizeof *matrix, &status);
    if (!matrix)
        return status;
    matrix->model = model;
    matrix->arena.watched = ctx;
    matrix->circuit = circg_i_circuit_retain(circuit);
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    status = build(ctx, &scratch, options, matrix);
    circg_i_arena_close(&scratch);
    return circg_i_matrix_finish(ctx, matrix, status, out);
}
