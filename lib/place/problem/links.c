/* Ties between two places that no net's length expresses. */
#include "place/problem/links.h"

enum { MOST_PADS = 64, MOST_AT_A_PIN = 4, MOST_QUIET_LINKS = 4096 };

struct span circg_i_add_link_end(struct problem *problem, uint32_t index, uint32_t pin)
{
    const struct part *part = &problem->constraints->board->parts[index];
    circg_point points[MOST_PADS];
    size_t count = 0;
    circg_sides sides = 0;
    for (size_t i = 0; pin != CIRCG_NONE && i < part->pads.count && count < MOST_PADS; i++) {
        if (part->pads.at[i].pin == pin) {
            points[count++] = part->pads.at[i].at;
            sides |= part->pads.at[i].sides;
        }
    }
    if (count == 0)
        points[count++] = circg_i_box_middle(circg_i_part_box(part));
    return circg_i_add_terminals(problem, (uint32_t)problem->links.count, index, points, count,
                                 sides ? sides : CIRCG_ON_FRONT);
}

bool circg_i_can_link(const struct problem *problem, uint32_t one, uint32_t other)
{
    return problem->unit_of_part[one] != problem->unit_of_part[other] &&
           !circg_i_is_waiting(problem, one) && !circg_i_is_waiting(problem, other);
}

static void add_link(struct problem *problem, struct link link, uint32_t first_pin,
                     uint32_t second_pin)
{
    if (!circg_i_can_link(problem, link.parts[0], link.parts[1]))
        return;
    link.ends[0] = circg_i_add_link_end(problem, link.parts[0], first_pin);
    link.ends[1] = circg_i_add_link_end(problem, link.parts[1], second_pin);
    PUSH(&problem->arena, problem->links, link);
}

/* Capacitors belong under a part whose pads lie beneath its body, as a ball grid's do. */
static bool is_grid_array(const struct part *part)
{
    struct box box = circg_i_empty_box();
    for (size_t i = 0; i < part->pads.count; i++)
        box = circg_i_box_with(box, part->pads.at[i].at);
    struct box inner = circg_i_box_grown(box, -CIRCG_MM / 2);
    size_t count = 0;
    for (size_t i = 0; i < part->pads.count; i++)
        count += part->pads.at[i].hole.point_count == 0 &&
                 circg_i_box_contains(inner, circg_i_box_of_point(part->pads.at[i].at));
    return count >= 16 && 3 * count > part->pads.count;
}

void circg_i_link_pins(struct problem *problem, enum link_kind kind, uint32_t pin, uint32_t target,
                       int64_t limit, float weight)
{
    const circg_board *board = problem->constraints->board;
    uint32_t part = board->circuit->pin_elements[pin];
    uint32_t host = board->circuit->pin_elements[target];
    struct link link = {.kind = kind,
                        .parts = {part, host},
                        .limit = (float)limit / TICK,
                        .weight = weight,
                        .same_side = !is_grid_array(&board->parts[host])};
    add_link(problem, link, pin, target);
}

void circg_i_tie_to_pin(struct problem *problem, enum link_kind kind, uint32_t pin, uint32_t target,
                        int64_t limit, float weight)
{
    const uint32_t *elements = problem->constraints->board->circuit->pin_elements;
    circg_i_link_pins(problem, kind, pin, target, limit, weight);
    problem->units.at[problem->unit_of_part[elements[pin]]].host =
        problem->unit_of_part[elements[target]];
}

