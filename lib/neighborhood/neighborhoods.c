/* The neighborhoods' handle: who is in which, and from which pin each part hangs. */
#include "core/lend.h"
#include "neighborhood/clusters.h"

/* Follows a loop part or a capacitor to the center that it serves. A chain is at most capacitor,
 * diode, IC; only rules can make a longer one, or a ring, and that is left unattached. */
static uint32_t served_center(const circg_circuit *circuit, const uint32_t *targets,
                              const uint32_t *centers, uint32_t element, uint32_t *depth,
                              uint32_t *anchor)
{
    enum { LONGEST_CHAIN = 3 };
    for (*depth = 1; *depth <= LONGEST_CHAIN && targets[element] != CIRCG_NONE; ++*depth) {
        *anchor = targets[element];
        element = circuit->pin_elements[*anchor];
        if (centers[element] == element)
            return element;
    }
    return CIRCG_NONE;
}

/* Makes the multiterminals centers, and attaches the loops' parts and, by rule 5, capacitors. */
static void attach_served_parts(circg_neighborhoods *result, uint32_t *centers, uint32_t *targets)
{
    const circg_circuit *circuit = result->roles->circuit;
    const circg_loops *loops = result->loops;
    const circg_decoupling *decoupling = result->decoupling;
    for (uint32_t element = 0; element < circuit->element_count; element++)
        targets[element] = loops->stages.target_pins[element];
    for (size_t i = 0; i < loops->parts.count; i++)
        if (loops->duties.at[i] != CIRCG_DUTY_TRANSISTOR)
            targets[loops->parts.at[i]] = loops->target_pins.at[i];
    for (uint32_t pair = 0; pair < decoupling->count; pair++)
        targets[decoupling->capacitors[pair]] = decoupling->supply_pins[pair];
    for (uint32_t element = 0; element < circuit->element_count; element++) {
        bool is_crystal = targets[element] != CIRCG_NONE &&
                          result->roles->part_roles[element] == CIRCG_PART_ROLE_CRYSTAL;
        if (circg_i_is_multiterminal(result->roles, element) && !is_crystal)
            centers[element] = element;
    }
    for (uint32_t element = 0; element < circuit->element_count; element++) {
        uint32_t depth;
        uint32_t anchor = CIRCG_NONE;
        uint32_t center = served_center(circuit, targets, centers, element, &depth, &anchor);
        if (centers[element] != CIRCG_NONE || center == CIRCG_NONE)
            continue;
        centers[element] = center;
        result->depths[element] = depth;
        result->anchor_pins[element] = anchor;
        bool is_in_loop = loops->loop_of_element[element] != CIRCG_NONE ||
                          (loops->stages.of_element[element] != CIRCG_NONE &&
                           decoupling->pair_of_element[element] == CIRCG_NONE);
        result->ties[element] = is_in_loop ? CIRCG_TIE_LOOP : CIRCG_TIE_DECOUPLING;
    }
}

/* A walk out from one center after another, along signal nets. */
struct walk {
    circg_neighborhoods *result;
    uint32_t *walkers; /* For each net: the last neighborhood that reached it... */
    uint32_t *entries; /* ...and the center's pin from which it came. */
};

static void reach_nets_of(struct walk *walk, uint32_t hood, uint32_t member)
{
    const circg_neighborhoods *result = walk->result;
    FOR_BUCKET (pin, result->survey.element_pins, member) {
        uint32_t net = result->roles->circuit->pin_nets[pin];
        if (walk->walkers[net] == hood || circg_i_is_power(result->roles, net))
            continue;
        walk->walkers[net] = hood;
        walk->entries[net] = member == result->centers[hood] ? pin : result->anchor_pins[member];
    }
}

static void hang_from_reached_net(struct walk *walk, uint32_t hood, uint32_t member, uint32_t depth)
{
    circg_neighborhoods *result = walk->result;
    FOR_BUCKET (pin, result->survey.element_pins, member) {
        uint32_t net = result->roles->circuit->pin_nets[pin];
        if (walk->walkers[net] == hood) {
            result->depths[member] = depth;
            result->anchor_pins[member] = walk->entries[net];
            return;
        }
    }
}

/* Each sweep reaches one part further. The few that no sweep reaches share the last depth. */
static void find_anchors(struct walk *walk, uint32_t hood)
{
    enum { MOST_SWEEPS = 8 };
    circg_neighborhoods *result = walk->result;
    uint32_t center = result->centers[hood];
    reach_nets_of(walk, hood, center);
    bool pending = true;
    for (uint32_t depth = 1; pending; depth++) {
        pending = false;
        FOR_BUCKET (member, result->members, hood) {
            if (member == center || result->depths[member] > 0)
                continue;
            result->depths[member] = depth == MOST_SWEEPS ? depth : 0;
            hang_from_reached_net(walk, hood, member, depth);
            pending |= result->depths[member] == 0;
        }
        FOR_BUCKET (member, result->members, hood) {
            if (result->depths[member] == depth)
                reach_nets_of(walk, hood, member);
        }
    }
}

