/* What the parts of the Specctra session's writer share. */
#ifndef CIRCG_IO_SPECCTRA_SESSION_H
#define CIRCG_IO_SPECCTRA_SESSION_H

#include "board/placement.h"
#include "core/names.h"
#include "io/specctra/specctra.h"

#include <string.h>

#define SESSION_RESOLUTION "(resolution um 10)"
enum { NANOMETERS_IN_STEP = 100 };

static inline long long circg_i_in_steps(int64_t nanometers)
{
    return circg_i_round((double)nanometers / NANOMETERS_IN_STEP);
}

/* The format has no escapes, so no name can hold a quote or a line end. */
#define UNSPELLABLE "\"\r\n"

/* A blank and the name, in quotes if it needs them. */
static inline void circg_i_session_append_name(circg_buffer *out, const char *name)
{
    bool quoted = !*name || *name == '#' || strpbrk(name, " \t()'$\"\r\n-%{}");
    circg_i_append(out, quoted ? " \"" : " ");
    for (; *name; name++)
        circg_i_append_bytes(out, strchr(UNSPELLABLE, *name) ? "_" : name, 1);
    circg_i_append(out, quoted ? "\"" : "");
}

struct routes {
    struct arena arena;
    const struct dsn_notes *notes;
    const struct sexpr *root;
    struct names vias; /* The padstacks that the wiring uses. */
    circg_buffer *out;
};

/* The padstacks of the vias that the placement adds, and then the nets of all that it adds. */
void circg_i_session_append_new_padstacks(struct routes *routes, const circg_placement *placement);
void circg_i_session_append_new_copper(struct routes *routes, const circg_placement *placement);

/* The tracks and vias that `placement`, which may be NULL, adds or does not remove. */
circg_status circg_i_session_append_routes(circg_context *ctx, const circg_design *design,
                                           const circg_placement *placement, circg_buffer *out);

#endif
