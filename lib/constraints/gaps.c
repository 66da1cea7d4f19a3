/* The board's design rules in the form that placers need: as distances that are safe in any place.
 * Things that no rule tells apart share a class, which keeps the tables small. */
#include "constraints/resolver.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

struct class_key {
    char text[64];
};

/* Subjects sorted into classes. */
struct sorting {
    struct resolver *resolver;
    struct arena *arena; /* Of the keys. */
    struct names *keys;
    VECTOR(struct subject) examples;
};

static uint32_t isolation_class(const struct constraints *constraints, uint32_t net)
{
    return net == CIRCG_NONE ? 0 : constraints->isolation_class_of_net[net];
}

int64_t circg_i_isolation_gap(const struct constraints *constraints, uint32_t one, uint32_t other)
{
    return constraints
        ->isolation_gaps[isolation_class(constraints, one) * constraints->isolation_class_count +
                         isolation_class(constraints, other)];
}

static bool reaches_inside(const struct constraints *constraints, const struct subject *subject)
{
    return (subject->type != SUBJECT_PAD || subject->pad) &&
           (subject->layers & ALL_INNER & circg_i_board_layers(constraints->board));
}

static struct class_key key_of(const struct constraints *constraints, circg_constraint constraint,
                               const struct subject *subject)
{
    const struct design_rules *rules = &constraints->design_rules;
    const uint32_t net = subject->net;
    const bool has_rules = circg_i_has_custom_rules(rules, constraint);
    struct class_key key;
    snprintf(key.text, sizeof key.text, "%" PRIx32 " %" PRIx32 " %" PRIx64 " %d%d",
             isolation_class(constraints, net),
             net == CIRCG_NONE ? 0 : constraints->board->class_of_net[net],
             circg_i_signature(rules, constraint, subject),
             has_rules && reaches_inside(constraints, subject),
             has_rules && subject->type == SUBJECT_TEXT);
    return key;
}

uint32_t circg_i_gap_class(const struct constraints *constraints, const struct subject *subject)
{
    if (!circg_i_has_custom_rules(&constraints->design_rules, CIRCG_CONSTRAINT_CLEARANCE))
        return subject->net == CIRCG_NONE ? 0 : constraints->gap_class_of_net[subject->net];
    const struct class_key key = key_of(constraints, CIRCG_CONSTRAINT_CLEARANCE, subject);
    return circg_i_names_find(&constraints->gap_class_keys, key.text, strlen(key.text));
}

/* `out` may be NULL. */
static circg_status classify(struct sorting *sorting, circg_constraint constraint,
                             struct subject subject, uint32_t *out)
{
    struct resolver *resolver = sorting->resolver;
    const struct class_key key = key_of(resolver->out, constraint, &subject);
    const uint32_t number =
        circg_i_names_add(sorting->arena, sorting->keys, key.text, strlen(key.text));
    if (number == sorting->examples.count)
        PUSH(&resolver->scratch, sorting->examples, subject);
    if (out)
        *out = number;
    if (sorting->examples.count > MOST_GAP_CLASSES)
        return circg_i_fail(
            resolver->ctx, CIRCG_ERR_LIMIT,
            "net classes and rules tell more than %d kinds of net, pad or part apart",
            MOST_GAP_CLASSES);
    TRY(circg_i_cancel_status(resolver->ctx));
    TRY(circg_i_arena_status(resolver->ctx, sorting->arena));
    return circg_i_arena_status(resolver->ctx, &resolver->scratch);
}

static circg_status classify_copper(struct sorting *sorting, uint32_t part,
                                    const copper_vector *copper)
{
    for (size_t i = 0; i < copper->count; i++)
        TRY(classify(sorting, CIRCG_CONSTRAINT_CLEARANCE,
                     circg_i_copper_subject(sorting->resolver->board, part, &copper->at[i]), NULL));
    return CIRCG_OK;
}

static circg_status classify_things(struct sorting *sorting)
{
    const circg_board *board = sorting->resolver->board;
    for (uint32_t index = 0; index < board->circuit->element_count; index++) {
        const struct part *part = &board->parts[index];
        for (size_t i = 0; i < part->pads.count; i++)
            TRY(classify(sorting, CIRCG_CONSTRAINT_CLEARANCE,
                         circg_i_pad_subject(board, index, &part->pads.at[i]), NULL));
        for (size_t i = 0; i < part->zones.count; i++)
            TRY(classify(sorting, CIRCG_CONSTRAINT_CLEARANCE,
                         circg_i_zone_subject(board, index, &part->zones.at[i]), NULL));
        TRY(classify_copper(sorting, index, &part->copper));
    }
    return classify_copper(sorting, CIRCG_NONE, &board->copper);
}

static int64_t safe_gap(const struct constraints *constraints, const struct subject *one,
                        const struct subject *other)
{
    const layer_set layers = reaches_inside(constraints, one) && reaches_inside(constraints, other)
                                 ? ALL_LAYERS
                                 : CIRCG_ON_BOTH;
    const struct limit limit = circg_i_limit(&constraints->design_rules, CIRCG_CONSTRAINT_CLEARANCE,
                                             one, other, layers, NULL);
    return circg_i_most(circg_i_most(limit.least, constraints->settings.pad_gap),
                        circg_i_isolation_gap(constraints, one->net, other->net));
}

