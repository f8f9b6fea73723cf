package dev.vkimgfuzz.generators.internal.choice;

import java.io.ByteArrayOutputStream;

/** Passes on the decisions of another source, and notes the bytes that make {@link ByteChoices} repeat them. */
public final class RecordingChoices implements Choices {
    private final Choices source;
    private final ByteArrayOutputStream log;

    public RecordingChoices(Choices source) {
        this(source, new ByteArrayOutputStream());
    }

    private RecordingChoices(Choices source, ByteArrayOutputStream log) {
        this.source = source;
        this.log = log;
    }

    @Override
    public int below(int bound) {
        int value = source.below(bound);
        for (int i = 0; i < ByteChoices.width(bound); i++) {
            log.write(value >>> (8 * i));
        }
        return value;
    }

    @Override
    public Choices sticky() {
        return new RecordingChoices(source.sticky(), log);
    }

    @Override
    public Choices halfSticky() {
        return new RecordingChoices(source.halfSticky(), log);
    }

    /** All decisions so far, sticky ones included, in the order in which they were made. */
    public byte[] bytes() {
        return log.toByteArray();
    }
}
