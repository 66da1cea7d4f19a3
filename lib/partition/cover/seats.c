/* Which seats each gate can take, and the variants of modules that offer them. */
#include "partition/cover/covering.h"

#include <math.h>

/* Up to this many gates, even a simple one may decide what a shared pin carries. In a larger
 * circuit that would give a variant for each net, for next to no gain. */
enum { FEW_GATES = 10 };

/* With more variants than this, no gate has the choice whether to share pins, which parts the
 * program: it shares them if more than so many gates are like it. */
enum { MOST_TIED_VARIANTS = 300, MOST_LONE_GATES = 2 };

struct finder {
    struct scheme *scheme;
    struct seats *seats;
    const struct function_table *table;
    const struct weights *weights;
    const uint32_t
        *peers;     /* NULL, or the sizes of the demands that the gates had with the choice. */
    bool *is_tried; /* By binding. */
    uint32_t *function_demands; /* For a function whose seats do not depend on nets. */
    struct tuples demands;      /* The seat and the binding of each fit. */
    index_vector draft;
    VECTOR(bool) is_offered; /* By seat: it has its variants. */
};

static const struct slot_type *type_of(const struct finder *finder, uint32_t binding)
{
    return &finder->scheme->library->types.at[finder->table->bindings.at[binding].type];
}

static bool shares_a_signal(const struct finder *finder, uint32_t binding)
{
    const struct slot_type *type = type_of(finder, binding);
    for (uint32_t pin = 0; pin < type->function.width; pin++)
        if (circg_i_has_bit(type->shared, pin) &&
            finder->table->bindings.at[binding].inputs[pin] < TIED_LOW)
            return true;
    return false;
}

/* Of the cheapest module with this type of slot, among those with `least_slots` or more. */
static double least_price(const struct finder *finder, const struct slot_type *type,
                          size_t least_slots)
{
    double least = INFINITY;
    for (size_t i = 0; i < type->modules.count; i++) {
        const struct library_module *module =
            &finder->scheme->library->modules.at[type->modules.at[i]];
        if (module->slots.count >= least_slots)
            least = fmin(least, circg_i_module_price(finder->weights, module));
    }
    return least;
}

/* Leaves out the bindings that would only make the program harder. */
static void choose_bindings(struct finder *finder, uint32_t function)
{
    const bool is_simple = finder->table->functions.at[function].kind <= FUNCTION_PARITY;
    bool kinds[2] = {false, false}; /* Whether some binding shares no signal, and some does. */
    FOR_BINDING(binding, finder->table, function)
    kinds[shares_a_signal(finder, binding)] = true;
    const bool shares =
        kinds[1] && (!kinds[0] || !is_simple || finder->scheme->gates.count <= FEW_GATES);
    double roomy_price = INFINITY;
    FOR_BINDING(binding, finder->table, function)
    {
        finder->is_tried[binding] = shares || !shares_a_signal(finder, binding);
        if (finder->is_tried[binding] && finder->weights->types == 0)
            roomy_price = fmin(roomy_price, least_price(finder, type_of(finder, binding), 2));
    }
    /* A module of one slot is no better than a larger one at the same price. */
    FOR_BINDING(binding, finder->table, function)
    if (type_of(finder, binding)->function.width > finder->table->functions.at[function].width &&
        isinf(least_price(finder, type_of(finder, binding), 2)) &&
        least_price(finder, type_of(finder, binding), 1) >= roomy_price)
        finder->is_tried[binding] = false;
}

/* `nets` has one for each input. */
static uint32_t add_seat(struct finder *finder, uint32_t type, const uint32_t *nets)
{
    const struct slot_type *known = &finder->scheme->library->types.at[type];
    uint32_t words[1 + MOST_INPUTS] = {type};
    size_t count = 1;
    for (uint32_t pin = 0; pin < known->function.width; pin++)
        if (circg_i_has_bit(known->shared, pin))
            words[count++] = nets[pin];
    struct arena *arena = finder->scheme->arena;
    const uint32_t seat = circg_i_tuples_add(arena, &finder->seats->seats, words, count);
    if (seat == finder->is_offered.count && !PUSH(arena, finder->is_offered, false))
        return CIRCG_NONE;
    return seat < finder->is_offered.count ? seat : CIRCG_NONE;
}

