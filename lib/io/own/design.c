/* The formats "circgraph", a circuit with its board if it has one, and "circgraph-circuit". */
#include "io/own/own.h"

#include <circgraph/placement.h>

#include <string.h>

static const char root_name[] = "circgraph-design";

static int recognize(const struct source *source)
{
    return circg_i_xml_root_is(source, root_name) ? 100 : 0;
}

static circg_status read_document(struct xml_document *document, circg_design *design)
{
    const struct xml_node *root = document->root;
    const struct xml_node *circuit = circg_i_xml_child(root, "circuit");
    const struct xml_node *board = circg_i_xml_child(root, "board");
    TRY(circg_i_own_check_root(document, root_name, 2));
    TRY(circg_i_own_expect(document, root, NULL, "circuit board"));
    if (!circuit || circg_i_xml_next(circuit, "circuit") ||
        (board && circg_i_xml_next(board, "board")))
        return circg_i_xml_fail(document, root, "expected one <circuit>, and at most one <board>");
    TRY(circg_i_own_read_circuit(document, circuit, &design->circuit));
    if (!board)
        return CIRCG_OK;
    TRY(circg_board_new(document->ctx, design->circuit, &design->board));
    return circg_i_own_read_board(document, board, design->board);
}

static circg_status read_design(circg_context *ctx, circg_design *design)
{
    struct xml_document document;
    circg_status status = circg_i_xml_parse(ctx, &design->source, &document);
    if (status == CIRCG_OK)
        status = read_document(&document, design);
    circg_i_xml_close(&document);
    return status;
}

static void write_document(const circg_circuit *circuit, const circg_board *board,
                           circg_buffer *out)
{
    struct xml_writer writer = circg_i_xml_begin(out);
    circg_i_own_open_root(&writer, root_name, board ? circg_i_own_board_version(board) : 1);
    circg_i_own_write_circuit(&writer, circuit);
    if (board)
        circg_i_own_write_board(&writer, board);
    circg_i_xml_close_tag(&writer, root_name);
}

/* Names that differ only in characters which XML cannot hold are written alike. A file that could
 * then not be opened again is refused now, while the user still has the design. */
static circg_status confirm_readable(circg_context *ctx, const circg_buffer *written)
{
    if (written->arena.failure != CIRCG_OK || !strstr(written->bytes.at, REPLACEMENT_CHARACTER))
        return CIRCG_OK;
    circg_design *copy = NULL;
    const circg_status status = circg_design_read_bytes(
        ctx, written->bytes.at, written->bytes.count, "the output", NULL, &copy);
    circg_design_free(copy);
    if (status != CIRCG_ERR_INPUT)
        return status;
    return circg_i_fail(ctx, CIRCG_ERR_UNSUPPORTED,
                        "names differ only in characters that XML cannot hold (%s)", ctx->error);
}

static circg_status write_design(circg_context *ctx, const circg_design *design,
                                 const circg_placement *placement, circg_buffer *out)
{
    circg_board *placed = NULL;
    if (placement)
        TRY(circg_placement_apply(ctx, placement, &placed));
    write_document(placed ? placed->circuit : design->circuit, placed ? placed : design->board,
                   out);
    circg_board_free(placed);
    return confirm_readable(ctx, out);
}

static circg_status write_circuit(circg_context *ctx, const circg_design *design,
                                  const circg_placement *placement, circg_buffer *out)
{
    if (placement)
        return circg_i_fail(ctx, CIRCG_ERR_UNSUPPORTED,
                            "the format 'circgraph-circuit' has no room for a placement");
    write_document(design->circuit, NULL, out);
    return confirm_readable(ctx, out);
}

const struct format circg_i_own_format = {.name = "circgraph",
                                          .extensions = ".xml",
                                          .takes_tracks = true,
                                          .takes_pin_swaps = true,
                                          .takes_zones = true,
                                          .recognize = recognize,
                                          .read = read_design,
                                          .write = write_design};

const struct format circg_i_own_circuit_format = {.name = "circgraph-circuit",
                                                  .extensions = ".circuit.xml",
                                                  .drops_placement = true,
                                                  .write = write_circuit};
