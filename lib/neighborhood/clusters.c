/* Signal clusters, and the rules by which their parts join neighborhoods.
 *
 * A piece is a set of two-terminal parts that nets with no multiterminal hold together. One that
 * begins and ends at the same multiterminal joins that. The others are claimed part by part, from
 * the nets that their claimant shares with the fewest others, which leaves few nets shared. */
#include "neighborhood/clusters.h"

#include "core/disjoint_sets.h"
#include "core/sort.h"

enum {
    MANY_MULTITERMINALS = 3, /* On one net: then none of them owns it, as none owns a bus. */
    MANY_PINS = 8,
    MOST_CANDIDATES = 32,
};

struct divider {
    struct arena *scratch;
    const circg_roles *roles;
    const circg_circuit *circuit;
    const struct survey *survey;
    circg_neighborhoods *result;
    uint32_t *centers;
    struct buckets multiterminals; /* On each signal net, by rank. */
    uint32_t *pieces;              /* Disjoint sets of elements. */
    uint32_t *owners;              /* Of each net: a center, or CIRCG_NONE. */
    uint32_t *scores;              /* For each element; 0 between uses. */
};

bool circg_i_is_multiterminal(const circg_roles *roles, uint32_t element)
{
    uint32_t pins = circg_i_pin_count(roles->circuit, element);
    uint32_t role = roles->part_roles[element];
    return pins > 2 ||
           (pins == 2 && (role == CIRCG_PART_ROLE_IC || role == CIRCG_PART_ROLE_CONNECTOR));
}

static bool is_two_terminal(const struct divider *work, uint32_t element)
{
    return circg_i_pin_count(work->circuit, element) == 2 &&
           !circg_i_is_multiterminal(work->roles, element);
}

static uint32_t multiterminal_count(const struct divider *work, uint32_t net)
{
    return circg_i_bucket_size(&work->multiterminals, net);
}

static void number_clusters(struct divider *work, uint32_t *sets)
{
    const circg_circuit *circuit = work->circuit;
    circg_neighborhoods *result = work->result;
    for (uint32_t pin = 0; pin < circuit->pin_count; pin++) {
        if (!is_two_terminal(work, circuit->pin_elements[pin]))
            continue;
        uint32_t net = circuit->pin_nets[pin];
        uint32_t far_net = circuit->pin_nets[circg_i_far_pin(circuit, pin)];
        if (!circg_i_is_power(work->roles, net) && !circg_i_is_power(work->roles, far_net))
            circg_i_join_sets(sets, net, far_net);
    }
    for (uint32_t net = 0; net < circuit->net_count; net++) {
        if (circg_i_is_power(work->roles, net))
            continue;
        uint32_t first = circg_i_set_of(sets, net);
        result->cluster_of_net[net] =
            first == net ? result->cluster_count++ : result->cluster_of_net[first];
        FOR_BUCKET (pin, circuit->net_pins, net) {
            if (!circg_i_is_multiterminal(work->roles, circuit->pin_elements[pin]))
                result->cluster_of_element[circuit->pin_elements[pin]] =
                    result->cluster_of_net[net];
        }
    }
}

/* Lists each net's multiterminals once each, and joins the parts of a net that has none. */
static void list_multiterminals(struct divider *work)
{
    const circg_circuit *circuit = work->circuit;
    struct buckets *lists = &work->multiterminals;
    uint32_t count = 0;
    for (uint32_t net = 0; net < circuit->net_count; net++) {
        uint32_t start = lists->starts[net] = lists->starts[net + 1] = count;
        if (circg_i_is_power(work->roles, net))
            continue;
        FOR_BUCKET (pin, work->survey->net_pins, net) {
            uint32_t element = circuit->pin_elements[pin];
            if (work->centers[element] == element &&
                (count == start || lists->items[count - 1] != element))
                lists->items[count++] = element;
        }
        lists->starts[net + 1] = count;
        uint32_t first = CIRCG_NONE;
        FOR_BUCKET (pin, circuit->net_pins, net) {
            uint32_t element = circuit->pin_elements[pin];
            if (count > start || work->centers[element] != CIRCG_NONE)
                continue;
            first = first == CIRCG_NONE ? element : first;
            circg_i_join_sets(work->pieces, first, element);
        }
    }
}

