/* Connectors that do not show the board's edge. Their contacts are soldered at the back, so as a
 * rule the body reaches past them toward the plug. */
#include "constraints/edge/footprint.h"

#include <stdlib.h>

#include "core/text.h"

/* In nanometers. A connector that no word calls side-entry has to lean farther. */
enum {
    LEAST_LEAN = 400000,
    TELLING_LEAN = 1500000,
    SHORTEST_NOSE = 1000000,
    LEAST_CARD = 1000000,
    SMALLEST_CONNECTOR = 4000000
};

/* A socket with more contacts than this takes a module, which lies over the board. */
enum { MOST_CABLE_CONTACTS = 170 };

static const char inland_words[] = "tagconnect dimm sodimm ngff jumper pogo battery batteryholder";
static const char top_words[] =
    "vertical vert straight topentry hinged solderwire thonkiconn wqp pj398 pj301";
static const char angled_words[] = "horizontal horiz angled rightangle ra sideentry edge";
static const char side_words[] = "jack barrel dcsocket dsub db9 db15 db25 ffc fpc minidin sata sfp";
static const char terminal_words[] = "terminalblock screwterminal screwterm bornier mkds 45degree";
static const char card_words[] = "sd sdcard cf cfcard";
static const char small_card_words[] = "microsd usd tf transflash sim simcard microsim nanosim";

/* The grip of these plugs is thicker than the socket, and would meet a board that reached past its
 * face. */
static const char flush_words[] =
    "usb microusb miniusb typec hdmi displayport rj 8p8c 6p6c magjack";

/* JST's numbers, such as S4B-PH-K and SM08B-SRSS-TB, begin with S for side entry and B for top. */
static bool has_jst_number(const struct footprint *footprint, const char *pattern)
{
    return circg_i_is_called(footprint, "jst") && circg_i_glob_matches(pattern, footprint->name);
}

static bool is_called_side_entry(const struct footprint *footprint)
{
    return circg_i_is_called(footprint, angled_words) ||
           has_jst_number(footprint, "*_S[M0-9]*B-*") || circg_i_is_called(footprint, side_words) ||
           circg_i_is_described(footprint, flush_words);
}

static bool is_called_top_entry(const struct footprint *footprint)
{
    return (circg_i_is_called(footprint, top_words) ||
            has_jst_number(footprint, "*_B[M0-9]*B-*")) &&
           !circg_i_is_called(footprint, "rightangle");
}

/* The side that is in front when the pins are numbered from left to right. */
static int front_of_row(const struct footprint *footprint)
{
    const struct part *part = footprint->part;
    const struct pad *first = NULL;
    const struct pad *last = NULL;
    for (size_t i = 0; i < part->pads.count; i++) {
        const struct pad *pad = &part->pads.at[i];
        if (!circg_i_is_digit(*pad->name))
            continue;
        first = first && circg_i_compare_naturally(first->name, pad->name) <= 0 ? first : pad;
        last = last && circg_i_compare_naturally(last->name, pad->name) >= 0 ? last : pad;
    }
    if (first == last)
        return NO_SIDE;
    if (llabs(last->at.x - first->at.x) >= llabs(last->at.y - first->at.y))
        return last->at.x > first->at.x ? 3 : 1;
    return last->at.y > first->at.y ? 2 : 0;
}

/* Its pins stand under the screws, so its shape says little. */
static struct mouth find_terminal_block(const struct footprint *footprint)
{
    const int front = front_of_row(footprint);
    const int lean = circg_i_lean(footprint, TELLING_LEAN);
    if (front == NO_SIDE && lean == NO_SIDE)
        return circg_i_long_side(
            footprint, CIRCG_EDGE_PART_TERMINAL_BLOCK,
            "it is a terminal with one pin, and either side may take the wire");
    struct mouth mouth =
        front == NO_SIDE || lean == (front + 2) % 4
            ? circg_i_mouth_toward(lean, CIRCG_EDGE_PART_TERMINAL_BLOCK,
                                   "its body reaches past its pins on that side")
            : circg_i_mouth_toward(front, CIRCG_EDGE_PART_TERMINAL_BLOCK,
                                   "by custom, pin 1 is at the left as one faces the wire entries");
    mouth.is_guess = true;
    return mouth;
}

/* Small cards may go in over the contacts or toward them. */
static struct mouth find_card_socket(const struct footprint *footprint)
{
    const struct housing *drawn = &footprint->part->housing;
    for (int quarter = 0; quarter < 4 && drawn->is_drawn; quarter++)
        if (circg_i_box_face(drawn->box, quarter) >
            circg_i_box_face(footprint->whole, quarter) + LEAST_CARD)
            return circg_i_mouth_toward(quarter, CIRCG_EDGE_PART_CARD_SOCKET,
                                        "its card is drawn sticking out on that side");
    const int lean = circg_i_lean(footprint, LEAST_LEAN);
    if (lean == NO_SIDE)
        return circg_i_long_side(footprint, CIRCG_EDGE_PART_CARD_SOCKET,
                                 "it takes a card, but does not show from which side");
    struct mouth mouth = circg_i_mouth_toward(lean, CIRCG_EDGE_PART_CARD_SOCKET,
                                              "most sockets take the card toward their contacts");
    mouth.is_guess = circg_i_is_described(footprint, small_card_words);
    return mouth;
}

