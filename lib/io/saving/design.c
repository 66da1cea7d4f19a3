/* Writing a design to a buffer or a file. */
#include "board/placement.h"
#include "core/file.h"
#include "core/names.h"
#include "core/options.h"
#include "core/text.h"
#include "io/formats.h"
#include "io/saving/saving.h"

#include <string.h>

/* What is to be saved, and how. */
struct request {
    const circg_design *design;
    const circg_placement *placement;
    const char *path;
    const struct format *format;
    bool is_own_file;
    bool force;
    bool dry_run;
    bool project;
};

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

static bool carries_more_than_parts(const circg_board *board, uint32_t group)
{
    for (size_t i = 0; i < board->copper.count; i++)
        if (board->copper.at[i].group == group)
            return true;
    for (size_t i = 0; i < board->keepouts.count; i++)
        if (board->keepouts.at[i].group == group)
            return true;
    return false;
}

/* For a format that only lists poses. They are worthless without the outline or the copper that was
 * to move with them, but good without tidy labels. */
static circg_status check_edits(circg_context *ctx, const circg_placement *placement,
                                const struct format *format)
{
    bool moves_labels = false;
    for (size_t i = 0; i < placement->edits.count; i++) {
        const circg_edit *edit = &placement->edits.at[i];
        moves_labels |= edit->kind == CIRCG_EDIT_MOVE_TEXT;
        if (edit->kind == CIRCG_EDIT_DRAW_OUTLINE)
            return circg_i_fail(ctx, CIRCG_ERR_UNSUPPORTED,
                                "the format '%s' cannot hold the new outline; write the board "
                                "itself, or a .xml",
                                format->name);
        if (edit->kind == CIRCG_EDIT_MOVE_GROUP &&
            carries_more_than_parts(placement->board, edit->owner))
            return circg_i_fail(ctx, CIRCG_ERR_UNSUPPORTED,
                                "the format '%s' cannot move the copper and keep-outs of the group "
                                "'%s'; write the board itself, or a .xml",
                                format->name, placement->board->groups.at[edit->owner].name);
    }
    if (moves_labels)
        circg_i_note(ctx, "the format '%s' holds no labels, so none is moved", format->name);
    return CIRCG_OK;
}

