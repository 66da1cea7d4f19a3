#include "io/kicad/rewrite.h"

#include "core/format.h"
#include "core/number.h"

#include <stdio.h>
#include <stdlib.h>

enum { ANGLE_DECIMALS = 6 };

static void replace(struct kicad_writer *writer, const struct sexpr *node, const char *text)
{
    circg_i_patch_replace(&writer->patch, node->text, node->length, text);
}

static void insert_after(struct kicad_writer *writer, const struct sexpr *node, const char *text)
{
    circg_i_patch_replace(&writer->patch, node->text + node->length, 0, text);
}

/* In quotes if the old word had them, or the new one needs them. */
static void replace_word(struct kicad_writer *writer, const struct sexpr *atom, const char *word)
{
    if (atom->kind == SEXPR_BARE && word[0] && !strpbrk(word, " \t\r\n\f\v()\"\\")) {
        replace(writer, atom, word);
        return;
    }
    char *quoted = ARRAY(&writer->file.arena, char, 2 * strlen(word) + 3);
    if (!quoted)
        return;
    char *end = quoted;
    *end++ = '"';
    for (; *word; word++) {
        if (strchr("\"\\\n", *word))
            *end++ = '\\';
        *end++ = (char)(*word == '\n' ? 'n' : *word);
    }
    *end = '"';
    replace(writer, atom, quoted);
}

static bool flips(const struct change *change)
{
    return change->motion.side == CIRCG_BACK;
}

static void set_length(struct kicad_writer *writer, const struct sexpr *list, size_t number,
                       int64_t length)
{
    if (length > INT32_MAX || length < -INT32_MAX)
        circg_i_kicad_fail(&writer->file, list, "the new position is beyond KiCad's 2147 mm");
    if (circg_i_kicad_length(&writer->file, list, number) != length &&
        writer->file.failure == CIRCG_OK)
        replace(writer, circg_i_sexpr_child(list, number), circg_i_spell_mm(length).text);
}

static void set_point(struct kicad_writer *writer, const struct sexpr *list, circg_point point)
{
    set_length(writer, list, 1, point.x);
    set_length(writer, list, 2, point.y);
}

static circg_point moved_point(struct kicad_writer *writer, const struct sexpr *list,
                               const struct change *change)
{
    return circg_i_to_board(&change->motion, circg_i_kicad_point(&writer->file, list));
}

/* Child `number` of the list is the angle, which is left out or 0 where there is none. */
static void set_angle(struct kicad_writer *writer, const struct sexpr *list, size_t number,
                      double angle)
{
    const struct sexpr *atom = circg_i_sexpr_child(list, number);
    double old = 0;
    const bool present = circg_i_sexpr_real(atom, &old);
    if (circg_i_same_angle(old, angle) || writer->file.failure != CIRCG_OK)
        return;
    const struct spelled_number spelled =
        circg_i_spell_real(circg_i_normal_angle(angle), ANGLE_DECIMALS);
    if (present) {
        replace(writer, atom, spelled.text);
        return;
    }
    insert_after(writer, circg_i_sexpr_child(list, number - 1), " ");
    insert_after(writer, circg_i_sexpr_child(list, number - 1), spelled.text);
}

void circg_i_kicad_set_position(struct kicad_writer *writer, const struct sexpr *at,
                                circg_point point, double angle)
{
    set_point(writer, at, point);
    set_angle(writer, at, 3, angle);
}

static const struct user_layer *sided_user_layer(const struct kicad_writer *writer,
                                                 const struct sexpr *name)
{
    for (size_t i = 0; i < writer->user_layers.count; i++)
        if (circg_i_sexpr_equals(name, writer->user_layers.at[i].name))
            return &writer->user_layers.at[i];
    return NULL;
}

static const char *opposite_layer(struct kicad_writer *writer, const struct sexpr *name)
{
    struct kicad_file *file = &writer->file;
    const size_t count = file->copper_names.count;
    for (size_t i = 0; i < count; i++)
        if (circg_i_sexpr_equals(name, file->copper_names.at[i]))
            return file->copper_names.at[count - 1 - i];
    const struct user_layer *user_layer = sided_user_layer(writer, name);
    if (user_layer)
        return user_layer->opposite;
    const char *text = circg_i_sexpr_text(&file->arena, name);
    if ((text[0] != 'F' && text[0] != 'B') || text[1] != '.')
        return NULL;
    return circg_i_format(&file->arena, "%c%s", text[0] == 'F' ? 'B' : 'F', text + 1);
}

void circg_i_kicad_flip_layers(struct kicad_writer *writer, const struct sexpr *layers)
{
    SEXPR_EACH (name, layers) {
        const char *opposite = opposite_layer(writer, name);
        if (opposite)
            replace_word(writer, name, opposite);
    }
}

