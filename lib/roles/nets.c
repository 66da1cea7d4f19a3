/* Rails and grounds, by their names, their pins and their capacitors. */
#include <stdio.h>
#include <string.h>

#include "core/text.h"
#include "core/words.h"
#include "roles/steps.h"

enum {
    TOKEN_SIZE = 32,
    MANY_CAPACITORS = 3,
    MANY_PINS = 16,
};

/* Smaller capacitors filter signals, or load crystals. */
#define LEAST_DECOUPLING_FARADS 9e-9

enum name_sense {
    NAME_PLAIN,
    NAME_MAYBE_RAIL, /* "VIN" and "SDA_5V" are rails only if they are wired like one. */
    NAME_RAIL,
    NAME_GROUND,
    NAME_ABOUT_POWER /* "3V3_EN" is a signal. */
};

/* What is on one net. */
struct census {
    uint32_t capacitors;
    uint32_t decoupling; /* Capacitors to ground that are not known to be tiny. */
    uint32_t large;      /* Those of them that have a microfarad or more. */
    uint32_t supply_pins;
    uint32_t ground_pins;
    uint32_t inductors;
    uint32_t ics;
    uint32_t passives;
    uint32_t pull_downs;
    uint32_t ends;       /* Connectors and batteries. */
    uint32_t conductors; /* Parts that a path for power runs through. */
};

static const char ground_pieces[] =
    "GND VSS EARTH GROUND ЗЕМЛЯ Земля земля ОБЩ Общ общ КОРПУС Корпус ";
static const char ground_words[] = "0V 0В MASSE MASA MASSA TIERRA TERRA ERDE ";
static const char rail_starts[] =
    "VCC VDD VEE VBUS VBAT VSYS VCORE VPP VDC VIO VUSB VMOT VSUP VPWR ПИТ Пит пит Uпит ";
static const char maybe_rail_starts[] = "VIN VOUT VTT VREG VAUX VPLL PWR POWER BAT SUPPLY ";
static const char path_words[] =
    "VIN VOUT BAT BATT BATTERY ACCU AKKU LIPO DCIN PWR POWER SUPPLY АКБ ";
/* With a sign, these name a pole. Alone, LOAD may be one switched output of many. */
static const char pole_words[] =
    "BAT BATT BATTERY ACCU AKKU LIPO DCIN PWR POWER SUPPLY АКБ PACK SOLAR "
    "PV DC DCOUT DCBUS CHG LOAD HV LV ";
static const char plain_words[] = "IN OUT POS NEG PLUS MINUS P N RAW FUSED PROT MAIN EXT ";
static const char signal_words[] =
    "EN ENA ENABLE NEN SENSE SENS SNS FB PG PGOOD GOOD OK DET DETECT MON ADC CTRL CTL SEL FAULT "
    "FLT "
    "ON OFF ALERT DIV MEAS SET ADJ FLAG SHDN SDA SCL TX RX TXD RXD CLK SCK MISO MOSI RST RESET ";

/* 5V, 3V3, 3.3VA, P12V, 12VDC, V3P3, 5В. */
static bool is_voltage(const char *token)
{
    if (circg_i_upper(token[0]) == 'V' && circg_i_is_digit(token[1]))
        return token[2] && strchr("PVpv.", token[2]) && circg_i_is_digit(token[3]);
    token += strchr("PNDApnda", token[0]) && token[0];
    if (!circg_i_is_digit(*token))
        return false;
    token += strspn(token, "0123456789.,");
    return circg_i_upper(*token) == 'V' || circg_i_starts_with(token, "В");
}

static enum name_sense sense_of_token(const char *token)
{
    if (circg_i_any_word(ground_pieces, token, circg_i_contains) ||
        circg_i_any_word(ground_words, token, circg_i_same_word))
        return NAME_GROUND;
    /* One letter may say whose supply it is, as in AVDD. */
    if (is_voltage(token) || circg_i_any_word(rail_starts, token, circg_i_starts_with) ||
        (*token && circg_i_any_word(rail_starts, token + 1, circg_i_starts_with)))
        return NAME_RAIL;
    if (circg_i_any_word(maybe_rail_starts, token, circg_i_starts_with))
        return NAME_MAYBE_RAIL;
    return NAME_PLAIN;
}

/* Copies the word at `*at`, and steps past it and the separator after it. */
static void take_token(const char **at, char token[TOKEN_SIZE])
{
    size_t length = strcspn(*at, "_- ()+");
    memset(token, 0, TOKEN_SIZE);
    memcpy(token, *at, length < TOKEN_SIZE ? length : TOKEN_SIZE - 1);
    *at += length + ((*at)[length] != '\0');
}

