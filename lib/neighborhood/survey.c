#include "neighborhood/survey.h"

#include <string.h>

#include "core/names.h"
#include "core/random.h"
#include "core/sort.h"
#include "core/text.h"

enum {
    FIRST_NAMED_LABEL = CIRCG_PIN_TYPE_POWER_OUT + 2,
    MOST_ROUNDS = 48,
    /* The rounds stop when they have visited this many pins, but not before the third. */
    PIN_VISITS = 3000000,
};

static bool name_precedes(const void *data, uint32_t one, uint32_t other)
{
    const char *const *names = data;
    int order = circg_i_compare_naturally(names[one], names[other]);
    return (order != 0 ? order : strcmp(names[one], names[other])) < 0;
}

/* Gives equal texts one number, in the natural order of `titles`, and returns how many differ. */
static uint32_t number_texts(struct arena *scratch, const char **texts, const char **titles,
                             size_t count, uint32_t *numbers)
{
    struct names names = {0};
    text_vector first_titles = {0};
    for (size_t i = 0; i < count; i++) {
        numbers[i] = circg_i_names_add(scratch, &names, texts[i], strlen(texts[i]));
        if (numbers[i] == first_titles.count)
            PUSH(scratch, first_titles, *titles[i] ? titles[i] : texts[i]);
    }
    uint32_t *order = circg_i_sequence(scratch, first_titles.count);
    uint32_t *ranks = ARRAY(scratch, uint32_t, first_titles.count);
    if (scratch->failure ||
        !circg_i_sort(scratch, order, first_titles.count, name_precedes, first_titles.at))
        return 0;
    for (uint32_t rank = 0; rank < first_titles.count; rank++)
        ranks[order[rank]] = rank;
    for (size_t i = 0; i < count; i++)
        numbers[i] = ranks[numbers[i]];
    return (uint32_t)first_titles.count;
}

static void label_pins(struct arena *scratch, const circg_roles *roles, uint32_t *labels)
{
    const circg_circuit *circuit = roles->circuit;
    number_texts(scratch, circuit->pin_names, circuit->pin_names, circuit->pin_count, labels);
    for (uint32_t pin = 0; pin < circuit->pin_count; pin++) {
        uint32_t element = circuit->pin_elements[pin];
        if (roles->traits[element] & CIRCG_TRAIT_SYMMETRIC)
            labels[pin] = 0;
        else if (circg_i_is_abstract(roles, element))
            labels[pin] = 1 + circuit->pin_types[pin];
        else
            labels[pin] += FIRST_NAMED_LABEL;
    }
}

static void number_sheets(struct arena *scratch, const circg_circuit *circuit,
                          struct survey *survey)
{
    uint32_t count = circuit->element_count;
    survey->sheet_count =
        number_texts(scratch, circuit->sheets, circuit->sheet_names, count, survey->sheets);
    const char **symbols = ARRAY(scratch, const char *, count);
    if (!symbols)
        return;
    /* A netlist's own id for a part is that of its symbol. */
    for (uint32_t element = 0; element < count; element++)
        symbols[element] =
            *circuit->symbols[element] ? circuit->symbols[element] : circuit->ids[element];
    survey->symbol_count = number_texts(scratch, symbols, symbols, count, survey->symbols);
    uint32_t *first_sheets = circg_i_array_of_none(scratch, survey->symbol_count);
    bool *repeats = ARRAY(scratch, bool, survey->symbol_count);
    if (scratch->failure)
        return;
    for (uint32_t element = 0; element < count; element++) {
        uint32_t symbol = survey->symbols[element];
        if (first_sheets[symbol] == CIRCG_NONE)
            first_sheets[symbol] = survey->sheets[element];
        repeats[symbol] |= first_sheets[symbol] != survey->sheets[element];
    }
    for (uint32_t element = 0; element < count; element++)
        if (!repeats[survey->symbols[element]] || !*symbols[element])
            survey->symbols[element] = CIRCG_NONE;
}

/* Color refinement. An element's color is the place in the order at which its equals start. */
struct refinement {
    const circg_roles *roles;
    struct survey *survey;
    struct arena *scratch;
    uint64_t *net_hashes;
    uint64_t *hashes;
    uint32_t *colors;
};

/* Splits each run of one color by the hashes, and tells whether any fell apart. */
static bool split_colors(struct refinement *work)
{
    uint32_t count = work->roles->circuit->element_count;
    uint32_t *order = work->survey->elements;
    bool split = false;
    for (uint32_t start = 0, end = 0; start < count; start = end) {
        bool differ = false;
        for (end = start + 1; end < count && work->colors[order[end]] == start; end++)
            differ |= work->hashes[order[end]] != work->hashes[order[start]];
        if (!differ)
            continue;
        split = true;
        circg_i_sort_by_hash(work->scratch, order + start, end - start, work->hashes);
        for (uint32_t i = start + 1; i < end; i++) {
            bool same = work->hashes[order[i]] == work->hashes[order[i - 1]];
            work->colors[order[i]] = same ? work->colors[order[i - 1]] : i;
        }
    }
    return split;
}

static void hash_surroundings(struct refinement *work)
{
    const circg_circuit *circuit = work->roles->circuit;
    const uint32_t *labels = work->survey->pin_labels;
    for (uint32_t net = 0; net < circuit->net_count; net++)
        work->net_hashes[net] = work->roles->net_roles[net];
    for (uint32_t pin = 0; pin < circuit->pin_count; pin++) {
        uint64_t color = work->colors[circuit->pin_elements[pin]];
        work->net_hashes[circuit->pin_nets[pin]] += circg_i_mix((color + 1) << 32 | labels[pin]);
    }
    memset(work->hashes, 0, circuit->element_count * sizeof *work->hashes);
    for (uint32_t pin = 0; pin < circuit->pin_count; pin++)
        work->hashes[circuit->pin_elements[pin]] +=
            circg_i_mix(circg_i_mix(work->net_hashes[circuit->pin_nets[pin]]) + labels[pin]);
}

