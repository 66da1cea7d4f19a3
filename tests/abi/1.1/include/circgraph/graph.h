/* The graph models of a circuit as sparse matrices, and general graphs with their operations.
 * Matrices and graphs never change, so threads may share them. */
#ifndef CIRCGRAPH_GRAPH_H
#define CIRCGRAPH_GRAPH_H

#include <circgraph/circuit.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A sparse matrix of integers in compressed rows, with names for its rows and columns. */
typedef struct circg_matrix circg_matrix;

/** An undirected, directed or mixed graph. It may have loops and parallel edges. */
typedef struct circg_graph circg_graph;

/** What a matrix describes. */
typedef int32_t circg_model;
enum {
    /* Of a circuit. */
    CIRCG_MODEL_CONNECTIONS = 0, /**< The connection list: A, with CIRCG_MATRIX_ENTRY_ELEMENTS. */
    CIRCG_MODEL_A = 1,           /**< Nets by pins: 1 if the pin is on the net. */
    CIRCG_MODEL_B = 2,           /**< Elements by pins: 1 if the pin is the element's. */
    CIRCG_MODEL_Q = 3,           /**< Elements by nets: 1 if the element touches the net. */
    CIRCG_MODEL_R = 4,           /**< Elements by elements: the nets that two share. */
    CIRCG_MODEL_ZWV = 5,         /**< R, which is written as its arrays Z, W and V. */
    /* Of a graph. */
    CIRCG_MODEL_ADJACENCY = 10,      /**< Vertices by vertices: the edges from one to the other. */
    CIRCG_MODEL_EDGE_ADJACENCY = 11, /**< Edges by edges: 1 if two share an end. */
    /** Vertices by edges: 1 at an edge's ends, but -1 at an arc's head. An undirected loop has 2
     * and a directed one 0. */
    CIRCG_MODEL_INCIDENCE = 12
};

/** The arrays of a matrix. An entry is a value that is not 0. */
typedef int32_t circg_matrix_key;
enum {
    /* Texts. A pin is called ELEMENT.PIN. */
    CIRCG_MATRIX_ROW_NAMES = 200,
    CIRCG_MATRIX_COLUMN_NAMES = 201,
    /* Indices. */
    CIRCG_MATRIX_ROW_STARTS = 220, /**< Row r has the entries from [r] up to [r + 1]. */
    CIRCG_MATRIX_ROW_ENDS = 221,   /**< ROW_STARTS without its first 0: V. */
    CIRCG_MATRIX_COLUMNS = 222,    /**< Each entry's column, rising within a row: Z. */
    CIRCG_MATRIX_ENTRY_ELEMENTS =
        223,                          /**< In a connection list, the element of each entry's pin. */
    CIRCG_MATRIX_LEFT_OUT_NETS = 224, /**< The nets that the filter left out. */
    /* Integers. */
    CIRCG_MATRIX_VALUES = 240 /**< Each entry's value: W. */
};

/** What circg_matrix_totals() adds up. */
typedef int32_t circg_total;
enum {
    CIRCG_TOTAL_ROW_ENTRIES = 0, /**< Of R: the number of an element's neighbors. */
    CIRCG_TOTAL_ROW_VALUES = 1,  /**< Of A: a net's pins; B: an element's; R: its local degree. */
    CIRCG_TOTAL_COLUMN_ENTRIES = 2, /**< Of Q: the number of a net's elements. */
    CIRCG_TOTAL_COLUMN_VALUES = 3
};

/** The arrays of a graph. Those that do not name a direction ignore it. */
typedef int32_t circg_graph_key;
enum {
    /* Texts. */
    CIRCG_VERTEX_NAMES = 300,
    /* Indices. */
    CIRCG_EDGE_TAILS = 320,
    CIRCG_EDGE_HEADS = 321,
    CIRCG_EDGE_DIRECTED = 322,     /**< 1 for an arc from its tail to its head, or 0. */
    CIRCG_VERTEX_DEGREES = 323,    /**< The ends of edges at each vertex; a loop has two. */
    CIRCG_VERTEX_IN_DEGREES = 324, /**< Arcs alone count here and in OUT_DEGREES. */
    CIRCG_VERTEX_OUT_DEGREES = 325,
    CIRCG_VERTEX_COMPONENTS = 326, /**< Numbered in the order of their lowest vertices. */
    CIRCG_ISOLATED_VERTICES = 327, /**< Those of degree 0. */
    CIRCG_END_VERTICES = 328,      /**< Those of degree 1. */
    CIRCG_LOOP_EDGES = 329,
    CIRCG_FOREST_EDGES = 330, /**< A spanning forest, which prefers earlier edges. */
    /* Integers. */
    CIRCG_EDGE_WEIGHTS = 340
};

