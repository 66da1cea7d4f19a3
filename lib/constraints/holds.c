/* Which parts stay where they are, and why. */
#include "constraints/drawn.h"
#include "geometry/grid.h"
#include "roles/roles.h"

/* Holes this near to each other, in nanometers, are drilled as one. */
enum { SAME_HOLE = 100000 };

/* A hold that no `release` rule lifts. */
static circg_hold firm_hold(const struct resolver *resolver, uint32_t index)
{
    const struct part *part = &resolver->board->parts[index];
    const struct intent *intent = &resolver->intents[index];
    if (part->flags & CIRCG_PART_LOCKED)
        return CIRCG_HOLD_LOCKED;
    if (resolver->out->parts[index].is_template)
        return CIRCG_HOLD_TEMPLATE;
    if (intent->fixed)
        return CIRCG_HOLD_FIXED;
    if (part->group != CIRCG_NONE && resolver->board->groups.at[part->group].locked)
        return CIRCG_HOLD_LOCKED_GROUP;
    if (part->flags & CIRCG_PART_DRAWS_OUTLINE)
        return CIRCG_HOLD_OUTLINE;
    if (resolver->out->has_selection && !intent->selected)
        return CIRCG_HOLD_NOT_SELECTED;
    /* A logo in a group travels with it. */
    if (part->group == CIRCG_NONE && circg_i_box_is_empty(circg_i_part_box(part)))
        return CIRCG_HOLD_NO_BODY;
    return CIRCG_HOLD_NONE;
}

static bool may_hold_by_default(const struct resolver *resolver, uint32_t index)
{
    return resolver->out->parts[index].hold == CIRCG_HOLD_NONE &&
           !resolver->out->parts[index].outside && !resolver->intents[index].released;
}

/* A castellated pad is only half on the board. */
bool circg_i_has_pads_on_board(struct resolver *resolver, const struct part *part)
{
    for (size_t i = 0; i < part->pads.count; i++)
        if (!circg_i_pad_is_on_board(resolver, part, &part->pads.at[i]))
            return false;
    return part->pads.count > 0;
}

/* A connector that was put over the edge, with no mouth to say how else it may lie; or a part that
 * is longer than the board, for which no other place would be more legal. */
static bool overhangs_on_purpose(struct resolver *resolver, uint32_t index)
{
    const struct circg_board *board = resolver->board;
    const struct part *part = &board->parts[index];
    const struct mouth *mouth = &resolver->out->parts[index].mouth;
    const struct transform transform = circg_i_transform_of(&part->pose);
    const struct box own = circg_i_part_box(part);
    const struct box room = circg_i_shape_box(&board->outline);
    bool is_too_long = circg_i_most(own.right - own.left, own.bottom - own.top) >
                       circg_i_most(room.right - room.left, room.bottom - room.top);
    bool is_plugged_in = resolver->out->roles->part_roles[index] == CIRCG_PART_ROLE_CONNECTOR &&
                         !mouth->side_entry && !mouth->required &&
                         !circg_i_box_contains(room, circg_i_transform_box(&transform, own));
    return (is_too_long || is_plugged_in) && circg_i_has_pads_on_board(resolver, part);
}

static circg_hold default_hold(struct resolver *resolver, uint32_t index)
{
    const struct mouth *mouth = &resolver->out->parts[index].mouth;
    circg_hold hold = circg_i_mechanical_hold(resolver, index);
    if (hold != CIRCG_HOLD_NONE)
        return hold;
    if (overhangs_on_purpose(resolver, index))
        return CIRCG_HOLD_OVERHANG;
    const bool is_unsure = !mouth->known || (mouth->is_guess && !mouth->required);
    return mouth->side_entry && is_unsure && !resolver->intents[index].is_heaped
               ? CIRCG_HOLD_CONNECTOR
               : CIRCG_HOLD_NONE;
}

/* A track holds the part that it ends on, and its own group too, unless the two move together. */
static void hold_routed(struct resolver *resolver, circg_hold *group_holds)
{
    struct constraints *out = resolver->out;
    for (size_t i = 0; i < out->contacts.count; i++) {
        struct contact contact = out->contacts.at[i];
        if (out->unroute && !resolver->board->copper.at[contact.copper].locked)
            continue;
        uint32_t group = resolver->board->copper.at[contact.copper].group;
        if (may_hold_by_default(resolver, contact.part))
            out->parts[contact.part].hold = CIRCG_HOLD_ROUTED;
        if (group != CIRCG_NONE && out->parts[contact.part].hold != CIRCG_HOLD_NONE)
            group_holds[group] = CIRCG_HOLD_GROUP;
    }
}

/* On a routed board, a part that zones alone connect is as finished as the others. On a new one,
 * it merely lies where a zone was drawn. */
static void hold_poured(struct resolver *resolver)
{
    struct constraints *out = resolver->out;
    if (out->unroute || !out->is_mostly_routed)
        return;
    for (uint32_t i = 0; i < out->board->circuit->element_count; i++)
        if ((out->board->parts[i].flags & CIRCG_PART_POURED) && may_hold_by_default(resolver, i))
            out->parts[i].hold = CIRCG_HOLD_ROUTED;
}

