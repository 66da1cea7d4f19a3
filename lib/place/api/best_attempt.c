/* What to show when the parts do not fit: those that do, with the rest beside the board. */
#include "place/api/session.h"
#include "place/stages/legalize/legalize.h"

enum { PARKING_GAP = 2 * MM };

/* In rows below the board, so that all of it can be seen. */
static void park(struct layout *layout, const index_vector *left_over)
{
    const struct problem *problem = layout->problem;
    int32_t x = problem->area.left;
    int32_t y = problem->area.bottom + PARKING_GAP;
    int32_t row_height = 0;
    for (size_t i = 0; i < left_over->count; i++) {
        struct placed *placed = &layout->units[left_over->at[i]];
        struct rect body = placed->orientation->body;
        if (x > problem->area.left && x + circg_i_width(body) > problem->area.right &&
            y < problem->area.bottom + 500 * MM) {
            x = problem->area.left;
            y += row_height + PARKING_GAP;
            row_height = 0;
        }
        circg_i_put(problem, placed,
                    (struct spot){x - body.left, y - body.top, placed->spot.orientation});
        x = circg_i_lesser(x + circg_i_width(body) + PARKING_GAP, problem->area.right + 500 * MM);
        row_height = circg_i_greater(row_height, circg_i_height(body));
    }
}

static circg_status list_left_over(circg_context *ctx, const circg_session *session,
                                   const index_vector *left_over, circg_placement *placement)
{
    for (size_t i = 0; i < left_over->count; i++) {
        FOR_BUCKET (part, session->problem->unit_parts, left_over->at[i])
            TRY(circg_i_placement_add_miss(ctx, placement, "left_over", &part, 1,
                                           "%s found no room, and lies beside the board",
                                           circg_i_part_label(session->board, part)));
    }
    return CIRCG_OK;
}

static void put_back(struct layout *layout, const struct spot *spots)
{
    for (uint32_t unit = 0; unit < layout->problem->units.count; unit++)
        circg_i_put(layout->problem, &layout->units[unit], spots[unit]);
}

/* The placer has spread out more parts than fit, which wastes the gaps between them. So the same
 * are also packed from a corner, and the way that leaves fewer over is kept. */
static void legalize_most(circg_session *session, struct layout *layout, index_vector *left_over)
{
    const struct problem *problem = layout->problem;
    struct spot *spots = ARRAY(&layout->arena, struct spot, problem->units.count);
    index_vector unpacked = {0};
    circg_i_legalize(layout, &session->search, left_over);
    if (!spots || left_over->count == 0)
        return;
    for (uint32_t unit = 0; unit < problem->units.count; unit++) {
        spots[unit] = layout->units[unit].spot;
        if (!layout->pinned[unit])
            circg_i_put(problem, &layout->units[unit],
                        circg_i_spot_around(problem, unit, spots[unit].orientation,
                                            problem->area.left, problem->area.top));
    }
    struct weights weights = layout->weights;
    layout->weights = (struct weights){0};
    bool finished = circg_i_legalize(layout, &session->search, &unpacked);
    layout->weights = weights;
    if (finished && unpacked.count < left_over->count)
        *left_over = unpacked;
    else
        put_back(layout, spots);
}

static circg_status salvage(circg_context *ctx, circg_session *session, circg_placement **out)
{
    TRY(circg_i_run_to_end(ctx, session));
    struct layout *layout = circg_i_session_layout(session);
    index_vector left_over = {0};
    legalize_most(session, layout, &left_over);
    TRY(circg_i_session_status(ctx, session));
    TRY(circg_i_session_poll(ctx, session));
    park(layout, &left_over);
    TRY(circg_i_draft_placement(ctx, session, out));
    TRY(list_left_over(ctx, session, &left_over, *out));
    TRY(circg_i_sort_misses(ctx, *out));
    return circg_i_return_to_given_board(ctx, session, *out);
}

circg_status circg_place_what_fits(circg_context *ctx, const circg_board *board,
                                   const circg_rules *rules, const circg_registry *registry,
                                   const circg_options *options, circg_placement **out)
{
    REQUIRE(ctx, board && out);
    struct attempt attempt = {.board = board,
                              .rules = rules,
                              .registry = registry,
                              .options = options,
                              .may_overfill = true};
    circg_session *session = NULL;
    circg_placement *placement = NULL;
    circg_status status = circg_i_open_session(ctx, &attempt, &session);
    if (status == CIRCG_OK)
        status = salvage(ctx, session, &placement);
    if (status == CIRCG_OK)
        *out = placement;
    else
        circg_placement_free(placement);
    circg_session_free(session);
    return status;
}
