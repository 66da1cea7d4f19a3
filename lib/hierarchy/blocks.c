/* Functional blocks: what the rules, the sheets and the arrays settle, and names for all. */
#include <string.h>

#include "hierarchy/tables.h"
#include "hierarchy/units.h"

enum { MOST_WHOLE_SHEET_SIZE = 48, MOST_REGULATOR_PINS = 8, MOST_PINS_SCANNED = 16 };

static bool leaves_cell(const struct tree_builder *work, uint32_t net, uint32_t cell)
{
    if (circg_i_net_size(work, net) > MOST_PINS_SCANNED)
        return true;
    FOR_BUCKET (pin, work->circuit->net_pins, net) {
        if (work->result->cell_of_part[work->circuit->pin_elements[pin]] != cell)
            return true;
    }
    return false;
}

/* A switcher, a cell that only power leaves, or a small IC between two rails with an enable. */
static bool is_supply(const struct tree_builder *work, uint32_t cell)
{
    const circg_circuit *circuit = work->circuit;
    const circg_loops *loops = work->neighborhoods->loops;
    uint32_t center = work->result->cell_centers[cell];
    uint32_t signals = 0;
    uint32_t rail = CIRCG_NONE;
    bool joins_rails = false;
    FOR_BUCKET (part, work->result->cell_parts, cell) {
        uint32_t loop = loops->loop_of_element[part];
        if (loop != CIRCG_NONE && loops->kinds.at[loop] == CIRCG_LOOP_SWITCHER &&
            circg_i_pin_count(circuit, center) <= 4 * MOST_REGULATOR_PINS)
            return true;
        FOR_BUCKET (pin, circuit->element_pins, part) {
            uint32_t net = circuit->pin_nets[pin];
            signals += !circg_i_is_power(work->roles, net) && leaves_cell(work, net, cell);
            if (work->roles->net_roles[net] != CIRCG_NET_ROLE_RAIL)
                continue;
            joins_rails |= rail != CIRCG_NONE && rail != net;
            rail = net;
        }
    }
    return signals == 0 || (signals == 1 && joins_rails &&
                            circg_i_pin_count(circuit, center) <= MOST_REGULATOR_PINS);
}

static bool is_open(const struct functional_units *units, uint32_t part)
{
    return !units->at[circg_i_unit_of_part(units, part)].is_closed;
}

/* Moves a part's unit, if open, into that of the cell `*host`. The first becomes the host. */
static void collect(struct functional_units *units, uint32_t *host, uint32_t part)
{
    if (!is_open(units, part))
        return;
    *host = *host == CIRCG_NONE ? circg_i_unit_of_part(units, part) : *host;
    circg_i_join_units(units, *host, circg_i_unit_of_part(units, part));
}

static void settle(struct functional_units *units, uint32_t cell, enum block_kind kind,
                   bool is_closed)
{
    if (cell == CIRCG_NONE)
        return;
    struct functional_unit *unit = &units->at[circg_i_set_of(units->parents, cell)];
    unit->kind = kind;
    unit->is_closed = is_closed;
}

static void join_stated_blocks(struct functional_units *units)
{
    const struct tree_builder *work = units->work;
    uint32_t *hosts = circg_i_array_of_none(work->scratch, work->rules->list.count);
    for (uint32_t cell = 0; hosts && cell < work->result->cell_count; cell++) {
        uint32_t center = work->result->cell_centers[cell];
        uint32_t rule = circg_i_block_rule_of(work, center);
        if (rule == CIRCG_NONE)
            continue;
        collect(units, &hosts[rule], center);
        settle(units, hosts[rule], BLOCK_STATED, true);
    }
}

/* A large channel is a block. Another array stays whole, and is a block if it is large.
 * `copies` gets, for each copy of a sheet, a cell of its block. */
