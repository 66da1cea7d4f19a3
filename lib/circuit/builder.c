#include "circuit/circuit.h"
#include "core/names.h"

#include <inttypes.h>
#include <string.h>

enum { TEXT_KEY_COUNT = CIRCG_NET_CLASSES + 1, LAST_ELEMENT_TEXT = CIRCG_ELEMENT_SYMBOLS };

/* Small enough that the weights of the largest circuit add up within 63 bits. */
static const int64_t largest_weight = INT64_C(1) << 36;

/* What has been added so far. The circuit takes over its arena. */
struct draft {
    struct arena arena;
    text_vector texts[TEXT_KEY_COUNT];
    integer_vector element_weights;
    integer_vector net_weights;
    index_vector pin_elements;
    index_vector pin_nets;
    index_vector pin_types;
    uint32_t terminal_element;
    struct names shared_texts; /* Values, footprints and pin names repeat a lot. */
    struct names net_names;
    index_vector net_of_name;
};

struct circg_builder {
    struct arena arena;
    struct draft draft;
};

static void start_draft(circg_builder *builder)
{
    builder->draft = (struct draft){.arena = circg_i_arena_open_on(builder->arena.heap),
                                    .terminal_element = CIRCG_NONE};
}

circg_status circg_builder_new(circg_context *ctx, circg_builder **out)
{
    REQUIRE(ctx, out);
    circg_status status = CIRCG_OK;
    circg_builder *builder = circg_i_handle_new(ctx, sizeof *builder, &status);
    if (!builder)
        return status;
    start_draft(builder);
    *out = builder;
    return CIRCG_OK;
}

void circg_builder_free(circg_builder *builder)
{
    if (!builder)
        return;
    circg_i_arena_close(&builder->draft.arena);
    circg_i_arena_close(&builder->arena);
}

/* NULL only if the arena failed. */
static const char *share_text(struct draft *draft, const char *text)
{
    if (!text || !*text)
        return "";
    return circg_i_names_share(&draft->arena, &draft->shared_texts, text);
}

static circg_status check_count(circg_context *ctx, size_t count, const char *items)
{
    uint64_t limit = ctx->limits[CIRCG_LIMIT_ITEMS];
    if (limit > INT32_MAX)
        limit = INT32_MAX;
    if (count < limit)
        return CIRCG_OK;
    return circg_i_fail(ctx, CIRCG_ERR_LIMIT, "more %s than the limit of %" PRIu64, items, limit);
}

circg_status circg_i_check_name(circg_context *ctx, const char *name)
{
    if (strnlen(name, LONGEST_NAME + 1) <= LONGEST_NAME)
        return CIRCG_OK;
    return circg_i_fail(ctx, CIRCG_ERR_LIMIT,
                        "the name '%.40s...' is longer than the limit of %d bytes", name,
                        LONGEST_NAME);
}

/* Each adding call reserves all its room first, so that a failure leaves the arrays in step. */
static bool reserve_texts(struct draft *draft, int first_key, int last_key)
{
    for (int key = first_key; key <= last_key; key++)
        if (!RESERVE(&draft->arena, draft->texts[key], draft->texts[key].count + 1))
            return false;
    return true;
}

circg_status circg_builder_add_element(circg_context *ctx, circg_builder *builder,
                                       const char *reference, const char *value,
                                       const char *footprint, uint32_t *element)
{
    REQUIRE(ctx, builder && reference);
    struct draft *draft = &builder->draft;
    size_t index = draft->element_weights.count;
    TRY(check_count(ctx, index, "elements"));
    TRY(circg_i_check_name(ctx, reference));
    TRY(circg_i_check_name(ctx, footprint ? footprint : ""));
    const char *texts[LAST_ELEMENT_TEXT + 1] = {
        [CIRCG_ELEMENT_REFERENCES] = circg_i_copy_string(&draft->arena, reference),
        [CIRCG_ELEMENT_VALUES] = share_text(draft, value),
        [CIRCG_ELEMENT_FOOTPRINTS] = share_text(draft, footprint),
    };
    if (draft->arena.failure != CIRCG_OK || !reserve_texts(draft, 0, LAST_ELEMENT_TEXT) ||
        !reserve_texts(draft, CIRCG_ELEMENT_BOARD_GROUPS, CIRCG_ELEMENT_BOARD_GROUPS) ||
        !PUSH(&draft->arena, draft->element_weights, 1))
        return circg_i_arena_take_status(ctx, &draft->arena);
    for (int key = 0; key <= LAST_ELEMENT_TEXT; key++)
        PUSH(&draft->arena, draft->texts[key], texts[key] ? texts[key] : "");
    PUSH(&draft->arena, draft->texts[CIRCG_ELEMENT_BOARD_GROUPS], "");
    if (element)
        *element = (uint32_t)index;
    return CIRCG_OK;
}

