/* Blocks grow by the room that their side of the board has, and meet edge to edge. */
#include "place/stages/floorplan/floorplan.h"
#include "place/stages/floorplan/slicing.h"

struct census {
    double areas[2];     /* On each side, in square millimeters. */
    double arrayed_area; /* In arrays of several blocks, whose lattice decides where they are. */
    double sums[2];      /* Of the area times x and y... */
    double squares[2];   /* ...and times their squares. */
};

static void count_unit(const struct layout *layout, const struct placed *placed,
                       struct census *census)
{
    const struct problem *problem = layout->problem;
    uint32_t instance = problem->units.at[placed->unit].instance;
    double area = circg_i_rect_area(circg_i_rect_grown(
                      circg_i_rect_union(placed->body, placed->label), placed->margin)) /
                      MM / MM +
                  1;
    census->areas[(placed->spot.orientation & ON_BACK) != 0] += area;
    const double at[] = {circg_i_middle_x(placed->body), circg_i_middle_y(placed->body)};
    const double sizes[] = {circg_i_width(placed->body), circg_i_height(placed->body)};
    for (int axis = 0; axis < 2; axis++) {
        census->sums[axis] += area * at[axis];
        census->squares[axis] += area * (at[axis] * at[axis] + sizes[axis] * sizes[axis] / 12 + 1);
    }
    if (instance != CIRCG_NONE && placed->seat != SEAT_NONE &&
        (problem->instances.at[instance].anchored ||
         problem->families.at[problem->instances.at[instance].family].slot_count > 2))
        census->arrayed_area += area;
}

/* The whole board, or on a very roomy one as much of it as the blocks need, around their middle. */
static struct rect room_for(const struct slicing *slicing, const uint32_t *blocks, uint32_t count,
                            circg_side side)
{
    double area = 0;
    double middle[2] = {0};
    for (uint32_t i = 0; i < count; i++) {
        area += slicing->areas[blocks[i]];
        for (int axis = 0; axis < 2; axis++)
            middle[axis] += slicing->areas[blocks[i]] * slicing->positions[axis][blocks[i]];
    }
    struct rect board = slicing->problem->area;
    double scale =
        sqrt(fmin(1, area / TUNED(territory_fill) / fmax(1, slicing->problem->free_area[side])));
    int32_t width = (int32_t)(scale * circg_i_width(board));
    int32_t height = (int32_t)(scale * circg_i_height(board));
    int32_t left = circg_i_greater(
        board.left, circg_i_lesser(board.right - width, (int32_t)(middle[0] / area) - width / 2));
    int32_t top = circg_i_greater(
        board.top, circg_i_lesser(board.bottom - height, (int32_t)(middle[1] / area) - height / 2));
    return (struct rect){left, top, left + width, top + height};
}

static void slice_side(struct slicing *slicing, double *areas, const struct census *censuses,
                       uint32_t *blocks, circg_side side)
{
    uint32_t count = 0;
    for (uint32_t block = 0; block < slicing->problem->hierarchy->block_count; block++) {
        const struct census *census = &censuses[block];
        double total = census->areas[0] + census->areas[1];
        if (total == 0 || slicing->problem->hierarchy->block_kinds[block] == BLOCK_MECHANICAL ||
            (census->areas[1] > census->areas[0]) != side)
            continue;
        areas[block] = census->areas[side];
        for (int axis = 0; axis < 2; axis++)
            slicing->positions[axis][block] = census->sums[axis] / total;
        blocks[count++] = block;
    }
    if (count > 0)
        circg_i_slice(slicing, blocks, count, room_for(slicing, blocks, count, side));
}

/* As much of a slice as the block needs, in the shape that it has, and as near as can be to where
 * it is. */
static struct rect fit_into(const struct census *census, struct rect slice)
{
    double total = census->areas[0] + census->areas[1];
    double area = fmax(census->areas[0], census->areas[1]) / TUNED(block_fill) * MM * MM;
    double middle[2];
    double spreads[2];
    for (int axis = 0; axis < 2; axis++) {
        middle[axis] = census->sums[axis] / total;
        spreads[axis] = sqrt(fmax(1, census->squares[axis] / total - middle[axis] * middle[axis]));
    }
    double aspect = pow(spreads[0] / spreads[1], TUNED(shape_kept));
    double width = fmin(circg_i_width(slice),
                        fmax(sqrt(area * aspect), area / fmax(1, circg_i_height(slice))));
    double height = fmin(circg_i_height(slice), area / fmax(1, width));
    double left = fmax(slice.left, fmin(slice.right - width, middle[0] - width / 2));
    double top = fmax(slice.top, fmin(slice.bottom - height, middle[1] - height / 2));
    return (struct rect){(int32_t)left, (int32_t)top, (int32_t)(left + width),
                         (int32_t)(top + height)};
}

/* A block that is alone has none to keep apart from, and a territory would only keep it from its
 * connectors. */
static bool is_alone(const struct problem *problem, const struct census *censuses, uint32_t block)
{
    for (uint32_t other = 0; other < problem->hierarchy->block_count; other++)
        if (other != block && censuses[other].areas[0] + censuses[other].areas[1] > 0 &&
            problem->hierarchy->block_kinds[other] != BLOCK_MECHANICAL)
            return false;
    return problem->hierarchy->block_kinds[block] != BLOCK_STATED;
}

void circg_i_draw_territories(struct layout *layout)
{
    const struct problem *problem = layout->problem;
    uint32_t count = problem->hierarchy->block_count;
    struct arena scratch = circg_i_arena_open_on(layout->arena.heap);
    struct census *censuses = ARRAY(&scratch, struct census, count);
    uint32_t *blocks = ARRAY(&scratch, uint32_t, count);
    double *areas = ARRAY(&scratch, double, count);
    struct slicing slicing = {&scratch,
                              problem,
                              areas,
                              {ARRAY(&scratch, double, count), ARRAY(&scratch, double, count)},
                              layout->territories};
    for (size_t i = 0; i < problem->movable.count && !scratch.failure; i++) {
        const struct placed *placed = &layout->units[problem->movable.at[i]];
        count_unit(layout, placed, &censuses[placed->block]);
    }
    for (circg_side side = CIRCG_FRONT; side <= CIRCG_BACK && !scratch.failure; side++)
        slice_side(&slicing, areas, censuses, blocks, side);
    for (uint32_t block = 0; block < count && !scratch.failure; block++) {
        const struct census *census = &censuses[block];
        bool is_arrayed = 2 * census->arrayed_area > census->areas[0] + census->areas[1];
        struct rect *territory = &layout->territories[block];
        if ((is_arrayed && problem->hierarchy->block_kinds[block] != BLOCK_SHEET) ||
            is_alone(problem, censuses, block))
            *territory = (struct rect){0};
        else if (!circg_i_rect_is_empty(*territory) || is_arrayed)
            *territory = fit_into(census, is_arrayed ? problem->area : *territory);
    }
    circg_i_close_scratch(&scratch, &layout->arena);
}
