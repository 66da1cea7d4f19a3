#include "place/silkscreen.h"

#include "core/sort.h"
#include "geometry/grid.h"

#include <math.h>

enum {
    MARGIN = 50000,  /* Between a reference and anything else. */
    STEP = 250000,   /* Between the places that are tried. */
    RING_COUNT = 11, /* So a reference is at most 2.6 mm from its part. */
    SLIDES_EACH_WAY = 6
};

/* Something that no reference may cover. */
struct obstacle {
    circg_shape shape;
    circg_sides sides;
};

struct label {
    uint32_t part;
    uint32_t text;
    bool settled;
};

struct silkscreen {
    circg_context *ctx;
    circg_placement *placement;
    struct arena arena;
    VECTOR(struct obstacle) obstacles;
    VECTOR(struct label) labels;
    struct grid grid;
};

/* A place that is being tried. */
struct trial {
    const struct silkscreen *silkscreen;
    circg_shape shape;
    circg_sides sides;
};

/* The best place so far for one reference. */
struct choice {
    const struct text *text;
    circg_pose pose; /* On the board. */
    double cost;
};

static const struct text *text_of(const struct silkscreen *silkscreen, const struct label *label)
{
    return &silkscreen->placement->board->parts[label->part].texts.at[label->text];
}

static circg_shape frame_of(const struct text *text, const circg_pose *pose, int64_t margin,
                            circg_point room[4])
{
    struct box box = {-text->width / 2, -text->height / 2, text->width / 2, text->height / 2};
    circg_point corners[4];
    circg_shape own = circg_i_shape_of_box(circg_i_box_grown(box, margin), corners);
    struct transform transform = circg_i_transform_of(pose);
    return circg_i_shape_transform(&own, &transform, room);
}

static void add_shape(struct silkscreen *silkscreen, const circg_shape *own, const circg_pose *pose,
                      circg_sides sides)
{
    if (own->point_count == 0)
        return;
    struct obstacle obstacle = {circg_i_shape_at(&silkscreen->arena, own, pose),
                                circg_i_sides_on_board(sides, pose->side)};
    PUSH(&silkscreen->arena, silkscreen->obstacles, obstacle);
}

static void add_text(struct silkscreen *silkscreen, const struct text *text, const circg_pose *pose)
{
    static const circg_pose origin = {0};
    circg_point room[4];
    circg_shape frame = frame_of(text, &origin, 0, room);
    add_shape(silkscreen, &frame, pose, CIRCG_ON_FRONT);
}

static void add_part(struct silkscreen *silkscreen, uint32_t index)
{
    const circg_placement *placement = silkscreen->placement;
    const struct part *part = &placement->board->parts[index];
    const circg_pose *pose = &placement->poses[index];
    add_shape(silkscreen, &part->bodies[CIRCG_FRONT], pose, CIRCG_ON_FRONT);
    add_shape(silkscreen, &part->bodies[CIRCG_BACK], pose, CIRCG_ON_BACK);
    for (size_t i = 0; i < part->pads.count; i++)
        add_shape(silkscreen, &part->pads.at[i].shape, pose, part->pads.at[i].sides);
    bool tidied = placement->holds[index] != CIRCG_HOLD_NOT_SELECTED &&
                  !circg_i_box_is_empty(circg_i_part_box(part));
    for (uint32_t i = 0; i < part->texts.count; i++) {
        const struct text *text = &part->texts.at[i];
        circg_pose on_board = circg_i_compose(pose, &text->pose);
        if (text->is_reference && tidied)
            PUSH(&silkscreen->arena, silkscreen->labels, (struct label){index, i, false});
        else
            add_text(silkscreen, text, &on_board);
    }
}

static void index_obstacle(struct silkscreen *silkscreen, size_t index)
{
    circg_i_grid_insert(&silkscreen->grid, (uint32_t)index,
                        circg_i_shape_box(&silkscreen->obstacles.at[index].shape));
}

static circg_status survey(struct silkscreen *silkscreen)
{
    const circg_board *board = silkscreen->placement->board;
    for (uint32_t i = 0; i < board->circuit->element_count; i++)
        add_part(silkscreen, i);
    TRY(circg_i_arena_status(silkscreen->ctx, &silkscreen->arena));
    if (circg_i_grid_init(&silkscreen->arena, &silkscreen->grid, circg_i_shape_box(&board->outline),
                          silkscreen->obstacles.count + silkscreen->labels.count))
        for (size_t i = 0; i < silkscreen->obstacles.count; i++)
            index_obstacle(silkscreen, i);
    return circg_i_arena_status(silkscreen->ctx, &silkscreen->arena);
}

static bool misses_obstacle(void *visitor, uint32_t item)
{
    const struct trial *trial = visitor;
    const struct obstacle *obstacle = &trial->silkscreen->obstacles.at[item];
    return !(obstacle->sides & trial->sides) ||
           !circg_i_shapes_overlap(&obstacle->shape, &trial->shape);
}

static bool is_clear(const struct silkscreen *silkscreen, const struct text *text,
                     const circg_pose *pose)
{
    const circg_shape *outline = &silkscreen->placement->board->outline;
    circg_point room[4];
    struct trial trial = {silkscreen, frame_of(text, pose, MARGIN, room), 1U << pose->side};
    return circg_i_grid_search(&silkscreen->grid, circg_i_shape_box(&trial.shape), misses_obstacle,
                               &trial) &&
           (outline->point_count == 0 || circg_i_shape_inside(&trial.shape, outline, 0));
}

