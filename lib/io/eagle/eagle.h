/* What the parts of the Eagle reader and writer share. Lengths in a file are always mm. */
#ifndef CIRCG_IO_EAGLE_EAGLE_H
#define CIRCG_IO_EAGLE_EAGLE_H

#include "io/draft/draft.h"

enum eagle_layer {
    EAGLE_TOP = 1,
    EAGLE_BOTTOM = 16,
    EAGLE_AIRWIRES = 19,
    EAGLE_DIMENSION = 20,
    EAGLE_TOP_SILK = 21,
    EAGLE_BOTTOM_SILK = 22,
    EAGLE_TOP_NAMES = 25,
    EAGLE_BOTTOM_NAMES = 26,
    EAGLE_BOTTOM_VALUES = 28,
    EAGLE_TOP_KEEPOUT = 39,
    EAGLE_BOTTOM_KEEPOUT = 40,
    EAGLE_TOP_RESTRICT = 41,
    EAGLE_BOTTOM_RESTRICT = 42,
    EAGLE_VIA_RESTRICT = 43,
    EAGLE_MILLING = 46,
    EAGLE_TOP_DOCUMENTATION = 51,
    EAGLE_BOTTOM_DOCUMENTATION = 52
};

/* The copper around a drill: a share of its diameter, within bounds. */
struct eagle_ring {
    double share;
    int64_t least;
    int64_t most;
};

struct eagle_reader {
    struct xml_document *document;
    struct draft *draft;
    struct eagle_ring pad_rings[2]; /* Top and bottom. */
    struct eagle_ring via_ring;
    struct eagle_ring mask_frame; /* The same, of a pad's shorter side. */
    int64_t tented_drill;         /* Vias up to this drill are covered by the mask. */
    int64_t thermal_gap;
    uint32_t stack[EAGLE_BOTTOM + 1]; /* Each layer's place from the front, or CIRCG_NONE. */
    double long_elongation;           /* How much longer than wide, in widths. */
    double offset_elongation;
    struct catalog net_classes; /* From the file's number to the draft's. */
};

/* The reader's note for the writer: for each piece of the board's own copper, its tag's offset. */
struct eagle_notes {
    VECTOR(size_t) copper_tags;
};

/* The pose in `x`, `y` and `rot`. */
circg_pose circg_i_eagle_pose(struct xml_document *document, const struct xml_node *node);

/* Whether an element's <attribute> is one of the texts that the board model gets, in order. */
bool circg_i_eagle_is_part_text(struct xml_document *document, const struct xml_node *attribute);

/* The box of a text, in the frame of its position. */
struct text circg_i_eagle_text_box(struct xml_document *document, const struct xml_node *node,
                                   const char *content);

/* Reads a wire, circle, rectangle or polygon into the draft's figure. False for anything else. */
bool circg_i_eagle_figure(struct eagle_reader *reader, const struct xml_node *node);

/* The set of a copper layer; empty for any other, and for one that the board does not use. */
layer_set circg_i_eagle_copper_layer(const struct eagle_reader *reader, int64_t layer);

/* The layers of a via's extent, such as "1-16". */
layer_set circg_i_eagle_via_span(const struct eagle_reader *reader, const char *extent);

int64_t circg_i_eagle_ring_width(const struct eagle_ring *ring, int64_t size);
int64_t circg_i_eagle_ringed_diameter(const struct eagle_ring *ring, int64_t drill);

void circg_i_eagle_read_rules(struct eagle_reader *reader, const struct xml_node *board);
void circg_i_eagle_read_package(struct eagle_reader *reader, const struct xml_node *node,
                                struct package *package);
void circg_i_eagle_read_plain(struct eagle_reader *reader, const struct xml_node *plain);

circg_status circg_i_eagle_read_board(circg_context *ctx, circg_design *design);
circg_status circg_i_eagle_read_schematic(circg_context *ctx, circg_design *design);
circg_status circg_i_eagle_write_board(circg_context *ctx, const circg_design *design,
                                       const struct circg_placement *placement, circg_buffer *out);

/* Fails if a <schematic>'s modules hold themselves, or would be too much once they are expanded. */
circg_status circg_i_eagle_check_modules(struct xml_document *document,
                                         const struct xml_node *schematic);

#endif