static circg_status append_net(circg_context *ctx, struct draft *draft, const char *name)
{
    struct arena *arena = &draft->arena;
    size_t index = draft->net_weights.count;
    TRY(check_count(ctx, index, "nets"));
    TRY(circg_i_check_name(ctx, name));
    if (!reserve_texts(draft, CIRCG_NET_NAMES, CIRCG_NET_NAMES) ||
        !reserve_texts(draft, CIRCG_NET_CLASSES, CIRCG_NET_CLASSES) ||
        !RESERVE(arena, draft->net_weights, index + 1) ||
        !RESERVE(arena, draft->net_of_name, index + 1))
        return circg_i_arena_take_status(ctx, arena);
    const char *copy = "";
    if (*name) {
        uint32_t number = circg_i_names_add(arena, &draft->net_names, name, strlen(name));
        if (number == CIRCG_NONE)
            return circg_i_arena_take_status(ctx, arena);
        copy = draft->net_names.texts.at[number];
        PUSH(arena, draft->net_of_name, (uint32_t)index);
    }
    PUSH(arena, draft->texts[CIRCG_NET_NAMES], copy);
    PUSH(arena, draft->texts[CIRCG_NET_CLASSES], "");
    PUSH(arena, draft->net_weights, 1);
    return CIRCG_OK;
}

circg_status circg_builder_add_net(circg_context *ctx, circg_builder *builder, const char *name,
                                   uint32_t *net)
{
    REQUIRE(ctx, builder && name);
    struct draft *draft = &builder->draft;
    uint32_t known = circg_i_names_find(&draft->net_names, name, strlen(name));
    if (known == CIRCG_NONE)
        TRY(append_net(ctx, draft, name));
    if (net)
        *net = known == CIRCG_NONE ? (uint32_t)draft->net_weights.count - 1
                                   : draft->net_of_name.at[known];
    return CIRCG_OK;
}

circg_status circg_builder_add_pin(circg_context *ctx, circg_builder *builder, uint32_t element,
                                   const char *name, uint32_t net, uint32_t *pin)
{
    REQUIRE(ctx, builder && name);
    struct draft *draft = &builder->draft;
    struct arena *arena = &draft->arena;
    REQUIRE(ctx, element < draft->element_weights.count && net < draft->net_weights.count);
    size_t index = draft->pin_nets.count;
    TRY(check_count(ctx, index, "pins"));
    TRY(circg_i_check_name(ctx, name));
    const char *copy = share_text(draft, name);
    if (!copy || !reserve_texts(draft, CIRCG_PIN_NAMES, CIRCG_PIN_FUNCTIONS) ||
        !RESERVE(arena, draft->pin_elements, index + 1) ||
        !RESERVE(arena, draft->pin_types, index + 1) || !PUSH(arena, draft->pin_nets, net))
        return circg_i_arena_take_status(ctx, arena);
    PUSH(arena, draft->pin_elements, element);
    PUSH(arena, draft->pin_types, CIRCG_PIN_TYPE_UNKNOWN);
    PUSH(arena, draft->texts[CIRCG_PIN_NAMES], copy);
    PUSH(arena, draft->texts[CIRCG_PIN_FUNCTIONS], "");
    if (pin)
        *pin = (uint32_t)index;
    return CIRCG_OK;
}

circg_status circg_builder_set_text(circg_context *ctx, circg_builder *builder,
                                    circg_circuit_key key, uint32_t index, const char *text)
{
    REQUIRE(ctx, builder && text && key >= 0 && key < TEXT_KEY_COUNT && key != CIRCG_NET_NAMES);
    struct draft *draft = &builder->draft;
    REQUIRE(ctx, index < draft->texts[key].count);
    if (key != CIRCG_ELEMENT_VALUES)
        TRY(circg_i_check_name(ctx, text));
    const char *copy = share_text(draft, text);
    if (copy)
        draft->texts[key].at[index] = copy;
    return circg_i_arena_take_status(ctx, &draft->arena);
}

