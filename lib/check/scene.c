/* Making a scene, and standing parts in it. */
#include "check/pieces.h"

static size_t point_count_of(const struct piece *piece)
{
    return piece->shape.point_count + piece->inner.point_count;
}

/* Pieces are listed with what they ask of others, so that a search need not allow for the most
 * demanding piece on the board. */
static void list_piece(struct scene *scene, uint32_t index)
{
    const struct piece *piece = &scene->standing[index];
    circg_i_grid_insert(&scene->grid, index, circg_i_box_grown(piece->box, piece->reach));
}

static void allocate_rooms(struct scene *scene)
{
    struct arena *arena = &scene->arena;
    uint32_t part_count = scene->constraints->board->circuit->element_count;
    scene->standing = ARRAY(arena, struct piece, scene->own.count);
    scene->at_home = ARRAY(arena, bool, part_count);
    scene->told = ARRAY(arena, uint64_t, part_count);
    scene->point_starts = ARRAY(arena, size_t, part_count);
    if (!scene->point_starts)
        return;
    size_t total = 0;
    size_t largest = 0;
    for (uint32_t part = 0; part < part_count; part++) {
        scene->point_starts[part] = total;
        for (uint32_t i = scene->starts[part]; i < scene->starts[part + 1]; i++) {
            size_t count = point_count_of(&scene->own.at[i]);
            total += count;
            largest = count > largest ? count : largest;
        }
    }
    scene->standing_points = ARRAY(arena, circg_point, total);
    scene->probe_points = ARRAY(arena, circg_point, largest);
}

/* Works out where the part's pieces lie, without listing them. */
static void lay_pieces(struct scene *scene, uint32_t part, const circg_pose *pose)
{
    struct transform transform = circg_i_transform_of(pose);
    circg_point *room = scene->standing_points + scene->point_starts[part];
    for (uint32_t i = scene->starts[part]; i < scene->starts[part + 1]; i++) {
        scene->standing[i] = circg_i_piece_at(scene->constraints->board, &scene->own.at[i],
                                              &transform, pose->side, room);
        room += point_count_of(&scene->own.at[i]);
    }
}

static const circg_shape *body_of(const void *owner, uint32_t part, circg_side side)
{
    const struct scene *scene = owner;
    for (uint32_t i = scene->starts[part];
         i < scene->starts[part + 1] && scene->own.at[i].kind == PIECE_BODY; i++)
        if (scene->standing[i].layers & (1U << side))
            return &scene->standing[i].shape;
    return NULL;
}

struct surroundings circg_i_surroundings(const struct scene *scene)
{
    return (struct surroundings){.body_of = body_of, .owner = scene};
}

static void set_stage(struct scene *scene, const circg_placement *edited)
{
    struct arena *arena = &scene->arena;
    circg_i_collect_pieces(scene, edited);
    if (arena->failure != CIRCG_OK)
        return;
    allocate_rooms(scene);
    circg_i_interior_init(arena, &scene->interior, &scene->outline);

    /* Parts that wait beside the board would otherwise crowd into the outermost cells. */
    const circg_board *board = scene->constraints->board;
    uint32_t part_count = board->circuit->element_count;
    struct box extent = circg_i_shape_box(&scene->outline);
    for (uint32_t part = 0; edited && part < part_count; part++)
        extent = circg_i_box_with(extent, edited->poses[part].at);
    circg_i_grid_init(arena, &scene->grid, extent, scene->own.count);
    if (arena->failure != CIRCG_OK)
        return;
    for (uint32_t i = scene->starts[part_count]; i < scene->own.count; i++) {
        scene->standing[i] = scene->own.at[i];
        list_piece(scene, i);
    }
    /* A rule may name the courtyard of a part that does not stand yet. */
    for (uint32_t part = 0; scene->constraints->design_rules.names_courtyards && part < part_count;
         part++)
        lay_pieces(scene, part, edited ? &edited->poses[part] : &board->parts[part].pose);
}

circg_status circg_i_scene_new_edited(circg_context *ctx, const struct constraints *constraints,
                                      const circg_placement *edited, struct scene **out)
{
    circg_shape outline = constraints->board->outline;
    for (size_t i = 0; edited && i < edited->edits.count; i++)
        if (edited->edits.at[i].kind == CIRCG_EDIT_DRAW_OUTLINE)
            outline = edited->edits.at[i].shape;
    if (outline.point_count == 0)
        return circg_i_fail(ctx, CIRCG_ERR_INPUT, "%s", constraints->board->outline_problem);
    circg_status status = CIRCG_OK;
    struct scene *scene = circg_i_handle_new(ctx, sizeof *scene, &status);
    if (!scene)
        return status;
    scene->constraints = constraints;
    scene->outline = outline;
    set_stage(scene, edited);
    status = circg_i_arena_status(ctx, &scene->arena);
    if (status == CIRCG_OK)
        *out = scene;
    else
        circg_i_scene_free(scene);
    return status;
}

circg_status circg_i_scene_new(circg_context *ctx, const struct constraints *constraints,
                               struct scene **out)
{
    return circg_i_scene_new_edited(ctx, constraints, NULL, out);
}

void circg_i_scene_free(struct scene *scene)
{
    if (scene)
        circg_i_arena_close(&scene->arena);
}

void circg_i_scene_excuse_moved_parts(struct scene *scene)
{
    scene->excuses_moved_parts = true;
}

void circg_i_scene_insert(struct scene *scene, uint32_t part, const circg_pose *pose)
{
    scene->at_home[part] = circg_i_same_pose(pose, &scene->constraints->board->parts[part].pose);
    lay_pieces(scene, part, pose);
    for (uint32_t i = scene->starts[part]; i < scene->starts[part + 1]; i++)
        list_piece(scene, i);
}

void circg_i_scene_remove(struct scene *scene, uint32_t part)
{
    for (uint32_t i = scene->starts[part]; i < scene->starts[part + 1]; i++)
        circg_i_grid_remove(&scene->grid, i);
}

struct point_search {
    const struct scene *scene;
    circg_point point;
    circg_sides sides;
};

static bool leaves_point_free(void *visitor, uint32_t item)
{
    const struct point_search *search = visitor;
    const struct piece *piece = &search->scene->standing[item];
    return piece->kind == PIECE_COPPER || !(piece->subject.layers & search->sides) ||
           (piece->kind == PIECE_KEEPOUT && !(piece->forbids & CIRCG_FORBIDS_BODIES)) ||
           !circg_i_shape_covers(&piece->shape, search->point);
}

bool circg_i_scene_is_taken(const struct scene *scene, circg_point point, circg_side side)
{
    struct point_search search = {scene, point, 1U << side};
    struct box box = circg_i_box_of_point(point);
    return !circg_i_grid_search(&scene->grid, box, leaves_point_free, &search) ||
           !(circg_i_surely_inside(&scene->interior, box) ||
             circg_i_shape_covers(&scene->outline, point));
}