/** The numbers that describe a graph; 1 and 0 stand for yes and no. All ignore direction. */
typedef int32_t circg_graph_property;
enum {
    CIRCG_GRAPH_VERTICES = 0,
    CIRCG_GRAPH_EDGES = 1,
    CIRCG_GRAPH_COMPONENTS = 2,
    CIRCG_GRAPH_CYCLOMATIC_NUMBER = 3, /**< Edges - vertices + components. */
    CIRCG_GRAPH_MULTIPLICITY = 4,      /**< The most edges with the same two ends. */
    CIRCG_GRAPH_IS_TREE = 5,
    CIRCG_GRAPH_IS_COMPLETE = 6, /**< Every two vertices are adjacent. */
    CIRCG_GRAPH_IS_BIPARTITE = 7,
    CIRCG_GRAPH_IS_PLANAR = 8
};

/** Build one of a circuit's models.
 *
 * Options filter the nets: `skip_power` (a switch) leaves out power and ground, `max_net_size`
 * those with more elements, and `skip_nets` those whose name matches a pattern such as "CLK*".
 * Rows and columns keep the circuit's numbers, so a net that is left out stays, with no entries.
 * Errors: CIRCG_ERR_LIMIT, before the entries are allocated, if they would pass the memory limit.
 * Complexity: linear; for R, in the sum of the squares of the nets' sizes. */
CIRCG_API circg_status circg_matrix_new(circg_context *ctx, const circg_circuit *circuit,
                                        circg_model model, const circg_options *options,
                                        circg_matrix **out);

/** Make A, B, Q, R or Z/W/V from a host's arrays: `row_ends` is V, `columns` Z and `values` W.
 *
 * `values` may be NULL for ones, and either array of names for numbers.
 * Errors: CIRCG_ERR_INPUT if the arrays cannot be that model, as when R is not symmetric. */
CIRCG_API circg_status circg_matrix_from_arrays(
    circg_context *ctx, circg_model model, const uint32_t *row_ends, const char *const *row_names,
    size_t row_count, const char *const *column_names, size_t column_count, const uint32_t *columns,
    const int64_t *values, size_t entry_count, circg_matrix **out);

/** Release a matrix. */
CIRCG_API void circg_matrix_free(circg_matrix *matrix);

/** Count the rows, columns and entries. Any of the three outputs may be NULL. */
CIRCG_API circg_status circg_matrix_counts(circg_context *ctx, const circg_matrix *matrix,
                                           size_t *rows, size_t *columns, size_t *entries);

/** Borrow a matrix's names. Those of pins are put together on the first request. */
CIRCG_API circg_status circg_matrix_texts(circg_context *ctx, const circg_matrix *matrix,
                                          circg_matrix_key key, const char *const **out,
                                          size_t *count);

/** Borrow one of a matrix's arrays of indices. */
CIRCG_API circg_status circg_matrix_indices(circg_context *ctx, const circg_matrix *matrix,
                                            circg_matrix_key key, const uint32_t **out,
                                            size_t *count);

/** Borrow a matrix's values. */
CIRCG_API circg_status circg_matrix_integers(circg_context *ctx, const circg_matrix *matrix,
                                             circg_matrix_key key, const int64_t **out,
                                             size_t *count);

/** Copy a matrix, row after row and with its zeros, into `count` = rows * columns integers. */
CIRCG_API circg_status circg_matrix_dense(circg_context *ctx, const circg_matrix *matrix,
                                          int64_t *out, size_t count);

/** Give one total for each row, or for each column; `count` is their number. */
CIRCG_API circg_status circg_matrix_totals(circg_context *ctx, const circg_matrix *matrix,
                                           circg_total total, int64_t *out, size_t count);

/** Write a matrix as "table" (for a person), "csv", "mtx" (Matrix Market) or "json".
 * Errors: CIRCG_ERR_LIMIT for a CSV of more than 100 million cells. */
CIRCG_API circg_status circg_matrix_write(circg_context *ctx, const circg_matrix *matrix,
                                          const char *format, circg_buffer **out);

/** Build a circuit back from its matrices A and B.
 * Errors: CIRCG_ERR_INPUT if a pin is on a net but of no element, or the other way round. */
CIRCG_API circg_status circg_circuit_from_a_and_b(circg_context *ctx, const circg_matrix *a,
                                                  const circg_matrix *b, circg_circuit **out);

