/* The custom rules of a .kicad_dru. Each one that is not understood is named, and passed over. */
#include "io/kicad/reader.h"

#include "board/condition.h"
#include "core/file.h"
#include "core/text.h"
#include "io/encoding.h"

#include <stdio.h>

struct rule_reader {
    struct kicad_reader *reader;
    struct arena *arena;
    struct source source;
    uint32_t line; /* Of the rule that is being read. */
    char problem[256];
};

#define GIVE_UP(work, ...) (snprintf((work)->problem, sizeof(work)->problem, __VA_ARGS__), false)

/* The number of the atom's word among `words`, or -1. */
static int find_word(const struct sexpr *atom, const char *const *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (circg_i_sexpr_equals(atom, words[i]))
            return (int)i;
    return -1;
}

static const char *text_of(struct rule_reader *work, const struct sexpr *list, size_t number)
{
    return circg_i_sexpr_text(work->arena, circg_i_sexpr_child(list, number));
}

static bool read_layer(struct rule_reader *work, const struct sexpr *clause, layer_set *out)
{
    const char *name = text_of(work, clause, 1);
    if (!clause)
        *out = ALL_LAYERS;
    else if (strcmp(name, "outer") == 0 || strcmp(name, "inner") == 0)
        *out = *name == 'o' ? CIRCG_ON_BOTH : ALL_INNER;
    else
        *out = circg_i_layers_named(work->reader->board, name);
    return *out || GIVE_UP(work, "the board has no copper layer '%.80s'", name);
}

static bool has_area(const circg_board *board, const char *pattern)
{
    for (size_t i = 0; i < board->areas.count; i++)
        if (circg_i_wildcards_match(pattern, board->areas.at[i].name, false))
            return true;
    for (size_t i = 0; i < board->zones.count; i++)
        if (circg_i_wildcards_match(pattern, board->zones.at[i].name, false))
            return true;
    return false;
}

static bool has_group(const circg_board *board, const char *pattern)
{
    for (size_t i = 0; i < board->groups.count; i++)
        if (circg_i_wildcards_match(pattern, board->groups.at[i].name, false))
            return true;
    return false;
}

/* KiCad may know what we do not: an area in a footprint, an inner group, a component class. */
static bool knows_argument(struct rule_reader *work, const struct clause *call)
{
    const circg_board *board = work->reader->board;
    const char *name = call->left.text;
    const bool names_part = call->function == FUNCTION_MEMBER_OF_FOOTPRINT ||
                            call->function >= FUNCTION_INTERSECTS_COURTYARD;
    if (strstr(name, "${") || (names_part && (strcmp(name, "A") == 0 || strcmp(name, "B") == 0)))
        return GIVE_UP(work, "its condition has the unknown argument '%.80s'", name);
    if (call->function == FUNCTION_INTERSECTS_AREA || call->function == FUNCTION_ENCLOSED_BY_AREA)
        return has_area(board, name) || GIVE_UP(work, "the board itself has no area '%.80s'", name);
    if (call->function == FUNCTION_MEMBER_OF_GROUP)
        return has_group(board, name) || GIVE_UP(work, "there is no outermost group '%.80s'", name);
    if (call->function == FUNCTION_EXISTS_ON_LAYER && !circg_i_ends_with(name, ".Cu") &&
        !circg_i_ends_with(name, ".Mask") && !circg_i_layers_named(board, name))
        return GIVE_UP(work, "the board has no copper layer '%.80s'", name);
    return true;
}

static bool understands_condition(struct rule_reader *work, const char *text)
{
    struct condition condition;
    if (!circg_i_parse_condition(work->arena, text, &condition))
        return GIVE_UP(work, "%s", condition.problem);
    for (size_t i = 0; i < condition.clauses.count; i++) {
        const struct clause *clause = &condition.clauses.at[i];
        if (clause->kind == CLAUSE_CALL && !knows_argument(work, clause))
            return false;
    }
    return !strstr(text, "${") || GIVE_UP(work, "its condition has a text variable");
}

