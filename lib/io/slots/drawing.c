/* An assignment as SVG: a box for each position, and a line for each tie. */
#include "core/buffer.h"
#include "core/number.h"
#include "place/slots/slots.h"

#include <string.h>

enum { PITCH = 72, BOX_WIDTH = 52, BOX_HEIGHT = 28, MARGIN = 44, CAPTION_HEIGHT = 30 };
enum { LEAST_WIDTH = 420, MOST_LINES = 20000, ITEMS_BETWEEN_POLLS = 1024 };

struct drawing {
    circg_context *ctx;
    const circg_slots *slots;
    const uint32_t *positions;
    circg_buffer *out;
    struct point *centers;
    uint32_t *occupants;
    struct point size;
};

#define NUMBER(value) circg_i_spell_real((value), 2).text

static struct point point_of(const circg_slots *slots, uint32_t position)
{
    if (slots->points)
        return slots->points[position];
    double angle = 2 * M_PI * position / slots->position_count;
    return (struct point){sin(angle), -cos(angle)};
}

/* Scales the positions so that neighbors are about a pitch apart. */
static void lay_out(struct drawing *drawing)
{
    const circg_slots *slots = drawing->slots;
    uint32_t count = slots->position_count;
    struct point least = count > 0 ? point_of(slots, 0) : (struct point){0, 0};
    struct point most = least;
    for (uint32_t position = 0; position < count; position++) {
        struct point point = drawing->centers[position] = point_of(slots, position);
        least = (struct point){fmin(least.x, point.x), fmin(least.y, point.y)};
        most = (struct point){fmax(most.x, point.x), fmax(most.y, point.y)};
    }
    struct point span = {most.x - least.x, most.y - least.y};
    double spacing = slots->columns > 0 ? 1 : 2 * M_PI / fmax(count, 6);
    if (slots->points && slots->columns == 0)
        spacing = fmax(0.7 * sqrt(span.x * span.y / count), fmax(span.x, span.y) / count);
    double scale = spacing > 1e-100 ? PITCH / spacing : 0;
    drawing->size = (struct point){fmax(LEAST_WIDTH, span.x * scale + 2 * MARGIN),
                                   span.y * scale + 2 * MARGIN + CAPTION_HEIGHT};
    double left = (drawing->size.x - span.x * scale) / 2;
    for (uint32_t position = 0; position < count; position++) {
        struct point *center = &drawing->centers[position];
        *center = (struct point){left + (center->x - least.x) * scale,
                                 CAPTION_HEIGHT + MARGIN + (center->y - least.y) * scale};
    }
}

/* Long ties bend, so that those along one row do not hide each other. */
static void draw_tie(const struct drawing *drawing, uint32_t element, const struct tie *tie,
                     double strongest)
{
    struct point from = drawing->centers[drawing->positions[element]];
    struct point to = drawing->centers[drawing->positions[tie->other]];
    double length = hypot(to.x - from.x, to.y - from.y);
    double bend = drawing->slots->points && length > 1.5 * PITCH ? 0.9 * PITCH / length : 0;
    double share = (tie->outward + tie->inward) / strongest;
    circg_i_append_format(
        drawing->out, "<path d=\"M%s %sQ%s %s %s %s\" stroke-width=\"%s\" opacity=\"%s\"/>\n",
        NUMBER(from.x), NUMBER(from.y), NUMBER((from.x + to.x) / 2 + bend * (to.y - from.y)),
        NUMBER((from.y + to.y) / 2 - bend * (to.x - from.x)), NUMBER(to.x), NUMBER(to.y),
        NUMBER(0.5 + 3 * share), NUMBER(0.15 + 0.6 * share));
}

static circg_status draw_ties(const struct drawing *drawing, uint32_t stride)
{
    const circg_slots *slots = drawing->slots;
    double strongest = 0;
    for (uint32_t at = 0; at < slots->tie_starts[slots->element_count]; at++)
        strongest = fmax(strongest, slots->ties[at].outward + slots->ties[at].inward);
    circg_i_append(drawing->out, "<g fill=\"none\" stroke=\"#1f5fa8\">\n");
    uint32_t seen = 0;
    for (uint32_t element = 0; element < slots->element_count; element++) {
        for (uint32_t at = slots->tie_starts[element]; at < slots->tie_starts[element + 1]; at++)
            if (slots->ties[at].other > element && seen++ % stride == 0)
                draw_tie(drawing, element, &slots->ties[at], strongest);
        if (element % ITEMS_BETWEEN_POLLS == 0)
            TRY(circg_i_progress(drawing->ctx, "drawing", element, slots->element_count));
    }
    circg_i_append(drawing->out, "</g>\n");
    return CIRCG_OK;
}

