/* The stage `mend`. Once the board is legal no part can pass another, so a capacitor that set too
 * far from its pin stays there, and a connector inland. This melts the parts around such a miss in
 * a spare lane, cools them again, and keeps the result if it is legal and scores better. */
#include "place/driver/run.h"
#include "place/stages/anneal/schedule.h"
#include "place/state/clashes.h"
#include "place/state/score.h"
#include "place/state/wires.h"
#include "place/terms/soft_obstacles.h"

#include <string.h>

enum { MELTED_ROUNDS = 12, LEGAL_ROUNDS = 4, MOST_MELTED = 24 };

static bool is_missed(const struct layout *layout, const struct link *link)
{
    bool is_need = link->kind == LINK_DECOUPLING || link->kind == LINK_SWITCHER ||
                   link->kind == LINK_CRYSTAL || link->kind == LINK_PROTECTION ||
                   link->kind == LINK_LEG;
    uint32_t unit = layout->problem->terminal_units.at[link->ends[0].first];
    return is_need && !layout->pinned[unit] && circg_i_link_length(layout, link) > link->limit;
}

/* The more a link weighs, the likelier. NULL if none is missed. */
static const struct link *pick_miss(struct layout *layout)
{
    const struct problem *problem = layout->problem;
    const struct link *picked = NULL;
    double weight = 0;
    for (size_t i = 0; i < problem->links.count; i++) {
        const struct link *link = &problem->links.at[i];
        if (!is_missed(layout, link))
            continue;
        weight += link->weight;
        if (circg_i_random_real(&layout->random) * weight < link->weight)
            picked = link;
    }
    return picked;
}

void circg_i_melt_unit(struct layout *trial, const struct layout *kept, uint32_t unit)
{
    uint32_t place = trial->problem->units.at[unit].place;
    trial->pinned[unit] = kept->pinned[unit];
    trial->ranges[unit] = 2 * MM;
    if (place != CIRCG_NONE)
        FOR_BUCKET (copy, trial->problem->place_units, place)
            trial->pinned[copy] = kept->pinned[copy];
}

static void melt_in(struct layout *trial, const struct layout *kept, struct rect area,
                    uint32_t *nearby)
{
    uint32_t count = circg_i_rects_in(&kept->bodies, area, nearby);
    for (uint32_t i = 0; i < count && i < MOST_MELTED; i++)
        circg_i_melt_unit(trial, kept, nearby[i]);
}

/* The link's units, those around its ends, and their copies. */
static void melt_around(struct layout *trial, const struct layout *kept, const struct link *link,
                        uint32_t *nearby)
{
    const struct problem *problem = trial->problem;
    int32_t reach =
        (int32_t)(TUNED(mending_reach) * MM * (0.5 + circg_i_random_real(&trial->random)));
    for (int end = 0; end < 2; end++) {
        uint32_t terminal = link->ends[end].first;
        int32_t x = (int32_t)kept->wires.xs[terminal];
        int32_t y = (int32_t)kept->wires.ys[terminal];
        circg_i_melt_unit(trial, kept, problem->terminal_units.at[terminal]);
        melt_in(trial, kept, circg_i_rect_grown((struct rect){x, y, x, y}, end ? reach : reach / 2),
                nearby);
    }
}

/* An edge part that lies inland; the more it needs its edge, the likelier. Or CIRCG_NONE. */
static uint32_t pick_stranded(struct layout *layout)
{
    const struct problem *problem = layout->problem;
    uint32_t picked = CIRCG_NONE;
    double need = 0;
    for (size_t i = 0; i < problem->movable.count; i++) {
        const struct placed *placed = &layout->units[problem->movable.at[i]];
        const struct handling *handling = &problem->units.at[placed->unit].handling;
        if (layout->pinned[placed->unit] || placed->orientation->mouth == NO_MOUTH ||
            circg_i_outlook(problem, placed->unit, placed->spot).gap <
                (float)handling->setback + TUNED(stranded) * MM)
            continue;
        need += handling->edge_share;
        if (circg_i_random_real(&layout->random) * need < handling->edge_share)
            picked = placed->unit;
    }
    return picked;
}

/* In square ticks, what is in the way at a spot. Another edge part would only be stranded in turn.
 */
static double obstruction_at(struct layout *layout, uint32_t unit, struct spot spot,
                             uint32_t *nearby)
{
    struct placed placed = layout->units[unit];
    struct price price = {0};
    circg_i_put(layout->problem, &placed, spot);
    circg_i_clash_with_board(layout, &placed, &price);
    double sum = price.clash > 0 ? INFINITY : 0;
    uint32_t count = circg_i_rects_in(&layout->bodies, placed.body, nearby);
    for (uint32_t i = 0; i < count; i++) {
        const struct placed *other = &layout->units[nearby[i]];
        if (other->unit != unit && (other->solid_sides & placed.solid_sides))
            sum += circg_i_shared_area(placed.body, other->body) *
                   (other->orientation->mouth == NO_MOUTH ? 1 : TUNED(edge_obstruction));
    }
    return sum;
}