/* The pairs of a pin come from its smallest capacitor, which must be the nearest. */
static void decouple_pin(struct problem *problem, uint32_t pin, uint32_t first)
{
    const circg_decoupling *pairs = problem->neighborhoods->decoupling;
    const circg_loops *loops = problem->neighborhoods->loops;
    for (uint32_t i = first; i < pairs->count && pairs->supply_pins[i] == pin; i++) {
        if (loops->loop_of_element[pairs->capacitors[i]] != CIRCG_NONE ||
            loops->stages.of_element[pairs->capacitors[i]] != CIRCG_NONE)
            continue;
        float weight = i == first ? 1 : pairs->bulk[i] ? 0.3F : 0.5F;
        /* Only a few have room at a pin. If all of a bank pressed in, they would make a heap. */
        float share = fminf(1, (float)MOST_AT_A_PIN / (float)(i - first + 1));
        circg_i_tie_to_pin(problem, LINK_DECOUPLING, pairs->rail_pins[i], pin,
                           problem->constraints->settings.decoupling_distance,
                           weight * share * share);
        if (share < 1)
            problem->units.at[problem->unit_of_part[pairs->capacitors[i]]].host = CIRCG_NONE;
    }
}

static void add_decoupling(struct problem *problem)
{
    const circg_decoupling *pairs = problem->neighborhoods->decoupling;
    const circg_circuit *circuit = problem->constraints->board->circuit;
    uint32_t *firsts = circg_i_array_of_none(&problem->arena, circuit->pin_count);
    for (uint32_t i = pairs->count; firsts && i-- > 0;)
        firsts[pairs->supply_pins[i]] = i;
    for (uint32_t rank = 0; firsts && rank < circuit->element_count; rank++) {
        FOR_BUCKET (pin, problem->neighborhoods->survey.element_pins,
                    circg_i_part_of_rank(problem, rank))
            decouple_pin(problem, pin, firsts[pin]);
    }
    circg_i_deallocate(&problem->arena, firsts);
}

static void keep_quiet(struct problem *problem, uint32_t part, size_t *budget)
{
    const circg_loops *loops = problem->neighborhoods->loops;
    for (size_t loop = 0; loop<loops->kinds.count && * budget> 0; loop++) {
        if (loops->kinds.at[loop] != CIRCG_LOOP_SWITCHER)
            continue;
        struct link link = {.kind = LINK_QUIET,
                            .parts = {part, loops->parts.at[loops->starts.at[loop]]},
                            .limit = (float)problem->constraints->settings.switcher_distance / TICK,
                            .weight = 1};
        add_link(problem, link, CIRCG_NONE, CIRCG_NONE);
        --*budget;
    }
}

/* A loop names one pin of its crystal. Without a tie, the other may point away from the chip. */
static void tie_other_crystal_pin(struct problem *problem, uint32_t tied, uint32_t tied_target)
{
    const circg_roles *roles = problem->neighborhoods->roles;
    const circg_circuit *circuit = roles->circuit;
    FOR_BUCKET (pin, problem->neighborhoods->survey.element_pins, circuit->pin_elements[tied]) {
        uint32_t net = circuit->pin_nets[pin];
        if (net == CIRCG_NONE || net == circuit->pin_nets[tied] || circg_i_is_power(roles, net))
            continue;
        FOR_BUCKET (target, problem->neighborhoods->survey.net_pins, net) {
            if (circuit->pin_elements[target] == circuit->pin_elements[tied_target]) {
                circg_i_tie_to_pin(problem, LINK_CRYSTAL, pin, target,
                                   problem->constraints->settings.crystal_distance, 1);
                return;
            }
        }
    }
}

/* A capacitor across a stage's switches is linked with the whole of its loop. */
static bool closes_a_loop(const struct power_stages *stages, uint32_t part)
{
    uint32_t stage = stages->of_element[part];
    return stage != CIRCG_NONE &&
           stages->target_pins[part] == stages->list.at[stage].high.outer_pin;
}

/* An output's ripple and a gate's charge matter less than the current that is switched. */
static float weight_of_duty(uint32_t duty)
{
    return duty == CIRCG_DUTY_OUTPUT_CAPACITOR ? 0.4F
           : duty == CIRCG_DUTY_TRANSISTOR     ? TUNED(gate_leg)
                                               : 1;
}

