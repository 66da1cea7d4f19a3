/* Each unit's blocks and terminals, at each angle and on each side that it can have. */
#include "place/model/build.h"

static const struct mouth *mouth_of(const struct model *model, uint32_t unit)
{
    const struct unit *source = &model->units.at[unit];
    const struct mouth *mouth = &model->constraints->parts[source->part].mouth;
    bool alone = circg_i_bucket_size(&model->unit_parts, unit) == 1;
    return (mouth->known || mouth->required) && alone && !source->held ? mouth : NULL;
}

static uint32_t mouth_direction(const struct model *model, uint32_t unit, uint32_t stance)
{
    const struct mouth *mouth = mouth_of(model, unit);
    if (!mouth || circg_i_quarter_turns(circg_i_stance_pose(model, unit, stance).angle) < 0)
        return NO_MOUTH;
    /* One that must be on an edge, but has no mouth, turns a long side to it. */
    struct box box =
        circg_i_part_box(&model->constraints->board->parts[model->units.at[unit].part]);
    int quarter = mouth->known ? mouth->quarter : box.right - box.left > box.bottom - box.top;
    return (stance + (uint32_t)(stance & ON_BACK ? 4 - quarter : quarter)) & QUARTERS;
}

static bool has_angle(const struct part_constraints *limits, double angle)
{
    for (size_t i = 0; i < limits->angle_count; i++)
        if (circg_i_same_angle(limits->angles[i], angle))
            return true;
    return false;
}

/* A group keeps its side, and turns only by quarters that suit each member that has a say. */
static bool group_may_take(const struct model *model, uint32_t unit, uint32_t stance)
{
    uint32_t home = model->units.at[unit].home.stance;
    if ((stance ^ home) & ~(uint32_t)QUARTERS)
        return false;
    FOR_BUCKET (part, model->unit_parts, unit) {
        const struct part_constraints *limits = &model->constraints->parts[part];
        double angle = model->constraints->board->parts[part].pose.angle;
        if ((limits->angles_stated || has_angle(limits, angle)) &&
            !has_angle(limits, angle + 90 * ((stance - home) & QUARTERS)))
            return false;
    }
    return true;
}

static bool may_take(const struct model *model, uint32_t unit, uint32_t stance)
{
    static const unsigned edge_faced[] = {EDGE_RIGHT, EDGE_TOP, EDGE_LEFT, EDGE_BOTTOM};
    uint32_t part = model->units.at[unit].part;
    const struct part_constraints *limits = &model->constraints->parts[part];
    if (model->units.at[unit].held)
        return false;
    if (model->constraints->board->parts[part].group != CIRCG_NONE)
        return group_may_take(model, unit, stance);
    circg_pose pose = circg_i_stance_pose(model, unit, stance);
    uint32_t mouth = mouth_direction(model, unit, stance);
    if (mouth != NO_MOUTH && !(limits->mouth.edges & edge_faced[mouth]))
        return false;
    return (limits->sides & (1U << pose.side)) && has_angle(limits, pose.angle);
}

static void pour_unit(const struct model *model, struct mold *mold, uint32_t unit,
                      const circg_pose *pose)
{
    FOR_BUCKET (part, model->unit_parts, unit) {
        circg_pose member = circg_i_compose(pose, &model->relative_poses[part]);
        circg_i_pour_part(mold, part, &member);
    }
    const circg_board *board = model->constraints->board;
    const struct part *first = &board->parts[model->units.at[unit].part];
    if (first->group == CIRCG_NONE || model->units.at[unit].held)
        return;
    circg_pose motion = circg_i_motion(&first->pose, pose);
    for (size_t i = 0; i < board->copper.count; i++)
        if (board->copper.at[i].group == first->group)
            circg_i_pour_copper(mold, &board->copper.at[i], &motion);
    for (size_t i = 0; i < board->keepouts.count; i++)
        if (board->keepouts.at[i].group == first->group)
            circg_i_pour_keepout(mold, &board->keepouts.at[i], &motion);
}