/* Between equals, a part goes to an IC before a connector, and to the smaller of two ICs: the
 * larger is more likely to serve several channels. */
static uint64_t reluctance(const struct divider *work, uint32_t center)
{
    uint64_t is_connector = work->roles->part_roles[center] == CIRCG_PART_ROLE_CONNECTOR;
    return is_connector << 32 | circg_i_pin_count(work->circuit, center);
}

/* Adds one to the score of each multiterminal on each of the nets, or takes that back. */
static void score_nets(struct divider *work, const uint32_t *nets, size_t count, int step)
{
    for (size_t i = 0; i < count; i++) {
        if (multiterminal_count(work, nets[i]) > MOST_CANDIDATES)
            continue;
        FOR_BUCKET (center, work->multiterminals, nets[i])
            work->scores[center] += (uint32_t)step;
    }
}

static uint32_t best_on_net(const struct divider *work, uint32_t net)
{
    uint32_t best = CIRCG_NONE;
    FOR_BUCKET (center, work->multiterminals, net) {
        if (best == CIRCG_NONE || work->scores[center] > work->scores[best] ||
            (work->scores[center] == work->scores[best] &&
             reluctance(work, center) < reluctance(work, best)))
            best = center;
    }
    return best;
}

/* A net's owner is its multiterminal with the most nets in the cluster. By rule 1, one that shares
 * only a net of many pins with the cluster is left out. */
static void find_owners(struct divider *work, const struct buckets *cluster_nets)
{
    for (uint32_t cluster = 0; cluster < work->result->cluster_count; cluster++) {
        const uint32_t *nets = circg_i_bucket(cluster_nets, cluster);
        uint32_t count = circg_i_bucket_size(cluster_nets, cluster);
        score_nets(work, nets, count, 1);
        for (uint32_t i = 0; i < count; i++) {
            uint32_t best = best_on_net(work, nets[i]);
            if (best != CIRCG_NONE && (work->scores[best] > 1 ||
                                       multiterminal_count(work, nets[i]) <= MANY_MULTITERMINALS))
                work->owners[nets[i]] = best;
        }
        score_nets(work, nets, count, -1);
    }
}

/* Rule 3, for a whole piece at once. `marks` tells which piece last listed a net. */
static void close_piece(struct divider *work, const struct buckets *pieces, uint32_t piece,
                        uint32_t *marks, index_vector *ends)
{
    ends->count = 0;
    FOR_BUCKET (element, *pieces, piece) {
        FOR_BUCKET (pin, work->circuit->element_pins, element) {
            uint32_t net = work->circuit->pin_nets[pin];
            if (multiterminal_count(work, net) > 0 && marks[net] != piece)
                PUSH(work->scratch, *ends, net);
            marks[net] = piece;
        }
    }
    if (ends->count < 2 || multiterminal_count(work, ends->at[0]) > MOST_CANDIDATES)
        return;
    score_nets(work, ends->at, ends->count, 1);
    uint32_t best = best_on_net(work, ends->at[0]);
    if (work->scores[best] == ends->count) {
        FOR_BUCKET (element, *pieces, piece)
            work->centers[element] = best;
    }
    score_nets(work, ends->at, ends->count, -1);
}

/* A diode from a connector's pin to power guards that pin, so it belongs there. */
static uint32_t claimant(const struct divider *work, uint32_t element, uint32_t net,
                         uint32_t far_net)
{
    if (work->roles->part_roles[element] == CIRCG_PART_ROLE_DIODE &&
        circg_i_is_power(work->roles, far_net) &&
        multiterminal_count(work, net) <= MOST_CANDIDATES) {
        FOR_BUCKET (center, work->multiterminals, net) {
            if (work->roles->part_roles[center] == CIRCG_PART_ROLE_CONNECTOR)
                return center;
        }
    }
    return work->owners[net];
}

/* The nets from which parts are claimed in the first, second and third round. */
enum reach { REACH_FROM_ICS, REACH_FROM_CONNECTORS, REACH_FROM_LARGE_NETS, REACH_COUNT };

static enum reach reach_needed(const struct divider *work, uint32_t net)
{
    if (circg_i_bucket_size(&work->circuit->net_pins, net) > MANY_PINS)
        return REACH_FROM_LARGE_NETS;
    bool is_connector = work->roles->part_roles[work->owners[net]] == CIRCG_PART_ROLE_CONNECTOR;
    return is_connector ? REACH_FROM_CONNECTORS : REACH_FROM_ICS;
}

