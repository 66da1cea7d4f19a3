/* The decoupling's handle: the pairs that rules, places and loops settle, and then those that are
 * dealt. */
#include "neighborhood/decoupling.h"

#include "core/lend.h"
#include "neighborhood/dealer.h"

static void settle(struct dealer *dealer, uint32_t capacitor, uint32_t pin)
{
    if (dealer->settled[capacitor])
        return;
    dealer->settled[capacitor] = true;
    dealer->served_pins[capacitor] = pin;
    if (pin != CIRCG_NONE && dealer->supply_of_pin[pin] != CIRCG_NONE)
        circg_i_serve(dealer, capacitor, &dealer->supplies.at[dealer->supply_of_pin[pin]]);
}

/* The last rule wins. Then a capacitor's place counts, and then its loop. */
static circg_status settle_pairs(circg_context *ctx, struct dealer *dealer,
                                 const circg_loops *loops)
{
    const circg_roles *roles = dealer->roles;
    for (size_t i = roles->pairings.count; i-- > 0;)
        settle(dealer, roles->pairings.at[i].capacitor, roles->pairings.at[i].supply_pin);
    TRY(circg_i_pair_placed_capacitors(ctx, dealer, loops));
    for (size_t i = 0; i < loops->parts.count; i++) {
        uint32_t part = loops->parts.at[i];
        uint32_t target = loops->target_pins.at[i];
        bool serves = dealer->supply_of_pin[target] != CIRCG_NONE &&
                      circg_i_grounded_capacitor_net(roles, part) != CIRCG_NONE;
        settle(dealer, part, serves ? target : CIRCG_NONE);
    }
    for (uint32_t part = 0; part < roles->circuit->element_count; part++) {
        uint32_t target = loops->stages.target_pins[part];
        if (target != CIRCG_NONE)
            settle(dealer, part, dealer->supply_of_pin[target] != CIRCG_NONE ? target : CIRCG_NONE);
    }
    return CIRCG_OK;
}

static circg_status deal(circg_context *ctx, struct dealer *dealer, const circg_loops *loops)
{
    const circg_roles *roles = dealer->roles;
    uint32_t count = roles->circuit->element_count;
    dealer->rails = circg_i_array_of_none(dealer->arena, count);
    dealer->served_pins = circg_i_array_of_none(dealer->arena, count);
    dealer->supply_of_pin = circg_i_array_of_none(dealer->arena, roles->circuit->pin_count);
    dealer->settled = ARRAY(dealer->arena, bool, count);
    TRY(circg_i_list_supply_pins(ctx, dealer->arena, roles, dealer->survey, &dealer->supplies));
    for (uint32_t i = 0; i < dealer->supplies.count; i++)
        dealer->supply_of_pin[dealer->supplies.at[i].pin] = i;
    for (uint32_t element = 0; element < count; element++) {
        uint32_t net = circg_i_grounded_capacitor_net(roles, element);
        if (net != CIRCG_NONE && roles->net_roles[net] == CIRCG_NET_ROLE_RAIL)
            dealer->rails[element] = net;
    }
    TRY(settle_pairs(ctx, dealer, loops));
    for (uint32_t element = 0; element < count; element++)
        if (!dealer->settled[element] && dealer->rails[element] != CIRCG_NONE)
            PUSH(dealer->arena, dealer->stock, element);
    return circg_i_deal_stock(ctx, dealer);
}

static circg_status sort_pairs(circg_context *ctx, const struct dealer *dealer,
                               circg_decoupling *result)
{
    const circg_circuit *circuit = dealer->roles->circuit;
    struct sort_key *keys = ARRAY(dealer->arena, struct sort_key, circuit->element_count);
    TRY(circg_i_arena_status(ctx, dealer->arena));
    index_vector paired = {0};
    for (uint32_t element = 0; element < circuit->element_count; element++) {
        uint32_t pin = dealer->served_pins[element];
        if (pin == CIRCG_NONE)
            continue;
        double farads = dealer->roles->quantities[element];
        uint64_t picofarads = farads < 1e6 ? (uint64_t)(farads * 1e12) : UINT64_MAX;
        keys[element] = (struct sort_key){{(uint64_t)circuit->pin_elements[pin] << 32 | pin,
                                           circg_i_is_bulk(dealer->roles, element), picofarads,
                                           dealer->survey->ranks[element]}};
        PUSH(&result->arena, paired, element);
    }
    circg_i_sort_by_keys(&result->arena, paired.at, paired.count, keys);
    result->capacitors = paired.at;
    result->count = (uint32_t)paired.count;
    return CIRCG_OK;
}

