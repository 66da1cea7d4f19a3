#include "typing/catalog.h"

#include <string.h>

#include "core/names.h"
#include "core/random.h"
#include "core/text.h"

enum { MOST_GATE_PINS = 32 };

static uint64_t hash_word(const char *word)
{
    uint64_t hash = UINT64_MAX;
    for (; *word; word++)
        hash = circg_i_mix(hash + (unsigned char)circg_i_lower(*word));
    return hash;
}

bool circg_i_is_gate(const circg_roles *roles, uint32_t element)
{
    const circg_circuit *circuit = roles->circuit;
    if (*circuit->footprints[element] || circg_i_pin_count(circuit, element) > MOST_GATE_PINS)
        return false;
    uint32_t others = 0;
    uint32_t outputs = 0;
    FOR_BUCKET (pin, circuit->element_pins, element) {
        others += circuit->pin_types[pin] != CIRCG_PIN_TYPE_INPUT;
        outputs += circuit->pin_types[pin] == CIRCG_PIN_TYPE_OUTPUT;
    }
    return outputs == 1 && others == 1 && element != circuit->terminal_element;
}

/* Types and labels are numbered for one circuit, but these hashes hold for all. */
uint64_t circg_i_catalog_kind(const circg_roles *roles, uint32_t element)
{
    /* A gate that is called q1 is no transistor. */
    if (circg_i_is_gate(roles, element))
        return circg_i_mix(hash_word(roles->circuit->values[element])) + CIRCG_PART_ROLE_OTHER;
    double quantity = roles->quantities[element];
    uint64_t value = quantity > 0 ? circg_i_hash_bytes(&quantity, sizeof quantity)
                                  : hash_word(roles->circuit->values[element]);
    return circg_i_mix(value) + roles->part_roles[element];
}

uint64_t circg_i_catalog_label(const circg_roles *roles, uint32_t pin)
{
    uint32_t element = roles->circuit->pin_elements[pin];
    const bool is_gate = circg_i_is_gate(roles, element);
    if (!is_gate && roles->traits[element] & CIRCG_TRAIT_SYMMETRIC)
        return 0;
    /* But the inputs of a flip-flop, or of one of Yosys's cells such as $_MUX_, differ. */
    const char *value = roles->circuit->values[element];
    if ((is_gate || circg_i_is_abstract(roles, element)) && *value != '$' &&
        !circg_i_same_word(value, "DFF"))
        return 1 + roles->circuit->pin_types[pin];
    return hash_word(roles->circuit->pin_names[pin]);
}

static uint32_t net_size(const circg_circuit *circuit, uint32_t net)
{
    return circg_i_bucket_size(&circuit->net_pins, net);
}

/* With `is_port`, pins that lead nowhere are left out. */
static bool build_shape(struct arena *arena, const circg_roles *roles, const uint32_t *elements,
                        uint32_t count, const bool *is_port, struct shape *out)
{
    const circg_circuit *circuit = roles->circuit;
    *out = (struct shape){.part_count = count,
                          .net_count = circuit->net_count,
                          .part_kinds = ARRAY(arena, uint64_t, count)};
    for (uint32_t part = 0; part < count && !arena->failure; part++) {
        out->part_kinds[part] = circg_i_catalog_kind(roles, elements[part]);
        FOR_BUCKET (pin, circuit->element_pins, elements[part]) {
            uint32_t net = circuit->pin_nets[pin];
            if (!is_port || is_port[net] || net_size(circuit, net) > 1)
                PUSH(arena, out->edges,
                     (struct shape_edge){part, net, circg_i_catalog_label(roles, pin)});
        }
    }
    return circg_i_index_shape(arena, out);
}

circg_status circg_i_open_catalog_host(circg_context *ctx, struct arena *arena,
                                       const circg_roles *roles, struct catalog_host *out)
{
    const circg_circuit *circuit = roles->circuit;
    out->roles = roles;
    out->connected_pins = ARRAY(arena, uint32_t, circuit->element_count);
    out->owners = circg_i_array_of_none(arena, circuit->element_count);
    TRY(circg_i_survey(ctx, arena, roles, &out->survey));
    if (!build_shape(arena, roles, out->survey.elements, circuit->element_count, NULL,
                     &out->shape) ||
        !circg_i_open_host(arena, &out->shape, &out->state))
        return circg_i_arena_status(ctx, arena);
    for (uint32_t pin = 0; pin < circuit->pin_count; pin++)
        out->connected_pins[out->survey.ranks[circuit->pin_elements[pin]]] +=
            net_size(circuit, circuit->pin_nets[pin]) > 1;
    if (circuit->terminal_element != CIRCG_NONE)
        out->state.taken[out->survey.ranks[circuit->terminal_element]] = true;
    return CIRCG_OK;
}

