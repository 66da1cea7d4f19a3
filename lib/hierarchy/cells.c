/* Cells: the neighborhoods, cut where an array, a control or a rule takes parts out of them. */
#include "core/disjoint_sets.h"
#include "hierarchy/tables.h"

enum { MOST_PINS_ON_A_LINE = 8, MOST_SWEEPS = 8 };

struct cell_former {
    struct tree_builder *work;
    uint32_t *centers;   /* For each part; CIRCG_NONE while it has none. */
    uint32_t *instances; /* For each part: a number for its innermost instance, or CIRCG_NONE. */
};

/* Whether the part leaves its neighborhood to be a center, with what is in series with it. */
static bool stands_alone(const struct cell_former *former, uint32_t part)
{
    const struct tree_builder *work = former->work;
    return work->row_rules[part] != CIRCG_NONE ||
           (circg_i_is_control(work, part) && former->instances[part] == CIRCG_NONE);
}

static void number_instances(struct cell_former *former)
{
    struct tree_builder *work = former->work;
    uint32_t first = 0;
    for (size_t i = 0; i < work->arrays.count; i++) {
        const struct repeat_class *repeat = &work->arrays.at[i].repeat;
        FOR_TABLE (part, instance, place, repeat)
            former->instances[part] = first + instance;
        first += repeat->instance_count;
    }
}

/* An instance with at most one hub is one cell, but for the arrays that it holds. */
static void center_small_repeat(struct cell_former *former, const uint32_t *parts, uint32_t size,
                                uint32_t number)
{
    const struct tree_builder *work = former->work;
    uint32_t center = CIRCG_NONE;
    uint32_t hubs = 0;
    for (uint32_t place = 0; place < size; place++) {
        if (parts[place] == CIRCG_NONE || former->instances[parts[place]] != number)
            continue;
        hubs += circg_i_is_hub(work, parts[place]);
        if (center == CIRCG_NONE || circg_i_is_hub(work, parts[place]))
            center = parts[place];
    }
    for (uint32_t place = 0; hubs <= 1 && place < size; place++)
        if (parts[place] != CIRCG_NONE && former->instances[parts[place]] == number)
            former->centers[parts[place]] = center;
}

static void center_small_repeats(struct cell_former *former)
{
    uint32_t number = 0;
    for (size_t i = 0; i < former->work->arrays.count; i++) {
        const struct repeat_class *repeat = &former->work->arrays.at[i].repeat;
        for (uint32_t instance = 0; instance < repeat->instance_count; instance++)
            center_small_repeat(former, circg_i_instance(repeat, instance), repeat->size, number++);
    }
}

static void center_series_parts(struct cell_former *former, uint32_t center)
{
    const struct tree_builder *work = former->work;
    const circg_circuit *circuit = work->circuit;
    FOR_BUCKET (own, circuit->element_pins, center) {
        uint32_t net = circuit->pin_nets[own];
        if (circg_i_net_size(work, net) != 2)
            continue;
        FOR_BUCKET (pin, circuit->net_pins, net) {
            uint32_t part = circuit->pin_elements[pin];
            if (former->centers[part] == CIRCG_NONE && !circg_i_serves(work, part) &&
                former->instances[part] == former->instances[center])
                former->centers[part] = center;
        }
    }
}

/* A part that was drawn on another sheet is of that sheet's unit, unless it has to be at a pin. */
static bool may_share_cell(const struct tree_builder *work, uint32_t part, uint32_t other)
{
    return work->survey->sheets[part] == work->survey->sheets[other] || circg_i_serves(work, part);
}

static void keep_neighborhoods(struct cell_former *former)
{
    const struct tree_builder *work = former->work;
    uint32_t count = work->circuit->element_count;
    uint32_t *centers = former->centers;
    for (uint32_t part = 0; part < count; part++) {
        if (work->stated_cells[part] != CIRCG_NONE)
            centers[part] = work->stated_cells[part];
        else if (circg_i_is_hub(work, part) || circg_i_is_mechanical(work, part) ||
                 (centers[part] == CIRCG_NONE && stands_alone(former, part)))
            centers[part] = part;
    }
    for (uint32_t rank = 0; rank < count; rank++) {
        uint32_t part = work->by_name[rank];
        if (centers[part] == part && stands_alone(former, part) && !circg_i_is_hub(work, part))
            center_series_parts(former, part);
    }
    for (uint32_t part = 0; part < count; part++) {
        uint32_t center = circg_i_center_of(work, part);
        if (centers[part] == CIRCG_NONE && circg_i_is_hub(work, center) &&
            may_share_cell(work, part, center) &&
            former->instances[center] == former->instances[part])
            centers[part] = centers[center];
    }
}

/* A part of the same instance on one of this part's lines, with or without a center as asked. */
static uint32_t neighbor_on(const struct cell_former *former, uint32_t own, bool has_center)
{
    const struct tree_builder *work = former->work;
    uint32_t part = work->circuit->pin_elements[own];
    uint32_t net = work->circuit->pin_nets[own];
    if (circg_i_is_power(work->roles, net) || circg_i_net_size(work, net) > MOST_PINS_ON_A_LINE)
        return CIRCG_NONE;
    FOR_BUCKET (pin, work->survey->net_pins, net) {
        uint32_t other = work->circuit->pin_elements[pin];
        if (other != part && may_share_cell(work, part, other) &&
            former->instances[other] == former->instances[part] &&
            (former->centers[other] != CIRCG_NONE) == has_center)
            return other;
    }
    return CIRCG_NONE;
}

