/* The soft needs that a layout misses. */
#include "check/checker.h"
#include "core/format.h"
#include "core/number.h"
#include "place/api/listing.h"
#include "place/state/lines.h"
#include "place/terms/terms.h"

static struct spelled_number spell(float ticks)
{
    return circg_i_spell_real(ticks / MM, 2);
}

static bool is_held(const struct listing *listing, uint32_t part)
{
    return listing->problem->units.at[listing->problem->unit_of_part[part]].held;
}

static circg_status list_link(const struct listing *listing, const struct link *link)
{
    static const char *const needs[] = {[LINK_DECOUPLING] = "decoupling",
                                        [LINK_SWITCHER] = "switching_loop",
                                        [LINK_CRYSTAL] = "crystal",
                                        [LINK_QUIET] = "crystal"};
    if (link->kind >= COUNT_OF(needs) ||
        (is_held(listing, link->parts[0]) && is_held(listing, link->parts[1])))
        return CIRCG_OK;
    const char *part = name_of(listing, link->parts[0]);
    const char *other = name_of(listing, link->parts[1]);
    const uint8_t *sides = listing->layout->wires.sides;
    float length = circg_i_link_length(listing->layout, link);
    if (link->kind == LINK_QUIET && length < link->limit)
        return circg_i_placement_add_miss(
            listing->ctx, listing->placement, needs[link->kind], link->parts, 2,
            "%s is %s mm from the switcher's inductor %s, less than %s mm", part,
            spell(length).text, other, spell(link->limit).text);
    if (link->kind != LINK_QUIET && length > link->limit) {
        TRY(circg_i_placement_add_miss(listing->ctx, listing->placement, needs[link->kind],
                                       link->parts, 2,
                                       "%s is %s mm from its pin of %s, more than %s mm", part,
                                       spell(length).text, other, spell(link->limit).text));
        if (length < 1.5F * link->limit)
            circg_i_grade_last_miss(listing->placement, CIRCG_SEVERITY_NOTE, NULL);
        return CIRCG_OK;
    }
    if (link->same_side && !(sides[link->ends[0].first] & sides[link->ends[1].first]))
        return circg_i_placement_add_miss(listing->ctx, listing->placement, needs[link->kind],
                                          link->parts, 2, "%s is not on the side of %s", part,
                                          other);
    return CIRCG_OK;
}

static bool serve_one_pin(const struct problem *problem, const struct link *one,
                          const struct link *other)
{
    const circg_decoupling *pairs = problem->neighborhoods->decoupling;
    return one->kind == LINK_DECOUPLING && other->kind == LINK_DECOUPLING &&
           pairs->supply_pins[pairs->pair_of_element[one->parts[0]]] ==
               pairs->supply_pins[pairs->pair_of_element[other->parts[0]]];
}

/* `first` is that of a pin's smallest capacitor, which should be the nearest. */
static circg_status list_disorder(const struct listing *listing, const struct link *first,
                                  const struct link *link)
{
    const double *farads = listing->problem->neighborhoods->roles->quantities;
    const uint32_t parts[] = {first->parts[0], link->parts[0]};
    float lead =
        circg_i_link_length(listing->layout, first) - circg_i_link_length(listing->layout, link);
    if (lead < 0.1F * MM || farads[parts[0]] == 0 || farads[parts[0]] >= farads[parts[1]] ||
        (is_held(listing, parts[0]) && is_held(listing, parts[1])))
        return CIRCG_OK;
    TRY(circg_i_placement_add_miss(listing->ctx, listing->placement, "decoupling", parts, 2,
                                   "%s is %s mm farther from its pin of %s than the larger %s",
                                   name_of(listing, parts[0]), spell(lead).text,
                                   name_of(listing, link->parts[1]), name_of(listing, parts[1])));
    circg_i_grade_last_miss(listing->placement, CIRCG_SEVERITY_NOTE, "let the two change places");
    return CIRCG_OK;
}

static circg_status list_links(const struct listing *listing)
{
    const struct link *first = listing->problem->links.at;
    for (size_t i = 0; i < listing->problem->links.count; i++) {
        const struct link *link = &listing->problem->links.at[i];
        TRY(list_link(listing, link));
        if (link != first && serve_one_pin(listing->problem, first, link))
            TRY(list_disorder(listing, first, link));
        else
            first = link;
    }
    return CIRCG_OK;
}

