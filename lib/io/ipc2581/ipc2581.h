/* What the parts of the IPC-2581 reader share. */
#ifndef CIRCG_IO_IPC2581_IPC2581_H
#define CIRCG_IO_IPC2581_IPC2581_H

#include "io/draft/draft.h"

struct ipc_reader {
    struct xml_document *document;
    struct draft *draft;
    int64_t unit;         /* Of the design. Each dictionary has its own. */
    struct catalog index; /* Nodes, by their tag and name. */
};

struct component {
    const struct xml_node *node;
    struct draft_part *part;
    struct package package;
    circg_pose to_own;       /* From the board's frame. */
    circg_pose from_package; /* From the frame of the file's package. */
    struct catalog lands;    /* Their numbers, by pin and position. */
};

/* Some releases of KiCad put a name's kind before it, as in "CMP:R1" and "NET:GND". */
const char *circg_i_ipc_without(const char *prefix, const char *name);

/* The node with this tag that an attribute of `node` names, or NULL. */
const struct xml_node *circg_i_ipc_follow(struct ipc_reader *reader, const struct xml_node *node,
                                          const char *attribute, const char *tag);

bool circg_i_ipc_is_copper(const struct xml_node *layer);
circg_sides circg_i_ipc_sides_of_layer(const struct xml_node *layer);

/* After the components: the nets, and the pads and tracks on each layer. */
circg_status circg_i_ipc_read_copper(struct ipc_reader *reader, const struct xml_node *step);

/* The clearances that the file states, and what it draws on keep-out layers. */
void circg_i_ipc_read_rules(struct ipc_reader *reader, const struct xml_node *step);

/* After the copper: the component's outlines, and the pads that no layer gave. */
void circg_i_ipc_read_package(struct ipc_reader *reader, struct component *component);

/* The size in nanometers of the `units` of a header or dictionary. */
int64_t circg_i_ipc_unit(struct xml_document *document, const struct xml_node *node);

/* The pose in a node's <Location> and <Xform>, either of which may be missing. */
circg_pose circg_i_ipc_pose(struct xml_document *document, const struct xml_node *node,
                            int64_t unit);

/* Reads a line, arc, polyline, polygon, cut-out, outline or contour into the draft's figure, and
 * moves it by `pose`. False for anything else. */
bool circg_i_ipc_figure(struct ipc_reader *reader, const struct xml_node *node, int64_t unit,
                        const circg_pose *pose);

/* The shape that a pad or a pin holds or refers to, at `pose`, in the arena. */
circg_shape circg_i_ipc_pad_shape(struct ipc_reader *reader, const struct xml_node *pad,
                                  const circg_pose *pose);

#endif