/* A part whose center went elsewhere joins a cell that it is wired to. */
static void adopt_strays(struct cell_former *former)
{
    const struct tree_builder *work = former->work;
    bool adopted = true;
    for (int sweep = 0; sweep < MOST_SWEEPS && adopted; sweep++) {
        adopted = false;
        for (uint32_t rank = 0; rank < work->circuit->element_count; rank++) {
            uint32_t part = work->survey->elements[rank];
            FOR_BUCKET (pin, work->survey->element_pins, part) {
                if (former->centers[part] != CIRCG_NONE)
                    break;
                uint32_t neighbor = neighbor_on(former, pin, true);
                if (neighbor == CIRCG_NONE || work->stated_cells[neighbor] != CIRCG_NONE)
                    continue;
                former->centers[part] = former->centers[neighbor];
                adopted = true;
            }
        }
    }
}

/* The rest form cells with those that they are wired to, around the first by name. */
static void gather_strays(struct cell_former *former)
{
    const struct tree_builder *work = former->work;
    const circg_circuit *circuit = work->circuit;
    uint32_t *parents = circg_i_sequence(work->scratch, circuit->element_count);
    for (uint32_t pin = 0; parents && pin < circuit->pin_count; pin++) {
        uint32_t part = circuit->pin_elements[pin];
        uint32_t neighbor =
            former->centers[part] == CIRCG_NONE ? neighbor_on(former, pin, false) : CIRCG_NONE;
        if (neighbor != CIRCG_NONE)
            circg_i_join_sets(parents, work->name_ranks[part], work->name_ranks[neighbor]);
    }
    for (uint32_t part = 0; parents && part < circuit->element_count; part++)
        if (former->centers[part] == CIRCG_NONE)
            former->centers[part] = work->by_name[circg_i_set_of(parents, work->name_ranks[part])];
}

/* Protection, taps and a power stage's switches take their cells into that of their host, unless
 * they repeat in another way than it does. */
static void follow_hosts(struct cell_former *former)
{
    const struct tree_builder *work = former->work;
    for (uint32_t rank = 0; rank < work->circuit->element_count; rank++) {
        uint32_t part = work->survey->elements[rank];
        uint32_t host = work->neighborhoods->electrical.hosts[part];
        if (host == CIRCG_NONE || former->instances[part] != former->instances[host] ||
            work->stated_cells[part] != CIRCG_NONE || work->stated_cells[host] != CIRCG_NONE ||
            work->row_rules[part] != CIRCG_NONE)
            continue;
        uint32_t center = circg_i_set_of(former->centers, host);
        if (center != part)
            former->centers[part] = center;
    }
}

/* A part that a `block` rule names leaves a cell that goes to another block. */
static void part_at_stated_blocks(struct cell_former *former)
{
    const struct tree_builder *work = former->work;
    for (uint32_t part = 0; part < work->circuit->element_count; part++) {
        uint32_t rule = work->block_rules[part];
        if (rule != CIRCG_NONE && rule != circg_i_block_rule_of(work, former->centers[part]))
            former->centers[part] = part;
    }
}

static circg_status number_cells(const struct cell_former *former)
{
    const struct tree_builder *work = former->work;
    circg_hierarchy *result = work->result;
    uint32_t count = work->circuit->element_count;
    result->cell_of_part = ARRAY(&result->arena, uint32_t, count);
    result->cell_centers = ARRAY(&result->arena, uint32_t, count);
    TRY(circg_i_arena_status(work->ctx, &result->arena));
    for (uint32_t rank = 0; rank < count; rank++) {
        uint32_t part = work->by_name[rank];
        if (former->centers[part] != part)
            continue;
        result->cell_of_part[part] = result->cell_count;
        result->cell_centers[result->cell_count++] = part;
    }
    for (uint32_t part = 0; part < count; part++)
        result->cell_of_part[part] = result->cell_of_part[former->centers[part]];
    circg_i_fill_ordered_buckets(&result->arena, work->by_name, count, result->cell_of_part,
                                 result->cell_count, &result->cell_parts);
    return circg_i_arena_status(work->ctx, &result->arena);
}

circg_status circg_i_form_cells(struct tree_builder *work)
{
    uint32_t count = work->circuit->element_count;
    struct cell_former former = {work, circg_i_array_of_none(work->scratch, count),
                                 circg_i_array_of_none(work->scratch, count)};
    TRY(circg_i_builder_status(work));
    number_instances(&former);
    center_small_repeats(&former);
    keep_neighborhoods(&former);
    adopt_strays(&former);
    gather_strays(&former);
    TRY(circg_i_builder_status(work));
    follow_hosts(&former);
    /* A small repeat's leader may itself have joined a cell. */
    for (uint32_t part = 0; part < count; part++)
        former.centers[part] = circg_i_set_of(former.centers, part);
    part_at_stated_blocks(&former);
    return number_cells(&former);
}
