/* What hosts and plug-ins can do to a session's layout. */
#include "place/api/session.h"
#include "place/stages/legalize/legalize.h"
#include "place/state/copies.h"
#include "place/state/move.h"

#include "core/number.h"

#include <stdlib.h>

static const char *reference_of(const circg_session *session, uint32_t part)
{
    return session->board->circuit->references[part];
}

static circg_status refuse_if_held(circg_context *ctx, const circg_session *session, uint32_t part)
{
    circg_hold hold = session->constraints->parts[part].hold;
    if (!session->problem->units.at[session->problem->unit_of_part[part]].held)
        return CIRCG_OK;
    if (!hold)
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "a rule gives the pose of %s",
                            reference_of(session, part));
    return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "%s is held (%s)", reference_of(session, part),
                        circg_hold_name(hold));
}

static circg_status spot_for(circg_context *ctx, const circg_session *session, uint32_t part,
                             const circg_pose *pose, struct spot *out)
{
    const struct problem *problem = session->problem;
    if (part >= session->board->circuit->element_count || !circg_i_pose_is_valid(pose))
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "part %u or its pose is out of range",
                            (unsigned)part);
    uint32_t unit = problem->unit_of_part[part];
    TRY(refuse_if_held(ctx, session, part));
    if (!circg_i_spot_at(problem, part, pose, out) ||
        !circg_i_allows(problem, unit, out->orientation))
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "%s may not lie on the %s at %s degrees",
                            reference_of(session, part),
                            pose->side == CIRCG_BACK ? "back" : "front",
                            circg_i_spell_real(pose->angle, 4).text);
    struct spot on_line = circg_i_on_its_line(&problem->units.at[unit], *out);
    if (abs(on_line.x - out->x) + abs(on_line.y - out->y) > problem->grid)
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "a rule gives the place of %s along its edge",
                            reference_of(session, problem->units.at[unit].part));
    out->x = circg_i_snap(problem, (float)out->x);
    out->y = circg_i_snap(problem, (float)out->y);
    return CIRCG_OK;
}

/* A unit stays in step if it goes where its copies, after their own moves, would have it. */
static bool stays_in_step(const struct layout *layout, size_t index)
{
    const struct move *move = &layout->move;
    const struct problem *problem = layout->problem;
    const struct placed *offer = &move->offers[index];
    uint32_t place = problem->units.at[offer->unit].place;
    if (place == CIRCG_NONE || offer->spot.orientation >= ORIENTATIONS_PER_TILT)
        return false;
    struct spot own = circg_i_to_pattern(layout, offer->unit, offer->spot);
    if (problem->places.at[place].dictated)
        return circg_i_same_spot(own, problem->places.at[place].dictate);
    FOR_BUCKET (copy, problem->place_units, place) {
        if (layout->units[copy].in_step && !circg_i_is_taken(layout, copy))
            return circg_i_same_spot(own,
                                     circg_i_to_pattern(layout, copy, layout->units[copy].spot));
    }
    for (size_t i = 0; i < index; i++) {
        const struct placed *other = &move->offers[i];
        if (problem->units.at[other->unit].place == place && other->in_step)
            return circg_i_same_spot(own, circg_i_to_pattern(layout, other->unit, other->spot));
    }
    return true;
}

/* Lifts the moved units and prices their new spots. On success the caller releases them. */
static circg_status offer_moves(circg_context *ctx, circg_session *session, const circg_move *moves,
                                size_t count)
{
    REQUIRE_THAT(ctx, count <= session->board->circuit->element_count,
                 "there are more moves than parts");
    circg_i_session_enter(ctx, session);
    struct layout *layout = circg_i_session_layout(session);
    struct spot spot = {0};
    circg_i_begin_move(layout);
    for (size_t i = 0; i < count; i++) {
        REQUIRE(ctx, moves[i].reserved == 0);
        TRY(spot_for(ctx, session, moves[i].part, &moves[i].pose, &spot));
        uint32_t unit = session->problem->unit_of_part[moves[i].part];
        if (layout->pinned[unit] || circg_i_is_taken(layout, unit))
            return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "%s %s",
                                reference_of(session, moves[i].part),
                                layout->pinned[unit] ? "is fixed" : "is moved twice");
        circg_i_take(layout, unit);
    }
    layout->spans_exactly = true;
    circg_i_lift(layout);
    layout->spans_exactly = false;
    for (size_t i = 0; i < count; i++) {
        spot_for(ctx, session, moves[i].part, &moves[i].pose, &spot);
        circg_i_put(session->problem, &layout->move.offers[i], spot);
        layout->move.offers[i].in_step = stays_in_step(layout, i);
    }
    circg_i_price_offers(layout, INFINITY);
    return CIRCG_OK;
}

/* What a host moves loses its tether, and so no longer pays for having left home. */
static float waived_displacement(struct layout *layout)
{
    float sum = 0;
    for (size_t i = 0; i < layout->move.units.count; i++)
        sum += layout->terms[TERM_DISPLACEMENT]->of_unit(layout, &layout->move.offers[i]);
    return layout->weights.of[TERM_DISPLACEMENT] * sum;
}

