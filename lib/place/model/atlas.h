/* An index of rectangles that never move. Each cell lists all that a search from inside it could
 * meet, so a search scans one short shelf. Larger searches use a level with larger cells. */
#ifndef CIRCG_PLACE_MODEL_ATLAS_H
#define CIRCG_PLACE_MODEL_ATLAS_H

#include "place/model/shelves.h"

enum { ATLAS_LEVELS = 3 };

struct atlas {
    struct shelf *shelves;
    struct shelf_level levels[ATLAS_LEVELS]; /* The last has one cell. */
    struct rect area;
    bool wide;
};

/* For searches that are mostly in `area`. Check the arena after each of these two. */
void circg_i_atlas_open(struct atlas *atlas, struct arena *arena, struct rect area);
void circg_i_atlas_add(struct atlas *atlas, struct arena *arena, uint32_t id, struct rect rect);

/* As circg_i_rects_in(). Adds the number of entries that it scanned to `scanned`. */
uint32_t circg_i_atlas_find(const struct atlas *atlas, struct rect rect, uint32_t *out,
                            uint32_t *scanned);

#endif
