/* Drawing DIP and SOIC packages, pin headers and a disc capacitor. */
#include "io/kicad/new_footprint.h"

#include "core/names.h"
#include "core/number.h"
#include "core/random.h"
#include "core/text.h"
#include "io/kicad/pin_type.h"

#include <stdio.h>

#define MM(nanometers) circg_i_spell_mm(nanometers).text

enum { MOST_IN_ONE_COLUMN = 10, MOST_PACKAGE_PADS = 64, MOST_HEADER_PADS = 80 };

static const int64_t pitch = 2540000;
static const int64_t soic_pitch = 1270000;
static const int64_t text_offset = 1000000; /* From the courtyard to a label's center. */
static const int64_t silk_inset = 250000;

static struct land_pattern through_hole(enum land_style style, uint32_t pads, int64_t span,
                                        circg_point margin)
{
    const int64_t rows = span > 0 ? pads / 2 : pads;
    return (struct land_pattern){
        .style = style,
        .pad_count = pads,
        .span = span,
        .courtyard_low = {-margin.x, -margin.y},
        .courtyard_high = {span + margin.x, (rows - 1) * pitch + margin.y}};
}

static struct land_pattern header(uint32_t columns, uint32_t rows)
{
    struct land_pattern pattern = through_hole(LAND_HEADER, columns * rows, (columns - 1) * pitch,
                                               (circg_point){1800000, 1800000});
    snprintf(pattern.name, sizeof pattern.name,
             "Connector_PinHeader_2.54mm:PinHeader_%ux%02u_P2.54mm_Vertical", columns, rows);
    return pattern;
}

struct land_pattern circg_i_kicad_header(uint32_t pins)
{
    return pins > MOST_IN_ONE_COLUMN ? header(2, (pins + 1) / 2) : header(1, pins > 0 ? pins : 1);
}

struct land_pattern circg_i_kicad_capacitor(void)
{
    return (struct land_pattern){"Capacitor_THT:C_Disc_D5.0mm_W2.5mm_P2.50mm",
                                 LAND_DISC,
                                 2,
                                 2500000,
                                 {-1500000, -1500000},
                                 {4000000, 1500000}};
}

static struct land_pattern dip(uint32_t pads, bool is_wide)
{
    struct land_pattern pattern =
        through_hole(LAND_DIP, pads, (is_wide ? 6 : 3) * pitch, (circg_point){1350000, 1550000});
    snprintf(pattern.name, sizeof pattern.name, "Package_DIP:DIP-%u_W%smm", pads, MM(pattern.span));
    return pattern;
}

static bool find_soic(const char *name, struct land_pattern *out)
{
    static const struct {
        uint32_t pads;
        const char *body;
        int64_t span;
    } sizes[] = {{8, "_3.9x4.9", 4950000},
                 {14, "_3.9x8.7", 4950000},
                 {16, "_3.9x9.9", 4950000},
                 {20, "W_7.5x12.8", 9300000},
                 {24, "W_7.5x15.4", 9300000}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        const circg_point half = {sizes[i].span / 2 + 1500000,
                                  sizes[i].pads * soic_pitch / 4 + 300000};
        *out = (struct land_pattern){
            "", LAND_SOIC, sizes[i].pads, sizes[i].span, {-half.x, -half.y}, half};
        snprintf(out->name, sizeof out->name, "Package_SO:SOIC-%u%smm_P1.27mm", sizes[i].pads,
                 sizes[i].body);
        char soic[16];
        char so[16];
        snprintf(soic, sizeof soic, "SOIC-%u", sizes[i].pads);
        snprintf(so, sizeof so, "SO-%u", sizes[i].pads);
        if (circg_i_same_word(name, out->name) || circg_i_same_word(name, soic) ||
            circg_i_same_word(name, so))
            return true;
    }
    return false;
}

