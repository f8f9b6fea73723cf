/** jqwik arbitraries of Vulkan image cases. */
@NullMarked
package dev.vkimgfuzz.generators;

import org.jspecify.annotations.NullMarked;
