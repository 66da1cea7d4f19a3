/* circgraph assign: placement on fixed positions. */
#include "json.h"
#include "models.h"
#include "slots.h"
#include "steps.h"
#include "texts.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { WIDEST_GRID = 200 };

struct assignment {
    const struct invocation *call;
    circg_slots *slots;
    const char *method;
    const char *const *names;
    size_t element_count;
    size_t position_count;
    size_t columns;
    uint32_t *positions;
    const char **cells; /* What the printed grid shows on each position. */
    double cost;
    int32_t optimal;
    circg_stop stop;
    circg_steps *steps; /* NULL unless they were asked for. */
};

static int pin_element(struct assignment *job, const char *pin)
{
    const char *equals = strrchr(pin, '=');
    const char *rest = equals ? equals + 1 : "";
    uint32_t position = 0;
    if (!take_number(&rest, '\0', &position))
        return usage_error(job->call, "--pin takes ELEMENT=POSITION, such as J1=0, not '%s'", pin);
    size_t length = (size_t)(equals - pin);
    size_t matches = 0;
    uint32_t element = 0;
    for (uint32_t i = 0; i < job->element_count; i++)
        if (strlen(job->names[i]) == length && strncmp(job->names[i], pin, length) == 0 &&
            matches++ == 0)
            element = i;
    if (matches != 1)
        return usage_error(job->call, "%s element is called '%.*s'",
                           matches == 0 ? "no" : "more than one", (int)length, pin);
    return exit_for(job->call, circg_slots_pin(job->call->ctx, job->slots, element, position));
}

static int forbid_positions(struct assignment *job, const char *list)
{
    int code = EXIT_DONE;
    const char *rest = list;
    do {
        uint32_t position = 0;
        if (!take_number(&rest, ',', &position) && !take_number(&rest, '\0', &position))
            return usage_error(job->call, "--forbid takes positions, such as 0,5, not '%s'", list);
        code = exit_for(job->call, circg_slots_forbid(job->call->ctx, job->slots, position));
        if (code == EXIT_DONE)
            job->cells[position] = "#";
    } while (code == EXIT_DONE && *rest);
    return code;
}

static int apply_each(struct assignment *job, const char *flag,
                      int (*apply)(struct assignment *job, const char *value))
{
    int code = EXIT_DONE;
    size_t cursor = 0;
    for (const char *value = next_flag_value(job->call, flag, &cursor); value && code == EXIT_DONE;
         value = next_flag_value(job->call, flag, &cursor))
        code = apply(job, value);
    return code;
}

static circg_status solve_in_steps(struct assignment *job)
{
    const struct invocation *call = job->call;
    circg_status status =
        circg_slots_steps(call->ctx, job->slots, job->method, call->options, &job->steps);
    if (status != CIRCG_OK)
        return status;
    for (size_t element = 0; element < job->element_count; element++)
        job->positions[element] = step_list(call, job->steps, CIRCG_STEPS_RESULT).at[element];
    job->optimal = (int32_t)step_list(call, job->steps, CIRCG_STEPS_OPTIMAL).at[0];
    job->stop = (circg_stop)step_list(call, job->steps, CIRCG_STEPS_STOP).at[0];
    return circg_slots_cost(call->ctx, job->slots, job->positions, job->element_count, &job->cost);
}

static int solve(struct assignment *job)
{
    const struct invocation *call = job->call;
    circg_slots_names(call->ctx, job->slots, &job->names, &job->element_count);
    circg_slots_counts(call->ctx, job->slots, NULL, &job->position_count, &job->columns);
    job->positions = calloc(job->element_count + 1, sizeof *job->positions);
    job->cells = calloc(job->position_count + 1, sizeof *job->cells);
    if (!job->positions || !job->cells)
        return out_of_memory();
    int code = apply_each(job, "--forbid", forbid_positions);
    if (code == EXIT_DONE)
        code = apply_each(job, "--pin", pin_element);
    if (code != EXIT_DONE)
        return code;
    circg_status status = flag_value(call, "--steps")
                              ? solve_in_steps(job)
                              : circg_slots_solve(call->ctx, job->slots, job->method, NULL,
                                                  call->options, job->positions, job->element_count,
                                                  &job->cost, &job->optimal, &job->stop);
    return exit_for(call, interrupted() ? CIRCG_ERR_CANCELED : status);
}

