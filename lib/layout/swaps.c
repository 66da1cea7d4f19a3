/* Swapping equal gates, pair by pair, for as long as that shortens the nets' spanning trees. */
#include "layout/gates.h"
#include "layout/layout.h"

/* A larger net is a rail, which is about as near to one gate as to another. */
enum { LARGEST_NET = 48, MOST_PASSES = 8 };

/* Less is not worth a change to the schematic. */
static const double least_gain = 0.5 * CIRCG_MM;

struct package {
    uint32_t part;
    struct gates gates;
    uint8_t tenants[MOST_GATES]; /* For each gate: the one whose nets it has now. */
};

struct swapper {
    struct arena *arena;
    const circg_board *board; /* As placed. */
    const struct constraints *constraints;
    circg_point *places; /* For each pin: the pad that its net has now. */
    bool *is_routed;     /* For each net. */
    VECTOR(struct package) packages;
};

static double tree_length(const struct swapper *swapper, uint32_t net)
{
    const struct buckets *net_pins = &swapper->board->circuit->net_pins;
    uint32_t left = circg_i_bucket_size(net_pins, net);
    if (left > LARGEST_NET)
        return 0;
    circg_point points[LARGEST_NET];
    double distances[LARGEST_NET];
    for (uint32_t i = 0; i < left; i++) {
        points[i] = swapper->places[circg_i_bucket(net_pins, net)[i]];
        distances[i] = i == 0 ? 0 : INFINITY;
    }
    double length = 0;
    for (uint32_t nearest = 0; left > 0;) {
        const circg_point joined = points[nearest];
        length += distances[nearest];
        points[nearest] = points[--left];
        distances[nearest] = distances[left];
        nearest = 0;
        for (uint32_t i = 0; i < left; i++) {
            distances[i] = fmin(distances[i], circg_i_distance(joined, points[i]));
            nearest = distances[i] < distances[nearest] ? i : nearest;
        }
    }
    return length;
}

/* Of the nets on so many pins, each once. */
static double length_at(const struct swapper *swapper, const uint32_t *pins, size_t count)
{
    const uint32_t *nets = swapper->board->circuit->pin_nets;
    double length = 0;
    for (size_t i = 0; i < count; i++) {
        size_t first = 0;
        while (nets[pins[first]] != nets[pins[i]])
            first++;
        length += first == i ? tree_length(swapper, nets[pins[i]]) : 0;
    }
    return length;
}

/* So the placement stays legal, and no track ends on the wrong pad. */
static bool may_trade(const struct swapper *swapper, uint32_t one, uint32_t other)
{
    const struct constraints *constraints = swapper->constraints;
    const struct subject pads[2] = {circg_i_plain_subject(SUBJECT_PAD, one),
                                    circg_i_plain_subject(SUBJECT_PAD, other)};
    const struct design_rules *rules = &constraints->design_rules;
    return one == other ||
           (!swapper->is_routed[one] && !swapper->is_routed[other] &&
            circg_i_class_of_net(swapper->board, one)->clearance ==
                circg_i_class_of_net(swapper->board, other)->clearance &&
            constraints->gap_class_of_net[one] == constraints->gap_class_of_net[other] &&
            circg_i_signature(rules, CIRCG_CONSTRAINT_CLEARANCE, &pads[0]) ==
                circg_i_signature(rules, CIRCG_CONSTRAINT_CLEARANCE, &pads[1]));
}

static void trade_places(struct swapper *swapper, const uint32_t *pins, size_t half)
{
    for (size_t i = 0; i < half; i++) {
        const circg_point place = swapper->places[pins[i]];
        swapper->places[pins[i]] = swapper->places[pins[half + i]];
        swapper->places[pins[half + i]] = place;
    }
}

static bool try_swap(struct swapper *swapper, struct package *package, size_t one, size_t other)
{
    const uint32_t *nets = swapper->board->circuit->pin_nets;
    const size_t half = package->gates.pin_count;
    const uint8_t tenants[2] = {package->tenants[one], package->tenants[other]};
    uint32_t pins[2 * MOST_GATE_PINS] = {0};
    for (size_t i = 0; i < half; i++) {
        pins[i] = package->gates.pins[tenants[0]][i];
        pins[half + i] = package->gates.pins[tenants[1]][i];
        if (!may_trade(swapper, nets[pins[i]], nets[pins[half + i]]))
            return false;
    }
    const double before = length_at(swapper, pins, 2 * half);
    trade_places(swapper, pins, half);
    if (length_at(swapper, pins, 2 * half) > before - least_gain) {
        trade_places(swapper, pins, half);
        return false;
    }
    package->tenants[one] = tenants[1];
    package->tenants[other] = tenants[0];
    return true;
}