/* Of some places along the edges, a near one with little in the way. */
static struct spot pick_berth(struct layout *layout, uint32_t unit, uint32_t *nearby)
{
    enum { TRIES = 48 };
    const struct problem *problem = layout->problem;
    const struct spot now = layout->units[unit].spot;
    struct spot best = now;
    double least = INFINITY;
    for (int i = 0; i < TRIES; i++) {
        uint32_t turn = circg_i_turned(now.orientation, (uint32_t)i);
        if (!circg_i_allows(problem, unit, turn))
            continue;
        struct spot spot = circg_i_spot_along_edge(problem, unit, turn,
                                                   (float)circg_i_random_real(&layout->random));
        double cost = obstruction_at(layout, unit, spot, nearby) +
                      MM * circg_i_norm((float)(spot.x - now.x), (float)(spot.y - now.y));
        best = cost < least ? spot : best;
        least = fmin(least, cost);
    }
    return best;
}

/* Puts an edge part at an edge, and melts what is there and what is around the room that it left.
 */
static void melt_berth(struct layout *trial, struct layout *kept, uint32_t unit, uint32_t *nearby)
{
    struct placed *placed = &trial->units[unit];
    melt_in(trial, kept, circg_i_rect_grown(placed->body, MM), nearby);
    circg_i_put(trial->problem, placed, pick_berth(kept, unit, nearby));
    placed->in_step = false;
    melt_in(trial, kept, circg_i_rect_grown(placed->body, 3 * MM), nearby);
    circg_i_melt_unit(trial, kept, unit);
}

void circg_i_cool(struct run *run, struct lane *lane, float temperature)
{
    struct layout *layout = lane->layout;
    const float legal = TUNED(legal_phase);
    float first = circg_i_phase_at(layout->problem, temperature);
    float stride = (legal - first) / MELTED_ROUNDS;
    for (int round = 1; round <= MELTED_ROUNDS + LEGAL_ROUNDS; round++) {
        bool is_strict = round > MELTED_ROUNDS;
        if (round == MELTED_ROUNDS + 1 && circg_i_seed_clashes(&lane->mover) > 0)
            return;
        float phase = is_strict
                          ? legal + (1 - legal) * (float)(round - MELTED_ROUNDS) / LEGAL_ROUNDS
                          : first + stride * (float)round;
        circg_i_enter_round(&lane->mover, &run->session->weights,
                            (struct cooling){phase, stride, 1, is_strict});
        uint64_t end =
            layout->work + (uint64_t)(1e6 * TUNED(mending_work) * (double)lane->mover.seeds.count /
                                      (MELTED_ROUNDS + LEGAL_ROUNDS));
        circg_i_take_turns(run, lane, end);
    }
}

double circg_i_strict_score(struct layout *layout, const struct weights *weights)
{
    layout->weights = *weights;
    layout->clash_weight = INFINITY;
    circg_i_survey_layout(layout);
    return circg_i_recount(layout);
}

static void try_mending(struct run *run, struct lane *lane)
{
    struct layout *kept = lane->layout;
    struct lane *spare = &run->lanes[1];
    struct layout *trial = spare->layout;
    const struct problem *problem = kept->problem;
    double before = circg_i_strict_score(kept, &run->session->weights);
    uint32_t stranded = pick_stranded(kept);
    /* A board that had to give up order has no room to try lesser things in. */
    const struct link *link = run->retries > 0 ? NULL : pick_miss(kept);
    if (!link && stranded == CIRCG_NONE) {
        run->mending_work = 0;
        return;
    }
    uint64_t start = trial->work;
    circg_i_layout_copy(trial, kept);
    trial->confines = circg_i_everywhere();
    spare->mover.keeps_seats = true;
    for (size_t i = 0; i < problem->movable.count; i++)
        trial->pinned[problem->movable.at[i]] = true;
    if (stranded != CIRCG_NONE && (!link || circg_i_random_below(&kept->random, 4) > 0))
        melt_berth(trial, kept, stranded, spare->mover.nearby);
    else
        melt_around(trial, kept, link, spare->mover.nearby);
    circg_i_cool(run, spare, TUNED(mending_temperature));
    /* The surveys cost too, and on a large board more than the moves. */
    run->mending_work -=
        (double)(trial->work - start) + 1e6 * TUNED(survey_work) * (double)problem->units.count;
    if (circg_i_strict_score(trial, &run->session->weights) < before &&
        circg_i_seed_clashes(&spare->mover) == 0) {
        memcpy(trial->pinned, kept->pinned, problem->units.count * sizeof *kept->pinned);
        circg_i_layout_copy(kept, trial);
    }
}

static circg_status mend(circg_context *ctx, struct run *run)
{
    const circg_session *session = run->session;
    if (run->mending_work <= 0 || !run->lanes[1].layout || !run->is_legal || session->refine ||
        session->search.effort == EFFORT_FAST ||
        circg_i_search_stop(&session->search) != CIRCG_STOP_DONE) {
        run->stage++;
        return CIRCG_OK;
    }
    return circg_i_on_lanes(ctx, run, 1, try_mending);
}

const struct stage circg_i_mend_stage = {.step = mend};
