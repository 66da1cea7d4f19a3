/* The checker stands the parts in a scene one by one, so each pair is tried once. */
#include "check/checker.h"
#include "roles/roles.h"

/* In a heap every pair conflicts. Listing a few for each part keeps the work linear. */
enum { MOST_FINDINGS_OF_A_PART = 16 };

struct turn {
    struct checker *checker;
    uint32_t part;
    bool stays;
    unsigned violations;
    unsigned warnings;
};

/* No placer can part two members of a rigid group. */
static bool is_within_group(const circg_board *board, const struct conflict *conflict)
{
    uint32_t group = board->parts[conflict->part].group;
    return conflict->other != CIRCG_NONE && group != CIRCG_NONE &&
           board->parts[conflict->other].group == group;
}

/* A placement may keep what overlaps on purpose. On the board itself, KiCad objects to it. */
static bool is_within_stack(const struct checker *checker, const struct conflict *conflict)
{
    const struct part *parts = checker->board->parts;
    const circg_pose *poses = checker->placement->poses;
    return !checker->judges_routed && conflict->other != CIRCG_NONE &&
           circg_i_move_as_one(checker->constraints, conflict->part, conflict->other) &&
           circg_i_moved_alike(&parts[conflict->part].pose, &poses[conflict->part],
                               &parts[conflict->other].pose, &poses[conflict->other]);
}

static bool is_insisted_on(const struct part_constraints *rules, const struct conflict *conflict)
{
    bool is_of_a_rule = conflict->kind == CONFLICT_REGION || conflict->kind == CONFLICT_HEIGHT ||
                        conflict->kind == CONFLICT_SPACING;
    return (is_of_a_rule && rules->hold == CIRCG_HOLD_AS_DRAWN) ||
           (conflict->kind == CONFLICT_REGION && rules->must_be_in_region) ||
           (conflict->kind == CONFLICT_EDGE && rules->must_be_on_edge);
}

/* Whoever routed a connector that passes the edge, or a part that reaches far over it, meant that.
 */
static bool is_routed_over_edge(const struct checker *checker, const struct conflict *conflict)
{
    const struct constraints *constraints = checker->constraints;
    return (conflict->kind == CONFLICT_OFF_BOARD || conflict->kind == CONFLICT_EDGE_CLEARANCE) &&
           checker->judges_routed && constraints->parts[conflict->part].hold == CIRCG_HOLD_ROUTED &&
           (constraints->roles->part_roles[conflict->part] == CIRCG_PART_ROLE_CONNECTOR ||
            (conflict->kind == CONFLICT_OFF_BOARD && constraints->parts[conflict->part].overhangs));
}

static bool judge_conflict(void *listener, const struct conflict *conflict)
{
    struct turn *turn = listener;
    struct checker *checker = turn->checker;
    if (checker->gates_placer && conflict->is_warning && !turn->stays) {
        checker->first_concession = checker->concessions++ ? checker->first_concession : *conflict;
        return true;
    }
    /* Parts that stay stand first, so they meet only each other. */
    bool excused =
        conflict->is_warning ||
        (turn->stays && !is_insisted_on(&checker->constraints->parts[turn->part], conflict)) ||
        is_within_group(checker->board, conflict) || is_within_stack(checker, conflict) ||
        is_routed_over_edge(checker, conflict) ||
        circg_i_baseline_has(checker, turn->part, conflict);
    unsigned *count = excused ? &turn->warnings : &turn->violations;
    if (++*count <= MOST_FINDINGS_OF_A_PART)
        circg_i_describe_conflict(checker, excused, conflict);
    return *count < MOST_FINDINGS_OF_A_PART || (excused && !turn->stays);
}

