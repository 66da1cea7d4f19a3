#include "board/facts.h"

#include "board/builder.h"

#include <stddef.h>

enum {
    ALL_ATTRIBUTES = 2 * CIRCG_ATTRIBUTE_MAY_BRIDGE_MASK - 1,
    ALL_PAD_FLAGS = 2 * CIRCG_PAD_UNPOURED - 1,
    ALL_CHECKS = 2 * CIRCG_CHECK_HOLE_SIZE - 1,
    ALL_DISALLOWS = 2 * CIRCG_DISALLOWS_MICRO_VIAS - 1
};

/* Where an integer is kept in a struct, and its range. */
struct member {
    circg_item_kind kind;
    size_t offset;
    size_t size;
    int64_t least;
    int64_t most;
};

#define MEMBER(kind, type, name, ...)                                                              \
    {                                                                                              \
        kind, offsetof(struct type, name), sizeof(((struct type *)NULL)->name), __VA_ARGS__        \
    }
#define OF_BOARD(name, ...) MEMBER(CIRCG_ITEM_OUTLINE, circg_board, name, __VA_ARGS__)
#define OF_PAD(name, ...) MEMBER(CIRCG_ITEM_PAD, pad, name, __VA_ARGS__)
#define OF_COPPER(name, ...) MEMBER(CIRCG_ITEM_COPPER, copper, name, __VA_ARGS__)
#define OF_ZONE(name, ...) MEMBER(CIRCG_ITEM_ZONE, zone, name, __VA_ARGS__)
#define OF_CLASS(name, ...) MEMBER(CIRCG_ITEM_NET_CLASS, net_class, name, __VA_ARGS__)
#define OF_RULE(name, ...) MEMBER(CIRCG_ITEM_RULE, custom_rule, name, __VA_ARGS__)
#define LENGTH 0, FARTHEST
#define SIDES 0, CIRCG_ON_BOTH
#define INNER 0, CIRCG_ALL_INNER_LAYERS

static const struct member settings[BOARD_SETTING_COUNT] = {
    [CIRCG_BOARD_COPPER_LAYERS] = OF_BOARD(copper_layers, 1, MOST_LAYERS),
    [CIRCG_BOARD_EDGE_CLEARANCE] = OF_BOARD(edge_clearance, LENGTH),
    [CIRCG_BOARD_HOLE_CLEARANCE] = OF_BOARD(hole_clearance, LENGTH),
    [CIRCG_BOARD_HOLE_TO_HOLE] = OF_BOARD(hole_to_hole, LENGTH),
    [CIRCG_BOARD_MIN_CLEARANCE] = OF_BOARD(min_clearance, LENGTH),
    [CIRCG_BOARD_MIN_TRACK_WIDTH] = OF_BOARD(min_track_width, LENGTH),
    [CIRCG_BOARD_MIN_VIA_DIAMETER] = OF_BOARD(min_via_diameter, LENGTH),
    [CIRCG_BOARD_MIN_DRILL] = OF_BOARD(min_drill, LENGTH),
    [CIRCG_BOARD_MIN_ANNULAR_RING] = OF_BOARD(min_annular_ring, LENGTH),
    [CIRCG_BOARD_MASK_WEB] = OF_BOARD(mask_web, LENGTH),
    [CIRCG_BOARD_MASK_TO_COPPER] = OF_BOARD(mask_to_copper, LENGTH),
    [CIRCG_BOARD_VIA_MASK_MARGIN] = OF_BOARD(via_mask_margin, LENGTH),
    [CIRCG_BOARD_ADVISED_EDGE_CLEARANCE] = OF_BOARD(advised_edge_clearance, LENGTH),
    [CIRCG_BOARD_ADVISED_HOLE_CLEARANCE] = OF_BOARD(advised_hole_clearance, LENGTH),
    [CIRCG_BOARD_OPEN_VIA_SIDES] = OF_BOARD(open_via_sides, SIDES),
    [CIRCG_BOARD_WARNED_CHECKS] = OF_BOARD(warned_checks, 0, ALL_CHECKS),
    [CIRCG_BOARD_IGNORED_CHECKS] = OF_BOARD(ignored_checks, 0, ALL_CHECKS),
};

