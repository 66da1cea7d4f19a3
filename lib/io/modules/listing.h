/* What a slot's name and pins mean. */
#ifndef CIRCG_IO_MODULES_LISTING_H
#define CIRCG_IO_MODULES_LISTING_H

#include "partition/cover/library.h"

/* A slot as its file lists it. The masks have a bit for each pin. */
struct slot_listing {
    const char *name;
    bool is_first_version; /* In which only the plain gates and DFF have a meaning. */
    uint32_t width;        /* Its inputs, and then a pin for each further role. */
    uint32_t roles;
    uint32_t inverted;
    uint32_t shared;
    uint32_t output_count;
    uint32_t inverted_outputs;
};

/* `bits` receives the bit of each listed output among the function's. Gives NULL, or else what is
 * wrong, such as "needs a clock". */
const char *circg_i_type_of_listing(const struct slot_listing *listing, struct slot_type *type,
                                    uint8_t *bits);

#endif
