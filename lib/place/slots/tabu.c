/* A tabu walk: always make the cheapest exchange, and ban it for a few steps so that it is not
 * undone. A banned exchange is made all the same if it gives the best cost of the walk. */
#include "place/slots/tabu.h"

#include <string.h>

enum { CELLS_BETWEEN_POLLS = 1 << 23 };

/* In steps for each item. With sparse ties many exchanges change nothing, and the longest ban grows
 * towards 1, so that the walk gets off such plateaus. */
#define SHORTEST_BAN 0.05
#define LONGEST_BAN 0.2

static void lift_ban(struct walk *walk, uint32_t index)
{
    struct cell cell = walk->bans[index].cell;
    *circg_i_cell(&walk->changes, cell.high, cell.low) -= BAN;
    walk->bans[index] = walk->bans[--walk->ban_count];
}

static int32_t change_at(const struct walk *walk, struct cell cell)
{
    return (int32_t)*circg_i_cell(&walk->changes, cell.high, cell.low);
}

/* The cheapest exchange is a banned one if all are, or if it gives the best cost. */
static void lift_ban_on(struct walk *walk, struct cell cell)
{
    if (change_at(walk, cell) < (int32_t)(BAN / 2))
        return;
    for (uint32_t i = 0; i < walk->ban_count; i++)
        if (walk->bans[i].cell.high == cell.high && walk->bans[i].cell.low == cell.low)
            lift_ban(walk, i);
}

/* Lifts the bans that have run out, and picks the next exchange. */
static struct cell choose(struct walk *walk, uint64_t step, int64_t best)
{
    struct cell chosen = walk->cheapest;
    int64_t least = change_at(walk, chosen);
    least = least < best - walk->cost ? least : best - walk->cost;
    for (uint32_t i = walk->ban_count; i-- > 0;) {
        int64_t change = (int64_t)change_at(walk, walk->bans[i].cell) - BAN;
        if (change < least) {
            least = change;
            chosen = walk->bans[i].cell;
        }
        if (walk->bans[i].until <= step)
            lift_ban(walk, i);
    }
    return chosen;
}

int64_t circg_i_walk(struct walk *walk, const struct search *search, struct random *random,
                     uint64_t steps, uint32_t *places)
{
    uint32_t count = walk->problem->item_count;
    double plateaus = walk->problem->sparseness * walk->problem->sparseness;
    uint32_t longest_ban = 3 + (uint32_t)(count * (LONGEST_BAN + (1 - LONGEST_BAN) * plateaus));
    uint32_t shortest_ban = 1 + (uint32_t)(count * SHORTEST_BAN);
    uint64_t steps_between_polls = 1 + CELLS_BETWEEN_POLLS / count / count;
    circg_i_start_walk(walk, places);
    int64_t best = walk->cost;
    uint64_t next_poll = 0;
    for (uint64_t step = 0; step < steps; step++) {
        struct cell cell = choose(walk, step, best);
        lift_ban_on(walk, cell);
        circg_i_take_step(walk, cell);
        walk->bans[walk->ban_count++] = (struct ban){
            cell, step + shortest_ban + circg_i_random_below(random, longest_ban - shortest_ban)};
        if (walk->cost < best) {
            best = walk->cost;
            memcpy(places, walk->places, count * sizeof *places);
        }
        if (step == next_poll) {
            next_poll += steps_between_polls;
            if (circg_i_search_stop(search) != CIRCG_STOP_DONE)
                break;
        }
    }
    return best;
}
