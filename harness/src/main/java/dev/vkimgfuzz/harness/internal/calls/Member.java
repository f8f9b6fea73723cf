package dev.vkimgfuzz.harness.internal.calls;

import java.util.Locale;

/**
 * A member of a struct, or a parameter of a command.
 *
 * @param type its type in C, without const and pointer
 * @param bytes the size of one value of that type
 * @param length the length of an array within the struct, otherwise 0
 * @param count the member that counts what this one points to; empty if there is none
 */
public record Member(
        int index,
        String name,
        int offset,
        String type,
        Kind kind,
        int bytes,
        boolean isConst,
        boolean isPointer,
        int length,
        String count) {
    public enum Kind {
        NUMBER,
        HANDLE,
        STRUCT
    }

    static Member parse(int index, String text) {
        String[] parts = text.split(";", -1);
        boolean pointer = parts[2].endsWith("*");
        return new Member(
                index,
                parts[0],
                Integer.parseInt(parts[1]),
                parts[2].replace("const ", "").replace("*", "").intern(),
                Kind.valueOf(parts[3].toUpperCase(Locale.ROOT)),
                Integer.parseInt(parts[4]),
                parts[2].startsWith("const "),
                pointer,
                pointer || parts[5].isEmpty() ? 0 : Integer.parseInt(parts[5]),
                pointer ? parts[5].intern() : "");
    }

    /** One element of the array that this member is, or points to. */
    public Member element() {
        return new Member(index, name, 0, type, kind, bytes, false, false, 0, "");
    }

    /** Whether it takes eight bytes, and not four. */
    public boolean isWide() {
        return isPointer || bytes == Long.BYTES;
    }
}
