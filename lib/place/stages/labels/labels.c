/* Which references are set, and the edits and the miss that come of it. */
#include "core/format.h"
#include "core/sort.h"
#include "core/text.h"
#include "place/stages/labels/silkscreen.h"

#include <math.h>

enum { MOST_NAMED = 8, NUDGE = 2 * CIRCG_MM };

/* A search uses up its time limit, and a board with unreadable references is not worth that. */
#define GRACE_SECONDS 0.4

static void list_references(struct silkscreen *silkscreen, const uint8_t *sides)
{
    const circg_placement *placement = silkscreen->placement;
    for (uint32_t index = 0; index < placement->board->circuit->element_count; index++) {
        const struct part *part = &placement->board->parts[index];
        const struct transform transform = circg_i_transform_of(&placement->poses[index]);
        for (uint32_t i = 0; i < part->texts.count; i++) {
            if (!part->texts.at[i].is_reference)
                continue;
            struct label label = {.part = index,
                                  .text = i,
                                  .home = part->texts.at[i],
                                  .around =
                                      circg_i_transform_box(&transform, circg_i_part_box(part)),
                                  .wanted_side = sides ? sides[index] : LABEL_ANYWHERE};
            label.home.pose = circg_i_compose(&placement->poses[index], &label.home.pose);
            PUSH(&silkscreen->arena, silkscreen->labels, label);
        }
    }
}

static bool may_move(const struct silkscreen *silkscreen, const struct label *label,
                     enum label_scope scope)
{
    const circg_placement *placement = silkscreen->placement;
    if (circg_i_box_is_empty(label->around) ||
        placement->holds[label->part] == CIRCG_HOLD_NOT_SELECTED)
        return false;
    return scope == LABELS_NOT_CLEAR || circg_i_part_moves(placement, label->part) ||
           (scope == LABELS_UNDER_MOVED_PARTS && circg_i_moved_part_covers(silkscreen, label));
}

/* A small part has the fewest places around it, so it chooses first. */
static bool chooses_first(const void *data, uint32_t one, uint32_t other)
{
    const struct silkscreen *silkscreen = data;
    const struct label *labels = silkscreen->labels.at;
    const struct box a = labels[one].around;
    const struct box b = labels[other].around;
    const int64_t differences[] = {(a.right - a.left + a.bottom - a.top) -
                                       (b.right - b.left + b.bottom - b.top),
                                   a.top - b.top, a.left - b.left};
    for (size_t i = 0; i < COUNT_OF(differences); i++)
        if (differences[i] != 0)
            return differences[i] < 0;
    const circg_circuit *circuit = silkscreen->placement->board->circuit;
    return circg_i_compare_naturally(circuit->references[labels[one].part],
                                     circuit->references[labels[other].part]) < 0;
}

/* Of all references, leaves those that may move, in order. The others become obstacles. */
static bool choose_labels(struct silkscreen *silkscreen, enum label_scope scope)
{
    struct arena *arena = &silkscreen->arena;
    const size_t count = silkscreen->labels.count;
    const struct label *references =
        circg_i_duplicate(arena, silkscreen->labels.at, count, sizeof *references);
    uint32_t *order = circg_i_sequence(arena, count);
    if (!references || !order || !circg_i_sort(arena, order, count, chooses_first, silkscreen))
        return false;
    silkscreen->labels.count = 0;
    for (size_t i = 0; i < count && circg_i_labels_go_on(silkscreen); i++) {
        const struct label *label = &references[order[i]];
        if (may_move(silkscreen, label, scope))
            silkscreen->labels.at[silkscreen->labels.count++] = *label;
        else
            circg_i_fix_reference(silkscreen, label);
    }
    return circg_i_labels_go_on(silkscreen);
}

/* Where a designer has put a reference still holds if its part is nudged, or slides with its group.
 */