/* All of a rule but its constraints. */
static bool read_scope(struct rule_reader *work, const struct sexpr *node, struct custom_rule *rule)
{
    static const char *const clauses[] = {"constraint", "condition", "layer", "severity"};
    static const char *const severities[] = {"error", "warning", "ignore", "exclusion"};
    for (const struct sexpr *clause = circg_i_sexpr_child(node, 2); clause;
         clause = circg_i_sexpr_next(clause))
        if (find_word(circg_i_sexpr_head(clause), clauses, COUNT_OF(clauses)) < 0)
            return GIVE_UP(work, "it has the unknown clause '%.80s'",
                           circg_i_sexpr_text(work->arena, circg_i_sexpr_is_atom(clause)
                                                               ? clause
                                                               : circg_i_sexpr_head(clause)));
    const struct sexpr *severity = circg_i_sexpr_find(node, "severity");
    const int level = find_word(circg_i_sexpr_child(severity, 1), severities, COUNT_OF(severities));
    if (severity && level < 0)
        return GIVE_UP(work, "it has the unknown severity '%.80s'", text_of(work, severity, 1));
    rule->severity =
        (circg_rule_severity)circg_i_least(CIRCG_RULE_ERROR + level, CIRCG_RULE_IGNORE);
    layer_set layers = 0;
    if (!read_layer(work, circg_i_sexpr_find(node, "layer"), &layers))
        return false;
    rule->sides = layers & CIRCG_ON_BOTH;
    rule->inner = layers & ALL_INNER;
    const struct sexpr *condition = circg_i_sexpr_find(node, "condition");
    if (condition && (!circg_i_sexpr_is_atom(circg_i_sexpr_child(condition, 1)) ||
                      circg_i_sexpr_child(condition, 2)))
        return GIVE_UP(work, "its condition is not one quoted text");
    rule->condition = text_of(work, condition, 1);
    return understands_condition(work, rule->condition);
}

static bool read_limit(struct rule_reader *work, const struct sexpr *list, int64_t *out)
{
    const struct sexpr *first = circg_i_sexpr_child(list, 1);
    const char *text = text_of(work, list, 1);
    if (circg_i_sexpr_next(first))
        text = circg_i_copy_text(work->arena, first->text,
                                 (size_t)(list->text + list->length - 1 - first->text));
    return (text && circg_i_parse_rule_length(text, out)) ||
           GIVE_UP(work, "'%.80s' is no length with a unit", text ? text : "");
}

static bool read_limits(struct rule_reader *work, const struct sexpr *item,
                        struct custom_rule *rule)
{
    static const char *const names[] = {"min", "opt", "max"};
    int64_t *const limits[] = {&rule->least, &rule->preferred, &rule->most};
    for (; item; item = circg_i_sexpr_next(item)) {
        const int which = find_word(circg_i_sexpr_head(item), names, COUNT_OF(names));
        if (which < 0)
            return GIVE_UP(work, "a constraint has more than min, opt and max");
        if (!read_limit(work, item, limits[which]))
            return false;
        /* A negative distance lets things overlap. */
        if (*limits[which] < 0 && which == 0 && rule->constraint < CIRCG_CONSTRAINT_TRACK_WIDTH)
            rule->severity = CIRCG_RULE_IGNORE;
        *limits[which] = circg_i_most(*limits[which], 0);
    }
    return true;
}

/* The rest of the list still counts if one kind of thing is unknown. */
static bool read_disallowed(struct rule_reader *work, const struct sexpr *item,
                            struct custom_rule *rule)
{
    static const char *const things[] = {"footprint",  "pad",      "track",       "via",
                                         "zone",       "hole",     "through_via", "blind_via",
                                         "buried_via", "micro_via"};
    bool understood = true;
    for (; item; item = circg_i_sexpr_next(item)) {
        const int bit = find_word(item, things, COUNT_OF(things));
        if (bit >= 0)
            rule->disallows |= 1U << bit;
        else
            understood = GIVE_UP(work, "'disallow %.80s' is not checked",
                                 circg_i_sexpr_text(work->arena, item));
    }
    return understood;
}

static bool read_constraint(struct rule_reader *work, const struct sexpr *node,
                            struct custom_rule *rule)
{
    static const char *const kinds[] = {"clearance",      "hole_clearance",      "hole_to_hole",
                                        "edge_clearance", "courtyard_clearance", "track_width",
                                        "via_diameter",   "hole_size",           "disallow"};
    const struct sexpr *kind = circg_i_sexpr_child(node, 1);
    rule->constraint = circg_i_sexpr_equals(kind, "hole") ? CIRCG_CONSTRAINT_HOLE_SIZE
                                                          : find_word(kind, kinds, COUNT_OF(kinds));
    if (rule->constraint < 0)
        return GIVE_UP(work, "the constraint '%.80s' is not checked", text_of(work, node, 1));
    /* KiCad tests these without a layer, and so passes over that of the rule. */
    if (rule->constraint == CIRCG_CONSTRAINT_HOLE_TO_HOLE ||
        rule->constraint == CIRCG_CONSTRAINT_EDGE_CLEARANCE ||
        rule->constraint == CIRCG_CONSTRAINT_VIA_DIAMETER ||
        rule->constraint == CIRCG_CONSTRAINT_HOLE_SIZE) {
        rule->sides = CIRCG_ON_BOTH;
        rule->inner = ALL_INNER;
    }
    return rule->constraint == CIRCG_CONSTRAINT_DISALLOW
               ? read_disallowed(work, circg_i_sexpr_next(kind), rule)
               : read_limits(work, circg_i_sexpr_next(kind), rule);
}