/* The slots of `type` get these nets on their shared pins, and other shared pins lie idle. */
static void add_variant(struct finder *finder, uint32_t number, uint32_t type, const uint32_t *nets)
{
    const struct scheme *scheme = finder->scheme;
    const struct library_module *module = &scheme->library->modules.at[number];
    uint32_t pin_nets[MOST_SHARED_PINS] = {0};
    uint32_t settled = 0;
    uint32_t words[1 + MOST_SLOTS] = {number};
    for (size_t i = 0; i < 2 * module->slots.count; i++) {
        const struct slot *slot = &module->slots.at[i % module->slots.count];
        const struct slot_type *own = &scheme->library->types.at[slot->type];
        if ((slot->type == type) != (i < module->slots.count))
            continue;
        uint32_t slot_nets[MOST_INPUTS] = {0};
        for (uint32_t pin = 0; pin < own->function.width; pin++) {
            const uint32_t shared = slot->shared_pins[pin];
            if (!circg_i_has_bit(own->shared, pin))
                continue;
            if (!circg_i_has_bit(settled, shared))
                pin_nets[shared] = slot->type == type ? nets[pin]
                                   : circg_i_idles_high(&own->function, pin)
                                       ? scheme->cells->high_net
                                       : scheme->cells->low_net;
            settled |= 1U << shared;
            slot_nets[pin] = pin_nets[shared];
        }
        words[1 + i % module->slots.count] = add_seat(finder, slot->type, slot_nets);
    }
    circg_i_tuples_add(scheme->arena, &finder->seats->variants, words, 1 + module->slots.count);
}

static void add_fit(struct finder *finder, uint32_t gate, uint32_t number)
{
    const struct scheme *scheme = finder->scheme;
    const struct binding *binding = &finder->table->bindings.at[number];
    const struct slot_type *type = type_of(finder, number);
    uint32_t nets[MOST_INPUTS] = {0};
    for (uint32_t pin = 0; pin < type->function.width; pin++)
        nets[pin] = circg_i_bound_net(scheme, gate, binding->inputs[pin]);
    const uint32_t seat = add_seat(finder, binding->type, nets);
    if (seat == CIRCG_NONE)
        return;
    for (size_t i = 0; i < type->modules.count && !finder->is_offered.at[seat]; i++) {
        add_variant(finder, type->modules.at[i], binding->type, nets);
        /* Its banks of slots could each serve other nets, but get the same. */
        if (shares_a_signal(finder, number) &&
            scheme->library->modules.at[type->modules.at[i]].shared_pin_count >
                circg_i_bit_count(type->shared))
            finder->seats->is_complete = false;
    }
    finder->is_offered.at[seat] = true;
    for (size_t i = 0; i < finder->draft.count; i += 2)
        if (finder->draft.at[i] == seat)
            return;
    PUSH(scheme->arena, finder->draft, seat);
    PUSH(scheme->arena, finder->draft, number);
}

static uint32_t find_demand(struct finder *finder, uint32_t gate)
{
    struct arena *arena = finder->scheme->arena;
    struct seats *seats = finder->seats;
    const uint32_t function = finder->scheme->gates.at[gate].function;
    if (finder->function_demands[function] != CIRCG_NONE)
        return finder->function_demands[function];
    bool kinds[2] = {false, false}; /* Whether some binding shares no signal, and some does. */
    FOR_BINDING(binding, finder->table, function)
    kinds[shares_a_signal(finder, binding)] |= finder->is_tried[binding];
    const bool is_decided = finder->peers && kinds[0] && kinds[1];
    const bool shares =
        is_decided && finder->peers[finder->scheme->gates.at[gate].demand] > MOST_LONE_GATES;
    finder->draft.count = 0;
    FOR_BINDING(binding, finder->table, function)
    if (finder->is_tried[binding] && (!is_decided || shares_a_signal(finder, binding) == shares))
        add_fit(finder, gate, binding);
    if (arena->failure != CIRCG_OK)
        return CIRCG_NONE;
    const uint32_t demand =
        circg_i_tuples_add(arena, &finder->demands, finder->draft.at, finder->draft.count);
    if (demand == seats->demand_sizes.count && PUSH(arena, seats->demand_sizes, 0)) {
        for (size_t i = 0; i < finder->draft.count; i += 2) {
            PUSH(arena, seats->fit_demands, demand);
            PUSH(arena, seats->fit_seats, finder->draft.at[i]);
            PUSH(arena, seats->fit_bindings, finder->draft.at[i + 1]);
        }
    }
    if (!kinds[1])
        finder->function_demands[function] = demand;
    return demand;
}

