/* The placers `sequential` and `reverse`: the methods for fixed positions, on a grid that is laid
 * over the board's free area. They know nothing of sizes, so the legalizer follows. */
#include "core/sort.h"
#include "place/api/session.h"
#include "place/driver/placers.h"
#include "place/stages/legalize/legalize.h"
#include "place/state/copies.h"

#include <circgraph/slots.h>

enum { LARGEST_TYING_NET = 40 };

struct construction {
    struct arena arena;
    circg_session *session;
    circg_builder *builder;
    circg_circuit *circuit;
    uint32_t *units;    /* For each of its elements. */
    uint32_t *elements; /* For each unit. */
    circg_matrix *ties;
    circg_slots *slots;
    VECTOR(double) xs; /* Of the positions, in ticks. */
    VECTOR(double) ys;
};

/* Among equals the methods take the first element, which on paper is the lowest reference. */
static circg_status number_elements(circg_context *ctx, struct construction *work)
{
    const struct problem *problem = work->session->problem;
    work->units = circg_i_sequence(&work->arena, problem->units.count);
    work->elements = ARRAY(&work->arena, uint32_t, problem->units.count);
    TRY(circg_i_arena_status(ctx, &work->arena));
    circg_i_sort(&work->arena, work->units, problem->units.count, circg_i_unit_is_named_first,
                 problem);
    TRY(circg_i_arena_status(ctx, &work->arena));
    for (uint32_t element = 0; element < problem->units.count; element++)
        work->elements[work->units[element]] = element;
    return CIRCG_OK;
}

static circg_status add_tie(circg_context *ctx, struct construction *work, struct span terminals)
{
    const uint32_t *units = work->session->problem->terminal_units.at + terminals.first;
    uint32_t net = 0;
    TRY(circg_builder_add_net(ctx, work->builder, "", &net));
    for (uint32_t i = 0; i < terminals.count; i++)
        TRY(circg_builder_add_pin(ctx, work->builder, work->elements[units[i]], "", net, NULL));
    return CIRCG_OK;
}

/* Power and very large nets tie everything to everything, and are left out. In their stead, a part
 * is tied to the pin that it serves. */
static circg_status find_ties(circg_context *ctx, struct construction *work)
{
    const struct problem *problem = work->session->problem;
    uint32_t element = 0;
    TRY(circg_builder_new(ctx, &work->builder));
    for (size_t i = 0; i < problem->units.count; i++)
        TRY(circg_builder_add_element(
            ctx, work->builder,
            work->session->board->circuit->references[problem->units.at[work->units[i]].part], "",
            "", &element));
    for (size_t i = 0; i < problem->nets.count; i++) {
        const struct net *net = &problem->nets.at[i];
        if (net->traffic == TRAFFIC_SIGNAL && net->terminals.count <= LARGEST_TYING_NET)
            TRY(add_tie(ctx, work, net->terminals));
    }
    for (size_t i = 0; i < problem->links.count; i++) {
        const struct link *link = &problem->links.at[i];
        struct span ends = {link->ends[0].first, link->ends[0].count + link->ends[1].count};
        if (link->kind != LINK_QUIET && link->kind != LINK_PATH)
            TRY(add_tie(ctx, work, ends));
    }
    TRY(circg_builder_finish(ctx, work->builder, &work->circuit));
    TRY(circg_matrix_new(ctx, work->circuit, CIRCG_MODEL_R, NULL, &work->ties));
    return circg_slots_from_matrix(ctx, work->ties, &work->slots);
}

static void add_position(struct construction *work, double x, double y)
{
    PUSH(&work->arena, work->xs, x);
    PUSH(&work->arena, work->ys, y);
}

static void lay_grid(struct construction *work, double pitch, bool only_free)
{
    const struct problem *problem = work->session->problem;
    int columns = (int)fmax(1, round(circg_i_width(problem->area) / pitch));
    int rows = (int)fmax(1, round(circg_i_height(problem->area) / pitch));
    work->xs.count = work->ys.count = 0;
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
            double x = problem->area.left + circg_i_width(problem->area) * (column + 0.5) / columns;
            double y = problem->area.top + circg_i_height(problem->area) * (row + 0.5) / rows;
            if (!only_free || circg_i_is_free(problem, (float)x, (float)y))
                add_position(work, x, y);
        }
    }
}

/* The coarsest grid that has a free position for each unit. */
static void choose_grid(struct construction *work)
{
    enum { ATTEMPTS = 50 };
    const struct problem *problem = work->session->problem;
    size_t needed = work->session->lent.movable_count;
    double widest = sqrt(circg_i_rect_area(problem->area) / fmax(1, (double)needed));
    for (int attempt = 0; attempt < ATTEMPTS && work->xs.count < needed; attempt++)
        lay_grid(work, widest * pow(0.96, attempt), true);
    if (work->xs.count < needed)
        lay_grid(work, widest / 2, false);
}

