#include "metrics.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static void print_figure(const circg_figure *figure)
{
    bool is_count = strcmp(figure->name, "crossings") == 0 || strstr(figure->name, "_parts");
    if (isnan(figure->value))
        printf(" %10s", "-");
    else
        printf(" %10.*f", is_count ? 0 : figure->value < 100 ? 2 : 1, figure->value);
}

void print_metrics(const struct invocation *call, const circg_metrics *before,
                   const circg_metrics *after)
{
    const circg_figure *earlier = NULL;
    const circg_figure *later = NULL;
    size_t count = 0;
    circg_metrics_figures(call->ctx, after, &later, &count);
    if (before) {
        circg_metrics_figures(call->ctx, before, &earlier, &count);
        printf("  %-26s %10s %10s\n", "", "before", "after");
    }
    for (size_t i = 0; i < count; i++) {
        printf("  %-26s", later[i].label);
        if (earlier)
            print_figure(&earlier[i]);
        print_figure(&later[i]);
        putchar('\n');
    }
}

void json_metrics(const struct invocation *call, struct json *json, const char *key,
                  const circg_metrics *metrics)
{
    const circg_figure *figures = NULL;
    size_t count = 0;
    circg_metrics_figures(call->ctx, metrics, &figures, &count);
    json_begin_object(json, key);
    for (size_t i = 0; i < count; i++)
        json_real(json, figures[i].name, figures[i].value);
    json_end_object(json);
}

void json_finding_members(const struct invocation *call, struct json *json,
                          const circg_circuit *circuit, const circg_finding *finding)
{
    const char *const *references = NULL;
    size_t part_count = 0;
    circg_circuit_texts(call->ctx, circuit, CIRCG_ELEMENT_REFERENCES, &references, &part_count);
    json_text(json, "kind", finding->kind);
    json_text(json, "message", finding->message);
    json_names(json, "parts", references, finding->parts, finding->part_count);
    json_real(json, "x", (double)finding->at.x / CIRCG_MM);
    json_real(json, "y", (double)finding->at.y / CIRCG_MM);
}

void json_findings(const struct invocation *call, struct json *json, const char *key,
                   const circg_circuit *circuit, const circg_finding *findings, size_t count)
{
    json_begin_array(json, key);
    for (size_t i = 0; i < count; i++) {
        json_begin_object(json, NULL);
        json_finding_members(call, json, circuit, &findings[i]);
        json_end_object(json);
    }
    json_end_array(json);
}

void print_notes(const circg_finding *notes, size_t count)
{
    if (count > 0)
        puts("\nLeft to you:");
    for (size_t i = 0; i < count; i++)
        printf("  %s\n", notes[i].message);
}

void print_findings(FILE *stream, const char *lead, const circg_finding *findings, size_t count,
                    size_t most)
{
    for (size_t i = 0; i < count && i < most; i++)
        fprintf(stream, "%s%s, at (%.3f, %.3f)\n", lead, findings[i].message,
                (double)findings[i].at.x / CIRCG_MM, (double)findings[i].at.y / CIRCG_MM);
    if (count > most)
        fprintf(stream, "%sand %zu more, which --json lists\n", lead, count - most);
}

void print_open(const circg_finding *open, size_t count)
{
    enum { MOST_PRINTED = 100 };
    if (count == 0)
        puts("No connection is open.");
    else
        printf("%zu connection%s open:\n", count, count == 1 ? " is" : "s are");
    print_findings(stdout, "  ", open, count, MOST_PRINTED);
}
