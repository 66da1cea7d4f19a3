/* New tracks and vias, at the end of a board. KiCad gives them their identifiers as it loads them.
 */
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

static const char *spell_copper(struct kicad_file *file, const circg_edit *edit, const char *net)
{
    struct arena *arena = &file->arena;
    const text_vector *layers = &file->copper_names;
    const circg_point *points = edit->shape.points;
    if (edit->kind == CIRCG_EDIT_ADD_VIA)
        return circg_i_format(arena, "(via (at %s) (size %s) (drill %s) (layers %s %s) (net %s))",
                              spell_point(arena, points[0]),
                              circg_i_spell_mm(2 * edit->shape.radius).text,
                              circg_i_spell_mm(edit->index).text, quoted(arena, layers->at[0]),
                              quoted(arena, layers->at[layers->count - 1]), net);
    return circg_i_format(
        arena, "(segment (start %s) (end %s) (width %s) (layer %s) (net %s))",
        spell_point(arena, points[0]), spell_point(arena, points[1]),
        circg_i_spell_mm(2 * edit->shape.radius).text,
        quoted(arena, layers->at[circg_i_least(edit->index, (int64_t)layers->count - 1)]), net);
}

void circg_i_kicad_add_tracks(struct kicad_writer *writer, const circg_placement *placement)
{
    struct kicad_file *file = &writer->file;
    const char **nets = NULL;
    for (size_t i = 0; i < placement->edits.count; i++) {
        const circg_edit *edit = &placement->edits.at[i];
        if (!circg_i_adds_copper(edit))
            continue;
        nets = nets ? nets : spell_nets(file, placement->board->circuit);
        if (file->arena.failure != CIRCG_OK)
            return;
        circg_i_patch_replace(&writer->patch, file->root->text + file->root->length - 1, 0,
                              circg_i_format(&file->arena, "  %s%s",
                                             spell_copper(file, edit, nets[edit->owner]),
                                             circg_i_patch_line_end(&writer->patch)));
    }
}
