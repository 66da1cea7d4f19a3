#include "place/problem/passengers.h"

enum { MOST_PASSENGERS = 48, MOST_TIES = 24, STEPS_ALONG = 12 };

/* From a pad of the passenger to one that lies already. Of each pad's, the shortest counts. */
struct tie {
    const struct pad *pad;
    circg_point target;
};

struct packer {
    struct rigid_sets *sets;
    const circg_board *board;
    struct slot_room *room;
    uint32_t closed_side; /* Where the member has its mouth, or NO_MOUTH. */

    /* The member, at the origin, and the passengers so far. */
    uint32_t parts[MOST_PASSENGERS + 1];
    circg_pose poses[MOST_PASSENGERS + 1];
    struct box boxes[MOST_PASSENGERS + 1];
    size_t count;

    struct tie ties[MOST_TIES];
    size_t tie_count;
};

struct box circg_i_room_of_set(const struct rigid_sets *sets, uint32_t part, circg_pose pose)
{
    const circg_board *board = sets->problem->constraints->board;
    circg_pose motion = circg_i_motion(&sets->poses[part], &pose);
    struct box box = circg_i_room_at(board, part, &pose);
    for (uint32_t other = sets->next[part]; other != part; other = sets->next[other]) {
        circg_pose carried = circg_i_compose(&motion, &sets->poses[other]);
        box = circg_i_box_union(box, circg_i_room_at(board, other, &carried));
    }
    return box;
}

/* A part for which the rules have other plans finds its own place. */
static bool may_ride(const struct rigid_sets *sets, uint32_t part)
{
    const struct problem *problem = sets->problem;
    const struct part_constraints *limits = &problem->constraints->parts[part];
    const struct rigid_set *set = circg_i_rigid_set(sets, part);
    return set->size == 1 && !set->is_pinned && set->turning == TURNS_FREELY &&
           !problem->is_distanced[part] && limits->region == CIRCG_NONE && !limits->mouth.known &&
           !limits->mouth.required && !limits->hot && !limits->noisy;
}

/* The pin that a capacitor serves, or CIRCG_NONE. */
static uint32_t supply_pin_of(const struct problem *problem, uint32_t part)
{
    const circg_decoupling *pairs = problem->neighborhoods->decoupling;
    uint32_t pair = pairs->pair_of_element[part];
    return pair == CIRCG_NONE ? CIRCG_NONE : pairs->supply_pins[pair];
}

/* Capacitors choose first, and then the others in the order of the member's pins. */
static struct sort_key turn_of(const struct problem *problem, uint32_t member, uint32_t part)
{
    const struct survey *survey = &problem->neighborhoods->survey;
    const circg_circuit *circuit = problem->constraints->board->circuit;
    uint32_t supply = supply_pin_of(problem, part);
    uint64_t label = supply == CIRCG_NONE ? UINT64_MAX : survey->pin_labels[supply];
    FOR_BUCKET (pin, circuit->element_pins, member) {
        uint32_t net = circuit->pin_nets[pin];
        if (net == CIRCG_NONE || circg_i_is_power(problem->neighborhoods->roles, net))
            continue;
        FOR_BUCKET (own, circuit->element_pins, part)
            if (circuit->pin_nets[own] == net && survey->pin_labels[pin] < label)
                label = survey->pin_labels[pin];
    }
    return (struct sort_key){{supply == CIRCG_NONE, label, survey->ranks[part]}};
}

/* None if the member is a mere satellite, or shares its cell with another member. */
static size_t list_passengers(const struct rigid_sets *sets, uint32_t member, uint32_t *out)
{
    const struct problem *problem = sets->problem;
    const circg_circuit *circuit = problem->constraints->board->circuit;
    struct sort_key keys[MOST_PASSENGERS];
    size_t count = 0;
    FOR_BUCKET (part, problem->hierarchy->cell_parts, problem->hierarchy->cell_of_part[member]) {
        if (part != member && (sets->is_in_array[part] || circg_i_pin_count(circuit, part) >
                                                              circg_i_pin_count(circuit, member)))
            return 0;
        if (part == member || count == MOST_PASSENGERS || !may_ride(sets, part))
            continue;
        struct sort_key key = turn_of(problem, member, part);
        size_t at = count++;
        for (; at > 0 && circg_i_key_is_lower(&key, &keys[at - 1]); at--) {
            keys[at] = keys[at - 1];
            out[at] = out[at - 1];
        }
        keys[at] = key;
        out[at] = part;
    }
    return count;
}

static void tie_pad(struct packer *packer, const struct pad *pad, uint32_t supply_pin)
{
    bool is_supplied =
        supply_pin != CIRCG_NONE && packer->board->circuit->pin_nets[supply_pin] == pad->net;
    for (size_t i = 0; i < packer->count && pad->net != CIRCG_NONE; i++) {
        const struct part *other = &packer->board->parts[packer->parts[i]];
        for (size_t k = 0; k < other->pads.count && packer->tie_count < MOST_TIES; k++)
            if (is_supplied ? other->pads.at[k].pin == supply_pin
                            : other->pads.at[k].net == pad->net)
                packer->ties[packer->tie_count++] =
                    (struct tie){pad, circg_i_to_board(&packer->poses[i], other->pads.at[k].at)};
    }
}

