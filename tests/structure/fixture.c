#include "fixture.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/text.h"

struct fixture analyze_circuit(void **state, circg_circuit *circuit, const circg_rules *rules)
{
    circg_context *ctx = *state;
    struct fixture found = {.ctx = ctx, .circuit = circuit};
    assert_ok(ctx, circg_roles_find(ctx, circuit, rules, &found.roles));
    assert_ok(ctx, circg_neighborhoods_find(ctx, found.roles, &found.neighborhoods));
    assert_ok(ctx, circg_groups_find(ctx, found.roles, NULL, 0, &found.groups));
    assert_ok(ctx, circg_classes_find(ctx, found.neighborhoods, found.groups, &found.classes));
    return found;
}

struct fixture analyze(void **state, const char *description, const circg_rules *rules)
{
    return analyze_circuit(state, circuit_from(*state, description), rules);
}

void release(struct fixture *fixture)
{
    circg_circuit_free(fixture->circuit);
    circg_roles_free(fixture->roles);
    circg_neighborhoods_free(fixture->neighborhoods);
    circg_groups_free(fixture->groups);
    circg_classes_free(fixture->classes);
}

uint32_t part(const struct fixture *fixture, const char *reference)
{
    return element_named(fixture->ctx, fixture->circuit, reference);
}

uint32_t net(const struct fixture *fixture, const char *name)
{
    return net_named(fixture->ctx, fixture->circuit, name);
}

static int compare_names(const void *one, const void *other)
{
    return circg_i_compare_naturally(*(const char *const *)one, *(const char *const *)other);
}

const char *sorted_names(const char **names, const uint32_t *indices, size_t count)
{
    static char text[4096];
    const char *sorted[256];
    assert_true(count <= COUNT_OF(sorted));
    for (size_t i = 0; i < count; i++)
        sorted[i] = indices[i] == CIRCG_NONE ? "-" : names[indices[i]];
    qsort(sorted, count, sizeof *sorted, compare_names);
    size_t length = 0;
    text[0] = '\0';
    for (size_t i = 0; i < count; i++)
        length +=
            (size_t)snprintf(text + length, sizeof text - length, i ? " %s" : "%s", sorted[i]);
    return text;
}

const char *pin_title(const struct fixture *fixture, uint32_t pin)
{
    static char text[64];
    const circg_circuit *circuit = fixture->circuit;
    if (pin == CIRCG_NONE)
        return "";
    snprintf(text, sizeof text, "%s.%s", circuit->references[circuit->pin_elements[pin]],
             circuit->pin_names[pin]);
    return text;
}

const char *repeated(const char *lines, int count, const char *tail)
{
    static char text[65536];
    size_t length = 0;
    for (int number = 1; number <= count; number++) {
        for (const char *at = lines; *at; at++) {
            assert_true(length + 16 < sizeof text);
            if (*at == '#')
                length += (size_t)snprintf(text + length, 16, "%d", number);
            else
                text[length++] = *at;
        }
    }
    snprintf(text + length, sizeof text - length, "%s", tail);
    return text;
}
