#include "place/problem/build.h"

#include "core/number.h"

/* The least multiple of the rules' grid that is a whole number of ticks. */
static circg_status choose_grid(circg_context *ctx, struct problem *problem)
{
    enum { FINEST = 10 * TICK };
    int64_t wanted = problem->constraints->grid > 0 ? problem->constraints->grid : FINEST;
    if (wanted % (TICK / 10) != 0)
        return circg_i_fail(ctx, CIRCG_ERR_INPUT,
                            "the grid is %s mm, but must be a multiple of 0.0001 mm",
                            circg_i_spell_mm(wanted).text);
    int64_t grid = wanted;
    while (grid % TICK != 0 || grid < FINEST)
        grid += wanted;
    problem->grid = (int32_t)(grid / TICK);

    struct box box = circg_i_shape_box(&problem->constraints->board->outline);
    circg_point middle = circg_i_box_middle(box);
    problem->origin = (circg_point){middle.x / grid * grid, middle.y / grid * grid};
    problem->area = circg_i_rect_around(
        (struct box){box.left - problem->origin.x, box.top - problem->origin.y,
                     box.right - problem->origin.x, box.bottom - problem->origin.y});
    return CIRCG_OK;
}

/* Whether the parts take so much of a side that their corners matter. */
static bool is_tight(const circg_board *board)
{
    double areas[2] = {0};
    for (uint32_t i = 0; i < board->circuit->element_count; i++)
        areas[board->parts[i].pose.side] += circg_i_shape_area(&board->parts[i].bodies[0]);
    return fmax(areas[0], areas[1]) > 0.58 * circg_i_shape_area(&board->outline);
}

static circg_status tiling_shapes(circg_context *ctx, struct problem *problem)
{
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    struct tiler tiler;
    circg_i_tiler_open(&tiler, &scratch, problem->constraints,
                       is_tight(problem->constraints->board));
    if (!scratch.failure)
        circg_i_problem_orientations(ctx, problem, &tiler);
    if (!scratch.failure && !problem->arena.failure && !circg_i_canceled(ctx))
        circg_i_problem_obstacles(problem, &tiler);
    circg_status status = circg_i_arena_status(ctx, scratch.failure ? &scratch : &problem->arena);
    circg_i_arena_close(&scratch);
    return status;
}

static circg_status build(circg_context *ctx, struct problem *problem,
                          struct problem_features features)
{
    TRY(choose_grid(ctx, problem));
    circg_i_problem_distanced(problem);
    circg_i_problem_units(ctx, problem);
    TRY(circg_i_arena_status(ctx, &problem->arena));
    circg_i_problem_barriers(problem);
    circg_i_problem_nets(problem);
    TRY(circg_i_arena_status(ctx, &problem->arena));
    circg_i_problem_links(problem, features.neighborhoods);
    TRY(circg_i_arena_status(ctx, &problem->arena));
    circg_i_fill_buckets(&problem->arena, problem->terminal_units.at, problem->terminal_units.count,
                         problem->units.count, &problem->unit_terminals);
    TRY(circg_i_arena_status(ctx, &problem->arena));
    TRY(circg_i_progress(ctx, "preparing", 1, 3));
    TRY(tiling_shapes(ctx, problem));
    TRY(circg_i_progress(ctx, "preparing", 2, 3));
    circg_i_problem_separations(problem);
    circg_i_problem_families(problem);
    circg_i_problem_arrays(problem);
    circg_i_problem_spacing(problem);
    circg_i_problem_stakes(problem);
    circg_i_problem_pours(problem);
    circg_i_problem_interface(problem);
    return circg_i_arena_status(ctx, &problem->arena);
}

circg_status circg_i_problem_new(circg_context *ctx, const struct constraints *constraints,
                                 const struct structure *structure,
                                 struct problem_features features, struct problem **out)
{
    circg_status status = CIRCG_OK;
    struct problem *problem = circg_i_handle_new(ctx, sizeof *problem, &status);
    if (!problem)
        return status;
    problem->constraints = constraints;
    problem->neighborhoods = structure->neighborhoods;
    problem->groups = structure->groups;
    problem->hierarchy = structure->hierarchy;
    problem->features = features;
    problem->has_stated_links = constraints->nearness.count + constraints->separations.count > 0;
    status = build(ctx, problem, features);
    if (status == CIRCG_OK)
        *out = problem;
    else
        circg_i_problem_free(problem);
    return status;
}

void circg_i_problem_free(struct problem *problem)
{
    if (problem)
        circg_i_arena_close(&problem->arena);
}
