/* Specctra's numbers, figures, padstacks and images. */
#include "io/specctra/specctra.h"

#include "core/number.h"
#include "core/text.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

circg_status circg_i_dsn_status(struct dsn_reader *reader)
{
    if (reader->failure == CIRCG_OK)
        reader->failure = circg_i_arena_status(reader->draft->ctx, reader->draft->arena);
    return reader->failure;
}

circg_status circg_i_dsn_fail(struct dsn_reader *reader, const struct sexpr *node,
                              const char *format, ...)
{
    TRY(circg_i_dsn_status(reader));
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    reader->failure =
        circg_i_sexpr_fail(reader->draft->ctx, &reader->source, node->text, "%s", message);
    return reader->failure;
}

const char *circg_i_dsn_text(struct dsn_reader *reader, const struct sexpr *list, size_t number)
{
    return circg_i_sexpr_text(reader->draft->arena, circg_i_sexpr_child(list, number));
}

static double real_of(struct dsn_reader *reader, const struct sexpr *list, const struct sexpr *atom)
{
    double value = 0;
    if (!circg_i_sexpr_real(atom, &value))
        circg_i_dsn_fail(reader, atom ? atom : list, "(%s ...) needs a number, not '%.80s'",
                         circg_i_dsn_text(reader, list, 0),
                         circg_i_sexpr_text(reader->draft->arena, atom));
    return value;
}

static int64_t length_of(struct dsn_reader *reader, const struct sexpr *list,
                         const struct sexpr *atom)
{
    double nanometers = real_of(reader, list, atom) * reader->unit;
    if (fabs(nanometers) <= FARTHEST)
        return circg_i_round(nanometers);
    circg_i_dsn_fail(reader, atom, "this length is beyond 4 m");
    return 0;
}

static circg_point point_of(struct dsn_reader *reader, const struct sexpr *list,
                            const struct sexpr *atom)
{
    circg_point point = {.x = length_of(reader, list, atom)};
    point.y = -length_of(reader, list, circg_i_sexpr_next(atom));
    return point;
}

double circg_i_dsn_real(struct dsn_reader *reader, const struct sexpr *list, size_t number)
{
    return real_of(reader, list, circg_i_sexpr_child(list, number));
}

int64_t circg_i_dsn_length(struct dsn_reader *reader, const struct sexpr *list, size_t number)
{
    return length_of(reader, list, circg_i_sexpr_child(list, number));
}

circg_point circg_i_dsn_point(struct dsn_reader *reader, const struct sexpr *list, size_t number)
{
    return point_of(reader, list, circg_i_sexpr_child(list, number));
}

static bool read_figure(struct dsn_reader *reader, const struct sexpr *list)
{
    struct figure *figure = &reader->draft->figure;
    bool is_polygon = circg_i_sexpr_is(list, "polygon");
    if (circg_i_sexpr_is(list, "rect")) {
        circg_point corner = circg_i_dsn_point(reader, list, 2);
        circg_i_figure_start(figure, 0);
        circg_i_figure_rectangle(figure, corner, circg_i_dsn_point(reader, list, 4), 0);
        figure->filled = true;
    } else if (circg_i_sexpr_is(list, "circle")) {
        bool centered = !circg_i_sexpr_child(list, 3);
        circg_i_figure_start(figure, circg_i_dsn_length(reader, list, 2));
        circg_i_figure_line_to(figure,
                               centered ? (circg_point){0, 0} : circg_i_dsn_point(reader, list, 3));
    } else if (circg_i_sexpr_is(list, "qarc")) {
        circg_i_figure_start(figure, circg_i_dsn_length(reader, list, 2));
        circg_i_figure_line_to(figure, circg_i_dsn_point(reader, list, 3));
        circg_point end = circg_i_dsn_point(reader, list, 5);
        circg_i_figure_arc_to(figure, end, circg_i_dsn_point(reader, list, 7), false);
    } else if (is_polygon || circg_i_sexpr_is(list, "path")) {
        circg_i_figure_start(figure, circg_i_dsn_length(reader, list, 2));
        for (const struct sexpr *x = circg_i_sexpr_child(list, 3); circg_i_sexpr_is_atom(x);
             x = circg_i_sexpr_next(circg_i_sexpr_next(x)))
            circg_i_figure_line_to(figure, point_of(reader, list, x));
        figure->closed = figure->filled = is_polygon;
    } else {
        return false;
    }
    return true;
}

