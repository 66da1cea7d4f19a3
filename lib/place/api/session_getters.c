/* What hosts and plug-ins can read of a session. */
#include "place/api/session.h"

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

circg_status circg_session_poses(circg_context *ctx, circg_session *session, const circg_pose **out,
                                 size_t *count)
{
    REQUIRE(ctx, session && out && count);
    circg_i_layout_poses(session->layout, session->poses);
    *out = session->poses;
    *count = session->board->circuit->element_count;
    return CIRCG_OK;
}
