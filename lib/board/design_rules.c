/* A board's net classes and custom rules. */
#include "board/builder.h"
#include "board/condition.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

circg_status circg_board_add_net_class(circg_context *ctx, circg_board *board, const char *name,
                                       int64_t clearance, int64_t track_width, int64_t via_diameter,
                                       uint32_t *net_class)
{
    REQUIRE_CHANGEABLE(ctx, board);
    REQUIRE(ctx, name);
    REQUIRE(ctx, is_length(clearance) && is_length(track_width) && is_length(via_diameter));
    uint32_t index = 0;
    while (index < board->net_classes.count && strcmp(board->net_classes.at[index].name, name) != 0)
        index++;
    TRY(circg_i_check_board_count(ctx, index + 1, "net classes", MOST_NET_CLASSES));
    const char *copy = circg_i_copy_string(&board->arena, name);
    if (!copy || !RESERVE(&board->arena, board->net_classes, index + 1))
        return circg_i_arena_take_status(ctx, &board->arena);
    if (index == board->net_classes.count)
        board->net_classes.at[board->net_classes.count++] = (struct net_class){.name = copy};
    struct net_class *changed = &board->net_classes.at[index];
    changed->clearance = clearance;
    changed->track_width = track_width;
    changed->via_diameter = via_diameter;
    if (net_class)
        *net_class = index;
    return CIRCG_OK;
}

circg_status circg_board_set_net_class(circg_context *ctx, circg_board *board, uint32_t net,
                                       uint32_t net_class)
{
    REQUIRE_CHANGEABLE(ctx, board);
    REQUIRE(ctx, net < board->circuit->net_count);
    REQUIRE(ctx, net_class < board->net_classes.count);
    board->class_of_net[net] = net_class;
    return CIRCG_OK;
}

circg_status circg_i_board_put_net_class(circg_context *ctx, circg_board *board,
                                         struct net_class net_class, uint32_t *index)
{
    REQUIRE(ctx, is_length(net_class.via_drill) && is_length(net_class.pair_width) &&
                     is_length(net_class.pair_gap));
    TRY(circg_board_add_net_class(ctx, board, net_class.name, net_class.clearance,
                                  net_class.track_width, net_class.via_diameter, index));
    net_class.name = board->net_classes.at[*index].name;
    board->net_classes.at[*index] = net_class;
    return CIRCG_OK;
}

circg_status circg_board_net_classes(circg_context *ctx, const circg_board *board,
                                     const uint32_t **out, size_t *count)
{
    REQUIRE(ctx, board && out && count);
    *out = board->class_of_net;
    *count = board->circuit->net_count;
    return CIRCG_OK;
}

static circg_status check_condition(circg_context *ctx, const char *text)
{
    struct arena scratch = circg_i_arena_open(ctx);
    struct condition condition;
    const bool understood = circg_i_parse_condition(&scratch, text, &condition);
    const circg_status status = circg_i_arena_status(ctx, &scratch);
    circg_i_arena_close(&scratch);
    TRY(status);
    return understood ? CIRCG_OK : circg_i_fail(ctx, CIRCG_ERR_INPUT, "%s", condition.problem);
}

circg_status circg_board_add_rule(circg_context *ctx, circg_board *board, const char *name,
                                  circg_constraint constraint, const char *condition,
                                  circg_sides sides, uint32_t *rule)
{
    REQUIRE_CHANGEABLE(ctx, board);
    REQUIRE(ctx, name && condition && sides <= CIRCG_ON_BOTH);
    REQUIRE(ctx, constraint >= 0 && constraint <= CIRCG_CONSTRAINT_DISALLOW);
    TRY(circg_i_check_board_count(ctx, board->custom_rules.count + 1, "custom rules",
                                  MOST_CUSTOM_RULES));
    TRY(check_condition(ctx, condition));
    struct custom_rule added = {.constraint = constraint,
                                .sides = sides,
                                .inner = sides == CIRCG_ON_BOTH || !sides ? ALL_INNER : 0,
                                .least = NO_LIMIT,
                                .preferred = NO_LIMIT,
                                .most = NO_LIMIT};
    added.name = circg_i_copy_string(&board->arena, name);
    added.condition = circg_i_copy_string(&board->arena, condition);
    if (added.name && added.condition && PUSH(&board->arena, board->custom_rules, added) && rule)
        *rule = (uint32_t)board->custom_rules.count - 1;
    return circg_i_arena_take_status(ctx, &board->arena);
}

circg_status circg_i_board_put_rule(circg_context *ctx, circg_board *board, struct custom_rule rule)
{
    uint32_t index = 0;
    TRY(circg_board_add_rule(ctx, board, rule.name, rule.constraint, rule.condition, rule.sides,
                             &index));
    struct custom_rule *added = &board->custom_rules.at[index];
    rule.name = added->name;
    rule.condition = added->condition;
    *added = rule;
    return CIRCG_OK;
}

circg_status circg_board_rule_condition(circg_context *ctx, const circg_board *board, uint32_t rule,
                                        const char **out)
{
    REQUIRE(ctx, board && out && rule < board->custom_rules.count);
    *out = board->custom_rules.at[rule].condition;
    return CIRCG_OK;
}

void circg_i_board_note_unread(circg_board *board, const char *format, ...)
{
    char sentence[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(sentence, sizeof sentence, format, arguments);
    va_end(arguments);
    const char *copy = circg_i_copy_string(&board->arena, sentence);
    if (copy)
        PUSH(&board->arena, board->unread_rules, copy);
}
