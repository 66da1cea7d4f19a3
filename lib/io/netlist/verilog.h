/* What the pieces of the Verilog reader share. */
#ifndef CIRCG_IO_NETLIST_VERILOG_H
#define CIRCG_IO_NETLIST_VERILOG_H

#include "io/netlist/gates.h"
#include "io/netlist/hierarchy.h"

enum { WIDEST_VECTOR = 1 << 16 };

enum token_kind {
    TOKEN_END,
    TOKEN_WORD,
    TOKEN_ESCAPED_NAME,
    TOKEN_NUMBER,
    TOKEN_MARK,
    TOKEN_MACRO
};

struct token {
    enum token_kind kind;
    struct span text;
    size_t line;
};

struct tokens {
    const char *rest;
    size_t line;
    struct token next;
};

struct range {
    int64_t left;
    int64_t right;
    bool is_given;
};

/* A declared name. Its nets are a run of the module's, from left to right. */
struct wire {
    struct range range;
    uint32_t first_net;
    circg_pin_type direction;
    bool is_parameter;
};

struct verilog {
    struct hierarchy hierarchy;
    struct netlist_reader *reader;
    const char *text; /* The source's, with blanks for the branches that are not taken. */
    struct tokens tokens;
    struct names used_by_behavior;
    struct module *module;
    struct names wire_names;
    VECTOR(struct wire) wires;
    struct names port_names;
    index_vector bits; /* A stack of values, most significant bit first; CIRCG_NONE for x and z. */
    VECTOR(struct connection) connections;
    uint64_t bit_count; /* In the whole file, to bound the work. */
    uint64_t weighted_bit_count;
    uint64_t depth;
    size_t operator_count;
};

/* verilog_conditions.c. Follows `define, `undef and `ifdef, and blanks them and the branches that
 * are not taken. As in tools for synthesis, only SYNTHESIS is defined at the start. */
circg_status circg_i_choose_verilog_branches(struct netlist_reader *reader, const char **out);

/* verilog_tokens.c. Comments, attributes and harmless directives are passed over. */
struct tokens circg_i_verilog_tokens(const char *text);
void circg_i_verilog_advance(struct tokens *tokens);

/* Whether the next token is this keyword or mark, or one of a list of them with spaces after each.
 */
bool circg_i_verilog_sees(const struct verilog *file, const char *text);
bool circg_i_verilog_sees_any(const struct verilog *file, const char *list);

/* Each takes the next token if it fits. */
bool circg_i_verilog_take(struct verilog *file, const char *text);
circg_status circg_i_verilog_expect(struct verilog *file, const char *text);
circg_status circg_i_verilog_name(struct verilog *file, const char **name);

/* The error of a missing token. Where the next one is an operator or a macro, as is valid in
 * behavioral code, it is CIRCG_ERR_UNSUPPORTED, which the module's reader catches. */
circg_status circg_i_verilog_expected(const struct verilog *file, const char *what);

/* verilog_values.c */
circg_status circg_i_verilog_range(struct verilog *file, struct range *range);

/* Declares a wire, or finds it if it is declared alike already. Valid until the next one. */
circg_status circg_i_verilog_declare(struct verilog *file, const char *name, struct range range,
                                     struct wire **out);
struct wire *circg_i_verilog_find(const struct verilog *file, const char *name);
circg_status circg_i_verilog_push_wire(struct verilog *file, const struct wire *wire);

/* Pushes the bits of an expression; its bitwise operators become gates. */
circg_status circg_i_verilog_expression(struct verilog *file);

/* `nets` is the output and then the inputs; CIRCG_NONE leaves a pin open. */
void circg_i_verilog_add_gate(struct verilog *file, const char *name, const char *function,
                              const uint32_t *nets, size_t count);

static inline size_t circg_i_range_width(struct range range)
{
    return (size_t)(range.left > range.right ? range.left - range.right
                                             : range.right - range.left) +
           1;
}

#endif
