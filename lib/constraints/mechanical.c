/* Footprints that are features of the board, and no parts to be placed. */
#include "constraints/drawn.h"
#include "roles/roles.h"

/* In nanometers. */
enum { SCREW_HEAD = 8000000, WIDEST_VIA = 650000, FINER_THAN_LEADS = 400000, ON_EDGE = 150000 };

static bool has_only_bare_holes(const struct part *part)
{
    for (size_t i = 0; i < part->pads.count; i++)
        if (!part->pads.at[i].bare)
            return false;
    return part->pads.count > 0;
}

/* A plated hole that a screw goes through, with nothing else but vias around it. */
static bool looks_like_screw_hole(const struct part *part)
{
    const struct pad *wide = NULL;
    for (size_t i = 0; i < part->pads.count; i++)
        if (2 * part->pads.at[i].hole.radius >= NARROWEST_SCREW)
            wide = &part->pads.at[i];
    for (size_t i = 0; wide && i < part->pads.count; i++) {
        const struct pad *pad = &part->pads.at[i];
        bool is_lead = pad != wide && 2 * pad->hole.radius > CIRCG_MM;
        if (pad->net != wide->net || is_lead ||
            circg_i_distance(pad->at, wide->at) > SCREW_HEAD / 2.0)
            return false;
    }
    return wide != NULL;
}

/* A test point has a courtyard and a hole that takes a wire. */
bool circg_i_is_via(const struct part *part)
{
    bool has_courtyard =
        part->bodies[0].point_count > 0 && !(part->flags & CIRCG_PART_BODY_GUESSED);
    bool is_bought = has_courtyard && !(part->attributes & CIRCG_ATTRIBUTE_BOARD_ONLY);
    for (size_t i = 0; i < part->pads.count; i++) {
        const struct pad *pad = &part->pads.at[i];
        if (pad->bare || pad->hole.point_count != 1 || pad->net != part->pads.at[0].net ||
            (i > 0 && pad->net == CIRCG_NONE) ||
            2 * pad->hole.radius > (is_bought ? FINER_THAN_LEADS : WIDEST_VIA))
            return false;
    }
    return part->pads.count > 0;
}

/* The edge runs through a pad that is marked for that, or through the middle of a plated hole. */
static bool is_castellated(struct resolver *resolver, const struct part *part)
{
    const circg_board *board = resolver->board;
    bool is_cut = false;
    for (size_t i = 0; i < part->pads.count && !is_cut; i++) {
        const struct pad *pad = &part->pads.at[i];
        circg_point at = circg_i_to_board(&part->pose, pad->at);
        bool is_marked = pad->flags & CIRCG_PAD_CASTELLATED;
        circg_shape cut = is_marked
                              ? circg_i_shape_at(&resolver->scratch, &pad->shape, &part->pose)
                              : (circg_shape){.points = &at, .point_count = 1, .radius = ON_EDGE};
        is_cut = (is_marked || (!pad->bare && pad->hole.point_count > 0)) &&
                 !circg_i_shape_inside(&cut, &board->outline, 0) &&
                 circg_i_shapes_overlap(&cut, &board->outline);
    }
    return is_cut;
}

circg_hold circg_i_mechanical_hold(struct resolver *resolver, uint32_t index)
{
    const struct part *part = &resolver->board->parts[index];
    uint32_t role = resolver->out->roles->part_roles[index];
    if (role == CIRCG_PART_ROLE_MOUNTING_HOLE || has_only_bare_holes(part) ||
        looks_like_screw_hole(part))
        return CIRCG_HOLD_MOUNTING_HOLE;
    if (role == CIRCG_PART_ROLE_FIDUCIAL)
        return CIRCG_HOLD_FIDUCIAL;
    if (resolver->intents[index].is_heaped)
        return CIRCG_HOLD_NONE;
    if (is_castellated(resolver, part) && circg_i_has_pads_on_board(resolver, part))
        return CIRCG_HOLD_CASTELLATED;
    return circg_i_is_via(part) ? CIRCG_HOLD_VIA : CIRCG_HOLD_NONE;
}
