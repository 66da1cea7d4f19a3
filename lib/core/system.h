/* The calls on files that differ between POSIX and Windows. Paths are UTF-8 on both, and a failure
 * leaves its cause in errno. */
#ifndef CIRCG_CORE_SYSTEM_H
#define CIRCG_CORE_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { PATH_ROOM = 4096 };

enum opening { OPEN_TO_READ, OPEN_TO_WRITE, OPEN_NEW };

struct file_facts {
    bool regular;
    unsigned permissions;
    uint64_t device; /* With `number`, which file it is. */
    uint64_t number;
};

/* A descriptor for bytes as they are, which no child process inherits; or -1. */
int circg_i_system_open(const char *path, enum opening opening);

bool circg_i_system_facts(const char *path, struct file_facts *facts);

/* What `path` leads to through symbolic links: itself, or `room`. */
const char *circg_i_system_resolve(const char *path, char room[PATH_ROOM]);

void circg_i_system_permit(int file, unsigned permissions);
bool circg_i_system_flush(int file);

/* Replaces `to` in one step, if it is there. */
bool circg_i_system_rename(const char *from, const char *to);
void circg_i_system_remove(const char *path);

/* The words for errno. */
void circg_i_system_cause(char *text, size_t size);

#endif
