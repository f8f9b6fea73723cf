/** The supervisor's side of a worker: starting it, asking it, and finding out why it died. */
@NullMarked
package dev.vkimgfuzz.harness.internal.session;

import org.jspecify.annotations.NullMarked;
