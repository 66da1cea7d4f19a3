#include "place/stages/labels/labels.h"

#include "core/sort.h"
#include "geometry/grid.h"

#include <math.h>

enum {
    MARGIN = 50000,  /* Between a reference and anything else. */
    STEP = 250000,   /* Between the places that are tried. */
    RING_COUNT = 15, /* So a reference is at most 3.6 mm from its part. */
    SLIDES_EACH_WAY = 8,
    MISLEADING = 1500000, /* What it costs, as a distance, to be nearer to another part. */
    MOST_IN_THE_WAY = 2,
    MOST_EVICTIONS = 8,        /* That are tried for one reference. */
    EVICTIONS_PER_BOARD = 4000 /* Each may search all places, so this bounds the time. */
};

/* Something that no reference may cover. */
struct obstacle {
    circg_shape shape;
    circg_sides sides;
    uint32_t body_of; /* A part, or CIRCG_NONE for a pad or a text. */
};

/* A reference that may be moved. In the grid, the labels are numbered after the obstacles. */
struct label {
    uint32_t part;
    uint32_t text;
    struct box around; /* Its part's box, on the board. */
    circg_pose home;
    circg_pose pose;
    bool settled;
    bool stuck; /* It has no room, and so lies at home. */
};

struct silkscreen {
    circg_context *ctx;
    circg_placement *placement;
    struct arena arena;
    VECTOR(struct obstacle) obstacles;
    VECTOR(struct label) labels;
    struct grid grid;
    uint32_t evictions;
};

/* A place for a label, and the settled labels that it would cover. */
struct choice {
    circg_pose pose;
    double cost;
    uint32_t in_the_way[MOST_IN_THE_WAY];
    size_t count;
};

/* The search for one label's best place. */
struct quest {
    const struct silkscreen *silkscreen;
    const struct label *label;
    size_t may_cover;             /* So many labels. */
    const struct choice *refused; /* Places whose labels did not make way. */
    size_t refused_count;
    struct choice best;
    struct choice trial;
    circg_shape shape; /* Of the trial. */
    struct box box;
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
                      circg_sides sides, uint32_t body_of)
{
    if (own->point_count == 0)
        return;
    struct obstacle obstacle = {circg_i_shape_at(&silkscreen->arena, own, pose),
                                circg_i_sides_on_board(sides, pose->side), body_of};
    PUSH(&silkscreen->arena, silkscreen->obstacles, obstacle);
}

static void add_part(struct silkscreen *silkscreen, uint32_t index)
{
    const circg_placement *placement = silkscreen->placement;
    const struct part *part = &placement->board->parts[index];
    const circg_pose *pose = &placement->poses[index];
    add_shape(silkscreen, &part->bodies[CIRCG_FRONT], pose, CIRCG_ON_FRONT, index);
    add_shape(silkscreen, &part->bodies[CIRCG_BACK], pose, CIRCG_ON_BACK, index);
    for (size_t i = 0; i < part->pads.count; i++)
        add_shape(silkscreen, &part->pads.at[i].shape, pose, part->pads.at[i].sides, CIRCG_NONE);
    struct box box = circg_i_part_box(part);
    struct transform transform = circg_i_transform_of(pose);
    bool tidied = placement->holds[index] != CIRCG_HOLD_NOT_SELECTED && !circg_i_box_is_empty(box);
    for (uint32_t i = 0; i < part->texts.count; i++) {
        const struct text *text = &part->texts.at[i];
        circg_pose home = circg_i_compose(pose, &text->pose);
        circg_point room[4];
        circg_shape frame = frame_of(text, &(circg_pose){0}, 0, room);
        if (text->is_reference && tidied)
            PUSH(&silkscreen->arena, silkscreen->labels,
                 (struct label){.part = index,
                                .text = i,
                                .around = circg_i_transform_box(&transform, box),
                                .home = home,
                                .pose = home});
        else
            add_shape(silkscreen, &frame, &home, CIRCG_ON_FRONT, CIRCG_NONE);
    }
}

