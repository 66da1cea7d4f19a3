/* What two pieces of different owners may not do to each other. docs/command.md has the table. */
#include "check/pieces.h"

/* KiCad's router lays tracks this much nearer than their clearance, and its DRC allows that. */
enum { ROUTER_SLACK = 500 };

/* KiCad shrinks each courtyard by half of this, so designers never learn of such an overlap. */
enum { COURTYARD_SLACK = 10000 };

/* The kind of `one` is not after that of `other`. */
struct encounter {
    struct scene *scene;
    const circg_board *board;
    const struct piece *one;
    const struct piece *other;
    struct conflict *out;
    bool judges_copper;       /* Also where nothing has moved. */
    struct berth *berth;      /* If given, the distances are only noted here. */
    const struct piece *laid; /* Then: the piece that is to keep them. */
};

/* A distance that two shapes are to keep. */
struct demand {
    enum conflict_kind kind;
    circg_checks check; /* 0 if the board has no say in its severity. */
    struct limit limit;
};

static bool is_lenient(const struct scene *scene, const struct piece *one,
                       const struct piece *other)
{
    return scene->excuses_moved_parts ||
           (circg_i_has_not_moved(scene, one) && circg_i_has_not_moved(scene, other));
}

bool circg_i_scene_seeks(struct scene *scene, circg_rule_severity severity)
{
    if (scene->seeks_all)
        return severity != CIRCG_RULE_IGNORE;
    scene->met_warning |= severity == CIRCG_RULE_WARNING;
    return severity == (scene->seeks_warnings ? CIRCG_RULE_WARNING : CIRCG_RULE_ERROR);
}

bool circg_i_scene_heeds(struct scene *scene, circg_rule_severity severity, const struct piece *one,
                         const struct piece *other)
{
    return circg_i_scene_seeks(scene, is_lenient(scene, one, other) ? severity : CIRCG_RULE_ERROR);
}

struct limit circg_i_scene_limit(const struct scene *scene, circg_constraint constraint,
                                 const struct piece *one, const struct piece *other,
                                 layer_set layers)
{
    struct surroundings around = circg_i_surroundings(scene);
    around.parts_pairs = !is_lenient(scene, one, other);
    struct subject subjects[2] = {
        one->subject, other ? other->subject : circg_i_plain_subject(SUBJECT_EDGE, CIRCG_NONE)};
    subjects[0].shape = &one->shape;
    subjects[1].shape = other ? &other->shape : NULL;
    return circg_i_limit(&scene->constraints->design_rules, constraint, &subjects[0], &subjects[1],
                         layers, &around);
}

static void note_distance(const struct encounter *met, const circg_shape *one,
                          const circg_shape *other, int64_t needed)
{
    const struct piece *laid = met->laid;
    const struct piece *fixed = laid == met->one ? met->other : met->one;
    if (one == &laid->inner || other == &laid->inner)
        needed = circg_i_most(0, needed - (laid->shape.radius - laid->inner.radius));
    int64_t *noted = one == &fixed->inner || other == &fixed->inner ? &met->berth->from_hole
                                                                    : &met->berth->from_shape;
    *noted = circg_i_most(*noted, needed);
}

static bool are_nearer(const struct encounter *met, const circg_shape *one,
                       const circg_shape *other, int64_t needed)
{
    if (met->berth) {
        note_distance(met, one, other, needed);
        return false;
    }
    const int64_t slack =
        met->other->kind == PIECE_COPPER && !met->scene->seeks_all ? ROUTER_SLACK : 0;
    return circg_i_shapes_nearer(one, other, circg_i_most(0, needed - slack));
}

static bool record(const struct encounter *met, struct demand demand, const circg_shape *one,
                   const circg_shape *other)
{
    met->out->kind = demand.kind;
    met->out->needed = demand.limit.least;
    met->out->rule = demand.limit.rule;
    met->out->gap = demand.limit.least > 0 ? circg_i_round(circg_i_shapes_gap(one, other)) : 0;
    return true;
}

