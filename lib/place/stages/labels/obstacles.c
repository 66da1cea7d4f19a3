/* What references keep off, and the price of lying on or near it. */
#include "place/stages/labels/silkscreen.h"

#include <math.h>

enum {
    EDGE_MARGIN = 150000,
    /* A body must be so much nearer than the label's own to mislead. */
    PLAINLY_NEARER = 200000,
    LARGE_BODY = 6 * CIRCG_MM,
    /* Prices. Those for covering are for the whole of the text. */
    MISLEADING = GRADE_PLAIN,
    AMBIGUOUS = 700,
    ON_OWN_BODY = 2000,
    ON_OTHER_BODY = 9000,
    ON_MARKING = 25000
};

/* One search of a grid. */
struct probe {
    const struct silkscreen *silkscreen;
    const struct label *label;
    struct box box;
    int64_t own_gap;
    int64_t own_distance; /* From the text's middle. */
    int64_t covered;
    bool covers;
    int32_t confusion;
    int32_t remoteness;
    int32_t limit; /* Of the price. */
};

static bool fills_its_box(const circg_shape *shape)
{
    bool upright = shape->point_count == 4;
    for (size_t i = 0; upright && i < 4; i++)
        upright = shape->points[i].x == shape->points[(i + 1) % 4].x ||
                  shape->points[i].y == shape->points[(i + 1) % 4].y;
    return upright;
}

static void add_shape(struct silkscreen *silkscreen, const circg_shape *own, const circg_pose *pose,
                      struct obstacle obstacle)
{
    if (own->point_count == 0)
        return;
    obstacle.shape = circg_i_shape_at(&silkscreen->arena, own, pose);
    obstacle.box = circg_i_shape_box(&obstacle.shape);
    obstacle.sides = circg_i_sides_on_board(obstacle.sides, pose->side);
    if (fills_its_box(&obstacle.shape))
        obstacle.shape.point_count = 0;
    PUSH(&silkscreen->arena, silkscreen->obstacles, obstacle);
}

static void add_box(struct silkscreen *silkscreen, struct box box, circg_sides sides,
                    enum obstacle_kind kind)
{
    PUSH(&silkscreen->arena, silkscreen->obstacles,
         (struct obstacle){.box = box, .sides = sides, .kind = kind, .part = CIRCG_NONE});
}

static void add_part(struct silkscreen *silkscreen, uint32_t index)
{
    const struct part *part = &silkscreen->placement->board->parts[index];
    const circg_pose *pose = &silkscreen->placement->poses[index];
    for (size_t side = 0; side < 2; side++)
        add_shape(silkscreen, &part->bodies[side], pose,
                  (struct obstacle){.sides = 1U << side, .kind = OBSTACLE_BODY, .part = index});
    for (const struct pad *pad = part->pads.at; pad != part->pads.at + part->pads.count; pad++)
        add_shape(silkscreen, &pad->shape, pose,
                  (struct obstacle){.sides = pad->sides, .kind = OBSTACLE_PAD, .part = index});
    for (size_t i = 0; i < part->texts.count; i++) {
        struct text text = part->texts.at[i];
        text.pose = circg_i_compose(pose, &text.pose);
        if (!text.is_reference)
            add_box(silkscreen, circg_i_text_box(&text), 1U << text.pose.side, OBSTACLE_MARKING);
    }
}

static void add_edges(struct silkscreen *silkscreen, const circg_shape *outline)
{
    for (size_t index = 0; index < circg_i_ring_count(outline); index++) {
        const circg_shape ring = circg_i_ring(outline, index);
        for (size_t i = 0; i < ring.point_count; i++) {
            const circg_point ends[] = {ring.points[i], ring.points[(i + 1) % ring.point_count]};
            add_shape(silkscreen,
                      &(circg_shape){.points = ends, .point_count = 2, .radius = EDGE_MARGIN},
                      &(circg_pose){0},
                      (struct obstacle){
                          .sides = CIRCG_ON_BOTH, .kind = OBSTACLE_EDGE, .part = CIRCG_NONE});
        }
    }
}

static void index_obstacle(struct silkscreen *silkscreen, uint32_t index)
{
    const struct obstacle *obstacle = &silkscreen->obstacles.at[index];
    for (size_t side = 0; side < 2; side++) {
        struct face *face = &silkscreen->faces[side];
        if (obstacle->sides >> side & 1)
            circg_i_grid_insert(obstacle->kind >= OBSTACLE_BODY ? &face->covers : &face->solids,
                                index, obstacle->box);
    }
}