static circg_status survey(struct silkscreen *silkscreen)
{
    const circg_board *board = silkscreen->placement->board;
    for (uint32_t i = 0; i < board->circuit->element_count; i++)
        add_part(silkscreen, i);
    TRY(circg_i_arena_status(silkscreen->ctx, &silkscreen->arena));
    if (circg_i_grid_init(&silkscreen->arena, &silkscreen->grid, circg_i_shape_box(&board->outline),
                          silkscreen->obstacles.count + silkscreen->labels.count))
        for (uint32_t i = 0; i < silkscreen->obstacles.count; i++)
            circg_i_grid_insert(&silkscreen->grid, i,
                                circg_i_shape_box(&silkscreen->obstacles.at[i].shape));
    return circg_i_arena_status(silkscreen->ctx, &silkscreen->arena);
}

static void settle(struct silkscreen *silkscreen, uint32_t index, circg_pose pose)
{
    struct label *label = &silkscreen->labels.at[index];
    circg_point room[4];
    circg_shape frame = frame_of(text_of(silkscreen, label), &pose, 0, room);
    circg_i_grid_insert(&silkscreen->grid, (uint32_t)silkscreen->obstacles.count + index,
                        circg_i_shape_box(&frame));
    label->pose = pose;
    label->settled = true;
}

static void lift(struct silkscreen *silkscreen, uint32_t index)
{
    circg_i_grid_remove(&silkscreen->grid, (uint32_t)silkscreen->obstacles.count + index);
    silkscreen->labels.at[index].settled = false;
}

static bool allows_trial(void *visitor, uint32_t item)
{
    struct quest *quest = visitor;
    const struct silkscreen *silkscreen = quest->silkscreen;
    struct choice *trial = &quest->trial;
    if (item < silkscreen->obstacles.count) {
        const struct obstacle *obstacle = &silkscreen->obstacles.at[item];
        return !(obstacle->sides & (1U << trial->pose.side)) ||
               !circg_i_shapes_overlap(&obstacle->shape, &quest->shape);
    }
    uint32_t index = item - (uint32_t)silkscreen->obstacles.count;
    const struct label *other = &silkscreen->labels.at[index];
    circg_point room[4];
    circg_shape frame = frame_of(text_of(silkscreen, other), &other->pose, 0, room);
    if (other->pose.side != trial->pose.side || !circg_i_shapes_overlap(&frame, &quest->shape))
        return true;
    if (other->stuck || trial->count == quest->may_cover)
        return false;
    trial->in_the_way[trial->count++] = index;
    return true;
}

static double gap_between(struct box one, struct box other)
{
    struct box common = circg_i_box_intersection(one, other);
    return circg_i_distance((circg_point){0, 0},
                            (circg_point){circg_i_most(0, common.left - common.right),
                                          circg_i_most(0, common.top - common.bottom)});
}

static bool is_farther_than_own_part(void *visitor, uint32_t item)
{
    const struct quest *quest = visitor;
    const struct silkscreen *silkscreen = quest->silkscreen;
    if (item >= silkscreen->obstacles.count)
        return true;
    const struct obstacle *obstacle = &silkscreen->obstacles.at[item];
    return obstacle->body_of == CIRCG_NONE || obstacle->body_of == quest->label->part ||
           !(obstacle->sides & (1U << quest->trial.pose.side)) ||
           gap_between(circg_i_shape_box(&obstacle->shape), quest->box) + MARGIN >
               gap_between(quest->label->around, quest->box);
}

static bool was_refused(const struct quest *quest)
{
    const struct choice *trial = &quest->trial;
    for (size_t i = 0; i < quest->refused_count; i++) {
        const struct choice *refused = &quest->refused[i];
        if (refused->count == trial->count && refused->in_the_way[0] == trial->in_the_way[0] &&
            refused->in_the_way[1] == trial->in_the_way[1])
            return true;
    }
    return false;
}

static void try_place(struct quest *quest, circg_pose pose, double cost)
{
    const struct silkscreen *silkscreen = quest->silkscreen;
    const circg_shape *outline = &silkscreen->placement->board->outline;
    if (cost >= quest->best.cost)
        return;
    circg_point room[4];
    quest->trial = (struct choice){.pose = pose, .cost = cost};
    quest->shape = frame_of(text_of(silkscreen, quest->label), &pose, MARGIN, room);
    quest->box = circg_i_shape_box(&quest->shape);
    if (!circg_i_grid_search(&silkscreen->grid, quest->box, allows_trial, quest) ||
        was_refused(quest) ||
        (outline->point_count > 0 && !circg_i_shape_inside(&quest->shape, outline, 0)))
        return;
    int64_t gap = circg_i_round(gap_between(quest->label->around, quest->box));
    if (!circg_i_grid_search(&silkscreen->grid, circg_i_box_grown(quest->box, gap),
                             is_farther_than_own_part, quest))
        quest->trial.cost += MISLEADING;
    quest->trial.cost += (double)quest->trial.count * CIRCG_MM;
    if (quest->trial.cost < quest->best.cost)
        quest->best = quest->trial;
}

