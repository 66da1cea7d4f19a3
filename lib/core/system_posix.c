#include "core/system.h"

#ifndef _WIN32

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

int circg_i_system_open(const char *path, enum opening opening)
{
    static const int flags[] = {O_RDONLY, O_WRONLY, O_WRONLY | O_CREAT | O_EXCL};
    return open(path, flags[opening] | O_CLOEXEC, 0666);
}

bool circg_i_system_facts(const char *path, struct file_facts *facts)
{
    struct stat found;
    if (stat(path, &found) != 0)
        return false;
    *facts = (struct file_facts){S_ISREG(found.st_mode), found.st_mode & 0777, found.st_dev,
                                 found.st_ino};
    return true;
}

const char *circg_i_system_resolve(const char *path, char room[PATH_ROOM])
{
    return realpath(path, room) ? room : path;
}

void circg_i_system_permit(int file, unsigned permissions)
{
    fchmod(file, permissions);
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

void circg_i_system_cause(char *text, size_t size)
{
    strerror_r(errno, text, size);
}

#endif
