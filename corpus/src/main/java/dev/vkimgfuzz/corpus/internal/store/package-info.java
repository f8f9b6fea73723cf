/** Named cases on disk: the files and folders that users replay, and those that ship with the product. */
@NullMarked
package dev.vkimgfuzz.corpus.internal.store;

import org.jspecify.annotations.NullMarked;
