/* A part's housing in our own XML, from version 2. */
#include "io/own/own.h"

static const char *const side_names[] = {"right", "up", "left", "down", NULL};
static const char *const nose_names[] = {"nose_right", "nose_up", "nose_left", "nose_down"};
static const char *const mark_names[] = {"none", "note", "cut", NULL};

bool circg_i_own_has_housing(const struct housing *housing)
{
    return housing->is_drawn || housing->mark != EDGE_MARK_NONE || housing->names_antenna;
}

void circg_i_own_write_housing(struct xml_writer *writer, const struct housing *housing)
{
    if (!circg_i_own_has_housing(housing))
        return;
    circg_i_xml_open_tag(writer, "housing");
    circg_i_own_put_length(writer, "left", housing->box.left);
    circg_i_own_put_length(writer, "top", housing->box.top);
    circg_i_own_put_length(writer, "right", housing->box.right);
    circg_i_own_put_length(writer, "bottom", housing->box.bottom);
    for (int quarter = 0; quarter < 4; quarter++)
        circg_i_own_put_length(writer, nose_names[quarter], housing->noses[quarter]);
    if (housing->mark != EDGE_MARK_NONE) {
        circg_i_xml_put(writer, "edge", mark_names[housing->mark]);
        circg_i_xml_put(writer, "edge_side", side_names[housing->mark_quarter]);
        circg_i_own_put_length(writer, "edge_at", housing->mark_at);
    }
    circg_i_own_put_flag(writer, "antenna", housing->names_antenna);
    circg_i_xml_close_tag(writer, "housing");
}

circg_status circg_i_own_read_housing(struct xml_document *document, const struct xml_node *node,
                                      struct housing *housing)
{
    housing->box.left = circg_i_xml_length(document, node, "left", CIRCG_MM, 0);
    housing->box.top = circg_i_xml_length(document, node, "top", CIRCG_MM, 0);
    housing->box.right = circg_i_xml_length(document, node, "right", CIRCG_MM, 0);
    housing->box.bottom = circg_i_xml_length(document, node, "bottom", CIRCG_MM, 0);
    housing->is_drawn =
        housing->box.left < housing->box.right && housing->box.top < housing->box.bottom;
    for (int quarter = 0; quarter < 4; quarter++)
        housing->noses[quarter] =
            circg_i_xml_length(document, node, nose_names[quarter], CIRCG_MM, 0);
    housing->mark = (enum edge_mark)circg_i_xml_choice(document, node, "edge", mark_names, 0);
    housing->mark_quarter = circg_i_xml_choice(document, node, "edge_side", side_names, 0);
    housing->mark_at = circg_i_xml_length(document, node, "edge_at", CIRCG_MM, 0);
    housing->names_antenna = circg_i_xml_flag(document, node, "antenna", false);
    return circg_i_own_expect(document, node,
                              "left top right bottom nose_right nose_up nose_left nose_down edge "
                              "edge_side edge_at antenna",
                              "");
}
