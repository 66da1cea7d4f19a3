/* New tracks, vias and zones, at the end of a board. KiCad gives them their identifiers as it loads
 * them. */
#include "io/kicad/origins.h"
#include "io/kicad/rewrite.h"

#include "board/placement.h"
#include "core/format.h"
#include "core/names.h"
#include "core/number.h"

#include <string.h>

static const char *quoted(struct arena *arena, const char *text)
{
    char *copy = ARRAY(arena, char, 2 * strlen(text) + 3);
    if (!copy)
        return "";
    char *end = copy;
    *end++ = '"';
    for (; *text; text++) {
        if (strchr("\"\\\n", *text))
            *end++ = '\\';
        *end++ = (char)(*text == '\n' ? 'n' : *text);
    }
    *end = '"';
    return copy;
}

/* Up to KiCad 9 a track gives its net's code from the board's table, and from 10 the name. */
static const char **spell_nets(struct kicad_file *file, const circg_circuit *circuit)
{
    struct arena *arena = &file->arena;
    struct names names = {0};
    text_vector codes = {0};
    SEXPR_EACH (net, file->root) {
        if (!circg_i_sexpr_is(net, "net") || !circg_i_sexpr_child(net, 2))
            continue;
        const char *name = circg_i_sexpr_text(arena, circg_i_sexpr_child(net, 2));
        if (circg_i_names_add(arena, &names, name, strlen(name)) == codes.count)
            PUSH(arena, codes, circg_i_sexpr_text(arena, circg_i_sexpr_child(net, 1)));
    }
    const char **spellings = ARRAY(arena, const char *, circuit->net_count);
    for (uint32_t net = 0; spellings && net < circuit->net_count; net++) {
        const char *name = circuit->net_names[net];
        const uint32_t found = circg_i_names_find(&names, name, strlen(name));
        spellings[net] = found < codes.count ? codes.at[found] : quoted(arena, name);
    }
    return spellings;
}

static const char *spell_point(struct arena *arena, circg_point at)
{
    return circg_i_format(arena, "%s %s", circg_i_spell_mm(at.x).text, circg_i_spell_mm(at.y).text);
}

static const char *spell_layer(struct kicad_file *file, uint32_t layer)
{
    const text_vector *layers = &file->copper_names;
    return quoted(&file->arena, layers->at[circg_i_least(layer, (int64_t)layers->count - 1)]);
}

static const char *spell_zone(struct kicad_file *file, const circg_board *board,
                              const circg_edit *edit, const char *net)
{
    struct arena *arena = &file->arena;
    const struct zone zone = circg_i_new_zone(board, edit);
    const char *corners = "";
    for (size_t i = 0; i < zone.shape.point_count; i++)
        corners =
            circg_i_format(arena, "%s (xy %s)", corners, spell_point(arena, zone.shape.points[i]));
    return circg_i_format(
        arena,
        "(zone (net %s) (net_name %s) (layer %s) (hatch edge 0.5) (connect_pads (clearance %s)) "
        "(min_thickness %s) (fill yes (thermal_gap %s) (thermal_bridge_width %s)) (polygon "
        "(pts%s)))",
        net, quoted(arena, board->circuit->net_names[zone.net]), spell_layer(file, edit->index),
        circg_i_spell_mm(zone.clearance).text, circg_i_spell_mm(zone.min_width).text,
        circg_i_spell_mm(zone.thermal_gap).text, circg_i_spell_mm(zone.spoke_width).text, corners);
}

static const char *spell_copper(struct kicad_file *file, const circg_board *board,
                                const circg_edit *edit, const char *net)
{
    if (edit->kind == CIRCG_EDIT_ADD_ZONE)
        return spell_zone(file, board, edit, net);
    struct arena *arena = &file->arena;
    const text_vector *layers = &file->copper_names;
    const circg_point *points = edit->shape.points;
    if (edit->kind == CIRCG_EDIT_ADD_VIA)
        return circg_i_format(arena, "(via (at %s) (size %s) (drill %s) (layers %s %s) (net %s))",
                              spell_point(arena, points[0]),
                              circg_i_spell_mm(2 * edit->shape.radius).text,
                              circg_i_spell_mm(edit->index).text, quoted(arena, layers->at[0]),
                              quoted(arena, layers->at[layers->count - 1]), net);
    return circg_i_format(arena, "(segment (start %s) (end %s) (width %s) (layer %s) (net %s))",
                          spell_point(arena, points[0]), spell_point(arena, points[1]),
                          circg_i_spell_mm(2 * edit->shape.radius).text,
                          spell_layer(file, edit->index), net);
}

void circg_i_kicad_add_tracks(struct kicad_writer *writer, const circg_placement *placement)
{
    struct kicad_file *file = &writer->file;
    const char **nets = NULL;
    for (size_t i = 0; i < placement->edits.count; i++) {
        const circg_edit *edit = &placement->edits.at[i];
        if (!circg_i_adds_copper(edit) && edit->kind != CIRCG_EDIT_ADD_ZONE)
            continue;
        nets = nets ? nets : spell_nets(file, placement->board->circuit);
        if (file->arena.failure != CIRCG_OK)
            return;
        circg_i_patch_replace(
            &writer->patch, file->root->text + file->root->length - 1, 0,
            circg_i_format(&file->arena, "  %s%s",
                           spell_copper(file, placement->board, edit, nets[edit->owner]),
                           circg_i_patch_line_end(&writer->patch)));
    }
}
