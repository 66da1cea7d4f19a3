/* Alignment and arrays. Two like units are mates if they are parallel and their centers share x or
 * y exactly, so a hash table of coordinates finds them at once. */
#include "place/terms/terms.h"

#include <string.h>

enum { FULL_ROW = 5, NEAREST_COUNT = 4, FARTHEST_REACH = 24 * MM, LONGEST_ROW = 17 };

/* What a unit costs by the strength of its mates: the first one matters most. */
static float looseness(int32_t mates)
{
    static const float costs[FULL_ROW + 1] = {1, 0.45F, 0.33F, 0.27F, 0.12F, 0};
    return costs[circg_i_lesser(mates, FULL_ROW)];
}

/* A large part that is out of line is more of an eyesore, and takes more to move. */
static float prominence(const struct layout *layout, uint32_t unit)
{
    const struct unit *source = &layout->problem->units.at[unit];
    if (source->held)
        return 0;
    float share = source->kind == KIND_TWO_PADS ? 1 : 0.5F + layout->rows[unit].size / (8 * MM);
    return source->in_matrix ? 2.5F * share : share;
}

/* What it costs if a unit is apart from all of its array. A large one takes more to move. */
static float bond_of(const struct layout *layout, uint32_t unit)
{
    const struct unit *source = &layout->problem->units.at[unit];
    if (source->array == CIRCG_NONE)
        return 0;
    float per_millimeter = source->kind == KIND_TWO_PADS ? 0.6F : 3;
    return layout->weights.of[TERM_ARRAYS] * per_millimeter * layout->rows[unit].size / MM;
}

/* From 1 down to 0, where a small part has its whole array in one line with it, and another has
 * two neighbors, as in a grid. */
static float loneliness(const struct layout *layout, uint32_t unit)
{
    const struct unit *source = &layout->problem->units.at[unit];
    const int32_t *neighbors = layout->rows[unit].neighbors;
    static const float in_grid[] = {1, 0.65F, 0};
    if (source->kind != KIND_TWO_PADS)
        return in_grid[circg_i_lesser(neighbors[0] + neighbors[1], 2)];
    int32_t count = (int32_t)layout->problem->arrays.at[source->array].count;
    int32_t wanted = circg_i_lesser(count, LONGEST_ROW) - 1;
    int32_t lacking = wanted - circg_i_greater(neighbors[0], neighbors[1]);
    return (float)circg_i_greater(lacking, 0) / (float)wanted;
}

static float cost_of(const struct layout *layout, uint32_t unit)
{
    float cost = layout->weights.of[TERM_ALIGNMENT] * prominence(layout, unit) *
                 looseness(layout->rows[unit].mates);
    float bond = bond_of(layout, unit);
    return bond > 0 ? cost + bond * loneliness(layout, unit) : cost;
}

float circg_i_most_row_gain(const struct layout *layout, uint32_t unit)
{
    return 0.6F * layout->weights.of[TERM_ALIGNMENT] + bond_of(layout, unit);
}

static uint32_t *head_of(const struct layout *layout, const struct row_member *member, int axis)
{
    uint32_t hash = ((uint32_t)member->center[axis] + member->key * 7919) * UINT32_C(2654435761);
    return &layout->row_heads[axis][(hash >> 12) & layout->row_mask];
}

static bool are_side_by_side(const struct layout *layout, uint32_t one, uint32_t other,
                             float distance)
{
    const struct unit *units = layout->problem->units.at;
    return units[one].package == units[other].package &&
           distance <= 1.25F * layout->rows[one].size + 0.5F * MM;
}

/* Of two mates. Those that lie on top of each other, as they may while it is hot, do not count. */
static bool are_neighbors(const struct layout *layout, uint32_t one, uint32_t other, float distance)
{
    const struct unit *units = layout->problem->units.at;
    if (units[one].array == CIRCG_NONE || units[one].array != units[other].array)
        return false;
    struct rect body = layout->units[one].body;
    if (distance < 0.95F * (float)circg_i_lesser(circg_i_width(body), circg_i_height(body)))
        return false;
    /* Those that face each other may have their pads far from their middles. */
    float sizes = units[one].kind == KIND_TWO_PADS ? LONGEST_ROW : 1.6F;
    return distance < sizes * layout->rows[one].size;
}

/* Gives the change in the other's cost. */
static float meet_mate(struct layout *layout, uint32_t unit, uint32_t mate, int axis, int32_t sign)
{
    struct row_member *own = &layout->rows[unit];
    struct row_member *other = &layout->rows[mate];
    float distance = fabsf((float)(other->center[!axis] - own->center[!axis]));
    int32_t strength = are_side_by_side(layout, unit, mate, distance) ? 2 * sign : sign;
    bool neighbors = are_neighbors(layout, unit, mate, distance);
    if (distance <= own->reach)
        own->mates += strength;
    if (distance > other->reach && !neighbors)
        return 0;
    float before = cost_of(layout, mate);
    if (distance <= other->reach)
        other->mates += strength;
    if (neighbors) {
        own->neighbors[axis] += sign;
        other->neighbors[axis] += sign;
    }
    return cost_of(layout, mate) - before;
}

