/* `body`: replaces parts' bodies. The constraints get a board of their own for that, so whoever
 * reads a body there sees the new one. */
#include "constraints/kind.h"

static circg_status replace_body(circg_context *ctx, circg_board *board, const struct rule *rule,
                                 uint32_t part)
{
    circg_shape body = {.points = rule->polygon.at, .point_count = rule->polygon.count};
    board->parts[part].flags &= ~(uint32_t)CIRCG_PART_BODY_GUESSED;
    if (rule->body == BODY_NONE)
        TRY(circg_board_set_body(ctx, board, part, CIRCG_BACK, &body));
    return circg_board_set_body(ctx, board, part, CIRCG_FRONT, &body);
}

static circg_status replace_bodies(struct resolver *resolver, const struct rule *rule)
{
    struct constraints *out = resolver->out;
    TRY(circg_i_take_own_board(resolver));
    for (size_t i = 0; i < resolver->selection.count; i++)
        TRY(replace_body(resolver->ctx, out->own_board, rule, resolver->selection.at[i]));
    return CIRCG_OK;
}

const struct constraint_kind circg_i_body_kind = {.apply_to_board = replace_bodies};
