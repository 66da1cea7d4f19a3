/* The library's memory, built so that each text and each PUSH asks the allocator. A program that
 * has this file gets it in place of the library's own. */
#define CIRCG_NO_SPARE_ROOM
#include "core/memory.c" /* NOLINT(bugprone-suspicious-include): that is the purpose. */
