#include "place/stages/legalize/legalize.h"

#include "core/sort.h"
#include "place/state/copies.h"
#include "place/state/move.h"
#include "place/terms/terms.h"

#include <float.h>

enum { FIRST_RADIUS = 400, STRIDES_PER_RADIUS = 6, STRIDES_PER_GIANT = 32 };

/* A range of square meters with no room in it would take hours to scan. This is about a second. */
enum { WORK_PER_HUNT = 1000000000 };

/* A search that ran out of time has no result until it is legal. */
#define OVERTIME_SECONDS 0.6

/* The search for one unit's spot, around the point where the middle of its body was. */
struct hunt {
    struct layout *layout;
    const struct search *search;
    uint32_t unit;
    int32_t x;
    int32_t y;
    struct rect range; /* Its body must reach into this. */
    uint64_t work_before;
    bool takes_first; /* There is no time to look for the cheapest. */
    bool found;
    bool stopped;
};

/* Gives how far to the right the next try may as well be. */
static int32_t try_spot(struct hunt *hunt, struct spot spot, int32_t stride)
{
    struct layout *layout = hunt->layout;
    if (!circg_i_offer(layout, 0, spot))
        return stride;
    if (circg_i_price_offers(layout, hunt->found ? 0 : FLT_MAX / 2)) {
        circg_i_accept(layout);
        hunt->found = true;
    }
    int32_t grid = layout->problem->grid;
    int32_t push = layout->move.offered.push;
    return push > 0 ? (push + grid - 1) / grid * grid : stride;
}

/* Along each row it leaps over whatever is in the way, so it finds even a gap that fits exactly. */
static void scan(struct hunt *hunt, uint32_t orientation, int32_t radius, int32_t stride)
{
    const struct problem *problem = hunt->layout->problem;
    struct spot start = circg_i_spot_around(problem, hunt->unit, orientation, hunt->x, hunt->y);
    struct rect body = circg_i_orientation(problem, hunt->unit, orientation)->body;
    struct rect range = circg_i_rect_common(
        circg_i_rect_grown((struct rect){start.x, start.y, start.x, start.y}, radius),
        (struct rect){hunt->range.left - body.right, hunt->range.top - body.bottom,
                      hunt->range.right - body.left, hunt->range.bottom - body.top});
    int32_t left = circg_i_snap(problem, (float)range.left);
    for (int32_t y = circg_i_snap(problem, (float)range.top); y <= range.bottom; y += stride) {
        hunt->stopped = circg_i_search_stop(hunt->search) != CIRCG_STOP_DONE;
        if (hunt->stopped || (hunt->found && hunt->takes_first) ||
            hunt->layout->work - hunt->work_before > WORK_PER_HUNT)
            return;
        for (int32_t x = left; x <= range.right;)
            x += try_spot(hunt, (struct spot){x, y, orientation}, stride);
    }
}

static void scan_orientations(struct hunt *hunt, int32_t radius, int32_t stride)
{
    const struct problem *problem = hunt->layout->problem;
    struct rect body = hunt->layout->units[hunt->unit].body;
    int32_t size = circg_i_greater(circg_i_width(body), circg_i_height(body));
    /* What is far larger than the board has many spots to try, and next to no hope. */
    if (size / 2 > circg_i_width(problem->area) + circg_i_height(problem->area))
        stride = circg_i_greater(stride, size / STRIDES_PER_GIANT);
    stride = circg_i_greater(problem->grid, circg_i_snap(problem, (float)stride));
    for (uint32_t orientation = 0; orientation < problem->units.at[hunt->unit].orientations.count;
         orientation++)
        if (circg_i_allows(problem, hunt->unit, orientation) && !hunt->stopped)
            scan(hunt, orientation, radius, stride);
}

/* The `near` rule that a terminal serves, or NULL. */
static const struct link *stated_link_of(const struct problem *problem, uint32_t terminal)
{
    if (terminal < problem->wired_count)
        return NULL;
    const struct link *link = &problem->links.at[problem->terminal_owners.at[terminal]];
    return link->kind == LINK_STATED ? link : NULL;
}

static int32_t tether_length(const struct layout *layout, uint32_t unit)
{
    return layout->tethers ? layout->tethers[unit].length : UNTETHERED;
}

/* The unit's own range, narrowed by its tether and its `near` rules with the units that have their
 * spots. */
