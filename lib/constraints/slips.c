/* Mistakes that a host makes when it builds a board by calls. Each would give a board that is
 * valid, and a result that is of no use. What a file holds is taken as meant. */
#include "constraints/resolver.h"

#include <inttypes.h>

/* No length passes 4,000 mm, and nothing real is as small as that many nanometers. */
enum { LARGEST_IN_MM = FARTHEST / CIRCG_MM };

static bool is_in_millimeters(const circg_shape *shape)
{
    if (shape->point_count == 0)
        return false;
    const struct box box = circg_i_shape_box(shape);
    return circg_i_most(box.right - box.left, box.bottom - box.top) <= LARGEST_IN_MM;
}

static circg_status check_unit(circg_context *ctx, const circg_shape *shape, const char *thing,
                               const char *owner)
{
    if (!is_in_millimeters(shape))
        return CIRCG_OK;
    const struct box box = circg_i_shape_box(shape);
    return circg_i_fail(ctx, CIRCG_ERR_INPUT,
                        "%s of %s is only %" PRId64 " x %" PRId64 " nanometers; lengths are "
                        "nanometers, so multiply millimeters by CIRCG_MM (circgraph.MM in Python)",
                        thing, owner, box.right - box.left, box.bottom - box.top);
}

static circg_status check_units(circg_context *ctx, const circg_board *board, uint32_t number)
{
    const struct part *part = &board->parts[number];
    const char *label = circg_i_part_label(board, number);
    for (circg_side side = CIRCG_FRONT; side <= CIRCG_BACK; side++)
        TRY(check_unit(ctx, &part->bodies[side], "the body", label));
    for (size_t i = 0; i < part->pads.count; i++)
        TRY(check_unit(ctx, &part->pads.at[i].shape, "a pad", label));
    return CIRCG_OK;
}

/* A pad with no pin is usual, and so is a pin with no pad. Both on one part are a wrong name. */
static circg_status check_pad_names(circg_context *ctx, const circg_board *board, uint32_t number,
                                    bool *has_pad)
{
    const circg_circuit *circuit = board->circuit;
    const struct part *part = &board->parts[number];
    const struct pad *spare = NULL;
    for (size_t i = 0; i < part->pads.count; i++) {
        const struct pad *pad = &part->pads.at[i];
        if (pad->pin != CIRCG_NONE)
            has_pad[pad->pin] = true;
        else if (!spare && *pad->name && !pad->bare)
            spare = pad;
    }
    FOR_BUCKET (pin, circuit->element_pins, number) {
        if (spare && !has_pad[pin])
            return circg_i_fail(ctx, CIRCG_ERR_INPUT,
                                "the pad '%s' of %s belongs to no pin, and its pin '%s' has no "
                                "pad; give each pad its pin, or in Python that pin's name",
                                spare->name, circg_i_part_label(board, number),
                                circuit->pin_names[pin]);
    }
    return CIRCG_OK;
}

circg_status circg_i_refuse_slips_in_shapes(struct resolver *resolver)
{
    const circg_board *board = resolver->board;
    if (board->is_from_file)
        return CIRCG_OK;
    TRY(check_unit(resolver->ctx, &board->outline, "the outline", "the board"));
    bool *has_pad = ARRAY(&resolver->scratch, bool, board->circuit->pin_count);
    TRY(circg_i_arena_status(resolver->ctx, &resolver->scratch));
    for (uint32_t part = 0; part < board->circuit->element_count; part++) {
        TRY(check_units(resolver->ctx, board, part));
        TRY(check_pad_names(resolver->ctx, board, part, has_pad));
    }
    return CIRCG_OK;
}

/* A position in millimeters is at the origin too. */
static bool is_held_at_origin(const struct resolver *resolver, uint32_t number)
{
    const struct part *part = &resolver->board->parts[number];
    const circg_hold hold = resolver->out->parts[number].hold;
    const circg_point at = part->pose.at;
    return hold != CIRCG_HOLD_NONE && hold != CIRCG_HOLD_OUTLINE && hold != CIRCG_HOLD_NO_BODY &&
           (part->pads.count > 0 || part->bodies[CIRCG_FRONT].point_count > 0) &&
           circg_i_most(at.x, -at.x) <= LARGEST_IN_MM && circg_i_most(at.y, -at.y) <= LARGEST_IN_MM;
}

circg_status circg_i_refuse_stack_at_origin(const struct resolver *resolver)
{
    const circg_board *board = resolver->board;
    if (board->is_from_file || resolver->is_baseline)
        return CIRCG_OK;
    uint32_t first_on_side[2] = {CIRCG_NONE, CIRCG_NONE};
    for (uint32_t part = 0; part < board->circuit->element_count; part++) {
        if (!is_held_at_origin(resolver, part))
            continue;
        uint32_t *first = &first_on_side[board->parts[part].pose.side];
        if (*first != CIRCG_NONE)
            return circg_i_fail(
                resolver->ctx, CIRCG_ERR_INPUT,
                "%s (%s) and %s (%s) are held on top of each other at the origin; give each held "
                "part its pose, in nanometers, or let it move",
                circg_i_part_label(board, *first),
                circg_hold_name(resolver->out->parts[*first].hold), circg_i_part_label(board, part),
                circg_hold_name(resolver->out->parts[part].hold));
        *first = part;
    }
    return CIRCG_OK;
}
