/* From a session's layout to a checked placement. */
#include "check/checker.h"
#include "core/format.h"
#include "place/api/score.h"
#include "place/stages/labels/labels.h"
#include "place/state/copies.h"

#include <string.h>

enum { MOST_NAMED_VIOLATIONS = 5 };

/* How long a canceled search may take to make its result legal. */
#define GRACE_SECONDS 0.04

/* Only on a board that is too large to finish after a cancel. */
static bool is_cancelable(const circg_session *session)
{
    return session->layout->arena.watched != NULL;
}

static circg_status poll_if_cancelable(circg_context *ctx, const circg_session *session)
{
    return is_cancelable(session) ? circg_i_progress(ctx, "checking", 0, 1) : CIRCG_OK;
}

static circg_status settle_unfinished(circg_context *ctx, circg_session *session)
{
    if (session->gave_up && session->max_move >= 0)
        return circg_i_fail(ctx, CIRCG_ERR_INFEASIBLE, "within option 'max_move' (--max-move), %s",
                            ctx->error);
    if (session->gave_up)
        return CIRCG_ERR_INFEASIBLE;
    if (session->done && !session->unsettled)
        return CIRCG_OK;
    struct search search = session->search;
    if (circg_i_canceled(ctx))
        search = (struct search){.deadline = circg_i_seconds() + GRACE_SECONDS};
    circg_status status = circg_i_session_legalize(ctx, session, &search);
    if (status == CIRCG_ERR_INFEASIBLE && session->stop == CIRCG_STOP_TIME_LIMIT)
        return circg_i_fail(ctx, status, "the time limit ran out, and then %s", ctx->error);
    return status;
}

circg_status circg_i_draft_placement(circg_context *ctx, circg_session *session,
                                     circg_placement **out)
{
    TRY(circg_placement_new(ctx, session->board, out));
    circg_i_layout_poses(session->layout, (*out)->poses);
    TRY(circg_i_placement_carry_groups(ctx, *out));
    return circg_i_constraints_settle(ctx, session->constraints, *out);
}

static void name_holds(const circg_session *session, const circg_finding *finding, char *text,
                       size_t size)
{
    for (size_t i = 0; i < finding->part_count; i++) {
        circg_hold hold = session->constraints->parts[finding->parts[i]].hold;
        if (hold != CIRCG_HOLD_NONE)
            circg_i_format_more(text, size, " (%s is held: %s)",
                                circg_i_part_label(session->board, finding->parts[i]),
                                circg_hold_name(hold));
    }
}

static circg_status refuse(circg_context *ctx, const circg_session *session,
                           const finding_vector *violations)
{
    char list[MESSAGE_SIZE] = "";
    for (size_t i = 0; i < violations->count && i < MOST_NAMED_VIOLATIONS; i++) {
        circg_i_format_more(list, sizeof list, "%s%s", i ? "; " : "", violations->at[i].message);
        name_holds(session, &violations->at[i], list, sizeof list);
    }
    const char *more = violations->count > MOST_NAMED_VIOLATIONS ? "; and more" : "";
    if (session->placer.extension.built_in || !session->placer.begun)
        return circg_i_fail(ctx, CIRCG_ERR_INFEASIBLE, "a hard rule cannot be met: %s%s", list,
                            more);
    return circg_i_fail(ctx, CIRCG_ERR_PLUGIN, "the result of placer '%s' is not legal: %s%s",
                        session->placer.extension.name, list, more);
}

bool circg_i_concerns_a_rule(const struct constraints *constraints, const char *kind)
{
    static const char *const kinds[] = {"region",  "height", "edge", "near", "angle", "side",
                                        "spacing", "row",    "grid", "at",   "away"};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (strcmp(kind, kinds[i]) == 0)
            return true;
    return constraints->keeps_nets_apart && strcmp(kind, "clearance") == 0;
}

/* What held parts break of the user's own rules must not be lost among their overlaps. */
static circg_status list_broken_rules(circg_context *ctx, const circg_session *session,
                                      const finding_vector *warnings, circg_placement *placement)
{
    for (size_t i = 0; i < warnings->count; i++) {
        const circg_finding *warning = &warnings->at[i];
        if (!circg_i_concerns_a_rule(session->constraints, warning->kind))
            continue;
        char holds[MESSAGE_SIZE] = "";
        name_holds(session, warning, holds, sizeof holds);
        TRY(circg_i_placement_add_miss(ctx, placement, warning->kind, warning->parts,
                                       warning->part_count, "%s%s", warning->message, holds));
        circg_i_grade_last_miss(placement, CIRCG_SEVERITY_WARNING,
                                "free the held part, or change the rule");
    }
    return CIRCG_OK;
}

