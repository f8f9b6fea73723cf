/** What the specification promises of a device's own answers about formats and images. */
@NullMarked
package dev.vkimgfuzz.oracles.internal.support;

import org.jspecify.annotations.NullMarked;
