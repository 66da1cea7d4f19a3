/* A circuit's connectivity: elements, nets, and the pins that join them. */
#ifndef CIRCGRAPH_CIRCUIT_H
#define CIRCGRAPH_CIRCUIT_H

#include <circgraph/core.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A circuit. It never changes, so threads may share it. Elements, nets and pins are numbered
 * from 0 in the order of their adding. Each pin belongs to one element and one net. */
typedef struct circg_circuit circg_circuit;

/** Collects elements, nets and pins for one circuit. */
typedef struct circg_builder circg_builder;

/** What a pin does electrically, where the source tells. */
typedef int32_t circg_pin_type;
enum {
    CIRCG_PIN_TYPE_UNKNOWN = 0,
    CIRCG_PIN_TYPE_PASSIVE = 1,
    CIRCG_PIN_TYPE_INPUT = 2,
    CIRCG_PIN_TYPE_OUTPUT = 3,
    CIRCG_PIN_TYPE_BIDIRECTIONAL = 4,
    CIRCG_PIN_TYPE_POWER_IN = 5,
    CIRCG_PIN_TYPE_POWER_OUT = 6
};

/** The arrays of a circuit. */
typedef int32_t circg_circuit_key;
enum {
    /* Texts; "" where unknown. */
    CIRCG_ELEMENT_REFERENCES = 0, /**< Such as "R1". References need not be unique. */
    CIRCG_ELEMENT_VALUES = 1,     /**< Such as "4k7"; for a logic gate, its function. */
    CIRCG_ELEMENT_FOOTPRINTS = 2,
    CIRCG_ELEMENT_SHEETS = 3,      /**< The path of ids of the schematic sheet's instance. */
    CIRCG_ELEMENT_SHEET_NAMES = 4, /**< That sheet as people know it, such as "/Power/". */
    CIRCG_ELEMENT_IDS = 5,         /**< The source's own id, such as a UUID. */
    CIRCG_ELEMENT_SYMBOLS = 6,     /**< Its symbol's id, the same in each instance of a sheet. */
    CIRCG_NET_NAMES = 7,
    CIRCG_PIN_NAMES = 8,             /**< The number on the package, such as "3" or "A7". */
    CIRCG_PIN_FUNCTIONS = 9,         /**< The name in the symbol, such as "VDD". */
    CIRCG_ELEMENT_BOARD_GROUPS = 10, /**< The name of its outermost group on the board. */
    CIRCG_NET_CLASSES = 11,          /**< Its net class, or several as in "Fine,HV". */
    /* Indices. */
    CIRCG_PIN_ELEMENTS = 20,
    CIRCG_PIN_NETS = 21,
    CIRCG_PIN_TYPES = 22,
    CIRCG_ELEMENT_PIN_STARTS = 23, /**< Element e has ELEMENT_PINS from [e] up to [e + 1]. */
    CIRCG_ELEMENT_PINS = 24,
    CIRCG_NET_PIN_STARTS = 25, /**< Net n has NET_PINS from [n] up to [n + 1]. */
    CIRCG_NET_PINS = 26,
    CIRCG_TERMINAL_ELEMENTS = 27, /**< The dummy element of the external terminals, if any. */
    /* Integers; 1 unless set. */
    CIRCG_ELEMENT_WEIGHTS = 40,
    CIRCG_NET_WEIGHTS = 41
};

/** Make an empty builder. */
CIRCG_API circg_status circg_builder_new(circg_context *ctx, circg_builder **out);

/** Release a builder. */
CIRCG_API void circg_builder_free(circg_builder *builder);

/** Add an element. `value`, `footprint` and `element` may be NULL. */
CIRCG_API circg_status circg_builder_add_element(circg_context *ctx, circg_builder *builder,
                                                 const char *reference, const char *value,
                                                 const char *footprint, uint32_t *element);

/** Give the net called `name`, adding it if it is new. "" always adds one. `net` may be NULL. */
CIRCG_API circg_status circg_builder_add_net(circg_context *ctx, circg_builder *builder,
                                             const char *name, uint32_t *net);

/** Add the pin `name` of `element`, on `net`. Repeats are not merged. `pin` may be NULL. */
CIRCG_API circg_status circg_builder_add_pin(circg_context *ctx, circg_builder *builder,
                                             uint32_t element, const char *name, uint32_t net,
                                             uint32_t *pin);

/** Set entry `index` of an array of texts, other than CIRCG_NET_NAMES. */
CIRCG_API circg_status circg_builder_set_text(circg_context *ctx, circg_builder *builder,
                                              circg_circuit_key key, uint32_t index,
                                              const char *text);

/** Set entry `index` of CIRCG_ELEMENT_WEIGHTS or CIRCG_NET_WEIGHTS, from 0 to 2^36. */
CIRCG_API circg_status circg_builder_set_weight(circg_context *ctx, circg_builder *builder,
                                                circg_circuit_key key, uint32_t index,
                                                int64_t weight);

/** Say what a pin does. */
CIRCG_API circg_status circg_builder_set_pin_type(circg_context *ctx, circg_builder *builder,
                                                  uint32_t pin, circg_pin_type type);

/** Make `element` the dummy that owns the circuit's external terminals. */
CIRCG_API circg_status circg_builder_set_terminal_element(circg_context *ctx,
                                                          circg_builder *builder, uint32_t element);

/** Make the circuit, and leave the builder empty. Complexity: linear. */
CIRCG_API circg_status circg_builder_finish(circg_context *ctx, circg_builder *builder,
                                            circg_circuit **out);

/** Take a reference of one's own to a circuit, to release with circg_circuit_free(). */
CIRCG_API circg_status circg_circuit_retain(circg_context *ctx, const circg_circuit *circuit,
                                            circg_circuit **out);

/** Release one reference to a circuit. */
CIRCG_API void circg_circuit_free(circg_circuit *circuit);

/** Count the elements, nets and pins. Any of the three outputs may be NULL. */
CIRCG_API circg_status circg_circuit_counts(circg_context *ctx, const circg_circuit *circuit,
                                            size_t *elements, size_t *nets, size_t *pins);

/** Borrow one of the circuit's arrays of texts. */
CIRCG_API circg_status circg_circuit_texts(circg_context *ctx, const circg_circuit *circuit,
                                           circg_circuit_key key, const char *const **out,
                                           size_t *count);

/** Borrow one of the circuit's arrays of indices. */
CIRCG_API circg_status circg_circuit_indices(circg_context *ctx, const circg_circuit *circuit,
                                             circg_circuit_key key, const uint32_t **out,
                                             size_t *count);

/** Borrow one of the circuit's arrays of integers. */
CIRCG_API circg_status circg_circuit_integers(circg_context *ctx, const circg_circuit *circuit,
                                              circg_circuit_key key, const int64_t **out,
                                              size_t *count);

#ifdef __cplusplus
}
#endif

#endif