static circg_status gate(circg_context *ctx, const circg_session *session,
                         circg_placement *placement)
{
    circg_verdict *verdict = NULL;
    circg_status status =
        circg_i_check(ctx, session->constraints, placement, NULL, is_cancelable(session), &verdict);
    if (status == CIRCG_OK && verdict->violations.count > 0)
        status = refuse(ctx, session, &verdict->violations);
    if (status == CIRCG_OK && verdict->warnings.count > 0)
        circg_i_warn(ctx, "held parts break %zu rule%s already, such as: %s",
                     verdict->warnings.count, verdict->warnings.count == 1 ? "" : "s",
                     verdict->warnings.at[0].message);
    if (status == CIRCG_OK)
        status = list_broken_rules(ctx, session, &verdict->warnings, placement);
    for (size_t i = 0; status == CIRCG_OK && i < verdict->notes.count; i++)
        circg_i_add_finding(&placement->arena, &placement->notes, &verdict->notes.at[i]);
    circg_verdict_free(verdict);
    return status == CIRCG_OK ? circg_i_arena_take_status(ctx, &placement->arena) : status;
}

static double sum_of(const double *terms, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += terms[i];
    return sum;
}

/* A board that was legal stays as it was if refining cannot better it, or if the search was stopped
 * too early. A placer that was to place it anew, and gave up, has failed. */
static circg_status keep_the_better(circg_context *ctx, circg_session *session, double *after,
                                    bool settled)
{
    size_t count = NAMED_TERM_COUNT + session->terms.count;
    bool is_worse = session->refine && sum_of(after, count) > sum_of(session->terms_before, count);
    if (session->fixes > 0 || (settled && !is_worse) || (session->gave_up && !session->refine))
        return settled ? CIRCG_OK : CIRCG_ERR_INFEASIBLE;
    circg_verdict *verdict = NULL;
    TRY(circg_i_check(ctx, session->constraints, NULL, NULL, is_cancelable(session), &verdict));
    bool was_legal = verdict->violations.count == 0;
    circg_verdict_free(verdict);
    for (uint32_t unit = 0; unit < session->problem->units.count; unit++)
        was_legal &= session->layout->pinned[unit] ||
                     (session->tethers && session->tethers[unit].length == 0) ||
                     circg_i_allows(session->problem, unit,
                                    session->problem->units.at[unit].home.orientation);
    for (uint32_t part = 0; part < session->board->circuit->element_count; part++)
        was_legal &= circg_i_same_pose(&session->problem->home_poses[part],
                                       &session->board->parts[part].pose);
    if (!was_legal)
        return settled ? CIRCG_OK : CIRCG_ERR_INFEASIBLE;
    if (!settled)
        circg_i_warn(ctx, "nothing was placed: no legal layout was found but the board's own");
    for (uint32_t unit = 0; unit < session->problem->units.count; unit++)
        circg_i_put(session->problem, &session->layout->units[unit],
                    session->problem->units.at[unit].home);
    circg_i_find_frames(session->layout);
    circg_i_layout_has_changed(session);
    circg_i_score_terms(session, after);
    return CIRCG_OK;
}

static circg_status add_terms(circg_context *ctx, const circg_session *session, const double *after,
                              circg_placement *placement)
{
    size_t count = circg_i_name_terms(session, after, session->lent_terms);
    for (const circg_score_term *term = session->lent_terms; term < session->lent_terms + count;
         term++)
        TRY(circg_i_placement_add_term(ctx, placement, term->name, term->before, term->after));
    return CIRCG_OK;
}

circg_status circg_i_return_to_given_board(circg_context *ctx, const circg_session *session,
                                           circg_placement *placement)
{
    if (session->board == session->given_board)
        return CIRCG_OK;
    circg_board_free(placement->board);
    placement->board = circg_i_board_retain(session->given_board);
    const circg_edit edit = {.kind = CIRCG_EDIT_DRAW_OUTLINE, .shape = session->board->outline};
    return circg_placement_add_edit(ctx, placement, &edit);
}

