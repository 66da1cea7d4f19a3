/* `domains`: millimeters by which pads lie on the wrong side of a galvanic domain's border.
 *
 * Each domain but the largest has a border: a rectangle with the domain on one side and all others
 * on the other. Its edges may be open, which makes it a notch, a corner or a straight line. Each
 * survey fits it to where the parts are, and the parts are then drawn to their sides of it. An
 * isolator has pads in both, so it comes to lie across the border. */
#include "place/terms/terms.h"

enum { MOST_BORDERS = 12, OPEN = 1 << 29, FINEST_STEP = MM / 4, MOST_TRIALS = 190 };

struct frontier {
    int32_t edges[4]; /* The least x, y, -x and -y of what is inside; -OPEN where nothing is cut. */
    bool inverted;    /* The domain is outside. */
};

/* A stake as it lies, with its margin, in the terms of `edges`. */
struct claim {
    int32_t least[4];
    float weight;
    bool is_own;
};

/* What a border has to leave room for. */
struct demand {
    float shares[2]; /* Of the board: for the others, and for the domain. */
    float length;    /* In millimeters, for the isolators. */
};

struct borders {
    struct frontier at[MOST_BORDERS];
    struct demand demands[MOST_BORDERS];
    uint32_t count;
    struct claim *claims;
};

static struct claim claim_of(const struct problem *problem, const struct stake *stake,
                             struct spot spot, uint32_t domain)
{
    struct rect rect = circg_i_rect_grown(circg_i_rect_at(problem, stake->unit, stake->rect, spot),
                                          circg_i_stake_margin(problem, stake, 0, domain));
    return (struct claim){{rect.left, rect.top, -rect.right, -rect.bottom},
                          circg_i_pull_on(&problem->units.at[stake->unit]),
                          stake->domain == domain};
}

static inline float trespass(const struct frontier *border, const struct claim *claim)
{
    const int32_t *edges = border->edges;
    const int32_t *least = claim->least;
    int32_t depth;
    if (claim->is_own != border->inverted)
        depth = circg_i_greater(0, circg_i_greater(edges[0] - least[0], edges[2] - least[2])) +
                circg_i_greater(0, circg_i_greater(edges[1] - least[1], edges[3] - least[3]));
    else
        depth = circg_i_lesser(circg_i_lesser(-least[2] - edges[0], -least[3] - edges[1]),
                               circg_i_lesser(-least[0] - edges[2], -least[1] - edges[3]));
    return claim->weight * (float)circg_i_greater(depth, 0) / MM;
}

struct fit {
    const struct problem *problem;
    const struct claim *claims;
    struct demand demand;
    struct frontier best;
    float misfit;
    uint32_t trials;
};

/* While parts may overlap, they would crowd behind a border that has no room for them. */
static float shortage(const struct fit *fit, const struct frontier *border)
{
    struct rect area = fit->problem->area;
    const int32_t *edges = border->edges;
    struct rect inside =
        circg_i_rect_common(area, (struct rect){edges[0], edges[1], -edges[2], -edges[3]});
    float whole = (float)circg_i_rect_area(area) / MM / MM;
    float share = (float)circg_i_rect_area(inside) / MM / MM / whole;
    float lack = circg_i_higher_real(fit->demand.shares[!border->inverted] - share,
                                     fit->demand.shares[border->inverted] - (1 - share));
    int32_t length = circg_i_height(inside) * ((edges[0] != -OPEN) + (edges[2] != -OPEN)) +
                     circg_i_width(inside) * ((edges[1] != -OPEN) + (edges[3] != -OPEN));
    return TUNED(lacking_area) * whole * circg_i_higher_real(0, lack) +
           TUNED(lacking_border) * circg_i_higher_real(0, fit->demand.length - (float)length / MM);
}

/* An edge along the board's own is open, since no part can get out that way. Fewer edges make a
 * plainer border. */
