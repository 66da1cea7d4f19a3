/* Trying a part at a pose in a scene. */
#include "check/pieces.h"

#include <stdlib.h>

/* A connector is on an edge if it is this near, beyond what the grid and clearance force. */
static const int64_t edge_slack = CIRCG_MM;

struct probe {
    struct scene *scene;
    uint32_t part;
    const circg_pose *pose;
    struct transform transform;
    bool skips_fellows; /* Those that move as one with it. */
    conflict_fn tell;
    void *listener;
    bool wants_warnings;
    unsigned told_kinds; /* A bit for each kind of conflict with the board. */
    struct piece piece;  /* The one being tried, in the board's frame. */
};

/* Here and below, false means that the listener wants to hear no more. */
static bool tell_of_board(struct probe *probe, const struct conflict *conflict)
{
    if (probe->told_kinds & (1U << conflict->kind))
        return true;
    probe->told_kinds |= 1U << conflict->kind;
    return probe->tell(probe->listener, conflict);
}

static bool tell_of_piece(struct probe *probe, enum conflict_kind kind, uint32_t item,
                          struct limit limit)
{
    struct conflict conflict = {.kind = kind,
                                .part = probe->part,
                                .other = CIRCG_NONE,
                                .item = item,
                                .at = circg_i_box_middle(probe->piece.box),
                                .needed = limit.least,
                                .rule = limit.rule,
                                .is_warning = probe->scene->seeks_warnings};
    return tell_of_board(probe, &conflict);
}

static bool heeds(struct probe *probe, const struct custom_rule *rule, circg_checks check)
{
    const circg_rule_severity severity =
        circg_i_severity(probe->scene->constraints->board, rule, check);
    return circg_i_scene_heeds(probe->scene, severity, &probe->piece, NULL);
}

static bool try_outline(struct probe *probe)
{
    const struct scene *scene = probe->scene;
    const struct piece *piece = &probe->piece;
    const bool meets_edge = piece->subject.pad && circg_i_may_meet_edge(piece->subject.pad);
    const bool may_be_cut =
        scene->at_home[probe->part] || scene->constraints->parts[probe->part].mouth.overhang > 0;
    if (piece->kind == PIECE_KEEPOUT || (piece->rides && scene->at_home[probe->part]))
        return true;
    bool is_body = piece->kind == PIECE_BODY;
    struct limit limit = {0};
    if (!is_body && !meets_edge && piece->layers)
        limit =
            circg_i_scene_limit(scene, CIRCG_CONSTRAINT_EDGE_CLEARANCE, piece, NULL, piece->layers);
    const circg_shape *shape = is_body && piece->inner.point_count ? &piece->inner : &piece->shape;
    if (circg_i_surely_inside(&scene->interior, circg_i_box_grown(piece->box, limit.least)) ||
        circg_i_shape_inside(shape, &scene->outline, limit.least) ||
        (meets_edge && may_be_cut && circg_i_shapes_overlap(shape, &scene->outline)))
        return true;
    if (limit.least == 0 || !circg_i_shape_inside(shape, &scene->outline, 0))
        return !heeds(probe, NULL, 0) ||
               tell_of_piece(probe, CONFLICT_OFF_BOARD, CIRCG_NONE, (struct limit){0});
    return (probe->told_kinds & (1U << CONFLICT_OFF_BOARD)) ||
           !heeds(probe, limit.rule, CIRCG_CHECK_EDGE_CLEARANCE) ||
           tell_of_piece(probe, CONFLICT_EDGE_CLEARANCE, CIRCG_NONE, limit);
}

static bool try_advised_edge(struct probe *probe)
{
    struct scene *scene = probe->scene;
    const struct piece *piece = &probe->piece;
    const struct limit limit = {.least = scene->constraints->board->advised_edge_clearance};
    if (!probe->wants_warnings || scene->excuses_moved_parts || scene->at_home[probe->part] ||
        piece->kind != PIECE_PAD || !piece->layers || limit.least == 0 ||
        circg_i_surely_inside(&scene->interior, circg_i_box_grown(piece->box, limit.least)) ||
        circg_i_shape_inside(&piece->shape, &scene->outline, limit.least))
        return true;
    return !circg_i_scene_seeks(scene, CIRCG_RULE_WARNING) ||
           tell_of_piece(probe, CONFLICT_EDGE_CLEARANCE, CIRCG_NONE, limit);
}

