#include "texts.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#ifdef _WIN32
#define SEPARATORS "/\\"
#else
#define SEPARATORS "/"
#endif

const char *file_name(const char *path)
{
    const char *name = path + strlen(path);
    while (name > path && !strchr(SEPARATORS, name[-1]))
        name--;
    return name;
}

const char *extension_of(const char *path)
{
    const char *dot = strrchr(file_name(path), '.');
    return dot ? dot : path + strlen(path);
}

bool has_extension(const char *path, const char *extension)
{
    return strcasecmp(extension_of(path), extension) == 0;
}

bool take_number(const char **text, char last, uint32_t *out)
{
    char *end = NULL;
    unsigned long long number = strtoull(*text, &end, 10);
    if (**text < '0' || **text > '9' || *end != last || number >= CIRCG_NONE)
        return false;
    *out = (uint32_t)number;
    *text = end + (last != '\0');
    return true;
}

const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}