static circg_status stand_parts(struct checker *checker, struct scene *scene, bool staying,
                                bool cancelable)
{
    for (uint32_t part = 0; part < checker->board->circuit->element_count; part++) {
        if (circg_i_part_stays(checker, part) != staying)
            continue;
        if (cancelable)
            TRY(circg_i_cancel_status(checker->ctx));
        const circg_pose *pose = &checker->placement->poses[part];
        struct turn turn = {.checker = checker, .part = part, .stays = staying};
        circg_i_scene_conflicts(scene, part, pose, judge_conflict, &turn);
        circg_i_scene_insert(scene, part, pose);
    }
    return CIRCG_OK;
}

static circg_status record_holds(struct checker *checker)
{
    circg_verdict *verdict = checker->verdict;
    verdict->part_count = checker->board->circuit->element_count;
    verdict->holds = ARRAY(&verdict->arena, circg_hold, verdict->part_count);
    for (uint32_t part = 0; verdict->holds && part < verdict->part_count; part++)
        verdict->holds[part] = checker->constraints->parts[part].hold;
    return circg_i_arena_status(checker->ctx, &verdict->arena);
}

static void warn_of_guessed_bodies(const struct checker *checker)
{
    const circg_board *board = checker->board;
    uint32_t count = 0;
    uint32_t first = 0;
    for (uint32_t part = board->circuit->element_count; part-- > 0;) {
        if (board->parts[part].flags & CIRCG_PART_BODY_GUESSED) {
            count++;
            first = part;
        }
    }
    if (count == 1)
        circg_i_warn_once(
            checker->ctx,
            "%s has no closed courtyard, so the hull of its pads and drawings is its body",
            circg_i_part_label(board, first));
    else if (count > 1)
        circg_i_warn_once(checker->ctx,
                          "%u parts, such as %s, have no closed courtyard, so the hulls of their "
                          "pads and drawings are their bodies",
                          (unsigned)count, circg_i_part_label(board, first));
}

static void take_notes(const struct checker *checker)
{
    circg_verdict *verdict = checker->verdict;
    const text_vector *unread = &checker->board->unread_rules;
    if (checker->constraints->keeps_nets_apart)
        circg_i_add_note(&verdict->arena, &verdict->notes, "straight_line",
                         "distances between nets are straight-line, from pad to pad; creepage and "
                         "the tracks to come are not checked");
    for (size_t i = 0; i < unread->count; i++)
        circg_i_add_note(&verdict->arena, &verdict->notes, "unread_rule", unread->at[i]);
}

static circg_status run_checks(struct checker *checker, const struct constraints *baseline,
                               bool cancelable)
{
    circg_context *ctx = checker->ctx;
    struct scene *scene = NULL;
    TRY(record_holds(checker));
    TRY(circg_i_scene_new_edited(ctx, checker->constraints, checker->placement, &scene));
    if (!checker->gates_placer)
        circg_i_scene_excuse_moved_parts(scene);
    circg_status status = baseline ? circg_i_open_baseline(checker, baseline) : CIRCG_OK;
    if (status == CIRCG_OK) {
        warn_of_guessed_bodies(checker);
        take_notes(checker);
        circg_i_check_poses(checker);
        status = stand_parts(checker, scene, true, cancelable);
    }
    if (status == CIRCG_OK)
        status = stand_parts(checker, scene, false, cancelable);
    if (status == CIRCG_OK && checker->concessions > 0)
        circg_i_note_concessions(checker);
    if (status == CIRCG_OK && !checker->gates_placer)
        circg_i_check_sizes(checker, scene);
    circg_i_close_baseline(checker);
    circg_i_scene_free(scene);
    TRY(status);
    TRY(circg_i_arena_status(ctx, &checker->scratch));
    return circg_i_arena_status(ctx, &checker->verdict->arena);
}