static void name_unread(const struct rule_reader *work, const char *name)
{
    const char *path = work->source.name;
    circg_i_warn(
        work->reader->file.ctx,
        "%s:%u: the custom rule \"%.200s\" is not read, since %s; KiCad's DRC can check it", path,
        (unsigned)work->line, name, work->problem);
    circg_i_board_note_unread(
        work->reader->board,
        "the custom rule \"%.200s\" of %s was not read, since %s; KiCad's DRC can check it", name,
        path + circg_i_folder_length(path), work->problem);
}

static circg_status read_rule(struct rule_reader *work, const struct sexpr *node)
{
    struct custom_rule scope = {
        .name = text_of(work, node, 1), .least = NO_LIMIT, .preferred = NO_LIMIT, .most = NO_LIMIT};
    if (!read_scope(work, node, &scope)) {
        name_unread(work, scope.name);
        return CIRCG_OK;
    }
    if (!((scope.sides | scope.inner) & circg_i_board_layers(work->reader->board)))
        return CIRCG_OK;
    SEXPR_EACH (clause, node) {
        if (!circg_i_sexpr_is(clause, "constraint"))
            continue;
        struct custom_rule rule = scope;
        const bool understood = read_constraint(work, clause, &rule);
        if (!understood)
            name_unread(work, scope.name);
        if (understood || rule.disallows)
            TRY(circg_i_board_put_rule(work->reader->file.ctx, work->reader->board, rule));
    }
    return CIRCG_OK;
}

/* The file is a row of lists, with comments. This makes it one list, and keeps its lines. */
static bool wrap_in_list(struct arena *arena, struct source *source)
{
    static const char head[] = "(_ ";
    const size_t size = strlen(head) + source->text_size + 2;
    char *text = ARRAY(arena, char, size + 1);
    if (!text)
        return false;
    snprintf(text, size + 1, "%s%s\n)", head, source->text);
    bool quoted = false;
    for (char *c = text + strlen(head); *c; c++) {
        if (quoted && *c == '\\' && c[1]) {
            c++;
        } else if (*c == '"') {
            quoted = !quoted;
        } else if (!quoted && *c == '#' && (circg_i_is_space(c[-1]) || c[-1] == ')')) {
            memset(c, ' ', strcspn(c, "\r\n"));
        }
    }
    source->bytes = source->text = text;
    source->size = source->text_size = size;
    return true;
}

static circg_status read_rules(struct rule_reader *work, const struct sexpr *root)
{
    circg_context *ctx = work->reader->file.ctx;
    const char *counted = work->source.text;
    uint64_t count = 0;
    work->line = 1;
    SEXPR_EACH (node, root) {
        for (; counted < node->text; counted++)
            work->line += *counted == '\n';
        if (circg_i_sexpr_is(node, "version"))
            continue;
        if (!circg_i_sexpr_is(node, "rule"))
            return circg_i_sexpr_fail(ctx, &work->source, node->text, "expected \"(rule\"");
        circg_status status =
            circg_i_check_board_count(ctx, ++count, "custom rules", MOST_CUSTOM_RULES);
        if (status == CIRCG_OK)
            status = read_rule(work, node);
        TRY(circg_i_locate_limit(ctx, status, work->source.name, work->line));
        TRY(circg_i_kicad_status(&work->reader->file));
    }
    return CIRCG_OK;
}

circg_status circg_i_kicad_read_custom_rules(struct kicad_reader *reader)
{
    circg_context *ctx = reader->file.ctx;
    struct rule_reader work = {.reader = reader, .arena = &reader->file.arena};
    const char *path = circg_i_kicad_companion(reader, ".kicad_dru");
    if (!path)
        return circg_i_kicad_status(&reader->file);
    TRY(circg_i_source_from_file(ctx, work.arena, path, &work.source));
    if (!wrap_in_list(work.arena, &work.source))
        return circg_i_kicad_status(&reader->file);
    struct sexpr *root = NULL;
    TRY(circg_i_sexpr_parse(ctx, work.arena, &work.source, SEXPR_KICAD, &root));
    TRY(read_rules(&work, root));
    return circg_i_arena_take_status(ctx, &reader->board->arena);
}
