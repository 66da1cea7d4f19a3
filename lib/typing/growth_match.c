/* Choosing, from the parts on a tuple's nets, those that form a column. */
#include "typing/growth_candidates.h"

enum { CANDIDATES_COMPARED = 32 };

static uint32_t anchor_label(const struct typing *typing, uint32_t part)
{
    uint32_t pin = typing->neighborhoods->anchor_pins[part];
    return pin == CIRCG_NONE ? CIRCG_NONE : typing->survey->pin_labels[pin];
}

static uint32_t similarity(const struct growth *growth, uint32_t position, uint32_t other_position)
{
    const struct typing *typing = growth->typing;
    uint32_t one = circg_i_part_at(growth, position);
    uint32_t other = circg_i_part_at(growth, other_position);
    uint32_t symbol = typing->survey->symbols[one];
    uint32_t score = 1 + (anchor_label(typing, one) == anchor_label(typing, other));
    for (size_t depth = 1; depth < COLOR_DEPTHS; depth++)
        score += 2 * (growth->colors->of_element[depth][one] ==
                      growth->colors->of_element[depth][other]);
    score += 16 * (circg_i_key_at(growth, position)->parts[KEY_CONTACTS] ==
                   circg_i_key_at(growth, other_position)->parts[KEY_CONTACTS]);
    score += 32 * (typing->roles->types[one] == typing->roles->types[other]);
    return score + 64 * (symbol != CIRCG_NONE && symbol == typing->survey->symbols[other]);
}

/* Counts the runs that still have a free part, and finds the shortest. */
static uint32_t trim_runs(struct growth *growth, struct candidate_run **shortest)
{
    uint32_t support = 0;
    for (size_t i = 0; i < growth->runs.count; i++) {
        struct candidate_run *run = &growth->runs.at[i];
        while (run->start < run->end && growth->taken[circg_i_part_at(growth, run->start)])
            run->start++;
        if (run->start < run->end &&
            (support++ == 0 || run->end - run->start < (*shortest)->end - (*shortest)->start))
            *shortest = run;
    }
    return support;
}

/* The position of a candidate with the value that most of the runs' first ones have. */
static uint32_t usual_candidate(const struct growth *growth, uint32_t preferred)
{
    const uint32_t *types = growth->typing->roles->types;
    uint32_t usual = preferred;
    uint32_t lead = 1;
    for (size_t i = 0; i < growth->runs.count; i++) {
        struct candidate_run run = growth->runs.at[i];
        if (run.start == run.end)
            continue;
        usual = lead == 0 ? run.start : usual;
        bool agrees =
            types[circg_i_part_at(growth, run.start)] == types[circg_i_part_at(growth, usual)];
        lead = agrees ? lead + 1 : lead - 1;
    }
    return usual;
}

/* Fills the row with each instance's best match for `model`, and counts those of its kind. */
static uint32_t fill_row(struct growth *growth, uint32_t model)
{
    uint64_t kind = circg_i_candidate_kind(growth, circg_i_part_at(growth, model));
    uint32_t alike = 0;
    for (uint32_t i = 0; i < growth->count; i++)
        growth->row.at[i] = CIRCG_NONE;
    for (size_t i = 0; i < growth->runs.count; i++) {
        struct candidate_run run = growth->runs.at[i];
        uint32_t *cell = &growth->row.at[run.instance];
        uint32_t best = 0;
        for (uint32_t at = run.start; at < run.end && at - run.start < CANDIDATES_COMPARED; at++) {
            uint32_t score =
                growth->taken[circg_i_part_at(growth, at)] ? 0 : similarity(growth, model, at);
            *cell = score > best ? circg_i_part_at(growth, at) : *cell;
            best = score > best ? score : best;
            growth->work++;
        }
        alike += *cell != CIRCG_NONE && circg_i_candidate_kind(growth, *cell) == kind;
    }
    return alike;
}

/* Whether a part of the row also serves another instance, as a dual IC does. */
static bool row_is_shared(const struct growth *growth)
{
    const circg_circuit *circuit = growth->typing->circuit;
    for (uint32_t i = 0; i < growth->count; i++) {
        uint32_t part = growth->row.at[i];
        if (part == CIRCG_NONE || circg_i_pin_count(circuit, part) <= 2)
            continue;
        FOR_BUCKET (pin, circuit->element_pins, part) {
            uint32_t net = circuit->pin_nets[pin];
            if (growth->tuple_of[net] != CIRCG_NONE && growth->touchers[net] != i &&
                growth->touchers[net] != SEVERAL_INSTANCES)
                return true;
        }
    }
    return false;
}

