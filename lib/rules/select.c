/* Matching selectors against a circuit. */
#include "rules/select.h"

#include "core/names.h"
#include "core/number.h"
#include "core/sort.h"
#include "core/text.h"
#include "rules/terms.h"

#include <stdio.h>
#include <string.h>

/* Which elements have a given text. With it, a host can name each of many parts at little cost. */
struct lookup {
    struct names texts;
    struct buckets elements;
};

enum mark { UNSEEN, CHOSEN, EXCLUDED };

struct selector_index {
    struct lookup lookups[BY_ID + 1];
    uint8_t *marks; /* For each element or net; all UNSEEN between calls. */
    VECTOR(char) pattern;
    VECTOR(char) path;
    index_vector partners;
};

/* One term at work. */
struct sieve {
    struct rule_scope *scope;
    struct term term;
    index_vector *seen;
    size_t match_count;
};

/* Names such as D[0] look like patterns, so the very text matches too. */
static bool matches(const char *pattern, const char *text)
{
    return strcmp(pattern, text) == 0 || circg_i_glob_matches(pattern, text);
}

/* What is in no group or class has NULL or "", which not even `*` matches. */
static bool matches_label(const char *pattern, const char *label)
{
    return label && *label && matches(pattern, label);
}

/* Also by what follows the last `separator`: a net without its sheet, a footprint without its
 * library. */
static bool matches_tail(const char *pattern, const char *text, char separator)
{
    const char *last = strrchr(text, separator);
    return matches(pattern, text) || (last && matches(pattern, last + 1));
}

/* It lasts until the next call. NULL if the arena failed. */
static char *copy_to_cut(struct rule_scope *scope, const char *text)
{
    size_t size = strlen(text) + 1;
    if (!RESERVE(scope->arena, scope->index->path, size))
        return NULL;
    return memcpy(scope->index->path.at, text, size);
}

/* Whether the sheet at `path` is, or lies below, one that matches. `pattern` ends in no slash. */
static bool on_sheet(struct rule_scope *scope, const char *pattern, const char *path)
{
    size_t length = strlen(path);
    if (!*pattern)
        return length == 0 || strcmp(path, "/") == 0;
    char *copy = copy_to_cut(scope, path);
    if (!copy)
        return false;
    for (char *end = copy + length; end; end = strrchr(copy, '/')) {
        *end = '\0';
        if (matches_tail(pattern, copy, '/') || (*copy == '/' && matches(pattern, copy + 1)))
            return true;
    }
    return false;
}

/* A net of several classes has them as one name, such as "Fine,HV". */
static bool in_class(struct rule_scope *scope, const char *pattern, const char *classes)
{
    if (matches_label(pattern, classes))
        return true;
    char *copy = copy_to_cut(scope, classes);
    for (char *comma = copy ? strrchr(copy, ',') : NULL; comma; comma = strrchr(copy, ',')) {
        if (matches_label(pattern, comma + 1))
            return true;
        *comma = '\0';
    }
    return matches_label(pattern, copy);
}

static bool item_matches(struct rule_scope *scope, enum facet facet, const char *pattern,
                         uint32_t item)
{
    const circg_circuit *circuit = scope->circuit;
    switch (facet) {
    case BY_REFERENCE:
        return matches(pattern, circuit->references[item]);
    case BY_ID:
        return matches(pattern, circuit->ids[item]);
    case BY_SHEET:
        return on_sheet(scope, pattern, circuit->sheet_names[item]) ||
               (*pattern && on_sheet(scope, pattern, circuit->sheets[item]));
    case BY_GROUP:
        return matches_label(pattern, scope->group_of_element ? scope->group_of_element[item]
                                                              : circuit->groups[item]);
    case BY_VALUE:
        return matches(pattern, circuit->values[item]);
    case BY_FOOTPRINT:
        return matches_tail(pattern, circuit->footprints[item], ':');
    case BY_STATE:
        return scope->outside && scope->outside[item];
    case BY_NET:
        return matches_tail(pattern, circuit->net_names[item], '/');
    case BY_CLASS:
        return in_class(scope, pattern,
                        scope->class_of_net ? scope->class_of_net[item]
                                            : circuit->net_classes[item]);
    default:
        return false;
    }
}

static void mark(struct sieve *sieve, uint32_t item)
{
    uint8_t *marks = sieve->scope->index->marks;
    if (marks[item] != UNSEEN || PUSH(sieve->scope->arena, *sieve->seen, item))
        marks[item] = sieve->term.excludes ? EXCLUDED : CHOSEN;
    sieve->match_count++;
}

