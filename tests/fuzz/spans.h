/* Finding the words and the balanced items of a text, however damaged it is. */
#ifndef CIRCG_TESTS_FUZZ_SPANS_H
#define CIRCG_TESTS_FUZZ_SPANS_H

#include "fuzz.h"

struct span {
    size_t start;
    size_t end;
};

/* Each gives the first from `from` on, or an empty span at the text's end. */

/* A name or a number, but not the name of an XML tag. */
struct span next_word(struct bytes text, size_t from);
struct span next_number(struct bytes text, size_t from);

/* An XML element, a list, a JSON member with its comma, or a line. */
struct span next_item(struct bytes text, size_t from, enum syntax syntax);

/* An XML attribute with the space before it; in any other syntax, a word with that space. */
struct span next_attribute(struct bytes text, size_t from, enum syntax syntax);

#endif
