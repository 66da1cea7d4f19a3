/* The electrical needs that a layout misses, each with what would mend it. */
#include "core/number.h"
#include "place/api/listing.h"
#include "place/state/clashes.h"
#include "place/terms/terms.h"

static struct spelled_number spell(float ticks)
{
    return circg_i_spell_real(ticks / MM, 1);
}

static bool is_settled(const struct problem *problem, const struct link *link)
{
    return problem->units.at[problem->unit_of_part[link->parts[0]]].held &&
           problem->units.at[problem->unit_of_part[link->parts[1]]].held;
}

/* Pad to pad, a leg may well be twice as long as a part is from its pin. */
static circg_status list_loop(const struct listing *listing, struct span legs)
{
    const struct link *links = listing->problem->links.at + legs.first;
    float length = 0;
    float limit = 0;
    bool is_free = false;
    for (uint32_t i = 0; i < legs.count; i++) {
        length += circg_i_link_length(listing->layout, &links[i]);
        limit += 2 * links[i].limit;
        is_free |= !is_settled(listing->problem, &links[i]);
    }
    if (!is_free || length <= limit)
        return CIRCG_OK;
    return circg_i_placement_add_miss(
        listing->ctx, listing->placement, "switching_loop", links->parts, 2,
        "the loop of %s through %s needs %s mm of track, more than %s mm",
        name_of(listing, links->parts[0]), name_of(listing, links->parts[1]), spell(length).text,
        spell(limit).text);
}

static circg_status list_twins(const struct listing *listing, const struct link *link)
{
    struct twin_misfit misfit = circg_i_twin_misfit(listing->layout, link);
    const struct problem *problem = listing->problem;
    struct rect one = listing->layout->units[problem->unit_of_part[link->parts[0]]].body;
    float width = (float)circg_i_lesser(circg_i_width(one), circg_i_height(one));
    if (misfit.turn < 0.1F && misfit.stagger < 0.25F * MM && misfit.apart < 2 * width + MM)
        return CIRCG_OK;
    return circg_i_placement_add_miss(
        listing->ctx, listing->placement, "pair", link->parts, 2,
        "%s and %s are in one differential pair, but not side by side",
        name_of(listing, link->parts[1]), name_of(listing, link->parts[0]));
}

static circg_status list_link(const struct listing *listing, const struct link *link)
{
    if (is_settled(listing->problem, link))
        return CIRCG_OK;
    if (link->kind == LINK_TWINS)
        return list_twins(listing, link);
    float length = circg_i_link_length(listing->layout, link);
    if ((link->kind != LINK_PROTECTION && link->kind != LINK_TAP) ||
        length <= link->limit + 0.1F * MM)
        return CIRCG_OK;
    return circg_i_placement_add_miss(
        listing->ctx, listing->placement, link->kind == LINK_TAP ? "shunt" : "protection",
        link->parts, 2, "%s is %s mm from the pin of %s that it %s, more than %s mm",
        name_of(listing, link->parts[0]), spell(length).text, name_of(listing, link->parts[1]),
        link->kind == LINK_TAP ? "taps" : "guards", spell(link->limit).text);
}

/* Of the links between two parts, only the longest is told of. */
static circg_status list_links(const struct listing *listing)
{
    const struct link *links = listing->problem->links.at;
    size_t count = listing->problem->links.count;
    for (size_t start = 0, end = 0; start < count; start = end) {
        const struct link *worst = &links[start];
        for (end = start + 1;
             end < count && links[end].kind == worst->kind &&
             links[end].parts[0] == worst->parts[0] && links[end].parts[1] == worst->parts[1];
             end++)
            if (circg_i_link_length(listing->layout, &links[end]) >
                circg_i_link_length(listing->layout, worst))
                worst = &links[end];
        TRY(list_link(listing, worst));
    }
    return CIRCG_OK;
}

/* Tells of the part of another domain that is most too near, unless that one will. */
static circg_status list_barrier(const struct listing *listing, const struct placed *own)
{
    const struct problem *problem = listing->problem;
    struct layout *layout = listing->layout;
    uint32_t parts[] = {problem->units.at[own->unit].part, CIRCG_NONE};
    struct barrier_gap worst = {.lack = 0.1F * MM};
    uint32_t count = own->standoff > 0 ? circg_i_units_near(layout, own, 0) : 0;
    for (uint32_t i = 0; i < count; i++) {
        const struct placed *met = &layout->units[layout->found[i]];
        struct barrier_gap found = circg_i_barrier_between(problem, own, met);
        if (found.lack <= worst.lack || (met->standoff > 0 && met->unit < own->unit) ||
            (problem->units.at[own->unit].held && problem->units.at[met->unit].held))
            continue;
        worst = found;
        parts[1] = problem->units.at[met->unit].part;
    }
    if (parts[1] == CIRCG_NONE)
        return CIRCG_OK;
    return circg_i_placement_add_miss(
        listing->ctx, listing->placement, "isolation", parts, 2,
        "%s is %s mm from %s across an isolation barrier, less than %s mm",
        name_of(listing, parts[0]), spell(worst.gap).text, name_of(listing, parts[1]),
        spell(worst.gap + worst.lack).text);
}

static circg_status list_unit(const struct listing *listing, const struct placed *placed)
{
    const struct problem *problem = listing->problem;
    const struct unit *unit = &problem->units.at[placed->unit];
    float distance = circg_i_distance_from_pour(problem, placed) * MM;
    if (distance > MM)
        TRY(circg_i_placement_add_miss(
            listing->ctx, listing->placement, "pour", &unit->part, 1,
            "%s reaches %s mm beyond the pour of %s", name_of(listing, unit->part),
            spell(distance).text,
            problem->constraints->board->circuit->net_names[problem->pours.at[unit->pour].net]));
    if (circg_i_unreachable_pads(listing->layout, placed) < 0.9F)
        return CIRCG_OK;
    return circg_i_placement_add_miss(listing->ctx, listing->placement, "unreachable", &unit->part,
                                      1, "%s has pads in an area that forbids tracks",
                                      name_of(listing, unit->part));
}

circg_status circg_i_list_electrical_misses(circg_context *ctx, struct layout *layout,
                                            circg_placement *placement)
{
    const struct problem *problem = layout->problem;
    const struct listing listing = {ctx, layout, problem, placement};
    for (size_t i = 0; i < problem->units.count; i++)
        TRY(list_barrier(&listing, &layout->units[i]));
    for (size_t i = 0; i < problem->units.count; i++)
        TRY(list_unit(&listing, &layout->units[i]));
    for (size_t i = 0; i < problem->closed_loops.count; i++)
        TRY(list_loop(&listing, problem->closed_loops.at[i]));
    return list_links(&listing);
}