static const struct member facts[FACT_COUNT] = {
    [CIRCG_FACT_PART_ATTRIBUTES] = MEMBER(CIRCG_ITEM_PART, part, attributes, 0, ALL_ATTRIBUTES),
    [CIRCG_FACT_PAD_FLAGS] = OF_PAD(flags, 0, ALL_PAD_FLAGS),
    [CIRCG_FACT_PAD_INNER_LAYERS] = OF_PAD(inner, INNER),
    [CIRCG_FACT_PAD_BARE_SIDES] = OF_PAD(bare_sides, SIDES),
    [CIRCG_FACT_PAD_MASK_SIDES] = OF_PAD(mask_sides, SIDES),
    [CIRCG_FACT_PAD_MASK_MARGIN] = OF_PAD(mask_margin, -FARTHEST, FARTHEST),
    [CIRCG_FACT_COPPER_FORM] = OF_COPPER(form, 0, CIRCG_FORM_MICRO_VIA),
    [CIRCG_FACT_COPPER_INNER_LAYERS] = OF_COPPER(inner, INNER),
    [CIRCG_FACT_COPPER_DRILL] = OF_COPPER(drill, LENGTH),
    [CIRCG_FACT_COPPER_MASK_SIDES] = OF_COPPER(mask_sides, SIDES),
    [CIRCG_FACT_COPPER_LOCKED] = OF_COPPER(locked, 0, 1),
    [CIRCG_FACT_KEEPOUT_INNER_LAYERS] = MEMBER(CIRCG_ITEM_KEEPOUT, keepout, inner, INNER),
    [CIRCG_FACT_KEEPOUT_ROLE] =
        MEMBER(CIRCG_ITEM_KEEPOUT, keepout, role, 0, CIRCG_KEEPOUT_MASK_OPENING),
    [CIRCG_FACT_AREA_INNER_LAYERS] = MEMBER(CIRCG_ITEM_AREA, area, inner, INNER),
    [CIRCG_FACT_ZONE_INNER_LAYERS] = OF_ZONE(inner, INNER),
    [CIRCG_FACT_ZONE_PRIORITY] = OF_ZONE(priority, 0, INT32_MAX),
    [CIRCG_FACT_ZONE_CLEARANCE] = OF_ZONE(clearance, LENGTH),
    [CIRCG_FACT_ZONE_MIN_WIDTH] = OF_ZONE(min_width, LENGTH),
    [CIRCG_FACT_ZONE_CONNECTION] = OF_ZONE(connection, 0, CIRCG_CONNECTION_THERMAL_IF_DRILLED),
    [CIRCG_FACT_ZONE_THERMAL_GAP] = OF_ZONE(thermal_gap, LENGTH),
    [CIRCG_FACT_ZONE_SPOKE_WIDTH] = OF_ZONE(spoke_width, LENGTH),
    [CIRCG_FACT_CLASS_VIA_DIAMETER] = OF_CLASS(via_diameter, LENGTH),
    [CIRCG_FACT_CLASS_VIA_DRILL] = OF_CLASS(via_drill, LENGTH),
    [CIRCG_FACT_CLASS_PAIR_WIDTH] = OF_CLASS(pair_width, LENGTH),
    [CIRCG_FACT_CLASS_PAIR_GAP] = OF_CLASS(pair_gap, LENGTH),
    [CIRCG_FACT_CLASS_INHERITS] = OF_CLASS(inherits, 0, 1),
    [CIRCG_FACT_RULE_INNER_LAYERS] = OF_RULE(inner, INNER),
    [CIRCG_FACT_RULE_SEVERITY] = OF_RULE(severity, 0, CIRCG_RULE_IGNORE),
    [CIRCG_FACT_RULE_LEAST] = OF_RULE(least, NO_LIMIT, FARTHEST),
    [CIRCG_FACT_RULE_PREFERRED] = OF_RULE(preferred, NO_LIMIT, FARTHEST),
    [CIRCG_FACT_RULE_MOST] = OF_RULE(most, NO_LIMIT, FARTHEST),
    [CIRCG_FACT_RULE_DISALLOWS] = OF_RULE(disallows, 0, ALL_DISALLOWS),
};

static int64_t load(const void *thing, const struct member *member)
{
    const void *at = (const char *)thing + member->offset;
    if (member->size == sizeof(bool))
        return *(const bool *)at;
    return member->size == sizeof(int32_t) ? *(const int32_t *)at : *(const int64_t *)at;
}

static void store(void *thing, const struct member *member, int64_t value)
{
    void *at = (char *)thing + member->offset;
    if (member->size == sizeof(bool))
        *(bool *)at = value;
    else if (member->size == sizeof(int32_t))
        *(int32_t *)at = (int32_t)value;
    else
        *(int64_t *)at = value;
}

static bool is_in_range(const struct member *member, int64_t value)
{
    const bool has_sides = member->most == CIRCG_ALL_INNER_LAYERS && (value & CIRCG_ON_BOTH);
    return value >= member->least && value <= member->most && !has_sides;
}

int64_t circg_i_setting_of(const circg_board *board, circg_board_setting setting)
{
    return load(board, &settings[setting]);
}

circg_status circg_board_get_setting(circg_context *ctx, const circg_board *board,
                                     circg_board_setting setting, int64_t *out)
{
    REQUIRE(ctx, board && out && setting >= 0 && setting < BOARD_SETTING_COUNT);
    *out = circg_i_setting_of(board, setting);
    return CIRCG_OK;
}

