/* The draft's connectivity. */
#include "io/draft/draft.h"

#include "core/number.h"

#include <string.h>

struct draft_pin {
    uint32_t pin;
    uint32_t net;
};

circg_status circg_i_draft_open(circg_context *ctx, struct arena *arena, struct draft *draft)
{
    *draft = (struct draft){.ctx = ctx,
                            .arena = arena,
                            .parts_by_reference = {.arena = arena},
                            .pins_by_land = {.arena = arena},
                            .pins_by_name = {.arena = arena},
                            .figure = {.arena = arena}};
    for (size_t i = 0; i < COUNT_OF(draft->settings); i++)
        draft->settings[i] = -1;
    PUSH(arena, draft->net_classes, circg_i_unknown_net_class("Default"));
    memset(draft->type_clearances, 0xFF, sizeof draft->type_clearances);
    TRY(circg_i_arena_status(ctx, arena));
    return circg_builder_new(ctx, &draft->builder);
}

void circg_i_draft_close(struct draft *draft)
{
    circg_builder_free(draft->builder);
    draft->builder = NULL;
}

circg_status circg_i_draft_add_part(struct draft *draft, const char *reference, const char *value,
                                    const char *footprint, struct draft_part **out)
{
    if (circg_i_canceled(draft->ctx))
        return circg_i_progress(draft->ctx, "reading", 0, 1);
    TRY(circg_i_check_board_count(draft->ctx, draft->parts.count + 1, "parts", MOST_BOARD_PARTS));
    TRY(circg_i_check_name(draft->ctx, value ? value : "")); /* Any number of texts can show it. */
    struct draft_part *part = ARRAY(draft->arena, struct draft_part, 1);
    PUSH(draft->arena, draft->parts, part);
    circg_i_catalog_put(&draft->parts_by_reference, KEY(reference), part);
    TRY(circg_i_arena_status(draft->ctx, draft->arena));
    part->reference = reference;
    TRY(circg_builder_add_element(draft->ctx, draft->builder, reference, value, footprint,
                                  &part->element));
    *out = part;
    return CIRCG_OK;
}

circg_status circg_i_draft_count_pads(struct draft *draft, const struct xml_node *pads,
                                      const char *name)
{
    XML_EACH (pad, pads, name)
        draft->figure.drawn.pads++;
    return circg_i_figure_status(draft->ctx, &draft->figure);
}

circg_status circg_i_draft_count_copy(struct draft *draft, const struct package *package)
{
    struct board_size *size = &draft->figure.drawn;
    size->pads += package->lands.count;
    size->shapes += package->copper.count + package->keepouts.count;
    size->corners += package->courtyards[0].points.count + package->courtyards[1].points.count +
                     package->drawings.points.count + package->edges.points.count;
    for (size_t i = 0; i < package->lands.count; i++)
        size->corners += package->lands.at[i].copper.point_count;
    for (size_t i = 0; i < package->copper.count; i++)
        size->corners += package->copper.at[i].shape.point_count;
    for (size_t i = 0; i < package->keepouts.count; i++)
        size->corners += package->keepouts.at[i].shape.point_count;
    return circg_i_figure_status(draft->ctx, &draft->figure);
}

const struct draft_part *circg_i_draft_find_part(struct draft *draft, const char *reference)
{
    return circg_i_catalog_get(&draft->parts_by_reference, KEY(reference));
}

uint32_t circg_i_draft_net(struct draft *draft, const char *name)
{
    if (!*name || !RESERVE(draft->arena, draft->nets, draft->nets.count + 1))
        return CIRCG_NONE;
    uint32_t net = circg_i_names_add(draft->arena, &draft->net_names, name, strlen(name));
    if (net == draft->nets.count)
        PUSH(draft->arena, draft->nets, (struct draft_net){.in_circuit = CIRCG_NONE});
    return net;
}

struct zone *circg_i_draft_add_zone(struct draft *draft, layer_set layers, uint32_t net)
{
    const circg_shape area = circg_i_figure_area(&draft->figure);
    const struct zone zone = {.name = "",
                              .shape = circg_i_shape_copy(draft->arena, &area),
                              .sides = layers & CIRCG_ON_BOTH,
                              .inner = layers & ALL_INNER,
                              .net = net,
                              .group = CIRCG_NONE};
    if (zone.shape.point_count == 0 || !PUSH(draft->arena, draft->zones, zone))
        return NULL;
    return &draft->zones.at[draft->zones.count - 1];
}

