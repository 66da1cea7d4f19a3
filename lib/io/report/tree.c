/* The block tree in a report: three colorings, from which the page also makes its list. */
#include <inttypes.h>
#include <stdio.h>

#include "hierarchy/hierarchy.h"
#include "io/report/report.h"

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
        char label[48];
        snprintf(label, sizeof label, "%s \xC3\x97 %" PRIu32, hierarchy->array_kind_names.at[i],
                 repeat->instance_count);
        PUSH(&report->arena, coloring.labels, circg_i_copy_string(&report->arena, label));
    }
    return coloring;
}

circg_status circg_report_add_hierarchy(circg_context *ctx, circg_report *report,
                                        const circg_hierarchy *hierarchy)
{
    REQUIRE(ctx, report && hierarchy);
    REQUIRE_THAT(ctx, hierarchy->roles->circuit == report->circuit,
                 "the block tree is of another circuit");
    struct arena *arena = &report->arena;
    size_t count = report->circuit->element_count;
    struct coloring blocks = {
        .name = "functional block",
        .sets = circg_i_duplicate(arena, hierarchy->block_of_part, count, sizeof(uint32_t))};
    for (uint32_t block = 0; block < hierarchy->block_count; block++)
        PUSH(arena, blocks.labels, circg_i_copy_string(arena, hierarchy->block_names[block]));
    struct coloring arrays = color_arrays(report, hierarchy);
    struct coloring cells = {
        .name = "cell",
        .sets = circg_i_duplicate(arena, hierarchy->cell_of_part, count, sizeof(uint32_t))};
    for (uint32_t cell = 0; cell < hierarchy->cell_count; cell++)
        PUSH(arena, cells.labels, report->circuit->references[hierarchy->cell_centers[cell]]);
    if (!arena->failure && RESERVE(arena, report->colorings, report->colorings.count + 3)) {
        PUSH(arena, report->colorings, blocks);
        PUSH(arena, report->colorings, arrays);
        PUSH(arena, report->colorings, cells);
    }
    return circg_i_arena_take_status(ctx, arena);
}
