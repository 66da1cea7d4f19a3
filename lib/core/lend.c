#include "core/lend.h"

#include <string.h>

circg_status circg_i_lend(circg_context *ctx, const char *function, const struct loan *loans,
                          size_t loan_count, int32_t key, void *out, size_t *count)
{
    if (!out || !count)
        return circg_i_bad_argument(ctx, function, "out && count");
    for (size_t i = 0; i < loan_count; i++) {
        if (loans[i].key == key) {
            memcpy(out, &loans[i].items, sizeof loans[i].items);
            *count = loans[i].count;
            return CIRCG_OK;
        }
    }
    return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "%s: no array of this type has the key %d",
                        function, (int)key);
}
