/* Where each thing on a board came from: what the KiCad reader leaves for the writer.
 * Items are given by their number among the file's nodes, which every parse of it repeats. */
#ifndef CIRCG_IO_KICAD_ORIGINS_H
#define CIRCG_IO_KICAD_ORIGINS_H

#include "io/design.h"

struct grouped_item {
    uint32_t item;
    uint32_t group;
};

struct kicad_origins {
    index_vector footprints;
    index_vector texts;        /* Those of all parts, in order. */
    index_vector first_texts;  /* For each part, where its texts start. */
    index_vector copper;       /* For each of the board's own pieces; an arc gives several. */
    index_vector track_extras; /* Teardrops and tuning patterns outside groups. */
    VECTOR(struct grouped_item) grouped; /* All members of groups but the footprints. */
};

struct kicad_writer;

/* Removes those that belong to the board's `removed` copper. */
void circg_i_kicad_remove_track_extras(struct kicad_writer *writer, const struct circg_board *board,
                                       const struct kicad_origins *origins, const bool *removed);

/* Appends the tracks and vias that the placement adds. */
void circg_i_kicad_add_tracks(struct kicad_writer *writer, const struct circg_placement *placement);

/* Gives the pads of swapped pins their new nets. */
void circg_i_kicad_swap_pins(struct kicad_writer *writer, const struct kicad_origins *origins,
                             const struct circg_placement *placement);

circg_status circg_i_kicad_write_board(circg_context *ctx, const circg_design *design,
                                       const struct circg_placement *placement, circg_buffer *out);

#endif
