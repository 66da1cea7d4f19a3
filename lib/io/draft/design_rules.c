/* Giving a board the layers, settings, classes and clearances of a draft. */
#include "io/draft/draft.h"

#include "core/sort.h"

#include <stdio.h>
#include <string.h>

struct net_class circg_i_unknown_net_class(const char *name)
{
    return (struct net_class){name, -1, -1, -1, -1, -1, -1, false};
}

static int64_t known_or(int64_t size, int64_t fallback)
{
    return size >= 0 ? size : fallback;
}

static circg_status add_layers(struct draft *draft, circg_board *board)
{
    if (draft->layers.count > 0)
        TRY(circg_board_set_setting(draft->ctx, board, CIRCG_BOARD_COPPER_LAYERS,
                                    (int64_t)draft->layers.count));
    for (uint32_t i = 0; i < draft->layers.count; i++)
        TRY(circg_board_set_layer(draft->ctx, board, i, draft->layers.at[i].name,
                                  draft->layers.at[i].use));
    return CIRCG_OK;
}

static circg_status add_classes(struct draft *draft, circg_board *board)
{
    uint32_t *numbers = ARRAY(draft->arena, uint32_t, draft->net_classes.count);
    TRY(circg_i_arena_status(draft->ctx, draft->arena));
    for (size_t i = 0; i < draft->net_classes.count; i++) {
        struct net_class sizes = draft->net_classes.at[i];
        const struct net_class usual = board->net_classes.at[0];
        sizes.clearance = known_or(sizes.clearance, usual.clearance);
        sizes.track_width = known_or(sizes.track_width, usual.track_width);
        sizes.via_diameter = known_or(sizes.via_diameter, usual.via_diameter);
        sizes.via_drill = known_or(sizes.via_drill, usual.via_drill);
        sizes.pair_width = known_or(sizes.pair_width, usual.pair_width);
        sizes.pair_gap = known_or(sizes.pair_gap, usual.pair_gap);
        TRY(circg_i_board_put_net_class(draft->ctx, board, sizes, &numbers[i]));
    }
    for (size_t i = 0; i < draft->nets.count; i++) {
        const struct draft_net *net = &draft->nets.at[i];
        if (net->in_circuit != CIRCG_NONE)
            TRY(circg_board_set_net_class(draft->ctx, board, net->in_circuit,
                                          numbers[net->net_class]));
    }
    return CIRCG_OK;
}

typedef VECTOR(struct custom_rule) rule_vector;

static void list_rule(struct arena *arena, rule_vector *rules, const char *name,
                      const char *condition, int64_t clearance)
{
    struct custom_rule rule = {.constraint = CIRCG_CONSTRAINT_CLEARANCE,
                               .sides = CIRCG_ON_BOTH,
                               .inner = ALL_INNER,
                               .least = clearance,
                               .preferred = NO_LIMIT,
                               .most = NO_LIMIT};
    rule.name = circg_i_copy_string(arena, name);
    rule.condition = circg_i_copy_string(arena, condition);
    PUSH(arena, *rules, rule);
}

static void list_type_rules(const struct draft *draft, int64_t usual, rule_vector *rules)
{
    static const struct {
        const char *name;
        const char *test;
    } types[TYPE_COUNT] = {{"wire", "Type == 'Track'"},
                           {"smd", "Pad_Type == 'SMD'"},
                           {"pin", "Pad_Type == 'Through-hole'"},
                           {"via", "Type == 'Via'"}};
    for (size_t one = 0; one < TYPE_COUNT; one++)
        for (size_t other = one; other < TYPE_COUNT; other++) {
            const int64_t clearance = known_or(draft->type_clearances[one][other], usual);
            char name[32];
            char condition[80];
            snprintf(name, sizeof name, "%s to %s", types[one].name, types[other].name);
            snprintf(condition, sizeof condition, "A.%s && B.%s", types[one].test,
                     types[other].test);
            if (clearance != usual)
                list_rule(draft->arena, rules, name, condition, clearance);
        }
}

static void list_class_rule(struct arena *arena, const struct net_class *net_class,
                            rule_vector *rules)
{
    char condition[256];
    const int start = snprintf(condition, sizeof condition, "A.NetClass == '");
    const bool is_long = strlen(net_class->name) > 200;
    snprintf(condition + start, sizeof condition - (size_t)start, "%.200s%s'", net_class->name,
             is_long ? "*" : "");
    for (char *c = condition + start; c[1]; c++)
        *c = (char)(*c == '\'' || *c == '\\' ? '?' : *c);
    list_rule(arena, rules, net_class->name, condition, net_class->clearance);
}

/* The widest clearance that applies is to hold. Of custom rules the last one does, so they rise. */
static circg_status add_type_rules(struct draft *draft, circg_board *board)
{
    const int64_t usual = board->net_classes.at[0].clearance;
    rule_vector rules = {0};
    list_type_rules(draft, usual, &rules);
    for (size_t i = 1; rules.count > 0 && i < board->net_classes.count; i++)
        if (board->net_classes.at[i].clearance > usual)
            list_class_rule(draft->arena, &board->net_classes.at[i], &rules);
    uint32_t *order = circg_i_sequence(draft->arena, rules.count);
    double *keys = ARRAY(draft->arena, double, rules.count);
    TRY(circg_i_arena_status(draft->ctx, draft->arena));
    for (size_t i = 0; i < rules.count; i++)
        keys[i] = (double)rules.at[i].least;
    circg_i_sort_by_key(draft->arena, order, rules.count, keys);
    TRY(circg_i_arena_status(draft->ctx, draft->arena));
    for (size_t i = 0; i < rules.count; i++)
        TRY(circg_i_board_put_rule(draft->ctx, board, rules.at[order[i]]));
    return CIRCG_OK;
}

circg_status circg_i_draft_add_design_rules(struct draft *draft, circg_board *board)
{
    for (circg_board_setting setting = 0; setting < BOARD_SETTING_COUNT; setting++)
        if (draft->settings[setting] >= 0)
            TRY(circg_board_set_setting(draft->ctx, board, setting, draft->settings[setting]));
    TRY(add_layers(draft, board));
    TRY(add_classes(draft, board));
    return add_type_rules(draft, board);
}
