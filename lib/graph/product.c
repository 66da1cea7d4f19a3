/* The product of a 0/1 matrix with its transpose, which makes R and the edge adjacency matrix.
 *
 * The result is symmetric. So instead of gathering and sorting each row, each item in turn appends
 * itself to the rows of its partners, and every row comes out in rising order. */
#include "graph/matrix.h"

enum { STEPS_BETWEEN_POLLS = 1 << 22 };

struct row {
    uint32_t end;  /* Its next free entry. */
    uint32_t last; /* The last item that was appended to it, plus 1. */
};

struct product {
    circg_context *ctx;
    const struct memberships *memberships;
    struct row *rows;
    size_t steps;
};

static circg_status poll(struct product *product, const char *stage, uint32_t item)
{
    if (product->steps < STEPS_BETWEEN_POLLS)
        return CIRCG_OK;
    product->steps = 0;
    return circg_i_progress(product->ctx, stage, item, product->memberships->item_count);
}

static uint64_t entries_of_largest_group(const struct memberships *memberships)
{
    uint64_t largest = 1;
    for (uint32_t group = 0; group < memberships->group_count; group++)
        if (circg_i_bucket_size(&memberships->items_of_group, group) > largest)
            largest = circg_i_bucket_size(&memberships->items_of_group, group);
    return largest * (largest - 1);
}

static uint32_t count_partners(struct product *product, uint32_t item)
{
    const struct buckets *groups = &product->memberships->groups_of_item;
    const struct buckets *items = &product->memberships->items_of_group;
    struct row *rows = product->rows;
    uint32_t count = 0;
    rows[item].last = item + 1;
    for (uint32_t at = groups->starts[item], end = groups->starts[item + 1]; at < end; at++) {
        const uint32_t *partners = circg_i_bucket(items, groups->items[at]);
        uint32_t size = circg_i_bucket_size(items, groups->items[at]);
        for (uint32_t i = 0; i < size; i++) {
            count += rows[partners[i]].last != item + 1;
            rows[partners[i]].last = item + 1;
        }
        product->steps += size;
    }
    return count;
}

static circg_status refuse(circg_context *ctx, uint64_t entries, size_t room)
{
    return circg_i_fail(ctx, CIRCG_ERR_LIMIT,
                        "the matrix would have at least %llu entries, and the memory limit leaves "
                        "room for %zu",
                        (unsigned long long)entries, room);
}

static circg_status count_entries(struct product *product, uint32_t *starts)
{
    size_t room = circg_i_room_for_entries(product->ctx);
    uint64_t least = entries_of_largest_group(product->memberships);
    if (least > room)
        return refuse(product->ctx, least, room);
    uint64_t total = 0;
    for (uint32_t item = 0; item < product->memberships->item_count; item++) {
        total += count_partners(product, item);
        if (total > room)
            return refuse(product->ctx, total, room);
        starts[item + 1] = (uint32_t)total;
        TRY(poll(product, "counting entries", item));
    }
    return CIRCG_OK;
}

static void append_to_partners(struct product *product, uint32_t item, bool clamp,
                               uint32_t *columns, int64_t *values)
{
    const struct buckets *groups = &product->memberships->groups_of_item;
    const struct buckets *items = &product->memberships->items_of_group;
    for (uint32_t at = groups->starts[item], end = groups->starts[item + 1]; at < end; at++) {
        const uint32_t *partners = circg_i_bucket(items, groups->items[at]);
        uint32_t size = circg_i_bucket_size(items, groups->items[at]);
        for (uint32_t i = 0; i < size; i++) {
            struct row *row = &product->rows[partners[i]];
            if (partners[i] == item)
                continue;
            if (row->last == item + 1) {
                values[row->end - 1] += !clamp;
                continue;
            }
            row->last = item + 1;
            values[row->end] = 1;
            columns[row->end++] = item;
        }
        product->steps += size;
    }
}

static circg_status multiply(struct product *product, bool clamp, circg_matrix *matrix)
{
    uint32_t item_count = product->memberships->item_count;
    uint32_t *starts = ARRAY(&matrix->arena, uint32_t, (size_t)item_count + 1);
    TRY(circg_i_arena_status(product->ctx, &matrix->arena));
    TRY(count_entries(product, starts));
    uint32_t entry_count = starts[item_count];
    uint32_t *columns = circg_i_allocate_unset(&matrix->arena, entry_count, sizeof *columns);
    int64_t *values = circg_i_allocate_unset(&matrix->arena, entry_count, sizeof *values);
    TRY(circg_i_arena_status(product->ctx, &matrix->arena));
    for (uint32_t item = 0; item < item_count; item++)
        product->rows[item] = (struct row){.end = starts[item]};
    for (uint32_t item = 0; item < item_count; item++) {
        append_to_partners(product, item, clamp, columns, values);
        TRY(poll(product, "filling the matrix", item));
    }
    matrix->row_count = matrix->column_count = item_count;
    matrix->entry_count = entry_count;
    matrix->starts = starts;
    matrix->columns = columns;
    matrix->values = values;
    return CIRCG_OK;
}

circg_status circg_i_count_shared_groups(circg_context *ctx, const struct memberships *memberships,
                                         bool clamp, circg_matrix *matrix)
{
    struct product product = {.ctx = ctx, .memberships = memberships};
    product.rows = ARRAY(&matrix->arena, struct row, memberships->item_count);
    circg_status status = multiply(&product, clamp, matrix);
    circg_i_deallocate(&matrix->arena, product.rows);
    return status;
}
