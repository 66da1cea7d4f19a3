/* Writes a board as our own XML. */
#include "core/number.h"
#include "io/own/facts.h"

#include <string.h>

/* Its attributes, in a tag that is open. */
static void put_shape(struct xml_writer *writer, const circg_shape *shape)
{
    circg_i_own_put_length(writer, "radius", shape->radius);
    circg_i_append(writer->out, " points=\"");
    for (size_t ring = 0; ring < circg_i_ring_count(shape); ring++) {
        size_t start = circg_i_ring_start(shape, ring);
        circg_i_append(writer->out, ring > 0 ? "; " : "");
        for (size_t i = start; i < circg_i_ring_end(shape, ring); i++)
            circg_i_append_format(writer->out, "%s%s,%s", i > start ? " " : "",
                                  circg_i_spell_mm(shape->points[i].x).text,
                                  circg_i_spell_mm(shape->points[i].y).text);
    }
    circg_i_append(writer->out, "\"");
}

static void write_shape(struct xml_writer *writer, const char *name, const circg_shape *shape)
{
    if (shape->point_count == 0)
        return;
    circg_i_xml_open_tag(writer, name);
    put_shape(writer, shape);
    circg_i_xml_close_tag(writer, name);
}

static void put_point(struct xml_writer *writer, circg_point point)
{
    circg_i_xml_put_mm(writer, "x", point.x);
    circg_i_xml_put_mm(writer, "y", point.y);
}

static void put_pose(struct xml_writer *writer, const circg_pose *pose)
{
    put_point(writer, pose->at);
    if (pose->angle != 0)
        circg_i_xml_put_real(writer, "angle", pose->angle);
    if (pose->side != CIRCG_FRONT)
        circg_i_xml_put(writer, "side", circg_i_own_side_names[pose->side]);
}

static void put_sides(struct xml_writer *writer, circg_sides sides)
{
    circg_i_xml_put(writer, "sides", circg_i_own_sides_names[sides]);
}

static void write_keepout(struct xml_writer *writer, const struct keepout *keepout)
{
    circg_i_xml_open_tag(writer, "keepout");
    put_sides(writer, keepout->sides);
    for (int bit = 0; circg_i_own_forbids_names[bit]; bit++)
        circg_i_own_put_flag(writer, circg_i_own_forbids_names[bit], keepout->forbids >> bit & 1);
    circg_i_own_put_index(writer, "group", keepout->group);
    circg_i_own_put_facts(writer, CIRCG_ITEM_KEEPOUT, keepout);
    put_shape(writer, &keepout->shape);
    circg_i_xml_close_tag(writer, "keepout");
}

static void write_copper(struct xml_writer *writer, const struct copper *copper)
{
    circg_i_xml_open_tag(writer, "copper");
    circg_i_xml_put(writer, "kind", circg_i_own_copper_names[copper->kind]);
    put_sides(writer, copper->sides);
    circg_i_own_put_index(writer, "net", copper->net);
    circg_i_own_put_index(writer, "group", copper->group);
    circg_i_own_put_facts(writer, CIRCG_ITEM_COPPER, copper);
    put_shape(writer, &copper->shape);
    circg_i_xml_close_tag(writer, "copper");
}

static void write_zones(struct xml_writer *writer, const zone_vector *zones)
{
    for (size_t i = 0; i < zones->count; i++) {
        const struct zone *zone = &zones->at[i];
        circg_i_xml_open_tag(writer, "zone");
        circg_i_own_put_text(writer, "name", zone->name);
        put_sides(writer, zone->sides);
        circg_i_own_put_index(writer, "net", zone->net);
        circg_i_own_put_index(writer, "group", zone->group);
        circg_i_own_put_facts(writer, CIRCG_ITEM_ZONE, zone);
        put_shape(writer, &zone->shape);
        circg_i_xml_close_tag(writer, "zone");
    }
}

static void write_pad(struct xml_writer *writer, const struct pad *pad)
{
    circg_i_xml_open_tag(writer, "pad");
    circg_i_xml_put(writer, "name", pad->name);
    circg_i_own_put_index(writer, "pin", pad->pin);
    put_point(writer, pad->at);
    put_sides(writer, pad->sides);
    circg_i_own_put_length(writer, "clearance", pad->clearance);
    circg_i_own_put_facts(writer, CIRCG_ITEM_PAD, pad);
    if (!pad->bare)
        write_shape(writer, "land", &pad->shape);
    write_shape(writer, "hole", &pad->hole);
    circg_i_xml_close_tag(writer, "pad");
}