/** Build a circuit back from Q, with one pin for each entry, numbered from 1 in each element. */
CIRCG_API circg_status circg_circuit_from_q(circg_context *ctx, const circg_matrix *q,
                                            circg_circuit **out);

/** Make a graph whose edge e joins tails[e] and heads[e], as an arc if directed[e] is not 0.
 * `names`, `directed` and `weights` (from 0 to 2^31) may be NULL. Complexity: linear. */
CIRCG_API circg_status circg_graph_new(circg_context *ctx, const char *const *names,
                                       size_t vertex_count, const uint32_t *tails,
                                       const uint32_t *heads, const uint32_t *directed,
                                       const int64_t *weights, size_t edge_count,
                                       circg_graph **out);

/** Make the graph of a circuit's model.
 *
 * R and Z/W/V give the weighted graph of the elements; with the switch `parallel_edges`, a weight
 * of w becomes w edges. A, B and Q give a vertex for each row, then one for each column. The
 * connection list gives the commutation graph: elements, then pins, then nets. With the switch
 * `elements`, Q gives the graph of R without the memory of R.
 *
 * With the switch `directed`, which R does not take, arcs lead out of outputs and into inputs. Two
 * inputs on a net are then not adjacent, and edges between other pins stay undirected.
 * Errors: CIRCG_ERR_LIMIT, before the edges are allocated, if they would pass the memory limit. */
CIRCG_API circg_status circg_graph_from_matrix(circg_context *ctx, const circg_matrix *matrix,
                                               const circg_options *options, circg_graph **out);

/** Make a subgraph (drop vertices, with their edges), a partial graph (drop edges), or both.
 * What stays keeps its order and its names. */
CIRCG_API circg_status circg_graph_without(circg_context *ctx, const circg_graph *graph,
                                           const uint32_t *vertices, size_t vertex_count,
                                           const uint32_t *edges, size_t edge_count,
                                           circg_graph **out);

/** Release a graph. */
CIRCG_API void circg_graph_free(circg_graph *graph);

/** Borrow the names of a graph's vertices. */
CIRCG_API circg_status circg_graph_texts(circg_context *ctx, const circg_graph *graph,
                                         circg_graph_key key, const char *const **out,
                                         size_t *count);

/** Borrow one of a graph's arrays of indices. */
CIRCG_API circg_status circg_graph_indices(circg_context *ctx, const circg_graph *graph,
                                           circg_graph_key key, const uint32_t **out,
                                           size_t *count);

/** Borrow the weights of a graph's edges. */
CIRCG_API circg_status circg_graph_integers(circg_context *ctx, const circg_graph *graph,
                                            circg_graph_key key, const int64_t **out,
                                            size_t *count);

/** Work out one property of a graph. Complexity: linear, planarity included. */
CIRCG_API circg_status circg_graph_measure(circg_context *ctx, const circg_graph *graph,
                                           circg_graph_property property, int64_t *out);

/** Build a graph's matrix of adjacency, edge adjacency or incidence.
 * Errors: CIRCG_ERR_LIMIT, before the entries are allocated, if they would pass the memory limit.
 */
CIRCG_API circg_status circg_graph_matrix(circg_context *ctx, const circg_graph *graph,
                                          circg_model model, circg_matrix **out);

/** Find a shortest path, which follows arcs forward only.
 *
 * Its length is the number of its edges, or with the switch `weighted` the sum of their weights.
 * `vertices` has room for `capacity`, at least all of the graph's; it receives *count of them,
 * from `from` to `to`. Errors: CIRCG_ERR_INFEASIBLE if there is no path. */
CIRCG_API circg_status circg_graph_shortest_path(circg_context *ctx, const circg_graph *graph,
                                                 uint32_t from, uint32_t to,
                                                 const circg_options *options, uint32_t *vertices,
                                                 size_t capacity, size_t *count, int64_t *length);

/** Color the `count` vertices so that adjacent ones differ. Loops and direction are ignored.
 *
 * The coloring has *most colors, and none has fewer than *least; where the two are equal, that is
 * the chromatic number. `stop` may be NULL.
 * Options: those of a search; `work`, a factor on the work that the effort allows. */
CIRCG_API circg_status circg_graph_color(circg_context *ctx, const circg_graph *graph,
                                         const circg_options *options, uint32_t *colors,
                                         size_t count, uint32_t *least, uint32_t *most,
                                         circg_stop *stop);

/** Write a graph as "dot" or "graphml". */
CIRCG_API circg_status circg_graph_write(circg_context *ctx, const circg_graph *graph,
                                         const char *format, circg_buffer **out);

#ifdef __cplusplus
}
#endif

#endif
