/* Loading plug-ins, from the given path and nowhere else. */
#include "place/api/registry.h"

#include <stdio.h>
#include <string.h>

#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#endif

enum { LONGEST_PATH = 4096 };

typedef void (*any_fn)(void);
typedef uint32_t (*abi_fn)(void);
typedef circg_status (*init_fn)(circg_context *ctx, const circg_host *host,
                                circg_registry *registry);

#ifdef _WIN32
static void *open_library(const char *path, const char **problem)
{
    wchar_t given[LONGEST_PATH];
    wchar_t whole[LONGEST_PATH];
    *problem = "it is missing, or no library for this system";
    if (!MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, given, LONGEST_PATH))
        return NULL;
    DWORD length = GetFullPathNameW(given, LONGEST_PATH, whole, NULL);
    return length > 0 && length < LONGEST_PATH ? (void *)LoadLibraryW(whole) : NULL;
}

static any_fn find_function(void *library, const char *name)
{
    return (any_fn)GetProcAddress(library, name);
}

void circg_i_close_library(void *library)
{
    FreeLibrary(library);
}
#else
static void *open_library(const char *path, const char **problem)
{
    /* Given a bare name, dlopen() would search the system's folders. */
    char explicit_path[LONGEST_PATH + 3];
    snprintf(explicit_path, sizeof explicit_path, "%s%s", strchr(path, '/') ? "" : "./", path);
    void *library = dlopen(explicit_path, RTLD_NOW | RTLD_LOCAL);
    *problem = library ? "" : dlerror();
    return library;
}

static any_fn find_function(void *library, const char *name)
{
    void *address = dlsym(library, name);
    any_fn function = NULL;
    memcpy(&function, &address, sizeof function);
    return function;
}

void circg_i_close_library(void *library)
{
    dlclose(library);
}
#endif

static circg_status start(circg_context *ctx, circg_registry *registry, void *library)
{
    abi_fn abi = (abi_fn)find_function(library, "circg_plugin_abi");
    init_fn init = (init_fn)find_function(library, "circg_plugin_init");
    if (!init)
        return circg_i_fail(ctx, CIRCG_ERR_PLUGIN, "it has no entry point circg_plugin_init()");
    if (!abi)
        return circg_i_fail(ctx, CIRCG_ERR_PLUGIN,
                            "it has no circg_plugin_abi(); its source must say CIRCG_PLUGIN");
    if (abi() != CIRCG_PLUGIN_ABI)
        return circg_i_fail(ctx, CIRCG_ERR_VERSION,
                            "it was built for plug-in ABI version %u, but this is version %d",
                            (unsigned)abi(), CIRCG_PLUGIN_ABI);
    ctx->error[0] = '\0';
    circg_status status = init(ctx, circg_host_table(), registry);
    if (status != CIRCG_OK && ctx->error[0] == '\0')
        return circg_i_fail(ctx, status, "it refused to start: %s", circg_status_name(status));
    return status;
}

circg_status circg_registry_load(circg_context *ctx, circg_registry *registry, const char *path)
{
    REQUIRE(ctx, registry && path && strlen(path) < LONGEST_PATH);
    if (!RESERVE(&registry->arena, registry->libraries, registry->libraries.count + 1))
        return circg_i_arena_take_status(ctx, &registry->arena);
    const char *problem = "";
    void *library = open_library(path, &problem);
    if (!library)
        return circg_i_fail(ctx, CIRCG_ERR_PLUGIN, "%s: cannot load the plug-in: %s", path,
                            problem);

    size_t count = registry->extensions.count;
    circg_status status = start(ctx, registry, library);
    if (status == CIRCG_OK) {
        registry->libraries.at[registry->libraries.count++] = library;
        return CIRCG_OK;
    }
    circg_i_registry_truncate(registry, count);
    circg_i_close_library(library);
    return circg_i_fail(ctx, status, "%s: cannot use the plug-in: %s", path, ctx->error);
}