static void write_text(struct xml_writer *writer, const struct text *text)
{
    circg_i_xml_open_tag(writer, "text");
    circg_i_own_put_flag(writer, "reference", text->is_reference);
    put_pose(writer, &text->pose);
    circg_i_xml_put_mm(writer, "width", text->width);
    circg_i_xml_put_mm(writer, "height", text->height);
    circg_i_xml_close_tag(writer, "text");
}

static void write_part(struct xml_writer *writer, const struct part *part, uint32_t element)
{
    circg_i_xml_open_tag(writer, "part");
    circg_i_own_put_index(writer, "element", element);
    put_pose(writer, &part->pose);
    circg_i_own_put_length(writer, "height", part->height);
    circg_i_own_put_index(writer, "group", part->group);
    circg_i_own_put_flag(writer, "locked", part->flags & CIRCG_PART_LOCKED);
    circg_i_own_put_flag(writer, "draws_outline", part->flags & CIRCG_PART_DRAWS_OUTLINE);
    circg_i_own_put_flag(writer, "body_guessed", part->flags & CIRCG_PART_BODY_GUESSED);
    circg_i_own_put_flag(writer, "poured", part->flags & CIRCG_PART_POURED);
    circg_i_own_put_facts(writer, CIRCG_ITEM_PART, part);
    write_shape(writer, "body", &part->bodies[CIRCG_FRONT]);
    write_shape(writer, "far_body", &part->bodies[CIRCG_BACK]);
    circg_i_own_write_housing(writer, &part->housing);
    for (size_t i = 0; i < part->pads.count; i++)
        write_pad(writer, &part->pads.at[i]);
    for (size_t i = 0; i < part->keepouts.count; i++)
        write_keepout(writer, &part->keepouts.at[i]);
    for (size_t i = 0; i < part->copper.count; i++)
        write_copper(writer, &part->copper.at[i]);
    write_zones(writer, &part->zones);
    for (size_t i = 0; i < part->texts.count; i++)
        write_text(writer, &part->texts.at[i]);
    circg_i_xml_close_tag(writer, "part");
}

static void write_net_class(struct xml_writer *writer, const circg_board *board, uint32_t index)
{
    const struct net_class *net_class = &board->net_classes.at[index];
    circg_i_xml_open_tag(writer, "net_class");
    circg_i_xml_put(writer, "name", net_class->name);
    circg_i_xml_put_mm(writer, "clearance", net_class->clearance);
    circg_i_xml_put_mm(writer, "track_width", net_class->track_width);
    circg_i_xml_put_mm(writer, "via_diameter", net_class->via_diameter);
    circg_i_own_put_facts(writer, CIRCG_ITEM_NET_CLASS, net_class);
    for (uint32_t net = 0; index > 0 && net < board->circuit->net_count; net++) {
        if (board->class_of_net[net] != index)
            continue;
        circg_i_xml_open_tag(writer, "member");
        circg_i_own_put_index(writer, "net", net);
        circg_i_xml_close_tag(writer, "member");
    }
    circg_i_xml_close_tag(writer, "net_class");
}

static void write_group(struct xml_writer *writer, const struct group *group)
{
    circg_i_xml_open_tag(writer, "group");
    circg_i_own_put_text(writer, "name", group->name);
    circg_i_own_put_flag(writer, "locked", group->locked);
    circg_i_xml_close_tag(writer, "group");
}

static void write_area(struct xml_writer *writer, const struct area *area)
{
    circg_i_xml_open_tag(writer, "area");
    circg_i_own_put_text(writer, "name", area->name);
    circg_i_own_put_text(writer, "parts", area->members);
    put_sides(writer, area->sides);
    circg_i_own_put_facts(writer, CIRCG_ITEM_AREA, area);
    put_shape(writer, &area->shape);
    circg_i_xml_close_tag(writer, "area");
}

