package dev.vkimgfuzz.harness.internal.checks;

/** What a judge takes a device to do with submitted commands. */
enum Gpu {
    /** It should execute them. Whether it does is tried once some texel is wrong. */
    UNTRIED,
    EXECUTES,
    /** It should execute them, and does not. */
    IDLE,
    /** The user says that it does not. */
    NONE;

    boolean isJudged() {
        return this == UNTRIED || this == EXECUTES;
    }
}
