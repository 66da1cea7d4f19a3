/* Whether the condition of a custom rule holds. As in KiCad, a comparison with a property that the
 * thing lacks is false, whichever its sign. What depends on an unknown place is MAYBE. */
#include "constraints/design_rules.h"
#include "core/text.h"

#include <stdio.h>
#include <string.h>

struct trial {
    const struct design_rules *rules;
    const struct compiled_rule *rule;
    const struct subject *subjects[2]; /* B may be NULL. */
    const struct surroundings *around;
};

struct named_area circg_i_named_area(const circg_board *board, size_t number)
{
    if (number < board->areas.count) {
        const struct area *area = &board->areas.at[number];
        return (struct named_area){area->name, &area->shape, area->sides | area->inner};
    }
    const struct zone *zone = &board->zones.at[number - board->areas.count];
    return (struct named_area){zone->name, &zone->shape, zone->sides | zone->inner};
}

/* By its reference, or by its footprint with the library. */
static bool names_part(const circg_circuit *circuit, const char *pattern, uint32_t part)
{
    return circg_i_wildcards_match(pattern, circuit->references[part], false) ||
           (strchr(pattern, ':') &&
            circg_i_wildcards_match(pattern, circuit->footprints[part], false));
}

static void look_up_names(struct arena *arena, const circg_board *board, const struct clause *call,
                          index_vector *matches)
{
    const char *pattern = call->left.text;
    if (call->function >= FUNCTION_INTERSECTS_COURTYARD) {
        for (uint32_t part = 0; part < board->circuit->element_count; part++)
            if (names_part(board->circuit, pattern, part))
                PUSH(arena, *matches, part);
    } else if (call->function >= FUNCTION_INTERSECTS_AREA) {
        for (uint32_t i = 0; i < circg_i_named_area_count(board); i++)
            if (circg_i_wildcards_match(pattern, circg_i_named_area(board, i).name, false))
                PUSH(arena, *matches, i);
    }
}

void circg_i_compile_rule(struct arena *arena, const circg_board *board, const char *condition,
                          struct compiled_rule *out)
{
    circg_i_parse_condition(arena, condition, &out->condition);
    const size_t count = out->condition.clauses.count;
    out->matches = ARRAY(arena, index_vector, count);
    out->layers = ARRAY(arena, layer_set, count);
    for (size_t i = 0; i < count && arena->failure == CIRCG_OK; i++) {
        const struct clause *clause = &out->condition.clauses.at[i];
        if (clause->kind == CLAUSE_CALL)
            look_up_names(arena, board, clause, &out->matches[i]);
        if (clause->kind == CLAUSE_CALL && clause->function == FUNCTION_EXISTS_ON_LAYER)
            out->layers[i] = circg_i_layers_named(board, clause->left.text);
        else if (clause->left.property == PROPERTY_LAYER && clause->right.text)
            out->layers[i] = circg_i_layers_named(board, clause->right.text);
    }
}

static enum truth truth_of(bool holds)
{
    return holds ? ALWAYS : NEVER;
}

static bool has_net(const struct subject *subject)
{
    return subject->type != SUBJECT_PART && subject->type != SUBJECT_TEXT;
}

static bool names_class(const char *name, const char *pattern, bool is_literal)
{
    return is_literal ? strcmp(name, pattern) == 0 : circg_i_wildcards_match(pattern, name, true);
}

/* The name of a net's class may list several. */
static bool is_in_class(const struct net_class *net_class, const char *pattern, bool is_literal)
{
    for (const char *rest = strchr(net_class->name, ',') ? net_class->name : ""; *rest;
         rest += *rest == ',') {
        char name[256];
        const size_t length = strcspn(rest, ",");
        snprintf(name, sizeof name, "%.*s", (int)length, rest);
        if (names_class(name, pattern, is_literal))
            return true;
        rest += length;
    }
    return names_class(net_class->name, pattern, is_literal) ||
           (net_class->inherits && names_class("Default", pattern, is_literal));
}

static bool is_just_in_class(const struct net_class *net_class, const char *name)
{
    const size_t length = strlen(net_class->name);
    return strncmp(name, net_class->name, length) == 0 &&
           strcmp(name + length, net_class->inherits ? ",Default" : "") == 0;
}

static const char *pad_type_of(const struct pad *pad)
{
    if (pad && (pad->flags & CIRCG_PAD_UNPLATED))
        return "NPTH, mechanical";
    if (pad && (pad->flags & CIRCG_PAD_CONTACT))
        return "Edge connector";
    const bool is_drilled = pad && (pad->hole.point_count > 0 || pad->inner);
    return is_drilled ? "Through-hole" : "SMD";
}

