/* What a report has collected, and the steps from there to a picture or a page. */
#ifndef CIRCG_IO_REPORT_REPORT_H
#define CIRCG_IO_REPORT_REPORT_H

#include <circgraph/report.h>

#include "core/buffer.h"
#include "core/names.h"
#include "metrics/metrics.h"

enum { BEFORE, AFTER, MOST_VIEWS };

/* One state of the board. */
struct view {
    circg_board *board;           /* NULL if the report does not have this one. */
    const circg_metrics *metrics; /* A copy in the report's arena, or NULL. */
};

struct coloring {
    const char *name;
    const uint32_t *sets; /* For each part. */
    text_vector labels;   /* A set with none is shown by its number. */

    /* Only in a sketch. */
    uint32_t set_count;
    uint32_t *colors; /* For each set. */
};

static inline uint32_t circg_i_color_of_part(const struct coloring *coloring, uint32_t part)
{
    return coloring->sets[part] == CIRCG_NONE ? CIRCG_NONE : coloring->colors[coloring->sets[part]];
}

struct signal_path {
    const uint32_t *group_of_part; /* NULL if the report has no groups. */
    const uint32_t *centers;
    uint32_t group_count;
    const uint32_t *net_roles;
};

struct candidate {
    circg_board *board;
    circg_figure figures[8]; /* Their labels are static. */
    size_t figure_count;
};

struct circg_report {
    struct arena arena;
    circg_circuit *circuit;
    const char *title;
    struct view views[MOST_VIEWS];
    VECTOR(struct candidate) candidates;
    VECTOR(struct coloring) colorings;
    struct signal_path path;
    const circg_hold *holds; /* Or NULL. */
    VECTOR(circg_score_term) terms;
    finding_vector violations;
    finding_vector warnings;
    finding_vector misses;
    finding_vector notes;
};

#define COPY(report, items, count)                                                                 \
    circg_i_duplicate(&(report)->arena, (items), (count), sizeof *(items))

/* Offers the coloring "neighborhood", whose sets are named after their centers. */
circg_status circg_i_report_add_neighborhoods(circg_context *ctx, circg_report *report,
                                              const circg_neighborhoods *neighborhoods);

/* What is drawn of a part, in its own frame, or of a board. Each kind is followed by the same for
 * the other side. */
enum layer {
    LAYER_AREA, /* A body, or the outline. */
    LAYER_KEEPOUTS = LAYER_AREA + 2,
    LAYER_COPPER = LAYER_KEEPOUTS + 2,
    LAYER_HOLES = LAYER_COPPER + 2,
    LAYER_COUNT
};

/* A number in the sketch's paths for each layer; 0 is the empty path. */
struct layers {
    uint32_t paths[LAYER_COUNT];
};

/* Red on the front, blue on the back, and other colors inside. */
static inline const char *circg_i_color_of_layer(uint32_t layer, uint32_t count)
{
    static const char *const inner[] = {"#3f9b4f", "#d08a1d", "#9a5bc4", "#1d9fa8"};
    return layer == 0           ? "#c8483c"
           : layer + 1 == count ? "#3f6fc4"
                                : inner[(layer - 1) % COUNT_OF(inner)];
}

struct sketched_view {
    const char *label;
    const circg_board *board;
    const circg_metrics *metrics; /* Or NULL. */
    struct layers layers;
    uint32_t *tracks; /* A path for each copper layer, front first. */
    struct box extent;
};

/* Two frames of the signal path that share a signal; the first is the earlier on the path. */
struct link {
    uint32_t from;
    uint32_t to;
};

/* A report as SVG path data, in millimeters, which both the picture and the page draw. */
struct sketch {
    struct arena arena;
    const circg_report *report;
    struct names paths; /* Equal footprints share theirs. */
    struct layers *parts;
    struct sketched_view views[MOST_VIEWS];
    size_t view_count;
    VECTOR(struct coloring) colorings;
    uint32_t coloring; /* The one to show, or CIRCG_NONE. */
    bool is_diagram;   /* The one view is the signal path, laid out as if it were a board. */

    /* For a diagram. Each of `links` has one arrow, whose path starts with an M. */
    const char *arrows;
    struct box arrow_extent;
    VECTOR(struct link) links;
    uint32_t *frame_of_part;
};

/* Lays out the signal path: a body for each part, and a ring of the outline for each group. */
circg_status circg_i_report_diagram(circg_context *ctx, struct sketch *sketch, circg_board **out);

/* Fills the paths and the extents, once the views have their boards. */
circg_status circg_i_report_sketch(circg_context *ctx, struct sketch *sketch);

/* Appends "x y" in millimeters, after `lead`. */
void circg_i_report_point(circg_buffer *out, const char *lead, circg_point point);

/* Appends a length in millimeters, after `lead`. */
void circg_i_report_length(circg_buffer *out, const char *lead, int64_t length);

/* Appends the six numbers of a pose's matrix, with commas between them. */
void circg_i_report_matrix(circg_buffer *out, const circg_pose *pose);

/* The box of a part's body, or failing that of its pads, as it lies on the board. */
struct box circg_i_report_part_box(const circg_board *board, uint32_t part);

/* Gives each set a color, once the views have their extents: in all colorings, or the one shown. */
circg_status circg_i_report_choose_colors(circg_context *ctx, struct sketch *sketch, bool all);

struct color_name {
    char text[sizeof "#rrggbb"];
};

/* CIRCG_NONE gives the grey of a part in no set. */
struct color_name circg_i_report_color(uint32_t color);

/* Gives its size in pixels. */
circg_point circg_i_report_picture(const struct sketch *sketch, circg_buffer *out);

struct rendering {
    circg_buffer *text;
    circg_point size; /* Of a picture. */
};

/* `pictures` has one for each of the report's candidates. */
void circg_i_report_page(const struct sketch *sketch, const struct rendering *pictures,
                         circg_buffer *out);
void circg_i_report_candidates_dialog(const circg_report *report, const struct rendering *pictures,
                                      circg_buffer *out);
void circg_i_report_candidates_picture(const circg_report *report, const struct rendering *pictures,
                                       circg_buffer *out);

#endif
