/* Galvanic domains: the sets of nets that hold together once the isolators are taken out.
 *
 * An isolator is known by its name, or else by its wiring: a small IC whose two rows of pins have
 * no other way to each other, and each a ground, the mains or a known isolator on its side. */
#include <string.h>

#include "core/disjoint_sets.h"
#include "core/words.h"
#include "neighborhood/electrical/finder.h"

enum { LEAST_ISOLATOR_PINS = 4, MOST_ISOLATOR_PINS = 20 };

#define LEAST_BLEEDER_OHMS 1e6

/* Couplers have one side on each row of pins. Other isolators have them in any order. */
static const char coupler_families[] =
    "adum adm24 adm25 adm26 adm30 adm32 iso1 iso3 iso5 iso6 iso7 isow si86 si82 si87 ca-is nsi8 "
    "amc1 acs7 pc81 pc35 el81 el35 ltv tlp ps25 ps27 ps28 hcpl acpl 6n13 4n2 4n3 cny h11 moc3 sfh6 "
    "fod vo14 vo26 aqy aqv aqh cpc1 ";
static const char isolator_families[] = "hlk- irm- rac0 rac1 b0505 b0303 b1205 nme nxe mee1 g3mb ";
static const char mains_words[] = "LIVE NEUTRAL MAINS ACL ACN VAC PHASE_L 230V 240V 220V 120V 110V "
                                  "230VAC 240VAC 220VAC 120VAC 110VAC ";

enum bridging { CONDUCTS, SUSPECT, COUPLER, ISOLATOR, BRIDGE };

struct domain_finder {
    struct feature_finder *work;
    uint8_t *bridgings; /* For each element. */
    uint32_t *sets;     /* Of nets. */
    bool *is_proven;    /* For each set: something shows that it may be a domain. */
};

static bool names_mains(const char *name)
{
    const char *slash = strrchr(name, '/');
    name = slash ? slash + 1 : name;
    if (circg_i_any_word("AC_L AC_N L_IN N_IN ", name, circg_i_same_word))
        return true;
    for (const char *at = name; *at; at += *at != '\0') {
        char word[WORD_SIZE] = {0};
        size_t length = strcspn(at, "_- +~");
        memcpy(word, at, length < WORD_SIZE ? length : 0);
        if (circg_i_any_word(mains_words, word, circg_i_same_word))
            return true;
        at += length;
    }
    return false;
}

/* A safety capacitor or a bleeder, from one ground to another. */
static bool is_bridge(const struct feature_finder *work, uint32_t element)
{
    uint32_t role = work->roles->part_roles[element];
    bool is_weak = role == CIRCG_PART_ROLE_CAPACITOR ||
                   (role == CIRCG_PART_ROLE_RESISTOR &&
                    work->roles->quantities[element] >= LEAST_BLEEDER_OHMS);
    FOR_BUCKET (pin, work->circuit->element_pins, element)
        is_weak = is_weak && circg_i_is_ground(work, work->circuit->pin_nets[pin]);
    return is_weak;
}

static enum bridging bridging_of(const struct feature_finder *work, uint32_t element)
{
    uint32_t role = work->roles->part_roles[element];
    uint32_t pins = circg_i_pin_count(work->circuit, element);
    if (work->roles->statements[element].is_isolator)
        return ISOLATOR;
    if (circg_i_is_ordinary(work, element) || role == CIRCG_PART_ROLE_CONNECTOR)
        return CONDUCTS;
    if (pins < LEAST_ISOLATOR_PINS)
        return is_bridge(work, element) ? BRIDGE : CONDUCTS;
    if (circg_i_is_named(work, element, coupler_families, "opto "))
        return COUPLER;
    if (role == CIRCG_PART_ROLE_RELAY || role == CIRCG_PART_ROLE_TRANSFORMER ||
        circg_i_is_named(work, element, isolator_families, "acdc dcdc transformer isolat "))
        return ISOLATOR;
    bool is_chip = role == CIRCG_PART_ROLE_IC || role == CIRCG_PART_ROLE_OTHER;
    return is_chip && pins <= MOST_ISOLATOR_PINS && *work->circuit->footprints[element] ? SUSPECT
                                                                                        : CONDUCTS;
}

/* 0 if its name is no small number. */
static uint32_t number_of(const circg_circuit *circuit, uint32_t pin)
{
    uint32_t number = 0;
    for (const char *at = circuit->pin_names[pin]; *at && number < 1000; at++)
        number = circg_i_is_digit(*at) ? 10 * number + (uint32_t)(*at - '0') : 1000;
    return number < 1000 ? number : 0;
}