static void find_shared_nets(circg_neighborhoods *result, uint32_t *last_nets)
{
    const circg_circuit *circuit = result->roles->circuit;
    for (uint32_t net = 0; net < circuit->net_count; net++) {
        const uint32_t *pins = circg_i_bucket(&circuit->net_pins, net);
        bool is_shared = false;
        FOR_BUCKET (pin, circuit->net_pins, net)
            is_shared |= result->of_element[circuit->pin_elements[pin]] !=
                         result->of_element[circuit->pin_elements[pins[0]]];
        if (!is_shared)
            continue;
        PUSH(&result->arena, result->shared_nets, net);
        FOR_BUCKET (pin, circuit->net_pins, net) {
            uint32_t hood = result->of_element[circuit->pin_elements[pin]];
            result->outside_nets[hood] +=
                last_nets[hood] != net && !circg_i_is_power(result->roles, net);
            last_nets[hood] = net;
        }
    }
}

static circg_status number_neighborhoods(circg_context *ctx, circg_neighborhoods *result,
                                         struct arena *scratch, const uint32_t *centers)
{
    uint32_t elements = result->roles->circuit->element_count;
    for (uint32_t element = 0; element < elements; element++) {
        if (centers[element] == element) {
            result->of_element[element] = result->count;
            result->centers[result->count++] = element;
        }
    }
    for (uint32_t element = 0; element < elements; element++)
        result->of_element[element] = result->of_element[centers[element]];
    circg_i_fill_ordered_buckets(&result->arena, result->survey.elements, elements,
                                 result->of_element, result->count, &result->members);
    result->outside_nets = ARRAY(&result->arena, uint32_t, result->count);
    uint32_t *last_nets = circg_i_array_of_none(&result->arena, result->count);
    TRY(circg_i_arena_status(ctx, &result->arena));
    find_shared_nets(result, last_nets);
    circg_i_deallocate(&result->arena, last_nets);
    size_t nets = result->roles->circuit->net_count;
    struct walk walk = {result, circg_i_array_of_none(scratch, nets),
                        ARRAY(scratch, uint32_t, nets)};
    TRY(circg_i_arena_status(ctx, scratch));
    for (uint32_t hood = 0; hood < result->count; hood++)
        find_anchors(&walk, hood);
    return circg_i_arena_status(ctx, &result->arena);
}

static circg_status list_clusters(circg_context *ctx, circg_neighborhoods *result,
                                  struct arena *scratch)
{
    const circg_circuit *circuit = result->roles->circuit;
    uint32_t *cluster_of_pin = circg_i_array_of_none(scratch, circuit->pin_count);
    TRY(circg_i_arena_status(ctx, scratch));
    for (uint32_t pin = 0; pin < circuit->pin_count; pin++)
        if (circg_i_is_multiterminal(result->roles, circuit->pin_elements[pin]))
            cluster_of_pin[pin] = result->cluster_of_net[circuit->pin_nets[pin]];
    circg_i_fill_buckets(&result->arena, result->cluster_of_net, circuit->net_count,
                         result->cluster_count, &result->cluster_nets);
    circg_i_fill_buckets(&result->arena, result->cluster_of_element, circuit->element_count,
                         result->cluster_count, &result->cluster_parts);
    circg_i_fill_buckets(&result->arena, cluster_of_pin, circuit->pin_count, result->cluster_count,
                         &result->cluster_pins);
    return circg_i_arena_status(ctx, &result->arena);
}

static circg_status fill_neighborhoods(circg_context *ctx, circg_neighborhoods *result,
                                       struct arena *scratch)
{
    const circg_roles *roles = result->roles;
    struct arena *arena = &result->arena;
    uint32_t elements = roles->circuit->element_count;
    TRY(circg_i_survey(ctx, arena, roles, &result->survey));
    TRY(circg_i_find_loops(ctx, roles, &result->survey, &result->loops));
    TRY(circg_i_deal_capacitors(ctx, roles, &result->survey, result->loops, &result->decoupling));
    TRY(circg_i_find_electrical(ctx, arena, roles, &result->survey, result->loops,
                                &result->electrical));

    result->centers = ARRAY(arena, uint32_t, elements);
    result->of_element = ARRAY(arena, uint32_t, elements);
    result->ties = ARRAY(arena, uint32_t, elements);
    result->anchor_pins = circg_i_array_of_none(arena, elements);
    result->depths = ARRAY(arena, uint32_t, elements);
    result->cluster_of_element = circg_i_array_of_none(arena, elements);
    result->cluster_of_net = circg_i_array_of_none(arena, roles->circuit->net_count);
    TRY(circg_i_arena_status(ctx, arena));
    uint32_t *centers = circg_i_array_of_none(scratch, elements);
    uint32_t *targets = circg_i_array_of_none(scratch, elements);
    TRY(circg_i_arena_status(ctx, scratch));

