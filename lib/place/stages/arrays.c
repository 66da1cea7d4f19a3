#include "place/stages/arrays.h"

#include "place/stages/cells.h"
#include "place/stages/followers.h"
#include "place/stages/matrix.h"
#include "place/state/copies.h"

#include <stdlib.h>

enum { MOST_IN_STRIP = 6 };

struct rect circg_i_around_pattern(const struct layout *layout, const struct family *family)
{
    struct rect around = {0};
    for (uint32_t place = family->places.first; place < family->places.first + family->places.count;
         place++) {
        FOR_BUCKET (unit, layout->problem->place_units, place) {
            const struct placed *placed = &layout->units[unit];
            if (!placed->in_step)
                continue;
            struct rect room = circg_i_spacing_at(layout, placed)->label_share > 0.5F
                                   ? circg_i_rect_union(placed->body, placed->label)
                                   : placed->body;
            room = circg_i_rect_carried(
                circg_i_reverse(layout->seatings[layout->problem->units.at[unit].instance].frame),
                room);
            around = circg_i_rect_is_empty(around) ? room : circg_i_rect_union(around, room);
            break;
        }
    }
    return around;
}

static uint32_t row_count_of(const struct family *family, uint32_t columns)
{
    return (family->slot_count + columns - 1) / columns;
}

static bool has_compact_rectangle(uint32_t count)
{
    for (uint32_t rows = (uint32_t)sqrt(count); rows > 1 && 3 * rows * rows >= count; rows--)
        if (count % rows == 0)
            return true;
    return false;
}

/* A few small cells make one row if the board is long enough. Others often do too. Otherwise the
 * last row is full, or nearly so where the number allows no better. */
static uint32_t pick_columns(struct layout *layout, const struct family *family,
                             struct rect pattern)
{
    enum { MOST_IN_SHORT_ROW = 16, WIDEST_SMALL_CELL = 5 * MM, ATTEMPTS = 12 };
    struct random *random = &layout->random;
    struct rect area = layout->problem->area;
    uint32_t count = family->slot_count;
    int32_t width = circg_i_lesser(circg_i_width(pattern), circg_i_height(pattern));
    if (circg_i_random_below(random, count + 5) < 5 ||
        (count <= MOST_IN_SHORT_ROW && width <= WIDEST_SMALL_CELL &&
         3 * (int32_t)count * width <=
             2 * circg_i_greater(circg_i_width(area), circg_i_height(area))))
        return count;
    uint32_t most_spare = has_compact_rectangle(count) ? 0 : count / 7;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        uint32_t rows = 2 + circg_i_random_below(random, (uint32_t)(1.5 * sqrt(count)));
        uint32_t columns = (count + rows - 1) / rows;
        uint32_t spare = row_count_of(family, columns) * columns - count;
        if (spare <= most_spare && spare < columns && (columns > 1 || count == 2))
            return columns;
    }
    return count;
}

struct lattice circg_i_random_lattice(struct layout *layout, const struct family *family,
                                      struct rect pattern)
{
    const struct problem *problem = layout->problem;
    struct random *random = &layout->random;
    uint64_t bits = circg_i_random_bits(random);
    struct lattice lattice = {.columns = pick_columns(layout, family, pattern),
                              .transposed = bits & 1,
                              .serpentine = family->is_chain};
    lattice.pivot = (struct spot){circg_i_snap(problem, (float)circg_i_middle_x(pattern)),
                                  circg_i_snap(problem, (float)circg_i_middle_y(pattern)), 0};
    /* Two rows may face each other, and a chain turns round at the end of each. */
    uint32_t rows = row_count_of(family, lattice.columns);
    lattice.alternates = bits & 2 && (family->is_chain || (rows == 2 && !family->is_ordered));
    const struct spacing *spacing = circg_i_spacing_at(
        layout, &layout->units[*circg_i_bucket(&problem->place_units, family->places.first)]);
    const int32_t extents[] = {circg_i_width(pattern), circg_i_height(pattern)};
    for (int axis = 0; axis < 2; axis++) {
        double gap = circg_i_random_real(random) * (TUNED(chip_gap) * MM + 1.5 * spacing->cell_gap);
        lattice.pitches[axis] = circg_i_snap_up(problem, extents[axis] + (int32_t)gap + 1) *
                                (bits & 4U << axis ? -1 : 1);
    }
    return lattice;
}

struct spot circg_i_middle_of_lattice(const struct family *family, const struct lattice *lattice,
                                      struct rect pattern)
{
    int32_t steps[] = {(int32_t)lattice->columns - 1,
                       (int32_t)row_count_of(family, lattice->columns) - 1};
    struct spot middle = {
        circg_i_middle_x(pattern) +
            (int32_t)((int64_t)steps[lattice->transposed] * lattice->pitches[0] / 2),
        circg_i_middle_y(pattern) +
            (int32_t)((int64_t)steps[!lattice->transposed] * lattice->pitches[1] / 2),
        0};
    return circg_i_carry(lattice->origin, middle);
}

