/* What hosts and plug-ins can do to a session's layout. */
#include "place/api/session.h"
#include "place/stages/legalize/legalize.h"
#include "place/state/copies.h"
#include "place/state/move.h"

#include "core/number.h"

#include <stdlib.h>

enum { MOST_NESTED_PLACERS = 16 };

static const char *reference_of(const circg_session *session, uint32_t part)
{
    return session->board->circuit->references[part];
}

static circg_status spot_for(circg_context *ctx, const circg_session *session, uint32_t part,
                             const circg_pose *pose, struct spot *out)
{
    const struct problem *problem = session->problem;
    if (part >= session->board->circuit->element_count || !circg_i_pose_is_valid(pose))
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "part %u or its pose is out of range",
                            (unsigned)part);
    uint32_t unit = problem->unit_of_part[part];
    if (problem->units.at[unit].held && !session->constraints->parts[part].hold)
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "a rule gives the pose of %s",
                            reference_of(session, part));
    if (problem->units.at[unit].held)
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "%s is held (%s)", reference_of(session, part),
                            circg_hold_name(session->constraints->parts[part].hold));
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
    layout->keeps_grain = true;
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
    circg_i_lift(layout);
    for (size_t i = 0; i < count; i++) {
        spot_for(ctx, session, moves[i].part, &moves[i].pose, &spot);
        circg_i_put(session->problem, &layout->move.offers[i], spot);
        layout->move.offers[i].in_step = stays_in_step(layout, i);
    }
    circg_i_price_offers(layout, INFINITY);
    return CIRCG_OK;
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
    circg_i_end_move(session->layout);
    TRY(circg_i_session_status(ctx, session));
    *change = (double)after.cost - before.cost;
    *fits = after.clash == 0;
    return CIRCG_OK;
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
        circg_i_untether(session, session->problem->unit_of_part[moves[i].part]);
    /* After as many moves as there are units, what moves leave as it is has gone stale. */
    session->unsurveyed_moves += count;
    if (session->unsurveyed_moves >= session->problem->units.count) {
        session->unsurveyed_moves = 0;
        session->surveyed = false;
    }
    return circg_i_session_status(ctx, session);
}

static void note_fixed(circg_session *session, uint32_t unit)
{
    uint32_t *movable = session->lent.movable;
    size_t kept = 0;
    for (size_t i = 0; i < session->lent.movable_count; i++)
        if (session->problem->unit_of_part[movable[i]] != unit)
            movable[kept++] = movable[i];
    session->lent.movable_count = kept;
    FOR_BUCKET (part, session->problem->unit_parts, unit) {
        session->lent.holds[part] = CIRCG_HOLD_FIXED;
    }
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
    circg_i_put(session->problem, placed, spot);
    circg_i_untether(session, unit);
    placed->in_step = false;
    session->layout->pinned[unit] = true;
    session->surveyed = false;
    session->fixes++;
    session->unsettled = session->done;
    note_fixed(session, unit);
    return CIRCG_OK;
}

circg_status circg_session_score(circg_context *ctx, circg_session *session, double *out)
{
    REQUIRE(ctx, session && out && !session->in_term);
    circg_i_session_enter(ctx, session);
    session->surveyed &= session->unsurveyed_moves == 0;
    session->unsurveyed_moves = 0;
    double score = circg_i_recount(circg_i_session_layout(session));
    TRY(circg_i_session_status(ctx, session));
    *out = score;
    return CIRCG_OK;
}

circg_status circg_i_session_legalize(circg_context *ctx, circg_session *session,
                                      const struct search *search)
{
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
    session->unsettled &= status != CIRCG_OK;
    return status;
}

circg_status circg_session_legalize(circg_context *ctx, circg_session *session)
{
    REQUIRE(ctx, session && !session->in_term);
    circg_i_session_enter(ctx, session);
    return circg_i_session_legalize(ctx, session, &session->search);
}

circg_status circg_session_run(circg_context *ctx, circg_session *session, const char *placer,
                               int32_t refine)
{
    REQUIRE(ctx, session && placer && session->depth < MOST_NESTED_PLACERS && !session->in_term);
    circg_i_session_enter(ctx, session);
    struct running stage = {0};
    TRY(circg_i_find_placer(ctx, session->registry, placer, &stage.extension));
    for (uint32_t unit = 0; unit < session->problem->units.count && session->depth == 0; unit++)
        circg_i_untether(session, unit);
    bool was_refining = session->refine;
    session->refine = refine != 0;
    circg_i_find_frames(session->layout);
    circg_status status = circg_i_begin(session, &stage);
    for (int32_t done = 0; status == CIRCG_OK && !done;) {
        status = circg_i_session_poll(ctx, session);
        if (status == CIRCG_OK)
            status = circg_i_step(session, &stage, &done);
    }
    circg_i_end(&stage);
    session->refine = was_refining;
    session->fixes += session->depth == 0;
    return status;
}

circg_status circg_session_random(circg_context *ctx, circg_session *session, double *out)
{
    REQUIRE(ctx, session && out);
    *out = circg_i_random_real(&session->random);
    return CIRCG_OK;
}

circg_status circg_session_progress(circg_context *ctx, circg_session *session, const char *stage,
                                    uint64_t done, uint64_t total)
{
    REQUIRE(ctx, session && stage);
    circg_i_session_enter(ctx, session);
    TRY(circg_i_progress(ctx, stage, done, total));
    if (circg_i_search_stop(&session->search) == CIRCG_STOP_TIME_LIMIT)
        return circg_i_fail(ctx, CIRCG_ERR_CANCELED, "the time is up");
    return CIRCG_OK;
}
