/* A set of texts, numbered in the order of their adding. Zeroed, it is empty. */
#ifndef CIRCG_CORE_NAMES_H
#define CIRCG_CORE_NAMES_H

#include "core/memory.h"

struct names {
    text_vector texts;
    struct name_slot *slots;
    size_t slot_count;
    uint64_t seed;
};

/* The text's number, or CIRCG_NONE. A text ends at its first zero byte, if it has one. */
uint32_t circg_i_names_find(const struct names *names, const char *text, size_t length);

/* The text's number, after copying it in if it is new; CIRCG_NONE if the arena failed. */
uint32_t circg_i_names_add(struct arena *arena, struct names *names, const char *text,
                           size_t length);

/* The set's own copy of the text, which is added if it is new; NULL if the arena failed. */
const char *circg_i_names_share(struct arena *arena, struct names *names, const char *text);

uint64_t circg_i_hash_bytes(const void *bytes, size_t length);

#endif
