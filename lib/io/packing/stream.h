/* The bytes of a packed design or placement: a heading, numbers and texts, and a checksum. */
#ifndef CIRCG_IO_PACKING_STREAM_H
#define CIRCG_IO_PACKING_STREAM_H

#include <circgraph/geometry.h>

#include "core/buffer.h"

/* `what` is "design" or "placement". The second hands the buffer over, or frees it. */
circg_status circg_i_begin_packing(circg_context *ctx, const char *what, circg_buffer **out);
circg_status circg_i_end_packing(circg_context *ctx, circg_buffer *buffer, circg_status status,
                                 circg_buffer **out);

void circg_i_pack_number(circg_buffer *out, uint64_t number);
void circg_i_pack_real(circg_buffer *out, double real);
void circg_i_pack_bytes(circg_buffer *out, const char *bytes, size_t size);
void circg_i_pack_text(circg_buffer *out, const char *text);
void circg_i_pack_point(circg_buffer *out, circg_point point);
void circg_i_pack_pose(circg_buffer *out, const circg_pose *pose);

/* After damage each call gives 0 or "", so that a reader checks only now and then. */
struct unpacker {
    circg_context *ctx;
    const char *what;
    const char *at;
    const char *end;
    bool is_damaged;
};

circg_status circg_i_begin_unpacking(circg_context *ctx, const char *what, const char *bytes,
                                     size_t size, struct unpacker *out);
circg_status circg_i_unpacking_status(const struct unpacker *in);

uint64_t circg_i_unpack_number(struct unpacker *in);
double circg_i_unpack_real(struct unpacker *in);
circg_pose circg_i_unpack_pose(struct unpacker *in);
circg_point circg_i_unpack_point(struct unpacker *in);

/* A number below `limit`. */
uint32_t circg_i_unpack_index(struct unpacker *in, uint64_t limit);

/* How many things follow, each of which takes a byte or more. */
uint32_t circg_i_unpack_count(struct unpacker *in);

/* These borrow from the packed bytes. A zero byte follows each. */
const char *circg_i_unpack_bytes(struct unpacker *in, size_t *size);
const char *circg_i_unpack_text(struct unpacker *in);

/* circuit.c. */
struct circg_circuit;
void circg_i_pack_circuit(circg_buffer *out, const struct circg_circuit *circuit);
circg_status circg_i_unpack_circuit(struct unpacker *in, struct circg_circuit **out);

#endif
