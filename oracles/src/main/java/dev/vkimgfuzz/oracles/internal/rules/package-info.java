/** The valid-usage rules of the specification, their boundary examples and their ledger. */
@NullMarked
package dev.vkimgfuzz.oracles.internal.rules;

import org.jspecify.annotations.NullMarked;
