/* What makes `refine` keep the layout that it is given: a tether for each unit. */
#include "check/checker.h"
#include "core/number.h"
#include "place/api/session.h"
#include "place/stages/legalize/legalize.h"
#include "place/state/copies.h"
#include "place/state/move.h"

enum {
    MAIN_PART_TETHER = 2 * MM,
    TIDYING_TETHER = 1 * MM,
    ROUNDING = 2,
    LEAST_MAIN_PADS = 6,
    LEAST_MAIN_AREA = 40, /* In square millimeters. */
    HOMING_PASSES = 3
};

/* How the board has a unit. The later is the worse. */
enum fitness { IS_LEGAL, IS_IN_CONFLICT, MUST_MOVE };

/* An overlap can be mended nearby. For a broken rule, its smallest free part may have to go far. */
static void note_violation(const struct problem *problem, const circg_finding *violation,
                           uint8_t *fitness)
{
    const struct unit *units = problem->units.at;
    uint32_t smallest = CIRCG_NONE;
    for (size_t i = 0; i < violation->part_count; i++) {
        uint32_t unit = problem->unit_of_part[violation->parts[i]];
        fitness[unit] = fitness[unit] == IS_LEGAL ? IS_IN_CONFLICT : fitness[unit];
        if (!units[unit].held &&
            (smallest == CIRCG_NONE || units[unit].area < units[smallest].area ||
             (units[unit].area == units[smallest].area && unit > smallest)))
            smallest = unit;
    }
    if (smallest != CIRCG_NONE && circg_i_concerns_a_rule(problem->constraints, violation->kind))
        fitness[smallest] = MUST_MOVE;
}

static bool is_put_elsewhere(const struct problem *problem, uint32_t part)
{
    return !circg_i_same_pose(&problem->home_poses[part],
                              &problem->constraints->board->parts[part].pose);
}

/* With the parts where the rules put them, since those may land on others. */
static circg_status judge_homes(circg_context *ctx, circg_session *session, uint8_t *fitness)
{
    const struct problem *problem = session->problem;
    circg_placement *homes = NULL;
    circg_verdict *verdict = NULL;
    circg_status status = circg_i_draft_placement(ctx, session, &homes);
    if (status == CIRCG_OK)
        status = circg_i_check(ctx, session->constraints, homes, NULL, true, &verdict);
    for (size_t i = 0; status == CIRCG_OK && i < verdict->violations.count; i++)
        note_violation(problem, &verdict->violations.at[i], fitness);
    for (uint32_t part = 0; part < session->board->circuit->element_count; part++)
        if (is_put_elsewhere(problem, part) || session->constraints->parts[part].outside)
            fitness[problem->unit_of_part[part]] = MUST_MOVE;
    circg_verdict_free(verdict);
    circg_placement_free(homes);
    return status;
}

static bool has_role(const struct problem *problem, uint32_t part, uint32_t role)
{
    return problem->neighborhoods->roles->part_roles[part] == role;
}

/* What a plug, a finger or an eye must reach may stand back a little. A passive part is at an edge
 * only by chance. */
static bool sits_at_edge(const struct problem *problem, uint32_t part)
{
    const circg_board *board = problem->constraints->board;
    bool is_reached = has_role(problem, part, CIRCG_PART_ROLE_CONNECTOR) ||
                      has_role(problem, part, CIRCG_PART_ROLE_SWITCH) ||
                      has_role(problem, part, CIRCG_PART_ROLE_POTENTIOMETER) ||
                      has_role(problem, part, CIRCG_PART_ROLE_LED);
    struct box box = circg_i_part_box(&board->parts[part]);
    if (circg_i_box_is_empty(box) || has_role(problem, part, CIRCG_PART_ROLE_RESISTOR) ||
        has_role(problem, part, CIRCG_PART_ROLE_CAPACITOR) ||
        has_role(problem, part, CIRCG_PART_ROLE_INDUCTOR) ||
        has_role(problem, part, CIRCG_PART_ROLE_FERRITE))
        return false;
    circg_point corners[4];
    circg_point placed[4];
    circg_shape own = circg_i_shape_of_box(box, corners);
    struct transform transform = circg_i_transform_of(&board->parts[part].pose);
    circg_shape body = circg_i_shape_transform(&own, &transform, placed);
    return !circg_i_shape_inside(&body, &board->outline, (is_reached ? 3 : 1) * CIRCG_MM);
}

static bool is_main(const struct problem *problem, const struct unit *unit)
{
    return has_role(problem, unit->part, CIRCG_PART_ROLE_IC) ||
           has_role(problem, unit->part, CIRCG_PART_ROLE_CONNECTOR) ||
           unit->pad_count >= LEAST_MAIN_PADS || unit->area >= LEAST_MAIN_AREA;
}

