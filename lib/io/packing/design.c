/* A packed design: its file's bytes for writing back, and its circuit and board as they were read,
 * since those also come from other files. */
#include "board/placement.h"
#include "io/encoding.h"
#include "io/formats.h"
#include "io/own/own.h"
#include "io/packing/stream.h"

#include <stdio.h>
#include <string.h>

static void pack_source(circg_buffer *out, const circg_design *design)
{
    circg_i_pack_text(out, design->format->name);
    circg_i_pack_text(out, design->source.name);
    circg_i_pack_text(out, design->source.encoding);
    circg_i_pack_bytes(out, design->source.bytes, design->source.size);
    circg_i_pack_text(out, design->absolute_path ? design->absolute_path : "");
    circg_i_pack_number(out, atomic_load(&design->saved_checksum));
    circg_i_pack_number(out, design->is_piece);
    circg_i_pack_number(out, design->tops.count);
    for (size_t i = 0; i < design->tops.count; i++)
        circg_i_pack_text(out, design->tops.at[i]);
    circg_i_pack_number(out, design->format_data != NULL);
}

static circg_status decode_source(struct unpacker *in, circg_design *design)
{
    circg_context *ctx = in->ctx;
    const char *name = circg_i_unpack_text(in);
    const char *encoding = circg_i_unpack_text(in);
    size_t size = 0;
    const char *bytes = circg_i_unpack_bytes(in, &size);
    char hosts_encoding[sizeof ctx->encoding];
    memcpy(hosts_encoding, ctx->encoding, sizeof hosts_encoding);
    snprintf(ctx->encoding, sizeof ctx->encoding, "%s", encoding);
    const circg_status status =
        circg_i_source_from_bytes(ctx, &design->arena, bytes, size, name, &design->source);
    memcpy(ctx->encoding, hosts_encoding, sizeof hosts_encoding);
    return status;
}

/* Only the reader can make the notes that its writer needs. Its warnings were given before. */
static circg_status read_again(circg_context *ctx, circg_design *design)
{
    const circg_log_fn log = ctx->log;
    const size_t warning_count = ctx->warnings.count;
    ctx->log = NULL;
    const circg_status status = design->format->read(ctx, design);
    ctx->log = log;
    ctx->warnings.count = warning_count;
    circg_board_free(design->board);
    circg_circuit_free(design->circuit);
    design->board = NULL;
    design->circuit = NULL;
    return status;
}

static circg_status unpack_source(struct unpacker *in, circg_design *design)
{
    struct arena *arena = &design->arena;
    const char *format = circg_i_unpack_text(in);
    TRY(decode_source(in, design));
    TRY(circg_i_choose_reader(in->ctx, &design->source, format, &design->format));
    const char *path = circg_i_unpack_text(in);
    design->absolute_path = *path ? circg_i_copy_string(arena, path) : NULL;
    atomic_store(&design->saved_checksum, circg_i_unpack_number(in));
    design->is_piece = circg_i_unpack_number(in);
    for (uint32_t left = circg_i_unpack_count(in); left > 0; left--) {
        const char *top = circg_i_copy_string(arena, circg_i_unpack_text(in));
        PUSH(arena, design->tops, top);
    }
    TRY(circg_i_arena_status(in->ctx, arena));
    return circg_i_unpack_number(in) ? read_again(in->ctx, design) : CIRCG_OK;
}

/* What our XML rounds or leaves out. */
static void pack_board_extras(circg_buffer *out, const circg_board *board)
{
    circg_i_pack_number(out, board->is_from_file);
    circg_i_pack_number(out, board->outline_is_faulty);
    circg_i_pack_number(out, board->has_zone_fills);
    circg_i_pack_number(out, board->lineage);
    for (size_t i = 0; i < board->copper.count; i++)
        circg_i_pack_number(out, board->copper.at[i].serial);
    for (uint32_t i = 0; i < board->circuit->element_count; i++) {
        const struct part *part = &board->parts[i];
        circg_i_pack_real(out, part->pose.angle);
        for (size_t text = 0; text < part->texts.count; text++)
            circg_i_pack_real(out, part->texts.at[text].pose.angle);
    }
}