static bool try_border(struct fit *fit, struct frontier border)
{
    const struct problem *problem = fit->problem;
    const int32_t rims[] = {problem->area.left, problem->area.top, -problem->area.right,
                            -problem->area.bottom};
    float misfit = 0;
    for (int i = 0; i < 4; i++) {
        if (border.edges[i] < rims[i] + (int32_t)(TUNED(least_domain_strip) * MM))
            border.edges[i] = -OPEN;
        else
            misfit += TUNED(border_edge) * sqrtf((float)problem->stakes.count);
    }
    misfit += shortage(fit, &border);
    fit->trials++;
    for (size_t i = 0; i < problem->stakes.count && misfit < fit->misfit; i++)
        misfit += trespass(&border, &fit->claims[i]);
    if (misfit >= fit->misfit)
        return false;
    fit->best = border;
    fit->misfit = misfit;
    return true;
}

/* Around the claims that belong inside, and around the bulk of them. */
static void find_extents(const struct fit *fit, bool inverted, struct frontier extents[2])
{
    for (int i = 0; i < 4; i++) {
        double sums[3] = {0};
        int32_t least = OPEN;
        for (size_t k = 0; k < fit->problem->stakes.count; k++) {
            const struct claim *claim = &fit->claims[k];
            if (claim->is_own == inverted)
                continue;
            least = circg_i_lesser(least, claim->least[i]);
            sums[0] += 1;
            sums[1] += claim->least[i];
            sums[2] += (double)claim->least[i] * claim->least[i];
        }
        double mean = sums[1] / fmax(1, sums[0]);
        double spread = sqrt(fmax(0, sums[2] / fmax(1, sums[0]) - mean * mean));
        extents[0].edges[i] = least;
        extents[1].edges[i] = circg_i_greater(least, (int32_t)(mean - 1.3 * spread));
    }
    extents[0].inverted = extents[1].inverted = inverted;
}

static bool try_edge(struct fit *fit, int edge, int32_t value)
{
    struct frontier border = fit->best;
    border.edges[edge] = value;
    return value != fit->best.edges[edge] && try_border(fit, border);
}

/* From the best of a few guesses, edge by edge, in ever smaller steps. */
static struct fit fit_border(const struct problem *problem, const struct claim *claims,
                             struct demand demand, bool inverted)
{
    struct fit fit = {.problem = problem, .claims = claims, .demand = demand, .misfit = INFINITY};
    struct frontier extents[2];
    find_extents(&fit, inverted, extents);
    for (int guess = 0; guess < 30; guess++) {
        struct frontier border = extents[guess % 2];
        for (int i = 0; i < 4; i++)
            border.edges[i] = guess / 2 >> i & 1 ? -OPEN : border.edges[i];
        try_border(&fit, border);
    }
    int32_t step = (circg_i_width(problem->area) + circg_i_height(problem->area)) / 24;
    while (step >= FINEST_STEP / 2 && fit.trials < MOST_TRIALS) {
        bool moved = false;
        for (int i = 0; i < 4; i++) {
            int32_t edge = fit.best.edges[i];
            if (edge != -OPEN)
                moved |= try_edge(&fit, i, edge + step) || try_edge(&fit, i, edge - step) ||
                         try_edge(&fit, i, -OPEN);
            else if (step > 4 * FINEST_STEP)
                moved |= try_edge(&fit, i, extents[0].edges[i]) ||
                         try_edge(&fit, i, extents[1].edges[i]);
        }
        step = moved ? step : step / 2;
    }
    return fit;
}

static void survey(struct layout *layout)
{
    const struct problem *problem = layout->problem;
    const struct domain *domains = problem->neighborhoods->electrical.domains.at;
    struct borders *borders = layout->term_states[TERM_DOMAINS];
    for (uint32_t domain = 1; domain <= borders->count; domain++) {
        for (size_t i = 0; i < problem->stakes.count; i++) {
            const struct stake *stake = &problem->stakes.at[i];
            borders->claims[i] = claim_of(problem, stake, layout->units[stake->unit].spot, domain);
            borders->claims[i].weight *=
                problem->units.at[stake->unit].held ? TUNED(held_claim) : 1;
        }
        struct fit fit = fit_border(problem, borders->claims, borders->demands[domain - 1], false);
        if (4 * domains[domain].size >= domains[0].size) {
            struct fit inverted =
                fit_border(problem, borders->claims, borders->demands[domain - 1], true);
            fit = inverted.misfit < fit.misfit ? inverted : fit;
        }
        borders->at[domain - 1] = fit.best;
    }
}

