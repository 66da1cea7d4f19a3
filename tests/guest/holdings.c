/* Releasing, comparing and judging what the long calls make. */
#include "core/memory.h"
#include "core/names.h"
#include "guest/calls.h"

#include <stdlib.h>
#include <string.h>

void release_holdings(struct holdings *holdings)
{
    circg_design_free(holdings->design);
    circg_rules_free(holdings->rules);
    circg_library_free(holdings->library);
    circg_buffer_free(holdings->buffer);
    circg_circuit_free(holdings->made_circuit);
    circg_board_free(holdings->made_board);
    circg_matrix_free(holdings->matrix);
    circg_graph_free(holdings->graph);
    circg_roles_free(holdings->roles);
    circg_decoupling_free(holdings->decoupling);
    circg_loops_free(holdings->loops);
    circg_neighborhoods_free(holdings->neighborhoods);
    circg_groups_free(holdings->groups);
    circg_edge_parts_free(holdings->edge_parts);
    circg_hierarchy_free(holdings->hierarchy);
    circg_classes_free(holdings->classes);
    circg_typification_free(holdings->typification);
    circg_cutting_free(holdings->cutting);
    circg_partition_free(holdings->partition);
    circg_cover_free(holdings->cover);
    circg_slots_free(holdings->slots);
    circg_placement_free(holdings->placement);
    circg_verdict_free(holdings->verdict);
    circg_routing_free(holdings->routing);
    for (size_t i = 0; i < holdings->layout_count; i++)
        circg_layout_free(holdings->layouts[i]);
    circg_metrics_free(holdings->metrics);
    free(holdings->colors);
    free(holdings->positions);
    free(holdings->indices);
    *holdings = (struct holdings){0};
}

struct digest {
    circg_context *ctx;
    uint64_t value;
    circg_buffer *buffer; /* For add_written(). */
};

static void add_bytes(struct digest *digest, const void *bytes, size_t size)
{
    digest->value = digest->value * 31 + circg_i_hash_bytes(bytes, size);
}

static void add_buffer(struct digest *digest, const circg_buffer *buffer)
{
    const char *bytes = NULL;
    size_t size = 0;
    must(digest->ctx, circg_buffer_bytes(digest->ctx, buffer, &bytes, &size));
    add_bytes(digest, bytes, size);
}

/* Takes the status of a call that wrote to the digest's buffer. */
static void add_written(struct digest *digest, circg_status status)
{
    must(digest->ctx, status);
    add_buffer(digest, digest->buffer);
    circg_buffer_free(digest->buffer);
}

static void add_design(struct digest *digest, const circg_design *design)
{
    circg_options *own =
        options_of(digest->ctx, &(struct long_call){.options = "format=circgraph"});
    add_written(digest, circg_design_write(digest->ctx, design, NULL, own, &digest->buffer));
    circg_options_free(own);
}

static void add_circuit_or_board(struct digest *digest, const circg_circuit *circuit,
                                 const circg_board *board)
{
    circg_context *ctx = digest->ctx;
    circg_design *design = NULL;
    must(ctx, board ? circg_design_from_board(ctx, board, &design)
                    : circg_design_from_circuit(ctx, circuit, &design));
    add_design(digest, design);
    circg_design_free(design);
}

static void add_findings(struct digest *digest, const circg_finding *findings, size_t count)
{
    for (size_t i = 0; i < count; i++)
        add_bytes(digest, findings[i].message, strlen(findings[i].message));
}

/* Adds the arrays from key `first` to key `last`, if the handle is there. */
#define ADD_INDICES(digest, getter, handle, first, last)                                           \
    for (int32_t key = (first); (handle) && key <= (last); key++) {                                \
        const uint32_t *indices = NULL;                                                            \
        size_t count = 0;                                                                          \
        must((digest)->ctx, getter((digest)->ctx, (handle), key, &indices, &count));               \
        add_bytes((digest), indices, count * sizeof *indices);                                     \
    }

