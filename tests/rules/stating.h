/* Rules and small boards for the tests of rules. */
#ifndef CIRCG_TESTS_RULES_STATING_H
#define CIRCG_TESTS_RULES_STATING_H

#include "support/support.h"

/* Reads `tags`, which start on line 1 of a file "my.xml", into `rules`. */
circg_status read_tags(circg_context *ctx, circg_rules *rules, const char *tags);
circg_rules *rules_from(circg_context *ctx, const char *tags);

circg_point mm(double x, double y);
circg_shape rectangle(circg_point room[4], double left, double top, double right, double bottom);

/* A board of 100 by 100 mm for a circuit as circuit_from() takes it. Part i is at (10 + 10 i, 10).
 * Its pads, 1 mm square, are at x = 0, 2, ..., and its body reaches 1 mm past their middles. */
circg_board *board_from(circg_context *ctx, const char *description);

void move_part(circg_context *ctx, circg_board *board, uint32_t part, double x, double y);

#endif
