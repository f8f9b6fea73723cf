package dev.vkimgfuzz.harness.internal.session;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Names functions by a library's full symbol table, which the dynamic loader does not read. */
final class ElfSymbols {
    /** The magic number, then 64 bits and little-endian. */
    private static final long IDENT = 0x0102_464c457fL;

    private static final int SECTION_BYTES = 64;
    private static final int SYMBOL_BYTES = 24;
    private static final Set<Integer> SYMBOL_TABLES = Set.of(2, 11);
    private static final int FUNCTION = 2;

    private ElfSymbols() {}

    /** The function that holds {@code offset}; empty if the library is stripped, unreadable or of another kind. */
    static Optional<String> functionAt(Path library, long offset) {
        try (FileChannel file = FileChannel.open(library)) {
            ByteBuffer elf = file.map(FileChannel.MapMode.READ_ONLY, 0, Math.min(file.size(), Integer.MAX_VALUE))
                    .order(ByteOrder.LITTLE_ENDIAN);
            if ((elf.getLong(0) & 0xffff_ffffffffL) != IDENT) {
                return Optional.empty();
            }
            int sections = (int) elf.getLong(0x28);
            return IntStream.range(0, elf.getChar(0x3c))
                    .map(i -> sections + i * SECTION_BYTES)
                    .filter(section -> SYMBOL_TABLES.contains(elf.getInt(section + 4)))
                    .mapToObj(table -> search(elf, table, sections + elf.getInt(table + 0x28) * SECTION_BYTES, offset))
                    .flatMap(Optional::stream)
                    .findFirst();
        } catch (IOException | IndexOutOfBoundsException unreadable) {
            return Optional.empty();
        }
    }

    /** {@code table} and {@code names} are the headers of a symbol table and of its strings. */
    private static Optional<String> search(ByteBuffer elf, int table, int names, long offset) {
        int start = (int) elf.getLong(table + 0x18);
        for (int at = start; at - start < elf.getLong(table + 0x20); at += SYMBOL_BYTES) {
            long into = offset - elf.getLong(at + 8);
            if ((elf.get(at + 4) & 0xf) == FUNCTION && into >= 0 && into < elf.getLong(at + 16)) {
                StringBuilder name = new StringBuilder();
                for (int letter = (int) elf.getLong(names + 0x18) + elf.getInt(at); elf.get(letter) != 0; letter++) {
                    name.append((char) (elf.get(letter) & 0xff));
                }
                return Optional.of(name.toString());
            }
        }
        return Optional.empty();
    }
}