static const char *without_sheet(const char *name)
{
    const char *slash = strrchr(name, '/');
    return slash ? slash + 1 : name;
}

static enum name_sense sense_of_name(const char *name)
{
    /* Tools make these up from a pin's name, which says little about the net. */
    if (circg_i_starts_with(name, "Net-") || circg_i_starts_with(name, "unconnected-"))
        return NAME_PLAIN;
    name = without_sheet(name);
    if (!strpbrk(name, "+-VvGgEeMmTtPpBbSs\xD0"))
        return NAME_PLAIN; /* Spares the millions of numbered nets of a gate netlist. */
    if (circg_i_same_word(name, "V+") || circg_i_same_word(name, "V-"))
        return NAME_RAIL;

    bool is_signed = *name == '+' || *name == '-';
    enum name_sense sense = is_signed ? NAME_MAYBE_RAIL : NAME_PLAIN;
    bool names_a_signal = false;
    for (const char *at = name + is_signed; *at;) {
        bool is_first = at == name + is_signed;
        char token[TOKEN_SIZE];
        take_token(&at, token);
        enum name_sense own = sense_of_token(token);
        if (own == NAME_RAIL && !is_first)
            own = NAME_MAYBE_RAIL;
        if (own == NAME_MAYBE_RAIL && is_signed && circg_i_starts_with(token, "BAT"))
            own = NAME_RAIL;
        sense = own > sense ? own : sense;
        names_a_signal |= circg_i_any_word(signal_words, token, circg_i_same_word) ||
                          circg_i_any_word("SENSE DETECT GOOD ENABLE ", token, circg_i_ends_with);
    }
    return names_a_signal && sense != NAME_PLAIN ? NAME_ABOUT_POWER : sense;
}

/* The words of a name, for telling a path for power from a signal about one. */
struct wording {
    bool names_a_path; /* BAT2, VIN. */
    bool is_a_pole;    /* PACK+, BAT_NEG or B+; but VIN+ may be an amplifier's input. */
    bool says_more;    /* BAT_LOW, VBUS_PRESENT. */
};

static struct wording wording_of(const char *name)
{
    name = without_sheet(name);
    if (circg_i_any_word("B+ B- ", name, circg_i_same_word))
        return (struct wording){.names_a_path = true};
    struct wording wording = {0};
    bool has_sign = circg_i_ends_with(name, "+") || circg_i_ends_with(name, "-") || *name == '+';
    for (const char *at = name; *at;) {
        char token[TOKEN_SIZE];
        take_token(&at, token);
        bool is_supply = sense_of_token(token) == NAME_RAIL;
        for (size_t end = strlen(token); end > 0 && circg_i_is_digit(token[end - 1]); end--)
            token[end - 1] = '\0';
        bool is_path = circg_i_any_word(path_words, token, circg_i_same_word);
        bool is_pole = circg_i_any_word(pole_words, token, circg_i_same_word);
        has_sign |= circg_i_any_word("POS NEG PLUS MINUS ", token, circg_i_same_word);
        wording.names_a_path |= is_path || is_supply;
        wording.is_a_pole |= is_pole;
        wording.says_more |= *token && !is_path && !is_pole && !is_supply &&
                             !circg_i_any_word(plain_words, token, circg_i_same_word);
    }
    wording.is_a_pole &= has_sign;
    return wording;
}

/* A diode or a switch to ground only clamps or shorts the net. */
static void count_path(const circg_roles *roles, uint32_t pin, struct census *census)
{
    const circg_circuit *circuit = roles->circuit;
    uint32_t role = roles->part_roles[circuit->pin_elements[pin]];
    uint32_t far_pin = circg_i_far_pin(circuit, pin);
    bool is_shunt = far_pin != CIRCG_NONE &&
                    roles->net_roles[circuit->pin_nets[far_pin]] == CIRCG_NET_ROLE_GROUND;
    census->pull_downs += role == CIRCG_PART_ROLE_RESISTOR && is_shunt;
    census->ends += role == CIRCG_PART_ROLE_CONNECTOR || role == CIRCG_PART_ROLE_BATTERY;
    census->conductors +=
        !is_shunt && (role == CIRCG_PART_ROLE_FUSE || role == CIRCG_PART_ROLE_INDUCTOR ||
                      role == CIRCG_PART_ROLE_FERRITE || role == CIRCG_PART_ROLE_DIODE ||
                      role == CIRCG_PART_ROLE_SWITCH || role == CIRCG_PART_ROLE_RELAY ||
                      role == CIRCG_PART_ROLE_TRANSISTOR);
}