/* Rule 1 again, for a net that many multiterminals reach through a part each, such as the common
 * drive of parallel transistors. */
static bool is_common(const struct divider *work, uint32_t net)
{
    uint32_t others = 0;
    FOR_BUCKET (pin, work->circuit->net_pins, net) {
        uint32_t center = work->centers[work->circuit->pin_elements[pin]];
        others += center != CIRCG_NONE && center != work->owners[net];
    }
    return multiterminal_count(work, net) == 0 && others > MANY_MULTITERMINALS;
}

/* Each queued net's owner claims its free parts, and the unowned nets beyond them. */
static void spread(struct divider *work, index_vector *queue, enum reach reach)
{
    const circg_circuit *circuit = work->circuit;
    for (size_t head = 0; head < queue->count; head++) {
        uint32_t net = queue->at[head];
        if (reach_needed(work, net) > reach || is_common(work, net))
            continue;
        FOR_BUCKET (pin, work->survey->net_pins, net) {
            uint32_t element = circuit->pin_elements[pin];
            if (!is_two_terminal(work, element))
                continue;
            uint32_t far_net = circuit->pin_nets[circg_i_far_pin(circuit, pin)];
            if (work->centers[element] == CIRCG_NONE)
                work->centers[element] = claimant(work, element, net, far_net);
            if (work->owners[far_net] == CIRCG_NONE && multiterminal_count(work, far_net) == 0 &&
                !circg_i_is_power(work->roles, far_net)) {
                work->owners[far_net] = work->centers[element];
                PUSH(work->scratch, *queue, far_net);
            }
        }
    }
}

static void claim_parts(struct divider *work)
{
    struct sort_key *keys = ARRAY(work->scratch, struct sort_key, work->circuit->net_count);
    if (!keys)
        return;
    index_vector queue = {0};
    for (uint32_t net = 0; net < work->circuit->net_count; net++) {
        if (work->owners[net] == CIRCG_NONE)
            continue;
        keys[net] = (struct sort_key){
            {multiterminal_count(work, net) > 1, reluctance(work, work->owners[net]),
             work->survey->ranks[work->owners[net]], work->survey->net_ranks[net]}};
        PUSH(work->scratch, queue, net);
    }
    circg_i_sort_by_keys(work->scratch, queue.at, queue.count, keys);
    for (enum reach reach = 0; reach < REACH_COUNT; reach++)
        spread(work, &queue, reach);
}

/* The IC on a power net, if it has only one. */
static uint32_t only_ic(const struct divider *work, uint32_t net)
{
    uint32_t found = CIRCG_NONE;
    FOR_BUCKET (pin, work->circuit->net_pins, net) {
        uint32_t element = work->circuit->pin_elements[pin];
        if (work->roles->part_roles[element] != CIRCG_PART_ROLE_IC ||
            work->centers[element] != element || element == found)
            continue;
        if (found != CIRCG_NONE)
            return CIRCG_NONE;
        found = element;
    }
    return found;
}

/* Rule 2: even a net of many pins gives its test points to a multiterminal. */
static void claim_one_pin_parts(struct divider *work, uint32_t net)
{
    bool is_power = circg_i_is_power(work->roles, net);
    uint32_t owner = is_power ? only_ic(work, net) : work->owners[net];
    owner = owner == CIRCG_NONE ? best_on_net(work, net) : owner;
    FOR_BUCKET (pin, work->circuit->net_pins, net) {
        uint32_t element = work->circuit->pin_elements[pin];
        if (circg_i_pin_count(work->circuit, element) == 1 && owner != CIRCG_NONE &&
            work->centers[element] == CIRCG_NONE &&
            (!is_power || work->roles->part_roles[element] == CIRCG_PART_ROLE_TEST_POINT))
            work->centers[element] = owner;
    }
}

