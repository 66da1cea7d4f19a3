/* The memetic search of `tabu`: a population of assignments, whose children a tabu walk improves.
 *
 * A brood is made from the population as it stood before, each child with its own random stream,
 * and is taken in child by child. So threads share a brood without changing the result. */
#include "core/threads.h"
#include "place/slots/tabu.h"

#include <string.h>

enum { BROOD_SIZE = 8, MOST_MEMBERS = 256 };
enum { LEAST_STEPS = 20000, STEPS_FOR_EACH_PLACE = 3, LEAST_BROODS_TO_START_AT_RANDOM = 4 };
#define NORMAL_WORK 8e9

/* The share of the elements in which two members may differ, and still count as alike. */
#define LAST_LIKENESS 0.05
#define LIKENESS_RANGE 0.8

struct member {
    uint32_t *places;
    int64_t cost;
};

struct worker {
    struct walk walk;
    uint32_t *spare_places;
    bool *taken;
};

struct breeding {
    struct solver *solver;
    struct dense dense;
    struct symmetries symmetries;
    struct scaled_problem problem;
    struct worker *workers;
    struct member members[MOST_MEMBERS];
    struct member brood[BROOD_SIZE];
    struct member best;
    uint32_t member_count;
    uint32_t population; /* The count that it grows to. */
    uint64_t child_count;
    uint64_t born;
    uint64_t steps; /* Of each child's walk. */
};

/* Gives the items that have no place the places that are left, at random. */
static void fill_gaps(struct worker *worker, struct random *random, uint32_t *places,
                      uint32_t count)
{
    uint32_t spare_count = 0;
    for (uint32_t place = 0; place < count; place++)
        if (!worker->taken[place])
            worker->spare_places[spare_count++] = place;
    circg_i_shuffle(random, worker->spare_places, spare_count);
    for (uint32_t item = 0; item < count; item++)
        if (places[item] == CIRCG_NONE)
            places[item] = worker->spare_places[--spare_count];
}

static void inherit(struct worker *worker, uint32_t *places, uint32_t item, uint32_t place)
{
    if (places[item] == CIRCG_NONE && !worker->taken[place]) {
        places[item] = place;
        worker->taken[place] = true;
    }
}

/* The elements whose places differ, under the symmetry that leaves the fewest. */
static uint32_t difference(const struct breeding *breeding, const uint32_t *one,
                           const uint32_t *other)
{
    uint32_t fewest = UINT32_MAX;
    for (size_t i = 0; i < breeding->symmetries.count; i++) {
        const uint32_t *map = breeding->symmetries.maps + i * breeding->dense.place_count;
        uint32_t count = 0;
        for (uint32_t item = 0; item < breeding->dense.element_count; item++)
            count += one[item] != map[other[item]];
        fewest = count < fewest ? count : fewest;
    }
    return fewest;
}

/* The symmetry that brings the elements of `other` nearest to where `one` has them. */
static const uint32_t *nearest_map(const struct breeding *breeding, const uint32_t *one,
                                   const uint32_t *other)
{
    const struct dense *dense = &breeding->dense;
    const uint32_t *nearest = breeding->symmetries.maps;
    double least = INFINITY;
    for (size_t i = 0; i < breeding->symmetries.count; i++) {
        const uint32_t *map = breeding->symmetries.maps + i * dense->place_count;
        double sum = 0;
        for (uint32_t item = 0; item < dense->element_count; item++)
            sum += dense->distances[(size_t)one[item] * dense->place_count + map[other[item]]];
        if (sum < least) {
            least = sum;
            nearest = map;
        }
    }
    return nearest;
}

/* One parent gives the region around a random place, and the other what it can of the rest. */
static void cross(const struct breeding *breeding, struct worker *worker, struct random *random,
                  uint32_t *places)
{
    const struct dense *dense = &breeding->dense;
    uint32_t count = dense->place_count;
    uint32_t first = circg_i_random_below(random, breeding->member_count);
    uint32_t second = first + 1 + circg_i_random_below(random, breeding->member_count - 1);
    const uint32_t *inner = breeding->members[first].places;
    const uint32_t *outer = breeding->members[second % breeding->member_count].places;
    const uint32_t *map = nearest_map(breeding, inner, outer);
    size_t center = inner[circg_i_random_below(random, dense->element_count)];
    const double *distances = dense->distances + center * count;
    double radius = 0;
    for (uint32_t item = 0; item < dense->element_count; item++)
        radius += distances[inner[item]] / dense->element_count;
    for (uint32_t item = 0; item < dense->element_count; item++)
        if (distances[inner[item]] <= radius)
            inherit(worker, places, item, inner[item]);
    for (uint32_t item = 0; item < dense->element_count; item++)
        inherit(worker, places, item, map[outer[item]]);
    for (uint32_t item = 0; item < dense->element_count; item++)
        inherit(worker, places, item, inner[item]);
}

