/* The block tree's handle, and the order of the steps that fill it. */
#include "hierarchy/builder.h"

/* Some generators give each part a sheet of its own. */
enum { LEAST_SHEET_SIZE = 3 };

static bool reference_precedes(const void *references, uint32_t one, uint32_t other)
{
    const char *const *names = references;
    return circg_i_compare_naturally(names[one], names[other]) < 0;
}

static circg_status find_homes(struct tree_builder *work)
{
    const uint32_t *sheets = work->survey->sheets;
    uint32_t *sizes = ARRAY(work->scratch, uint32_t, work->survey->sheet_count);
    TRY(circg_i_builder_status(work));
    for (uint32_t part = 0; part < work->circuit->element_count; part++)
        sizes[sheets[part]] += !circg_i_is_mechanical(work, part);
    for (uint32_t part = 0; part < work->circuit->element_count; part++)
        work->homes[part] = sizes[sheets[part]] < LEAST_SHEET_SIZE ? NO_SHEET : sheets[part] + 1;
    return CIRCG_OK;
}

static circg_status open_builder(struct tree_builder *work)
{
    struct arena *scratch = work->scratch;
    uint32_t count = work->circuit->element_count;
    work->by_name = circg_i_duplicate(scratch, work->survey->elements, count, sizeof(uint32_t));
    work->name_ranks = ARRAY(scratch, uint32_t, count);
    work->homes = ARRAY(scratch, uint32_t, count);
    work->block_rules = circg_i_array_of_none(scratch, count);
    work->row_rules = circg_i_array_of_none(scratch, count);
    work->stated_cells = circg_i_array_of_none(scratch, count);
    work->row_sizes = ARRAY(scratch, uint32_t, work->rules->list.count);
    work->part_marks = circg_i_array_of_none(scratch, count);
    work->net_marks = circg_i_array_of_none(scratch, work->circuit->net_count);
    TRY(circg_i_begin_typing(work->ctx, scratch, scratch, work->neighborhoods, &work->typing));
    circg_i_sort(scratch, work->by_name, count, reference_precedes, work->circuit->references);
    for (uint32_t rank = 0; rank < count; rank++)
        work->name_ranks[work->by_name[rank]] = rank;
    return find_homes(work);
}

static circg_status read_rows_and_blocks(struct tree_builder *work, struct rule_scope *scope)
{
    index_vector parts = {0};
    for (uint32_t i = 0; i < work->rules->list.count; i++) {
        const struct rule *rule = &work->rules->list.at[i];
        if (rule->kind != RULE_BLOCK && rule->kind != RULE_ROW && rule->kind != RULE_GRID)
            continue;
        TRY(circg_i_select(work->ctx, scope, rule, &parts));
        uint32_t *rules = rule->kind == RULE_BLOCK ? work->block_rules : work->row_rules;
        for (size_t at = 0; at < parts.count; at++)
            rules[parts.at[at]] = i;
    }
    for (uint32_t part = 0; part < work->circuit->element_count; part++)
        if (work->row_rules[part] != CIRCG_NONE)
            work->row_sizes[work->row_rules[part]]++;
    return CIRCG_OK;
}

static circg_status build(struct tree_builder *work, const circg_groups *groups,
                          struct rule_scope *scope, bool typing)
{
    TRY(open_builder(work));
    TRY(read_rows_and_blocks(work, scope));
    TRY(circg_i_match_stated_cells(work, scope));
    if (typing)
        TRY(circg_i_infer_arrays(work));
    TRY(circg_i_finish_arrays(work));
    TRY(circg_i_form_cells(work));
    TRY(circg_i_form_blocks(work, groups));
    return circg_i_list_hierarchy(work->ctx, work->result);
}

circg_status circg_i_find_hierarchy(circg_context *ctx, const circg_neighborhoods *neighborhoods,
                                    const circg_groups *groups, const circg_rules *rules,
                                    struct rule_scope *scope, bool typing, circg_hierarchy **out)
{
    circg_status status;
    circg_hierarchy *result = circg_i_handle_new(ctx, sizeof *result, &status);
    if (!result)
        return status;
    result->roles = circg_i_roles_retain(neighborhoods->roles);
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    struct tree_builder work = {.ctx = ctx,
                                .scratch = &scratch,
                                .neighborhoods = neighborhoods,
                                .roles = result->roles,
                                .circuit = result->roles->circuit,
                                .survey = &neighborhoods->survey,
                                .result = result,
                                .rules = circg_i_rules_or_none(rules)};
    status = build(&work, groups, scope, typing);
    circg_i_arena_close(&scratch);
    if (status == CIRCG_OK)
        *out = result;
    else
        circg_hierarchy_free(result);
    return status;
}

circg_status circg_hierarchy_find(circg_context *ctx, const circg_neighborhoods *neighborhoods,
                                  const circg_groups *groups, const circg_rules *rules,
                                  circg_hierarchy **out)
{
    REQUIRE(ctx, neighborhoods && groups && out);
    REQUIRE_THAT(ctx, neighborhoods->roles == groups->roles,
                 "the neighborhoods and the groups must come from the same roles");
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    struct rule_scope scope = {.arena = &scratch, .circuit = neighborhoods->roles->circuit};
    circg_status status =
        circg_i_find_hierarchy(ctx, neighborhoods, groups, rules, &scope, true, out);
    circg_i_arena_close(&scratch);
    return status;
}

void circg_hierarchy_free(circg_hierarchy *hierarchy)
{
    if (!hierarchy)
        return;
    circg_roles_free(hierarchy->roles);
    circg_i_arena_close(&hierarchy->arena);
}
