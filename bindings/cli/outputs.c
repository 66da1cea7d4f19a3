/* The files that a verb writes. */
#include "cli.h"

#include <stdio.h>
#include <string.h>

/* --start is not among these, since a better partition may take its place. */
static const char *const input_flags[] = {"--rules",  "--baseline", "--library",
                                          "--plugin", "--catalog",  "--fix-file"};

int open_outputs(struct invocation *call)
{
    circg_status status = circg_outputs_new(call->ctx, &call->outputs);
    for (size_t i = 0; status == CIRCG_OK && i < call->operand_count; i++)
        status = circg_outputs_protect(call->ctx, call->outputs, call->operands[i]);
    for (size_t i = 0; i < COUNT_OF(input_flags); i++) {
        size_t cursor = 0;
        const char *path = NULL;
        while (status == CIRCG_OK && (path = next_flag_value(call, input_flags[i], &cursor)))
            status = circg_outputs_protect(call->ctx, call->outputs, path);
    }
    return exit_for(call, status);
}

circg_status save_outputs(const struct invocation *call, circg_status status)
{
    if (status != CIRCG_OK || call->holds_outputs)
        return status;
    status = circg_outputs_save(call->ctx, call->outputs);
    if (status != CIRCG_OK)
        return status;
    ignore_interrupts();
    return circg_context_clear(call->ctx);
}

int release_outputs(struct invocation *call, int code)
{
    call->holds_outputs = false;
    return code == EXIT_DONE ? exit_for(call, save_outputs(call, CIRCG_OK)) : code;
}

circg_status deliver(const struct invocation *call, const circg_buffer *buffer, const char *path)
{
    if (interrupted())
        return CIRCG_ERR_CANCELED;
    if (path && strcmp(path, "-") != 0)
        return save_outputs(call, circg_outputs_add_buffer(call->ctx, call->outputs, buffer, path));
    const char *bytes = NULL;
    size_t size = 0;
    circg_status status = circg_buffer_bytes(call->ctx, buffer, &bytes, &size);
    clear_progress();
    if (status == CIRCG_OK)
        fwrite(bytes, 1, size, stdout);
    return status;
}