/* Fills in the conflict if the shapes are too near, and that is sought. */
static bool breaks(const struct encounter *met, struct demand demand, const circg_shape *one,
                   const circg_shape *other)
{
    return are_nearer(met, one, other, demand.limit.least) &&
           circg_i_scene_heeds(met->scene,
                               circg_i_severity(met->board, demand.limit.rule, demand.check),
                               met->one, met->other) &&
           record(met, demand, one, other);
}

static bool shapes_break(const struct encounter *met, struct demand demand)
{
    return breaks(met, demand, &met->one->shape, &met->other->shape);
}

static struct limit limit_of(const struct encounter *met, circg_constraint constraint,
                             layer_set layers)
{
    return circg_i_scene_limit(met->scene, constraint, met->one, met->other, layers);
}

static bool bodies_conflict(const struct encounter *met)
{
    const struct limit limit =
        limit_of(met, CIRCG_CONSTRAINT_COURTYARD_CLEARANCE, met->one->layers);
    const int64_t spacing = circg_i_most(met->one->spacing, met->other->spacing);
    const struct box shared = circg_i_box_intersection(met->one->box, met->other->box);
    const bool only_graze =
        is_lenient(met->scene, met->one, met->other) &&
        circg_i_least(shared.right - shared.left, shared.bottom - shared.top) < COURTYARD_SLACK;
    return (!only_graze && shapes_break(met, (struct demand){CONFLICT_OVERLAP,
                                                             CIRCG_CHECK_COURTYARDS,
                                                             {.rule = limit.rule}})) ||
           (limit.least > 0 &&
            shapes_break(met, (struct demand){CONFLICT_SPACING, CIRCG_CHECK_COURTYARDS, limit})) ||
           (spacing > 0 &&
            shapes_break(met, (struct demand){CONFLICT_SPACING, 0, {.least = spacing}}));
}

/* A surface pad under a body is excused where its own body would be. */
static bool pad_is_under_body(const struct encounter *met)
{
    struct demand demand = {CONFLICT_PAD_UNDER_BODY, CIRCG_CHECK_HOLES_UNDER_BODIES, {0}};
    if (met->other->inner.point_count == 0) {
        struct piece body = *met->other;
        body.subject = circg_i_part_subject(met->board, body.part);
        body.subject.side = met->other->subject.side;
        body.subject.layers = met->one->layers;
        demand.check = CIRCG_CHECK_COURTYARDS;
        demand.limit.rule = circg_i_scene_limit(met->scene, CIRCG_CONSTRAINT_COURTYARD_CLEARANCE,
                                                met->one, &body, met->one->layers)
                                .rule;
    }
    if (!shapes_break(met, demand))
        return false;
    met->out->part = met->other->part;
    met->out->other = met->one->part;
    return true;
}

static bool is_forbidden(const struct encounter *met)
{
    static const circg_forbids bans[SUBJECT_EDGE + 1] = {[SUBJECT_PART] = CIRCG_FORBIDS_BODIES,
                                                         [SUBJECT_PAD] = CIRCG_FORBIDS_PADS,
                                                         [SUBJECT_TRACK] = CIRCG_FORBIDS_TRACKS,
                                                         [SUBJECT_VIA] = CIRCG_FORBIDS_VIAS};
    const circg_checks check = met->other->is_stated ? 0 : CIRCG_CHECK_KEEPOUTS;
    return met->one->kind != PIECE_KEEPOUT &&
           (met->other->forbids & bans[met->one->subject.type]) &&
           shapes_break(met, (struct demand){CONFLICT_KEEPOUT, check, {0}});
}

static bool clearance_conflicts(const struct encounter *met)
{
    const layer_set shared = met->one->layers & met->other->layers;
    if (!shared)
        return false;
    const enum conflict_kind kind =
        met->other->kind == PIECE_PAD ? CONFLICT_CLEARANCE : CONFLICT_TRACK;
    const struct limit limit = limit_of(met, CIRCG_CONSTRAINT_CLEARANCE, shared);
    const bool is_short = !(met->board->ignored_checks & CIRCG_CHECK_SHORTS) &&
                          met->one->subject.net != CIRCG_NONE &&
                          met->other->subject.net != CIRCG_NONE &&
                          are_nearer(met, &met->one->shape, &met->other->shape, 0);
    return shapes_break(
        met, (struct demand){kind, is_short ? CIRCG_CHECK_SHORTS : CIRCG_CHECK_CLEARANCE, limit});
}

