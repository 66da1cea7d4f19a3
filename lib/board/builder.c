/* The calls that make and change a board. */
#include "board/builder.h"

#include <string.h>

enum {
    ALL_PART_FLAGS =
        CIRCG_PART_LOCKED | CIRCG_PART_DRAWS_OUTLINE | CIRCG_PART_BODY_GUESSED | CIRCG_PART_POURED
};

static bool is_part(const circg_board *board, uint32_t part)
{
    return part < board->circuit->element_count;
}

static bool is_none_or_below(uint32_t index, size_t count)
{
    return index == CIRCG_NONE || index < count;
}

static bool is_area(const circg_shape *shape)
{
    return circg_i_shape_is_valid(shape) && (shape->point_count > 2 || shape->radius > 0) &&
           shape->point_count > 0;
}

static bool is_drawn(const circg_shape *shape)
{
    return circg_i_shape_is_valid(shape) && shape->point_count > 0;
}

static bool is_intact(const circg_board *board)
{
    return board->arena.failure == CIRCG_OK;
}

static circg_status outcome(circg_context *ctx, circg_board *board)
{
    return circg_i_arena_take_status(ctx, &board->arena);
}

/* Counts something of this many corners, unless the board would then pass a limit. */
static circg_status admit(circg_context *ctx, circg_board *board, struct board_size more)
{
    struct board_size size = {board->size.pads + more.pads, board->size.shapes + more.shapes,
                              board->size.corners + more.corners};
    TRY(circg_i_check_outline_size(ctx, more.corners));
    TRY(circg_i_check_board_size(ctx, size));
    board->size = size;
    return CIRCG_OK;
}

circg_status circg_board_new(circg_context *ctx, const circg_circuit *circuit, circg_board **out)
{
    REQUIRE(ctx, circuit && out);
    TRY(circg_i_check_board_count(ctx, circuit->element_count, "parts", MOST_BOARD_PARTS));
    circg_status status = CIRCG_OK;
    circg_board *board = circg_i_handle_new(ctx, sizeof *board, &status);
    if (!board)
        return status;
    atomic_init(&board->holders, 1);
    board->circuit = circg_i_circuit_retain(circuit);
    board->parts = ARRAY(&board->arena, struct part, circuit->element_count);
    board->class_of_net = ARRAY(&board->arena, uint32_t, circuit->net_count);
    board->outline_problem = "the board has no outline";
    circg_i_stack_layers(board, 2);
    board->hole_to_hole = CIRCG_MM / 4;
    PUSH(&board->arena, board->net_classes,
         (struct net_class){.name = "Default",
                            .clearance = CIRCG_MM / 5,
                            .track_width = CIRCG_MM / 4,
                            .via_diameter = CIRCG_MM * 4 / 5});
    status = outcome(ctx, board);
    if (status != CIRCG_OK) {
        circg_board_free(board);
        return status;
    }
    for (uint32_t part = 0; part < circuit->element_count; part++)
        board->parts[part].group = CIRCG_NONE;
    *out = board;
    return CIRCG_OK;
}

circg_status circg_board_set_outline(circg_context *ctx, circg_board *board,
                                     const circg_shape *outline)
{
    REQUIRE_CHANGEABLE(ctx, board);
    REQUIRE(ctx, is_area(outline));
    TRY(circg_i_check_outline_size(ctx, outline->point_count));
    circg_shape flat = circg_i_shape_flatten(&board->arena, outline);
    if (is_intact(board)) {
        board->outline = flat;
        board->outline_problem = NULL;
    }
    return outcome(ctx, board);
}

circg_status circg_board_set_pose(circg_context *ctx, circg_board *board, uint32_t part,
                                  const circg_pose *pose)
{
    REQUIRE_CHANGEABLE(ctx, board);
    REQUIRE(ctx, is_part(board, part) && circg_i_pose_is_valid(pose));
    board->parts[part].pose = circg_i_normal_pose(pose);
    return CIRCG_OK;
}

circg_status circg_board_set_flags(circg_context *ctx, circg_board *board, uint32_t part,
                                   circg_part_flags flags)
{
    REQUIRE_CHANGEABLE(ctx, board);
    REQUIRE(ctx, is_part(board, part) && flags <= ALL_PART_FLAGS);
    board->parts[part].flags = flags;
    return CIRCG_OK;
}

circg_status circg_board_set_height(circg_context *ctx, circg_board *board, uint32_t part,
                                    int64_t height)
{
    REQUIRE_CHANGEABLE(ctx, board);
    REQUIRE(ctx, is_part(board, part) && is_length(height));
    board->parts[part].height = height;
    return CIRCG_OK;
}

