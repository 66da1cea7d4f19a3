/* What the C tests share. */
#ifndef CIRCG_TESTS_SUPPORT_H
#define CIRCG_TESTS_SUPPORT_H

#include <circgraph/circgraph.h>

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

/* A test whose *state is a new context. */
#define TEST(function) cmocka_unit_test_setup_teardown(function, open_context, close_context)

#define assert_ok(ctx, call) expect_status((ctx), (call), CIRCG_OK, "", __FILE__, __LINE__)

/* The call gives `status`, and its message holds `words`. */
#define assert_fails(ctx, call, status, words)                                                     \
    expect_status((ctx), (call), (status), (words), __FILE__, __LINE__)

int open_context(void **state);
int close_context(void **state);
void expect_status(const circg_context *ctx, circg_status got, circg_status wanted,
                   const char *words, const char *file, int line);

/* Whether one of the context's warnings holds `words`. */
bool warned_about(circg_context *ctx, const char *words);

/* A circuit from lines of "REFERENCE VALUE[|FOOTPRINT] NET NET ...". Pins are named 1, 2, ...
 * unless written PIN=NET; the net "-" leaves a pin open. A semicolon also ends a line. */
circg_circuit *circuit_from(circg_context *ctx, const char *description);

/* The index of the element, or net, of this name. The test fails if there is none. */
uint32_t element_named(circg_context *ctx, const circg_circuit *circuit, const char *reference);
uint32_t net_named(circg_context *ctx, const circg_circuit *circuit, const char *name);

/* The path of a file of the project. Valid until the next call. */
const char *source_path(const char *relative);

/* Runs `scenario` with its first allocation failing, then its second, and so on until none does.
 * Each run must give CIRCG_ERR_NOMEM or succeed, and leak nothing. */
void survive_each_allocation_failure(circg_status (*scenario)(circg_context *ctx, void *payload),
                                     void *payload);

#endif