/* With a selection, the user expects nothing else to change. */
static enum label_scope label_scope(const struct constraints *constraints)
{
    if (constraints->settings.tidy_held_references)
        return LABELS_NOT_CLEAR;
    return constraints->has_selection ? LABELS_OF_MOVED_PARTS : LABELS_UNDER_MOVED_PARTS;
}

/* Each on the side where the placer kept room for it. */
static circg_status set_labels(circg_context *ctx, const circg_session *session,
                               circg_placement *placement)
{
    struct arena scratch = circg_i_arena_open(ctx);
    uint32_t count = session->board->circuit->element_count;
    uint8_t *sides = ARRAY(&scratch, uint8_t, count);
    for (uint32_t part = 0; sides && part < count; part++) {
        const struct placed *placed = &session->layout->units[session->problem->unit_of_part[part]];
        bool has_room = placed->label_sides && session->placer.extension.built_in &&
                        session->weights.of[TERM_LABELS] > 0;
        sides[part] =
            (uint8_t)(has_room ? circg_i_side_on_board(placed->spot.orientation, placed->label_side)
                               : LABEL_ANYWHERE);
    }
    circg_status status = circg_i_arena_status(ctx, &scratch);
    if (status == CIRCG_OK)
        status = circg_i_set_labels(ctx, placement, sides, &session->search,
                                    label_scope(session->constraints));
    circg_i_arena_close(&scratch);
    return status;
}

static circg_status finish(circg_context *ctx, circg_session *session, double *after,
                           circg_placement **placement)
{
    TRY(poll_if_cancelable(ctx, session));
    circg_status settling = settle_unfinished(ctx, session);
    if (settling != CIRCG_OK && settling != CIRCG_ERR_INFEASIBLE)
        return settling;
    /* A placer that composed the layout knows its lattices better than they can be found. */
    if (session->refine || session->fixes > 0 || !session->placer.extension.built_in)
        circg_i_find_frames(session->layout);
    session->surveyed = false;
    circg_i_score_terms(session, after);
    TRY(keep_the_better(ctx, session, after, settling == CIRCG_OK));
    TRY(circg_i_session_status(ctx, session));
    TRY(circg_i_draft_placement(ctx, session, placement));
    TRY(poll_if_cancelable(ctx, session));
    TRY(gate(ctx, session, *placement));
    TRY(circg_i_check_moves(ctx, session, *placement));
    for (uint32_t part = 0; part < session->board->circuit->element_count; part++)
        (*placement)->holds[part] = (circg_hold)session->lent.holds[part];
    TRY(circg_i_list_misses(ctx, session->layout, *placement));
    TRY(circg_i_list_template_misses(ctx, session, *placement));
    TRY(circg_i_list_added_misses(ctx, session, *placement));
    TRY(circg_i_note_lost_order(ctx, session, *placement));
    TRY(poll_if_cancelable(ctx, session));
    TRY(add_terms(ctx, session, after, *placement));
    if (session->constraints->settings.tidy_references && !circg_i_canceled(ctx))
        TRY(set_labels(ctx, session, *placement));
    TRY(circg_i_sort_misses(ctx, *placement));
    bool is_untidy = session->constraints->settings.tidy_references && circg_i_canceled(ctx);
    bool is_whole = (session->done || session->gave_up) && !is_untidy;
    (*placement)->stop = is_whole || session->stop ? session->stop : CIRCG_STOP_CANCELED;
    return circg_i_return_to_given_board(ctx, session, *placement);
}

circg_status circg_session_finish(circg_context *ctx, circg_session *session, circg_placement **out)
{
    REQUIRE(ctx, session && out && session->depth == 0 && !session->in_term);
    circg_i_session_enter(ctx, session);
    struct arena scratch = circg_i_arena_open(ctx);
    double *after = ARRAY(&scratch, double, NAMED_TERM_COUNT + session->terms.count);
    circg_placement *placement = NULL;
    circg_status status = circg_i_arena_status(ctx, &scratch);
    if (status == CIRCG_OK)
        status = finish(ctx, session, after, &placement);
    if (status == CIRCG_OK)
        *out = placement;
    else
        circg_placement_free(placement);
    circg_i_arena_close(&scratch);
    return status;
}