circg_status circg_board_set_body(circg_context *ctx, circg_board *board, uint32_t part,
                                  circg_side side, const circg_shape *body)
{
    REQUIRE_CHANGEABLE(ctx, board);
    REQUIRE(ctx, is_part(board, part) && circg_i_shape_is_valid(body));
    REQUIRE(ctx, side == CIRCG_FRONT || side == CIRCG_BACK);
    TRY(admit(ctx, board, (struct board_size){.corners = body->point_count}));
    circg_shape copy = circg_i_shape_copy(&board->arena, body);
    if (is_intact(board))
        board->parts[part].bodies[side] = copy;
    return outcome(ctx, board);
}

/* A pad's whole extent, also where its hole breaks out of its copper. */
static circg_shape copper_with_hole(struct arena *arena, const circg_shape *copper,
                                    const circg_shape *hole)
{
    if (!hole || circg_i_shape_inside(hole, copper, 0))
        return circg_i_shape_copy(arena, copper);
    struct arena scratch = circg_i_arena_open_on(arena->heap);
    point_vector points = {0};
    const circg_shape flat[2] = {circg_i_shape_flatten(&scratch, copper),
                                 circg_i_shape_flatten(&scratch, hole)};
    for (size_t i = 0; i < 2; i++)
        for (size_t j = 0; j < flat[i].point_count; j++)
            PUSH(&scratch, points, flat[i].points[j]);
    /* With rounded copper that does hold the hole, the hull adds nothing but chords. */
    bool is_held = scratch.failure == CIRCG_OK && circg_i_shape_inside(hole, &flat[0], 0);
    circg_shape whole = is_held ? circg_i_shape_copy(arena, copper)
                                : circg_i_convex_hull(arena, points.at, points.count);
    if (arena->failure == CIRCG_OK)
        arena->failure = scratch.failure;
    circg_i_arena_close(&scratch);
    return whole;
}

circg_status circg_board_add_pad(circg_context *ctx, circg_board *board, uint32_t part,
                                 uint32_t pin, const char *name, const circg_point *at,
                                 const circg_shape *copper, const circg_shape *hole,
                                 circg_sides sides, int64_t clearance)
{
    REQUIRE_CHANGEABLE(ctx, board);
    REQUIRE(ctx, is_part(board, part) && at && circg_i_point_in_range(*at));
    const circg_circuit *circuit = board->circuit;
    REQUIRE_THAT(
        ctx, pin == CIRCG_NONE || (pin < circuit->pin_count && circuit->pin_elements[pin] == part),
        "the pin must be one of the part's own, or CIRCG_NONE");
    REQUIRE(ctx, (copper || hole) && (!copper || is_drawn(copper)) && (!hole || is_drawn(hole)));
    REQUIRE(ctx, sides <= CIRCG_ON_BOTH && is_length(clearance));
    size_t corners = (copper ? copper->point_count : 0) + (hole ? hole->point_count : 0);
    TRY(admit(ctx, board, (struct board_size){.pads = 1, .corners = corners}));
    struct arena *arena = &board->arena;
    const char *pin_name = pin == CIRCG_NONE ? "" : circuit->pin_names[pin];
    struct pad pad = {
        .pin = pin,
        .net = pin == CIRCG_NONE ? CIRCG_NONE : circuit->pin_nets[pin],
        .name = name && strcmp(name, pin_name) != 0 ? circg_i_copy_string(arena, name) : pin_name,
        .at = *at,
        .sides = hole ? CIRCG_ON_BOTH : sides,
        .inner = hole ? ALL_INNER : 0,
        .clearance = clearance,
        .bare = !copper || (hole && circg_i_shape_inside(copper, hole, 0)),
    };
    if (hole)
        pad.hole = circg_i_shape_copy(arena, hole);
    pad.shape = pad.bare ? pad.hole : copper_with_hole(arena, copper, hole);
    REQUIRE_THAT(ctx, !is_intact(board) || is_drawn(&pad.shape),
                 "a pad with its hole must lie within 4 m of its part's origin");
    if (is_intact(board))
        PUSH(arena, board->parts[part].pads, pad);
    return outcome(ctx, board);
}

static keepout_vector *keepouts_of(circg_board *board, uint32_t part)
{
    return part == CIRCG_NONE ? &board->keepouts : &board->parts[part].keepouts;
}

