/* Telling what a file holds, so that no design file gives way to something else, or to less. */
#include "core/file.h"
#include "core/text.h"
#include "io/formats.h"
#include "io/saving/saving.h"
#include "io/xml/xml.h"

#include <string.h>

enum { COLUMNS_WRITTEN = 3 };

static const char own_xml[] = "circgraph";
static const char a_board[] = "a board";

/* Design files that are no circuit or board of ours to read, by how they start, by their root
 * tag, or by their name. */
static const struct {
    const char *name;
    const char *start;
    const char *root;
    const char *extensions;
} other_kinds[] = {
    {"circgraph rules", .root = "circgraph-rules", .extensions = ".circgraph.xml"},
    {"module library", .root = "circgraph-modules"},
    {"Liberty file of modules", .start = "library (circgraph)"},
    {"KiCad schematic", .start = "(kicad_sch", .extensions = ".kicad_sch"},
    {"KiCad schematic", .start = "EESchema"},
    {"KiCad project", .extensions = ".kicad_pro .kicad_prl .kicad_wks .pro"},
    {"design rules", .extensions = ".kicad_dru .dru .rules"},
    {"library", .extensions = ".kicad_sym .kicad_mod .lbr .lib .mod .inc .SchLib .PcbLib"},
    {"KiCad 3 board", .start = "PCBNEW-BOARD"},
    {"schematic", .extensions = ".asc .SchDoc"},
    {"board", .extensions = ".PcbDoc .pcb"},
    {"project", .extensions = ".PrjPcb .opj .epf"},
};

/* A connection list may have values, footprints and any other columns, which its writer drops. */
static bool has_further_columns(const char *text)
{
    size_t separators = 0;
    for (bool quoted = false; *text && separators < COLUMNS_WRITTEN; text++) {
        quoted ^= *text == '"';
        if (!quoted)
            separators = strchr("\r\n", *text) ? 0 : separators + (strchr(",;\t|", *text) != NULL);
    }
    return separators == COLUMNS_WRITTEN;
}

static struct file_kind kind_by_content(const struct source *source)
{
    const char *start = source->text + strspn(source->text, " \t\r\n");
    for (size_t i = 0; i < COUNT_OF(other_kinds); i++)
        if ((other_kinds[i].start && circg_i_starts_with(start, other_kinds[i].start)) ||
            (other_kinds[i].root && circg_i_xml_root_is(source, other_kinds[i].root)))
            return (struct file_kind){.name = other_kinds[i].name};
    const struct format *format = circg_i_surely_recognize(source);
    struct file_kind kind = {.name = format ? format->name : NULL};
    if (format && strcmp(kind.name, own_xml) == 0 && circg_i_xml_has_tag(source, "board"))
        kind.more = a_board;
    if (format && strcmp(kind.name, "csv") == 0 && has_further_columns(source->text))
        kind.more = "more columns than net, element and pin";
    return kind;
}

/* Every kind is told by ASCII alone, so leaving out the other bytes makes any encoding do. */
static struct file_kind kind_of_bytes(struct arena *arena, const struct new_file *file)
{
    char *text = circg_i_allocate_unset(arena, file->size + 1, 1);
    if (!text)
        return (struct file_kind){0};
    size_t size = 0;
    for (size_t i = 0; i < file->size; i++)
        if (file->bytes[i] != '\0' && (unsigned char)file->bytes[i] < 0x80)
            text[size++] = file->bytes[i];
    text[size] = '\0';
    return kind_by_content(&(struct source){
        .name = file->path, .bytes = text, .size = size, .text = text, .text_size = size});
}

/* The extensions that our tables and lists have too, such as .csv and .json, tell nothing. */
static const char *kind_by_name(const char *path)
{
    for (size_t i = 0; i < COUNT_OF(other_kinds); i++)
        if (circg_i_match_extension(other_kinds[i].extensions, path) > 0)
            return other_kinds[i].name;
    const struct format *format = circg_i_reader_by_extension(path);
    return format && circg_i_match_extension(".csv .json .xml", path) == 0 ? format->name : NULL;
}

/* A file that is too large or not allowed to be read is judged by its name. */
static circg_status kind_of_file(circg_context *ctx, struct arena *arena, const char *path,
                                 struct file_kind *out)
{
    *out = (struct file_kind){0};
    if (!circg_i_is_regular_file(path))
        return CIRCG_OK;
    char *bytes = NULL;
    size_t size = 0;
    const char *real_path = circg_i_real_path(arena, path);
    if (circg_i_read_file(ctx, arena, path, &bytes, &size) == CIRCG_OK && size > 0)
        *out = kind_of_bytes(arena, &(struct new_file){real_path, bytes, size, false});
    TRY(circg_i_arena_status(ctx, arena));
    if (!out->name && (!bytes || size > 0))
        out->name = kind_by_name(real_path);
    return circg_i_cancel_status(ctx);
}

struct file_kind circg_i_kind_of_design(const circg_design *design, const struct format *format)
{
    if (!circg_i_starts_with(format->name, own_xml))
        return (struct file_kind){.name = format->name};
    return (struct file_kind){own_xml, design->board && !format->drops_placement ? a_board : NULL};
}

static circg_status compare_kinds(circg_context *ctx, const char *path, struct file_kind old,
                                  struct file_kind new)
{
    if (!old.name)
        return CIRCG_OK;
    if (!new.name || strcmp(old.name, new.name) != 0)
        return circg_i_fail(ctx, CIRCG_ERR_CONFLICT,
                            "%s: it is a design file (%s), and the output is of another kind; "
                            "choose another name, or delete the file first",
                            path, old.name);
    if (old.more && !new.more)
        return circg_i_fail(ctx, CIRCG_ERR_CONFLICT,
                            "%s: it holds %s, which the output lacks; choose another name, or "
                            "delete the file first",
                            path, old.more);
    return CIRCG_OK;
}

circg_status circg_i_check_kind(circg_context *ctx, const char *path, struct file_kind kind)
{
    struct arena arena = circg_i_arena_open_cancelable(ctx);
    struct file_kind old;
    const circg_status status = kind_of_file(ctx, &arena, path, &old);
    circg_i_arena_close(&arena);
    return status == CIRCG_OK ? compare_kinds(ctx, path, old, kind) : status;
}

circg_status circg_i_check_kind_of_bytes(circg_context *ctx, const struct new_file *file)
{
    struct arena arena = circg_i_arena_open_cancelable(ctx);
    struct file_kind old;
    circg_status status = kind_of_file(ctx, &arena, file->path, &old);
    const struct file_kind new = status == CIRCG_OK &&old.name ? kind_of_bytes(&arena, file) : old;
    if (status == CIRCG_OK)
        status = circg_i_arena_status(ctx, &arena);
    circg_i_arena_close(&arena);
    return status == CIRCG_OK ? compare_kinds(ctx, file->path, old, new) : status;
}
