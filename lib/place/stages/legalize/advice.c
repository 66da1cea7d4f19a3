/* What is in the way of the parts that are left over, and what would help. */
#include "place/stages/legalize/advice.h"

#include "core/format.h"
#include "core/number.h"

enum { MOST_BLOCKERS = 3 };

/* Below this share of the board, a thing is not worth naming. */
#define IN_THE_WAY 0.05

struct advice {
    const struct problem *problem;
    const struct constraints *constraints;
    const circg_board *board;
    double least_area;
    char *text;
    size_t size;
};

#define SAY(advice, ...) circg_i_format_more((advice)->text, (advice)->size, __VA_ARGS__)

static double square_mm(const circg_shape *shape)
{
    return circg_i_shape_area(shape) / CIRCG_MM / CIRCG_MM;
}

static void say_how_to_free(const struct advice *advice, uint32_t part)
{
    const char *name = circg_i_part_label(advice->board, part);
    switch (advice->constraints->parts[part].hold) {
    case CIRCG_HOLD_LOCKED:
    case CIRCG_HOLD_LOCKED_GROUP:
        SAY(advice, "unlock it");
        break;
    case CIRCG_HOLD_ROUTED:
        SAY(advice, "--unroute frees it");
        break;
    case CIRCG_HOLD_NOT_SELECTED:
        SAY(advice, "add it to --only");
        break;
    case CIRCG_HOLD_OUTLINE:
    case CIRCG_HOLD_GROUP:
        SAY(advice, "move it in the editor");
        break;
    default:
        SAY(advice, "--release %s frees it", name);
    }
    SAY(advice, ", or a 'body' rule lets parts lie under it");
}

/* The largest held parts on the board, from the largest down. */
static void name_held_parts(const struct advice *advice)
{
    uint32_t named[MOST_BLOCKERS];
    for (size_t count = 0; count < MOST_BLOCKERS; count++) {
        uint32_t best = CIRCG_NONE;
        double best_area = advice->least_area;
        for (uint32_t part = 0; part < advice->board->circuit->element_count; part++) {
            const struct part_constraints *limits = &advice->constraints->parts[part];
            double area = square_mm(&advice->board->parts[part].bodies[0]);
            bool is_new = limits->hold && !limits->outside && area > best_area;
            for (size_t i = 0; i < count; i++)
                is_new &= named[i] != part;
            best = is_new ? part : best;
            best_area = is_new ? area : best_area;
        }
        if (best == CIRCG_NONE)
            return;
        named[count] = best;
        bool is_guessed = advice->board->parts[best].flags & CIRCG_PART_BODY_GUESSED;
        SAY(advice, ". In the way is %s (%s), which takes %s mm2%s: ",
            circg_i_part_label(advice->board, best),
            circg_hold_name(advice->constraints->parts[best].hold),
            circg_i_spell_real(best_area, 0).text, is_guessed ? " for want of a courtyard" : "");
        say_how_to_free(advice, best);
    }
}

static void name_board_items(const struct advice *advice)
{
    const circg_board *board = advice->board;
    const struct keepout *largest = NULL;
    for (size_t i = 0; i < board->keepouts.count; i++) {
        const struct keepout *keepout = &board->keepouts.at[i];
        if ((keepout->forbids & FORBIDS_PARTS) &&
            square_mm(&keepout->shape) >
                (largest ? square_mm(&largest->shape) : advice->least_area))
            largest = keepout;
    }
    if (largest) {
        circg_point at = circg_i_box_middle(circg_i_shape_box(&largest->shape));
        SAY(advice, ". In the way is a keep-out of %s mm2 at (%s, %s)",
            circg_i_spell_real(square_mm(&largest->shape), 0).text, circg_i_spell_mm(at.x).text,
            circg_i_spell_mm(at.y).text);
    }
    if (!advice->constraints->unroute && advice->constraints->contacts.count > 0)
        SAY(advice, ". Tracks and the parts on them are in the way: --unroute frees those");
}

static void advise_on_unit(const struct advice *advice, uint32_t index)
{
    const struct problem *problem = advice->problem;
    uint32_t part = problem->units.at[index].part;
    const struct part_constraints *limits = &advice->constraints->parts[part];
    const char *name = circg_i_part_label(advice->board, part);
    circg_side other = !advice->board->parts[part].pose.side;
    struct box box = circg_i_part_box(&advice->board->parts[part]);
    if (problem->units.at[index].area > advice->least_area)
        SAY(advice,
            ". %s is %s by %s mm%s; if it may overhang or cover others, give it a 'body' rule",
            name, circg_i_spell_real((double)(box.right - box.left) / CIRCG_MM, 1).text,
            circg_i_spell_real((double)(box.bottom - box.top) / CIRCG_MM, 1).text,
            advice->board->parts[part].flags & CIRCG_PART_BODY_GUESSED ? ", with no courtyard"
                                                                       : "");
    if (limits->mouth.known)
        SAY(advice, ". A 'connector' rule can give %s an overhang or less room for its plug", name);
    if (!(limits->sides & (1U << other)) &&
        problem->free_area[other] - problem->needed_area[other] > problem->units.at[index].area)
        SAY(advice, ". The %s has room: --sides both allows it", other ? "back" : "front");
}

static bool keeps_wide_gaps(const struct constraints *constraints)
{
    for (uint32_t i = 0; i < constraints->gap_class_count * constraints->gap_class_count; i++)
        if (constraints->pad_gaps[i] > CIRCG_MM)
            return true;
    return false;
}

void circg_i_advise(const struct problem *problem, uint32_t largest, uint32_t on_board, char *text,
                    size_t size)
{
    const circg_board *board = problem->constraints->board;
    const struct advice advice = {
        problem, problem->constraints, board, IN_THE_WAY * square_mm(&board->outline), text, size};
    name_held_parts(&advice);
    name_board_items(&advice);
    if (largest != CIRCG_NONE)
        advise_on_unit(&advice, largest);
    if (keeps_wide_gaps(problem->constraints))
        SAY(&advice, ". Some nets must keep an isolation distance");
    if (problem->grid > MM)
        SAY(&advice, ". The grid is %s mm: --grid sets a finer one",
            circg_i_spell_scaled(problem->grid, 3).text);
    if (on_board != CIRCG_NONE)
        SAY(&advice, ". If %s is meant to be where it is, fix it there with --fix",
            circg_i_part_label(board, on_board));
}
