/* A matrix as the library's own modules read it. circgraph/graph.h explains the arrays. */
#ifndef CIRCG_GRAPH_MATRIX_H
#define CIRCG_GRAPH_MATRIX_H

#include <circgraph/graph.h>

#include "circuit/circuit.h"

/* Sums of this many values or weights cannot overflow. */
#define LARGEST_VALUE (INT64_C(1) << 31)
#define MOST_ENTRIES (UINT32_MAX - 2)

struct circg_matrix {
    struct arena arena;
    circg_model model;
    circg_circuit *circuit; /* Whose arrays it borrows, or NULL. */

    uint32_t row_count;
    uint32_t column_count;
    uint32_t entry_count;
    const uint32_t *starts;
    const uint32_t *columns;
    const int64_t *values;
    const uint32_t *entry_elements; /* Of a connection list, or NULL. */
    index_vector left_out_nets;

    const char *const *row_names;
    const char *const *column_names; /* NULL for a circuit's pins: ask circg_matrix_texts(). */
    _Atomic(struct pin_labels *) pin_labels;
};

/* Hands the matrix over if `status` and its arena are well, and frees it otherwise. */
circg_status circg_i_matrix_finish(circg_context *ctx, circg_matrix *matrix, circg_status status,
                                   circg_matrix **out);

/* How many more entries the memory limit and the 32-bit indices leave room for. */
size_t circg_i_room_for_entries(const circg_context *ctx);

/* A copy of the names, or with NULL for `names` the numbers from 0. NULL if the arena failed. */
const char **circg_i_copy_names(struct arena *arena, const char *const *names, size_t count);

/* Whether `names` is NULL, or none of its texts is. */
bool circg_i_names_are_whole(const char *const *names, size_t count);

static inline bool circg_i_is_weighted_graph(circg_model model)
{
    return model == CIRCG_MODEL_R || model == CIRCG_MODEL_ZWV;
}

/* Items that belong to groups, such as elements on nets. No group holds an item twice. */
struct memberships {
    uint32_t item_count;
    uint32_t group_count;
    struct buckets groups_of_item;
    struct buckets items_of_group; /* In any order. */
};

/* Fills the matrix with the number of groups that each two items share, and 0 on the diagonal.
 * On CIRCG_ERR_LIMIT it has allocated no entry. With `clamp`, no value is above 1. */
circg_status circg_i_count_shared_groups(circg_context *ctx, const struct memberships *memberships,
                                         bool clamp, circg_matrix *matrix);

/* Lists the nets that the options leave out, and gives a flag for each net, or NULL for none. */
circg_status circg_i_filter_nets(circg_context *ctx, struct arena *scratch,
                                 const circg_options *options, circg_matrix *matrix,
                                 const bool **left_out);

#endif
