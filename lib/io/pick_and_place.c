/* Writing a pick-and-place list, with the columns and the frame that KiCad's has. */
#include "board/placement.h"
#include "core/number.h"
#include "io/design.h"

enum { ANGLE_DECIMALS = 6 };

/* Logos and bare mounting holes are not picked. */
static bool has_copper_pad(const struct part *part)
{
    for (size_t i = 0; i < part->pads.count; i++) {
        const struct pad *pad = &part->pads.at[i];
        if (pad->sides != 0 && circg_i_shape_area(&pad->shape) > circg_i_shape_area(&pad->hole))
            return true;
        if (pad->pin != CIRCG_NONE)
            return true;
    }
    return false;
}

static circg_status write_list(circg_context *ctx, const circg_design *design,
                               const circg_placement *placement, circg_buffer *out)
{
    const circg_board *board = design->board;
    if (!board)
        return circg_i_fail(ctx, CIRCG_ERR_UNSUPPORTED,
                            "a pick-and-place list needs a board, and this is a netlist");
    const circg_circuit *circuit = board->circuit;
    circg_i_append(out, "Ref,Val,Package,PosX,PosY,Rot,Side\n");
    for (uint32_t part = 0; part < circuit->element_count; part++) {
        if (!has_copper_pad(&board->parts[part]))
            continue;
        const char *const texts[] = {circuit->references[part], circuit->values[part],
                                     circuit->footprints[part]};
        for (size_t i = 0; i < COUNT_OF(texts); i++) {
            circg_i_append_csv(out, texts[i]);
            circg_i_append(out, ",");
        }
        const circg_pose *pose = placement ? &placement->poses[part] : &board->parts[part].pose;
        circg_i_append_format(out, "%s,%s,%s,%s\n", circg_i_spell_mm(pose->at.x).text,
                              circg_i_spell_mm(-pose->at.y).text,
                              circg_i_spell_real(pose->angle, ANGLE_DECIMALS).text,
                              pose->side == CIRCG_BACK ? "bottom" : "top");
    }
    return CIRCG_OK;
}

const struct format circg_i_pick_and_place_format = {
    .name = "pick-and-place", .extensions = ".pos -pos.csv .pos.csv _pos.csv", .write = write_list};
