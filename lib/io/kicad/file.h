/* A parsed .kicad_pcb: its numbers, flags and layers, for the reader and the writer alike. */
#ifndef CIRCG_IO_KICAD_FILE_H
#define CIRCG_IO_KICAD_FILE_H

#include "board/board.h"
#include "io/sexpr.h"

/* The `version` that each release of KiCad writes. */
enum {
    KICAD_5_VERSION = 20171130,
    KICAD_6_VERSION = 20211014,
    KICAD_8_VERSION = 20240108,
    KICAD_10_VERSION = 20260206
};

/* It remembers its first failure, after which numbers read as 0. So code that reads an item checks
 * once, at the end. */
struct kicad_file {
    circg_context *ctx;
    struct arena arena; /* For all that is not needed after the call. */
    struct source source;
    const struct sexpr *root;
    int64_t version;
    text_vector copper_names; /* From the front to the back; at least two. */
    uint64_t curve_corners;   /* Of all the curves that were flattened. */
    circg_status failure;
};

enum layer_kind {
    LAYER_OTHER,
    LAYER_COPPER,
    LAYER_COURTYARD,
    LAYER_SILKSCREEN,
    LAYER_FABRICATION,
    LAYER_EDGE,
    LAYER_MARGIN
};

struct layer {
    enum layer_kind kind;
    circg_sides sides; /* None for inner copper. */
};

/* Parses `size` bytes of the design's source. Close `file->arena` afterwards, also on failure. */
circg_status circg_i_kicad_open(circg_context *ctx, const char *name, const char *bytes,
                                size_t size, struct kicad_file *file);

/* The first failure of the file or its arena, or a request to cancel. */
circg_status circg_i_kicad_status(struct kicad_file *file);

void circg_i_kicad_fail(struct kicad_file *file, const struct sexpr *node, const char *cause);

/* Remembers the failure of a call that was given what `node` describes. */
void circg_i_kicad_check(struct kicad_file *file, const struct sexpr *node, circg_status status);

/* Child `number` of the list, in nanometers. */
int64_t circg_i_kicad_length(struct kicad_file *file, const struct sexpr *list, size_t number);

/* The X of the child (name X), if there is one. */
int64_t circg_i_kicad_length_or(struct kicad_file *file, const struct sexpr *list, const char *name,
                                int64_t otherwise);
double circg_i_kicad_real_or(struct kicad_file *file, const struct sexpr *list, const char *name,
                             double otherwise);

/* The point that a list such as (xy X Y) holds. */
circg_point circg_i_kicad_point(struct kicad_file *file, const struct sexpr *list);

/* The point of the child (name X Y), which must be there. */
circg_point circg_i_kicad_named_point(struct kicad_file *file, const struct sexpr *list,
                                      const char *name);

/* The child (at X Y [ANGLE]), which must be there, as a pose on the front. */
circg_pose circg_i_kicad_position(struct kicad_file *file, const struct sexpr *item);

/* Whether a direct child sets the flag: a bare word, (name) or (name yes). */
bool circg_i_kicad_flag(const struct sexpr *list, const char *name);

/* Fills `copper_names`, which the two below need. */
void circg_i_kicad_read_copper_names(struct kicad_file *file);

struct layer circg_i_kicad_layer(const struct kicad_file *file, const struct sexpr *name);

/* The outer copper layers among an item's `layer` or `layers`. */
circg_sides circg_i_kicad_copper_sides(const struct kicad_file *file, const struct sexpr *item);

/* The same with the inner ones. */
layer_set circg_i_kicad_copper_layers(const struct kicad_file *file, const struct sexpr *item);

/* The copper layers that one name stands for. */
layer_set circg_i_kicad_layers_of_name(const struct kicad_file *file, const struct sexpr *name);

/* The sides on which an item's `layer` or `layers` have the solder mask. */
circg_sides circg_i_kicad_mask_sides(const struct sexpr *item);

/* The (layer "B.Cu" ...) of a pad's padstack, if that gives the back a shape of its own. */
const struct sexpr *circg_i_kicad_back_of_pad(const struct sexpr *pad);

/* What an item called fp_KIND or gr_KIND is, such as "line"; "" for any other. */
struct drawing_kind {
    char name[12];
};
struct drawing_kind circg_i_kicad_drawing_kind(const struct sexpr *item);

static inline bool circg_i_kicad_is_footprint(const struct sexpr *item)
{
    return circg_i_sexpr_is(item, "footprint") || circg_i_sexpr_is(item, "module");
}

static inline bool circg_i_kicad_is_text(const struct sexpr *item)
{
    return circg_i_sexpr_is(item, "fp_text") || circg_i_sexpr_is(item, "property") ||
           circg_i_sexpr_is(item, "gr_text");
}

static inline bool circg_i_kicad_is_text_box(const struct sexpr *item)
{
    return circg_i_sexpr_is(item, "gr_text_box") || circg_i_sexpr_is(item, "fp_text_box") ||
           circg_i_sexpr_is(item, "table_cell");
}

/* Whether a footprint's child is the field that is `old_name` up to KiCad 7, and `name` from 8. */
static inline bool circg_i_kicad_is_field(const struct sexpr *item, const char *old_name,
                                          const char *name)
{
    const struct sexpr *given = circg_i_sexpr_child(item, 1);
    return circg_i_sexpr_is(item, "fp_text")
               ? circg_i_sexpr_equals(given, old_name)
               : circg_i_sexpr_is(item, "property") && circg_i_sexpr_equals(given, name);
}

/* The atom that holds a text's words. */
static inline const struct sexpr *circg_i_kicad_words_of(const struct sexpr *text)
{
    return circg_i_sexpr_child(text, circg_i_sexpr_is(text, "gr_text") ? 1 : 2);
}

/* Of a text's angle and its opposite, the one that is read from the bottom or from the right. */
static inline double circg_i_kicad_upright(double degrees)
{
    const double angle = circg_i_normal_angle(degrees);
    return angle > 90 && angle <= 270 ? circg_i_normal_angle(angle + 180) : angle;
}

static inline struct layer circg_i_kicad_layer_of(const struct kicad_file *file,
                                                  const struct sexpr *item)
{
    return circg_i_kicad_layer(file, circg_i_sexpr_value(item, "layer"));
}

#endif
