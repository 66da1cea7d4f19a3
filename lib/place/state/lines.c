#include "place/state/lines.h"

#include <string.h>

/* A unit's cost depends on the next two each way. */
enum { INFLUENCE = 2 };

static uint32_t *head_of(const struct lines *lines, const struct line_member *member, int axis)
{
    uint32_t hash = ((uint32_t)member->center[!axis] + member->key * 7919) * UINT32_C(2654435761);
    return &lines->heads[axis][(hash >> 10) & lines->mask];
}

/* Where two have one center, their numbers decide. */
static int64_t order_of(const struct lines *lines, uint32_t unit, int axis)
{
    return (int64_t)lines->members[unit].center[axis] * ((int64_t)1 << 32) + unit;
}

static void enter_line(struct layout *layout, uint32_t unit, int axis)
{
    struct lines *lines = &layout->lines;
    struct line_member *own = &lines->members[unit];
    uint32_t *head = head_of(lines, own, axis);
    uint32_t *neighbors = own->neighbors[axis];
    int64_t order = order_of(lines, unit, axis);
    int64_t nearest[2] = {INT64_MAX, INT64_MAX};
    neighbors[0] = neighbors[1] = CIRCG_NONE;
    for (uint32_t next = *head; next != CIRCG_NONE; next = lines->members[next].next[axis]) {
        const struct line_member *other = &lines->members[next];
        layout->work += 3;
        if (other->key != own->key || other->center[!axis] != own->center[!axis])
            continue;
        int64_t ahead = order_of(lines, next, axis) - order;
        int way = ahead > 0;
        if ((way ? ahead : -ahead) < nearest[way]) {
            nearest[way] = way ? ahead : -ahead;
            neighbors[way] = next;
        }
    }
    for (int way = 0; way < 2; way++)
        if (neighbors[way] != CIRCG_NONE)
            lines->members[neighbors[way]].neighbors[axis][!way] = unit;
    own->next[axis] = *head;
    *head = unit;
}

/* False if it belongs in no line. */
static bool enter(struct layout *layout, const struct placed *placed)
{
    const struct unit *unit = &layout->problem->units.at[placed->unit];
    if (unit->kind == KIND_NONE || layout->active.in_lines.count == 0)
        return false;
    struct line_member *member = &layout->lines.members[placed->unit];
    member->center[0] = circg_i_center_x(placed);
    member->center[1] = circg_i_center_y(placed);
    member->extent[0] = circg_i_width(placed->body);
    member->extent[1] = circg_i_height(placed->body);
    int32_t size = circg_i_greater(member->extent[0], member->extent[1]);
    /* Larger parts have their own small ones between them. */
    member->reach =
        (int32_t)(TUNED(row_reach) * MM) + (unit->kind == KIND_TWO_PADS ? size / 8 : size * 3 / 4);
    /* A row of small parts would tie two blocks together, and blur their border. */
    uint32_t kind = unit->kind == KIND_TWO_PADS
                        ? layout->problem->neighborhoods->roles->package_count +
                              FIRST_PACKAGE_KIND + unit->block
                        : unit->kind;
    member->key = kind * ORIENTATIONS_PER_TILT + placed->orientation->axis;
    member->package = unit->package;
    member->facing = unit->is_polarized ? placed->spot.orientation : 0;
    enter_line(layout, placed->unit, 0);
    enter_line(layout, placed->unit, 1);
    layout->work += 25;
    return true;
}

/* The unit still knows its neighbors afterwards. */
static void withdraw(struct lines *lines, uint32_t unit)
{
    struct line_member *member = &lines->members[unit];
    for (int axis = 0; axis < 2; axis++) {
        uint32_t *link = head_of(lines, member, axis);
        while (*link != unit)
            link = &lines->members[*link].next[axis];
        *link = member->next[axis];
        const uint32_t *neighbors = member->neighbors[axis];
        for (int way = 0; way < 2; way++)
            if (neighbors[way] != CIRCG_NONE)
                lines->members[neighbors[way]].neighbors[axis][!way] = neighbors[!way];
    }
    member->key = 0;
}

static float renew_cost(struct layout *layout, uint32_t unit)
{
    const struct term_list *terms = &layout->active.in_lines;
    float cost = 0;
    for (uint32_t i = 0; i < terms->count; i++)
        cost += terms->at[i].weight * terms->at[i].term->in_lines(layout, unit);
    layout->work += 25;
    return layout->lines.members[unit].cost = cost;
}

/* After a unit came or went. Gives the change, and notes the old costs if it `may_undo`. */
static float renew_neighbors(struct layout *layout, uint32_t unit, bool may_undo)
{
    struct lines *lines = &layout->lines;
    float change = 0;
    for (int direction = 0; direction < 4; direction++) {
        uint32_t next = unit;
        for (int step = 0; step < INFLUENCE; step++) {
            next = lines->members[next].neighbors[direction / 2][direction % 2];
            if (next == CIRCG_NONE)
                break;
            float before = lines->members[next].cost;
            if (may_undo)
                lines->undo.at[lines->undo.count++] = (struct changed_cost){next, before};
            change += renew_cost(layout, next) - before;
        }
    }
    return change;
}

void circg_i_join_lines(struct layout *layout, const struct placed *placed)
{
    if (!enter(layout, placed))
        return;
    renew_cost(layout, placed->unit);
    renew_neighbors(layout, placed->unit, false);
}

void circg_i_leave_lines(struct layout *layout, uint32_t unit)
{
    if (layout->lines.members[unit].key == 0)
        return;
    withdraw(&layout->lines, unit);
    renew_neighbors(layout, unit, false);
}

float circg_i_price_lines(struct layout *layout)
{
    struct lines *lines = &layout->lines;
    const struct move *move = &layout->move;
    if (layout->active.in_lines.count == 0)
        return 0;
    float cost = 0;
    for (size_t i = 0; i < move->units.count; i++) {
        if (!enter(layout, &move->offers[i]))
            continue;
        cost += renew_cost(layout, move->units.at[i]);
        cost += renew_neighbors(layout, move->units.at[i], true);
    }
    for (size_t i = move->units.count; i-- > 0;)
        if (lines->members[move->units.at[i]].key != 0)
            withdraw(lines, move->units.at[i]);
    while (lines->undo.count > 0) {
        struct changed_cost old = lines->undo.at[--lines->undo.count];
        lines->members[old.unit].cost = old.cost;
    }
    return cost;
}

void circg_i_survey_lines(struct layout *layout)
{
    struct lines *lines = &layout->lines;
    uint32_t count = (uint32_t)layout->problem->units.count;
    for (int axis = 0; axis < 2; axis++)
        memset(lines->heads[axis], 0xFF, (lines->mask + 1) * sizeof(uint32_t));
    for (uint32_t unit = 0; unit < count; unit++) {
        lines->members[unit].key = 0;
        enter(layout, &layout->units[unit]);
    }
    for (uint32_t unit = 0; unit < count; unit++)
        if (lines->members[unit].key != 0)
            renew_cost(layout, unit);
}
