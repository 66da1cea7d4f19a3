/* `away`: the least distance between the bodies of two sets of parts, whatever their sides. */
#include "constraints/kind.h"
#include "core/number.h"
#include "geometry/grid.h"

static circg_status add_separation(struct resolver *resolver, const struct rule *rule)
{
    struct arena *arena = &resolver->out->arena;
    index_vector *parts = &resolver->selection;
    struct separation separation = {.distance = rule->length};
    for (int set = 0; set < 2; set++) {
        if (set == 1)
            TRY(circg_i_select_to(resolver->ctx, &resolver->scope, rule, parts));
        separation.parts[set] = circg_i_duplicate(arena, parts->at, parts->count, sizeof(uint32_t));
        separation.counts[set] = parts->count;
    }
    PUSH(arena, resolver->out->separations, separation);
    return CIRCG_OK;
}

/* A part with no body counts by the box around its pads, or else by its position. */
static circg_shape extent_of(const struct pose_check *check, uint32_t index)
{
    const struct part *part = &check->constraints->board->parts[index];
    circg_shape shape = part->bodies[0];
    circg_point corners[4] = {{0, 0}};
    if (shape.point_count == 0) {
        struct box box = circg_i_part_box(part);
        shape = circg_i_box_is_empty(box) ? (circg_shape){.points = corners, .point_count = 1}
                                          : circg_i_shape_of_box(box, corners);
    }
    return circg_i_shape_at(check->scratch, &shape, &check->poses[index]);
}

/* For the nearest of the second set that is too near to one part of the first. */
struct search {
    const struct constraints *constraints;
    const struct separation *separation;
    const circg_shape *others;
    uint32_t part;
    circg_shape own;
    uint32_t nearest;
    double gap;
};

static bool try_other(void *visitor, uint32_t item)
{
    struct search *search = visitor;
    uint32_t other = search->separation->parts[1][item];
    if (other == search->part ||
        !circg_i_shapes_nearer(&search->own, &search->others[item], search->separation->distance))
        return true;
    double gap = circg_i_shapes_gap(&search->own, &search->others[item]);
    /* A held neighbor may be excused, so it must not hide one that may move. */
    const struct part_constraints *parts = search->constraints->parts;
    if (search->nearest == CIRCG_NONE ||
        (!parts[other].hold == !parts[search->nearest].hold ? gap < search->gap
                                                            : !parts[other].hold)) {
        search->nearest = other;
        search->gap = gap;
    }
    return true;
}

static void check_separation(const struct pose_check *check, const struct separation *separation)
{
    const struct constraints *constraints = check->constraints;
    circg_shape *others = ARRAY(check->scratch, circg_shape, separation->counts[1]);
    struct grid grid;
    if (!others ||
        !circg_i_grid_init(check->scratch, &grid, circg_i_shape_box(&constraints->board->outline),
                           separation->counts[1]))
        return;
    for (uint32_t i = 0; i < separation->counts[1]; i++) {
        others[i] = extent_of(check, separation->parts[1][i]);
        circg_i_grid_insert(&grid, i, circg_i_shape_box(&others[i]));
    }
    bool binds_held =
        circg_i_names_only_held(constraints, separation->parts[0], separation->counts[0]) &&
        circg_i_names_only_held(constraints, separation->parts[1], separation->counts[1]);
    for (size_t i = 0; i < separation->counts[0]; i++) {
        uint32_t part = separation->parts[0][i];
        struct search search = {constraints, separation, others, part, extent_of(check, part),
                                CIRCG_NONE,  0};
        if (check->scratch->failure != CIRCG_OK)
            return;
        circg_i_grid_search(&grid,
                            circg_i_box_grown(circg_i_shape_box(&search.own), separation->distance),
                            try_other, &search);
        if (search.nearest != CIRCG_NONE)
            circg_i_tell_breach(check, (struct breach){"away", part, search.nearest, binds_held},
                                "%s is %s mm from %s, but must keep %s mm away",
                                circg_i_part_label(constraints->board, part),
                                circg_i_spell_scaled(circg_i_round(search.gap) / 1000, 3).text,
                                circg_i_part_label(constraints->board, search.nearest),
                                circg_i_spell_mm(separation->distance).text);
    }
}

static void check_separations(const struct pose_check *check)
{
    for (size_t i = 0; i < check->constraints->separations.count; i++)
        check_separation(check, &check->constraints->separations.at[i]);
}

const struct constraint_kind circg_i_away_kind = {.apply = add_separation,
                                                  .check = check_separations};
