/* Windows takes narrow paths in the user's code page, so each path goes through UTF-16. */
#include "core/system.h"

#ifdef _WIN32

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <string.h>
#include <sys/stat.h>
#include <windows.h>

enum { TICKS_IN_MICROSECOND = 10, TICKS_IN_SECOND = 10000000 };

static uint64_t ticks_of(FILETIME time)
{
    return (uint64_t)time.dwHighDateTime << 32 | time.dwLowDateTime;
}

static bool widen(const char *path, wchar_t wide[PATH_ROOM])
{
    if (MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, wide, PATH_ROOM) > 0)
        return true;
    errno = GetLastError() == ERROR_INSUFFICIENT_BUFFER ? ENAMETOOLONG : EILSEQ;
    return false;
}

static bool narrow(const wchar_t *wide, char path[PATH_ROOM])
{
    return WideCharToMultiByte(CP_UTF8, 0, wide, -1, path, PATH_ROOM, NULL, NULL) > 0;
}

static HANDLE open_for_facts(const wchar_t *path)
{
    return CreateFileW(path, 0, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL,
                       OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
}

int circg_i_system_open(const char *path, enum opening opening)
{
    static const int flags[] = {_O_RDONLY, _O_WRONLY, _O_WRONLY | _O_CREAT | _O_EXCL};
    wchar_t wide[PATH_ROOM];
    if (!widen(path, wide))
        return -1;
    return _wopen(wide, flags[opening] | _O_BINARY | _O_NOINHERIT, _S_IREAD | _S_IWRITE);
}

int circg_i_system_open_nameless(const char *folder)
{
    (void)folder;
    return -1;
}

bool circg_i_system_give_name(int file, const char *path)
{
    (void)file;
    (void)path;
    errno = ENOSYS;
    return false;
}

bool circg_i_system_may_write(const char *path)
{
    enum { WRITE_PERMISSION = 2 };
    wchar_t wide[PATH_ROOM];
    return widen(path, wide) && _waccess(wide, WRITE_PERMISSION) == 0;
}

bool circg_i_system_facts(const char *path, struct file_facts *facts)
{
    wchar_t wide[PATH_ROOM];
    if (!widen(path, wide))
        return false;
    HANDLE file = open_for_facts(wide);
    if (file == INVALID_HANDLE_VALUE)
        return false;
    BY_HANDLE_FILE_INFORMATION found = {0};
    bool on_disk = GetFileType(file) == FILE_TYPE_DISK && GetFileInformationByHandle(file, &found);
    CloseHandle(file);
    *facts = (struct file_facts){
        .regular = on_disk && !(found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY),
        .device = found.dwVolumeSerialNumber,
        .number = (uint64_t)found.nFileIndexHigh << 32 | found.nFileIndexLow,
        .microsecond =
            (uint32_t)(ticks_of(found.ftLastWriteTime) % TICKS_IN_SECOND / TICKS_IN_MICROSECOND)};
    return true;
}

/* A link that leads nowhere is replaced. */
const char *circg_i_system_resolve(const char *path, char room[PATH_ROOM])
{
    wchar_t wide[PATH_ROOM];
    if (!widen(path, wide) || !(GetFileAttributesW(wide) & FILE_ATTRIBUTE_REPARSE_POINT))
        return path;
    HANDLE file = open_for_facts(wide);
    if (file == INVALID_HANDLE_VALUE)
        return path;
    const DWORD length = GetFinalPathNameByHandleW(file, wide, PATH_ROOM, 0);
    CloseHandle(file);
    errno = ENAMETOOLONG;
    return length > 0 && length < PATH_ROOM && narrow(wide, room) ? room : NULL;
}

bool circg_i_system_absolute(const char *path, char room[PATH_ROOM])
{
    wchar_t wide[PATH_ROOM];
    wchar_t full[PATH_ROOM];
    return widen(path, wide) && _wfullpath(full, wide, PATH_ROOM) && narrow(full, room);
}

void circg_i_system_set_microsecond(int file, uint32_t microsecond)
{
    FILETIME time;
    GetSystemTimeAsFileTime(&time);
    const uint64_t ticks = (ticks_of(time) / TICKS_IN_SECOND - 1) * TICKS_IN_SECOND +
                           (uint64_t)microsecond * TICKS_IN_MICROSECOND;
    time = (FILETIME){.dwLowDateTime = (DWORD)ticks, .dwHighDateTime = (DWORD)(ticks >> 32)};
    SetFileTime((HANDLE)_get_osfhandle(file), NULL, NULL, &time);
}

/* A new file takes its permissions from its folder. */
void circg_i_system_inherit(int file, const struct file_facts *old)
{
    (void)file;
    (void)old;
}

long circg_i_system_write(int file, const char *bytes, size_t size)
{
    return _write(file, bytes, (unsigned)size);
}

bool circg_i_system_flush(int file)
{
    return _commit(file) == 0;
}

bool circg_i_system_rename(const char *from, const char *to)
{
    wchar_t wide_from[PATH_ROOM];
    wchar_t wide_to[PATH_ROOM];
    if (!widen(from, wide_from) || !widen(to, wide_to))
        return false;
    errno = EACCES;
    return MoveFileExW(wide_from, wide_to, MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH);
}

void circg_i_system_remove(const char *path)
{
    wchar_t wide[PATH_ROOM];
    if (widen(path, wide))
        DeleteFileW(wide);
}

bool circg_i_system_link(const char *from, const char *to)
{
    wchar_t wide_from[PATH_ROOM];
    wchar_t wide_to[PATH_ROOM];
    if (!widen(from, wide_from) || !widen(to, wide_to))
        return false;
    const bool linked = CreateHardLinkW(wide_to, wide_from, NULL);
    errno = GetLastError() == ERROR_ALREADY_EXISTS ? EEXIST : EACCES;
    return linked;
}

/* KiCad writes no process id into a lock here. */
bool circg_i_system_process_is_gone(long process)
{
    (void)process;
    return false;
}

void circg_i_system_cause(char *text, size_t size)
{
    strerror_s(text, size, errno);
}

#endif
