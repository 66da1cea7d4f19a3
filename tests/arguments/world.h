/* A valid handle of each kind, all about one small circuit. */
#ifndef CIRCG_TESTS_ARGUMENTS_WORLD_H
#define CIRCG_TESTS_ARGUMENTS_WORLD_H

#include "support/support.h"

/* They differ, so that an index that is checked against the wrong count is noticed. */
enum { PARTS = 4, NETS = 5, PINS = 10, EDGES = 3, POSITIONS = 6, GROUPS = 1, NET_CLASSES = 2 };

struct packed {
    circg_buffer *buffer;
    const char *bytes;
    size_t size;
};

/* Each member has the name of its type. Nothing else holds `open_board`, so it can be changed. */
struct world {
    circg_context *context;
    circg_options *options;
    circg_options *as_xml;
    circg_options *quickly; /* For a placer. */
    circg_buffer *buffer;
    circg_builder *builder;
    const circg_circuit *circuit;
    circg_board *board;
    circg_board *open_board;
    circg_rules *rules;
    circg_design *design;
    circg_outputs *outputs;
    struct packed packed_design;
    struct packed packed_placement;

    circg_placement *placement;
    circg_verdict *verdict;
    circg_routing *routing;
    circg_layout *layout;
    circg_metrics *metrics;
    circg_registry *registry;
    circg_session *session;
    circg_report *report;
    circg_report *full_report;

    circg_roles *roles;
    circg_decoupling *decoupling;
    circg_loops *loops;
    circg_neighborhoods *neighborhoods;
    circg_groups *groups;
    circg_classes *classes;
    circg_hierarchy *hierarchy;
    circg_edge_parts *edge_parts;
    circg_typification *typification;

    circg_matrix *matrix; /* R. */
    circg_matrix *a;
    circg_matrix *b;
    circg_matrix *q;
    circg_graph *graph;
    circg_slots *slots;
    circg_steps *steps;
    circg_contest *contest;
    circg_contest *empty_contest;
    circg_cutting *cutting;
    circg_partition *partition;
    circg_design *gate_design;
    const circg_circuit *gates;
    circg_library *library;
    circg_cover *cover;
};

void open_world(struct world *world, const char *function);
void close_world(struct world *world);

/* Callbacks that do the least that is valid. */
void *allocate_plainly(void *payload, void *block, size_t size);
void log_nothing(void *payload, circg_log_level level, const char *message);
int32_t never_cancel(void *payload, const char *stage, uint64_t done, uint64_t total);
circg_status stay_put(circg_call *call, int32_t *done);
circg_status cost_nothing(circg_call *call, const circg_pose *poses, const uint32_t *parts,
                          size_t count, double *out);

#endif