static bool part_fits(const void *data, uint32_t part, uint32_t image)
{
    const struct catalog_pattern *pattern = data;
    const struct catalog_host *host = pattern->host;
    if (pattern->matcher.given_images && pattern->matcher.given_images[part] != CIRCG_NONE)
        return true;
    uint32_t element = pattern->elements.at[part];
    const char *footprint = pattern->roles->circuit->footprints[element];
    const char *own = host->roles->circuit->footprints[host->survey.elements[image]];
    return host->owners[image] == CIRCG_NONE && (!*footprint || strcmp(footprint, own) == 0) &&
           host->connected_pins[image] <= circg_i_pin_count(pattern->roles->circuit, element);
}

static bool net_fits(const void *data, uint32_t net, uint32_t image)
{
    const struct catalog_pattern *pattern = data;
    const circg_roles *host = pattern->host->roles;
    const circg_circuit *circuit = pattern->roles->circuit;
    /* A terminal takes whatever it is given, even if it is named as a supply. */
    if (circg_i_is_declared_power(pattern->roles, net) &&
        (circuit->terminal_element == CIRCG_NONE ||
         circg_i_pin_on_net(circuit, circuit->terminal_element, net) == CIRCG_NONE))
        return pattern->roles->net_roles[net] == host->net_roles[image];
    return pattern->is_port[net] || net_size(circuit, net) == net_size(host->circuit, image);
}

static bool *find_ports(struct arena *arena, const circg_roles *roles)
{
    const circg_circuit *circuit = roles->circuit;
    bool *is_port = ARRAY(arena, bool, circuit->net_count);
    for (uint32_t net = 0; is_port && net < circuit->net_count; net++) {
        is_port[net] =
            circuit->terminal_element == CIRCG_NONE || circg_i_is_declared_power(roles, net);
        FOR_BUCKET (pin, circuit->net_pins, net)
            is_port[net] |= circuit->pin_elements[pin] == circuit->terminal_element;
    }
    return is_port;
}

static bool is_on_power_alone(const circg_roles *roles, uint32_t element)
{
    FOR_BUCKET (pin, roles->circuit->element_pins, element) {
        if (!circg_i_is_declared_power(roles, roles->circuit->pin_nets[pin]))
            return false;
    }
    return circg_i_pin_count(roles->circuit, element) <= 2;
}

/* The search starts at the first part, so the one with the most pins is moved there. */
static void list_elements(struct arena *arena, struct catalog_entry *entry)
{
    const circg_roles *roles = entry->whole.roles;
    const circg_circuit *circuit = roles->circuit;
    index_vector *all = &entry->whole.elements;
    size_t core_count = 0;
    for (int loose = 0; loose <= 1; loose++) {
        core_count = all->count;
        for (uint32_t element = 0; element < circuit->element_count; element++)
            if (element != circuit->terminal_element && is_on_power_alone(roles, element) == loose)
                PUSH(arena, *all, element);
    }
    entry->core.elements = *all;
    entry->core.elements.count = core_count;
    for (size_t i = 1; i < entry->core.elements.count; i++) {
        uint32_t first = all->at[0];
        if (circg_i_pin_count(circuit, all->at[i]) > circg_i_pin_count(circuit, first)) {
            all->at[0] = all->at[i];
            all->at[i] = first;
        }
    }
}

static bool plan_pattern(struct arena *arena, struct catalog_host *host,
                         struct catalog_pattern *pattern)
{
    pattern->matcher = (struct matcher){
        .pattern = &pattern->shape,
        .host = &host->shape,
        .part_fits = part_fits,
        .net_fits = net_fits,
        .data = pattern,
        /* Two terminals may be tied together. An inner net cannot merge, as its size must fit. */
        .nets_may_merge = pattern->roles->circuit->terminal_element != CIRCG_NONE,
        .state = &host->state};
    return build_shape(arena, pattern->roles, pattern->elements.at,
                       (uint32_t)pattern->elements.count, pattern->is_port, &pattern->shape) &&
           circg_i_plan_match(arena, &pattern->matcher, 0, pattern->is_port);
}

circg_status circg_i_open_catalog_entry(circg_context *ctx, struct arena *arena,
                                        struct catalog_host *host, const circg_roles *roles,
                                        size_t number, struct catalog_entry *out)
{
    out->core = out->whole =
        (struct catalog_pattern){.roles = roles, .host = host, .is_port = find_ports(arena, roles)};
    list_elements(arena, out);
    TRY(circg_i_arena_status(ctx, arena));
    if (out->whole.elements.count == 0)
        return circg_i_fail(ctx, CIRCG_ERR_INPUT, "entry %zu of the catalog has no part",
                            number + 1);
    if (out->core.elements.count == 0 || plan_pattern(arena, host, &out->core))
        plan_pattern(arena, host, &out->whole);
    return circg_i_arena_status(ctx, arena);
}
