#include "core/names.h"

#include "core/random.h"

#include <string.h>

struct name_slot {
    uint32_t hash;
    uint32_t number_plus_one; /* 0 marks a free slot. */
};

uint64_t circg_i_hash_bytes(const void *bytes, size_t length)
{
    const unsigned char *at = bytes;
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ at[i]) * UINT64_C(0x100000001B3);
    return circg_i_mix(hash);
}

/* Each table has its own seed, so no file can hold names that were chosen to collide. Numbers go by
 * the order of adding, and so do not depend on it. */
static uint32_t hash_of(const struct names *names, const char *text, size_t length)
{
    uint64_t hash = names->seed + length;
    uint64_t word = 0;
    for (; length >= sizeof word; text += sizeof word, length -= sizeof word) {
        memcpy(&word, text, sizeof word);
        hash = circg_i_mix(hash ^ word);
    }
    for (word = 0; length > 0; length--)
        word = word << 8 | (unsigned char)text[length - 1];
    return (uint32_t)circg_i_mix(hash ^ word);
}

/* The slot that holds the text, or the free one where it belongs. */
static struct name_slot *find_slot(const struct names *names, const char *text, size_t length,
                                   uint32_t hash)
{
    for (size_t i = hash;; i++) {
        struct name_slot *slot = &names->slots[i & (names->slot_count - 1)];
        if (slot->number_plus_one == 0)
            return slot;
        if (slot->hash != hash)
            continue;
        const char *known = names->texts.at[slot->number_plus_one - 1];
        if (strncmp(known, text, length) == 0 && known[length] == '\0')
            return slot;
    }
}

static bool double_slots(struct arena *arena, struct names *names)
{
    size_t count = names->slot_count > 0 ? 2 * names->slot_count : 16;
    struct name_slot *slots = ARRAY(arena, struct name_slot, count);
    if (!slots)
        return false;
    /* The system places memory at random. */
    if (names->slot_count == 0)
        names->seed = circg_i_mix((uintptr_t)slots);
    for (size_t old = 0; old < names->slot_count; old++) {
        if (names->slots[old].number_plus_one == 0)
            continue;
        size_t i = names->slots[old].hash & (count - 1);
        while (slots[i].number_plus_one != 0)
            i = (i + 1) & (count - 1);
        slots[i] = names->slots[old];
    }
    circg_i_deallocate(arena, names->slots);
    names->slots = slots;
    names->slot_count = count;
    return true;
}

uint32_t circg_i_names_find(const struct names *names, const char *text, size_t length)
{
    if (names->slot_count == 0)
        return CIRCG_NONE;
    length = strnlen(text, length);
    uint32_t hash = hash_of(names, text, length);
    const struct name_slot *slot = find_slot(names, text, length, hash);
    return slot->number_plus_one == 0 ? CIRCG_NONE : slot->number_plus_one - 1;
}

uint32_t circg_i_names_add(struct arena *arena, struct names *names, const char *text,
                           size_t length)
{
    if (2 * names->texts.count >= names->slot_count && !double_slots(arena, names))
        return CIRCG_NONE;
    length = strnlen(text, length);
    uint32_t hash = hash_of(names, text, length);
    struct name_slot *slot = find_slot(names, text, length, hash);
    if (slot->number_plus_one == 0) {
        const char *copy = circg_i_copy_text(arena, text, length);
        if (!copy || !PUSH(arena, names->texts, copy))
            return CIRCG_NONE;
        *slot = (struct name_slot){hash, (uint32_t)names->texts.count};
    }
    return slot->number_plus_one - 1;
}

const char *circg_i_names_share(struct arena *arena, struct names *names, const char *text)
{
    uint32_t number = circg_i_names_add(arena, names, text, strlen(text));
    return number == CIRCG_NONE ? NULL : names->texts.at[number];
}
