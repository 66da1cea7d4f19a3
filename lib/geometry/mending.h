/* Closing an outline whose lines do not quite meet at their ends. */
#ifndef CIRCG_GEOMETRY_MENDING_H
#define CIRCG_GEOMETRY_MENDING_H

#include "geometry/strokes.h"

enum { WIDEST_MENDED_GAP = 300000 };

/* As circg_i_chain_strokes(). If some ends are loose, lines that overlap or cross are joined where
 * they meet, and gaps of up to WIDEST_MENDED_GAP that have one way to be joined are bridged. If
 * that closes them, `mended` is set, and `join_at` is a place that needed it. */
bool circg_i_chain_and_mend(struct arena *arena, const struct strokes *strokes, struct rings *out);

#endif
