/* The report as one SVG picture: a panel for each view and each side in use. */
#include "io/report/report.h"

#include "core/number.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { PICTURE_WIDTH = 1400 };

static const int64_t largest_label = 22 * CIRCG_MM / 10;

struct panel {
    const struct sketch *sketch;
    const struct sketched_view *view;
    circg_side side;
    int64_t line_width;
    circg_buffer *out;
};

/* Ids come from the content, since pictures that a notebook puts into one page share their ids. */
static struct spelled_number id_of(const struct sketch *sketch, size_t path)
{
    const char *data = sketch->paths.texts.at[path];
    struct spelled_number id;
    snprintf(id.text, sizeof id.text, "p%" PRIx64, circg_i_hash_bytes(data, strlen(data)) >> 16);
    return id;
}

static void use_path(const struct panel *panel, uint32_t path, const circg_pose *pose,
                     const char *fill)
{
    if (path == 0)
        return;
    circg_i_append_format(panel->out, "<use xlink:href=\"#%s\"", id_of(panel->sketch, path).text);
    if (pose) {
        circg_i_append(panel->out, " transform=\"matrix(");
        circg_i_report_matrix(panel->out, pose);
        circg_i_append(panel->out, ")\"");
    }
    if (fill)
        circg_i_append_format(panel->out, " fill=\"%s\"", fill);
    circg_i_append(panel->out, "/>\n");
}

static struct color_name color_of(const struct sketch *sketch, uint32_t part)
{
    return circg_i_report_color(
        sketch->coloring == CIRCG_NONE
            ? CIRCG_NONE
            : circg_i_color_of_part(&sketch->colorings.at[sketch->coloring], part));
}

static void draw_layer_of_parts(const struct panel *panel, enum layer layer, const char *style)
{
    const circg_board *board = panel->view->board;
    circg_i_append_format(panel->out, "<g %s>\n", style);
    for (uint32_t part = 0; part < board->circuit->element_count && !panel->out->arena.failure;
         part++) {
        const circg_pose *pose = &board->parts[part].pose;
        size_t own_layer = layer + (layer != LAYER_HOLES && pose->side != panel->side);
        use_path(panel, panel->sketch->parts[part].paths[own_layer], pose,
                 layer == LAYER_AREA ? color_of(panel->sketch, part).text : NULL);
    }
    circg_i_append(panel->out, "</g>\n");
}

static void draw_layer_of_board(const struct panel *panel, enum layer layer, const char *style)
{
    circg_i_append_format(panel->out, "<g %s>\n", style);
    use_path(panel, panel->view->layers.paths[layer + panel->side], NULL, NULL);
    circg_i_append(panel->out, "</g>\n");
}

/* From the farthest layer to the nearest, which alone is drawn strongly. */
static void draw_tracks(const struct panel *panel)
{
    const uint32_t count = panel->view->board->copper_layers;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t layer = panel->side == CIRCG_BACK ? i : count - 1 - i;
        circg_i_append_format(panel->out, "<g fill=\"%s\" opacity=\"%s\">\n",
                              circg_i_color_of_layer(layer, count), i + 1 == count ? "0.8" : "0.3");
        use_path(panel, panel->view->tracks[layer], NULL, NULL);
        circg_i_append(panel->out, "</g>\n");
    }
}

static void draw_ratsnest(const struct panel *panel)
{
    const circg_metrics *metrics = panel->view->metrics;
    const struct part *parts = panel->view->board->parts;
    circg_i_append(panel->out,
                   "<path fill=\"none\" stroke=\"#14407f\" stroke-opacity=\"0.55\" d=\"");
    for (size_t i = 0; i < metrics->ratsnest.count && !panel->out->arena.failure; i++) {
        const circg_airwire *wire = &metrics->ratsnest.at[i];
        if (!wire->on_rail && (parts[wire->from_part].pose.side == panel->side ||
                               parts[wire->to_part].pose.side == panel->side)) {
            circg_i_report_point(panel->out, "M", wire->from);
            circg_i_report_point(panel->out, "L", wire->to);
        }
    }
    circg_i_append(panel->out, "\"/>\n");
}

