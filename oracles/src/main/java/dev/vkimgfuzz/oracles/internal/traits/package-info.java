/** What is peculiar about a case, for naming findings, recognising known ones and measuring coverage. */
@NullMarked
package dev.vkimgfuzz.oracles.internal.traits;

import org.jspecify.annotations.NullMarked;
