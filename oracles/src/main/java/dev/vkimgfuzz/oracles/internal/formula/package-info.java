/** Claims about a driver's answers, written once for two uses. In a worker every answer is known, and a claim is
 * decided on the spot. While a C program is written, the answers are its variables, and the same code gives formulas. */
@NullMarked
package dev.vkimgfuzz.oracles.internal.formula;

import org.jspecify.annotations.NullMarked;
