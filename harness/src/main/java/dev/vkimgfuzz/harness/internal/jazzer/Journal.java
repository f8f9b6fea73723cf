package dev.vkimgfuzz.harness.internal.jazzer;

import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/**
 * How the case of each recent position was made, in a file that a run's workers share. It is written before the case runs, so
 * that any worker can make the case again, as it could from a seed.
 */
public final class Journal {
    /** An entry gives way to the one this many positions later. */
    public static final int POSITIONS = 1 << 16;

    private static final int ENTRY = 512;
    /** An entry starts with its position's complement, which zeros cannot be taken for, and its length. */
    private static final int HEADER = Long.BYTES + Short.BYTES;

    public static final int LONGEST_INPUT = ENTRY - HEADER;

    private final FileChannel file;
    private final ByteBuffer entry = ByteBuffer.allocateDirect(ENTRY);

    /** The file stays open as long as the process lives. */
    public Journal(Path path) {
        try {
            file = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new EnvironmentException("open " + path, e);
        }
    }

    public void put(long position, byte[] input) {
        entry.clear()
                .putLong(~position)
                .putShort((short) input.length)
                .put(input)
                .flip();
        try {
            while (entry.hasRemaining()) {
                file.write(entry, offset(position) + entry.position());
            }
        } catch (IOException e) {
            throw new EnvironmentException("note an input in the temporary folder", e);
        }
    }

    public Optional<byte[]> get(long position) {
        try {
            if (file.read(entry.clear(), offset(position)) < HEADER || entry.getLong(0) != ~position) {
                return Optional.empty();
            }
        } catch (IOException e) {
            throw new EnvironmentException("read an input from the temporary folder", e);
        }
        byte[] input = new byte[entry.getShort(Long.BYTES)];
        entry.get(HEADER, input);
        return Optional.of(input);
    }

    private static long offset(long position) {
        return position % POSITIONS * ENTRY;
    }
}
