/* The classes' handle. */
#include "core/lend.h"
#include "typing/typing.h"

/* Two parts side by side are no stage of a channel. */
enum { LEAST_CHANNEL_SIZE = 3 };

struct circg_classes {
    struct arena arena;
    index_vector orders;
    index_vector origins;
    index_vector exact;
    index_vector instance_counts;
    index_vector sizes;
    index_vector parents;
    index_vector part_starts;
    index_vector parts;
    index_vector reversed;
    struct differences differences;
};

static bool is_first_order(const struct repeat_class *repeat)
{
    return repeat->origin == ORIGIN_GROUPS || repeat->origin == ORIGIN_CENTERS;
}

/* Whether each instance is, but for fixed parts, no more than one group that has a class already.
 * `typed_sizes` has, for each group, the most of its parts that a first-order class maps. */
static bool repeats_groups(const struct repeat_class *repeat, const circg_groups *groups,
                           const uint32_t *typed_sizes)
{
    for (uint32_t instance = 0; instance < repeat->instance_count; instance++) {
        uint32_t centers = 0;
        uint32_t size = 0;
        uint32_t typed_size = 0;
        for (uint32_t place = 0; place < repeat->size; place++) {
            uint32_t part = circg_i_instance(repeat, instance)[place];
            uint32_t group = part == CIRCG_NONE ? CIRCG_NONE : groups->of_element[part];
            size += group != CIRCG_NONE;
            if (group != CIRCG_NONE && groups->centers[group] == part) {
                centers++;
                typed_size = typed_sizes[group];
            }
        }
        if (centers != 1 || size > typed_size)
            return false;
    }
    return true;
}

/* Real parts that repeat are a channel, however the groups fall. */
static bool is_abstract(const struct typing *typing, const struct repeat_class *repeat)
{
    for (uint32_t place = 0; place < repeat->size; place++)
        if (repeat->parts[place] != CIRCG_NONE &&
            !circg_i_is_abstract(typing->roles, repeat->parts[place]))
            return false;
    return true;
}

static uint32_t *find_typed_sizes(struct typing *typing, const circg_groups *groups,
                                  const struct class_list *list)
{
    uint32_t *sizes = ARRAY(typing->scratch, uint32_t, groups->count);
    for (size_t i = 0; sizes && i < list->count; i++) {
        const struct repeat_class *repeat = &list->at[i];
        for (uint32_t instance = 0;
             repeat->origin == ORIGIN_GROUPS && instance < repeat->instance_count; instance++)
            sizes[groups->of_element[circg_i_instance(repeat, instance)[0]]] = repeat->size;
    }
    return sizes;
}

static uint64_t importance(const struct repeat_class *repeat)
{
    return (uint64_t)!is_first_order(repeat) << 63 | (uint64_t)(repeat->size > 1) << 62 |
           circg_i_coverage(repeat);
}

static circg_status list_classes(struct typing *typing, const circg_groups *groups,
                                 struct class_list *list)
{
    struct class_list channels = {0};
    TRY(circg_i_find_group_classes(typing, groups, list));
    TRY(circg_i_find_sheet_classes(typing, &channels));
    TRY(circg_i_find_channels(typing, &channels));
    circg_i_note_exhaustion(typing, "channels");
    const uint32_t *typed_sizes = find_typed_sizes(typing, groups, list);
    TRY(circg_i_arena_status(typing->ctx, typing->scratch));
    for (size_t i = 0; i < channels.count; i++) {
        const struct repeat_class *repeat = &channels.at[i];
        if (repeat->origin == ORIGIN_SHEETS ||
            (repeat->size >= LEAST_CHANNEL_SIZE &&
             !(is_abstract(typing, repeat) && repeats_groups(repeat, groups, typed_sizes))))
            PUSH(typing->arena, *list, *repeat);
    }
    circg_i_sort_classes(typing->scratch, list, importance);
    return circg_i_order_instances(typing, list);
}

/* The earlier class that has most of this one's parts, if one has more than half. `holders` has
 * for each element the first class with it; `votes` is 0 for each class. */
static uint32_t find_parent(const struct repeat_class *repeat, uint32_t number, uint32_t *holders,
                            uint32_t *votes)
{
    size_t cells = (size_t)repeat->instance_count * repeat->size;
    uint64_t coverage = circg_i_coverage(repeat);
    uint32_t parent = CIRCG_NONE;
    for (size_t cell = 0; cell < cells; cell++) {
        uint32_t part = repeat->parts[cell];
        if (part == CIRCG_NONE)
            continue;
        holders[part] = holders[part] == CIRCG_NONE ? number : holders[part];
        if (holders[part] != number && 2 * (uint64_t)++votes[holders[part]] > coverage)
            parent = holders[part];
    }
    for (size_t cell = 0; cell < cells; cell++)
        if (repeat->parts[cell] != CIRCG_NONE)
            votes[holders[repeat->parts[cell]]] = 0;
    return parent;
}

