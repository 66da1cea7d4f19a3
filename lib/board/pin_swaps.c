/* The edits by which two pins of a part trade their nets. */
#include "board/placement.h"

#include <string.h>

static bool has_own_name(const circg_circuit *circuit, uint32_t pin)
{
    FOR_BUCKET (other, circuit->element_pins, circuit->pin_elements[pin])
        if (other != pin && strcmp(circuit->pin_names[other], circuit->pin_names[pin]) == 0)
            return false;
    return true;
}

bool circg_i_may_swap_pins(const circg_circuit *circuit, uint32_t one, uint32_t other)
{
    return one < circuit->pin_count && other < circuit->pin_count &&
           circuit->pin_elements[one] == circuit->pin_elements[other] &&
           has_own_name(circuit, one) && has_own_name(circuit, other);
}

bool circg_i_swaps_pins(const circg_placement *placement)
{
    for (size_t i = 0; placement && i < placement->edits.count; i++)
        if (placement->edits.at[i].kind == CIRCG_EDIT_SWAP_PINS)
            return true;
    return false;
}

void circg_i_swap_by_pin(const circg_placement *placement, uint32_t *values)
{
    for (size_t i = 0; i < placement->edits.count; i++) {
        const circg_edit *edit = &placement->edits.at[i];
        if (edit->kind != CIRCG_EDIT_SWAP_PINS)
            continue;
        const uint32_t value = values[edit->owner];
        values[edit->owner] = values[edit->index];
        values[edit->index] = value;
    }
}

static uint32_t *copy_pin_nets(struct arena *arena, const circg_circuit *circuit)
{
    return circg_i_duplicate(arena, circuit->pin_nets, circuit->pin_count, sizeof(uint32_t));
}

circg_status circg_i_apply_pin_swaps(circg_context *ctx, const circg_placement *placement,
                                     circg_board *board)
{
    if (!circg_i_swaps_pins(placement))
        return CIRCG_OK;
    uint32_t *nets = copy_pin_nets(&board->arena, board->circuit);
    TRY(circg_i_arena_status(ctx, &board->arena));
    circg_i_swap_by_pin(placement, nets);
    circg_circuit *rewired = NULL;
    TRY(circg_i_circuit_rewired(ctx, board->circuit, nets, &rewired));
    circg_circuit_free(board->circuit);
    board->circuit = rewired;
    for (uint32_t part = 0; part < rewired->element_count; part++) {
        for (size_t i = 0; i < board->parts[part].pads.count; i++) {
            struct pad *pad = &board->parts[part].pads.at[i];
            pad->net = pad->pin == CIRCG_NONE ? pad->net : nets[pad->pin];
        }
    }
    return CIRCG_OK;
}

circg_status circg_i_add_pin_swaps(circg_context *ctx, circg_placement *placement,
                                   const uint32_t *wanted)
{
    const circg_circuit *circuit = placement->board->circuit;
    uint32_t *nets = copy_pin_nets(&placement->arena, circuit);
    TRY(circg_i_arena_take_status(ctx, &placement->arena));
    for (uint32_t pin = 0; pin < circuit->pin_count; pin++) {
        if (nets[pin] == wanted[pin])
            continue;
        FOR_BUCKET (other, circuit->element_pins, circuit->pin_elements[pin]) {
            if (nets[other] != wanted[pin] || nets[other] == wanted[other])
                continue;
            nets[other] = nets[pin];
            nets[pin] = wanted[pin];
            TRY(circg_placement_add_edit(
                ctx, placement,
                &(circg_edit){.kind = CIRCG_EDIT_SWAP_PINS, .owner = pin, .index = other}));
            break;
        }
    }
    return CIRCG_OK;
}
