/* Channels in a flat netlist: each set of parts that look alike is the seed of one growth. */
#include <string.h>

#include "core/sort.h"
#include "typing/columns.h"
#include "typing/growth.h"

enum {
    SEED_DEPTHS = 4,
    MOST_REGROWTHS = 3,
    /* Some of the instances of a class this large will not grow into anything new. */
    SETTLED_SIZE = 6,
};

struct channel_finder {
    struct typing *typing;
    struct arena *scratch;
    struct colors colors;
    struct growth growth;
    struct known_columns tried;
    index_vector seed_parts;
    index_vector seed_starts;
    VECTOR(struct sort_key) seed_keys;
    index_vector seeds; /* Of the present growth. */
    struct class_list found;
};

static bool can_seed(const struct typing *typing, uint32_t element)
{
    if (!typing->eligible[element])
        return false;
    FOR_BUCKET (pin, typing->circuit->element_pins, element) {
        if (!circg_i_is_power(typing->roles, typing->circuit->pin_nets[pin]))
            return true;
    }
    return circg_i_pin_count(typing->circuit, element) > 2;
}

/* Parts with many pins go first, as their instances are the least likely to be chance. */
static void add_seed(struct channel_finder *work, const uint32_t *parts, size_t count)
{
    uint32_t pins = circg_i_pin_count(work->typing->circuit, parts[0]);
    PUSH(work->scratch, work->seed_keys, (struct sort_key){{~pins, ~count}});
    PUSH(work->scratch, work->seed_starts, (uint32_t)work->seed_parts.count);
    for (size_t i = 0; i < count; i++)
        PUSH(work->scratch, work->seed_parts, parts[i]);
}

static circg_status list_seeds(struct channel_finder *work)
{
    const struct typing *typing = work->typing;
    index_vector parts = {0};
    for (uint32_t rank = 0; rank < typing->circuit->element_count; rank++)
        if (can_seed(typing, typing->survey->elements[rank]))
            PUSH(work->scratch, parts, typing->survey->elements[rank]);
    for (size_t depth = 0; depth < SEED_DEPTHS; depth++) {
        TRY(circg_i_progress(typing->ctx, "seeds", depth, SEED_DEPTHS));
        const uint64_t *colors = work->colors.of_element[depth];
        circg_i_sort_by_hash(work->scratch, parts.at, parts.count, colors);
        size_t kept = 0;
        for (size_t start = 0, end = 0; start < parts.count; start = end) {
            while (end < parts.count && colors[parts.at[end]] == colors[parts.at[start]])
                end++;
            if (end - start < 2)
                continue;
            add_seed(work, parts.at + start, end - start);
            memmove(parts.at + kept, parts.at + start, (end - start) * sizeof *parts.at);
            kept += end - start;
        }
        parts.count = kept;
    }
    PUSH(work->scratch, work->seed_starts, (uint32_t)work->seed_parts.count);
    return circg_i_arena_status(typing->ctx, work->scratch);
}

/* Drops the seeds whose instances lack over a quarter of the parts. False if none does. */
static bool drop_poor_seeds(struct channel_finder *work)
{
    const struct growth *growth = &work->growth;
    uint32_t columns = circg_i_column_count(growth);
    size_t kept = 0;
    for (uint32_t instance = 0; instance < growth->count; instance++) {
        uint64_t size = 0;
        for (size_t column = 0; column < columns; column++)
            size += growth->cells.at[column * growth->count + instance] != CIRCG_NONE;
        if (4 * size >= 3 * (uint64_t)columns)
            work->seeds.at[kept++] = work->seeds.at[instance];
    }
    work->seeds.count = kept;
    return kept < growth->count;
}

static void keep_growth(struct channel_finder *work)
{
    const struct growth *growth = &work->growth;
    uint32_t size = circg_i_column_count(growth);
    for (size_t place = 0; place < size; place++)
        circg_i_remember_column(&work->tried, growth->cells.at + place * growth->count,
                                growth->count, 1, size);
    if (size < 2)
        return;
    struct repeat_class *repeat =
        circg_i_add_class(work->scratch, &work->found, ORIGIN_CHANNELS, growth->count, size);
    for (uint32_t instance = 0; repeat && instance < growth->count; instance++)
        for (size_t place = 0; place < size; place++)
            circg_i_instance(repeat, instance)[place] =
                growth->cells.at[place * growth->count + instance];
}

