#include "hierarchy/pattern.h"

#include "core/disjoint_sets.h"
#include "typing/colors.h"

enum {
    MOST_SMALL_PINS = 3,
    MOST_EXTRA_PINS = 2, /* On a net that only selected parts are on, such as a test point's. */
    STEPS_AN_EDGE = 256, /* What one attempt at a match may cost. */
};

bool circg_i_open_pattern_host(struct tree_builder *work, struct pattern_host *out)
{
    const circg_circuit *circuit = work->circuit;
    *out = (struct pattern_host){
        .work = work,
        .shape = {.part_count = circuit->element_count,
                  .net_count = circuit->net_count,
                  .part_kinds = ARRAY(work->scratch, uint64_t, circuit->element_count)}};
    for (uint32_t rank = 0; rank < circuit->element_count && !work->scratch->failure; rank++) {
        uint32_t part = work->by_name[rank];
        out->shape.part_kinds[rank] = work->roles->packages[part];
        FOR_BUCKET (pin, work->survey->element_pins, part) {
            PUSH(work->scratch, out->edge_pins, pin);
            PUSH(work->scratch, out->shape.edges,
                 (struct shape_edge){rank, circuit->pin_nets[pin], work->survey->pin_labels[pin]});
        }
    }
    return circg_i_index_shape(work->scratch, &out->shape) &&
           circg_i_open_host(work->scratch, &out->shape, &out->state);
}

bool circg_i_values_differ(const struct tree_builder *work, uint32_t one, uint32_t other)
{
    uint32_t role = work->roles->part_roles[one];
    bool is_label = circg_i_is_control(work, one) || role == CIRCG_PART_ROLE_CONNECTOR ||
                    role == CIRCG_PART_ROLE_TEST_POINT || role == CIRCG_PART_ROLE_JUMPER ||
                    role == CIRCG_PART_ROLE_POTENTIOMETER;
    return !is_label && work->roles->types[one] != work->roles->types[other];
}

static bool part_fits(const void *data, uint32_t part, uint32_t image)
{
    const struct pattern_piece *piece = data;
    const struct pattern_host *host = piece->host;
    const struct tree_builder *work = host->work;
    uint32_t place = piece->places.at[part];
    uint32_t other = work->by_name[image];
    if (work->part_marks[other] != CIRCG_NONE)
        return false;
    if (host->forced_images && host->forced_images[place] != CIRCG_NONE)
        return host->forced_images[place] == other;
    /* Two ICs in one package have little in common. */
    return !circg_i_values_differ(work, piece->model[place], other) ||
           (host->values_may_differ && circg_i_pin_count(work->circuit, other) <= MOST_SMALL_PINS);
}

static bool net_fits(const void *data, uint32_t net, uint32_t image)
{
    const struct pattern_piece *piece = data;
    const struct tree_builder *work = piece->host->work;
    uint32_t own = piece->nets.at[net];
    uint32_t size = circg_i_net_size(work, own);
    return work->roles->net_roles[own] == work->roles->net_roles[image] &&
           (piece->inner_pins.at[net] < size || size == 1 ||
            circg_i_net_size(work, image) <= size + MOST_EXTRA_PINS);
}

/* An IC's pin counts only if a signal joins it to the piece: the others may be straps, or unused.
 */
static bool is_telling(const struct pattern_piece *piece, uint32_t pin)
{
    const struct tree_builder *work = piece->host->work;
    uint32_t net = work->circuit->pin_nets[pin];
    bool is_inner = piece->inner_pins.at[work->net_marks[net]] > 1;
    if (circg_i_pin_count(work->circuit, work->circuit->pin_elements[pin]) <= MOST_SMALL_PINS)
        return is_inner || circg_i_net_size(work, net) > 1;
    return is_inner && !circg_i_is_power(work->roles, net);
}

static void number_nets(struct pattern_piece *piece)
{
    struct tree_builder *work = piece->host->work;
    for (size_t i = 0; i < piece->places.count; i++) {
        FOR_BUCKET (pin, work->survey->element_pins, piece->model[piece->places.at[i]]) {
            uint32_t net = work->circuit->pin_nets[pin];
            if (work->net_marks[net] == CIRCG_NONE) {
                if (!PUSH(work->scratch, piece->inner_pins, 0) ||
                    !PUSH(work->scratch, piece->nets, net))
                    return;
                work->net_marks[net] = (uint32_t)piece->nets.count - 1;
            }
            piece->inner_pins.at[work->net_marks[net]]++;
        }
    }
}

