/* A greedy start, and then branch and bound on one window of overlapping sets after another. A
 * tangle that fits a window is solved exactly, unless the window's budget runs out. */
#include "typing/packing.h"

#include "core/sort.h"

enum { WINDOW_SIZE = 64, BRANCHES_A_WINDOW = 4000, MOST_SWEEPS = 3 };

struct packer {
    const struct packing *packing;
    struct buckets holders; /* For each part: the sets that have it. */
    uint32_t *owners;
    bool *in_window;
    bool *seen;      /* In some window of this sweep. */
    uint64_t *masks; /* For each part: the window's sets that have it; 0 between uses. */

    uint32_t window[WINDOW_SIZE];
    uint64_t conflicts[WINDOW_SIZE];
    uint32_t size;
    uint64_t best;
    uint64_t best_weight;
    uint32_t branches_left;
};

static uint64_t bit(uint32_t place)
{
    return UINT64_C(1) << place;
}

static uint32_t weight_at(const struct packer *work, uint32_t place)
{
    return work->packing->weights[work->window[place]];
}

static bool is_chosen(const struct packer *work, uint32_t set)
{
    return work->owners[*circg_i_bucket(&work->packing->sets, set)] == set;
}

/* Whether no set outside the window owns one of its parts. */
static bool is_open(const struct packer *work, uint32_t set)
{
    FOR_BUCKET (part, work->packing->sets, set) {
        if (work->owners[part] != CIRCG_NONE && !work->in_window[work->owners[part]])
            return false;
    }
    return true;
}

static void set_owner(struct packer *work, uint32_t set, uint32_t owner)
{
    FOR_BUCKET (part, work->packing->sets, set)
        work->owners[part] = owner;
}

/* Covers the candidates with cliques, of each of which at most one set can be chosen. */
static uint64_t upper_bound(const struct packer *work, uint64_t candidates)
{
    uint64_t bound = 0;
    for (uint32_t first = 0; candidates != 0; first++) {
        uint32_t heaviest = 0;
        uint64_t joinable = candidates & bit(first) ? candidates : 0;
        for (uint32_t place = first; joinable != 0; place++) {
            if (!(joinable & bit(place)))
                continue;
            joinable &= work->conflicts[place] & ~bit(place);
            candidates &= ~bit(place);
            heaviest = weight_at(work, place) > heaviest ? weight_at(work, place) : heaviest;
        }
        bound += heaviest;
    }
    return bound;
}

/* Recurses no deeper than the window's size. */
static void branch(struct packer *work, uint64_t chosen, uint64_t weight, uint64_t candidates)
{
    if (weight > work->best_weight) {
        work->best = chosen;
        work->best_weight = weight;
    }
    for (uint32_t place = 0; candidates != 0 && work->branches_left > 0; place++) {
        if (!(candidates & bit(place)))
            continue;
        if (weight + upper_bound(work, candidates) <= work->best_weight)
            return;
        work->branches_left--;
        candidates &= ~bit(place);
        branch(work, chosen | bit(place), weight + weight_at(work, place),
               candidates & ~work->conflicts[place]);
    }
}

static void admit(struct packer *work, uint32_t set)
{
    if (set == CIRCG_NONE || work->in_window[set] || work->size == WINDOW_SIZE)
        return;
    work->in_window[set] = work->seen[set] = true;
    work->window[work->size++] = set;
}

static void open_window(struct packer *work, uint32_t first)
{
    work->size = 0;
    admit(work, first);
    for (uint32_t place = 0; place < work->size; place++) {
        FOR_BUCKET (part, work->packing->sets, work->window[place])
            admit(work, work->owners[part]);
        FOR_BUCKET (part, work->packing->sets, work->window[place]) {
            FOR_BUCKET (set, work->holders, part) {
                if (work->size == WINDOW_SIZE)
                    return;
                admit(work, set);
            }
        }
    }
}

static void find_conflicts(struct packer *work)
{
    const struct buckets *sets = &work->packing->sets;
    for (uint32_t place = 0; place < work->size; place++) {
        FOR_BUCKET (part, *sets, work->window[place])
            work->masks[part] |= bit(place);
    }
    for (uint32_t place = 0; place < work->size; place++) {
        work->conflicts[place] = 0;
        FOR_BUCKET (part, *sets, work->window[place])
            work->conflicts[place] |= work->masks[part];
    }
    for (uint32_t place = 0; place < work->size; place++) {
        FOR_BUCKET (part, *sets, work->window[place])
            work->masks[part] = 0;
    }
}