static void add_structure(struct digest *digest, const struct holdings *made)
{
    ADD_INDICES(digest, circg_roles_indices, made->roles, CIRCG_NET_ROLES, CIRCG_ELEMENT_TYPES)
    ADD_INDICES(digest, circg_decoupling_indices, made->decoupling, CIRCG_DECOUPLING_CAPACITORS,
                CIRCG_DECOUPLING_BARE_PINS)
    ADD_INDICES(digest, circg_loops_indices, made->loops, CIRCG_LOOP_KINDS, CIRCG_LOOP_TARGET_PINS)
    ADD_INDICES(digest, circg_neighborhoods_indices, made->neighborhoods,
                CIRCG_NEIGHBORHOOD_CENTERS, CIRCG_REDUCED_NET_ORIGINS)
    ADD_INDICES(digest, circg_groups_indices, made->groups, CIRCG_GROUP_CENTERS,
                CIRCG_ELEMENT_GROUPS)
    ADD_INDICES(digest, circg_classes_indices, made->classes, CIRCG_CLASS_ORDERS,
                CIRCG_DIFFERENCE_PINS)
    ADD_INDICES(digest, circg_hierarchy_indices, made->hierarchy, CIRCG_ELEMENT_CELLS,
                CIRCG_NEAR_MATCH_FOLLOWS)
    ADD_INDICES(digest, circg_edge_parts_indices, made->edge_parts, CIRCG_EDGE_PART_ELEMENTS,
                CIRCG_EDGE_PART_GUESSED)
    ADD_INDICES(digest, circg_typification_indices, made->typification, CIRCG_OCCURRENCE_ENTRIES,
                CIRCG_TYPIFICATION_REST)
    ADD_INDICES(digest, circg_partition_indices, made->partition, CIRCG_PARTITION_BLOCKS,
                CIRCG_PARTITION_CONNECTOR_NETS)
    ADD_INDICES(digest, circg_cover_indices, made->cover, CIRCG_COVER_SLOT_STARTS,
                CIRCG_COVER_SLOT_ELEMENTS)
}

static void add_geometry(struct digest *digest, const struct holdings *made)
{
    circg_context *ctx = digest->ctx;
    const circg_finding *findings = NULL;
    const circg_figure *figures = NULL;
    size_t count = 0;
    const circg_placement *placement = made->placement;
    if (made->layout_count > 0)
        must(ctx, circg_layout_placement(ctx, made->layouts[made->layout_count - 1], &placement));
    if (placement) {
        circg_board *placed = NULL;
        must(ctx, circg_placement_apply(ctx, placement, &placed));
        add_circuit_or_board(digest, NULL, placed);
        circg_board_free(placed);
        must(ctx, circg_placement_misses(ctx, placement, &findings, &count));
        add_findings(digest, findings, count);
    }
    if (made->verdict) {
        must(ctx, circg_verdict_violations(ctx, made->verdict, &findings, &count));
        add_findings(digest, findings, count);
    }
    if (made->routing) {
        const circg_track *tracks = NULL;
        must(ctx, circg_routing_tracks(ctx, made->routing, &tracks, &count));
        add_bytes(digest, tracks, count * sizeof *tracks);
    }
    if (made->metrics)
        must(ctx, circg_metrics_figures(ctx, made->metrics, &figures, &count));
    for (size_t i = 0; figures && i < count; i++)
        add_bytes(digest, &figures[i].value, sizeof figures[i].value);
}

uint64_t digest_of(const struct holdings *made)
{
    circg_context *ctx = new_context(1);
    struct digest digest = {.ctx = ctx, .value = (uint64_t)made->number};
    if (made->design)
        add_design(&digest, made->design);
    if (made->made_circuit || made->made_board)
        add_circuit_or_board(&digest, made->made_circuit, made->made_board);
    if (made->buffer)
        add_buffer(&digest, made->buffer);
    if (made->rules)
        add_written(&digest, circg_rules_write(ctx, made->rules, &digest.buffer));
    if (made->matrix)
        add_written(&digest, circg_matrix_write(ctx, made->matrix, "json", &digest.buffer));
    if (made->graph)
        add_written(&digest, circg_graph_write(ctx, made->graph, "dot", &digest.buffer));
    const uint32_t *const arrays[] = {made->colors, made->positions, made->indices};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        add_bytes(&digest, arrays[i], arrays[i] ? made->count * sizeof *arrays[i] : 0);
    add_structure(&digest, made);
    add_geometry(&digest, made);
    circg_context_free(ctx);
    return digest.value;
}

circg_stop stop_of(const struct holdings *made)
{
    circg_context *ctx = new_context(1);
    circg_stop stop = made->stop;
    const int64_t *stops = NULL;
    size_t count = 0;
    if (made->placement)
        must(ctx, circg_placement_stop(ctx, made->placement, &stop));
    if (made->cover)
        must(ctx, circg_cover_summary(ctx, made->cover, NULL, NULL, NULL, &stop));
    if (made->partition)
        must(ctx,
             circg_partition_integers(ctx, made->partition, CIRCG_PARTITION_STOP, &stops, &count));
    circg_context_free(ctx);
    return stops ? (circg_stop)stops[0] : stop;
}

