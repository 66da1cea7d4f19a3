/* Runs each fuzz target on its seeds, and on every input that once made it fail. */
#include "fuzz.h"
#include "support/support.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_TARGETS = 64, PATH_SIZE = 4096 };

/* The files that match a pattern in tests/. */
static glob_t find_files(struct bytes pattern)
{
    char path[PATH_SIZE];
    snprintf(path, sizeof path, "%s/tests/%.*s", SOURCE_ROOT, (int)pattern.size, pattern.at);
    glob_t files = {0};
    glob(path, 0, NULL, &files);
    return files;
}

static circg_status replay(const struct target *target, const char *path)
{
    /* A broken promise aborts, so the name has to come first. */
    fprintf(stderr, "%s\n", path);
    const struct bytes input = load_file(path);
    circg_status status = run_target(target, input);
    free((char *)input.at);
    return status;
}

static void a_target_accepts_its_seeds_and_survives_its_findings(void **state)
{
    const struct target *target = *state;
    for (struct bytes rest = {target->seeds, strlen(target->seeds)}; rest.size > 0;) {
        glob_t seeds = find_files(take_until(&rest, ' '));
        assert_true(seeds.gl_pathc > 0);
        for (size_t i = 0; i < seeds.gl_pathc; i++)
            assert_int_equal(replay(target, seeds.gl_pathv[i]), CIRCG_OK);
        globfree(&seeds);
    }
    char pattern[PATH_SIZE / 4];
    snprintf(pattern, sizeof pattern, "fuzz/findings/*.%s", target->name);
    glob_t findings = find_files((struct bytes){pattern, strlen(pattern)});
    for (size_t i = 0; i < findings.gl_pathc; i++)
        replay(target, findings.gl_pathv[i]);
    globfree(&findings);
}

int main(void)
{
    struct CMUnitTest tests[MOST_TARGETS];
    size_t count = 0;
    for (const struct target *target = fuzz_targets; target->name; target++)
        tests[count++] =
            (struct CMUnitTest){.name = target->name,
                                .test_func = a_target_accepts_its_seeds_and_survives_its_findings,
                                .initial_state = (void *)target};
    return _cmocka_run_group_tests("fuzz", tests, count, NULL, NULL);
}