static void draw_position(const struct drawing *drawing, uint32_t position)
{
    struct point center = drawing->centers[position];
    uint32_t holder = drawing->slots->holders[position];
    uint32_t occupant = drawing->occupants[position];
    const char *style = "fill=\"#eef3fa\" stroke=\"#35506e\"";
    if (holder == FORBIDDEN)
        style = "fill=\"#999\"";
    else if (holder != CIRCG_NONE)
        style = "fill=\"#ffe2b0\" stroke=\"#9a5b00\" stroke-width=\"2\"";
    else if (occupant == CIRCG_NONE)
        style = "fill=\"none\" stroke=\"#aaa\" stroke-dasharray=\"3\"";
    circg_i_append_format(drawing->out,
                          "<rect x=\"%s\" y=\"%s\" width=\"%d\" height=\"%d\" rx=\"4\" %s/>\n",
                          NUMBER(center.x - BOX_WIDTH / 2.0), NUMBER(center.y - BOX_HEIGHT / 2.0),
                          BOX_WIDTH, BOX_HEIGHT, style);
    if (occupant == CIRCG_NONE)
        return;
    const char *name = drawing->slots->names[occupant];
    double font_size = fmin(12, 1.5 * BOX_WIDTH / fmax(1, (double)strlen(name)));
    circg_i_append_format(drawing->out,
                          "<text x=\"%s\" y=\"%s\" font-size=\"%s\" text-anchor=\"middle\">",
                          NUMBER(center.x), NUMBER(center.y + font_size / 3), NUMBER(font_size));
    circg_i_append_xml(drawing->out, name);
    circg_i_append(drawing->out, "</text>\n");
}

static circg_status draw(struct drawing *drawing, struct arena *scratch, double cost)
{
    const circg_slots *slots = drawing->slots;
    drawing->centers = ARRAY(scratch, struct point, slots->position_count);
    drawing->occupants = ARRAY(scratch, uint32_t, slots->position_count);
    TRY(circg_i_arena_status(drawing->ctx, scratch));
    memset(drawing->occupants, 0xFF, slots->position_count * sizeof *drawing->occupants);
    for (uint32_t element = 0; element < slots->element_count; element++)
        drawing->occupants[drawing->positions[element]] = element;
    lay_out(drawing);
    circg_i_append_format(
        drawing->out,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%s\" height=\"%s\" "
        "viewBox=\"0 0 %s %s\" font-family=\"sans-serif\">\n"
        "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n"
        "<text x=\"16\" y=\"26\" font-size=\"14\">Cost %s: %u elements on %u positions",
        NUMBER(drawing->size.x), NUMBER(drawing->size.y), NUMBER(drawing->size.x),
        NUMBER(drawing->size.y), NUMBER(cost), slots->element_count, slots->position_count);
    uint32_t stride = 1 + slots->tie_starts[slots->element_count] / 2 / MOST_LINES;
    if (stride > 1)
        circg_i_append_format(drawing->out, "; one tie in %u is drawn", stride);
    circg_i_append(drawing->out, slots->points ? "</text>\n" : ", not to scale</text>\n");
    TRY(draw_ties(drawing, stride));
    for (uint32_t position = 0; position < slots->position_count; position++) {
        draw_position(drawing, position);
        if (position % ITEMS_BETWEEN_POLLS == 0)
            TRY(circg_i_progress(drawing->ctx, "drawing", position, slots->position_count));
    }
    circg_i_append(drawing->out, "</svg>\n");
    return CIRCG_OK;
}

circg_status circg_slots_draw(circg_context *ctx, const circg_slots *slots,
                              const uint32_t *positions, size_t count, circg_buffer **out)
{
    REQUIRE(ctx, slots && out);
    struct drawing drawing = {.ctx = ctx, .slots = slots, .positions = positions};
    double cost = 0;
    TRY(circg_slots_cost(ctx, slots, positions, count, &cost));
    TRY(circg_i_buffer_new(ctx, &drawing.out));
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    circg_status status = draw(&drawing, &scratch, cost);
    circg_i_arena_close(&scratch);
    return circg_i_buffer_finish(ctx, drawing.out, status, out);
}
