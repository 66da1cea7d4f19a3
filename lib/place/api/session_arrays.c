#include "place/api/session_arrays.h"

#include "core/lend.h"
#include "place/api/session.h"

_Static_assert((int)EDGE_LEFT == CIRCG_AT_LEFT && (int)EDGE_TOP == CIRCG_AT_TOP &&
                   (int)EDGE_RIGHT == CIRCG_AT_RIGHT && (int)EDGE_BOTTOM == CIRCG_AT_BOTTOM,
               "a mouth's edges are lent as they are");

static uint32_t part_count_of(const circg_session *session)
{
    return session->board->circuit->element_count;
}

void circg_i_pin_unit(circg_session *session, uint32_t unit, bool is_pinned)
{
    session->layout->pinned[unit] = is_pinned;
    FOR_BUCKET (part, session->problem->unit_parts, unit)
        session->lent.holds[part] = is_pinned ? CIRCG_HOLD_FIXED : CIRCG_HOLD_NONE;
}

void circg_i_list_movable(circg_session *session)
{
    struct lent_arrays *lent = &session->lent;
    lent->movable_count = 0;
    for (uint32_t part = 0; part < part_count_of(session); part++)
        if (lent->leaders[part] == part &&
            !session->layout->pinned[session->problem->unit_of_part[part]])
            lent->movable[lent->movable_count++] = part;
}

static void list_units(circg_session *session)
{
    const struct problem *problem = session->problem;
    struct lent_arrays *lent = &session->lent;
    uint32_t count = part_count_of(session);
    lent->movable = ARRAY(&session->arena, uint32_t, problem->movable.count);
    lent->leaders = ARRAY(&session->arena, uint32_t, count);
    lent->classes = ARRAY(&session->arena, uint32_t, count);
    lent->instances = ARRAY(&session->arena, uint32_t, count);
    lent->places = ARRAY(&session->arena, uint32_t, count);
    if (session->arena.failure)
        return;
    for (uint32_t part = 0; part < count; part++) {
        const struct unit *unit = &problem->units.at[problem->unit_of_part[part]];
        lent->classes[part] =
            unit->place == CIRCG_NONE ? CIRCG_NONE : problem->places.at[unit->place].family;
        lent->leaders[part] = unit->part;
        lent->instances[part] = unit->instance;
        lent->places[part] = unit->place;
    }
    circg_i_list_movable(session);
}

static void list_parts(circg_session *session)
{
    struct lent_arrays *lent = &session->lent;
    uint32_t count = part_count_of(session);
    lent->holds = ARRAY(&session->arena, uint32_t, count);
    lent->sides = ARRAY(&session->arena, uint32_t, count);
    lent->region_of_part = ARRAY(&session->arena, uint32_t, count);
    lent->spacings = ARRAY(&session->arena, int64_t, count);
    lent->heights = ARRAY(&session->arena, int64_t, count);
    for (uint32_t part = 0; part < count && !session->arena.failure; part++) {
        const struct part_constraints *stated = &session->constraints->parts[part];
        lent->holds[part] = (uint32_t)stated->hold;
        lent->sides[part] = stated->sides;
        lent->region_of_part[part] = stated->region;
        lent->spacings[part] = stated->spacing;
        lent->heights[part] = stated->height;
    }
}

static void list_angles(circg_session *session)
{
    const struct part_constraints *parts = session->constraints->parts;
    struct lent_arrays *lent = &session->lent;
    uint32_t count = part_count_of(session);
    size_t total = 0;
    for (uint32_t part = 0; part < count; part++)
        total += parts[part].angle_count;
    lent->angle_starts = ARRAY(&session->arena, uint32_t, (size_t)count + 1);
    lent->angles = ARRAY(&session->arena, double, total);
    uint32_t next = 0;
    for (uint32_t part = 0; part < count && !session->arena.failure; part++) {
        for (size_t i = 0; i < parts[part].angle_count; i++)
            lent->angles[next++] = parts[part].angles[i];
        lent->angle_starts[part + 1] = next;
    }
}

static void list_mouths(circg_session *session)
{
    struct lent_arrays *lent = &session->lent;
    uint32_t count = part_count_of(session);
    lent->mouths = ARRAY(&session->arena, uint32_t, count);
    lent->edges = ARRAY(&session->arena, uint32_t, count);
    lent->overhangs = ARRAY(&session->arena, int64_t, count);
    lent->plug_rooms = ARRAY(&session->arena, int64_t, count);
    for (uint32_t part = 0; part < count && !session->arena.failure; part++) {
        const struct mouth *mouth = &session->constraints->parts[part].mouth;
        lent->mouths[part] = mouth->known ? (uint32_t)mouth->quarter : CIRCG_NONE;
        if (!mouth->known)
            continue;
        lent->edges[part] = mouth->edges;
        lent->overhangs[part] = mouth->overhang;
        lent->plug_rooms[part] = mouth->plug_room;
    }
}

static void list_nearness(circg_session *session)
{
    struct lent_arrays *lent = &session->lent;
    size_t count = session->constraints->nearness.count;
    lent->near_parts = ARRAY(&session->arena, uint32_t, 2 * count);
    lent->near_pins = ARRAY(&session->arena, uint32_t, 2 * count);
    lent->near_distances = ARRAY(&session->arena, int64_t, count);
    for (size_t i = 0; i < count && !session->arena.failure; i++) {
        const struct nearness *nearness = &session->constraints->nearness.at[i];
        for (size_t end = 0; end < 2; end++) {
            lent->near_parts[2 * i + end] = nearness->ends[end].part;
            lent->near_pins[2 * i + end] = nearness->ends[end].pin;
        }
        lent->near_distances[i] = nearness->distance;
    }
}

