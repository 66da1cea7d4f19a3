#include "partition/search/classic.h"

#include <math.h>

enum { PATIENCE = 200, PARTNERS = 8, MOST_VERTICES_FOR_ALL_PAIRS = 2000 };

void circg_i_deal_in_order(const struct hypergraph *graph, const struct goal *goal,
                           uint32_t *blocks)
{
    int64_t totals[MOST_RESOURCES];
    circg_i_total_weights(graph, totals);
    double dealt = 0;
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        double weight = (double)circg_i_weights_of(graph, vertex)[0];
        double position = totals[0] > 0 ? (dealt + weight / 2) / (double)totals[0]
                                        : (double)vertex / graph->vertex_count;
        uint32_t block = (uint32_t)fmin(position * goal->block_count, goal->block_count - 1);
        uint32_t fixed = circg_i_fixed_block(graph, vertex);
        blocks[vertex] = fixed != CIRCG_NONE ? fixed : block;
        dealt += weight;
    }
}

struct score circg_i_iterative(struct task *task, const struct hypergraph *graph,
                               const struct goal *goal, uint32_t *blocks)
{
    struct arena arena = circg_i_task_arena(task);
    struct split split;
    struct score score = {INFINITY, 0};
    if (circg_i_split_open(&arena, graph, goal, blocks, &split)) {
        struct score before;
        score = circg_i_split_score(&split);
        do {
            before = score;
            circg_i_task_report(task);
            circg_i_split_improve(task, &split, PATIENCE);
            circg_i_split_refine_pairs(task, &split, PARTNERS,
                                       (struct refinement){.patience = PATIENCE});
            if (graph->vertex_count <= MOST_VERTICES_FOR_ALL_PAIRS)
                circg_i_split_exchange(task, &split);
            score = circg_i_split_score(&split);
            /* On a large circuit, rounds that hardly mend would go on for long and still fail. */
            if (graph->vertex_count > MOST_VERTICES_FOR_ALL_PAIRS &&
                score.violation > before.violation * 0.9)
                break;
        } while (circg_i_scores_better(score, before) && !circg_i_task_stopped(task));
    }
    circg_i_task_release(task, &arena);
    return score;
}
