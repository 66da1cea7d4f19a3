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
    uint32_t owner;
    uint32_t group;
    uint32_t microsecond; /* Within the second of its last change. */
};

/* A descriptor for bytes as they are, which no child process inherits; or -1. */
int circg_i_system_open(const char *path, enum opening opening);

/* A new file in `folder` that vanishes unless it is given a name; or -1 if there can be none. */
int circg_i_system_open_nameless(const char *folder);
bool circg_i_system_give_name(int file, const char *path);

bool circg_i_system_facts(const char *path, struct file_facts *facts);
bool circg_i_system_may_write(const char *path);

/* What `path` leads to through symbolic links, whether or not that exists: `path` itself, or
 * `room`. NULL on failure. */
const char *circg_i_system_resolve(const char *path, char room[PATH_ROOM]);

/* The path from the root. Its folder must exist. */
bool circg_i_system_absolute(const char *path, char room[PATH_ROOM]);

/* Dates a file's last change to this microsecond of the past second, as far as is possible. */
void circg_i_system_set_microsecond(int file, uint32_t microsecond);

/* Gives a file the permissions of an old one, and as far as is allowed its owner and group. */
void circg_i_system_inherit(int file, const struct file_facts *old);

/* As write(), but a closed pipe or the limit on file size is an error, and raises no signal. */
long circg_i_system_write(int file, const char *bytes, size_t size);
bool circg_i_system_flush(int file);

/* Replaces `to` in one step, if it is there. */
bool circg_i_system_rename(const char *from, const char *to);
void circg_i_system_remove(const char *path);

/* Gives the file `from` the further name `to`. */
bool circg_i_system_link(const char *from, const char *to);

/* Whether it is certain that no process has this id. */
bool circg_i_system_process_is_gone(long process);

/* The words for errno. */
void circg_i_system_cause(char *text, size_t size);

#endif
