/* What two pieces of different owners may not do to each other. docs/command.md has the table. */
#include "check/pieces.h"

/* KiCad's router lays tracks this much nearer than their clearance, and its DRC allows that. */
enum { ROUTER_SLACK = 500 };

/* Fills in the conflict if the shapes are nearer than `needed`. */
static bool too_near(enum conflict_kind kind, const circg_shape *one, const circg_shape *other,
                     int64_t needed, struct conflict *out)
{
    if (!circg_i_shapes_nearer(one, other, needed))
        return false;
    out->kind = kind;
    out->needed = needed;
    out->gap = needed > 0 ? circg_i_round(circg_i_shapes_gap(one, other)) : 0;
    return true;
}

static bool bodies_conflict(const struct piece *one, const struct piece *other,
                            struct conflict *out)
{
    int64_t spacing = circg_i_most(one->clearance, other->clearance);
    return too_near(CONFLICT_OVERLAP, &one->shape, &other->shape, 0, out) ||
           (spacing > 0 && too_near(CONFLICT_SPACING, &one->shape, &other->shape, spacing, out));
}

static bool holes_conflict(const circg_board *board, const struct piece *one,
                           const struct piece *other, bool same_net, struct conflict *out)
{
    return too_near(CONFLICT_HOLE, &one->inner, &other->inner, board->hole_to_hole, out) ||
           (!same_net && board->hole_clearance > 0 &&
            (too_near(CONFLICT_HOLE, &one->inner, &other->shape, board->hole_clearance, out) ||
             too_near(CONFLICT_HOLE, &one->shape, &other->inner, board->hole_clearance, out)));
}

static bool pads_conflict(const struct constraints *constraints, const struct piece *one,
                          const struct piece *other, struct conflict *out)
{
    bool same_net = one->net == other->net && one->net != CIRCG_NONE;
    int64_t gap =
        constraints->pad_gaps[one->gap_class * constraints->gap_class_count + other->gap_class];
    gap = circg_i_most(gap, circg_i_most(one->demand, other->demand));
    return (!same_net && too_near(CONFLICT_CLEARANCE, &one->shape, &other->shape, gap, out)) ||
           holes_conflict(constraints->board, one, other, same_net, out);
}

static bool has_not_moved(const struct scene *scene, const struct piece *piece)
{
    return piece->part == CIRCG_NONE || scene->at_home[piece->part];
}

/* `one` is a pad or copper, and `other` is copper. */
static bool copper_conflicts(const struct scene *scene, const struct piece *one,
                             const struct piece *other, struct conflict *out)
{
    /* Copper that lies as its designer drew it is no matter of placement: a net tie's touches
     * tracks on purpose. */
    if (one->kind == PIECE_COPPER && has_not_moved(scene, one) && has_not_moved(scene, other))
        return false;
    /* Inner layers are not told apart. Holes pass through them all. */
    bool one_inside = one->sides == 0 || one->inner.point_count > 0;
    bool other_inside = other->sides == 0 || other->inner.point_count > 0;
    if (!(one->sides & other->sides) && !(one_inside && other_inside))
        return false;
    bool same_net = one->net == other->net && one->net != CIRCG_NONE;
    out->item = other->net;
    int64_t gap = circg_i_most(one->clearance, other->clearance);
    return (!same_net &&
            circg_i_shapes_nearer(&one->shape, &other->shape,
                                  circg_i_most(0, gap - ROUTER_SLACK)) &&
            too_near(CONFLICT_TRACK, &one->shape, &other->shape, gap, out)) ||
           holes_conflict(scene->constraints->board, one, other, same_net, out);
}

/* The kind of `one` is not after that of `other`. */
static bool ordered_pieces_conflict(const struct scene *scene, const struct piece *one,
                                    const struct piece *other, struct conflict *out)
{
    if (other->kind == PIECE_COPPER)
        return one->kind != PIECE_BODY && copper_conflicts(scene, one, other, out);
    if (!(one->sides & other->sides))
        return false;
    if (other->kind == PIECE_KEEPOUT)
        return one->kind <= PIECE_PAD &&
               too_near(CONFLICT_KEEPOUT, &one->shape, &other->shape, 0, out);
    if (other->kind == PIECE_BODY)
        return bodies_conflict(one, other, out);
    if (one->kind == PIECE_PAD)
        return pads_conflict(scene->constraints, one, other, out);
    out->part = other->part;
    out->other = one->part;
    return too_near(CONFLICT_PAD_UNDER_BODY, &one->shape, &other->shape, 0, out);
}

bool circg_i_pieces_conflict(const struct scene *scene, const struct piece *one,
                             const struct piece *other, struct conflict *out)
{
    const struct piece *first = one->kind <= other->kind ? one : other;
    const struct piece *second = first == one ? other : one;
    *out = (struct conflict){.part = first->part, .other = second->part, .item = CIRCG_NONE};
    if (!ordered_pieces_conflict(scene, first, second, out))
        return false;
    out->at = circg_i_box_middle(circg_i_box_intersection(one->box, other->box));
    return true;
}
