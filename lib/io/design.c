/* Reading and making designs, whatever their format. */
#include "io/design.h"

#include "board/board.h"
#include "core/file.h"
#include "core/format.h"
#include "core/names.h"
#include "core/options.h"
#include "io/encoding.h"
#include "io/formats.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

circg_status circg_i_bad_input(circg_context *ctx, const char *file, size_t line,
                               const char *format, ...)
{
    char cause[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return circg_i_fail(ctx, CIRCG_ERR_INPUT, "%s:%zu: %s", file, line, cause);
}

circg_status circg_i_locate_limit(circg_context *ctx, circg_status status, const char *file,
                                  size_t line)
{
    if (status != CIRCG_ERR_LIMIT && status != CIRCG_ERR_NOMEM)
        return status;
    size_t length = strlen(file);
    if (strncmp(ctx->error, file, length) == 0 && ctx->error[length] == ':')
        return status;
    if (line == 0)
        return circg_i_fail(ctx, status, "%s: %s", file, ctx->error);
    return circg_i_fail(ctx, status, "%s:%zu: %s", file, line, ctx->error);
}

void circg_design_free(circg_design *design)
{
    if (!design)
        return;
    circg_board_free(design->board);
    circg_circuit_free(design->circuit);
    circg_i_arena_close(&design->arena);
}

static circg_status hand_over(circg_design *design, circg_status status, circg_design **out)
{
    if (status == CIRCG_OK)
        *out = design;
    else
        circg_design_free(design);
    return status;
}

/* So that calls which take only a board's circuit know its groups, its net classes, its locked
 * parts and where its pins lie. Nobody else holds the circuit yet. */
static circg_status label_circuit(circg_context *ctx, circg_board *board)
{
    board->is_from_file = true;
    circg_circuit *circuit = board->circuit;
    struct arena *arena = &circuit->arena;
    struct names names = {0};
    for (uint32_t part = 0; part < circuit->element_count; part++)
        if (board->parts[part].group != CIRCG_NONE)
            circuit->groups[part] =
                circg_i_names_share(arena, &names, board->groups.at[board->parts[part].group].name);
    for (uint32_t net = 0; net < circuit->net_count; net++)
        circuit->net_classes[net] = circg_i_names_share(
            arena, &names, board->net_classes.at[board->class_of_net[net]].name);
    for (uint32_t part = 0; part < circuit->element_count; part++)
        if (board->parts[part].flags & CIRCG_PART_LOCKED)
            PUSH(arena, circuit->locked, part);
    circuit->sites = circg_i_board_sites(arena, board, NULL);
    return circg_i_arena_status(ctx, arena);
}

/* `loading` is the outcome of taking in the source. */
static circg_status parse_source(circg_context *ctx, circg_design *design, circg_status loading,
                                 const circg_options *options)
{
    if (loading == CIRCG_OK || loading == CIRCG_ERR_INPUT)
        TRY(circg_i_refuse_foreign_file(ctx, &design->source));
    TRY(loading);
    const char *format = NULL;
    const char *top = NULL;
    const char *include_path = "";
    const struct option known[] = {{.key = "format", .text = &format},
                                   {.key = "top", .text = &top},
                                   {.key = "include_path", .text = &include_path}};
    TRY(circg_i_read_options(ctx, options, known, COUNT_OF(known), NULL));
    design->top = top ? circg_i_copy_string(&design->arena, top) : NULL;
    design->include_path = circg_i_copy_string(&design->arena, include_path);
    TRY(circg_i_arena_status(ctx, &design->arena));
    TRY(circg_i_choose_reader(ctx, &design->source, format, &design->format));
    circg_status status = design->format->read(ctx, design);
    if (status == CIRCG_OK && design->board)
        status = label_circuit(ctx, design->board);
    return circg_i_locate_limit(ctx, status, design->source.name, 0);
}

circg_status circg_design_read(circg_context *ctx, const char *path, const circg_options *options,
                               circg_design **out)
{
    REQUIRE(ctx, path && out);
    circg_status status = CIRCG_OK;
    circg_design *design = circg_i_handle_new(ctx, sizeof *design, &status);
    if (design) {
        design->absolute_path = circg_i_absolute_path(&design->arena, path);
        status = circg_i_source_from_file(ctx, &design->arena, path, &design->source);
    }
    return hand_over(design, parse_source(ctx, design, status, options), out);
}

circg_status circg_design_read_bytes(circg_context *ctx, const char *bytes, size_t size,
                                     const char *name, const circg_options *options,
                                     circg_design **out)
{
    REQUIRE(ctx, (bytes || size == 0) && out);
    circg_status status = CIRCG_OK;
    circg_design *design = circg_i_handle_new(ctx, sizeof *design, &status);
    if (design)
        status = circg_i_source_from_bytes(ctx, &design->arena, bytes, size, name, &design->source);
    return hand_over(design, parse_source(ctx, design, status, options), out);
}

/* It is read as if it lay where the whole does, and so finds the same project. */
static circg_status parse_piece(circg_context *ctx, const circg_design *whole,
                                const circg_buffer *text, circg_design *piece)
{
    struct arena *arena = &piece->arena;
    const char *bytes = circg_i_copy_text(arena, text->bytes.at, text->bytes.count);
    if (whole->absolute_path)
        piece->absolute_path = circg_i_copy_string(arena, whole->absolute_path);
    piece->source =
        (struct source){.name = circg_i_format(arena, "a piece of %s", whole->source.name),
                        .path = piece->absolute_path,
                        .bytes = bytes,
                        .size = text->bytes.count,
                        .text = bytes,
                        .text_size = text->bytes.count,
                        .encoding = "UTF-8"};
    piece->is_piece = true;
    piece->format = whole->format;
    TRY(circg_i_arena_status(ctx, arena));
    TRY(piece->format->read(ctx, piece));
    return label_circuit(ctx, piece->board);
}

circg_status circg_i_read_piece(circg_context *ctx, const circg_design *whole,
                                const circg_buffer *text, circg_design **out)
{
    circg_status status = CIRCG_OK;
    circg_design *piece = circg_i_handle_new(ctx, sizeof *piece, &status);
    return piece ? hand_over(piece, parse_piece(ctx, whole, text, piece), out) : status;
}

circg_status circg_design_from_circuit(circg_context *ctx, const circg_circuit *circuit,
                                       circg_design **out)
{
    REQUIRE(ctx, circuit && out);
    circg_status status = CIRCG_OK;
    circg_design *design = circg_i_handle_new(ctx, sizeof *design, &status);
    if (!design)
        return status;
    design->source = (struct source){.name = "design", .bytes = "", .text = ""};
    design->circuit = circg_i_circuit_retain(circuit);
    *out = design;
    return CIRCG_OK;
}

circg_status circg_design_from_board(circg_context *ctx, const struct circg_board *board,
                                     circg_design **out)
{
    REQUIRE(ctx, board && out);
    TRY(circg_design_from_circuit(ctx, board->circuit, out));
    (*out)->board = circg_i_board_retain(board);
    return CIRCG_OK;
}

circg_status circg_design_circuit(circg_context *ctx, const circg_design *design,
                                  const circg_circuit **out)
{
    REQUIRE(ctx, design && out);
    *out = design->circuit;
    return CIRCG_OK;
}

circg_status circg_design_board(circg_context *ctx, const circg_design *design,
                                const struct circg_board **out)
{
    REQUIRE(ctx, design && out);
    *out = design->board;
    return CIRCG_OK;
}

circg_status circg_design_format(circg_context *ctx, const circg_design *design, const char **out)
{
    REQUIRE(ctx, design && out);
    *out = design->format ? design->format->name : "";
    return CIRCG_OK;
}

circg_status circg_design_tops(circg_context *ctx, const circg_design *design,
                               const char *const **out, size_t *count)
{
    REQUIRE(ctx, design && out && count);
    *out = design->tops.at;
    *count = design->tops.count;
    return CIRCG_OK;
}
