/* Writing a pick-and-place list, with the columns and the frame that KiCad's has. */
#include "board/placement.h"
#include "core/number.h"
#include "io/design.h"

#include <string.h>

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

static bool is_in(const circg_design *design, const char *format)
{
    return design->format && strcmp(design->format->name, format) == 0;
}

/* KiCad says of each part whether it belongs in the list, also of one that is not populated. */
static bool is_listed(const circg_design *design, const struct part *part)
{
    if (part->attributes & CIRCG_ATTRIBUTE_NOT_IN_POSITIONS)
        return false;
    return is_in(design, "kicad-board") ||
           (!(part->attributes & CIRCG_ATTRIBUTE_DNP) && has_copper_pad(part));
}

/* Without the library that KiCad puts before it. In Eagle, a colon is a part of the name. */
static const char *package_of(const circg_design *design, uint32_t part)
{
    const char *footprint = design->circuit->footprints[part];
    const char *colon = is_in(design, "eagle-board") ? NULL : strchr(footprint, ':');
    return colon ? colon + 1 : footprint;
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
        if (!is_listed(design, &board->parts[part]))
            continue;
        const char *const texts[] = {circuit->references[part], circuit->values[part],
                                     package_of(design, part)};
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

const struct format circg_i_pick_and_place_format = {.name = "pick-and-place",
                                                     .extensions =
                                                         ".pos -pos.csv .pos.csv _pos.csv",
                                                     .lists_poses = true,
                                                     .write = write_list};
