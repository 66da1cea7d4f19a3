/* The rules `together` and `apart`, as clusters of gates and sets of clusters. */
#include "core/disjoint_sets.h"
#include "core/sort.h"
#include "partition/cover/covering.h"
#include "rules/rules.h"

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

struct matching {
    const struct scheme *scheme;
    const uint32_t *seats;
    uint32_t count;
    uint32_t *gate_of_slot;
    uint64_t visited;
};

/* Kuhn's method. It goes no deeper than a module has slots. */
static bool find_slot(struct matching *matching, uint32_t gate) /* NOLINT(misc-no-recursion) */
{
    for (uint32_t i = 0; i < 2 * matching->count; i++) {
        const uint32_t slot = i % matching->count;
        const uint32_t holder = matching->gate_of_slot[slot];
        if ((holder == CIRCG_NONE) != (i < matching->count) || (matching->visited >> slot & 1) ||
            matching->seats[slot] == CIRCG_NONE ||
            circg_i_fit_of(matching->scheme, gate, matching->seats[slot]) == CIRCG_NONE)
            continue;
        matching->visited |= UINT64_C(1) << slot;
        if (holder == CIRCG_NONE || find_slot(matching, holder)) {
            matching->gate_of_slot[slot] = gate;
            return true;
        }
    }
    return false;
}

bool circg_i_match_cluster(const struct scheme *scheme, uint32_t cluster, const uint32_t *seats,
                           uint32_t count, uint32_t *gate_of_slot)
{
    for (uint32_t slot = 0; slot < count; slot++)
        gate_of_slot[slot] = CIRCG_NONE;
    FOR_BUCKET (gate, scheme->cluster_gates, cluster)
        if (!find_slot(&(struct matching){scheme, seats, count, gate_of_slot, 0}, gate))
            return false;
    return true;
}

bool circg_i_variant_holds(const struct scheme *scheme, uint32_t variant, uint32_t cluster)
{
    uint32_t gate_of_slot[MOST_SLOTS];
    return circg_i_match_cluster(scheme, cluster, circg_i_variant_seats(scheme, variant),
                                 circg_i_variant_size(scheme, variant), gate_of_slot);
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
    for (uint32_t variant = 0; variant < circg_i_variant_count(scheme); variant++)
        if (circg_i_variant_holds(scheme, variant, cluster))
            return CIRCG_OK;
    uint32_t first = *circg_i_bucket(&scheme->cluster_gates, cluster);
    return circg_i_fail(
        ctx, CIRCG_ERR_INFEASIBLE, "%sno module holds the %zu gates that must be together with %s",
        work->rule_of_gate[first]->origin,
        (size_t)circg_i_bucket_size(&scheme->cluster_gates, cluster), scheme->gates.at[first].name);
}

static bool is_heeded(const struct rule *rule)
{
    return rule->kind == RULE_TOGETHER || rule->kind == RULE_APART;
}

circg_status circg_i_select_named(circg_context *ctx, struct cells *cells, const circg_rules *rules,
                                  struct named *named)
{
    *named = (struct named){.rules = circg_i_rules_or_none(rules)};
    named->elements = ARRAY(cells->arena, index_vector, named->rules->list.count);
    bool *is_named = ARRAY(cells->arena, bool, cells->circuit->element_count);
    TRY(circg_i_arena_status(ctx, cells->arena));
    struct rule_scope scope = {.arena = cells->arena, .circuit = cells->circuit};
    for (size_t i = 0; i < named->rules->list.count; i++) {
        if (is_heeded(&named->rules->list.at[i]))
            TRY(circg_i_select(ctx, &scope, &named->rules->list.at[i], &named->elements[i]));
        for (size_t k = 0; k < named->elements[i].count; k++)
            is_named[named->elements[i].at[k]] = true;
    }
    for (size_t i = 0; i < cells->list.count; i++)
        cells->list.at[i].is_free &= !is_named[cells->list.at[i].element];
    return CIRCG_OK;
}

circg_status circg_i_build_clusters(circg_context *ctx, struct scheme *scheme,
                                    const struct named *named)
{
    size_t count = scheme->gates.count;
    struct clustering work = {.scheme = scheme,
                              .rules = named->rules,
                              .parents = circg_i_sequence(scheme->arena, count),
                              .rule_of_gate = ARRAY(scheme->arena, const struct rule *, count)};
    scheme->cluster_of_gate = ARRAY(scheme->arena, uint32_t, count);
    TRY(circg_i_arena_status(ctx, scheme->arena));
    for (uint32_t number = 0; number < work.rules->list.count; number++)
        apply_rule(&work, number, &named->elements[number]);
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
