/** Captures a live device's answers as tables, and answers from those tables without the device. */
@NullMarked
package dev.vkimgfuzz.corpus.internal.profile;

import org.jspecify.annotations.NullMarked;