/* Rewrites a text's (justify ...), which is left out when it has nothing to say. */
static void justify_text(struct kicad_writer *writer, const struct sexpr *text, bool toggles_mirror,
                         bool centers)
{
    const struct sexpr *effects = circg_i_sexpr_find(text, "effects");
    const struct sexpr *justify = circg_i_sexpr_find(effects, "justify");
    const struct sexpr *last = circg_i_sexpr_head(justify);
    bool mirrored = false;
    size_t kept = 0;
    SEXPR_EACH (word, justify) {
        const bool is_mirror = circg_i_sexpr_equals(word, "mirror");
        mirrored |= is_mirror;
        last = word;
        if (is_mirror ? toggles_mirror : centers)
            circg_i_kicad_remove(writer, word);
        else
            kept++;
    }
    if (!toggles_mirror || mirrored) {
        if (kept == 0)
            circg_i_kicad_remove(writer, justify);
    } else if (justify) {
        insert_after(writer, last, " mirror");
    } else if (effects) {
        const struct sexpr *font = circg_i_sexpr_find(effects, "font");
        insert_after(writer, font ? font : circg_i_sexpr_head(effects), " (justify mirror)");
    } else {
        circg_i_patch_replace(&writer->patch, text->text + text->length - 1, 0,
                              " (effects (justify mirror))");
    }
}

static bool is_on_one_side(const struct kicad_writer *writer, const struct sexpr *item)
{
    const struct layer layer = circg_i_kicad_layer_of(&writer->file, item);
    return layer.sides != 0 || layer.kind == LAYER_COPPER ||
           sided_user_layer(writer, circg_i_sexpr_value(item, "layer"));
}

void circg_i_kicad_center_text(struct kicad_writer *writer, const struct sexpr *text, bool flips)
{
    justify_text(writer, text, flips && is_on_one_side(writer, text), true);
}

static void flip_chamfer(struct kicad_writer *writer, const struct sexpr *chamfer)
{
    static const char *const corners[] = {"top_left", "bottom_left", "top_right", "bottom_right"};
    SEXPR_EACH (corner, chamfer)
        for (size_t i = 0; i < COUNT_OF(corners); i++)
            if (circg_i_sexpr_equals(corner, corners[i]))
                replace(writer, corner, corners[i ^ 1]);
}

static bool holds_point(const struct sexpr *list)
{
    static const char *const names[] = {"xy", "start", "end", "mid", "center", "at", "offset"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (circg_i_sexpr_is(list, names[i]))
            return circg_i_sexpr_is_atom(circg_i_sexpr_child(list, 2));
    return false;
}

/* A flip reverses an arc's direction, and KiCad expects the old one. */
static void flip_arc(struct kicad_writer *writer, const struct sexpr *arc,
                     const struct change *change)
{
    const struct sexpr *start = circg_i_sexpr_find(arc, "start");
    const struct sexpr *mid = circg_i_sexpr_find(arc, "mid");
    const struct sexpr *end = circg_i_sexpr_find(arc, "end");
    if (!start || !end)
        return;
    set_point(writer, start, moved_point(writer, mid ? end : start, change));
    set_point(writer, end, moved_point(writer, mid ? start : end, change));
    const struct sexpr *sweep = circg_i_sexpr_value(arc, "angle");
    double degrees = 0;
    if (mid)
        set_point(writer, mid, moved_point(writer, mid, change));
    else if (circg_i_sexpr_real(sweep, &degrees))
        replace(writer, sweep, circg_i_spell_real(-degrees, ANGLE_DECIMALS).text);
    circg_i_kicad_flip_layers(writer, circg_i_sexpr_find(arc, "layer"));
    circg_i_kicad_flip_layers(writer, circg_i_sexpr_find(arc, "layers"));
}

/* A rectangle is given by two corners, so at an odd angle it has to become a polygon. */
static void turn_rectangle(struct kicad_writer *writer, const struct sexpr *item,
                           const struct change *change)
{
    const circg_point start = circg_i_kicad_named_point(&writer->file, item, "start");
    const circg_point end = circg_i_kicad_named_point(&writer->file, item, "end");
    const circg_point corners[] = {start, {end.x, start.y}, end, {start.x, end.y}};
    if (writer->file.failure != CIRCG_OK)
        return;
    const struct sexpr *first = circg_i_sexpr_find(item, "start");
    replace(writer, first, "(pts");
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        const circg_point corner = circg_i_to_board(&change->motion, corners[i]);
        char text[128];
        snprintf(text, sizeof text, " (xy %s %s)", circg_i_spell_mm(corner.x).text,
                 circg_i_spell_mm(corner.y).text);
        insert_after(writer, first, text);
    }
    insert_after(writer, first, ")");
    circg_i_kicad_remove(writer, circg_i_sexpr_find(item, "end"));
    circg_i_kicad_remove(writer, circg_i_sexpr_find(item, "radius"));
    /* The reader takes either spelling of a drawing anywhere. A text box keeps its name. */
    if (circg_i_sexpr_is(item, "gr_rect"))
        replace(writer, circg_i_sexpr_head(item), "gr_poly");
    else if (circg_i_sexpr_is(item, "fp_rect"))
        replace(writer, circg_i_sexpr_head(item), "fp_poly");
}

