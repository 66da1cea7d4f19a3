#include "core/file.h"

#include "core/format.h"
#include "core/system.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { READ_CHUNK = 1 << 16, BYTES_BETWEEN_POLLS = 1 << 22, TEMPORARY_NAME_TRIES = 1000 };

static circg_status fail_with_errno(circg_context *ctx, const char *path, const char *action)
{
    char cause[128] = "unknown error";
    circg_i_system_cause(cause, sizeof cause);
    return circg_i_fail(ctx, CIRCG_ERR_IO, "%s: cannot %s: %s", path, action, cause);
}

static circg_status read_all(circg_context *ctx, struct arena *arena, const char *path, int file,
                             char **bytes, size_t *size)
{
    const uint64_t limit = ctx->limits[CIRCG_LIMIT_FILE_SIZE];
    struct stat facts;
    if (fstat(file, &facts) != 0)
        return fail_with_errno(ctx, path, "read");
    /* A pipe tells no size, so the limit is checked as the bytes come, too. */
    uint64_t expected = S_ISREG(facts.st_mode) ? (uint64_t)facts.st_size : 0;
    VECTOR(char) content = {0};
    while (expected <= limit) {
        /* Only a pipe needs much spare room, and a deck may include thousands of small files. */
        if (!RESERVE(arena, content, (size_t)expected + (S_ISREG(facts.st_mode) ? 2 : READ_CHUNK)))
            return circg_i_arena_status(ctx, arena);
        size_t room = content.capacity - content.count - 1;
        ssize_t got = read(file, content.at + content.count,
                           room < BYTES_BETWEEN_POLLS ? room : BYTES_BETWEEN_POLLS);
        if (got < 0 && errno != EINTR)
            return fail_with_errno(ctx, path, "read");
        if (got == 0) {
            content.at[content.count] = '\0';
            *bytes = content.at;
            *size = content.count;
            return CIRCG_OK;
        }
        TRY(circg_i_progress(ctx, "reading", content.count, expected));
        content.count += got > 0 ? (size_t)got : 0;
        expected = content.count > expected ? content.count : expected;
    }
    return circg_i_fail(ctx, CIRCG_ERR_LIMIT, "%s: larger than the limit of %" PRIu64 " bytes",
                        path, limit);
}

circg_status circg_i_read_file(circg_context *ctx, struct arena *arena, const char *path,
                               char **bytes, size_t *size)
{
    int file = circg_i_system_open(path, OPEN_TO_READ);
    if (file < 0)
        return fail_with_errno(ctx, path, "open");
    circg_status status = read_all(ctx, arena, path, file, bytes, size);
    close(file);
    return status;
}

/* A file that is being written. */
struct output {
    circg_context *ctx;
    const char *path; /* As the host gave it. */
    const char *bytes;
    size_t size;
    int file;
    char temporary[PATH_ROOM]; /* Empty while the file has no name. */
};

static circg_status fail_to_write(const struct output *output)
{
    return fail_with_errno(output->ctx, output->path, "write");
}

