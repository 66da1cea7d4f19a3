/* A board's things in the one form that hosts read. */
#include "board/board.h"

struct listing {
    circg_item *items;
    size_t capacity;
    size_t count;
    circg_item spare; /* Takes what does not fit. */
};

static circg_item *list(struct listing *listing, uint32_t part, size_t index)
{
    circg_item *item =
        listing->count < listing->capacity ? &listing->items[listing->count] : &listing->spare;
    listing->count++;
    *item = (circg_item){.name = "",
                         .index = (uint32_t)index,
                         .part = part,
                         .net = CIRCG_NONE,
                         .group = CIRCG_NONE,
                         .pin = CIRCG_NONE};
    return item;
}

static circg_item *list_shape(struct listing *listing, uint32_t part, size_t index,
                              const circg_shape *shape, circg_sides sides)
{
    circg_item *item = list(listing, part, index);
    item->shape = *shape;
    item->sides = sides;
    return item;
}

static void list_keepouts(struct listing *listing, uint32_t part, const struct keepout *keepouts,
                          size_t count)
{
    for (size_t i = 0; i < count; i++) {
        circg_item *item = list_shape(listing, part, i, &keepouts[i].shape, keepouts[i].sides);
        item->group = keepouts[i].group;
        item->flags = keepouts[i].forbids;
    }
}

static void list_copper(struct listing *listing, uint32_t part, const struct copper *copper,
                        size_t count)
{
    for (size_t i = 0; i < count; i++) {
        circg_item *item = list_shape(listing, part, i, &copper[i].shape, copper[i].sides);
        item->net = copper[i].net;
        item->group = copper[i].group;
        item->flags = (uint32_t)copper[i].kind;
    }
}

static void list_zones(struct listing *listing, uint32_t part, const zone_vector *zones)
{
    for (size_t i = 0; i < zones->count; i++) {
        const struct zone *zone = &zones->at[i];
        circg_item *item = list_shape(listing, part, i, &zone->shape, zone->sides);
        item->name = zone->name;
        item->net = zone->net;
        item->group = zone->group;
    }
}

static void list_pads(struct listing *listing, uint32_t index, const struct part *part, bool holes)
{
    for (size_t i = 0; i < part->pads.count; i++) {
        const struct pad *pad = &part->pads.at[i];
        if (holes && pad->hole.point_count == 0)
            continue;
        circg_item *item =
            list_shape(listing, index, i, holes ? &pad->hole : &pad->shape, pad->sides);
        item->name = pad->name;
        item->pose.at = pad->at;
        item->net = pad->net;
        item->pin = pad->pin;
        item->size = pad->clearance;
    }
}

static void list_of_part(struct listing *listing, const circg_board *board, circg_item_kind kind,
                         uint32_t index)
{
    const struct part *part = &board->parts[index];
    if (kind == CIRCG_ITEM_PART) {
        circg_item *item = list(listing, CIRCG_NONE, index);
        item->name = board->circuit->references[index];
        item->pose = part->pose;
        item->size = part->height;
        item->group = part->group;
        item->sides = 1U << part->pose.side;
        item->flags = part->flags;
    }
    for (size_t side = 0; kind == CIRCG_ITEM_BODY && side < 2; side++)
        if (part->bodies[side].point_count > 0)
            list_shape(listing, index, side, &part->bodies[side], 1U << side);
    if (kind == CIRCG_ITEM_PAD || kind == CIRCG_ITEM_HOLE)
        list_pads(listing, index, part, kind == CIRCG_ITEM_HOLE);
    if (kind == CIRCG_ITEM_KEEPOUT)
        list_keepouts(listing, index, part->keepouts.at, part->keepouts.count);
    if (kind == CIRCG_ITEM_COPPER)
        list_copper(listing, index, part->copper.at, part->copper.count);
    if (kind == CIRCG_ITEM_ZONE)
        list_zones(listing, index, &part->zones);
    for (size_t i = 0; kind == CIRCG_ITEM_TEXT && i < part->texts.count; i++) {
        circg_item *item = list(listing, index, i);
        item->pose = part->texts.at[i].pose;
        item->size = part->texts.at[i].height;
        item->width = part->texts.at[i].width;
        item->sides = 1U << item->pose.side;
        item->flags = part->texts.at[i].is_reference;
    }
}