bool circg_i_survey_silkscreen(struct silkscreen *silkscreen, size_t reference_count)
{
    struct arena *arena = &silkscreen->arena;
    const circg_board *board = silkscreen->placement->board;
    for (uint32_t part = 0;
         part < board->circuit->element_count && circg_i_labels_go_on(silkscreen); part++)
        add_part(silkscreen, part);
    for (size_t i = 0; i < board->markings.count; i++)
        add_box(silkscreen, board->markings.at[i].box, board->markings.at[i].sides,
                OBSTACLE_MARKING);
    add_edges(silkscreen, &board->outline);
    const struct box extent = circg_i_shape_box(&board->outline);
    const size_t count = silkscreen->obstacles.count;
    for (struct face *face = silkscreen->faces; face < silkscreen->faces + 2; face++)
        if (!circg_i_grid_init(arena, &face->solids, extent, count + reference_count) ||
            !circg_i_grid_init(arena, &face->covers, extent, count) ||
            !circg_i_grid_init(arena, &face->labels, extent, reference_count))
            return false;
    for (uint32_t i = 0; i < count; i++)
        index_obstacle(silkscreen, i);
    return circg_i_interior_init(arena, &silkscreen->interior, &board->outline) &&
           arena->failure == CIRCG_OK;
}

void circg_i_fix_reference(struct silkscreen *silkscreen, const struct label *label)
{
    add_box(silkscreen,
            circg_i_box_grown(circg_i_text_box(&label->home), circg_i_label_margin(label)),
            1U << label->home.pose.side, OBSTACLE_REFERENCE);
    if (silkscreen->arena.failure == CIRCG_OK)
        index_obstacle(silkscreen, (uint32_t)silkscreen->obstacles.count - 1);
}

static bool overlaps(const struct obstacle *obstacle, struct box box)
{
    const struct box common = circg_i_box_intersection(obstacle->box, box);
    if (common.left >= common.right || common.top >= common.bottom)
        return false;
    if (obstacle->shape.point_count == 0 || circg_i_box_contains(box, obstacle->box))
        return true;
    circg_point room[4];
    const circg_shape shape = circg_i_shape_of_box(box, room);
    return circg_i_shapes_overlap(&obstacle->shape, &shape);
}

/* In thousandths of the box, which the obstacle overlaps. */
static int64_t share_under(const struct obstacle *obstacle, struct box box)
{
    const struct box common = circg_i_box_intersection(obstacle->box, box);
    return 1000 * (common.right - common.left) / (box.right - box.left) *
           (common.bottom - common.top) / (box.bottom - box.top);
}

static int64_t gap_between(struct box one, struct box other)
{
    const struct box common = circg_i_box_intersection(one, other);
    const double x = (double)circg_i_most(0, common.left - common.right);
    const double y = (double)circg_i_most(0, common.top - common.bottom);
    return (int64_t)sqrt(x * x + y * y);
}

static bool is_apart(void *visitor, uint32_t item)
{
    const struct probe *probe = visitor;
    return !overlaps(&probe->silkscreen->obstacles.at[item], probe->box);
}

static bool is_apart_or_old(void *visitor, uint32_t item)
{
    const struct probe *probe = visitor;
    const uint32_t part = probe->silkscreen->obstacles.at[item].part;
    return part == CIRCG_NONE || !circg_i_part_moves(probe->silkscreen->placement, part) ||
           is_apart(visitor, item);
}

bool circg_i_moved_part_covers(const struct silkscreen *silkscreen, const struct label *label)
{
    const struct face *face = &silkscreen->faces[label->home.pose.side];
    struct probe probe = {.silkscreen = silkscreen, .box = circg_i_text_box(&label->home)};
    return !circg_i_grid_search(&face->solids, probe.box, is_apart_or_old, &probe) ||
           !circg_i_grid_search(&face->covers, probe.box, is_apart_or_old, &probe);
}

static int32_t price_so_far(const struct probe *probe)
{
    return probe->confusion + probe->remoteness +
           (probe->covers ? GRADE_CLEAR + (int32_t)circg_i_least(probe->covered, ON_MARKING) : 0);
}

