/** Where a generator's decisions come from. */
@NullMarked
package dev.vkimgfuzz.generators.internal.choice;

import org.jspecify.annotations.NullMarked;
