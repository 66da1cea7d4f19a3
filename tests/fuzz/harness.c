/* What the targets share: promises, samples and a temporary folder. */
#include "fuzz.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { PATH_SIZE = 4096 };

static char scratch_folder[PATH_SIZE / 2];

void expect(const circg_context *ctx, bool holds, const char *promise)
{
    if (holds)
        return;
    fprintf(stderr, "BROKEN PROMISE: %s (last error: %s)\n", promise,
            ctx ? circg_context_error(ctx) : "");
    abort();
}

bool accepted(const circg_context *ctx, circg_status status)
{
    if (status == CIRCG_OK)
        return true;
    expect(ctx, *circg_context_error(ctx) != '\0', "a failure has a message");
    expect(ctx, status != CIRCG_ERR_ARGUMENT, "bad input is not the caller's mistake");
    expect(ctx, status != CIRCG_ERR_NOMEM, "a small input needs little memory");
    return false;
}

circg_options *one_option(circg_context *ctx, const char *key, const char *value)
{
    circg_options *options = NULL;
    expect(ctx,
           circg_options_new(ctx, &options) == CIRCG_OK &&
               circg_options_set_text(ctx, options, key, value) == CIRCG_OK,
           "an option can be set");
    return options;
}

struct bytes bytes_of(circg_context *ctx, const circg_buffer *buffer)
{
    struct bytes bytes = {0};
    expect(ctx, circg_buffer_bytes(ctx, buffer, &bytes.at, &bytes.size) == CIRCG_OK,
           "a buffer has bytes");
    return bytes;
}

struct bytes take_until(struct bytes *rest, char separator)
{
    const char *end = memchr(rest->at, separator, rest->size);
    const struct bytes piece = {rest->at, end ? (size_t)(end - rest->at) : rest->size};
    const size_t taken = piece.size + (end != NULL);
    rest->at += taken;
    rest->size -= taken;
    return piece;
}

struct bytes load_file(const char *path)
{
    FILE *file = fopen(path, "rb");
    expect(NULL, file && fseek(file, 0, SEEK_END) == 0, path);
    const size_t size = (size_t)ftell(file);
    char *content = calloc(size + 1, 1);
    rewind(file);
    expect(NULL, content && fread(content, 1, size, file) == size, path);
    fclose(file);
    return (struct bytes){content, size};
}

circg_design *read_sample(circg_context *ctx, const char *relative)
{
    char path[PATH_SIZE];
    snprintf(path, sizeof path, "%s/tests/%s", SOURCE_ROOT, relative);
    circg_design *design = NULL;
    expect(ctx, circg_design_read(ctx, path, NULL, &design) == CIRCG_OK, "a sample is readable");
    return design;
}

static void remove_scratch_folder(void)
{
    char pattern[PATH_SIZE];
    snprintf(pattern, sizeof pattern, "%s/*", scratch_folder);
    glob_t files = {0};
    glob(pattern, 0, NULL, &files);
    for (size_t i = 0; i < files.gl_pathc; i++)
        remove(files.gl_pathv[i]);
    globfree(&files);
    rmdir(scratch_folder);
}

const char *scratch_file(const char *name, struct bytes content)
{
    static char path[PATH_SIZE];
    if (!*scratch_folder) {
        const char *parent = getenv("TMPDIR");
        snprintf(scratch_folder, sizeof scratch_folder, "%s/circgraph-fuzz-XXXXXX",
                 parent ? parent : "/tmp");
        expect(NULL, mkdtemp(scratch_folder) != NULL, "a temporary folder can be made");
        atexit(remove_scratch_folder);
    }
    snprintf(path, sizeof path, "%s/%s", scratch_folder, name);
    /* Some file systems flush a file that is overwritten, which is slow. */
    remove(path);
    FILE *file = fopen(path, "wb");
    expect(NULL, file && fwrite(content.at, 1, content.size, file) == content.size, path);
    fclose(file);
    return path;
}
