/* Printing a repeated warning once, with a count. */
#include "cli.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* When this many differ they are printed, so that the search for a repeat stays quick. */
enum { MOST_WARNINGS = 1000 };

static struct {
    char *message;
    size_t count;
} warnings[MOST_WARNINGS];
static size_t warning_count;

/* Two warnings are the same also if they differ in the line of "FILE:LINE: ". */
static bool are_same(const char *one, const char *other)
{
    size_t line_start = 0;
    size_t i = 0;
    for (; one[i] == other[i]; i++) {
        if (!one[i])
            return true;
        line_start = one[i] == ':' ? i + 1 : line_start;
    }
    one += line_start + strspn(one + line_start, "0123456789");
    other += line_start + strspn(other + line_start, "0123456789");
    return line_start > 0 && one[0] == ':' && strcmp(one, other) == 0;
}

bool keep_warning(const char *message)
{
    for (size_t i = 0; i < warning_count; i++) {
        if (are_same(warnings[i].message, message)) {
            warnings[i].count++;
            return true;
        }
    }
    if (warning_count == MOST_WARNINGS)
        print_warnings();
    warnings[warning_count].message = strdup(message);
    warnings[warning_count].count = 1;
    if (!warnings[warning_count].message)
        return false;
    warning_count++;
    return true;
}

void print_warnings(void)
{
    clear_progress();
    for (size_t i = 0; i < warning_count; i++) {
        fprintf(stderr, "warning: %s", warnings[i].message);
        if (warnings[i].count > 1)
            fprintf(stderr, " (%zu times)", warnings[i].count);
        fputc('\n', stderr);
        free(warnings[i].message);
    }
    warning_count = 0;
}
