/* Cutting a circuit into blocks with few connections between them. docs/command.md describes
 * the constraints and their edge cases, and docs/algorithms.md the methods. */
#ifndef CIRCGRAPH_PARTITION_H
#define CIRCGRAPH_PARTITION_H

#include <circgraph/circuit.h>
#include <circgraph/rules.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A cutting problem: a circuit, an objective and constraints. */
typedef struct circg_cutting circg_cutting;

/** A block for each element, which meets every constraint. It never changes. */
typedef struct circg_partition circg_partition;

/** The arrays of a partition. */
typedef int32_t circg_partition_key;
enum {
    /* Indices. */
    CIRCG_PARTITION_BLOCKS = 1000, /**< For each element; CIRCG_NONE for terminals left outside. */
    CIRCG_PARTITION_CONNECTOR_STARTS =
        1001, /**< Block b has CONNECTOR_NETS from [b] up to [b + 1]. */
    CIRCG_PARTITION_CONNECTOR_NETS = 1002, /**< The nets that leave it, even those left out. */
    /* Indices, one for each pin header. A block has one for each block that it is wired to. */
    CIRCG_HEADER_BLOCKS = 1003,
    CIRCG_HEADER_MATES = 1004,      /**< The header that it plugs into, pin for pin. */
    CIRCG_HEADER_NET_STARTS = 1005, /**< Header h has HEADER_NETS from [h] up to [h + 1]. */
    CIRCG_HEADER_NETS = 1006,       /**< One a pin, from pin 1: grounds, rails, then signals. */
    /* Texts, one for each header. */
    CIRCG_HEADER_REFERENCES = 1010, /**< Such as "J7"; no element has it. */
    /* Integers, one for each block. */
    CIRCG_PARTITION_ELEMENT_COUNTS = 1020,
    CIRCG_PARTITION_SIZES = 1021,
    CIRCG_PARTITION_PINS = 1022, /**< External connections, without the nets that were left out. */
    /* Integers, one in all. */
    CIRCG_PARTITION_CUT = 1040,   /**< The weight of the nets in more than one block. */
    CIRCG_PARTITION_KM1 = 1041,   /**< Each net's weight, for each of its blocks but one. */
    CIRCG_PARTITION_EDGES = 1042, /**< The same, for each pair of its elements that is split. */
    CIRCG_PARTITION_COST = 1043,  /**< That of the three which is the objective. */
    CIRCG_PARTITION_LOWER_BOUND = 1044,  /**< No partition into as many blocks costs less. */
    CIRCG_PARTITION_LEAST_BLOCKS = 1045, /**< No fewer blocks can do, as far as was proved. */
    CIRCG_PARTITION_STOP = 1046          /**< A circg_stop. */
};

/** State a problem. Of `rules`, which may be NULL, it heeds `pinned`, `together`, `apart`,
 * `resource`, `limit` and `weight`, and those that tell rails and roles.
 *
 * Options: `blocks` (0, the default, means the fewest that suffice); `objective` ("cut", "km1" or
 *   "edges"); `imbalance`; `max_size`, `min_size` and `max_pins`; the switches `skip_power`,
 *   `keep_neighborhoods`, `split_capacitors` and `terminals_outside`; `max_net_size`, above which a
 *   net is left out;
 *   `method` ("multilevel", "sequential", "iterative", "mixed", "exact" or "ilp"); `work`, a
 *   factor on the budget of the last two; and those of every search.
 * Errors: CIRCG_ERR_INPUT for a limit on a resource that no rule gives. */
CIRCG_API circg_status circg_cutting_new(circg_context *ctx, const circg_circuit *circuit,
                                         const circg_rules *rules, const circg_options *options,
                                         circg_cutting **out);

/** Release a problem. */
CIRCG_API void circg_cutting_free(circg_cutting *cutting);

/** Pin each element to its entry of `blocks`, over what the rules say, unless that is CIRCG_NONE.
 */
