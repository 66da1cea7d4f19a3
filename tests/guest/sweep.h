/* Disturbing a call at each of its allocations and reports of progress.
 *
 * The call is made once. At each point the process forks: the child meets the mishap, ends the
 * call and judges it, and the parent goes on undisturbed. So a sweep costs little more than its
 * forks, and a crash names its point. */
#ifndef CIRCG_TESTS_GUEST_SWEEP_H
#define CIRCG_TESTS_GUEST_SWEEP_H

#include "guest/calls.h"

enum mishap {
    ONE_ALLOCATION_FAILS,
    ALL_ALLOCATIONS_FAIL, /* From that point on. */
    MEMORY_LIMIT_IS_MET,
    HOST_CANCELS
};

/* Gives the number of points at which the call misbehaved, and describes them on standard error.
 *
 * It passes over a point whose call stack it has met before, in this call or in an earlier one,
 * and under AddressSanitizer three of four others, unless the environment has EVERY_POINT. */
size_t sweep(const struct request *request, enum mishap mishap);

#endif
