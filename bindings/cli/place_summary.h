/* What `circgraph place` says about its work. */
#ifndef CIRCG_CLI_PLACE_SUMMARY_H
#define CIRCG_CLI_PLACE_SUMMARY_H

#include "cli.h"

struct placing {
    const char *output; /* NULL for a dry run. */
    circg_design *design;
    const circg_circuit *circuit;
    const circg_board *board;
    circg_rules *rules;
    circg_registry *registry;
    circg_placement *placement;
    bool is_refused;
    circg_metrics *before;
    circg_metrics *after;
};

void print_placing(const struct invocation *call, const struct placing *work);
void print_placing_json(const struct invocation *call, const struct placing *work);

/* For a board that could not be placed, with the context's message. */
void print_refusal_json(const struct invocation *call);

#endif