/* Counts a unit in among the members of its chains, or with a `sign` of -1 out. Gives the change in
 * their cost. */
static float meet_mates(struct layout *layout, uint32_t unit, int32_t sign)
{
    struct row_member *own = &layout->rows[unit];
    float change = 0;
    for (int axis = 0; axis < 2; axis++) {
        uint32_t next = *head_of(layout, own, axis);
        for (; next != CIRCG_NONE; next = layout->rows[next].next[axis]) {
            const struct row_member *other = &layout->rows[next];
            if (other->key == own->key && other->center[axis] == own->center[axis])
                change += meet_mate(layout, unit, next, axis, sign);
        }
    }
    return change;
}

float circg_i_join_rows(struct layout *layout, const struct placed *placed)
{
    uint32_t kind = layout->problem->units.at[placed->unit].kind;
    if (kind == KIND_NONE || circg_i_most_row_gain(layout, placed->unit) == 0)
        return 0;
    struct row_member *member = &layout->rows[placed->unit];
    member->center[0] = circg_i_center_x(placed);
    member->center[1] = circg_i_center_y(placed);
    member->key = kind * ORIENTATIONS_PER_TILT + placed->orientation->axis;
    member->mates = member->neighbors[0] = member->neighbors[1] = 0;
    float change = meet_mates(layout, placed->unit, 1);
    for (int axis = 0; axis < 2; axis++) {
        uint32_t *head = head_of(layout, member, axis);
        member->next[axis] = *head;
        *head = placed->unit;
    }
    layout->work += 60;
    return change + cost_of(layout, placed->unit);
}

void circg_i_leave_rows(struct layout *layout, uint32_t unit)
{
    struct row_member *member = &layout->rows[unit];
    if (member->key == 0)
        return;
    for (int axis = 0; axis < 2; axis++) {
        uint32_t *link = head_of(layout, member, axis);
        while (*link != unit)
            link = &layout->rows[*link].next[axis];
        *link = member->next[axis];
    }
    meet_mates(layout, unit, -1);
    member->key = 0;
}

/* Keeps the least few distances, in order. */
static void rank(float nearest[NEAREST_COUNT], float distance)
{
    for (int i = 0; i < NEAREST_COUNT; i++) {
        float greater = circg_i_higher_real(nearest[i], distance);
        nearest[i] = circg_i_lower_real(nearest[i], distance);
        distance = greater;
    }
}

/* The eye sees a part as in line only with the few of its like that are nearest to it. */
static float reach_among_like(struct layout *layout, const struct placed *own)
{
    int32_t x = circg_i_center_x(own);
    int32_t y = circg_i_center_y(own);
    for (int32_t radius = FARTHEST_REACH / 4; radius <= FARTHEST_REACH; radius *= 2) {
        float nearest[NEAREST_COUNT] = {INFINITY, INFINITY, INFINITY, INFINITY};
        struct rect around = circg_i_rect_grown((struct rect){x, y, x, y}, radius);
        uint32_t count = circg_i_rects_in(&layout->bodies, around, layout->found);
        for (uint32_t i = 0; i < count; i++) {
            const struct placed *other = &layout->units[layout->found[i]];
            if (other != own && layout->problem->units.at[other->unit].kind == KIND_TWO_PADS)
                rank(nearest, circg_i_norm((float)(circg_i_center_x(other) - x),
                                           (float)(circg_i_center_y(other) - y)));
        }
        if (nearest[NEAREST_COUNT - 1] <= (float)radius)
            return nearest[NEAREST_COUNT - 1] + 1;
    }
    return FARTHEST_REACH;
}

void circg_i_survey_rows(struct layout *layout)
{
    const struct problem *problem = layout->problem;
    for (int axis = 0; axis < 2; axis++)
        memset(layout->row_heads[axis], 0xFF, (layout->row_mask + 1) * sizeof(uint32_t));
    for (uint32_t unit = 0; unit < problem->units.count; unit++) {
        const struct placed *placed = &layout->units[unit];
        float size =
            (float)circg_i_greater(circg_i_width(placed->body), circg_i_height(placed->body));
        layout->rows[unit] = (struct row_member){.size = size, .reach = 3 * size + FARTHEST_REACH};
        if (problem->units.at[unit].kind == KIND_TWO_PADS &&
            layout->weights.of[TERM_ALIGNMENT] > 0 && !circg_i_arena_canceled(&layout->arena))
            layout->rows[unit].reach = reach_among_like(layout, placed);
    }
    for (uint32_t unit = 0; unit < problem->units.count && !circg_i_arena_canceled(&layout->arena);
         unit++)
        circg_i_join_rows(layout, &layout->units[unit]);
}

double circg_i_total_rows(const struct layout *layout)
{
    double sum = 0;
    for (uint32_t unit = 0; unit < layout->problem->units.count; unit++)
        if (layout->rows[unit].key != 0)
            sum += cost_of(layout, unit);
    return sum;
}