static void keep_if_clear(struct silkscreen *silkscreen, uint32_t index)
{
    const struct label *label = &silkscreen->labels.at[index];
    const struct part *part = &silkscreen->placement->board->parts[label->part];
    const circg_pose *pose = &silkscreen->placement->poses[label->part];
    const struct box box = circg_i_label_box(label, NULL);
    if (pose->side == part->pose.side && circg_i_same_angle(pose->angle, part->pose.angle) &&
        (part->group != CIRCG_NONE || circg_i_distance(pose->at, part->pose.at) <= NUDGE) &&
        circg_i_obstacle_price(silkscreen, label, box, GRADE_CLEAR) < GRADE_CLEAR &&
        circg_i_labels_under(silkscreen, label, box, NULL, 0) == 0)
        circg_i_put_label(silkscreen, index, NULL, LABEL_SET);
}

static circg_status add_edit(circg_context *ctx, circg_placement *placement,
                             const struct label *label)
{
    const circg_side side = label->home.pose.side;
    /* The back is mirrored top to bottom, so half a turn sets its text upright. */
    const circg_pose pose = {.at = circg_i_box_middle(circg_i_label_box(label, &label->place)),
                             .angle =
                                 (label->place.upward ? 90 : 0) + (side == CIRCG_BACK ? 180 : 0),
                             .side = side};
    if (circg_i_same_pose(&pose, &label->home.pose))
        return CIRCG_OK;
    const circg_pose to_own = circg_i_invert(&placement->poses[label->part]);
    const circg_edit edit = {.kind = CIRCG_EDIT_MOVE_TEXT,
                             .owner = label->part,
                             .index = label->text,
                             .pose = circg_i_compose(&to_own, &pose)};
    return circg_placement_add_edit(ctx, placement, &edit);
}

static bool is_named_first(const void *data, uint32_t one, uint32_t other)
{
    const circg_circuit *circuit = data;
    return circg_i_compare_naturally(circuit->references[one], circuit->references[other]) < 0;
}

static circg_status add_miss(circg_context *ctx, circg_placement *placement,
                             const index_vector *parts)
{
    char names[MESSAGE_SIZE / 2] = "";
    for (size_t i = 0; i < parts->count && i < MOST_NAMED; i++)
        circg_i_format_more(names, sizeof names, "%s%s", i ? ", " : "",
                            placement->board->circuit->references[parts->at[i]]);
    if (parts->count > MOST_NAMED)
        circg_i_format_more(names, sizeof names, " and %zu more", parts->count - MOST_NAMED);
    return circg_i_placement_add_miss(ctx, placement, "silkscreen", parts->at, parts->count,
                                      "there is no room for the reference%s of %s",
                                      parts->count > 1 ? "s" : "", names);
}

static circg_status record(circg_context *ctx, struct silkscreen *silkscreen,
                           circg_placement *placement)
{
    index_vector stuck = {0};
    for (size_t i = 0; i < silkscreen->labels.count; i++) {
        const struct label *label = &silkscreen->labels.at[i];
        if (label->state != LABEL_WAITING && !label->at_home)
            TRY(add_edit(ctx, placement, label));
        if (label->state == LABEL_STUCK)
            PUSH(&silkscreen->arena, stuck, label->part);
    }
    circg_i_sort(&silkscreen->arena, stuck.at, stuck.count, is_named_first,
                 placement->board->circuit);
    TRY(circg_i_arena_status(ctx, &silkscreen->arena));
    return stuck.count > 0 ? add_miss(ctx, placement, &stuck) : CIRCG_OK;
}

circg_status circg_i_set_labels(circg_context *ctx, circg_placement *placement,
                                const uint8_t *sides, const struct search *search,
                                enum label_scope scope)
{
    struct silkscreen silkscreen = {
        .arena = circg_i_arena_open(ctx), .placement = placement, .search = {.ctx = ctx}};
    if (search->deadline > 0)
        silkscreen.search.deadline = fmax(search->deadline, circg_i_seconds()) + GRACE_SECONDS;
    list_references(&silkscreen, sides);
    if (silkscreen.labels.count > 0 &&
        circg_i_survey_silkscreen(&silkscreen, silkscreen.labels.count) &&
        choose_labels(&silkscreen, scope)) {
        for (uint32_t i = 0; i < silkscreen.labels.count && circg_i_labels_go_on(&silkscreen); i++)
            keep_if_clear(&silkscreen, i);
        circg_i_settle_labels(&silkscreen);
    }
    const circg_status status = record(ctx, &silkscreen, placement);
    circg_i_arena_close(&silkscreen.arena);
    return status;
}
