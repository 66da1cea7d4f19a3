/* libcircgraph: circuits as graphs, their structure, their partitioning and their placement.
 * core.h states the conventions that every call follows. */
#ifndef CIRCGRAPH_H
#define CIRCGRAPH_H

#include <circgraph/board.h>
#include <circgraph/check.h>
#include <circgraph/circuit.h>
#include <circgraph/compare.h>
#include <circgraph/core.h>
#include <circgraph/cover.h>
#include <circgraph/edge_parts.h>
#include <circgraph/geometry.h>
#include <circgraph/graph.h>
#include <circgraph/hierarchy.h>
#include <circgraph/io.h>
#include <circgraph/layout.h>
#include <circgraph/neighborhood.h>
#include <circgraph/partition.h>
#include <circgraph/place.h>
#include <circgraph/placement.h>
#include <circgraph/plugin.h>
#include <circgraph/report.h>
#include <circgraph/roles.h>
#include <circgraph/route.h>
#include <circgraph/rules.h>
#include <circgraph/slots.h>
#include <circgraph/typing.h>
#include <circgraph/workflow.h>

#endif
