/* circgraph partition: cut a circuit into blocks. */
#include "partition.h"

#include "report.h"
#include "rule_flags.h"
#include "texts.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef circg_status (*take_blocks_fn)(circg_context *ctx, circg_cutting *cutting,
                                       const uint32_t *blocks, size_t count);

static int read_blocks_file(const struct cut *cut, const char *flag, take_blocks_fn take)
{
    const char *path = flag_value(cut->call, flag);
    if (!path)
        return EXIT_DONE;
    uint32_t *blocks = calloc(cut->element_count + 1, sizeof *blocks);
    if (!blocks)
        return out_of_memory();
    circg_status status = circg_blocks_read(cut->call->ctx, path, blocks, cut->element_count);
    if (status == CIRCG_OK)
        status = take(cut->call->ctx, cut->cutting, blocks, cut->element_count);
    free(blocks);
    return exit_for(cut->call, status);
}

static int state_problem(struct cut *cut)
{
    const struct invocation *call = cut->call;
    const circg_board *board = NULL;
    circg_rules *rules = NULL;
    int code = open_design(call, call->operands[0], &cut->design, &cut->circuit,
                           flag_value(call, "--by-area") ? &board : NULL);
    if (code == EXIT_DONE)
        code = load_rules(call, &rules);
    if (code == EXIT_DONE) {
        circg_circuit_counts(call->ctx, cut->circuit, &cut->element_count, NULL, NULL);
        code = exit_for(
            call, circg_cutting_new(call->ctx, cut->circuit, rules, call->options, &cut->cutting));
    }
    circg_rules_free(rules);
    if (code == EXIT_DONE && board)
        code = exit_for(call, circg_cutting_size_by_area(call->ctx, cut->cutting, board));
    if (code == EXIT_DONE)
        code = read_blocks_file(cut, "--fix-file", circg_cutting_pin);
    if (code == EXIT_DONE)
        code = read_blocks_file(cut, "--start", circg_cutting_set_start);
    return code;
}

static circg_status write_program(const struct cut *cut, size_t block_count)
{
    const char *path = flag_value(cut->call, "--write-lp");
    if (!path)
        return CIRCG_OK;
    circg_buffer *buffer = NULL;
    circg_status status =
        circg_cutting_write_program(cut->call->ctx, cut->cutting, (uint32_t)block_count, &buffer);
    if (status == CIRCG_OK)
        status = deliver(cut->call, buffer, path);
    circg_buffer_free(buffer);
    return status;
}

static circg_status write_block_numbers(const struct cut *cut, const char *path)
{
    const uint32_t *blocks = NULL;
    size_t count = 0;
    circg_buffer *buffer = NULL;
    circg_partition_indices(cut->call->ctx, cut->partition, CIRCG_PARTITION_BLOCKS, &blocks,
                            &count);
    circg_status status = circg_blocks_write(cut->call->ctx, blocks, count, &buffer);
    if (status == CIRCG_OK)
        status = deliver(cut->call, buffer, path);
    circg_buffer_free(buffer);
    return status;
}

/* boards.csv becomes boards-0.csv, boards-1.csv and so on. */
static const char *block_path(const char *pattern, uint32_t block, char *path, size_t path_size)
{
    const char *extension = extension_of(pattern);
    snprintf(path, path_size, "%.*s-%u%s", (int)(extension - pattern), pattern, block, extension);
    return path;
}

static circg_status write_block_circuit(const struct cut *cut, uint32_t block, const char *path)
{
    circg_context *ctx = cut->call->ctx;
    circg_circuit *circuit = NULL;
    circg_design *design = NULL;
    circg_status status = cut->makes_boards
                              ? circg_design_piece(ctx, cut->design, cut->partition, block, &design)
                              : circg_partition_block_circuit(ctx, cut->partition, block, &circuit);
    if (circuit)
        status = circg_design_from_circuit(ctx, circuit, &design);
    if (status == CIRCG_OK)
        status = save_design(cut->call, design, NULL, path);
    circg_design_free(design);
    circg_circuit_free(circuit);
    return status;
}

static int write_block_circuits(const struct cut *cut, const char *pattern)
{
    size_t path_size = strlen(pattern) + 16;
    char *path = malloc(path_size);
    if (!path)
        return out_of_memory();
    circg_status status = CIRCG_OK;
    for (uint32_t block = 0; block < cut->block_count && status == CIRCG_OK; block++)
        status = write_block_circuit(cut, block, block_path(pattern, block, path, path_size));
    struct stat facts;
    if (status == CIRCG_OK &&
        stat(block_path(pattern, (uint32_t)cut->block_count, path, path_size), &facts) == 0) {
        clear_progress();
        fprintf(stderr, "note: %s is no piece of this partition, and is left as it was\n", path);
    }
    free(path);
    return exit_for(cut->call, status);
}

static bool prints_to_output(const struct invocation *call, const char *flag)
{
    const char *path = flag_value(call, flag);
    return path && strcmp(path, "-") == 0;
}

