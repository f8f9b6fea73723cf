/** Rule breakers: edits that take a valid case just past one boundary of valid usage. */
@NullMarked
package dev.vkimgfuzz.generators.internal.breakers;

import org.jspecify.annotations.NullMarked;
