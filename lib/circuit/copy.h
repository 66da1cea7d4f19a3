/* Copying some of a circuit's elements into a builder, with the nets that they are on. */
#ifndef CIRCG_CIRCUIT_COPY_H
#define CIRCG_CIRCUIT_COPY_H

#include "circuit/circuit.h"

struct circuit_copy {
    circg_context *ctx;
    const circg_circuit *circuit;
    circg_builder *builder;
    uint32_t *nets; /* Each net's number in the copy, or CIRCG_NONE. */
    uint32_t
        terminals; /* The same for the owner of the terminals, which is a plain element there. */
};

/* Copies the elements whose entry of `blocks` is `block`. The caller sets the first two members,
 * and frees the builder, also after a failure. */
circg_status circg_i_copy_block(struct circuit_copy *copy, struct arena *scratch,
                                const uint32_t *blocks, uint32_t block);

/* Adds an element whose pins, numbered from 1, are on these copied nets of the original. */
circg_status circg_i_copy_add_connector(const struct circuit_copy *copy, const char *reference,
                                        const char *value, const char *footprint,
                                        const struct buckets *nets, uint32_t row,
                                        uint32_t *element);

#endif
