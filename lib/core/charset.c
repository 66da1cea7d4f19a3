#include "core/charset.h"

#include "core/text.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

enum { PIECE_SIZE = 1 << 13 };

/* To iconv an empty name means the locale's encoding, and "//IGNORE" drops what is wrong. */
static bool is_plain_name(const char *name)
{
    size_t length = 0;
    while (circg_i_is_letter(name[length]) || circg_i_is_digit(name[length]) ||
           (length > 0 && name[length] && strchr("-_.:", name[length])))
        length++;
    return length > 0 && length < ENCODING_NAME_SIZE && !name[length];
}

static circg_status open_converter(circg_context *ctx, const char *from, const char *to,
                                   iconv_t *out)
{
    if (is_plain_name(from)) {
        *out = iconv_open(to, from);
        if ((intptr_t)*out != -1)
            return CIRCG_OK;
        if (errno == ENOMEM)
            return circg_i_fail(ctx, CIRCG_ERR_NOMEM, "out of memory");
    }
    return circg_i_fail(ctx, CIRCG_ERR_UNSUPPORTED,
                        "the encoding '%.80s' is not known; some that are: cp1252, cp1251, cp932, "
                        "gbk, latin1, utf-16le",
                        from);
}

circg_status circg_i_check_charset(circg_context *ctx, const char *name)
{
    iconv_t converter = NULL;
    TRY(open_converter(ctx, name, "UTF-8", &converter));
    iconv_close(converter);
    return CIRCG_OK;
}

/* Most files come out as they went in, so a copy is made only from the first piece that differs. */
static circg_status run_converter(circg_context *ctx, struct arena *arena, iconv_t converter,
                                  const char *bytes, size_t size, struct converted_text *out)
{
    VECTOR(char) copy = {0};
    char *in = (char *)bytes;
    size_t left = size;
    *out = (struct converted_text){bytes, 0};
    for (bool done = false; !done;) {
        TRY(circg_i_cancel_status(ctx));
        char piece[PIECE_SIZE];
        char *end = piece;
        size_t room = sizeof piece;
        /* glibc converts ahead and starts over if the output is full, so it is fed little. */
        size_t fed = left < sizeof piece / 4 ? left : sizeof piece / 4;
        const size_t rest = left - fed;
        /* The last round has no input, and fetches what an encoding with a state holds back. */
        done = left == 0;
        const bool stopped = iconv(converter, done ? NULL : &in, &fed, &end, &room) == (size_t)-1;
        const bool failed = stopped && errno != E2BIG && (errno != EINVAL || rest == 0);
        left = rest + fed;

        const size_t length = (size_t)(end - piece);
        if (copy.at || out->size + length != size - left ||
            memcmp(piece, bytes + out->size, length) != 0) {
            if (!RESERVE(arena, copy, out->size + length + 1))
                return circg_i_arena_status(ctx, arena);
            if (out->at == bytes)
                memcpy(copy.at, bytes, out->size);
            memcpy(copy.at + out->size, piece, length);
            copy.at[out->size + length] = '\0';
            out->at = copy.at;
        }
        out->size += length;
        if (failed)
            return CIRCG_ERR_INPUT;
    }
    return CIRCG_OK;
}

circg_status circg_i_convert_text(circg_context *ctx, struct arena *arena, const char *from,
                                  const char *to, const char *bytes, size_t size,
                                  struct converted_text *out)
{
    iconv_t converter = NULL;
    TRY(open_converter(ctx, from, to, &converter));
    const circg_status status = run_converter(ctx, arena, converter, bytes, size, out);
    iconv_close(converter);
    return status;
}

circg_status circg_context_set_encoding(circg_context *ctx, const char *name)
{
    REQUIRE(ctx, true);
    const circg_status status = name ? circg_i_check_charset(ctx, name) : CIRCG_OK;
    if (status != CIRCG_OK)
        return status == CIRCG_ERR_UNSUPPORTED ? CIRCG_ERR_ARGUMENT : status;
    memcpy(ctx->encoding, name ? name : "", name ? strlen(name) + 1 : 1);
    return CIRCG_OK;
}
