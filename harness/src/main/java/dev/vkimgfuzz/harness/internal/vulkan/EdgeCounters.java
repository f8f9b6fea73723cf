package dev.vkimgfuzz.harness.internal.vulkan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.lwjgl.system.MemoryUtil;

/** The counters that clang has put on the edges of the loaded libraries. Edges are numbered alike in every process. */
public final class EdgeCounters {
    /** A line of /proc/self/maps for the start of a library. */
    private static final Pattern LIBRARY = Pattern.compile("(\\p{XDigit}+)-\\S+ r\\S+ 0+ \\S+ \\S+ +(/.*\\.so[.\\d]*)");

    private static final int ELF_MAGIC = 0x464c457f;
    private static final int HEADER_BYTES = 64;

    /** {@code table} has an address and flags for each counter. */
    private record Library(long base, ByteBuffer counters, ByteBuffer table) {}

    private final List<Library> libraries = new ArrayList<>();
    private final int[] reached;

    /** Must come after the driver is loaded. Needs Linux. */
    public EdgeCounters() {
        Map<String, Long> bases = new TreeMap<>();
        try {
            for (String line : Files.readAllLines(Path.of("/proc/self/maps"), ISO_8859_1)) {
                Matcher mapping = LIBRARY.matcher(line);
                if (mapping.matches()) {
                    bases.putIfAbsent(mapping.group(2), Long.parseUnsignedLong(mapping.group(1), 16));
                }
            }
        } catch (IOException e) {
            throw new EnvironmentException("list the loaded libraries", e);
        }
        bases.forEach((file, base) -> {
            Map<String, ByteBuffer> sections = sections(Path.of(file), base);
            ByteBuffer counters = sections.get("__sancov_cntrs");
            if (counters != null) {
                libraries.add(
                        new Library(base, counters, sections.getOrDefault("__sancov_pcs", ByteBuffer.allocate(0))));
            }
        });
        if (libraries.isEmpty()) {
            throw new EnvironmentException(
                    "the driver is built with coverage, but no loaded library has the section __sancov_cntrs");
        }
        reached = new int
                [libraries.stream().mapToInt(one -> one.counters.capacity()).sum()];
    }

    /** The memory of the coverage sections of a 64-bit ELF file that is loaded at {@code base}, by name. */
    private static Map<String, ByteBuffer> sections(Path library, long base) {
        Map<String, ByteBuffer> sections = new HashMap<>();
        try (FileChannel file = FileChannel.open(library)) {
            ByteBuffer header = read(file, 0, HEADER_BYTES);
            int count = header.getInt(0) == ELF_MAGIC ? header.getChar(0x3c) : 0;
            if (count == 0) {
                return sections;
            }
            ByteBuffer all = read(file, header.getLong(0x28), count * HEADER_BYTES);
            int ofNames = header.getChar(0x3e) * HEADER_BYTES;
            String names = new String(
                    read(file, all.getLong(ofNames + 0x18), (int) all.getLong(ofNames + 0x20))
                            .array(),
                    ISO_8859_1);
            for (int at = 0; at < all.capacity(); at += HEADER_BYTES) {
                String name = names.substring(all.getInt(at), names.indexOf(0, all.getInt(at)));
                if (name.startsWith("__sancov_")) {
                    sections.put(name, MemoryUtil.memByteBuffer(base + all.getLong(at + 0x10), (int)
                            all.getLong(at + 0x20)));
                }
            }
            return sections;
        } catch (IOException gone) {
            // Some libraries are unpacked, loaded and deleted.
            return Map.of();
        }
    }

    private static ByteBuffer read(FileChannel file, long offset, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.nativeOrder());
        file.read(bytes, offset);
        return bytes;
    }

    public int size() {
        return reached.length;
    }

    /** The edges that were passed since the last call, in order. A counter wraps, so one that was passed 256 times is missed. */
    public int[] take() {
        int count = 0;
        int first = 0;
        for (Library library : libraries) {
            ByteBuffer counters = library.counters;
            for (int at = 0; at < counters.capacity(); at++) {
                if (at % Long.BYTES == 0 && at + Long.BYTES <= counters.capacity() && counters.getLong(at) == 0) {
                    at += Long.BYTES - 1;
                } else if (counters.get(at) != 0) {
                    counters.put(at, (byte) 0);
                    reached[count++] = first + at;
                }
            }
            first += counters.capacity();
        }
        return Arrays.copyOf(reached, count);
    }

    /** Where each edge lies in its library; 0 if that was built without the table. */
    public long[] offsets() {
        return libraries.stream()
                .flatMapToLong(one -> LongStream.range(0, one.counters.capacity())
                        .map(edge -> one.table.capacity() == 0
                                ? 0
                                : one.table.getLong((int) edge * 2 * Long.BYTES) - one.base))
                .toArray();
    }
}
