/* The needs that a placement misses: how bad each is, and what would mend it. */
#include "board/placement.h"
#include "core/format.h"
#include "core/sort.h"

#include <stdio.h>
#include <string.h>

enum { MOST_NAMED_BLOCKERS = 5 };

/* How a miss of each kind is graded, unless its finder knows better. */
static const struct {
    const char *kind;
    circg_severity severity;
    const char *remedy;
} grades[] = {
    {"left_over", CIRCG_SEVERITY_BLOCKER, "make the board larger, or allow both sides"},
    {"antenna", CIRCG_SEVERITY_BLOCKER, "make room at an edge, or name one in a connector rule"},
    {"test_point", CIRCG_SEVERITY_WARNING, "part them with an away rule"},
    {"side", CIRCG_SEVERITY_WARNING, "keep it on the front with a sides rule"},
    {"connector", CIRCG_SEVERITY_BLOCKER, "make room at an edge, or name one in a connector rule"},
    {"decoupling", CIRCG_SEVERITY_WARNING, "free the parts around that pin, or add a near rule"},
    {"switching_loop", CIRCG_SEVERITY_WARNING,
     "lay the stage out by hand and lock it, or raise weight.loops"},
    {"crystal", CIRCG_SEVERITY_WARNING, "add a near or an away rule for it"},
    {"protection", CIRCG_SEVERITY_WARNING, "make room at that pin, or add a near rule"},
    {"shunt", CIRCG_SEVERITY_WARNING, "make room at that pin, or add a near rule"},
    {"pair", CIRCG_SEVERITY_WARNING, "add a row rule for the two"},
    {"isolation", CIRCG_SEVERITY_WARNING, "enforce a distance with an isolate rule"},
    {"pour", CIRCG_SEVERITY_WARNING,
     "enlarge that zone, or bind the part to it with a region rule"},
    {"unreachable", CIRCG_SEVERITY_BLOCKER, "let that area forbid pads too, or shrink it"},
    {"hot", CIRCG_SEVERITY_WARNING, "add an away rule, or lower hot_distance"},
    {"noisy", CIRCG_SEVERITY_WARNING, "add an away rule, or lower noisy_distance"},
    {"template", CIRCG_SEVERITY_WARNING,
     "make the copies equal and give them room, or select other parts"},
    {"height", CIRCG_SEVERITY_WARNING, "give its height in a height rule"},
    {"stranded", CIRCG_SEVERITY_WARNING, "route it again, or let --unroute remove it"},
    {"moved", CIRCG_SEVERITY_WARNING, "mend its place by hand, or fix it there"},
    {"alike", CIRCG_SEVERITY_NOTE, "give the copies more room, or raise weight.alike"},
    {"alignment", CIRCG_SEVERITY_NOTE, "add a row rule, or raise weight.alignment"},
    {"silkscreen", CIRCG_SEVERITY_NOTE, "make those texts smaller, or hide them"},
};

const char *circg_severity_name(circg_severity severity)
{
    static const char *const names[] = {[CIRCG_SEVERITY_NOTE] = "note",
                                        [CIRCG_SEVERITY_WARNING] = "warning",
                                        [CIRCG_SEVERITY_BLOCKER] = "blocker"};
    return severity >= 0 && (size_t)severity < COUNT_OF(names) ? names[severity] : "unknown";
}

void circg_i_grade_last_miss(circg_placement *placement, circg_severity severity,
                             const char *remedy)
{
    placement->severities.at[placement->misses.count - 1] = severity;
    if (remedy)
        placement->remedies.at[placement->misses.count - 1] = remedy;
}

circg_status circg_i_placement_add_miss(circg_context *ctx, circg_placement *placement,
                                        const char *need, const uint32_t *parts, size_t part_count,
                                        const char *format, ...)
{
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    circg_finding miss = {need, message, parts, part_count, {0, 0}};
    if (part_count > 0)
        miss.at = placement->poses[parts[0]].at;
    struct arena *arena = &placement->arena;
    size_t count = placement->misses.count + 1;
    if (!RESERVE(arena, placement->severities, count) ||
        !RESERVE(arena, placement->remedies, count) ||
        !circg_i_add_finding(arena, &placement->misses, &miss))
        return circg_i_arena_take_status(ctx, arena);
    circg_i_grade_last_miss(placement, CIRCG_SEVERITY_WARNING,
                            "move it by hand and lock it, or add a near or an at rule");
    for (size_t i = 0; i < COUNT_OF(grades); i++)
        if (strcmp(grades[i].kind, need) == 0)
            circg_i_grade_last_miss(placement, grades[i].severity, grades[i].remedy);
    return CIRCG_OK;
}

static bool is_worse(const void *severities, uint32_t one, uint32_t other)
{
    return ((const circg_severity *)severities)[one] > ((const circg_severity *)severities)[other];
}

circg_status circg_i_sort_misses(circg_context *ctx, circg_placement *placement)
{
    struct arena scratch = circg_i_arena_open(ctx);
    size_t count = placement->misses.count;
    uint32_t *order = circg_i_sequence(&scratch, count);
    circg_finding *misses =
        circg_i_duplicate(&scratch, placement->misses.at, count, sizeof *misses);
    circg_severity *severities =
        circg_i_duplicate(&scratch, placement->severities.at, count, sizeof *severities);
    const char **remedies =
        circg_i_duplicate(&scratch, placement->remedies.at, count, sizeof *remedies);
    if (!scratch.failure)
        circg_i_sort(&scratch, order, count, is_worse, severities);
    for (size_t i = 0; i < count && !scratch.failure; i++) {
        placement->misses.at[i] = misses[order[i]];
        placement->severities.at[i] = severities[order[i]];
        placement->remedies.at[i] = remedies[order[i]];
    }
    circg_status status = circg_i_arena_status(ctx, &scratch);
    circg_i_arena_close(&scratch);
    return status;
}

circg_status circg_placement_misses(circg_context *ctx, const circg_placement *placement,
                                    const circg_finding **out, size_t *count)
{
    REQUIRE(ctx, placement && out && count);
    *out = placement->misses.at;
    *count = placement->misses.count;
    return CIRCG_OK;
}

circg_status circg_placement_severities(circg_context *ctx, const circg_placement *placement,
                                        const circg_severity **out, size_t *count)
{
    REQUIRE(ctx, placement && out && count);
    *out = placement->severities.at;
    *count = placement->misses.count;
    return CIRCG_OK;
}

circg_status circg_placement_remedies(circg_context *ctx, const circg_placement *placement,
                                      const char *const **out, size_t *count)
{
    REQUIRE(ctx, placement && out && count);
    *out = placement->remedies.at;
    *count = placement->misses.count;
    return CIRCG_OK;
}

circg_status circg_placement_refuse_blockers(circg_context *ctx, const circg_placement *placement)
{
    REQUIRE(ctx, placement);
    char list[MESSAGE_SIZE] = "";
    size_t count = 0;
    for (size_t i = 0; i < placement->misses.count; i++)
        if (placement->severities.at[i] == CIRCG_SEVERITY_BLOCKER && count++ < MOST_NAMED_BLOCKERS)
            circg_i_format_more(list, sizeof list, "%s%s", count > 1 ? "; " : "",
                                placement->misses.at[i].message);
    if (count == 0)
        return CIRCG_OK;
    return circg_i_fail(ctx, CIRCG_ERR_INFEASIBLE, "the placement has %zu blocker%s: %s%s", count,
                        count == 1 ? "" : "s", list,
                        count > MOST_NAMED_BLOCKERS ? "; and more" : "");
}
