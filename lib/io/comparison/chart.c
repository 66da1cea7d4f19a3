/* A comparison as a bar chart: the means first, then each problem. Bars start at 0 and show ratios,
 * so that problems of any size share one axis. */
#include "core/number.h"
#include "io/comparison/comparison.h"

#include <math.h>

enum { WIDTH = 820, MARGIN = 16, BARS_LEFT = 150, BARS_WIDTH = 420, TOP = 78 };
enum { ROW_HEIGHT = 18, BAR_HEIGHT = 13, HEADING_HEIGHT = 28 };
enum { MEAN_RIGHT = WIDTH - 100, SECONDS_RIGHT = WIDTH - MARGIN };

#define NUMBER(value) circg_i_spell_real((value), 2).text

/* Okabe and Ito's colors, which the color-blind can tell apart too. */
static const char *const colors[] = {"#0072b2", "#e69f00", "#009e73", "#cc79a7",
                                     "#56b4e9", "#d55e00", "#f0e442", "#999999"};

static void draw_text(circg_buffer *out, double x, size_t y, const char *style, const char *text)
{
    circg_i_append_format(out, "<text x=\"%s\" y=\"%zu\"%s>", NUMBER(x), y, style);
    circg_i_append_xml(out, text);
    circg_i_append(out, "</text>\n");
}

static void draw_right_aligned(circg_buffer *out, double x, size_t y, const char *text)
{
    draw_text(out, x, y, " text-anchor=\"end\"", text);
}

static void draw_row(circg_buffer *out, const struct tally *tally, size_t placer, double scale,
                     size_t top)
{
    size_t baseline = top + BAR_HEIGHT - 2;
    if (isfinite(tally->seconds))
        draw_right_aligned(out, SECONDS_RIGHT, baseline,
                           circg_i_spell_real(tally->seconds, 3).text);
    if (isfinite(tally->mean))
        draw_right_aligned(out, MEAN_RIGHT, baseline, circg_i_spell_real(tally->mean, 1).text);
    if (!isfinite(tally->ratio)) {
        draw_text(out, BARS_LEFT, baseline, " fill=\"#a00\"",
                  isfinite(tally->mean) ? "no ratio: the least cost is 0" : "no result");
        return;
    }
    circg_i_append_format(
        out, "<rect x=\"%d\" y=\"%zu\" width=\"%s\" height=\"%d\" fill=\"%s\"/>\n", BARS_LEFT, top,
        NUMBER(scale * tally->ratio), BAR_HEIGHT, colors[placer % COUNT_OF(colors)]);
    if (isfinite(tally->best_ratio))
        circg_i_append_format(out, "<path d=\"M%s %zuv%d\" stroke=\"black\" stroke-width=\"2\"/>\n",
                              NUMBER(BARS_LEFT + scale * tally->best_ratio), top, BAR_HEIGHT);
    circg_i_append_format(out, "<text x=\"%s\" y=\"%zu\">%s",
                          NUMBER(BARS_LEFT + scale * tally->ratio + 6), baseline,
                          circg_i_spell_real(tally->ratio, 3).text);
    if (tally->valid_runs < tally->runs)
        circg_i_append_format(out, " (%zu/%zu)", tally->valid_runs, tally->runs);
    circg_i_append(out, "</text>\n");
}

void circg_i_draw_comparison(const struct comparison *comparison, circg_buffer *out)
{
    size_t group_count = comparison->problem_count + 1;
    size_t group_height = HEADING_HEIGHT + ROW_HEIGHT * comparison->placer_count;
    size_t height = TOP + group_count * group_height;
    double longest = 1;
    for (size_t i = 0; i < group_count * comparison->placer_count; i++)
        longest = fmax(longest, comparison->tallies[i].ratio);
    circg_i_append_format(out,
                          "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%zu\" "
                          "viewBox=\"0 0 %d %zu\" font-family=\"sans-serif\" font-size=\"12\">\n"
                          "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n"
                          "<text x=\"%d\" y=\"26\" font-size=\"16\">Mean ",
                          WIDTH, height, WIDTH, height, MARGIN);
    circg_i_append_xml(out, comparison->measure);
    circg_i_append(out, " as a ratio to the best placer's</text>\n");
    draw_text(out, MARGIN, 46, " fill=\"#555\"",
              "Shorter is better. The black mark is the best seed; brackets count valid runs if "
              "some failed.");
    draw_right_aligned(out, MEAN_RIGHT, TOP - 6, "mean");
    draw_right_aligned(out, SECONDS_RIGHT, TOP - 6, "seconds");
    for (size_t group = 0; group < group_count; group++) {
        size_t problem = group == 0 ? comparison->problem_count : group - 1;
        size_t top = TOP + group * group_height;
        draw_text(out, MARGIN, top - 6, " font-weight=\"bold\"",
                  group == 0 ? "Means" : comparison->problems[problem]);
        for (size_t placer = 0; placer < comparison->placer_count; placer++, top += ROW_HEIGHT) {
            draw_right_aligned(out, BARS_LEFT - 8, top + BAR_HEIGHT - 2,
                               comparison->placers[placer]);
            draw_row(out, circg_i_tally(comparison, problem, placer), placer, BARS_WIDTH / longest,
                     top);
        }
    }
    circg_i_append(out, "</svg>\n");
}
