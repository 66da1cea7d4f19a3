#include "place/model/build.h"

#include "core/number.h"

/* The least multiple of the rules' grid that is a whole number of ticks. */
static circg_status choose_grid(circg_context *ctx, struct model *model)
{
    enum { FINEST = 10 * TICK };
    int64_t wanted = model->constraints->grid > 0 ? model->constraints->grid : FINEST;
    if (wanted % (TICK / 10) != 0)
        return circg_i_fail(ctx, CIRCG_ERR_INPUT,
                            "the grid is %s mm, but must be a multiple of 0.0001 mm",
                            circg_i_spell_mm(wanted).text);
    int64_t grid = wanted;
    while (grid % TICK != 0 || grid < FINEST)
        grid += wanted;
    model->grid = (int32_t)(grid / TICK);

    struct box box = circg_i_shape_box(&model->constraints->board->outline);
    circg_point middle = circg_i_box_middle(box);
    model->origin = (circg_point){middle.x / grid * grid, middle.y / grid * grid};
    model->area = circg_i_rect_around(
        (struct box){box.left - model->origin.x, box.top - model->origin.y,
                     box.right - model->origin.x, box.bottom - model->origin.y});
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

static circg_status cast_shapes(circg_context *ctx, struct model *model)
{
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    struct mold mold;
    circg_i_mold_open(&mold, &scratch, model->constraints, is_tight(model->constraints->board));
    if (!scratch.failure)
        circg_i_model_stances(ctx, model, &mold);
    if (!scratch.failure && !model->arena.failure && !circg_i_canceled(ctx))
        circg_i_model_obstacles(model, &mold);
    circg_status status = circg_i_arena_status(ctx, scratch.failure ? &scratch : &model->arena);
    circg_i_arena_close(&scratch);
    return status;
}

static circg_status build(circg_context *ctx, struct model *model, struct model_features features)
{
    TRY(choose_grid(ctx, model));
    circg_i_model_units(model);
    TRY(circg_i_arena_status(ctx, &model->arena));
    circg_i_model_barriers(model);
    circg_i_model_nets(model);
    TRY(circg_i_arena_status(ctx, &model->arena));
    circg_i_model_links(model, features.neighborhoods);
    TRY(circg_i_arena_status(ctx, &model->arena));
    circg_i_fill_buckets(&model->arena, model->terminal_units.at, model->terminal_units.count,
                         model->units.count, &model->unit_terminals);
    TRY(circg_i_arena_status(ctx, &model->arena));
    TRY(circg_i_progress(ctx, "preparing", 1, 3));
    TRY(cast_shapes(ctx, model));
    TRY(circg_i_progress(ctx, "preparing", 2, 3));
    return circg_i_model_families(ctx, model, features.typing);
}

circg_status circg_i_model_new(circg_context *ctx, const struct constraints *constraints,
                               const circg_neighborhoods *neighborhoods, const circg_groups *groups,
                               struct model_features features, struct model **out)
{
    circg_status status = CIRCG_OK;
    struct model *model = circg_i_handle_new(ctx, sizeof *model, &status);
    if (!model)
        return status;
    model->constraints = constraints;
    model->neighborhoods = neighborhoods;
    model->groups = groups;
    model->features = features;
    status = build(ctx, model, features);
    if (status == CIRCG_OK)
        *out = model;
    else
        circg_i_model_free(model);
    return status;
}

void circg_i_model_free(struct model *model)
{
    if (model)
        circg_i_arena_close(&model->arena);
}

float circg_i_edge_gap(const struct model *model, uint32_t unit, struct spot spot)
{
    uint32_t mouth = circg_i_stance(model, unit, spot.stance)->mouth;
    struct rect body = circg_i_body_at(model, unit, spot);
    bool level = mouth % 2 == 0;
    double sign = mouth == 0 || mouth == 3 ? 1 : -1;
    double across = level ? circg_i_middle_y(body) : circg_i_middle_x(body);
    const int32_t faces[] = {body.right, -body.top, -body.left, body.bottom};
    const int32_t limits[] = {model->area.right, -model->area.top, -model->area.left,
                              model->area.bottom};

    /* Only the outermost crossing is an edge that a plug can reach. */
    uint32_t island = model->units.at[unit].island;
    const circg_shape *outline = island == CIRCG_NONE ? &model->constraints->board->outline
                                                      : &model->islands.at[island].border;
    double edge = -INFINITY;
    for (size_t ring = 0; ring < circg_i_ring_count(outline); ring++) {
        double last[2] = {0};
        size_t start = circg_i_ring_start(outline, ring);
        size_t end = circg_i_ring_end(outline, ring);
        for (size_t i = start; i <= end; i++) {
            circg_point point = outline->points[i < end ? i : start];
            double x = (double)(point.x - model->origin.x) / TICK;
            double y = (double)(point.y - model->origin.y) / TICK;
            double next[2] = {sign * (level ? x : y), (level ? y : x) - across};
            if (i > start && (last[1] < 0) != (next[1] < 0))
                edge = fmax(edge, last[0] + (next[0] - last[0]) * last[1] / (last[1] - next[1]));
            last[0] = next[0];
            last[1] = next[1];
        }
    }
    int64_t overhang = model->constraints->parts[model->units.at[unit].part].mouth.overhang;
    return (float)((isfinite(edge) ? edge : limits[mouth]) - faces[mouth] +
                   (double)overhang / TICK);
}
