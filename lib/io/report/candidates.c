/* Several layouts of one board, side by side: each a picture of its own, with its figures. */
#include "io/report/report.h"

#include "board/placement.h"
#include "core/number.h"

#include <inttypes.h>

enum { CELL_WIDTH = 700, CAPTION_HEIGHT = 44, COLUMNS = 2 };

static const char dialog_head[] =
    "<style>\n"
    "#candidates { width: 96vw; max-width: none; border: 1px solid #8c959f; }\n"
    "#candidates form { margin-bottom: 8px; text-align: right; }\n"
    "#candidates ol { display: grid; gap: 16px; margin: 0; padding: 0; list-style: none;\n"
    "  grid-template-columns: repeat(auto-fit, minmax(min(340px, 100%), 1fr)); }\n"
    "#candidates h2 { margin: 0; font-size: 16px; }\n"
    "#candidates svg { width: 100%; height: auto; max-height: 60vh; }\n"
    "</style>\n"
    "<dialog id=\"candidates\" aria-label=\"Candidates\">\n"
    "<form method=\"dialog\"><button>Show the best in detail</button></form>\n<ol>\n";

static const char dialog_tail[] = "</ol>\n</dialog>\n<script>{\n"
                                  "const dialog = document.getElementById('candidates');\n"
                                  "const button = document.createElement('button');\n"
                                  "button.textContent = 'Candidates';\n"
                                  "button.onclick = () => dialog.showModal();\n"
                                  "document.getElementById('choices').append(button);\n"
                                  "dialog.showModal();\n"
                                  "}</script>\n";

static void add_figure(struct candidate *candidate, const char *label, double value)
{
    candidate->figures[candidate->figure_count++] = (circg_figure){.label = label, .value = value};
}

static void add_copper_figures(struct candidate *candidate, const circg_placement *placement)
{
    double length = 0;
    double vias = 0;
    for (size_t i = 0; i < placement->edits.count; i++) {
        const circg_edit *edit = &placement->edits.at[i];
        vias += edit->kind == CIRCG_EDIT_ADD_VIA;
        if (edit->kind == CIRCG_EDIT_ADD_TRACK)
            length += circg_i_distance(edit->shape.points[0], edit->shape.points[1]);
    }
    add_figure(candidate, "tracks, mm", length / CIRCG_MM);
    add_figure(candidate, "vias", vias);
}

circg_status circg_report_add_candidate(circg_context *ctx, circg_report *report,
                                        const circg_placement *placement,
                                        const circg_metrics *metrics, const circg_routing *routing)
{
    REQUIRE(ctx, report && placement);
    REQUIRE_THAT(ctx, placement->board->circuit == report->circuit,
                 "the placement is of another circuit");
    struct candidate candidate = {0};
    double score = 0;
    for (size_t i = 0; i < placement->terms.count; i++)
        score += placement->terms.at[i].after;
    add_figure(&candidate, "score", score);
    add_figure(&candidate, "missed needs", (double)placement->misses.count);
    if (metrics) {
        add_figure(&candidate, "signals, mm", metrics->figures[FIGURE_SIGNAL_LENGTH].value);
        add_figure(&candidate, "crossings", metrics->figures[FIGURE_CROSSINGS].value);
    }
    if (routing) {
        const circg_finding *open = NULL;
        size_t count = 0;
        TRY(circg_routing_open(ctx, routing, &open, &count));
        add_figure(&candidate, "open connections", (double)count);
        add_copper_figures(&candidate, placement);
    }
    (void)RESERVE(&report->arena, report->candidates, report->candidates.count + 1);
    TRY(circg_i_arena_take_status(ctx, &report->arena));
    TRY(circg_placement_apply(ctx, placement, &candidate.board));
    PUSH(&report->arena, report->candidates, candidate);
    return CIRCG_OK;
}

void circg_i_report_candidates_dialog(const circg_report *report, const struct rendering *pictures,
                                      circg_buffer *out)
{
    circg_i_append(out, dialog_head);
    for (size_t i = 0; i < report->candidates.count; i++) {
        const struct candidate *candidate = &report->candidates.at[i];
        circg_i_append_format(out, "<li><h2>Candidate %zu</h2>\n", i + 1);
        circg_i_append_bytes(out, pictures[i].text->bytes.at, pictures[i].text->bytes.count);
        circg_i_append(out, "<table>\n");
        for (size_t k = 0; k < candidate->figure_count; k++)
            circg_i_append_format(out, "<tr><td>%s<td>%s\n", candidate->figures[k].label,
                                  circg_i_spell_real(candidate->figures[k].value, 0).text);
        circg_i_append(out, "</table>\n");
    }
    circg_i_append(out, dialog_tail);
}

static void draw_caption(const struct candidate *candidate, size_t number, circg_buffer *out)
{
    circg_i_append_format(out,
                          "<text x=\"8\" y=\"20\" font-size=\"16\" font-weight=\"bold\">Candidate "
                          "%zu</text>\n<text x=\"8\" y=\"38\" font-size=\"11\">",
                          number);
    for (size_t k = 0; k < candidate->figure_count; k++)
        circg_i_append_format(out, "%s%s: %s", k > 0 ? "; " : "", candidate->figures[k].label,
                              circg_i_spell_real(candidate->figures[k].value, 0).text);
    circg_i_append(out, "</text>\n");
}

void circg_i_report_candidates_picture(const circg_report *report, const struct rendering *pictures,
                                       circg_buffer *out)
{
    const size_t count = report->candidates.count;
    int64_t height = 0;
    for (size_t i = 0; i < count; i++)
        height = circg_i_most(height, pictures[i].size.y * CELL_WIDTH /
                                          circg_i_most(pictures[i].size.x, 1));
    const int64_t row_height = CAPTION_HEIGHT + height;
    circg_i_append_format(out,
                          "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%" PRId64
                          "\" font-family=\"sans-serif\">\n"
                          "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
                          count > 1 ? COLUMNS * CELL_WIDTH : CELL_WIDTH,
                          row_height * (int64_t)((count + COLUMNS - 1) / COLUMNS));
    for (size_t i = 0; i < count; i++) {
        circg_i_append_format(out, "<g transform=\"translate(%zu %" PRId64 ")\">\n",
                              i % COLUMNS * CELL_WIDTH, (int64_t)(i / COLUMNS) * row_height);
        draw_caption(&report->candidates.at[i], i + 1, out);
        circg_i_append_format(out,
                              "<svg y=\"%d\" width=\"%d\" height=\"%" PRId64
                              "\" viewBox=\"0 0 %" PRId64 " %" PRId64 "\">\n",
                              CAPTION_HEIGHT, CELL_WIDTH, height, pictures[i].size.x,
                              pictures[i].size.y);
        circg_i_append_bytes(out, pictures[i].text->bytes.at, pictures[i].text->bytes.count);
        circg_i_append(out, "</svg>\n</g>\n");
    }
    circg_i_append(out, "</svg>\n");
}