static circg_status judge(circg_context *ctx, const struct constraints *constraints,
                          const circg_placement *placement, const struct constraints *baseline,
                          bool gates_placer, bool cancelable, circg_verdict **out)
{
    circg_placement *unmoved = NULL;
    if (!placement)
        TRY(circg_placement_new(ctx, constraints->board, &unmoved));
    circg_status status = CIRCG_OK;
    struct checker checker = {.ctx = ctx,
                              .scratch = circg_i_arena_open(ctx),
                              .constraints = constraints,
                              .board = constraints->board,
                              .placement = placement ? placement : unmoved,
                              .judges_routed = !gates_placer && !placement,
                              .gates_placer = gates_placer,
                              .verdict = circg_i_handle_new(ctx, sizeof(circg_verdict), &status)};
    if (status == CIRCG_OK)
        status = run_checks(&checker, baseline, cancelable);
    if (status == CIRCG_OK)
        *out = checker.verdict;
    else
        circg_verdict_free(checker.verdict);
    circg_i_arena_close(&checker.scratch);
    circg_placement_free(unmoved);
    return status;
}

circg_status circg_i_check(circg_context *ctx, const struct constraints *constraints,
                           const circg_placement *placement, const struct constraints *baseline,
                           bool cancelable, circg_verdict **out)
{
    return judge(ctx, constraints, placement, baseline, true, cancelable, out);
}

/* What its placer was granted holds for a placement still. */
static circg_status constrain(circg_context *ctx, const circg_board *board,
                              const circg_placement *placement, const circg_rules *rules,
                              struct constraints **out)
{
    if (!placement)
        return circg_i_constraints_new(ctx, board, rules, out);
    struct arena scratch = circg_i_arena_open(ctx);
    bool *stays = ARRAY(&scratch, bool, board->circuit->element_count);
    for (uint32_t part = 0; stays && part < board->circuit->element_count; part++)
        stays[part] =
            placement->holds[part] == CIRCG_HOLD_AS_DRAWN && !circg_i_part_moves(placement, part);
    circg_status status = circg_i_arena_status(ctx, &scratch);
    if (status == CIRCG_OK)
        status = circg_i_conceding_constraints_new(
            ctx, board, rules,
            (struct concessions){.stays = stays, .opening = placement->opening, .uses_back = true},
            out);
    circg_i_arena_close(&scratch);
    return status;
}

circg_status circg_check(circg_context *ctx, const circg_board *board,
                         const circg_placement *placement, const circg_rules *rules,
                         const circg_board *baseline, circg_verdict **out)
{
    REQUIRE(ctx, board && out);
    REQUIRE_THAT(ctx, !placement || placement->board == board,
                 "the placement is for another board");
    struct constraints *constraints = NULL;
    struct constraints *earlier = NULL;
    circg_status status = constrain(ctx, board, placement, rules, &constraints);
    if (status == CIRCG_OK && baseline)
        status = circg_i_baseline_constraints_new(ctx, baseline, rules, &earlier);
    if (status == CIRCG_OK)
        status = judge(ctx, constraints, placement, earlier, false, true, out);
    circg_i_constraints_free(earlier);
    circg_i_constraints_free(constraints);
    return status;
}

void circg_verdict_free(circg_verdict *verdict)
{
    if (verdict)
        circg_i_arena_close(&verdict->arena);
}

circg_status circg_verdict_violations(circg_context *ctx, const circg_verdict *verdict,
                                      const circg_finding **out, size_t *count)
{
    REQUIRE(ctx, verdict && out && count);
    *out = verdict->violations.at;
    *count = verdict->violations.count;
    return CIRCG_OK;
}

circg_status circg_verdict_warnings(circg_context *ctx, const circg_verdict *verdict,
                                    const circg_finding **out, size_t *count)
{
    REQUIRE(ctx, verdict && out && count);
    *out = verdict->warnings.at;
    *count = verdict->warnings.count;
    return CIRCG_OK;
}

circg_status circg_verdict_notes(circg_context *ctx, const circg_verdict *verdict,
                                 const circg_finding **out, size_t *count)
{
    REQUIRE(ctx, verdict && out && count);
    *out = verdict->notes.at;
    *count = verdict->notes.count;
    return CIRCG_OK;
}
