package dev.vkimgfuzz.corpus.internal.capture;

import dev.vkimgfuzz.corpus.internal.json.Node;

/** Takes the calls of a capture, in their order. */
interface Calls {
    /** What the arguments of one call may span in a file. */
    int MOST_CHARS = 16 << 20;

    /** Whether the arguments of this command are to be read. It counts the others. */
    boolean wants(String command);

    /** {@code arguments} has Vulkan's names, and a chain nested under each {@code pNext}. */
    void accept(String command, Node arguments);

    /** A VkImageCreateInfo with no call around it. */
    default void acceptStruct(Node info) {
        accept("vkCreateImage", Node.NULL.with("pCreateInfo", info));
    }
}
