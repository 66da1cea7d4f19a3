/* circgraph compare: several placers on the same problems. */
#include "compare.h"
#include "models.h"
#include "rule_flags.h"
#include "slots.h"
#include "texts.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_SEEDS = 10000, MOST_RANDOM_PROBLEMS = 10000, RANDOM_NAME_SIZE = 32 };

struct names {
    const char *const *at;
    size_t count;
};

static bool has_name(struct names names, const char *text, size_t length)
{
    for (size_t i = 0; i < names.count; i++)
        if (strlen(names.at[i]) == length && strncmp(names.at[i], text, length) == 0)
            return true;
    return false;
}

static struct names known_placers(const struct contest *contest, bool on_boards)
{
    struct names names = {0};
    if (on_boards)
        circg_registry_texts(contest->call->ctx, contest->registry, CIRCG_PLACER_NAMES, &names.at,
                             &names.count);
    else
        circg_slots_methods(contest->call->ctx, &names.at, &names.count);
    return names;
}

static bool are_placers(const struct contest *contest, const char *list, bool on_boards)
{
    for (;; list++) {
        size_t length = strcspn(list, ",");
        if (!has_name(known_placers(contest, on_boards), list, length))
            return false;
        list += length;
        if (!*list)
            return true;
    }
}

static bool wants_boards(const struct invocation *call)
{
    const char *grid = flag_value(call, "--grid");
    if (grid && strpbrk(grid, "xX"))
        return false;
    if (call->operand_count == 0)
        return flag_value(call, "--plugin") != NULL;
    circg_design *design = NULL;
    const circg_board *board = NULL;
    if (circg_design_read(call->ctx, call->operands[0], NULL, &design) == CIRCG_OK)
        circg_design_board(call->ctx, design, &board);
    bool is_board = board != NULL;
    circg_design_free(design);
    return is_board;
}

static int refuse_placers(const struct contest *contest, const char *list)
{
    fprintf(stderr, "circgraph compare: '%s' must all be placers of one kind.\n", list);
    for (int on_boards = 0; on_boards < 2; on_boards++) {
        struct names names = known_placers(contest, on_boards);
        fputs(on_boards ? "On boards:" : "On fixed positions:", stderr);
        for (size_t i = 0; i < names.count; i++)
            fprintf(stderr, " %s", names.at[i]);
        fputs("\n", stderr);
    }
    return EXIT_BAD_INPUT;
}

/* The placers tell the kind of problem. Where both kinds have them, the first file does. */
static int choose_kind(struct contest *contest)
{
    const char *list = flag_value(contest->call, "--placers");
    bool for_positions = !list || are_placers(contest, list, false);
    bool for_boards = !list || are_placers(contest, list, true);
    if (!for_positions && !for_boards)
        return refuse_placers(contest, list);
    contest->on_boards = for_boards && (!for_positions || wants_boards(contest->call));
    return EXIT_DONE;
}

static bool is_in_table(const struct flag *table, const char *name)
{
    while (table->name && strcmp(table->name, name) != 0)
        table++;
    return table->name != NULL;
}

static int check_flags(const struct contest *contest)
{
    const struct invocation *call = contest->call;
    for (size_t i = 0; i < call->given_count; i++) {
        const char *name = call->given[i].flag->name;
        const char *value = call->given[i].value;
        bool for_positions = is_in_table(net_filter_flags, name) || strcmp(name, "--metric") == 0;
        bool for_boards = is_in_table(board_rule_flags, name) || strcmp(name, "--figure") == 0;
        if (strcmp(name, "--grid") == 0) {
            for_positions = strpbrk(value, "xX") != NULL;
            for_boards = false;
        }
        if (contest->on_boards ? for_positions : for_boards)
            return usage_error(call, "%s %s does not apply to placers on %s", name, value,
                               contest->on_boards ? "boards" : "fixed positions");
        const char *format = format_of_path(value, "table");
        if (strcmp(name, "--output") == 0 && strcasecmp(format, "csv") != 0 &&
            strcasecmp(format, "svg") != 0 && strcasecmp(format, "json") != 0)
            return usage_error(call, "-o takes a .csv, .svg or .json file, not '%s'", value);
    }
    return EXIT_DONE;
}

/* Leaves *out as it is if the flag was not given. */
static bool read_count(const struct invocation *call, const char *flag, uint32_t least,
                       uint32_t most, uint32_t *out)
{
    const char *text = flag_value(call, flag);
    if (!text || (take_number(&text, '\0', out) && *out >= least && *out <= most))
        return true;
    usage_error(call, "%s takes a number from %u to %u", flag, least, most);
    return false;
}

