#define _GNU_SOURCE /* For O_TMPFILE. */
#include "core/system.h"

#ifndef _WIN32

#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#ifdef __APPLE__
#define st_mtim st_mtimespec
#endif

enum { MOST_LINKS = 40, DESCRIPTOR_PATH_ROOM = 32 };

int circg_i_system_open(const char *path, enum opening opening)
{
    static const int flags[] = {O_RDONLY, O_WRONLY, O_WRONLY | O_CREAT | O_EXCL};
    return open(path, flags[opening] | O_CLOEXEC, 0666);
}

static const char *path_of_descriptor(int file, char room[DESCRIPTOR_PATH_ROOM])
{
    snprintf(room, DESCRIPTOR_PATH_ROOM, "/proc/self/fd/%d", file);
    return room;
}

int circg_i_system_open_nameless(const char *folder)
{
#ifdef O_TMPFILE
    char room[DESCRIPTOR_PATH_ROOM];
    int file = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    if (file < 0 || access(path_of_descriptor(file, room), F_OK) == 0)
        return file;
    close(file); /* Without /proc it could never be named. */
#else
    (void)folder;
#endif
    return -1;
}

bool circg_i_system_give_name(int file, const char *path)
{
    char room[DESCRIPTOR_PATH_ROOM];
    return linkat(AT_FDCWD, path_of_descriptor(file, room), AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
}

bool circg_i_system_facts(const char *path, struct file_facts *facts)
{
    struct stat found;
    if (stat(path, &found) != 0)
        return false;
    *facts = (struct file_facts){.regular = S_ISREG(found.st_mode),
                                 .permissions = found.st_mode & 0777,
                                 .device = found.st_dev,
                                 .number = found.st_ino,
                                 .owner = found.st_uid,
                                 .group = found.st_gid,
                                 .microsecond = (uint32_t)(found.st_mtim.tv_nsec / 1000)};
    return true;
}

bool circg_i_system_may_write(const char *path)
{
    return faccessat(AT_FDCWD, path, W_OK, AT_EACCESS) == 0 || errno != EACCES;
}

const char *circg_i_system_resolve(const char *path, char room[PATH_ROOM])
{
    for (int links = 0; links < MOST_LINKS; links++) {
        char link[PATH_ROOM];
        ssize_t length = readlink(path, link, sizeof link);
        if (length <= 0)
            return path;
        const char *separator = link[0] == '/' ? NULL : strrchr(path, '/');
        size_t folder = separator ? (size_t)(separator - path) + 1 : 0;
        if (folder + (size_t)length >= PATH_ROOM) {
            errno = ENAMETOOLONG;
            return NULL;
        }
        memmove(room, path, folder);
        memcpy(room + folder, link, (size_t)length);
        room[folder + (size_t)length] = '\0';
        path = room;
    }
    errno = ELOOP;
    return NULL;
}

bool circg_i_system_absolute(const char *path, char room[PATH_ROOM])
{
    const char *separator = strrchr(path, '/');
    const char *name = separator ? separator + 1 : path;
    char folder[PATH_ROOM];
    snprintf(room, PATH_ROOM, "%.*s.", (int)(name - path), path);
    return realpath(room, folder) &&
           snprintf(room, PATH_ROOM, "%s/%s", folder[1] ? folder : "", name) < PATH_ROOM;
}

void circg_i_system_set_microsecond(int file, uint32_t microsecond)
{
    const struct timespec times[2] = {{.tv_nsec = UTIME_OMIT},
                                      {.tv_sec = time(NULL) - 1, .tv_nsec = microsecond * 1000L}};
    futimens(file, times);
}

void circg_i_system_inherit(int file, const struct file_facts *old)
{
    bool has_group =
        fchown(file, old->owner, old->group) == 0 || fchown(file, (uid_t)-1, old->group) == 0;
    /* Another group gets no more than everybody had. */
    unsigned withheld = has_group ? 0 : 0070 & ~(old->permissions << 3);
    fchmod(file, old->permissions & ~withheld);
}

long circg_i_system_write(int file, const char *bytes, size_t size)
{
    sigset_t signals;
    sigset_t hosts_mask;
    sigemptyset(&signals);
    sigaddset(&signals, SIGPIPE);
    sigaddset(&signals, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &signals, &hosts_mask);
    long written = write(file, bytes, size);
    int cause = errno;
    /* A write that is cut short can raise the signal too. One that the host blocks is its own. */
    sigset_t pending;
    sigpending(&pending);
    const int raised[] = {SIGPIPE, SIGXFSZ};
    for (size_t i = 0; written != (long)size && i < sizeof raised / sizeof *raised; i++) {
        int taken = 0;
        sigemptyset(&signals);
        sigaddset(&signals, raised[i]);
        if (sigismember(&pending, raised[i]) && !sigismember(&hosts_mask, raised[i]))
            sigwait(&signals, &taken);
    }
    pthread_sigmask(SIG_SETMASK, &hosts_mask, NULL);
    errno = cause;
    return written;
}

bool circg_i_system_flush(int file)
{
    return fsync(file) == 0;
}

bool circg_i_system_rename(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

void circg_i_system_remove(const char *path)
{
    unlink(path);
}

bool circg_i_system_link(const char *from, const char *to)
{
    return link(from, to) == 0;
}

bool circg_i_system_process_is_gone(long process)
{
    return getpgid((pid_t)process) < 0 && errno == ESRCH;
}

void circg_i_system_cause(char *text, size_t size)
{
#ifdef __GLIBC__
    /* The host's locale would translate the words, and not always into UTF-8. */
    int cause = errno;
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain)
        return;
    snprintf(text, size, "%s", strerror_l(cause, plain));
    freelocale(plain);
#else
    strerror_r(errno, text, size);
#endif
}

#endif
