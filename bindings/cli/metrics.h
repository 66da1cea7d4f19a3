/* Printing metrics and findings, for the verbs that judge a placement. */
#ifndef CIRCG_CLI_METRICS_H
#define CIRCG_CLI_METRICS_H

#include "cli.h"
#include "json.h"

#include <stdio.h>

/* A table of the figures, with a column for each of the two. `before` may be NULL. */
void print_metrics(const struct invocation *call, const circg_metrics *before,
                   const circg_metrics *after);

/* An object with a member for each figure. */
void json_metrics(const struct invocation *call, struct json *json, const char *key,
                  const circg_metrics *metrics);

/* An array of objects with `kind`, `message`, `parts` (references), `x` and `y` (millimeters). */
void json_findings(const struct invocation *call, struct json *json, const char *key,
                   const circg_circuit *circuit, const circg_finding *findings, size_t count);

/* A line for each of the first `most`, with its place. */
void print_findings(FILE *stream, const char *lead, const circg_finding *findings, size_t count,
                    size_t most);

void print_open(const circg_finding *open, size_t count);
void print_notes(const circg_finding *notes, size_t count);

/* Those of one finding, in an object that the caller has begun. */
void json_finding_members(const struct invocation *call, struct json *json,
                          const circg_circuit *circuit, const circg_finding *finding);

#endif