static void list_regions(circg_session *session)
{
    size_t count = session->constraints->regions.count;
    session->lent.regions = ARRAY(&session->arena, circg_item, count);
    for (size_t i = 0; i < count && !session->arena.failure; i++) {
        const struct region *region = &session->constraints->regions.at[i];
        session->lent.regions[i] = (circg_item){.name = region->name,
                                                .shape = region->shape,
                                                .size = region->height_limit,
                                                .index = (uint32_t)i,
                                                .part = CIRCG_NONE,
                                                .net = CIRCG_NONE,
                                                .group = CIRCG_NONE,
                                                .sides = region->sides,
                                                .pin = CIRCG_NONE};
    }
}

void circg_i_fill_lent_arrays(circg_session *session)
{
    list_units(session);
    list_parts(session);
    list_angles(session);
    list_mouths(session);
    list_nearness(session);
    list_regions(session);
}

circg_status circg_session_indices(circg_context *ctx, const circg_session *session,
                                   circg_session_key key, const uint32_t **out, size_t *count)
{
    REQUIRE(ctx, session);
    const struct constraints *constraints = session->constraints;
    const struct lent_arrays *lent = &session->lent;
    size_t parts = part_count_of(session);
    const struct loan loans[] = {
        {CIRCG_SESSION_MOVABLE, lent->movable, lent->movable_count},
        {CIRCG_SESSION_HOLDS, lent->holds, parts},
        {CIRCG_SESSION_LEADERS, lent->leaders, parts},
        {CIRCG_SESSION_SIDES, lent->sides, parts},
        {CIRCG_SESSION_CLASSES, lent->classes, parts},
        {CIRCG_SESSION_INSTANCES, lent->instances, parts},
        {CIRCG_SESSION_PLACES, lent->places, parts},
        {CIRCG_SESSION_REGIONS, lent->region_of_part, parts},
        {CIRCG_SESSION_ANGLE_STARTS, lent->angle_starts, parts + 1},
        {CIRCG_SESSION_MOUTHS, lent->mouths, parts},
        {CIRCG_SESSION_EDGES, lent->edges, parts},
        {CIRCG_SESSION_NEAR_PARTS, lent->near_parts, 2 * constraints->nearness.count},
        {CIRCG_SESSION_NEAR_PINS, lent->near_pins, 2 * constraints->nearness.count},
        {CIRCG_SESSION_GAP_CLASSES, constraints->gap_class_of_net,
         session->board->circuit->net_count},
    };
    return LEND(ctx, loans, key, out, count);
}

circg_status circg_session_integers(circg_context *ctx, const circg_session *session,
                                    circg_session_key key, const int64_t **out, size_t *count)
{
    REQUIRE(ctx, session);
    const struct constraints *constraints = session->constraints;
    const struct rule_settings *settings = &constraints->settings;
    const struct lent_arrays *lent = &session->lent;
    size_t parts = part_count_of(session);
    size_t gap_classes = constraints->gap_class_count;
    const struct loan loans[] = {
        {CIRCG_SESSION_SPACINGS, lent->spacings, parts},
        {CIRCG_SESSION_HEIGHTS, lent->heights, parts},
        {CIRCG_SESSION_OVERHANGS, lent->overhangs, parts},
        {CIRCG_SESSION_PLUG_ROOMS, lent->plug_rooms, parts},
        {CIRCG_SESSION_NEAR_DISTANCES, lent->near_distances, constraints->nearness.count},
        {CIRCG_SESSION_PAD_GAPS, constraints->pad_gaps, gap_classes * gap_classes},
        {CIRCG_SESSION_GRID, &constraints->grid, 1},
        {CIRCG_SESSION_DECOUPLING_DISTANCE, &settings->decoupling_distance, 1},
        {CIRCG_SESSION_LOOP_DISTANCE, &settings->loop_distance, 1},
        {CIRCG_SESSION_CRYSTAL_DISTANCE, &settings->crystal_distance, 1},
        {CIRCG_SESSION_SWITCHER_DISTANCE, &settings->switcher_distance, 1},
        {CIRCG_SESSION_HOT_DISTANCE, &settings->hot_distance, 1},
        {CIRCG_SESSION_NOISY_DISTANCE, &settings->noisy_distance, 1},
    };
    return LEND(ctx, loans, key, out, count);
}

circg_status circg_session_reals(circg_context *ctx, const circg_session *session,
                                 circg_session_key key, const double **out, size_t *count)
{
    REQUIRE(ctx, session);
    const struct lent_arrays *lent = &session->lent;
    const struct loan loans[] = {
        {CIRCG_SESSION_ANGLES, lent->angles, lent->angle_starts[part_count_of(session)]},
        {CIRCG_SESSION_NET_WEIGHTS, session->constraints->net_weights,
         session->board->circuit->net_count},
    };
    return LEND(ctx, loans, key, out, count);
}

circg_status circg_session_regions(circg_context *ctx, const circg_session *session,
                                   const circg_item **out, size_t *count)
{
    REQUIRE(ctx, session && out && count);
    *out = session->lent.regions;
    *count = session->constraints->regions.count;
    return CIRCG_OK;
}
