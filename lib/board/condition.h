/* The condition of a custom rule, in KiCad's language, as a tree. */
#ifndef CIRCG_BOARD_CONDITION_H
#define CIRCG_BOARD_CONDITION_H

#include "core/context.h"

enum { LONGEST_CONDITION = 8192 };

enum clause_kind { CLAUSE_ALL, CLAUSE_ANY, CLAUSE_NOT, CLAUSE_COMPARISON, CLAUSE_CALL };

enum relation { IS_EQUAL, IS_UNEQUAL, IS_AT_MOST, IS_AT_LEAST, IS_LESS, IS_GREATER };

enum property {
    PROPERTY_TEXT, /* This and the next are constants. */
    PROPERTY_NUMBER,
    PROPERTY_NET_CLASS,
    PROPERTY_NET_NAME,
    PROPERTY_NET,
    PROPERTY_TYPE,
    PROPERTY_LAYER,
    PROPERTY_PAD_TYPE,
    PROPERTY_PAD_NUMBER,
    PROPERTY_VIA_TYPE,
    PROPERTY_REFERENCE,
    PROPERTY_VALUE,
    PROPERTY_LIBRARY_LINK,
    PROPERTY_PARENT,
    PROPERTY_PARENT_REFERENCE,
    PROPERTY_WIDTH
};

enum function {
    FUNCTION_HAS_NET_CLASS,
    FUNCTION_HAS_EXACT_NET_CLASS,
    FUNCTION_IS_PLATED,
    FUNCTION_IS_MICRO_VIA,
    FUNCTION_IS_BLIND_OR_BURIED_VIA,
    FUNCTION_EXISTS_ON_LAYER,
    FUNCTION_MEMBER_OF_FOOTPRINT,
    FUNCTION_MEMBER_OF_GROUP,
    FUNCTION_IN_PAIR,
    FUNCTION_IS_COUPLED_PAIR,
    /* These depend on where things lie. */
    FUNCTION_INTERSECTS_AREA,
    FUNCTION_ENCLOSED_BY_AREA,
    FUNCTION_INTERSECTS_COURTYARD,
    FUNCTION_INTERSECTS_FRONT_COURTYARD,
    FUNCTION_INTERSECTS_BACK_COURTYARD
};

struct operand {
    enum property property;
    int of; /* 0 for A, and 1 for B. */
    const char *text;
    int64_t number; /* In nanometers. */
};

struct clause {
    enum clause_kind kind;
    uint32_t first; /* Its first inner clause, and the next beside it; CIRCG_NONE if none. */
    uint32_t next;
    enum relation comparison;
    enum function function;
    /* A comparison has a property on the left. A call has its object and its text there. */
    struct operand left;
    struct operand right;
};

struct condition {
    VECTOR(struct clause) clauses;
    uint32_t root; /* CIRCG_NONE if the condition is empty, and so always holds. */
    char problem[160];
};

/* False, with a `problem`, if the text is not understood or the arena failed. */
bool circg_i_parse_condition(struct arena *arena, const char *text, struct condition *out);

/* Reads a length such as "0.2mm", "8 mil" or "1mm + 2 * 5mil". False unless that is all of it. */
bool circg_i_parse_rule_length(const char *text, int64_t *out);

#endif
