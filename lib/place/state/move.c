#include "place/state/move.h"

#include "place/state/copies.h"
#include "place/state/lines.h"
#include "place/state/wires.h"

#include <string.h>

void circg_i_begin_move(struct layout *layout)
{
    const struct problem *problem = layout->problem;
    struct move *move = &layout->move;
    if (++move->stamp == 0) {
        memset(move->unit_stamps, 0, problem->units.count * sizeof(uint32_t));
        memset(move->net_stamps, 0, problem->nets.count * sizeof(uint32_t));
        memset(move->wire_stamps, 0, problem->wired_count * sizeof(uint32_t));
        memset(move->link_stamps, 0, problem->links.count * sizeof(uint32_t));
        move->stamp = 1;
    }
    move->units.count = 0;
    move->nets.count = 0;
    move->wires.count = 0;
    move->links.count = 0;
    layout->work += 30;
}

bool circg_i_take_with_copies(struct layout *layout, uint32_t unit)
{
    const struct problem *problem = layout->problem;
    uint32_t place = problem->units.at[unit].place;
    bool in_step = layout->units[unit].in_step;
    if (layout->pinned[unit] || circg_i_is_taken(layout, unit) ||
        (in_step && problem->places.at[place].dictated))
        return false;
    uint32_t leader = (uint32_t)layout->move.units.count;
    circg_i_take(layout, unit);
    if (!in_step)
        return true;
    FOR_BUCKET (copy, problem->place_units, place)
        if (copy != unit && layout->units[copy].in_step)
            circg_i_take_copy(layout, copy, leader);
    return true;
}

bool circg_i_offer_copies(struct layout *layout)
{
    const struct unit *units = layout->problem->units.at;
    const struct move *move = &layout->move;
    struct spot pattern = {0};
    for (size_t i = 1; i < move->units.count; i++) {
        const struct placed *leader = &move->offers[move->leaders[i]];
        struct placed *copy = &move->offers[i];
        if (copy == leader)
            continue;
        if (copy == leader + 1)
            pattern = circg_i_to_pattern(layout, leader->unit, leader->spot);
        bool is_reversed = units[copy->unit].reversed != units[leader->unit].reversed;
        copy->label_side = (uint8_t)((leader->label_side + 2 * is_reversed) & QUARTERS);
        if (!circg_i_offer(layout, i, circg_i_copy_of(layout, copy->unit, pattern)))
            return false;
    }
    return true;
}

/* False if it was listed already. */
static bool list_once(const struct move *move, uint32_t *stamps, index_vector *list, uint32_t item)
{
    if (stamps[item] == move->stamp)
        return false;
    stamps[item] = move->stamp;
    list->at[list->count++] = item;
    return true;
}

static void list_nets_and_links(struct layout *layout, uint32_t unit)
{
    const struct problem *problem = layout->problem;
    struct move *move = &layout->move;
    FOR_BUCKET (terminal, problem->unit_terminals, unit) {
        uint32_t owner = problem->terminal_owners.at[terminal];
        if (terminal >= problem->wired_count) {
            list_once(move, move->link_stamps, &move->links, owner);
            continue;
        }
        const struct net *net = &problem->nets.at[owner];
        if (circg_i_is_respanned(layout, net) &&
            list_once(move, move->net_stamps, &move->nets, owner))
            for (uint32_t i = 1; i < net->terminals.count; i++)
                move->wires.at[move->wires.count++] = net->terminals.first + i;
    }
}