static copper_vector *copper_of(circg_board *board, uint32_t part)
{
    return part == CIRCG_NONE ? &board->copper : &board->parts[part].copper;
}

static zone_vector *zones_of(circg_board *board, uint32_t part)
{
    return part == CIRCG_NONE ? &board->zones : &board->parts[part].zones;
}

circg_status circg_board_add_keepout(circg_context *ctx, circg_board *board, uint32_t part,
                                     const circg_shape *shape, circg_sides sides,
                                     circg_forbids forbids, uint32_t group)
{
    REQUIRE_CHANGEABLE(ctx, board);
    REQUIRE(ctx, is_none_or_below(part, board->circuit->element_count));
    REQUIRE(ctx, is_drawn(shape) && sides <= CIRCG_ON_BOTH);
    REQUIRE(ctx, forbids <= (FORBIDS_PARTS | FORBIDS_ROUTING));
    REQUIRE(ctx, is_none_or_below(group, board->groups.count));
    TRY(admit(ctx, board, (struct board_size){.shapes = 1, .corners = shape->point_count}));
    struct keepout keepout = {.shape = circg_i_shape_copy(&board->arena, shape),
                              .sides = sides,
                              .forbids = forbids,
                              .group = group};
    keepout_vector *keepouts = keepouts_of(board, part);
    if (is_intact(board))
        PUSH(&board->arena, *keepouts, keepout);
    return outcome(ctx, board);
}

circg_status circg_i_board_put_keepout(circg_context *ctx, circg_board *board, uint32_t part,
                                       struct keepout keepout)
{
    TRY(circg_board_add_keepout(ctx, board, part, &keepout.shape, keepout.sides, keepout.forbids,
                                keepout.group));
    keepout_vector *keepouts = keepouts_of(board, part);
    struct keepout *added = &keepouts->at[keepouts->count - 1];
    keepout.shape = added->shape;
    *added = keepout;
    return CIRCG_OK;
}

circg_status circg_board_add_copper(circg_context *ctx, circg_board *board, uint32_t part,
                                    circg_copper_kind kind, const circg_shape *shape,
                                    circg_sides sides, uint32_t net, uint32_t group)
{
    REQUIRE_CHANGEABLE(ctx, board);
    REQUIRE(ctx, is_none_or_below(part, board->circuit->element_count));
    REQUIRE(ctx, kind >= CIRCG_COPPER_TRACK && kind <= CIRCG_COPPER_DRAWING);
    REQUIRE(ctx, is_drawn(shape) && sides <= CIRCG_ON_BOTH);
    REQUIRE(ctx, is_none_or_below(net, board->circuit->net_count));
    REQUIRE(ctx, is_none_or_below(group, board->groups.count));
    TRY(admit(ctx, board, (struct board_size){.shapes = 1, .corners = shape->point_count}));
    struct copper copper = {.kind = kind,
                            .shape = circg_i_shape_copy(&board->arena, shape),
                            .sides = sides,
                            .inner = kind == CIRCG_COPPER_VIA || !sides ? ALL_INNER : 0,
                            .net = net,
                            .group = group};
    copper_vector *pieces = copper_of(board, part);
    if (is_intact(board))
        PUSH(&board->arena, *pieces, copper);
    return outcome(ctx, board);
}

circg_status circg_i_board_put_copper(circg_context *ctx, circg_board *board, uint32_t part,
                                      struct copper copper)
{
    REQUIRE(ctx, is_length(copper.drill));
    TRY(circg_board_add_copper(ctx, board, part, copper.kind, &copper.shape, copper.sides,
                               copper.net, copper.group));
    copper_vector *pieces = copper_of(board, part);
    struct copper *added = &pieces->at[pieces->count - 1];
    copper.shape = added->shape;
    copper.inner = copper.inner ? copper.inner : added->inner;
    *added = copper;
    return CIRCG_OK;
}

circg_status circg_board_add_zone(circg_context *ctx, circg_board *board, uint32_t part,
                                  const char *name, const circg_shape *shape, circg_sides sides,
                                  uint32_t net, uint32_t group)
{
    REQUIRE_CHANGEABLE(ctx, board);
    REQUIRE(ctx, is_none_or_below(part, board->circuit->element_count));
    REQUIRE(ctx, name && is_drawn(shape) && sides <= CIRCG_ON_BOTH);
    REQUIRE(ctx, is_none_or_below(net, board->circuit->net_count));
    REQUIRE(ctx, is_none_or_below(group, board->groups.count));
    TRY(admit(ctx, board, (struct board_size){.shapes = 1, .corners = shape->point_count}));
    struct zone zone = {.sides = sides, .inner = sides ? 0 : ALL_INNER, .net = net, .group = group};
    zone.name = circg_i_copy_string(&board->arena, name);
    zone.shape = circg_i_shape_copy(&board->arena, shape);
    zone_vector *zones = zones_of(board, part);
    if (is_intact(board))
        PUSH(&board->arena, *zones, zone);
    return outcome(ctx, board);
}

