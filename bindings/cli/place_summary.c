#include "place_summary.h"

#include "metrics.h"

#include <stdio.h>
#include <string.h>

/* The JSON has them all. */
enum { MOST_PRINTED_PARTS = 12, MOST_PRINTED_MISSES = 12 };

/* The placement's arrays. */
struct outcome {
    const char *const *references;
    const circg_hold *holds;
    size_t part_count;
    size_t move_count;
    const circg_score_term *terms;
    size_t term_count;
    circg_score_term total;
    const circg_finding *misses;
    const circg_severity *severities;
    const char *const *remedies;
    size_t miss_count;
    const circg_finding *notes;
    size_t note_count;
    const circg_edit *edits;
    size_t edit_count;
    circg_stop stop;
};

static struct outcome outcome_of(const struct invocation *call, const struct placing *work)
{
    circg_context *ctx = call->ctx;
    const circg_placement *placement = work->candidates[0].placement;
    struct outcome outcome = {.total = {"total", 0, 0}};
    circg_circuit_texts(ctx, work->circuit, CIRCG_ELEMENT_REFERENCES, &outcome.references,
                        &outcome.part_count);
    circg_placement_holds(ctx, placement, &outcome.holds, &outcome.part_count);
    circg_placement_moves(ctx, placement, NULL, 0, &outcome.move_count);
    circg_placement_terms(ctx, placement, &outcome.terms, &outcome.term_count);
    circg_placement_misses(ctx, placement, &outcome.misses, &outcome.miss_count);
    circg_placement_severities(ctx, placement, &outcome.severities, &outcome.miss_count);
    circg_placement_remedies(ctx, placement, &outcome.remedies, &outcome.miss_count);
    circg_placement_notes(ctx, placement, &outcome.notes, &outcome.note_count);
    circg_placement_edits(ctx, placement, &outcome.edits, &outcome.edit_count);
    circg_placement_stop(ctx, placement, &outcome.stop);
    for (size_t i = 0; i < outcome.term_count; i++) {
        outcome.total.before += outcome.terms[i].before;
        outcome.total.after += outcome.terms[i].after;
    }
    return outcome;
}

static size_t count_edits(const struct outcome *outcome, circg_edit_kind kind)
{
    size_t count = 0;
    for (size_t i = 0; i < outcome->edit_count; i++)
        count += outcome->edits[i].kind == kind;
    return count;
}

/* The width and height, in millimeters, of the outline that was drawn. False if none was. */
static bool drawn_size(const struct outcome *outcome, double size[2])
{
    for (size_t i = 0; i < outcome->edit_count; i++) {
        const circg_point *corners = outcome->edits[i].shape.points;
        if (outcome->edits[i].kind == CIRCG_EDIT_DRAW_OUTLINE) {
            size[0] = (double)(corners[2].x - corners[0].x) / CIRCG_MM;
            size[1] = (double)(corners[2].y - corners[0].y) / CIRCG_MM;
            return true;
        }
    }
    return false;
}

static void print_edits(const struct outcome *outcome)
{
    double size[2];
    if (drawn_size(outcome, size))
        printf("Drew an outline of %g x %g mm.\n", size[0], size[1]);
    size_t removed = count_edits(outcome, CIRCG_EDIT_REMOVE_TRACK);
    if (removed > 0)
        printf("Removed %zu tracks and vias.\n", removed);
    size_t texts = count_edits(outcome, CIRCG_EDIT_MOVE_TEXT);
    if (texts > 0)
        printf("Moved %zu references clear of pads and bodies.\n", texts);
    if (outcome->stop == CIRCG_STOP_TIME_LIMIT)
        puts("The time limit cut the search short.");
}

static void print_term(const circg_score_term *term)
{
    if (term->before != 0 || term->after != 0)
        printf("  %-26s %10.1f %10.1f\n", term->name, term->before, term->after);
}

static void print_hold(const struct outcome *outcome, circg_hold hold)
{
    size_t count = 0;
    for (size_t part = 0; part < outcome->part_count; part++) {
        if (outcome->holds[part] != hold)
            continue;
        if (count == 0)
            printf("Held, %s: ", circg_hold_name(hold));
        if (count++ < MOST_PRINTED_PARTS)
            printf("%s%s", count > 1 ? ", " : "",
                   *outcome->references[part] ? outcome->references[part] : "(no reference)");
    }
    if (count > MOST_PRINTED_PARTS)
        printf(" and %zu more", count - MOST_PRINTED_PARTS);
    if (count > 0)
        puts(hold == CIRCG_HOLD_ROUTED ? ". --unroute releases them and removes their tracks."
                                       : ".");
}

