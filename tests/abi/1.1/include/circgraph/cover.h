/* Covering: packing a circuit of logic gates into the modules of a library, such as the 74 series.
 * docs/command.md describes covering, and docs/formats.md the library's file. */
#ifndef CIRCGRAPH_COVER_H
#define CIRCGRAPH_COVER_H

#include <circgraph/circuit.h>
#include <circgraph/rules.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Modules, each with a cost and with slots for gates. It never changes, so threads may share it.
 */
typedef struct circg_library circg_library;

/** The packages, which are the modules to buy, and the gate in each of their slots. */
typedef struct circg_cover circg_cover;

/** The arrays of a cover. Package i is element i of its circuit. */
typedef int32_t circg_cover_key;
enum {
    /* Texts, for each slot. */
    CIRCG_COVER_SLOT_FUNCTIONS = 1100,
    CIRCG_COVER_SLOT_GATES = 1101,   /**< The gate's reference; "" for a spare slot. */
    CIRCG_COVER_SLOT_OUTPUTS = 1102, /**< The number of its first output pin. */
    /* Indices. */
    CIRCG_COVER_SLOT_STARTS = 1120, /**< Package p has the slots from [p] up to [p + 1]. */
    CIRCG_COVER_SLOT_WIDTHS = 1121, /**< How many inputs a slot has. */
    /** The element that a slot holds, or holds a piece of; CIRCG_NONE for a spare slot. */
    CIRCG_COVER_SLOT_ELEMENTS = 1122,
    /* Reals. */
    CIRCG_COVER_PACKAGE_COSTS = 1160
};

/** Read a module library from the XML file at the UTF-8 `path`.
 * Errors: CIRCG_ERR_IO; CIRCG_ERR_INPUT, with file, line and cause; CIRCG_ERR_VERSION. */
CIRCG_API circg_status circg_library_read(circg_context *ctx, const char *path,
                                          circg_library **out);

/** Read one from `size` bytes. `name`, which may be NULL, stands for the file in messages. */
CIRCG_API circg_status circg_library_read_bytes(circg_context *ctx, const char *bytes, size_t size,
                                                const char *name, circg_library **out);

/** Make the built-in library of common 74-series parts, each at a cost of 1. */
CIRCG_API circg_status circg_library_standard(circg_context *ctx, circg_library **out);

/** Write a library in the Liberty format, so that Yosys's `dfflibmap` and `abc` can map a design
 * for it. A cell's area is its share of a module's cost. circg_cover_find() knows those cells. */
CIRCG_API circg_status circg_library_write_liberty(circg_context *ctx, const circg_library *library,
                                                   circg_buffer **out);

/** Release a library. */
CIRCG_API void circg_library_free(circg_library *library);

/** Choose modules for the circuit's gates, and give each gate a slot. An element's value is its
 * function. Of the rules, `together` and `apart` apply.
 *
 * Logic that a tool has made is rewritten if that takes fewer packages; see docs/command.md.
 *
 * Options: those of every search; the switch `decompose` lets any gate be built from others, and
 *   rewritten too; the switch `keep_gates` rewrites nothing, so that each gate keeps a slot;
 *   `cost_weight` (default 1), `module_weight`, `type_weight` and `connection_weight` (default 0)
 *   weigh total cost, packages, kinds of module, and connections between packages.
 * Errors: CIRCG_ERR_INFEASIBLE, naming the gates that no module offers, or the rule in the way;
 *   CIRCG_ERR_INPUT for an element whose output cannot be told. */
CIRCG_API circg_status circg_cover_find(circg_context *ctx, const circg_circuit *circuit,
                                        const circg_library *library, const circg_rules *rules,
                                        const circg_options *options, circg_cover **out);

/** Release a cover. */
CIRCG_API void circg_cover_free(circg_cover *cover);

/** Give a cover's figures. Any of the outputs may be NULL.
 * `connections` is the sum, over the signal nets, of the packages that a net touches less one.
 * `optimal` is 1 if it is proven that no cover of the same gates is better in cost, packages and
 * kinds, as weighted. */
CIRCG_API circg_status circg_cover_summary(circg_context *ctx, const circg_cover *cover,
                                           double *cost, int64_t *connections, int32_t *optimal,
                                           circg_stop *stop);

/** Borrow the packaged circuit: the packages U1, U2, ... with their real pins, then the terminals.
 */
CIRCG_API circg_status circg_cover_circuit(circg_context *ctx, const circg_cover *cover,
                                           const circg_circuit **out);

/** Borrow one of the cover's arrays of texts. */
CIRCG_API circg_status circg_cover_texts(circg_context *ctx, const circg_cover *cover,
                                         circg_cover_key key, const char *const **out,
                                         size_t *count);

/** Borrow one of the cover's arrays of indices. */
CIRCG_API circg_status circg_cover_indices(circg_context *ctx, const circg_cover *cover,
                                           circg_cover_key key, const uint32_t **out,
                                           size_t *count);

/** Borrow one of the cover's arrays of reals. */
CIRCG_API circg_status circg_cover_reals(circg_context *ctx, const circg_cover *cover,
                                         circg_cover_key key, const double **out, size_t *count);

#ifdef __cplusplus
}
#endif

#endif