/* Where the unit's pads are centered, and along which axis two of them lie. */
static void find_center(const struct model *model, uint32_t unit, uint32_t index,
                        struct stance *stance)
{
    enum { RESOLUTION = 10 }; /* So that rounding does not part equal centers. */
    const struct part *part = &model->constraints->board->parts[model->units.at[unit].part];
    circg_pose pose = circg_i_stance_pose(model, unit, index);
    struct box box = circg_i_empty_box();
    for (size_t i = 0; i < part->pads.count; i++) {
        const struct pad *pad = &part->pads.at[i];
        if (!pad->sides)
            continue;
        /* Pads of unlike sizes, as a power transistor has, are seen by their edges. */
        struct box own = model->units.at[unit].kind == KIND_TWO_PADS
                             ? circg_i_box_with(circg_i_empty_box(), pad->at)
                             : circg_i_shape_box(&pad->shape);
        box = circg_i_box_with(box, circg_i_to_board(&pose, (circg_point){own.left, own.top}));
        box = circg_i_box_with(box, circg_i_to_board(&pose, (circg_point){own.right, own.bottom}));
    }
    circg_point middle = circg_i_box_middle(box);
    stance->center_x = (int32_t)circg_i_round((double)middle.x / TICK / RESOLUTION) * RESOLUTION;
    stance->center_y = (int32_t)circg_i_round((double)middle.y / TICK / RESOLUTION) * RESOLUTION;
    bool upright = model->units.at[unit].kind == KIND_TWO_PADS
                       ? box.bottom - box.top > box.right - box.left
                       : index & 1;
    stance->axis = (uint8_t)((index & ON_BACK) | upright);
}

static void add_offsets(struct model *model, uint32_t unit, uint32_t index, struct stance *stance)
{
    circg_pose pose = circg_i_stance_pose(model, unit, index);
    struct transform transform = circg_i_transform_of(&pose);
    stance->first_offset = (uint32_t)model->offsets.count;
    FOR_BUCKET (terminal, model->unit_terminals, unit) {
        circg_point at = circg_i_transform(&transform, model->terminal_points.at[terminal]);
        struct offset offset = {
            (float)circg_i_ticks(at.x), (float)circg_i_ticks(at.y),
            circg_i_sides_on_board(model->terminal_sides.at[terminal], pose.side)};
        PUSH(&model->arena, model->offsets, offset);
    }
}

static struct stance stance_from(const struct model *model, uint32_t unit, const struct cast *cast,
                                 uint32_t index)
{
    const struct part *part = &model->constraints->board->parts[model->units.at[unit].part];
    circg_sides sides = part->bodies[1].point_count > 0 ? CIRCG_ON_BOTH : CIRCG_ON_FRONT;
    if (circg_i_rect_is_empty(cast->body))
        sides = 0;
    struct stance stance = {.body = cast->body,
                            .bounds = cast->bounds,
                            .blocks = cast->blocks,
                            .paired_count = cast->paired_count,
                            .sides = (uint8_t)circg_i_sides_on_board(sides, (index & ON_BACK) != 0),
                            .built = true};
    if (fmax(cast->areas[CIRCG_FRONT], cast->areas[CIRCG_BACK]) >
        0.5 * circg_i_rect_area(cast->body))
        stance.room_sides = stance.sides;
    for (uint32_t i = 0; i < cast->paired_count && !model->arena.failure; i++) {
        const struct block *block = &model->blocks.at[cast->blocks.first + i];
        stance.solid_sides |= block->is / LAYER_SOLID & CIRCG_ON_BOTH;
        stance.is_complex |= !(block->is & CIRCG_ON_BOTH * LAYER_SOLID) ||
                             !circg_i_rect_contains(cast->body, block->rect);
    }
    return stance;
}

