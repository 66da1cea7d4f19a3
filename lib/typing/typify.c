/* Typification by a catalog: list the matches of each entry's core, pack them, complete those that
 * were chosen, and then fill what gaps remain. */
#include "core/random.h"
#include "core/sort.h"
#include "typing/catalog.h"
#include "typing/packing.h"
#include "typing/typification.h"

enum { MATCHES_A_ROOT = 16, LEAST_STEPS = 20000, STEPS_AN_EDGE = 200 };

struct occurrences {
    index_vector entries;
    index_vector weights;
    index_vector starts;
    index_vector parts;
};

struct typifier {
    circg_context *ctx;
    struct arena *scratch;
    struct catalog_host host;
    struct catalog_entry *entries;
    uint32_t entry_count;
    struct occurrences cores;
    struct occurrences found;
    index_vector forced;
    uint64_t *net_ties;
    bool gave_up;
};

static void add_match(struct arena *arena, struct occurrences *list, uint32_t entry,
                      uint32_t weight, const struct catalog_pattern *pattern)
{
    PUSH(arena, list->entries, entry);
    PUSH(arena, list->weights, weight);
    for (size_t part = 0; part < pattern->elements.count; part++)
        PUSH(arena, list->parts, pattern->matcher.part_images[part]);
    PUSH(arena, list->starts, (uint32_t)list->parts.count);
}

static bool may_be_root(const struct typifier *work, uint32_t entry, uint32_t part)
{
    return work->host.shape.part_kinds[part] == work->entries[entry].whole.shape.part_kinds[0] &&
           !work->host.state.taken[part];
}

static uint64_t budget_for(const struct catalog_pattern *pattern)
{
    return LEAST_STEPS + (uint64_t)STEPS_AN_EDGE * pattern->shape.edges.count;
}

/* Lists the matches from one root that differ in their sets of parts. */
static void list_cores(struct typifier *work, uint32_t entry, uint32_t root)
{
    struct catalog_pattern *core = &work->entries[entry].core;
    uint64_t hashes[MATCHES_A_ROOT];
    size_t count = 0;
    uint64_t budget = budget_for(core);
    circg_i_begin_match(&core->matcher, root);
    while (count < MATCHES_A_ROOT && circg_i_next_match(&core->matcher, &budget)) {
        hashes[count] = 0;
        for (size_t part = 0; part < core->elements.count; part++)
            hashes[count] += circg_i_mix((uint64_t)core->matcher.part_images[part] + 1);
        budget -= budget < core->elements.count ? budget : core->elements.count;
        size_t same = 0;
        while (hashes[same] != hashes[count])
            same++;
        if (same < count)
            continue;
        count++;
        add_match(work->scratch, &work->cores, entry,
                  (uint32_t)work->entries[entry].whole.elements.count, core);
    }
    circg_i_end_match(&core->matcher);
}

/* Takes the first whole match from a root, if there is one. */
static void take_whole(struct typifier *work, uint32_t entry, uint32_t root)
{
    struct catalog_pattern *whole = &work->entries[entry].whole;
    uint64_t budget = budget_for(whole);
    circg_i_begin_match(&whole->matcher, root);
    bool matched = circg_i_next_match(&whole->matcher, &budget);
    circg_i_end_match(&whole->matcher);
    work->gave_up |= !matched && budget == 0;
    if (!matched)
        return;
    add_match(work->scratch, &work->found, entry, (uint32_t)whole->elements.count, whole);
    for (size_t part = 0; part < whole->elements.count; part++)
        work->host.state.taken[whole->matcher.part_images[part]] = true;
}

static circg_status for_each_root(struct typifier *work, uint32_t entry,
                                  void (*visit)(struct typifier *, uint32_t, uint32_t))
{
    uint32_t count = work->host.shape.part_count;
    for (uint32_t part = 0; part < count; part++) {
        if (!may_be_root(work, entry, part))
            continue;
        TRY(circg_i_progress(work->ctx, "typification", part, count));
        visit(work, entry, part);
    }
    return circg_i_arena_status(work->ctx, work->scratch);
}

static circg_status complete_core(struct typifier *work, const struct buckets *cores, uint32_t core)
{
    uint32_t entry = work->cores.entries.at[core];
    struct catalog_pattern *whole = &work->entries[entry].whole;
    work->forced.count = 0;
    FOR_BUCKET (part, *cores, core)
        PUSH(work->scratch, work->forced, part);
    for (size_t part = work->forced.count; part < whole->elements.count; part++)
        PUSH(work->scratch, work->forced, CIRCG_NONE);
    TRY(circg_i_arena_status(work->ctx, work->scratch));
    whole->matcher.given_images = work->forced.at;
    take_whole(work, entry, work->forced.at[0]);
    whole->matcher.given_images = NULL;
    FOR_BUCKET (part, *cores, core)
        work->host.owners[part] = CIRCG_NONE;
    return circg_i_progress(work->ctx, "typification", core, work->cores.entries.count);
}

