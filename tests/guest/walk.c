/* Going through the table of long calls, and making what each takes. */
#include "guest/calls.h"
#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { PATH_SIZE = 4096 };

struct walk {
    circg_context *ctx;
    const char *folder;
    const char *only;
    void (*visit)(const struct request *request);
    char scratch_path[PATH_SIZE];
};

void must(const circg_context *ctx, circg_status status)
{
    if (status == CIRCG_OK)
        return;
    fprintf(stderr, "%s: %s\n", circg_status_name(status), circg_context_error(ctx));
    abort();
}

circg_context *new_context(uint32_t threads)
{
    circg_context *ctx = NULL;
    must(NULL, circg_context_new(&ctx));
    must(ctx, circg_context_set_threads(ctx, threads));
    return ctx;
}

circg_options *options_of(circg_context *ctx, const struct long_call *call)
{
    circg_options *options = NULL;
    must(ctx, circg_options_new(ctx, &options));
    if (call->traits & SEARCH)
        must(ctx, circg_options_set_text(ctx, options, "effort", "fast"));
    char key[32];
    char value[32];
    int length = 0;
    for (const char *at = call->options ? call->options : "";
         sscanf(at, " %31[^=]=%31s%n", key, value, &length) == 2; at += length)
        must(ctx, circg_options_set_text(ctx, options, key, value));
    return options;
}

uint64_t digest_of_call(const struct request *request, uint32_t threads)
{
    circg_context *ctx = new_context(threads);
    struct holdings made = {0};
    must(ctx, request->call->run(ctx, request, &made));
    circg_context_free(ctx);
    uint64_t digest = digest_of(&made);
    release_holdings(&made);
    return digest;
}

/* The meson feature `cbc` may be off. */
static bool is_built(const struct long_call *call)
{
#ifdef WITHOUT_CBC
    return !call->options || !strstr(call->options, "method=ilp");
#else
    (void)call;
    return true;
#endif
}

static bool is_wanted(const struct walk *walk, const struct long_call *call)
{
    return is_built(call) && (!walk->only || strstr(call->name, walk->only));
}

static bool is_any_later_one_wanted(const struct walk *walk, const struct long_call *call)
{
    for (call++; call->name && !(call->traits & FIRST); call++)
        if (is_wanted(walk, call))
            return true;
    return false;
}

static void take_row(const struct walk *walk, const struct long_call *call, struct holdings *kept)
{
    char path[PATH_SIZE] = "";
    const char *file_name = call->text ? strrchr(call->text, '/') : NULL;
    if (file_name && walk->folder)
        snprintf(path, sizeof path, "%s%s", walk->folder, file_name);
    else if (file_name)
        snprintf(path, sizeof path, "%s", source_path(call->text));
    struct request request = {.call = call,
                              .given = kept,
                              .path = path,
                              .options = options_of(walk->ctx, call),
                              .scratch_path = walk->scratch_path};
    if (kept->design) {
        must(walk->ctx, circg_design_circuit(walk->ctx, kept->design, &request.circuit));
        must(walk->ctx, circg_design_board(walk->ctx, kept->design, &request.board));
    }
    if (is_wanted(walk, call))
        walk->visit(&request);
    if ((call->traits & KEPT) && is_any_later_one_wanted(walk, call))
        must(walk->ctx, call->run(walk->ctx, &request, kept));
    circg_options_free(request.options);
}

void walk_long_calls(const char *folder, void (*visit)(const struct request *request))
{
    struct walk walk = {new_context(1), folder, getenv("ONLY_CALLS"), visit,
                        "/tmp/circgraph-XXXXXX"};
    close(mkstemp(walk.scratch_path));
    struct holdings kept = {0};
    for (const struct long_call *call = long_calls; call->name; call++) {
        if (call->traits & FIRST)
            release_holdings(&kept);
        take_row(&walk, call, &kept);
    }
    release_holdings(&kept);
    unlink(walk.scratch_path);
    circg_context_free(walk.ctx);
}
