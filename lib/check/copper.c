/* Checking a board's own tracks and vias, and what they leave open. */
#include "check/checker.h"
#include "check/connections.h"
#include "core/number.h"

/* A board whose rules were lost breaks them everywhere. */
enum { MOST_FINDINGS = 1000 };

struct copper_check {
    struct checker *checker;
    struct artwork artwork;
    uint32_t item;
    const struct piece *piece;
    unsigned count;
};

static bool is_routing(const struct piece *piece)
{
    return piece->part == CIRCG_NONE || piece->rides
               ? piece->subject.type == SUBJECT_TRACK || piece->subject.type == SUBJECT_VIA
               : false;
}

static const char *name_of(struct copper_check *work, const struct piece *piece)
{
    return circg_i_name_piece(&work->checker->scratch, work->checker->board, piece);
}

/* The placement's check has tried the pads, and the keep-outs of parts. */
static bool check_pair(void *visitor, uint32_t item)
{
    struct copper_check *work = visitor;
    struct scene *scene = work->artwork.scene;
    const struct piece *other = &scene->standing[item];
    struct conflict conflict;
    if (item == work->item || (is_routing(other) && item > work->item) ||
        (other->kind == PIECE_KEEPOUT ? other->part != CIRCG_NONE : other->kind != PIECE_COPPER) ||
        !circg_i_copper_conflicts(scene, work->piece, other, &conflict))
        return true;
    const circg_point at =
        circg_i_box_middle(circg_i_box_intersection(work->piece->box, other->box));
    if (other->kind == PIECE_KEEPOUT)
        circg_i_find_fault(work->checker, scene->seeks_warnings, "keepout", CIRCG_NONE, CIRCG_NONE,
                           at, "%s lies in a keep-out", name_of(work, work->piece));
    else
        circg_i_find_fault(work->checker, scene->seeks_warnings,
                           conflict.kind == CONFLICT_HOLE   ? "hole"
                           : conflict.kind == CONFLICT_MASK ? "mask"
                                                            : "clearance",
                           other->subject.part, CIRCG_NONE, at,
                           "%s is %s mm from %s%s, but needs %s mm", name_of(work, work->piece),
                           circg_i_spell_mm(conflict.gap).text, name_of(work, other),
                           conflict.kind == CONFLICT_HOLE ? " at a hole" : "",
                           circg_i_spell_mm(conflict.needed).text);
    return ++work->count < MOST_FINDINGS;
}

static bool is_sought(struct copper_check *work, circg_checks check)
{
    return circg_i_scene_seeks(work->artwork.scene,
                               circg_i_severity(work->checker->board, NULL, check)) &&
           work->count++ < MOST_FINDINGS;
}

/* Sizes that custom rules set are checked with the placement. */
static void check_size(struct copper_check *work, circg_constraint constraint, circg_checks check,
                       const char *what, int64_t size)
{
    const struct scene *scene = work->artwork.scene;
    const struct piece *piece = work->piece;
    const struct limit limit = circg_i_scene_limit(scene, constraint, piece, NULL, piece->layers);
    if (size > 0 && size + 1 < limit.least && !limit.rule && is_sought(work, check))
        circg_i_find_fault(work->checker, scene->seeks_warnings, "size", CIRCG_NONE, CIRCG_NONE,
                           circg_i_box_middle(piece->box),
                           "%s has a %s of %s mm, but the board's least is %s mm",
                           name_of(work, piece), what, circg_i_spell_mm(size).text,
                           circg_i_spell_mm(limit.least).text);
}

static void check_piece(struct copper_check *work)
{
    const struct scene *scene = work->artwork.scene;
    const struct piece *piece = work->piece;
    circg_i_grid_search(&scene->grid, circg_i_box_grown(piece->box, piece->reach), check_pair,
                        work);
    if (!circg_i_clears_edge(scene, piece) && is_sought(work, CIRCG_CHECK_EDGE_CLEARANCE))
        circg_i_find_fault(work->checker, scene->seeks_warnings, "edge_clearance", CIRCG_NONE,
                           CIRCG_NONE, circg_i_box_middle(piece->box),
                           "%s is too near to the board's edge, or beyond it",
                           name_of(work, piece));
    if (piece->subject.type == SUBJECT_TRACK) {
        check_size(work, CIRCG_CONSTRAINT_TRACK_WIDTH, CIRCG_CHECK_TRACK_WIDTH, "width",
                   2 * piece->shape.radius);
    } else if (piece->subject.copper->form != CIRCG_FORM_MICRO_VIA) {
        check_size(work, CIRCG_CONSTRAINT_VIA_DIAMETER, CIRCG_CHECK_VIA_DIAMETER, "diameter",
                   2 * piece->shape.radius);
        check_size(work, CIRCG_CONSTRAINT_HOLE_SIZE, CIRCG_CHECK_HOLE_SIZE, "drill",
                   piece->subject.copper->drill);
    }
}

static circg_status check_artwork(struct copper_check *work)
{
    struct checker *checker = work->checker;
    TRY(circg_i_artwork_open(checker->ctx, &checker->scratch, checker->constraints,
                             &work->artwork));
    struct scene *scene = work->artwork.scene;
    for (int pass = 0; pass < 2; pass++) {
        scene->seeks_warnings = pass;
        work->count = 0;
        for (work->item = 0; work->item < scene->own.count && work->count < MOST_FINDINGS;
             work->item++) {
            TRY(circg_i_poll(checker->ctx, "checking copper", work->item, scene->own.count));
            work->piece = &scene->standing[work->item];
            if (is_routing(work->piece))
                check_piece(work);
        }
    }
    const open_vector open = circg_i_find_open_connections(&work->artwork);
    for (size_t i = 0; i < open.count; i++)
        circg_i_describe_open(&checker->verdict->arena, &work->artwork, &open.at[i], "",
                              &checker->verdict->open);
    TRY(circg_i_arena_status(checker->ctx, &checker->scratch));
    return circg_i_arena_status(checker->ctx, &checker->verdict->arena);
}

circg_status circg_check_copper(circg_context *ctx, const circg_board *board,
                                const circg_rules *rules, const circg_board *baseline,
                                circg_verdict **out)
{
    REQUIRE(ctx, board && out);
    struct checker checker = {.ctx = ctx, .board = board};
    TRY(circg_check(ctx, board, NULL, rules, baseline, &checker.verdict));
    checker.scratch = circg_i_arena_open_cancelable(ctx);
    struct copper_check work = {.checker = &checker};
    struct constraints *constraints = NULL;
    circg_status status = circg_i_constraints_new(ctx, board, rules, &constraints);
    checker.constraints = constraints;
    if (status == CIRCG_OK)
        status = check_artwork(&work);
    circg_i_artwork_close(&work.artwork);
    circg_i_constraints_free(constraints);
    circg_i_arena_close(&checker.scratch);
    if (status == CIRCG_OK)
        *out = checker.verdict;
    else
        circg_verdict_free(checker.verdict);
    return status;
}

circg_status circg_verdict_open(circg_context *ctx, const circg_verdict *verdict,
                                const circg_finding **out, size_t *count)
{
    REQUIRE(ctx, verdict && out && count);
    *out = verdict->open.at;
    *count = verdict->open.count;
    return CIRCG_OK;
}
