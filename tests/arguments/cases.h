/* What write_cases.py writes, and test_arguments.c runs. */
#ifndef CIRCG_TESTS_ARGUMENTS_CASES_H
#define CIRCG_TESTS_ARGUMENTS_CASES_H

#include "arguments/world.h"

/* The file that calls which save write to. */
#define OUTPUT_PATH "arguments-output.xml"

enum { MOST_OUTPUTS = 4, OUTPUT_SIZE = 2048 };

struct outputs {
    _Alignas(max_align_t) unsigned char at[MOST_OUTPUTS][OUTPUT_SIZE];
};

/* A valid call, or that call with one argument changed. */
struct variant {
    const char *change;
    uint32_t statuses; /* A bit for each that it may give. */
};

struct function_case {
    const char *name;
    circg_status (*call)(struct world *world, struct outputs *outputs, size_t variant);
    const struct variant *variants; /* Those that must fail come first. */
    size_t variant_count;
    bool leaves_message;
};

extern const struct function_case function_cases[];
extern const size_t function_case_count;

#endif