static struct rect range_of(const struct layout *layout, uint32_t unit)
{
    const struct problem *problem = layout->problem;
    struct rect range = problem->units.at[unit].range;
    if (tether_length(layout, unit) <
        circg_i_lesser(circg_i_width(range), circg_i_height(range)) / 2)
        range = circg_i_rect_grown(circg_i_body_at(problem, unit, problem->units.at[unit].home),
                                   tether_length(layout, unit));
    FOR_BUCKET (terminal, problem->unit_terminals, unit) {
        const struct link *link = stated_link_of(problem, terminal);
        if (!link)
            continue;
        uint32_t other =
            problem->unit_of_part[link->parts[problem->unit_of_part[link->parts[0]] == unit]];
        if (other == unit || layout->bodies.places[other].bin == CIRCG_NONE)
            continue;
        struct rect around =
            circg_i_rect_grown(layout->units[other].body, (int32_t)link->limit + problem->grid);
        /* A large body can reach into two ranges that do not meet, so the smallest must do. */
        if (circg_i_rect_area(around) < circg_i_rect_area(range))
            range = around;
    }
    return range;
}

/* A spot across a galvanic border is worth a wider search, though it will do. */
static bool is_content(const struct hunt *hunt, float trespass)
{
    struct layout *layout = hunt->layout;
    return hunt->found &&
           (hunt->takes_first || circg_i_trespass(layout, &layout->units[hunt->unit]) <= trespass);
}

static void hunt_for_spot(struct hunt *hunt)
{
    enum { COARSEST_STRIDE = 600, FINEST_STRIDE = 50 };
    struct layout *layout = hunt->layout;
    struct rect area = range_of(layout, hunt->unit);
    struct rect body = layout->units[hunt->unit].body;
    hunt->x = circg_i_lesser(circg_i_greater(circg_i_middle_x(body), area.left), area.right);
    hunt->y = circg_i_lesser(circg_i_greater(circg_i_middle_y(body), area.top), area.bottom);
    hunt->range = area;
    hunt->work_before = layout->work;
    layout->move.offers[0].in_step = false;

    int32_t whole = circg_i_greater(circg_i_width(area), circg_i_height(area)) +
                    circg_i_greater(circg_i_width(body), circg_i_height(body)) / 2;
    float trespass = circg_i_trespass(layout, &layout->units[hunt->unit]) + 1;
    for (int32_t radius = FIRST_RADIUS; !is_content(hunt, trespass) && radius < 2 * whole;
         radius *= 2)
        scan_orientations(hunt, radius,
                          circg_i_lesser(radius / STRIDES_PER_RADIUS, COARSEST_STRIDE));
    if (!hunt->found)
        scan_orientations(hunt, whole, FINEST_STRIDE);
}

/* The nearest free spot may be inland, where a connector is of no use. */
static void hunt_along_edges(struct hunt *hunt)
{
    enum { STEPS = 256 };
    struct layout *layout = hunt->layout;
    const struct problem *problem = layout->problem;
    const struct unit *unit = &problem->units.at[hunt->unit];
    const struct placed *placed = &layout->units[hunt->unit];
    if (placed->orientation->mouth == NO_MOUTH || tether_length(layout, hunt->unit) != UNTETHERED ||
        circg_i_outlook(problem, hunt->unit, placed->spot).gap <
            (float)unit->handling.setback + 0.5F * MM)
        return;
    layout->move.offers[0].in_step = false;
    for (uint32_t turn = 0; turn < unit->orientations.count; turn++) {
        if (!circg_i_allows(problem, hunt->unit, turn) ||
            circg_i_orientation(problem, hunt->unit, turn)->mouth == NO_MOUTH)
            continue;
        for (int step = 0; step < STEPS; step++)
            try_spot(
                hunt,
                circg_i_spot_along_edge(problem, hunt->unit, turn, ((float)step + 0.5F) / STEPS),
                0);
    }
}

static bool settle(struct hunt *hunt)
{
    struct layout *layout = hunt->layout;
    const struct placed *placed = &layout->units[hunt->unit];
    circg_i_begin_move(layout);
    circg_i_take(layout, hunt->unit);
    circg_i_lift(layout);
    hunt->found =
        (tether_length(layout, hunt->unit) == 0 ||
         (layout->move.price.clash == 0 && placed->orientation->allowed)) &&
        circg_i_is_within_tether(layout->problem, layout->tethers, hunt->unit, placed->spot);
    if (!hunt->found)
        hunt_for_spot(hunt);
    if (hunt->found && !hunt->takes_first)
        hunt_along_edges(hunt);
    circg_i_end_move(layout);
    if (!hunt->found)
        circg_i_unindex(&layout->bodies, hunt->unit);
    return hunt->found;
}

