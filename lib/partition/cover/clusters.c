/* The rules `together` and `apart`, as clusters of gates and sets of clusters. */
#include "core/disjoint_sets.h"
#include "core/sort.h"
#include "partition/cover/covering.h"
#include "rules/rules.h"

#include <string.h>

struct clustering {
    struct scheme *scheme;
    const circg_rules *rules;
    uint32_t *parents;
    const struct rule **rule_of_gate; /* The last that names it, or NULL. */
    index_vector entry_gates;
};

static void apply_rule(struct clustering *work, uint32_t number, const index_vector *elements)
{
    struct scheme *scheme = work->scheme;
    const struct rule *rule = &work->rules->list.at[number];
    uint32_t first = CIRCG_NONE;
    for (size_t i = 0; i < elements->count; i++) {
        uint32_t gate = scheme->gate_of_element[elements->at[i]];
        if (gate == CIRCG_NONE)
            continue;
        first = first == CIRCG_NONE ? gate : first;
        if (rule->kind == RULE_TOGETHER || !work->rule_of_gate[gate])
            work->rule_of_gate[gate] = rule;
        if (rule->kind == RULE_TOGETHER) {
            circg_i_join_sets(work->parents, first, gate);
        } else {
            PUSH(scheme->arena, scheme->entry_sets, number);
            PUSH(scheme->arena, work->entry_gates, gate);
        }
    }
}

static void number_clusters(struct clustering *work)
{
    struct scheme *scheme = work->scheme;
    for (uint32_t gate = 0; gate < scheme->gates.count; gate++) {
        uint32_t root = circg_i_set_of(work->parents, gate);
        if (!work->rule_of_gate[gate])
            scheme->cluster_of_gate[gate] = CIRCG_NONE;
        else
            scheme->cluster_of_gate[gate] =
                root == gate ? scheme->cluster_count++ : scheme->cluster_of_gate[root];
    }
    for (size_t i = 0; i < work->entry_gates.count; i++)
        PUSH(scheme->arena, scheme->entry_clusters,
             scheme->cluster_of_gate[work->entry_gates.at[i]]);
    circg_i_fill_buckets(scheme->arena, scheme->cluster_of_gate, scheme->gates.count,
                         scheme->cluster_count, &scheme->cluster_gates);
    circg_i_fill_buckets(scheme->arena, scheme->entry_clusters.at, scheme->entry_clusters.count,
                         scheme->cluster_count, &scheme->cluster_entries);
}

void circg_i_cluster_demand(const struct scheme *scheme, uint32_t cluster, uint32_t *demand)
{
    memset(demand, 0, scheme->library->types.count * sizeof *demand);
    const uint32_t *gates = circg_i_bucket(&scheme->cluster_gates, cluster);
    for (uint32_t i = 0; i < circg_i_bucket_size(&scheme->cluster_gates, cluster); i++)
        demand[scheme->gates.at[gates[i]].type]++;
}

uint32_t circg_i_times_held(const struct scheme *scheme, const struct library_module *module,
                            const uint32_t *demand)
{
    uint32_t least = MOST_SLOTS;
    for (uint32_t type = 0; type < scheme->library->types.count; type++) {
        uint32_t times =
            demand[type] > 0 ? circg_i_slots_of_type(module, type) / demand[type] : least;
        least = times < least ? times : least;
    }
    return least;
}

static circg_status check_cluster(circg_context *ctx, const struct clustering *work,
                                  uint32_t cluster)
{
    const struct scheme *scheme = work->scheme;
    const uint32_t *entries = circg_i_bucket(&scheme->cluster_entries, cluster);
    for (uint32_t i = 1; i < circg_i_bucket_size(&scheme->cluster_entries, cluster); i++) {
        uint32_t set = scheme->entry_sets.at[entries[i]];
        if (set == scheme->entry_sets.at[entries[i - 1]])
            return circg_i_fail(ctx, CIRCG_ERR_INFEASIBLE,
                                "%s%s and %s must be both together and apart",
                                work->rules->list.at[set].origin,
                                scheme->gates.at[work->entry_gates.at[entries[i - 1]]].name,
                                scheme->gates.at[work->entry_gates.at[entries[i]]].name);
    }
    uint32_t demand[MOST_SLOT_TYPES];
    circg_i_cluster_demand(scheme, cluster, demand);
    for (size_t i = 0; i < scheme->library->modules.count; i++)
        if (circg_i_times_held(scheme, &scheme->library->modules.at[i], demand) > 0)
            return CIRCG_OK;
    uint32_t first = *circg_i_bucket(&scheme->cluster_gates, cluster);
    return circg_i_fail(
        ctx, CIRCG_ERR_INFEASIBLE, "%sno module holds the %zu gates that must be together with %s",
        work->rule_of_gate[first]->origin,
        (size_t)circg_i_bucket_size(&scheme->cluster_gates, cluster), scheme->gates.at[first].name);
}

circg_status circg_i_build_clusters(circg_context *ctx, struct scheme *scheme,
                                    const circg_rules *rules)
{
    size_t count = scheme->gates.count;
    struct clustering work = {.scheme = scheme,
                              .rules = circg_i_rules_or_none(rules),
                              .parents = circg_i_sequence(scheme->arena, count),
                              .rule_of_gate = ARRAY(scheme->arena, const struct rule *, count)};
    scheme->cluster_of_gate = ARRAY(scheme->arena, uint32_t, count);
    TRY(circg_i_arena_status(ctx, scheme->arena));
    struct rule_scope scope = {.arena = scheme->arena, .circuit = scheme->circuit};
    index_vector elements = {0};
    for (uint32_t number = 0; number < work.rules->list.count; number++) {
        const struct rule *rule = &work.rules->list.at[number];
        if (rule->kind != RULE_TOGETHER && rule->kind != RULE_APART)
            continue;
        TRY(circg_i_select(ctx, &scope, rule, &elements));
        apply_rule(&work, number, &elements);
    }
    number_clusters(&work);
    TRY(circg_i_arena_status(ctx, scheme->arena));
    for (uint32_t cluster = 0; cluster < scheme->cluster_count; cluster++) {
        if (cluster % 256 == 0)
            TRY(circg_i_progress(ctx, "checking rules", cluster, scheme->cluster_count));
        TRY(check_cluster(ctx, &work, cluster));
    }
    return CIRCG_OK;
}

bool circg_i_must_be_apart(const struct scheme *scheme, uint32_t one, uint32_t other)
{
    one = scheme->cluster_of_gate[one];
    other = scheme->cluster_of_gate[other];
    if (one == CIRCG_NONE || other == CIRCG_NONE || one == other)
        return false;
    /* Each cluster's entries are in the order of their sets. */
    const struct buckets *entries = &scheme->cluster_entries;
    uint32_t i = entries->starts[one];
    uint32_t k = entries->starts[other];
    while (i < entries->starts[one + 1] && k < entries->starts[other + 1]) {
        uint32_t set = scheme->entry_sets.at[entries->items[i]];
        uint32_t other_set = scheme->entry_sets.at[entries->items[k]];
        if (set == other_set)
            return true;
        i += set < other_set;
        k += other_set < set;
    }
    return false;
}