static bool find_dip(const char *name, struct land_pattern *out)
{
    for (uint32_t pads = 4; pads <= MOST_PACKAGE_PADS; pads += 2) {
        char plain[16];
        snprintf(plain, sizeof plain, "DIP-%u", pads);
        *out = dip(pads, pads > 24);
        if (circg_i_same_word(name, plain) || circg_i_same_word(name, out->name))
            return true;
        *out = dip(pads, pads <= 24);
        if (circg_i_same_word(name, out->name))
            return true;
    }
    return false;
}

static bool find_header(const char *name, struct land_pattern *out)
{
    for (uint32_t i = 0; i < MOST_HEADER_PADS; i++) {
        *out = header(1 + i % 2, 1 + i / 2);
        if (circg_i_same_word(name, out->name))
            return true;
    }
    return false;
}

bool circg_i_kicad_pattern_named(const char *name, struct land_pattern *out)
{
    *out = circg_i_kicad_capacitor();
    return circg_i_same_word(name, out->name) || find_dip(name, out) || find_soic(name, out) ||
           find_header(name, out);
}

void circg_i_kicad_append_text(circg_buffer *out, const char *text)
{
    circg_i_append(out, "\"");
    while (*text) {
        const size_t plain = strcspn(text, "\"\\\n\r");
        circg_i_append_bytes(out, text, plain);
        text += plain;
        if (!*text)
            break;
        circg_i_append_format(out, "\\%c", *text == '\n' ? 'n' : *text == '\r' ? 'r' : *text);
        text++;
    }
    circg_i_append(out, "\"");
}

void circg_i_kicad_append_id(circg_buffer *out, const char *owner, uint32_t number)
{
    struct random random = circg_i_random_stream(circg_i_hash_bytes(owner, strlen(owner)), number);
    uint32_t words[8];
    for (size_t i = 0; i < COUNT_OF(words); i++)
        words[i] = circg_i_random_below(&random, 0x10000);
    circg_i_append_format(out, "%04x%04x-%04x-4%03x-8%03x-%04x%04x%04x", words[0], words[1],
                          words[2], words[3] >> 4, words[4] >> 4, words[5], words[6], words[7]);
}

struct drawing {
    circg_buffer *out;
    const struct new_footprint *footprint;
    uint32_t items;
};

static void end_item(struct drawing *drawing)
{
    circg_i_append(drawing->out, " (tstamp ");
    circg_i_kicad_append_id(drawing->out, drawing->footprint->reference, ++drawing->items);
    circg_i_append(drawing->out, "))\n");
}

static void draw_label(struct drawing *drawing, const char *kind, const char *text, circg_point at,
                       const char *layer)
{
    circg_i_append_format(drawing->out, "    (fp_text %s ", kind);
    circg_i_kicad_append_text(drawing->out, text);
    circg_i_append_format(drawing->out,
                          " (at %s %s) (layer \"%s\") (effects (font (size 1 1) (thickness 0.15)))",
                          MM(at.x), MM(at.y), layer);
    end_item(drawing);
}

static void draw(struct drawing *drawing, const char *kind, circg_point start, circg_point end,
                 const char *layer)
{
    circg_i_append_format(drawing->out,
                          "    (fp_%s (start %s %s) (end %s %s) (layer \"%s\") (width %s)", kind,
                          MM(start.x), MM(start.y), MM(end.x), MM(end.y), layer,
                          strcmp(layer, "F.CrtYd") == 0 ? "0.05" : "0.12");
    end_item(drawing);
}

/* A package's pads run down its left and up its right; a header's alternate. */
static circg_point pad_position(const struct land_pattern *pattern, uint32_t pad)
{
    if (pattern->span == 0)
        return (circg_point){0, pad * pitch};
    if (pattern->style == LAND_HEADER)
        return (circg_point){pad % 2 * pattern->span, pad / 2 * pitch};
    const int64_t rows = pattern->pad_count / 2;
    const int64_t x = pad < rows ? 0 : pattern->span;
    const int64_t row = pad < rows ? pad : pattern->pad_count - 1 - pad;
    if (pattern->style == LAND_SOIC)
        return (circg_point){x - pattern->span / 2, (2 * row - rows + 1) * soic_pitch / 2};
    return (circg_point){x, row * pitch};
}

