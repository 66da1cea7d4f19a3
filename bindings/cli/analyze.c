/* circgraph analyze: a circuit's structure, with what an engineer wants to know first. */
#include <stdio.h>

#include "report.h"
#include "rule_flags.h"
#include "structure.h"
#include "texts.h"

/* How much of each list is shown. */
struct brevity {
    size_t lines;
    size_t names;
    size_t differences;
};

static void print_difference(const struct structure *structure, struct difference difference)
{
    const char *const *references = structure->references;
    if (difference.kind == CIRCG_DIFFERS_BY_LACK)
        printf("    ! copy %u has nothing for %s\n", (unsigned)difference.instance + 1,
               references[difference.model]);
    else if (difference.kind == CIRCG_DIFFERS_BY_EXTRA)
        printf("    ! copy 1 has nothing for %s\n", references[difference.part]);
    else if (difference.kind == CIRCG_DIFFERS_IN_VALUE)
        printf("    ! %s is %s, but %s is %s\n", references[difference.part],
               structure->values[difference.part], references[difference.model],
               structure->values[difference.model]);
    else
        printf("    ! pin %s (%s) of %s is not wired as in %s\n",
               structure->pin_names[difference.pin],
               structure->net_names[structure->pin_nets[difference.pin]],
               references[difference.part], references[difference.model]);
}

static void print_class(const struct structure *structure, size_t number, struct brevity most)
{
    size_t count = class_list(structure, CIRCG_CLASS_INSTANCE_COUNTS).at[number];
    size_t size = class_list(structure, CIRCG_CLASS_SIZES).at[number];
    bool is_channel = class_list(structure, CIRCG_CLASS_ORDERS).at[number] == 2;
    bool is_inside = class_list(structure, CIRCG_CLASS_PARENTS).at[number] != CIRCG_NONE;
    struct list starts = class_list(structure, CIRCG_CLASS_DIFFERENCE_STARTS);
    size_t differences = starts.at[number + 1] - starts.at[number];
    printf("  %zu %s of %zu part%s", count, is_channel ? "channels" : "groups", size, plural(size));
    if (is_inside)
        printf(", inside a repeat above");
    if (differences > 0)
        printf(", with %zu difference%s", differences, plural(differences));
    putchar('\n');
    for (size_t instance = 0; instance < count && instance < most.lines; instance++) {
        printf("    %zu: ", instance + 1);
        print_names(structure->references, class_instance(structure, number, instance), most.names);
        putchar('\n');
    }
    print_remainder(count, most.lines, "    ");
    for (size_t i = 0; i < differences && i < most.differences; i++)
        print_difference(structure, difference_at(structure, number, starts.at[number] + i));
    print_remainder(differences, most.differences, "    ");
}

/* Worth showing at first sight: an outermost repeat, or a nested one with many copies. */
static bool is_prominent(const struct structure *structure, size_t number)
{
    struct list counts = class_list(structure, CIRCG_CLASS_INSTANCE_COUNTS);
    uint32_t origin = class_list(structure, CIRCG_CLASS_ORIGINS).at[number];
    uint32_t parent = class_list(structure, CIRCG_CLASS_PARENTS).at[number];
    uint32_t size = class_list(structure, CIRCG_CLASS_SIZES).at[number];
    if (size < 3 || origin == CIRCG_CLASS_OF_CENTERS)
        return false;
    return parent == CIRCG_NONE || (origin != CIRCG_CLASS_OF_GROUPS && size >= 4 &&
                                    counts.at[number] >= 2 * counts.at[parent]);
}

static void print_repeats(const struct structure *structure, struct brevity most, bool all)
{
    size_t count = class_list(structure, CIRCG_CLASS_SIZES).count;
    size_t shown = 0;
    puts(count > 0 ? "Repeats" : "Repeats: none");
    for (size_t number = 0; number < count && shown < most.lines; number++) {
        if (all || is_prominent(structure, number)) {
            print_class(structure, number, most);
            shown++;
        }
    }
    if (shown < count)
        printf("  %zu lesser class%s not shown\n", count - shown, count - shown == 1 ? "" : "es");
}

static void print_power(const struct structure *structure, const char *title, uint32_t role)
{
    struct list roles = role_list(structure, CIRCG_NET_ROLES);
    const char *const *reasons = role_texts(structure, CIRCG_NET_REASONS);
    size_t count = 0;
    printf("\n%s", title);
    for (size_t net = 0; net < roles.count; net++) {
        if (roles.at[net] == role) {
            printf("\n  %-24s %s", structure->net_names[net], reasons[net]);
            count++;
        }
    }
    puts(count > 0 ? "" : ": none");
}