/* Once a unit has found no room, its equals need not look. */
static bool is_hopeless(const struct problem *problem, uint32_t index,
                        const index_vector *left_over)
{
    if (left_over->count == 0)
        return false;
    const struct unit *unit = &problem->units.at[index];
    const struct unit *last = &problem->units.at[left_over->at[left_over->count - 1]];
    const struct part_constraints *limits = problem->constraints->parts;
    return unit->package == last->package && unit->area == last->area && last->fences.count == 0 &&
           limits[unit->part].sides == limits[last->part].sides &&
           limits[last->part].angle_count >= 4 && !limits[last->part].mouth.known &&
           last->turning == TURNS_FREELY && last->line == LINE_NONE && !problem->has_stated_links;
}

static int32_t length_of(struct rect rect)
{
    return circg_i_greater(circg_i_greater(circg_i_width(rect), circg_i_height(rect)), 1);
}

/* Those with the fewest choices go first. */
static uint32_t *order_units(struct layout *layout)
{
    const struct problem *problem = layout->problem;
    uint32_t *order = circg_i_sequence(&layout->arena, problem->units.count);
    double *keys = ARRAY(&layout->arena, double, problem->units.count);
    for (uint32_t i = 0; keys && i < problem->units.count; i++) {
        const struct unit *unit = &problem->units.at[i];
        bool is_bound = unit->fences.count > (unit->island != CIRCG_NONE) || unit->aloofness > 0 ||
                        layout->units[i].orientation->mouth != NO_MOUTH;
        FOR_BUCKET (terminal, problem->unit_terminals, i)
            is_bound |= stated_link_of(problem, terminal) != NULL;
        float firmness = layout->units[i].in_step ? problem->places.at[unit->place].firmness : 0;
        keys[i] = -layout->units[i].area *
                  (is_bound || tether_length(layout, i) != UNTETHERED ? 100.0 : 1.0 + 4 * firmness);
        /* A header can do without an edge. */
        if (problem->constraints->parts[unit->part].mouth.known)
            keys[i] *= 8;
        /* A connector that is nearly as long as the board has few places. */
        if (layout->units[i].orientation->mouth != NO_MOUTH)
            keys[i] /=
                fmax(0.02, 1 - (double)length_of(layout->units[i].body) / length_of(unit->range));
        if (tether_length(layout, i) == 0)
            keys[i] = -INFINITY;
    }
    if (order && keys)
        circg_i_sort_by_key(&layout->arena, order, problem->units.count, keys);
    circg_i_deallocate(&layout->arena, keys);
    return order;
}

bool circg_i_legalize(struct layout *layout, const struct search *search, index_vector *left_over)
{
    const struct problem *problem = layout->problem;
    const struct weights weights = layout->weights;
    float clash_weight = layout->clash_weight;
    uint32_t recount_period = layout->recount.period;
    layout->recount.period = 0; /* The units come back one by one, so there is no whole to count. */
    layout->clash_weight = INFINITY;
    left_over->count = 0;
    circg_i_survey_layout(layout);
    uint32_t *order = order_units(layout);
    for (uint32_t unit = 0; unit < problem->units.count; unit++)
        if (!layout->pinned[unit])
            circg_i_unindex(&layout->bodies, unit);

    struct search overtime = *search;
    overtime.deadline += search->ctx && search->deadline > 0 ? OVERTIME_SECONDS : 0;
    bool stopped = false;
    for (size_t i = 0; !layout->arena.failure && !stopped && i < problem->units.count; i++) {
        bool is_late = search->deadline > 0 && circg_i_seconds() > search->deadline;
        if (is_late) {
            layout->weights = (struct weights){0};
            layout->active = (struct active_terms){0};
        }
        struct hunt hunt = {
            .layout = layout, .search = &overtime, .unit = order[i], .takes_first = is_late};
        if (layout->pinned[hunt.unit])
            continue;
        bool hopeless = !layout->tethers && is_hopeless(problem, hunt.unit, left_over) &&
                        circg_i_clash_of(layout, hunt.unit) > 0;
        if (hopeless || !settle(&hunt))
            PUSH(&layout->arena, *left_over, hunt.unit);
        stopped = hunt.stopped;
        if (left_over->count > 0 && is_late)
            break;
    }
    circg_i_deallocate(&layout->arena, order);
    layout->weights = weights;
    layout->clash_weight = clash_weight;
    layout->recount.period = recount_period;
    if (!circg_i_arena_canceled(&layout->arena))
        circg_i_survey_layout(layout);
    return !stopped;
}