static void draw_pad(struct drawing *drawing, uint32_t number)
{
    circg_buffer *out = drawing->out;
    const struct land_pattern *pattern = drawing->footprint->pattern;
    const struct new_pad *pad = &drawing->footprint->pads[number];
    const circg_point at = pad_position(pattern, number);
    const bool is_marked = number == 0 && pattern->style != LAND_DISC;
    if (pattern->style == LAND_SOIC)
        circg_i_append_format(
            out,
            "    (pad \"%u\" smd rect (at %s %s) (size 1.95 0.6) (layers \"F.Cu\" "
            "\"F.Paste\" \"F.Mask\")",
            number + 1, MM(at.x), MM(at.y));
    else
        circg_i_append_format(
            out, "    (pad \"%u\" thru_hole %s (at %s %s) %s (layers \"*.Cu\" \"*.Mask\")",
            number + 1, is_marked ? "rect" : "circle", MM(at.x), MM(at.y),
            pattern->style == LAND_HEADER ? "(size 1.7 1.7) (drill 1)"
                                          : "(size 1.6 1.6) (drill 0.8)");
    if (pad->net) {
        circg_i_append(out, " (net ");
        if (pad->code > 0)
            circg_i_append_format(out, "%u ", pad->code);
        circg_i_kicad_append_text(out, pad->net);
        if (pad->function && *pad->function) {
            circg_i_append(out, ") (pinfunction ");
            circg_i_kicad_append_text(out, pad->function);
        }
        circg_i_append_format(out, ") (pintype \"%s\")", circg_i_kicad_pin_type_name(pad->type));
    }
    end_item(drawing);
}

/* The body's outline keeps off the pads, and a package's has a notch at pad 1's end. */
static void draw_body(struct drawing *drawing)
{
    const struct land_pattern *pattern = drawing->footprint->pattern;
    const bool is_package = pattern->style == LAND_DIP || pattern->style == LAND_SOIC;
    const int64_t inset = is_package ? 2750000 : silk_inset;
    const circg_point low = {pattern->courtyard_low.x + inset,
                             pattern->courtyard_low.y + silk_inset};
    const circg_point high = {pattern->courtyard_high.x - inset,
                              pattern->courtyard_high.y - silk_inset};
    draw(drawing, "rect", pattern->courtyard_low, pattern->courtyard_high, "F.CrtYd");
    draw(drawing, "rect", low, high, "F.Fab");
    draw(drawing, "rect", low, high, "F.SilkS");
    const int64_t middle = (low.x + high.x) / 2;
    for (int64_t side = -1; is_package && side <= 1; side += 2)
        draw(drawing, "line", (circg_point){middle + side * 800000, low.y},
             (circg_point){middle, low.y + 800000}, "F.SilkS");
}

void circg_i_kicad_append_footprint(circg_buffer *out, const struct new_footprint *footprint)
{
    const struct land_pattern *pattern = footprint->pattern;
    struct drawing drawing = {out, footprint, 0};
    circg_i_append_format(out, "  (footprint \"%s\" (layer \"F.Cu\")\n    (tstamp ", pattern->name);
    circg_i_kicad_append_id(out, footprint->reference, 0);
    circg_i_append_format(out, ")\n    (at %s %s)\n    (attr %s)\n", MM(footprint->at.x),
                          MM(footprint->at.y),
                          pattern->style == LAND_SOIC ? "smd" : "through_hole");
    const int64_t middle = (pattern->courtyard_low.x + pattern->courtyard_high.x) / 2;
    draw_label(&drawing, "reference", footprint->reference,
               (circg_point){middle, pattern->courtyard_low.y - text_offset}, "F.SilkS");
    draw_label(&drawing, "value", footprint->value,
               (circg_point){middle, pattern->courtyard_high.y + text_offset}, "F.Fab");
    draw_body(&drawing);
    for (uint32_t pad = 0; pad < pattern->pad_count; pad++)
        draw_pad(&drawing, pad);
    circg_i_append(out, "  )\n");
}