/* A plated hole, on the board. */
struct hole {
    circg_point at;
    uint32_t part;
    uint32_t net;
};

typedef VECTOR(struct hole) hole_vector;

static void list_holes(struct resolver *resolver, hole_vector *holes)
{
    for (uint32_t index = 0; index < resolver->board->circuit->element_count; index++) {
        const struct part *part = &resolver->board->parts[index];
        for (size_t i = 0; i < part->pads.count && !resolver->out->parts[index].outside; i++) {
            const struct pad *pad = &part->pads.at[i];
            if (pad->hole.point_count > 0 && pad->net != CIRCG_NONE)
                PUSH(&resolver->scratch, *holes,
                     (struct hole){circg_i_to_board(&part->pose, pad->at), index, pad->net});
        }
    }
}

struct hole_search {
    const struct hole *holes;
    const struct hole *own;
    uint32_t other_part;
};

static bool is_not_shared(void *visitor, uint32_t item)
{
    struct hole_search *search = visitor;
    const struct hole *other = &search->holes[item];
    search->other_part = other->part;
    return other->part == search->own->part || other->net != search->own->net ||
           circg_i_distance(other->at, search->own->at) > SAME_HOLE;
}

static bool bodies_overlap(struct resolver *resolver, const struct part *one,
                           const struct part *other)
{
    circg_shape first = circg_i_shape_at(&resolver->scratch, &one->bodies[0], &one->pose);
    circg_shape second = circg_i_shape_at(&resolver->scratch, &other->bodies[0], &other->pose);
    return circg_i_shapes_overlap(&first, &second);
}

/* Two jacks may be set head to head with their ground pins in one hole, which saves the room that
 * any legal placement would need. Parts in a heap share holes too, but overlap. */
static void hold_shared_holes(struct resolver *resolver)
{
    const struct part *parts = resolver->board->parts;
    hole_vector holes = {0};
    struct grid grid;
    list_holes(resolver, &holes);
    if (holes.count == 0 ||
        !circg_i_grid_init(&resolver->scratch, &grid, circg_i_shape_box(&resolver->board->outline),
                           holes.count))
        return;
    for (uint32_t i = 0; i < holes.count; i++)
        circg_i_grid_insert(&grid, i, circg_i_box_of_point(holes.at[i].at));
    for (size_t i = 0; i < holes.count; i++) {
        struct hole_search search = {holes.at, &holes.at[i], CIRCG_NONE};
        uint32_t part = search.own->part;
        struct box around = circg_i_box_grown(circg_i_box_of_point(search.own->at), SAME_HOLE);
        if (may_hold_by_default(resolver, part) &&
            !circg_i_grid_search(&grid, around, is_not_shared, &search) &&
            !bodies_overlap(resolver, &parts[part], &parts[search.other_part]))
            resolver->out->parts[part].hold = CIRCG_HOLD_SHARED_HOLE;
    }
}

/* A group is neither flipped nor led to an edge, so one that would need that stays. */
static bool binds_its_group(const struct resolver *resolver, uint32_t index)
{
    const struct part_constraints *limits = &resolver->out->parts[index];
    return may_hold_by_default(resolver, index) &&
           (limits->mouth.known || limits->mouth.required ||
            !(limits->sides & (1U << resolver->board->parts[index].pose.side)));
}

static void hold_groups(struct resolver *resolver, circg_hold *group_holds)
{
    const struct circg_board *board = resolver->board;
    struct part_constraints *parts = resolver->out->parts;
    for (uint32_t i = 0; i < board->circuit->element_count; i++) {
        uint32_t group = board->parts[i].group;
        if (group == CIRCG_NONE ||
            (parts[i].hold == CIRCG_HOLD_NONE && !binds_its_group(resolver, i)))
            continue;
        if (parts[i].hold == CIRCG_HOLD_LOCKED)
            group_holds[group] = CIRCG_HOLD_LOCKED_GROUP;
        else if (group_holds[group] == CIRCG_HOLD_NONE)
            group_holds[group] = CIRCG_HOLD_GROUP;
    }
    for (uint32_t i = 0; i < board->circuit->element_count; i++)
        if (board->parts[i].group != CIRCG_NONE && parts[i].hold == CIRCG_HOLD_NONE)
            parts[i].hold = group_holds[board->parts[i].group];
}

circg_status circg_i_resolve_holds(struct resolver *resolver)
{
    const circg_circuit *circuit = resolver->board->circuit;
    struct part_constraints *parts = resolver->out->parts;
    circg_hold *group_holds = ARRAY(&resolver->scratch, circg_hold, resolver->board->groups.count);
    if (!group_holds)
        return circg_i_arena_status(resolver->ctx, &resolver->scratch);
    for (uint32_t i = 0; i < circuit->element_count; i++) {
        parts[i].hold = firm_hold(resolver, i);
        if (may_hold_by_default(resolver, i) && !resolver->intents[i].is_positioned)
            parts[i].hold = default_hold(resolver, i);
    }
    hold_shared_holes(resolver);
    hold_poured(resolver);
    hold_routed(resolver, group_holds);
    circg_i_keep_as_drawn(resolver);
    hold_groups(resolver, group_holds);
    return circg_i_arena_status(resolver->ctx, &resolver->scratch);
}