static circg_status list_threatened(const struct listing *listing, const struct placed *threat)
{
    const struct problem *problem = listing->problem;
    struct layout *layout = listing->layout;
    const struct unit *source = &problem->units.at[threat->unit];
    uint32_t count =
        circg_i_rects_in(&layout->bodies, circg_i_reach_of(problem, threat), layout->found);
    for (uint32_t i = 0; i < count; i++) {
        const struct placed *other = &layout->units[layout->found[i]];
        const struct unit *met = &problem->units.at[other->unit];
        bool told_of = met->threat > source->threat ||
                       (met->threat == source->threat && other->unit <= threat->unit);
        float shortfall = circg_i_threat_between(layout, threat, other);
        if (told_of || shortfall < 0.1F * MM || (source->held && met->held))
            continue;
        const uint32_t parts[] = {met->part, source->part};
        TRY(circg_i_placement_add_miss(
            listing->ctx, listing->placement, source->hot ? "hot" : "noisy", parts, 2,
            "%s is %s mm from %s, which is %s; it should be %s mm", name_of(listing, met->part),
            spell((float)source->threat - shortfall).text, name_of(listing, source->part),
            source->hot ? "hot" : "noisy", spell((float)source->threat).text));
    }
    return CIRCG_OK;
}

static circg_status list_unit(const struct listing *listing, const struct placed *placed)
{
    const struct problem *problem = listing->problem;
    const struct unit *unit = &problem->units.at[placed->unit];
    if (unit->threat > 0)
        TRY(list_threatened(listing, placed));
    if (unit->place != CIRCG_NONE && !placed->in_step)
        TRY(circg_i_placement_add_miss(listing->ctx, listing->placement, "alike", &unit->part, 1,
                                       "%s does not lie as its like in the other copies",
                                       name_of(listing, unit->part)));
    return CIRCG_OK;
}

static bool is_in_line(const struct layout *layout, uint32_t unit)
{
    const struct line_member *member = &layout->lines.members[unit];
    for (int direction = 0; member->key != 0 && direction < 4; direction++)
        if (member->neighbors[direction / 2][direction % 2] != CIRCG_NONE)
            return true;
    return false;
}

/* One miss for all, since some are out of line on nearly every board. A part that belongs at a pin
 * is right where that is. */
static circg_status list_unaligned(const struct listing *listing, struct arena *scratch)
{
    enum { MOST_NAMED = 6 };
    const struct problem *problem = listing->problem;
    uint32_t *passives =
        ARRAY(scratch, uint32_t, listing->placement->board->circuit->element_count);
    index_vector parts = {0};
    char names[MESSAGE_SIZE / 2] = "";
    for (size_t i = 0; passives && i < problem->units.count; i++)
        passives[problem->units.at[i].neighborhood] += problem->units.at[i].kind == KIND_TWO_PADS;
    for (size_t i = 0; passives && i < problem->units.count; i++) {
        const struct unit *unit = &problem->units.at[i];
        if (unit->held || unit->kind != KIND_TWO_PADS || unit->host != CIRCG_NONE ||
            passives[unit->neighborhood] < 2 || is_in_line(listing->layout, (uint32_t)i))
            continue;
        if (parts.count < MOST_NAMED)
            circg_i_format_more(names, sizeof names, "%s%s", parts.count ? ", " : "",
                                name_of(listing, unit->part));
        PUSH(scratch, parts, unit->part);
    }
    TRY(circg_i_arena_status(listing->ctx, scratch));
    if (parts.count > MOST_NAMED)
        circg_i_format_more(names, sizeof names, " and %zu more", parts.count - MOST_NAMED);
    if (parts.count == 0 || listing->layout->weights.of[TERM_ALIGNMENT] == 0)
        return CIRCG_OK;
    return circg_i_placement_add_miss(listing->ctx, listing->placement, "alignment", parts.at,
                                      parts.count, "%s %s in line with no like part nearby", names,
                                      parts.count == 1 ? "is" : "are");
}

circg_status circg_i_list_misses(circg_context *ctx, struct layout *layout,
                                 circg_placement *placement)
{
    const struct listing listing = {ctx, layout, layout->problem, placement};
    TRY(circg_i_list_electrical_misses(ctx, layout, placement));
    TRY(list_links(&listing));
    for (size_t i = 0; i < layout->problem->units.count; i++)
        TRY(list_unit(&listing, &layout->units[i]));
    TRY(circg_i_list_interface_misses(ctx, layout, placement));
    struct arena scratch = circg_i_arena_open(ctx);
    circg_status status = list_unaligned(&listing, &scratch);
    circg_i_arena_close(&scratch);
    return status;
}