static circg_status fill_pad_gaps(struct resolver *resolver)
{
    struct constraints *out = resolver->out;
    const uint32_t net_count = resolver->board->circuit->net_count;
    struct sorting sorting = {
        .resolver = resolver, .arena = &out->arena, .keys = &out->gap_class_keys};
    out->gap_class_of_net = ARRAY(&out->arena, uint32_t, net_count);
    TRY(classify(&sorting, CIRCG_CONSTRAINT_CLEARANCE,
                 circg_i_plain_subject(SUBJECT_PAD, CIRCG_NONE), NULL));
    for (uint32_t net = 0; net < net_count; net++)
        TRY(classify(&sorting, CIRCG_CONSTRAINT_CLEARANCE, circg_i_plain_subject(SUBJECT_PAD, net),
                     &out->gap_class_of_net[net]));
    if (circg_i_has_custom_rules(&out->design_rules, CIRCG_CONSTRAINT_CLEARANCE))
        TRY(classify_things(&sorting));
    const size_t count = sorting.examples.count;
    out->gap_class_count = (uint32_t)count;
    out->pad_gaps = ARRAY(&out->arena, int64_t, count * count);
    TRY(circg_i_arena_status(resolver->ctx, &out->arena));
    for (size_t a = 0; a < count; a++)
        for (size_t b = 0; b <= a; b++) {
            const struct subject *one = &sorting.examples.at[a];
            const struct subject *other = &sorting.examples.at[b];
            const int64_t gap = safe_gap(out, one, other);
            out->pad_gaps[a * count + b] = out->pad_gaps[b * count + a] = gap;
            out->keeps_nets_apart |=
                gap > out->pad_gaps[0] && one->type == SUBJECT_PAD && other->type == SUBJECT_PAD;
            TRY(circg_i_cancel_status(resolver->ctx));
        }
    return CIRCG_OK;
}

/* Of two classes of parts that keep a distance, the one with fewer parts makes the room. */
static circg_status share_out_courtyard_gaps(struct resolver *resolver)
{
    const circg_constraint constraint = CIRCG_CONSTRAINT_COURTYARD_CLEARANCE;
    const uint32_t part_count = resolver->board->circuit->element_count;
    struct names keys = {0};
    struct sorting sorting = {.resolver = resolver, .arena = &resolver->scratch, .keys = &keys};
    uint32_t *classes = ARRAY(&resolver->scratch, uint32_t, part_count);
    uint32_t *sizes = ARRAY(&resolver->scratch, uint32_t, MOST_GAP_CLASSES);
    int64_t *gaps = ARRAY(&resolver->scratch, int64_t, MOST_GAP_CLASSES);
    TRY(circg_i_arena_status(resolver->ctx, &resolver->scratch));
    for (uint32_t part = 0; part < part_count; part++) {
        TRY(classify(&sorting, constraint, circg_i_part_subject(resolver->board, part),
                     &classes[part]));
        sizes[classes[part]]++;
    }
    for (size_t a = 0; a < sorting.examples.count; a++)
        for (size_t b = 0; b < a + (sizes[a] > 1); b++) {
            const struct limit limit =
                circg_i_limit(&resolver->out->design_rules, constraint, &sorting.examples.at[a],
                              &sorting.examples.at[b], CIRCG_ON_BOTH, NULL);
            int64_t *gap = &gaps[sizes[a] < sizes[b] ? a : b];
            *gap = circg_i_most(*gap, limit.least);
            TRY(circg_i_cancel_status(resolver->ctx));
        }
    for (uint32_t part = 0; part < part_count; part++)
        resolver->out->parts[part].courtyard_gap = gaps[classes[part]];
    return CIRCG_OK;
}

bool circg_i_is_disallowed(const struct constraints *constraints, uint32_t part, circg_side side,
                           uint32_t area)
{
    const circg_board *board = constraints->board;
    const struct part *own = &board->parts[part];
    const struct surroundings around = {.area = area};
    for (size_t i = 0; i <= own->pads.count; i++) {
        struct subject subject = i == 0 ? circg_i_part_subject(board, part)
                                        : circg_i_pad_subject(board, part, &own->pads.at[i - 1]);
        if (i == 0 && own->bodies[1].point_count > 0)
            subject.layers = CIRCG_ON_BOTH;
        subject.side = side;
        subject.layers = circg_i_layers_on_board(board, subject.layers, side);
        if (circg_i_disallowing_rule(&constraints->design_rules, &subject, &around))
            return true;
    }
    return false;
}

static bool is_allowed_somewhere(const struct constraints *constraints, uint32_t part,
                                 circg_side side)
{
    for (uint32_t area = CIRCG_NONE; area != circg_i_named_area_count(constraints->board); area++)
        if (!circg_i_is_disallowed(constraints, part, side, area))
            return true;
    return false;
}

static circg_status close_disallowed_sides(struct resolver *resolver)
{
    struct constraints *out = resolver->out;
    for (uint32_t part = 0; part < resolver->board->circuit->element_count; part++) {
        TRY(circg_i_cancel_status(resolver->ctx));
        for (circg_side side = CIRCG_FRONT; side <= CIRCG_BACK; side++)
            if (out->parts[part].sides == CIRCG_ON_BOTH && !is_allowed_somewhere(out, part, side))
                out->parts[part].sides = 1U << !side;
    }
    return CIRCG_OK;
}

circg_status circg_i_resolve_gaps(struct resolver *resolver)
{
    struct constraints *out = resolver->out;
    circg_i_open_design_rules(&out->arena, resolver->board, &out->design_rules);
    TRY(circg_i_arena_status(resolver->ctx, &out->arena));
    TRY(fill_pad_gaps(resolver));
    if (circg_i_has_custom_rules(&out->design_rules, CIRCG_CONSTRAINT_COURTYARD_CLEARANCE))
        TRY(share_out_courtyard_gaps(resolver));
    if (circg_i_has_custom_rules(&out->design_rules, CIRCG_CONSTRAINT_DISALLOW))
        TRY(close_disallowed_sides(resolver));
    return CIRCG_OK;
}
