/** Joins the folders of several runs: shards of one campaign, on one driver or several. */
@NullMarked
package dev.vkimgfuzz.harness.internal.merge;

import org.jspecify.annotations.NullMarked;
