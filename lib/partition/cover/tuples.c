/* Open addressing, in a table that is at most half full. */
#include "partition/cover/tuples.h"

#include "core/random.h"

#include <string.h>

static uint32_t *place_of(const struct tuples *tuples, const uint32_t *words, size_t count)
{
    uint64_t hash = count;
    for (size_t i = 0; i < count; i++)
        hash = circg_i_mix(hash + words[i] + 1);
    for (;; hash++) {
        uint32_t *place = &tuples->table[hash & (tuples->table_size - 1)];
        if (*place == CIRCG_NONE ||
            (circg_i_tuple_size(tuples, *place) == count &&
             memcmp(circg_i_tuple(tuples, *place), words, count * sizeof *words) == 0))
            return place;
    }
}

static bool enlarge(struct arena *arena, struct tuples *tuples)
{
    const size_t size = tuples->table_size > 0 ? 2 * tuples->table_size : 256;
    uint32_t *table = circg_i_array_of_none(arena, size);
    if (!table)
        return false;
    circg_i_deallocate(arena, tuples->table);
    tuples->table = table;
    tuples->table_size = size;
    for (uint32_t i = 0; i < tuples->ends.count; i++)
        *place_of(tuples, circg_i_tuple(tuples, i), circg_i_tuple_size(tuples, i)) = i;
    return true;
}

uint32_t circg_i_tuples_find(const struct tuples *tuples, const uint32_t *words, size_t count)
{
    return tuples->table ? *place_of(tuples, words, count) : CIRCG_NONE;
}

uint32_t circg_i_tuples_add(struct arena *arena, struct tuples *tuples, const uint32_t *words,
                            size_t count)
{
    if (2 * tuples->ends.count >= tuples->table_size && !enlarge(arena, tuples))
        return CIRCG_NONE;
    uint32_t *place = place_of(tuples, words, count);
    if (*place != CIRCG_NONE)
        return *place;
    const size_t end = tuples->words.count + count;
    if (!RESERVE(arena, tuples->words, end + 1) || !PUSH(arena, tuples->ends, (uint32_t)end))
        return CIRCG_NONE;
    memcpy(tuples->words.at + tuples->words.count, words, count * sizeof *words);
    tuples->words.count = end;
    return *place = (uint32_t)tuples->ends.count - 1;
}
