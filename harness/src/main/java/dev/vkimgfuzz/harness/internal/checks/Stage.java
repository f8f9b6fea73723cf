package dev.vkimgfuzz.harness.internal.checks;

/** What a process is doing, which decides whom its death is put down to. */
public enum Stage {
    /** Creating an instance or a device. */
    STARTUP,
    /** Anything between cases, the driver's answers about formats included. */
    BETWEEN,
    CREATE,
    MEMORY,
    LAYOUT,
    SUPPORT,
    LIFETIME,
    COMMANDS,
    LAYER
}
