/* The fuzz targets, which libFuzzer and the replaying test both run. See README.md. */
#ifndef CIRCG_TESTS_FUZZ_H
#define CIRCG_TESTS_FUZZ_H

#include <circgraph/circgraph.h>

#include "fuzz/source_root.h"

#include <stdbool.h>
#include <stddef.h>

struct bytes {
    const char *at;
    size_t size;
};

/* What the mutator keeps well-formed. */
enum syntax { LINES, LISTS, JSON, XML, XML_OR_LISTS };

struct target {
    const char *name;
    /* Gives the reader's status. It aborts if the library breaks a promise. */
    circg_status (*run)(circg_context *ctx, const char *name, struct bytes input);
    enum syntax syntax;
    const char *seeds;
};

/* targets.c. The list ends with a NULL name. */
extern const struct target fuzz_targets[];
circg_status run_target(const struct target *target, struct bytes input);

/* exercise.c: what the verbs do with a file that was read. `rules` may be NULL. */

/* Reports, the exports and a check against a baseline, which take most of the time. */
extern bool with_extras;

/* Those of searches.c, which are too slow for every mutant. */
extern bool with_searches;

void exercise_design(circg_context *ctx, const circg_design *design, const circg_rules *rules);
void exercise_circuit(circg_context *ctx, const circg_circuit *circuit, const circg_rules *rules);
void exercise_board(circg_context *ctx, const circg_board *board, const circg_rules *rules);

/* searches.c */
void place_briefly(circg_context *ctx, const circg_board *board, const circg_rules *rules);
void search_circuit(circg_context *ctx, const circg_circuit *circuit, const circg_rules *rules);
void cover_with(circg_context *ctx, const circg_circuit *circuit, const circg_library *library);

/* harness.c */

/* Aborts, with the context's last error, unless the promise holds. */
void expect(const circg_context *ctx, bool holds, const char *promise);

/* Whether the call succeeded. Input may be refused, but never with no message, nor as the caller's
 * mistake. */
bool accepted(const circg_context *ctx, circg_status status);

circg_options *one_option(circg_context *ctx, const char *key, const char *value);
struct bytes bytes_of(circg_context *ctx, const circg_buffer *buffer);

/* Takes from `rest` what precedes the first `separator`, or all of it. */
struct bytes take_until(struct bytes *rest, char separator);

/* A whole file, followed by a zero byte. The caller frees `at`. */
struct bytes load_file(const char *path);

/* A sample in tests/, which must be readable. */
circg_design *read_sample(circg_context *ctx, const char *relative);

/* Writes a file into the process's own temporary folder. The path is valid until the next call. */
const char *scratch_file(const char *name, struct bytes content);

#endif
