#include "constraints/design_rules.h"

#include "core/names.h"

#include <string.h>

/* The nets of a pair differ in a P and an N, or a + and a -, that only digits and _ follow. */
static void find_pairs(struct arena *arena, const circg_circuit *circuit, uint32_t *partners)
{
    struct arena scratch = circg_i_arena_open_on(arena->heap);
    struct names names = {0};
    index_vector nets = {0}; /* For each name. */
    for (uint32_t net = 0; net < circuit->net_count && scratch.failure == CIRCG_OK; net++) {
        const char *name = circuit->net_names[net];
        size_t end = strlen(name);
        while (end > 0 && strchr("0123456789_", name[end - 1]))
            end--;
        char *other =
            end > 0 && strchr("PN+-", name[end - 1]) ? circg_i_copy_string(&scratch, name) : NULL;
        if (!other)
            continue;
        other[end - 1] = "NP-+"[strcspn("PN+-", (char[]){name[end - 1], 0})];
        const uint32_t found = circg_i_names_find(&names, other, strlen(other));
        if (found < nets.count) {
            partners[net] = nets.at[found];
            partners[nets.at[found]] = net;
        } else if (circg_i_names_add(&scratch, &names, name, strlen(name)) == nets.count) {
            PUSH(&scratch, nets, net);
        }
    }
    if (arena->failure == CIRCG_OK)
        arena->failure = scratch.failure;
    circg_i_arena_close(&scratch);
}

void circg_i_open_design_rules(struct arena *arena, const circg_board *board,
                               struct design_rules *rules)
{
    const size_t count = board->custom_rules.count;
    *rules = (struct design_rules){.board = board};
    rules->compiled = ARRAY(arena, struct compiled_rule, count);
    rules->partner_of_net = circg_i_array_of_none(arena, board->circuit->net_count);
    uint32_t *constraints = ARRAY(arena, uint32_t, count);
    if (arena->failure != CIRCG_OK)
        return;
    find_pairs(arena, board->circuit, rules->partner_of_net);
    for (size_t i = 0; i < board->net_classes.count; i++)
        rules->widest_class = circg_i_most(rules->widest_class, board->net_classes.at[i].clearance);
    for (size_t i = 0; i < count; i++) {
        const struct condition *condition = &rules->compiled[i].condition;
        constraints[i] = (uint32_t)board->custom_rules.at[i].constraint;
        circg_i_compile_rule(arena, board, board->custom_rules.at[i].condition,
                             &rules->compiled[i]);
        for (size_t k = 0; k < condition->clauses.count; k++)
            rules->names_courtyards |=
                condition->clauses.at[k].function >= FUNCTION_INTERSECTS_COURTYARD;
    }
    circg_i_fill_buckets(arena, constraints, count, CIRCG_CONSTRAINT_DISALLOW + 1,
                         &rules->by_constraint);
}

struct subject circg_i_plain_subject(enum subject_type type, uint32_t net)
{
    return (struct subject){
        .type = type, .part = CIRCG_NONE, .net = net, .group = CIRCG_NONE, .layers = ALL_LAYERS};
}

struct subject circg_i_part_subject(const circg_board *board, uint32_t part)
{
    return (struct subject){.type = SUBJECT_PART,
                            .part = part,
                            .net = CIRCG_NONE,
                            .group = board->parts[part].group,
                            .layers = CIRCG_ON_FRONT};
}

struct subject circg_i_pad_subject(const circg_board *board, uint32_t part, const struct pad *pad)
{
    return (struct subject){.type = SUBJECT_PAD,
                            .part = part,
                            .net = pad->net,
                            .group = board->parts[part].group,
                            .pad = pad,
                            .layers =
                                pad->hole.point_count > 0 ? ALL_LAYERS : pad->sides | pad->inner};
}

struct subject circg_i_copper_subject(const circg_board *board, uint32_t part,
                                      const struct copper *copper)
{
    static const enum subject_type types[] = {SUBJECT_TRACK, SUBJECT_VIA, SUBJECT_GRAPHIC};
    return (struct subject){.type = copper->form == CIRCG_FORM_TEXT ? SUBJECT_TEXT
                                                                    : types[copper->kind],
                            .part = part,
                            .net = copper->net,
                            .group = part == CIRCG_NONE ? copper->group : board->parts[part].group,
                            .copper = copper,
                            .layers = copper->sides | copper->inner};
}

struct subject circg_i_zone_subject(const circg_board *board, uint32_t part,
                                    const struct zone *zone)
{
    return (struct subject){.type = SUBJECT_ZONE,
                            .part = part,
                            .net = zone->net,
                            .group = part == CIRCG_NONE ? zone->group : board->parts[part].group,
                            .layers = zone->sides | zone->inner};
}

