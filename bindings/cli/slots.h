/* What the verbs that work on fixed positions share. */
#ifndef CIRCG_CLI_SLOTS_H
#define CIRCG_CLI_SLOTS_H

#include "cli.h"

/* Reads a QAPLIB file, or a circuit with the flags of the net filter, and arranges it. */
int open_slots(const struct invocation *call, const char *path, circg_slots **slots);

/* Gives a problem the positions that --grid and --metric ask for. */
int arrange_slots(const struct invocation *call, circg_slots *slots);

#endif
