/* Putting what a board holds in an order that its file cannot change. */
#include "board/board.h"
#include "core/sort.h"

#include <string.h>

static uint64_t unsigned_order(int64_t value)
{
    return (uint64_t)value + (UINT64_C(1) << 63);
}

/* From the top, and then from the left. `kind` parts those that have one box. */
static struct sort_key key_of(struct box box, uint64_t kind)
{
    return (struct sort_key){
        {unsigned_order(box.top), unsigned_order(box.left),
         (uint64_t)(box.bottom - box.top) << 32 ^ (uint64_t)(box.right - box.left), kind}};
}

static struct sort_key key_of_pad(const void *item)
{
    const struct pad *pad = item;
    uint64_t kind = pad->sides + 4 * pad->hole.point_count;
    for (const char *letter = pad->name; letter && *letter; letter++)
        kind = 257 * kind + (unsigned char)*letter;
    return key_of(circg_i_box_with(circg_i_shape_box(&pad->shape), pad->at), kind);
}

static struct sort_key key_of_keepout(const void *item)
{
    const struct keepout *keepout = item;
    return key_of(circg_i_shape_box(&keepout->shape),
                  (uint64_t)keepout->forbids << 2 | keepout->sides);
}

static struct sort_key key_of_copper(const void *item)
{
    const struct copper *copper = item;
    return key_of(circg_i_shape_box(&copper->shape), copper->sides | copper->inner);
}

static struct sort_key key_of_zone(const void *item)
{
    const struct zone *zone = item;
    return key_of(circg_i_shape_box(&zone->shape), zone->sides | zone->inner);
}

static struct sort_key key_of_marking(const void *item)
{
    const struct marking *marking = item;
    return key_of(marking->box, marking->sides);
}

static void sort_items(struct arena *scratch, void *items, size_t count, size_t size,
                       struct sort_key (*key_of_item)(const void *))
{
    if (count < 2)
        return;
    char *copy = circg_i_duplicate(scratch, items, count, size);
    struct sort_key *keys = ARRAY(scratch, struct sort_key, count);
    uint32_t *order = circg_i_sequence(scratch, count);
    if (!copy || !keys || !order)
        return;
    for (size_t i = 0; i < count; i++)
        keys[i] = key_of_item(copy + i * size);
    circg_i_sort_by_keys(scratch, order, count, keys);
    for (size_t i = 0; i < count && !scratch->failure; i++)
        memcpy((char *)items + i * size, copy + order[i] * size, size);
    circg_i_deallocate(scratch, order);
    circg_i_deallocate(scratch, keys);
    circg_i_deallocate(scratch, copy);
}

#define SORT(scratch, vector, key)                                                                 \
    sort_items(scratch, (vector).at, (vector).count, sizeof *(vector).at, key)

void circg_i_sort_board(struct arena *scratch, circg_board *board)
{
    for (uint32_t i = 0; i < board->circuit->element_count && !scratch->failure; i++) {
        struct part *part = &board->parts[i];
        SORT(scratch, part->pads, key_of_pad);
        SORT(scratch, part->keepouts, key_of_keepout);
        SORT(scratch, part->copper, key_of_copper);
        SORT(scratch, part->zones, key_of_zone);
    }
    SORT(scratch, board->keepouts, key_of_keepout);
    SORT(scratch, board->zones, key_of_zone);
    SORT(scratch, board->markings, key_of_marking);
}
