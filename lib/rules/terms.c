#include "rules/terms.h"

#include "core/number.h"
#include "core/text.h"

#include <string.h>

static const char *const prefixes[FACET_COUNT] = {
    "ref:", "id:", "index:", "sheet:", "group:", "value:", "footprint:", "is:", "net:", "class:"};

bool circg_i_next_term(const char **cursor, enum subject subject, struct term *term)
{
    const char *at = *cursor;
    while (*at == ',' || circg_i_is_space(*at))
        at++;
    *term = (struct term){.text = at, .excludes = *at == '!', .pattern_start = *at == '!'};
    while (*at && *at != ',') {
        bool blank = circg_i_is_space(*at);
        at += *at == '\\' && at[1] ? 2 : 1;
        if (!blank)
            term->length = (size_t)(at - term->text);
    }
    *cursor = at;
    term->facet = subject == SELECTS_NETS ? BY_NET : BY_REFERENCE;
    for (int facet = 0; facet < FACET_COUNT; facet++) {
        size_t length = strlen(prefixes[facet]);
        if (strncmp(term->text + term->pattern_start, prefixes[facet], length) == 0) {
            term->facet = (enum facet)facet;
            term->pattern_start += length;
            break;
        }
    }
    return term->length > 0;
}

/* What is wrong with a term, or NULL. */
static const char *fault_of(const struct term *term, enum subject subject)
{
    const char *pattern = term->text + term->pattern_start;
    size_t length = term->length - term->pattern_start;
    int64_t index = 0;
    if ((term->facet >= BY_NET) != (subject == SELECTS_NETS))
        return subject == SELECTS_NETS ? "selects parts, not nets" : "selects nets, not parts";
    if (term->facet == BY_INDEX && (!circg_i_parse_integer(pattern, length, &index) || index < 0))
        return "needs a whole number, 0 or more";
    if (term->facet == BY_STATE &&
        (length != strlen("outside") || strncmp(pattern, "outside", length) != 0))
        return "is unknown; did you mean 'is:outside'?";
    size_t letters = strspn(pattern, "abcdefghijklmnopqrstuvwxyz");
    if (term->pattern_start == term->excludes && letters > 0 && pattern[letters] == ':')
        return subject == SELECTS_NETS ? "has an unknown prefix; nets have net: and class:"
                                       : "has an unknown prefix; parts have ref:, id:, index:, "
                                         "sheet:, group:, value:, footprint: and is:";
    return NULL;
}

circg_status circg_i_check_selector(circg_context *ctx, const char *selector, enum subject subject)
{
    for (struct term term; circg_i_next_term(&selector, subject, &term);) {
        const char *fault = fault_of(&term, subject);
        if (fault)
            return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "'%.*s' %s", (int)term.length, term.text,
                                fault);
    }
    return CIRCG_OK;
}
