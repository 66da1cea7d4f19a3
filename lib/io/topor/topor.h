/* What the parts of the TopoR reader share. */
#ifndef CIRCG_IO_TOPOR_TOPOR_H
#define CIRCG_IO_TOPOR_TOPOR_H

#include "io/draft/draft.h"

struct topor_reader {
    struct xml_document *document;
    struct draft *draft;
    int64_t unit;
    struct catalog index;                   /* Nodes, by their tag and names. */
    const struct xml_node *outer_layers[2]; /* The first and the last of copper. */
};

/* The node that the child `reference`, such as <LayerRef name=…>, names. NULL if none. */
const struct xml_node *circg_i_topor_follow(struct topor_reader *reader,
                                            const struct xml_node *node, const char *reference,
                                            const char *tag);

/* The point in a node's child, such as <Org>. */
circg_point circg_i_topor_point(struct topor_reader *reader, const struct xml_node *node,
                                const char *child);

/* The outer copper layers that a node's layer references name. */
circg_sides circg_i_topor_sides(struct topor_reader *reader, const struct xml_node *node);

/* Reads the figure that a node holds into the draft's. False if it has none. */
bool circg_i_topor_figure(struct topor_reader *reader, const struct xml_node *holder);

/* The shapes and sides of a padstack at a pose. One on the back is turned over. */
struct land circg_i_topor_land(struct topor_reader *reader, const struct xml_node *padstack,
                               const circg_pose *pose);

#endif
