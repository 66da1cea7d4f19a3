/* The report as one HTML page: fixed markup, style and script, and the data as JSON. Users' text
 * appears only in the title and in JSON strings, and the script shows it only as text. */
#include "io/report/report.h"

#include "core/number.h"
#include "io/report/assets.h"

#include <math.h>

static const char *comma(size_t index)
{
    return index > 0 ? "," : "";
}

static void put_real(circg_buffer *out, const char *lead, double value, int decimals)
{
    circg_i_append(out, lead);
    circg_i_append(out, isfinite(value) ? circg_i_spell_real(value, decimals).text : "null");
}

static void put_text(circg_buffer *out, const char *lead, const char *text)
{
    circg_i_append(out, lead);
    circg_i_append_json(out, text);
}

/* Each of these writes a member of an object, and a comma after it. CIRCG_NONE becomes -1. */
static void put_indices(circg_buffer *out, const char *key, const uint32_t *indices, size_t count)
{
    circg_i_append_format(out, "\"%s\":[", key);
    for (size_t i = 0; i < count; i++)
        circg_i_append_format(out, "%s%d", comma(i),
                              indices[i] == CIRCG_NONE ? -1 : (int)indices[i]);
    circg_i_append(out, "],");
}

static void put_texts(circg_buffer *out, const char *key, const char *const *texts, size_t count)
{
    circg_i_append_format(out, "\"%s\":[", key);
    for (size_t i = 0; i < count; i++)
        put_text(out, comma(i), texts[i]);
    circg_i_append(out, "],\n");
}

static void put_reals(circg_buffer *out, const char *key, const double *values, size_t count)
{
    circg_i_append_format(out, "\"%s\":[", key);
    for (size_t i = 0; i < count; i++)
        put_real(out, comma(i), values[i], 2);
    circg_i_append(out, "],\n");
}

static void put_box(circg_buffer *out, const char *key, struct box box)
{
    if (circg_i_box_is_empty(box)) {
        circg_i_append_format(out, "\"%s\":null,", key);
        return;
    }
    circg_i_append_format(out, "\"%s\":", key);
    circg_i_report_length(out, "[", box.left);
    circg_i_report_length(out, ",", box.top);
    circg_i_report_length(out, ",", box.right);
    circg_i_report_length(out, ",", box.bottom);
    circg_i_append(out, "],");
}

static void put_findings(circg_buffer *out, const char *key, const finding_vector *findings)
{
    circg_i_append_format(out, "\"%s\":[", key);
    for (size_t i = 0; i < findings->count && !out->arena.failure; i++) {
        const circg_finding *finding = &findings->at[i];
        circg_i_append_format(out, "%s{", comma(i));
        put_indices(out, "parts", finding->parts, finding->part_count);
        circg_i_report_length(out, "\"x\":", finding->at.x);
        circg_i_report_length(out, ",\"y\":", finding->at.y);
        put_text(out, ",\"message\":", finding->message);
        circg_i_append(out, "}\n");
    }
    circg_i_append(out, "],\n");
}

static void put_parts(const struct sketch *sketch, circg_buffer *out)
{
    const circg_report *report = sketch->report;
    const circg_circuit *circuit = report->circuit;
    const circg_board *board = sketch->views[0].board;
    circg_i_append(out, "\"parts\":[");
    for (uint32_t part = 0; part < circuit->element_count && !out->arena.failure; part++) {
        circg_i_append_format(out, "%s{", comma(part));
        put_indices(out, "layers", sketch->parts[part].paths, LAYER_COUNT);
        put_text(out, "\"reference\":", circuit->references[part]);
        put_text(out, ",\"value\":", circuit->values[part]);
        put_text(out, ",\"footprint\":", circuit->footprints[part]);
        circg_i_append_format(out, ",\"pins\":%u", (unsigned)circg_i_pin_count(circuit, part));
        if (report->holds && report->holds[part] != CIRCG_HOLD_NONE)
            put_text(out, ",\"hold\":", circg_hold_name(report->holds[part]));
        if (board->parts[part].flags & CIRCG_PART_BODY_GUESSED)
            circg_i_append(out, ",\"guessed\":true");
        circg_i_append(out, "}\n");
    }
    circg_i_append(out, "],\n");
}

static void put_ratsnest(const circg_metrics *metrics, circg_buffer *out)
{
    circg_i_append(out, "\"wires\":[");
    for (size_t i = 0; i < metrics->ratsnest.count && !out->arena.failure; i++) {
        const circg_airwire *wire = &metrics->ratsnest.at[i];
        circg_i_report_length(out, i > 0 ? ",[" : "[", wire->from.x);
        circg_i_report_length(out, ",", wire->from.y);
        circg_i_report_length(out, ",", wire->to.x);
        circg_i_report_length(out, ",", wire->to.y);
        circg_i_append_format(out, ",%u,%u,%u]", (unsigned)wire->from_part, (unsigned)wire->to_part,
                              (unsigned)wire->on_rail);
    }
    circg_i_append(out, "],\n");
}