static void print_marked(const struct structure *structure, const char *title, uint32_t trait)
{
    struct list traits = role_list(structure, CIRCG_ELEMENT_TRAITS);
    size_t count = 0;
    for (size_t part = 0; part < traits.count; part++) {
        if (!(traits.at[part] & trait))
            continue;
        if (count++ == 0)
            printf("\n%s:", title);
        printf(" %s", structure->references[part]);
    }
    if (count > 0)
        putchar('\n');
}

static void print_neighborhoods(const struct structure *structure, bool all)
{
    struct list centers = neighborhood_list(structure, CIRCG_NEIGHBORHOOD_CENTERS);
    struct list starts = neighborhood_list(structure, CIRCG_NEIGHBORHOOD_MEMBER_STARTS);
    struct list members = neighborhood_list(structure, CIRCG_NEIGHBORHOOD_MEMBERS);
    struct list outside = neighborhood_list(structure, CIRCG_NEIGHBORHOOD_OUTSIDE_NETS);
    struct list roles = role_list(structure, CIRCG_ELEMENT_ROLES);
    size_t count = 0;
    printf(all ? "\nNeighborhoods" : "\nICs and their neighborhoods");
    for (size_t i = 0; i < centers.count; i++) {
        uint32_t center = centers.at[i];
        if (!all && roles.at[center] != CIRCG_PART_ROLE_IC)
            continue;
        count++;
        printf("\n  %s (%s), %u signal%s out:", structure->references[center],
               structure->values[center], (unsigned)outside.at[i], plural(outside.at[i]));
        struct list own = sublist(starts, members, i);
        for (size_t m = 0; m < own.count; m++)
            if (own.at[m] != center)
                printf(" %s", structure->references[own.at[m]]);
        if (own.count == 1)
            printf(" alone");
    }
    puts(count > 0 ? "" : ": none");
}

static void print_loops(const struct structure *structure)
{
    struct list kinds = loop_list(structure, CIRCG_LOOP_KINDS);
    struct list starts = loop_list(structure, CIRCG_LOOP_PART_STARTS);
    struct list parts = loop_list(structure, CIRCG_LOOP_PARTS);
    struct list duties = loop_list(structure, CIRCG_LOOP_DUTIES);
    if (kinds.count > 0)
        puts("\nCritical loops");
    for (size_t loop = 0; loop < kinds.count; loop++) {
        printf("  %s of %s:", kinds.at[loop] == CIRCG_LOOP_CRYSTAL ? "Oscillator" : "Switcher",
               structure->references[loop_list(structure, CIRCG_LOOP_CONTROLLERS).at[loop]]);
        for (size_t i = starts.at[loop]; i < starts.at[loop + 1]; i++)
            printf("%s %s %s", i > starts.at[loop] ? "," : "",
                   circg_loop_duty_name((circg_loop_duty)duties.at[i]),
                   structure->references[parts.at[i]]);
        putchar('\n');
    }
}

static void print_bare_pins(const struct structure *structure)
{
    struct list pins = decoupling_list(structure, CIRCG_DECOUPLING_BARE_PINS);
    printf("\nSupply pins with no capacitor");
    for (size_t i = 0; i < pins.count; i++) {
        uint32_t pin = pins.at[i];
        bool goes_on = i > 0 &&
                       structure->pin_elements[pins.at[i - 1]] == structure->pin_elements[pin] &&
                       structure->pin_nets[pins.at[i - 1]] == structure->pin_nets[pin];
        if (!goes_on)
            printf("\n  %s on %s: pin", structure->references[structure->pin_elements[pin]],
                   structure->net_names[structure->pin_nets[pin]]);
        printf("%s %s", goes_on ? "," : "", structure->pin_names[pin]);
    }
    puts(pins.count > 0 ? "" : ": none");
}

static void print_groups(const struct structure *structure)
{
    struct list centers = group_list(structure, CIRCG_GROUP_CENTERS);
    struct list starts = group_list(structure, CIRCG_GROUP_MEMBER_STARTS);
    puts("\nFunctional groups");
    for (size_t i = 0; i < centers.count; i++) {
        printf("  wave %u, center %s: ", (unsigned)group_list(structure, CIRCG_GROUP_WAVES).at[i],
               structure->references[centers.at[i]]);
        print_names(structure->references,
                    sublist(starts, group_list(structure, CIRCG_GROUP_MEMBERS), i), SIZE_MAX);
        putchar('\n');
    }
}

