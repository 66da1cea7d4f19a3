/* What hosts and plug-ins can read of a session. */
#include "core/lend.h"
#include "place/session.h"

void circg_i_list_indices(circg_session *session)
{
    const struct model *model = session->model;
    uint32_t count = session->board->circuit->element_count;
    uint32_t **lent = session->lent;
    for (size_t key = 0; key < COUNT_OF(session->lent); key++)
        lent[key] = ARRAY(&session->arena, uint32_t, count);
    if (session->arena.failure)
        return;
    for (size_t i = 0; i < model->movable.count; i++)
        lent[CIRCG_SESSION_MOVABLE][i] = model->units.at[model->movable.at[i]].part;
    session->movable_count = model->movable.count;
    for (uint32_t part = 0; part < count; part++) {
        const struct unit *unit = &model->units.at[model->unit_of_part[part]];
        lent[CIRCG_SESSION_HOLDS][part] = (uint32_t)session->constraints->parts[part].hold;
        lent[CIRCG_SESSION_SIDES][part] = session->constraints->parts[part].sides;
        lent[CIRCG_SESSION_CLASSES][part] =
            unit->place == CIRCG_NONE ? CIRCG_NONE : model->places.at[unit->place].family;
        lent[CIRCG_SESSION_INSTANCES][part] = unit->instance;
        lent[CIRCG_SESSION_PLACES][part] = unit->place;
    }
}

circg_status circg_session_indices(circg_context *ctx, const circg_session *session,
                                   circg_session_key key, const uint32_t **out, size_t *count)
{
    REQUIRE(ctx, session && out && count);
    struct loan loans[COUNT_OF(session->lent)];
    for (size_t i = 0; i < COUNT_OF(loans); i++)
        loans[i] =
            (struct loan){(int32_t)i, session->lent[i], session->board->circuit->element_count};
    loans[CIRCG_SESSION_MOVABLE].count = session->movable_count;
    return LEND(ctx, loans, key, out, count);
}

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
