/* What the parts of the Specctra reader share. As an XML document does, the reader remembers its
 * first failure. */
#ifndef CIRCG_IO_SPECCTRA_SPECCTRA_H
#define CIRCG_IO_SPECCTRA_SPECCTRA_H

#include "io/draft/draft.h"
#include "io/sexpr.h"

/* What the reader leaves for the writer of a session. */
struct dsn_notes {
    enum mirroring mirroring; /* Of the parts on the back. */
    bool from_kicad;
    double wiring_unit;
    double library_unit;
    index_vector copper_ends; /* For each child of the wiring: the board's copper up to its end. */
};

/* NULL if the design is in another format. */
const struct dsn_notes *circg_i_dsn_notes(const circg_design *design);

/* Whether a wire or a via may not be changed. */
static inline bool circg_i_dsn_is_fixed(const struct sexpr *item)
{
    return circg_i_sexpr_equals(circg_i_sexpr_value(item, "type"), "fix");
}

struct dsn_reader {
    struct dsn_notes notes;
    struct source source;
    struct draft *draft;
    circg_status failure;
    double unit; /* In nanometers, for the section that is being read. */
    char quote;
    struct catalog index; /* Padstacks, and the packages of images. */
};

circg_status circg_i_dsn_status(struct dsn_reader *reader);
circg_status circg_i_dsn_fail(struct dsn_reader *reader, const struct sexpr *node,
                              const char *format, ...) PRINTF_LIKE(3);

/* Each reads child `number` of a list. A point takes that one and the next. */
const char *circg_i_dsn_text(struct dsn_reader *reader, const struct sexpr *list, size_t number);
double circg_i_dsn_real(struct dsn_reader *reader, const struct sexpr *list, size_t number);
int64_t circg_i_dsn_length(struct dsn_reader *reader, const struct sexpr *list, size_t number);
circg_point circg_i_dsn_point(struct dsn_reader *reader, const struct sexpr *list, size_t number);

/* Reads the first path, polygon, rectangle, circle or arc in a list into the draft's figure, and
 * gives it; NULL if there is none. A circle is its center, as wide as its diameter. */
const struct sexpr *circg_i_dsn_figure(struct dsn_reader *reader, const struct sexpr *holder);

/* The layers that a figure names. */
layer_set circg_i_dsn_layers(struct dsn_reader *reader, const struct sexpr *figure);

/* The shapes and sides of the padstack that child 1 of `user` names, at a pose. */
struct land circg_i_dsn_land(struct dsn_reader *reader, const struct sexpr *user,
                             const circg_pose *pose);

/* The same as a via, with its layers, and its drill if KiCad's name tells that. */
struct copper circg_i_dsn_via(struct dsn_reader *reader, const struct sexpr *user, circg_point at);

/* Adds a list that is a keep-out, and passes over any other. */
void circg_i_dsn_read_keepout(struct dsn_reader *reader, const struct sexpr *list,
                              struct package *package);

void circg_i_dsn_read_library(struct dsn_reader *reader, const struct sexpr *library);

#endif
