/* Things looked up by a key of several names, such as a library and a package in it. */
#ifndef CIRCG_IO_DRAFT_CATALOG_H
#define CIRCG_IO_DRAFT_CATALOG_H

#include "core/names.h"

/* Set `arena` and zero the rest. A failure is left in the arena. */
struct catalog {
    struct arena *arena;
    struct names keys;
    VECTOR(const void *) things;
    VECTOR(char) joined;
};

#define KEY(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Of two things with one key the first stays, and the second gives false. */
bool circg_i_catalog_put(struct catalog *catalog, const char *const *key, const void *thing);

/* NULL if there is none. */
const void *circg_i_catalog_get(struct catalog *catalog, const char *const *key);

#endif
