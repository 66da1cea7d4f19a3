/* What a part is, by its reference, its footprint and its value. */
#include <string.h>

#include "core/text.h"
#include "core/words.h"
#include "roles/steps.h"

struct clue {
    const char *words; /* With a space after each. */
    uint32_t role;
};

/* The letters of IEEE 315 and KiCad, and those of GOST 2.710. */
static const struct clue designators[] = {
    {"R RN RA RR RS RT RK RU TH NTC ", CIRCG_PART_ROLE_RESISTOR},
    {"C CP CE С ", CIRCG_PART_ROLE_CAPACITOR},
    {"U IC DD DA VR REG Д ", CIRCG_PART_ROLE_IC},
    {"L ", CIRCG_PART_ROLE_INDUCTOR},
    {"FB FER FL ", CIRCG_PART_ROLE_FERRITE},
    {"D VD CR ZD DZ TVS ", CIRCG_PART_ROLE_DIODE},
    {"LED HL LD ", CIRCG_PART_ROLE_LED},
    {"Q VT VS ", CIRCG_PART_ROLE_TRANSISTOR},
    {"Y ZQ BQ XTAL XTL ", CIRCG_PART_ROLE_CRYSTAL},
    {"OSC XO ", CIRCG_PART_ROLE_OSCILLATOR},
    {"J P CN CON CONN XS XP XT XW USB BUS SV ХР ХS ", CIRCG_PART_ROLE_CONNECTOR},
    {"TP KT XN ", CIRCG_PART_ROLE_TEST_POINT},
    {"SW S SA SB BTN ", CIRCG_PART_ROLE_SWITCH},
    {"F FU PTC ", CIRCG_PART_ROLE_FUSE},
    {"K RL RLY ", CIRCG_PART_ROLE_RELAY},
    {"TV TA ", CIRCG_PART_ROLE_TRANSFORMER},
    {"BT BAT GB ", CIRCG_PART_ROLE_BATTERY},
    {"JP SJ JMP NT ", CIRCG_PART_ROLE_JUMPER},
    {"RV RP POT ", CIRCG_PART_ROLE_POTENTIOMETER},
    {"H MH MK HOLE ", CIRCG_PART_ROLE_MOUNTING_HOLE},
    {"FID FD ", CIRCG_PART_ROLE_FIDUCIAL},
};

/* Words in a footprint or a value that say more than any reference does. */
static const struct clue certain_words[] = {
    {"mountinghole mounting_hole toolinghole standoff stand-off ", CIRCG_PART_ROLE_MOUNTING_HOLE},
    {"fiducial ", CIRCG_PART_ROLE_FIDUCIAL},
    {"testpoint test_point testpad ", CIRCG_PART_ROLE_TEST_POINT},
    {"solderjumper nettie ", CIRCG_PART_ROLE_JUMPER},
    {"ferrite ", CIRCG_PART_ROLE_FERRITE},
};

/* Words that count where the reference says nothing. */
static const struct clue likely_words[] = {
    {"oscillator ", CIRCG_PART_ROLE_OSCILLATOR},
    {"crystal xtal resonator hc49 hc-49 ", CIRCG_PART_ROLE_CRYSTAL},
    {"conn header pinhd socket terminal usb jack jst molex ", CIRCG_PART_ROLE_CONNECTOR},
    {"potentiometer ", CIRCG_PART_ROLE_POTENTIOMETER},
    {"resistor ", CIRCG_PART_ROLE_RESISTOR},
    {"capacitor ", CIRCG_PART_ROLE_CAPACITOR},
    {"inductor ", CIRCG_PART_ROLE_INDUCTOR},
    {"led_ ", CIRCG_PART_ROLE_LED},
    {"diode sod- ", CIRCG_PART_ROLE_DIODE},
    {"switch button ", CIRCG_PART_ROLE_SWITCH},
    {"fuse ", CIRCG_PART_ROLE_FUSE},
    {"relay ", CIRCG_PART_ROLE_RELAY},
    {"transformer ", CIRCG_PART_ROLE_TRANSFORMER},
    {"battery ", CIRCG_PART_ROLE_BATTERY},
    {"soic sop qfp qfn bga dip- dil ", CIRCG_PART_ROLE_IC},
};

static bool mentions(const circg_circuit *circuit, uint32_t element, const char *words)
{
    const char *footprint = circuit->footprints[element];
    const char *value = circuit->values[element];
    return (*footprint && circg_i_any_word(words, footprint, circg_i_contains)) ||
           (*value && circg_i_any_word(words, value, circg_i_contains));
}

static uint32_t role_by_words(const circg_circuit *circuit, uint32_t element,
                              const struct clue *clues, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (mentions(circuit, element, clues[i].words))
            return clues[i].role;
    return CIRCG_PART_ROLE_OTHER;
}

/* The "R" of "R12", of "2R12" and of the flattened "X1.R12". */
static void read_designator(const char *reference, char designator[WORD_SIZE])
{
    for (const char *at = reference; *at; at++)
        if (strchr("./:", *at) && circg_i_is_letter(at[1]))
            reference = at + 1;
    while (circg_i_is_digit(*reference))
        reference++;
    size_t length = 0;
    while (length + 1 < WORD_SIZE &&
           (circg_i_is_letter(reference[length]) || (unsigned char)reference[length] >= 0x80))
        length++;
    memcpy(designator, reference, length);
    designator[length] = '\0';
}

static uint32_t role_by_designator(const char *designator)
{
    for (size_t i = 0; i < COUNT_OF(designators); i++)
        if (circg_i_any_word(designators[i].words, designator, circg_i_same_word))
            return designators[i].role;
    return CIRCG_PART_ROLE_OTHER;
}

