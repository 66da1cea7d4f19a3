#include "typing/columns.h"

/* Only so many of a part's newest columns are looked through. */
enum { ENTRIES_SEARCHED = 16 };

void circg_i_remember_column(struct known_columns *known, const uint32_t *parts, uint32_t count,
                             size_t stride, uint32_t class_size)
{
    uint32_t column = (uint32_t)known->columns.count;
    if (!PUSH(known->arena, known->columns, (struct known_column){0, class_size}))
        return;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t part = parts[i * stride];
        if (part == CIRCG_NONE || known->arena->failure ||
            !PUSH(known->arena, known->entry_columns, column) ||
            !PUSH(known->arena, known->older_entries, known->newest[part]))
            continue;
        known->newest[part] = (uint32_t)known->older_entries.count - 1;
        known->columns.at[column].part_count++;
    }
}

static bool is_in_column(const struct known_columns *known, uint32_t part, uint32_t column)
{
    uint32_t entry = known->newest[part];
    for (int i = 0; i < ENTRIES_SEARCHED && entry != CIRCG_NONE; i++) {
        if (known->entry_columns.at[entry] == column)
            return true;
        entry = known->older_entries.at[entry];
    }
    return false;
}

bool circg_i_is_known_column(const struct known_columns *known, const uint32_t *parts,
                             uint32_t count, size_t stride, uint32_t least_size)
{
    uint32_t first = 0;
    while (first + 1 < count && parts[first * stride] == CIRCG_NONE)
        first++;
    if (parts[first * stride] == CIRCG_NONE)
        return false;
    uint32_t entry = known->newest[parts[first * stride]];
    for (int tried = 0; tried < ENTRIES_SEARCHED && entry != CIRCG_NONE; tried++) {
        uint32_t column = known->entry_columns.at[entry];
        uint32_t inside = 0;
        uint32_t i = first;
        for (; i < count; i++) {
            if (parts[i * stride] != CIRCG_NONE && !is_in_column(known, parts[i * stride], column))
                break;
            inside += parts[i * stride] != CIRCG_NONE;
        }
        struct known_column found = known->columns.at[column];
        if (i == count && (inside == found.part_count || found.class_size >= least_size))
            return true;
        entry = known->older_entries.at[entry];
    }
    return false;
}
