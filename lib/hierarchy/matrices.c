/* Matrices of LEDs and keys. A line is a net, or several nets that reach the same parts, as the
 * three of a column of RGB LEDs do. Each part of a matrix joins two lines. */
#include <math.h>

#include "core/disjoint_sets.h"
#include "core/random.h"
#include "hierarchy/finders.h"
#include "hierarchy/numbering.h"

enum { MOST_NETS_OF_A_PART = 6, LEAST_MATRIX_SIZE = 4, MOST_SLOTS_A_PART = 4 };

/* Fewer parts whose lines give no picture are a row of indicators. */
enum { LEAST_SQUARE_SIZE = 12 };

struct crossing {
    uint32_t part;
    uint32_t lines[2];
};

struct mesh {
    struct tree_builder *work;
    index_vector nets;
    VECTOR(uint64_t) hashes; /* For each net: of the parts that it reaches. */
    uint32_t *line_of_net;
    text_vector line_names; /* The first name among its nets. */
    VECTOR(struct crossing) crossings;

    /* Entries 2 * l and 2 * l + 1 stand for line l as a row and as a column. */
    uint32_t *roles;
    uint32_t *positions; /* For each line: its row or its column, or CIRCG_NONE. */
};

/* The net that a pin is on or, if that leads only to a diode or a resistor, the one beyond. Another
 * key may share the diode, to be fitted instead. CIRCG_NONE for an open pin. */
static uint32_t net_beyond(const struct tree_builder *work, uint32_t own)
{
    const circg_circuit *circuit = work->circuit;
    uint32_t net = circuit->pin_nets[own];
    if (circg_i_net_size(work, net) > MOST_NETS_OF_A_PART)
        return net;
    bool is_open = true;
    uint32_t others = 0;
    uint32_t far = CIRCG_NONE;
    FOR_BUCKET (pin, circuit->net_pins, net) {
        uint32_t part = circuit->pin_elements[pin];
        is_open &= part == circuit->pin_elements[own];
        others += !circg_i_is_control(work, part);
        if (!circg_i_is_control(work, part) && !circg_i_is_multiterminal(work->roles, part))
            far = circg_i_far_pin(circuit, pin);
    }
    if (is_open)
        return CIRCG_NONE;
    /* A line that a resistor ties to power is still a line. */
    bool leads_on = others == 1 && far != CIRCG_NONE &&
                    !circg_i_is_declared_power(work->roles, circuit->pin_nets[far]);
    return leads_on ? circuit->pin_nets[far] : net;
}

/* Lists the part's distinct signal nets, up to MOST_NETS_OF_A_PART. */
static uint32_t list_nets(const struct tree_builder *work, uint32_t part, uint32_t *nets)
{
    uint32_t count = 0;
    FOR_BUCKET (pin, work->survey->element_pins, part) {
        uint32_t net = net_beyond(work, pin);
        bool is_new = net != CIRCG_NONE && !circg_i_is_declared_power(work->roles, net);
        for (uint32_t i = 0; i < count; i++)
            is_new &= nets[i] != net;
        if (is_new && count < MOST_NETS_OF_A_PART)
            nets[count++] = net;
    }
    return count;
}

static void hash_nets(struct mesh *mesh, uint32_t part)
{
    struct tree_builder *work = mesh->work;
    uint32_t nets[MOST_NETS_OF_A_PART];
    for (uint32_t i = list_nets(work, part, nets); i-- > 0;) {
        uint32_t *mark = &work->net_marks[nets[i]];
        if (*mark == CIRCG_NONE) {
            if (!PUSH(work->scratch, mesh->hashes, 0) || !PUSH(work->scratch, mesh->nets, nets[i]))
                return;
            *mark = (uint32_t)mesh->nets.count - 1;
        }
        mesh->hashes.at[*mark] += circg_i_mix((uint64_t)work->name_ranks[part] + 1);
    }
}

static void merge_nets_into_lines(struct mesh *mesh)
{
    struct tree_builder *work = mesh->work;
    size_t count = mesh->nets.count;
    uint32_t *order = circg_i_sequence(work->scratch, count);
    mesh->line_of_net = ARRAY(work->scratch, uint32_t, count);
    if (work->scratch->failure ||
        !circg_i_sort_by_hash(work->scratch, order, count, mesh->hashes.at))
        return;
    for (size_t i = 0; i < count; i++) {
        const char *name = work->circuit->net_names[mesh->nets.at[order[i]]];
        bool is_new = i == 0 || mesh->hashes.at[order[i]] != mesh->hashes.at[order[i - 1]];
        if (is_new && !PUSH(work->scratch, mesh->line_names, name))
            return;
        size_t line = mesh->line_names.count - 1;
        mesh->line_of_net[order[i]] = (uint32_t)line;
        if (circg_i_compare_naturally(name, mesh->line_names.at[line]) < 0)
            mesh->line_names.at[line] = name;
    }
}