/* Joins the nets of each row of pins, and gives a net of each row, or CIRCG_NONE. */
static void join_rows(struct domain_finder *finder, uint32_t element, uint32_t rows[2])
{
    const circg_circuit *circuit = finder->work->circuit;
    uint32_t last = 0;
    FOR_BUCKET (pin, circuit->element_pins, element)
        last = number_of(circuit, pin) > last ? number_of(circuit, pin) : last;
    rows[0] = rows[1] = CIRCG_NONE;
    FOR_BUCKET (pin, circuit->element_pins, element) {
        uint32_t *row = &rows[number_of(circuit, pin) > (last + 1) / 2];
        *row = *row == CIRCG_NONE ? circuit->pin_nets[pin] : *row;
        circg_i_join_sets(finder->sets, *row, circuit->pin_nets[pin]);
    }
}

static void join_all(struct domain_finder *finder, uint32_t element)
{
    const circg_circuit *circuit = finder->work->circuit;
    uint32_t first = CIRCG_NONE;
    FOR_BUCKET (pin, circuit->element_pins, element) {
        uint32_t set = circg_i_set_of(finder->sets, circuit->pin_nets[pin]);
        first = first == CIRCG_NONE ? set : first;
        bool is_proven = finder->is_proven[first] || finder->is_proven[set];
        circg_i_join_sets(finder->sets, first, set);
        first = circg_i_set_of(finder->sets, first);
        finder->is_proven[first] = is_proven;
    }
    finder->bridgings[element] = CONDUCTS;
}

static void mark_proven(struct domain_finder *finder)
{
    const struct feature_finder *work = finder->work;
    const circg_circuit *circuit = work->circuit;
    for (uint32_t net = 0; net < circuit->net_count; net++)
        if (circg_i_is_ground(work, net) || names_mains(circuit->net_names[net]))
            finder->is_proven[circg_i_set_of(finder->sets, net)] = true;
    for (uint32_t pin = 0; pin < circuit->pin_count; pin++) {
        uint8_t bridging = finder->bridgings[circuit->pin_elements[pin]];
        if (bridging == COUPLER || bridging == ISOLATOR)
            finder->is_proven[circg_i_set_of(finder->sets, circuit->pin_nets[pin])] = true;
    }
}

/* False if nothing but what conducts is left. */
static bool cut_at_isolators(struct domain_finder *finder)
{
    const struct feature_finder *work = finder->work;
    uint32_t count = work->circuit->element_count;
    uint32_t rows[2];
    bool is_cut = false;
    for (uint32_t element = 0; element < count; element++)
        is_cut |= (finder->bridgings[element] = (uint8_t)bridging_of(work, element)) != CONDUCTS;
    for (uint32_t element = 0; is_cut && element < count; element++) {
        if (finder->bridgings[element] == CONDUCTS)
            join_all(finder, element);
        else if (finder->bridgings[element] <= COUPLER)
            join_rows(finder, element, rows);
    }
    if (!is_cut)
        return false;
    mark_proven(finder);
    for (uint32_t rank = 0; rank < count; rank++) {
        uint32_t element = work->survey->elements[rank];
        if (finder->bridgings[element] != SUSPECT)
            continue;
        join_rows(finder, element, rows);
        if (rows[0] == CIRCG_NONE || rows[1] == CIRCG_NONE ||
            !finder->is_proven[circg_i_set_of(finder->sets, rows[0])] ||
            !finder->is_proven[circg_i_set_of(finder->sets, rows[1])])
            join_all(finder, element);
    }
    return true;
}

/* The set that all of a part's wired pins are in, or CIRCG_NONE. */
static uint32_t set_of_part(const struct domain_finder *finder, uint32_t element)
{
    const circg_circuit *circuit = finder->work->circuit;
    uint32_t found = CIRCG_NONE;
    FOR_BUCKET (pin, circuit->element_pins, element) {
        uint32_t set = circg_i_set_of(finder->sets, circuit->pin_nets[pin]);
        if (circg_i_pins_on(finder->work, circuit->pin_nets[pin]) < 2)
            continue;
        if (found != CIRCG_NONE && found != set)
            return CIRCG_NONE;
        found = set;
    }
    return found;
}

