/* A seeded family of problems that are sparse and clustered, as circuits are. */
#include <circgraph/compare.h>

#include "circuit/circuit.h"
#include "core/number.h"
#include "core/random.h"
#include "core/sort.h"
#include "place/slots/slots.h"

#include <stdio.h>

enum { LARGEST_NET = 6, LOCAL_REACH = 8, ONE_PIN_IN_THIS_MANY_IS_FAR = 8 };
enum { PAD_PITCH = 1200000, PAD_RADIUS = 300000, BODY_DEPTH = 4000000, BOARD_TO_BODIES = 3 };

struct family {
    circg_context *ctx;
    circg_builder *builder;
    struct random random;
    uint32_t count;
    uint32_t *ring; /* The elements in a hidden order, in which most nets join near ones. */
    uint32_t *pin_counts;
};

static circg_status add_pin(struct family *family, uint32_t place, uint32_t net)
{
    uint32_t element = family->ring[place % family->count];
    struct spelled_number name = circg_i_spell_scaled(++family->pin_counts[element], 0);
    return circg_builder_add_pin(family->ctx, family->builder, element, name.text, net, NULL);
}

/* A net has two pins, and each further one is half as likely as the one before. */
static circg_status add_net(struct family *family, uint32_t first)
{
    uint32_t net = 0;
    TRY(circg_builder_add_net(family->ctx, family->builder, "", &net));
    TRY(add_pin(family, first, net));
    for (uint32_t size = 1; size < LARGEST_NET; size++) {
        bool distant = circg_i_random_below(&family->random, ONE_PIN_IN_THIS_MANY_IS_FAR) == 0;
        uint32_t reach = distant || family->count <= LOCAL_REACH ? family->count - 1 : LOCAL_REACH;
        TRY(add_pin(family, first + 1 + circg_i_random_below(&family->random, reach), net));
        if (circg_i_random_below(&family->random, 2) == 0)
            break;
    }
    return CIRCG_OK;
}

static circg_status build_circuit(struct family *family, struct arena *scratch, circg_circuit **out)
{
    family->ring = circg_i_sequence(scratch, family->count);
    family->pin_counts = ARRAY(scratch, uint32_t, family->count);
    TRY(circg_i_arena_status(family->ctx, scratch));
    circg_i_shuffle(&family->random, family->ring, family->count);
    for (uint32_t element = 0; element < family->count; element++) {
        char reference[16];
        snprintf(reference, sizeof reference, "U%u", element + 1);
        TRY(circg_builder_add_element(family->ctx, family->builder, reference, reference, NULL,
                                      NULL));
    }
    for (uint32_t first = 0; first < family->count; first++)
        TRY(add_net(family, first));
    return circg_builder_finish(family->ctx, family->builder, out);
}

static circg_status random_circuit(circg_context *ctx, uint32_t count, uint64_t seed,
                                   circg_circuit **out)
{
    if (count < 2 || count > MOST_SLOTS)
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "a random problem has from 2 to %d elements",
                            MOST_SLOTS);
    struct family family = {ctx, .random = circg_i_random_stream(seed, count), .count = count};
    TRY(circg_builder_new(ctx, &family.builder));
    struct arena scratch = circg_i_arena_open(ctx);
    circg_status status = build_circuit(&family, &scratch, out);
    circg_i_arena_close(&scratch);
    circg_builder_free(family.builder);
    return status;
}

circg_status circg_slots_random(circg_context *ctx, uint32_t element_count, uint64_t seed,
                                circg_slots **out)
{
    REQUIRE(ctx, out);
    circg_circuit *circuit = NULL;
    circg_matrix *r = NULL;
    circg_slots *slots = NULL;
    TRY(random_circuit(ctx, element_count, seed, &circuit));
    circg_status status = circg_matrix_new(ctx, circuit, CIRCG_MODEL_R, NULL, &r);
    if (status == CIRCG_OK)
        status = circg_slots_from_matrix(ctx, r, &slots);
    if (status == CIRCG_OK)
        status = circg_slots_set_grid(ctx, slots, 0, 0);
    if (status == CIRCG_OK)
        *out = slots;
    else
        circg_slots_free(slots);
    circg_matrix_free(r);
    circg_circuit_free(circuit);
    return status;
}

static circg_shape rectangle(circg_point corners[4], int64_t width, int64_t height)
{
    corners[0] = (circg_point){0, 0};
    corners[1] = (circg_point){width, 0};
    corners[2] = (circg_point){width, height};
    corners[3] = (circg_point){0, height};
    return (circg_shape){.points = corners, .point_count = 4};
}

/* The part lies in a heap beside the board. Adds its body to `area`. */
static circg_status add_part(circg_context *ctx, const circg_circuit *circuit, circg_board *board,
                             uint32_t part, double *area)
{
    const uint32_t *pins = circg_i_bucket(&circuit->element_pins, part);
    int64_t pin_count = circg_i_bucket_size(&circuit->element_pins, part);
    for (int64_t i = 0; i < pin_count; i++) {
        circg_point at = {(1 + i / 2) * PAD_PITCH, (1 + 2 * (i % 2)) * BODY_DEPTH / 4};
        circg_shape disc = {.points = &at, .point_count = 1, .radius = PAD_RADIUS};
        TRY(circg_board_add_pad(ctx, board, part, pins[i], NULL, &at, &disc, NULL, CIRCG_ON_FRONT,
                                0));
    }
    int64_t width = (1 + (pin_count + 1) / 2) * PAD_PITCH;
    circg_point corners[4];
    circg_shape body = rectangle(corners, width, BODY_DEPTH);
    circg_pose heap = {.at = {0, -2 * (int64_t)BODY_DEPTH}, .side = CIRCG_FRONT};
    *area += (double)width * BODY_DEPTH;
    TRY(circg_board_set_body(ctx, board, part, CIRCG_FRONT, &body));
    return circg_board_set_pose(ctx, board, part, &heap);
}

static circg_status furnish(circg_context *ctx, const circg_circuit *circuit, circg_board *board)
{
    double area = 0;
    for (uint32_t part = 0; part < circuit->element_count; part++)
        TRY(add_part(ctx, circuit, board, part, &area));
    int64_t side = (int64_t)ceil(sqrt(BOARD_TO_BODIES * area) / CIRCG_MM) * CIRCG_MM;
    circg_point corners[4];
    circg_shape outline = rectangle(corners, side, side);
    return circg_board_set_outline(ctx, board, &outline);
}

circg_status circg_board_random(circg_context *ctx, uint32_t part_count, uint64_t seed,
                                circg_board **out)
{
    REQUIRE(ctx, out);
    circg_circuit *circuit = NULL;
    circg_board *board = NULL;
    TRY(random_circuit(ctx, part_count, seed, &circuit));
    circg_status status = circg_board_new(ctx, circuit, &board);
    if (status == CIRCG_OK)
        status = furnish(ctx, circuit, board);
    if (status == CIRCG_OK)
        *out = board;
    else
        circg_board_free(board);
    circg_circuit_free(circuit);
    return status;
}