/* As large as fits the box, and along its longer side. */
static void draw_label(circg_buffer *out, const char *text, struct box box)
{
    int64_t width = box.right - box.left;
    int64_t height = box.bottom - box.top;
    bool stands = height > width + width / 4;
    int64_t size = circg_i_least((stands ? width : height) * 7 / 10,
                                 (stands ? height : width) * 3 / (2 * (int64_t)strlen(text) + 1));
    size = circg_i_least(size, largest_label);
    /* Renderers snap tiny fonts to whole units, so the text is made large and scaled down. */
    circg_i_report_point(out, "<text y=\"3.5\" transform=\"translate(", circg_i_box_middle(box));
    circg_i_report_length(out, stands ? ")rotate(-90)scale(" : ")scale(", size / 10);
    circg_i_append(out, ")\">");
    circg_i_append_xml(out, text);
    circg_i_append(out, "</text>\n");
}

static void draw_labels(const struct panel *panel)
{
    const circg_board *board = panel->view->board;
    circg_i_append(panel->out, "<g text-anchor=\"middle\">\n");
    for (uint32_t part = 0; part < board->circuit->element_count && !panel->out->arena.failure;
         part++) {
        struct box box = circg_i_report_part_box(board, part);
        if (board->parts[part].pose.side != panel->side || circg_i_box_is_empty(box))
            continue;
        if (panel->sketch->is_diagram && *board->circuit->values[part]) {
            struct box lower = box;
            box.bottom = lower.top = box.top + (box.bottom - box.top) * 3 / 5;
            draw_label(panel->out, board->circuit->values[part], lower);
        }
        draw_label(panel->out, board->circuit->references[part], box);
    }
    circg_i_append(panel->out, "</g>\n");
}

static void mark_violations(const struct panel *panel)
{
    const finding_vector *violations = &panel->sketch->report->violations;
    for (size_t i = 0; i < violations->count; i++) {
        /* One about a track or via has no part, and is ringed on both sides. */
        if (violations->at[i].part_count > 0 &&
            panel->view->board->parts[violations->at[i].parts[0]].pose.side != panel->side)
            continue;
        circg_i_report_length(panel->out, "<circle cx=\"", violations->at[i].at.x);
        circg_i_report_length(panel->out, "\" cy=\"", violations->at[i].at.y);
        circg_i_report_length(panel->out, "\" r=\"", 10 * panel->line_width);
        circg_i_report_length(panel->out, "\" stroke-width=\"", 2 * panel->line_width);
        circg_i_append(panel->out, "\" fill=\"none\" stroke=\"#d1242f\"/>\n");
    }
}

static void draw_panel(const struct panel *panel, circg_point corner)
{
    const struct sketch *sketch = panel->sketch;
    struct box extent = panel->view->extent;
    const char *keepout_style = "fill=\"#d1242f\" fill-opacity=\"0.15\"";
    circg_i_report_point(panel->out, "<g transform=\"translate(",
                         (circg_point){corner.x - extent.left, corner.y - extent.top});
    circg_i_append(panel->out, ")\">\n");
    if (sketch->is_diagram)
        circg_i_append_format(panel->out, "<path fill=\"none\" stroke=\"#14407f\" d=\"%s\"/>\n",
                              sketch->arrows);
    draw_layer_of_board(panel, LAYER_AREA, "fill=\"#f3f7f0\" stroke=\"#2f4a34\"");
    draw_tracks(panel);
    draw_layer_of_board(panel, LAYER_KEEPOUTS, keepout_style);
    draw_layer_of_parts(panel, LAYER_KEEPOUTS, keepout_style);
    draw_layer_of_parts(panel, LAYER_AREA,
                        "stroke=\"#57606a\" stroke-opacity=\"0.6\" fill-opacity=\"0.85\"");
    draw_layer_of_parts(panel, LAYER_COPPER, "fill=\"#9a6a1c\" fill-opacity=\"0.6\"");
    draw_layer_of_parts(panel, LAYER_HOLES, "fill=\"#fff\"");
    if (panel->view->metrics)
        draw_ratsnest(panel);
    draw_labels(panel);
    if (panel->view == &sketch->views[sketch->view_count - 1])
        mark_violations(panel);
    circg_i_append(panel->out, "</g>\n");
}