static const char *via_type_of(const struct copper *via)
{
    if (via->form == CIRCG_FORM_MICRO_VIA)
        return "Micro";
    return via->sides == CIRCG_ON_BOTH ? "Through" : via->sides ? "Blind" : "Buried";
}

/* NULL if the subject lacks the property. What is in a part has the part's too. */
static const char *text_of(const circg_board *board, const struct subject *subject,
                           enum property property)
{
    static const char *const types[] = {"",        "Footprint", "Pad",  "Track",  "Via",
                                        "Graphic", "Text",      "Zone", "Graphic"};
    const circg_circuit *circuit = board->circuit;
    const bool is_part = subject->type == SUBJECT_PART;
    const bool has_part = subject->part != CIRCG_NONE;
    switch (property) {
    case PROPERTY_NET_CLASS:
        return has_net(subject) ? circg_i_class_of_net(board, subject->net)->name : NULL;
    case PROPERTY_NET:
    case PROPERTY_NET_NAME:
        return !has_net(subject)            ? NULL
               : subject->net == CIRCG_NONE ? ""
                                            : circuit->net_names[subject->net];
    case PROPERTY_TYPE:
        return types[subject->type];
    case PROPERTY_PAD_TYPE:
        return subject->type == SUBJECT_PAD ? pad_type_of(subject->pad) : NULL;
    case PROPERTY_PAD_NUMBER:
        return subject->pad ? subject->pad->name : NULL;
    case PROPERTY_VIA_TYPE:
        return subject->type == SUBJECT_VIA ? via_type_of(subject->copper) : NULL;
    case PROPERTY_REFERENCE:
        return has_part ? circuit->references[subject->part] : NULL;
    case PROPERTY_VALUE:
        return has_part ? circuit->values[subject->part] : NULL;
    case PROPERTY_LIBRARY_LINK:
        return has_part ? circuit->footprints[subject->part] : NULL;
    case PROPERTY_PARENT:
        return is_part || !has_part ? "" : circuit->references[subject->part];
    case PROPERTY_PARENT_REFERENCE:
        return is_part || !has_part ? NULL : circuit->references[subject->part];
    default:
        return NULL;
    }
}

/* The one layer that KiCad files the subject under. */
static layer_set main_layer(const struct subject *subject)
{
    if (subject->type == SUBJECT_EDGE)
        return 0;
    if (subject->type == SUBJECT_PART || (subject->pad && subject->pad->hole.point_count > 0))
        return 1U << subject->side;
    return subject->layers & -subject->layers;
}

static enum truth compare_layers(const struct trial *trial, uint32_t number)
{
    const struct clause *clause = &trial->rule->condition.clauses.at[number];
    const struct subject *left = trial->subjects[clause->left.of];
    const struct subject *right = trial->subjects[clause->right.of];
    if (left->type == SUBJECT_VIA || (!clause->right.text && right->type == SUBJECT_VIA))
        return NEVER;
    bool same;
    if (left->type == SUBJECT_EDGE && clause->right.text)
        same = circg_i_wildcards_match(clause->right.text, "Edge.Cuts", false);
    else if (!trial->around && (!clause->right.text || trial->rule->layers[number]))
        return MAYBE;
    else
        same = main_layer(left) &
               (clause->right.text ? trial->rule->layers[number] : main_layer(right));
    return truth_of(same == (clause->comparison == IS_EQUAL));
}

static int64_t width_of(const struct subject *subject)
{
    return subject->type == SUBJECT_TRACK ? 2 * subject->copper->shape.radius : NO_LIMIT;
}

static bool compare_widths(const struct trial *trial, const struct clause *clause)
{
    const bool is_constant = clause->right.property == PROPERTY_NUMBER;
    const int64_t left = width_of(trial->subjects[clause->left.of]);
    const int64_t right =
        is_constant ? clause->right.number : width_of(trial->subjects[clause->right.of]);
    const bool outcomes[] = {left == right, left != right, left <= right, left >= right,
                             left<right, left> right};
    return left != NO_LIMIT && (is_constant || right != NO_LIMIT) && outcomes[clause->comparison];
}

