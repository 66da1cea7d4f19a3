/* Filling a package. */
#include "io/draft/draft.h"

#include <string.h>

void circg_i_package_add_land(struct arena *arena, struct package *package, struct land land)
{
    land.copper = circg_i_shape_copy(arena, &land.copper);
    land.hole = circg_i_shape_copy(arena, &land.hole);
    if (PUSH(arena, package->lands, land) &&
        circg_i_names_add(arena, &package->land_ids, land.id, strlen(land.id)) ==
            package->first_lands.count)
        PUSH(arena, package->first_lands, (uint32_t)package->lands.count - 1);
}

const struct land *circg_i_package_land(const struct package *package, const char *id)
{
    uint32_t number = circg_i_names_find(&package->land_ids, id, strlen(id));
    bool known = number < package->first_lands.count;
    return known ? &package->lands.at[package->first_lands.at[number]] : NULL;
}

circg_shape circg_i_guess_hole(const struct land *land)
{
    struct box box = circg_i_shape_box(&land->copper);
    int64_t width = circg_i_least(box.right - box.left, box.bottom - box.top);
    return (circg_shape){
        .points = &land->at, .point_count = width > 0, .radius = width > 0 ? width / 4 : 0};
}

void circg_i_package_add_keepout(struct arena *arena, struct package *package,
                                 const circg_shape *shape, layer_set layers, circg_forbids forbids)
{
    if (shape->point_count == 0 || layers == 0)
        return;
    struct keepout keepout = {circg_i_shape_copy(arena, shape),
                              layers & CIRCG_ON_BOTH,
                              layers & ALL_INNER,
                              forbids,
                              CIRCG_NONE,
                              CIRCG_KEEPOUT_AREA};
    PUSH(arena, package->keepouts, keepout);
}

struct copper *circg_i_package_add_copper(struct arena *arena, struct package *package,
                                          circg_copper_kind kind, const circg_shape *shape,
                                          layer_set layers, uint32_t net)
{
    if (shape->point_count == 0)
        return NULL;
    struct copper copper = {.kind = kind,
                            .shape = circg_i_shape_copy(arena, shape),
                            .sides = layers & CIRCG_ON_BOTH,
                            .inner = layers & ALL_INNER,
                            .net = net,
                            .group = CIRCG_NONE};
    return PUSH(arena, package->copper, copper) ? &package->copper.at[package->copper.count - 1]
                                                : NULL;
}

void circg_i_package_draw_copper(struct package *package, circg_copper_kind kind,
                                 struct figure *figure, layer_set layers, uint32_t net)
{
    circg_shape area = circg_i_figure_area(figure);
    if (figure->filled || area.point_count <= 2) {
        circg_i_package_add_copper(figure->arena, package, kind, &area, layers, net);
        return;
    }
    figure->drawn.shapes += area.point_count - 1;
    bool returns = figure->closed || area.point_count < figure->points.count;
    for (size_t i = 0; i + !returns < area.point_count && circg_i_figure_fits(figure); i++) {
        circg_point ends[] = {area.points[i], area.points[(i + 1) % area.point_count]};
        circg_shape segment = {.points = ends, .point_count = 2, .radius = area.radius};
        struct copper *added =
            circg_i_package_add_copper(figure->arena, package, kind, &segment, layers, net);
        if (added && figure->curved && kind == CIRCG_COPPER_TRACK)
            added->form = CIRCG_FORM_ARC;
    }
}

void circg_i_package_draw_keepout(struct package *package, struct figure *figure, int64_t margin,
                                  layer_set layers, circg_forbids forbids)
{
    struct package pieces = {0};
    circg_i_package_draw_copper(&pieces, CIRCG_COPPER_DRAWING, figure, layers, CIRCG_NONE);
    for (size_t i = 0; i < pieces.copper.count; i++) {
        pieces.copper.at[i].shape.radius += margin;
        circg_i_package_add_keepout(figure->arena, package, &pieces.copper.at[i].shape, layers,
                                    forbids);
    }
}
