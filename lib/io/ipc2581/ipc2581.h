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