static circg_status write_all(const struct output *output)
{
    for (size_t done = 0; done < output->size;) {
        TRY(circg_i_progress(output->ctx, "saving", done, output->size));
        size_t left = output->size - done;
        long written =
            circg_i_system_write(output->file, output->bytes + done,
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

/* Gives the open file a free name beside `target`, or creates a file of that name. The name does
 * not hold the target's, which may be as long as a name can be. */
static bool take_temporary_name(struct output *output, const char *target)
{
    for (int attempt = 0; attempt < TEMPORARY_NAME_TRIES; attempt++) {
        char name[PATH_ROOM];
        int length = snprintf(name, sizeof name, "%.*s.circgraph-%ld-%d.tmp",
                              (int)circg_i_folder_length(target), target, (long)getpid(), attempt);
        if (length < 0 || (size_t)length >= sizeof name) {
            errno = ENAMETOOLONG;
            return false;
        }
        bool taken = output->file >= 0 ? circg_i_system_give_name(output->file, name)
                                       : (output->file = circg_i_system_open(name, OPEN_NEW)) >= 0;
        if (taken)
            memcpy(output->temporary, name, (size_t)length + 1);
        if (taken || errno != EEXIST)
            return taken;
    }
    return false;
}

/* Where the system allows, the file has no name until it is whole, so a kill leaves no litter. */
static bool create_beside(struct output *output, const char *target)
{
    char folder[PATH_ROOM];
    snprintf(folder, sizeof folder, "%.*s.", (int)circg_i_folder_length(target), target);
    output->file = circg_i_system_open_nameless(folder);
    return output->file >= 0 || take_temporary_name(output, target);
}

static circg_status fill_temporary(struct output *output, const char *target)
{
    TRY(write_all(output));
    if (!circg_i_system_flush(output->file))
        return fail_to_write(output);
    TRY(circg_i_progress(output->ctx, "saving", output->size, output->size));
    return output->temporary[0] || take_temporary_name(output, target) ? CIRCG_OK
                                                                       : fail_to_write(output);
}

/* Opens the file that will replace the target, and gives the target; or NULL. */
static const char *open_replacement(struct output *output, bool exists, char room[PATH_ROOM])
{
    const char *target = circg_i_system_resolve(output->path, room); /* Links stay. */
    /* Renaming asks only for the folder's permission, so the file's own is tested first. */
    if (!target || (exists && !circg_i_system_may_write(target)) || !create_beside(output, target))
        return NULL;
    return target;
}

/* `old` is NULL if there is no file yet. */
static circg_status write_and_rename(struct output *output, const struct file_facts *old)
{
    char resolved[PATH_ROOM];
    const char *target = open_replacement(output, old != NULL, resolved);
    if (!target)
        return fail_to_write(output);
    if (old)
        circg_i_system_inherit(output->file, old);
    circg_status status = close_output(output, fill_temporary(output, target));
    if (status == CIRCG_OK && !circg_i_system_rename(output->temporary, target))
        status = fail_to_write(output);
    if (status != CIRCG_OK && output->temporary[0])
        circg_i_system_remove(output->temporary);
    return status;
}

circg_status circg_i_replace_file(circg_context *ctx, const char *path, const char *bytes,
                                  size_t size)
{
    struct output output = {.ctx = ctx, .path = path, .bytes = bytes, .size = size};
    struct file_facts old;
    bool exists = circg_i_system_facts(path, &old);
    if (!exists || old.regular)
        return write_and_rename(&output, exists ? &old : NULL);
    /* A device or a pipe must be written to, not replaced. */
    output.file = circg_i_system_open(path, OPEN_TO_WRITE);
    return output.file < 0 ? fail_to_write(&output) : close_output(&output, write_all(&output));
}

circg_status circg_i_check_replaceable(circg_context *ctx, const char *path)
{
    struct output output = {.ctx = ctx, .path = path};
    struct file_facts old;
    char room[PATH_ROOM];
    bool exists = circg_i_system_facts(path, &old);
    if (exists && !old.regular) {
        /* Opening a pipe could wait, or end its reader, so only a folder is told apart. */
        snprintf(room, sizeof room, "%s/.", path);
        bool is_folder = circg_i_file_exists(room);
        errno = EISDIR;
        return is_folder ? fail_to_write(&output) : CIRCG_OK;
    }
    if (!open_replacement(&output, exists, room))
        return fail_to_write(&output);
    circg_status status = close_output(&output, CIRCG_OK);
    if (output.temporary[0])
        circg_i_system_remove(output.temporary);
    return status;
}

bool circg_i_file_exists(const char *path)
{
    struct file_facts facts;
    return circg_i_system_facts(path, &facts);
}

bool circg_i_is_regular_file(const char *path)
{
    struct file_facts facts;
    return circg_i_system_facts(path, &facts) && facts.regular;
}

bool circg_i_same_file(const char *one, const char *other)
{
    struct file_facts first;
    struct file_facts second;
    return circg_i_system_facts(one, &first) && circg_i_system_facts(other, &second) &&
           first.regular && first.device == second.device && first.number == second.number;
}

size_t circg_i_folder_length(const char *path)
{
    const char *separator = strrchr(path, '/');
#ifdef _WIN32
    const char *backslash = strrchr(separator ? separator : path, '\\');
    separator = backslash ? backslash : separator;
#endif
    return separator ? (size_t)(separator - path) + 1 : 0;
}

const char *circg_i_with_extension(struct arena *arena, const char *path, const char *extension)
{
    const char *dot = strrchr(path + circg_i_folder_length(path), '.');
    size_t stem = dot ? (size_t)(dot - path) : strlen(path);
    return circg_i_format(arena, "%.*s%s", (int)stem, path, extension);
}