static bool try_ban(struct probe *probe)
{
    const struct design_rules *rules = &probe->scene->constraints->design_rules;
    if (probe->piece.kind == PIECE_KEEPOUT ||
        !circg_i_has_custom_rules(rules, CIRCG_CONSTRAINT_DISALLOW))
        return true;
    const struct surroundings around = circg_i_surroundings(probe->scene);
    struct subject subject = probe->piece.subject;
    subject.shape = &probe->piece.shape;
    const struct custom_rule *rule = circg_i_disallowing_rule(rules, &subject, &around);
    return !rule || !heeds(probe, rule, CIRCG_CHECK_KEEPOUTS) ||
           tell_of_piece(probe, CONFLICT_DISALLOWED, CIRCG_NONE, (struct limit){.rule = rule});
}

/* A part can be disallowed although it has no body. */
static bool try_ban_without_body(struct probe *probe)
{
    const circg_board *board = probe->scene->constraints->board;
    if (board->parts[probe->part].bodies[0].point_count > 0)
        return true;
    probe->piece = (struct piece){.kind = PIECE_BODY,
                                  .box = circg_i_box_of_point(probe->pose->at),
                                  .subject = circg_i_part_subject(board, probe->part),
                                  .part = probe->part};
    if (probe->pose->side == CIRCG_BACK)
        circg_i_flip_piece(board, &probe->piece);
    return try_ban(probe);
}

static bool try_regions(struct probe *probe)
{
    const struct constraints *constraints = probe->scene->constraints;
    const struct part_constraints *rules = &constraints->parts[probe->part];
    const struct piece *piece = &probe->piece;
    circg_sides side = 1U << probe->pose->side;
    /* A part with no body on its own side is judged by its pads. */
    bool has_body = constraints->board->parts[probe->part].bodies[0].point_count > 0;
    if (piece->kind != (has_body ? PIECE_BODY : PIECE_PAD) || !(piece->subject.layers & side) ||
        probe->scene->seeks_warnings)
        return true;
    if (rules->region != CIRCG_NONE) {
        const struct region *region = &constraints->regions.at[rules->region];
        const circg_shape *shape =
            has_body && piece->inner.point_count ? &piece->inner : &piece->shape;
        if ((!(region->sides & side) || !circg_i_shape_inside(shape, &region->shape, 0)) &&
            !tell_of_piece(probe, CONFLICT_REGION, rules->region, (struct limit){0}))
            return false;
    }
    for (uint32_t i = 0; rules->height > 0 && i < constraints->regions.count; i++) {
        const struct region *region = &constraints->regions.at[i];
        if (region->height_limit > 0 && rules->height > region->height_limit &&
            (region->sides & side) && circg_i_shapes_overlap(&piece->shape, &region->shape))
            return tell_of_piece(probe, CONFLICT_HEIGHT, i,
                                 (struct limit){.least = region->height_limit});
    }
    return true;
}

static enum board_edge edge_facing(circg_point direction)
{
    if (llabs(direction.x) >= llabs(direction.y))
        return direction.x > 0 ? EDGE_RIGHT : EDGE_LEFT;
    return direction.y > 0 ? EDGE_BOTTOM : EDGE_TOP;
}

/* Whether the board ends just beyond this side of the part, on one of the wanted edges. */
static bool side_is_on_edge(const struct probe *probe, int quarter, unsigned edges)
{
    const struct constraints *constraints = probe->scene->constraints;
    circg_pose turn = {.angle = 90.0 * quarter};
    circg_pose back = circg_i_invert(&turn);
    struct transform untwist = circg_i_transform_of(&back);
    struct box box = circg_i_transform_box(&untwist, probe->scene->part_boxes[probe->part]);
    circg_pose facing = circg_i_compose(probe->pose, &turn);
    circg_point ahead = circg_i_to_board(&facing, (circg_point){CIRCG_MM, 0});
    if (circg_i_box_is_empty(box) ||
        !(edges & edge_facing((circg_point){ahead.x - facing.at.x, ahead.y - facing.at.y})))
        return false;
    int64_t beyond =
        box.right + edge_slack + constraints->grid + constraints->board->edge_clearance;
    const int64_t across[3] = {box.top, (box.top + box.bottom) / 2, box.bottom};
    for (size_t i = 0; i < COUNT_OF(across); i++)
        if (!circg_i_shape_covers(&probe->scene->outline,
                                  circg_i_to_board(&facing, (circg_point){beyond, across[i]})))
            return true;
    return false;
}

static bool try_required_edge(struct probe *probe)
{
    const struct mouth *mouth = &probe->scene->constraints->parts[probe->part].mouth;
    if (!mouth->required)
        return true;
    for (int quarter = 0; quarter < 4; quarter++)
        if ((!mouth->known || quarter == mouth->quarter) &&
            side_is_on_edge(probe, quarter, mouth->edges ? mouth->edges : EDGE_ANY))
            return true;
    struct conflict conflict = {.kind = CONFLICT_EDGE,
                                .part = probe->part,
                                .other = CIRCG_NONE,
                                .item = CIRCG_NONE,
                                .at = probe->pose->at};
    return tell_of_board(probe, &conflict);
}