/* The crossbar lies `height` from the first point: to the side for an aligned dimension, and along
 * y or x for an orthogonal one. */
static void turn_dimension(struct kicad_writer *writer, const struct sexpr *dimension,
                           const struct change *change)
{
    const struct sexpr *height = circg_i_sexpr_find(dimension, "height");
    const struct sexpr *orientation = circg_i_sexpr_value(dimension, "orientation");
    if (!height)
        return;
    const int64_t old = circg_i_kicad_length(&writer->file, height, 1);
    if (!orientation) {
        set_length(writer, height, 1, flips(change) ? -old : old);
        return;
    }
    const circg_pose turn = {.angle = change->motion.angle, .side = change->motion.side};
    const bool along_y = circg_i_sexpr_equals(orientation, "0");
    const circg_point reach =
        circg_i_to_board(&turn, along_y ? (circg_point){0, old} : (circg_point){old, 0});
    const bool now_along_y = llabs(reach.y) >= llabs(reach.x);
    set_length(writer, height, 1, (now_along_y ? reach.y : reach.x) < 0 ? -llabs(old) : llabs(old));
    replace(writer, orientation, now_along_y ? "0" : "1");
}

/* A flip sets a text upside down, mirrors the direction of a dimension's, and turns a barcode. */
static double text_angle(const struct sexpr *text, const struct change *change, double angle)
{
    if (!flips(change))
        return change->turn + angle;
    if (circg_i_sexpr_is(text, "barcode"))
        return change->turn + 180 + angle;
    return change->turn + (change->in_dimension ? -angle : 180 - angle);
}

/* A flipped cell is upside down, and starts at its other side. */
static void flip_cell(struct kicad_writer *writer, const struct sexpr *cell,
                      const struct change *change)
{
    const struct sexpr *const corners[] = {circg_i_sexpr_find(cell, "start"),
                                           circg_i_sexpr_find(cell, "end")};
    for (size_t i = 0; corners[0] && corners[1] && i < 2; i++)
        replace(writer, corners[i],
                circg_i_format(&writer->file.arena, "(%s %s %s)", i ? "end" : "start",
                               circg_i_spell_mm(moved_point(writer, corners[1 - i], change).x).text,
                               circg_i_spell_mm(moved_point(writer, corners[i], change).y).text));
}

static void turn_text_box(struct kicad_writer *writer, const struct sexpr *box,
                          const struct change *change)
{
    /* Unlike a text's, its angle is given in the same frame as its corners. */
    const double old = circg_i_kicad_real_or(&writer->file, box, "angle", 0);
    const double angle = change->motion.angle + (flips(change) ? 180 - old : old);
    const struct sexpr *given = circg_i_sexpr_find(box, "angle");
    const struct sexpr *layer = circg_i_sexpr_find(box, "layer");
    if (given) {
        set_angle(writer, given, 1, angle);
    } else if (layer && !circg_i_same_angle(angle, 0)) {
        const struct spelled_number spelled =
            circg_i_spell_real(circg_i_normal_angle(angle), ANGLE_DECIMALS);
        insert_after(writer, layer,
                     circg_i_format(&writer->file.arena, " (angle %s)", spelled.text));
    }
    if (flips(change) && is_on_one_side(writer, box))
        justify_text(writer, box, true, false);
    if (flips(change) && circg_i_sexpr_is(box, "table_cell") &&
        circg_i_quarter_turns(change->motion.angle) == 0)
        flip_cell(writer, box, change);
}

static void turn_text(struct kicad_writer *writer, const struct sexpr *text,
                      const struct change *change)
{
    const struct sexpr *at = circg_i_sexpr_find(text, "at");
    if (!at || change->keeps_position)
        return;
    set_angle(writer, at, 3,
              text_angle(text, change, circg_i_kicad_position(&writer->file, text).angle));
    if (flips(change) && is_on_one_side(writer, text) && !circg_i_sexpr_is(text, "barcode"))
        justify_text(writer, text, true, false);
}

static void turn_pad(struct kicad_writer *writer, const struct sexpr *pad,
                     const struct change *change)
{
    const double old = circg_i_kicad_position(&writer->file, pad).angle;
    set_angle(writer, circg_i_sexpr_find(pad, "at"), 3,
              change->turn + (flips(change) ? -old : old));
}

