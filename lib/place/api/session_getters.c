/* What hosts and plug-ins can read of a session. */
#include "place/api/session.h"
#include "rules/select.h"

circg_status circg_session_board(circg_context *ctx, const circg_session *session,
                                 const circg_board **out)
{
    REQUIRE(ctx, session && out);
    *out = session->board;
    return CIRCG_OK;
}

circg_status circg_session_rules(circg_context *ctx, const circg_session *session,
                                 const circg_rules **out)
{
    REQUIRE(ctx, session && out);
    *out = session->rules;
    return CIRCG_OK;
}

circg_status circg_session_roles(circg_context *ctx, const circg_session *session,
                                 const circg_roles **out)
{
    REQUIRE(ctx, session && out);
    *out = session->constraints->roles;
    return CIRCG_OK;
}

circg_status circg_session_hierarchy(circg_context *ctx, const circg_session *session,
                                     const circg_hierarchy **out)
{
    REQUIRE(ctx, session && out);
    *out = session->structure.hierarchy;
    return CIRCG_OK;
}

static circg_status select_items(circg_context *ctx, circg_session *session, bool of_nets,
                                 const char *selector, const uint32_t **out, size_t *count)
{
    struct rule_scope scope = session->constraints->scope;
    scope.arena = &session->arena;
    scope.index = session->selector_index;
    scope.forgives = true;
    circg_status status =
        circg_i_select_by_text(ctx, &scope, of_nets, selector, &session->selection);
    /* An index that a failure left unfinished is of no use. */
    session->selector_index = status == CIRCG_OK ? scope.index : NULL;
    TRY(circg_i_arena_take_status(ctx, &session->arena));
    TRY(status);
    *out = session->selection.at;
    *count = session->selection.count;
    return CIRCG_OK;
}

circg_status circg_session_select_parts(circg_context *ctx, circg_session *session,
                                        const char *selector, const uint32_t **out, size_t *count)
{
    REQUIRE(ctx, session && selector && out && count && !circg_i_is_shared(session));
    return select_items(ctx, session, false, selector, out, count);
}

circg_status circg_session_select_nets(circg_context *ctx, circg_session *session,
                                       const char *selector, const uint32_t **out, size_t *count)
{
    REQUIRE(ctx, session && selector && out && count && !circg_i_is_shared(session));
    return select_items(ctx, session, true, selector, out, count);
}

static circg_pose pose_of(const circg_session *session, uint32_t part)
{
    const struct problem *problem = session->problem;
    return circg_i_pose_at(problem, part, session->layout->units[problem->unit_of_part[part]].spot);
}

circg_status circg_session_pose(circg_context *ctx, const circg_session *session, uint32_t part,
                                circg_pose *out)
{
    REQUIRE(ctx, session && out && part < session->board->circuit->element_count);
    *out = pose_of(session, part);
    return CIRCG_OK;
}

circg_status circg_session_poses(circg_context *ctx, circg_session *session, const circg_pose **out,
                                 size_t *count)
{
    REQUIRE(ctx, session && out && count && !circg_i_is_shared(session));
    if (!session->only_those_moved)
        circg_i_layout_poses(session->layout, session->poses);
    for (size_t i = 0; i < session->moved_units.count; i++)
        FOR_BUCKET (part, session->problem->unit_parts, session->moved_units.at[i])
            session->poses[part] = pose_of(session, part);
    session->moved_units.count = 0;
    session->only_those_moved = true;
    *out = session->poses;
    *count = session->board->circuit->element_count;
    return CIRCG_OK;
}

circg_status circg_session_measure(circg_context *ctx, circg_session *session, circg_metrics **out)
{
    REQUIRE(ctx, session && out && !session->in_term);
    circg_placement *draft = NULL;
    circg_status status = circg_i_draft_placement(ctx, session, &draft);
    if (status == CIRCG_OK)
        status = circg_measure(ctx, session->board, draft, session->rules, out);
    circg_placement_free(draft);
    return status;
}