static void complete(struct model *model, uint32_t unit, uint32_t index, struct stance stance)
{
    model->is_two_sided |= (index & ON_BACK) != 0;
    stance.mouth = (uint8_t)mouth_direction(model, unit, index);
    stance.allowed = may_take(model, unit, index);
    find_center(model, unit, index, &stance);
    add_offsets(model, unit, index, &stance);
    model->stances.at[model->units.at[unit].stances.first + index] = stance;
}

static void note_area(struct unit *unit, const struct cast *cast)
{
    double area = fmax(cast->areas[CIRCG_FRONT], cast->areas[CIRCG_BACK]);
    unit->area = (float)(area / MM / MM);
}

/* A held unit's blocks are obstacles. It keeps just its body, for others to keep their distance. */
static void cast_held(struct model *model, struct mold *mold, uint32_t index)
{
    struct unit *unit = &model->units.at[index];
    circg_pose pose = circg_i_from_origin(model, model->constraints->board->parts[unit->part].pose);
    mold->fixed = true;
    pour_unit(model, mold, index, &pose);
    struct cast cast = circg_i_cast(mold, NO_MOUTH, NULL, &model->arena, &model->obstacles);
    note_area(unit, &cast);
    cast.body = circg_i_rect_moved(cast.body, -unit->home.x, -unit->home.y);
    cast = (struct cast){
        .body = cast.body, .bounds = cast.body, .areas = {cast.areas[0], cast.areas[1]}};
    complete(model, index, unit->home.stance, stance_from(model, index, &cast, unit->home.stance));
}

static struct cast turned(struct model *model, struct cast cast)
{
    uint32_t first = (uint32_t)model->blocks.count;
    for (uint32_t i = 0; i < cast.blocks.count && !model->arena.failure; i++) {
        struct block block = model->blocks.at[cast.blocks.first + i];
        block.rect = circg_i_rect_turned(block.rect);
        PUSH(&model->arena, model->blocks, block);
    }
    cast.blocks.first = first;
    cast.body = circg_i_rect_turned(cast.body);
    cast.bounds = circg_i_rect_turned(cast.bounds);
    return cast;
}

/* The four stances from `first` on, which differ by quarter turns. */
static void cast_quarters(struct model *model, struct mold *mold, uint32_t index, uint32_t first)
{
    struct unit *unit = &model->units.at[index];
    bool is_home = (unit->home.stance & ~(uint32_t)QUARTERS) == first;
    bool needed = is_home;
    for (uint32_t quarter = 0; quarter <= QUARTERS; quarter++)
        needed |= may_take(model, index, first + quarter);
    if (!needed)
        return;
    model->chooses_sides |= ((unit->home.stance ^ first) & ON_BACK) != 0;

    circg_pose pose = circg_i_stance_pose(model, index, first);
    mold->fixed = false;
    pour_unit(model, mold, index, &pose);
    struct cast cast = circg_i_cast(mold, mouth_direction(model, index, first),
                                    mouth_of(model, index), &model->arena, &model->blocks);
    if (is_home)
        note_area(unit, &cast);
    for (uint32_t quarter = 0; quarter <= QUARTERS; quarter++) {
        complete(model, index, first + quarter, stance_from(model, index, &cast, first + quarter));
        if (quarter < QUARTERS)
            cast = turned(model, cast);
    }
}

void circg_i_model_stances(const circg_context *ctx, struct model *model, struct mold *mold)
{
    for (size_t i = 0; i < model->units.count; i++) {
        model->units.at[i].stances.first = (uint32_t)model->stances.count;
        model->stances.count += model->units.at[i].stances.count;
    }
    model->stances.at = ARRAY(&model->arena, struct stance, model->stances.count);
    for (uint32_t i = 0; i < model->units.count && !model->arena.failure && !circg_i_canceled(ctx);
         i++) {
        const struct unit *unit = &model->units.at[i];
        if (unit->held)
            cast_held(model, mold, i);
        for (uint32_t first = 0; !unit->held && first < unit->stances.count; first += QUARTERS + 1)
            cast_quarters(model, mold, i, first);
    }
}