static bool covers_by_rule(const struct scene *scene, const struct piece *host,
                           const struct piece *guest)
{
    if (host->kind != PIECE_BODY || guest->kind == PIECE_KEEPOUT || guest->part == CIRCG_NONE)
        return false;
    const bool *may_lie_under = scene->constraints->parts[host->part].may_lie_under;
    return may_lie_under && may_lie_under[guest->part];
}

static bool conflicts_with(const struct probe *probe, const struct piece *other,
                           struct conflict *out)
{
    return circg_i_pieces_conflict(probe->scene, &probe->piece, other, out) &&
           !covers_by_rule(probe->scene, &probe->piece, other) &&
           !covers_by_rule(probe->scene, other, &probe->piece);
}

/* Only one conflict of a pair is told, and that their bodies overlap says the most. */
static void prefer_overlap(const struct probe *probe, uint32_t other, struct conflict *conflict)
{
    struct scene *scene = probe->scene;
    if (probe->piece.kind != PIECE_BODY || conflict->kind == CONFLICT_OVERLAP)
        return;
    for (uint32_t i = scene->starts[other];
         i < scene->starts[other + 1] && scene->standing[i].kind == PIECE_BODY; i++) {
        struct conflict of_bodies;
        if (conflicts_with(probe, &scene->standing[i], &of_bodies))
            *conflict = of_bodies;
    }
}

static bool try_neighbor(void *visitor, uint32_t item)
{
    struct probe *probe = visitor;
    struct scene *scene = probe->scene;
    const struct piece *other = &scene->standing[item];
    if (other->part != CIRCG_NONE &&
        (other->part == probe->part || scene->told[other->part] == scene->probe_count ||
         (probe->skips_fellows &&
          circg_i_move_as_one(scene->constraints, probe->part, other->part))))
        return true;
    struct conflict conflict;
    if (!conflicts_with(probe, other, &conflict))
        return true;
    if (other->part == CIRCG_NONE)
        return tell_of_board(probe, &conflict);
    scene->told[other->part] = scene->probe_count;
    prefer_overlap(probe, other->part, &conflict);
    return probe->tell(probe->listener, &conflict);
}

static bool try_neighbors(struct probe *probe)
{
    const struct piece *piece = &probe->piece;
    return circg_i_grid_search(&probe->scene->grid, circg_i_box_grown(piece->box, piece->reach),
                               try_neighbor, probe);
}

static bool try_pieces(struct probe *probe)
{
    struct scene *scene = probe->scene;
    for (uint32_t i = scene->starts[probe->part]; i < scene->starts[probe->part + 1]; i++) {
        probe->piece = circg_i_piece_at(scene->constraints->board, &scene->own.at[i],
                                        &probe->transform, probe->pose->side, scene->probe_points);
        if (!try_outline(probe) || !try_advised_edge(probe) || !try_regions(probe) ||
            !try_ban(probe) || !try_neighbors(probe))
            return false;
    }
    return try_ban_without_body(probe);
}

static bool run_probe(struct probe probe)
{
    struct scene *scene = probe.scene;
    bool was_at_home = scene->at_home[probe.part];
    scene->at_home[probe.part] =
        circg_i_same_pose(probe.pose, &scene->constraints->board->parts[probe.part].pose);
    scene->probe_count++;
    probe.transform = circg_i_transform_of(probe.pose);
    scene->met_warning = false;
    bool finished = try_required_edge(&probe) && try_pieces(&probe);
    /* Only one conflict of a pair is told, so a warning must not come before an error. */
    if (finished && probe.wants_warnings && scene->met_warning) {
        scene->seeks_warnings = true;
        finished = try_pieces(&probe);
        scene->seeks_warnings = false;
    }
    scene->at_home[probe.part] = was_at_home;
    return finished;
}

static bool stop_at_once(void *listener, const struct conflict *conflict)
{
    (void)listener;
    (void)conflict;
    return false;
}

bool circg_i_scene_fits(struct scene *scene, uint32_t part, const circg_pose *pose)
{
    return run_probe((struct probe){
        .scene = scene, .part = part, .pose = pose, .skips_fellows = true, .tell = stop_at_once});
}

void circg_i_scene_conflicts(struct scene *scene, uint32_t part, const circg_pose *pose,
                             conflict_fn tell, void *listener)
{
    run_probe((struct probe){.scene = scene,
                             .part = part,
                             .pose = pose,
                             .tell = tell,
                             .listener = listener,
                             .wants_warnings = true});
}