/* Tries the places along one side of the part's box: above, below, left or right for `side` 0 to 3.
 * The nearest is best, then the most central, then text that runs along the side. */
static void try_side(struct quest *quest, int side, int64_t gap)
{
    const struct text *text = text_of(quest->silkscreen, quest->label);
    struct box box = quest->label->around;
    circg_side board_side = quest->label->home.side;
    bool beside = side >= 2;
    circg_point middle = circg_i_box_middle(box);
    int64_t half_length = (beside ? box.bottom - box.top : box.right - box.left) / 2;
    int64_t half_depth = (beside ? box.right - box.left : box.bottom - box.top) / 2;
    for (int upward = 0; upward < 2; upward++) {
        bool along = beside == (upward == 1);
        int64_t out = half_depth + gap + (along ? text->height : text->width) / 2;
        int64_t reach = half_length + gap + (along ? text->width : text->height) / 2;
        for (int slide = -SLIDES_EACH_WAY; slide <= SLIDES_EACH_WAY; slide++) {
            int64_t shift = reach * slide / SLIDES_EACH_WAY;
            double cost = (double)gap + 0.5 * fabs((double)shift) + (along ? 0 : STEP) +
                          (upward ? STEP / 2.0 : 0);
            /* Our back side is mirrored top to bottom, so half a turn sets its text upright. */
            circg_pose pose = {.angle = 90.0 * upward + (board_side == CIRCG_BACK ? 180 : 0),
                               .side = board_side};
            int64_t outward = side % 2 ? out : -out;
            pose.at = beside ? (circg_point){middle.x + outward, middle.y + shift}
                             : (circg_point){middle.x + shift, middle.y + outward};
            try_place(quest, pose, cost);
        }
    }
}

static struct quest quest_for(const struct silkscreen *silkscreen, uint32_t index)
{
    return (struct quest){
        .silkscreen = silkscreen, .label = &silkscreen->labels.at[index], .best.cost = INFINITY};
}

/* False if there is no place. */
static bool search(struct quest *quest)
{
    for (int64_t ring = 0; ring < RING_COUNT; ring++)
        for (int side = 0; side < 4; side++)
            try_side(quest, side, ring * STEP + 2 * (int64_t)MARGIN);
    return isfinite(quest->best.cost);
}

static bool settle_in_free_place(struct silkscreen *silkscreen, uint32_t index)
{
    struct quest quest = quest_for(silkscreen, index);
    if (search(&quest))
        settle(silkscreen, index, quest.best.pose);
    return isfinite(quest.best.cost);
}

/* Takes the place if the labels in its way find others, and else changes nothing. */
static bool evict(struct silkscreen *silkscreen, uint32_t index, const struct choice *choice)
{
    circg_pose before[MOST_IN_THE_WAY];
    for (size_t i = 0; i < choice->count; i++) {
        before[i] = silkscreen->labels.at[choice->in_the_way[i]].pose;
        lift(silkscreen, choice->in_the_way[i]);
    }
    settle(silkscreen, index, choice->pose);
    bool made_way = true;
    for (size_t i = 0; made_way && i < choice->count; i++)
        made_way = settle_in_free_place(silkscreen, choice->in_the_way[i]);
    if (made_way)
        return true;
    lift(silkscreen, index);
    for (size_t i = 0; i < choice->count; i++)
        settle(silkscreen, choice->in_the_way[i], before[i]);
    return false;
}

static void settle_by_evicting(struct silkscreen *silkscreen, uint32_t index)
{
    struct choice refused[MOST_EVICTIONS];
    for (size_t i = 0; i < MOST_EVICTIONS && silkscreen->evictions++ < EVICTIONS_PER_BOARD; i++) {
        struct quest quest = quest_for(silkscreen, index);
        quest.may_cover = MOST_IN_THE_WAY;
        quest.refused = refused;
        quest.refused_count = i;
        if (!search(&quest) || evict(silkscreen, index, &quest.best))
            return;
        refused[i] = quest.best;
    }
}