static void add_crossing(struct mesh *mesh, uint32_t part)
{
    struct tree_builder *work = mesh->work;
    uint32_t nets[MOST_NETS_OF_A_PART];
    struct crossing crossing = {part, {CIRCG_NONE, CIRCG_NONE}};
    uint32_t count = list_nets(work, part, nets);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t line = mesh->line_of_net[work->net_marks[nets[i]]];
        uint32_t *end =
            &crossing.lines[crossing.lines[0] != CIRCG_NONE && crossing.lines[0] != line];
        if (*end != CIRCG_NONE && *end != line)
            return;
        *end = line;
    }
    if (crossing.lines[1] != CIRCG_NONE)
        PUSH(work->scratch, mesh->crossings, crossing);
}

/* One connected set of crossings, in the natural order of their parts. */
struct matrix {
    struct mesh *mesh;
    struct crossing *crossings; /* lines[0] is on the same side in all. */
    uint32_t count;
    index_vector lines[2]; /* Of each side, in the order of their first parts. */
};

/* False if rows and columns cannot be told apart, as in charlieplexing. */
static bool sort_sides(struct matrix *matrix)
{
    struct mesh *mesh = matrix->mesh;
    uint32_t first = matrix->crossings[0].lines[0];
    uint32_t side = circg_i_set_of(mesh->roles, 2 * first);
    for (uint32_t i = 0; i < matrix->count; i++) {
        uint32_t *lines = matrix->crossings[i].lines;
        if (circg_i_set_of(mesh->roles, 2 * lines[0]) != side)
            matrix->crossings[i] =
                (struct crossing){matrix->crossings[i].part, {lines[1], lines[0]}};
        for (int end = 0; end < 2; end++) {
            if (mesh->positions[lines[end]] != CIRCG_NONE)
                continue;
            mesh->positions[lines[end]] = (uint32_t)matrix->lines[end].count;
            PUSH(mesh->work->scratch, matrix->lines[end], lines[end]);
        }
    }
    return side != circg_i_set_of(mesh->roles, 2 * first + 1);
}

/* Orders the lines of one side by the numbers in their names, if all have one. */
static void follow_numbers(struct matrix *matrix, int side)
{
    struct mesh *mesh = matrix->mesh;
    const index_vector *lines = &matrix->lines[side];
    struct numbering numbering;
    uint64_t *numbers = ARRAY(mesh->work->scratch, uint64_t, lines->count);
    uint32_t *order = circg_i_sequence(mesh->work->scratch, lines->count);
    if (mesh->work->scratch->failure ||
        !circg_i_read_numbering(mesh->line_names.at[lines->at[0]], &numbering))
        return;
    for (size_t i = 0; i < lines->count; i++) {
        numbers[i] = circg_i_number_in(&numbering, mesh->line_names.at[lines->at[i]]);
        if (numbers[i] == CIRCG_NONE)
            return;
    }
    circg_i_sort_by_hash(mesh->work->scratch, order, lines->count, numbers);
    for (uint32_t i = 0; i < lines->count; i++)
        mesh->positions[lines->at[order[i]]] = i;
}

/* Names tell which side has the rows. Failing that, references run along the rows. */
static int side_of_rows(const struct matrix *matrix)
{
    const struct crossing *crossings = matrix->crossings;
    int64_t lead = 0;
    for (int side = 0; side < 2; side++) {
        const char *name = matrix->mesh->line_names.at[crossings[0].lines[side]];
        int64_t evidence = circg_i_contains(name, "row") - circg_i_contains(name, "col");
        evidence *= matrix->count;
        for (uint32_t i = 1; i < matrix->count; i++)
            evidence += crossings[i].lines[side] == crossings[i - 1].lines[side];
        lead += side ? evidence : -evidence;
    }
    return lead > 0;
}

/* Gives parts their slots, and leaves out one that only shares a slot, to be fitted instead. False
 * if the lines give no picture: most slots would be empty, or many would be shared. */