/* Ground is at hand everywhere, so it counts little. */
static double length_of_ties(const struct packer *packer, const circg_pose *pose)
{
    const uint32_t *net_roles = packer->sets->problem->neighborhoods->roles->net_roles;
    struct transform transform = circg_i_transform_of(pose);
    double sum = 0;
    for (size_t i = 0; i < packer->tie_count;) {
        const struct pad *pad = packer->ties[i].pad;
        circg_point at = circg_i_transform(&transform, pad->at);
        double least = INFINITY;
        for (; i < packer->tie_count && packer->ties[i].pad == pad; i++)
            least = fmin(least, circg_i_distance(at, packer->ties[i].target));
        sum += round(net_roles[pad->net] == CIRCG_NET_ROLE_GROUND ? least / 8 : least);
    }
    return sum;
}

static struct box moved(struct box box, circg_point by)
{
    return (struct box){box.left + by.x, box.top + by.y, box.right + by.x, box.bottom + by.y};
}

/* In from a side of the member, as far as the parts that lie there let it come. */
static circg_point slide_in(const struct packer *packer, struct box own, uint32_t side, int step)
{
    int64_t grid = (int64_t)packer->sets->problem->grid * TICK;
    struct box center = packer->boxes[0];
    bool level = side % 2 == 0;
    int64_t along = level ? center.top + (center.bottom - center.top) * step / STEPS_ALONG -
                                circg_i_box_middle(own).y
                          : center.left + (center.right - center.left) * step / STEPS_ALONG -
                                circg_i_box_middle(own).x;
    along = circg_i_round((double)along / (double)grid) * grid;
    int64_t out = 0;
    for (size_t i = 0; i < packer->count; i++) {
        struct box box = circg_i_box_grown(packer->boxes[i], packer->room->gap);
        const int64_t clears[] = {box.right - own.left, own.bottom - box.top, own.right - box.left,
                                  box.bottom - own.top};
        if (i == 0 || (level ? own.top + along < box.bottom && box.top < own.bottom + along
                             : own.left + along < box.right && box.left < own.right + along))
            out = circg_i_most(out, clears[side]);
    }
    out = (out + grid - 1) / grid * grid * (side == 1 || side == 2 ? -1 : 1);
    return level ? (circg_point){out, along} : (circg_point){along, out};
}

static bool has_room_for(const struct packer *packer, struct box box)
{
    struct box taken = circg_i_box_union(packer->room->taken, box);
    struct box center = packer->boxes[0];
    const bool passes[] = {box.right > center.right, box.top < center.top,
                           box.left<center.left, box.bottom> center.bottom, false};
    return !passes[packer->closed_side] &&
           taken.right - taken.left + packer->room->gap <= packer->room->largest.x &&
           taken.bottom - taken.top + packer->room->gap <= packer->room->largest.y;
}

/* Short ties, and a small cell. */
static double cost_at(const struct packer *packer, const circg_pose *pose, struct box box)
{
    for (size_t i = 0; i < packer->count; i++)
        box = circg_i_box_union(box, packer->boxes[i]);
    return length_of_ties(packer, pose) + (double)(box.right - box.left + box.bottom - box.top) / 2;
}

static void pack(struct packer *packer, uint32_t part)
{
    const struct problem *problem = packer->sets->problem;
    const struct part_constraints *limits = &problem->constraints->parts[part];
    packer->tie_count = 0;
    for (size_t i = 0; i < packer->board->parts[part].pads.count; i++)
        tie_pad(packer, &packer->board->parts[part].pads.at[i], supply_pin_of(problem, part));
    double least = INFINITY;
    for (size_t i = 0; i < limits->angle_count; i++) {
        circg_pose pose = {.angle = limits->angles[i],
                           .side = circg_i_side_to_take(packer->sets, part)};
        struct box own = circg_i_room_at(packer->board, part, &pose);
        for (int way = 0; way < 4 * (STEPS_ALONG + 1); way++) {
            pose.at = slide_in(packer, own, (uint32_t)way % 4, way / 4);
            struct box box = moved(own, pose.at);
            double cost = has_room_for(packer, box) ? cost_at(packer, &pose, box) : INFINITY;
            if (cost >= least)
                continue;
            least = cost;
            packer->poses[packer->count] = pose;
            packer->boxes[packer->count] = box;
        }
    }
    if (least == INFINITY)
        return;
    packer->room->taken = circg_i_box_union(packer->room->taken, packer->boxes[packer->count]);
    packer->parts[packer->count++] = part;
}

void circg_i_pack_passengers(struct rigid_sets *sets, uint32_t member, circg_pose pose,
                             struct slot_room *room, bool board)
{
    const circg_pose shift = {.at = pose.at};
    pose.at = (circg_point){0, 0};
    struct packer packer = {.sets = sets,
                            .board = sets->problem->constraints->board,
                            .room = room,
                            .closed_side = circg_i_mouth_at(sets->problem, member, &pose),
                            .parts = {member},
                            .poses = {pose},
                            .boxes = {circg_i_room_of_set(sets, member, pose)},
                            .count = 1};
    uint32_t passengers[MOST_PASSENGERS];
    size_t count = list_passengers(sets, member, passengers);
    for (size_t i = 0; i < count; i++)
        pack(&packer, passengers[i]);
    for (size_t i = 1; board && i < packer.count; i++) {
        circg_i_carry_set(sets, packer.parts[i], circg_i_compose(&shift, &packer.poses[i]));
        circg_i_weld_sets(sets, member, packer.parts[i]);
        sets->is_passenger[packer.parts[i]] = true;
    }
}