/* The user's rules come on top of the board's. The usual pad_gap only guides placers. */
static bool pads_break_our_rules(const struct encounter *met)
{
    const struct constraints *constraints = met->scene->constraints;
    const struct piece *one = met->one;
    const struct piece *other = met->other;
    if (met->judges_copper) {
        const int64_t apart =
            circg_i_isolation_gap(constraints, one->subject.net, other->subject.net);
        return apart > 0 && (one->layers & other->layers) &&
               shapes_break(met, (struct demand){CONFLICT_TRACK, 0, {.least = apart}});
    }
    if (other->kind != PIECE_PAD || !(one->subject.layers & other->subject.layers & CIRCG_ON_BOTH))
        return false;
    int64_t gap = circg_i_isolation_gap(constraints, one->subject.net, other->subject.net);
    if (constraints->settings.pad_gap_is_stated || !is_lenient(met->scene, one, other))
        gap = circg_i_most(gap, constraints->settings.pad_gap);
    return gap > 0 && shapes_break(met, (struct demand){CONFLICT_CLEARANCE, 0, {.least = gap}});
}

static bool hole_is_near_copper(const struct encounter *met, const struct piece *drilled,
                                const struct piece *copper)
{
    const layer_set shared = drilled->subject.layers & copper->layers;
    if (drilled->inner.point_count == 0 || !shared)
        return false;
    struct demand demand = {CONFLICT_HOLE, CIRCG_CHECK_HOLE_CLEARANCE,
                            limit_of(met, CIRCG_CONSTRAINT_HOLE_CLEARANCE, shared)};
    const struct pad *pad = drilled->subject.pad;
    if (pad && !drilled->layers && !(pad->flags & CIRCG_PAD_OVERRIDES) &&
        pad->clearance > demand.limit.least)
        demand.limit = (struct limit){.least = pad->clearance};
    if (breaks(met, demand, &drilled->inner, &copper->shape))
        return true;
    if (!pad || !(pad->flags & CIRCG_PAD_UNPLATED) || pad->hole.point_count == 1)
        return false;
    /* An unplated slot is milled, as the edge is. */
    demand.check = CIRCG_CHECK_EDGE_CLEARANCE;
    demand.limit =
        circg_i_scene_limit(met->scene, CIRCG_CONSTRAINT_EDGE_CLEARANCE, copper, NULL, shared);
    return breaks(met, demand, &drilled->inner, &copper->shape);
}

static bool holes_are_near(const struct encounter *met)
{
    if (met->one->inner.point_count == 0 || met->other->inner.point_count == 0)
        return false;
    const struct demand demand = {CONFLICT_HOLE, CIRCG_CHECK_HOLE_TO_HOLE,
                                  limit_of(met, CIRCG_CONSTRAINT_HOLE_TO_HOLE, ALL_LAYERS)};
    return breaks(met, demand, &met->one->inner, &met->other->inner);
}

/* KiCad takes a bare hole for covered copper. */
static int64_t gap_to_opening(const circg_board *board, const struct piece *open,
                              const struct piece *copper)
{
    const circg_sides sides =
        open->mask_sides & (copper->layers ? copper->layers : copper->subject.layers);
    return sides && open->layers
               ? circg_i_mask_gap(board, open->mask_margin,
                                  copper->mask_sides & copper->layers & sides, copper->mask_margin)
               : NO_LIMIT;
}

/* Where the board does not insist on it, a bridge does not keep a placer from using the room. */
static bool masks_bridge(const struct encounter *met)
{
    const int64_t needed = circg_i_most(gap_to_opening(met->board, met->one, met->other),
                                        gap_to_opening(met->board, met->other, met->one));
    return needed >= 0 && are_nearer(met, &met->one->shape, &met->other->shape, needed) &&
           circg_i_scene_seeks(met->scene, circg_i_severity(met->board, NULL, CIRCG_CHECK_MASK)) &&
           record(met, (struct demand){CONFLICT_MASK, 0, {.least = needed}}, &met->one->shape,
                  &met->other->shape);
}

