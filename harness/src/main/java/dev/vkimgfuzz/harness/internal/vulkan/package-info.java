/** Every Vulkan call, through LWJGL, and the owners of all native handles. It executes plans and judges nothing. */
@NullMarked
package dev.vkimgfuzz.harness.internal.vulkan;

import org.jspecify.annotations.NullMarked;