layer_set circg_i_draft_layer(const struct draft *draft, const char *name)
{
    for (uint32_t i = 0; i < draft->layers.count && i < MOST_LAYERS; i++)
        if (strcmp(draft->layers.at[i].name, name) == 0)
            return circg_i_layer_bit(i, (uint32_t)draft->layers.count);
    return 0;
}

static const struct draft_pin *pin_of_land(struct draft *draft, const struct draft_part *part,
                                           const char *id)
{
    struct spelled_number element = circg_i_spell_scaled(part->element, 0);
    return circg_i_catalog_get(&draft->pins_by_land, KEY(element.text, id));
}

static circg_status find_or_add_pin(struct draft *draft, const struct draft_part *part,
                                    const char *name, uint32_t net, const struct draft_pin **out)
{
    struct spelled_number element = circg_i_spell_scaled(part->element, 0);
    const char *net_name = draft->net_names.texts.at[net];
    *out = circg_i_catalog_get(&draft->pins_by_name, KEY(element.text, name, net_name));
    if (*out)
        return CIRCG_OK;
    TRY(circg_i_check_board_count(draft->ctx, draft->pins_by_name.things.count + 1, "pads",
                                  MOST_BOARD_PADS));
    struct draft_pin *added = ARRAY(draft->arena, struct draft_pin, 1);
    circg_i_catalog_put(&draft->pins_by_name, KEY(element.text, name, net_name), added);
    TRY(circg_i_arena_status(draft->ctx, draft->arena));
    uint32_t *in_circuit = &draft->nets.at[net].in_circuit;
    TRY(circg_builder_add_net(draft->ctx, draft->builder, net_name, in_circuit));
    added->net = net;
    *out = added;
    return circg_builder_add_pin(draft->ctx, draft->builder, part->element, name, *in_circuit,
                                 &added->pin);
}

circg_status circg_i_draft_connect(struct draft *draft, const struct draft_part *part,
                                   const char *id, const char *name, uint32_t net, uint32_t *pin)
{
    const struct draft_pin *found = net == CIRCG_NONE ? NULL : pin_of_land(draft, part, id);
    if (found && found->net != net)
        return circg_i_fail(draft->ctx, CIRCG_ERR_INPUT, "pad %s of %s is on both %s and %s", name,
                            part->reference, draft->net_names.texts.at[found->net],
                            draft->net_names.texts.at[net]);
    if (!found && net != CIRCG_NONE) {
        TRY(find_or_add_pin(draft, part, name, net, &found));
        struct spelled_number element = circg_i_spell_scaled(part->element, 0);
        circg_i_catalog_put(&draft->pins_by_land, KEY(element.text, id), found);
    }
    if (pin)
        *pin = found ? found->pin : CIRCG_NONE;
    return circg_i_arena_status(draft->ctx, draft->arena);
}

uint32_t circg_i_draft_pin(struct draft *draft, const struct draft_part *part, const char *id)
{
    const struct draft_pin *found = pin_of_land(draft, part, id);
    return found ? found->pin : CIRCG_NONE;
}

circg_status circg_i_draft_finish_circuit(struct draft *draft, circg_design *design)
{
    TRY(circg_i_arena_status(draft->ctx, draft->arena));
    return circg_builder_finish(draft->ctx, draft->builder, &design->circuit);
}

circg_status circg_i_draft_from_xml(circg_context *ctx, circg_design *design,
                                    circg_status (*read)(struct xml_document *document,
                                                         struct draft *draft, circg_design *design))
{
    struct xml_document document;
    struct draft draft = {0};
    circg_status status = circg_i_xml_parse(ctx, &design->source, &document);
    if (status == CIRCG_OK)
        status = circg_i_draft_open(ctx, &document.arena, &draft);
    if (status == CIRCG_OK)
        status = read(&document, &draft, design);
    circg_i_draft_close(&draft);
    circg_i_xml_close(&document);
    return status;
}
