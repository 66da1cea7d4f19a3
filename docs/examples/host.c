/* A host that makes a small board by calls, with no file, places it, and prints the moves.
 *
 *     cc host.c $(pkg-config --cflags --libs circgraph) -o host
 *
 * It is valid C++ too. */
#include <circgraph/circgraph.h>

#include <stdio.h>
#include <stdlib.h>

enum { PART_COUNT = 5, MOST_PINS = 4 };

/* Each part is a row of pads, 2 mm apart. */
static const struct {
    const char *reference;
    const char *value;
    const char *nets[MOST_PINS + 1];
} parts[PART_COUNT] = {
    {"J1", "power", {"+5V", "GND"}}, {"U1", "blinker", {"+5V", "OUT", "NC", "GND"}},
    {"C1", "100n", {"+5V", "GND"}},  {"R1", "330", {"OUT", "LED"}},
    {"D1", "red", {"LED", "GND"}},
};

/* The library never prints or exits: what a failure means is up to the host. */
static void check(const circg_context *ctx, circg_status status)
{
    if (status == CIRCG_OK)
        return;
    fprintf(stderr, "%s: %s\n", circg_status_name(status), circg_context_error(ctx));
    exit(EXIT_FAILURE); /* NOLINT(concurrency-mt-unsafe): this host has one thread. */
}

/* A shape only points to its corners, and the call that takes it copies them. */
static circg_shape rectangle(circg_point corners[4], int64_t left, int64_t top, int64_t right,
                             int64_t bottom)
{
    const circg_shape shape = {corners, 4, NULL, 0, 0};
    corners[0].x = corners[3].x = left;
    corners[0].y = corners[1].y = top;
    corners[1].x = corners[2].x = right;
    corners[2].y = corners[3].y = bottom;
    return shape;
}

static circg_circuit *make_circuit(circg_context *ctx)
{
    circg_builder *builder = NULL;
    circg_circuit *circuit = NULL;
    check(ctx, circg_builder_new(ctx, &builder));
    for (uint32_t part = 0; part < PART_COUNT; part++) {
        check(ctx, circg_builder_add_element(ctx, builder, parts[part].reference, parts[part].value,
                                             NULL, NULL));
        for (int i = 0; parts[part].nets[i]; i++) {
            const char name[] = {(char)('1' + i), '\0'};
            uint32_t net = 0;
            check(ctx, circg_builder_add_net(ctx, builder, parts[part].nets[i], &net));
            check(ctx, circg_builder_add_pin(ctx, builder, part, name, net, NULL));
        }
    }
    check(ctx, circg_builder_finish(ctx, builder, &circuit));
    circg_builder_free(builder);
    return circuit;
}

/* All parts start in one heap. Pins are numbered in the order of their adding. */
static circg_board *make_board(circg_context *ctx, const circg_circuit *circuit)
{
    const circg_pose heap = {{2 * CIRCG_MM, 8 * CIRCG_MM}, 90, CIRCG_FRONT, 0};
    circg_board *board = NULL;
    circg_point corners[4];
    circg_shape shape = rectangle(corners, 0, 0, 25 * CIRCG_MM, 15 * CIRCG_MM);
    check(ctx, circg_board_new(ctx, circuit, &board));
    check(ctx, circg_board_set_outline(ctx, board, &shape));
    for (uint32_t part = 0, pin = 0; part < PART_COUNT; part++) {
        circg_point at = {0, 0};
        for (int i = 0; parts[part].nets[i]; i++, at.x += 2 * CIRCG_MM) {
            const circg_shape disc = {&at, 1, NULL, 0, CIRCG_MM / 2};
            check(ctx, circg_board_add_pad(ctx, board, part, pin++, NULL, &at, &disc, NULL,
                                           CIRCG_ON_FRONT, 0));
        }
        shape = rectangle(corners, -CIRCG_MM, -CIRCG_MM, at.x - CIRCG_MM, CIRCG_MM);
        check(ctx, circg_board_set_body(ctx, board, part, CIRCG_FRONT, &shape));
        check(ctx, circg_board_set_pose(ctx, board, part, &heap));
    }
    return board;
}

static circg_rules *make_rules(circg_context *ctx)
{
    circg_rules *rules = NULL;
    circg_options *attributes = NULL;
    check(ctx, circg_rules_new(ctx, &rules));
    check(ctx, circg_rules_add(ctx, rules, "fix", "J1", NULL));
    check(ctx, circg_options_new(ctx, &attributes));
    check(ctx, circg_options_set_text(ctx, attributes, "degrees", "0 180"));
    check(ctx, circg_rules_add(ctx, rules, "angles", "R*,D*", attributes));
    circg_options_free(attributes);
    return rules;
}

static void print_moves(circg_context *ctx, const circg_placement *placement)
{
    circg_move moves[PART_COUNT];
    size_t count = 0;
    check(ctx, circg_placement_moves(ctx, placement, moves, PART_COUNT, &count));
    for (size_t i = 0; i < count; i++)
        printf("%s: x %.1f mm, y %.1f mm, %g degrees\n", parts[moves[i].part].reference,
               (double)moves[i].pose.at.x / CIRCG_MM, (double)moves[i].pose.at.y / CIRCG_MM,
               moves[i].pose.angle);
}

int main(void)
{
    circg_context *ctx = NULL;
    if (circg_context_new(&ctx) != CIRCG_OK)
        return EXIT_FAILURE;
    circg_circuit *circuit = make_circuit(ctx);
    circg_board *board = make_board(ctx, circuit);
    circg_rules *rules = make_rules(ctx);
    circg_placement *placement = NULL;
    check(ctx, circg_place(ctx, board, rules, NULL, NULL, &placement));
    print_moves(ctx, placement);

    circg_placement_free(placement);
    circg_rules_free(rules);
    circg_board_free(board);
    circg_circuit_free(circuit);
    circg_context_free(ctx);
    return EXIT_SUCCESS;
}
