#include "io/kicad/file.h"

#include <math.h>

enum { LARGEST_REAL = 1000000 };

void circg_i_kicad_fail(struct kicad_file *file, const struct sexpr *node, const char *cause)
{
    if (file->failure != CIRCG_OK)
        return;
    size_t length;
    const char *name = circg_i_sexpr_inside(circg_i_sexpr_head(node), &length);
    file->failure = circg_i_sexpr_fail(file->ctx, &file->source, node->text, "in \"%.*s\": %s",
                                       (int)length, name, cause);
}

void circg_i_kicad_check(struct kicad_file *file, const struct sexpr *node, circg_status status)
{
    if (file->failure != CIRCG_OK || file->arena.failure != CIRCG_OK)
        return;
    if (status == CIRCG_ERR_ARGUMENT)
        circg_i_kicad_fail(file, node, "out of range: a negative size, or a point beyond 4 m");
    else
        file->failure = circg_i_sexpr_locate_limit(file->ctx, status, &file->source, node);
}

circg_status circg_i_kicad_status(struct kicad_file *file)
{
    TRY(circg_i_arena_status(file->ctx, &file->arena));
    TRY(file->failure);
    return circg_i_cancel_status(file->ctx);
}

int64_t circg_i_kicad_length(struct kicad_file *file, const struct sexpr *list, size_t number)
{
    int64_t length = 0;
    if (!circg_i_sexpr_scaled(circg_i_sexpr_child(list, number), 6, &length))
        circg_i_kicad_fail(file, list, "expected a number");
    else if (length > INT32_MAX || length < INT32_MIN)
        circg_i_kicad_fail(file, list, "a length is beyond KiCad's 2147 mm");
    return file->failure == CIRCG_OK ? length : 0;
}

int64_t circg_i_kicad_length_or(struct kicad_file *file, const struct sexpr *list, const char *name,
                                int64_t otherwise)
{
    const struct sexpr *child = circg_i_sexpr_find(list, name);
    return child ? circg_i_kicad_length(file, child, 1) : otherwise;
}

static double read_real(struct kicad_file *file, const struct sexpr *list, size_t number)
{
    double value = 0;
    if (circg_i_sexpr_real(circg_i_sexpr_child(list, number), &value) && fabs(value) < LARGEST_REAL)
        return value;
    circg_i_kicad_fail(file, list, "expected an angle or a ratio");
    return 0;
}

double circg_i_kicad_real_or(struct kicad_file *file, const struct sexpr *list, const char *name,
                             double otherwise)
{
    const struct sexpr *child = circg_i_sexpr_find(list, name);
    return child ? read_real(file, child, 1) : otherwise;
}

circg_point circg_i_kicad_point(struct kicad_file *file, const struct sexpr *list)
{
    const int64_t x = circg_i_kicad_length(file, list, 1);
    return (circg_point){x, circg_i_kicad_length(file, list, 2)};
}

circg_point circg_i_kicad_named_point(struct kicad_file *file, const struct sexpr *list,
                                      const char *name)
{
    const struct sexpr *child = circg_i_sexpr_find(list, name);
    if (child)
        return circg_i_kicad_point(file, child);
    if (file->failure == CIRCG_OK)
        file->failure = circg_i_sexpr_fail(file->ctx, &file->source, list->text,
                                           "this item has no (%s X Y)", name);
    return (circg_point){0};
}

circg_pose circg_i_kicad_position(struct kicad_file *file, const struct sexpr *item)
{
    circg_pose pose = {.at = circg_i_kicad_named_point(file, item, "at")};
    const struct sexpr *at = circg_i_sexpr_find(item, "at");
    const struct sexpr *angle = circg_i_sexpr_child(at, 3);
    if (angle && !circg_i_sexpr_equals(angle, "unlocked"))
        pose.angle = circg_i_normal_angle(read_real(file, at, 3));
    return pose;
}

bool circg_i_kicad_flag(const struct sexpr *list, const char *name)
{
    SEXPR_EACH (child, list) {
        if (child->kind == SEXPR_BARE && circg_i_sexpr_equals(child, name))
            return true;
        if (circg_i_sexpr_is(child, name))
            return !circg_i_sexpr_equals(circg_i_sexpr_child(child, 1), "no");
    }
    return false;
}

struct drawing_kind circg_i_kicad_drawing_kind(const struct sexpr *item)
{
    struct drawing_kind kind = {""};
    size_t length;
    const char *name = circg_i_sexpr_inside(circg_i_sexpr_head(item), &length);
    if (length > 3 && length - 3 < sizeof kind.name &&
        (memcmp(name, "fp_", 3) == 0 || memcmp(name, "gr_", 3) == 0))
        memcpy(kind.name, name + 3, length - 3);
    return kind;
}

const struct sexpr *circg_i_kicad_back_of_pad(const struct sexpr *pad)
{
    SEXPR_EACH (layer, circg_i_sexpr_find(pad, "padstack"))
        if (circg_i_sexpr_equals(circg_i_sexpr_child(layer, 1), "B.Cu") &&
            circg_i_sexpr_value(layer, "shape") && circg_i_sexpr_find(layer, "size"))
            return layer;
    return NULL;
}

circg_status circg_i_kicad_open(circg_context *ctx, const char *name, const char *bytes,
                                size_t size, struct kicad_file *file)
{
    *file = (struct kicad_file){.ctx = ctx,
                                .arena = circg_i_arena_open_cancelable(ctx),
                                .source = {.name = name, .text = bytes, .text_size = size}};
    struct sexpr *root = NULL;
    TRY(circg_i_sexpr_parse(ctx, &file->arena, &file->source, SEXPR_KICAD, &root));
    file->root = root;
    if (!circg_i_sexpr_is(root, "kicad_pcb"))
        return circg_i_sexpr_fail(ctx, &file->source, root->text,
                                  "not a KiCad board, which starts with \"(kicad_pcb\"");
    if (!circg_i_sexpr_scaled(circg_i_sexpr_value(root, "version"), 0, &file->version))
        circg_i_kicad_fail(file, root, "the board has no (version N)");
    circg_i_kicad_read_copper_names(file);
    return circg_i_kicad_status(file);
}