static int list_problems(struct contest *contest, char **random_names)
{
    const struct invocation *call = contest->call;
    uint32_t random_count = 10;
    if (!read_count(call, "--random", 2, 1 << 20, &contest->random_size) ||
        !read_count(call, "--problems", 1, MOST_RANDOM_PROBLEMS, &random_count))
        return EXIT_BAD_INPUT;
    if (contest->random_size == 0 && (call->operand_count == 0 || flag_value(call, "--problems")))
        return usage_error(call, "give files, or --random N for problems of N elements");
    random_count = contest->random_size > 0 ? random_count : 0;
    contest->problems = calloc(call->operand_count + random_count, sizeof *contest->problems);
    *random_names = calloc(random_count + 1, RANDOM_NAME_SIZE);
    if (!contest->problems || !*random_names)
        return out_of_memory();
    for (size_t i = 0; i < call->operand_count; i++)
        contest->problems[contest->problem_count++] = call->operands[i];
    for (uint32_t i = 0; i < random_count; i++) {
        char *name = *random_names + (size_t)i * RANDOM_NAME_SIZE;
        snprintf(name, RANDOM_NAME_SIZE, "random-%u-%u", contest->random_size, i + 1);
        contest->problems[contest->problem_count++] = name;
    }
    return EXIT_DONE;
}

static int open_contest(struct contest *contest)
{
    const struct invocation *call = contest->call;
    uint32_t seed_count = 3;
    if (!read_count(call, "--seeds", 1, MOST_SEEDS, &seed_count))
        return EXIT_BAD_INPUT;
    return exit_for(call, circg_contest_new(call->ctx, flag_value(call, "--placers"), seed_count,
                                            flag_value(call, "--figure"), contest->registry,
                                            call->options, &contest->runs));
}

static int write_report(const struct contest *contest, const char *format, const char *path)
{
    const struct invocation *call = contest->call;
    circg_buffer *buffer = NULL;
    circg_status status = circg_contest_write(call->ctx, contest->runs, format, &buffer);
    if (status == CIRCG_OK)
        status = deliver(call, buffer, path);
    circg_buffer_free(buffer);
    return exit_for(call, status);
}

static int run_and_report(struct invocation *call, struct contest *contest)
{
    call->holds_outputs = true;
    int code = run_contest(contest);
    /* Printed first, so that a file that cannot be written does not lose the runs. */
    if (code == EXIT_DONE)
        code = write_report(contest, call->json ? "json" : "table", NULL);
    size_t cursor = 0;
    const char *path = NULL;
    while (code == EXIT_DONE && (path = next_flag_value(call, "--output", &cursor)))
        code = write_report(contest, format_of_path(path, "table"), path);
    code = release_outputs(call, code);
    const double *costs = NULL;
    size_t run_count = 0;
    circg_contest_costs(call->ctx, contest->runs, &costs, &run_count);
    for (size_t run = 0; code == EXIT_DONE && run < run_count; run++)
        if (!isnan(costs[run]))
            return EXIT_DONE;
    return code == EXIT_DONE ? EXIT_NO_RESULT : code;
}

static int run_compare(struct invocation *call)
{
    struct contest contest = {.call = call};
    char *random_names = NULL;
    int code = list_problems(&contest, &random_names);
    if (code == EXIT_DONE)
        code = load_plugins(call, &contest.registry);
    if (code == EXIT_DONE)
        code = choose_kind(&contest);
    if (code == EXIT_DONE)
        code = check_flags(&contest);
    if (code == EXIT_DONE)
        code = open_contest(&contest);
    if (code == EXIT_DONE)
        code = run_and_report(call, &contest);
    circg_contest_free(contest.runs);
    free(contest.problems);
    free(random_names);
    circg_registry_free(contest.registry);
    return code;
}

static const struct flag compare_flags[] = {
    {"--placers", NULL, "A,B", NULL, "placers of boards, or methods of assign (default: all)"},
    {"--plugin", NULL, "FILE", NULL, "load placers and cost terms from this library"},
    {"--seeds", NULL, "N", NULL, "runs of each placer on each problem (default 3)"},
    {"--random", NULL, "N", NULL, "add seeded random problems of N elements"},
    {"--problems", NULL, "N", NULL, "how many of those (default 10)"},
    {"--output", "-o", "FILE", NULL, "write a .csv, a .json or an .svg chart; may be repeated"},
    {"--figure", NULL, "NAME", NULL, "what to compare on boards (default signal_mm)"},
    {"--grid", NULL, "WxH", NULL, "fixed positions for a circuit, as in assign"},
    {"--metric", NULL, "NAME", NULL, "their distance: manhattan, euclidean, squared, or K,S"},
    NET_FILTER_FLAGS,
    {0},
};

const struct verb compare_verb = {
    .name = "compare",
    .operands = "FILE...",
    .summary = "Run several placers on the same problems, over several seeds.",
    .example = "circgraph compare --placers auto,anneal a.kicad_pcb b.kicad_pcb -o chart.svg",
    .most_operands = SIZE_MAX,
    .searches = true,
    .flags = compare_flags,
    .shared_flags = board_rule_flags,
    .run = run_compare,
};
