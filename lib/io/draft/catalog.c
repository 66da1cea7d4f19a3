#include "io/draft/catalog.h"

#include <string.h>

/* No XML text holds this character, and no sane name does. */
enum { SEPARATOR = 0x1F };

static bool join(struct catalog *catalog, const char *const *key)
{
    catalog->joined.count = 0;
    for (; *key; key++) {
        size_t length = strlen(*key);
        if (!RESERVE(catalog->arena, catalog->joined, catalog->joined.count + length + 1))
            return false;
        memcpy(catalog->joined.at + catalog->joined.count, *key, length);
        catalog->joined.count += length;
        catalog->joined.at[catalog->joined.count++] = SEPARATOR;
    }
    return true;
}

bool circg_i_catalog_put(struct catalog *catalog, const char *const *key, const void *thing)
{
    if (!join(catalog, key) || !RESERVE(catalog->arena, catalog->things, catalog->things.count + 1))
        return false;
    uint32_t number = circg_i_names_add(catalog->arena, &catalog->keys, catalog->joined.at,
                                        catalog->joined.count);
    return number == catalog->things.count && PUSH(catalog->arena, catalog->things, thing);
}

const void *circg_i_catalog_get(struct catalog *catalog, const char *const *key)
{
    if (!join(catalog, key))
        return NULL;
    uint32_t number = circg_i_names_find(&catalog->keys, catalog->joined.at, catalog->joined.count);
    return number < catalog->things.count ? catalog->things.at[number] : NULL;
}