static int64_t class_clearance(const struct design_rules *rules, const struct subject *subject)
{
    if (subject->type == SUBJECT_ANY)
        return rules->widest_class;
    return subject->type == SUBJECT_TEXT
               ? 0
               : circg_i_class_of_net(rules->board, subject->net)->clearance;
}

struct question {
    const struct design_rules *rules;
    circg_constraint constraint;
    const struct subject *one;
    const struct subject *other; /* Or NULL. */
    const struct surroundings *around;
};

/* The gap of the class's differential pairs, if that is less than its clearance; else 0. */
static int64_t narrower_pair_gap(const circg_board *board, uint32_t net)
{
    const struct net_class *sizes = circg_i_class_of_net(board, net);
    return sizes->pair_gap < sizes->clearance ? sizes->pair_gap : 0;
}

static int64_t usual_clearance(const struct question *question)
{
    const struct design_rules *rules = question->rules;
    const struct subject *one = question->one;
    const struct subject *other = question->other ? question->other : one;
    int64_t clearance = circg_i_most(class_clearance(rules, one), class_clearance(rules, other));
    if (question->around && !question->around->parts_pairs && one->net != CIRCG_NONE &&
        other->net != CIRCG_NONE && rules->partner_of_net[one->net] == other->net) {
        const int64_t gap = circg_i_most(narrower_pair_gap(rules->board, one->net),
                                         narrower_pair_gap(rules->board, other->net));
        clearance = gap > 0 ? gap : clearance;
    }
    return circg_i_most(clearance, rules->board->min_clearance);
}

/* What holds where no custom rule does. */
static struct limit usual_limit(const struct question *question)
{
    const circg_board *board = question->rules->board;
    const struct net_class *sizes = circg_i_class_of_net(board, question->one->net);
    struct limit limit = {0, NO_LIMIT, NO_LIMIT, NULL};
    switch (question->constraint) {
    case CIRCG_CONSTRAINT_CLEARANCE:
        limit.least = usual_clearance(question);
        break;
    case CIRCG_CONSTRAINT_HOLE_CLEARANCE:
        limit.least = board->hole_clearance;
        break;
    case CIRCG_CONSTRAINT_HOLE_TO_HOLE:
        limit.least = board->hole_to_hole;
        break;
    case CIRCG_CONSTRAINT_EDGE_CLEARANCE:
        limit.least = board->edge_clearance;
        break;
    case CIRCG_CONSTRAINT_TRACK_WIDTH:
        return (struct limit){board->min_track_width, sizes->track_width, NO_LIMIT, NULL};
    case CIRCG_CONSTRAINT_VIA_DIAMETER:
        return (struct limit){board->min_via_diameter, sizes->via_diameter, NO_LIMIT, NULL};
    case CIRCG_CONSTRAINT_HOLE_SIZE:
        return (struct limit){board->min_drill, sizes->via_drill ? sizes->via_drill : NO_LIMIT,
                              NO_LIMIT, NULL};
    default:
        break;
    }
    return limit;
}

/* The last rule that applies sets each bound. One that only may apply can but raise the least. */
static struct limit limit_on(const struct question *question, layer_set layers)
{
    const struct design_rules *rules = question->rules;
    struct limit limit = usual_limit(question);
    FOR_BUCKET (number, rules->by_constraint, (uint32_t)question->constraint) {
        const struct custom_rule *rule = &rules->board->custom_rules.at[number];
        const layer_set covered = layers & (rule->sides | rule->inner);
        const enum truth truth = !covered
                                     ? NEVER
                                     : circg_i_condition_holds(rules, number, question->one,
                                                               question->other, question->around);
        if (truth == NEVER)
            continue;
        const bool is_ignored = rule->severity == CIRCG_RULE_IGNORE;
        const int64_t least = is_ignored ? 0 : rule->least;
        const bool is_sure = truth == ALWAYS && covered == layers;
        if (least != NO_LIMIT && (is_sure || least > limit.least)) {
            limit.least = least;
            limit.rule = rule;
        }
        if (is_sure && rule->preferred != NO_LIMIT)
            limit.preferred = rule->preferred;
        if (is_sure && rule->most != NO_LIMIT) {
            limit.most = is_ignored ? NO_LIMIT : rule->most;
            limit.rule = rule;
        }
    }
    return limit;
}

/* An override holds only toward copper. */
static int64_t own_clearance(const struct subject *subject, const struct subject *other,
                             bool overriding)
{
    const struct pad *pad = subject ? subject->pad : NULL;
    if (!pad || (overriding && other && other->pad && circg_i_is_bare_and_unplated(other->pad)))
        return 0;
    return ((pad->flags & CIRCG_PAD_OVERRIDES) != 0) == overriding ? pad->clearance : 0;
}