static circg_status settle(struct silkscreen *silkscreen, struct label *label,
                           const circg_pose *pose)
{
    add_text(silkscreen, text_of(silkscreen, label), pose);
    TRY(circg_i_arena_status(silkscreen->ctx, &silkscreen->arena));
    index_obstacle(silkscreen, silkscreen->obstacles.count - 1);
    label->settled = true;
    return CIRCG_OK;
}

/* Tries the places along one side of the part's box: above, below, left or right for `side` 0 to 3.
 * The nearest is best, then the most central, then text that runs along the side. */
static void try_side(const struct silkscreen *silkscreen, struct box box, int side, int64_t gap,
                     struct choice *best)
{
    const struct text *text = best->text;
    bool beside = side >= 2;
    circg_point middle = circg_i_box_middle(box);
    int64_t half_length = (beside ? box.bottom - box.top : box.right - box.left) / 2;
    int64_t half_depth = (beside ? box.right - box.left : box.bottom - box.top) / 2;
    for (int upward = 0; upward < 2; upward++) {
        bool along = beside == (upward == 1);
        int64_t out = half_depth + gap + (along ? text->height : text->width) / 2;
        int64_t reach = half_length + (along ? text->width : text->height) / 2;
        for (int slide = -SLIDES_EACH_WAY; slide <= SLIDES_EACH_WAY; slide++) {
            int64_t shift = reach * slide / SLIDES_EACH_WAY;
            double cost = (double)gap + 0.5 * fabs((double)shift) + (along ? 0 : STEP) +
                          (upward ? STEP / 2.0 : 0);
            /* Our back side is mirrored top to bottom, so half a turn sets its text upright. */
            circg_pose pose = {.angle = 90.0 * upward + (best->pose.side == CIRCG_BACK ? 180 : 0),
                               .side = best->pose.side};
            int64_t outward = side % 2 ? out : -out;
            pose.at = beside ? (circg_point){middle.x + outward, middle.y + shift}
                             : (circg_point){middle.x + shift, middle.y + outward};
            if (cost < best->cost && is_clear(silkscreen, text, &pose))
                *best = (struct choice){text, pose, cost};
        }
    }
}

static circg_status move_label(struct silkscreen *silkscreen, struct label *label)
{
    circg_placement *placement = silkscreen->placement;
    const circg_pose *part_pose = &placement->poses[label->part];
    const struct text *text = text_of(silkscreen, label);
    struct transform transform = circg_i_transform_of(part_pose);
    struct box box =
        circg_i_transform_box(&transform, circg_i_part_box(&placement->board->parts[label->part]));
    struct choice best = {text, circg_i_compose(part_pose, &text->pose), INFINITY};
    for (int64_t ring = 0; ring < RING_COUNT; ring++)
        for (int side = 0; side < 4; side++)
            try_side(silkscreen, box, side, ring * STEP + 2 * (int64_t)MARGIN, &best);
    TRY(settle(silkscreen, label, &best.pose));
    if (isinf(best.cost))
        return circg_i_placement_add_miss(silkscreen->ctx, placement, "silkscreen", &label->part, 1,
                                          "there is no room for the reference of %s",
                                          placement->board->circuit->references[label->part]);
    circg_pose to_own = circg_i_invert(part_pose);
    circg_edit edit = {.kind = CIRCG_EDIT_MOVE_TEXT,
                       .owner = label->part,
                       .index = label->text,
                       .pose = circg_i_compose(&to_own, &best.pose)};
    return circg_placement_add_edit(silkscreen->ctx, placement, &edit);
}

static circg_status keep_if_clear(struct silkscreen *silkscreen, struct label *label)
{
    const struct text *text = text_of(silkscreen, label);
    circg_pose pose = circg_i_compose(&silkscreen->placement->poses[label->part], &text->pose);
    return is_clear(silkscreen, text, &pose) ? settle(silkscreen, label, &pose) : CIRCG_OK;
}

static int64_t girth_of(const struct silkscreen *silkscreen, uint32_t label)
{
    uint32_t part = silkscreen->labels.at[label].part;
    struct box box = circg_i_part_box(&silkscreen->placement->board->parts[part]);
    return box.right - box.left + box.bottom - box.top;
}

static circg_status tidy(struct silkscreen *silkscreen)
{
    TRY(survey(silkscreen));
    size_t count = silkscreen->labels.count;
    uint32_t *order = circg_i_sequence(&silkscreen->arena, count);
    double *girths = ARRAY(&silkscreen->arena, double, count);
    if (!order || !girths)
        return circg_i_arena_status(silkscreen->ctx, &silkscreen->arena);
    for (uint32_t i = 0; i < count; i++) {
        TRY(keep_if_clear(silkscreen, &silkscreen->labels.at[i]));
        girths[i] = (double)girth_of(silkscreen, i);
    }
    /* A small part has the fewest places around it, so it chooses first. */
    circg_i_sort_by_key(&silkscreen->arena, order, count, girths);
    /* A canceled search still gives its result, so a cancel ends the tidying, but is no failure. */
    for (size_t i = 0; i < count && !circg_i_canceled(silkscreen->ctx); i++)
        if (!silkscreen->labels.at[order[i]].settled)
            TRY(move_label(silkscreen, &silkscreen->labels.at[order[i]]));
    return circg_i_arena_status(silkscreen->ctx, &silkscreen->arena);
}

circg_status circg_i_tidy_references(circg_context *ctx, circg_placement *placement)
{
    struct silkscreen silkscreen = {
        .ctx = ctx, .placement = placement, .arena = circg_i_arena_open(ctx)};
    circg_status status = tidy(&silkscreen);
    circg_i_arena_close(&silkscreen.arena);
    return status;
}
