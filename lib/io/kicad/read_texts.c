/* How much room a text takes. Widths are estimates for KiCad's stroke font. */
#include "io/kicad/reader.h"

#include <math.h>

static const double LINE_PITCH = 1.62; /* In heights of a capital. */

/* In widths of the font. */
static double advance_of(char c)
{
    if ((c & 0xC0) == 0x80) /* It continues a UTF-8 character. */
        return 0;
    if (strchr("Iijl.,:;!'|", c))
        return 0.5;
    if (strchr("frt() ", c))
        return 0.7;
    if (strchr("MWm+-=@&%", c))
        return 1.25;
    return c >= 'a' && c <= 'z' ? 0.9 : 1;
}

static const char *shown_words(struct kicad_reader *reader, const struct sexpr *text, uint32_t part)
{
    const struct sexpr *words = circg_i_kicad_words_of(text);
    const circg_circuit *circuit = reader->design->circuit;
    if (part != CIRCG_NONE) {
        if (circg_i_sexpr_equals(words, "${REFERENCE}") || circg_i_sexpr_equals(words, "%R"))
            return circuit->references[part];
        if (circg_i_sexpr_equals(words, "${VALUE}") || circg_i_sexpr_equals(words, "%V"))
            return circuit->values[part];
    }
    return circg_i_sexpr_text(&reader->file.arena, words);
}

static int64_t bounded(double length)
{
    return circg_i_round(fmin(fabs(length), 1000 * CIRCG_MM));
}

static void measure_words(const char *words, circg_point font, int64_t pen, struct text_box *box)
{
    double widest = 0;
    double line = 0;
    double breaks = 0;
    for (const char *c = words; *c; c++) {
        line = *c == '\n' ? 0 : line + advance_of(*c);
        breaks += *c == '\n' && c[1];
        widest = fmax(widest, line);
    }
    /* KiCad gives a font's height first. */
    box->width = bounded(widest * (double)font.y + (double)pen);
    box->height = bounded((1 + breaks * LINE_PITCH) * (double)font.x + (double)pen);
}

/* From the text's anchor to its middle, before it is turned. */
static circg_point offset_of_middle(const struct sexpr *justify, const struct text_box *box)
{
    const int across = circg_i_kicad_flag(justify, "left") - circg_i_kicad_flag(justify, "right");
    const int down = circg_i_kicad_flag(justify, "top") - circg_i_kicad_flag(justify, "bottom");
    const int direction = circg_i_kicad_flag(justify, "mirror") ? -1 : 1;
    return (circg_point){across * direction * box->width / 2, down * box->height / 2};
}

bool circg_i_kicad_measure_text(struct kicad_reader *reader, const struct sexpr *text,
                                uint32_t part, struct text_box *out)
{
    struct kicad_file *file = &reader->file;
    const struct sexpr *effects = circg_i_sexpr_find(text, "effects");
    const struct sexpr *font = circg_i_sexpr_find(effects, "font");
    const struct sexpr *size = circg_i_sexpr_find(font, "size");
    const struct sexpr *at = circg_i_sexpr_find(text, "at");
    if (!at || circg_i_kicad_flag(text, "hide") || circg_i_kicad_flag(effects, "hide"))
        return false;
    const char *words = shown_words(reader, text, part);
    if (!*words)
        return false;
    measure_words(words, size ? circg_i_kicad_point(file, size) : (circg_point){1524000, 1524000},
                  circg_i_kicad_length_or(file, font, "thickness", 0), out);

    /* A part's text has its angle on the board, and is drawn upright unless it is "unlocked". */
    out->pose = circg_i_kicad_position(file, text);
    circg_pose drawn = out->pose;
    if (part != CIRCG_NONE) {
        const double part_angle = reader->board->parts[part].pose.angle;
        if (!circg_i_kicad_flag(at, "unlocked") && !circg_i_kicad_flag(text, "unlocked"))
            drawn.angle = circg_i_kicad_upright(drawn.angle);
        drawn.angle = circg_i_normal_angle(drawn.angle - part_angle);
        out->pose.angle = circg_i_normal_angle(out->pose.angle - part_angle);
    }
    out->pose.at =
        circg_i_to_board(&drawn, offset_of_middle(circg_i_sexpr_find(effects, "justify"), out));
    return true;
}
