/* Seeing that KiCad has a file open. */
#include "core/file.h"
#include "core/format.h"
#include "core/system.h"
#include "core/text.h"
#include "io/saving/saving.h"

#include <stdlib.h>
#include <string.h>

/* Later releases keep ~NAME.lck beside the file. */
static const char *lock_beside(struct arena *arena, const char *path)
{
    const int folder = (int)circg_i_folder_length(path);
    const char *lock = circg_i_format(arena, "%.*s~%s.lck", folder, path, path + folder);
    return circg_i_file_exists(lock) ? lock : NULL;
}

/* The lock holds its owner's process id, and outlasts a crash. */
static bool is_abandoned(circg_context *ctx, struct arena *arena, const char *lock)
{
    char *text = NULL;
    size_t size = 0;
    if (circg_i_read_file(ctx, arena, lock, &text, &size) != CIRCG_OK)
        return false;
    const long process = strtol(text, NULL, 10);
    return process > 0 && circg_i_system_process_is_gone(process);
}

/* KiCad 5 and 6 keep theirs in the first of these folders that their environment names, which need
 * not be ours. It is called after the whole path, with `_` for each `/`. */
static const char *lock_in_runtime_folder(circg_context *ctx, struct arena *arena, const char *path)
{
    static const char *const homes[][2] = {
        {"XDG_RUNTIME_DIR", ""}, {"XDG_CACHE_HOME", ""}, {"HOME", "/.cache"}};
    static const char *const releases[] = {"kicad_v6.0", "kicad"};
    char *name = circg_i_copy_string(arena, path);
    if (!name)
        return NULL;
    for (char *slash = name; (slash = strchr(slash, '/'));)
        *slash = '_';
    for (size_t i = 0; i < COUNT_OF(homes); i++) {
        const char *home = getenv(homes[i][0]);
        for (size_t release = 0; home && release < COUNT_OF(releases); release++) {
            const char *lock = circg_i_format(arena, "%s%s/%s/%s.lock", home, homes[i][1],
                                              releases[release], name);
            if (circg_i_is_regular_file(lock) && !is_abandoned(ctx, arena, lock))
                return lock;
        }
    }
    return NULL;
}

/* KiCad does not follow links when it names a lock, so the board is looked for under both names. */
circg_status circg_i_check_not_open(circg_context *ctx, const char *path)
{
    struct arena arena = circg_i_arena_open_cancelable(ctx);
    const char *const names[] = {circg_i_absolute_path(&arena, path),
                                 circg_i_real_path(&arena, path)};
    const char *lock = NULL;
    for (size_t i = 0; i < COUNT_OF(names) && !lock; i++) {
        lock = lock_beside(&arena, names[i]);
        if (!lock && circg_i_ends_with(names[i], ".kicad_pcb"))
            lock = lock_in_runtime_folder(ctx, &arena, names[i]);
    }
    circg_status status = circg_i_arena_status(ctx, &arena);
    if (status == CIRCG_OK && lock)
        status = circg_i_fail(
            ctx, CIRCG_ERR_CONFLICT,
            "%s: KiCad has it open (%s exists); close it there, or force the writing", path, lock);
    circg_i_arena_close(&arena);
    return status;
}
