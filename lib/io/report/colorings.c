/* The colorings of a circuit's structure. Their sets are named as `circgraph analyze` has them. */
#include "io/report/report.h"

#include "core/format.h"
#include "hierarchy/hierarchy.h"
#include "neighborhood/groups.h"
#include "neighborhood/neighborhoods.h"

#include <inttypes.h>

/* Offers all of them or, if memory has run out, none. */
static circg_status offer(circg_context *ctx, circg_report *report,
                          const struct coloring *colorings, size_t count)
{
    struct arena *arena = &report->arena;
    if (!arena->failure && RESERVE(arena, report->colorings, report->colorings.count + count))
        for (size_t i = 0; i < count; i++)
            PUSH(arena, report->colorings, colorings[i]);
    return circg_i_arena_take_status(ctx, arena);
}

static struct coloring unlabeled(circg_report *report, const char *name, const uint32_t *sets)
{
    return (struct coloring){.name = name,
                             .sets = COPY(report, sets, report->circuit->element_count)};
}

static const char *plural(uint32_t count)
{
    return count == 1 ? "" : "s";
}

circg_status circg_report_add_coloring(circg_context *ctx, circg_report *report, const char *name,
                                       const uint32_t *sets, size_t count)
{
    REQUIRE(ctx, report && name && count == report->circuit->element_count && (sets || count == 0));
    for (size_t i = 0; i < count; i++)
        REQUIRE(ctx, sets[i] < count || sets[i] == CIRCG_NONE);
    struct coloring coloring = unlabeled(report, circg_i_copy_string(&report->arena, name), sets);
    return offer(ctx, report, &coloring, 1);
}

static void label_by_centers(circg_report *report, struct coloring *coloring,
                             const uint32_t *centers, uint32_t count)
{
    for (uint32_t set = 0; set < count; set++) {
        const char *reference = report->circuit->references[centers[set]];
        const char *value = report->circuit->values[centers[set]];
        const char *label =
            *value ? circg_i_format(&report->arena, "%s (%s)", reference, value) : reference;
        PUSH(&report->arena, coloring->labels, label);
    }
}

circg_status circg_i_report_add_neighborhoods(circg_context *ctx, circg_report *report,
                                              const circg_neighborhoods *neighborhoods)
{
    REQUIRE_THAT(ctx, neighborhoods->roles->circuit == report->circuit,
                 "the neighborhoods are of another circuit");
    struct coloring coloring = unlabeled(report, "neighborhood", neighborhoods->of_element);
    label_by_centers(report, &coloring, neighborhoods->centers, neighborhoods->count);
    return offer(ctx, report, &coloring, 1);
}

circg_status circg_report_add_groups(circg_context *ctx, circg_report *report,
                                     const circg_groups *groups)
{
    REQUIRE(ctx, report && groups);
    REQUIRE_THAT(ctx, groups->roles->circuit == report->circuit,
                 "the groups are of another circuit");
    REQUIRE(ctx, !report->path.group_of_part);
    struct coloring coloring = unlabeled(report, "group", groups->of_element);
    label_by_centers(report, &coloring, groups->centers, groups->count);
    struct signal_path path = {
        .group_of_part = coloring.sets,
        .centers = COPY(report, groups->centers, groups->count),
        .group_count = groups->count,
        .net_roles = COPY(report, groups->roles->net_roles, report->circuit->net_count)};
    TRY(offer(ctx, report, &coloring, 1));
    report->path = path;
    return CIRCG_OK;
}

struct class_table {
    const uint32_t *orders;
    const uint32_t *copies;
    const uint32_t *sizes;
    const uint32_t *starts;
    const uint32_t *parts;
    size_t count;
};

static circg_status read_classes(circg_context *ctx, const circg_classes *classes,
                                 struct class_table *out)
{
    TRY(circg_classes_indices(ctx, classes, CIRCG_CLASS_PARTS, &out->parts, &out->count));
    TRY(circg_classes_indices(ctx, classes, CIRCG_CLASS_PART_STARTS, &out->starts, &out->count));
    TRY(circg_classes_indices(ctx, classes, CIRCG_CLASS_ORDERS, &out->orders, &out->count));
    TRY(circg_classes_indices(ctx, classes, CIRCG_CLASS_INSTANCE_COUNTS, &out->copies,
                              &out->count));
    return circg_classes_indices(ctx, classes, CIRCG_CLASS_SIZES, &out->sizes, &out->count);
}

struct class_colorings {
    uint32_t *class_of;
    uint32_t *copy_of;
    text_vector class_labels;
    text_vector copy_labels;
};

