/* Rows of surface pads. A track that has to cross one changes layers, as it does for a crossing. */
#include "place/problem/build.h"

#include "core/sort.h"

enum { LEAST_IN_ROW = 3, MOST_BARRIERS = 4, MOST_PITCH = 1400000, SAME_LINE = 50000 };

struct row_finder {
    const struct pad *pads;
    int axis;        /* Rows run along x for 0, and along y for 1. */
    uint32_t *order; /* The surface pads, line by line and along each line. */
    uint32_t count;
    circg_point rows[MOST_BARRIERS + 1][2];
    uint32_t row_count;
};

static int64_t along(const struct row_finder *finder, uint32_t pad)
{
    return finder->axis ? finder->pads[pad].at.y : finder->pads[pad].at.x;
}

static int64_t line_of(const struct row_finder *finder, uint32_t pad)
{
    int64_t across = finder->axis ? finder->pads[pad].at.x : finder->pads[pad].at.y;
    return circg_i_round((double)across / SAME_LINE);
}

static bool precedes(const void *data, uint32_t one, uint32_t other)
{
    const struct row_finder *finder = data;
    if (line_of(finder, one) != line_of(finder, other))
        return line_of(finder, one) < line_of(finder, other);
    return along(finder, one) < along(finder, other);
}

static bool continues(const struct row_finder *finder, uint32_t index)
{
    uint32_t last = finder->order[index - 1];
    uint32_t next = finder->order[index];
    return line_of(finder, last) == line_of(finder, next) &&
           along(finder, next) - along(finder, last) <= MOST_PITCH;
}

static void note_row(struct row_finder *finder, const struct pad *first, const struct pad *last)
{
    struct box box =
        circg_i_box_union(circg_i_shape_box(&first->shape), circg_i_shape_box(&last->shape));
    circg_point *ends = finder->rows[finder->row_count++];
    ends[0] =
        finder->axis ? (circg_point){first->at.x, box.top} : (circg_point){box.left, first->at.y};
    ends[1] = finder->axis ? (circg_point){first->at.x, box.bottom}
                           : (circg_point){box.right, first->at.y};
}

static void find_rows(struct row_finder *finder, struct arena *scratch)
{
    if (!circg_i_sort(scratch, finder->order, finder->count, precedes, finder))
        return;
    for (uint32_t start = 0, end = 1; start < finder->count; start = end++) {
        while (end < finder->count && continues(finder, end))
            end++;
        if (end - start >= LEAST_IN_ROW && finder->row_count <= MOST_BARRIERS)
            note_row(finder, &finder->pads[finder->order[start]],
                     &finder->pads[finder->order[end - 1]]);
    }
}

static void add_barrier(struct problem *problem, uint32_t part, circg_point ends[2])
{
    struct net net = {.origin = CIRCG_NONE, .traffic = TRAFFIC_BARRIER};
    net.terminals = circg_i_add_terminals(problem, (uint32_t)problem->nets.count, part, ends, 2,
                                          CIRCG_ON_FRONT);
    problem->units.at[problem->unit_of_part[part]].barrier_ends += net.terminals.count;
    PUSH(&problem->arena, problem->nets, net);
}

static void add_barriers(struct problem *problem, struct arena *scratch, uint32_t index)
{
    const struct part *part = &problem->constraints->board->parts[index];
    struct row_finder finder = {.pads = part->pads.at};
    finder.order = ARRAY(scratch, uint32_t, part->pads.count);
    for (uint32_t i = 0; finder.order && i < part->pads.count; i++)
        if (part->pads.at[i].sides == CIRCG_ON_FRONT)
            finder.order[finder.count++] = i;
    for (finder.axis = 0; finder.axis < 2; finder.axis++)
        find_rows(&finder, scratch);
    /* More rows make a grid of balls, which is left through vias anyway. */
    for (uint32_t i = 0; finder.row_count <= MOST_BARRIERS && i < finder.row_count; i++)
        add_barrier(problem, index, finder.rows[i]);
    circg_i_deallocate(scratch, finder.order);
}

void circg_i_problem_barriers(struct problem *problem)
{
    struct arena scratch = circg_i_arena_open_on(problem->arena.heap);
    for (uint32_t rank = 0; rank < problem->constraints->board->circuit->element_count; rank++)
        add_barriers(problem, &scratch, circg_i_part_of_rank(problem, rank));
    circg_i_close_scratch(&scratch, &problem->arena);
}