static bool improve_window(struct packer *work, uint32_t first)
{
    open_window(work, first);
    find_conflicts(work);
    uint64_t present = 0;
    uint64_t candidates = 0;
    work->best_weight = 0;
    for (uint32_t place = 0; place < work->size; place++) {
        candidates |= is_open(work, work->window[place]) ? bit(place) : 0;
        if (is_chosen(work, work->window[place])) {
            present |= bit(place);
            work->best_weight += weight_at(work, place);
        }
    }
    work->best = present;
    work->branches_left = BRANCHES_A_WINDOW;
    branch(work, 0, 0, candidates);
    for (uint32_t place = 0; place < work->size; place++) {
        work->in_window[work->window[place]] = false;
        if (present & bit(place))
            set_owner(work, work->window[place], CIRCG_NONE);
    }
    for (uint32_t place = 0; place < work->size; place++)
        if (work->best & bit(place))
            set_owner(work, work->window[place], work->window[place]);
    return work->best != present;
}

/* The heaviest sets go first, and of those the ones with the fewest overlaps. */
static void pack_greedily(struct packer *work, struct arena *scratch, uint32_t *order)
{
    const struct packing *packing = work->packing;
    struct sort_key *keys = ARRAY(scratch, struct sort_key, packing->set_count);
    for (uint32_t set = 0; keys && set < packing->set_count; set++) {
        keys[set].parts[0] = ~packing->weights[set];
        FOR_BUCKET (part, packing->sets, set)
            keys[set].parts[1] += circg_i_bucket_size(&work->holders, part) - 1;
    }
    if (!keys || !circg_i_sort_by_keys(scratch, order, packing->set_count, keys))
        return;
    for (uint32_t i = 0; i < packing->set_count; i++)
        if (is_open(work, order[i]))
            set_owner(work, order[i], order[i]);
}

static bool list_holders(struct packer *work, struct arena *scratch)
{
    const struct packing *packing = work->packing;
    uint32_t total = packing->sets.starts[packing->set_count];
    uint32_t *set_of = ARRAY(scratch, uint32_t, total);
    if (!set_of || !circg_i_fill_buckets(scratch, packing->sets.items, total, packing->part_count,
                                         &work->holders))
        return false;
    for (uint32_t set = 0; set < packing->set_count; set++)
        for (uint32_t i = packing->sets.starts[set]; i < packing->sets.starts[set + 1]; i++)
            set_of[i] = set;
    for (uint32_t i = 0; i < total; i++)
        work->holders.items[i] = set_of[work->holders.items[i]];
    return true;
}

circg_status circg_i_pack_sets(circg_context *ctx, struct arena *scratch,
                               const struct packing *packing, uint32_t *owners)
{
    struct packer work = {.packing = packing,
                          .owners = owners,
                          .in_window = ARRAY(scratch, bool, packing->set_count),
                          .seen = ARRAY(scratch, bool, packing->set_count),
                          .masks = ARRAY(scratch, uint64_t, packing->part_count)};
    uint32_t *order = circg_i_sequence(scratch, packing->set_count);
    if (!scratch->failure && list_holders(&work, scratch))
        pack_greedily(&work, scratch, order);
    TRY(circg_i_arena_status(ctx, scratch));
    bool improved = true;
    for (int sweep = 0; sweep < MOST_SWEEPS && improved; sweep++) {
        improved = false;
        for (uint32_t set = 0; set < packing->set_count; set++)
            work.seen[set] = false;
        for (uint32_t i = 0; i < packing->set_count; i++) {
            /* Going back and forth shifts the windows' borders. */
            uint32_t set = order[sweep % 2 == 0 ? i : packing->set_count - 1 - i];
            if (work.seen[set] || is_chosen(&work, set))
                continue;
            TRY(circg_i_progress(ctx, "packing", i, packing->set_count));
            improved |= improve_window(&work, set);
        }
    }
    return CIRCG_OK;
}