static enum truth compare(const struct trial *trial, uint32_t number)
{
    const circg_board *board = trial->rules->board;
    const struct clause *clause = &trial->rule->condition.clauses.at[number];
    const enum property property = clause->left.property;
    const bool has_constant = clause->right.property <= PROPERTY_NUMBER;
    const struct subject *left = trial->subjects[clause->left.of];
    const struct subject *right = has_constant ? left : trial->subjects[clause->right.of];
    if (!left || !right)
        return NEVER;
    /* Without a place, a subject stands for all that the other clauses cannot tell from it. */
    if (left->type == SUBJECT_ANY || right->type == SUBJECT_ANY ||
        (!trial->around && !has_constant && property != PROPERTY_NET_CLASS))
        return MAYBE;
    if (property == PROPERTY_LAYER)
        return compare_layers(trial, number);
    if (property == PROPERTY_WIDTH)
        return truth_of(compare_widths(trial, clause));
    const char *text = text_of(board, left, property);
    const char *wanted = has_constant ? clause->right.text : text_of(board, right, property);
    if (!text || !wanted)
        return NEVER;
    bool same = strcmp(text, wanted) == 0;
    if (has_constant && property == PROPERTY_NET_CLASS)
        same = is_in_class(circg_i_class_of_net(board, left->net), wanted, false);
    else if (has_constant)
        same = circg_i_wildcards_match(wanted, text, true) ||
               (property == PROPERTY_VIA_TYPE && *text == 'B' &&
                circg_i_same_word(wanted, "Blind/buried"));
    return truth_of(same == (clause->comparison == IS_EQUAL));
}

static enum truth is_in_area(const struct trial *trial, uint32_t number,
                             const struct subject *subject)
{
    const bool wholly =
        trial->rule->condition.clauses.at[number].function == FUNCTION_ENCLOSED_BY_AREA;
    const index_vector *areas = &trial->rule->matches[number];
    if (!trial->around)
        return areas->count > 0 ? MAYBE : NEVER;
    for (size_t i = 0; i < areas->count; i++) {
        const struct named_area area = circg_i_named_area(trial->rules->board, areas->at[i]);
        if (!(area.layers & subject->layers))
            continue;
        if (!trial->around->body_of ? areas->at[i] == trial->around->area
            : !subject->shape || subject->shape->point_count == 0 ? false
            : wholly ? circg_i_shape_inside(subject->shape, area.shape, 0)
                     : circg_i_shapes_overlap(subject->shape, area.shape))
            return ALWAYS;
    }
    return NEVER;
}

static enum truth is_in_courtyard(const struct trial *trial, uint32_t number,
                                  const struct subject *subject)
{
    const enum function function = trial->rule->condition.clauses.at[number].function;
    const index_vector *parts = &trial->rule->matches[number];
    const struct surroundings *around = trial->around;
    if (!around)
        return parts->count > 0 ? MAYBE : NEVER;
    for (size_t i = 0; around->body_of && subject->shape && i < parts->count; i++)
        for (circg_side side = CIRCG_FRONT; side <= CIRCG_BACK; side++) {
            const circg_shape *body = around->body_of(around->owner, parts->at[i], side);
            const bool is_asked = function == FUNCTION_INTERSECTS_COURTYARD ||
                                  (function == FUNCTION_INTERSECTS_BACK_COURTYARD) == side;
            if (body && is_asked && (subject->layers & (1U << side)) &&
                circg_i_shapes_overlap(subject->shape, body))
                return ALWAYS;
        }
    return NEVER;
}

static enum truth exists_on_layer(const struct trial *trial, uint32_t number,
                                  const struct subject *subject)
{
    const char *pattern = trial->rule->condition.clauses.at[number].left.text;
    if (subject->type == SUBJECT_EDGE)
        return truth_of(circg_i_wildcards_match(pattern, "Edge.Cuts", false));
    if (!trial->around)
        return MAYBE;
    const circg_sides own = subject->pad      ? subject->pad->mask_sides
                            : subject->copper ? subject->copper->mask_sides
                                              : 0;
    const circg_sides open = circg_i_sides_on_board(own, subject->side);
    return truth_of(
        (subject->layers & trial->rule->layers[number]) ||
        ((open & CIRCG_ON_FRONT) && circg_i_wildcards_match(pattern, "F.Mask", false)) ||
        ((open & CIRCG_ON_BACK) && circg_i_wildcards_match(pattern, "B.Mask", false)));
}

/* A pair is named by what its nets' names start with, with or without a last _. */
static bool is_in_pair(const struct design_rules *rules, uint32_t net, const char *pattern)
{
    if (net == CIRCG_NONE || rules->partner_of_net[net] == CIRCG_NONE)
        return false;
    const char *name = rules->board->circuit->net_names[net];
    const char *partner = rules->board->circuit->net_names[rules->partner_of_net[net]];
    char stem[256];
    size_t length = 0;
    for (; name[length] == partner[length] && length + 1 < sizeof stem; length++)
        stem[length] = name[length];
    stem[length] = '\0';
    if (circg_i_wildcards_match(pattern, stem, false))
        return true;
    if (length > 0 && stem[length - 1] == '_')
        stem[length - 1] = '\0';
    return circg_i_wildcards_match(pattern, stem, false);
}