static int save_drawing(const struct assignment *job, const char *path)
{
    circg_buffer *buffer = NULL;
    circg_status status =
        circg_slots_draw(job->call->ctx, job->slots, job->positions, job->element_count, &buffer);
    if (status == CIRCG_OK)
        status = deliver(job->call, buffer, path);
    circg_buffer_free(buffer);
    return exit_for(job->call, status);
}

static void print_json(const struct assignment *job)
{
    struct json json = {0};
    json_begin_object(&json, NULL);
    json_text(&json, "method", job->method);
    if (job->cost < 0x1p62 && job->cost == (double)(int64_t)job->cost)
        json_integer(&json, "cost", (int64_t)job->cost);
    else
        json_real(&json, "cost", job->cost);
    json_boolean(&json, "optimal", job->optimal);
    json_stop(&json, job->stop);
    if (job->columns > 0) {
        json_integer(&json, "columns", (int64_t)job->columns);
        json_integer(&json, "rows", (int64_t)(job->position_count / job->columns));
    }
    json_texts(&json, "elements", job->names, job->element_count);
    json_indices(&json, "positions", job->positions, job->element_count);
    if (job->steps)
        write_steps(&json, job->call, job->steps, job->names);
    json_end_object(&json);
}

static void print_text(const struct assignment *job)
{
    if (job->steps)
        print_steps(job->call, job->steps, job->names);
    printf("Cost %.15g by %s%s%s\n\n", job->cost, job->method,
           job->optimal ? ", proved the least" : "",
           job->stop == CIRCG_STOP_TIME_LIMIT ? ", stopped at the time limit" : "");
    size_t width = 1;
    for (size_t element = 0; element < job->element_count; element++) {
        job->cells[job->positions[element]] = job->names[element];
        width = strlen(job->names[element]) > width ? strlen(job->names[element]) : width;
    }
    if (job->columns == 0 || job->columns * (width + 1) > WIDEST_GRID) {
        puts("Element  Position");
        for (size_t element = 0; element < job->element_count; element++)
            printf("%-8s %u\n", job->names[element], job->positions[element]);
        return;
    }
    for (size_t position = 0; position < job->position_count; position++) {
        const char *cell = job->cells[position] ? job->cells[position] : ".";
        if ((position + 1) % job->columns == 0)
            puts(cell);
        else
            printf("%-*s ", (int)width, cell);
    }
}

static int run_assign(struct invocation *call)
{
    const char *method = flag_value(call, "--method");
    const char *output = flag_value(call, "--output");
    if (output && (strcasecmp(output_format(call, "svg"), "svg") != 0 || strcmp(output, "-") == 0))
        return usage_error(call, "-o takes the name of an .svg file, not '%s'", output);
    struct assignment job = {.call = call, .method = method ? method : "tabu"};
    int code = open_slots(call, call->operands[0], &job.slots);
    if (code == EXIT_DONE)
        code = solve(&job);
    if (code == EXIT_DONE && output)
        code = save_drawing(&job, output);
    if (code == EXIT_DONE)
        (call->json ? print_json : print_text)(&job);
    free(job.positions);
    free(job.cells);
    circg_steps_free(job.steps);
    circg_slots_free(job.slots);
    return code;
}

static const struct flag assign_flags[] = {
    {"--grid", NULL, "WxH", NULL, "a circuit's positions (default: the smallest near-square grid)"},
    {"--method", NULL, "NAME", NULL, "sequential, reverse, swap, exact or tabu (default)"},
    {"--metric", NULL, "NAME", NULL, "manhattan (default), euclidean, squared, or K,S"},
    {"--pin", NULL, "ELEMENT=POSITION", NULL, "keep an element there; positions count from 0"},
    {"--forbid", NULL, "POSITION,...", NULL, "keep these positions empty"},
    {"--steps", NULL, NULL, NULL, "show the row sums of R and D, and each step with its cost"},
    {"--output", "-o", "FILE.svg", NULL, "draw the result"},
    {0},
};

const struct verb assign_verb = {
    .name = "assign",
    .operands = "FILE",
    .summary = "Put a circuit's elements on a grid, or solve a QAPLIB problem.",
    .example = "circgraph assign adder.bench --grid 6x4 --skip-power -o adder.svg",
    .least_operands = 1,
    .most_operands = 1,
    .searches = true,
    .flags = assign_flags,
    .shared_flags = net_filter_flags,
    .run = run_assign,
};
