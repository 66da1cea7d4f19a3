/* The box around the ink of a text in KiCad's stroke font. */
#include "io/kicad/reader.h"

#include <math.h>

/* The font's measures are in 21sts of its size. Those up and down are from a line's middle. */
enum { FONT_UNITS = 21, SIDE_BEARING = 2, WIDEST_LETTER = 31 };
static const double line_pitch = 33.81;
static const double capitals_reach = 11.55;
static const double brackets_top = 14.5;
static const double accents_top = 19.5;
static const double descenders_bottom = 17.5;
static const double justified_inset = 2.73;

static double advance_of(char c)
{
    /* From the space to the tilde, as pcbnew measures them. */
    static const uint8_t advances[] = {
        16, 10, 16, 21, 20, 24, 26, 10, 14, 14, 16, 26, 10, 26, 10, 22, 20, 20, 20,
        20, 20, 20, 20, 20, 20, 20, 10, 10, 26, 26, 26, 18, 27, 18, 21, 21, 21, 19,
        18, 21, 22, 10, 16, 21, 17, 24, 22, 22, 21, 22, 21, 20, 16, 22, 18, 24, 20,
        18, 20, 14, 14, 14, 12, 16, 8,  19, 19, 18, 19, 18, 12, 19, 19, 10, 10, 17,
        11, 28, 19, 19, 19, 19, 13, 17, 12, 19, 16, 22, 17, 16, 17, 28, 20, 14, 15};
    const uint8_t byte = (uint8_t)c;
    if (byte >= ' ' && byte <= '~')
        return advances[byte - ' '];
    /* In UTF-8, a character of two bytes is as a rule a letter, and a longer one as wide as any. */
    return byte >= 0xE0 ? WIDEST_LETTER : byte >= 0xC0 ? advances['M' - ' '] : 0;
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

/* In the font's units. */
struct lettering {
    double advance; /* Of the longest line. */
    double spread;  /* From the middle of the first line to that of the last. */
    double above;
    double below;
};

static struct lettering measure_words(const char *words, bool is_copper)
{
    struct lettering lettering = {
        .above = strpbrk(words, "()[]{}|$/\\#^~") ? brackets_top : capitals_reach,
        .below = strpbrk(words, "()[]{}|$/\\#^~@,;gjpqy") ? descenders_bottom : capitals_reach};
    double line = 0;
    for (const char *c = words; *c; c++) {
        /* Tracks come close to copper, so there a foreign letter counts with an accent and a tail.
         */
        if (is_copper && (uint8_t)*c > '~') {
            lettering.above = accents_top;
            lettering.below = descenders_bottom;
        } else if (is_copper && strchr("4`", *c)) {
            lettering.above = fmax(lettering.above, brackets_top);
        }
        line = *c == '\n' ? 0 : line + advance_of(*c);
        lettering.spread += *c == '\n' && c[1] ? line_pitch : 0;
        lettering.advance = fmax(lettering.advance, line);
    }
    return lettering;
}

/* Sets the size of the box, and gives the way from the text's anchor to its middle, unturned. */
static circg_point measure_ink(struct kicad_file *file, const struct sexpr *effects,
                               struct lettering lettering, struct text_box *box)
{
    const struct sexpr *font = circg_i_sexpr_find(effects, "font");
    const struct sexpr *given = circg_i_sexpr_find(font, "size");
    /* KiCad gives a font's height first. */
    const circg_point size =
        given ? circg_i_kicad_point(file, given) : (circg_point){1524000, 1524000};
    const double x_unit = (double)bounded((double)size.y) / FONT_UNITS;
    const double y_unit = (double)bounded((double)size.x) / FONT_UNITS;
    double pen = (double)circg_i_kicad_length_or(file, font, "thickness", 0);
    if (pen <= 0)
        pen = x_unit * FONT_UNITS / (circg_i_kicad_flag(font, "bold") ? 5 : 8);
    const double slant = circg_i_kicad_flag(font, "italic") ? y_unit * FONT_UNITS / 4 : 0;
    box->width = bounded(fmax(lettering.advance - 2 * SIDE_BEARING, 0) * x_unit + slant + pen);
    box->height = bounded((lettering.above + lettering.spread + lettering.below) * y_unit + pen);

    const struct sexpr *justify = circg_i_sexpr_find(effects, "justify");
    const int across = circg_i_kicad_flag(justify, "left") - circg_i_kicad_flag(justify, "right");
    const int down = circg_i_kicad_flag(justify, "top") - circg_i_kicad_flag(justify, "bottom");
    const int direction = circg_i_kicad_flag(justify, "mirror") ? -1 : 1;
    return (circg_point){bounded((lettering.advance / 2 + justified_inset) * x_unit) * across *
                             direction,
                         bounded((FONT_UNITS + lettering.spread) / 2 * y_unit) * down +
                             circg_i_round((lettering.below - lettering.above) / 2 * y_unit)};
}

bool circg_i_kicad_measure_text(struct kicad_reader *reader, const struct sexpr *text,
                                uint32_t part, bool is_copper, struct text_box *out)
{
    struct kicad_file *file = &reader->file;
    const struct sexpr *effects = circg_i_sexpr_find(text, "effects");
    const struct sexpr *at = circg_i_sexpr_find(text, "at");
    if (!at || circg_i_kicad_flag(text, "hide") || circg_i_kicad_flag(effects, "hide"))
        return false;
    const char *words = shown_words(reader, text, part);
    if (!*words)
        return false;
    struct lettering lettering = measure_words(words, is_copper);
    /* A part's text is moved by putting its anchor at the middle of its box. */
    if (part != CIRCG_NONE)
        lettering.above = lettering.below = fmax(lettering.above, lettering.below);
    const circg_point middle = measure_ink(file, effects, lettering, out);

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
    out->pose.at = circg_i_to_board(&drawn, middle);
    return true;
}