static circg_status publish(circg_context *ctx, const struct dealer *dealer,
                            circg_decoupling *result)
{
    const circg_circuit *circuit = dealer->roles->circuit;
    struct arena *arena = &result->arena;
    TRY(sort_pairs(ctx, dealer, result));
    result->rail_pins = ARRAY(arena, uint32_t, result->count);
    result->elements = ARRAY(arena, uint32_t, result->count);
    result->supply_pins = ARRAY(arena, uint32_t, result->count);
    result->bulk = ARRAY(arena, uint32_t, result->count);
    result->pair_of_element = circg_i_array_of_none(arena, circuit->element_count);
    TRY(circg_i_arena_status(ctx, arena));
    for (uint32_t pair = 0; pair < result->count; pair++) {
        uint32_t capacitor = result->capacitors[pair];
        uint32_t pin = dealer->served_pins[capacitor];
        result->rail_pins[pair] = circg_i_pin_on_net(circuit, capacitor, circuit->pin_nets[pin]);
        result->elements[pair] = circuit->pin_elements[pin];
        result->supply_pins[pair] = pin;
        result->bulk[pair] = circg_i_is_bulk(dealer->roles, capacitor);
        result->pair_of_element[capacitor] = pair;
    }
    for (size_t i = 0; i < dealer->supplies.count; i++) {
        const struct supply_pin *supply = &dealer->supplies.at[i];
        if (supply->load == 0 && !supply->is_shared && !supply->is_optional)
            PUSH(arena, result->bare_pins, supply->pin);
    }
    return circg_i_arena_status(ctx, arena);
}

circg_status circg_i_deal_capacitors(circg_context *ctx, const circg_roles *roles,
                                     const struct survey *survey, const circg_loops *loops,
                                     circg_decoupling **out)
{
    circg_status status;
    circg_decoupling *result = circg_i_handle_new(ctx, sizeof *result, &status);
    if (!result)
        return status;
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    struct dealer dealer = {.arena = &scratch, .roles = roles, .survey = survey};
    status = deal(ctx, &dealer, loops);
    if (status == CIRCG_OK)
        status = publish(ctx, &dealer, result);
    circg_i_arena_close(&scratch);
    if (status == CIRCG_OK)
        *out = result;
    else
        circg_decoupling_free(result);
    return status;
}

circg_status circg_decoupling_find(circg_context *ctx, const circg_roles *roles,
                                   circg_decoupling **out)
{
    REQUIRE(ctx, roles && out);
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    struct survey survey;
    circg_loops *loops = NULL;
    circg_status status = circg_i_survey(ctx, &scratch, roles, &survey);
    if (status == CIRCG_OK)
        status = circg_i_find_loops(ctx, roles, &survey, &loops);
    if (status == CIRCG_OK)
        status = circg_i_deal_capacitors(ctx, roles, &survey, loops, out);
    circg_loops_free(loops);
    circg_i_arena_close(&scratch);
    return status;
}

void circg_decoupling_free(circg_decoupling *decoupling)
{
    if (decoupling)
        circg_i_arena_close(&decoupling->arena);
}

circg_status circg_decoupling_indices(circg_context *ctx, const circg_decoupling *decoupling,
                                      circg_decoupling_key key, const uint32_t **out, size_t *count)
{
    REQUIRE(ctx, decoupling);
    const struct loan loans[] = {
        {CIRCG_DECOUPLING_CAPACITORS, decoupling->capacitors, decoupling->count},
        {CIRCG_DECOUPLING_RAIL_PINS, decoupling->rail_pins, decoupling->count},
        {CIRCG_DECOUPLING_ELEMENTS, decoupling->elements, decoupling->count},
        {CIRCG_DECOUPLING_SUPPLY_PINS, decoupling->supply_pins, decoupling->count},
        {CIRCG_DECOUPLING_BULK, decoupling->bulk, decoupling->count},
        {CIRCG_DECOUPLING_BARE_PINS, decoupling->bare_pins.at, decoupling->bare_pins.count},
    };
    return LEND(ctx, loans, key, out, count);
}