static void list_of_board(struct listing *listing, const circg_board *board, circg_item_kind kind)
{
    if (kind == CIRCG_ITEM_OUTLINE)
        list_shape(listing, CIRCG_NONE, 0, &board->outline, CIRCG_ON_BOTH)->name =
            board->outline_problem ? board->outline_problem : "";
    if (kind == CIRCG_ITEM_KEEPOUT)
        list_keepouts(listing, CIRCG_NONE, board->keepouts.at, board->keepouts.count);
    if (kind == CIRCG_ITEM_COPPER)
        list_copper(listing, CIRCG_NONE, board->copper.at, board->copper.count);
    for (size_t i = 0; kind == CIRCG_ITEM_GROUP && i < board->groups.count; i++) {
        circg_item *item = list(listing, CIRCG_NONE, i);
        item->name = board->groups.at[i].name;
        item->flags = board->groups.at[i].locked;
    }
    for (size_t i = 0; kind == CIRCG_ITEM_AREA && i < board->areas.count; i++) {
        const struct area *area = &board->areas.at[i];
        list_shape(listing, CIRCG_NONE, i, &area->shape, area->sides)->name = area->name;
    }
    for (size_t i = 0; kind == CIRCG_ITEM_NET_CLASS && i < board->net_classes.count; i++) {
        circg_item *item = list(listing, CIRCG_NONE, i);
        item->name = board->net_classes.at[i].name;
        item->size = board->net_classes.at[i].clearance;
        item->width = board->net_classes.at[i].track_width;
    }
    for (size_t i = 0; kind == CIRCG_ITEM_MARKING && i < board->markings.count; i++) {
        const struct marking *marking = &board->markings.at[i];
        circg_item *item = list(listing, CIRCG_NONE, i);
        item->pose.at = circg_i_box_middle(marking->box);
        item->size = marking->box.bottom - marking->box.top;
        item->width = marking->box.right - marking->box.left;
        item->sides = marking->sides;
    }
    if (kind == CIRCG_ITEM_ZONE)
        list_zones(listing, CIRCG_NONE, &board->zones);
    for (uint32_t i = 0; kind == CIRCG_ITEM_LAYER && i < board->copper_layers; i++) {
        circg_item *item = list(listing, CIRCG_NONE, i);
        item->name = board->layers[i].name;
        item->sides = circg_i_layer_bit(i, board->copper_layers) & CIRCG_ON_BOTH;
        item->flags = (uint32_t)board->layers[i].use;
    }
    for (size_t i = 0; kind == CIRCG_ITEM_RULE && i < board->custom_rules.count; i++) {
        circg_item *item = list(listing, CIRCG_NONE, i);
        item->name = board->custom_rules.at[i].name;
        item->sides = board->custom_rules.at[i].sides;
        item->flags = (uint32_t)board->custom_rules.at[i].constraint;
    }
}

circg_status circg_board_items(circg_context *ctx, const circg_board *board, circg_item_kind kind,
                               circg_item *out, size_t capacity, size_t *count)
{
    REQUIRE(ctx, board && count && (out || capacity == 0));
    REQUIRE(ctx, kind >= CIRCG_ITEM_OUTLINE && kind <= CIRCG_ITEM_MARKING);
    struct listing listing = {.items = out, .capacity = capacity};
    list_of_board(&listing, board, kind);
    for (uint32_t part = 0; part < board->circuit->element_count; part++)
        list_of_part(&listing, board, kind, part);
    *count = listing.count;
    return CIRCG_OK;
}