static circg_status grow_seed(struct channel_finder *work, const uint32_t *parts, uint32_t count)
{
    if (circg_i_is_known_column(&work->tried, parts, count, 1, SETTLED_SIZE))
        return CIRCG_OK;
    if (!RESERVE(work->scratch, work->seeds, count))
        return circg_i_arena_status(work->typing->ctx, work->scratch);
    memcpy(work->seeds.at, parts, count * sizeof *parts);
    work->seeds.count = count;
    for (int attempt = 0; attempt <= MOST_REGROWTHS && work->seeds.count >= 2; attempt++) {
        TRY(circg_i_grow_channels(&work->growth, work->seeds.at, (uint32_t)work->seeds.count));
        if (!drop_poor_seeds(work)) {
            keep_growth(work);
            break;
        }
    }
    if (work->seeds.count < count)
        circg_i_remember_column(&work->tried, parts, count, 1, 0);
    return circg_i_arena_status(work->typing->ctx, work->scratch);
}

static void remember_class(struct known_columns *known, const struct repeat_class *repeat)
{
    for (uint32_t place = 0; place < repeat->size; place++)
        circg_i_remember_column(known, repeat->parts + place, repeat->instance_count, repeat->size,
                                repeat->size);
}

/* Whether larger classes match the parts of most of its places already. */
static bool adds_little(const struct known_columns *known, const struct repeat_class *repeat)
{
    uint64_t old = 0;
    for (uint32_t place = 0; place < repeat->size; place++)
        old += circg_i_is_known_column(known, repeat->parts + place, repeat->instance_count,
                                       repeat->size, (2 * repeat->size + 2) / 3);
    return 3 * old >= 2 * (uint64_t)repeat->size;
}

static circg_status publish_news(struct channel_finder *work, struct class_list *out)
{
    struct typing *typing = work->typing;
    struct known_columns known = {
        .arena = work->scratch,
        .newest = circg_i_array_of_none(work->scratch, typing->circuit->element_count)};
    circg_i_sort_classes(work->scratch, &work->found, circg_i_coverage);
    TRY(circg_i_arena_status(typing->ctx, work->scratch));
    for (size_t i = 0; i < out->count; i++)
        remember_class(&known, &out->at[i]);
    for (size_t i = 0; i < work->found.count; i++) {
        const struct repeat_class *found = &work->found.at[i];
        if (adds_little(&known, found))
            continue;
        remember_class(&known, found);
        struct repeat_class *copy = circg_i_add_class(typing->arena, out, ORIGIN_CHANNELS,
                                                      found->instance_count, found->size);
        if (!copy)
            return circg_i_arena_status(typing->ctx, typing->arena);
        memcpy(copy->parts, found->parts,
               (size_t)found->instance_count * found->size * sizeof *copy->parts);
    }
    return circg_i_arena_status(typing->ctx, work->scratch);
}

static circg_status find_channels(struct channel_finder *work, struct class_list *out)
{
    struct typing *typing = work->typing;
    work->tried.arena = work->scratch;
    work->tried.newest = circg_i_array_of_none(work->scratch, typing->circuit->element_count);
    TRY(circg_i_find_colors(typing, work->scratch, &work->colors));
    TRY(circg_i_open_growth(typing, &work->colors, work->scratch, &work->growth));
    TRY(list_seeds(work));
    size_t count = work->seed_keys.count;
    uint32_t *order = circg_i_sequence(work->scratch, count);
    if (!order || !circg_i_sort_by_keys(work->scratch, order, count, work->seed_keys.at))
        return circg_i_arena_status(typing->ctx, work->scratch);
    for (size_t i = 0; i < count && work->growth.work < work->growth.enough_work; i++) {
        TRY(circg_i_poll(typing->ctx, "channels", i, count));
        const uint32_t *starts = work->seed_starts.at + order[i];
        TRY(grow_seed(work, work->seed_parts.at + starts[0], starts[1] - starts[0]));
    }
    typing->is_exhausted |= work->growth.work >= work->growth.enough_work;
    return publish_news(work, out);
}

circg_status circg_i_find_channels(struct typing *typing, struct class_list *out)
{
    struct arena scratch = circg_i_arena_open_cancelable(typing->ctx);
    struct channel_finder work = {.typing = typing, .scratch = &scratch};
    circg_status status = find_channels(&work, out);
    circg_i_arena_close(&scratch);
    return status;
}

void circg_i_note_exhaustion(const struct typing *typing, const char *sought)
{
    if (typing->is_exhausted)
        circg_i_note(typing->ctx, "the search for %s used up its budget; small ones may be missing",
                     sought);
}
