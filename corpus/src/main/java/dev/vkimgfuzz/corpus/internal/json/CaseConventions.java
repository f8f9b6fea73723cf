package dev.vkimgfuzz.corpus.internal.json;

import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Tiling;
import java.lang.reflect.RecordComponent;
import org.jspecify.annotations.Nullable;

/** What case files add to the plain form of their records: tuples, defaults and limits. */
final class CaseConventions {
    private static final int LONGEST_LIST = 256;

    private CaseConventions() {}

    /** Whether the record is written as a list of its fields. */
    static boolean isTuple(Class<?> type) {
        return type == Extent.class || type == Offset.class;
    }

    /** The value of a field that is always written but need not be typed; null for any other. */
    static @Nullable Object fallback(RecordComponent component) {
        if (component.getDeclaringRecord() != Image.class) {
            return null;
        }
        return switch (component.getName()) {
            case "mipLevels", "arrayLayers" -> 1L;
            case "samples" -> SampleCount.X1;
            case "tiling" -> Tiling.OPTIMAL;
            case "flags" -> Flags.none(ImageFlag.class);
            default -> null;
        };
    }

    /** Outside a case, only the size of the file bounds a list. */
    static int longestList(RecordComponent component) {
        if (!component.getDeclaringRecord().getPackageName().equals(Case.class.getPackageName())) {
            return Integer.MAX_VALUE;
        }
        return switch (component.getName()) {
            case "images" -> 64;
            case "before" -> 4096;
            default -> LONGEST_LIST;
        };
    }
}
