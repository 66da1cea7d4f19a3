/* Alignment. Two like units are mates if they are parallel and their centers share x or y exactly,
 * so a hash table of coordinates finds them at once. */
#include "place/engine/terms.h"

#include <string.h>

enum { FULL_ROW = 5, NEAREST_COUNT = 4, FARTHEST_REACH = 24 * MM };

/* What a unit costs by the strength of its mates: the first one matters most. */
static float looseness(int32_t mates)
{
    static const float costs[FULL_ROW + 1] = {1, 0.45F, 0.33F, 0.27F, 0.12F, 0};
    return costs[circg_i_lesser(mates, FULL_ROW)];
}

/* A large part that is out of line is more of an eyesore, and takes more to move. */
static float prominence(const struct layout *layout, uint32_t unit)
{
    const struct unit *source = &layout->model->units.at[unit];
    if (source->held)
        return 0;
    float share = source->kind == KIND_TWO_PADS ? 1 : 0.5F + layout->rows[unit].size / (8 * MM);
    return source->array != CIRCG_NONE && source->place == CIRCG_NONE ? 2.5F * share : share;
}

static uint32_t *head_of(const struct layout *layout, const struct row_member *member, int axis)
{
    uint32_t hash = ((uint32_t)member->center[axis] + member->key * 7919) * UINT32_C(2654435761);
    return &layout->row_heads[axis][(hash >> 12) & layout->row_mask];
}

/* Equal packages side by side make a row, and the parts of one array the best of rows. */
static int32_t strength_of(const struct layout *layout, uint32_t one, uint32_t other,
                           float distance)
{
    const struct unit *units = layout->model->units.at;
    if (units[one].package != units[other].package ||
        distance > 1.25F * layout->rows[one].size + 0.5F * MM)
        return 1;
    return units[one].array != CIRCG_NONE && units[one].array == units[other].array ? 3 : 2;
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
            struct row_member *other = &layout->rows[next];
            if (other->key != own->key || other->center[axis] != own->center[axis])
                continue;
            float distance = fabsf((float)(other->center[!axis] - own->center[!axis]));
            int32_t strength = sign * strength_of(layout, unit, next, distance);
            if (distance <= own->reach)
                own->mates += strength;
            if (distance <= other->reach) {
                change += prominence(layout, next) *
                          (looseness(other->mates + strength) - looseness(other->mates));
                other->mates += strength;
            }
        }
    }
    return change;
}

float circg_i_join_rows(struct layout *layout, const struct standing *standing)
{
    uint32_t kind = layout->model->units.at[standing->unit].kind;
    if (kind == KIND_NONE || layout->weights.of[TERM_ALIGNMENT] == 0)
        return 0;
    struct row_member *member = &layout->rows[standing->unit];
    member->center[0] = standing->spot.x + standing->stance->center_x;
    member->center[1] = standing->spot.y + standing->stance->center_y;
    member->key = kind * STANCES_PER_TILT + standing->stance->axis;
    member->mates = 0;
    float change = meet_mates(layout, standing->unit, 1);
    for (int axis = 0; axis < 2; axis++) {
        uint32_t *head = head_of(layout, member, axis);
        member->next[axis] = *head;
        *head = standing->unit;
    }
    layout->work += 60;
    change += prominence(layout, standing->unit) * looseness(member->mates);
    return layout->weights.of[TERM_ALIGNMENT] * change;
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
static float reach_among_like(struct layout *layout, const struct standing *own)
{
    int32_t x = own->spot.x + own->stance->center_x;
    int32_t y = own->spot.y + own->stance->center_y;
    for (int32_t radius = FARTHEST_REACH / 4; radius <= FARTHEST_REACH; radius *= 2) {
        float nearest[NEAREST_COUNT] = {INFINITY, INFINITY, INFINITY, INFINITY};
        struct rect around = circg_i_rect_grown((struct rect){x, y, x, y}, radius);
        uint32_t count = circg_i_rects_in(&layout->bodies, around, layout->found);
        for (uint32_t i = 0; i < count; i++) {
            const struct standing *other = &layout->units[layout->found[i]];
            if (other != own && layout->model->units.at[other->unit].kind == KIND_TWO_PADS)
                rank(nearest, circg_i_norm((float)(other->spot.x + other->stance->center_x - x),
                                           (float)(other->spot.y + other->stance->center_y - y)));
        }
        if (nearest[NEAREST_COUNT - 1] <= (float)radius)
            return nearest[NEAREST_COUNT - 1] + 1;
    }
    return FARTHEST_REACH;
}

void circg_i_survey_rows(struct layout *layout)
{
    const struct model *model = layout->model;
    for (int axis = 0; axis < 2; axis++)
        memset(layout->row_heads[axis], 0xFF, (layout->row_mask + 1) * sizeof(uint32_t));
    for (uint32_t unit = 0; unit < model->units.count; unit++) {
        const struct standing *standing = &layout->units[unit];
        float size =
            (float)circg_i_greater(circg_i_width(standing->body), circg_i_height(standing->body));
        layout->rows[unit] = (struct row_member){.size = size, .reach = 3 * size + FARTHEST_REACH};
        if (model->units.at[unit].kind == KIND_TWO_PADS && layout->weights.of[TERM_ALIGNMENT] > 0 &&
            !circg_i_arena_canceled(&layout->arena))
            layout->rows[unit].reach = reach_among_like(layout, standing);
    }
    for (uint32_t unit = 0; unit < model->units.count && !circg_i_arena_canceled(&layout->arena);
         unit++)
        circg_i_join_rows(layout, &layout->units[unit]);
}

double circg_i_total_rows(const struct layout *layout)
{
    double sum = 0;
    for (uint32_t unit = 0; unit < layout->model->units.count; unit++)
        if (layout->rows[unit].key != 0)
            sum += prominence(layout, unit) * looseness(layout->rows[unit].mates);
    return layout->weights.of[TERM_ALIGNMENT] * sum;
}
