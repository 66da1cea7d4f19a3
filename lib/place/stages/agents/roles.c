/* Who leads whom, and what each agent is after. It is settled once, so a part that the host fixes
 * later stays in its group. */
#include "core/sort.h"
#include "place/stages/agents/swarm.h"

/* What belongs at a part's pins, such as a decoupling capacitor, is of that part's group. */
static uint32_t group_of(const struct problem *problem, uint32_t unit, uint32_t *anchor)
{
    uint32_t host = problem->units.at[unit].host;
    *anchor = host == CIRCG_NONE || problem->units.at[unit].held ? unit : host;
    const struct unit *source = &problem->units.at[*anchor];
    return source->held ? CIRCG_NONE : problem->groups->of_element[source->part];
}

static void find_centers(struct swarm *swarm, double *ranks)
{
    const struct problem *problem = swarm->problem;
    for (uint32_t unit = 0; unit < problem->units.count; unit++) {
        uint32_t anchor = unit;
        uint32_t group = group_of(problem, unit, &anchor);
        swarm->centers[unit] =
            group == CIRCG_NONE ? anchor : problem->unit_of_part[problem->groups->centers[group]];
        ranks[unit] = group;
    }
    /* Hosts and rigid groups can make a center another's member, but it must lead its own. */
    for (uint32_t unit = 0; unit < problem->units.count; unit++)
        swarm->centers[swarm->centers[unit]] = swarm->centers[unit];
    swarm->layout->households = swarm->centers;
}

static void mark_inputs(struct swarm *swarm, uint32_t center, uint32_t *owners)
{
    const struct problem *problem = swarm->problem;
    uint32_t group = problem->groups->of_element[problem->units.at[center].part];
    if (group == CIRCG_NONE)
        return;
    FOR_BUCKET (net, problem->groups->inputs, group) {
        owners[net] = center + 1;
    }
}

static void mark_goal(struct swarm *swarm, uint32_t unit, const uint32_t *owners, bool *is_goal)
{
    const struct problem *problem = swarm->problem;
    FOR_BUCKET (terminal, problem->unit_terminals, unit) {
        if (terminal < problem->wired_count) {
            const struct net *net = &problem->nets.at[problem->terminal_owners.at[terminal]];
            is_goal[terminal] =
                net->origin != CIRCG_NONE && owners[net->origin] == swarm->centers[unit] + 1;
        }
    }
}

/* A center is after its group's input nets, and a member after the signals that it shares with its
 * center. Both arrays hold, for each of the circuit's nets, the last center to claim it, plus 1. */
static void find_goals(struct swarm *swarm, uint32_t *inputs, uint32_t *signals)
{
    const struct problem *problem = swarm->problem;
    for (uint32_t center = 0; center < problem->units.count; center++) {
        if (swarm->centers[center] != center)
            continue;
        mark_inputs(swarm, center, inputs);
        mark_goal(swarm, center, inputs, swarm->is_goal[AGENT_CENTER]);
        FOR_BUCKET (terminal, problem->unit_terminals, center) {
            if (terminal >= problem->wired_count)
                break;
            const struct net *net = &problem->nets.at[problem->terminal_owners.at[terminal]];
            if (net->traffic == TRAFFIC_SIGNAL)
                signals[net->origin] = center + 1;
        }
        FOR_BUCKET (member, swarm->members, center) {
            mark_goal(swarm, member, inputs, swarm->is_goal[AGENT_CENTER]);
            mark_goal(swarm, member, signals, swarm->is_goal[AGENT_MEMBER]);
        }
    }
}

static void list_members(struct swarm *swarm, struct arena *arena)
{
    size_t count = swarm->problem->units.count;
    uint32_t *led_by = ARRAY(arena, uint32_t, count);
    if (!led_by)
        return;
    for (uint32_t unit = 0; unit < count; unit++)
        led_by[unit] = swarm->centers[unit] == unit ? CIRCG_NONE : swarm->centers[unit];
    circg_i_fill_buckets(arena, led_by, count, count, &swarm->members);
}

static void allocate(struct swarm *swarm, struct arena *arena)
{
    const struct problem *problem = swarm->problem;
    size_t count = problem->units.count;
    swarm->order = circg_i_sequence(arena, count);
    swarm->centers = ARRAY(arena, uint32_t, count);
    for (int kind = 0; kind < AGENT_KIND_COUNT; kind++)
        swarm->is_goal[kind] = ARRAY(arena, bool, problem->terminal_units.count);
    swarm->awaits_template = ARRAY(arena, bool, problem->families.count);
    swarm->earlier_spots = ARRAY(arena, struct spot, count);
}

enum class_mode { MOVE_IN_STEP, COPY_TEMPLATE };

static circg_status read_options(circg_context *ctx, struct swarm *swarm,
                                 const circg_options *options, int *class_mode)
{
    static const char *const class_modes[] = {"step", "copy", NULL};
    struct temper *center = &swarm->tempers[AGENT_CENTER];
    struct temper *member = &swarm->tempers[AGENT_MEMBER];
    struct rect area = swarm->problem->area;
    center->step = circg_i_norm((float)circg_i_width(area), (float)circg_i_height(area)) / MM;
    center->pace = 2;
    *member = (struct temper){center->step / 2, 1};
    swarm->focus = 1.25;
    const struct option known[] = {
        {"agents.center_step", .real = &center->step, .least = 0.01, .most = 10000},
        {"agents.member_step", .real = &member->step, .least = 0.01, .most = 10000},
        {"agents.center_pace", .real = &center->pace, .most = 100},
        {"agents.member_pace", .real = &member->pace, .most = 100},
        {"agents.focus", .real = &swarm->focus, .least = 1, .most = 100},
        {"agents.classes", .choice = class_mode, .choices = class_modes},
    };
    return circg_i_peek_options(ctx, options, known, COUNT_OF(known));
}

circg_status circg_i_swarm_open(circg_context *ctx, struct swarm *swarm, struct arena *arena,
                                struct layout *layout, const circg_options *options, bool refines)
{
    const struct problem *problem = swarm->problem = layout->problem;
    int class_mode = MOVE_IN_STEP;
    swarm->layout = layout;
    TRY(read_options(ctx, swarm, options, &class_mode));
    allocate(swarm, arena);
    uint32_t net_count = problem->constraints->board->circuit->net_count;
    double *ranks = ARRAY(arena, double, problem->units.count);
    uint32_t *inputs = ARRAY(arena, uint32_t, net_count);
    uint32_t *signals = ARRAY(arena, uint32_t, net_count);
    TRY(circg_i_arena_status(ctx, arena));
    find_centers(swarm, ranks);
    circg_i_sort_by_key(arena, swarm->order, problem->units.count, ranks);
    list_members(swarm, arena);
    TRY(circg_i_arena_status(ctx, arena));
    find_goals(swarm, inputs, signals);
    if (class_mode == COPY_TEMPLATE && !refines)
        circg_i_release_instances(swarm);
    return CIRCG_OK;
}
