/* Writing a design, and the files that belong to it, without losing the user's work. */
#include "board/placement.h"
#include "core/file.h"
#include "core/options.h"
#include "core/text.h"
#include "io/design.h"
#include "io/formats.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_PATH = 4096 };

/* `name` and `path` may be NULL. */
static circg_status choose_format(circg_context *ctx, const circg_design *design,
                                  const struct circg_placement *placement, const char *name,
                                  const char *path, const struct format **out)
{
    if (placement && !design->board)
        return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "%s: a netlist takes no placement",
                            design->source.name);
    /* The other kind of CSV, a connection list, would lose the placement. */
    if (placement && !name && path && circg_i_ends_with(path, ".csv"))
        name = "pick-and-place";
    circg_status status = circg_i_choose_writer(ctx, design, name, path, out);
    if (status == CIRCG_OK && placement && (*out)->drops_placement)
        status = circg_i_fail(ctx, CIRCG_ERR_UNSUPPORTED, "the format '%s' holds no placement",
                              (*out)->name);
    if (status != CIRCG_ERR_UNSUPPORTED || !placement)
        return status;
    bool patches = design->format && design->format->patches_source;
    return circg_i_fail(ctx, status,
                        "%.*s; write the placement to a file that ends in %s%s.ses (Specctra "
                        "session), .csv (pick-and-place list) or .xml (circgraph)",
                        (int)strcspn(ctx->error, ";"), ctx->error,
                        patches ? design->format->extensions : "", patches ? ", " : "");
}

static circg_status render(circg_context *ctx, const circg_design *design,
                           const struct circg_placement *placement, const struct format *format,
                           circg_buffer **out)
{
    TRY(circg_i_progress(ctx, "writing", 0, 1));
    /* Writers know only the design's own board. */
    circg_placement *rebased = NULL;
    if (placement && placement->board != design->board)
        TRY(circg_i_placement_rebase(ctx, placement, design->board, &rebased));
    circg_buffer *buffer = NULL;
    circg_status status = circg_i_buffer_new(ctx, &buffer);
    if (status == CIRCG_OK) {
        status = format->write(ctx, design, rebased ? rebased : placement, buffer);
        status = circg_i_buffer_finish(ctx, buffer, status, out);
    }
    circg_placement_free(rebased);
    return status;
}

circg_status circg_design_write(circg_context *ctx, const circg_design *design,
                                const struct circg_placement *placement,
                                const circg_options *options, circg_buffer **out)
{
    REQUIRE(ctx, design && out);
    const char *name = NULL;
    const struct option known[] = {{.key = "format", .text = &name}};
    TRY(circg_i_read_options(ctx, options, known, COUNT_OF(known), NULL));
    const struct format *format = NULL;
    TRY(choose_format(ctx, design, placement, name, NULL, &format));
    return render(ctx, design, placement, format, out);
}

/* KiCad keeps ~NAME.lck beside a file that it has open, and would save over our work. */
static circg_status check_not_open(circg_context *ctx, const char *path)
{
    char lock[LONGEST_PATH];
    int folder = (int)circg_i_folder_length(path);
    snprintf(lock, sizeof lock, "%.*s~%s.lck", folder, path, path + folder);
    if (!circg_i_file_exists(lock))
        return CIRCG_OK;
    return circg_i_fail(ctx, CIRCG_ERR_CONFLICT,
                        "%s: KiCad has it open (%s exists); close it there, or force the writing",
                        path, lock);
}

static circg_status check_unchanged(circg_context *ctx, const struct source *source,
                                    const char *path)
{
    if (!source->path || !circg_i_same_file(source->path, path))
        return CIRCG_OK;
    struct arena arena = circg_i_arena_open_cancelable(ctx);
    char *bytes = NULL;
    size_t size = 0;
    circg_status status = circg_i_read_file(ctx, &arena, path, &bytes, &size);
    if (status == CIRCG_OK && (size != source->size || memcmp(bytes, source->bytes, size) != 0))
        status = circg_i_fail(ctx, CIRCG_ERR_CONFLICT,
                              "%s: it has changed since it was read; read it again, or force the "
                              "writing",
                              path);
    circg_i_arena_close(&arena);
    return status;
}

