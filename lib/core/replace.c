#include "core/replace.h"

#include "core/file.h"
#include "core/format.h"
#include "core/names.h"
#include "core/system.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { BYTES_BETWEEN_POLLS = 1 << 22, TEMPORARY_NAME_TRIES = 1000, MICROSECONDS = 1000000 };

/* A file that is being written. */
struct output {
    circg_context *ctx;
    const struct new_file *content;
    unsigned *names_used; /* By the whole set, so that no file tries another's temporary name. */
    struct file_facts old;
    bool existed;
    int file;
    const char *target;        /* What the path leads to: links stay. */
    char temporary[PATH_ROOM]; /* Empty while the new file has no name, and after its renaming. */
    char backup[PATH_ROOM];    /* A second name of the old file, or empty. */
};

static circg_status fail_to_write(const struct output *output)
{
    return circg_i_fail_with_errno(output->ctx, output->content->path, "write");
}

/* A device or a pipe must be written to, not replaced. */
static bool is_stream(const struct output *output)
{
    return output->existed && !output->old.regular;
}

/* A copy carries a checksum in the fraction of its time of change, which any later saving wipes
 * out. So its bytes stay those of the original, and nothing has to be kept beside it. */
static uint32_t stamp_of(const char *bytes, size_t size)
{
    return 1 + (uint32_t)(circg_i_hash_bytes(bytes, size) % (MICROSECONDS - 1));
}

bool circg_i_is_untouched_copy(const char *path, const char *bytes, size_t size)
{
    struct file_facts facts;
    return circg_i_system_facts(path, &facts) && facts.microsecond == stamp_of(bytes, size);
}

static circg_status write_all(const struct output *output)
{
    const struct new_file *content = output->content;
    for (size_t done = 0; done < content->size;) {
        TRY(circg_i_progress(output->ctx, "saving", done, content->size));
        size_t left = content->size - done;
        long written =
            circg_i_system_write(output->file, content->bytes + done,
                                 left < BYTES_BETWEEN_POLLS ? left : BYTES_BETWEEN_POLLS);
        if (written < 0 && errno != EINTR)
            return fail_to_write(output);
        done += written > 0 ? (size_t)written : 0;
    }
    return CIRCG_OK;
}

static circg_status close_output(const struct output *output, circg_status status)
{
    return close(output->file) != 0 && status == CIRCG_OK ? fail_to_write(output) : status;
}

static bool name_new_file(struct output *output, const char *name)
{
    return output->file >= 0 ? circg_i_system_give_name(output->file, name)
                             : (output->file = circg_i_system_open(name, OPEN_NEW)) >= 0;
}

static bool name_old_file(struct output *output, const char *name)
{
    return circg_i_system_link(output->target, name);
}

/* Offers `take` names beside the target until one is free. They do not hold the target's own name,
 * which may be as long as a name can be. */
static bool take_free_name(struct output *output, bool (*take)(struct output *, const char *),
                           char name[PATH_ROOM])
{
    for (int attempt = 0; attempt < TEMPORARY_NAME_TRIES; attempt++) {
        int length = snprintf(name, PATH_ROOM, "%.*s.circgraph-%ld-%u.tmp",
                              (int)circg_i_folder_length(output->target), output->target,
                              (long)getpid(), (*output->names_used)++);
        errno = ENAMETOOLONG;
        if (length > 0 && length < PATH_ROOM && take(output, name))
            return true;
        if (errno != EEXIST)
            break;
    }
    name[0] = '\0';
    return false;
}

/* Where the system allows, the file has no name until it is whole, so a kill leaves no litter. */
static circg_status open_replacement(struct arena *arena, struct output *output)
{
    char room[PATH_ROOM];
    const char *target = circg_i_system_resolve(output->content->path, room);
    /* Renaming asks only for the folder's permission, so the file's own is tested first. */
    if (!target || (output->existed && !circg_i_system_may_write(target)))
        return fail_to_write(output);
    output->target = circg_i_copy_string(arena, target);
    const char *folder = circg_i_format(arena, "%.*s.", (int)circg_i_folder_length(target), target);
    TRY(circg_i_arena_status(output->ctx, arena));
    output->file = circg_i_system_open_nameless(folder);
    return output->file >= 0 || take_free_name(output, name_new_file, output->temporary)
               ? CIRCG_OK
               : fail_to_write(output);
}

