/* The calls that make and change a board. */
#include "board/board.h"

#include <string.h>

enum {
    ALL_PART_FLAGS =
        CIRCG_PART_LOCKED | CIRCG_PART_DRAWS_OUTLINE | CIRCG_PART_BODY_GUESSED | CIRCG_PART_POURED
};

#define REQUIRE_CHANGEABLE(ctx, board)                                                             \
    REQUIRE(ctx, board);                                                                           \
    REQUIRE_THAT(ctx, atomic_load(&(board)->holders) == 1,                                         \
                 "the board cannot change while a design, a placement or another handle holds it")

static bool is_part(const circg_board *board, uint32_t part)
{
    return part < board->circuit->element_count;
}

static bool is_none_or_below(uint32_t index, size_t count)
{
    return index == CIRCG_NONE || index < count;
}

static bool is_length(int64_t length)
{
    return length >= 0 && length <= FARTHEST;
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
    board->copper_layers = 2;
    board->hole_to_hole = CIRCG_MM / 4;
    PUSH(&board->arena, board->net_classes,
         (struct net_class){"Default", CIRCG_MM / 5, CIRCG_MM / 4, CIRCG_MM * 4 / 5});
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

circg_status circg_board_set_setting(circg_context *ctx, circg_board *board,
                                     circg_board_setting setting, int64_t value)
{
    REQUIRE_CHANGEABLE(ctx, board);
    REQUIRE(ctx, is_length(value));
    REQUIRE(ctx, setting >= CIRCG_BOARD_COPPER_LAYERS && setting <= CIRCG_BOARD_HOLE_TO_HOLE);
    if (setting == CIRCG_BOARD_COPPER_LAYERS) {
        REQUIRE(ctx, value >= 1 && value <= 256);
        board->copper_layers = (uint32_t)value;
    } else if (setting == CIRCG_BOARD_EDGE_CLEARANCE) {
        board->edge_clearance = value;
    } else if (setting == CIRCG_BOARD_HOLE_CLEARANCE) {
        board->hole_clearance = value;
    } else {
        board->hole_to_hole = value;
    }
    return CIRCG_OK;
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

circg_status circg_board_add_keepout(circg_context *ctx, circg_board *board, uint32_t part,
                                     const circg_shape *shape, circg_sides sides,
                                     circg_forbids forbids, uint32_t group)
{
    REQUIRE_CHANGEABLE(ctx, board);
    REQUIRE(ctx, is_none_or_below(part, board->circuit->element_count));
    REQUIRE(ctx, is_drawn(shape) && sides <= CIRCG_ON_BOTH);
    REQUIRE(ctx, forbids <= (CIRCG_FORBIDS_BODIES | CIRCG_FORBIDS_PADS));
    REQUIRE(ctx, is_none_or_below(group, board->groups.count));
    TRY(admit(ctx, board, (struct board_size){.shapes = 1, .corners = shape->point_count}));
    struct keepout keepout = {circg_i_shape_copy(&board->arena, shape), sides,
                              forbids & CIRCG_FORBIDS_BODIES, forbids & CIRCG_FORBIDS_PADS, group};
    if (is_intact(board) && part == CIRCG_NONE)
        PUSH(&board->arena, board->keepouts, keepout);
    else if (is_intact(board))
        PUSH(&board->arena, board->parts[part].keepouts, keepout);
    return outcome(ctx, board);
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
                            .net = net,
                            .group = group};
    if (is_intact(board) && part == CIRCG_NONE)
        PUSH(&board->arena, board->copper, copper);
    else if (is_intact(board))
        PUSH(&board->arena, board->parts[part].copper, copper);
    return outcome(ctx, board);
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

circg_status circg_board_add_net_class(circg_context *ctx, circg_board *board, const char *name,
                                       int64_t clearance, int64_t track_width, int64_t via_diameter,
                                       uint32_t *net_class)
{
    REQUIRE_CHANGEABLE(ctx, board);
    REQUIRE(ctx, name);
    REQUIRE(ctx, is_length(clearance) && is_length(track_width) && is_length(via_diameter));
    uint32_t index = 0;
    while (index < board->net_classes.count && strcmp(board->net_classes.at[index].name, name) != 0)
        index++;
    TRY(circg_i_check_board_count(ctx, index + 1, "net classes", MOST_NET_CLASSES));
    const char *copy = circg_i_copy_string(&board->arena, name);
    if (!copy || !RESERVE(&board->arena, board->net_classes, index + 1))
        return outcome(ctx, board);
    board->net_classes.at[index] = (struct net_class){copy, clearance, track_width, via_diameter};
    board->net_classes.count += index == board->net_classes.count;
    if (net_class)
        *net_class = index;
    return CIRCG_OK;
}

circg_status circg_board_set_net_class(circg_context *ctx, circg_board *board, uint32_t net,
                                       uint32_t net_class)
{
    REQUIRE_CHANGEABLE(ctx, board);
    REQUIRE(ctx, net < board->circuit->net_count);
    REQUIRE(ctx, net_class < board->net_classes.count);
    board->class_of_net[net] = net_class;
    return CIRCG_OK;
}
