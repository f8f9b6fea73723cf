/** What a run leaves behind: findings, its summary and its coverage, and the folder that holds them. */
@NullMarked
package dev.vkimgfuzz.corpus.internal.run;

import org.jspecify.annotations.NullMarked;
