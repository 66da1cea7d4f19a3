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
                                 const circg_shape *shape, circg_sides sides)
{
    if (shape->point_count == 0 || sides == 0)
        return;
    struct keepout keepout = {.shape = circg_i_shape_copy(arena, shape), .sides = sides};
    PUSH(arena, package->keepouts, keepout);
}

void circg_i_package_add_copper(struct arena *arena, struct package *package,
                                circg_copper_kind kind, const circg_shape *shape, circg_sides sides,
                                uint32_t net)
{
    if (shape->point_count == 0)
        return;
    struct copper copper = {
        .kind = kind, .shape = circg_i_shape_copy(arena, shape), .sides = sides, .net = net};
    PUSH(arena, package->copper, copper);
}

void circg_i_package_draw_copper(struct package *package, circg_copper_kind kind,
                                 struct figure *figure, circg_sides sides, uint32_t net)
{
    circg_shape area = circg_i_figure_area(figure);
    if (figure->filled || area.point_count <= 2) {
        circg_i_package_add_copper(figure->arena, package, kind, &area, sides, net);
        return;
    }
    figure->drawn.shapes += area.point_count - 1;
    bool returns = figure->closed || area.point_count < figure->points.count;
    for (size_t i = 0; i + !returns < area.point_count && circg_i_figure_fits(figure); i++) {
        circg_point ends[] = {area.points[i], area.points[(i + 1) % area.point_count]};
        circg_shape segment = {.points = ends, .point_count = 2, .radius = area.radius};
        circg_i_package_add_copper(figure->arena, package, kind, &segment, sides, net);
    }
}
