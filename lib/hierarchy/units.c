/* Growing units from the bottom up. A balanced cut would part what belongs together to even out
 * the sizes, so instead each unit joins the neighbor that has most of its connections. */
#include "hierarchy/units.h"

enum {
    MOST_ROUNDS = 8,
    LEAST_SUPPLY_SIZE = 3,    /* A regulator with its two capacitors. */
    MOST_UNITS_ON_A_NET = 12, /* A wider net says nothing about who belongs with whom. */
    NET_WEIGHT = 27720 * 4,   /* Divisible by each count of neighbors, and by WEAK_SHARE. */
    WEAK_SHARE = 4,
    MOST_STRETCHED_SIZE = 64, /* For a unit that takes in what is left over. */
};

struct bond {
    uint64_t weight;
    uint64_t total; /* Of all the unit's bonds. */
    uint32_t partner;
};

struct grower {
    struct functional_units *units;
    const circg_groups *groups;
    struct arena *arena; /* For one round. */
    bool is_last_stage;
    VECTOR(uint64_t) pairs; /* Two units, in the high and the low half. */
    index_vector weights;
    struct bond *bonds; /* For each unit: its strongest. */
};

void circg_i_join_units(struct functional_units *units, uint32_t host, uint32_t guest)
{
    host = circg_i_set_of(units->parents, host);
    guest = circg_i_set_of(units->parents, guest);
    struct functional_unit joined = units->at[host];
    joined.size += units->at[guest].size;
    if (circg_i_join_sets(units->parents, host, guest))
        units->at[circg_i_set_of(units->parents, host)] = joined;
}

static bool may_join(const struct grower *grower, uint32_t host, uint32_t guest)
{
    const struct functional_unit *into = &grower->units->at[host];
    const struct functional_unit *from = &grower->units->at[guest];
    bool is_small = from->size < (from->kind == BLOCK_SUPPLY ? LEAST_SUPPLY_SIZE : LEAST_UNIT_SIZE);
    bool is_left_over = is_small && grower->is_last_stage;
    if (host == guest || into->is_closed || from->is_closed)
        return false;
    if (into->home != from->home && !(is_left_over && from->home == NO_SHEET))
        return false;
    if ((into->kind == BLOCK_SUPPLY) != (from->kind == BLOCK_SUPPLY) && !is_left_over)
        return false;
    return into->size + from->size <= (is_left_over ? MOST_STRETCHED_SIZE : MOST_UNIT_SIZE);
}

static void add_pair(struct grower *grower, uint32_t one, uint32_t other, uint32_t weight)
{
    PUSH(grower->arena, grower->pairs, (uint64_t)one << 32 | other);
    PUSH(grower->arena, grower->weights, weight);
}

/* A rail binds the parts of a supply, and others only when nothing else is left. */
static void add_pairs_of_net(struct grower *grower, uint32_t net)
{
    const struct tree_builder *work = grower->units->work;
    bool is_rail = circg_i_is_power(work->roles, net);
    uint32_t on_net[MOST_UNITS_ON_A_NET];
    uint32_t count = 0;
    FOR_BUCKET (pin, work->circuit->net_pins, net) {
        uint32_t unit = circg_i_unit_of_part(grower->units, work->circuit->pin_elements[pin]);
        bool is_new =
            !is_rail || grower->is_last_stage || grower->units->at[unit].kind == BLOCK_SUPPLY;
        for (uint32_t i = 0; i < count; i++)
            is_new &= on_net[i] != unit;
        if (is_new && count == MOST_UNITS_ON_A_NET)
            return;
        if (is_new)
            on_net[count++] = unit;
    }
    uint32_t weight = is_rail && grower->is_last_stage ? NET_WEIGHT / WEAK_SHARE : NET_WEIGHT;
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t j = 0; j < count; j++)
            if (i != j)
                add_pair(grower, on_net[i], on_net[j], weight / (count - 1));
}

static void list_pairs(struct grower *grower)
{
    const struct tree_builder *work = grower->units->work;
    for (uint32_t net = 0; net < work->circuit->net_count; net++)
        if (work->roles->net_roles[net] != CIRCG_NET_ROLE_GROUND)
            add_pairs_of_net(grower, net);
    for (uint32_t cell = 0; cell < work->result->cell_count; cell++) {
        uint32_t center = work->result->cell_centers[cell];
        uint32_t group = grower->groups->of_element[center];
        if (group == CIRCG_NONE)
            continue;
        uint32_t unit = circg_i_unit_of_part(grower->units, center);
        uint32_t other = circg_i_unit_of_part(grower->units, grower->groups->centers[group]);
        if (unit != other)
            add_pair(grower, unit, other, NET_WEIGHT / WEAK_SHARE);
    }
}

