// How known faults, and the regressions beside them, are declared.
#pragma once
#include "fault.h"

// Declares a driver that has the hooks which `plant` sets, and the flag `id`. The flag is set in that driver, and in
// the one named `also_in`.
#ifdef LIST_FAULTS
#define DRIVER(id, also_in, plant, group, check, description) @ fault @ id @ group @ check @ description @
#else
#define DRIVER(id, also_in, plant, group, check, description)   \
    __attribute__((unused)) static bool id;                     \
    __attribute__((constructor)) static void plant_##id(void) { \
        id = claims_library(#id) || claims_library(#also_in);   \
        if (id) plant();                                        \
    }
#endif

// Begins what one fault does. It is a frame of its own in a stack trace, and the same under a wider trigger.
#define EFFECT(name, hook) \
    EXPORTED __attribute__((noinline)) void effect_##name(__attribute__((unused)) hook##_call *c)