/* Of a large net, only the wires that end on the unit take part. */
static void list_other_wires(struct layout *layout, uint32_t unit)
{
    const struct problem *problem = layout->problem;
    struct move *move = &layout->move;
    FOR_BUCKET (terminal, problem->unit_terminals, unit) {
        if (terminal >= problem->wired_count)
            break;
        const struct net *net = &problem->nets.at[problem->terminal_owners.at[terminal]];
        if (circg_i_is_respanned(layout, net) ||
            (net->traffic == TRAFFIC_BARRIER && layout->weights.of[TERM_CROSSINGS] == 0))
            continue;
        if (layout->wires.parents[terminal] != CIRCG_NONE)
            list_once(move, move->wire_stamps, &move->wires, terminal);
        uint32_t child = layout->wires.first_children[terminal];
        for (; child != CIRCG_NONE; child = layout->wires.next_siblings[child])
            list_once(move, move->wire_stamps, &move->wires, child);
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
    struct price price = layout->move.offered;
    return sum_of(layout, price) > limit ||
           (is_strict(layout) && price.clash > 0 && limit != INFINITY);
}

/* With the layout's units and the board, and with each other. Each offer enters the index for the
 * sake of those after it. */
static bool price_surroundings(struct layout *layout, float limit)
{
    struct move *move = &layout->move;
    uint32_t first_id = (uint32_t)layout->problem->units.count;
    uint32_t indexed = 0;
    bool is_within = true;
    for (uint32_t i = 0; is_within && i < move->units.count; i++) {
        const struct placed *offer = &move->offers[i];
        struct rect reach = circg_i_reach_of(layout->problem, offer);
        uint32_t count = circg_i_rects_in(
            &layout->bodies, circg_i_rect_grown(reach, circg_i_widest_gap(layout, offer)),
            layout->found);
        layout->work += 70 + 14 * count;
        circg_i_clash_with_units(layout, offer, layout->found, count, &move->offered);
        if (!exceeds(layout, limit))
            move->offered.cost += circg_i_cost_of_pairs(layout, offer, count);
        if (!exceeds(layout, limit))
            circg_i_clash_with_board(layout, offer, &move->offered);
        is_within = !exceeds(layout, limit);
        if (is_within && i + 1 < move->units.count)
            circg_i_index_rect(&layout->bodies, first_id + indexed++, reach);
    }
    while (indexed > 0)
        circg_i_unindex(&layout->bodies, first_id + --indexed);
    return is_within;
}

static bool price_move_terms(struct layout *layout, const struct term_list *terms, float limit)
{
    struct price *offered = &layout->move.offered;
    for (const struct weighted_term *next = terms->at;
         next < terms->at + terms->count && !exceeds(layout, limit); next++)
        offered->cost +=
            next->weight *
            next->term->of_move(layout, (limit - sum_of(layout, *offered)) / next->weight);
    return !exceeds(layout, limit);
}

static bool price_connections(struct layout *layout, float limit)
{
    struct move *move = &layout->move;
    for (size_t i = 0; i < move->units.count; i++)
        circg_i_place_terminals(layout, &move->offers[i]);
    move->terminals_stale = true;
    circg_i_span_moved_nets(layout);
    float before = move->offered.cost;
    for (size_t i = 0; i < move->links.count; i++) {
        const struct link *link = &layout->problem->links.at[move->links.at[i]];
        if (link->kind == LINK_STATED)
            circg_i_clash_of_link(layout, link, &move->offered);
        else
            move->offered.cost += circg_i_cost_of_link(layout, link);
    }
    layout->work += 25 * move->units.count + 15 * move->links.count;
    bool is_within = price_move_terms(layout, &layout->active.of_move[0], limit);
    move->offered_length = move->offered.cost - before;
    return is_within;
}

static bool price_units(struct layout *layout, float limit)
{
    struct move *move = &layout->move;
    for (size_t i = 0; i < move->units.count; i++)
        move->offered.cost += circg_i_cost_of_unit(layout, &move->offers[i]);
    layout->work += 20 * move->units.count;
    return !exceeds(layout, limit);
}

/* Joining a row lowers what others cost, so lines come first. The rest only add, and come in the
 * order that turns most offers down for least work. */
static bool price_within(struct layout *layout, float limit)
{
    struct move *move = &layout->move;
    bool surroundings_first = is_strict(layout) || move->wires.count > 8 * move->units.count;
    move->offered = (struct price){.cost = circg_i_price_lines(layout)};
    layout->work += 40;
    /* A move that halves its connections and still clashes too much is too rare to wait for. */
    float spare = limit == INFINITY ? 0 : move->length / 2;
    if (surroundings_first && !price_surroundings(layout, limit - spare))
        return false;
    return price_connections(layout, limit) && price_units(layout, limit) &&
           (surroundings_first || price_surroundings(layout, limit)) &&
           price_move_terms(layout, &layout->active.of_move[1], limit);
}

static bool is_recounted(const struct layout *layout)
{
    return layout->recount.period > 0 && layout->recount.moves % layout->recount.period == 0;
}

void circg_i_lift(struct layout *layout)
{
    struct move *move = &layout->move;
    layout->recount.moves++;
    if (is_recounted(layout))
        layout->recount.before = circg_i_recount(layout);
    for (size_t i = 0; i < move->units.count; i++) {
        circg_i_unindex(&layout->bodies, move->units.at[i]);
        circg_i_leave_lines(layout, move->units.at[i]);
        list_nets_and_links(layout, move->units.at[i]);
    }
    move->spanned_wire_count = move->wires.count;
    for (size_t i = 0; i < move->units.count; i++)
        list_other_wires(layout, move->units.at[i]);
    for (uint32_t i = 0; i < layout->active.indexed.count; i++)
        if (layout->active.indexed.at[i].term->lift)
            layout->active.indexed.at[i].term->lift(layout);
    layout->work += 60 * move->units.count + 5 * move->wires.count;
    price_within(layout, INFINITY);
    circg_i_accept(layout);
    move->first = move->price;
}

bool circg_i_price_offers(struct layout *layout, float allowance)
{
    return price_within(layout, sum_of(layout, layout->move.price) + allowance);
}

void circg_i_accept(struct layout *layout)
{
    struct move *move = &layout->move;
    for (size_t i = 0; i < move->units.count; i++)
        layout->units[move->units.at[i]] = move->offers[i];
    move->price = move->offered;
    move->length = move->offered_length;
    move->terminals_stale = false;
}

/* Sums of floats are only so exact. */
static void compare_with_recount(struct layout *layout)
{
    const struct move *move = &layout->move;
    double change = circg_i_recount(layout) - layout->recount.before;
    double rounding = 1e-4 * (fabsf(move->price.cost) + fabsf(move->first.cost));
    double error = fabs(change - (move->price.cost - move->first.cost)) - rounding;
    layout->recount.worst = fmax(layout->recount.worst, error);
}

void circg_i_end_move(struct layout *layout)
{
    struct move *move = &layout->move;
    for (size_t i = 0; i < move->units.count; i++) {
        const struct placed *placed = &layout->units[move->units.at[i]];
        if (move->terminals_stale)
            circg_i_place_terminals(layout, placed);
        circg_i_index_rect(&layout->bodies, placed->unit,
                           circg_i_reach_of(layout->problem, placed));
        circg_i_join_lines(layout, placed);
    }
    if (move->terminals_stale)
        circg_i_span_moved_nets(layout);
    for (uint32_t i = 0; i < layout->active.indexed.count; i++)
        if (layout->active.indexed.at[i].term->put_down)
            layout->active.indexed.at[i].term->put_down(layout);
    if (is_recounted(layout))
        compare_with_recount(layout);
}
