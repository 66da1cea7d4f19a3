/* One table of the library's long calls: each reader, writer, algorithm, method and placer. The
 * tests beside this file and tests/bench/canceling.py all walk it, so a new row gets them all. */
#ifndef CIRCG_TESTS_GUEST_CALLS_H
#define CIRCG_TESTS_GUEST_CALLS_H

#include <circgraph/circgraph.h>

#include <stdbool.h>

/* What calls take and make. */
struct holdings {
    circg_design *design;
    circg_rules *rules;
    circg_library *library;
    circg_buffer *buffer;
    circg_circuit *made_circuit;
    circg_board *made_board;
    circg_matrix *matrix;
    circg_graph *graph;
    circg_roles *roles;
    circg_decoupling *decoupling;
    circg_loops *loops;
    circg_neighborhoods *neighborhoods;
    circg_groups *groups;
    circg_classes *classes;
    circg_hierarchy *hierarchy;
    circg_edge_parts *edge_parts;
    circg_typification *typification;
    circg_cutting *cutting;
    circg_partition *partition;
    circg_cover *cover;
    circg_slots *slots;
    circg_placement *placement;
    circg_verdict *verdict;
    circg_routing *routing;
    circg_layout *layouts[2];
    size_t layout_count;
    circg_metrics *metrics;
    uint32_t *colors; /* These three are from malloc(), and have `count` entries. */
    uint32_t *positions;
    uint32_t *indices;
    size_t count;
    int64_t number;
    circg_stop stop; /* Of a search whose result has no handle. */
};

/* A call with all that it takes. Threads may share it. */
struct request {
    const struct long_call *call;
    const struct holdings *given;
    const circg_circuit *circuit; /* Of the given design. */
    const circg_board *board;
    const char *path;
    circg_options *options;
    const char *scratch_path; /* A file that the call may write. */
};

typedef circg_status call_fn(circg_context *ctx, const struct request *request,
                             struct holdings *made);

enum {
    FIRST = 1,     /* It starts a section, in which nothing is given yet. */
    KEPT = 2,      /* What it makes is given to the rest of its section. */
    BRIEF = 4,     /* It only prepares later rows, and is too short to need progress or cancel. */
    SEARCH = 8,    /* It takes a time limit, and gives its best result when it is stopped. */
    COMPOSITE = 16 /* It makes other rows' calls in many ways, which need not be told apart. */
};

struct long_call {
    const char *name;
    call_fn *run;
    unsigned traits;
    const char *text;    /* For `run`; with a slash, a file of the project. */
    const char *options; /* "KEY=VALUE KEY=VALUE". */
    int32_t choice;      /* For `run`. */
};

/* It ends with a row that has no name. */
extern const struct long_call long_calls[];

/* Calls `visit` for each row, or for those whose name holds the environment's ONLY_CALLS. With a
 * `folder`, the files are those of the same names in it. */
void walk_long_calls(const char *folder, void (*visit)(const struct request *request));

/* The row's options, to free. */
circg_options *options_of(circg_context *ctx, const struct long_call *call);

/* A context that works on `threads` threads. */
circg_context *new_context(uint32_t threads);

/* Ends the program with the context's message, unless the status is CIRCG_OK. */
void must(const circg_context *ctx, circg_status status);

/* Makes the call in a new context, where it must succeed, and gives the digest of its result. */
uint64_t digest_of_call(const struct request *request, uint32_t threads);

void release_holdings(struct holdings *holdings);

/* Equal results have equal digests. */
uint64_t digest_of(const struct holdings *made);

/* Why the search ended; CIRCG_STOP_DONE for another call. */
circg_stop stop_of(const struct holdings *made);

/* What is wrong with the outcome of a call that was stopped for the reason `stop`, or NULL. */
const char *fault_of_stopped_call(const struct request *request, circg_status status,
                                  const struct holdings *made, circg_stop stop,
                                  uint64_t undisturbed_digest);

#endif