/* The instance with the most units; of those, one that is not mirrored. */
static uint32_t fullest_instance(const struct problem *problem, const struct family *family)
{
    uint32_t best = family->instances.first;
    uint32_t most = 0;
    for (uint32_t i = best; i < family->instances.first + family->instances.count; i++) {
        uint32_t merit = 2 * circg_i_bucket_size(&problem->instance_units, i) +
                         !problem->instances.at[i].mirrored;
        best = merit > most ? i : best;
        most = merit > most ? merit : most;
    }
    return best;
}

static struct rect around_cell(const struct layout *layout, uint32_t cell)
{
    struct rect around = layout->units[circg_i_center_of_cell(layout->problem, cell)].body;
    FOR_BUCKET (unit, layout->problem->cell_units, cell)
        around = circg_i_rect_union(around, layout->units[unit].body);
    return around;
}

/* Packs an instance's free cells in rows, about as a square, beside the origin of its frame. */
static void pack_cells(struct layout *layout, uint32_t instance)
{
    const struct problem *problem = layout->problem;
    struct spot frame = layout->seatings[instance].frame;
    float area = 0;
    FOR_BUCKET (unit, problem->instance_units, instance)
        area += 2 * problem->units.at[unit].area;
    int32_t width = (int32_t)(sqrtf(area) * MM);
    int32_t half = width / 2;
    struct rect shelf = {0};
    FOR_BUCKET (unit, problem->instance_units, instance) {
        uint32_t cell = problem->units.at[unit].cell;
        if (circg_i_center_of_cell(problem, cell) != unit || layout->pinned[unit])
            continue;
        struct rect around = around_cell(layout, cell);
        if (shelf.right > 0 && shelf.right + circg_i_width(around) / 2 > width)
            shelf = (struct rect){0, shelf.bottom, 0, shelf.bottom};
        struct spot shift = {
            circg_i_snap(problem, (float)(frame.x + shelf.right - around.left - half)),
            circg_i_snap(problem, (float)(frame.y + shelf.top - around.top - half)), 0};
        FOR_BUCKET (member, problem->cell_units, cell)
            if (!layout->pinned[member])
                circg_i_put(problem, &layout->units[member],
                            circg_i_carry(shift, layout->units[member].spot));
        shelf.right += circg_i_width(around);
        shelf.bottom = circg_i_greater(shelf.bottom, shelf.top + circg_i_height(around));
    }
}

static void make_pattern(struct layout *layout, const struct family *family)
{
    const struct problem *problem = layout->problem;
    for (uint32_t i = family->instances.first;
         i < family->instances.first + family->instances.count; i++) {
        const struct instance *source = &problem->instances.at[i];
        struct spot free = {0, 0, source->mirrored ? ON_BACK : 0};
        layout->seatings[i] = (struct seating){.frame = source->anchored ? source->frame : free,
                                               .rank = source->rank};
    }
    uint32_t fullest = fullest_instance(problem, family);
    pack_cells(layout, fullest);
    for (uint32_t place = family->places.first; place < family->places.first + family->places.count;
         place++) {
        uint32_t leader = *circg_i_bucket(&problem->place_units, place);
        FOR_BUCKET (unit, problem->place_units, place)
            leader = problem->units.at[unit].instance == fullest ? unit : leader;
        circg_i_copy_unit(layout, leader);
    }
}

/* A variant of a small pattern for a single row: its parts end to end along x, so
 * that each makes a close row with its copies. */
static void make_strip(struct layout *layout, const struct family *family)
{
    const struct problem *problem = layout->problem;
    uint32_t instance = fullest_instance(problem, family);
    uint32_t order[MOST_IN_STRIP];
    uint32_t count = 0;
    FOR_BUCKET (unit, problem->instance_units, instance)
        order[count++] = unit;
    circg_i_shuffle(&layout->random, order, count);
    int32_t x = 0;
    for (uint32_t i = 0; i < count; i++) {
        struct placed *placed = &layout->units[order[i]];
        uint32_t orientation = circg_i_turned(
            placed->spot.orientation, circg_i_height(placed->body) > circg_i_width(placed->body));
        if (layout->pinned[order[i]] || !circg_i_allows(problem, order[i], orientation))
            continue;
        int32_t width = circg_i_width(circg_i_orientation(problem, order[i], orientation)->body);
        placed->label_side = circg_i_own_side(orientation, 0);
        circg_i_put(
            problem, placed,
            circg_i_spot_around(problem, order[i], orientation, (float)x + (float)width / 2, 0));
        circg_i_copy_unit(layout, order[i]);
        x += width;
    }
}

