/* Saves a file whose name is not ASCII, saves over it, and reads it back. */
#include <circgraph/circgraph.h>

#include <stdio.h>

int main(void)
{
    const char *path = "правила-é.xml";
    circg_context *ctx = NULL;
    circg_rules *rules = NULL;
    circg_buffer *buffer = NULL;
    int failed = circg_context_new(&ctx) || circg_rules_new(ctx, &rules) ||
                 circg_rules_write(ctx, rules, &buffer) || circg_buffer_save(ctx, buffer, path) ||
                 circg_buffer_save(ctx, buffer, path) || circg_rules_read(ctx, rules, path);
    if (failed)
        fprintf(stderr, "%s\n", circg_context_error(ctx));
    circg_buffer_free(buffer);
    circg_rules_free(rules);
    circg_context_free(ctx);
    return failed;
}
