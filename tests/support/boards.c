#include "support/boards.h"

#include "circuit/circuit.h"
#include "geometry/strokes.h"

#include <math.h>
#include <stdio.h>

circg_status read_tags(circg_context *ctx, circg_rules *rules, const char *tags)
{
    char text[4096];
    int size =
        snprintf(text, sizeof text, "<circgraph-rules version='1'>%s</circgraph-rules>", tags);
    return circg_rules_read_bytes(ctx, rules, text, (size_t)size, "my.xml");
}

circg_rules *rules_from(circg_context *ctx, const char *tags)
{
    circg_rules *rules = NULL;
    assert_ok(ctx, circg_rules_new(ctx, &rules));
    assert_ok(ctx, read_tags(ctx, rules, tags));
    return rules;
}

circg_point mm(double x, double y)
{
    return (circg_point){llround(x * 1e6), llround(y * 1e6)};
}

circg_shape rectangle(circg_point room[4], double left, double top, double right, double bottom)
{
    room[0] = mm(left, top);
    room[1] = mm(right, top);
    room[2] = mm(right, bottom);
    room[3] = mm(left, bottom);
    return (circg_shape){.points = room, .point_count = 4};
}

void move_part(circg_context *ctx, circg_board *board, uint32_t part, double x, double y)
{
    assert_ok(ctx, circg_board_set_pose(ctx, board, part, &(circg_pose){.at = mm(x, y)}));
}

circg_board *board_from(circg_context *ctx, const char *description)
{
    circg_circuit *circuit = circuit_from(ctx, description);
    circg_board *board = NULL;
    circg_point room[4];
    circg_shape shape = rectangle(room, 0, 0, 100, 100);
    assert_ok(ctx, circg_board_new(ctx, circuit, &board));
    assert_ok(ctx, circg_board_set_outline(ctx, board, &shape));
    for (uint32_t part = 0; part < circuit->element_count; part++) {
        uint32_t count = circg_i_bucket_size(&circuit->element_pins, part);
        for (uint32_t i = 0; i < count; i++) {
            circg_point at = mm(2.0 * i, 0);
            shape = rectangle(room, 2.0 * i - 0.5, -0.5, 2.0 * i + 0.5, 0.5);
            assert_ok(ctx, circg_board_add_pad(ctx, board, part,
                                               circg_i_bucket(&circuit->element_pins, part)[i],
                                               NULL, &at, &shape, NULL, CIRCG_ON_FRONT, 0));
        }
        shape = rectangle(room, -1, -1, 2.0 * count - 1, 1);
        if (count > 0)
            assert_ok(ctx, circg_board_set_body(ctx, board, part, CIRCG_FRONT, &shape));
        move_part(ctx, board, part, 10 + 10.0 * part, 10);
    }
    circg_circuit_free(circuit);
    return board;
}

void pose_part(circg_context *ctx, circg_board *board, uint32_t part, double x, double y,
               double angle, circg_side side)
{
    assert_ok(ctx, circg_board_set_pose(ctx, board, part, &(circg_pose){mm(x, y), angle, side, 0}));
}

void drill_part(circg_context *ctx, circg_board *board, uint32_t part, circg_point at,
                double diameter)
{
    circg_shape hole = {.points = &at, .point_count = 1, .radius = mm(diameter / 2, 0).x};
    assert_ok(ctx, circg_board_add_pad(ctx, board, part, CIRCG_NONE, NULL, &at, NULL, &hole, 0, 0));
}

void lay_track(circg_context *ctx, circg_board *board, const char *net, circg_point from,
               circg_point to, circg_sides sides, uint32_t group)
{
    const circg_circuit *circuit = NULL;
    const circg_point ends[2] = {from, to};
    circg_shape track = {.points = ends, .point_count = 2, .radius = CIRCG_MM / 10};
    assert_ok(ctx, circg_board_circuit(ctx, board, &circuit));
    assert_ok(ctx, circg_board_add_copper(ctx, board, CIRCG_NONE, CIRCG_COPPER_TRACK, &track, sides,
                                          net_named(ctx, circuit, net), group));
}

void add_line(struct arena *arena, struct strokes *strokes, circg_point start, circg_point end)
{
    PUSH(arena, strokes->points, start);
    PUSH(arena, strokes->points, end);
    circg_i_end_stroke(arena, strokes, false);
}
