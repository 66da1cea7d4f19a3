/* Each verb of the command as a C host would do it: verbs NAME INPUT OUTPUT. It prints the numbers
 * that verbs.py compares. The end of the process frees its handles. */
#include <circgraph/circgraph.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SOME_NETS "*1/*"

static circg_context *ctx;
static circg_design *design;
static const circg_circuit *circuit;
static const circg_board *board;
static circg_rules *rules;
static size_t element_count;
static const char *input;
static const char *output;

static void must(circg_status status)
{
    if (status == CIRCG_OK)
        return;
    fprintf(stderr, "%s\n", circg_context_error(ctx));
    exit(1);
}

/* Keys and values in turn, up to a NULL. */
#define OPTIONS(...) options_of((const char *[]){__VA_ARGS__, NULL})

static circg_options *options_of(const char *const *words)
{
    circg_options *options = NULL;
    must(circg_options_new(ctx, &options));
    for (; *words; words += 2)
        must(circg_options_set_text(ctx, options, words[0], words[1]));
    return options;
}

static void print_indices(const uint32_t *indices, size_t count)
{
    for (size_t i = 0; i < count; i++)
        printf("%u\n", indices[i]);
}

static void print_signal_length(const circg_placement *placement)
{
    circg_metrics *metrics = NULL;
    const circg_figure *figures = NULL;
    size_t count = 0;
    must(circg_measure(ctx, board, placement, rules, &metrics));
    must(circg_metrics_figures(ctx, metrics, &figures, &count));
    for (size_t i = 0; i < count; i++)
        if (strcmp(figures[i].name, "signal_mm") == 0)
            printf("%f\n", figures[i].value);
}

static circg_roles *find_roles(void)
{
    circg_roles *roles = NULL;
    must(circg_design_roles(ctx, design, NULL, rules, &roles));
    return roles;
}

static circg_matrix *make_matrix(circg_model model)
{
    circg_matrix *matrix = NULL;
    must(circg_matrix_new(ctx, circuit, model, OPTIONS("skip_power", "true"), &matrix));
    return matrix;
}

static void info(void)
{
    size_t nets = 0;
    size_t pins = 0;
    must(circg_circuit_counts(ctx, circuit, NULL, &nets, &pins));
    printf("%zu %zu %zu\n", element_count, nets, pins);
}

static void convert(void)
{
    must(circg_design_save(ctx, design, NULL, output, NULL));
}

static void analyze(void)
{
    circg_roles *roles = find_roles();
    circg_neighborhoods *neighborhoods = NULL;
    circg_groups *groups = NULL;
    circg_classes *classes = NULL;
    circg_hierarchy *hierarchy = NULL;
    circg_edge_parts *edge_parts = NULL;
    must(circg_neighborhoods_find(ctx, roles, &neighborhoods));
    must(circg_groups_find(ctx, roles, NULL, 0, &groups));
    must(circg_classes_find(ctx, neighborhoods, groups, &classes));
    must(circg_hierarchy_find(ctx, neighborhoods, groups, rules, &hierarchy));
    must(circg_edge_parts_find(ctx, board, rules, &edge_parts));
    const uint32_t *indices = NULL;
    size_t count = 0;
    must(circg_groups_indices(ctx, groups, CIRCG_GROUP_WAVES, &indices, &count));
    print_indices(indices, count);
    must(circg_classes_indices(ctx, classes, CIRCG_CLASS_INSTANCE_COUNTS, &indices, &count));
    print_indices(indices, count);
    must(circg_hierarchy_indices(ctx, hierarchy, CIRCG_ARRAY_MODELS, &indices, &count));
    print_indices(indices, count);
    must(circg_edge_parts_indices(ctx, edge_parts, CIRCG_EDGE_PART_ELEMENTS, &indices, &count));
    printf("%zu\n", count);
}

static void report(void)
{
    circg_report *page = NULL;
    circg_buffer *buffer = NULL;
    must(circg_report_new(ctx, circuit, strrchr(input, '/') + 1, &page));
    must(circg_report_add_measured(ctx, page, board, NULL, rules));
    must(circg_report_add_structure(ctx, page, find_roles(), rules, NULL, 0));
    must(circg_report_write(ctx, page, NULL, &buffer));
    must(circg_buffer_save(ctx, buffer, output));
}

static void check(void)
{
    circg_verdict *verdict = NULL;
    const circg_finding *findings = NULL;
    size_t violations = 0;
    size_t open = 0;
    must(circg_check_copper(ctx, board, rules, NULL, &verdict));
    must(circg_verdict_violations(ctx, verdict, &findings, &violations));
    must(circg_verdict_open(ctx, verdict, &findings, &open));
    printf("%zu %zu\n", violations, open);
    print_signal_length(NULL);
}

static void place(void)
{
    circg_placement *placement = NULL;
    must(circg_place(ctx, board, rules, NULL, OPTIONS("effort", "fast"), &placement));
    must(circg_design_save(ctx, design, placement, output, NULL));
    print_signal_length(NULL);
    print_signal_length(placement);
}

static void route(void)
{
    circg_routing *routing = NULL;
    const circg_placement *placement = NULL;
    must(circg_route(ctx, board, rules, OPTIONS("effort", "fast", "nets", SOME_NETS), &routing));
    must(circg_routing_placement(ctx, routing, &placement));
    must(circg_design_save(ctx, design, placement, output, NULL));
}

