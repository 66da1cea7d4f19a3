#include "place/stages/floorplan/floorplan.h"
#include "place/state/wires.h"

static circg_point on_board(const struct problem *problem, float x, float y)
{
    return (circg_point){problem->origin.x + (int64_t)x * TICK,
                         problem->origin.y + (int64_t)y * TICK};
}

static void add_pads(const struct layout *layout, struct global_router *router, uint32_t index)
{
    const struct problem *problem = layout->problem;
    const struct part *part = &problem->constraints->board->parts[index];
    circg_pose pose =
        circg_i_pose_at(problem, index, layout->units[problem->unit_of_part[index]].spot);
    struct transform transform = circg_i_transform_of(&pose);
    for (size_t i = 0; i < part->pads.count; i++) {
        const struct pad *pad = &part->pads.at[i];
        if (!pad->sides)
            continue;
        struct box own = circg_i_shape_box(&pad->shape);
        struct box box =
            circg_i_box_of_point(circg_i_transform(&transform, (circg_point){own.left, own.top}));
        box = circg_i_box_with(box,
                               circg_i_transform(&transform, (circg_point){own.right, own.bottom}));
        circg_i_global_add_pad(router, box, circg_i_sides_on_board(pad->sides, pose.side));
    }
}

static bool route(struct layout *layout, struct global_router *router)
{
    const struct problem *problem = layout->problem;
    const circg_board *board = problem->constraints->board;
    const struct wires *wires = &layout->wires;
    circg_i_survey_wires(layout);
    circg_i_global_clear(router);
    for (uint32_t i = 0; i < board->circuit->element_count; i++)
        add_pads(layout, router, problem->unit_parts.items[i]);
    for (uint32_t wire = 0; wire < problem->wired_count; wire++) {
        uint32_t end = wires->parents[wire];
        const struct net *net = circg_i_net_of(layout, wire);
        if (end == CIRCG_NONE || !circg_i_needs_tracks(net))
            continue;
        const struct global_wire added = {{on_board(problem, wires->xs[wire], wires->ys[wire]),
                                           on_board(problem, wires->xs[end], wires->ys[end])},
                                          {wires->sides[wire], wires->sides[end]},
                                          circg_i_pitch_of_net(board, net->origin)};
        circg_i_global_add_wire(router, &added);
    }
    struct global_totals totals;
    return circg_i_global_route(router, &totals);
}

/* In ticks. */
static float relief_for(const struct problem *problem, const struct global_router *router,
                        struct rect body)
{
    struct rect around = circg_i_rect_grown(body, MM);
    circg_point corner = on_board(problem, (float)around.left, (float)around.top);
    struct box box = circg_i_box_with(circg_i_box_of_point(corner),
                                      on_board(problem, (float)around.right, (float)around.bottom));
    float excess = circg_i_higher_real(0, circg_i_global_load(router, box) - TUNED(easy_load));
    return circg_i_lower_real(excess * TUNED(relief_per_load), TUNED(widest_relief)) * MM;
}

void circg_i_set_margins(struct layout *layout, bool heeds_tracks, struct global_router *router)
{
    const struct problem *problem = layout->problem;
    bool is_routed = router && route(layout, router);
    for (uint32_t unit = 0; unit < problem->units.count; unit++) {
        struct placed *placed = &layout->units[unit];
        float roominess = circg_i_spacing_at(layout, placed)->roominess;
        placed->escape = heeds_tracks ? problem->units.at[unit].escape : 0;
        float for_tracks =
            (float)placed->escape + (is_routed ? relief_for(problem, router, placed->body) : 0);
        placed->margin = (int32_t)(roominess * TUNED(part_gap) / 2 * MM +
                                   (0.3F + 0.7F * roominess) * for_tracks);
    }
}
