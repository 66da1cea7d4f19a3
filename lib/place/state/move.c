#include "place/state/move.h"

#include "place/state/copies.h"

#include <string.h>

void circg_i_grasp_begin(struct layout *layout)
{
    const struct problem *problem = layout->problem;
    struct grasp *grasp = &layout->grasp;
    if (++grasp->stamp == 0) {
        memset(grasp->unit_stamps, 0, problem->units.count * sizeof(uint32_t));
        memset(grasp->net_stamps, 0, problem->nets.count * sizeof(uint32_t));
        memset(grasp->wire_stamps, 0, problem->wired_count * sizeof(uint32_t));
        memset(grasp->link_stamps, 0, problem->links.count * sizeof(uint32_t));
        memset(grasp->tried, 0, problem->wired_count * sizeof *grasp->tried);
        grasp->stamp = 1;
    }
    grasp->units.count = 0;
    grasp->nets.count = 0;
    grasp->wires.count = 0;
    grasp->links.count = 0;
    grasp->parts.count = 0;
    layout->work += 30;
}

bool circg_i_grasp_with_copies(struct layout *layout, uint32_t unit)
{
    const struct problem *problem = layout->problem;
    uint32_t place = problem->units.at[unit].place;
    bool in_step = layout->units[unit].in_step;
    if (layout->pinned[unit] || circg_i_is_grasped(layout, unit) ||
        (in_step && problem->places.at[place].dictated))
        return false;
    uint32_t leader = (uint32_t)layout->grasp.units.count;
    circg_i_grasp_add(layout, unit);
    if (!in_step)
        return true;
    FOR_BUCKET (copy, problem->place_units, place)
        if (copy != unit && layout->units[copy].in_step)
            circg_i_grasp_add_copy(layout, copy, leader);
    return true;
}

bool circg_i_grasp_offer_copies(struct layout *layout)
{
    const struct grasp *grasp = &layout->grasp;
    struct spot pattern = {0};
    for (size_t i = 1; i < grasp->units.count; i++) {
        uint32_t leader = grasp->leaders[i];
        if (leader == i - 1)
            pattern =
                circg_i_to_pattern(layout, grasp->units.at[leader], grasp->offers[leader].spot);
        if (leader != i &&
            !circg_i_grasp_offer(layout, i, circg_i_copy_of(layout, grasp->units.at[i], pattern)))
            return false;
    }
    return true;
}

/* False if it was listed already. */
static bool list_once(const struct grasp *grasp, uint32_t *stamps, index_vector *list,
                      uint32_t item)
{
    if (stamps[item] == grasp->stamp)
        return false;
    stamps[item] = grasp->stamp;
    list->at[list->count++] = item;
    return true;
}

static void list_nets_and_links(struct layout *layout, uint32_t unit)
{
    const struct problem *problem = layout->problem;
    struct grasp *grasp = &layout->grasp;
    FOR_BUCKET (terminal, problem->unit_terminals, unit) {
        uint32_t owner = problem->terminal_owners.at[terminal];
        if (terminal >= problem->wired_count) {
            list_once(grasp, grasp->link_stamps, &grasp->links, owner);
            continue;
        }
        const struct net *net = &problem->nets.at[owner];
        if (net->respanned && list_once(grasp, grasp->net_stamps, &grasp->nets, owner))
            for (uint32_t i = 1; i < net->terminals.count; i++)
                grasp->wires.at[grasp->wires.count++] = net->terminals.first + i;
    }
}

/* Of a large net, only the wires that end on the unit take part. */
static void list_other_wires(struct layout *layout, uint32_t unit)
{
    const struct problem *problem = layout->problem;
    struct grasp *grasp = &layout->grasp;
    FOR_BUCKET (terminal, problem->unit_terminals, unit) {
        if (terminal >= problem->wired_count)
            break;
        const struct net *net = &problem->nets.at[problem->terminal_owners.at[terminal]];
        if (net->respanned ||
            (net->traffic == TRAFFIC_BARRIER && layout->weights.of[TERM_CROSSINGS] == 0))
            continue;
        if (layout->parents[terminal] != CIRCG_NONE)
            list_once(grasp, grasp->wire_stamps, &grasp->wires, terminal);
        uint32_t child = layout->first_children[terminal];
        for (; child != CIRCG_NONE; child = layout->next_siblings[child])
            list_once(grasp, grasp->wire_stamps, &grasp->wires, child);
    }
}

static bool is_strict(const struct layout *layout)
{
    return layout->clash_weight == INFINITY;
}

/* A strict layout never accepts a clash, and overlooks those that it was given. */
static float sum_of(const struct layout *layout, struct price price)
{
    return is_strict(layout) ? price.cost : price.cost + layout->clash_weight * price.clash;
}

/* A limit of INFINITY asks for the full price, whatever it is. */
static bool exceeds(const struct layout *layout, float limit)
{
    struct price price = layout->grasp.offered;
    return sum_of(layout, price) > limit ||
           (is_strict(layout) && price.clash > 0 && limit != INFINITY);
}

