/* The shared tail of the public getters: find an array by its key, and lend it. */
#ifndef CIRCG_CORE_LEND_H
#define CIRCG_CORE_LEND_H

#include "core/context.h"

struct loan {
    int32_t key;
    const void *items;
    size_t count;
};

/* `out` is the address of the caller's pointer. */
circg_status circg_i_lend(circg_context *ctx, const char *function, const struct loan *loans,
                          size_t loan_count, int32_t key, void *out, size_t *count);

#define LEND(ctx, loans, key, out, count)                                                          \
    circg_i_lend((ctx), __func__, (loans), COUNT_OF(loans), (key), (void *)(out), (count))

#endif
