/* Streams one JSON value to standard output. Zeroed, a writer is ready.
 * `key` names the member inside an object, and is NULL inside an array and at the top. */
#ifndef CIRCG_CLI_JSON_H
#define CIRCG_CLI_JSON_H

#include <circgraph/core.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct json {
    int depth;
    bool needs_comma;
};

void json_begin_object(struct json *json, const char *key);
void json_end_object(struct json *json);
void json_begin_array(struct json *json, const char *key);
void json_end_array(struct json *json);

/* A NULL text, a real that is not finite and the index CIRCG_NONE are written as null. */
void json_text(struct json *json, const char *key, const char *text);
void json_real(struct json *json, const char *key, double value);
void json_index(struct json *json, const char *key, uint32_t index);
void json_integer(struct json *json, const char *key, int64_t value);
void json_boolean(struct json *json, const char *key, bool value);

/* The member "stop", by which every search says why it ended. */
void json_stop(struct json *json, circg_stop stop);

void json_texts(struct json *json, const char *key, const char *const *texts, size_t count);
void json_indices(struct json *json, const char *key, const uint32_t *indices, size_t count);

/* An array of names[index] for each index. */
void json_names(struct json *json, const char *key, const char *const *names,
                const uint32_t *indices, size_t count);

#endif
