/* How each unit is handled: plugged, pressed, probed or looked at. */
#include "core/sort.h"
#include "core/text.h"
#include "place/problem/build.h"

enum { MOST_PULLING_PADS = 60 };

static bool is_tall(const struct part_constraints *limits, const struct part *part, uint32_t role)
{
    if (limits->height > 0)
        return (double)limits->height > TUNED(tall) * CIRCG_MM;
    return role == CIRCG_PART_ROLE_CONNECTOR || role == CIRCG_PART_ROLE_RELAY ||
           role == CIRCG_PART_ROLE_TRANSFORMER || role == CIRCG_PART_ROLE_BATTERY ||
           (role == CIRCG_PART_ROLE_CAPACITOR && part->pads.count > 0 &&
            part->pads.at[0].hole.point_count > 0);
}

/* How far what must be on the board reaches past where the edge is meant to be. */
static int32_t setback_of(const struct problem *problem, uint32_t index)
{
    const struct unit *unit = &problem->units.at[index];
    const int32_t overhang =
        circg_i_ticks_below(problem->constraints->parts[unit->part].mouth.overhang);
    int32_t setback = 0;
    for (uint32_t turn = 0; turn < unit->orientations.count; turn++) {
        const struct orientation *shape = circg_i_orientation(problem, index, turn);
        for (uint32_t i = 0; shape->built && shape->mouth != NO_MOUTH && i < shape->tiles.count;
             i++) {
            const struct tile *tile = &problem->tiles.at[shape->tiles.first + i];
            if (tile->is & LAYER_ON_BOARD)
                setback =
                    circg_i_greater(setback, circg_i_face(tile->rect, shape->mouth) + overhang -
                                                 circg_i_face(shape->body, shape->mouth));
        }
    }
    return setback;
}

static void describe_unit(struct problem *problem, uint32_t index)
{
    struct unit *unit = &problem->units.at[index];
    const struct part_constraints *limits = &problem->constraints->parts[unit->part];
    const uint32_t role = problem->neighborhoods->roles->part_roles[unit->part];
    const bool is_header = limits->mouth.kind == CIRCG_EDGE_PART_HEADER && !limits->mouth.required;
    const bool is_button = role == CIRCG_PART_ROLE_SWITCH && !limits->mouth.kind;
    /* Each track pulls it inward. */
    const float pull = TUNED(edge_share_per_pad) *
                       (float)circg_i_lesser((int32_t)unit->pad_count, MOST_PULLING_PADS);
    unit->handling = (struct handling){
        .edge_share = is_header ? TUNED(header_share) + pull : 1 + pull,
        .setback = setback_of(problem, index),
        .is_two_faced = limits->mouth.is_two_faced,
        .likes = {CIRCG_NONE, CIRCG_NONE},
        .is_test_point = role == CIRCG_PART_ROLE_TEST_POINT,
        .is_tall = is_tall(limits, &problem->constraints->board->parts[unit->part], role),
        .grip = (int32_t)(MM * (is_button   ? TUNED(finger_room)
                                : is_header ? TUNED(header_room)
                                            : 0))};
    const struct rect body = circg_i_body_at(problem, index, unit->home);
    const int32_t probe_gap = (int32_t)(TUNED(probe_pitch) * MM) -
                              circg_i_lesser(circg_i_width(body), circg_i_height(body));
    unit->handling.elbow_room = unit->handling.is_test_point ? probe_gap : unit->handling.grip;
}

static bool joins_row(const struct problem *problem, uint32_t index)
{
    const struct unit *unit = &problem->units.at[index];
    return unit->instance == CIRCG_NONE && circg_i_bucket_size(&problem->unit_parts, index) == 1 &&
           circg_i_orientation(problem, index, unit->home.orientation)->mouth != NO_MOUTH &&
           problem->constraints->parts[unit->part].mouth.kind != CIRCG_EDGE_PART_ANTENNA;
}

bool circg_i_unit_is_named_first(const void *data, uint32_t one, uint32_t other)
{
    const struct problem *problem = data;
    const char *const *references = problem->constraints->board->circuit->references;
    return circg_i_compare_naturally(references[problem->units.at[one].part],
                                     references[problem->units.at[other].part]) < 0;
}

/* Like connectors that are in no array, which would keep them in a row already. */
static void link_like_connectors(struct problem *problem)
{
    struct arena scratch = circg_i_arena_open_on(problem->arena.heap);
    uint32_t *last = circg_i_array_of_none(&scratch, problem->neighborhoods->roles->package_count);
    index_vector order = {0};
    for (size_t i = 0; i < problem->movable.count; i++)
        if (joins_row(problem, problem->movable.at[i]))
            PUSH(&scratch, order, problem->movable.at[i]);
    circg_i_sort(&scratch, order.at, order.count, circg_i_unit_is_named_first, problem);
    for (size_t i = 0; i < order.count && !scratch.failure; i++) {
        struct unit *unit = &problem->units.at[order.at[i]];
        const uint32_t before = last[unit->package];
        last[unit->package] = order.at[i];
        if (before == CIRCG_NONE || problem->units.at[before].island != unit->island)
            continue;
        unit->handling.likes[0] = before;
        problem->units.at[before].handling.likes[1] = order.at[i];
        problem->has_like_connectors = true;
    }
    circg_i_close_scratch(&scratch, &problem->arena);
}

void circg_i_problem_interface(struct problem *problem)
{
    if (problem->arena.failure)
        return;
    for (uint32_t unit = 0; unit < problem->units.count; unit++)
        describe_unit(problem, unit);
    link_like_connectors(problem);
    circg_i_problem_outer_edges(problem);
    circg_i_problem_stations(problem);
}
