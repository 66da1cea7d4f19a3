/* Saying why the parts do not fit. */
#include "check/checker.h"
#include "core/number.h"
#include "core/sort.h"
#include "place/stages/legalize/advice.h"
#include "place/stages/legalize/legalize.h"
#include "place/terms/terms.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MOST_NAMED = 40, LIST_SIZE = 1750 };

/* The free area is sampled, between tiles that are a little larger than what they cover. */
#define BEYOND_DOUBT 1.08

/* Below this share of the free area, sheer area is not what parts lack. */
#define ROOMY 0.6

struct list {
    char text[LIST_SIZE];
    size_t count;
    double area;
    uint32_t largest;  /* The unit, or CIRCG_NONE. */
    uint32_t on_board; /* One of them that lies on the board now, or CIRCG_NONE. */
};

static PRINTF_LIKE(2) void append(struct list *list, const char *format, ...)
{
    size_t used = strlen(list->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(list->text + used, sizeof list->text - used, format, arguments);
    va_end(arguments);
}

static const char *name_of(const struct problem *problem, uint32_t part)
{
    return circg_i_part_label(problem->constraints->board, part);
}

static bool is_too_tall(const struct constraints *constraints,
                        const struct part_constraints *limits)
{
    for (size_t i = 0; i < constraints->regions.count; i++) {
        int64_t limit = constraints->regions.at[i].height_limit;
        if (limit > 0 && limits->height > limit)
            return true;
    }
    return false;
}

/* The rules that narrow a unit's choice, and so may be why it has no place. */
static void append_rules(struct list *list, const struct problem *problem, uint32_t index)
{
    const struct constraints *constraints = problem->constraints;
    const struct unit *unit = &problem->units.at[index];
    const struct part_constraints *limits = &constraints->parts[unit->part];
    if (circg_i_bucket_size(&problem->unit_parts, index) > 1)
        append(list, limits->stack == CIRCG_NONE
                         ? " (with the parts that move with it)"
                         : " (with the parts that it overlaps; --release parts them)");
    if (limits->region != CIRCG_NONE)
        append(list, " (bound to region '%s')", constraints->regions.at[limits->region].name);
    if (unit->island != CIRCG_NONE && !limits->outside)
        append(list, " (kept on its own board)");
    if (is_too_tall(constraints, limits))
        append(list, " (too tall for a region's height limit)");
    if (limits->mouth.required)
        append(list, " (bound to an edge by a connector rule)");
    if (limits->spacing > 0)
        append(list, " (with spacing %s mm)", circg_i_spell_mm(limits->spacing).text);
    FOR_BUCKET (terminal, problem->unit_terminals, index) {
        if (terminal < problem->wired_count)
            continue;
        const struct link *link = &problem->links.at[problem->terminal_owners.at[terminal]];
        bool is_first = terminal == link->ends[0].first;
        if (link->kind == LINK_STATED && (is_first || terminal == link->ends[1].first))
            append(list, " (to be near %s, within %s mm)", name_of(problem, link->parts[is_first]),
                   circg_i_spell_real(link->limit / MM, 2).text);
    }
}

static void list_unit(struct list *list, const struct problem *problem, uint32_t unit)
{
    list->area += problem->units.at[unit].area;
    if (list->largest == CIRCG_NONE ||
        problem->units.at[unit].area > problem->units.at[list->largest].area)
        list->largest = unit;
    if (list->on_board == CIRCG_NONE &&
        !problem->constraints->parts[problem->units.at[unit].part].outside)
        list->on_board = problem->units.at[unit].part;
    if (list->count++ >= MOST_NAMED)
        return;
    append(list, "%s%s", list->count > 1 ? ", " : "",
           name_of(problem, problem->units.at[unit].part));
    append_rules(list, problem, unit);
}

static circg_status fail_with(circg_context *ctx, const struct problem *problem, struct list *list,
                              double missing)
{
    bool is_roomy = problem->needed_area[CIRCG_FRONT] < ROOMY * problem->free_area[CIRCG_FRONT] &&
                    problem->needed_area[CIRCG_BACK] <= ROOMY * problem->free_area[CIRCG_BACK];
    if (list->count > MOST_NAMED)
        append(list, " and %zu more", list->count - MOST_NAMED);
    circg_i_advise(problem, list->largest, list->on_board, list->text, sizeof list->text);
    return circg_i_fail(
        ctx, CIRCG_ERR_INFEASIBLE,
        "%s area of %s mm2 is missing, and %zu %s left over: %s. The movable parts take %s of the "
        "%s "
        "mm2 that are free on the front, and %s of %s mm2 on the back",
        is_roomy ? "some parts fit nowhere, for their shape or their rules: a suitable"
                 : "the parts do not fit: an",
        circg_i_spell_real(ceil(missing), 0).text, list->count, list->count == 1 ? "is" : "are",
        list->text, circg_i_spell_real(problem->needed_area[CIRCG_FRONT], 0).text,
        circg_i_spell_real(problem->free_area[CIRCG_FRONT], 0).text,
        circg_i_spell_real(problem->needed_area[CIRCG_BACK], 0).text,
        circg_i_spell_real(problem->free_area[CIRCG_BACK], 0).text);
}

circg_status circg_i_report_left_over(circg_context *ctx, struct layout *layout,
                                      const index_vector *left_over)
{
    struct list list = {.largest = CIRCG_NONE, .on_board = CIRCG_NONE};
    for (size_t i = 0; i < left_over->count; i++)
        list_unit(&list, layout->problem, left_over->at[i]);
    return fail_with(ctx, layout->problem, &list, list.area);
}

/* The sides that a unit may be on. */
static circg_sides sides_of(const struct problem *problem, uint32_t unit)
{
    circg_sides sides = 0;
    for (uint32_t orientation = 0; orientation < problem->units.at[unit].orientations.count;
         orientation++)
        if (circg_i_allows(problem, unit, orientation))
            sides |= orientation & ON_BACK ? CIRCG_ON_BACK : CIRCG_ON_FRONT;
    return sides;
}

/* The tiles of a slanted or hollow body take much more than it does. */
static double true_area_of(const struct problem *problem, uint32_t unit)
{
    double area = 0;
    FOR_BUCKET (part, problem->unit_parts, unit)
        area += circg_i_shape_area(&problem->constraints->board->parts[part].bodies[0]);
    return fmin(area / CIRCG_MM / CIRCG_MM, problem->units.at[unit].area);
}

/* What the free area may lack wrongly: a row of its samples, and the rooms for plugs that would
 * give way. */
static double slack_of(const struct problem *problem)
{
    const struct constraints *constraints = problem->constraints;
    double slack = circg_i_rect_area(problem->area) / 32;
    for (uint32_t part = 0; part < constraints->board->circuit->element_count; part++) {
        const struct mouth *mouth = &constraints->parts[part].mouth;
        struct box room = circg_i_plug_room(&constraints->board->parts[part], mouth);
        if (constraints->parts[part].hold && !mouth->required && !circg_i_box_is_empty(room))
            slack += circg_i_rect_area(circg_i_rect_around(room));
    }
    return slack / MM / MM;
}

/* Fills the given sides with the units that have no other, and lists those that do not get in. */
static circg_status check_sides(circg_context *ctx, const struct problem *problem,
                                const uint32_t *order, circg_sides sides)
{
    double room = (sides & CIRCG_ON_FRONT ? problem->free_area[CIRCG_FRONT] : 0) +
                  (sides & CIRCG_ON_BACK ? problem->free_area[CIRCG_BACK] : 0);
    double needed = 0;
    double taken = 0;
    struct list list = {.largest = CIRCG_NONE, .on_board = CIRCG_NONE};
    for (size_t i = 0; i < problem->movable.count; i++) {
        if (sides_of(problem, order[i]) & ~sides)
            continue;
        double area = true_area_of(problem, order[i]);
        needed += area;
        if (taken + area <= room)
            taken += area;
        else
            list_unit(&list, problem, order[i]);
    }
    double slack = slack_of(problem);
    return needed > BEYOND_DOUBT * room + slack ? fail_with(ctx, problem, &list, needed - room)
                                                : CIRCG_OK;
}

static circg_status check_group_sides(circg_context *ctx, const struct problem *problem)
{
    const circg_board *board = problem->constraints->board;
    for (uint32_t i = 0; i < board->circuit->element_count; i++) {
        const struct part *part = &board->parts[i];
        const struct part_constraints *limits = &problem->constraints->parts[i];
        if (part->group != CIRCG_NONE && !limits->hold &&
            !(limits->sides & (1U << part->pose.side)))
            return circg_i_fail(ctx, CIRCG_ERR_INFEASIBLE,
                                "a rule sends %s to the other side, but its group '%s' is not "
                                "flipped; flip it in the editor",
                                name_of(problem, i), board->groups.at[part->group].name);
    }
    return CIRCG_OK;
}

circg_status circg_i_check_orientations(circg_context *ctx, const struct problem *problem)
{
    TRY(check_group_sides(ctx, problem));
    for (size_t i = 0; i < problem->movable.count; i++)
        if (sides_of(problem, problem->movable.at[i]) == 0)
            return circg_i_fail(ctx, CIRCG_ERR_INFEASIBLE,
                                "the rules on sides, angles and connectors leave %s no way to lie",
                                name_of(problem, problem->units.at[problem->movable.at[i]].part));
    return CIRCG_OK;
}

circg_status circg_i_check_capacity(circg_context *ctx, const struct problem *problem)
{
    struct arena scratch = circg_i_arena_open(ctx);
    uint32_t *order =
        circg_i_duplicate(&scratch, problem->movable.at, problem->movable.count, sizeof *order);
    double *keys = ARRAY(&scratch, double, problem->units.count);
    for (size_t i = 0; keys && i < problem->units.count; i++)
        keys[i] = -problem->units.at[i].area;
    if (!scratch.failure)
        circg_i_sort_by_key(&scratch, order, problem->movable.count, keys);
    circg_status status = circg_i_arena_status(ctx, &scratch);
    for (circg_sides sides = CIRCG_ON_FRONT; status == CIRCG_OK && sides <= CIRCG_ON_BOTH; sides++)
        status = check_sides(ctx, problem, order, sides);
    circg_i_arena_close(&scratch);
    return status;
}