static void print_holds(const struct outcome *outcome)
{
    circg_hold last = CIRCG_HOLD_NONE;
    for (size_t part = 0; part < outcome->part_count; part++)
        last = outcome->holds[part] > last ? outcome->holds[part] : last;
    if (last != CIRCG_HOLD_NONE)
        putchar('\n');
    for (circg_hold hold = CIRCG_HOLD_NONE + 1; hold <= last; hold++)
        print_hold(outcome, hold);
}

/* Every blocker is printed. Neighbors that have one remedy share its line. */
static void print_misses(const struct outcome *outcome)
{
    size_t count = 0;
    while (count < outcome->miss_count &&
           (count < MOST_PRINTED_MISSES || outcome->severities[count] == CIRCG_SEVERITY_BLOCKER))
        count++;
    if (count > 0)
        puts("\nNeeds that were missed:");
    for (size_t i = 0; i < count; i++) {
        printf("  %s: %s\n", circg_severity_name(outcome->severities[i]),
               outcome->misses[i].message);
        if (i + 1 == count || strcmp(outcome->remedies[i], outcome->remedies[i + 1]) != 0)
            printf("    To mend it, %s.\n", outcome->remedies[i]);
    }
    if (outcome->miss_count > count)
        printf("  and %zu more, which --json lists\n", outcome->miss_count - count);
}

void print_placing(const struct invocation *call, const struct placing *work)
{
    struct outcome outcome = outcome_of(call, work);
    printf("Moved %zu of %zu parts. The placement is legal", outcome.move_count,
           outcome.part_count);
    if (work->output)
        printf(", and is in %s.\n", work->output);
    else
        puts("; nothing was written.");
    print_edits(&outcome);
    putchar('\n');
    print_metrics(call, work->before, work->candidates[0].metrics);
    puts("\n  score, as mm of signal");
    for (size_t i = 0; i < outcome.term_count; i++)
        print_term(&outcome.terms[i]);
    print_term(&outcome.total);
    print_holds(&outcome);
    print_misses(&outcome);
    print_notes(outcome.notes, outcome.note_count);
}

static void json_term(struct json *json, const circg_score_term *term)
{
    json_begin_object(json, term->name);
    json_real(json, "before", term->before);
    json_real(json, "after", term->after);
    json_end_object(json);
}

static void json_holds(struct json *json, const struct outcome *outcome)
{
    json_begin_array(json, "held");
    for (size_t part = 0; part < outcome->part_count; part++) {
        if (outcome->holds[part] == CIRCG_HOLD_NONE)
            continue;
        json_begin_object(json, NULL);
        json_text(json, "part", outcome->references[part]);
        json_text(json, "reason", circg_hold_name(outcome->holds[part]));
        json_end_object(json);
    }
    json_end_array(json);
}

static void json_misses(const struct invocation *call, struct json *json,
                        const circg_circuit *circuit, const struct outcome *outcome)
{
    json_begin_array(json, "misses");
    for (size_t i = 0; i < outcome->miss_count; i++) {
        json_begin_object(json, NULL);
        json_finding_members(call, json, circuit, &outcome->misses[i]);
        json_text(json, "severity", circg_severity_name(outcome->severities[i]));
        json_text(json, "remedy", outcome->remedies[i]);
        json_end_object(json);
    }
    json_end_array(json);
}

void json_placing_members(const struct invocation *call, struct json *json,
                          const struct placing *work)
{
    struct outcome outcome = outcome_of(call, work);
    json_boolean(json, "legal", true);
    json_text(json, "output", work->output);
    json_integer(json, "parts", (int64_t)outcome.part_count);
    json_integer(json, "moved", (int64_t)outcome.move_count);
    json_integer(json, "removed_tracks", (int64_t)count_edits(&outcome, CIRCG_EDIT_REMOVE_TRACK));
    json_stop(json, outcome.stop);
    double size[2];
    if (drawn_size(&outcome, size)) {
        json_begin_object(json, "outline");
        json_real(json, "width_mm", size[0]);
        json_real(json, "height_mm", size[1]);
        json_end_object(json);
    }
    json_metrics(call, json, "before", work->before);
    json_metrics(call, json, "after", work->candidates[0].metrics);
    json_begin_object(json, "score");
    for (size_t i = 0; i < outcome.term_count; i++)
        json_term(json, &outcome.terms[i]);
    json_term(json, &outcome.total);
    json_end_object(json);
    json_holds(json, &outcome);
    json_misses(call, json, work->circuit, &outcome);
    json_findings(call, json, "notes", work->circuit, outcome.notes, outcome.note_count);
}

void print_refusal_json(const struct invocation *call)
{
    struct json json = {0};
    json_begin_object(&json, NULL);
    json_boolean(&json, "legal", false);
    json_text(&json, "error", circg_context_error(call->ctx));
    json_text(&json, "before", NULL);
    json_text(&json, "after", NULL);
    json_end_object(&json);
}
