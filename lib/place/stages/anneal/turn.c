/* Which move to make. */
#include "place/stages/anneal/mover.h"

enum move_kind {
    MOVE_CLUSTER,
    SWAP_CLUSTERS,
    MOVE_CHAIN,
    MOVE_PATCH,
    SWAP_UNITS,
    MOVE_ROW,
    GATHER_ROW,
    MOVE_UNIT
};

static enum move_kind pick_kind(struct mover *mover, enum move_kind first)
{
    const float shares[] = {
        [MOVE_CLUSTER] = TUNED(cluster_moves), [SWAP_CLUSTERS] = TUNED(cluster_swaps),
        [SWAP_UNITS] = TUNED(unit_swaps),      [MOVE_CHAIN] = TUNED(chain_moves),
        [MOVE_PATCH] = TUNED(patch_moves),     [MOVE_ROW] = TUNED(row_moves),
        [GATHER_ROW] = TUNED(gatherings)};
    float choice = (float)circg_i_random_real(&mover->layout->random);
    enum move_kind kind = first;
    for (; kind < MOVE_UNIT && choice >= shares[kind]; kind++)
        choice -= shares[kind];
    return kind;
}

/* Each instance is tried about as often as the lattice that they are all on. */
static void move_instances(struct mover *mover, const struct family *family)
{
    enum { MOST_AT_ONCE = 24 };
    for (uint32_t i = 0; i < family->instances.count && i < MOST_AT_ONCE; i++) {
        uint32_t instance = family->instances.first + circg_i_pick(mover, family->instances.count);
        if (circg_i_chance(mover, 45))
            circg_i_try_swapping_instances(mover, instance);
        else
            circg_i_try_instance(mover, instance);
    }
}

static void move_family(struct mover *mover, uint32_t instance)
{
    uint32_t family = mover->layout->problem->instances.at[instance].family;
    uint32_t choice = circg_i_pick(mover, 100);
    mover->temperature = mover->round_temperature;
    if (choice < 35)
        move_instances(mover, &mover->layout->problem->families.at[family]);
    else if (choice < 90 && mover->layout->lattices[family].columns > 0)
        circg_i_try_lattice(mover, family, true);
    else
        circg_i_try_pattern(mover, instance);
}

/* False if it is to make a move like any other unit, with its copies. */
static bool move_as_copy(struct mover *mover, uint32_t unit)
{
    const struct layout *layout = mover->layout;
    const struct problem *problem = layout->problem;
    const struct place *place = &problem->places.at[problem->units.at[unit].place];
    const struct family *family = &problem->families.at[place->family];
    /* A large instance takes long to try, and many of its units lead to it. */
    if (circg_i_random_real(&mover->layout->random) * (family->places.count + 2) <
        TUNED(family_moves)) {
        move_family(mover, problem->units.at[unit].instance);
        return true;
    }
    /* While it is hot, copies would part by mere chance. */
    bool may_part = mover->round_temperature < layout->weights.of[TERM_ALIKE] * place->firmness / 8;
    bool is_strained = layout->units[unit].strain > 1;
    may_part &= is_strained || !layout->units[unit].is_firm;
    if ((may_part || !layout->units[unit].in_step) && circg_i_chance(mover, is_strained ? 25 : 8)) {
        circg_i_try_stray(mover, unit);
        return true;
    }
    /* The pattern of a large matrix has little left to find. */
    return layout->units[unit].in_step && circg_i_pick(mover, family->instances.count) >= 24;
}

void circg_i_move_from(struct mover *mover, uint32_t unit, bool alone)
{
    const struct layout *layout = mover->layout;
    const struct unit *source = &layout->problem->units.at[unit];
    enum move_kind kind = pick_kind(mover, alone ? SWAP_UNITS : MOVE_CLUSTER);
    mover->temperature =
        kind <= SWAP_CLUSTERS ? mover->round_temperature : circg_i_temperature_of(mover, unit);
    if (kind > SWAP_CLUSTERS && source->place != CIRCG_NONE && move_as_copy(mover, unit))
        return;
    bool lines_up = layout->lines.members[unit].key != 0 &&
                    (layout->weights.of[TERM_ALIGNMENT] > 0 || source->array != CIRCG_NONE);
    if (kind == MOVE_CLUSTER)
        circg_i_try_cluster(mover);
    else if (kind == SWAP_CLUSTERS)
        circg_i_try_swapping_clusters(mover);
    else if (kind == SWAP_UNITS)
        circg_i_try_swap(mover, unit);
    else if (kind == MOVE_CHAIN)
        circg_i_try_chain(mover, unit);
    else if (kind == MOVE_PATCH)
        circg_i_try_patch(mover, unit);
    else if (kind == MOVE_ROW && lines_up)
        circg_i_try_row(mover, unit);
    else if (kind == GATHER_ROW && lines_up)
        circg_i_try_gathering(mover, unit);
    else
        circg_i_try_single(mover, unit);
}

void circg_i_anneal_turn(struct mover *mover)
{
    const struct layout *layout = mover->layout;
    const struct problem *problem = layout->problem;
    mover->layout->work += 50;
    if (mover->seeds.count == 0)
        return;
    uint32_t seed = mover->seeds.at[circg_i_pick(mover, mover->seeds.count)];
    uint32_t place = problem->units.at[seed].place;
    if (place != CIRCG_NONE && (layout->units[seed].in_step || layout->pinned[seed]) &&
        layout->units[seed].strain == 1) {
        uint32_t count = circg_i_bucket_size(&problem->place_units, place);
        seed = circg_i_bucket(&problem->place_units, place)[circg_i_pick(mover, count)];
    }
    if (!layout->pinned[seed])
        circg_i_move_from(mover, seed, false);
}
