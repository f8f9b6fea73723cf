package dev.vkimgfuzz.harness.internal.driver;

import dev.vkimgfuzz.corpus.internal.io.IoCause;
import java.io.IOException;

/** The machine, the driver or the layer keeps the work from being done. The message names the cause. */
public final class EnvironmentException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    public EnvironmentException(String message) {
        super(message);
    }

    public EnvironmentException(String doing, IOException cause) {
        super("cannot " + doing + ": " + IoCause.of(cause), cause);
    }
}
