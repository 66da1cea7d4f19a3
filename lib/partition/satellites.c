/* The parts that an IC cannot work without on its own board. They stay with it by default, and that
 * default gives way to all that the user states. */
#include "partition/satellites.h"

#include "core/disjoint_sets.h"
#include "roles/steps.h"

#include <string.h>

static bool is_satellite_role(uint32_t role)
{
    return role == CIRCG_PART_ROLE_CAPACITOR || role == CIRCG_PART_ROLE_FERRITE ||
           role == CIRCG_PART_ROLE_CRYSTAL || role == CIRCG_PART_ROLE_OSCILLATOR;
}

/* A gate may well be called C3, but it drives a net and has no footprint. */
static bool is_gate(const circg_circuit *circuit, uint32_t element)
{
    FOR_BUCKET (pin, circuit->element_pins, element)
        if (circuit->pin_types[pin] == CIRCG_PIN_TYPE_OUTPUT)
            return !*circuit->footprints[element];
    return false;
}

bool circg_i_may_have_satellites(const circg_circuit *circuit, const circg_rules *rules)
{
    for (size_t i = 0; i < rules->list.count; i++)
        if (rules->list.at[i].kind == RULE_ROLE || rules->list.at[i].kind == RULE_DECOUPLE)
            return true;
    for (uint32_t element = 0; element < circuit->element_count; element++) {
        const char *reference = circuit->references[element];
        bool is_bare_number = !reference[strspn(reference, "0123456789")] &&
                              !*circuit->values[element] && !*circuit->footprints[element];
        if (!is_bare_number && !is_gate(circuit, element) &&
            is_satellite_role(circg_i_guess_part_role(circuit, element)))
            return true;
    }
    return false;
}

/* The IC with the most pins on the net, and of those the one with the most pins in all. */
static uint32_t main_ic_on(const circg_neighborhoods *neighborhoods, uint32_t net, uint32_t skipped)
{
    const circg_circuit *circuit = neighborhoods->roles->circuit;
    uint32_t best = CIRCG_NONE;
    uint64_t best_score = 0;
    uint32_t last = CIRCG_NONE;
    uint64_t run = 0;
    FOR_BUCKET (pin, neighborhoods->survey.net_pins, net) {
        uint32_t element = circuit->pin_elements[pin];
        run = element == last ? run + 1 : 1;
        last = element;
        uint64_t score = run << 32 | circg_i_pin_count(circuit, element);
        if (neighborhoods->roles->part_roles[element] == CIRCG_PART_ROLE_IC && element != skipped &&
            score > best_score) {
            best = element;
            best_score = score;
        }
    }
    return best;
}

/* A ferrite serves the IC on the smaller of its nets, which is the filtered one. An oscillator
 * serves that on its clock. */
static uint32_t ic_on_smallest_net(const circg_neighborhoods *neighborhoods, uint32_t element,
                                   circg_net_role role)
{
    const circg_circuit *circuit = neighborhoods->roles->circuit;
    uint32_t smallest = CIRCG_NONE;
    uint32_t least = UINT32_MAX;
    FOR_BUCKET (pin, neighborhoods->survey.element_pins, element) {
        uint32_t net = circuit->pin_nets[pin];
        uint32_t size = circg_i_bucket_size(&circuit->net_pins, net);
        if (neighborhoods->roles->net_roles[net] == (uint32_t)role && size > 1 && size < least) {
            smallest = net;
            least = size;
        }
    }
    return smallest == CIRCG_NONE ? CIRCG_NONE : main_ic_on(neighborhoods, smallest, element);
}

static uint32_t served_part(const circg_neighborhoods *neighborhoods, uint32_t element)
{
    const uint32_t *roles = neighborhoods->roles->part_roles;
    uint32_t center = neighborhoods->centers[neighborhoods->of_element[element]];
    uint32_t tie = neighborhoods->ties[element];
    if (tie == CIRCG_TIE_DECOUPLING || tie == CIRCG_TIE_LOOP)
        return center;
    if (!is_satellite_role(roles[element]) || is_gate(neighborhoods->roles->circuit, element))
        return CIRCG_NONE;
    if (roles[center] == CIRCG_PART_ROLE_IC)
        return center;
    if (roles[element] == CIRCG_PART_ROLE_FERRITE)
        return ic_on_smallest_net(neighborhoods, element, CIRCG_NET_ROLE_RAIL);
    if (roles[element] == CIRCG_PART_ROLE_CAPACITOR)
        return CIRCG_NONE;
    return ic_on_smallest_net(neighborhoods, element, CIRCG_NET_ROLE_SIGNAL);
}

