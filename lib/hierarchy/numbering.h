/* Names that number things, such as ROW0, ROW1 and ROW2. */
#ifndef CIRCG_HIERARCHY_NUMBERING_H
#define CIRCG_HIERARCHY_NUMBERING_H

#include <circgraph/core.h>

#include <stdbool.h>

/* What stands before and after the last number of a sample. */
struct numbering {
    const char *sample;
    size_t prefix_length;
    const char *suffix;
};

/* False if the name has no number, or one that says nothing: that of a processor's port, or of a
 * net that the editor named. */
bool circg_i_read_numbering(const char *sample, struct numbering *out);

/* The number in a name that is built as the sample is; else CIRCG_NONE. */
uint32_t circg_i_number_in(const struct numbering *numbering, const char *name);

#endif
