/* The frames of the signal path's diagram, which stand in columns, and those in bands. */
#ifndef CIRCG_IO_REPORT_DIAGRAM_H
#define CIRCG_IO_REPORT_DIAGRAM_H

#include "io/report/report.h"

/* In millimeters. A tile's pitch includes the gap around it. A frame's top is a whole number of
 * tiles below that of its column. */
enum { TILE_WIDTH = 11, TILE_HEIGHT = 6 };

struct column {
    uint32_t band;
    int64_t width;
    int64_t height;
    circg_point corner;
    uint32_t tracks; /* Upright lines in the channel to its left. */
};

struct frames {
    uint32_t count;
    uint32_t fixed_count;
    uint32_t *of_part;
    struct buckets members;
    double *stages;
    uint32_t *column_of; /* A link always leads to a later column. */
    struct box *boxes;
    VECTOR(struct column) columns;
};

/* Sets the columns as far apart as the arrows need, moves the boxes there, and draws the arrows. */
circg_status circg_i_report_arrows(circg_context *ctx, struct sketch *sketch,
                                   struct frames *frames);

#endif
