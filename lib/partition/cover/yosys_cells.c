/* The cells of Yosys's gate library that are no plain gates. */
#include "partition/cover/cells.h"

#include <string.h>

static const struct {
    const char *name;
    const char *letters;
    const char *formula;
} formulas[] = {
    {"ANDNOT", "AB", "AB!&"},
    {"ORNOT", "AB", "AB!|"},
    {"AOI3", "ABC", "AB&C|!"},
    {"OAI3", "ABC", "AB|C&!"},
    {"AOI4", "ABCD", "AB&CD&|!"},
    {"OAI4", "ABCD", "AB|CD|&!"},
    {"MUX", "ABS", "ABS?"},
    {"NMUX", "ABS", "ABS?!"},
    {"MUX4", "ABCDST", "ABS?CDS?T?"},
    {"MUX8", "ABCDEFGHSTU", "ABS?CDS?T?EFS?GHS?T?U?"},
    {"MUX16", "ABCDEFGHIJKLMNOPSTUV", "ABS?CDS?T?EFS?GHS?T?U?IJS?KLS?T?MNS?OPS?T?U?V?"},
};

/* The name's last part has a P or an N for each letter of `polarities`, and for its # the value
 * that R gives. The letter A also stands for the pin AD. */
static const struct {
    const char *name;
    const char *polarities;
    const char *letters;
    enum function_kind kind;
} controlled[] = {
    {"TBUF", "", "AE", FUNCTION_DRIVER},
    {"FF", "", "D", FUNCTION_FLIP_FLOP},
    {"DFF", "C", "DC", FUNCTION_FLIP_FLOP},
    {"DFF", "CR#", "DCR", FUNCTION_FLIP_FLOP},
    {"DFFE", "CE", "DCE", FUNCTION_FLIP_FLOP},
    {"DFFE", "CR#E", "DCRE", FUNCTION_FLIP_FLOP},
    {"DFFSR", "CSR", "DCSR", FUNCTION_FLIP_FLOP},
    {"DFFSRE", "CSRE", "DCSRE", FUNCTION_FLIP_FLOP},
    {"ALDFF", "CL", "DCLA", FUNCTION_FLIP_FLOP},
    {"ALDFFE", "CLE", "DCLAE", FUNCTION_FLIP_FLOP},
    {"SDFF", "CR#", "DCR", FUNCTION_FLIP_FLOP},
    {"SDFFE", "CR#E", "DCRE", FUNCTION_FLIP_FLOP},
    {"SDFFCE", "CR#E", "DCRE", FUNCTION_FLIP_FLOP},
    {"SR", "SR", "SR", FUNCTION_FLIP_FLOP},
    {"DLATCH", "E", "DE", FUNCTION_LATCH},
    {"DLATCH", "ER#", "DER", FUNCTION_LATCH},
    {"DLATCHSR", "ESR", "DESR", FUNCTION_LATCH},
};

static bool read_controls(size_t row, const char *marks, struct cell *cell)
{
    const char *polarities = controlled[row].polarities;
    const char *letters = controlled[row].letters;
    if (strlen(marks) != strlen(polarities))
        return false;
    struct controls controls = {.kind = controlled[row].kind,
                                .resets_in_step = circg_i_starts_with(controlled[row].name, "SDFF"),
                                .resets_if_enabled = strcmp(controlled[row].name, "SDFFCE") == 0};
    for (size_t i = 0; marks[i]; i++) {
        if (!strchr(polarities[i] == '#' ? "01" : "PN", marks[i]))
            return false;
        controls.resets_to_one |= marks[i] == '1';
        if (marks[i] == 'N')
            controls.low |= 1U << (strchr(letters, polarities[i]) - letters);
    }
    cell->form = CELL_CONTROLLED;
    cell->letters = letters;
    cell->controls = controls;
    return true;
}

bool circg_i_yosys_cell(const char *value, struct cell *cell)
{
    char name[24] = "";
    size_t length = strlen(value);
    if (length > 3 && circg_i_starts_with(value, "$_") && value[length - 1] == '_') {
        value += 2;
        length -= 3;
    }
    if (length >= sizeof name)
        return false;
    memcpy(name, value, length);
    for (size_t i = 0; i < COUNT_OF(formulas); i++) {
        if (strcmp(name, formulas[i].name) == 0) {
            cell->form = CELL_FORMULA;
            cell->letters = formulas[i].letters;
            cell->formula = formulas[i].formula;
            return true;
        }
    }
    char *marks = name + strcspn(name, "_");
    if (*marks)
        *marks++ = '\0';
    for (size_t i = 0; i < COUNT_OF(controlled); i++)
        if (strcmp(name, controlled[i].name) == 0 && read_controls(i, marks, cell))
            return true;
    return false;
}