circg_status circg_builder_set_weight(circg_context *ctx, circg_builder *builder,
                                      circg_circuit_key key, uint32_t index, int64_t weight)
{
    REQUIRE(ctx, builder && (key == CIRCG_ELEMENT_WEIGHTS || key == CIRCG_NET_WEIGHTS));
    struct draft *draft = &builder->draft;
    integer_vector *weights =
        key == CIRCG_NET_WEIGHTS ? &draft->net_weights : &draft->element_weights;
    REQUIRE(ctx, index < weights->count && weight >= 0 && weight <= largest_weight);
    weights->at[index] = weight;
    return CIRCG_OK;
}

circg_status circg_builder_set_pin_type(circg_context *ctx, circg_builder *builder, uint32_t pin,
                                        circg_pin_type type)
{
    REQUIRE(ctx, builder && pin < builder->draft.pin_types.count);
    REQUIRE(ctx, type >= CIRCG_PIN_TYPE_UNKNOWN && type <= CIRCG_PIN_TYPE_POWER_OUT);
    builder->draft.pin_types.at[pin] = (uint32_t)type;
    return CIRCG_OK;
}

circg_status circg_builder_set_terminal_element(circg_context *ctx, circg_builder *builder,
                                                uint32_t element)
{
    REQUIRE(ctx, builder && element < builder->draft.element_weights.count);
    builder->draft.terminal_element = element;
    return CIRCG_OK;
}

static void adopt_arrays(circg_circuit *circuit, const struct draft *draft)
{
    circuit->element_count = (uint32_t)draft->element_weights.count;
    circuit->net_count = (uint32_t)draft->net_weights.count;
    circuit->pin_count = (uint32_t)draft->pin_nets.count;
    circuit->terminal_element = draft->terminal_element;
    circuit->references = draft->texts[CIRCG_ELEMENT_REFERENCES].at;
    circuit->values = draft->texts[CIRCG_ELEMENT_VALUES].at;
    circuit->footprints = draft->texts[CIRCG_ELEMENT_FOOTPRINTS].at;
    circuit->sheets = draft->texts[CIRCG_ELEMENT_SHEETS].at;
    circuit->sheet_names = draft->texts[CIRCG_ELEMENT_SHEET_NAMES].at;
    circuit->ids = draft->texts[CIRCG_ELEMENT_IDS].at;
    circuit->symbols = draft->texts[CIRCG_ELEMENT_SYMBOLS].at;
    circuit->groups = draft->texts[CIRCG_ELEMENT_BOARD_GROUPS].at;
    circuit->net_classes = draft->texts[CIRCG_NET_CLASSES].at;
    circuit->element_weights = draft->element_weights.at;
    circuit->net_names = draft->texts[CIRCG_NET_NAMES].at;
    circuit->net_weights = draft->net_weights.at;
    circuit->pin_names = draft->texts[CIRCG_PIN_NAMES].at;
    circuit->pin_functions = draft->texts[CIRCG_PIN_FUNCTIONS].at;
    circuit->pin_elements = draft->pin_elements.at;
    circuit->pin_nets = draft->pin_nets.at;
    circuit->pin_types = draft->pin_types.at;
}

circg_status circg_builder_finish(circg_context *ctx, circg_builder *builder, circg_circuit **out)
{
    REQUIRE(ctx, builder && out);
    struct draft *draft = &builder->draft;
    struct arena *arena = &draft->arena;
    circg_circuit *circuit = ARRAY(arena, circg_circuit, 1);
    if (!circuit)
        return circg_i_arena_take_status(ctx, arena);
    adopt_arrays(circuit, draft);
    if (!circg_i_fill_buckets(arena, circuit->pin_elements, circuit->pin_count,
                              circuit->element_count, &circuit->element_pins) ||
        !circg_i_fill_buckets(arena, circuit->pin_nets, circuit->pin_count, circuit->net_count,
                              &circuit->net_pins))
        return circg_i_arena_take_status(ctx, arena);
    circg_i_deallocate(arena, draft->shared_texts.slots);
    circg_i_deallocate(arena, draft->net_names.slots);
    circg_i_deallocate(arena, draft->net_of_name.at);
    circuit->arena = *arena;
    atomic_init(&circuit->holders, 1);
    start_draft(builder);
    *out = circuit;
    return CIRCG_OK;
}