static void keep_if_clear(struct silkscreen *silkscreen, uint32_t index)
{
    struct quest quest = quest_for(silkscreen, index);
    try_place(&quest, quest.label->home, 0);
    if (isfinite(quest.best.cost))
        settle(silkscreen, index, quest.best.pose);
}

/* The labels that find no room fall back to where they were, perhaps onto others, which then have
 * to move once more. Gives false if none did. */
static bool give_up_on_the_rest(struct silkscreen *silkscreen)
{
    bool any = false;
    for (uint32_t i = 0; i < silkscreen->labels.count; i++) {
        struct label *label = &silkscreen->labels.at[i];
        if (!label->settled) {
            label->stuck = any = true;
            settle(silkscreen, i, label->home);
        }
    }
    for (uint32_t i = 0; any && i < silkscreen->labels.count; i++) {
        struct quest quest = quest_for(silkscreen, i);
        if (quest.label->stuck)
            continue;
        lift(silkscreen, i);
        try_place(&quest, quest.label->pose, 0);
        if (isfinite(quest.best.cost))
            settle(silkscreen, i, quest.best.pose);
    }
    return any;
}

static circg_status record(struct silkscreen *silkscreen, const struct label *label)
{
    circg_placement *placement = silkscreen->placement;
    if (label->stuck)
        return circg_i_placement_add_miss(silkscreen->ctx, placement, "silkscreen", &label->part, 1,
                                          "there is no room for the reference of %s",
                                          placement->board->circuit->references[label->part]);
    if (!label->settled || circg_i_same_pose(&label->pose, &label->home))
        return CIRCG_OK;
    circg_pose to_own = circg_i_invert(&placement->poses[label->part]);
    circg_edit edit = {.kind = CIRCG_EDIT_MOVE_TEXT,
                       .owner = label->part,
                       .index = label->text,
                       .pose = circg_i_compose(&to_own, &label->pose)};
    return circg_placement_add_edit(silkscreen->ctx, placement, &edit);
}

/* A canceled search still gives its result, so a cancel ends the tidying, but is no failure. */
static void settle_all(struct silkscreen *silkscreen, const uint32_t *order)
{
    const struct label *labels = silkscreen->labels.at;
    size_t count = silkscreen->labels.count;
    do {
        for (size_t i = 0; i < count && !circg_i_canceled(silkscreen->ctx); i++)
            if (!labels[order[i]].settled)
                settle_in_free_place(silkscreen, order[i]);
        for (size_t i = 0; i < count && !circg_i_canceled(silkscreen->ctx); i++)
            if (!labels[order[i]].settled)
                settle_by_evicting(silkscreen, order[i]);
    } while (!circg_i_canceled(silkscreen->ctx) && give_up_on_the_rest(silkscreen));
}

static circg_status tidy(struct silkscreen *silkscreen)
{
    TRY(survey(silkscreen));
    size_t count = silkscreen->labels.count;
    uint32_t *order = circg_i_sequence(&silkscreen->arena, count);
    double *girths = ARRAY(&silkscreen->arena, double, count);
    if (!order || !girths)
        return circg_i_arena_status(silkscreen->ctx, &silkscreen->arena);
    for (uint32_t i = 0; i < count && !circg_i_canceled(silkscreen->ctx); i++) {
        struct box box = silkscreen->labels.at[i].around;
        girths[i] = (double)(box.right - box.left + box.bottom - box.top);
        keep_if_clear(silkscreen, i);
    }
    /* A small part has the fewest places around it, so it chooses first. */
    circg_i_sort_by_key(&silkscreen->arena, order, count, girths);
    TRY(circg_i_arena_status(silkscreen->ctx, &silkscreen->arena));
    settle_all(silkscreen, order);
    for (size_t i = 0; i < count; i++)
        TRY(record(silkscreen, &silkscreen->labels.at[i]));
    return CIRCG_OK;
}

circg_status circg_i_tidy_references(circg_context *ctx, circg_placement *placement)
{
    struct silkscreen silkscreen = {
        .ctx = ctx, .placement = placement, .arena = circg_i_arena_open(ctx)};
    circg_status status = tidy(&silkscreen);
    circg_i_arena_close(&silkscreen.arena);
    return status;
}