static bool is_legal(circg_context *ctx, const struct request *request,
                     const circg_placement *placement)
{
    circg_verdict *verdict = NULL;
    const circg_finding *violations = NULL;
    size_t count = 0;
    must(ctx, circg_check(ctx, request->board, placement, request->given->rules, NULL, &verdict));
    must(ctx, circg_verdict_violations(ctx, verdict, &violations, &count));
    circg_verdict_free(verdict);
    return count == 0;
}

static bool meets_constraints(circg_context *ctx, const struct holdings *made)
{
    const uint32_t *blocks = NULL;
    size_t count = 0;
    circg_partition *checked = NULL;
    must(ctx,
         circg_partition_indices(ctx, made->partition, CIRCG_PARTITION_BLOCKS, &blocks, &count));
    circg_status status = circg_cutting_check(ctx, made->cutting, blocks, count, &checked);
    circg_partition_free(checked);
    return status == CIRCG_OK;
}

/* The circuit's last element is its terminals. */
/* Rewriting may do away with gates, but a gate that is lost leaves a net with no driver. */
static bool drives_every_net(circg_context *ctx, const circg_cover *cover)
{
    const circg_circuit *circuit = NULL;
    const uint32_t *nets = NULL;
    const uint32_t *types = NULL;
    const uint32_t *elements = NULL;
    size_t pins = 0;
    must(ctx, circg_cover_circuit(ctx, cover, &circuit));
    must(ctx, circg_circuit_indices(ctx, circuit, CIRCG_PIN_NETS, &nets, &pins));
    must(ctx, circg_circuit_indices(ctx, circuit, CIRCG_PIN_TYPES, &types, &pins));
    must(ctx, circg_circuit_indices(ctx, circuit, CIRCG_PIN_ELEMENTS, &elements, &pins));
    bool *is_driven = calloc(pins + 1, sizeof *is_driven);
    for (size_t pin = 0; pin < pins; pin++) {
        const bool is_terminal = elements[pin] == elements[pins - 1];
        is_driven[nets[pin]] |= (types[pin] == CIRCG_PIN_TYPE_OUTPUT) != is_terminal;
    }
    bool valid = pins > 0;
    for (size_t pin = 0; pin < pins; pin++)
        valid &= is_driven[nets[pin]];
    free(is_driven);
    return valid;
}

static bool is_proper(circg_context *ctx, const circg_graph *graph, const uint32_t *colors)
{
    const uint32_t *tails = NULL;
    const uint32_t *heads = NULL;
    size_t count = 0;
    must(ctx, circg_graph_indices(ctx, graph, CIRCG_EDGE_TAILS, &tails, &count));
    must(ctx, circg_graph_indices(ctx, graph, CIRCG_EDGE_HEADS, &heads, &count));
    for (size_t edge = 0; edge < count; edge++)
        if (colors[tails[edge]] == colors[heads[edge]])
            return false;
    return true;
}

static bool is_valid_result(const struct request *request, const struct holdings *made)
{
    circg_context *ctx = new_context(1);
    double cost = 0;
    bool valid = false;
    if (made->placement)
        valid = is_legal(ctx, request, made->placement);
    else if (made->partition)
        valid = meets_constraints(ctx, made);
    else if (made->cover)
        valid = drives_every_net(ctx, made->cover);
    else if (made->colors)
        valid = is_proper(ctx, request->given->graph, made->colors);
    else if (made->positions)
        valid = circg_slots_cost(ctx, request->given->slots, made->positions, made->count, &cost) ==
                CIRCG_OK;
    circg_context_free(ctx);
    return valid;
}

const char *fault_of_stopped_call(const struct request *request, circg_status status,
                                  const struct holdings *made, circg_stop stop,
                                  uint64_t undisturbed_digest)
{
    if (status != CIRCG_OK)
        return status == CIRCG_ERR_CANCELED ? NULL : "the status is not \"canceled\"";
    if (stop_of(made) == CIRCG_STOP_DONE)
        return digest_of(made) == undisturbed_digest ? NULL : "a partial result passes for whole";
    if (!(request->call->traits & SEARCH) || stop_of(made) != stop)
        return "the result gives a wrong reason for stopping";
    return is_valid_result(request, made) ? NULL : "the result so far is not valid";
}