static void join_array(struct functional_units *units, const struct repeat_class *repeat,
                       uint32_t *copies)
{
    bool is_sheet = repeat->origin == ORIGIN_SHEETS;
    uint64_t coverage = circg_i_coverage(repeat);
    bool is_parted = is_sheet || coverage >= (uint64_t)LEAST_UNIT_SIZE * repeat->instance_count;
    uint32_t host = CIRCG_NONE;
    for (uint32_t instance = 0; instance < repeat->instance_count; instance++) {
        host = is_parted ? CIRCG_NONE : host;
        const uint32_t *parts = circg_i_instance(repeat, instance);
        for (uint32_t place = 0; place < repeat->size; place++)
            if (parts[place] != CIRCG_NONE)
                collect(units, &host, parts[place]);
        if (is_parted)
            settle(units, host, is_sheet ? BLOCK_SHEET : BLOCK_ARRAY, true);
        if (is_sheet && host != CIRCG_NONE && units->at[host].home != NO_SHEET)
            copies[units->at[host].home] = host;
    }
    if (!is_parted && coverage > MOST_UNIT_SIZE)
        settle(units, host, BLOCK_ARRAY, true);
}

static void join_mechanical_parts(struct functional_units *units)
{
    const struct tree_builder *work = units->work;
    uint32_t host = CIRCG_NONE;
    for (uint32_t cell = 0; cell < work->result->cell_count; cell++)
        if (circg_i_is_mechanical(work, work->result->cell_centers[cell]))
            collect(units, &host, work->result->cell_centers[cell]);
    settle(units, host, BLOCK_MECHANICAL, true);
}

/* A loop's parts go with their controller, and others with their host, even from another cell. */
static void join_loops(struct functional_units *units)
{
    const circg_loops *loops = units->work->neighborhoods->loops;
    for (uint32_t rank = 0; rank < units->work->circuit->element_count; rank++) {
        uint32_t part = units->work->by_name[rank];
        uint32_t loop = loops->loop_of_element[part];
        uint32_t leader = loop == CIRCG_NONE ? units->work->neighborhoods->electrical.hosts[part]
                                             : loops->controllers.at[loop];
        if (leader == CIRCG_NONE || !is_open(units, leader))
            continue;
        uint32_t host = circg_i_unit_of_part(units, leader);
        collect(units, &host, part);
    }
}

/* A sheet is a block unless it is huge, or the only one. `hosts` has the copies already. */
static void join_sheets(struct functional_units *units, uint32_t *hosts)
{
    const struct tree_builder *work = units->work;
    uint32_t cells = work->result->cell_count;
    uint32_t *sizes = ARRAY(work->scratch, uint32_t, (size_t)work->survey->sheet_count + 1);
    bool *is_used = ARRAY(work->scratch, bool, (size_t)work->survey->sheet_count + 1);
    uint32_t sheet_count = 0;
    for (uint32_t cell = 0; sizes && is_used && cell < cells; cell++) {
        const struct functional_unit *unit = &units->at[cell];
        if (units->parents[cell] != cell || unit->home == NO_SHEET ||
            unit->kind == BLOCK_MECHANICAL)
            continue;
        sheet_count += !is_used[unit->home];
        is_used[unit->home] = true;
        sizes[unit->home] += unit->is_closed ? 0 : unit->size;
    }
    for (uint32_t cell = 0; sheet_count > 1 && cell < cells; cell++) {
        uint32_t center = work->result->cell_centers[cell];
        uint32_t home = units->at[circg_i_unit_of_part(units, center)].home;
        if (home == NO_SHEET || !is_open(units, center) ||
            (sizes[home] > MOST_WHOLE_SHEET_SIZE && hosts[home] == CIRCG_NONE))
            continue;
        if (hosts[home] == CIRCG_NONE)
            settle(units, cell, BLOCK_SHEET, false);
        collect(units, &hosts[home], center);
    }
}

static const char *name_of_block(const struct tree_builder *work, uint32_t block)
{
    const circg_hierarchy *result = work->result;
    uint32_t center = result->block_centers[block];
    const char *name = NULL;
    if (result->block_kinds[block] == BLOCK_STATED) {
        uint32_t cell_center = result->cell_centers[result->cell_of_part[center]];
        name = work->rules->list.at[circg_i_block_rule_of(work, cell_center)].name;
    }
    if (result->block_kinds[block] == BLOCK_SHEET)
        name = work->circuit->sheet_names[center];
    return name && *name ? name : work->circuit->references[center];
}

