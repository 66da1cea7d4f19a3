/* Making boards and rules by calls. Lengths are millimeters. */
#ifndef CIRCG_TESTS_BOARDS_H
#define CIRCG_TESTS_BOARDS_H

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
void pose_part(circg_context *ctx, circg_board *board, uint32_t part, double x, double y,
               double angle, circg_side side);

/* A bare round hole in a part. */
void drill_part(circg_context *ctx, circg_board *board, uint32_t part, circg_point at,
                double diameter);

/* A track of 0.2 mm on the board, for the net of this name. `group` may be CIRCG_NONE. */
void lay_track(circg_context *ctx, circg_board *board, const char *net, circg_point from,
               circg_point to, circg_sides sides, uint32_t group);

struct arena;
struct strokes;
void add_line(struct arena *arena, struct strokes *strokes, circg_point start, circg_point end);

#endif