static void layout(void)
{
    circg_layout *made = NULL;
    const circg_placement *placement = NULL;
    must(circg_lay_out(ctx, board, rules, NULL,
                       OPTIONS("effort", "fast", "nets", SOME_NETS, "rounds", "1"), &made));
    must(circg_layout_placement(ctx, made, &placement));
    must(circg_design_save(ctx, design, placement, output, NULL));
    print_signal_length(NULL);
    print_signal_length(placement);
}

static void matrix(void)
{
    circg_buffer *buffer = NULL;
    must(circg_matrix_write(ctx, make_matrix(CIRCG_MODEL_R), "mtx", &buffer));
    must(circg_buffer_save(ctx, buffer, output));
}

static void graph(void)
{
    circg_graph *made = NULL;
    must(circg_graph_from_matrix(ctx, make_matrix(CIRCG_MODEL_Q), OPTIONS("elements", "true"),
                                 &made));
    int64_t value = 0;
    for (circg_graph_property property = 0; property <= CIRCG_GRAPH_IS_PLANAR; property++)
        must(circg_graph_measure(ctx, made, property, &value));
    uint32_t *colors = calloc(element_count, sizeof *colors);
    uint32_t least = 0;
    uint32_t most = 0;
    must(circg_graph_color(ctx, made, NULL, colors, element_count, &least, &most, NULL));
    print_indices(colors, element_count);
    free(colors);
    circg_buffer *buffer = NULL;
    must(circg_graph_write(ctx, made, "dot", &buffer));
    must(circg_buffer_save(ctx, buffer, output));
}

static void partition(void)
{
    circg_cutting *cutting = NULL;
    circg_partition *found = NULL;
    const uint32_t *blocks = NULL;
    circg_buffer *buffer = NULL;
    must(circg_cutting_new(ctx, circuit, rules,
                           OPTIONS("blocks", "2", "imbalance", "0.2", "effort", "fast"), &cutting));
    must(circg_cutting_size_by_area(ctx, cutting, board));
    must(circg_cutting_solve(ctx, cutting, &found));
    must(circg_partition_indices(ctx, found, CIRCG_PARTITION_BLOCKS, &blocks, &element_count));
    must(circg_blocks_write(ctx, blocks, element_count, &buffer));
    must(circg_buffer_save(ctx, buffer, output));
}

static void cover(void)
{
    circg_library *library = NULL;
    circg_cover *found = NULL;
    must(circg_library_standard(ctx, &library));
    must(circg_cover_find(ctx, circuit, library, rules, OPTIONS("effort", "fast"), &found));
    must(circg_design_from_cover(ctx, found, &design));
    convert();
}

static void typify(void)
{
    circg_neighborhoods *neighborhoods = NULL;
    circg_typification *found = NULL;
    circg_circuit *folded = NULL;
    must(circg_neighborhoods_find(ctx, find_roles(), &neighborhoods));
    must(circg_typify_by_repeats(ctx, neighborhoods, &found));
    must(circg_typification_circuit(ctx, found, NULL, 0, &folded));
    must(circg_design_from_circuit(ctx, folded, &design));
    convert();
}

static circg_slots *make_slots(void)
{
    circg_slots *slots = NULL;
    must(circg_slots_from_matrix(ctx, make_matrix(CIRCG_MODEL_R), &slots));
    must(circg_slots_set_grid(ctx, slots, 0, 0));
    return slots;
}

static void assign(void)
{
    uint32_t *positions = calloc(element_count, sizeof *positions);
    must(circg_slots_solve(ctx, make_slots(), "swap", NULL, OPTIONS("effort", "fast"), positions,
                           element_count, NULL, NULL, NULL));
    print_indices(positions, element_count);
    free(positions);
}

static void compare(void)
{
    circg_contest *contest = NULL;
    const double *costs = NULL;
    size_t count = 0;
    must(circg_contest_new(ctx, "sequential,reverse", 1, NULL, NULL, OPTIONS("effort", "fast"),
                           &contest));
    must(circg_contest_run_board(ctx, contest, input, board, rules));
    must(circg_contest_costs(ctx, contest, &costs, &count));
    for (size_t i = 0; i < count; i++)
        printf("%f\n", costs[i]);
}

static const struct {
    const char *name;
    void (*run)(void);
} verbs[] = {
    {"info", info},     {"convert", convert}, {"analyze", analyze},     {"report", report},
    {"check", check},   {"place", place},     {"route", route},         {"matrix", matrix},
    {"graph", graph},   {"cover", cover},     {"partition", partition}, {"typify", typify},
    {"assign", assign}, {"compare", compare}, {"layout", layout},
};

int main(int argc, char **argv)
{
    if (argc != 4 || circg_context_new(&ctx) != CIRCG_OK)
        return 2;
    input = argv[2];
    output = argv[3];
    must(circg_design_read(ctx, input, NULL, &design));
    must(circg_design_circuit(ctx, design, &circuit));
    must(circg_design_board(ctx, design, &board));
    must(circg_circuit_counts(ctx, circuit, &element_count, NULL, NULL));
    must(circg_rules_new(ctx, &rules));
    must(circg_rules_read_beside(ctx, rules, input));
    for (size_t i = 0; i < sizeof verbs / sizeof verbs[0]; i++)
        if (strcmp(verbs[i].name, argv[1]) == 0) {
            verbs[i].run();
            return 0;
        }
    return 2;
}