/* A modular jack's two pegs stand before its contacts. */
static int side_of_pegs(const struct footprint *footprint)
{
    struct box pegs = circg_i_empty_box();
    for (size_t i = 0; i < footprint->part->pads.count; i++)
        if (footprint->part->pads.at[i].bare)
            pegs = circg_i_box_with(pegs, footprint->part->pads.at[i].at);
    for (int quarter = 0; quarter < 4 && !circg_i_box_is_empty(pegs); quarter++)
        if (circg_i_box_depth(pegs, quarter) == 0 && circg_i_box_depth(pegs, quarter + 1) > 0 &&
            circg_i_box_face(pegs, quarter) >
                circg_i_box_face(circg_i_box_of_point(footprint->contact_center), quarter) +
                    TELLING_LEAN)
            return quarter;
    return NO_SIDE;
}

static struct mouth find_mouth(const struct footprint *footprint, bool is_called_so)
{
    const circg_edge_part_kind kind = CIRCG_EDGE_PART_SIDE_ENTRY;
    int quarter = circg_i_is_described(footprint, "rj") ? side_of_pegs(footprint) : NO_SIDE;
    if (quarter != NO_SIDE)
        return circg_i_mouth_toward(quarter, kind, "its pegs stand before its contacts");
    quarter =
        circg_i_is_called(footprint, "jack") ? circg_i_nose(footprint, SHORTEST_NOSE) : NO_SIDE;
    if (quarter != NO_SIDE)
        return circg_i_mouth_toward(quarter, kind, "its barrel sticks out on that side");
    quarter = circg_i_lean(footprint, is_called_so ? LEAST_LEAN : TELLING_LEAN);
    if (quarter != NO_SIDE)
        return circg_i_mouth_toward(quarter, kind,
                                    "its body reaches past its contacts on that side");
    quarter = is_called_so ? circg_i_farthest_reach(footprint, CIRCG_MM) : NO_SIDE;
    if (quarter != NO_SIDE)
        return circg_i_mouth_toward(quarter, kind, "its body reaches past its pads on that side");
    return (struct mouth){0};
}

/* A barrel, a shell or bare pins go past the edge, and the plug goes over them. */
static void set_overhang(const struct footprint *footprint, struct mouth *mouth)
{
    const int64_t face = circg_i_box_face(footprint->housing, mouth->quarter);
    const int64_t shoulder = circg_i_shoulder(footprint, mouth->quarter);
    if (circg_i_is_described(footprint, flush_words))
        circg_i_end_board_at(footprint, face, mouth);
    else if (face - shoulder >= SHORTEST_NOSE && !circg_i_is_called(footprint, "ffc fpc") &&
             shoulder >= circg_i_box_face(footprint->pads, mouth->quarter) - CIRCG_MM)
        circg_i_end_board_at(footprint, shoulder, mouth);
}

/* Two rows of contacts with the housing evenly around them, whatever the name says. */
static bool is_symmetric(const struct footprint *footprint)
{
    const circg_point middle = circg_i_box_middle(footprint->housing);
    return llabs(middle.x - footprint->contact_center.x) < LEAST_LEAN &&
           llabs(middle.y - footprint->contact_center.y) < LEAST_LEAN / 4 &&
           circg_i_box_depth(footprint->contacts, 0) > 0 &&
           circg_i_box_depth(footprint->contacts, 1) > 0;
}

/* Such as a solder bridge, which takes no plug. */
static bool is_tiny(const struct footprint *footprint)
{
    const struct part *part = footprint->part;
    return part->pads.count <= 3 && part->pads.at[0].hole.point_count == 0 &&
           circg_i_most(circg_i_box_depth(footprint->whole, 0),
                        circg_i_box_depth(footprint->whole, 1)) < SMALLEST_CONNECTOR;
}

struct mouth circg_i_find_connector(const struct footprint *footprint)
{
    if (footprint->role != CIRCG_PART_ROLE_CONNECTOR ||
        footprint->contact_count > MOST_CABLE_CONTACTS || is_tiny(footprint) ||
        circg_i_is_described(footprint, inland_words))
        return (struct mouth){0};
    const struct mouth header =
        circg_i_long_side(footprint, CIRCG_EDGE_PART_HEADER, "it takes its plug from above");
    if (is_called_top_entry(footprint))
        return header;
    if (circg_i_is_described(footprint, terminal_words))
        return find_terminal_block(footprint);
    if (circg_i_is_called(footprint, card_words) || circg_i_is_called(footprint, small_card_words))
        return find_card_socket(footprint);
    const bool is_called_so = is_called_side_entry(footprint);
    struct mouth mouth = find_mouth(footprint, is_called_so);
    if (mouth.known) {
        set_overhang(footprint, &mouth);
        return mouth;
    }
    if (!is_called_so || is_symmetric(footprint))
        return header;
    return circg_i_long_side(
        footprint, CIRCG_EDGE_PART_SIDE_ENTRY,
        "its name says that it takes its plug from the side, but not from which");
}
