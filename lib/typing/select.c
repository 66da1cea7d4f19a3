/* A choice of classes that do not overlap: sheets, then channels, then arrays. */
#include <string.h>

#include "typing/typing.h"

/* What a chosen channel leaves of those that it overlaps is searched again, this many times. */
enum { MOST_SEARCHES = 4 };

static size_t cell_count(const struct repeat_class *repeat)
{
    return (size_t)repeat->instance_count * repeat->size;
}

static bool is_available(const struct typing *typing, const struct repeat_class *repeat)
{
    for (size_t cell = 0; cell < cell_count(repeat); cell++)
        if (repeat->parts[cell] != CIRCG_NONE && !typing->eligible[repeat->parts[cell]])
            return false;
    return true;
}

static void take(struct typing *typing, const struct repeat_class *repeat)
{
    for (size_t cell = 0; cell < cell_count(repeat); cell++)
        if (repeat->parts[cell] != CIRCG_NONE)
            typing->eligible[repeat->parts[cell]] = false;
}

static uint32_t count_centers(const struct typing *typing, const struct repeat_class *repeat)
{
    uint32_t centers = 0;
    for (uint32_t place = 0; place < repeat->size; place++)
        centers += repeat->parts[place] != CIRCG_NONE &&
                   typing->neighborhoods->ties[repeat->parts[place]] == CIRCG_TIE_CENTER;
    return centers;
}

/* A few passive parts that hang from different ICs are alike by chance, and belong to their ICs. */
static bool is_chance(const struct typing *typing, const struct repeat_class *repeat)
{
    enum { MOST_PARTS_BY_CHANCE = 3, LEAST_DELIBERATE_COPIES = 4 };
    if (repeat->size > MOST_PARTS_BY_CHANCE || count_centers(typing, repeat) > 0 ||
        repeat->instance_count >= LEAST_DELIBERATE_COPIES)
        return false;
    const uint32_t *neighborhoods = typing->neighborhoods->of_element;
    for (uint32_t instance = 1; instance < repeat->instance_count; instance++)
        if (neighborhoods[circg_i_instance(repeat, instance)[0]] != neighborhoods[repeat->parts[0]])
            return true;
    return false;
}

static circg_status choose_channels(struct typing *typing, struct class_list *out, bool *overlapped)
{
    struct class_list found = {0};
    TRY(circg_i_find_channels(typing, &found));
    *overlapped = false;
    for (size_t i = 0; i < found.count; i++) {
        struct repeat_class repeat = found.at[i];
        bool is_free = is_available(typing, &repeat);
        *overlapped |= !is_free;
        if (!is_free || is_chance(typing, &repeat)) {
            circg_i_deallocate(typing->arena, repeat.parts);
            continue;
        }
        if (count_centers(typing, &repeat) == 1)
            repeat.origin = ORIGIN_NEIGHBORHOODS;
        take(typing, &repeat);
        PUSH(typing->arena, *out, repeat);
    }
    circg_i_deallocate(typing->arena, found.at);
    return circg_i_arena_status(typing->ctx, typing->arena);
}

static uint64_t size_of(const struct repeat_class *repeat)
{
    return (uint64_t)repeat->size << 32 | repeat->instance_count;
}

static circg_status choose(struct typing *typing, struct class_list *out)
{
    TRY(circg_i_find_sheet_classes(typing, out));
    for (size_t i = 0; i < out->count; i++)
        take(typing, &out->at[i]);
    bool overlapped = true;
    for (int search = 0; search < MOST_SEARCHES && overlapped; search++)
        TRY(choose_channels(typing, out, &overlapped));
    circg_i_note_exhaustion(typing, "channels");
    TRY(circg_i_find_arrays(typing, out));
    circg_i_sort_classes(typing->scratch, out, size_of);
    TRY(circg_i_order_instances(typing, out));
    return circg_i_compare_instances(typing, out, NULL);
}

circg_status circg_i_select_repeats(circg_context *ctx, struct arena *arena,
                                    const circg_neighborhoods *neighborhoods, const bool *eligible,
                                    struct class_list *out)
{
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    struct typing typing;
    struct class_list list = {0};
    circg_status status = circg_i_begin_typing(ctx, arena, &scratch, neighborhoods, &typing);
    if (status == CIRCG_OK && eligible)
        memcpy(typing.eligible, eligible, typing.circuit->element_count * sizeof *eligible);
    if (status == CIRCG_OK)
        status = choose(&typing, &list);
    if (status == CIRCG_OK)
        *out = list;
    circg_i_arena_close(&scratch);
    return status;
}