/* The corners of its box are far from a large body that is round or aslant. */
static int32_t remoteness_of(const struct probe *probe, const struct obstacle *body)
{
    if (body->shape.point_count == 0 || body->box.right - body->box.left < LARGE_BODY)
        return 0;
    circg_point room[4];
    const circg_shape text = circg_i_shape_of_box(probe->box, room);
    const int64_t beyond = (int64_t)circg_i_shapes_gap(&body->shape, &text) - probe->own_gap;
    return (int32_t)circg_i_least(circg_i_most(beyond, 0) / MICROMETER, GRADE_CLEAR);
}

static void weigh(struct probe *probe, const struct obstacle *obstacle)
{
    const bool is_own = obstacle->part == probe->label->part;
    if (overlaps(obstacle, probe->box)) {
        const int64_t price = obstacle->kind == OBSTACLE_MARKING ? ON_MARKING
                              : is_own                           ? ON_OWN_BODY
                                                                 : ON_OTHER_BODY;
        probe->covered += price * share_under(obstacle, probe->box) / 1000;
        probe->covers = true;
    } else if (is_own) {
        probe->remoteness = remoteness_of(probe, obstacle);
    }
    if (obstacle->kind != OBSTACLE_BODY || is_own || probe->confusion == MISLEADING ||
        circg_i_box_contains(obstacle->box, probe->label->around))
        return;
    if (gap_between(obstacle->box, probe->box) + PLAINLY_NEARER < probe->own_gap)
        probe->confusion = MISLEADING;
    else if (gap_between(obstacle->box, circg_i_box_of_point(circg_i_box_middle(probe->box))) <
             probe->own_distance)
        probe->confusion = AMBIGUOUS;
}

static bool stays_below_limit(void *visitor, uint32_t item)
{
    struct probe *probe = visitor;
    weigh(probe, &probe->silkscreen->obstacles.at[item]);
    return price_so_far(probe) < probe->limit;
}

static bool is_on_board(const struct silkscreen *silkscreen, circg_point point)
{
    const struct box box = circg_i_box_of_point(point);
    return circg_i_surely_inside(&silkscreen->interior, box) ||
           (circg_i_box_contains(silkscreen->interior.extent, box) &&
            circg_i_shape_covers(&silkscreen->placement->board->outline, point));
}

int32_t circg_i_obstacle_price(const struct silkscreen *silkscreen, const struct label *label,
                               struct box box, int32_t limit)
{
    const struct face *face = &silkscreen->faces[label->home.pose.side];
    const circg_point middle = circg_i_box_middle(box);
    struct probe probe = {.silkscreen = silkscreen,
                          .label = label,
                          .box = circg_i_box_grown(box, circg_i_label_margin(label))};
    if (!circg_i_grid_search(&face->solids, probe.box, is_apart, &probe))
        return GRADE_LEGIBLE;
    probe.box = box;
    probe.limit = limit;
    probe.own_gap = gap_between(label->around, box);
    probe.own_distance = gap_between(label->around, circg_i_box_of_point(middle));
    const struct box seen =
        circg_i_box_union(circg_i_box_grown(box, probe.own_gap),
                          circg_i_box_grown(circg_i_box_of_point(middle), probe.own_distance));
    circg_i_grid_search(&face->covers, seen, stays_below_limit, &probe);
    const int32_t price = price_so_far(&probe);
    return price >= limit || is_on_board(silkscreen, middle) ? price : GRADE_LEGIBLE;
}

static bool add_spoiled(void *visitor, uint32_t item)
{
    struct probe *probe = visitor;
    const struct obstacle *obstacle = &probe->silkscreen->obstacles.at[item];
    if (overlaps(obstacle, probe->box))
        probe->covered += obstacle->kind == OBSTACLE_PAD ? share_under(obstacle, probe->box) : 1000;
    return true;
}

int32_t circg_i_spoiled_share(const struct silkscreen *silkscreen, const struct label *label,
                              struct box box)
{
    struct probe probe = {.silkscreen = silkscreen, .box = box};
    circg_i_grid_search(&silkscreen->faces[label->home.pose.side].solids, box, add_spoiled, &probe);
    return (int32_t)circg_i_least(probe.covered, 2000) +
           (is_on_board(silkscreen, circg_i_box_middle(box)) ? 0 : 2000);
}