static bool improve(struct swapper *swapper, struct package *package)
{
    bool has_gained = false;
    for (size_t one = 0; one < package->gates.count; one++)
        for (size_t other = one + 1; other < package->gates.count; other++)
            has_gained |= try_swap(swapper, package, one, other);
    return has_gained;
}

static void survey(struct swapper *swapper, const circg_hold *holds)
{
    const circg_board *board = swapper->board;
    for (size_t i = 0; i < board->copper.count; i++)
        if (board->copper.at[i].net != CIRCG_NONE &&
            board->copper.at[i].kind != CIRCG_COPPER_DRAWING)
            swapper->is_routed[board->copper.at[i].net] = true;
    for (uint32_t index = 0; index < board->circuit->element_count; index++) {
        const struct part *part = &board->parts[index];
        for (size_t i = 0; i < part->pads.count; i++)
            if (part->pads.at[i].pin != CIRCG_NONE)
                swapper->places[part->pads.at[i].pin] =
                    circg_i_to_board(&part->pose, part->pads.at[i].at);
        const struct package package = {
            index, circg_i_gates_of(board, index), {0, 1, 2, 3, 4, 5, 6, 7}};
        if (package.gates.count > 1 && holds[index] == CIRCG_HOLD_NONE)
            PUSH(swapper->arena, swapper->packages, package);
    }
}

static void list_swaps(const struct package *package, circg_layout *layout)
{
    const struct gates *gates = &package->gates;
    for (size_t gate = 0; gate < gates->count; gate++) {
        const uint32_t *from = gates->pins[package->tenants[gate]];
        if (package->tenants[gate] != gate)
            PUSH(&layout->arena, layout->swaps,
                 (circg_gate_swap){
                     package->part, gates->pin_count,
                     circg_i_duplicate(&layout->arena, from, gates->pin_count, sizeof *from),
                     circg_i_duplicate(&layout->arena, gates->pins[gate], gates->pin_count,
                                       sizeof *from)});
    }
}

static circg_status choose(circg_context *ctx, struct swapper *swapper, circg_layout *layout)
{
    const circg_circuit *circuit = swapper->board->circuit;
    swapper->places = ARRAY(swapper->arena, circg_point, circuit->pin_count);
    swapper->is_routed = ARRAY(swapper->arena, bool, circuit->net_count);
    TRY(circg_i_arena_status(ctx, swapper->arena));
    survey(swapper, layout->placement->holds);
    bool has_gained = true;
    for (int pass = 0; has_gained && pass < MOST_PASSES; pass++) {
        has_gained = false;
        for (size_t i = 0; i < swapper->packages.count; i++) {
            TRY(circg_i_progress(ctx, "swapping gates", i, swapper->packages.count));
            has_gained |= improve(swapper, &swapper->packages.at[i]);
        }
    }
    for (size_t i = 0; i < swapper->packages.count; i++)
        list_swaps(&swapper->packages.at[i], layout);
    TRY(circg_i_arena_status(ctx, swapper->arena));
    return circg_i_arena_status(ctx, &layout->arena);
}

circg_status circg_i_choose_swaps(circg_context *ctx, const struct constraints *constraints,
                                  circg_layout *layout)
{
    circg_board *placed = NULL;
    TRY(circg_placement_apply(ctx, layout->placement, &placed));
    struct arena scratch = circg_i_arena_open(ctx);
    const circg_status status = choose(
        ctx, &(struct swapper){.arena = &scratch, .board = placed, .constraints = constraints},
        layout);
    circg_i_arena_close(&scratch);
    circg_board_free(placed);
    return status;
}

circg_status circg_i_add_swaps(circg_context *ctx, const circg_layout *layout,
                               circg_placement *placement)
{
    if (layout->swaps.count == 0)
        return CIRCG_OK;
    const circg_circuit *circuit = placement->board->circuit;
    uint32_t *nets =
        circg_i_duplicate(&placement->arena, circuit->pin_nets, circuit->pin_count, sizeof *nets);
    for (size_t i = 0; nets && i < layout->swaps.count; i++)
        for (size_t k = 0; k < layout->swaps.at[i].pin_count; k++)
            nets[layout->swaps.at[i].to[k]] = circuit->pin_nets[layout->swaps.at[i].from[k]];
    circg_i_add_note(&placement->arena, &placement->notes, "swaps",
                     "gates were swapped: make the same swaps in the schematic before you next "
                     "update the board from it");
    TRY(circg_i_arena_status(ctx, &placement->arena));
    return circg_i_add_pin_swaps(ctx, placement, nets);
}
