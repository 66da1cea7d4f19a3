/* A cutting problem in the circuit's own terms, and its result. */
#ifndef CIRCG_PARTITION_CUTTING_H
#define CIRCG_PARTITION_CUTTING_H

#include <circgraph/partition.h>

#include "core/options.h"
#include "partition/search/hypergraph.h"
#include "rules/rules.h"

enum objective { OBJECTIVE_CUT, OBJECTIVE_KM1, OBJECTIVE_EDGES };

enum method {
    METHOD_MULTILEVEL,
    METHOD_SEQUENTIAL,
    METHOD_ITERATIVE,
    METHOD_MIXED,
    METHOD_EXACT,
    METHOD_ILP
};

/* The searches keep one more resource than a problem may have, to count elements. */
enum { SIZE_RESOURCE = 0, MOST_NAMED_RESOURCES = MOST_RESOURCES - 1, PINS_LIMIT = MOST_RESOURCES };

/* More than all elements together can weigh, yet safe to add to. */
#define NO_LIMIT (INT64_C(1) << 61)

#define DEFAULT_IMBALANCE 0.03

/* The options. A limit that is not set is NOT_GIVEN. */
struct cutting_settings {
    int64_t blocks;
    int objective;
    int method;
    double imbalance;
    int64_t max_size;
    int64_t min_size;
    int64_t max_pins;
    int64_t max_net_size;
    double budget;
    bool skip_power;
    bool keep_neighborhoods;
    bool split_capacitors;
    bool terminals_outside;
};

struct limit {
    uint32_t resource; /* Or PINS_LIMIT. */
    int64_t block;     /* Each of the three may be NOT_GIVEN. */
    int64_t least;
    int64_t most;
};

/* A capacitor, a ferrite or a crystal, and the part that it serves. */
struct satellite {
    uint32_t part;
    uint32_t served;
};

struct circg_cutting {
    struct arena arena;
    circg_circuit *circuit;
    circg_options *options;
    struct cutting_settings settings;
    uint32_t outside; /* The element that is in no block, or CIRCG_NONE. */

    uint32_t resource_count;
    const char *resource_names[MOST_RESOURCES];
    int64_t *amounts[MOST_RESOURCES]; /* Of each element. */
    VECTOR(struct limit) limits;

    uint32_t *pinned;
    uint32_t *leaders; /* The first of the elements that each must be together with. */
    VECTOR(index_vector) apart;
    uint32_t *start; /* Or NULL. */

    VECTOR(struct satellite) satellites;
    const uint32_t *bundles; /* As `leaders`, with the satellites that are to be kept. */
    bool pulls_satellites;   /* A search may part them after all, at a high cost. */

    uint32_t *net_roles; /* NULL where no rails were looked for. */
    int64_t *net_weights;
    bool *left_out;
};

/* The limits of each block, once their number is known. */
struct block_limits {
    uint32_t block_count;
    int64_t *least; /* The problem's `resource_count` for each block. */
    int64_t *most;
    int64_t *most_pins;
    int64_t balance; /* The limit on size that the imbalance sets, or NO_LIMIT. */
};

struct headers {
    uint32_t count;
    uint32_t *blocks;
    uint32_t *mates;
    const char **references;
    struct buckets nets; /* In the order of the pins. */
};

struct circg_partition {
    struct arena arena;
    circg_circuit *circuit;
    uint32_t block_count;
    uint32_t *blocks;
    struct buckets connectors;
    struct headers headers;
    int64_t *element_counts;
    int64_t *sizes;
    int64_t *pins;
    int64_t costs[OBJECTIVE_EDGES + 1];
    int64_t cost;
    int64_t lower_bound;
    int64_t least_blocks;
    int64_t stop;
};

/* `search` starts its clock now. */
circg_status circg_i_read_cutting_options(circg_context *ctx, const circg_options *options,
                                          struct cutting_settings *settings, struct search *search);

/* Fills in all that comes from the circuit, the rules and the settings. */
circg_status circg_i_gather_constraints(circg_context *ctx, circg_cutting *cutting,
                                        const circg_rules *rules);

/* False if the arena failed. */
bool circg_i_block_limits(struct arena *arena, const circg_cutting *cutting, uint32_t block_count,
                          struct block_limits *out);

bool circg_i_has_default_balance(const circg_cutting *cutting);
bool circg_i_limits_pins(const circg_cutting *cutting);
int64_t circg_i_total_amount(const circg_cutting *cutting, uint32_t resource);

struct phrase {
    char text[200];
};

/* An upper limit in words, such as "the size limit of 12". */
struct phrase circg_i_name_upper_limit(const circg_cutting *cutting,
                                       const struct block_limits *limits, uint32_t block,
                                       uint32_t resource);

/* The checker. It reads only the problem, and shares no code with the searches. */
circg_status circg_i_check_blocks(circg_context *ctx, const circg_cutting *cutting,
                                  uint32_t block_count, const uint32_t *blocks,
                                  circg_partition **out);

circg_status circg_i_plan_headers(circg_context *ctx, const circg_cutting *cutting,
                                  circg_partition *partition);

/* Gives a checked partition its headers and hands it over, or frees it if `status` is a failure. */
circg_status circg_i_finish_partition(circg_context *ctx, const circg_cutting *cutting,
                                      circg_partition *partition, circg_status status,
                                      circg_partition **out);

#endif
