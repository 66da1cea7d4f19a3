#include "route_summary.h"

#include "metrics.h"
#include "texts.h"

#include <math.h>

struct route_summary summarize_routing(circg_context *ctx, const circg_circuit *circuit,
                                       const circg_routing *routing)
{
    struct route_summary summary = {.circuit = circuit};
    const circg_track *tracks = NULL;
    const circg_via *vias = NULL;
    size_t net_count = 0;
    circg_routing_tracks(ctx, routing, &tracks, &summary.track_count);
    circg_routing_vias(ctx, routing, &vias, &summary.via_count);
    circg_routing_open(ctx, routing, &summary.open, &summary.open_count);
    circg_routing_skews(ctx, routing, &summary.skews, &summary.skew_count);
    circg_circuit_texts(ctx, circuit, CIRCG_NET_NAMES, &summary.net_names, &net_count);
    for (size_t i = 0; i < summary.track_count; i++)
        summary.length_mm += hypot((double)(tracks[i].to.x - tracks[i].from.x),
                                   (double)(tracks[i].to.y - tracks[i].from.y)) /
                             CIRCG_MM;
    return summary;
}

void print_routing(const struct route_summary *summary)
{
    printf("Added %zu track%s, %.1f mm in all, and %zu via%s.\n", summary->track_count,
           plural(summary->track_count), summary->length_mm, summary->via_count,
           plural(summary->via_count));
    for (size_t i = 0; i < summary->skew_count; i++)
        printf("The pair %s and %s differs in length by %.2f mm.\n",
               summary->net_names[summary->skews[i].net],
               summary->net_names[summary->skews[i].partner],
               (double)summary->skews[i].skew / CIRCG_MM);
    print_open(summary->open, summary->open_count);
}

void json_routing_members(const struct invocation *call, struct json *json,
                          const struct route_summary *summary)
{
    json_boolean(json, "complete", summary->open_count == 0);
    json_findings(call, json, "open", summary->circuit, summary->open, summary->open_count);
    json_real(json, "length_mm", summary->length_mm);
    json_integer(json, "tracks", (int64_t)summary->track_count);
    json_integer(json, "vias", (int64_t)summary->via_count);
    json_begin_array(json, "pairs");
    for (size_t i = 0; i < summary->skew_count; i++) {
        const circg_pair_skew *pair = &summary->skews[i];
        json_begin_object(json, NULL);
        json_names(json, "nets", summary->net_names, (uint32_t[]){pair->net, pair->partner}, 2);
        json_real(json, "skew_mm", (double)pair->skew / CIRCG_MM);
        json_end_object(json);
    }
    json_end_array(json);
}

int exit_for_routing(const struct route_summary *summary, bool prints_board)
{
    if (prints_board)
        print_findings(stderr, "circgraph: ", summary->open, summary->open_count,
                       summary->open_count);
    return summary->open_count == 0 ? EXIT_DONE : EXIT_NO_RESULT;
}
