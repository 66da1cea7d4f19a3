/* The flags that state rules, for every verb that takes rules. */
#ifndef CIRCG_CLI_RULE_FLAGS_H
#define CIRCG_CLI_RULE_FLAGS_H

#include "cli.h"

/* For a verb's `shared_flags`: those that need only a circuit, or these and all about placing. */
extern const struct flag circuit_rule_flags[];
extern const struct flag board_rule_flags[];

/* The rules of each --rules file or, with none, of NAME.circgraph.xml beside the verb's first
 * operand, if that is there; then those of the other flags, in their order. Gives an exit code,
 * after printing the message of a failure. On success the caller frees the rules. */
int load_rules(const struct invocation *call, circg_rules **out);

#endif
