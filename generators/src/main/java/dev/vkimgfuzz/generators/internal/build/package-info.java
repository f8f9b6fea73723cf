/** Builds cases that are valid by construction from what a device profile offers. */
@NullMarked
package dev.vkimgfuzz.generators.internal.build;

import org.jspecify.annotations.NullMarked;
