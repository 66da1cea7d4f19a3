/* A pin's electrical type and function, as KiCad's boards and netlists spell them. */
#ifndef CIRCG_IO_KICAD_PIN_TYPE_H
#define CIRCG_IO_KICAD_PIN_TYPE_H

#include "circuit/circuit.h"
#include "core/format.h"
#include "core/text.h"

#include <string.h>

/* By the spellings of KiCad 4 to 9; a suffix such as "+no_connect" may follow. */
static inline circg_pin_type circg_i_kicad_pin_type(const char *name)
{
    static const struct {
        const char *start;
        circg_pin_type type;
    } types[] = {
        {"passive", CIRCG_PIN_TYPE_PASSIVE},     {"input", CIRCG_PIN_TYPE_INPUT},
        {"output", CIRCG_PIN_TYPE_OUTPUT},       {"open", CIRCG_PIN_TYPE_OUTPUT},
        {"tri_state", CIRCG_PIN_TYPE_OUTPUT},    {"3state", CIRCG_PIN_TYPE_OUTPUT},
        {"bidi", CIRCG_PIN_TYPE_BIDIRECTIONAL},  {"power_in", CIRCG_PIN_TYPE_POWER_IN},
        {"power_out", CIRCG_PIN_TYPE_POWER_OUT},
    };
    for (size_t i = 0; i < COUNT_OF(types); i++)
        if (circg_i_starts_with(name, types[i].start))
            return types[i].type;
    return CIRCG_PIN_TYPE_UNKNOWN;
}

static inline const char *circg_i_kicad_pin_type_name(circg_pin_type type)
{
    static const char *const names[] = {[CIRCG_PIN_TYPE_UNKNOWN] = "unspecified",
                                        [CIRCG_PIN_TYPE_PASSIVE] = "passive",
                                        [CIRCG_PIN_TYPE_INPUT] = "input",
                                        [CIRCG_PIN_TYPE_OUTPUT] = "output",
                                        [CIRCG_PIN_TYPE_POWER_IN] = "power_in",
                                        [CIRCG_PIN_TYPE_POWER_OUT] = "power_out",
                                        [CIRCG_PIN_TYPE_BIDIRECTIONAL] = "bidirectional"};
    return names[type];
}

/* KiCad 10 writes a function as NAME_NUMBER. A connector's Pin_1 is a name from an earlier one. */
static inline const char *circg_i_kicad_10_pin_function(struct arena *arena, const char *function,
                                                        const char *number)
{
    const char *suffix = circg_i_format(arena, "_%s", number);
    if (!circg_i_ends_with(function, suffix))
        return function;
    const char *name =
        circg_i_format(arena, "%.*s", (int)(strlen(function) - strlen(suffix)), function);
    return strcmp(name, "Pin") == 0 ? function : name;
}

#endif
