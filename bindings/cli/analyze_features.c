/* circgraph analyze: protection, shunts, pairs, power stages and paths, and galvanic domains. */
#include <stdio.h>

#include "structure.h"

static const struct {
    const char *name;
    const char *title;
} kinds[] = {
    [CIRCG_FEATURE_POWER_STAGE] = {"power_stage", "Power stages"},
    [CIRCG_FEATURE_PROTECTION] = {"protection", "Protection"},
    [CIRCG_FEATURE_SHUNT] = {"shunt", "Taps of shunts"},
    [CIRCG_FEATURE_PAIR] = {"pair", "Differential pairs"},
    [CIRCG_FEATURE_POWER_PATH] = {"power_path", "Power paths"},
    [CIRCG_FEATURE_ISOLATOR] = {"isolator", "Isolators"},
    [CIRCG_FEATURE_DOMAIN] = {"domain", "Galvanic domains"},
};

struct feature {
    uint32_t kind;
    uint32_t host;
    struct list parts;
    struct list nets;
    const char *reason;
};

static struct feature feature_at(const struct structure *structure, size_t index)
{
    const char *const *reasons = NULL;
    size_t count;
    circg_neighborhoods_texts(structure->ctx, structure->neighborhoods, CIRCG_FEATURE_REASONS,
                              &reasons, &count);
    return (struct feature){neighborhood_list(structure, CIRCG_FEATURE_KINDS).at[index],
                            neighborhood_list(structure, CIRCG_FEATURE_HOSTS).at[index],
                            sublist(neighborhood_list(structure, CIRCG_FEATURE_PART_STARTS),
                                    neighborhood_list(structure, CIRCG_FEATURE_PARTS), index),
                            sublist(neighborhood_list(structure, CIRCG_FEATURE_NET_STARTS),
                                    neighborhood_list(structure, CIRCG_FEATURE_NETS), index),
                            reasons[index]};
}

static void print_feature(const struct structure *structure, struct feature feature, size_t most)
{
    printf("  ");
    print_names(structure->references, feature.parts, most);
    if (feature.parts.count > 0 && feature.nets.count > 0)
        printf(" on ");
    print_names(structure->net_names, feature.nets, most);
    printf(": %s\n", feature.reason);
}

void print_features(const struct structure *structure, size_t most_lines, size_t most_names)
{
    struct list found = neighborhood_list(structure, CIRCG_FEATURE_KINDS);
    for (uint32_t kind = 0; kind < COUNT_OF(kinds); kind++) {
        size_t count = 0;
        for (size_t i = 0; i < found.count; i++) {
            if (found.at[i] != kind)
                continue;
            if (count == 0)
                printf("\n%s\n", kinds[kind].title);
            if (count++ < most_lines)
                print_feature(structure, feature_at(structure, i), most_names);
        }
        print_remainder(count, most_lines, "  ");
    }
}

void write_features(struct json *json, const struct structure *structure)
{
    json_begin_array(json, "features");
    for (size_t i = 0; i < neighborhood_list(structure, CIRCG_FEATURE_KINDS).count; i++) {
        struct feature feature = feature_at(structure, i);
        json_begin_object(json, NULL);
        json_text(json, "kind", kinds[feature.kind].name);
        write_name(json, "host", structure->references, feature.host);
        write_list(json, "parts", structure->references, feature.parts);
        write_list(json, "nets", structure->net_names, feature.nets);
        json_text(json, "reason", feature.reason);
        json_end_object(json);
    }
    json_end_array(json);
}