static void raise_child(void *job, size_t task, unsigned worker_number)
{
    struct breeding *breeding = job;
    struct worker *worker = &breeding->workers[worker_number];
    struct member *child = &breeding->brood[task];
    const struct search *search = &breeding->solver->search;
    uint32_t count = breeding->dense.place_count;
    struct random random = circg_i_random_stream(search->seed, 1 + breeding->born + task);
    memset(child->places, 0xFF, count * sizeof *child->places);
    memset(worker->taken, 0, count * sizeof *worker->taken);
    if (breeding->member_count == breeding->population)
        cross(breeding, worker, &random, child->places);
    fill_gaps(worker, &random, child->places, count);
    if (breeding->born + task == 0 ||
        breeding->child_count < LEAST_BROODS_TO_START_AT_RANDOM * BROOD_SIZE)
        memcpy(child->places, breeding->best.places, count * sizeof *child->places);
    child->cost = INT64_MAX;
    if (circg_i_search_stop(search) == CIRCG_STOP_DONE)
        child->cost = circg_i_walk(&worker->walk, search, &random, breeding->steps, child->places);
}

static void copy_member(const struct breeding *breeding, struct member *to,
                        const struct member *from)
{
    memcpy(to->places, from->places, breeding->dense.place_count * sizeof *to->places);
    to->cost = from->cost;
}

/* A child competes with the members that are like it, and otherwise with the worst. What counts as
 * alike shrinks over the run, so the population is wide at first and closes in at the end. */
static void take_in(struct breeding *breeding, const struct member *child)
{
    if (child->cost < breeding->best.cost)
        copy_member(breeding, &breeding->best, child);
    if (breeding->member_count < breeding->population) {
        copy_member(breeding, &breeding->members[breeding->member_count++], child);
        return;
    }
    double remaining = 1 - (double)breeding->born / (double)breeding->child_count;
    double alike = breeding->dense.element_count * (LAST_LIKENESS + LIKENESS_RANGE * remaining);
    struct member *worst = &breeding->members[0];
    struct member *worst_alike = NULL;
    for (uint32_t i = 0; i < breeding->member_count; i++) {
        struct member *member = &breeding->members[i];
        worst = member->cost > worst->cost ? member : worst;
        if (difference(breeding, member->places, child->places) > alike)
            continue;
        if (member->cost <= child->cost)
            return;
        if (!worst_alike || member->cost > worst_alike->cost)
            worst_alike = member;
    }
    if (worst_alike || child->cost < worst->cost)
        copy_member(breeding, worst_alike ? worst_alike : worst, child);
}

/* Shares the work out among children. A small problem needs less than the effort allows. */
static void plan(struct breeding *breeding)
{
    double elements = breeding->dense.element_count;
    double places = breeding->dense.place_count;
    /* A step costs its table, and some rows of overhead. */
    double step_work = breeding->problem.layer_count * (elements + 25) * (places + 25);
    double enough = LEAST_STEPS + 6 * elements * elements * elements * places;
    double steps = breeding->solver->work * fmin(NORMAL_WORK / step_work, enough);
    double walk_steps = fmin(STEPS_FOR_EACH_PLACE * places, fmax(steps / BROOD_SIZE, 4));
    double broods = fmax(1, floor(steps / (walk_steps + places) / BROOD_SIZE));
    breeding->steps = (uint64_t)walk_steps;
    breeding->child_count = BROOD_SIZE * (uint64_t)broods;
    breeding->population =
        (uint32_t)fmin(MOST_MEMBERS, fmax(BROOD_SIZE, 2 * sqrt((double)breeding->child_count)));
}

static circg_status prepare(struct breeding *breeding)
{
    struct solver *solver = breeding->solver;
    struct arena *scratch = &solver->scratch;
    TRY(circg_i_make_dense(solver, &breeding->dense));
    circg_i_orient_dense(&breeding->dense);
    circg_i_find_symmetries(scratch, &breeding->dense, &breeding->symmetries);
    TRY(circg_i_scale_problem(solver, &breeding->dense, &breeding->problem));
    plan(breeding);
    uint32_t count = breeding->dense.place_count;
    unsigned worker_count = circg_i_thread_count(solver->ctx);
    worker_count = worker_count < BROOD_SIZE ? worker_count : BROOD_SIZE;
    breeding->workers = ARRAY(scratch, struct worker, worker_count);
    for (unsigned i = 0; breeding->workers && i < worker_count; i++) {
        circg_i_open_walk(scratch, &breeding->problem, &breeding->workers[i].walk);
        breeding->workers[i].spare_places = ARRAY(scratch, uint32_t, count);
        breeding->workers[i].taken = ARRAY(scratch, bool, count);
    }
    for (uint32_t i = 0; i < breeding->population; i++)
        breeding->members[i].places = ARRAY(scratch, uint32_t, count);
    for (uint32_t i = 0; i < BROOD_SIZE; i++)
        breeding->brood[i].places = ARRAY(scratch, uint32_t, count);
    breeding->best = (struct member){breeding->dense.start, INT64_MAX};
    return circg_i_arena_status(solver->ctx, scratch);
}

circg_status circg_i_breed(struct solver *solver)
{
    struct breeding breeding = {.solver = solver};
    TRY(prepare(&breeding));
    while (breeding.born < breeding.child_count &&
           circg_i_solver_goes_on(solver, "searching", (double)breeding.born,
                                  (double)breeding.child_count)) {
        circg_i_run_tasks(solver->ctx, BROOD_SIZE, raise_child, &breeding);
        for (uint32_t i = 0; i < BROOD_SIZE; i++, breeding.born++)
            take_in(&breeding, &breeding.brood[i]);
    }
    circg_i_offer_places(solver, &breeding.dense, breeding.best.places);
    return CIRCG_OK;
}
