/* `body`: replaces parts' bodies, or lets other parts lie under them. The constraints get a board
 * of their own for the first, so whoever reads a body there sees the new one. */
#include "constraints/drawn.h"
#include "constraints/kind.h"

static circg_status replace_body(struct resolver *resolver, const struct rule *rule, uint32_t part)
{
    circg_context *ctx = resolver->ctx;
    circg_board *board = resolver->out->own_board;
    circg_shape body = {.points = rule->polygon.at, .point_count = rule->polygon.count};
    if (rule->body == BODY_PADS) {
        body = circg_i_pad_clusters(&resolver->scratch, &board->parts[part]);
        TRY(circg_i_arena_status(ctx, &resolver->scratch));
    }
    board->parts[part].flags &= ~(circg_part_flags)CIRCG_PART_BODY_GUESSED;
    if (rule->body == BODY_NONE)
        TRY(circg_board_set_body(ctx, board, part, CIRCG_BACK, &body));
    return circg_board_set_body(ctx, board, part, CIRCG_FRONT, &body);
}

static circg_status replace_bodies(struct resolver *resolver, const struct rule *rule)
{
    if (!circg_i_rule_gives(rule, "shape"))
        return CIRCG_OK;
    TRY(circg_i_take_own_board(resolver));
    for (size_t i = 0; i < resolver->selection.count; i++)
        TRY(replace_body(resolver, rule, resolver->selection.at[i]));
    return CIRCG_OK;
}

static circg_status admit_guests(struct resolver *resolver, const struct rule *rule)
{
    struct constraints *out = resolver->out;
    index_vector guests = {0};
    if (!rule->to)
        return CIRCG_OK;
    TRY(circg_i_select_to(resolver->ctx, &resolver->scope, rule, &guests));
    bool *is_guest = ARRAY(&out->arena, bool, out->board->circuit->element_count);
    for (size_t i = 0; is_guest && i < guests.count; i++)
        is_guest[guests.at[i]] = true;
    for (size_t i = 0; i < resolver->selection.count; i++)
        out->parts[resolver->selection.at[i]].may_lie_under = is_guest;
    return CIRCG_OK;
}

const struct constraint_kind circg_i_body_kind = {.apply_to_board = replace_bodies,
                                                  .apply = admit_guests};