static void write_marking(struct xml_writer *writer, const struct marking *marking)
{
    circg_point room[4];
    const circg_shape shape = circg_i_shape_of_box(marking->box, room);
    circg_i_xml_open_tag(writer, "marking");
    put_sides(writer, marking->sides);
    put_shape(writer, &shape);
    circg_i_xml_close_tag(writer, "marking");
}

static bool has_usual_layers(const circg_board *board)
{
    for (uint32_t i = 0; i < board->copper_layers; i++)
        if (board->layers[i].use != CIRCG_LAYER_SIGNAL ||
            strcmp(board->layers[i].name, circg_i_usual_layer_name(i, board->copper_layers).text) !=
                0)
            return false;
    return true;
}

static void write_layer(struct xml_writer *writer, const struct copper_layer *layer)
{
    circg_i_xml_open_tag(writer, "layer");
    circg_i_xml_put(writer, "name", layer->name);
    circg_i_xml_put(writer, "use", circg_i_own_use_names[layer->use]);
    circg_i_xml_close_tag(writer, "layer");
}

static void write_rules(struct xml_writer *writer, const circg_board *board)
{
    for (size_t i = 0; i < board->custom_rules.count; i++) {
        const struct custom_rule *rule = &board->custom_rules.at[i];
        circg_i_xml_open_tag(writer, "rule");
        circg_i_own_put_text(writer, "name", rule->name);
        circg_i_xml_put(writer, "constraint", circg_i_own_constraint_names[rule->constraint]);
        circg_i_own_put_text(writer, "condition", rule->condition);
        put_sides(writer, rule->sides);
        circg_i_own_put_facts(writer, CIRCG_ITEM_RULE, rule);
        circg_i_xml_close_tag(writer, "rule");
    }
    for (size_t i = 0; i < board->unread_rules.count; i++) {
        circg_i_xml_open_tag(writer, "unread_rule");
        circg_i_xml_put(writer, "note", board->unread_rules.at[i]);
        circg_i_xml_close_tag(writer, "unread_rule");
    }
}

static bool forbids_routing(const keepout_vector *keepouts)
{
    for (size_t i = 0; i < keepouts->count; i++)
        if (keepouts->at[i].forbids & FORBIDS_ROUTING)
            return true;
    return false;
}

int circg_i_own_board_version(const circg_board *board)
{
    for (uint32_t i = 0; i < board->circuit->element_count; i++)
        if (board->parts[i].zones.count > 0 || forbids_routing(&board->parts[i].keepouts) ||
            circg_i_own_has_housing(&board->parts[i].housing))
            return 2;
    const bool has_more = board->zones.count > 0 || board->markings.count > 0 ||
                          board->custom_rules.count > 0 || board->unread_rules.count > 0 ||
                          forbids_routing(&board->keepouts) || !has_usual_layers(board) ||
                          circg_i_own_has_facts(board);
    return has_more ? 2 : 1;
}

void circg_i_own_write_board(struct xml_writer *writer, const circg_board *board)
{
    circg_i_xml_open_tag(writer, "board");
    circg_i_own_put_settings(writer, board);
    circg_i_own_put_text(writer, "outline_problem", board->outline_problem);
    write_shape(writer, "outline", &board->outline);
    for (uint32_t i = 0; !has_usual_layers(board) && i < board->copper_layers; i++)
        write_layer(writer, &board->layers[i]);
    for (uint32_t i = 0; i < board->net_classes.count; i++)
        write_net_class(writer, board, i);
    write_rules(writer, board);
    for (size_t i = 0; i < board->groups.count; i++)
        write_group(writer, &board->groups.at[i]);
    for (size_t i = 0; i < board->areas.count; i++)
        write_area(writer, &board->areas.at[i]);
    for (uint32_t i = 0; i < board->circuit->element_count && !writer->out->arena.failure; i++)
        write_part(writer, &board->parts[i], i);
    for (size_t i = 0; i < board->keepouts.count; i++)
        write_keepout(writer, &board->keepouts.at[i]);
    for (size_t i = 0; i < board->copper.count && !writer->out->arena.failure; i++)
        write_copper(writer, &board->copper.at[i]);
    write_zones(writer, &board->zones);
    for (size_t i = 0; i < board->markings.count; i++)
        write_marking(writer, &board->markings.at[i]);
    circg_i_xml_close_tag(writer, "board");
}