static bool fill_lookup(struct arena *arena, const char **texts, size_t count,
                        struct lookup *lookup)
{
    uint32_t *numbers = ARRAY(arena, uint32_t, count);
    for (size_t i = 0; numbers && i < count; i++)
        numbers[i] = circg_i_names_add(arena, &lookup->texts, texts[i], strlen(texts[i]));
    return arena->failure == CIRCG_OK &&
           circg_i_fill_buckets(arena, numbers, count, lookup->texts.texts.count,
                                &lookup->elements);
}

static void mark_named(struct sieve *sieve, const char *name)
{
    const circg_circuit *circuit = sieve->scope->circuit;
    struct lookup *lookup = &sieve->scope->index->lookups[sieve->term.facet];
    const char **texts = sieve->term.facet == BY_ID ? circuit->ids : circuit->references;
    if (!lookup->elements.items &&
        !fill_lookup(sieve->scope->arena, texts, circuit->element_count, lookup))
        return;
    uint32_t number = circg_i_names_find(&lookup->texts, name, strlen(name));
    if (number == CIRCG_NONE)
        return;
    FOR_BUCKET (element, lookup->elements, number)
        mark(sieve, element);
}

static void mark_matches(struct sieve *sieve)
{
    struct rule_scope *scope = sieve->scope;
    enum facet facet = sieve->term.facet;
    size_t length = sieve->term.length - sieve->term.pattern_start;
    if (!RESERVE(scope->arena, scope->index->pattern, length + 1))
        return;
    char *pattern =
        memcpy(scope->index->pattern.at, sieve->term.text + sieve->term.pattern_start, length);
    length -= facet == BY_SHEET && length > 0 && pattern[length - 1] == '/';
    pattern[length] = '\0';

    uint32_t count = facet >= BY_NET ? scope->circuit->net_count : scope->circuit->element_count;
    int64_t index = 0;
    if (facet == BY_INDEX) {
        if (circg_i_parse_integer(pattern, length, &index) && index >= 0 && index < count)
            mark(sieve, (uint32_t)index);
    } else if (facet <= BY_ID && !strpbrk(pattern, "*?[\\")) {
        mark_named(sieve, pattern);
    } else {
        for (uint32_t item = 0; item < count; item++)
            if (item_matches(scope, facet, pattern, item))
                mark(sieve, item);
    }
}

static bool precedes_by_reference(const void *data, uint32_t one, uint32_t other)
{
    const circg_circuit *circuit = data;
    int order = circg_i_compare_naturally(circuit->references[one], circuit->references[other]);
    return (order ? order : strcmp(circuit->ids[one], circuit->ids[other])) < 0;
}

static bool precedes_by_net_name(const void *data, uint32_t one, uint32_t other)
{
    const circg_circuit *circuit = data;
    return circg_i_compare_naturally(circuit->net_names[one], circuit->net_names[other]) < 0;
}

static void mark_in_order(struct sieve *sieve)
{
    size_t start = sieve->seen->count;
    sieve->match_count = 0;
    mark_matches(sieve);
    if (sieve->seen->count > start + 1)
        circg_i_sort(sieve->scope->arena, sieve->seen->at + start, sieve->seen->count - start,
                     sieve->term.facet >= BY_NET ? precedes_by_net_name : precedes_by_reference,
                     sieve->scope->circuit);
}

/* A board may well have no new parts, or none at all: these two terms name nothing. */
static bool names_something(const struct term *term)
{
    return term->facet != BY_STATE && !(term->length == 1 && *term->text == '*');
}

static circg_status report_no_match(circg_context *ctx, const struct rule_scope *scope,
                                    const struct rule *rule, const struct term *term)
{
    const struct rule_form *form = circg_i_rule_form(rule->kind);
    bool lacks_board = term->facet == BY_STATE && !scope->outside;
    if (scope->forgives || (lacks_board && form->needs_board))
        return CIRCG_OK;
    const char *cause = term->facet >= BY_NET ? "matches no net" : "matches no part";
    if (lacks_board)
        cause = "has a meaning only where parts are placed or checked";
    bool has_space = memchr(term->text, ' ', term->length);
    char message[MESSAGE_SIZE];
    snprintf(message, sizeof message, "%srule '%s': '%.*s' %s%s", rule->origin, form->name,
             (int)term->length, term->text, cause,
             has_space ? "; put commas between several names" : "");
    if ((form->traits & PROTECTS) && (lacks_board || names_something(term)))
        return circg_i_fail(ctx, CIRCG_ERR_INPUT, "%s", message);
    circg_i_warn_once(ctx, "%s", message);
    return CIRCG_OK;
}

static bool open_index(struct rule_scope *scope)
{
    const circg_circuit *circuit = scope->circuit;
    if (!scope->index)
        scope->index = ARRAY(scope->arena, struct selector_index, 1);
    if (scope->index && !scope->index->marks)
        scope->index->marks =
            ARRAY(scope->arena, uint8_t, (size_t)circuit->element_count + circuit->net_count);
    return scope->index && scope->index->marks;
}