static enum truth are_coupled(const struct trial *trial)
{
    const struct subject *one = trial->subjects[0];
    const struct subject *other = trial->subjects[1];
    if (!trial->around)
        return MAYBE;
    const uint32_t partner =
        one->net == CIRCG_NONE ? CIRCG_NONE : trial->rules->partner_of_net[one->net];
    return truth_of(partner != CIRCG_NONE && (!other || other->net == partner));
}

static enum truth call(const struct trial *trial, uint32_t number)
{
    const circg_board *board = trial->rules->board;
    const struct clause *clause = &trial->rule->condition.clauses.at[number];
    const struct subject *subject = trial->subjects[clause->left.of];
    const char *text = clause->left.text;
    if (!subject || subject->type == SUBJECT_ANY)
        return subject ? MAYBE : NEVER;
    const bool is_via = subject->type == SUBJECT_VIA;
    switch (clause->function) {
    case FUNCTION_HAS_NET_CLASS:
        return truth_of(has_net(subject) &&
                        is_in_class(circg_i_class_of_net(board, subject->net), text, true));
    case FUNCTION_HAS_EXACT_NET_CLASS:
        return truth_of(has_net(subject) &&
                        is_just_in_class(circg_i_class_of_net(board, subject->net), text));
    case FUNCTION_IS_PLATED:
        return truth_of(is_via || (subject->pad && *pad_type_of(subject->pad) == 'T'));
    case FUNCTION_IS_MICRO_VIA:
        return truth_of(is_via && *via_type_of(subject->copper) == 'M');
    case FUNCTION_IS_BLIND_OR_BURIED_VIA:
        return truth_of(is_via && *via_type_of(subject->copper) == 'B');
    case FUNCTION_EXISTS_ON_LAYER:
        return exists_on_layer(trial, number, subject);
    case FUNCTION_MEMBER_OF_FOOTPRINT:
        return truth_of(subject->type != SUBJECT_PART && subject->part != CIRCG_NONE &&
                        names_part(board->circuit, text, subject->part));
    case FUNCTION_MEMBER_OF_GROUP:
        return truth_of(
            subject->group != CIRCG_NONE &&
            circg_i_wildcards_match(text, board->groups.at[subject->group].name, false));
    case FUNCTION_IN_PAIR:
        return truth_of(is_in_pair(trial->rules, subject->net, text));
    case FUNCTION_IS_COUPLED_PAIR:
        return are_coupled(trial);
    case FUNCTION_INTERSECTS_AREA:
    case FUNCTION_ENCLOSED_BY_AREA:
        return is_in_area(trial, number, subject);
    default:
        return is_in_courtyard(trial, number, subject);
    }
}

static enum truth evaluate(const struct trial *trial, uint32_t number)
{
    const struct clause *clauses = trial->rule->condition.clauses.at;
    const struct clause *clause = &clauses[number];
    if (clause->kind == CLAUSE_COMPARISON)
        return compare(trial, number);
    if (clause->kind == CLAUSE_CALL)
        return call(trial, number);
    if (clause->kind == CLAUSE_NOT)
        return ALWAYS - evaluate(trial, clause->first);
    const enum truth decisive = clause->kind == CLAUSE_ALL ? NEVER : ALWAYS;
    enum truth truth = ALWAYS - decisive;
    for (uint32_t inner = clause->first; inner != CIRCG_NONE && truth != decisive;
         inner = clauses[inner].next) {
        const enum truth next = evaluate(trial, inner);
        truth = next == decisive || next == MAYBE ? next : truth;
    }
    return truth;
}

enum truth circg_i_condition_holds(const struct design_rules *rules, uint32_t rule,
                                   const struct subject *one, const struct subject *other,
                                   const struct surroundings *around)
{
    const struct compiled_rule *compiled = &rules->compiled[rule];
    const uint32_t root = compiled->condition.root;
    if (root == CIRCG_NONE)
        return ALWAYS;
    const enum truth truth = evaluate(&(struct trial){rules, compiled, {one, other}, around}, root);
    if (truth == ALWAYS || !other)
        return truth;
    const enum truth swapped =
        evaluate(&(struct trial){rules, compiled, {other, one}, around}, root);
    return swapped > truth ? swapped : truth;
}

uint64_t circg_i_signature(const struct design_rules *rules, circg_constraint constraint,
                           const struct subject *subject)
{
    uint64_t signature = 0;
    FOR_BUCKET (rule, rules->by_constraint, (uint32_t)constraint) {
        const struct trial trial = {rules, &rules->compiled[rule], {subject, subject}, NULL};
        for (uint32_t i = 0; i < trial.rule->condition.clauses.count; i++)
            if (trial.rule->condition.clauses.at[i].kind >= CLAUSE_COMPARISON)
                signature = (signature ^ signature >> 29) * UINT64_C(0x9E3779B97F4A7C15) + 1 +
                            evaluate(&trial, i);
    }
    return signature;
}
