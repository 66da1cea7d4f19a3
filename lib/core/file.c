#include "core/file.h"

#include "core/system.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { READ_CHUNK = 1 << 16, TEMPORARY_NAME_TRIES = 1000 };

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
        if (!RESERVE(arena, content, (size_t)expected + READ_CHUNK))
            return circg_i_arena_status(ctx, arena);
        ssize_t got = read(file, content.at + content.count, content.capacity - content.count - 1);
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

/* Closes the file in any case. */
static bool write_and_close(int file, const char *bytes, size_t size, bool flush)
{
    while (size > 0) {
        ssize_t written = write(file, bytes, size);
        if (written < 0 && errno == EINTR)
            continue;
        if (written < 0)
            break;
        bytes += written;
        size -= (size_t)written;
    }
    if (size == 0 && (!flush || circg_i_system_flush(file)))
        return close(file) == 0;
    int cause = errno;
    close(file);
    errno = cause;
    return false;
}

static int create_beside(const char *path, char *name, size_t name_size)
{
    for (int attempt = 0; attempt < TEMPORARY_NAME_TRIES; attempt++) {
        int length = snprintf(name, name_size, "%s.%ld-%d.tmp", path, (long)getpid(), attempt);
        if (length < 0 || (size_t)length >= name_size) {
            errno = ENAMETOOLONG;
            return -1;
        }
        int file = circg_i_system_open(name, OPEN_NEW);
        if (file >= 0 || errno != EEXIST)
            return file;
    }
    return -1;
}

circg_status circg_i_replace_file(circg_context *ctx, const char *path, const char *bytes,
                                  size_t size)
{
    struct file_facts old;
    bool exists = circg_i_system_facts(path, &old);
    if (exists && !old.regular) {
        /* A device or a pipe must be written to, not replaced. */
        int device = circg_i_system_open(path, OPEN_TO_WRITE);
        bool written = device >= 0 && write_and_close(device, bytes, size, false);
        return written ? CIRCG_OK : fail_with_errno(ctx, path, "write");
    }
    char resolved[PATH_ROOM];
    char temporary[PATH_ROOM];
    const char *target = circg_i_system_resolve(path, resolved); /* Links stay. */
    int file = create_beside(target, temporary, sizeof temporary);
    if (file < 0)
        return fail_with_errno(ctx, path, "write");
    if (exists)
        circg_i_system_permit(file, old.permissions);
    if (write_and_close(file, bytes, size, true) && circg_i_system_rename(temporary, target))
        return CIRCG_OK;
    circg_status status = fail_with_errno(ctx, path, "write");
    circg_i_system_remove(temporary);
    return status;
}

bool circg_i_file_exists(const char *path)
{
    struct file_facts facts;
    return circg_i_system_facts(path, &facts);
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