circg_status circg_i_board_put_zone(circg_context *ctx, circg_board *board, uint32_t part,
                                    struct zone zone)
{
    REQUIRE(ctx, is_length(zone.clearance) && is_length(zone.min_width));
    REQUIRE(ctx, is_length(zone.thermal_gap) && is_length(zone.spoke_width));
    TRY(circg_board_add_zone(ctx, board, part, zone.name, &zone.shape, zone.sides, zone.net,
                             zone.group));
    zone_vector *zones = zones_of(board, part);
    struct zone *added = &zones->at[zones->count - 1];
    zone.name = added->name;
    zone.shape = added->shape;
    zone.inner = zone.inner ? zone.inner : added->inner;
    *added = zone;
    return CIRCG_OK;
}

circg_status circg_board_add_text(circg_context *ctx, circg_board *board, uint32_t part,
                                  int32_t is_reference, const circg_pose *pose, int64_t width,
                                  int64_t height)
{
    REQUIRE_CHANGEABLE(ctx, board);
    REQUIRE(ctx, is_part(board, part) && circg_i_pose_is_valid(pose));
    REQUIRE(ctx, is_length(width) && is_length(height));
    PUSH(&board->arena, board->parts[part].texts,
         (struct text){is_reference != 0, circg_i_normal_pose(pose), width, height});
    return outcome(ctx, board);
}

circg_status circg_board_add_marking(circg_context *ctx, circg_board *board,
                                     const circg_shape *shape, circg_sides sides)
{
    REQUIRE_CHANGEABLE(ctx, board);
    REQUIRE(ctx, is_drawn(shape) && sides <= CIRCG_ON_BOTH);
    return circg_i_board_put_marking(ctx, board, (struct marking){circg_i_shape_box(shape), sides});
}

circg_status circg_i_board_put_marking(circg_context *ctx, circg_board *board,
                                       struct marking marking)
{
    /* What lies farther out than any board is in the way of nothing. */
    marking.box = circg_i_box_intersection(marking.box,
                                           (struct box){-FARTHEST, -FARTHEST, FARTHEST, FARTHEST});
    if (circg_i_box_is_empty(marking.box))
        return CIRCG_OK;
    TRY(admit(ctx, board, (struct board_size){.shapes = 1}));
    PUSH(&board->arena, board->markings, marking);
    return outcome(ctx, board);
}

circg_status circg_board_add_group(circg_context *ctx, circg_board *board, const char *name,
                                   int32_t locked, uint32_t *group)
{
    REQUIRE_CHANGEABLE(ctx, board);
    REQUIRE(ctx, name);
    const char *copy = circg_i_copy_string(&board->arena, name);
    if (copy && PUSH(&board->arena, board->groups, (struct group){copy, locked != 0}) && group)
        *group = (uint32_t)board->groups.count - 1;
    return outcome(ctx, board);
}

circg_status circg_board_set_group(circg_context *ctx, circg_board *board, uint32_t part,
                                   uint32_t group)
{
    REQUIRE_CHANGEABLE(ctx, board);
    REQUIRE(ctx, is_part(board, part));
    REQUIRE(ctx, is_none_or_below(group, board->groups.count));
    board->parts[part].group = group;
    return CIRCG_OK;
}

circg_status circg_board_add_area(circg_context *ctx, circg_board *board, const char *name,
                                  const char *members, const circg_shape *shape, circg_sides sides)
{
    REQUIRE_CHANGEABLE(ctx, board);
    REQUIRE(ctx, name && is_area(shape) && sides <= CIRCG_ON_BOTH);
    TRY(circg_i_check_board_count(ctx, board->areas.count + 1, "named areas", MOST_AREAS));
    TRY(admit(ctx, board, (struct board_size){.corners = shape->point_count}));
    struct area area = {.sides = sides};
    area.name = circg_i_copy_string(&board->arena, name);
    area.members = circg_i_copy_string(&board->arena, members ? members : "");
    area.shape = circg_i_shape_flatten(&board->arena, shape);
    if (is_intact(board))
        PUSH(&board->arena, board->areas, area);
    return outcome(ctx, board);
}
