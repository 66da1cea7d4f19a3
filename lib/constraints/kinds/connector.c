/* `connector`: the edges that a part stands at, its mouth, and the room for its plug. */
#include "constraints/kind.h"

/* What the footprint implied for another side no longer holds. */
static void state_mouth(struct mouth *mouth, int64_t stated)
{
    const bool has_one = stated != MOUTH_NONE;
    if (!mouth->known || stated != mouth->quarter) {
        mouth->overhang = 0;
        if (!mouth->side_entry)
            mouth->kind = CIRCG_EDGE_PART_SIDE_ENTRY;
    }
    mouth->kind = has_one ? mouth->kind : CIRCG_EDGE_PART_NONE;
    mouth->quarter = has_one ? (int)stated : mouth->quarter;
    mouth->known = mouth->required = has_one;
    mouth->side_entry = has_one && mouth->kind != CIRCG_EDGE_PART_ANTENNA;
    mouth->is_guess = mouth->is_two_faced = false;
    mouth->reason = "a rule gives its mouth";
}

static void apply_connector(struct resolver *resolver, const struct rule *rule, uint32_t part)
{
    struct mouth *mouth = &resolver->out->parts[part].mouth;
    if (rule->mouth != NOT_GIVEN)
        state_mouth(mouth, rule->mouth);
    if (rule->edges != NOT_GIVEN) {
        mouth->edges = (unsigned)rule->edges;
        mouth->required = true;
    }
    if (rule->overhang != NOT_GIVEN)
        mouth->overhang = rule->overhang;
    if (rule->plug_room != NOT_GIVEN)
        mouth->plug_room = rule->plug_room;
}

/* A rule may send any part to an edge, and one side of it must then face outward. */
static circg_status complete_mouths(struct resolver *resolver)
{
    const circg_circuit *circuit = resolver->board->circuit;
    for (uint32_t i = 0; i < circuit->element_count; i++) {
        struct mouth *mouth = &resolver->out->parts[i].mouth;
        if (!mouth->required || mouth->known)
            continue;
        if (mouth->side_entry)
            circg_i_warn_once(resolver->ctx,
                              "the mouth of %s is a guess; give 'mouth' in its connector rule",
                              circuit->references[i]);
        mouth->known = true;
        mouth->is_two_faced = false;
        mouth->kind = mouth->kind ? mouth->kind : CIRCG_EDGE_PART_HEADER;
        mouth->reason = "a rule sends it to an edge, so a long side faces outward";
    }
    return CIRCG_OK;
}

static circg_status insist_on_edges(struct resolver *resolver, const struct rule *rule)
{
    const index_vector *parts = &resolver->selection;
    bool insists = circg_i_names_only_held(resolver->out, parts->at, parts->count);
    for (size_t i = 0; rule->edges != NOT_GIVEN && i < parts->count; i++)
        resolver->out->parts[parts->at[i]].must_be_on_edge = insists;
    return CIRCG_OK;
}

const struct constraint_kind circg_i_connector_kind = {
    .apply_to = apply_connector, .end = complete_mouths, .apply_after_holds = insist_on_edges};