/* A plain net between multiterminals is a cluster too, but tells nothing. */
static void print_clusters(const struct structure *structure)
{
    puts("\nSignal clusters with parts");
    for (size_t i = 0; i < cluster_count(structure); i++) {
        struct cluster cluster = cluster_at(structure, i);
        if (cluster.parts.count == 0)
            continue;
        printf("  nets ");
        print_names(structure->net_names, cluster.nets, SIZE_MAX);
        printf("; parts ");
        print_names(structure->references, cluster.parts, SIZE_MAX);
        for (size_t at = 0; at < cluster.pins.count; at++) {
            uint32_t pin = cluster.pins.at[at];
            printf("%s %s.%s", at == 0 ? "; reaches" : "",
                   structure->references[structure->pin_elements[pin]], structure->pin_names[pin]);
        }
        putchar('\n');
    }
}

static void print_structure(const struct structure *structure, bool all)
{
    struct brevity most = {.lines = 8, .names = 12, .differences = 4};
    if (all)
        most = (struct brevity){SIZE_MAX, SIZE_MAX, SIZE_MAX};
    print_repeats(structure, most, all);
    print_block_tree(structure, all);
    print_power(structure, "Rails", CIRCG_NET_ROLE_RAIL);
    print_power(structure, "Grounds", CIRCG_NET_ROLE_GROUND);
    print_marked(structure, "Fixed", CIRCG_TRAIT_FIXED);
    print_marked(structure, "Hot", CIRCG_TRAIT_HOT);
    print_marked(structure, "Noisy", CIRCG_TRAIT_NOISY);
    print_edge_parts(structure, all);
    print_neighborhoods(structure, all);
    print_loops(structure);
    print_features(structure, most.lines, most.names);
    print_bare_pins(structure);
    if (all) {
        print_clusters(structure);
        print_groups(structure);
    }
    printf("\n%zu parts, %zu neighborhoods, %zu functional groups, %zu decoupling capacitors.%s\n",
           role_list(structure, CIRCG_ELEMENT_ROLES).count,
           neighborhood_list(structure, CIRCG_NEIGHBORHOOD_CENTERS).count,
           group_list(structure, CIRCG_GROUP_CENTERS).count,
           decoupling_list(structure, CIRCG_DECOUPLING_CAPACITORS).count,
           all ? "" : " --all shows more.");
}

static int write_reduced_circuit(const struct invocation *call, const struct structure *structure,
                                 const char *path)
{
    circg_circuit *circuit = NULL;
    circg_design *design = NULL;
    circg_status status = circg_neighborhoods_reduce(call->ctx, structure->neighborhoods, &circuit);
    if (status == CIRCG_OK)
        status = circg_design_from_circuit(call->ctx, circuit, &design);
    if (status == CIRCG_OK)
        status = save_design(call, design, NULL, path);
    circg_design_free(design);
    circg_circuit_free(circuit);
    return exit_for(call, status);
}

static int run_analyze(struct invocation *call)
{
    struct structure structure = {0};
    const char *reduced = flag_value(call, "--reduced");
    call->holds_outputs = true;
    int code = check_report_flags(call);
    if (code == EXIT_DONE)
        code = open_structure(call, &structure);
    if (code == EXIT_DONE)
        code = complete_structure(call, &structure);
    if (code == EXIT_DONE)
        code = exit_for(call, find_edge_parts(&structure));
    if (code == EXIT_DONE)
        code = write_report(
            call, &(struct report_content){.design = structure.design, .rules = structure.rules});
    if (code == EXIT_DONE && reduced)
        code = write_reduced_circuit(call, &structure, reduced);
    code = release_outputs(call, code);
    clear_progress();
    if (code == EXIT_DONE && call->json)
        print_structure_json(&structure);
    else if (code == EXIT_DONE)
        print_structure(&structure, flag_value(call, "--all") != NULL);
    close_structure(&structure);
    return code;
}

static const struct flag flags[] = {
    {"--all", NULL, NULL, NULL, "list every class, block, array, cluster and group in full"},
    {"--reduced", NULL, "FILE", NULL, "write the circuit with each neighborhood as one element"},
    REPORT_FLAGS,
    {0},
};

const struct verb analyze_verb = {
    .name = "analyze",
    .operands = "FILE",
    .summary = "Find a circuit's rails, repeated channels, blocks and arrays.",
    .example = "circgraph analyze board.kicad_pcb",
    .least_operands = 1,
    .most_operands = 1,
    .flags = flags,
    .shared_flags = circuit_rule_flags,
    .run = run_analyze,
};
