/* The graph of a circuit's elements, straight from Q. */
#ifndef CIRCG_GRAPH_ELEMENT_GRAPH_H
#define CIRCG_GRAPH_ELEMENT_GRAPH_H

#include "graph/graph.h"

/* Which way a signal passes a pin, seen from its element. It runs from a higher one to a lower. */
enum flow { FLOW_IN, FLOW_EITHER, FLOW_OUT };

/* `flows` has one for each entry of `q`, or is NULL for an undirected graph. */
circg_status circg_i_element_graph(circg_context *ctx, struct arena *scratch, const circg_matrix *q,
                                   const uint8_t *flows, bool parallel_edges, circg_graph **out);

#endif
