#include "core/file.h"

#include "core/format.h"
#include "core/system.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { READ_CHUNK = 1 << 16, BYTES_BETWEEN_POLLS = 1 << 22 };

circg_status circg_i_fail_with_errno(circg_context *ctx, const char *path, const char *action)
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
        return circg_i_fail_with_errno(ctx, path, "read");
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
            return circg_i_fail_with_errno(ctx, path, "read");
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
        return circg_i_fail_with_errno(ctx, path, "open");
    circg_status status = read_all(ctx, arena, path, file, bytes, size);
    close(file);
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

const char *circg_i_absolute_path(struct arena *arena, const char *path)
{
    char room[PATH_ROOM];
    return circg_i_format(arena, "%s", circg_i_system_absolute(path, room) ? room : path);
}

const char *circg_i_real_path(struct arena *arena, const char *path)
{
    char room[PATH_ROOM];
    const char *target = circg_i_system_resolve(path, room);
    return circg_i_absolute_path(arena, target ? target : path);
}

const char *circg_i_find_companion(struct arena *arena, const char *path, const char *extension)
{
    char room[PATH_ROOM];
    const char *const names[] = {circg_i_system_resolve(path, room), path};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const char *companion = names[i] ? circg_i_with_extension(arena, names[i], extension) : "";
        if (circg_i_file_exists(companion))
            return companion;
    }
    return NULL;
}