/* With a number of blocks, the model is written even if solving fails. */
static int solve(struct invocation *call, struct cut *cut)
{
    const char *given = flag_value(call, "--blocks");
    size_t wanted = given ? strtoul(given, NULL, 10) : 0;
    circg_status status = circg_cutting_solve(call->ctx, cut->cutting, &cut->partition);
    int code = exit_for(call, interrupted() ? CIRCG_ERR_CANCELED : status);
    if (code == EXIT_DONE) {
        const int64_t *sizes = NULL;
        circg_partition_integers(call->ctx, cut->partition, CIRCG_PARTITION_SIZES, &sizes,
                                 &cut->block_count);
        cut->seeks_fewest = wanted == 0;
        call->holds_outputs = true;
        return exit_for(call, write_program(cut, wanted > 0 ? wanted : cut->block_count));
    }
    if (code != EXIT_INTERRUPTED && wanted > 0)
        exit_for(call, write_program(cut, wanted));
    return code;
}

static int check_usage(const struct invocation *call)
{
    int printers =
        call->json + prints_to_output(call, "--output") + prints_to_output(call, "--write-lp");
    if (printers > 1)
        return usage_error(call, "only one of --json, -o - and --write-lp - can be printed");
    static const char *const aims[] = {"--blocks", "--max-size", "--rules", "--set", "--fix-file"};
    for (size_t i = 0; i < COUNT_OF(aims); i++)
        if (flag_value(call, aims[i]))
            return EXIT_DONE;
    return usage_error(call,
                       "give -k N, or a limit such as --max-size N to find the fewest blocks");
}

static int run_partition(struct invocation *call)
{
    const char *output = flag_value(call, "--output");
    const char *circuits = flag_value(call, "--circuits");
    struct cut cut = {.call = call};
    cut.makes_boards =
        flag_value(call, "--headers") ||
        (circuits && (has_extension(circuits, ".kicad_pcb") || has_extension(circuits, ".net")));
    int code = check_usage(call);
    if (code == EXIT_DONE)
        code = check_report_flags(call);
    if (code == EXIT_DONE)
        code = state_problem(&cut);
    if (code == EXIT_DONE)
        code = solve(call, &cut);
    if (code == EXIT_DONE && circuits)
        code = write_block_circuits(&cut, circuits);
    if (code == EXIT_DONE && output)
        code = exit_for(call, write_block_numbers(&cut, output));
    if (code == EXIT_DONE)
        code = write_report(
            call, &(struct report_content){.design = cut.design, .partition = cut.partition});
    code = release_outputs(call, code);
    if (code == EXIT_DONE && !prints_to_output(call, "--output") &&
        !prints_to_output(call, "--write-lp"))
        report_partition(&cut);
    circg_partition_free(cut.partition);
    circg_cutting_free(cut.cutting);
    circg_design_free(cut.design);
    return code;
}

static const struct flag partition_flags[] = {
    {"--blocks", "-k", "N", "blocks", "how many blocks (default, or 0: the fewest that suffice)"},
    {"--output", "-o", "FILE", NULL, "write one block number a line, as hMETIS does"},
    {"--circuits", NULL, "FILE", NULL, "write each block: a.kicad_pcb gives a-0.kicad_pcb, ..."},
    {"--headers", NULL, NULL, NULL, "join the blocks by pin headers in any format, as in KiCad's"},
    {"--imbalance", NULL, "E", "imbalance", "no block is over 1 + E times the mean (default 0.03)"},
    {"--objective", NULL, "NAME", "objective", "cut (default), km1 or edges"},
    {"--method", NULL, "NAME", "method",
     "multilevel (default), sequential, iterative, mixed, exact or ilp"},
    {"--max-size", NULL, "N", "max_size", "the most elements, or weight, in a block"},
    {"--min-size", NULL, "N", "min_size", "the least"},
    {"--by-area", NULL, NULL, NULL, "a part's size is its area on the board, in whole mm^2"},
    {"--max-pins", NULL, "N", "max_pins", "the most external connections of a block"},
    {"--fix-file", NULL, "FILE", NULL, "pin elements by an hMETIS fix file"},
    {"--start", NULL, "FILE", NULL, "start from the partition in this file"},
    {"--skip-power", NULL, NULL, "skip_power", "leave power and ground nets out of the count"},
    {"--keep-neighborhoods", NULL, NULL, "keep_neighborhoods",
     "keep each IC with all of its small parts, such as pull-ups"},
    {"--split-capacitors", NULL, NULL, "split_capacitors",
     "let capacitors, ferrites and crystals leave their IC"},
    {"--terminals-outside", NULL, NULL, "terminals_outside",
     "put the circuit's terminals in no block; their nets take pins"},
    {"--write-lp", NULL, "FILE", NULL, "write the problem as an integer program, in LP format"},
    REPORT_FLAGS,
    {0},
};

const struct verb partition_verb = {
    .name = "partition",
    .operands = "FILE",
    .summary = "Cut a circuit into blocks with few connections between them.",
    .example = "circgraph partition mixer.net -k 3 --max-pins 20 --skip-power -o mixer.part",
    .least_operands = 1,
    .most_operands = 1,
    .searches = true,
    .flags = partition_flags,
    .shared_flags = circuit_rule_flags,
    .run = run_partition,
};
