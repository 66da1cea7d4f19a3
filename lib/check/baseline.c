/* Telling what a board had wrong already. */
#include "check/checker.h"
#include "core/names.h"

#include <string.h>

/* Pairs the parts that are still single and have the same text, in the order of the files. */
static void match_by(struct checker *checker, const char **then, const char **now, bool *taken)
{
    struct arena *arena = &checker->scratch;
    struct baseline *baseline = checker->baseline;
    uint32_t count_then = baseline->constraints->board->circuit->element_count;
    bool is_id = now == checker->board->circuit->ids;
    struct names names = {0};
    uint32_t *first = ARRAY(arena, uint32_t, count_then); /* For each text. */
    uint32_t *next = ARRAY(arena, uint32_t, count_then);
    for (uint32_t part = count_then; first && next && part-- > 0;) {
        if (taken[part] || (is_id && !*then[part]))
            continue;
        size_t known = names.texts.count;
        uint32_t name = circg_i_names_add(arena, &names, then[part], strlen(then[part]));
        if (name == CIRCG_NONE)
            return;
        next[part] = name < known ? first[name] : CIRCG_NONE;
        first[name] = part;
    }
    for (uint32_t part = 0; part < checker->board->circuit->element_count; part++) {
        uint32_t name = circg_i_names_find(&names, now[part], strlen(now[part]));
        if (baseline->earlier[part] != CIRCG_NONE || name == CIRCG_NONE ||
            first[name] == CIRCG_NONE)
            continue;
        baseline->earlier[part] = first[name];
        taken[first[name]] = true;
        first[name] = next[first[name]];
    }
}

static circg_status stand_parts(struct checker *checker)
{
    struct baseline *baseline = checker->baseline;
    const circg_board *board = baseline->constraints->board;
    circg_placement *unmoved = NULL;
    TRY(circg_placement_new(checker->ctx, board, &unmoved));
    circg_status status =
        circg_i_scene_new_edited(checker->ctx, baseline->constraints, unmoved, &baseline->scene);
    circg_placement_free(unmoved);
    for (uint32_t part = 0; status == CIRCG_OK && part < board->circuit->element_count; part++)
        circg_i_scene_insert(baseline->scene, part, &board->parts[part].pose);
    return status;
}

circg_status circg_i_open_baseline(struct checker *checker, const struct constraints *constraints)
{
    struct arena *arena = &checker->scratch;
    const circg_circuit *then = constraints->board->circuit;
    const circg_circuit *now = checker->board->circuit;
    struct baseline baseline = {.constraints = constraints,
                                .earlier = ARRAY(arena, uint32_t, now->element_count),
                                .clash_with = ARRAY(arena, uint32_t, then->element_count),
                                .probed = CIRCG_NONE};
    bool *taken = ARRAY(arena, bool, then->element_count);
    checker->baseline = circg_i_duplicate(arena, &baseline, 1, sizeof baseline);
    TRY(circg_i_arena_status(checker->ctx, arena));
    memset(baseline.earlier, 0xFF, now->element_count * sizeof *baseline.earlier);
    memset(baseline.clash_with, 0xFF, then->element_count * sizeof *baseline.clash_with);
    match_by(checker, then->ids, now->ids, taken);
    match_by(checker, then->references, now->references, taken);
    TRY(circg_i_arena_status(checker->ctx, arena));
    if (constraints->board->outline.point_count > 0)
        return stand_parts(checker);
    circg_i_warn(checker->ctx, "the baseline excuses no overlap: %s",
                 constraints->board->outline_problem);
    return CIRCG_OK;
}

void circg_i_close_baseline(struct checker *checker)
{
    if (checker->baseline)
        circg_i_scene_free(checker->baseline->scene);
}

const circg_pose *circg_i_baseline_pose(const struct checker *checker, uint32_t part)
{
    const struct baseline *baseline = checker->baseline;
    if (!baseline || baseline->earlier[part] == CIRCG_NONE)
        return NULL;
    return &baseline->constraints->board->parts[baseline->earlier[part]].pose;
}

static uint32_t partner_of(const struct conflict *conflict, uint32_t part)
{
    return conflict->part == part ? conflict->other : conflict->part;
}

static bool note_conflict(void *listener, const struct conflict *conflict)
{
    struct baseline *baseline = listener;
    uint32_t other = partner_of(conflict, baseline->probed);
    if (conflict->is_warning)
        return false;
    if (other == CIRCG_NONE)
        baseline->board_kinds |= 1U << conflict->kind;
    else
        baseline->clash_with[other] = baseline->probed;
    return true;
}

bool circg_i_baseline_has(struct checker *checker, uint32_t part, const struct conflict *conflict)
{
    struct baseline *baseline = checker->baseline;
    const circg_pose *now = checker->placement->poses;
    const circg_pose *then = circg_i_baseline_pose(checker, part);
    uint32_t other = partner_of(conflict, part);
    if (!then || !baseline->scene)
        return false;
    const circg_pose *other_then =
        other == CIRCG_NONE ? NULL : circg_i_baseline_pose(checker, other);
    if (other == CIRCG_NONE
            ? !circg_i_same_pose(then, &now[part])
            : !other_then || !circg_i_moved_alike(then, &now[part], other_then, &now[other]))
        return false;
    if (baseline->probed != baseline->earlier[part]) {
        baseline->probed = baseline->earlier[part];
        baseline->board_kinds = 0;
        circg_i_scene_conflicts(baseline->scene, baseline->probed, then, note_conflict, baseline);
    }
    return other == CIRCG_NONE ? baseline->board_kinds & (1U << conflict->kind)
                               : baseline->clash_with[baseline->earlier[other]] == baseline->probed;
}
