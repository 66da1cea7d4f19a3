/* Flipping a pad whose front and back differ. The pad itself describes its front, and its padstack
 * the back, in nearly the same words. */
#include "io/kicad/rewrite.h"

static void append_to(struct kicad_writer *writer, const struct sexpr *list, const char *text)
{
    circg_i_patch_replace(&writer->patch, list->text + list->length - 1, 0, text);
}

/* A repeated list goes too: left behind, it would hide the one that comes from the other side. */
static void move_list(struct kicad_writer *writer, const char *name, const struct sexpr *from,
                      const struct sexpr *to, const struct change *change)
{
    SEXPR_EACH (list, from) {
        if (!circg_i_sexpr_is(list, name))
            continue;
        append_to(writer, to, circg_i_kicad_changed_text(writer, list, change));
        circg_i_kicad_remove(writer, list);
    }
}

void circg_i_kicad_flip_padstack(struct kicad_writer *writer, const struct sexpr *pad,
                                 const struct change *change)
{
    static const char *const names[] = {
        "size",         "rect_delta",  "roundrect_rratio",     "chamfer_ratio",
        "chamfer",      "options",     "primitives",           "clearance",
        "zone_connect", "thermal_gap", "thermal_bridge_width", "thermal_bridge_angle"};
    const struct sexpr *back = circg_i_kicad_back_of_pad(pad);
    const struct sexpr *shapes[2] = {circg_i_sexpr_child(pad, 3),
                                     circg_i_sexpr_value(back, "shape")};
    if (!circg_i_sexpr_is_atom(shapes[0]) || !circg_i_sexpr_is_atom(shapes[1]))
        return;
    for (size_t side = 0; side < 2; side++)
        circg_i_patch_replace(&writer->patch, shapes[side]->text, shapes[side]->length,
                              circg_i_sexpr_text(&writer->file.arena, shapes[1 - side]));
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        move_list(writer, names[i], pad, back, change);
        move_list(writer, names[i], back, pad, change);
    }
    const struct sexpr *drill = circg_i_sexpr_find(pad, "drill");
    if (drill) {
        move_list(writer, "offset", drill, back, change);
        move_list(writer, "offset", back, drill, change);
    } else if (circg_i_sexpr_find(back, "offset")) {
        append_to(writer, pad, " (drill");
        move_list(writer, "offset", back, pad, change);
        append_to(writer, pad, ")");
    }
}