static int64_t widest_own(const struct question *question, bool overriding)
{
    return circg_i_most(own_clearance(question->one, question->other, overriding),
                        own_clearance(question->other, question->one, overriding));
}

static struct limit strictest_limit(const struct question *question, layer_set layers)
{
    if (!question->around || !circg_i_has_custom_rules(question->rules, question->constraint))
        return limit_on(question, layers);
    struct limit strictest = limit_on(question, layers & -layers);
    while ((layers &= layers - 1)) {
        const struct limit limit = limit_on(question, layers & -layers);
        strictest = limit.least > strictest.least ? limit : strictest;
    }
    return strictest;
}

struct limit circg_i_limit(const struct design_rules *rules, circg_constraint constraint,
                           const struct subject *one, const struct subject *other, layer_set layers,
                           const struct surroundings *around)
{
    const circg_board *board = rules->board;
    const struct question question = {rules, constraint, one, other, around};
    const bool of_copper = constraint == CIRCG_CONSTRAINT_CLEARANCE;
    const int64_t override = widest_own(&question, true);
    if (around && override > 0 && (of_copper || constraint == CIRCG_CONSTRAINT_HOLE_CLEARANCE)) {
        const int64_t floor = of_copper ? board->min_clearance : board->hole_clearance;
        return (struct limit){circg_i_most(override, floor), NO_LIMIT, NO_LIMIT, NULL};
    }
    struct limit limit = strictest_limit(&question, layers & circg_i_board_layers(board));
    if (around && of_copper && widest_own(&question, false) > limit.least)
        limit = (struct limit){widest_own(&question, false), NO_LIMIT, NO_LIMIT, NULL};
    return limit;
}

int64_t circg_i_widest_limit(const struct design_rules *rules, circg_constraint constraint,
                             const struct subject *subject)
{
    const struct subject other = circg_i_plain_subject(
        constraint == CIRCG_CONSTRAINT_EDGE_CLEARANCE ? SUBJECT_EDGE : SUBJECT_ANY, CIRCG_NONE);
    return circg_i_limit(rules, constraint, subject, &other, ALL_LAYERS, NULL).least;
}

static circg_disallows kind_of_via(const struct copper *via)
{
    if (via->form == CIRCG_FORM_MICRO_VIA)
        return CIRCG_DISALLOWS_MICRO_VIAS;
    if (via->sides == CIRCG_ON_BOTH)
        return CIRCG_DISALLOWS_THROUGH_VIAS;
    return via->sides ? CIRCG_DISALLOWS_BLIND_VIAS : CIRCG_DISALLOWS_BURIED_VIAS;
}

static circg_disallows kinds_of(const struct subject *subject)
{
    switch (subject->type) {
    case SUBJECT_PART:
        return CIRCG_DISALLOWS_BODIES;
    case SUBJECT_PAD:
        return CIRCG_DISALLOWS_PADS |
               (subject->pad && subject->pad->hole.point_count ? CIRCG_DISALLOWS_HOLES : 0);
    case SUBJECT_TRACK:
        return CIRCG_DISALLOWS_TRACKS;
    case SUBJECT_VIA:
        return CIRCG_DISALLOWS_VIAS | CIRCG_DISALLOWS_HOLES | kind_of_via(subject->copper);
    case SUBJECT_ZONE:
        return CIRCG_DISALLOWS_POURS;
    default:
        return 0;
    }
}

const struct custom_rule *circg_i_disallowing_rule(const struct design_rules *rules,
                                                   const struct subject *subject,
                                                   const struct surroundings *around)
{
    const struct custom_rule *last = NULL;
    FOR_BUCKET (number, rules->by_constraint, CIRCG_CONSTRAINT_DISALLOW) {
        const struct custom_rule *rule = &rules->board->custom_rules.at[number];
        if ((rule->disallows & kinds_of(subject)) &&
            (subject->layers & (rule->sides | rule->inner)) &&
            circg_i_condition_holds(rules, number, subject, NULL, around) != NEVER)
            last = rule;
    }
    return last && last->severity != CIRCG_RULE_IGNORE ? last : NULL;
}

int64_t circg_i_mask_gap(const circg_board *board, int64_t margin, bool other_is_open,
                         int64_t other_margin)
{
    return margin + other_margin + (other_is_open ? board->mask_web : board->mask_to_copper);
}

circg_rule_severity circg_i_severity(const circg_board *board, const struct custom_rule *rule,
                                     circg_checks check)
{
    if (board->ignored_checks & check)
        return CIRCG_RULE_IGNORE;
    if (rule && rule->severity != CIRCG_RULE_AS_BOARD)
        return rule->severity;
    return board->warned_checks & check ? CIRCG_RULE_WARNING : CIRCG_RULE_ERROR;
}