/* Whether it has wired pins in two sets that have parts. */
static bool isolates(const struct domain_finder *finder, const double *sizes, uint32_t element)
{
    const circg_circuit *circuit = finder->work->circuit;
    uint32_t found = CIRCG_NONE;
    FOR_BUCKET (pin, circuit->element_pins, element) {
        uint32_t set = circg_i_set_of(finder->sets, circuit->pin_nets[pin]);
        if (sizes[set] > 0 && found != CIRCG_NONE && found != set)
            return finder->bridgings[element] != BRIDGE;
        found = sizes[set] > 0 ? set : found;
    }
    return false;
}

/* Lists the isolators, and gives the sets that they touch, from the largest. */
static index_vector list_isolators(struct domain_finder *finder, const double *sizes)
{
    struct feature_finder *work = finder->work;
    const circg_circuit *circuit = work->circuit;
    index_vector sets = {0};
    memset(finder->is_proven, 0, circuit->net_count * sizeof *finder->is_proven);
    for (uint32_t rank = 0; rank < circuit->element_count; rank++) {
        uint32_t element = work->survey->elements[rank];
        if (!isolates(finder, sizes, element))
            continue;
        circg_i_open_feature(work, CIRCG_FEATURE_ISOLATOR, CIRCG_NONE,
                             work->roles->statements[element].is_isolator ? STATED_REASON
                             : finder->bridgings[element] == SUSPECT
                                 ? "nothing else joins its two rows of pins"
                                 : "named as a coupler, relay, transformer or converter");
        circg_i_list_part(work, element);
        FOR_BUCKET (pin, work->survey->element_pins, element) {
            uint32_t set = circg_i_set_of(finder->sets, circuit->pin_nets[pin]);
            if (sizes[set] > 0 && !finder->is_proven[set])
                PUSH(work->scratch, sets, set);
            finder->is_proven[set] = true;
        }
    }
    circg_i_sort_by_falling_key(work->scratch, sets.at, sets.count, sizes);
    return sets;
}

/* Its row lists its parts, its grounds and the nets that are named as mains. */
static void list_domain(struct feature_finder *work, const struct buckets *members, uint32_t index)
{
    const circg_circuit *circuit = work->circuit;
    struct domain domain = {circg_i_bucket_size(members, index), false};
    circg_i_open_feature(work, CIRCG_FEATURE_DOMAIN, CIRCG_NONE,
                         "only isolators join it to the rest");
    FOR_BUCKET (element, *members, index) {
        circg_i_list_part(work, element);
        FOR_BUCKET (pin, work->survey->element_pins, element) {
            uint32_t net = circuit->pin_nets[pin];
            bool is_mains = names_mains(circuit->net_names[net]);
            domain.is_mains |= is_mains;
            if (is_mains || circg_i_is_ground(work, net))
                circg_i_list_net(work, net);
        }
    }
    text_vector *reasons = &work->result->features.reasons;
    if (PUSH(work->arena, work->result->domains, domain) && domain.is_mains &&
        !work->arena->failure)
        reasons->at[reasons->count - 1] = "named as mains, and only isolators join it to the rest";
}

void circg_i_find_domains(struct feature_finder *work)
{
    const circg_circuit *circuit = work->circuit;
    struct domain_finder finder = {work, ARRAY(work->scratch, uint8_t, circuit->element_count),
                                   circg_i_sequence(work->scratch, circuit->net_count),
                                   ARRAY(work->scratch, bool, circuit->net_count)};
    if (work->scratch->failure || !cut_at_isolators(&finder))
        return;
    double *sizes = ARRAY(work->scratch, double, circuit->net_count);
    uint32_t *numbers = circg_i_array_of_none(work->scratch, circuit->net_count);
    uint32_t *homes = ARRAY(work->scratch, uint32_t, circuit->element_count);
    if (work->scratch->failure)
        return;
    for (uint32_t element = 0; element < circuit->element_count; element++)
        if ((homes[element] = set_of_part(&finder, element)) != CIRCG_NONE)
            sizes[homes[element]]++;
    index_vector sets = list_isolators(&finder, sizes);
    for (uint32_t i = 0; i < sets.count; i++)
        numbers[sets.at[i]] = i;
    for (uint32_t net = 0; net < circuit->net_count; net++)
        work->result->domain_of_net[net] = numbers[circg_i_set_of(finder.sets, net)];
    for (uint32_t element = 0; element < circuit->element_count; element++)
        homes[element] = homes[element] == CIRCG_NONE ? CIRCG_NONE : numbers[homes[element]];
    struct buckets members;
    if (!circg_i_fill_ordered_buckets(work->scratch, work->survey->elements, circuit->element_count,
                                      homes, sets.count, &members))
        return;
    for (uint32_t i = 0; i < sets.count; i++)
        list_domain(work, &members, i);
}