static circg_status fill_replacement(struct output *output)
{
    const struct new_file *content = output->content;
    if (output->existed)
        circg_i_system_inherit(output->file, &output->old);
    TRY(write_all(output));
    if (content->is_copy)
        circg_i_system_set_microsecond(output->file, stamp_of(content->bytes, content->size));
    if (!circg_i_system_flush(output->file))
        return fail_to_write(output);
    TRY(circg_i_progress(output->ctx, "saving", content->size, content->size));
    return output->temporary[0] || take_free_name(output, name_new_file, output->temporary)
               ? CIRCG_OK
               : fail_to_write(output);
}

static circg_status write_beside(struct arena *arena, struct output *output)
{
    TRY(open_replacement(arena, output));
    return close_output(output, fill_replacement(output));
}

static circg_status write_stream(struct output *output)
{
    output->file = circg_i_system_open(output->content->path, OPEN_TO_WRITE);
    return output->file < 0 ? fail_to_write(output) : close_output(output, write_all(output));
}

/* An old file that cannot be put back keeps its second name, so that it is not lost. */
static void undo(struct output *output)
{
    if (!output->existed)
        circg_i_system_remove(output->target);
    else if (output->backup[0])
        circg_i_system_rename(output->backup, output->target);
    output->backup[0] = '\0';
}

static circg_status rename_all(struct output *outputs, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        struct output *output = &outputs[i];
        if (is_stream(output))
            continue;
        if (output->existed && i + 1 < count)
            take_free_name(output, name_old_file, output->backup);
        if (!circg_i_system_rename(output->temporary, output->target)) {
            const circg_status status = fail_to_write(output);
            while (i-- > 0)
                undo(&outputs[i]);
            return status;
        }
        output->temporary[0] = '\0';
    }
    return CIRCG_OK;
}

static circg_status write_set(struct arena *arena, struct output *outputs, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!is_stream(&outputs[i]))
            TRY(write_beside(arena, &outputs[i]));
    for (size_t i = 0; i < count; i++)
        if (is_stream(&outputs[i]))
            TRY(write_stream(&outputs[i]));
    return rename_all(outputs, count);
}

static void remove_leftovers(const struct output *output)
{
    if (output->temporary[0])
        circg_i_system_remove(output->temporary);
    if (output->backup[0])
        circg_i_system_remove(output->backup);
}

circg_status circg_i_replace_files(circg_context *ctx, const struct new_file *files, size_t count)
{
    struct arena arena = circg_i_arena_open(ctx);
    struct output *outputs = ARRAY(&arena, struct output, count);
    unsigned names_used = 0;
    for (size_t i = 0; outputs && i < count; i++) {
        outputs[i] = (struct output){.ctx = ctx, .content = &files[i], .names_used = &names_used};
        outputs[i].existed = circg_i_system_facts(files[i].path, &outputs[i].old);
    }
    const circg_status status =
        outputs ? write_set(&arena, outputs, count) : circg_i_arena_status(ctx, &arena);
    for (size_t i = 0; outputs && i < count; i++)
        remove_leftovers(&outputs[i]);
    circg_i_arena_close(&arena);
    return status;
}

circg_status circg_i_check_replaceable(circg_context *ctx, const char *path)
{
    unsigned names_used = 0;
    struct output output = {
        .ctx = ctx, .content = &(struct new_file){.path = path}, .names_used = &names_used};
    output.existed = circg_i_system_facts(path, &output.old);
    if (is_stream(&output)) {
        /* Opening a pipe could wait, or end its reader, so only a folder is told apart. */
        char inside[PATH_ROOM];
        snprintf(inside, sizeof inside, "%s/.", path);
        bool is_folder = circg_i_file_exists(inside);
        errno = EISDIR;
        return is_folder ? fail_to_write(&output) : CIRCG_OK;
    }
    struct arena arena = circg_i_arena_open(ctx);
    circg_status status = open_replacement(&arena, &output);
    if (status == CIRCG_OK)
        status = close_output(&output, CIRCG_OK);
    remove_leftovers(&output);
    circg_i_arena_close(&arena);
    return status;
}