/* By how much a lattice, either way round, is too large for the board. */
static int64_t excess_of(const struct problem *problem, const struct family *family,
                         const struct lattice *lattice)
{
    int64_t along = llabs((int64_t)lattice->columns * lattice->pitches[lattice->transposed]);
    int64_t across = llabs((int64_t)row_count_of(family, lattice->columns) *
                           lattice->pitches[!lattice->transposed]);
    int32_t longer = circg_i_greater(circg_i_width(problem->area), circg_i_height(problem->area));
    int32_t shorter = circg_i_lesser(circg_i_width(problem->area), circg_i_height(problem->area));
    return circg_i_most(0, circg_i_most(along, across) - longer) +
           circg_i_most(0, circg_i_least(along, across) - shorter);
}

/* Each rival starts from another shape that fits. */
static struct lattice first_lattice(struct layout *layout, const struct family *family,
                                    struct rect pattern, bool is_strip)
{
    enum { ATTEMPTS = 40 };
    const struct problem *problem = layout->problem;
    struct lattice best = circg_i_random_lattice(layout, family, pattern);
    if (is_strip) {
        best.columns = family->slot_count;
        best.transposed = true;
        best.alternates = false;
        best.pitches[1] = circg_i_snap_up(problem, circg_i_height(pattern) + 1);
    }
    for (int attempt = 0; attempt < ATTEMPTS && excess_of(problem, family, &best) > 0; attempt++) {
        struct lattice other = circg_i_random_lattice(layout, family, pattern);
        best =
            excess_of(problem, family, &other) < excess_of(problem, family, &best) ? other : best;
    }
    bool is_tall =
        llabs((int64_t)(best.transposed ? best.columns : row_count_of(family, best.columns)) *
              best.pitches[1]) >
        llabs((int64_t)(best.transposed ? row_count_of(family, best.columns) : best.columns) *
              best.pitches[0]);
    best.origin.orientation =
        is_tall != (circg_i_height(problem->area) > circg_i_width(problem->area));
    /* One that fits across the board may lie either way. */
    int64_t length = llabs((int64_t)best.columns * best.pitches[best.transposed]);
    if (length < circg_i_lesser(circg_i_width(problem->area), circg_i_height(problem->area)))
        best.origin.orientation = circg_i_random_below(&layout->random, 4);
    struct spot middle = circg_i_middle_of_lattice(family, &best, pattern);
    best.origin.x = circg_i_snap(problem, (float)-middle.x);
    best.origin.y = circg_i_snap(problem, (float)-middle.y);
    return best;
}

void circg_i_reshape_array(struct layout *layout, uint32_t index, struct spot middle)
{
    const struct family *family = &layout->problem->families.at[index];
    struct lattice *lattice = &layout->lattices[index];
    for (uint32_t i = family->instances.first;
         i < family->instances.first + family->instances.count; i++)
        circg_i_seat_instance(layout, i,
                              (struct seating){.rank = layout->problem->instances.at[i].rank});
    bool is_strip = family->places.count > 1 && family->places.count <= MOST_IN_STRIP &&
                    family->slot_count > 2 && !family->is_anchored &&
                    family->example == CIRCG_NONE && circg_i_random_below(&layout->random, 2) == 0;
    if (is_strip)
        make_strip(layout, family);
    *lattice = first_lattice(layout, family, circg_i_around_pattern(layout, family), is_strip);
    lattice->origin.x += circg_i_snap(layout->problem, (float)middle.x);
    lattice->origin.y += circg_i_snap(layout->problem, (float)middle.y);
    circg_i_lay_through_example(layout, index, lattice);
    for (uint32_t i = family->instances.first;
         i < family->instances.first + family->instances.count; i++) {
        struct seating own;
        if (circg_i_own_seating(layout, i, lattice, &own))
            circg_i_seat_instance(layout, i, own);
    }
}

static void compose_family(struct layout *layout, uint32_t index)
{
    const struct family *family = &layout->problem->families.at[index];
    struct lattice *lattice = &layout->lattices[index];
    *lattice = (struct lattice){0};
    make_pattern(layout, family);
    if (family->is_anchored && (circg_i_find_room_to_follow(layout, family) ||
                                family->instances.count == 2 || family->example != CIRCG_NONE))
        return;
    if (family->slot_count < 2 || layout->weights.of[TERM_ARRAYS] == 0)
        return;
    if (family->columns > 0 && !family->is_anchored && family->example == CIRCG_NONE) {
        circg_i_lay_out_matrix(layout, index);
        return;
    }
    circg_i_reshape_array(layout, index, (struct spot){0});
}

void circg_i_compose_arrays(struct layout *layout)
{
    for (uint32_t family = 0; family < layout->problem->families.count; family++)
        compose_family(layout, family);
}
