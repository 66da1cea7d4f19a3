/* From rules and settings to the constraints of a cutting problem. */
#include "partition/satellites.h"

#include "core/disjoint_sets.h"
#include "core/sort.h"

#include <math.h>
#include <string.h>

#define MOST_WEIGHT (INT64_C(1) << 36)

static uint32_t resource_named(const circg_cutting *cutting, const char *name)
{
    if (strcmp(name, "pins") == 0)
        return PINS_LIMIT;
    for (uint32_t resource = 0; resource < cutting->resource_count; resource++)
        if (strcmp(name, cutting->resource_names[resource]) == 0)
            return resource;
    return CIRCG_NONE;
}

static circg_status use_resource(circg_context *ctx, circg_cutting *cutting,
                                 const struct rule *rule, const index_vector *elements)
{
    uint32_t resource = resource_named(cutting, rule->name);
    if (resource == PINS_LIMIT)
        return circg_i_fail(ctx, CIRCG_ERR_INPUT,
                            "%s'pins' stands for external connections, and cannot name a resource",
                            rule->origin);
    if (rule->amount > MOST_WEIGHT)
        return circg_i_fail(ctx, CIRCG_ERR_LIMIT, "%san amount can be 2^36 at most", rule->origin);
    if (resource == CIRCG_NONE) {
        if (cutting->resource_count == MOST_NAMED_RESOURCES)
            return circg_i_fail(ctx, CIRCG_ERR_LIMIT, "%sthere can be %d resources beside the size",
                                rule->origin, MOST_NAMED_RESOURCES - 1);
        resource = cutting->resource_count++;
        cutting->resource_names[resource] = circg_i_copy_string(&cutting->arena, rule->name);
        cutting->amounts[resource] =
            ARRAY(&cutting->arena, int64_t, cutting->circuit->element_count);
        TRY(circg_i_arena_status(ctx, &cutting->arena));
    }
    for (size_t i = 0; i < elements->count; i++)
        cutting->amounts[resource][elements->at[i]] = rule->amount;
    return CIRCG_OK;
}

static circg_status add_limit(circg_context *ctx, circg_cutting *cutting, const struct rule *rule)
{
    uint32_t resource = resource_named(cutting, rule->name);
    if (resource == CIRCG_NONE)
        return circg_i_fail(ctx, CIRCG_ERR_INPUT,
                            "%sthe limit is on '%s', which is neither 'size', 'pins' nor the name "
                            "in a resource rule",
                            rule->origin, rule->name);
    if (resource == PINS_LIMIT && rule->least > 0)
        return circg_i_fail(ctx, CIRCG_ERR_INPUT, "%s'pins' can have an upper limit only",
                            rule->origin);
    if (cutting->settings.blocks > 0 && rule->block >= cutting->settings.blocks)
        circg_i_warn(ctx, "%sthe limit is for block %lld, but the last block is %lld", rule->origin,
                     (long long)rule->block, (long long)cutting->settings.blocks - 1);
    PUSH(&cutting->arena, cutting->limits,
         (struct limit){resource, rule->block, rule->least, rule->most});
    return circg_i_arena_status(ctx, &cutting->arena);
}

/* Weights are whole numbers, and rounding must not make a net vanish. */
static void weigh_nets(circg_cutting *cutting, double factor, const index_vector *nets)
{
    for (size_t i = 0; i < nets->count; i++) {
        double weight = factor * (double)cutting->circuit->net_weights[nets->at[i]];
        cutting->net_weights[nets->at[i]] =
            weight > 0 ? llround(fmin(fmax(weight, 1), (double)MOST_WEIGHT)) : 0;
    }
}

static void drop_element(index_vector *elements, uint32_t element)
{
    size_t kept = 0;
    for (size_t i = 0; i < elements->count; i++)
        if (elements->at[i] != element)
            elements->at[kept++] = elements->at[i];
    elements->count = kept;
}

static circg_status apply_rule(circg_context *ctx, circg_cutting *cutting, struct rule_scope *scope,
                               const struct rule *rule, index_vector *selected)
{
    enum rule_kind kind = rule->kind;
    if (kind != RULE_WEIGHT && kind != RULE_PINNED && kind != RULE_TOGETHER && kind != RULE_APART &&
        kind != RULE_RESOURCE)
        return CIRCG_OK;
    TRY(circg_i_select(ctx, scope, rule, selected));
    if (kind == RULE_WEIGHT) {
        weigh_nets(cutting, rule->factor, selected);
        return CIRCG_OK;
    }
    drop_element(selected, cutting->outside);
    if (kind == RULE_RESOURCE)
        return use_resource(ctx, cutting, rule, selected);
    for (size_t i = 0; i < selected->count; i++) {
        if (kind == RULE_PINNED)
            cutting->pinned[selected->at[i]] =
                (uint32_t)(rule->block < INT32_MAX ? rule->block : INT32_MAX);
        if (kind == RULE_TOGETHER)
            circg_i_join_sets(cutting->leaders, selected->at[0], selected->at[i]);
    }
    if (kind == RULE_APART && selected->count > 1) {
        index_vector group = {
            circg_i_duplicate(&cutting->arena, selected->at, selected->count, sizeof(uint32_t)),
            selected->count, selected->count};
        PUSH(&cutting->arena, cutting->apart, group);
    }
    return circg_i_arena_status(ctx, &cutting->arena);
}