/* Another format may well share the extension, as IPC-2581 and our own do. */
static circg_status check_same_format(circg_context *ctx, const circg_design *design,
                                      const struct format *format, const char *path)
{
    if (format == design->format || !design->source.path ||
        !circg_i_same_file(design->source.path, path))
        return CIRCG_OK;
    return circg_i_fail(ctx, CIRCG_ERR_CONFLICT,
                        "%s: it would change from the format '%s' to '%s'; choose another name, or "
                        "force the writing",
                        path, design->format->name, format->name);
}

static circg_status rehearse(circg_context *ctx, const circg_design *design,
                             const struct circg_placement *placement, const struct format *format,
                             const char *path)
{
    if (placement && format == design->format && design->is_too_new)
        return circg_i_fail(ctx, CIRCG_ERR_VERSION,
                            "%s: its version is newer than those known, and changing it could "
                            "damage it",
                            design->source.name);
    return circg_i_check_replaceable(ctx, path);
}

static circg_status copy_companion(circg_context *ctx, struct arena *scratch, const char *from,
                                   const char *to)
{
    char *bytes = NULL;
    char *present = NULL;
    size_t size = 0;
    size_t present_size = 0;
    TRY(circg_i_arena_status(ctx, scratch));
    if (!circg_i_file_exists(from) || circg_i_same_file(from, to))
        return CIRCG_OK;
    TRY(circg_i_read_file(ctx, scratch, from, &bytes, &size));
    if (!circg_i_file_exists(to))
        return circg_i_replace_file(ctx, to, bytes, size);
    if (circg_i_is_regular_file(to))
        TRY(circg_i_read_file(ctx, scratch, to, &present, &present_size));
    if (!present || present_size != size || memcmp(present, bytes, size) != 0)
        circg_i_warn(ctx,
                     "%s is there already and was kept; it differs from %s, so the result may be "
                     "checked by other rules than it was placed by",
                     to, from);
    return CIRCG_OK;
}

/* The design itself is saved by now, so a failure here is only a warning. */
static void copy_companions(circg_context *ctx, const circg_design *design, const char *path)
{
    const struct format *format = design->format;
    if (!format->companions || !design->source.path || !circg_i_ends_with(path, format->extensions))
        return;
    for (const char *const *extension = format->companions; *extension; extension++) {
        struct arena scratch = circg_i_arena_open_cancelable(ctx);
        const char *from = circg_i_with_extension(&scratch, design->source.path, *extension);
        const char *to = circg_i_with_extension(&scratch, path, *extension);
        if (copy_companion(ctx, &scratch, from, to) != CIRCG_OK)
            circg_i_warn(ctx, "the %s was not copied: %s", *extension, ctx->error);
        circg_i_arena_close(&scratch);
    }
}

circg_status circg_design_save(circg_context *ctx, const circg_design *design,
                               const struct circg_placement *placement, const char *path,
                               const circg_options *options)
{
    REQUIRE(ctx, design && path);
    const char *name = NULL;
    bool force = false;
    bool dry_run = false;
    bool project = false;
    const struct option known[] = {{.key = "format", .text = &name},
                                   {.key = "force", .flag = &force},
                                   {.key = "dry_run", .flag = &dry_run},
                                   {.key = "project", .flag = &project}};
    TRY(circg_i_read_options(ctx, options, known, COUNT_OF(known), NULL));
    const struct format *format = NULL;
    TRY(choose_format(ctx, design, placement, name, path, &format));
    if (!force) {
        TRY(check_not_open(ctx, path));
        TRY(check_same_format(ctx, design, format, path));
        TRY(check_unchanged(ctx, &design->source, path));
    }
    if (dry_run)
        return rehearse(ctx, design, placement, format, path);
    circg_buffer *buffer = NULL;
    TRY(render(ctx, design, placement, format, &buffer));
    circg_status status = circg_buffer_save(ctx, buffer, path);
    circg_buffer_free(buffer);
    if (status == CIRCG_OK && placement && !name && design->format && format != design->format &&
        circg_i_ends_with(design->source.name, format->extensions))
        circg_i_warn(ctx, "%s is in the format '%s', since '%s' is not written", path, format->name,
                     design->format->name);
    if (status == CIRCG_OK && project && format == design->format)
        copy_companions(ctx, design, path);
    return status;
}