static bool plan_piece(struct pattern_piece *piece)
{
    struct tree_builder *work = piece->host->work;
    struct shape *shape = &piece->shape;
    number_nets(piece);
    shape->part_count = (uint32_t)piece->places.count;
    shape->net_count = (uint32_t)piece->nets.count;
    shape->part_kinds = ARRAY(work->scratch, uint64_t, shape->part_count);
    bool *is_late = ARRAY(work->scratch, bool, shape->net_count);
    for (uint32_t i = 0; i < shape->part_count && !work->scratch->failure; i++) {
        uint32_t part = piece->model[piece->places.at[i]];
        shape->part_kinds[i] = work->roles->packages[part];
        FOR_BUCKET (pin, work->survey->element_pins, part) {
            uint32_t net = work->circuit->pin_nets[pin];
            is_late[work->net_marks[net]] = circg_i_is_wide(&work->typing, net);
            if (is_telling(piece, pin))
                PUSH(work->scratch, shape->edges,
                     (struct shape_edge){i, work->net_marks[net], work->survey->pin_labels[pin]});
        }
    }
    for (size_t i = 0; i < piece->nets.count; i++)
        work->net_marks[piece->nets.at[i]] = CIRCG_NONE;
    piece->matcher = (struct matcher){.pattern = shape,
                                      .host = &piece->host->shape,
                                      .part_fits = part_fits,
                                      .net_fits = net_fits,
                                      .data = piece,
                                      .state = &piece->host->state};
    return circg_i_index_shape(work->scratch, shape) &&
           circg_i_plan_match(work->scratch, &piece->matcher, 0, is_late);
}

static bool leads_before(const void *data, uint32_t one, uint32_t other)
{
    const struct tree_builder *work = data;
    struct sort_key keys[2];
    for (int side = 0; side < 2; side++) {
        uint32_t part = side ? other : one;
        keys[side] = (struct sort_key){{~circg_i_pin_count(work->circuit, part),
                                        !circg_i_is_control(work, part), circg_i_serves(work, part),
                                        work->name_ranks[part]}};
    }
    return circg_i_key_is_lower(&keys[0], &keys[1]);
}

static void join_places(struct tree_builder *work, const index_vector *model, uint32_t *parents)
{
    const circg_circuit *circuit = work->circuit;
    for (uint32_t place = 0; place < model->count; place++) {
        FOR_BUCKET (pin, circuit->element_pins, model->at[place]) {
            uint32_t *first = &work->net_marks[circuit->pin_nets[pin]];
            *first = *first == CIRCG_NONE ? place : *first;
            if (!circg_i_is_wide(&work->typing, circuit->pin_nets[pin]))
                circg_i_join_sets(parents, *first, place);
        }
    }
    for (uint32_t place = 0; place < model->count; place++) {
        FOR_BUCKET (pin, circuit->element_pins, model->at[place])
            work->net_marks[circuit->pin_nets[pin]] = CIRCG_NONE;
    }
}

bool circg_i_open_pattern(struct pattern_host *host, const index_vector *parts, struct pattern *out)
{
    struct tree_builder *work = host->work;
    *out = (struct pattern){.model = *parts,
                            .pieces = ARRAY(work->scratch, struct pattern_piece, parts->count)};
    uint32_t *parents = circg_i_sequence(work->scratch, parts->count);
    uint32_t *piece_of = ARRAY(work->scratch, uint32_t, parts->count);
    if (work->scratch->failure ||
        !circg_i_sort(work->scratch, out->model.at, parts->count, leads_before, work))
        return false;
    join_places(work, &out->model, parents);
    for (uint32_t place = 0; place < parts->count; place++) {
        uint32_t root = circg_i_set_of(parents, place);
        piece_of[place] = root == place ? out->piece_count++ : piece_of[root];
        PUSH(work->scratch, out->pieces[piece_of[place]].places, place);
    }
    for (uint32_t i = 0; i < out->piece_count && !work->scratch->failure; i++) {
        out->pieces[i].host = host;
        out->pieces[i].model = out->model.at;
        plan_piece(&out->pieces[i]);
    }
    return !work->scratch->failure;
}

bool circg_i_match_piece(struct pattern_piece *piece, uint32_t root, uint32_t *images)
{
    const struct tree_builder *work = piece->host->work;
    uint64_t budget = STEPS_AN_EDGE * ((uint64_t)piece->shape.edges.count + 1);
    circg_i_begin_match(&piece->matcher, work->name_ranks[root]);
    bool matched = circg_i_next_match(&piece->matcher, &budget);
    circg_i_end_match(&piece->matcher);
    for (size_t i = 0; matched && i < piece->places.count; i++)
        images[piece->places.at[i]] = work->by_name[piece->matcher.part_images[i]];
    return matched;
}

uint32_t circg_i_explain_mismatch(const struct pattern_piece *piece, struct near_match *out)
{
    const struct pattern_host *host = piece->host;
    struct match_frontier frontier = piece->matcher.frontier;
    out->model_part = piece->model[piece->places.at[frontier.part]];
    out->part = out->pin = CIRCG_NONE;
    if (frontier.image == CIRCG_NONE)
        return frontier.mapped_parts;
    out->part = host->work->by_name[frontier.image];
    if (frontier.edge != CIRCG_NONE)
        out->pin = host->edge_pins.at[frontier.edge];
    return frontier.mapped_parts;
}