static void find_bonds(struct grower *grower)
{
    const struct functional_unit *units = grower->units->at;
    size_t count = grower->pairs.count;
    uint32_t *order = circg_i_sequence(grower->arena, count);
    if (grower->arena->failure ||
        !circg_i_sort_by_hash(grower->arena, order, count, grower->pairs.at))
        return;
    for (size_t start = 0, end = 0; start < count; start = end) {
        uint64_t pair = grower->pairs.at[order[start]];
        uint64_t weight = 0;
        for (; end < count && grower->pairs.at[order[end]] == pair; end++)
            weight += grower->weights.at[order[end]];
        uint32_t partner = (uint32_t)pair;
        struct bond *bond = &grower->bonds[pair >> 32];
        bond->total += weight;
        bool is_better = weight > bond->weight || (weight == bond->weight &&
                                                   units[partner].size < units[bond->partner].size);
        if (is_better && may_join(grower, partner, (uint32_t)(pair >> 32)))
            *bond = (struct bond){weight, bond->total, partner};
    }
}

/* The surest bonds go first. A unit that is large enough follows only most of its connections. */
static bool follow_bonds(struct grower *grower)
{
    struct functional_units *units = grower->units;
    uint32_t count = units->work->result->cell_count;
    double *shares = ARRAY(grower->arena, double, count);
    index_vector order = {0};
    for (uint32_t unit = 0; shares && unit < count; unit++) {
        if (grower->bonds[unit].weight == 0)
            continue;
        shares[unit] = (double)grower->bonds[unit].weight / (double)grower->bonds[unit].total;
        PUSH(grower->arena, order, unit);
    }
    circg_i_sort_by_falling_key(grower->arena, order.at, order.count, shares);
    bool joined = false;
    for (size_t i = 0; i < order.count; i++) {
        const struct bond *bond = &grower->bonds[order.at[i]];
        uint32_t guest = circg_i_set_of(units->parents, order.at[i]);
        uint32_t host = circg_i_set_of(units->parents, bond->partner);
        bool is_bound = !grower->is_last_stage && 2 * bond->weight > bond->total &&
                        bond->weight > (uint64_t)2 * NET_WEIGHT;
        if ((units->at[guest].size < LEAST_UNIT_SIZE || is_bound) &&
            may_join(grower, host, guest)) {
            circg_i_join_units(units, host, guest);
            joined = true;
        }
    }
    return joined;
}

static circg_status grow_in_rounds(struct functional_units *units, const circg_groups *groups,
                                   bool is_last_stage)
{
    circg_context *ctx = units->work->ctx;
    bool joined = true;
    for (uint32_t round = 0; round < MOST_ROUNDS && joined; round++) {
        TRY(circg_i_progress(ctx, "blocks", round, MOST_ROUNDS));
        struct arena arena = circg_i_arena_open_cancelable(ctx);
        struct grower grower = {.units = units,
                                .groups = groups,
                                .arena = &arena,
                                .is_last_stage = is_last_stage,
                                .bonds =
                                    ARRAY(&arena, struct bond, units->work->result->cell_count)};
        list_pairs(&grower);
        find_bonds(&grower);
        joined = !arena.failure && follow_bonds(&grower);
        circg_status status = circg_i_arena_status(ctx, &arena);
        circg_i_arena_close(&arena);
        TRY(status);
    }
    return CIRCG_OK;
}

/* Collects each sheet's units of one kind that have fewer than `least` parts, in natural order. */
static circg_status collect_small_units(struct functional_units *units, enum block_kind kind,
                                        uint32_t least)
{
    const struct tree_builder *work = units->work;
    uint32_t *collectors =
        circg_i_array_of_none(work->scratch, (size_t)work->survey->sheet_count + 1);
    TRY(circg_i_builder_status(work));
    for (uint32_t cell = 0; cell < work->result->cell_count; cell++) {
        const struct functional_unit *unit = &units->at[cell];
        if (units->parents[cell] != cell || unit->kind != kind || unit->is_closed ||
            unit->size >= least)
            continue;
        uint32_t *collector = &collectors[unit->home];
        if (*collector != CIRCG_NONE && units->at[*collector].size + unit->size <= MOST_UNIT_SIZE)
            circg_i_join_units(units, *collector, cell);
        else
            *collector = cell;
    }
    return CIRCG_OK;
}

circg_status circg_i_grow_units(struct functional_units *units, const circg_groups *groups)
{
    TRY(grow_in_rounds(units, groups, false));
    TRY(collect_small_units(units, BLOCK_SUPPLY, LEAST_UNIT_SIZE));
    TRY(grow_in_rounds(units, groups, true));
    return collect_small_units(units, BLOCK_UNIT, LEAST_UNIT_SIZE / 2);
}