static void keep_chosen(struct rule_scope *scope, index_vector *seen)
{
    size_t kept = 0;
    for (size_t i = 0; i < seen->count; i++) {
        uint32_t item = seen->at[i];
        if (scope->index->marks[item] == CHOSEN)
            seen->at[kept++] = item;
        scope->index->marks[item] = UNSEEN;
    }
    seen->count = kept;
}

static circg_status select_by(circg_context *ctx, struct rule_scope *scope, const struct rule *rule,
                              const char *selector, index_vector *out)
{
    enum subject subject = circg_i_rule_form(rule->kind)->subject;
    out->count = 0;
    if (!open_index(scope))
        return circg_i_arena_status(ctx, scope->arena);
    struct sieve sieve = {.scope = scope, .seen = out};
    struct term first;
    const char *cursor = selector;
    if (circg_i_next_term(&cursor, subject, &first) && first.excludes) {
        cursor = "*";
        circg_i_next_term(&cursor, subject, &sieve.term);
        mark_in_order(&sieve);
    }
    circg_status status = CIRCG_OK;
    while (status == CIRCG_OK && circg_i_next_term(&selector, subject, &sieve.term) &&
           !circg_i_canceled(ctx)) {
        mark_in_order(&sieve);
        if (sieve.match_count == 0 && scope->arena->failure == CIRCG_OK)
            status = report_no_match(ctx, scope, rule, &sieve.term);
    }
    keep_chosen(scope, out);
    TRY(status);
    TRY(circg_i_cancel_status(ctx));
    return circg_i_arena_status(ctx, scope->arena);
}

circg_status circg_i_select(circg_context *ctx, struct rule_scope *scope, const struct rule *rule,
                            index_vector *out)
{
    return select_by(ctx, scope, rule, rule->selector, out);
}

circg_status circg_i_select_to(circg_context *ctx, struct rule_scope *scope,
                               const struct rule *rule, index_vector *out)
{
    return select_by(ctx, scope, rule, rule->to ? rule->to : "", out);
}

circg_status circg_i_select_by_text(circg_context *ctx, struct rule_scope *scope, bool of_nets,
                                    const char *selector, index_vector *out)
{
    const struct rule rule = {.kind = of_nets ? RULE_WEIGHT : RULE_FIX, .origin = ""};
    TRY(circg_i_check_selector(ctx, selector, circg_i_rule_form(rule.kind)->subject));
    return select_by(ctx, scope, &rule, selector, out);
}

circg_status circg_i_select_partner(circg_context *ctx, struct rule_scope *scope,
                                    const struct rule *rule, uint32_t element, uint32_t *partner)
{
    const circg_circuit *circuit = scope->circuit;
    if (!open_index(scope))
        return circg_i_arena_status(ctx, scope->arena);
    index_vector *found = &scope->index->partners;
    TRY(circg_i_select_to(ctx, scope, rule, found));
    *partner = found->count > 0 ? found->at[0] : CIRCG_NONE;
    size_t on_same_sheet = 0;
    for (size_t i = 0; i < found->count; i++) {
        uint32_t other = found->at[i];
        if (other != element && strcmp(circuit->sheets[other], circuit->sheets[element]) == 0 &&
            strcmp(circuit->sheet_names[other], circuit->sheet_names[element]) == 0) {
            *partner = other;
            on_same_sheet++;
        }
    }
    if (found->count <= 1 || on_same_sheet == 1)
        return CIRCG_OK;
    return circg_i_fail(ctx, CIRCG_ERR_INPUT,
                        "%srule '%s': '%s' matches %zu parts, %zu of them on the sheet of %s, but "
                        "must name one",
                        rule->origin, circg_i_rule_name(rule), rule->to, found->count,
                        on_same_sheet, circuit->references[element]);
}

circg_status circg_i_select_pin(circg_context *ctx, const struct rule_scope *scope,
                                const struct rule *rule, uint32_t element, const char *name,
                                uint32_t *pin)
{
    const circg_circuit *circuit = scope->circuit;
    const char **namings[] = {circuit->pin_names, circuit->pin_functions};
    for (size_t naming = 0; naming < COUNT_OF(namings); naming++) {
        FOR_BUCKET (own, circuit->element_pins, element) {
            *pin = own;
            if (strcmp(namings[naming][own], name) == 0)
                return CIRCG_OK;
        }
    }
    *pin = CIRCG_NONE;
    if (scope->forgives)
        return CIRCG_OK;
    return circg_i_fail(ctx, CIRCG_ERR_INPUT, "%srule '%s': %s has no connected pin '%s'",
                        rule->origin, circg_i_rule_name(rule), circuit->references[element], name);
}
