/* Showing the steps of `assign`. */
#ifndef CIRCG_CLI_STEPS_H
#define CIRCG_CLI_STEPS_H

#include "cli.h"
#include "json.h"

struct list step_list(const struct invocation *call, const circg_steps *steps, circg_steps_key key);

/* `names` are those of the elements. */
void print_steps(const struct invocation *call, const circg_steps *steps, const char *const *names);
void write_steps(struct json *json, const struct invocation *call, const circg_steps *steps,
                 const char *const *names);

#endif
