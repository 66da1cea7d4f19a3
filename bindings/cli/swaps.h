/* The gates that `layout` swapped. */
#ifndef CIRCG_CLI_SWAPS_H
#define CIRCG_CLI_SWAPS_H

#include "placing.h"

/* Those of each candidate. */
void print_swaps(const struct invocation *call, const struct placing *work);

void json_swaps(const struct invocation *call, struct json *json, const circg_circuit *circuit,
                const circg_layout *layout);

#endif