static void add_loops(struct problem *problem)
{
    const circg_loops *loops = problem->neighborhoods->loops;
    const struct rule_settings *settings = &problem->constraints->settings;
    size_t budget = MOST_QUIET_LINKS;
    for (size_t loop = 0; loop < loops->kinds.count; loop++) {
        bool is_crystal = loops->kinds.at[loop] == CIRCG_LOOP_CRYSTAL;
        for (uint32_t i = loops->starts.at[loop]; i < loops->starts.at[loop + 1]; i++) {
            if (closes_a_loop(&loops->stages, loops->parts.at[i]))
                continue;
            circg_i_tie_to_pin(problem, is_crystal ? LINK_CRYSTAL : LINK_SWITCHER,
                               loops->part_pins.at[i], loops->target_pins.at[i],
                               is_crystal ? settings->crystal_distance : settings->loop_distance,
                               weight_of_duty(loops->duties.at[i]));
            if (loops->duties.at[i] == CIRCG_DUTY_CRYSTAL)
                tie_other_crystal_pin(problem, loops->part_pins.at[i], loops->target_pins.at[i]);
            if (is_crystal)
                keep_quiet(problem, loops->parts.at[i], &budget);
        }
    }
}

/* The first part on the group's inputs that is held or in an earlier group; or CIRCG_NONE. */
static uint32_t feeder_of(const struct survey *survey, const circg_groups *groups, uint32_t group)
{
    const circg_circuit *circuit = groups->roles->circuit;
    FOR_BUCKET (net, groups->inputs, group) {
        FOR_BUCKET (pin, survey->net_pins, net) {
            uint32_t owner = groups->of_element[circuit->pin_elements[pin]];
            if (owner == CIRCG_NONE || owner < group)
                return circuit->pin_elements[pin];
        }
    }
    return CIRCG_NONE;
}

static void add_path(struct problem *problem)
{
    const circg_groups *groups = problem->groups;
    const circg_board *board = problem->constraints->board;
    uint32_t *sources = ARRAY(&problem->arena, uint32_t, groups->count);
    for (uint32_t group = 0; sources && group < groups->count; group++) {
        uint32_t feeder = feeder_of(&problem->neighborhoods->survey, groups, group);
        uint32_t earlier = feeder == CIRCG_NONE ? CIRCG_NONE : groups->of_element[feeder];
        sources[group] = earlier == CIRCG_NONE ? feeder : sources[earlier];
        if (earlier == CIRCG_NONE || sources[group] == CIRCG_NONE)
            continue;
        circg_point at = circg_i_from_origin(problem, board->parts[sources[group]].pose).at;
        struct link link = {.kind = LINK_PATH,
                            .parts = {groups->centers[earlier], groups->centers[group]},
                            .weight = 1,
                            .source_x = (float)at.x / TICK,
                            .source_y = (float)at.y / TICK};
        if (circg_i_pin_count(board->circuit, link.parts[0]) > 2 &&
            circg_i_pin_count(board->circuit, link.parts[1]) > 2)
            add_link(problem, link, CIRCG_NONE, CIRCG_NONE);
    }
    circg_i_deallocate(&problem->arena, sources);
}

static void add_stated(struct problem *problem, const struct nearness *nearness)
{
    enum { ROUNDING = 3 };
    struct link link = {
        .kind = LINK_STATED, .limit = (float)nearness->distance / TICK - ROUNDING, .weight = 1};
    for (int i = 0; i < 2; i++) {
        const struct anchor *end = &nearness->ends[i];
        circg_point *points =
            circg_i_duplicate(&problem->arena, end->points, end->point_count, sizeof *points);
        if (!points)
            return;
        link.parts[i] = end->part;
        link.ends[i] = circg_i_add_terminals(problem, (uint32_t)problem->links.count, end->part,
                                             points, end->point_count, CIRCG_ON_BOTH);
        circg_i_deallocate(&problem->arena, points);
    }
    PUSH(&problem->arena, problem->links, link);
}

void circg_i_problem_links(struct problem *problem, bool inferred)
{
    for (size_t i = 0; i < problem->constraints->nearness.count; i++)
        add_stated(problem, &problem->constraints->nearness.at[i]);
    if (!inferred)
        return;
    add_decoupling(problem);
    add_loops(problem);
    circg_i_add_electrical_links(problem);
    add_path(problem);
}
