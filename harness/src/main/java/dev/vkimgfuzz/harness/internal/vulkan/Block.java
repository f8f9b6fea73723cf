package dev.vkimgfuzz.harness.internal.vulkan;

/**
 * One VkDeviceMemory.
 *
 * @param mapped its address if it is host-visible and coherent, otherwise 0
 * @param buffer for memory that is not mapped, a buffer over all of it if one can be bound there, otherwise 0
 */
record Block(long memory, long size, long mapped, long buffer) {}