static circg_status find_demands(circg_context *ctx, struct scheme *scheme,
                                 const struct weights *weights, const uint32_t *peers)
{
    const struct function_table *table = &scheme->cells->functions;
    scheme->seats = (struct seats){.is_complete = !peers};
    struct finder finder = {.scheme = scheme,
                            .seats = &scheme->seats,
                            .table = table,
                            .weights = weights,
                            .peers = peers,
                            .is_tried = ARRAY(scheme->arena, bool, table->bindings.count),
                            .function_demands =
                                circg_i_array_of_none(scheme->arena, table->functions.count)};
    TRY(circg_i_arena_status(ctx, scheme->arena));
    for (uint32_t function = 0; function < table->functions.count; function++)
        choose_bindings(&finder, function);
    for (uint32_t gate = 0; gate < scheme->gates.count; gate++) {
        TRY(circg_i_poll(ctx, "finding slots", gate, scheme->gates.count));
        const uint32_t demand = find_demand(&finder, gate);
        TRY(circg_i_arena_status(ctx, scheme->arena));
        scheme->gates.at[gate].demand = demand;
        scheme->seats.demand_sizes.at[demand]++;
    }
    return CIRCG_OK;
}

static void index_variants(struct scheme *scheme)
{
    struct seats *seats = &scheme->seats;
    index_vector pair_seats = {0};
    index_vector pair_variants = {0};
    for (uint32_t variant = 0; variant < circg_i_variant_count(scheme); variant++) {
        const uint32_t *own = circg_i_variant_seats(scheme, variant);
        for (uint32_t slot = 0; slot < circg_i_variant_size(scheme, variant); slot++) {
            uint32_t first = 0;
            while (own[first] != own[slot])
                first++;
            if (first == slot && PUSH(scheme->arena, pair_variants, variant))
                PUSH(scheme->arena, pair_seats, own[slot]);
        }
    }
    if (scheme->arena->failure != CIRCG_OK ||
        !circg_i_fill_buckets(scheme->arena, pair_seats.at, pair_seats.count,
                              seats->seats.ends.count, &seats->seat_variants))
        return;
    for (size_t i = 0; i < pair_seats.count; i++)
        seats->seat_variants.items[i] = pair_variants.at[seats->seat_variants.items[i]];
}

circg_status circg_i_find_seats(circg_context *ctx, struct scheme *scheme,
                                const struct weights *weights)
{
    struct seats *seats = &scheme->seats;
    TRY(find_demands(ctx, scheme, weights, NULL));
    if (circg_i_variant_count(scheme) > MOST_TIED_VARIANTS + scheme->library->modules.count)
        TRY(find_demands(ctx, scheme, weights, seats->demand_sizes.at));
    circg_i_fill_buckets(scheme->arena, seats->fit_demands.at, seats->fit_demands.count,
                         seats->demand_sizes.count, &seats->demand_fits);
    circg_i_fill_buckets(scheme->arena, seats->fit_seats.at, seats->fit_seats.count,
                         seats->seats.ends.count, &seats->seat_fits);
    index_variants(scheme);
    return circg_i_arena_status(ctx, scheme->arena);
}

uint32_t circg_i_fit_of(const struct scheme *scheme, uint32_t gate, uint32_t seat)
{
    FOR_BUCKET (fit, scheme->seats.demand_fits, scheme->gates.at[gate].demand)
        if (scheme->seats.fit_seats.at[fit] == seat)
            return fit;
    return CIRCG_NONE;
}