/* Blocks are numbered sheet by sheet, and on one in the order of their first cells. */
static circg_status number_blocks(struct functional_units *units)
{
    const struct tree_builder *work = units->work;
    circg_hierarchy *result = work->result;
    uint32_t count = work->circuit->element_count;
    uint64_t *keys = ARRAY(work->scratch, uint64_t, result->cell_count);
    uint32_t *numbers = ARRAY(work->scratch, uint32_t, result->cell_count);
    index_vector order = {0};
    for (uint32_t cell = 0; keys && cell < result->cell_count; cell++) {
        const struct functional_unit *unit = &units->at[cell];
        keys[cell] = unit->kind == BLOCK_MECHANICAL ? UINT64_MAX : unit->home;
        if (units->parents[cell] == cell)
            PUSH(work->scratch, order, cell);
    }
    circg_i_sort_by_hash(work->scratch, order.at, order.count, keys);
    TRY(circg_i_builder_status(work));
    result->block_count = (uint32_t)order.count;
    result->block_of_part = ARRAY(&result->arena, uint32_t, count);
    result->block_kinds = ARRAY(&result->arena, uint32_t, order.count);
    TRY(circg_i_arena_status(work->ctx, &result->arena));
    for (uint32_t block = 0; block < order.count; block++) {
        numbers[order.at[block]] = block;
        result->block_kinds[block] = units->at[order.at[block]].kind;
    }
    for (uint32_t part = 0; part < count; part++)
        result->block_of_part[part] = numbers[circg_i_unit_of_part(units, part)];
    circg_i_fill_ordered_buckets(&result->arena, work->by_name, count, result->block_of_part,
                                 result->block_count, &result->block_parts);
    return circg_i_arena_status(work->ctx, &result->arena);
}

static circg_status name_blocks(const struct tree_builder *work)
{
    circg_hierarchy *result = work->result;
    result->block_centers = ARRAY(&result->arena, uint32_t, result->block_count);
    result->block_names = ARRAY(&result->arena, const char *, result->block_count);
    TRY(circg_i_arena_status(work->ctx, &result->arena));
    for (uint32_t block = 0; block < result->block_count; block++) {
        uint32_t *center = &result->block_centers[block];
        *center = *circg_i_bucket(&result->block_parts, block);
        FOR_BUCKET (part, result->block_parts, block) {
            if (circg_i_pin_count(work->circuit, part) > circg_i_pin_count(work->circuit, *center))
                *center = part;
        }
        result->block_names[block] =
            circg_i_copy_string(&result->arena, name_of_block(work, block));
    }
    return circg_i_arena_status(work->ctx, &result->arena);
}

circg_status circg_i_form_blocks(struct tree_builder *work, const circg_groups *groups)
{
    const circg_hierarchy *result = work->result;
    struct functional_units units = {
        work, circg_i_sequence(work->scratch, result->cell_count),
        ARRAY(work->scratch, struct functional_unit, result->cell_count)};
    uint32_t *sheet_hosts =
        circg_i_array_of_none(work->scratch, (size_t)work->survey->sheet_count + 1);
    TRY(circg_i_builder_status(work));
    for (uint32_t cell = 0; cell < result->cell_count; cell++)
        units.at[cell] =
            (struct functional_unit){.size = circg_i_bucket_size(&result->cell_parts, cell),
                                     .home = work->homes[result->cell_centers[cell]],
                                     .kind = is_supply(work, cell) ? BLOCK_SUPPLY : BLOCK_UNIT};
    join_stated_blocks(&units);
    for (size_t i = 0; i < result->arrays.count; i++)
        if (result->arrays.at[i].parent == CIRCG_NONE)
            join_array(&units, &result->arrays.at[i].repeat, sheet_hosts);
    join_mechanical_parts(&units);
    join_loops(&units);
    join_sheets(&units, sheet_hosts);
    TRY(circg_i_grow_units(&units, groups));
    TRY(number_blocks(&units));
    return name_blocks(work);
}