/* Each pinned unit is on a position of its own, just where it is. */
static circg_status set_positions(circg_context *ctx, struct construction *work)
{
    const struct layout *layout = work->session->layout;
    choose_grid(work);
    uint32_t next = (uint32_t)work->xs.count;
    for (uint32_t unit = 0; unit < layout->problem->units.count; unit++)
        if (layout->pinned[unit])
            add_position(work, circg_i_middle_x(layout->units[unit].body),
                         circg_i_middle_y(layout->units[unit].body));
    TRY(circg_i_arena_status(ctx, &work->arena));
    TRY(circg_slots_set_points(ctx, work->slots, work->xs.at, work->ys.at, work->xs.count));
    for (uint32_t unit = 0; unit < layout->problem->units.count; unit++)
        if (layout->pinned[unit])
            TRY(circg_slots_pin(ctx, work->slots, work->elements[unit], next++));
    return CIRCG_OK;
}

static circg_status construct(circg_context *ctx, struct construction *work, const char *method)
{
    struct layout *layout = work->session->layout;
    const struct problem *problem = layout->problem;
    uint32_t *positions = ARRAY(&work->arena, uint32_t, problem->units.count);
    TRY(number_elements(ctx, work));
    TRY(find_ties(ctx, work));
    TRY(set_positions(ctx, work));
    TRY(circg_slots_solve(ctx, work->slots, method, NULL, NULL, positions, problem->units.count,
                          NULL, NULL, NULL));
    for (uint32_t unit = 0; unit < problem->units.count; unit++) {
        if (layout->pinned[unit])
            continue;
        uint32_t position = positions[work->elements[unit]];
        uint32_t orientation =
            circg_i_nearest_orientation(problem, unit, problem->units.at[unit].home.orientation);
        circg_i_put(problem, &layout->units[unit],
                    circg_i_spot_around(problem, unit, orientation, (float)work->xs.at[position],
                                        (float)work->ys.at[position]));
    }
    circg_i_find_frames(layout);
    circg_i_layout_has_changed(work->session);
    return CIRCG_OK;
}

/* A constructive method has no way to improve a layout, so to refine is only to legalize. */
static circg_status begin(circg_call *call)
{
    if (call->session->refine)
        return CIRCG_OK;
    struct construction work = {.arena = circg_i_arena_open(call->ctx), .session = call->session};
    circg_status status = construct(call->ctx, &work, call->payload);
    circg_slots_free(work.slots);
    circg_matrix_free(work.ties);
    circg_circuit_free(work.circuit);
    circg_builder_free(work.builder);
    circg_i_arena_close(&work.arena);
    return status;
}

/* Annealing disturbs a full board less than the last resort of circg_session_legalize() would. */
static circg_status step(circg_call *call, int32_t *done)
{
    struct layout *layout = circg_i_session_layout(call->session);
    index_vector left_over = {0};
    circg_i_legalize_near_home(call->session, layout, &call->session->search, &left_over);
    circg_i_deallocate(&layout->arena, left_over.at);
    circg_i_layout_has_changed(call->session);
    TRY(circg_i_session_status(call->ctx, call->session));
    TRY(circg_i_session_poll(call->ctx, call->session));
    /* Once it is late, the legalizer takes the first spot and not the best. */
    if (circg_i_search_stop(&call->session->search) == CIRCG_STOP_TIME_LIMIT)
        call->session->stop = CIRCG_STOP_TIME_LIMIT;
    circg_status status = CIRCG_OK;
    if (left_over.count > 0) {
        circg_i_warn(call->ctx, "the board is too full for '%s' alone; annealing makes room",
                     (const char *)call->payload);
        status = circg_session_run(call->ctx, call->session, circg_i_anneal_placer.name, 1);
    }
    *done = status == CIRCG_OK;
    return status;
}

const circg_placer circg_i_sequential_placer = {
    .size = sizeof(circg_placer),
    .name = "sequential",
    .summary = "fills a grid from the middle, each part next to one that it is tied to",
    .payload = (void *)"sequential",
    .begin = begin,
    .step = step,
};

const circg_placer circg_i_reverse_placer = {
    .size = sizeof(circg_placer),
    .name = "reverse",
    .summary = "puts the parts with the fewest ties on the most remote positions of a grid",
    .payload = (void *)"reverse",
    .begin = begin,
    .step = step,
};
