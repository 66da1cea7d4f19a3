/* `isolate`. Nets that no such rule tells apart share a class, which keeps the table small. */
#include "constraints/kind.h"
#include "core/number.h"

#include <string.h>

/* Where a net stands toward one `isolate` rule. */
enum mark { NEUTRAL = 0, ISOLATED = 1, OPPOSITE = 2, MARK_COUNT = 4 };

/* Arrays by net have one entry more, for the pads with no net. */
struct gap_work {
    struct resolver *resolver;
    uint32_t no_net;
    uint8_t *marks;
    uint32_t *classes;
    index_vector examples; /* One net of each class. */
};

static circg_status mark_nets(struct gap_work *work, const struct rule *rule)
{
    struct resolver *resolver = work->resolver;
    index_vector *nets = &resolver->selection;
    resolver->out->isolates = true;
    memset(work->marks, rule->to ? NEUTRAL : OPPOSITE, (size_t)work->no_net + 1);
    TRY(circg_i_select(resolver->ctx, &resolver->scope, rule, nets));
    for (size_t i = 0; i < nets->count; i++)
        work->marks[nets->at[i]] = ISOLATED;
    TRY(circg_i_select_to(resolver->ctx, &resolver->scope, rule, nets));
    for (size_t i = 0; i < nets->count; i++)
        work->marks[nets->at[i]] |= OPPOSITE;
    return CIRCG_OK;
}

static bool are_isolated(const struct gap_work *work, uint32_t one, uint32_t other)
{
    return ((work->marks[one] & ISOLATED) && (work->marks[other] & OPPOSITE)) ||
           ((work->marks[other] & ISOLATED) && (work->marks[one] & OPPOSITE));
}

/* Splits the classes by mark, and numbers them anew, from that of the pads with no net on. */
static circg_status split_classes(struct gap_work *work, size_t class_count)
{
    struct resolver *resolver = work->resolver;
    uint32_t *numbers = ARRAY(&resolver->scratch, uint32_t, class_count * MARK_COUNT);
    work->examples.count = 0;
    for (uint32_t step = 0; numbers && step <= work->no_net; step++) {
        uint32_t net = step == 0 ? work->no_net : step - 1;
        uint32_t *number = &numbers[work->classes[net] * MARK_COUNT + work->marks[net]];
        if (*number == 0 && PUSH(&resolver->scratch, work->examples, net))
            *number = (uint32_t)work->examples.count;
        work->classes[net] = *number - 1;
    }
    circg_i_deallocate(&resolver->scratch, numbers);
    if (work->examples.count > MOST_GAP_CLASSES)
        return circg_i_fail(resolver->ctx, CIRCG_ERR_LIMIT,
                            "'isolate' rules tell more than %d kinds of net apart",
                            MOST_GAP_CLASSES);
    return circg_i_arena_status(resolver->ctx, &resolver->scratch);
}

static bool bridges(const struct gap_work *work, const struct part *part, int64_t distance)
{
    for (size_t i = 0; i < part->pads.count; i++) {
        const struct pad *pad = &part->pads.at[i];
        if (pad->net == CIRCG_NONE || !(work->marks[pad->net] & ISOLATED))
            continue;
        for (size_t k = 0; k < part->pads.count; k++) {
            const struct pad *other = &part->pads.at[k];
            if (other->net != CIRCG_NONE && other->net != pad->net &&
                are_isolated(work, pad->net, other->net) &&
                circg_i_shapes_gap(&pad->shape, &other->shape) < (double)distance)
                return true;
        }
    }
    return false;
}

/* No placement can part a part's own pads, so all that can be done is to tell. */
static void warn_of_bridges(const struct gap_work *work, const struct rule *rule)
{
    const struct resolver *resolver = work->resolver;
    const circg_circuit *circuit = resolver->board->circuit;
    circg_i_warn_once(resolver->ctx,
                      "%srule 'isolate': %s mm is kept as straight-line distance between pads, "
                      "which is neither creepage nor a check of tracks",
                      rule->origin, circg_i_spell_mm(rule->length).text);
    for (uint32_t i = 0; i < circuit->element_count; i++)
        if (!resolver->intents[i].isolator &&
            bridges(work, &resolver->board->parts[i], rule->length))
            circg_i_warn_once(resolver->ctx,
                              "%srule 'isolate': the pads of %s bridge the gap, and no rule makes "
                              "it an isolator",
                              rule->origin, circuit->references[i]);
}

static void widen_gaps(const struct gap_work *work, const struct rule *rule)
{
    size_t count = work->examples.count;
    int64_t *gaps = work->resolver->out->isolation_gaps;
    for (size_t a = 0; a < count; a++)
        for (size_t b = 0; b < count; b++)
            if (are_isolated(work, work->examples.at[a], work->examples.at[b]))
                gaps[a * count + b] = circg_i_most(gaps[a * count + b], rule->length);
}

static circg_status fill_table(struct gap_work *work)
{
    struct resolver *resolver = work->resolver;
    struct constraints *out = resolver->out;
    size_t count = work->examples.count;
    out->isolation_class_count = (uint32_t)count;
    out->isolation_gaps = ARRAY(&out->arena, int64_t, count * count);
    if (!out->isolation_gaps)
        return circg_i_arena_status(resolver->ctx, &out->arena);
    for (size_t i = 0; i < resolver->rules->list.count; i++) {
        const struct rule *rule = &resolver->rules->list.at[i];
        if (rule->kind != RULE_ISOLATE)
            continue;
        TRY(mark_nets(work, rule));
        out->keeps_nets_apart = true;
        widen_gaps(work, rule);
        warn_of_bridges(work, rule);
    }
    return CIRCG_OK;
}

static circg_status resolve_gaps(struct resolver *resolver)
{
    const struct circg_board *board = resolver->board;
    uint32_t net_count = board->circuit->net_count;
    struct gap_work work = {.resolver = resolver,
                            .no_net = net_count,
                            .marks = ARRAY(&resolver->scratch, uint8_t, (size_t)net_count + 1),
                            .classes =
                                ARRAY(&resolver->out->arena, uint32_t, (size_t)net_count + 1)};
    if (!work.marks)
        return circg_i_arena_status(resolver->ctx, &resolver->scratch);
    if (!work.classes)
        return circg_i_arena_status(resolver->ctx, &resolver->out->arena);
    resolver->out->isolation_class_of_net = work.classes;
    TRY(split_classes(&work, 1));
    for (size_t i = 0; i < resolver->rules->list.count; i++) {
        if (resolver->rules->list.at[i].kind == RULE_ISOLATE) {
            TRY(mark_nets(&work, &resolver->rules->list.at[i]));
            TRY(split_classes(&work, work.examples.count));
        }
    }
    return fill_table(&work);
}

const struct constraint_kind circg_i_isolate_kind = {.end = resolve_gaps};
