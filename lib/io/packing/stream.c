#include "io/packing/stream.h"

#include "core/names.h"

#include <string.h>

enum { CHECKSUM_SIZE = 8, MORE_FOLLOWS = 0x80, BITS_A_BYTE = 7, LONGEST_NUMBER = 10 };

static void spell_checksum(const char *bytes, size_t size, char out[CHECKSUM_SIZE])
{
    const uint64_t checksum = circg_i_hash_bytes(bytes, size);
    for (int i = 0; i < CHECKSUM_SIZE; i++)
        out[i] = (char)(checksum >> 8 * i);
}

circg_status circg_i_begin_packing(circg_context *ctx, const char *what, circg_buffer **out)
{
    TRY(circg_i_progress(ctx, "packing", 0, 1));
    TRY(circg_i_buffer_new(ctx, out));
    circg_i_pack_text(*out, what);
    circg_i_pack_text(*out, circg_version());
    return CIRCG_OK;
}

circg_status circg_i_end_packing(circg_context *ctx, circg_buffer *buffer, circg_status status,
                                 circg_buffer **out)
{
    char checksum[CHECKSUM_SIZE];
    spell_checksum(buffer->bytes.at, buffer->bytes.count, checksum);
    circg_i_append_bytes(buffer, checksum, sizeof checksum);
    return circg_i_buffer_finish(ctx, buffer, status, out);
}

void circg_i_pack_number(circg_buffer *out, uint64_t number)
{
    char bytes[LONGEST_NUMBER];
    size_t size = 0;
    for (; number >= MORE_FOLLOWS; number >>= BITS_A_BYTE)
        bytes[size++] = (char)(number | MORE_FOLLOWS);
    bytes[size++] = (char)number;
    circg_i_append_bytes(out, bytes, size);
}

void circg_i_pack_real(circg_buffer *out, double real)
{
    uint64_t bits = 0;
    memcpy(&bits, &real, sizeof bits);
    circg_i_pack_number(out, bits);
}

void circg_i_pack_bytes(circg_buffer *out, const char *bytes, size_t size)
{
    circg_i_pack_number(out, size);
    circg_i_append_bytes(out, bytes, size);
    circg_i_append_bytes(out, "", 1);
}

void circg_i_pack_text(circg_buffer *out, const char *text)
{
    circg_i_pack_bytes(out, text, strlen(text));
}

void circg_i_pack_point(circg_buffer *out, circg_point point)
{
    circg_i_pack_number(out, (uint64_t)point.x);
    circg_i_pack_number(out, (uint64_t)point.y);
}

void circg_i_pack_pose(circg_buffer *out, const circg_pose *pose)
{
    circg_i_pack_point(out, pose->at);
    circg_i_pack_real(out, pose->angle);
    circg_i_pack_number(out, (uint64_t)pose->side);
}

circg_status circg_i_begin_unpacking(circg_context *ctx, const char *what, const char *bytes,
                                     size_t size, struct unpacker *out)
{
    TRY(circg_i_progress(ctx, "unpacking", 0, 1));
    *out = (struct unpacker){.ctx = ctx, .what = what, .is_damaged = true};
    if (size < CHECKSUM_SIZE)
        return circg_i_unpacking_status(out);
    char checksum[CHECKSUM_SIZE];
    spell_checksum(bytes, size - CHECKSUM_SIZE, checksum);
    out->at = bytes;
    out->end = bytes + size - CHECKSUM_SIZE;
    out->is_damaged = memcmp(out->end, checksum, sizeof checksum) != 0;
    const bool is_other = strcmp(circg_i_unpack_text(out), what) != 0;
    const char *release = circg_i_unpack_text(out);
    out->is_damaged |= is_other;
    TRY(circg_i_unpacking_status(out));
    if (strcmp(release, circg_version()) != 0)
        return circg_i_fail(ctx, CIRCG_ERR_VERSION,
                            "the %s was packed by release %s, and this is %s", what, release,
                            circg_version());
    return CIRCG_OK;
}

circg_status circg_i_unpacking_status(const struct unpacker *in)
{
    if (in->is_damaged)
        return circg_i_fail(in->ctx, CIRCG_ERR_INPUT,
                            "the bytes are damaged, or are not a packed %s", in->what);
    return circg_i_cancel_status(in->ctx);
}

static uint32_t note_damage(struct unpacker *in)
{
    in->is_damaged = true;
    return 0;
}

uint64_t circg_i_unpack_number(struct unpacker *in)
{
    uint64_t number = 0;
    for (int i = 0; i < LONGEST_NUMBER && !in->is_damaged && in->at < in->end; i++) {
        const unsigned char byte = (unsigned char)*in->at++;
        number |= (uint64_t)(byte & (MORE_FOLLOWS - 1)) << BITS_A_BYTE * i;
        if (!(byte & MORE_FOLLOWS))
            return number;
    }
    return note_damage(in);
}

double circg_i_unpack_real(struct unpacker *in)
{
    const uint64_t bits = circg_i_unpack_number(in);
    double real = 0;
    memcpy(&real, &bits, sizeof real);
    return real;
}

circg_point circg_i_unpack_point(struct unpacker *in)
{
    circg_point point = {0};
    point.x = (int64_t)circg_i_unpack_number(in);
    point.y = (int64_t)circg_i_unpack_number(in);
    return point;
}

circg_pose circg_i_unpack_pose(struct unpacker *in)
{
    circg_pose pose = {.at = circg_i_unpack_point(in)};
    pose.angle = circg_i_unpack_real(in);
    pose.side = (circg_side)circg_i_unpack_index(in, CIRCG_BACK + 1);
    return pose;
}

uint32_t circg_i_unpack_index(struct unpacker *in, uint64_t limit)
{
    const uint64_t index = circg_i_unpack_number(in);
    return index < limit && index <= UINT32_MAX ? (uint32_t)index : note_damage(in);
}

uint32_t circg_i_unpack_count(struct unpacker *in)
{
    return circg_i_unpack_index(in, (uint64_t)(in->end - in->at));
}

const char *circg_i_unpack_bytes(struct unpacker *in, size_t *size)
{
    const uint64_t length = circg_i_unpack_number(in);
    const char *bytes = in->at;
    *size = 0;
    if (in->is_damaged || length >= (uint64_t)(in->end - bytes) || bytes[length] != '\0') {
        note_damage(in);
        return "";
    }
    *size = (size_t)length;
    in->at += length + 1;
    return bytes;
}

const char *circg_i_unpack_text(struct unpacker *in)
{
    size_t size = 0;
    return circg_i_unpack_bytes(in, &size);
}
