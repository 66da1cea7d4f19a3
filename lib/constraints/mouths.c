/* Tells side-entry connectors by their footprints' names, and their mouths by their shapes: the
 * contacts are soldered at the back, so the body reaches farthest past them toward the plug. */
#include <stdlib.h>

#include "constraints/resolver.h"
#include "core/text.h"
#include "core/words.h"

static const char top_entry_words[] = "vertical straight top_entry topentry hinged top-entry";
static const char side_entry_words[] =
    "horizontal angled angle side_entry sideentry side-entry edge usb hdmi rj45 rj11 rj12 "
    "displayport 8p8c jack dc_socket dsub d-sub db9 db25 ffc fpc terminalbl mkds screwterm microsd "
    "micro_sd sd_card sdcard sim_card bornier";

/* JST's side-entry headers, such as S4B-PH-K and SM08B-SRSS-TB. */
static const char *const side_entry_patterns[] = {"*JST*[_:]S[0-9]*B-*", "*JST*[_:]SM[0-9]*B-*"};

/* A card may go in over the contacts or toward them, and a wire into either face of a terminal
 * block, so the shape of these says nothing. */
static const char ambiguous_words[] = "microsd micro_sd card terminalbl screwterm mkds bornier";

static const char *const shield_pad_names[] = {"MP", "SH", "MH", "SHIELD", "GND", "S1",
                                               "S2", "S3", "S4", "0",      ""};

static bool is_side_entry(const char *footprint)
{
    if (circg_i_any_word(top_entry_words, footprint, circg_i_contains))
        return false;
    for (size_t i = 0; i < COUNT_OF(side_entry_patterns); i++)
        if (circg_i_glob_matches(side_entry_patterns[i], footprint))
            return true;
    return circg_i_any_word(side_entry_words, footprint, circg_i_contains);
}

static bool is_contact(const struct pad *pad)
{
    for (size_t i = 0; i < COUNT_OF(shield_pad_names); i++)
        if (circg_i_same_word(pad->name, shield_pad_names[i]))
            return false;
    return !pad->bare;
}

static double area_of(const struct pad *pad)
{
    struct box box = circg_i_shape_box(&pad->shape);
    return (double)(box.right - box.left) * (double)(box.bottom - box.top);
}

/* Around the middles of the contacts. Numbered pads that are much larger than most hold the shell.
 */
static struct box contact_box(const struct part *part)
{
    double inverse_sum = 0;
    size_t count = 0;
    for (size_t i = 0; i < part->pads.count; i++) {
        if (is_contact(&part->pads.at[i]) && area_of(&part->pads.at[i]) > 0) {
            inverse_sum += 1 / area_of(&part->pads.at[i]);
            count++;
        }
    }
    struct box box = circg_i_empty_box();
    for (size_t i = 0; i < part->pads.count; i++) {
        const struct pad *pad = &part->pads.at[i];
        if (is_contact(pad) && area_of(pad) * inverse_sum <= 2 * (double)count)
            box = circg_i_box_with(box, pad->at);
    }
    return box;
}

/* How far the middle of the body is from the middle of the contacts. */
static circg_point lean_of(const struct part *part)
{
    struct box contacts = contact_box(part);
    if (circg_i_box_is_empty(contacts))
        return (circg_point){0, 0};
    circg_point body = circg_i_box_middle(circg_i_part_box(part));
    circg_point middle = circg_i_box_middle(contacts);
    return (circg_point){body.x - middle.x, body.y - middle.y};
}

static int quarter_toward(circg_point lean, bool along_x)
{
    if (along_x)
        return lean.x >= 0 ? 0 : 2;
    return lean.y >= 0 ? 3 : 1;
}

struct mouth circg_i_detect_mouth(const struct part *part, const char *footprint)
{
    struct mouth mouth = {.side_entry = is_side_entry(footprint)};
    if (!mouth.side_entry || circg_i_any_word(ambiguous_words, footprint, circg_i_contains))
        return mouth;
    struct box box = circg_i_part_box(part);
    circg_point lean = lean_of(part);
    bool along_x = llabs(lean.x) > llabs(lean.y);
    int64_t forward = llabs(along_x ? lean.x : lean.y);
    int64_t sideways = llabs(along_x ? lean.y : lean.x);
    int64_t depth = along_x ? box.right - box.left : box.bottom - box.top;
    mouth.known = forward >= CIRCG_MM / 2 && 12 * forward >= depth && 2 * forward >= 3 * sideways;
    mouth.quarter = mouth.known ? quarter_toward(lean, along_x) : 0;
    return mouth;
}

int circg_i_likeliest_mouth(const struct part *part)
{
    struct box box = circg_i_part_box(part);
    return quarter_toward(lean_of(part), box.right - box.left < box.bottom - box.top);
}

struct box circg_i_plug_room(const struct part *part, const struct mouth *mouth)
{
    if (!mouth->known || mouth->plug_room == 0)
        return circg_i_empty_box();
    struct box box = circg_i_part_box(part);
    if (circg_i_box_is_empty(box))
        return box;
    int64_t depth = mouth->quarter % 2 ? box.bottom - box.top : box.right - box.left;
    return circg_i_move_side(circg_i_move_side(box, mouth->quarter, mouth->plug_room),
                             (mouth->quarter + 2) % 4, -depth);
}
