/* A design while it is being read, from a format that has packages and places instances of them.
 *
 * A board needs its finished circuit, and these formats give the nets last or in pieces. So their
 * readers collect everything here, in any order. Calls that give no status leave a failure in the
 * arena. Texts are borrowed, and shapes are copied. */
#ifndef CIRCG_IO_DRAFT_DRAFT_H
#define CIRCG_IO_DRAFT_DRAFT_H

#include <circgraph/board.h>

#include "board/board.h"
#include "io/draft/catalog.h"
#include "io/draft/figure.h"

/* A pad, or one shape of a pad that has several. */
struct land {
    const char *id;   /* What nets call it. */
    const char *name; /* What people call it; NULL for the same. */
    circg_point at;
    circg_shape copper;
    circg_shape hole;
    circg_sides sides;
    int64_t clearance;
    circg_pad_flags flags;
    circg_sides mask_sides;
    int64_t mask_margin;
};

/* All is in the part's own frame. Zeroed, it is empty. */
struct package {
    VECTOR(struct land) lands;
    struct names land_ids;
    index_vector first_lands;     /* For each id. */
    struct strokes courtyards[2]; /* On its own side and on the other. */
    struct strokes drawings;
    struct strokes edges; /* Its share of the board's outline. */
    VECTOR(struct keepout) keepouts;
    VECTOR(struct copper) copper; /* With the draft's numbers of nets. */
    int64_t height;
};

struct draft_part {
    uint32_t element;
    const char *reference;
    const struct package *package; /* NULL in a schematic. */
    circg_pose pose;
    bool locked;
    circg_attributes attributes;
    VECTOR(struct text) texts;
};

struct draft_net {
    uint32_t in_circuit; /* CIRCG_NONE until it has a pin: nets with none are left out. */
    uint32_t net_class;
};

/* The kinds of copper that some formats give clearances of their own. */
enum copper_type { TYPE_WIRE, TYPE_SMD, TYPE_PIN, TYPE_VIA, TYPE_COUNT };

struct draft {
    circg_context *ctx;
    struct arena *arena;
    circg_builder *builder;
    VECTOR(struct draft_part *) parts;
    struct catalog parts_by_reference;
    struct names net_names;
    VECTOR(struct draft_net) nets;
    struct catalog pins_by_land;
    struct catalog pins_by_name;
    struct package own;                 /* What belongs to the board itself. It has no lands. */
    zone_vector zones;                  /* With the draft's numbers of nets. */
    VECTOR(struct copper_layer) layers; /* Front first. */
    VECTOR(struct marking) markings;
    VECTOR(struct net_class)
    net_classes; /* The first is the default. Negative sizes are unknown. */
    int64_t settings[BOARD_SETTING_COUNT]; /* Negative if unknown. */
    /* With the lower type first; negative if unknown. A class but the default can ask for more. */
    int64_t type_clearances[TYPE_COUNT][TYPE_COUNT];
    struct figure figure; /* Scratch, for the reader. */
};

/* Close the draft afterwards, also after a failure. */
circg_status circg_i_draft_open(circg_context *ctx, struct arena *arena, struct draft *draft);
void circg_i_draft_close(struct draft *draft);

circg_status circg_i_draft_add_part(struct draft *draft, const char *reference, const char *value,
                                    const char *footprint, struct draft_part **out);

/* Counts one more copy of a package that parts share, so that a board which would be too large is
 * refused before it is built. The message lacks file and line. */
circg_status circg_i_draft_count_copy(struct draft *draft, const struct package *package);

/* The same where each part gets a package of its own: its pads are the children of `pads` that have
 * this name. Figures are counted as they are drawn. */
circg_status circg_i_draft_count_pads(struct draft *draft, const struct xml_node *pads,
                                      const char *name);

/* The first part of this name, or NULL. */
const struct draft_part *circg_i_draft_find_part(struct draft *draft, const char *reference);

/* The draft's number of a net. CIRCG_NONE for "", or if the arena failed. */
uint32_t circg_i_draft_net(struct draft *draft, const char *name);

/* Puts a part's lands called `id` on a net, as the pin `name`. Lands of one name and net are one
 * pin. A second net for a land is CIRCG_ERR_INPUT, with a message that lacks file and line.
 * `pin` may be NULL, and receives CIRCG_NONE if there is no net. */
circg_status circg_i_draft_connect(struct draft *draft, const struct draft_part *part,
                                   const char *id, const char *name, uint32_t net, uint32_t *pin);

/* The pin of a part's land, or CIRCG_NONE. */
uint32_t circg_i_draft_pin(struct draft *draft, const struct draft_part *part, const char *id);

circg_status circg_i_draft_finish_circuit(struct draft *draft, circg_design *design);
circg_status circg_i_draft_finish_board(struct draft *draft, circg_design *design);

/* Parses the design's source as XML, and lets `read` fill and finish a draft. */
circg_status circg_i_draft_from_xml(circg_context *ctx, circg_design *design,
                                    circg_status (*read)(struct xml_document *document,
                                                         struct draft *draft,
                                                         circg_design *design));

void circg_i_package_add_land(struct arena *arena, struct package *package, struct land land);

/* The first land of this id, or NULL. */
const struct land *circg_i_package_land(const struct package *package, const char *id);

/* For a through pad whose drill the file does not tell: a hole half as wide as its copper. */
circg_shape circg_i_guess_hole(const struct land *land);

void circg_i_package_add_keepout(struct arena *arena, struct package *package,
                                 const circg_shape *shape, layer_set layers, circg_forbids forbids);

/* With no `layers` it is on some inner one. Gives what was added, or NULL. */
struct copper *circg_i_package_add_copper(struct arena *arena, struct package *package,
                                          circg_copper_kind kind, const circg_shape *shape,
                                          layer_set layers, uint32_t net);

/* A filled figure is one piece of copper, and any other is one piece for each segment. */
void circg_i_package_draw_copper(struct package *package, circg_copper_kind kind,
                                 struct figure *figure, layer_set layers, uint32_t net);

/* The same as keep-outs, which are wider by `margin`. */
void circg_i_package_draw_keepout(struct package *package, struct figure *figure, int64_t margin,
                                  layer_set layers, circg_forbids forbids);

/* Adds the draft's figure as a zone, with the name "" and no settings. Gives it, or NULL. */
struct zone *circg_i_draft_add_zone(struct draft *draft, layer_set layers, uint32_t net);

/* The set of the layer with this name; empty if there is none. */
layer_set circg_i_draft_layer(const struct draft *draft, const char *name);

/* A class whose sizes are all unknown. */
struct net_class circg_i_unknown_net_class(const char *name);

/* For circg_i_draft_finish_board(): the layers, settings, classes and clearances. */
circg_status circg_i_draft_add_design_rules(struct draft *draft, circg_board *board);

#endif