static void draw_caption(const struct panel *panel, bool names_side, circg_point at, int64_t size)
{
    const struct sketched_view *view = panel->view;
    circg_i_report_point(panel->out, "<text transform=\"translate(", at);
    circg_i_report_length(panel->out, ")scale(", size / 10);
    circg_i_append_format(panel->out, ")\"><tspan font-weight=\"bold\">%s", view->label);
    if (!*view->label)
        circg_i_append(panel->out, panel->side == CIRCG_BACK ? "Back" : "Front");
    else if (names_side)
        circg_i_append(panel->out, panel->side == CIRCG_BACK ? ", back" : ", front");
    circg_i_append(panel->out, "</tspan>");
    if (view->metrics && panel->side == CIRCG_FRONT) {
        const circg_figure *figures = view->metrics->figures;
        circg_i_append_format(panel->out, ": %s mm of signals, %s crossings",
                              circg_i_spell_real(figures[FIGURE_SIGNAL_LENGTH].value, 0).text,
                              circg_i_spell_real(figures[FIGURE_CROSSINGS].value, 0).text);
    }
    circg_i_append(panel->out, "</text>\n");
}

static bool uses_back(const struct sketch *sketch)
{
    for (size_t i = 0; i < sketch->view_count; i++)
        for (uint32_t part = 0; part < sketch->report->circuit->element_count; part++)
            if (sketch->views[i].board->parts[part].pose.side == CIRCG_BACK)
                return true;
    return false;
}

static circg_point open_picture(const struct sketch *sketch, circg_point size, circg_buffer *out)
{
    double pixel = (double)circg_i_most(size.x, size.y * 2 / 3) / PICTURE_WIDTH;
    const circg_point pixels = {circg_i_round((double)size.x / pixel),
                                circg_i_round((double)size.y / pixel)};
    circg_i_append_format(out,
                          "<svg xmlns=\"http://www.w3.org/2000/svg\" "
                          "xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"%d\" height=\"%d\"",
                          (int)pixels.x, (int)pixels.y);
    circg_i_report_point(out, " viewBox=\"0 0 ", size);
    circg_i_report_length(out, "\" stroke-width=\"", (int64_t)(0.8 * pixel));
    circg_i_append(out,
                   "\" font-family=\"sans-serif\" font-size=\"10\" fill=\"#1f2328\">\n<title>");
    circg_i_append_xml(out, sketch->report->title);
    circg_i_append(out, "</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n<defs>\n");
    for (size_t i = 1; i < sketch->paths.texts.count; i++)
        circg_i_append_format(out, "<path id=\"%s\" d=\"%s\"/>\n", id_of(sketch, i).text,
                              sketch->paths.texts.at[i]);
    circg_i_append(out, "</defs>\n");
    return pixels;
}

/* A narrow board is given the room that its caption needs. */
static int64_t width_of(const struct panel *panel, int64_t height)
{
    return circg_i_most(panel->view->extent.right - panel->view->extent.left, height * 2 / 3);
}

circg_point circg_i_report_picture(const struct sketch *sketch, circg_buffer *out)
{
    circg_side sides = uses_back(sketch) ? 2 : 1;
    struct panel panels[2 * MOST_VIEWS] = {{0}};
    size_t count = 0;
    int64_t height = 0;
    for (circg_side side = 0; side < sides; side++)
        for (const struct sketched_view *view = sketch->views;
             view < sketch->views + sketch->view_count; view++) {
            panels[count++] = (struct panel){sketch, view, side, 0, out};
            height = circg_i_most(height, view->extent.bottom - view->extent.top);
        }
    int64_t columns = count > 1 ? 2 : 1;
    int64_t widths[2] = {width_of(&panels[0], height), width_of(&panels[columns - 1], height)};
    int64_t width = widths[0] + (columns > 1 ? widths[1] : 0);
    /* The size of the captions, and the measure of all margins. */
    int64_t unit =
        circg_i_least(circg_i_most(width, height) / 70, circg_i_least(widths[0], widths[1]) / 30);
    int64_t row_height = height + 3 * unit;
    const circg_point pixels = open_picture(
        sketch, (circg_point){width + 2 * unit * columns, (count > 2 ? 2 : 1) * row_height}, out);
    for (size_t i = 0; i < count; i++) {
        circg_point corner = {i % 2 ? widths[0] + 3 * unit : unit,
                              (i < 2 ? 0 : row_height) + 2 * unit};
        panels[i].line_width = unit / 20;
        draw_caption(&panels[i], sides > 1, (circg_point){corner.x + CIRCG_MM, corner.y - unit / 3},
                     unit);
        draw_panel(&panels[i], corner);
    }
    circg_i_append(out, "</svg>\n");
    return pixels;
}