const struct sexpr *circg_i_dsn_figure(struct dsn_reader *reader, const struct sexpr *holder)
{
    circg_context *ctx = reader->draft->ctx;
    if (holder && reader->failure == CIRCG_OK)
        reader->failure = circg_i_sexpr_locate_limit(
            ctx, circg_i_figure_status(ctx, &reader->draft->figure), &reader->source, holder);
    SEXPR_EACH (child, reader->failure == CIRCG_OK ? holder : NULL)
        if (read_figure(reader, child))
            return child;
    return NULL;
}

layer_set circg_i_dsn_layers(struct dsn_reader *reader, const struct sexpr *figure)
{
    const char *name = circg_i_dsn_text(reader, figure, 1);
    const layer_set named = circg_i_draft_layer(reader->draft, name);
    const bool everywhere = strcmp(name, "signal") == 0 || strcmp(name, "pcb") == 0;
    return named == 0 && everywhere ? ALL_LAYERS : named;
}

/* The largest shape of the padstack that child 1 of `user` names, and the layers that have one. */
static circg_shape read_padstack(struct dsn_reader *reader, const struct sexpr *user,
                                 const circg_pose *pose, layer_set *layers)
{
    struct draft *draft = reader->draft;
    const char *name = circg_i_dsn_text(reader, user, 1);
    const struct sexpr *padstack = circg_i_catalog_get(&reader->index, KEY("padstack", name));
    if (!padstack)
        circg_i_dsn_fail(reader, user, "there is no padstack %s", name);
    circg_shape largest = {0};
    SEXPR_EACH (shape, padstack) {
        const struct sexpr *figure = circg_i_dsn_figure(reader, shape);
        const layer_set own = figure ? circg_i_dsn_layers(reader, figure) : 0;
        if (own == 0)
            continue;
        circg_i_figure_move(&draft->figure, pose);
        circg_shape area = circg_i_figure_area(&draft->figure);
        *layers |= own;
        if (circg_i_shape_area(&area) > circg_i_shape_area(&largest))
            largest = circg_i_shape_copy(draft->arena, &area);
    }
    return largest;
}

struct land circg_i_dsn_land(struct dsn_reader *reader, const struct sexpr *user,
                             const circg_pose *pose)
{
    layer_set layers = 0;
    struct land land = {
        .id = "", .at = pose->at, .copper = read_padstack(reader, user, pose, &layers)};
    land.sides = layers & CIRCG_ON_BOTH;
    return land;
}

/* KiCad calls a via's padstack Via[0-1]_700:300_um. */
struct copper circg_i_dsn_via(struct dsn_reader *reader, const struct sexpr *user, circg_point at)
{
    layer_set layers = 0;
    struct copper via = {.kind = CIRCG_COPPER_VIA, .group = CIRCG_NONE};
    via.shape = read_padstack(reader, user, &(circg_pose){.at = at}, &layers);
    via.sides = layers & CIRCG_ON_BOTH;
    via.inner = via.sides == CIRCG_ON_BOTH ? ALL_INNER : layers & ALL_INNER;
    const char *name = circg_i_dsn_text(reader, user, 1);
    const char *colon = strrchr(name, ':');
    int64_t drill = 0;
    if (colon && circg_i_ends_with(name, "_um") &&
        circg_i_parse_scaled(colon + 1, strcspn(colon + 1, "_"), 3, &drill) && drill > 0 &&
        drill <= 2 * via.shape.radius)
        via.drill = drill;
    return via;
}

/* KiCad tells pads of one number apart as 2, 2@1, 2@2. */
static const char *name_of_pin(struct dsn_reader *reader, const char *id)
{
    const char *mark = reader->notes.from_kicad ? strrchr(id, '@') : NULL;
    if (!mark || !mark[1] || mark[1 + strspn(mark + 1, "0123456789")] != '\0')
        return id;
    return circg_i_copy_text(reader->draft->arena, id, (size_t)(mark - id));
}