static void put_metrics(const circg_metrics *metrics, circg_buffer *out)
{
    const circg_congestion *map = &metrics->congestion;
    put_ratsnest(metrics, out);
    circg_i_append(out, "\"congestion\":{");
    put_box(out, "box",
            (struct box){map->origin.x, map->origin.y,
                         map->origin.x + map->columns * map->cell_size,
                         map->origin.y + map->rows * map->cell_size});
    put_reals(out, "loads", map->loads, (size_t)map->columns * map->rows);
    circg_i_append_format(out, "\"columns\":%u},\n\"figures\":[", (unsigned)map->columns);
    for (enum figure figure = 0; figure < FIGURE_COUNT; figure++) {
        circg_i_append_format(out, "%s{", comma(figure));
        put_reals(out, "shares", circg_i_shares(metrics, figure), metrics->circuit->element_count);
        put_text(out, "\"name\":", metrics->figures[figure].name);
        put_text(out, ",\"label\":", metrics->figures[figure].label);
        put_real(out, ",\"value\":", metrics->figures[figure].value, 3);
        circg_i_append(out, "}");
    }
    circg_i_append(out, "],\n");
}

static void put_view(const struct sketched_view *view, circg_buffer *out)
{
    const circg_board *board = view->board;
    put_indices(out, "layers", view->layers.paths, LAYER_COUNT);
    put_indices(out, "tracks", view->tracks, board->copper_layers);
    circg_i_append(out, "\"trackColors\":[");
    for (uint32_t layer = 0; layer < board->copper_layers; layer++)
        put_text(out, comma(layer), circg_i_color_of_layer(layer, board->copper_layers));
    circg_i_append(out, "],");
    put_box(out, "extent", view->extent);
    if (view->metrics)
        put_metrics(view->metrics, out);
    circg_i_append(out, "\"places\":[");
    for (uint32_t part = 0; part < board->circuit->element_count && !out->arena.failure; part++) {
        circg_i_append_format(out, "%s{", comma(part));
        put_box(out, "box", circg_i_report_part_box(board, part));
        circg_i_append(out, "\"matrix\":[");
        circg_i_report_matrix(out, &board->parts[part].pose);
        circg_i_append_format(out, "],\"side\":%d}\n", (int)board->parts[part].pose.side);
    }
    put_text(out, "],\"label\":", view->label);
}

static void put_colorings(const struct sketch *sketch, circg_buffer *out)
{
    uint32_t part_count = sketch->report->circuit->element_count;
    put_text(out, "\"plain\":", circg_i_report_color(CIRCG_NONE).text);
    circg_i_append_format(out, ",\"coloring\":%d,\"colorings\":[",
                          sketch->coloring == CIRCG_NONE ? -1 : (int)sketch->coloring);
    for (size_t i = 0; i < sketch->colorings.count; i++) {
        const struct coloring *coloring = &sketch->colorings.at[i];
        circg_i_append_format(out, "%s{", comma(i));
        put_indices(out, "sets", coloring->sets, part_count);
        put_texts(out, "labels", coloring->labels.at, coloring->labels.count);
        circg_i_append(out, "\"colors\":[");
        for (uint32_t set = 0; set < coloring->set_count; set++)
            put_text(out, comma(set), circg_i_report_color(coloring->colors[set]).text);
        put_text(out, "],\"name\":", coloring->name);
        circg_i_append(out, "}");
    }
    circg_i_append(out, "],\n");
}

static void put_links(const struct sketch *sketch, circg_buffer *out)
{
    put_text(out, ",\"links\":", sketch->arrows);
    circg_i_append(out, ",\"linked\":[");
    for (size_t i = 0; i < sketch->links.count; i++)
        circg_i_append_format(out, "%s[%u,%u]", comma(i), sketch->links.at[i].from,
                              sketch->links.at[i].to);
    circg_i_append(out, "],\"frames\":[");
    for (uint32_t part = 0; part < sketch->report->circuit->element_count; part++)
        circg_i_append_format(out, "%s%u", comma(part), sketch->frame_of_part[part]);
    circg_i_append(out, "]");
}

static void put_data(const struct sketch *sketch, circg_buffer *out)
{
    const circg_report *report = sketch->report;
    put_texts(out, "paths", sketch->paths.texts.at, sketch->paths.texts.count);
    put_parts(sketch, out);
    put_colorings(sketch, out);
    put_findings(out, "violations", &report->violations);
    put_findings(out, "warnings", &report->warnings);
    put_findings(out, "misses", &report->misses);
    put_findings(out, "notes", &report->notes);
    circg_i_append(out, "\"terms\":[");
    for (size_t i = 0; i < report->terms.count; i++) {
        put_text(out, i > 0 ? ",[" : "[", report->terms.at[i].name);
        put_real(out, ",", report->terms.at[i].before, 3);
        put_real(out, ",", report->terms.at[i].after, 3);
        circg_i_append(out, "]");
    }
    circg_i_append(out, "],\"views\":[");
    for (size_t i = 0; i < sketch->view_count; i++) {
        circg_i_append_format(out, "%s{", comma(i));
        put_view(&sketch->views[i], out);
        circg_i_append(out, "}\n");
    }
    circg_i_append(out, "]");
    if (sketch->is_diagram)
        put_links(sketch, out);
}

void circg_i_report_page(const struct sketch *sketch, const struct rendering *pictures,
                         circg_buffer *out)
{
    circg_i_append(out,
                   "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
                   "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                   "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                   "script-src 'unsafe-inline'; style-src 'unsafe-inline'\">\n<title>");
    circg_i_append_xml(out, *sketch->report->title ? sketch->report->title : "Report");
    circg_i_append_format(out, "</title>\n<style>\n%s</style>\n%s", page_style, page_markup);
    circg_i_append(out, "<script type=\"application/json\" id=\"data\">{");
    put_data(sketch, out);
    circg_i_append_format(out, "}</script>\n<script>\n%s</script>\n", page_script);
    if (sketch->report->candidates.count > 0)
        circg_i_report_candidates_dialog(sketch->report, pictures, out);
    circg_i_append(out, "</html>\n");
}
