/* The tracks and vias that a placement adds, in a Specctra session. */
#include "core/format.h"
#include "core/number.h"
#include "io/specctra/session.h"

/* An editor knows the vias that its design offers by name, and KiCad reads the drill from a name.
 */
static const char *name_of_via(struct routes *routes, const circg_board *board,
                               const circg_edit *via)
{
    const struct sexpr *offered =
        circg_i_sexpr_find(circg_i_sexpr_find(routes->root, "structure"), "via");
    SEXPR_EACH (padstack, circg_i_sexpr_find(routes->root, "library")) {
        const struct sexpr *circle =
            circg_i_sexpr_find(circg_i_sexpr_find(padstack, "shape"), "circle");
        const char *name = circg_i_sexpr_text(&routes->arena, circg_i_sexpr_child(padstack, 1));
        double diameter = 0;
        if (routes->notes->from_kicad ||
            !circg_i_sexpr_real(circg_i_sexpr_child(circle, 2), &diameter) ||
            circg_i_round(diameter * routes->notes->library_unit / 2) != via->shape.radius)
            continue;
        SEXPR_EACH (choice, offered)
            if (circg_i_sexpr_equals(choice, name))
                return name;
    }
    return circg_i_format(&routes->arena, "Via[0-%u]_%s:%s_um", (unsigned)board->copper_layers - 1,
                          circg_i_spell_scaled(2 * via->shape.radius, 3).text,
                          circg_i_spell_scaled(via->index, 3).text);
}

void circg_i_session_append_new_padstacks(struct routes *routes, const circg_placement *placement)
{
    const circg_board *board = placement->board;
    for (size_t i = 0; i < placement->edits.count; i++) {
        const circg_edit *edit = &placement->edits.at[i];
        const char *name =
            edit->kind == CIRCG_EDIT_ADD_VIA ? name_of_via(routes, board, edit) : NULL;
        if (!name || circg_i_names_find(&routes->vias, name, strlen(name)) != CIRCG_NONE)
            continue;
        circg_i_names_share(&routes->arena, &routes->vias, name);
        circg_i_append(routes->out, "      (padstack");
        circg_i_session_append_name(routes->out, name);
        for (uint32_t layer = 0; layer < board->copper_layers; layer++) {
            circg_i_append(routes->out, " (shape (circle");
            circg_i_session_append_name(routes->out, board->layers[layer].name);
            circg_i_append_format(routes->out, " %lld 0 0))",
                                  circg_i_in_steps(2 * edit->shape.radius));
        }
        circg_i_append(routes->out, ")\n");
    }
}

static void append_copper(struct routes *routes, const circg_board *board, const circg_edit *edit)
{
    circg_buffer *out = routes->out;
    const bool is_via = edit->kind == CIRCG_EDIT_ADD_VIA;
    circg_i_append(out, is_via ? "        (via" : "        (wire (path");
    circg_i_session_append_name(out, is_via ? name_of_via(routes, board, edit)
                                            : board->layers[edit->index].name);
    if (!is_via)
        circg_i_append_format(out, " %lld", circg_i_in_steps(2 * edit->shape.radius));
    for (size_t i = 0; i < edit->shape.point_count; i++)
        circg_i_append_format(out, " %lld %lld", circg_i_in_steps(edit->shape.points[i].x),
                              circg_i_in_steps(-edit->shape.points[i].y));
    circg_i_append(out, is_via ? ")\n" : "))\n");
}

void circg_i_session_append_new_copper(struct routes *routes, const circg_placement *placement)
{
    uint32_t open_net = CIRCG_NONE;
    for (size_t i = 0; i < placement->edits.count; i++) {
        const circg_edit *edit = &placement->edits.at[i];
        if (!circg_i_adds_copper(edit))
            continue;
        if (edit->owner != open_net) {
            circg_i_append(routes->out,
                           open_net == CIRCG_NONE ? "      (net" : "      )\n      (net");
            circg_i_session_append_name(routes->out,
                                        placement->board->circuit->net_names[edit->owner]);
            circg_i_append(routes->out, "\n");
            open_net = edit->owner;
        }
        append_copper(routes, placement->board, edit);
    }
    circg_i_append(routes->out, open_net == CIRCG_NONE ? "" : "      )\n");
}