static circg_status publish(struct typing *typing, const struct class_list *list,
                            circg_classes *result)
{
    struct arena *arena = &result->arena;
    uint32_t *holders = circg_i_array_of_none(typing->scratch, typing->circuit->element_count);
    uint32_t *votes = ARRAY(typing->scratch, uint32_t, list->count);
    TRY(circg_i_arena_status(typing->ctx, typing->scratch));
    PUSH(arena, result->part_starts, 0);
    for (uint32_t i = 0; i < list->count; i++) {
        const struct repeat_class *repeat = &list->at[i];
        PUSH(arena, result->orders, is_first_order(repeat) ? 1 : 2);
        PUSH(arena, result->origins, repeat->origin);
        PUSH(arena, result->exact, repeat->exact);
        PUSH(arena, result->instance_counts, repeat->instance_count);
        PUSH(arena, result->sizes, repeat->size);
        PUSH(arena, result->parents, find_parent(repeat, i, holders, votes));
        for (size_t cell = 0; cell < (size_t)repeat->instance_count * repeat->size; cell++) {
            PUSH(arena, result->parts, repeat->parts[cell]);
            PUSH(arena, result->reversed, repeat->reversed[cell]);
        }
        PUSH(arena, result->part_starts, (uint32_t)result->parts.count);
    }
    return circg_i_arena_status(typing->ctx, arena);
}

static circg_status fill_classes(struct typing *typing, const circg_groups *groups,
                                 circg_classes *result)
{
    struct class_list list = {0};
    TRY(list_classes(typing, groups, &list));
    TRY(circg_i_compare_instances(typing, &list, &result->differences));
    return publish(typing, &list, result);
}

circg_status circg_classes_find(circg_context *ctx, const circg_neighborhoods *neighborhoods,
                                const circg_groups *groups, circg_classes **out)
{
    REQUIRE(ctx, neighborhoods && groups && out);
    REQUIRE_THAT(ctx, neighborhoods->roles == groups->roles,
                 "the neighborhoods and the groups must come from the same roles");
    circg_status status;
    circg_classes *result = circg_i_handle_new(ctx, sizeof *result, &status);
    if (!result)
        return status;
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    struct typing typing;
    status = circg_i_begin_typing(ctx, &result->arena, &scratch, neighborhoods, &typing);
    if (status == CIRCG_OK)
        status = fill_classes(&typing, groups, result);
    circg_i_arena_close(&scratch);
    if (status == CIRCG_OK)
        *out = result;
    else
        circg_classes_free(result);
    return status;
}

void circg_classes_free(circg_classes *classes)
{
    if (classes)
        circg_i_arena_close(&classes->arena);
}

const char *circg_class_origin_name(circg_class_origin origin)
{
    static const char *const names[] = {"groups", "centers", "channels", "sheets"};
    return (size_t)origin < COUNT_OF(names) ? names[origin] : "unknown";
}

const char *circg_difference_name(circg_difference difference)
{
    static const char *const names[] = {"missing", "extra", "value", "wiring"};
    return (size_t)difference < COUNT_OF(names) ? names[difference] : "unknown";
}

circg_status circg_classes_indices(circg_context *ctx, const circg_classes *classes,
                                   circg_classes_key key, const uint32_t **out, size_t *count)
{
    REQUIRE(ctx, classes);
    const struct differences *differences = &classes->differences;
    const struct loan loans[] = {
        {CIRCG_CLASS_ORDERS, classes->orders.at, classes->orders.count},
        {CIRCG_CLASS_ORIGINS, classes->origins.at, classes->origins.count},
        {CIRCG_CLASS_EXACT, classes->exact.at, classes->exact.count},
        {CIRCG_CLASS_INSTANCE_COUNTS, classes->instance_counts.at, classes->instance_counts.count},
        {CIRCG_CLASS_SIZES, classes->sizes.at, classes->sizes.count},
        {CIRCG_CLASS_PARENTS, classes->parents.at, classes->parents.count},
        {CIRCG_CLASS_PART_STARTS, classes->part_starts.at, classes->part_starts.count},
        {CIRCG_CLASS_PARTS, classes->parts.at, classes->parts.count},
        {CIRCG_CLASS_REVERSED, classes->reversed.at, classes->reversed.count},
        {CIRCG_CLASS_DIFFERENCE_STARTS, differences->starts.at, differences->starts.count},
        {CIRCG_DIFFERENCE_KINDS, differences->kinds.at, differences->kinds.count},
        {CIRCG_DIFFERENCE_INSTANCES, differences->instances.at, differences->instances.count},
        {CIRCG_DIFFERENCE_PLACES, differences->places.at, differences->places.count},
        {CIRCG_DIFFERENCE_PINS, differences->pins.at, differences->pins.count},
    };
    return LEND(ctx, loans, key, out, count);
}