/* A class, and a copy, gets a number if it has a part that no earlier one has. */
static void color_class(struct arena *arena, const struct class_table *table, size_t number,
                        struct class_colorings *out)
{
    uint32_t size = table->sizes[number];
    const char *name =
        circg_i_format(arena, "%" PRIu32 " %s of %" PRIu32 " part%s", table->copies[number],
                       table->orders[number] == 2 ? "channels" : "groups", size, plural(size));
    uint32_t last_copy = CIRCG_NONE;
    for (uint32_t i = table->starts[number]; i < table->starts[number + 1]; i++) {
        uint32_t part = table->parts[i];
        if (part == CIRCG_NONE || out->class_of[part] != CIRCG_NONE)
            continue;
        uint32_t copy = (i - table->starts[number]) / size;
        if (last_copy == CIRCG_NONE)
            PUSH(arena, out->class_labels, name);
        if (copy != last_copy) {
            const char *label = circg_i_format(arena, "Copy %" PRIu32 " of %s", copy + 1, name);
            PUSH(arena, out->copy_labels, label);
        }
        last_copy = copy;
        out->class_of[part] = (uint32_t)out->class_labels.count - 1;
        out->copy_of[part] = (uint32_t)out->copy_labels.count - 1;
    }
}

circg_status circg_report_add_classes(circg_context *ctx, circg_report *report,
                                      const circg_classes *classes)
{
    REQUIRE(ctx, report && classes);
    struct arena *arena = &report->arena;
    uint32_t part_count = report->circuit->element_count;
    struct class_table table;
    TRY(read_classes(ctx, classes, &table));
    for (uint32_t i = 0; i < table.starts[table.count]; i++)
        REQUIRE(ctx, table.parts[i] == CIRCG_NONE || table.parts[i] < part_count);
    struct class_colorings found = {.class_of = circg_i_array_of_none(arena, part_count),
                                    .copy_of = circg_i_array_of_none(arena, part_count)};
    for (size_t number = 0; number < table.count && !arena->failure; number++)
        color_class(arena, &table, number, &found);
    const struct coloring both[] = {
        {.name = "class", .sets = found.class_of, .labels = found.class_labels},
        {.name = "copy", .sets = found.copy_of, .labels = found.copy_labels}};
    return offer(ctx, report, both, COUNT_OF(both));
}

static struct coloring color_blocks(circg_report *report, const circg_hierarchy *hierarchy)
{
    struct coloring coloring = unlabeled(report, "functional block", hierarchy->block_of_part);
    for (uint32_t block = 0; block < hierarchy->block_count; block++) {
        const char *label = circg_i_copy_string(&report->arena, hierarchy->block_names[block]);
        PUSH(&report->arena, coloring.labels, label);
    }
    return coloring;
}

/* Only arrays with no parent, which come first, have a color. */
static struct coloring color_arrays(circg_report *report, const circg_hierarchy *hierarchy)
{
    uint32_t *sets = circg_i_array_of_none(&report->arena, report->circuit->element_count);
    struct coloring coloring = {.name = "array", .sets = sets};
    for (uint32_t i = 0; sets && i < hierarchy->arrays.count; i++) {
        const struct repeat_class *repeat = &hierarchy->arrays.at[i].repeat;
        if (hierarchy->arrays.at[i].parent != CIRCG_NONE)
            break;
        for (size_t at = 0; at < (size_t)repeat->instance_count * repeat->size; at++)
            if (repeat->parts[at] != CIRCG_NONE)
                sets[repeat->parts[at]] = i;
        const char *label =
            circg_i_format(&report->arena, "%s, %" PRIu32 " of %" PRIu32 " part%s",
                           hierarchy->array_kind_names.at[i], repeat->instance_count, repeat->size,
                           plural(repeat->size));
        PUSH(&report->arena, coloring.labels, label);
    }
    return coloring;
}

static struct coloring color_cells(circg_report *report, const circg_hierarchy *hierarchy)
{
    struct coloring coloring = unlabeled(report, "cell", hierarchy->cell_of_part);
    for (uint32_t cell = 0; cell < hierarchy->cell_count; cell++) {
        const char *label = report->circuit->references[hierarchy->cell_centers[cell]];
        uint32_t others = circg_i_bucket_size(&hierarchy->cell_parts, cell) - 1;
        if (others > 0)
            label = circg_i_format(&report->arena, "%s+%" PRIu32, label, others);
        PUSH(&report->arena, coloring.labels, label);
    }
    return coloring;
}

circg_status circg_report_add_hierarchy(circg_context *ctx, circg_report *report,
                                        const circg_hierarchy *hierarchy)
{
    REQUIRE(ctx, report && hierarchy);
    REQUIRE_THAT(ctx, hierarchy->roles->circuit == report->circuit,
                 "the block tree is of another circuit");
    const struct coloring levels[] = {color_blocks(report, hierarchy),
                                      color_arrays(report, hierarchy),
                                      color_cells(report, hierarchy)};
    return offer(ctx, report, levels, COUNT_OF(levels));
}