static bool reference_precedes(const void *data, uint32_t one, uint32_t other)
{
    const circg_circuit *circuit = data;
    bool are_namesakes = strcmp(circuit->references[one], circuit->references[other]) == 0;
    return name_precedes(are_namesakes ? circuit->ids : circuit->references, one, other);
}

/* Parts that their surroundings cannot tell apart go by their references. */
static void break_ties(struct refinement *work)
{
    const circg_circuit *circuit = work->roles->circuit;
    uint32_t *order = work->survey->elements;
    for (uint32_t start = 0, end = 0; start < circuit->element_count; start = end) {
        while (end < circuit->element_count && work->colors[order[end]] == start)
            end++;
        if (end - start > 1)
            circg_i_sort(work->scratch, order + start, end - start, reference_precedes, circuit);
    }
}

static circg_status rank_elements(circg_context *ctx, struct refinement *work)
{
    const circg_circuit *circuit = work->roles->circuit;
    struct survey *survey = work->survey;
    for (uint32_t element = 0; element < circuit->element_count; element++)
        work->hashes[element] =
            (uint64_t)work->roles->types[element] << 32 | survey->symbols[element];
    split_colors(work);
    for (uint64_t round = 0; round < MOST_ROUNDS; round++) {
        TRY(circg_i_progress(ctx, "survey", round, MOST_ROUNDS));
        hash_surroundings(work);
        if (!split_colors(work) || (round >= 2 && round * circuit->pin_count > PIN_VISITS))
            break;
    }
    break_ties(work);
    for (uint32_t rank = 0; rank < circuit->element_count; rank++)
        survey->ranks[survey->elements[rank]] = rank;
    return circg_i_arena_status(ctx, work->scratch);
}

struct pin_order {
    const uint64_t *keys;
    const char **names;
};

static bool pin_precedes(const void *data, uint32_t one, uint32_t other)
{
    const struct pin_order *order = data;
    return order->keys[one] != order->keys[other] ? order->keys[one] < order->keys[other]
                                                  : name_precedes(order->names, one, other);
}

/* Sorts the pins of each element by label, then by what is on their nets, and then by name. */
static void order_pins(struct refinement *work, struct arena *arena)
{
    const circg_circuit *circuit = work->roles->circuit;
    struct survey *survey = work->survey;
    uint64_t *keys = ARRAY(work->scratch, uint64_t, circuit->pin_count);
    uint32_t *all = ARRAY(work->scratch, uint32_t, circuit->pin_count);
    uint32_t *pins =
        circg_i_duplicate(arena, circuit->element_pins.items, circuit->pin_count, sizeof *pins);
    if (!keys || !all || !pins)
        return;
    survey->element_pins = (struct buckets){circuit->element_pins.starts, pins};
    for (uint32_t pin = 0; pin < circuit->pin_count; pin++)
        keys[pin] = (uint64_t)survey->pin_labels[pin] << 32 |
                    circg_i_mix(work->net_hashes[circuit->pin_nets[pin]]) >> 32;
    size_t count = 0;
    uint32_t net_rank = 0;
    for (uint32_t rank = 0; rank < circuit->element_count; rank++) {
        uint32_t element = survey->elements[rank];
        circg_i_sort(work->scratch, pins + circuit->element_pins.starts[element],
                     circg_i_pin_count(circuit, element), pin_precedes,
                     &(struct pin_order){keys, circuit->pin_names});
        FOR_BUCKET (pin, survey->element_pins, element) {
            all[count++] = pin;
            if (survey->net_ranks[circuit->pin_nets[pin]] == CIRCG_NONE)
                survey->net_ranks[circuit->pin_nets[pin]] = net_rank++;
        }
    }
    circg_i_fill_ordered_buckets(arena, all, count, circuit->pin_nets, circuit->net_count,
                                 &survey->net_pins);
}

static circg_status fill_survey(circg_context *ctx, struct arena *arena, struct refinement *work)
{
    const circg_circuit *circuit = work->roles->circuit;
    size_t elements = circuit->element_count;
    *work->survey = (struct survey){
        .pin_labels = ARRAY(arena, uint32_t, circuit->pin_count),
        .elements = circg_i_sequence(arena, elements),
        .ranks = ARRAY(arena, uint32_t, elements),
        .net_ranks = circg_i_array_of_none(arena, circuit->net_count),
        .sheets = ARRAY(arena, uint32_t, elements),
        .symbols = ARRAY(arena, uint32_t, elements),
    };
    TRY(circg_i_arena_status(ctx, arena));
    label_pins(work->scratch, work->roles, work->survey->pin_labels);
    number_sheets(work->scratch, circuit, work->survey);
    work->net_hashes = ARRAY(work->scratch, uint64_t, circuit->net_count);
    work->hashes = ARRAY(work->scratch, uint64_t, elements);
    work->colors = ARRAY(work->scratch, uint32_t, elements);
    TRY(circg_i_arena_status(ctx, work->scratch));
    TRY(rank_elements(ctx, work));
    order_pins(work, arena);
    TRY(circg_i_arena_status(ctx, work->scratch));
    return circg_i_arena_status(ctx, arena);
}

circg_status circg_i_survey(circg_context *ctx, struct arena *arena, const circg_roles *roles,
                            struct survey *out)
{
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    struct refinement work = {.roles = roles, .survey = out, .scratch = &scratch};
    circg_status status = fill_survey(ctx, arena, &work);
    circg_i_arena_close(&scratch);
    return status;
}
