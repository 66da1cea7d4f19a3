/* Which nets a net class's pattern matches. KiCad tries it both as wildcards and as a regular
 * expression, and a bus stands for its members. */
#include "io/kicad/reader.h"

#include "core/number.h"
#include "core/text.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <inttypes.h>
#include <pcre2.h>
#include <stdio.h>

enum { PATTERN_SIZE = 4200, MOST_BUS_MEMBERS = 4096, MOST_MATCH_STEPS = 100000 };

struct matcher {
    struct arena *arena;
    const struct names *nets;
    index_vector *out;
    int64_t members_left;
    bool gave_up;
};

static void *allocate(size_t size, void *arena)
{
    return circg_i_allocate_unset(arena, size, 1);
}

static void deallocate(void *block, void *arena)
{
    circg_i_deallocate(arena, block);
}

/* NULL if it is none. KiCad anchors it by adding characters, so they bind only the first and the
 * last of several alternatives. */
static pcre2_code *compile(const char *pattern, pcre2_general_context *memory)
{
    char anchored[PATTERN_SIZE + 2];
    snprintf(anchored, sizeof anchored, "%s%s%s", *pattern == '^' ? "" : "^", pattern,
             circg_i_ends_with(pattern, "$") ? "" : "$");
    int error = 0;
    PCRE2_SIZE offset = 0;
    pcre2_compile_context *context = pcre2_compile_context_create(memory);
    return context ? pcre2_compile((PCRE2_SPTR)anchored, PCRE2_ZERO_TERMINATED,
                                   PCRE2_UTF | PCRE2_ANCHORED | PCRE2_NEVER_BACKSLASH_C, &error,
                                   &offset, context)
                   : NULL;
}

static void try_every_net(struct matcher *matcher, const char *pattern, struct arena *scratch)
{
    pcre2_general_context *memory = pcre2_general_context_create(allocate, deallocate, scratch);
    const pcre2_code *expression = memory ? compile(pattern, memory) : NULL;
    pcre2_match_context *limits = memory ? pcre2_match_context_create(memory) : NULL;
    pcre2_match_data *found = memory ? pcre2_match_data_create(1, memory) : NULL;
    if (!limits || !found)
        return;
    pcre2_set_match_limit(limits, MOST_MATCH_STEPS);
    const text_vector *names = &matcher->nets->texts;
    for (uint32_t net = 0; net < names->count && !circg_i_arena_canceled(matcher->arena); net++) {
        int result =
            circg_i_wildcards_match(pattern, names->at[net], false) ? 1 : PCRE2_ERROR_NOMATCH;
        if (result < 0 && expression && !matcher->gave_up)
            result = pcre2_match(expression, (PCRE2_SPTR)names->at[net], PCRE2_ZERO_TERMINATED, 0,
                                 0, found, limits);
        if (result >= 0)
            PUSH(matcher->arena, *matcher->out, net);
        matcher->gave_up |= result < PCRE2_ERROR_NOMATCH;
    }
}

static void match_plain(struct matcher *matcher, const char *pattern)
{
    if (strpbrk(pattern, "\\^$.[|()?*+{")) {
        struct arena scratch = circg_i_arena_open_on(matcher->arena->heap);
        try_every_net(matcher, pattern, &scratch);
        if (matcher->arena->failure == CIRCG_OK)
            matcher->arena->failure = scratch.failure;
        circg_i_arena_close(&scratch);
        return;
    }
    const uint32_t net = circg_i_names_find(matcher->nets, pattern, strlen(pattern));
    if (net != CIRCG_NONE)
        PUSH(matcher->arena, *matcher->out, net);
}

static bool read_index(const char **at, const char *then, int64_t *out)
{
    const size_t digits = strspn(*at, "0123456789");
    if (!circg_i_parse_integer(*at, digits, out) || !circg_i_starts_with(*at + digits, then))
        return false;
    *at += digits + strlen(then);
    return true;
}

static bool may_add_member(struct matcher *matcher)
{
    matcher->gave_up |= matcher->members_left-- <= 0;
    return matcher->members_left >= 0 && matcher->arena->failure == CIRCG_OK;
}

/* A vector such as D[0..7] stands for D0 to D7. Anything else stands for itself. */
static void match_vector(struct matcher *matcher, const char *pattern)
{
    const char *bracket = strchr(pattern, '[');
    const char *suffix = bracket ? bracket + 1 : "";
    int64_t ends[2];
    if (!read_index(&suffix, "..", &ends[0]) || !read_index(&suffix, "]", &ends[1]) ||
        suffix[strspn(suffix, "+-PN}")]) {
        match_plain(matcher, pattern);
        return;
    }
    const int64_t first = circg_i_least(ends[0], ends[1]);
    const int64_t last = circg_i_most(ends[0], ends[1]);
    for (int64_t i = 0; i <= last - first && may_add_member(matcher); i++) {
        char member[PATTERN_SIZE];
        snprintf(member, sizeof member, "%.*s%" PRId64 "%s", (int)(bracket - pattern), pattern,
                 first + i, suffix);
        match_plain(matcher, member);
    }
}

/* The brace that opens a group such as USB{DP DM}, and no overbar or subscript; else NULL. */
static const char *brace_of_group(const char *pattern)
{
    for (const char *c = pattern; *c && *c != ' ' && *c != '['; c++)
        if (*c == '{' && (c == pattern || !strchr("~_^$", c[-1])))
            return circg_i_ends_with(c, "}") ? c : NULL;
    return NULL;
}

/* KiCad takes USB{DP DM} for DP and DM, without the group's name. */
static void match_group(struct matcher *matcher, const char *pattern, const char *brace)
{
    const char *end = pattern + strlen(pattern) - 1;
    for (const char *at = brace + 1; at < end && may_add_member(matcher); at++) {
        const size_t length = (size_t)circg_i_least((int64_t)strcspn(at, " ,"), end - at);
        char member[PATTERN_SIZE];
        snprintf(member, sizeof member, "%.*s", (int)length, at);
        if (length > 0)
            match_vector(matcher, member);
        at += length;
    }
}

bool circg_i_kicad_match_nets(struct arena *arena, const struct names *nets, const char *pattern,
                              index_vector *out)
{
    struct matcher matcher = {arena, nets, out, MOST_BUS_MEMBERS, false};
    if (strlen(pattern) >= PATTERN_SIZE)
        return false;
    /* Braces also count repeats in an expression, so a group is tried as it stands too. */
    const char *brace = brace_of_group(pattern);
    if (brace)
        match_group(&matcher, pattern, brace);
    match_vector(&matcher, pattern);
    return !matcher.gave_up;
}
