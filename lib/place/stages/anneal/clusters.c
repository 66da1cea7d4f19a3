/* Small units join the large one that they are nearest to along wires, shortest wires first. */
#include "place/stages/anneal/mover.h"

#include "core/disjoint_sets.h"
#include "core/sort.h"

enum { MOST_MINOR_PADS = 4, MOST_MINOR_AREA = 60, MOST_WITHOUT_MAJOR = 10, MOST_MEMBERS = 64 };

struct grouping {
    struct arena arena;
    const struct layout *layout;
    uint32_t *parents;
    uint32_t *sizes;
    uint32_t *heads; /* Of each set. */
};

static bool is_major(const struct layout *layout, uint32_t unit)
{
    const struct unit *source = &layout->problem->units.at[unit];
    return layout->pinned[unit] || source->pad_count > MOST_MINOR_PADS ||
           source->area > MOST_MINOR_AREA;
}

static void join(struct grouping *grouping, uint32_t one, uint32_t other)
{
    const struct layout *layout = grouping->layout;
    const struct unit *units = layout->problem->units.at;
    one = circg_i_set_of(grouping->parents, one);
    other = circg_i_set_of(grouping->parents, other);
    uint32_t heads[] = {grouping->heads[one], grouping->heads[other]};
    bool majors[] = {is_major(layout, heads[0]), is_major(layout, heads[1])};
    uint32_t size = grouping->sizes[one] + grouping->sizes[other];
    if (one == other || (majors[0] && majors[1]) ||
        size > (majors[0] || majors[1] ? MOST_MEMBERS : MOST_WITHOUT_MAJOR))
        return;
    circg_i_join_sets(grouping->parents, one, other);
    uint32_t set = one < other ? one : other;
    bool second_leads = majors[1] || (!majors[0] && units[heads[1]].area > units[heads[0]].area);
    grouping->sizes[set] = size;
    grouping->heads[set] = heads[second_leads];
}

static void join_along_wires(struct grouping *grouping)
{
    const struct layout *layout = grouping->layout;
    const struct problem *problem = layout->problem;
    uint32_t *wires = ARRAY(&grouping->arena, uint32_t, problem->wired_count);
    double *lengths = ARRAY(&grouping->arena, double, problem->wired_count);
    size_t count = 0;
    for (uint32_t wire = 0; !grouping->arena.failure && wire < problem->wired_count; wire++) {
        uint32_t end = layout->wires.parents[wire];
        float weight = problem->nets.at[problem->terminal_owners.at[wire]].weight;
        if (end == CIRCG_NONE || weight == 0)
            continue;
        lengths[wire] = (MM + circg_i_norm(layout->wires.xs[wire] - layout->wires.xs[end],
                                           layout->wires.ys[wire] - layout->wires.ys[end])) /
                        weight;
        wires[count++] = wire;
    }
    if (grouping->arena.failure || !circg_i_sort_by_key(&grouping->arena, wires, count, lengths))
        return;
    for (size_t i = 0; i < count; i++)
        join(grouping, problem->terminal_units.at[wires[i]],
             problem->terminal_units.at[layout->wires.parents[wires[i]]]);
}

static void list_members(struct grouping *grouping, struct clusters *clusters)
{
    const struct layout *layout = grouping->layout;
    uint32_t count = (uint32_t)layout->problem->units.count;
    for (uint32_t unit = 0; unit < count; unit++) {
        clusters->heads[unit] = grouping->heads[circg_i_set_of(grouping->parents, unit)];
        clusters->next[unit] = CIRCG_NONE;
    }
    for (uint32_t unit = 0; unit < count; unit++) {
        uint32_t head = clusters->heads[unit];
        if (head == unit)
            continue;
        if (clusters->next[head] == CIRCG_NONE && !layout->pinned[head])
            clusters->movable.at[clusters->movable.count++] = head;
        clusters->next[unit] = clusters->next[head];
        clusters->next[head] = unit;
    }
}

void circg_i_find_clusters(struct layout *layout, struct clusters *clusters)
{
    const struct problem *problem = layout->problem;
    uint32_t count = (uint32_t)problem->units.count;
    struct grouping grouping = {circg_i_arena_open_on(layout->arena.heap), layout, NULL, NULL,
                                NULL};
    grouping.parents = circg_i_sequence(&grouping.arena, count);
    grouping.heads = circg_i_sequence(&grouping.arena, count);
    grouping.sizes = ARRAY(&grouping.arena, uint32_t, count);
    clusters->movable.count = 0;
    if (!grouping.arena.failure) {
        for (uint32_t unit = 0; unit < count; unit++)
            grouping.sizes[unit] = 1;
        for (uint32_t unit = 0; unit < count; unit++)
            if (problem->units.at[unit].host != CIRCG_NONE)
                join(&grouping, unit, problem->units.at[unit].host);
        join_along_wires(&grouping);
        list_members(&grouping, clusters);
    }
    circg_i_close_scratch(&grouping.arena, &layout->arena);
}
