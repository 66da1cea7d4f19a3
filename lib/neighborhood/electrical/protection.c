/* Protection: suppressors, fuses and common-mode chokes, each tied to the pins of the connector
 * that it guards, or of the guard that comes before it. */
#include "neighborhood/electrical/finder.h"

enum { MOST_GUARD_PINS = 24, MOST_GUARDED_NET_PINS = 256, MOST_LINE_PINS = 8 };

static const char suppressor_families[] =
    "usblc prtr tpd pesd psd pgb smaj smbj smcj smdj smf sm6t sm15t p4sm p6sm p4ke p6ke 1.5ke "
    "1.5smc sp05 sp10 sp30 sp72 srv05 sr05 ip42 d1213 sm712 cdsot rclamp uclamp nup ptvs pusb "
    "hsp0 dviulc hdmiulc ecmf gsot cg0603 ";
static const char choke_families[] = "dlw dlp acm act srf cmc we-cnsw we-sl ";

struct guard_finder {
    struct feature_finder *work;
    const char **kinds; /* For each element that may be a guard: what it is. */
    uint32_t *depths;   /* 1 for a guard at a connector, 2 for one behind that; else 0. */
};

static bool is_clamp(const struct feature_finder *work, uint32_t element)
{
    uint32_t grounds = 0;
    uint32_t lines = 0;
    FOR_BUCKET (pin, work->circuit->element_pins, element) {
        uint32_t net = work->circuit->pin_nets[pin];
        grounds += circg_i_is_ground(work, net);
        lines +=
            !circg_i_is_power(work->roles, net) && circg_i_pins_on(work, net) <= MOST_LINE_PINS;
    }
    return grounds == 1 && lines == 1 && circg_i_pin_count(work->circuit, element) == 2;
}

static const char *kind_of_guard(const struct feature_finder *work, uint32_t element)
{
    uint32_t role = work->roles->part_roles[element];
    uint32_t pins = circg_i_pin_count(work->circuit, element);
    if (work->roles->statements[element].protects != CIRCG_NONE)
        return STATED_REASON;
    if (pins < 2 || pins > MOST_GUARD_PINS || role == CIRCG_PART_ROLE_CONNECTOR ||
        role == CIRCG_PART_ROLE_CAPACITOR || circg_i_is_ordinary(work, element) ||
        work->result->hosts[element] != CIRCG_NONE)
        return NULL;
    if (role == CIRCG_PART_ROLE_FUSE ||
        (pins == 2 && circg_i_is_named(work, element, "mf- usmf pts1 ", "fuse ")))
        return "a fuse";
    if (circg_i_is_named(work, element, suppressor_families, "esd tvs varistor rv_disc ") ||
        circg_i_starts_with(work->circuit->references[element], "TVS"))
        return "a suppressor";
    if (pins == 4 && (role == CIRCG_PART_ROLE_INDUCTOR || role == CIRCG_PART_ROLE_FERRITE ||
                      circg_i_is_named(work, element, choke_families, "choke commonmode ")))
        return "a common-mode choke";
    return role == CIRCG_PART_ROLE_DIODE && is_clamp(work, element) ? "a clamp to ground" : NULL;
}

/* How many of the guard's pins share a net of this role with the host. */
static uint64_t count_shared(const struct feature_finder *work, uint32_t guard, uint32_t host,
                             uint32_t role)
{
    const circg_circuit *circuit = work->circuit;
    uint64_t shared = 0;
    FOR_BUCKET (pin, circuit->element_pins, guard) {
        uint32_t net = circuit->pin_nets[pin];
        shared += work->roles->net_roles[net] == role &&
                  circg_i_pin_on_net(circuit, host, net) != CIRCG_NONE;
    }
    return shared;
}

/* Shared signals count most. Of two connectors on a signal the smaller wins, as a socket is smaller
 * than the header that repeats its lines. On a rail, a terminal of one pin wins over a connector
 * that only senses it. Rails and the sheet break a tie. */
static uint64_t affinity(const struct feature_finder *work, uint32_t guard, uint32_t host)
{
    uint64_t signals = count_shared(work, guard, host, CIRCG_NET_ROLE_SIGNAL);
    uint32_t pins = circg_i_pin_count(work->circuit, host);
    uint64_t smallness = signals ? UINT32_MAX - pins : 1 + (pins == 1);
    return signals << 48 | smallness << 16 |
           count_shared(work, guard, host, CIRCG_NET_ROLE_RAIL) << 1 |
           (work->survey->sheets[guard] == work->survey->sheets[host]);
}

/* The pin on the net that the guard would go to, or CIRCG_NONE. A rail that several equal
 * connectors have gives none. */