circg_status circg_i_list_satellites(circg_context *ctx, circg_cutting *cutting,
                                     const circg_neighborhoods *neighborhoods)
{
    uint32_t elements = cutting->circuit->element_count;
    for (uint32_t element = 0; element < elements; element++) {
        TRY(circg_i_poll(ctx, "finding capacitors", element, elements));
        uint32_t served = served_part(neighborhoods, element);
        if (served != CIRCG_NONE && served != cutting->outside && element != cutting->outside)
            PUSH(&cutting->arena, cutting->satellites, (struct satellite){element, served});
    }
    return circg_i_arena_status(ctx, &cutting->arena);
}

/* For the first element of each bundle. */
struct bundler {
    uint32_t *bundles;
    uint32_t *pinned;
    int64_t *sizes;
    bool *has_rivals;
};

static void merge(struct bundler *bundler, uint32_t one, uint32_t other)
{
    uint32_t first = one < other ? one : other;
    uint32_t second = one < other ? other : one;
    bundler->bundles[second] = first;
    bundler->sizes[first] += bundler->sizes[second];
    bundler->has_rivals[first] |= bundler->has_rivals[second];
    if (bundler->pinned[first] == CIRCG_NONE)
        bundler->pinned[first] = bundler->pinned[second];
}

static bool are_apart(const circg_cutting *cutting, uint32_t *bundles, uint32_t one, uint32_t other)
{
    for (size_t g = 0; g < cutting->apart.count; g++) {
        size_t found = 0;
        for (size_t i = 0; i < cutting->apart.at[g].count; i++) {
            uint32_t bundle = circg_i_set_of(bundles, cutting->apart.at[g].at[i]);
            found += bundle == one || bundle == other;
        }
        if (found > 1)
            return true;
    }
    return false;
}

static bool may_merge(const circg_cutting *cutting, const struct bundler *bundler, uint32_t one,
                      uint32_t other)
{
    const uint32_t *pinned = bundler->pinned;
    int64_t most = cutting->settings.max_size;
    return one != other &&
           (pinned[one] == CIRCG_NONE || pinned[other] == CIRCG_NONE ||
            pinned[one] == pinned[other]) &&
           (most == NOT_GIVEN || bundler->sizes[one] + bundler->sizes[other] <= most) &&
           !(bundler->has_rivals[one] && bundler->has_rivals[other] &&
             are_apart(cutting, bundler->bundles, one, other));
}

bool circg_i_bundle_satellites(struct arena *arena, const circg_cutting *cutting,
                               circg_cutting *out)
{
    *out = *cutting;
    if (cutting->satellites.count == 0)
        return true;
    uint32_t elements = cutting->circuit->element_count;
    struct bundler bundler = {
        .bundles = circg_i_sequence(arena, elements),
        .pinned = circg_i_duplicate(arena, cutting->pinned, elements, sizeof(uint32_t)),
        .sizes =
            circg_i_duplicate(arena, cutting->amounts[SIZE_RESOURCE], elements, sizeof(int64_t)),
        .has_rivals = ARRAY(arena, bool, elements)};
    if (arena->failure)
        return false;
    for (size_t g = 0; g < cutting->apart.count; g++)
        for (size_t i = 0; i < cutting->apart.at[g].count; i++)
            bundler.has_rivals[cutting->apart.at[g].at[i]] = true;
    for (uint32_t element = 0; element < elements; element++)
        if (cutting->leaders[element] != element)
            merge(&bundler, cutting->leaders[element], element);
    for (size_t i = 0; i < cutting->satellites.count; i++) {
        uint32_t one = circg_i_set_of(bundler.bundles, cutting->satellites.at[i].part);
        uint32_t other = circg_i_set_of(bundler.bundles, cutting->satellites.at[i].served);
        if (may_merge(cutting, &bundler, one, other))
            merge(&bundler, one, other);
    }
    for (uint32_t element = 0; element < elements; element++)
        bundler.bundles[element] = circg_i_set_of(bundler.bundles, element);
    out->bundles = bundler.bundles;
    return true;
}

void circg_i_warn_of_parted_satellites(circg_context *ctx, const circg_cutting *cutting,
                                       const uint32_t *blocks)
{
    const struct satellite *first = NULL;
    size_t count = 0;
    for (size_t i = 0; i < cutting->satellites.count; i++) {
        const struct satellite *satellite = &cutting->satellites.at[i];
        if (blocks[satellite->part] != blocks[satellite->served] && count++ == 0)
            first = satellite;
    }
    if (first)
        circg_i_warn(ctx,
                     "to meet the constraints, %zu part%s in another block than the one served, "
                     "such as %s of %s",
                     count, count == 1 ? " is" : "s are", cutting->circuit->references[first->part],
                     cutting->circuit->references[first->served]);
}
