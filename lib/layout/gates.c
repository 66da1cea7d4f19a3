/* A board does not say which pads form a gate, so parts are known by their type numbers. */
#include "layout/gates.h"

#include "board/placement.h"
#include "core/number.h"
#include "core/text.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_TYPE = 16 };

/* From the data sheets. A type of a logic family is named without the family's letters. */
static const struct pinout {
    const char *types; /* With a space on either side of each. */
    uint32_t pads;
    uint8_t gates[MOST_GATES][MOST_GATE_PINS];
} pinouts[] = {
    {" 7400 7403 7408 7409 7432 7437 7438 7486 74125 74126 74132 ",
     14,
     {{1, 2, 3}, {4, 5, 6}, {10, 9, 8}, {13, 12, 11}}},
    {" 7402 ", 14, {{2, 3, 1}, {5, 6, 4}, {8, 9, 10}, {11, 12, 13}}},
    {" 7404 7405 7406 7407 7414 4069 40106 ",
     14,
     {{1, 2}, {3, 4}, {5, 6}, {9, 8}, {11, 10}, {13, 12}}},
    {" 7410 7411 7427 ", 14, {{1, 2, 13, 12}, {3, 4, 5, 6}, {9, 10, 11, 8}}},
    {" 7420 7421 ", 14, {{1, 2, 4, 5, 6}, {9, 10, 12, 13, 8}}},
    {" 7474 4013 ", 14, {{1, 2, 3, 4, 5, 6}, {13, 12, 11, 10, 9, 8}}},
    {" 4001 4011 4030 4070 4071 4077 4081 4093 ",
     14,
     {{1, 2, 3}, {5, 6, 4}, {8, 9, 10}, {12, 13, 11}}},
    {" 4016 4066 744066 ", 14, {{1, 2, 13}, {4, 3, 5}, {8, 9, 6}, {11, 10, 12}}},
    {" 4049 4050 744049 744050 ", 16, {{3, 2}, {5, 4}, {7, 6}, {9, 10}, {11, 12}, {14, 15}}},
    {" 74245 74540 74541 ",
     20,
     {{2, 18}, {3, 17}, {4, 16}, {5, 15}, {6, 14}, {7, 13}, {8, 12}, {9, 11}}},
    {" 74573 74574 ", 20, {{2, 19}, {3, 18}, {4, 17}, {5, 16}, {6, 15}, {7, 14}, {8, 13}, {9, 12}}},
    {" 74273 74373 74374 74377 ",
     20,
     {{3, 2}, {4, 5}, {7, 6}, {8, 9}, {13, 12}, {14, 15}, {17, 16}, {18, 19}}},
    {" ULN2003 ULN2004 ", 16, {{1, 16}, {2, 15}, {3, 14}, {4, 13}, {5, 12}, {6, 11}, {7, 10}}},
    {" ULN2803 ULN2804 ",
     18,
     {{1, 18}, {2, 17}, {3, 16}, {4, 15}, {5, 14}, {6, 13}, {7, 12}, {8, 11}}},
    {" LM358 LM2904 LMV358 LM393 LM2903 MCP6002 NE5532 OPA2134 TL062 TL072 TL082 ",
     8,
     {{1, 2, 3}, {7, 6, 5}}},
    {" LM324 LM2902 LMV324 MCP6004 OPA4134 TL064 TL074 TL084 ",
     14,
     {{1, 2, 3}, {7, 6, 5}, {8, 9, 10}, {14, 13, 12}}},
};

static const char *const digits = "0123456789";

static size_t count_letters(const char *text)
{
    size_t count = 0;
    while (circg_i_is_letter(text[count]))
        count++;
    return count;
}

/* The old families L and H have pinouts of their own, and 1G, 2G and 3G are single gates. */
static void name_74(const char *family, char *type)
{
    const size_t letters = count_letters(family);
    const char *number = family + letters;
    const size_t length = strspn(number, digits);
    if (!(letters == 1 && strchr("LH", circg_i_upper(*family))) && length > 1)
        snprintf(type, LONGEST_TYPE, " 74%.*s ", (int)length, number);
}

/* "SN74HC00N" is " 7400 ", "CD4011BE" is " 4011 ", and "LM358ADR" is " LM358 ". */
static void name_type(const char *value, char *type)
{
    const size_t letters = count_letters(value);
    const char *number = value + letters;
    const int length = (int)strspn(number, digits);
    if (strncmp(number, "74", 2) == 0 &&
        (letters == 0 || (letters <= 2 && circg_i_is_letter(number[2])) ||
         circg_i_starts_with(value, "SN74")))
        name_74(number + 2, type);
    else if (letters == 0 || circg_i_starts_with(value, "CD4") ||
             circg_i_starts_with(value, "HEF4"))
        snprintf(type, LONGEST_TYPE, " %.*s ", length, number);
    else
        snprintf(type, LONGEST_TYPE, " %.*s ", (int)letters + length, value);
}

/* Its elements lie across it. Networks in one row are left alone: they may share a pin. */
static struct pinout array_pinout(const char *footprint, uint32_t pads)
{
    struct pinout pinout = {.pads = pads};
    char pattern[sizeof "*R_Array_Con*_4294967295x*"];
    snprintf(pattern, sizeof pattern, "*R_Array_Con*_%ux*", (unsigned)(pads / 2));
    if (pads % 2 != 0 || pads > 2 * MOST_GATES || !circg_i_glob_matches(pattern, footprint))
        return pinout;
    for (uint32_t i = 0; i < pads / 2; i++) {
        pinout.gates[i][0] = (uint8_t)(i + 1);
        pinout.gates[i][1] = (uint8_t)(pads - i);
    }
    return pinout;
}

static struct pinout pinout_of(const circg_board *board, uint32_t part)
{
    const circg_circuit *circuit = board->circuit;
    const uint32_t pads = (uint32_t)board->parts[part].pads.count;
    char type[LONGEST_TYPE] = "?";
    name_type(circuit->values[part], type);
    for (size_t i = 0; i < COUNT_OF(pinouts); i++)
        if (pinouts[i].pads == pads && circg_i_contains(pinouts[i].types, type))
            return pinouts[i];
    return array_pinout(circuit->footprints[part], pads);
}

static uint32_t pin_numbered(const circg_circuit *circuit, uint32_t part, uint8_t number)
{
    FOR_BUCKET (pin, circuit->element_pins, part)
        if (strcmp(circuit->pin_names[pin], circg_i_spell_scaled(number, 0).text) == 0)
            return circg_i_may_swap_pins(circuit, pin, pin) ? pin : CIRCG_NONE;
    return CIRCG_NONE;
}

struct gates circg_i_gates_of(const circg_board *board, uint32_t part)
{
    const struct pinout pinout = pinout_of(board, part);
    struct gates gates = {0};
    while (gates.pin_count < MOST_GATE_PINS && pinout.gates[0][gates.pin_count])
        gates.pin_count++;
    for (size_t gate = 0; gate < MOST_GATES && pinout.gates[gate][0]; gate++) {
        bool is_whole = true;
        for (size_t i = 0; i < gates.pin_count; i++) {
            const uint32_t pin = pin_numbered(board->circuit, part, pinout.gates[gate][i]);
            gates.pins[gates.count][i] = pin;
            is_whole &= pin != CIRCG_NONE;
        }
        gates.count += is_whole;
    }
    return gates;
}