static uint32_t target_on(const struct guard_finder *finder, uint32_t guard, uint32_t net,
                          uint32_t depth)
{
    const struct feature_finder *work = finder->work;
    const circg_circuit *circuit = work->circuit;
    uint32_t stated = work->roles->statements[guard].protects;
    if (circg_i_is_ground(work, net) || circg_i_pins_on(work, net) > MOST_GUARDED_NET_PINS)
        return CIRCG_NONE;
    if (stated != CIRCG_NONE)
        return circg_i_pin_on_net(circuit, stated, net);
    uint32_t best = CIRCG_NONE;
    uint64_t most = 0;
    bool is_tied = false;
    FOR_BUCKET (pin, work->survey->net_pins, net) {
        uint32_t host = circuit->pin_elements[pin];
        if (depth == 1 ? circg_i_role_at(work, pin) != CIRCG_PART_ROLE_CONNECTOR
                       : finder->depths[host] != 1 || host == guard)
            continue;
        uint64_t merit = affinity(work, guard, host);
        if (merit == most && host != circuit->pin_elements[best])
            is_tied = true;
        if (merit > most) {
            most = merit;
            best = pin;
            is_tied = false;
        }
    }
    return is_tied && circg_i_is_power(work->roles, net) ? CIRCG_NONE : best;
}

/* Of a guard's lines, the one that most surely comes from outside: a signal, and a short one. */
static uint32_t main_target(const struct guard_finder *finder, uint32_t guard, uint32_t depth)
{
    const struct feature_finder *work = finder->work;
    uint32_t best = CIRCG_NONE;
    uint64_t most = 0;
    FOR_BUCKET (pin, work->survey->element_pins, guard) {
        uint32_t net = work->circuit->pin_nets[pin];
        uint32_t target = target_on(finder, guard, net, depth);
        if (target == CIRCG_NONE)
            continue;
        uint64_t merit =
            count_shared(work, guard, work->circuit->pin_elements[target], CIRCG_NET_ROLE_SIGNAL)
                << 33 |
            (uint64_t)!circg_i_is_power(work->roles, net) << 32 |
            (UINT32_MAX - circg_i_pins_on(work, net));
        best = merit > most ? target : best;
        most = merit > most ? merit : most;
    }
    return best;
}

static bool has_signals(const struct feature_finder *work, uint32_t element)
{
    FOR_BUCKET (pin, work->circuit->element_pins, element) {
        uint32_t net = work->circuit->pin_nets[pin];
        if (!circg_i_is_power(work->roles, net) && circg_i_pins_on(work, net) > 1)
            return true;
    }
    return false;
}

/* An array may guard the signals of several connectors. Its own supply guards nothing. */
static void tie_guard(struct guard_finder *finder, uint32_t guard, uint32_t depth)
{
    struct feature_finder *work = finder->work;
    const circg_circuit *circuit = work->circuit;
    uint32_t first = main_target(finder, guard, depth);
    bool is_stated = work->roles->statements[guard].protects != CIRCG_NONE;
    bool is_array = circg_i_pin_count(circuit, guard) > 2 && has_signals(work, guard);
    if (first == CIRCG_NONE ||
        (is_array && !is_stated && circg_i_is_power(work->roles, circuit->pin_nets[first])))
        return;
    uint32_t host = circuit->pin_elements[first];
    finder->depths[guard] = depth;
    circg_i_give_host(work, guard, host);
    circg_i_open_feature(work, CIRCG_FEATURE_PROTECTION, host,
                         is_stated ? STATED_REASON
                                   : circg_i_format(work->arena, "%s %s %s", finder->kinds[guard],
                                                    depth == 1 ? "on a pin of" : "behind",
                                                    circuit->references[host]));
    FOR_BUCKET (pin, work->survey->element_pins, guard) {
        uint32_t net = circuit->pin_nets[pin];
        uint32_t target = target_on(finder, guard, net, depth);
        bool counts = is_array && !circg_i_is_power(work->roles, net);
        if (target != CIRCG_NONE && (counts || target == first) &&
            work->net_listings[net] != work->result->features.kinds.count)
            circg_i_tie_pin(work, CIRCG_FEATURE_PROTECTION, pin, target);
    }
}

void circg_i_find_protection(struct feature_finder *work)
{
    uint32_t count = work->circuit->element_count;
    struct guard_finder finder = {work, ARRAY(work->scratch, const char *, count),
                                  ARRAY(work->scratch, uint32_t, count)};
    for (uint32_t depth = 1; depth <= 2; depth++) {
        for (uint32_t rank = 0;
             rank < count && !circg_i_arena_canceled(work->scratch) && !work->scratch->failure;
             rank++) {
            uint32_t element = work->survey->elements[rank];
            if (depth == 1)
                finder.kinds[element] = kind_of_guard(work, element);
            if (finder.kinds[element] && finder.depths[element] == 0)
                tie_guard(&finder, element, depth);
        }
    }
}
