/* Putting the places of adders into slots. A carry that only the next place reads stays inside.
 *
 * One slot can hold several short chains. The place between two of them has the second one's carry
 * on both its inputs: so it passes that on, and shows the first one's carry as its sum. */
#include "partition/cover/rewrite/rewrite.h"

struct chainer {
    struct scheme *scheme;
    const struct function *adder;
    struct adder_place *places;
    uint32_t *successors;

    /* The slot that is being filled. */
    struct gate gate;
    uint32_t used;
    uint32_t inputs[MOST_INPUTS];
    uint32_t outputs[MOST_OUTPUTS];
    uint32_t last_input_node;
};

static void close_slot(struct chainer *work)
{
    struct function function = *work->adder;
    uint32_t nets[MOST_INPUTS + MOST_OUTPUTS];
    size_t count = 0;
    if (work->used == 0)
        return;
    for (; count < function.width; count++)
        nets[count] = work->inputs[count];
    function.outputs = 0;
    for (uint32_t i = 0; i <= work->used; i++) {
        if (work->outputs[i] == CIRCG_NONE)
            continue;
        function.outputs |= 1U << i;
        nets[count++] = work->outputs[i];
    }
    work->gate.function = circg_i_offered_function(&work->scheme->cells->functions, &function);
    circg_i_add_gate(work->scheme, work->gate, nets, count);
}

static void open_slot(struct chainer *work, const struct adder_place *place)
{
    close_slot(work);
    work->gate = place->gate;
    work->used = work->last_input_node = 0;
    for (uint32_t i = 0; i < work->adder->width; i++)
        work->inputs[i] = work->scheme->cells->low_net;
    work->inputs[work->adder->width - 1] = place->inputs[0];
}

static void take_place(struct chainer *work, uint32_t one, uint32_t other)
{
    work->inputs[work->used] = one;
    work->inputs[work->adder->detail + work->used++] = other;
}

static void add_chain(struct chainer *work, uint32_t first)
{
    const struct adder_place *start = &work->places[first];
    uint32_t length = 0;
    for (uint32_t place = first; place != CIRCG_NONE; place = work->successors[place])
        length++;
    /* No lower place may depend on a higher one, or the carry between them would close a loop. */
    if (work->used > 0 && work->used + 1 + length <= work->adder->detail &&
        work->last_input_node < start->first_output_node)
        take_place(work, start->inputs[0], start->inputs[0]);
    else
        open_slot(work, start);
    for (uint32_t number = first; number != CIRCG_NONE; number = work->successors[number]) {
        const struct adder_place *place = &work->places[number];
        if (work->used == work->adder->detail)
            open_slot(work, place);
        work->outputs[work->used] = place->sum;
        take_place(work, place->inputs[1], place->inputs[2]);
        work->outputs[work->used] = place->carry;
        if (place->last_input_node > work->last_input_node)
            work->last_input_node = place->last_input_node;
    }
}

circg_status circg_i_chain_adders(circg_context *ctx, struct scheme *scheme,
                                  const struct function *adder, struct adder_place *places,
                                  size_t count, const uint32_t *readers)
{
    struct chainer work = {.scheme = scheme,
                           .adder = adder,
                           .places = places,
                           .successors = circg_i_array_of_none(scheme->arena, count)};
    uint32_t *carriers = circg_i_array_of_none(scheme->arena, scheme->net_names.count);
    bool *follows = ARRAY(scheme->arena, bool, count);
    TRY(circg_i_arena_status(ctx, scheme->arena));
    for (uint32_t place = 0; place < count; place++) {
        uint32_t *inputs = places[place].inputs;
        for (size_t i = 0; i < 3 && !follows[place]; i++) {
            const uint32_t carry = inputs[i];
            if (carriers[carry] == CIRCG_NONE || readers[carry] > 1)
                continue;
            follows[place] = true;
            work.successors[carriers[carry]] = place;
            inputs[i] = inputs[0];
            inputs[0] = carry;
        }
        if (places[place].carry != CIRCG_NONE)
            carriers[places[place].carry] = place;
    }
    for (uint32_t place = 0; place < count; place++)
        if (!follows[place])
            add_chain(&work, place);
    close_slot(&work);
    return CIRCG_OK;
}