/* For names such as "Rload" and "M1", and for letters that conventions disagree on. */
static uint32_t role_by_initial(char initial, uint32_t pins)
{
    const char letter[] = {circg_i_upper(initial), '\0'};
    if (initial && pins == 2 && strchr("RCLD", letter[0]))
        return role_by_designator(letter);
    if (initial && (pins == 3 || pins == 4) && strchr("QMT", letter[0]))
        return CIRCG_PART_ROLE_TRANSISTOR;
    return pins > 2 && letter[0] == 'X' ? CIRCG_PART_ROLE_IC : CIRCG_PART_ROLE_OTHER;
}

/* Tells apart the kinds of part that share a letter. */
static uint32_t refine(const circg_circuit *circuit, uint32_t element, uint32_t role)
{
    uint32_t pins = circg_i_pin_count(circuit, element);
    const char *value = circuit->values[element];
    bool may_oscillate = role == CIRCG_PART_ROLE_OTHER || role == CIRCG_PART_ROLE_TRANSISTOR ||
                         role == CIRCG_PART_ROLE_IC || role == CIRCG_PART_ROLE_CRYSTAL;
    if (may_oscillate && pins >= 4 && mentions(circuit, element, "oscillator tcxo "))
        return CIRCG_PART_ROLE_OSCILLATOR;
    if (may_oscillate && pins <= 4 &&
        (circg_i_ends_with(value, "hz") || mentions(circuit, element, "crystal xtal ")))
        return CIRCG_PART_ROLE_CRYSTAL;
    if (role == CIRCG_PART_ROLE_DIODE && mentions(circuit, element, "led "))
        return CIRCG_PART_ROLE_LED;
    if (role == CIRCG_PART_ROLE_DIODE && pins >= 8 &&
        mentions(circuit, element, "qfp bga dip soic "))
        return CIRCG_PART_ROLE_IC;
    if (role == CIRCG_PART_ROLE_INDUCTOR && mentions(circuit, element, "blm bead mhz "))
        return CIRCG_PART_ROLE_FERRITE;
    if (role == CIRCG_PART_ROLE_POTENTIOMETER && (pins == 2 || pins > 6))
        return CIRCG_PART_ROLE_RESISTOR; /* A varistor, or a resistor pack. */
    if (role == CIRCG_PART_ROLE_JUMPER && pins > 3)
        return CIRCG_PART_ROLE_CONNECTOR;
    return role;
}

/* A keyboard's keys are called K1, or after their legends, such as F1 and R_ALT1. */
static bool is_key(const circg_circuit *circuit, uint32_t element)
{
    const char *colon = strrchr(circuit->footprints[element], ':');
    const char *name = colon ? colon + 1 : circuit->footprints[element];
    return *name && circg_i_pin_count(circuit, element) >= 2 &&
           circg_i_any_word("cherry_mx sw_mx mx_pcb mx1a mxonly kailh ", name, circg_i_contains) &&
           !circg_i_any_word("led d_ diode ", name, circg_i_starts_with);
}

uint32_t circg_i_guess_part_role(const circg_circuit *circuit, uint32_t element)
{
    if (element == circuit->terminal_element)
        return CIRCG_PART_ROLE_CONNECTOR;
    if (is_key(circuit, element))
        return CIRCG_PART_ROLE_SWITCH;
    char designator[WORD_SIZE];
    read_designator(circuit->references[element], designator);
    uint32_t role = role_by_designator(designator);
    if (role == CIRCG_PART_ROLE_RESISTOR || role == CIRCG_PART_ROLE_CAPACITOR)
        return role;

    uint32_t certain = role_by_words(circuit, element, certain_words, COUNT_OF(certain_words));
    /* A connector's footprint may say that it has holes for screws. */
    bool has_own_holes = certain == CIRCG_PART_ROLE_MOUNTING_HOLE &&
                         role == CIRCG_PART_ROLE_CONNECTOR &&
                         mentions(circuit, element, "mountingholes ");
    if (certain != CIRCG_PART_ROLE_OTHER && !has_own_holes)
        return certain;
    if (role == CIRCG_PART_ROLE_OTHER)
        role = role_by_words(circuit, element, likely_words, COUNT_OF(likely_words));
    role = refine(circuit, element, role);
    if (role != CIRCG_PART_ROLE_OTHER)
        return role;
    /* On a board, a bare X is a connector; in SPICE it is a subcircuit. */
    if (circg_i_same_word(designator, "X") && *circuit->footprints[element])
        return CIRCG_PART_ROLE_CONNECTOR;
    if (*circuit->footprints[element] && circg_i_pin_count(circuit, element) > 4)
        return CIRCG_PART_ROLE_IC;
    return role_by_initial(designator[0], circg_i_pin_count(circuit, element));
}

bool circg_i_is_symmetric(const circg_circuit *circuit, uint32_t element, uint32_t role)
{
    if (circg_i_pin_count(circuit, element) != 2)
        return false;
    if (role == CIRCG_PART_ROLE_CAPACITOR)
        return !mentions(circuit, element, "cp_ cpol c_pol polarized elec tant elko ");
    return role == CIRCG_PART_ROLE_RESISTOR || role == CIRCG_PART_ROLE_INDUCTOR ||
           role == CIRCG_PART_ROLE_FERRITE || role == CIRCG_PART_ROLE_FUSE ||
           role == CIRCG_PART_ROLE_CRYSTAL;
}