static void count_capacitor(const circg_roles *roles, uint32_t pin, struct census *census)
{
    const circg_circuit *circuit = roles->circuit;
    uint32_t far_pin = circg_i_far_pin(circuit, pin);
    if (far_pin == CIRCG_NONE)
        return;
    census->capacitors++;
    double farads = roles->quantities[circuit->pin_elements[pin]];
    if (roles->net_roles[circuit->pin_nets[far_pin]] == CIRCG_NET_ROLE_GROUND) {
        census->decoupling += farads == 0 || farads >= LEAST_DECOUPLING_FARADS;
        census->large += farads >= 1e-6;
    }
}

static struct census take_census(const circg_roles *roles, uint32_t net)
{
    const circg_circuit *circuit = roles->circuit;
    struct census census = {0};
    FOR_BUCKET (pin, circuit->net_pins, net) {
        uint32_t role = roles->part_roles[circuit->pin_elements[pin]];
        if (role == CIRCG_PART_ROLE_CAPACITOR)
            count_capacitor(roles, pin, &census);
        count_path(roles, pin, &census);
        census.inductors += role == CIRCG_PART_ROLE_INDUCTOR;
        census.ics += role == CIRCG_PART_ROLE_IC;
        census.passives += role >= CIRCG_PART_ROLE_RESISTOR && role <= CIRCG_PART_ROLE_TRANSISTOR;

        uint32_t type = circuit->pin_types[pin];
        enum name_sense function = sense_of_name(circuit->pin_functions[pin]);
        if (function == NAME_GROUND)
            census.ground_pins++;
        else if (type == CIRCG_PIN_TYPE_POWER_IN || type == CIRCG_PIN_TYPE_POWER_OUT ||
                 (function == NAME_RAIL && type != CIRCG_PIN_TYPE_INPUT))
            census.supply_pins++;
    }
    return census;
}

/* A `count` other than 0 is added to the reason. */
static void decide(circg_roles *roles, uint32_t net, uint32_t role, uint32_t evidence,
                   const char *reason, uint32_t count)
{
    roles->net_roles[net] = role;
    roles->net_evidence[net] = evidence;
    roles->net_reasons[net] = reason;
    if (count > 0) {
        char text[96];
        snprintf(text, sizeof text, "%s: %u", reason, (unsigned)count);
        roles->net_reasons[net] = circg_i_copy_string(&roles->arena, text);
    }
}

static void test_for_ground(circg_roles *roles, uint32_t net)
{
    const char *name = roles->circuit->net_names[net];
    enum name_sense sense = sense_of_name(name);
    struct census census = take_census(roles, net);
    if (sense == NAME_GROUND || (strcmp(name, "0") == 0 && census.passives > 0))
        decide(roles, net, CIRCG_NET_ROLE_GROUND, CIRCG_BY_NAME, "named as a ground", 0);
    else if (sense == NAME_PLAIN && census.ground_pins >= 2 &&
             census.ground_pins > census.supply_pins)
        decide(roles, net, CIRCG_NET_ROLE_GROUND, CIRCG_BY_PINS, "ground pins", census.ground_pins);
}

/* With no other sign of a ground, it is the one net that most capacitors have in common. */
static void infer_ground(circg_roles *roles)
{
    const circg_circuit *circuit = roles->circuit;
    uint32_t best = CIRCG_NONE;
    uint64_t best_score = 0;
    for (uint32_t net = 0; net < circuit->net_count; net++) {
        if (roles->net_roles[net] == CIRCG_NET_ROLE_GROUND)
            return;
        uint64_t capacitors = take_census(roles, net).capacitors;
        if (capacitors < MANY_CAPACITORS || roles->net_evidence[net] != CIRCG_BY_DEFAULT ||
            sense_of_name(circuit->net_names[net]) != NAME_PLAIN)
            continue;
        uint64_t score = capacitors << 32 | circg_i_bucket_size(&circuit->net_pins, net);
        if (score >= best_score)
            best = score > best_score ? net : CIRCG_NONE;
        best_score = score > best_score ? score : best_score;
    }
    if (best != CIRCG_NONE)
        decide(roles, best, CIRCG_NET_ROLE_GROUND, CIRCG_BY_CONNECTIVITY,
               "more capacitors than any other net", (uint32_t)(best_score >> 32));
}

/* One that has no capacitor to show for it. */
static bool is_power_path(const char *name, const struct census *census)
{
    if (census->ends + census->conductors == 0)
        return false;
    struct wording wording = wording_of(name);
    bool is_wired_so =
        census->ends > 0 && census->conductors > 0 && census->pull_downs == 0 && census->ics == 0;
    return !wording.says_more && (wording.is_a_pole || (wording.names_a_path && is_wired_so));
}

