#include "io/formats.h"

#include "core/text.h"

#include <stdio.h>
#include <string.h>

#define FORMAT(name) extern const struct format circg_i_##name##_format;
#include "core/format.h"
#include "io/formats.def"
#undef FORMAT

#define FORMAT(name) &circg_i_##name##_format,
static const struct format *const formats[] = {
#include "io/formats.def" /* NOLINT(readability-duplicate-include): the list is expanded twice. */
};

/* What a fitting extension adds to a format's score: enough to settle a doubt, but not to overrule
 * the content. */
enum { EXTENSION_BONUS = 25 };

/* Below this, a table or a list of numbers may pass for a netlist. */
enum { SURE_SCORE = 75 };

enum use { READING, WRITING };

struct format_list {
    char text[768];
};

/* Files that users bring by mistake, by how they start. */
static const struct {
    const char *start;
    const char *advice;
} refusals[] = {
    {"(kicad_sch", "a KiCad schematic is not read; export its netlist (File > Export > Netlist, or "
                   "'kicad-cli sch export netlist'), or give the .kicad_pcb"},
    {"EESchema Schematic File", "a KiCad schematic is not read; export its netlist (Tools > "
                                "Generate Netlist File), or give the .kicad_pcb"},
    {"# EESchema Netlist Version 1",
     "this is KiCad's legacy netlist, from 2012 or before, which is "
     "not read; export the netlist again from a later KiCad"},
    {"PCBNEW-BOARD", "a board of KiCad 3 or older is not read; save it as a .kicad_pcb in KiCad"},
    {"Version 4\nSHEET", "an LTspice schematic is not read; export its SPICE netlist"},
    {"Version 4\r\nSHEET", "an LTspice schematic is not read; export its SPICE netlist"},
    {"\xD0\xCF\x11\xE0", "a binary document, as Altium and OrCAD save them, is not read; export "
                         "IPC-2581"},
    {"\x1F\x8B", "this file is compressed with gzip; unpack it first"},
    {"PK\x03\x04", "this is a ZIP archive; unpack it first"},
};

static bool serves(const struct format *format, enum use use)
{
    return use == READING ? format->read != NULL : format->write != NULL;
}

static struct format_list list_formats(enum use use)
{
    struct format_list list = {""};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (serves(formats[i], use))
            circg_i_format_more(list.text, sizeof list.text, "%s%s", *list.text ? ", " : "",
                                formats[i]->name);
    }
    return list;
}

static circg_status find_format(circg_context *ctx, const char *name, enum use use,
                                const struct format **out)
{
    circg_status status = CIRCG_ERR_ARGUMENT;
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (!circg_i_same_word(formats[i]->name, name))
            continue;
        status = CIRCG_ERR_UNSUPPORTED;
        if (serves(formats[i], use)) {
            *out = formats[i];
            return CIRCG_OK;
        }
    }
    return circg_i_fail(ctx, status, "the format '%s' is not %s; these are: %s", name,
                        use == READING ? "read" : "written", list_formats(use).text);
}

size_t circg_i_match_extension(const char *extensions, const char *path)
{
    size_t longest = 0;
    for (const char *at = extensions; at && *at; at += strspn(at, " ")) {
        char extension[32];
        size_t length = strcspn(at, " ");
        snprintf(extension, sizeof extension, "%.*s", (int)length, at);
        if (length > longest && circg_i_ends_with(path, extension))
            longest = length;
        at += length;
    }
    return longest;
}

static const char *advice_for(const struct source *source)
{
    const unsigned char *bytes = (const unsigned char *)source->bytes;
    if (source->size >= 2 && bytes[0] == 0x10 && (bytes[1] == 0x80 || bytes[1] == 0))
        return "a binary Eagle file (version 5 or older) is not read; open it in Eagle 6 or later "
               "and save it, which makes it XML";
    const char *text = source->text + strspn(source->text, " \t\r\n");
    for (size_t i = 0; i < COUNT_OF(refusals); i++)
        if (circg_i_starts_with(source->bytes, refusals[i].start) ||
            circg_i_starts_with(text, refusals[i].start))
            return refusals[i].advice;
    return NULL;
}

static const struct format *recognize(const struct source *source, int least_score)
{
    const struct format *best = NULL;
    int best_score = least_score - 1;
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        int score = formats[i]->recognize ? formats[i]->recognize(source) : 0;
        if (score > 0 && circg_i_match_extension(formats[i]->extensions, source->name) > 0)
            score += EXTENSION_BONUS;
        if (score > best_score) {
            best_score = score;
            best = formats[i];
        }
    }
    return best;
}

const struct format *circg_i_surely_recognize(const struct source *source)
{
    return recognize(source, SURE_SCORE);
}

const struct format *circg_i_reader_by_extension(const char *name)
{
    const struct format *found = NULL;
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (!formats[i]->read || circg_i_match_extension(formats[i]->extensions, name) == 0)
            continue;
        if (found)
            return NULL;
        found = formats[i];
    }
    return found;
}

circg_status circg_i_refuse_foreign_file(circg_context *ctx, const struct source *source)
{
    const char *advice = advice_for(source);
    return advice ? circg_i_fail(ctx, CIRCG_ERR_UNSUPPORTED, "%s: %s", source->name, advice)
                  : CIRCG_OK;
}

circg_status circg_i_choose_reader(circg_context *ctx, const struct source *source,
                                   const char *name, const struct format **out)
{
    if (strspn(source->text, " \t\r\n") == source->text_size)
        return circg_i_fail(ctx, CIRCG_ERR_INPUT, "%s: the file is empty", source->name);
    if (name)
        return find_format(ctx, name, READING, out);
    const struct format *format = recognize(source, 1);
    if (!format)
        format = circg_i_reader_by_extension(source->name);
    if (!format)
        return circg_i_fail(ctx, CIRCG_ERR_INPUT,
                            "%s: not in a format that is recognized; these are read: %s",
                            source->name, list_formats(READING).text);
    *out = format;
    return CIRCG_OK;
}

/* A longer extension wins, then a format that is written, then the design's own. */
static const struct format *writer_by_extension(const circg_design *design, const char *path)
{
    const struct format *best = NULL;
    size_t best_rank = 0;
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        size_t length = circg_i_match_extension(formats[i]->extensions, path);
        size_t rank = 4 * length + (formats[i]->write ? 2 : 0) + (formats[i] == design->format);
        if (length > 0 && rank > best_rank) {
            best_rank = rank;
            best = formats[i];
        }
    }
    return best;
}

circg_status circg_i_choose_writer(circg_context *ctx, const circg_design *design, const char *name,
                                   const char *path, const struct format **out)
{
    const struct format *format = path ? writer_by_extension(design, path) : NULL;
    if (!format && design->format && (!path || design->format->patches_source))
        format = design->format;
    if (!name && !format)
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "%s%sname the format to write, one of: %s",
                            path ? path : "", path ? ": its extension tells no format; " : "",
                            list_formats(WRITING).text);
    TRY(find_format(ctx, name ? name : format->name, WRITING, &format));
    if (format->patches_source && format != design->format &&
        (design->board || !format->draws_netlists))
        return circg_i_fail(ctx, CIRCG_ERR_UNSUPPORTED,
                            "the format '%s' is written only for a file that was read in it",
                            format->name);
    *out = format;
    return CIRCG_OK;
}