static circg_status check_wiring(circg_context *ctx, const circg_placement *placement,
                                 const struct format *format)
{
    if (!format->takes_pin_swaps && circg_i_swaps_pins(placement))
        return circg_i_fail(ctx, CIRCG_ERR_UNSUPPORTED,
                            "swapped pins cannot be written in the format '%s'; lay out a KiCad "
                            "board, or write a .xml",
                            format->name);
    for (size_t i = 0; placement && !format->takes_tracks && i < placement->edits.count; i++)
        if (circg_i_adds_copper(&placement->edits.at[i]))
            return circg_i_fail(ctx, CIRCG_ERR_UNSUPPORTED,
                                "new tracks cannot be written in the format '%s'; route a KiCad "
                                "board, or a Specctra design into a .ses, or write a .xml",
                                format->name);
    for (size_t i = 0; placement && !format->takes_zones && i < placement->edits.count; i++)
        if (placement->edits.at[i].kind == CIRCG_EDIT_ADD_ZONE)
            return circg_i_fail(ctx, CIRCG_ERR_UNSUPPORTED,
                                "a new zone cannot be written in the format '%s'; draw it in your "
                                "editor, and export the board again",
                                format->name);
    return CIRCG_OK;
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
    placement = rebased ? rebased : placement;
    circg_status status =
        placement && format->lists_poses ? check_edits(ctx, placement, format) : CIRCG_OK;
    if (status == CIRCG_OK)
        status = check_wiring(ctx, placement, format);
    if (status == CIRCG_OK)
        status = circg_i_buffer_new(ctx, &buffer);
    if (status == CIRCG_OK) {
        status = format->write(ctx, design, placement, buffer);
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
    bool dry_run = false;
    const struct option known[] = {{.key = "format", .text = &name},
                                   {.key = "dry_run", .flag = &dry_run}};
    TRY(circg_i_read_options(ctx, options, known, COUNT_OF(known), NULL));
    const struct format *format = NULL;
    TRY(choose_format(ctx, design, placement, name, NULL, &format));
    if (!dry_run)
        return render(ctx, design, placement, format, out);
    circg_buffer *empty = NULL;
    TRY(circg_i_buffer_new(ctx, &empty));
    return circg_i_buffer_finish(ctx, empty, CIRCG_OK, out);
}

static circg_status check_unchanged(circg_context *ctx, const circg_design *design,
                                    const char *path)
{
    const struct source *source = &design->source;
    struct arena arena = circg_i_arena_open_cancelable(ctx);
    char *bytes = NULL;
    size_t size = 0;
    circg_status status = circg_i_read_file(ctx, &arena, path, &bytes, &size);
    if (status == CIRCG_OK && (size != source->size || memcmp(bytes, source->bytes, size) != 0) &&
        circg_i_hash_bytes(bytes, size) != atomic_load(&design->saved_checksum))
        status = circg_i_fail(ctx, CIRCG_ERR_CONFLICT,
                              "%s: it has changed since it was read; read it again, or force the "
                              "writing",
                              path);
    circg_i_arena_close(&arena);
    return status;
}

static circg_status check_target(circg_context *ctx, const circg_outputs *outputs,
                                 const struct request *request)
{
    const circg_design *design = request->design;
    TRY(circg_i_check_kind(ctx, request->path, circg_i_kind_of_design(design, request->format)));
    if (request->is_own_file && design->is_piece)
        return circg_i_fail(ctx, CIRCG_ERR_CONFLICT,
                            "%s: a piece cannot replace the board that it was cut from",
                            request->path);
    const bool rewrites_own_file = request->is_own_file && request->format == design->format;
    if (request->is_own_file && !rewrites_own_file)
        return circg_i_fail(ctx, CIRCG_ERR_CONFLICT,
                            "%s: it would change from the format '%s' to '%s'; choose another name",
                            request->path, design->format->name, request->format->name);
    if (!rewrites_own_file)
        TRY(circg_i_check_no_input(ctx, outputs, request->path));
    if (request->force)
        return CIRCG_OK;
    TRY(circg_i_check_not_open(ctx, request->path));
    return rewrites_own_file ? check_unchanged(ctx, design, request->path) : CIRCG_OK;
}

static circg_status rehearse(circg_context *ctx, const struct request *request)
{
    const circg_design *design = request->design;
    if (request->placement && request->format == design->format && design->is_too_new)
        return circg_i_fail(ctx, CIRCG_ERR_VERSION,
                            "%s: its version is newer than those known, and changing it could "
                            "damage it",
                            design->source.name);
    return circg_i_check_replaceable(ctx, request->path);
}

static circg_status add_rendered(circg_context *ctx, circg_outputs *outputs,
                                 const struct request *request)
{
    circg_buffer *buffer = NULL;
    TRY(render(ctx, request->design, request->placement, request->format, &buffer));
    const struct new_file file = {request->path, buffer->bytes.at, buffer->bytes.count, false};
    circg_status status = circg_i_outputs_add(ctx, outputs, file);
    if (status == CIRCG_OK && request->is_own_file) {
        PUSH(&outputs->arena, outputs->own_files,
             (struct own_file){(circg_design *)request->design,
                               circg_i_hash_bytes(file.bytes, file.size)});
        status = circg_i_arena_take_status(ctx, &outputs->arena);
    }
    circg_buffer_free(buffer);
    return status;
}

/* The board comes last, so that not even a kill leaves it without its rules. */
static circg_status add_files(circg_context *ctx, circg_outputs *outputs,
                              const struct request *request)
{
    TRY(check_target(ctx, outputs, request));
    if (request->project && !request->is_own_file)
        TRY(circg_i_add_companions(ctx, outputs, request->design, request->format, request->path));
    return request->dry_run ? rehearse(ctx, request) : add_rendered(ctx, outputs, request);
}

circg_status circg_outputs_add_design(circg_context *ctx, circg_outputs *outputs,
                                      const circg_design *design, const circg_placement *placement,
                                      const char *path, const circg_options *options)
{
    REQUIRE(ctx, outputs && design && path);
    struct request request = {design, placement, path, .project = true};
    request.is_own_file = design->absolute_path && circg_i_same_file(design->absolute_path, path);
    const char *name = NULL;
    const struct option known[] = {{.key = "format", .text = &name},
                                   {.key = "force", .flag = &request.force},
                                   {.key = "dry_run", .flag = &request.dry_run},
                                   {.key = "project", .flag = &request.project}};
    TRY(circg_i_read_options(ctx, options, known, COUNT_OF(known), NULL));
    TRY(choose_format(ctx, design, placement, name, path, &request.format));
    const size_t count = outputs->files.count;
    const circg_status status = add_files(ctx, outputs, &request);
    if (status != CIRCG_OK || request.dry_run)
        circg_i_outputs_keep(outputs, count);
    else if (placement && !name && design->format && request.format != design->format &&
             circg_i_ends_with(design->source.name, request.format->extensions))
        circg_i_warn(ctx, "%s is in the format '%s', since '%s' is not written", path,
                     request.format->name, design->format->name);
    return status;
}

circg_status circg_design_save(circg_context *ctx, const circg_design *design,
                               const circg_placement *placement, const char *path,
                               const circg_options *options)
{
    REQUIRE(ctx, design && path);
    circg_outputs *outputs = NULL;
    TRY(circg_outputs_new(ctx, &outputs));
    circg_status status = circg_outputs_add_design(ctx, outputs, design, placement, path, options);
    if (status == CIRCG_OK)
        status = circg_outputs_save(ctx, outputs);
    circg_outputs_free(outputs);
    return status;
}