circg_status circg_board_set_setting(circg_context *ctx, circg_board *board,
                                     circg_board_setting setting, int64_t value)
{
    REQUIRE_CHANGEABLE(ctx, board);
    REQUIRE(ctx, setting >= 0 && setting < BOARD_SETTING_COUNT);
    REQUIRE(ctx, is_in_range(&settings[setting], value));
    if (setting == CIRCG_BOARD_COPPER_LAYERS)
        circg_i_stack_layers(board, (uint32_t)value);
    else
        store(board, &settings[setting], value);
    return circg_i_arena_take_status(ctx, &board->arena);
}

circg_item_kind circg_i_kind_of_fact(circg_fact fact)
{
    return facts[fact].kind;
}

int64_t circg_i_fact_of(const void *thing, circg_fact fact)
{
    return load(thing, &facts[fact]);
}

static bool starts_on_inner_layers(const void *thing, circg_fact fact)
{
    const struct copper *copper = thing;
    const struct custom_rule *rule = thing;
    switch (fact) {
    case CIRCG_FACT_PAD_INNER_LAYERS:
        return ((const struct pad *)thing)->hole.point_count > 0;
    case CIRCG_FACT_COPPER_INNER_LAYERS:
        return copper->kind == CIRCG_COPPER_VIA || !copper->sides;
    case CIRCG_FACT_ZONE_INNER_LAYERS:
        return !((const struct zone *)thing)->sides;
    case CIRCG_FACT_RULE_INNER_LAYERS:
        return rule->sides == CIRCG_ON_BOTH || !rule->sides;
    default:
        return false;
    }
}

int64_t circg_i_usual_fact(const void *thing, circg_fact fact)
{
    if (fact == CIRCG_FACT_CLASS_VIA_DIAMETER)
        return circg_i_fact_of(thing, fact);
    if (facts[fact].least == NO_LIMIT)
        return NO_LIMIT;
    return starts_on_inner_layers(thing, fact) ? CIRCG_ALL_INNER_LAYERS : 0;
}

#define THINGS(vector) ((struct things){(vector).at, (vector).count, sizeof *(vector).at})

static struct things things_of_part(const struct part *part, circg_item_kind kind)
{
    switch (kind) {
    case CIRCG_ITEM_PAD:
        return THINGS(part->pads);
    case CIRCG_ITEM_KEEPOUT:
        return THINGS(part->keepouts);
    case CIRCG_ITEM_COPPER:
        return THINGS(part->copper);
    case CIRCG_ITEM_ZONE:
        return THINGS(part->zones);
    default:
        return (struct things){0};
    }
}

struct things circg_i_things_of(const circg_board *board, circg_item_kind kind, uint32_t part)
{
    if (part != CIRCG_NONE)
        return things_of_part(&board->parts[part], kind);
    switch (kind) {
    case CIRCG_ITEM_PART:
        return (struct things){board->parts, board->circuit->element_count, sizeof *board->parts};
    case CIRCG_ITEM_KEEPOUT:
        return THINGS(board->keepouts);
    case CIRCG_ITEM_COPPER:
        return THINGS(board->copper);
    case CIRCG_ITEM_ZONE:
        return THINGS(board->zones);
    case CIRCG_ITEM_AREA:
        return THINGS(board->areas);
    case CIRCG_ITEM_NET_CLASS:
        return THINGS(board->net_classes);
    case CIRCG_ITEM_RULE:
        return THINGS(board->custom_rules);
    default:
        return (struct things){0};
    }
}

circg_status circg_board_set_fact(circg_context *ctx, circg_board *board, circg_fact fact,
                                  uint32_t part, uint32_t index, int64_t value)
{
    REQUIRE_CHANGEABLE(ctx, board);
    REQUIRE(ctx, fact >= 0 && fact < FACT_COUNT);
    REQUIRE(ctx, part == CIRCG_NONE || part < board->circuit->element_count);
    const struct things things = circg_i_things_of(board, facts[fact].kind, part);
    REQUIRE_THAT(ctx, index < things.count, "there is no thing of this kind, part and index");
    REQUIRE(ctx, is_in_range(&facts[fact], value));
    store((void *)circg_i_thing_at(things, index), &facts[fact], value);
    return CIRCG_OK;
}

circg_status circg_board_facts(circg_context *ctx, const circg_board *board, circg_fact fact,
                               int64_t *out, size_t capacity, size_t *count)
{
    REQUIRE(ctx, board && count && (out || capacity == 0));
    REQUIRE(ctx, fact >= 0 && fact < FACT_COUNT);
    size_t listed = 0;
    /* The board's own come first: CIRCG_NONE is the number before 0. */
    for (uint32_t part = CIRCG_NONE; part != board->circuit->element_count; part++) {
        const struct things things = circg_i_things_of(board, facts[fact].kind, part);
        for (size_t i = 0; i < things.count; i++, listed++)
            if (listed < capacity)
                out[listed] = circg_i_fact_of(circg_i_thing_at(things, i), fact);
    }
    *count = listed;
    return CIRCG_OK;
}
