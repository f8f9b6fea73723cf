package dev.vkimgfuzz.oracles.internal.support;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import java.util.stream.Stream;

/** The feature masks of VkFormatProperties or VkFormatProperties3. */
public record FormatAnswer(Num linear, Num optimal, Num buffer) {
    /** A mask of format features, with their names in C. */
    public static Num mask(long features) {
        return features == 0
                ? Num.ZERO
                : Num.named(
                        features,
                        () -> Stream.of(FormatFeature.values())
                                .filter(feature -> feature.in(features))
                                .map(feature -> "VK_FORMAT_FEATURE_2_" + feature.name() + "_BIT" + suffixOf(feature))
                                .collect(joining(" | ")));
    }

    private static String suffixOf(FormatFeature feature) {
        return switch (feature) {
            case FRAGMENT_DENSITY_MAP -> "_EXT";
            case FRAGMENT_SHADING_RATE_ATTACHMENT -> "_KHR";
            default -> "";
        };
    }

    public Num of(Tiling tiling) {
        return tiling == Tiling.LINEAR ? linear : optimal;
    }

    Cond differs(FormatAnswer other) {
        return linear.ne(other.linear).or(optimal.ne(other.optimal)).or(buffer.ne(other.buffer));
    }

    Cond includes(FormatAnswer other) {
        return linear.hasAll(other.linear).and(optimal.hasAll(other.optimal)).and(buffer.hasAll(other.buffer));
    }

    @Override
    public String toString() {
        return "linear %s, optimal %s, buffer %s".formatted(linear.hex(), optimal.hex(), buffer.hex());
    }
}