static bool price_crowding(struct layout *layout, float limit)
{
    struct grasp *grasp = &layout->grasp;
    circg_i_loose_grid_clear(&grasp->bodies);
    for (uint32_t i = 0; i < grasp->units.count; i++) {
        const struct placed *offer = &grasp->offers[i];
        circg_i_price_crowding(layout, offer, &grasp->offered);
        if (grasp->units.count > 1) {
            struct rect reach = circg_i_reach_of(layout->problem, offer);
            uint32_t count = circg_i_rects_in(&grasp->bodies, reach, layout->found);
            for (uint32_t k = 0; k < count; k++)
                circg_i_price_pair(layout, offer, &grasp->offers[layout->found[k]],
                                   &grasp->offered);
            circg_i_index_rect(&grasp->bodies, i, reach);
            layout->work += 30 + 18 * count;
        }
        if (exceeds(layout, limit))
            return false;
    }
    return true;
}

static void price_connections(struct layout *layout)
{
    struct grasp *grasp = &layout->grasp;
    for (size_t i = 0; i < grasp->units.count; i++) {
        circg_i_place_terminals(layout, &grasp->offers[i]);
        circg_i_price_own(layout, &grasp->offers[i], &grasp->offered);
    }
    grasp->terminals_stale = true;
    float before = grasp->offered.cost;
    grasp->offered.cost += circg_i_price_length(layout);
    for (size_t i = 0; i < grasp->links.count; i++)
        circg_i_price_link(layout, grasp->links.at[i], &grasp->offered);
    grasp->offered_length = grasp->offered.cost - before;
    layout->work += 25 * grasp->units.count + 15 * grasp->links.count;
}

static float price_rows(struct layout *layout)
{
    const struct grasp *grasp = &layout->grasp;
    float cost = 0;
    for (size_t i = 0; i < grasp->units.count; i++)
        cost += circg_i_join_rows(layout, &grasp->offers[i]);
    for (size_t i = grasp->units.count; i-- > 0;)
        circg_i_leave_rows(layout, grasp->units.at[i]);
    return cost;
}

/* The terms come in the order that turns most offers down for least work. Only joining a row can
 * lower the cost, so until that is priced the limit is a little higher. */
static bool price_within(struct layout *layout, float limit)
{
    struct grasp *grasp = &layout->grasp;
    float loose_limit = limit + grasp->row_gain;
    bool crowding_first = is_strict(layout) || grasp->wires.count > 8 * grasp->units.count;
    grasp->offered = (struct price){0};
    layout->work += 40;
    /* A move that halves its connections and still clashes too much is too rare to wait for. */
    if (crowding_first && !price_crowding(layout, loose_limit - grasp->length / 2))
        return false;
    price_connections(layout);
    if (exceeds(layout, loose_limit) || (!crowding_first && !price_crowding(layout, loose_limit)))
        return false;
    grasp->offered.cost += price_rows(layout);
    if (exceeds(layout, limit))
        return false;
    grasp->offered.cost += circg_i_price_crossings(layout, limit - sum_of(layout, grasp->offered));
    if (layout->added_cost && !exceeds(layout, limit))
        grasp->offered.cost += layout->added_cost(layout->added_payload, layout->poses,
                                                  grasp->parts.at, grasp->parts.count);
    return !exceeds(layout, limit);
}

void circg_i_grasp_lift(struct layout *layout)
{
    struct grasp *grasp = &layout->grasp;
    grasp->row_gain = 0;
    for (size_t i = 0; i < grasp->units.count; i++) {
        grasp->row_gain += circg_i_most_row_gain(layout, grasp->units.at[i]);
        circg_i_unindex(&layout->bodies, grasp->units.at[i]);
        circg_i_leave_rows(layout, grasp->units.at[i]);
        list_nets_and_links(layout, grasp->units.at[i]);
    }
    grasp->spanned_wire_count = grasp->wires.count;
    for (size_t i = 0; i < grasp->units.count; i++)
        list_other_wires(layout, grasp->units.at[i]);
    for (size_t i = 0; i < grasp->wires.count; i++)
        circg_i_unindex(&layout->wires, grasp->wires.at[i]);
    for (size_t i = 0; layout->added_cost && i < grasp->units.count; i++) {
        FOR_BUCKET (part, layout->problem->unit_parts, grasp->units.at[i]) {
            grasp->parts.at[grasp->parts.count++] = part;
        }
    }
    layout->work += 60 * grasp->units.count + 30 * grasp->wires.count;
    price_within(layout, INFINITY);
    circg_i_grasp_accept(layout);
}

bool circg_i_grasp_price(struct layout *layout, float allowance)
{
    return price_within(layout, sum_of(layout, layout->grasp.price) + allowance);
}

void circg_i_grasp_accept(struct layout *layout)
{
    struct grasp *grasp = &layout->grasp;
    for (size_t i = 0; i < grasp->units.count; i++)
        layout->units[grasp->units.at[i]] = grasp->offers[i];
    grasp->price = grasp->offered;
    grasp->length = grasp->offered_length;
    grasp->terminals_stale = false;
}

void circg_i_grasp_release(struct layout *layout)
{
    struct grasp *grasp = &layout->grasp;
    for (size_t i = 0; i < grasp->units.count; i++) {
        const struct placed *placed = &layout->units[grasp->units.at[i]];
        if (grasp->terminals_stale)
            circg_i_place_terminals(layout, placed);
        circg_i_index_rect(&layout->bodies, placed->unit,
                           circg_i_reach_of(layout->problem, placed));
        circg_i_join_rows(layout, placed);
    }
    if (grasp->terminals_stale && grasp->nets.count > 0)
        circg_i_price_length(layout); /* For the trees. */
    circg_i_index_wires(layout);
}