/* For words such as `front` in (tenting (front yes) (back no)), or in (tenting front). */
static void swap_word(struct kicad_writer *writer, const struct sexpr *node, const char *one,
                      const char *other)
{
    const struct sexpr *word = node->kind == SEXPR_LIST ? circg_i_sexpr_head(node) : node;
    if (circg_i_sexpr_equals(word, one) || circg_i_sexpr_equals(word, other))
        replace(writer, word, circg_i_sexpr_equals(word, one) ? other : one);
}

static void flip_list(struct kicad_writer *writer, const struct sexpr *list)
{
    /* A padstack's (layer "B.Cu" (shape ...) ...) keeps its name, and has its shape swapped. */
    if (circg_i_sexpr_is(list, "layer") && circg_i_sexpr_find(list, "size") &&
        circg_i_sexpr_equals(circg_i_sexpr_child(list, 1), "B.Cu"))
        return;
    swap_word(writer, list, "front_post_machining", "back_post_machining");
    const bool has_sides = circg_i_sexpr_is(list, "tenting") ||
                           circg_i_sexpr_is(list, "covering") || circg_i_sexpr_is(list, "plugging");
    SEXPR_EACH (side, has_sides ? list : NULL)
        swap_word(writer, side, "front", "back");
    if (circg_i_sexpr_is(list, "layer") || circg_i_sexpr_is(list, "layers"))
        circg_i_kicad_flip_layers(writer, list);
    else if (circg_i_sexpr_is(list, "chamfer"))
        flip_chamfer(writer, list);
    else if (circg_i_sexpr_is(list, "rect_delta"))
        set_length(writer, list, 2, -circg_i_kicad_length(&writer->file, list, 2));
}

/* Changes what the list itself holds. Gives false if that has dealt with the lists inside it too.
 */
static bool rewrite_list(struct kicad_writer *writer, const struct sexpr *list,
                         const struct change *change)
{
    const struct drawing_kind kind = circg_i_kicad_drawing_kind(list);
    const bool is_text_box =
        strcmp(kind.name, "text_box") == 0 || circg_i_sexpr_is(list, "table_cell");
    if (circg_i_sexpr_is(list, "render_cache")) {
        /* The outlines of a text's letters at its old place; KiCad draws them anew. */
        circg_i_kicad_remove(writer, list);
        return false;
    }
    if (flips(change) && strcmp(kind.name, "arc") == 0) {
        flip_arc(writer, list, change);
        return false;
    }
    if ((is_text_box || strcmp(kind.name, "rect") == 0) && circg_i_sexpr_find(list, "start") &&
        circg_i_quarter_turns(change->motion.angle) < 0)
        turn_rectangle(writer, list, change);

    if (holds_point(list)) {
        if (!change->keeps_position)
            set_point(writer, list, moved_point(writer, list, change));
    } else if (is_text_box) {
        turn_text_box(writer, list, change);
    } else if (circg_i_kicad_is_text(list) || circg_i_sexpr_is(list, "barcode")) {
        turn_text(writer, list, change);
    } else if (circg_i_sexpr_is(list, "pad")) {
        turn_pad(writer, list, change);
    } else if (circg_i_sexpr_is(list, "dimension")) {
        turn_dimension(writer, list, change);
    } else if (flips(change)) {
        flip_list(writer, list);
    }
    return true;
}

void circg_i_kicad_rewrite(struct kicad_writer *writer, const struct sexpr *item,
                           const struct change *change)
{
    struct change own = *change;
    own.in_dimension = circg_i_sexpr_is(item, "dimension");
    const struct sexpr *const last = circg_i_sexpr_last(item);
    for (const struct sexpr *node = item; node <= last; node++)
        if (node->kind == SEXPR_LIST && !rewrite_list(writer, node, &own))
            node = circg_i_sexpr_last(node);
}

const char *circg_i_kicad_changed_text(struct kicad_writer *writer, const struct sexpr *list,
                                       const struct change *change)
{
    struct kicad_file *file = &writer->file;
    const struct patch whole = writer->patch;
    writer->patch =
        (struct patch){.arena = &file->arena, .bytes = list->text, .size = list->length};
    circg_i_kicad_rewrite(writer, list, change);
    circg_buffer *buffer = NULL;
    circg_status status = circg_i_buffer_new(file->ctx, &buffer);
    if (status == CIRCG_OK)
        status = circg_i_buffer_finish(
            file->ctx, buffer, circg_i_patch_apply(file->ctx, &writer->patch, buffer), &buffer);
    writer->patch = whole;
    circg_i_kicad_check(file, list, status);
    if (status != CIRCG_OK)
        return "";
    const char *text = circg_i_format(&file->arena, " %s", buffer->bytes.at);
    circg_buffer_free(buffer);
    return text;
}
