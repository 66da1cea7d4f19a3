#include "place/state/score.h"

#include "place/state/clashes.h"
#include "place/state/lines.h"

static void list_if(bool condition, struct term_list *list, struct weighted_term term)
{
    if (condition)
        list->at[list->count++] = term;
}

static void list_active_terms(struct layout *layout)
{
    struct active_terms *active = &layout->active;
    *active = (struct active_terms){0};
    for (int id = 0; id < TERM_COUNT; id++) {
        const struct term *term = layout->terms[id];
        struct weighted_term weighted = {term, layout->weights.of[id]};
        if (weighted.weight == 0)
            continue;
        list_if(term->of_unit, &active->of_unit, weighted);
        list_if(term->of_pairs, &active->of_pairs, weighted);
        list_if(term->in_lines, &active->in_lines, weighted);
        list_if(term->of_move, &active->of_move[term->is_dear], weighted);
        list_if(term->survey, &active->indexed, weighted);
        for (uint32_t kind = 0; kind < COUNT_OF(active->of_link); kind++)
            if (term->link_kinds & 1U << kind)
                active->of_link[kind] = weighted;
    }
}

void circg_i_survey_layout(struct layout *layout)
{
    const struct problem *problem = layout->problem;
    list_active_terms(layout);
    circg_i_survey_wires(layout);
    for (uint32_t unit = 0; unit < problem->units.count; unit++) {
        circg_i_unindex(&layout->bodies, unit);
        circg_i_index_rect(&layout->bodies, unit, circg_i_reach_of(problem, &layout->units[unit]));
    }
    circg_i_survey_lines(layout);
    for (uint32_t i = 0; i < layout->active.indexed.count; i++)
        layout->active.indexed.at[i].term->survey(layout);
}

static double total_of_unit(struct layout *layout, const struct term *term, uint32_t unit)
{
    const struct placed *placed = &layout->units[unit];
    double sum = term->of_unit ? term->of_unit(layout, placed) : 0;
    if (term->of_pairs)
        sum +=
            term->of_pairs(layout, placed, layout->found,
                           circg_i_units_near(layout, placed, circg_i_widest_gap(layout, placed))) /
            2;
    if (term->in_lines && layout->lines.members[unit].key != 0)
        sum += term->in_lines(layout, unit);
    return sum;
}

double circg_i_total_of_term(struct layout *layout, enum term_id id)
{
    const struct problem *problem = layout->problem;
    const struct term *term = layout->terms[id];
    double sum = term->total ? term->total(layout) : 0;
    for (uint32_t unit = 0; unit < problem->units.count && !circg_i_arena_canceled(&layout->arena);
         unit++)
        sum += total_of_unit(layout, term, unit);
    for (size_t i = 0; term->of_link && i < problem->links.count; i++) {
        const struct link *link = &problem->links.at[i];
        if (term->link_kinds & 1U << link->kind)
            sum += term->of_link(layout, link, circg_i_link_length(layout, link));
    }
    return sum;
}

double circg_i_recount(struct layout *layout)
{
    uint64_t work = layout->work;
    double sum = 0;
    for (int id = 0; id < TERM_COUNT; id++)
        if (layout->weights.of[id] > 0)
            sum += layout->weights.of[id] * circg_i_total_of_term(layout, id);
    layout->work = work; /* So that looking changes no result. */
    return sum;
}
