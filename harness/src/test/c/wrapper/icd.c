// The loader's way in: finds this library's fault and SwiftShader, and hands out commands.
#include "hooks.h"

#include <dlfcn.h>
#include <limits.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

// Later versions let the loader ask for the vk_icd functions by name, and so find SwiftShader's.
enum { NEWEST_INTERFACE = 5 };

RealCommands real;
Hooks hooks;

static bool fault_known;
static PFN_vkGetInstanceProcAddr real_instance_proc, real_physical_device_proc;
static VkResult (*real_negotiate)(uint32_t *);

static const char *own_path(void) {
    Dl_info info;
    return dladdr(&real, &info) ? info.dli_fname : "";
}

const char *fault_name(void) {
    static char name[NAME_MAX + 1]; // first written by a constructor, so by one thread
    if (!name[0]) {
        const char *file = basename(own_path());
        snprintf(name, sizeof name, "%.*s", (int)strcspn(file, "."), file);
    }
    return name;
}

bool claims_library(const char *id) {
    const char *name = fault_name();
    for (; *id || *name; id++, name++) {
        if (*name != (*id == '_' ? '-' : *id)) return false;
    }
    fault_known = true;
    return true;
}

static void load_swiftshader(void) {
    const char *own = own_path();
    if (!fault_known) {
        fprintf(stderr, "%s: no fault is named %s\n", own, fault_name());
        return;
    }
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%.*swrapped-swiftshader.so", (int)(basename(own) - own), own);
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!library) {
        fprintf(stderr, "%s: %s\n", own, dlerror());
        return;
    }
    real_instance_proc = (PFN_vkGetInstanceProcAddr)dlsym(library, "vk_icdGetInstanceProcAddr");
    real_physical_device_proc = (PFN_vkGetInstanceProcAddr)dlsym(library, "vk_icdGetPhysicalDeviceProcAddr");
    real_negotiate = (VkResult(*)(uint32_t *))dlsym(library, "vk_icdNegotiateLoaderICDInterfaceVersion");
}

static bool swiftshader_loads(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_swiftshader);
    return real_instance_proc && real_physical_device_proc && real_negotiate;
}

static void load_commands(VkInstance instance) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
#define LOAD(name) \
    if (!real.name) real.name = (PFN_vk##name)real_instance_proc(instance, "vk" #name);
    REAL_COMMANDS(LOAD)
    if (has_extras()) add_extras();
    if (has_sparse()) add_sparse();
    pthread_mutex_unlock(&lock);
}

static VkResult CreateInstance(const VkInstanceCreateInfo *info, const VkAllocationCallbacks *allocator,
                               VkInstance *instance) {
    RUN_HOOK(instance, &(instance_call){info});
    PFN_vkCreateInstance create = (PFN_vkCreateInstance)real_instance_proc(NULL, "vkCreateInstance");
    VkResult result = create(info, allocator, instance);
    if (result == VK_SUCCESS) load_commands(*instance);
    return result;
}

static PFN_vkVoidFunction intercept(const char *name, PFN_vkVoidFunction wrapped);

static PFN_vkVoidFunction GetDeviceProcAddr(VkDevice device, const char *name) {
    return intercept(name, real.GetDeviceProcAddr(device, name));
}

static const Entry loader_entries[] = {ENTRY(CreateInstance), ENTRY(GetDeviceProcAddr), {0}};

static bool is_named(const Entry *entry, const char *name) {
    size_t length = strlen(entry->name);
    if (strncmp(name + strlen("vk"), entry->name, length) != 0) return false;
    const char *suffix = name + strlen("vk") + length;
    return !*suffix || !strcmp(suffix, "KHR") || !strcmp(suffix, "EXT");
}

static PFN_vkVoidFunction intercept(const char *name, PFN_vkVoidFunction wrapped) {
    lookup_call call = {.name = name};
    RUN_HOOK(lookup, &call);
    if ((!wrapped && !is_extra_command(name)) || call.hidden) return NULL;
    const Entry *lists[] = {call.entries[0], call.entries[1], loader_entries, device_entries, queue_entries,
                            image_entries, view_entries, buffer_copy_entries, image_copy_entries, blit_entries,
                            clear_entries, render_pass_entries, render_entries, resource_entries, support_entries,
                            memory_entries, has_extras() ? extra_entries : NULL, has_sparse() ? sparse_entries : NULL};
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++) {
        for (const Entry *entry = lists[i]; entry && entry->name; entry++) {
            if (is_named(entry, name)) return entry->function;
        }
    }
    return wrapped;
}

EXPORTED VkResult vk_icdNegotiateLoaderICDInterfaceVersion(uint32_t *version) {
    if (!swiftshader_loads()) return VK_ERROR_INCOMPATIBLE_DRIVER;
    if (*version > NEWEST_INTERFACE) *version = NEWEST_INTERFACE;
    return real_negotiate(version);
}

EXPORTED PFN_vkVoidFunction vk_icdGetInstanceProcAddr(VkInstance instance, const char *name) {
    return swiftshader_loads() ? intercept(name, real_instance_proc(instance, name)) : NULL;
}

EXPORTED PFN_vkVoidFunction vk_icdGetPhysicalDeviceProcAddr(VkInstance instance, const char *name) {
    return swiftshader_loads() ? intercept(name, real_physical_device_proc(instance, name)) : NULL;
}
