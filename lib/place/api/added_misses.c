/* The misses that a host or a plug-in lists. They wait in the session until there is a result. */
#include "place/api/session.h"

circg_status circg_session_add_miss(circg_context *ctx, circg_session *session, const char *kind,
                                    circg_severity severity, const char *message,
                                    const char *remedy, const uint32_t *parts, size_t count)
{
    REQUIRE(ctx, session && kind && *kind && message && (parts || count == 0) && !session->in_term);
    REQUIRE(ctx, severity >= CIRCG_SEVERITY_NOTE && severity <= CIRCG_SEVERITY_BLOCKER);
    TRY(circg_i_check_parts(ctx, session, parts, count));
    struct arena *arena = &session->arena;
    const struct added_miss miss = {
        .finding = {.kind = circg_i_copy_string(arena, kind),
                    .message = circg_i_copy_string(arena, message),
                    .parts = circg_i_duplicate(arena, parts, count, sizeof *parts),
                    .part_count = count},
        .severity = severity,
        .remedy = remedy ? circg_i_copy_string(arena, remedy) : NULL};
    if (!arena->failure)
        PUSH(arena, session->added_misses, miss);
    return circg_i_arena_take_status(ctx, arena);
}

circg_status circg_i_list_added_misses(circg_context *ctx, const circg_session *session,
                                       circg_placement *placement)
{
    for (size_t i = 0; i < session->added_misses.count; i++) {
        const struct added_miss *miss = &session->added_misses.at[i];
        TRY(circg_i_placement_add_miss(ctx, placement, miss->finding.kind, miss->finding.parts,
                                       miss->finding.part_count, "%s", miss->finding.message));
        circg_i_grade_last_miss(placement, miss->severity,
                                miss->remedy ? circg_i_copy_string(&placement->arena, miss->remedy)
                                             : NULL);
    }
    return circg_i_arena_take_status(ctx, &placement->arena);
}
