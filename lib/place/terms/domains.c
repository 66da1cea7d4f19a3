/* `domains`: millimeters by which pads lie on the wrong side of a galvanic domain's border.
 *
 * Each domain but the largest has a border: a rectangle with the domain on one side and all others
 * on the other. Its edges may be open, which makes it a notch, a corner or a straight line. Each
 * survey fits it to where the parts are, and the parts are then drawn to their sides of it. An
 * isolator has pads in both, so it comes to lie across the border. */
#include "place/terms/terms.h"

enum { MOST_BORDERS = 12, OPEN = 1 << 29, FINEST_STEP = MM / 4, MOST_TRIALS = 160 };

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

struct borders {
    struct frontier at[MOST_BORDERS];
    uint32_t count;
    struct claim *claims;
};

static struct claim claim_of(const struct problem *problem, const struct stake *stake,
                             struct spot spot, uint32_t domain)
{
    struct rect rect =
        circg_i_rect_grown(circg_i_rect_at(problem, stake->unit, stake->rect, spot),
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
    struct frontier best;
    float misfit;
    uint32_t trials;
};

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
                             bool inverted)
{
    struct fit fit = {.problem = problem, .claims = claims, .misfit = INFINITY};
    struct frontier extents[2];
    find_extents(&fit, inverted, extents);
    try_border(&fit, extents[0]);
    try_border(&fit, extents[1]);
    for (int i = 0; i < 4; i++) {
        struct frontier line = {{-OPEN, -OPEN, -OPEN, -OPEN}, inverted};
        line.edges[i] = extents[1].edges[i];
        try_border(&fit, line);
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
            borders->claims[i].weight *= problem->units.at[stake->unit].held ? TUNED(held_claim) : 1;
        }
        struct fit fit = fit_border(problem, borders->claims, false);
        if (4 * domains[domain].size >= domains[0].size) {
            struct fit inverted = fit_border(problem, borders->claims, true);
            fit = inverted.misfit < fit.misfit ? inverted : fit;
        }
        borders->at[domain - 1] = fit.best;
    }
}

static void *open_borders(struct layout *layout)
{
    const struct problem *problem = layout->problem;
    struct borders *borders = ARRAY(&layout->arena, struct borders, 1);
    if (!borders || problem->stakes.count == 0)
        return borders;
    size_t count = problem->neighborhoods->electrical.domains.count - 1;
    borders->count = count < MOST_BORDERS ? (uint32_t)count : MOST_BORDERS;
    borders->claims = ARRAY(&layout->arena, struct claim, problem->stakes.count);
    return borders;
}

static float of_unit(struct layout *layout, const struct placed *placed)
{
    const struct problem *problem = layout->problem;
    const struct borders *borders = layout->term_states[TERM_DOMAINS];
    const struct unit *unit = &problem->units.at[placed->unit];
    float sum = 0;
    for (uint32_t i = 0; i < unit->stakes.count && !unit->held; i++) {
        for (uint32_t domain = 1; domain <= borders->count; domain++) {
            struct claim claim =
                claim_of(problem, &problem->stakes.at[unit->stakes.first + i], placed->spot, domain);
            sum += trespass(&borders->at[domain - 1], &claim);
        }
    }
    return sum;
}

const struct term circg_i_domains_term = {
    .of_unit = of_unit, .open = open_borders, .survey = survey};