static void read_pin(struct dsn_reader *reader, const struct sexpr *pin, struct package *package)
{
    const struct sexpr *rotate = circg_i_sexpr_find(pin, "rotate");
    size_t id = rotate && rotate == circg_i_sexpr_child(pin, 2) ? 3 : 2;
    circg_point at = circg_i_dsn_point(reader, pin, id + 1);
    circg_pose pose =
        circg_i_pose_from_file(at, rotate ? circg_i_dsn_real(reader, rotate, 1) : 0, NOT_MIRRORED);
    struct land land = circg_i_dsn_land(reader, pin, &pose);
    land.id = circg_i_dsn_text(reader, pin, id);
    land.name = name_of_pin(reader, land.id);
    if (land.sides == CIRCG_ON_BOTH)
        land.hole = circg_i_guess_hole(&land);
    circg_i_package_add_land(reader->draft->arena, package, land);
}

static circg_forbids forbidden_by(const struct sexpr *list)
{
    if (circg_i_sexpr_is(list, "keepout"))
        return FORBIDS_PARTS | FORBIDS_ROUTING;
    if (circg_i_sexpr_is(list, "place_keepout"))
        return FORBIDS_PARTS;
    if (circg_i_sexpr_is(list, "wire_keepout"))
        return CIRCG_FORBIDS_TRACKS;
    return circg_i_sexpr_is(list, "via_keepout") ? CIRCG_FORBIDS_VIAS : 0;
}

void circg_i_dsn_read_keepout(struct dsn_reader *reader, const struct sexpr *list,
                              struct package *package)
{
    const circg_forbids forbids = forbidden_by(list);
    const struct sexpr *figure = forbids ? circg_i_dsn_figure(reader, list) : NULL;
    if (!figure)
        return;
    struct arena *arena = reader->draft->arena;
    const layer_set layers = circg_i_dsn_layers(reader, figure);
    circg_shape area = circg_i_figure_area(&reader->draft->figure);
    /* On a single layer, KiCad means a bare hole by a circle, and "no tracks" by any other shape.
     */
    if (!circg_i_sexpr_is(list, "keepout") || !reader->notes.from_kicad || layers == ALL_LAYERS) {
        circg_i_package_add_keepout(arena, package, &area, layers, forbids);
    } else if (area.point_count > 1) {
        circg_i_package_add_keepout(arena, package, &area, layers, FORBIDS_ROUTING);
    } else if (area.point_count == 1 && layers == CIRCG_ON_FRONT) {
        struct land hole = {.id = "", .at = area.points[0], .hole = area, .sides = CIRCG_ON_BOTH};
        circg_i_package_add_land(arena, package, hole);
    }
}

static void read_image(struct dsn_reader *reader, const struct sexpr *image)
{
    struct figure *figure = &reader->draft->figure;
    struct package *package = ARRAY(figure->arena, struct package, 1);
    if (!package)
        return;
    circg_i_catalog_put(&reader->index, KEY("image", circg_i_dsn_text(reader, image, 1)), package);
    SEXPR_EACH (item, image) {
        if (circg_i_sexpr_is(item, "pin")) {
            read_pin(reader, item, package);
        } else if (circg_i_sexpr_is(item, "outline") && circg_i_dsn_figure(reader, item)) {
            if (figure->points.count == 1)
                circg_i_figure_circle(figure, figure->points.at[--figure->points.count],
                                      figure->width / 2);
            circg_i_add_figure(&package->drawings, figure);
        } else {
            circg_i_dsn_read_keepout(reader, item, package);
        }
    }
}

void circg_i_dsn_read_library(struct dsn_reader *reader, const struct sexpr *library)
{
    SEXPR_EACH (item, library)
        if (circg_i_sexpr_is(item, "padstack"))
            circg_i_catalog_put(&reader->index, KEY("padstack", circg_i_dsn_text(reader, item, 1)),
                                item);
    SEXPR_EACH (item, library)
        if (circg_i_sexpr_is(item, "image") && !circg_i_canceled(reader->draft->ctx))
            read_image(reader, item);
}
