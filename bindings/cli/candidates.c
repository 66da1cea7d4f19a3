#include "candidates.h"

#include "metrics.h"
#include "route_summary.h"
#include "swaps.h"
#include "texts.h"

#include <stdlib.h>
#include <string.h>

int name_candidates(const struct invocation *call, struct placing *work)
{
    const char *text = flag_value(call, "--candidates");
    uint32_t wanted = 0;
    if (!text)
        return EXIT_DONE;
    if (!take_number(&text, '\0', &wanted) || wanted < 1 || wanted > MOST_CANDIDATES)
        return usage_error(call, "--candidates takes a number from 1 to %d", MOST_CANDIDATES);
    if (work->output && strcmp(work->output, "-") == 0)
        return usage_error(call, "--candidates needs -o FILE");
    work->wanted = wanted;
    for (size_t i = 0; work->output && i < wanted; i++) {
        const char *extension = extension_of(work->output);
        const size_t size = strlen(work->output) + sizeof "-64";
        char *path = work->candidates[i].output = malloc(size);
        if (!path)
            return out_of_memory();
        snprintf(path, size, "%.*s-%zu%s", (int)(extension - work->output), work->output, i + 1,
                 extension);
    }
    return EXIT_DONE;
}

struct figures {
    double score;
    double difference; /* From the best. */
    size_t misses;
    struct route_summary copper;
};

static struct figures figures_of(circg_context *ctx, const struct placing *work, size_t index)
{
    const struct candidate *candidate = &work->candidates[index];
    struct figures figures = {0};
    const circg_score_term *terms = NULL;
    const circg_finding *misses = NULL;
    size_t term_count = 0;
    circg_placement_terms(ctx, candidate->placement, &terms, &term_count);
    for (size_t i = 0; i < term_count; i++)
        figures.score += terms[i].after;
    circg_placement_misses(ctx, candidate->placement, &misses, &figures.misses);
    circg_floorplan_difference(ctx, work->candidates[0].placement, candidate->placement,
                               &figures.difference);
    if (candidate->routing)
        figures.copper = summarize_routing(ctx, work->circuit, candidate->routing);
    return figures;
}

void print_candidates(const struct invocation *call, const struct placing *work)
{
    if (work->wanted == 0)
        return;
    printf("\n  candidate      score  misses  difference%s\n",
           work->candidates[0].routing ? "   open  tracks, mm   vias" : "");
    for (size_t i = 0; i < work->count; i++) {
        const struct candidate *candidate = &work->candidates[i];
        const struct figures figures = figures_of(call->ctx, work, i);
        printf("  %-9zu %10.1f %7zu %11.2f", i + 1, figures.score, figures.misses,
               figures.difference);
        if (candidate->routing)
            printf(" %6zu %11.1f %6zu", figures.copper.open_count, figures.copper.length_mm,
                   figures.copper.via_count);
        if (candidate->output)
            printf("  %s", candidate->output);
        putchar('\n');
    }
}

void json_candidates(const struct invocation *call, struct json *json, const struct placing *work)
{
    if (work->wanted == 0)
        return;
    json_begin_array(json, "candidates");
    for (size_t i = 0; i < work->count; i++) {
        const struct candidate *candidate = &work->candidates[i];
        const struct figures figures = figures_of(call->ctx, work, i);
        json_begin_object(json, NULL);
        json_text(json, "output", candidate->output);
        json_real(json, "score", figures.score);
        json_real(json, "difference", figures.difference);
        json_integer(json, "miss_count", (int64_t)figures.misses);
        json_metrics(call, json, "after", candidate->metrics);
        if (candidate->layout) {
            json_routing_members(call, json, &figures.copper);
            json_swaps(call, json, work->circuit, candidate->layout);
        }
        json_end_object(json);
    }
    json_end_array(json);
}