static circg_status apply_rules(circg_context *ctx, circg_cutting *cutting, struct arena *scratch,
                                const circg_rules *rules)
{
    struct rule_scope scope = {.arena = scratch, .circuit = cutting->circuit};
    index_vector selected = {0};
    for (size_t i = 0; i < rules->list.count; i++) {
        TRY(circg_i_progress(ctx, "applying rules", i, rules->list.count));
        TRY(apply_rule(ctx, cutting, &scope, &rules->list.at[i], &selected));
    }
    /* A limit may stand before the rules that give its resource. */
    for (size_t i = 0; i < rules->list.count; i++)
        if (rules->list.at[i].kind == RULE_LIMIT)
            TRY(add_limit(ctx, cutting, &rules->list.at[i]));
    return CIRCG_OK;
}

static circg_status note_rails(circg_context *ctx, circg_cutting *cutting, const circg_roles *roles)
{
    size_t nets = cutting->circuit->net_count;
    cutting->net_roles =
        circg_i_duplicate(&cutting->arena, roles->net_roles, nets, sizeof(uint32_t));
    for (uint32_t net = 0; cutting->settings.skip_power && net < nets; net++)
        cutting->left_out[net] = circg_i_is_power(roles, net);
    return circg_i_arena_status(ctx, &cutting->arena);
}

static void join_neighborhoods(circg_cutting *cutting, const circg_neighborhoods *neighborhoods)
{
    for (uint32_t element = 0; element < cutting->circuit->element_count; element++) {
        uint32_t center = neighborhoods->centers[neighborhoods->of_element[element]];
        if (element != cutting->outside && center != cutting->outside)
            circg_i_join_sets(cutting->leaders, element, center);
    }
}

static bool has_footprints(const circg_circuit *circuit)
{
    for (uint32_t element = 0; element < circuit->element_count; element++)
        if (*circuit->footprints[element])
            return true;
    return false;
}

static circg_status apply_structure(circg_context *ctx, circg_cutting *cutting,
                                    const circg_rules *rules)
{
    const struct cutting_settings *settings = &cutting->settings;
    bool has_satellites = circg_i_may_have_satellites(cutting->circuit, rules);
    bool keeps_satellites = has_satellites && !settings->split_capacitors;
    if (!has_satellites && !settings->skip_power && !settings->keep_neighborhoods &&
        !has_footprints(cutting->circuit))
        return CIRCG_OK;
    circg_roles *roles = NULL;
    circg_neighborhoods *neighborhoods = NULL;
    circg_status status = circg_roles_find(ctx, cutting->circuit, rules, &roles);
    if (status == CIRCG_OK)
        status = note_rails(ctx, cutting, roles);
    if (status == CIRCG_OK && (keeps_satellites || settings->keep_neighborhoods))
        status = circg_neighborhoods_find(ctx, roles, &neighborhoods);
    if (neighborhoods && settings->keep_neighborhoods)
        join_neighborhoods(cutting, neighborhoods);
    if (neighborhoods && keeps_satellites)
        status = circg_i_list_satellites(ctx, cutting, neighborhoods);
    circg_neighborhoods_free(neighborhoods);
    circg_roles_free(roles);
    return status;
}

static circg_status leave_out_large_nets(circg_context *ctx, circg_cutting *cutting,
                                         struct arena *scratch)
{
    const circg_circuit *circuit = cutting->circuit;
    uint32_t *last_nets = ARRAY(scratch, uint32_t, circuit->element_count);
    TRY(circg_i_arena_status(ctx, scratch));
    for (uint32_t net = 0; net < circuit->net_count; net++) {
        int64_t size = 0;
        FOR_BUCKET (pin, circuit->net_pins, net) {
            size += last_nets[circuit->pin_elements[pin]] != net + 1;
            last_nets[circuit->pin_elements[pin]] = net + 1;
        }
        cutting->left_out[net] |= size > cutting->settings.max_net_size;
    }
    return CIRCG_OK;
}

static circg_status gather(circg_context *ctx, circg_cutting *cutting, struct arena *scratch,
                           const circg_rules *rules)
{
    const circg_circuit *circuit = cutting->circuit;
    struct arena *arena = &cutting->arena;
    size_t elements = circuit->element_count;
    cutting->resource_count = 1;
    cutting->resource_names[SIZE_RESOURCE] = "size";
    cutting->amounts[SIZE_RESOURCE] =
        circg_i_duplicate(arena, circuit->element_weights, elements, sizeof(int64_t));
    cutting->pinned = ARRAY(arena, uint32_t, elements);
    cutting->bundles = cutting->leaders = circg_i_sequence(arena, elements);
    cutting->net_weights =
        circg_i_duplicate(arena, circuit->net_weights, circuit->net_count, sizeof(int64_t));
    cutting->left_out = ARRAY(arena, bool, circuit->net_count);
    TRY(circg_i_arena_status(ctx, arena));
    memset(cutting->pinned, 0xFF, elements * sizeof *cutting->pinned);

    TRY(apply_rules(ctx, cutting, scratch, rules));
    TRY(apply_structure(ctx, cutting, rules));
    if (cutting->settings.max_net_size != NOT_GIVEN)
        TRY(leave_out_large_nets(ctx, cutting, scratch));
    for (uint32_t element = 0; element < elements; element++)
        cutting->leaders[element] = circg_i_set_of(cutting->leaders, element);
    return CIRCG_OK;
}

circg_status circg_i_gather_constraints(circg_context *ctx, circg_cutting *cutting,
                                        const circg_rules *rules)
{
    struct arena scratch = circg_i_arena_open(ctx);
    circg_status status = gather(ctx, cutting, &scratch, rules);
    circg_i_arena_close(&scratch);
    return status;
}