static void unpack_angle(struct unpacker *in, circg_pose *pose)
{
    pose->angle = circg_i_unpack_real(in);
    in->is_damaged |= !circg_i_pose_is_valid(pose);
}

static void unpack_board_extras(struct unpacker *in, circg_board *board)
{
    board->is_from_file = circg_i_unpack_number(in);
    board->outline_is_faulty = circg_i_unpack_number(in);
    board->has_zone_fills = circg_i_unpack_number(in);
    board->lineage = circg_i_unpack_number(in);
    for (size_t i = 0; i < board->copper.count; i++)
        board->copper.at[i].serial = circg_i_unpack_index(in, CIRCG_NONE);
    for (uint32_t i = 0; i < board->circuit->element_count; i++) {
        struct part *part = &board->parts[i];
        unpack_angle(in, &part->pose);
        for (size_t text = 0; text < part->texts.count; text++)
            unpack_angle(in, &part->texts.at[text].pose);
    }
}

static circg_status pack_board(circg_context *ctx, circg_buffer *out, const circg_board *board)
{
    circg_buffer *xml = NULL;
    TRY(circg_i_buffer_new(ctx, &xml));
    struct xml_writer writer = circg_i_xml_begin(xml);
    circg_i_own_write_board(&writer, board);
    TRY(circg_i_buffer_finish(ctx, xml, CIRCG_OK, &xml));
    circg_i_pack_bytes(out, xml->bytes.at, xml->bytes.count);
    circg_buffer_free(xml);
    pack_board_extras(out, board);
    return CIRCG_OK;
}

static circg_status unpack_board(struct unpacker *in, circg_design *design)
{
    struct source xml = {.name = "the packed board", .encoding = "UTF-8"};
    xml.text = xml.bytes = circg_i_unpack_bytes(in, &xml.size);
    xml.text_size = xml.size;
    TRY(circg_board_new(in->ctx, design->circuit, &design->board));
    struct xml_document document;
    circg_status status = circg_i_xml_parse(in->ctx, &xml, &document);
    if (status == CIRCG_OK)
        status = circg_i_own_read_board(&document, document.root, design->board);
    circg_i_xml_close(&document);
    if (status == CIRCG_OK)
        unpack_board_extras(in, design->board);
    return status;
}

circg_status circg_design_pack(circg_context *ctx, const circg_design *design, circg_buffer **out)
{
    REQUIRE(ctx, design && out);
    circg_buffer *buffer = NULL;
    TRY(circg_i_begin_packing(ctx, "design", &buffer));
    circg_i_pack_number(buffer, design->lacks_capacitors);
    circg_i_pack_number(buffer, design->format != NULL);
    if (design->format)
        pack_source(buffer, design);
    circg_i_pack_circuit(buffer, design->circuit);
    circg_i_pack_number(buffer, design->board != NULL);
    const circg_status status = design->board ? pack_board(ctx, buffer, design->board) : CIRCG_OK;
    return circg_i_end_packing(ctx, buffer, status, out);
}

static circg_status unpack_design(struct unpacker *in, circg_design *design)
{
    design->source = (struct source){.name = "design", .bytes = "", .text = ""};
    design->lacks_capacitors = circg_i_unpack_number(in);
    if (circg_i_unpack_number(in))
        TRY(unpack_source(in, design));
    TRY(circg_i_unpack_circuit(in, &design->circuit));
    if (circg_i_unpack_number(in))
        TRY(unpack_board(in, design));
    return circg_i_unpacking_status(in);
}

circg_status circg_design_unpack(circg_context *ctx, const char *bytes, size_t size,
                                 circg_design **out)
{
    REQUIRE(ctx, bytes && out);
    struct unpacker in;
    TRY(circg_i_begin_unpacking(ctx, "design", bytes, size, &in));
    circg_status status = CIRCG_OK;
    circg_design *design = circg_i_handle_new(ctx, sizeof *design, &status);
    if (design)
        status = unpack_design(&in, design);
    if (status == CIRCG_OK)
        *out = design;
    else
        circg_design_free(design);
    return status;
}