    attach_served_parts(result, centers, targets);
    TRY(circg_i_divide_clusters(ctx, scratch, result, centers));
    TRY(list_clusters(ctx, result, scratch));
    return number_neighborhoods(ctx, result, scratch, centers);
}

circg_status circg_neighborhoods_find(circg_context *ctx, const circg_roles *roles,
                                      circg_neighborhoods **out)
{
    REQUIRE(ctx, roles && out);
    circg_status status;
    circg_neighborhoods *result = circg_i_handle_new(ctx, sizeof *result, &status);
    if (!result)
        return status;
    result->roles = circg_i_roles_retain(roles);
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    status = fill_neighborhoods(ctx, result, &scratch);
    circg_i_arena_close(&scratch);
    if (status == CIRCG_OK)
        *out = result;
    else
        circg_neighborhoods_free(result);
    return status;
}

void circg_neighborhoods_free(circg_neighborhoods *neighborhoods)
{
    if (!neighborhoods)
        return;
    circg_decoupling_free(neighborhoods->decoupling);
    circg_loops_free(neighborhoods->loops);
    circg_roles_free(neighborhoods->roles);
    circg_i_arena_close(&neighborhoods->arena);
}

circg_status circg_neighborhoods_indices(circg_context *ctx,
                                         const circg_neighborhoods *neighborhoods,
                                         circg_neighborhoods_key key, const uint32_t **out,
                                         size_t *count)
{
    REQUIRE(ctx, neighborhoods);
    const circg_neighborhoods *found = neighborhoods;
    const struct features *features = &found->electrical.features;
    size_t elements = found->roles->circuit->element_count;
    size_t clusters = found->cluster_count;
    const struct loan loans[] = {
        {CIRCG_NEIGHBORHOOD_CENTERS, found->centers, found->count},
        {CIRCG_NEIGHBORHOOD_MEMBER_STARTS, found->members.starts, (size_t)found->count + 1},
        {CIRCG_NEIGHBORHOOD_MEMBERS, found->members.items, elements},
        {CIRCG_NEIGHBORHOOD_OUTSIDE_NETS, found->outside_nets, found->count},
        {CIRCG_ELEMENT_NEIGHBORHOODS, found->of_element, elements},
        {CIRCG_ELEMENT_TIES, found->ties, elements},
        {CIRCG_ELEMENT_ANCHOR_PINS, found->anchor_pins, elements},
        {CIRCG_ELEMENT_CLUSTERS, found->cluster_of_element, elements},
        {CIRCG_NET_CLUSTERS, found->cluster_of_net, found->roles->circuit->net_count},
        {CIRCG_REDUCED_NET_ORIGINS, found->shared_nets.at, found->shared_nets.count},
        {CIRCG_CLUSTER_NET_STARTS, found->cluster_nets.starts, clusters + 1},
        {CIRCG_CLUSTER_NETS, found->cluster_nets.items, found->cluster_nets.starts[clusters]},
        {CIRCG_CLUSTER_PART_STARTS, found->cluster_parts.starts, clusters + 1},
        {CIRCG_CLUSTER_PARTS, found->cluster_parts.items, found->cluster_parts.starts[clusters]},
        {CIRCG_CLUSTER_PIN_STARTS, found->cluster_pins.starts, clusters + 1},
        {CIRCG_CLUSTER_PINS, found->cluster_pins.items, found->cluster_pins.starts[clusters]},
        {CIRCG_FEATURE_KINDS, features->kinds.at, features->kinds.count},
        {CIRCG_FEATURE_HOSTS, features->hosts.at, features->hosts.count},
        {CIRCG_FEATURE_PART_STARTS, features->part_starts.at, features->part_starts.count},
        {CIRCG_FEATURE_PARTS, features->parts.at, features->parts.count},
        {CIRCG_FEATURE_NET_STARTS, features->net_starts.at, features->net_starts.count},
        {CIRCG_FEATURE_NETS, features->nets.at, features->nets.count},
    };
    return LEND(ctx, loans, key, out, count);
}

circg_status circg_neighborhoods_texts(circg_context *ctx, const circg_neighborhoods *neighborhoods,
                                       circg_neighborhoods_key key, const char *const **out,
                                       size_t *count)
{
    REQUIRE(ctx, neighborhoods);
    const text_vector *reasons = &neighborhoods->electrical.features.reasons;
    const struct loan loans[] = {{CIRCG_FEATURE_REASONS, reasons->at, reasons->count}};
    return LEND(ctx, loans, key, out, count);
}

circg_status circg_neighborhoods_basis(circg_context *ctx, const circg_neighborhoods *neighborhoods,
                                       const circg_decoupling **decoupling,
                                       const circg_loops **loops)
{
    REQUIRE(ctx, neighborhoods && decoupling && loops);
    *decoupling = neighborhoods->decoupling;
    *loops = neighborhoods->loops;
    return CIRCG_OK;
}