static bool draw_by_lines(struct matrix *matrix, struct part_array *array)
{
    const uint32_t *positions = matrix->mesh->positions;
    uint64_t slot_count = (uint64_t)matrix->lines[0].count * matrix->lines[1].count;
    if (slot_count > (uint64_t)MOST_SLOTS_A_PART * matrix->count)
        return false;
    follow_numbers(matrix, 0);
    follow_numbers(matrix, 1);
    int rows = side_of_rows(matrix);
    bool *is_used = ARRAY(matrix->mesh->work->scratch, bool, slot_count);
    array->columns = (uint32_t)matrix->lines[!rows].count;
    uint32_t kept = 0;
    for (uint32_t i = 0; is_used && i < matrix->count; i++) {
        const uint32_t *lines = matrix->crossings[i].lines;
        uint32_t slot = positions[lines[rows]] * array->columns + positions[lines[!rows]];
        array->slots[kept] = slot;
        array->repeat.parts[kept] = matrix->crossings[i].part;
        kept += !is_used[slot];
        is_used[slot] = true;
    }
    array->repeat.instance_count = kept;
    return 4 * (uint64_t)kept > 3 * (uint64_t)matrix->count;
}

static void draw_square(const struct matrix *matrix, struct part_array *array)
{
    array->repeat.instance_count = matrix->count;
    array->columns = (uint32_t)ceil(sqrt(matrix->count));
    for (uint32_t i = 0; i < matrix->count; i++) {
        array->slots[i] = i;
        array->repeat.parts[i] = matrix->crossings[i].part;
    }
}

static void propose_matrix(struct matrix *matrix, array_list *out)
{
    struct tree_builder *work = matrix->mesh->work;
    bool has_sides = sort_sides(matrix);
    /* With fewer parts than lines there is no mesh, but a star or a string. */
    if (matrix->count < matrix->lines[0].count + matrix->lines[1].count)
        return;
    struct part_array array = circg_i_array_from(
        (struct repeat_class){.origin = ORIGIN_ARRAY,
                              .size = 1,
                              .parts = ARRAY(work->scratch, uint32_t, matrix->count)},
        ARRAY_MATRIX);
    array.slots = ARRAY(work->scratch, uint32_t, matrix->count);
    if (work->scratch->failure)
        return;
    if (!has_sides || !draw_by_lines(matrix, &array)) {
        if (matrix->count < LEAST_SQUARE_SIZE)
            return;
        draw_square(matrix, &array);
    }
    circg_i_add_companion_columns(work, &array);
    PUSH(work->scratch, *out, array);
}

static void propose_connected_sets(struct mesh *mesh, array_list *out)
{
    struct arena *scratch = mesh->work->scratch;
    size_t lines = mesh->line_names.count;
    size_t count = mesh->crossings.count;
    uint32_t *parents = circg_i_sequence(scratch, lines);
    uint32_t *set_of_crossing = ARRAY(scratch, uint32_t, count);
    mesh->roles = circg_i_sequence(scratch, 2 * lines);
    mesh->positions = circg_i_array_of_none(scratch, lines);
    if (scratch->failure)
        return;
    for (size_t i = 0; i < count; i++) {
        const uint32_t *ends = mesh->crossings.at[i].lines;
        circg_i_join_sets(parents, ends[0], ends[1]);
        circg_i_join_sets(mesh->roles, 2 * ends[0], 2 * ends[1] + 1);
        circg_i_join_sets(mesh->roles, 2 * ends[0] + 1, 2 * ends[1]);
    }
    for (size_t i = 0; i < count; i++)
        set_of_crossing[i] = circg_i_set_of(parents, mesh->crossings.at[i].lines[0]);
    struct buckets sets;
    struct crossing *crossings = ARRAY(scratch, struct crossing, count);
    if (!circg_i_fill_buckets(scratch, set_of_crossing, count, lines, &sets) || !crossings)
        return;
    for (uint32_t set = 0; set < lines; set++) {
        struct matrix matrix = {.mesh = mesh, .crossings = crossings};
        FOR_BUCKET (crossing, sets, set)
            crossings[matrix.count++] = mesh->crossings.at[crossing];
        if (matrix.count >= LEAST_MATRIX_SIZE)
            propose_matrix(&matrix, out);
    }
}

void circg_i_propose_matrices(struct tree_builder *work, const uint32_t *parts, uint32_t count,
                              array_list *out)
{
    struct mesh mesh = {.work = work};
    for (uint32_t i = 0; i < count; i++)
        hash_nets(&mesh, parts[i]);
    merge_nets_into_lines(&mesh);
    for (uint32_t i = 0; i < count && !work->scratch->failure; i++)
        add_crossing(&mesh, parts[i]);
    for (size_t i = 0; i < mesh.nets.count; i++)
        work->net_marks[mesh.nets.at[i]] = CIRCG_NONE;
    propose_connected_sets(&mesh, out);
}