/* Which rule a claimed part meets. */
static uint32_t tie_of(const struct divider *work, uint32_t element)
{
    if (circg_i_pin_count(work->circuit, element) == 1)
        return CIRCG_TIE_ONE_PIN;
    uint32_t center = work->centers[element];
    uint32_t own = 0;
    uint32_t power = 0;
    FOR_BUCKET (pin, work->circuit->element_pins, element) {
        uint32_t net = work->circuit->pin_nets[pin];
        bool is_own = work->owners[net] == center;
        if (multiterminal_count(work, net) <= MOST_CANDIDATES) {
            FOR_BUCKET (other, work->multiterminals, net)
                is_own |= other == center;
        }
        own += is_own;
        power += circg_i_is_power(work->roles, net);
    }
    if (own == 2)
        return CIRCG_TIE_BOTH_PINS;
    return power > 0 ? CIRCG_TIE_TO_POWER : CIRCG_TIE_CLUSTER;
}

/* Gives each piece's parts their ties. Those that nobody claimed gather around their first. */
static void finish_piece(struct divider *work, const struct buckets *pieces, uint32_t piece)
{
    uint32_t first = CIRCG_NONE;
    FOR_BUCKET (element, *pieces, piece) {
        if (work->centers[element] != CIRCG_NONE) {
            work->result->ties[element] = tie_of(work, element);
            continue;
        }
        work->result->ties[element] = first == CIRCG_NONE ? CIRCG_TIE_CENTER : CIRCG_TIE_UNCLAIMED;
        first = first == CIRCG_NONE ? element : first;
        work->centers[element] = first;
    }
}

static circg_status divide(circg_context *ctx, struct divider *work)
{
    const circg_circuit *circuit = work->circuit;
    struct arena *scratch = work->scratch;
    uint32_t *piece_of = ARRAY(scratch, uint32_t, circuit->element_count);
    uint32_t *marks = circg_i_array_of_none(scratch, circuit->net_count);
    TRY(circg_i_arena_status(ctx, scratch));
    for (uint32_t element = 0; element < circuit->element_count; element++)
        piece_of[element] = work->centers[element] == CIRCG_NONE
                                ? circg_i_set_of(work->pieces, element)
                                : CIRCG_NONE;
    struct buckets cluster_nets;
    struct buckets pieces;
    circg_i_fill_buckets(scratch, work->result->cluster_of_net, circuit->net_count,
                         work->result->cluster_count, &cluster_nets);
    circg_i_fill_ordered_buckets(scratch, work->survey->elements, circuit->element_count, piece_of,
                                 circuit->element_count, &pieces);
    TRY(circg_i_arena_status(ctx, scratch));

    find_owners(work, &cluster_nets);
    index_vector ends = {0};
    for (uint32_t piece = 0; piece < circuit->element_count; piece++) {
        TRY(circg_i_poll(ctx, "neighborhoods", piece, circuit->element_count));
        close_piece(work, &pieces, piece, marks, &ends);
    }
    claim_parts(work);
    TRY(circg_i_progress(ctx, "neighborhoods", 1, 1));
    for (uint32_t net = 0; net < circuit->net_count; net++)
        claim_one_pin_parts(work, net);
    for (uint32_t piece = 0; piece < circuit->element_count; piece++) {
        TRY(circg_i_poll(ctx, "finding ties", piece, circuit->element_count));
        finish_piece(work, &pieces, piece);
    }
    return circg_i_arena_status(ctx, scratch);
}

circg_status circg_i_divide_clusters(circg_context *ctx, struct arena *scratch,
                                     circg_neighborhoods *result, uint32_t *centers)
{
    const circg_circuit *circuit = result->roles->circuit;
    struct divider work = {
        .scratch = scratch,
        .roles = result->roles,
        .circuit = circuit,
        .survey = &result->survey,
        .result = result,
        .centers = centers,
        .multiterminals = {ARRAY(scratch, uint32_t, (size_t)circuit->net_count + 1),
                           ARRAY(scratch, uint32_t, circuit->pin_count)},
        .pieces = circg_i_sequence(scratch, circuit->element_count),
        .owners = circg_i_array_of_none(scratch, circuit->net_count),
        .scores = ARRAY(scratch, uint32_t, circuit->element_count),
    };
    uint32_t *net_sets = circg_i_sequence(scratch, circuit->net_count);
    TRY(circg_i_arena_status(ctx, scratch));
    number_clusters(&work, net_sets);
    TRY(circg_i_progress(ctx, "neighborhoods", 0, 1));
    list_multiterminals(&work);
    return divide(ctx, &work);
}
