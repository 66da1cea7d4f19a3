/* --candidates: the files' names, and the table. Each does nothing without the flag. */
#ifndef CIRCG_CLI_CANDIDATES_H
#define CIRCG_CLI_CANDIDATES_H

#include "placing.h"

/* Reads the flag, and names the files after the output. Gives an exit code. */
int name_candidates(const struct invocation *call, struct placing *work);

void print_candidates(const struct invocation *call, const struct placing *work);
void json_candidates(const struct invocation *call, struct json *json, const struct placing *work);

#endif