/* Each is a pad or copper. */
static bool metals_conflict(const struct encounter *met)
{
    const struct piece *one = met->one;
    const struct piece *other = met->other;
    /* Copper that lies as its designer drew it is no matter of placement: a net tie's touches
     * tracks on purpose. */
    if (!met->judges_copper && one->kind == PIECE_COPPER &&
        circg_i_has_not_moved(met->scene, one) && circg_i_has_not_moved(met->scene, other))
        return false;
    if (other->kind == PIECE_COPPER)
        met->out->item = other->subject.net;
    const bool is_one_net =
        !met->berth && one->subject.net == other->subject.net && one->subject.net != CIRCG_NONE;
    if (!(one->subject.layers & other->subject.layers))
        return !is_one_net && masks_bridge(met);
    if (is_one_net)
        return holes_are_near(met);
    return clearance_conflicts(met) || pads_break_our_rules(met) || holes_are_near(met) ||
           hole_is_near_copper(met, one, other) || hole_is_near_copper(met, other, one) ||
           masks_bridge(met);
}

static bool conflicts(const struct encounter *met)
{
    if (met->one->kind != PIECE_BODY && met->other->kind != PIECE_KEEPOUT)
        return metals_conflict(met);
    if (!(met->one->subject.layers & met->other->subject.layers))
        return false;
    if (met->other->kind == PIECE_KEEPOUT)
        return is_forbidden(met);
    if (met->other->kind == PIECE_BODY)
        return bodies_conflict(met);
    return met->other->kind == PIECE_PAD && pad_is_under_body(met);
}

bool circg_i_pieces_conflict(struct scene *scene, const struct piece *one,
                             const struct piece *other, struct conflict *out)
{
    const struct piece *first = one->kind <= other->kind ? one : other;
    const struct piece *second = first == one ? other : one;
    *out = (struct conflict){.part = first->part,
                             .other = second->part,
                             .item = CIRCG_NONE,
                             .is_warning = scene->seeks_warnings};
    if (!conflicts(&(struct encounter){.scene = scene,
                                       .board = scene->constraints->board,
                                       .one = first,
                                       .other = second,
                                       .out = out}))
        return false;
    if (out->part == CIRCG_NONE) { /* The board's own copper. */
        out->kind = out->kind == CONFLICT_KEEPOUT ? CONFLICT_COPPER_KEPT_OUT : out->kind;
        out->part = out->other;
        out->other = CIRCG_NONE;
    }
    out->at = circg_i_box_middle(circg_i_box_intersection(one->box, other->box));
    return true;
}

static struct encounter encounter_of_copper(struct scene *scene, const struct piece *copper,
                                            const struct piece *other, struct conflict *out)
{
    const bool comes_first = other->kind >= PIECE_COPPER;
    *out = (struct conflict){.part = other->part, .other = CIRCG_NONE, .item = CIRCG_NONE};
    return (struct encounter){.scene = scene,
                              .board = scene->constraints->board,
                              .one = comes_first ? copper : other,
                              .other = comes_first ? other : copper,
                              .out = out,
                              .judges_copper = true,
                              .laid = copper};
}

bool circg_i_copper_conflicts(struct scene *scene, const struct piece *copper,
                              const struct piece *other, struct conflict *out)
{
    if (other->kind == PIECE_BODY ||
        !(copper->subject.layers & (other->subject.layers | other->mask_sides)) ||
        (other->kind != PIECE_KEEPOUT &&
         !circg_i_shapes_nearer(&copper->shape, &other->shape,
                                circg_i_most(copper->reach, other->reach))))
        return false;
    const struct encounter met = encounter_of_copper(scene, copper, other, out);
    return conflicts(&met);
}

struct berth circg_i_berth(struct scene *scene, const struct piece *copper,
                           const struct piece *other)
{
    struct berth berth = {NO_LIMIT, NO_LIMIT};
    struct conflict unused;
    struct encounter met = encounter_of_copper(scene, copper, other, &unused);
    met.berth = &berth;
    if (other->kind != PIECE_BODY)
        conflicts(&met);
    return berth;
}
