/* What the parts of the KiCad board reader share. Failures are left in the file. */
#ifndef CIRCG_IO_KICAD_READER_H
#define CIRCG_IO_KICAD_READER_H

#include "board/board.h"
#include "core/names.h"
#include "io/kicad/file.h"
#include "io/kicad/origins.h"

struct kicad_reader {
    struct kicad_file file;
    circg_design *design;
    circg_board *board;
    const char *project;           /* The path of its project file, once that is being read. */
    struct kicad_origins *origins; /* In the design's arena. */

    struct names net_names; /* Numbered as the circuit's nets. */
    struct names net_codes;
    index_vector name_of_code; /* Numbers of nodes. */
    index_vector pin_of_pad;   /* For all pads, in the file's order. */
    size_t next_pad;

    struct names grouped_ids;
    index_vector group_of_id;

    int64_t mask_margin; /* The board's, for pads that have none of their own. */
    struct strokes edges;
    index_vector edge_owners;     /* The part that draws each, or CIRCG_NONE. */
    struct strokes courtyards[2]; /* Of the part that is being read, as are its drawings. */
    struct strokes drawings;
    struct strokes fabrication; /* Those of its drawings that show its true shape. */
    struct strokes path;        /* Of the item that is being read. */
};

/* Hears of one piece of an item's area. The points last only for the call. */
typedef void (*kicad_shape_fn)(struct kicad_reader *reader, const circg_shape *shape, void *data);

/* Where a piece of copper goes. */
struct copper_target {
    const struct sexpr *item;
    uint32_t part;
    circg_copper_kind kind;
    layer_set layers;
    uint32_t net;
    uint32_t group;
};

/* What a pad takes from its footprint, unless it has its own. */
struct pad_margins {
    int64_t clearance;
    int64_t mask;
};

/* A text's extent, with its middle in the frame that the file gives its position in. */
struct text_box {
    circg_pose pose;
    int64_t width;
    int64_t height;
};

static inline uint32_t circg_i_kicad_number_of(const struct kicad_reader *reader,
                                               const struct sexpr *node)
{
    return (uint32_t)(node - reader->file.root);
}

/* read_circuit.c */

circg_status circg_i_kicad_read_circuit(struct kicad_reader *reader);

/* The net that an item's (net ...) names, by code or by name, or CIRCG_NONE. */
uint32_t circg_i_kicad_net_of(struct kicad_reader *reader, const struct sexpr *item);

/* An item's `uuid`, `tstamp` or `id`. */
const struct sexpr *circg_i_kicad_id_of(const struct sexpr *item);

/* read_drawings.c. `frame` maps the file's points to where they are wanted. */

/* Adds a line, arc, circle, rectangle, polygon or curve as one stroke. Others are passed over. */
void circg_i_kicad_trace(struct kicad_reader *reader, const struct sexpr *drawing,
                         const circg_pose *frame, struct strokes *strokes);

/* Visits the area that a drawing, or a track, covers with its pen and its fill. */
void circg_i_kicad_paint(struct kicad_reader *reader, const struct sexpr *drawing,
                         const circg_pose *frame, kicad_shape_fn visit, void *data);

/* A zone's outline with its holes, valid until the next item is read. */
circg_shape circg_i_kicad_zone_shape(struct kicad_reader *reader, const struct sexpr *zone,
                                     const circg_pose *frame);

/* read_texts.c */

/* False for a text that is hidden or empty. `part` may be CIRCG_NONE. */
bool circg_i_kicad_measure_text(struct kicad_reader *reader, const struct sexpr *text,
                                uint32_t part, bool is_copper, struct text_box *out);

/* read_markings.c */

/* A text or drawing on the board's silkscreen. Mere lines, which often frame parts, are left out.
 */
void circg_i_kicad_read_marking(struct kicad_reader *reader, const struct sexpr *item,
                                circg_sides sides);

/* The silkscreen of a footprint that has neither pads nor a body. */
void circg_i_kicad_read_logo(struct kicad_reader *reader, const struct sexpr *footprint,
                             uint32_t part, const circg_pose *frame);

/* read_copper.c */

/* Adds a drawing, text, track or via as copper. */
void circg_i_kicad_read_copper(struct kicad_reader *reader, const circg_pose *frame,
                               struct copper_target target);

/* Adds a drawing of the board's own on the solder mask. */
void circg_i_kicad_read_mask_opening(struct kicad_reader *reader, struct copper_target target);

/* Adds a drawing on the layer Margin, which copper keeps as far from as from the outline. */
void circg_i_kicad_read_margin(struct kicad_reader *reader, const circg_pose *frame,
                               struct copper_target target);

/* The sides on which the `tenting` of a via, or of the board's setup, leaves vias open. */
circg_sides circg_i_kicad_open_sides(const struct sexpr *item, circg_sides otherwise);

/* read_zones.c */

/* Adds a zone, or what a rule area forbids and its area if rules can name it. */
void circg_i_kicad_read_zone(struct kicad_reader *reader, const struct sexpr *zone, uint32_t part,
                             uint32_t group);

/* The rest have a file each. */

void circg_i_kicad_read_pad(struct kicad_reader *reader, const struct sexpr *pad, uint32_t part,
                            struct pad_margins inherited);

/* Those that a footprint or a pad states, and else the inherited ones. It is in read_pads.c. */
struct pad_margins circg_i_kicad_pad_margins(struct kicad_file *file, const struct sexpr *item,
                                             struct pad_margins inherited);
void circg_i_kicad_read_footprint(struct kicad_reader *reader, const struct sexpr *node,
                                  uint32_t part);
void circg_i_kicad_read_edge_marks(struct kicad_reader *reader, const struct sexpr *footprint,
                                   uint32_t index, const circg_pose *frame);
void circg_i_kicad_read_groups(struct kicad_reader *reader);

/* The outermost group that holds an item of the board, or CIRCG_NONE. */
uint32_t circg_i_kicad_group_of(const struct kicad_reader *reader, const struct sexpr *item);

/* Layers, net classes and clearances, from the board or from the project file beside it. */
circg_status circg_i_kicad_read_settings(struct kicad_reader *reader);

/* The classes of a project's "net_settings", and which nets have them. */
struct json_value;
circg_status circg_i_kicad_read_classes(struct kicad_reader *reader,
                                        const struct json_value *settings);

/* A length of the project. KiCad writes null, or a negative one, for one that is not set. */
int64_t circg_i_kicad_project_length(const struct kicad_reader *reader,
                                     const struct json_value *object, const char *key,
                                     int64_t otherwise);

/* Appends the nets that a net class's pattern matches. False if it could not be tried on all. A
 * failure is left in the arena. */
bool circg_i_kicad_match_nets(struct arena *arena, const struct names *nets, const char *pattern,
                              index_vector *out);

/* After the items, since rules name areas and groups: the .kicad_dru beside the board. */
circg_status circg_i_kicad_read_custom_rules(struct kicad_reader *reader);

/* The file of the same name beside the board, or NULL. */
const char *circg_i_kicad_companion(struct kicad_reader *reader, const char *extension);

#endif
