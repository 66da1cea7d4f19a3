/* Which labels should look alike: those of like parts that lie side by side, or in line at an even
 * pitch, as in the copies of a channel. */
#include "core/disjoint_sets.h"
#include "core/sort.h"
#include "place/stages/labels/silkscreen.h"

#include <stdlib.h>
#include <string.h>

enum {
    IN_LINE = 60000,
    SIZE_STEP = 100000,
    EVEN_PITCH = 110000, /* It allows for the placer's grid. */
    SIDE_BY_SIDE = 2 * CIRCG_MM,
    MOST_BETWEEN = 6 /* Like parts in line between two of one row. */
};

/* The waiting labels in lines along x or y. */
struct lines {
    const struct silkscreen *silkscreen;
    bool along_y;
    uint32_t *order;
    uint32_t *line_of; /* For each label. */
    size_t count;
};

static const struct label *label_of(const struct lines *lines, uint32_t index)
{
    return &lines->silkscreen->labels.at[index];
}

static int64_t coordinate(const struct lines *lines, uint32_t index, bool y)
{
    const circg_point middle = circg_i_box_middle(label_of(lines, index)->around);
    return y ? middle.y : middle.x;
}

static int64_t along(const struct lines *lines, uint32_t index)
{
    return coordinate(lines, index, lines->along_y);
}

static int64_t across(const struct lines *lines, uint32_t index)
{
    return coordinate(lines, index, !lines->along_y);
}

static int64_t size_along(const struct label *label, bool y)
{
    return y ? label->around.bottom - label->around.top : label->around.right - label->around.left;
}

/* Parts look alike if their boxes do, as a resistor's and a capacitor's of one size. */
static int64_t compare_kinds(const struct lines *lines, uint32_t one, uint32_t other)
{
    const struct label *a = label_of(lines, one);
    const struct label *b = label_of(lines, other);
    int64_t order = a->home.pose.side - b->home.pose.side;
    for (int y = 0; y < 2 && order == 0; y++)
        order = (size_along(a, y) + SIZE_STEP / 2) / SIZE_STEP -
                (size_along(b, y) + SIZE_STEP / 2) / SIZE_STEP;
    return order;
}

static bool precedes_across(const void *data, uint32_t one, uint32_t other)
{
    const int64_t order = compare_kinds(data, one, other);
    return order != 0 ? order < 0 : across(data, one) < across(data, other);
}

static bool precedes_along(const void *data, uint32_t one, uint32_t other)
{
    const uint32_t *line_of = ((const struct lines *)data)->line_of;
    return line_of[one] != line_of[other] ? line_of[one] < line_of[other]
                                          : along(data, one) < along(data, other);
}

static bool find_lines(struct silkscreen *silkscreen, bool along_y, struct lines *lines)
{
    struct arena *arena = &silkscreen->arena;
    const size_t count = silkscreen->labels.count;
    *lines = (struct lines){silkscreen, along_y, ARRAY(arena, uint32_t, count),
                            ARRAY(arena, uint32_t, count), 0};
    if (!lines->order || !lines->line_of)
        return false;
    for (uint32_t i = 0; i < count; i++)
        if (silkscreen->labels.at[i].state == LABEL_WAITING)
            lines->order[lines->count++] = i;
    const uint32_t *order = lines->order;
    if (!circg_i_sort(arena, lines->order, lines->count, precedes_across, lines))
        return false;
    for (uint32_t i = 0, first = 0; i < lines->count; i++) {
        if (compare_kinds(lines, order[first], order[i]) != 0 ||
            across(lines, order[i]) - across(lines, order[first]) > IN_LINE)
            first = i;
        lines->line_of[order[i]] = first;
    }
    return circg_i_sort(arena, lines->order, lines->count, precedes_along, lines);
}

static void join_neighbors(const struct lines *lines, uint32_t *rows)
{
    for (size_t i = 1; i < lines->count; i++) {
        const uint32_t one = lines->order[i - 1];
        const uint32_t next = lines->order[i];
        const int64_t gap = along(lines, next) - along(lines, one) -
                            size_along(label_of(lines, one), lines->along_y);
        if (lines->line_of[one] == lines->line_of[next] && gap < SIDE_BY_SIDE)
            circg_i_join_sets(rows, one, next);
    }
}

/* Parts that have neighbors must be alike in those and in their values too, or rows that have
 * nothing to do with each other would be joined by chance. */
static bool may_be_copies(const struct lines *lines, const uint32_t *company, uint32_t one,
                          uint32_t other)
{
    const circg_circuit *circuit = lines->silkscreen->placement->board->circuit;
    return lines->line_of[one] == lines->line_of[other] && company[one] == company[other] &&
           (company[one] == 1 || strcmp(circuit->values[label_of(lines, one)->part],
                                        circuit->values[label_of(lines, other)->part]) == 0);
}

static void join_even_threes(const struct lines *lines, const uint32_t *company, uint32_t *rows)
{
    const uint32_t *order = lines->order;
    for (size_t middle = 1; middle + 1 < lines->count; middle++) {
        for (size_t first = middle; first-- > 0 && middle - first <= MOST_BETWEEN + 1;) {
            if (!may_be_copies(lines, company, order[first], order[middle]))
                continue;
            const int64_t wanted = 2 * along(lines, order[middle]) - along(lines, order[first]);
            for (size_t last = middle + 1; last < lines->count && last - middle <= MOST_BETWEEN + 1;
                 last++) {
                if (llabs(along(lines, order[last]) - wanted) > EVEN_PITCH ||
                    !may_be_copies(lines, company, order[middle], order[last]))
                    continue;
                circg_i_join_sets(rows, order[first], order[middle]);
                circg_i_join_sets(rows, order[middle], order[last]);
            }
        }
    }
}

bool circg_i_find_label_rows(struct silkscreen *silkscreen, struct buckets *rows)
{
    struct arena *arena = &silkscreen->arena;
    const size_t count = silkscreen->labels.count;
    uint32_t *row_of = circg_i_sequence(arena, count);
    uint32_t *company = ARRAY(arena, uint32_t, count); /* How many lie side by side with each. */
    struct lines lines[2];
    if (!row_of || !company || !find_lines(silkscreen, false, &lines[0]) ||
        !find_lines(silkscreen, true, &lines[1]))
        return false;
    for (size_t axis = 0; axis < 2; axis++)
        join_neighbors(&lines[axis], row_of);
    for (uint32_t i = 0; i < count; i++)
        company[circg_i_set_of(row_of, i)]++;
    for (uint32_t i = 0; i < count; i++)
        company[i] = company[circg_i_set_of(row_of, i)];
    for (size_t axis = 0; axis < 2; axis++)
        join_even_threes(&lines[axis], company, row_of);
    for (uint32_t i = 0; i < count; i++)
        row_of[i] = circg_i_set_of(row_of, i);
    return circg_i_fill_buckets(arena, row_of, count, count, rows);
}