static circg_status cover(struct typifier *work, const uint32_t *largest_first)
{
    for (uint32_t i = 0; i < work->entry_count; i++)
        if (work->entries[largest_first[i]].core.elements.count > 0)
            TRY(for_each_root(work, largest_first[i], list_cores));
    struct packing packing = {.part_count = work->host.shape.part_count,
                              .set_count = (uint32_t)work->cores.entries.count,
                              .sets = {work->cores.starts.at, work->cores.parts.at},
                              .weights = work->cores.weights.at};
    TRY(circg_i_pack_sets(work->ctx, work->scratch, &packing, work->host.owners));
    for (uint32_t core = 0; core < packing.set_count; core++)
        if (work->host.owners[*circg_i_bucket(&packing.sets, core)] == core)
            TRY(complete_core(work, &packing.sets, core));
    for (uint32_t i = 0; i < work->entry_count; i++)
        TRY(for_each_root(work, largest_first[i], take_whole));
    if (work->gave_up)
        circg_i_warn(work->ctx,
                     "a search for an occurrence used up its budget, so some may be missing");
    return circg_i_arena_status(work->ctx, work->scratch);
}

/* Writes an entry's occurrences out, with their parts in the order of the entry's elements. */
static void publish_entry(struct typifier *work, uint32_t entry, const struct buckets *by_entry,
                          circg_typification *result)
{
    const struct catalog_pattern *whole = &work->entries[entry].whole;
    uint32_t elements = whole->roles->circuit->element_count;
    uint32_t *part_of = circg_i_array_of_none(work->scratch, elements);
    uint32_t *members = ARRAY(work->scratch, uint32_t, elements);
    struct instance_view model = {whole->roles, members, 0,
                                  ARRAY(work->scratch, uint64_t, whole->roles->circuit->net_count)};
    if (work->scratch->failure)
        return;
    for (uint32_t part = 0; part < whole->elements.count; part++)
        part_of[whole->elements.at[part]] = part;
    for (uint32_t element = 0; element < elements; element++)
        if (part_of[element] != CIRCG_NONE)
            members[model.size++] = element;
    FOR_BUCKET (occurrence, *by_entry, entry) {
        const uint32_t *images = work->found.parts.at + work->found.starts.at[occurrence];
        circg_i_open_occurrence(result, entry);
        for (uint32_t i = 0; i < model.size; i++)
            PUSH(&result->arena, result->parts,
                 work->host.survey.elements[images[part_of[members[i]]]]);
        if (result->arena.failure)
            return;
        circg_i_name_ports(
            result, &model,
            &(struct instance_view){work->host.roles,
                                    result->parts.at + result->parts.count - model.size, model.size,
                                    work->net_ties});
    }
}

static circg_status typify(struct typifier *work, const circg_roles *roles,
                           const circg_roles *const *catalog, circg_typification *result)
{
    struct arena *scratch = work->scratch;
    work->entries = ARRAY(scratch, struct catalog_entry, work->entry_count);
    uint32_t *order = circg_i_sequence(scratch, work->entry_count);
    double *keys = ARRAY(scratch, double, work->entry_count);
    work->net_ties = ARRAY(scratch, uint64_t, roles->circuit->net_count);
    PUSH(scratch, work->cores.starts, 0);
    PUSH(scratch, work->found.starts, 0);
    TRY(circg_i_open_catalog_host(work->ctx, scratch, roles, &work->host));
    for (uint32_t entry = 0; entry < work->entry_count; entry++) {
        TRY(circg_i_open_catalog_entry(work->ctx, scratch, &work->host, catalog[entry], entry,
                                       &work->entries[entry]));
        keys[entry] = -(double)work->entries[entry].whole.elements.count;
    }
    circg_i_sort_by_key(scratch, order, work->entry_count, keys);
    TRY(cover(work, order));

    struct buckets by_entry;
    if (circg_i_fill_buckets(scratch, work->found.entries.at, work->found.entries.count,
                             work->entry_count, &by_entry))
        for (uint32_t entry = 0; entry < work->entry_count; entry++)
            publish_entry(work, entry, &by_entry, result);
    return circg_i_arena_status(work->ctx, scratch);
}

circg_status circg_typify(circg_context *ctx, const circg_roles *roles,
                          const circg_roles *const *catalog, size_t count, circg_typification **out)
{
    REQUIRE(ctx, roles && out && (catalog || count == 0) && count < CIRCG_NONE);
    for (size_t i = 0; i < count; i++)
        REQUIRE(ctx, catalog[i]);
    circg_status status;
    circg_typification *result = circg_i_typification_new(ctx, roles->circuit, &status);
    if (!result)
        return status;
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    struct typifier work = {.ctx = ctx, .scratch = &scratch, .entry_count = (uint32_t)count};
    status = typify(&work, roles, catalog, result);
    circg_i_arena_close(&scratch);
    return circg_i_finish_typification(ctx, result, status, out);
}
