/* A described circuit with all of its structure, for the tests of this folder. */
#ifndef CIRCG_TESTS_STRUCTURE_FIXTURE_H
#define CIRCG_TESTS_STRUCTURE_FIXTURE_H

#include "support/support.h"
#include "typing/classes.h"

struct fixture {
    circg_context *ctx;
    circg_circuit *circuit;
    circg_roles *roles;
    circg_neighborhoods *neighborhoods;
    circg_groups *groups;
    circg_classes *classes;
};

/* `rules` may be NULL. The second takes the circuit over. */
struct fixture analyze(void **state, const char *description, const circg_rules *rules);
struct fixture analyze_circuit(void **state, circg_circuit *circuit, const circg_rules *rules);
void release(struct fixture *fixture);

uint32_t part(const struct fixture *fixture, const char *reference);
uint32_t net(const struct fixture *fixture, const char *name);

/* The names in natural order, with spaces between them. Valid until the next call. */
const char *sorted_names(const char **names, const uint32_t *indices, size_t count);

/* A pin as "U1.8", or "" for CIRCG_NONE. Valid until the next call. */
const char *pin_title(const struct fixture *fixture, uint32_t pin);

/* `lines` once for each number from 1 to `count`, which replaces every "#"; then `tail`. Valid
 * until the next call. */
const char *repeated(const char *lines, int count, const char *tail);

#endif