CIRCG_API circg_status circg_cutting_pin(circg_context *ctx, circg_cutting *cutting,
                                         const uint32_t *blocks, size_t count);

/** Give each element a size, such as its area, from 0 to 2^36. By default that is its weight. */
CIRCG_API circg_status circg_cutting_set_sizes(circg_context *ctx, circg_cutting *cutting,
                                               const int64_t *sizes, size_t count);

/** Give a block for each element to start from; it may break constraints. `iterative` improves it,
 * and no method returns worse than a valid start that leaves each IC its capacitors. It needs the
 * option `blocks`. */
CIRCG_API circg_status circg_cutting_set_start(circg_context *ctx, circg_cutting *cutting,
                                               const uint32_t *blocks, size_t count);

/** Search for the best partition. What it returns has passed circg_cutting_check().
 * Unless `split_capacitors` is set, an IC keeps its capacitors, ferrites and crystal. Where the
 * constraints do not allow that, as few as it finds are parted, with a warning.
 *
 * Errors: CIRCG_ERR_INFEASIBLE, whose message starts "infeasible" if that is proved and "no
 *   solution found" if not, and names the constraint in the way; CIRCG_ERR_UNSUPPORTED for `ilp`
 *   without CBC.
 * Thread safety: threads may share `cutting`. CBC solves one program at a time in a process.
 * Complexity: near linear in the pins for `multilevel`; `exact` and `ilp` stop at their budget. */
CIRCG_API circg_status circg_cutting_solve(circg_context *ctx, const circg_cutting *cutting,
                                           circg_partition **out);

/** Check and measure any assignment of a block to each element.
 * Errors: CIRCG_ERR_INFEASIBLE, naming the first constraint that it breaks. */
CIRCG_API circg_status circg_cutting_check(circg_context *ctx, const circg_cutting *cutting,
                                           const uint32_t *blocks, size_t count,
                                           circg_partition **out);

/** Write the integer program for `block_count` blocks, in the LP format. This needs no CBC. */
CIRCG_API circg_status circg_cutting_write_program(circg_context *ctx, const circg_cutting *cutting,
                                                   uint32_t block_count, circg_buffer **out);

/** Release a partition. */
CIRCG_API void circg_partition_free(circg_partition *partition);

/** Borrow one of a partition's arrays of indices. */
CIRCG_API circg_status circg_partition_indices(circg_context *ctx, const circg_partition *partition,
                                               circg_partition_key key, const uint32_t **out,
                                               size_t *count);

/** Borrow one of a partition's arrays of texts. */
CIRCG_API circg_status circg_partition_texts(circg_context *ctx, const circg_partition *partition,
                                             circg_partition_key key, const char *const **out,
                                             size_t *count);

/** Borrow one of a partition's arrays of integers. */
CIRCG_API circg_status circg_partition_integers(circg_context *ctx,
                                                const circg_partition *partition,
                                                circg_partition_key key, const int64_t **out,
                                                size_t *count);

/** Make one block a circuit of its own. Its last element is its connector: the owner of its
 * external terminals, with a pin for each of its CIRCG_PARTITION_CONNECTOR_NETS. */
CIRCG_API circg_status circg_partition_block_circuit(circg_context *ctx,
                                                     const circg_partition *partition,
                                                     uint32_t block, circg_circuit **out);

/** Read an hMETIS partition file or fix file into the caller's `count` entries: one block number a
 * line, or -1, which becomes CIRCG_NONE.
 * Errors: CIRCG_ERR_IO; CIRCG_ERR_INPUT, with file, line and cause. */
CIRCG_API circg_status circg_blocks_read(circg_context *ctx, const char *path, uint32_t *blocks,
                                         size_t count);

/** Write such a file to a buffer. */
CIRCG_API circg_status circg_blocks_write(circg_context *ctx, const uint32_t *blocks, size_t count,
                                          circg_buffer **out);

#ifdef __cplusplus
}
#endif

#endif
