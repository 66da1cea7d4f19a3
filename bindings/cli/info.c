/* circgraph info: what a file holds. */
#include "cli.h"
#include "json.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

struct board_facts {
    size_t on_side[2];
    size_t locked;
    size_t guessed_bodies;
    size_t tracks;
    size_t vias;
    size_t keepouts;
    size_t groups;
    size_t net_classes;
    int64_t copper_layers;
    const char *outline_problem; /* NULL if the outline is closed. */
    double width_mm;
    double height_mm;
};

struct facts {
    const char *format;
    size_t elements;
    size_t nets;
    size_t pins;
    bool is_board;
    struct board_facts board;
};

static void note_outline(const circg_item *outline, struct board_facts *facts)
{
    if (outline->shape.point_count == 0) {
        facts->outline_problem = outline->name;
        return;
    }
    circg_point low = outline->shape.points[0];
    circg_point high = low;
    for (size_t i = 1; i < outline->shape.point_count; i++) {
        const circg_point point = outline->shape.points[i];
        low = (circg_point){point.x < low.x ? point.x : low.x, point.y < low.y ? point.y : low.y};
        high.x = point.x > high.x ? point.x : high.x;
        high.y = point.y > high.y ? point.y : high.y;
    }
    facts->width_mm = (double)(high.x - low.x + 2 * outline->shape.radius) / CIRCG_MM;
    facts->height_mm = (double)(high.y - low.y + 2 * outline->shape.radius) / CIRCG_MM;
}

static void note_part(const circg_item *part, struct board_facts *facts)
{
    facts->on_side[part->pose.side]++;
    facts->locked += (part->flags & CIRCG_PART_LOCKED) != 0;
    facts->guessed_bodies += (part->flags & CIRCG_PART_BODY_GUESSED) != 0;
}

static void note_copper(const circg_item *copper, struct board_facts *facts)
{
    facts->tracks += copper->flags == CIRCG_COPPER_TRACK;
    facts->vias += copper->flags == CIRCG_COPPER_VIA;
}

static void note_keepout(const circg_item *keepout, struct board_facts *facts)
{
    facts->keepouts += keepout->flags != 0;
}

static circg_status note_each(circg_context *ctx, const circg_board *board, circg_item_kind kind,
                              void (*note)(const circg_item *, struct board_facts *),
                              struct board_facts *facts)
{
    size_t count = 0;
    circg_board_items(ctx, board, kind, NULL, 0, &count);
    circg_item *items = calloc(count + 1, sizeof *items);
    if (!items)
        return CIRCG_ERR_NOMEM;
    const circg_status status = circg_board_items(ctx, board, kind, items, count, &count);
    for (size_t i = 0; status == CIRCG_OK && i < count; i++)
        note(&items[i], facts);
    free(items);
    return status;
}

static circg_status survey_board(circg_context *ctx, const circg_board *board,
                                 struct board_facts *facts)
{
    circg_board_get_setting(ctx, board, CIRCG_BOARD_COPPER_LAYERS, &facts->copper_layers);
    circg_board_items(ctx, board, CIRCG_ITEM_GROUP, NULL, 0, &facts->groups);
    circg_board_items(ctx, board, CIRCG_ITEM_NET_CLASS, NULL, 0, &facts->net_classes);
    circg_status status = note_each(ctx, board, CIRCG_ITEM_OUTLINE, note_outline, facts);
    if (status == CIRCG_OK)
        status = note_each(ctx, board, CIRCG_ITEM_PART, note_part, facts);
    if (status == CIRCG_OK)
        status = note_each(ctx, board, CIRCG_ITEM_COPPER, note_copper, facts);
    if (status == CIRCG_OK)
        status = note_each(ctx, board, CIRCG_ITEM_KEEPOUT, note_keepout, facts);
    return status;
}

static void print_board_json(struct json *json, const struct board_facts *board)
{
    json_begin_object(json, "board");
    json_integer(json, "front", (int64_t)board->on_side[CIRCG_FRONT]);
    json_integer(json, "back", (int64_t)board->on_side[CIRCG_BACK]);
    json_integer(json, "locked", (int64_t)board->locked);
    json_integer(json, "without_courtyard", (int64_t)board->guessed_bodies);
    json_integer(json, "copper_layers", board->copper_layers);
    json_integer(json, "track_segments", (int64_t)board->tracks);
    json_integer(json, "vias", (int64_t)board->vias);
    json_integer(json, "keepouts", (int64_t)board->keepouts);
    json_integer(json, "groups", (int64_t)board->groups);
    json_integer(json, "net_classes", (int64_t)board->net_classes);
    json_text(json, "outline_problem", board->outline_problem);
    json_real(json, "width_mm", board->width_mm);
    json_real(json, "height_mm", board->height_mm);
    json_end_object(json);
}

static void print_json(const struct facts *facts)
{
    struct json json = {0};
    json_begin_object(&json, NULL);
    json_text(&json, "format", facts->format);
    json_integer(&json, "elements", (int64_t)facts->elements);
    json_integer(&json, "nets", (int64_t)facts->nets);
    json_integer(&json, "pins", (int64_t)facts->pins);
    if (facts->is_board)
        print_board_json(&json, &facts->board);
    json_end_object(&json);
}

static void print_text(const struct facts *facts)
{
    printf("Format     %s\nElements   %zu\nNets       %zu\nPins       %zu\n", facts->format,
           facts->elements, facts->nets, facts->pins);
    if (!facts->is_board)
        return;
    const struct board_facts *board = &facts->board;
    if (board->outline_problem)
        printf("Outline    %s\n", board->outline_problem);
    else
        printf("Outline    %.2f x %.2f mm\n", board->width_mm, board->height_mm);
    printf("Parts      front %zu, back %zu, locked %zu, without a courtyard %zu\n",
           board->on_side[CIRCG_FRONT], board->on_side[CIRCG_BACK], board->locked,
           board->guessed_bodies);
    printf("Copper     layers %" PRId64 ", track segments %zu, vias %zu, net classes %zu\n",
           board->copper_layers, board->tracks, board->vias, board->net_classes);
    printf("Keep-outs  %zu\nGroups     %zu\n", board->keepouts, board->groups);
}

static int run_info(struct invocation *call)
{
    circg_design *design = NULL;
    const circg_circuit *circuit = NULL;
    const circg_board *board = NULL;
    struct facts facts = {0};
    int code = open_design(call, call->operands[0], &design, &circuit, NULL);
    if (code == EXIT_DONE) {
        circg_design_format(call->ctx, design, &facts.format);
        circg_circuit_counts(call->ctx, circuit, &facts.elements, &facts.nets, &facts.pins);
        circg_design_board(call->ctx, design, &board);
        facts.is_board = board != NULL;
    }
    if (board)
        code = exit_for(call, survey_board(call->ctx, board, &facts.board));
    if (code == EXIT_DONE && call->json)
        print_json(&facts);
    else if (code == EXIT_DONE)
        print_text(&facts);
    circg_design_free(design);
    return code;
}

const struct verb info_verb = {
    .name = "info",
    .operands = "FILE",
    .summary = "Count what a netlist or board holds.",
    .example = "circgraph info board.kicad_pcb",
    .least_operands = 1,
    .most_operands = 1,
    .run = run_info,
};