static struct tether tether_for(circg_session *session, uint32_t index, enum fitness fitness)
{
    const struct problem *problem = session->problem;
    const struct unit *unit = &problem->units.at[index];
    bool is_alone = circg_i_bucket_size(&problem->unit_parts, index) == 1;
    bool is_stiff = session->tidies || is_main(problem, unit);
    struct tether tether = {UNTETHERED, is_alone && (!is_stiff || fitness == MUST_MOVE),
                            !problem->constraints->parts[unit->part].outside};
    if (session->max_move >= 0)
        tether.length = circg_i_greater(1, (int32_t)(session->max_move * MM) - ROUNDING);
    else if (is_stiff && fitness != MUST_MOVE)
        tether.length = (session->tidies ? TIDYING_TETHER : MAIN_PART_TETHER) - ROUNDING;
    if (fitness != IS_LEGAL)
        return tether;
    /* Tiles are coarser than a designer, and must not push out what has nowhere to go. */
    struct layout *layout = circg_i_session_layout(session);
    bool stays = tether.length != UNTETHERED &&
                 (tether.length < problem->grid || !layout->units[index].orientation->allowed ||
                  circg_i_clash_of(layout, index) > 0);
    FOR_BUCKET (part, problem->unit_parts, index)
        stays = stays || sits_at_edge(problem, part);
    return stays ? (struct tether){0, false, true} : tether;
}

circg_status circg_i_tether_units(circg_context *ctx, circg_session *session)
{
    const struct problem *problem = session->problem;
    if (!session->refine || !session->placer.extension.built_in)
        return CIRCG_OK;
    uint8_t *fitness = ARRAY(&session->arena, uint8_t, problem->units.count);
    session->tethers = ARRAY(&session->arena, struct tether, problem->units.count);
    TRY(circg_i_arena_status(ctx, &session->arena));
    TRY(judge_homes(ctx, session, fitness));
    for (size_t i = 0; i < problem->movable.count && !circg_i_canceled(ctx); i++) {
        uint32_t unit = problem->movable.at[i];
        session->tethers[unit] = tether_for(session, unit, fitness[unit]);
    }
    session->layout->tethers = session->tethers;
    return circg_i_session_poll(ctx, session);
}

void circg_i_untether(circg_session *session, uint32_t unit)
{
    if (session->tethers)
        session->tethers[unit] = (struct tether){UNTETHERED, true, false};
}

/* False if none of these units had a default bound. */
static bool slacken_tethers(circg_session *session, const index_vector *left_over)
{
    struct rect area = session->problem->area;
    bool has_slackened = false;
    for (size_t i = 0; session->tethers && !session->keeps_tethers && i < left_over->count; i++) {
        struct tether *tether = &session->tethers[left_over->at[i]];
        if (tether->length == UNTETHERED)
            continue;
        tether->length = 2 * tether->length + MM;
        tether->may_turn |= tether->length > 4 * MAIN_PART_TETHER;
        if (tether->length > circg_i_width(area) + circg_i_height(area))
            tether->length = UNTETHERED;
        has_slackened = true;
    }
    return has_slackened;
}

bool circg_i_legalize_near_home(circg_session *session, struct layout *layout,
                                const struct search *search, index_vector *left_over)
{
    bool finished = circg_i_legalize(layout, search, left_over);
    while (finished && slacken_tethers(session, left_over))
        finished = circg_i_legalize(layout, search, left_over);
    return finished;
}

/* With its copies, if they are alike there too. */
static void try_home(struct layout *layout, uint32_t unit)
{
    const struct unit *units = layout->problem->units.at;
    const struct move *move = &layout->move;
    circg_i_begin_move(layout);
    if (circg_i_same_spot(layout->units[unit].spot, units[unit].home) ||
        !circg_i_take_with_copies(layout, unit))
        return;
    circg_i_lift(layout);
    bool is_home = circg_i_offer(layout, 0, units[unit].home) && circg_i_offer_copies(layout);
    for (size_t i = 1; i < move->units.count; i++)
        is_home &= circg_i_same_spot(move->offers[i].spot, units[move->units.at[i]].home);
    if (is_home && circg_i_price_offers(layout, 0))
        circg_i_accept(layout);
    circg_i_end_move(layout);
}

void circg_i_send_home(struct layout *layout)
{
    const index_vector *movable = &layout->problem->movable;
    for (size_t i = 0; layout->tethers && i < HOMING_PASSES * movable->count; i++)
        if (layout->tethers[movable->at[i % movable->count]].pulls)
            try_home(layout, movable->at[i % movable->count]);
}

circg_status circg_i_check_moves(circg_context *ctx, const circg_session *session,
                                 circg_placement *placement)
{
    const struct problem *problem = session->problem;
    bool is_stated = session->max_move >= 0;
    double most = is_stated ? session->max_move
                            : (double)(session->tidies ? TIDYING_TETHER : MAIN_PART_TETHER) / MM;
    if (session->fixes > 0 || !(is_stated || session->tethers))
        return CIRCG_OK;
    for (uint32_t part = 0; part < session->board->circuit->element_count; part++) {
        const char *name = circg_i_part_label(session->board, part);
        double moved =
            circg_i_distance(placement->poses[part].at, session->board->parts[part].pose.at) /
            CIRCG_MM;
        if (moved <= most)
            continue;
        if (is_stated)
            return circg_i_fail(
                ctx, CIRCG_ERR_INFEASIBLE,
                "%s would move by %s mm, but option 'max_move' (--max-move) allows %s", name,
                circg_i_spell_real(moved, 3).text, circg_i_spell_real(most, 3).text);
        if ((session->tidies ||
             is_main(problem, &problem->units.at[problem->unit_of_part[part]])) &&
            !session->constraints->parts[part].outside && !is_put_elsewhere(problem, part))
            TRY(circg_i_placement_add_miss(ctx, placement, "moved", &part, 1,
                                           "%s was not legal where it lay, and moved by %s mm",
                                           name, circg_i_spell_real(moved, 2).text));
    }
    return CIRCG_OK;
}
