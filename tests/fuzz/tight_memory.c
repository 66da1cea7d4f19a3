/* The library's arenas with a block for each text, so that ASan sees a read past the end of one. */
#define CIRCG_LITTLE_SPARE_ROOM
#include "core/memory.c" /* NOLINT(bugprone-suspicious-include): it replaces the library's. */