/* Each side may be somewhat fuller than the board is. */
static struct demand demand_of(const struct problem *problem, uint32_t domain)
{
    struct demand demand = {0};
    for (size_t i = 0; i < problem->stakes.count; i++) {
        const struct stake *stake = &problem->stakes.at[i];
        const struct unit *unit = &problem->units.at[stake->unit];
        demand.shares[stake->domain == domain] += unit->area / (float)unit->stakes.count;
        if (stake->domain == domain && stake->most_margin < INT32_MAX / 2)
            demand.length +=
                (float)circg_i_greater(circg_i_width(stake->rect), circg_i_height(stake->rect)) /
                MM;
    }
    demand.length *= TUNED(isolator_pitch);
    float parts = demand.shares[0] + demand.shares[1];
    float fill = parts / (float)(circg_i_rect_area(problem->area) / MM / MM);
    for (int side = 0; side < 2; side++)
        demand.shares[side] *=
            fminf(TUNED(domain_room), 0.9F / fmaxf(fill, 0.01F)) * fill / fmaxf(1, parts);
    return demand;
}

static void *open_borders(struct layout *layout)
{
    const struct problem *problem = layout->problem;
    struct borders *borders = ARRAY(&layout->arena, struct borders, 1);
    if (!borders || problem->stakes.count == 0)
        return borders;
    size_t count = problem->neighborhoods->electrical.domains.count - 1;
    borders->count = count < MOST_BORDERS ? (uint32_t)count : MOST_BORDERS;
    for (uint32_t i = 0; i < borders->count; i++)
        borders->demands[i] = demand_of(problem, i + 1);
    borders->claims = ARRAY(&layout->arena, struct claim, problem->stakes.count);
    return borders;
}

float circg_i_trespass(struct layout *layout, const struct placed *placed)
{
    const struct problem *problem = layout->problem;
    const struct borders *borders = layout->term_states[TERM_DOMAINS];
    const struct unit *unit = &problem->units.at[placed->unit];
    if (unit->stakes.count == 0 || unit->held || layout->weights.of[TERM_DOMAINS] == 0)
        return 0;
    float sum = 0;
    for (uint32_t i = 0; i < unit->stakes.count; i++) {
        for (uint32_t domain = 1; domain <= borders->count; domain++) {
            struct claim claim = claim_of(problem, &problem->stakes.at[unit->stakes.first + i],
                                          placed->spot, domain);
            sum += trespass(&borders->at[domain - 1], &claim);
        }
    }
    return sum;
}

struct barrier_gap circg_i_barrier_between(const struct problem *problem, const struct placed *one,
                                           const struct placed *other)
{
    struct span spans[] = {problem->units.at[one->unit].stakes,
                           problem->units.at[other->unit].stakes};
    struct barrier_gap worst = {0};
    for (uint32_t i = 0; i < spans[0].count; i++) {
        for (uint32_t k = 0; k < spans[1].count; k++) {
            const struct stake *own = &problem->stakes.at[spans[0].first + i];
            const struct stake *met = &problem->stakes.at[spans[1].first + k];
            if (own->domain == met->domain)
                continue;
            struct rect common =
                circg_i_rect_common(circg_i_rect_at(problem, own->unit, own->rect, one->spot),
                                    circg_i_rect_at(problem, met->unit, met->rect, other->spot));
            float gap = circg_i_norm((float)circg_i_lesser(circg_i_width(common), 0),
                                     (float)circg_i_lesser(circg_i_height(common), 0));
            float lack = (float)(circg_i_stake_margin(problem, own, own->domain, met->domain) +
                                 circg_i_stake_margin(problem, met, own->domain, met->domain)) -
                         gap;
            worst = lack > worst.lack ? (struct barrier_gap){gap, lack} : worst;
        }
    }
    return worst;
}

/* Where no border parts the domains cleanly, their pads still keep their distance. */
static float of_pairs(const struct layout *layout, const struct placed *placed,
                      const uint32_t *near, uint32_t count)
{
    float sum = 0;
    for (uint32_t i = 0; layout->problem->stakes.count > 0 && i < count; i++)
        if (placed->standoff | layout->units[near[i]].standoff)
            sum += circg_i_barrier_between(layout->problem, placed, &layout->units[near[i]]).lack;
    return TUNED(narrow_barrier) * sum / MM;
}

const struct term circg_i_domains_term = {
    .of_pairs = of_pairs, .of_unit = circg_i_trespass, .open = open_borders, .survey = survey};
