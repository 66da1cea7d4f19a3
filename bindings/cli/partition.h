/* What the two halves of the verb `partition` share. */
#ifndef CIRCG_CLI_PARTITION_H
#define CIRCG_CLI_PARTITION_H

#include "cli.h"

struct cut {
    const struct invocation *call;
    circg_design *design;
    const circg_circuit *circuit;
    size_t element_count;
    circg_cutting *cutting;
    circg_partition *partition;
    size_t block_count;
    bool seeks_fewest;
    bool makes_boards;
};

/* Prints the result, as JSON if that was asked for. */
void report_partition(const struct cut *cut);

#endif
