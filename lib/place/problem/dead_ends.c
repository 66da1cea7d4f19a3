/* Areas in which no track could reach a pad, and the pads that one has to reach. */
#include "place/problem/build.h"
#include "place/problem/cover.h"

enum { STEP = 300 };

/* A track may come to a hole on any layer, and to another pad only on its side. */
static void add_dead_end(struct problem *problem, struct tiler *tiler,
                         const struct keepout *keepout, circg_pose pose)
{
    const circg_board *board = problem->constraints->board;
    if (!(keepout->forbids & CIRCG_FORBIDS_TRACKS) || (keepout->forbids & FORBIDS_PARTS) ||
        (keepout->group != CIRCG_NONE && problem->part_of_group[keepout->group] != CIRCG_NONE))
        return;
    layer_set layers = circg_i_layers_on_board(board, keepout->sides | keepout->inner, pose.side);
    uint32_t avoids = (uint32_t)(layers & CIRCG_ON_BOTH) * LAYER_PAD |
                      (circg_i_board_layers(board) & ~layers ? 0 : LAYER_HOLE);
    pose = circg_i_from_origin(problem, pose);
    tiler->rects.count = 0;
    circg_i_cover(tiler->arena, &keepout->shape, &pose, NULL, STEP, &tiler->rects);
    for (size_t i = 0; avoids && i < tiler->rects.count; i++)
        PUSH(&problem->arena, problem->dead_ends.tiles,
             (struct tile){tiler->rects.at[i], 0, avoids, CIRCG_NONE});
}

static void add_wired_pads(struct problem *problem, uint32_t part)
{
    const circg_board *board = problem->constraints->board;
    for (size_t i = 0; i < board->parts[part].pads.count; i++) {
        const struct pad *pad = &board->parts[part].pads.at[i];
        circg_sides sides = circg_i_sides_on_board(pad->sides, problem->relative_poses[part].side);
        if (circg_i_needs_connection(board, pad))
            PUSH(&problem->arena, problem->wired_pads,
                 (struct tile){circg_i_rect_around(circg_i_pad_box(problem, part, pad)),
                               pad->hole.point_count > 0 ? LAYER_HOLE : sides * LAYER_PAD, 0,
                               pad->net});
    }
}

void circg_i_problem_dead_ends(struct problem *problem, struct tiler *tiler)
{
    const circg_board *board = problem->constraints->board;
    for (size_t i = 0; i < board->keepouts.count; i++)
        add_dead_end(problem, tiler, &board->keepouts.at[i], (circg_pose){0});
    for (uint32_t part = 0; part < board->circuit->element_count; part++)
        for (size_t i = 0; i < board->parts[part].keepouts.count; i++)
            if (problem->units.at[problem->unit_of_part[part]].held)
                add_dead_end(problem, tiler, &board->parts[part].keepouts.at[i],
                             problem->home_poses[part]);
    for (size_t i = 0; i < problem->movable.count && problem->dead_ends.tiles.count > 0; i++) {
        struct span *pads = &problem->units.at[problem->movable.at[i]].wired_pads;
        pads->first = (uint32_t)problem->wired_pads.count;
        FOR_BUCKET (part, problem->unit_parts, problem->movable.at[i])
            add_wired_pads(problem, part);
        pads->count = (uint32_t)problem->wired_pads.count - pads->first;
    }
}
