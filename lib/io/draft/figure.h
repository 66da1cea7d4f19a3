/* One drawn line, curve or area, and the frames of formats whose y grows upward. */
#ifndef CIRCG_IO_DRAFT_FIGURE_H
#define CIRCG_IO_DRAFT_FIGURE_H

#include "board/size.h"
#include "geometry/pads.h"
#include "geometry/strokes.h"
#include "io/xml/xml.h"

/* Set `arena` and zero the rest. A failure is left in the arena. */
struct figure {
    struct arena *arena;
    point_vector points;
    int64_t width;
    bool closed;
    bool filled;
    bool curved;
    struct board_size
        drawn; /* All that came before this figure. Past a limit, curves are left out. */
};

/* Eagle and IPC-2581 turn a part on the back and then negate x. Specctra and TopoR negate first. */
enum mirroring { NOT_MIRRORED, TURN_THEN_MIRROR, MIRROR_THEN_TURN };

circg_pose circg_i_pose_from_file(circg_point at, double angle, enum mirroring mirroring);

/* The file's angle for a pose, from 0 up to 360, given how it mirrors parts on the back. */
double circg_i_angle_for_file(const circg_pose *pose, enum mirroring mirroring);

/* The point in two attributes, which must be there, with its y turned downward. */
circg_point circg_i_xml_point(struct xml_document *document, const struct xml_node *node,
                              const char *x, const char *y, int64_t unit);

/* A length that must be there, and not negative. */
int64_t circg_i_xml_size(struct xml_document *document, const struct xml_node *node,
                         const char *name, int64_t unit);

void circg_i_figure_start(struct figure *figure, int64_t width);
void circg_i_figure_line_to(struct figure *figure, circg_point end);

/* All go on from the last point. An arc about a center that ends at its start is a circle. */
void circg_i_figure_bend_to(struct figure *figure, circg_point end, double degrees);
void circg_i_figure_arc_to(struct figure *figure, circg_point end, circg_point center,
                           bool clockwise);
void circg_i_figure_arc_through(struct figure *figure, circg_point middle, circg_point end);

/* Both make a started figure closed. The rectangle is turned about its middle. */
void circg_i_figure_circle(struct figure *figure, circg_point center, int64_t radius);
void circg_i_figure_rectangle(struct figure *figure, circg_point corner, circg_point opposite,
                              double degrees);

/* Whether all that was drawn, this figure included, is within a board's limits. */
bool circg_i_figure_fits(const struct figure *figure);

/* CIRCG_ERR_LIMIT if it is not, with a message that lacks file and line. */
circg_status circg_i_figure_status(circg_context *ctx, const struct figure *figure);

/* The same as a failure of the document, at this node. Gives whether the document is still sound.
 */
bool circg_i_xml_may_draw(struct xml_document *document, const struct xml_node *node,
                          const struct figure *figure);

void circg_i_figure_move(struct figure *figure, const circg_pose *pose);

/* What it encloses, widened by its line. It borrows the figure's points. */
circg_shape circg_i_figure_area(const struct figure *figure);

void circg_i_add_figure(struct strokes *strokes, const struct figure *figure);

/* A regular one, `width` across its flat sides. */
circg_shape circg_i_octagon_pad(const circg_pose *pose, int64_t width, circg_point room[PAD_ROOM]);

#endif
