/* The syntax of a selector: terms such as "!sheet:Power*", parted by commas. */
#ifndef CIRCG_RULES_TERMS_H
#define CIRCG_RULES_TERMS_H

#include "rules/kinds.h"

enum facet {
    BY_REFERENCE,
    BY_ID,
    BY_INDEX,
    BY_SHEET,
    BY_GROUP,
    BY_VALUE,
    BY_FOOTPRINT,
    BY_STATE,
    BY_NET,
    BY_CLASS,
    FACET_COUNT
};

struct term {
    const char *text; /* All of it, for messages. */
    size_t length;
    size_t pattern_start;
    enum facet facet;
    bool excludes;
};

/* Takes the next term off the selector at *cursor. False if there is none. */
bool circg_i_next_term(const char **cursor, enum subject subject, struct term *term);

#endif