static bool is_pulled_signal(const char *name, const struct census *census)
{
    return census->pull_downs > 0 && census->large + census->supply_pins + census->ends == 0 &&
           census->decoupling < 2 && wording_of(name).says_more;
}

static void test_for_rail(circg_roles *roles, uint32_t net)
{
    const circg_circuit *circuit = roles->circuit;
    enum name_sense sense = sense_of_name(circuit->net_names[net]);
    struct census census = take_census(roles, net);
    uint32_t pins = circg_i_bucket_size(&circuit->net_pins, net);

    /* A regulator's switch node has a power pin too, but an inductor and no capacitor. */
    bool has_supply_pins = census.decoupling > 0 ? census.supply_pins > 0
                                                 : census.supply_pins > 1 && census.inductors == 0;
    bool is_decoupled = census.decoupling >= MANY_CAPACITORS ||
                        (census.decoupling == 2 && census.large > 0 && census.ics > 0) ||
                        (census.decoupling > 0 && pins >= MANY_PINS && census.large > 0);
    if ((sense == NAME_RAIL || sense == NAME_MAYBE_RAIL) &&
        is_pulled_signal(circuit->net_names[net], &census))
        decide(roles, net, CIRCG_NET_ROLE_SIGNAL, CIRCG_BY_NAME, "a signal with a pull-down", 0);
    else if (sense == NAME_RAIL)
        decide(roles, net, CIRCG_NET_ROLE_RAIL, CIRCG_BY_NAME, "named as a supply", 0);
    else if (sense == NAME_MAYBE_RAIL && census.decoupling + census.supply_pins > 0)
        decide(roles, net, CIRCG_NET_ROLE_RAIL, CIRCG_BY_NAME, "named and wired as a supply", 0);
    else if (is_power_path(circuit->net_names[net], &census))
        decide(roles, net, CIRCG_NET_ROLE_RAIL, CIRCG_BY_NAME, "named and wired as a power path",
               0);
    else if (has_supply_pins)
        decide(roles, net, CIRCG_NET_ROLE_RAIL, CIRCG_BY_PINS, "power pins", census.supply_pins);
    else if (is_decoupled)
        decide(roles, net, CIRCG_NET_ROLE_RAIL, CIRCG_BY_CONNECTIVITY, "capacitors to ground",
               census.decoupling);
    else if (sense == NAME_ABOUT_POWER)
        decide(roles, net, CIRCG_NET_ROLE_SIGNAL, CIRCG_BY_NAME, "named as a signal about a supply",
               0);
}

/* A battery's terminal, or the other side of a rail's fuse. */
static void test_for_feed(circg_roles *roles, uint32_t net)
{
    const circg_circuit *circuit = roles->circuit;
    FOR_BUCKET (pin, circuit->net_pins, net) {
        uint32_t role = roles->part_roles[circuit->pin_elements[pin]];
        uint32_t far_pin = circg_i_far_pin(circuit, pin);
        if (far_pin == CIRCG_NONE || circg_i_bucket_size(&circuit->net_pins, net) < 2)
            continue;
        if (role == CIRCG_PART_ROLE_BATTERY)
            decide(roles, net, CIRCG_NET_ROLE_RAIL, CIRCG_BY_CONNECTIVITY, "on a battery", 0);
        else if (role == CIRCG_PART_ROLE_FUSE &&
                 roles->net_roles[circuit->pin_nets[far_pin]] == CIRCG_NET_ROLE_RAIL)
            decide(roles, net, CIRCG_NET_ROLE_RAIL, CIRCG_BY_CONNECTIVITY, "fused to a rail", 0);
    }
}

static circg_status test_open_nets(circg_context *ctx, circg_roles *roles,
                                   void (*test)(circg_roles *, uint32_t))
{
    for (uint32_t net = 0; net < roles->circuit->net_count; net++) {
        TRY(circg_i_poll(ctx, "rails", net, roles->circuit->net_count));
        if (roles->net_evidence[net] == CIRCG_BY_DEFAULT)
            test(roles, net);
    }
    return CIRCG_OK;
}

circg_status circg_i_find_power_nets(circg_context *ctx, circg_roles *roles)
{
    TRY(test_open_nets(ctx, roles, test_for_ground));
    infer_ground(roles);
    TRY(test_open_nets(ctx, roles, test_for_rail));
    TRY(test_open_nets(ctx, roles, test_for_feed));
    return circg_i_arena_status(ctx, &roles->arena);
}