circg_status circg_session_price(circg_context *ctx, circg_session *session,
                                 const circg_move *moves, size_t count, double *change,
                                 int32_t *fits)
{
    REQUIRE(ctx, session && (moves || count == 0) && change && fits && !session->in_term);
    TRY(offer_moves(ctx, session, moves, count));
    const struct move *move = &session->layout->move;
    struct price before = move->price;
    struct price after = move->offered;
    after.cost -= waived_displacement(session->layout);
    circg_i_end_move(session->layout);
    TRY(circg_i_session_status(ctx, session));
    *change = (double)after.cost - before.cost;
    *fits = after.clash == 0;
    return CIRCG_OK;
}

static void note_moved(circg_session *session, uint32_t unit)
{
    index_vector *moved = &session->moved_units;
    circg_i_untether(session, unit);
    session->unsurveyed_moves++;
    if (moved->count < moved->capacity)
        moved->at[moved->count++] = unit;
    else
        session->only_those_moved = false;
}

circg_status circg_session_move(circg_context *ctx, circg_session *session, const circg_move *moves,
                                size_t count)
{
    REQUIRE(ctx, session && (moves || count == 0) && !session->in_term);
    TRY(offer_moves(ctx, session, moves, count));
    circg_i_accept(session->layout);
    circg_i_end_move(session->layout);
    session->fixes += session->depth == 0;
    for (size_t i = 0; i < count; i++)
        note_moved(session, session->problem->unit_of_part[moves[i].part]);
    return circg_i_session_status(ctx, session);
}

circg_status circg_session_fix(circg_context *ctx, circg_session *session, uint32_t part,
                               const circg_pose *pose)
{
    REQUIRE(ctx, session && part < session->board->circuit->element_count && !session->in_term);
    uint32_t unit = session->problem->unit_of_part[part];
    struct placed *placed = &session->layout->units[unit];
    if (session->problem->units.at[unit].held &&
        (!pose || circg_i_same_pose(pose, &session->problem->home_poses[part])))
        return CIRCG_OK;
    struct spot spot = placed->spot;
    if (pose)
        TRY(spot_for(ctx, session, part, pose, &spot));
    session->surveyed &= circg_i_same_spot(spot, placed->spot);
    circg_i_put(session->problem, placed, spot);
    note_moved(session, unit);
    placed->in_step = false;
    session->fixes++;
    session->unsettled = session->done;
    circg_i_pin_unit(session, unit, true);
    circg_i_list_movable(session);
    return CIRCG_OK;
}

circg_status circg_session_release(circg_context *ctx, circg_session *session, uint32_t part)
{
    REQUIRE(ctx, session && part < session->board->circuit->element_count && !session->in_term);
    uint32_t unit = session->problem->unit_of_part[part];
    TRY(refuse_if_held(ctx, session, part));
    session->fixes += session->layout->pinned[unit];
    circg_i_pin_unit(session, unit, false);
    circg_i_list_movable(session);
    return CIRCG_OK;
}

circg_status circg_i_session_legalize(circg_context *ctx, circg_session *session,
                                      const struct search *search)
{
    session->surveyed &= session->unsurveyed_moves == 0;
    struct layout *layout = circg_i_session_layout(session);
    index_vector left_over = {0};
    bool finished = circg_i_legalize_near_home(session, layout, search, &left_over);
    circg_status status = circg_i_session_status(ctx, session);
    if (status == CIRCG_OK && !finished)
        status = circg_i_canceled(ctx)
                     ? circg_i_fail(ctx, CIRCG_ERR_CANCELED, "canceled before the parts were legal")
                     : circg_i_fail(ctx, CIRCG_ERR_INFEASIBLE, "the parts were not legal yet");
    if (status == CIRCG_OK && left_over.count > 0)
        status = circg_i_place_left_over(ctx, layout, search, &left_over);
    circg_i_deallocate(&layout->arena, left_over.at);
    circg_i_layout_has_changed(session);
    session->unsettled &= status != CIRCG_OK;
    return status;
}

circg_status circg_session_legalize(circg_context *ctx, circg_session *session)
{
    REQUIRE(ctx, session && !session->in_term);
    circg_i_session_enter(ctx, session);
    return circg_i_session_legalize(ctx, session, &session->search);
}

circg_status circg_session_random(circg_context *ctx, circg_session *session, double *out)
{
    REQUIRE(ctx, session && out && !circg_i_is_shared(session));
    *out = circg_i_random_real(&session->random);
    return CIRCG_OK;
}

circg_status circg_session_progress(circg_context *ctx, circg_session *session, const char *stage,
                                    uint64_t done, uint64_t total)
{
    REQUIRE(ctx, session && stage && !circg_i_is_shared(session));
    circg_i_session_enter(ctx, session);
    TRY(circg_i_progress(ctx, stage, done, total));
    if (circg_i_search_stop(&session->search) == CIRCG_STOP_TIME_LIMIT)
        return circg_i_fail(ctx, CIRCG_ERR_CANCELED, "the time is up");
    return CIRCG_OK;
}
