/* Repeats among logic gates. Those are all alike, so no part stands out to grow channels from. */
#ifndef CIRCG_TYPING_GATE_REPEATS_H
#define CIRCG_TYPING_GATE_REPEATS_H

#include "typing/typing.h"

/* Appends classes of the gates that `is_free` marks, and clears their marks. All instances of a
 * class are wired alike inside. */
circg_status circg_i_find_gate_repeats(circg_context *ctx, struct arena *arena,
                                       const circg_roles *roles, bool *is_free,
                                       struct class_list *out);

#endif
