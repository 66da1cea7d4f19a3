/* One block of a partition as a board: the original's settings, the block's footprints as they
 * were, and new pin headers. All else belonged to the old outline or the old layout, and is left
 * out. */
#include "io/kicad/new_footprint.h"
#include "io/kicad/rewrite.h"
#include "io/piece.h"

#include "board/board.h"
#include "core/names.h"
#include "core/number.h"

#include <inttypes.h>

static const int64_t gap = 5080000; /* Around a new header. */

struct piece {
    struct kicad_writer writer;
    const circg_design *design;
    const circg_partition *partition;
    uint32_t block;
    struct names net_names; /* From the file's table of nets, which KiCad 10 does not have. */
    index_vector net_codes;
    struct box parts;
};

static bool is_setting(const struct sexpr *item)
{
    static const char *const settings[] = {
        "version", "host",      "generator",      "generator_version",
        "general", "page",      "paper",          "title_block",
        "layers",  "setup",     "property",       "variants",
        "net",     "net_class", "embedded_fonts", "embedded_files"};
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        if (circg_i_sexpr_is(item, settings[i]))
            return true;
    return false;
}

static void note_net(struct piece *piece, const struct sexpr *net)
{
    struct arena *arena = &piece->writer.file.arena;
    const char *name = circg_i_sexpr_text(arena, circg_i_sexpr_child(net, 2));
    int64_t code = 0;
    if (circg_i_sexpr_scaled(circg_i_sexpr_child(net, 1), 0, &code) &&
        circg_i_names_add(arena, &piece->net_names, name, strlen(name)) == piece->net_codes.count)
        PUSH(arena, piece->net_codes, (uint32_t)code);
}

static void unlock(struct piece *piece, const struct sexpr *list)
{
    SEXPR_EACH (child, list)
        if (circg_i_sexpr_is(child, "locked") ||
            (child->kind == SEXPR_BARE && circg_i_sexpr_equals(child, "locked")))
            circg_i_kicad_remove(&piece->writer, child);
}

/* A lock, or a footprint's share of the outline, would tie the part to the old board. */
static void keep_footprint(struct piece *piece, const struct sexpr *footprint, uint32_t number)
{
    const struct part *part = &piece->design->board->parts[number];
    unlock(piece, footprint);
    unlock(piece, circg_i_sexpr_find(footprint, "attr"));
    size_t edges = 0;
    SEXPR_EACH (child, footprint) {
        if (*circg_i_kicad_drawing_kind(child).name && !circg_i_kicad_is_text(child) &&
            circg_i_kicad_layer_of(&piece->writer.file, child).kind == LAYER_EDGE) {
            const struct sexpr *layer = circg_i_sexpr_value(child, "layer");
            circg_i_patch_replace(&piece->writer.patch, layer->text, layer->length, "Dwgs.User");
            edges++;
        }
    }
    if (edges > 0)
        circg_i_warn(piece->writer.file.ctx,
                     "%s draws on Edge.Cuts; in block %u, which has no outline yet, those lines "
                     "are on User.Drawings",
                     circg_i_part_label(piece->design->board, number), piece->block);
    const struct box own = circg_i_part_box(part);
    const struct transform transform = circg_i_transform_of(&part->pose);
    if (!circg_i_box_is_empty(own))
        piece->parts = circg_i_box_union(piece->parts, circg_i_transform_box(&transform, own));
}

static void keep_own_items(struct piece *piece)
{
    uint32_t part = 0;
    SEXPR_EACH (item, piece->writer.file.root) {
        const bool is_part = circg_i_kicad_is_footprint(item);
        if (is_part && piece->partition->blocks[part] == piece->block)
            keep_footprint(piece, item, part);
        else if (circg_i_sexpr_is(item, "net"))
            note_net(piece, item);
        else if (!is_setting(item))
            circg_i_kicad_remove(&piece->writer, item);
        part += is_part;
    }
}

/* `corner` is where its courtyard starts, and moves on to the next one's. */
static void draw_header(struct piece *piece, uint32_t header, circg_point *corner,
                        circg_buffer *out)
{
    const struct headers *headers = &piece->partition->headers;
    const struct land_pattern pattern =
        circg_i_kicad_header(circg_i_bucket_size(&headers->nets, header));
    struct new_pad *pads = ARRAY(&piece->writer.file.arena, struct new_pad, pattern.pad_count);
    if (!pads)
        return;
    struct new_pad *pad = pads;
    FOR_BUCKET (net, headers->nets, header) {
        const char *name = piece->design->circuit->net_names[net];
        const uint32_t listed = circg_i_names_find(&piece->net_names, name, strlen(name));
        *pad++ = (struct new_pad){
            .net = name,
            .code = listed < piece->net_codes.count ? piece->net_codes.at[listed] : 0,
            .type = CIRCG_PIN_TYPE_PASSIVE};
    }
    const struct header_value value = circg_i_header_value(headers, header);
    const struct new_footprint footprint = {
        .pattern = &pattern,
        .reference = headers->references[header],
        .value = value.text,
        .at = {corner->x - pattern.courtyard_low.x, corner->y - pattern.courtyard_low.y},
        .pads = pads};
    circg_i_kicad_append_footprint(out, &footprint);
    corner->x = footprint.at.x + pattern.courtyard_high.x + gap;
}

/* They lie in a row to the right of the parts. */
static circg_status add_headers(circg_context *ctx, struct piece *piece)
{
    const struct headers *headers = &piece->partition->headers;
    const struct sexpr *root = piece->writer.file.root;
    circg_point corner = {gap, gap};
    if (!circg_i_box_is_empty(piece->parts))
        corner = (circg_point){piece->parts.right + gap, piece->parts.top};
    circg_buffer *text = NULL;
    TRY(circg_i_buffer_new(ctx, &text));
    for (uint32_t header = 0; header < headers->count; header++)
        if (headers->blocks[header] == piece->block)
            draw_header(piece, header, &corner, text);
    const circg_status status = circg_i_arena_status(ctx, &text->arena);
    if (status == CIRCG_OK && text->bytes.count > 0)
        circg_i_patch_replace(&piece->writer.patch, root->text + root->length - 1, 0,
                              text->bytes.at);
    circg_buffer_free(text);
    return status;
}

static circg_status write_opened(circg_context *ctx, struct piece *piece, circg_buffer *out)
{
    struct kicad_file *file = &piece->writer.file;
    if (piece->design->is_too_new)
        return circg_i_fail(ctx, CIRCG_ERR_VERSION,
                            "%s: its version, %" PRId64 ", is newer than KiCad 10's, and cutting "
                            "it could damage it",
                            file->source.name, file->version);
    piece->writer.patch = (struct patch){
        .arena = &file->arena, .bytes = file->source.text, .size = file->source.text_size};
    keep_own_items(piece);
    TRY(add_headers(ctx, piece));
    TRY(circg_i_kicad_status(file));
    return circg_i_patch_apply(ctx, &piece->writer.patch, out);
}

circg_status circg_i_kicad_write_piece(circg_context *ctx, const circg_design *design,
                                       const circg_partition *partition, uint32_t block,
                                       circg_buffer *out)
{
    const struct source *source = &design->source;
    struct piece piece = {
        .design = design, .partition = partition, .block = block, .parts = circg_i_empty_box()};
    circg_status status =
        circg_i_kicad_open(ctx, source->name, source->text, source->text_size, &piece.writer.file);
    if (status == CIRCG_OK)
        status = write_opened(ctx, &piece, out);
    circg_i_arena_close(&piece.writer.file.arena);
    return status;
}
