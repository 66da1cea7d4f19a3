/* Footprints that we draw ourselves, for parts that no file of the user's holds. They have the
 * names, origins and pads of KiCad's own libraries, so KiCad can exchange them for those. */
#ifndef CIRCG_IO_KICAD_NEW_FOOTPRINT_H
#define CIRCG_IO_KICAD_NEW_FOOTPRINT_H

#include <circgraph/circuit.h>
#include <circgraph/geometry.h>

#include "core/buffer.h"

enum land_style { LAND_DIP, LAND_SOIC, LAND_HEADER, LAND_DISC };

/* The pads are numbered from 1 to `pad_count`. Lengths are in nanometers, from the origin. */
struct land_pattern {
    char name[80]; /* With its library, such as "Package_DIP:DIP-14_W7.62mm". */
    enum land_style style;
    uint32_t pad_count;
    int64_t span; /* Between its two columns of pads; 0 for one column. */
    circg_point courtyard_low;
    circg_point courtyard_high;
};

struct new_pad {
    const char *net;      /* NULL if it is on none. */
    uint32_t code;        /* The net's number in the board; 0 for KiCad 10, which has none. */
    const char *function; /* May be NULL. */
    circg_pin_type type;
};

struct new_footprint {
    const struct land_pattern *pattern;
    const char *reference; /* The ids are made from it, so it must be the board's only one. */
    const char *value;
    circg_point at;
    const struct new_pad *pads; /* As many as the pattern has. */
};

/* A header at 2.54 mm with room for `pins`: one column for a few, and else two. */
struct land_pattern circg_i_kicad_header(uint32_t pins);
struct land_pattern circg_i_kicad_capacitor(void);

/* The pattern of one of the names above, or of a short one: DIP-14, SOIC-16, SO-8. False if we draw
 * no such footprint. */
bool circg_i_kicad_pattern_named(const char *name, struct land_pattern *out);

/* One item of a board, on the front, with its line's end. KiCad reads it from release 6 on. */
void circg_i_kicad_append_footprint(circg_buffer *out, const struct new_footprint *footprint);

/* In quotes, with escapes. */
void circg_i_kicad_append_text(circg_buffer *out, const char *text);

/* A UUID that is the same for the same owner and number, with no quotes. */
void circg_i_kicad_append_id(circg_buffer *out, const char *owner, uint32_t number);

#endif