/* Unrelated parts share footprints too, so at most one column in four may be of unlike ones. */
static bool may_tolerate(struct growth *growth, uint32_t alike)
{
    if (row_is_shared(growth))
        return false;
    if (circg_i_is_majority(growth, alike))
        return true;
    if (4 * (growth->unlike_columns + 1) > circg_i_column_count(growth) + 1)
        return false;
    growth->unlike_columns++;
    return true;
}

/* Makes columns of one kind of candidate. True if it stopped after a guess whose consequences
 * should be followed first. */
static bool match_kind(struct growth *growth, enum growth_step step, uint32_t present,
                       uint32_t candidates)
{
    bool is_unique = step == STEP_UNIQUE || step == STEP_WIDE_UNIQUE;
    if (is_unique ? candidates != present || growth->runs.count != present
                  : !circg_i_is_majority(growth, (uint32_t)growth->runs.count))
        return false;
    if (!is_unique)
        circg_i_sort_runs(growth);
    for (;;) {
        struct candidate_run *shortest = NULL;
        uint32_t support = trim_runs(growth, &shortest);
        if (circg_i_is_tolerant(step) ? !circg_i_is_majority(growth, support) : support < present)
            return false;
        uint32_t alike = fill_row(growth, usual_candidate(growth, shortest->start));
        if ((circg_i_is_tolerant(step) && !may_tolerate(growth, alike)) ||
            !circg_i_add_column(growth))
            return false;
        if (!is_unique && candidates <= (uint64_t)present * CANDIDATES_COMPARED &&
            growth->heads[STEP_UNIQUE] < growth->queues[STEP_UNIQUE].count)
            return true;
    }
}

static enum growth_step step_after(enum growth_step step, bool matched)
{
    switch (step) {
    case STEP_UNIQUE:
        return STEP_SIMILAR;
    case STEP_SIMILAR:
        return STEP_SECTIONS;
    case STEP_SERVED: /* Spare capacitors fall where they may, so they make no class inexact. */
        return matched ? STEP_COUNT : STEP_SERVED_TOLERANT;
    case STEP_WIDE_UNIQUE:
        return STEP_WIDE_SIMILAR;
    case STEP_WIDE_SIMILAR:
        return STEP_WIDE_TOLERANT;
    default:
        return STEP_COUNT;
    }
}

static uint32_t end_of_kind(const struct growth *growth, uint32_t start)
{
    uint32_t end = start;
    while (end < growth->order.count && circg_i_key_at(growth, end)->parts[KEY_KIND] ==
                                            circg_i_key_at(growth, start)->parts[KEY_KIND])
        end++;
    return end;
}

/* Thousands of like resistors mostly have nothing else in common, and a sample shows that. */
static bool is_promising(struct growth *growth, uint32_t tuple, enum growth_step step)
{
    if (growth->count < 4 * INSTANCES_SAMPLED)
        return true;
    uint32_t present =
        circg_i_gather_candidates(growth, tuple, step, growth->count / INSTANCES_SAMPLED);
    for (uint32_t start = 0; start < growth->order.count; start = end_of_kind(growth, start)) {
        circg_i_find_runs(growth, start, end_of_kind(growth, start));
        if (growth->runs.count >= (circg_i_is_tolerant(step) ? INSTANCES_SAMPLED / 3 : present))
            return true;
    }
    return present == 0;
}

enum growth_step circg_i_match_parts(struct growth *growth, uint32_t tuple, enum growth_step step)
{
    if (!is_promising(growth, tuple, step))
        return step_after(step, false);
    uint32_t present = circg_i_gather_candidates(growth, tuple, step, 1);
    uint32_t count = (uint32_t)growth->order.count;
    if (!circg_i_is_majority(growth, present) || !circg_i_is_majority(growth, count))
        return STEP_COUNT;

    size_t cells = growth->cells.count;
    bool is_ambiguous = false;
    for (uint32_t start = 0, end = 0; start < count; start = end) {
        end = end_of_kind(growth, start);
        circg_i_find_runs(growth, start, end);
        is_ambiguous |= growth->runs.count == present && end - start > present;
        if (match_kind(growth, step, present, end - start))
            return step;
    }
    bool matched_all = growth->cells.count - cells == count && present == growth->count;
    bool matched = growth->cells.count > cells;
    /* A new column may make more parts alike; without one, the next step would find nothing. */
    if (step == STEP_UNIQUE && !matched && !is_ambiguous)
        step = STEP_SIMILAR;
    return matched_all ? STEP_COUNT : step_after(step, matched);
}
