package dev.vkimgfuzz.oracles.internal.support;

import static dev.vkimgfuzz.oracles.profile.FormatFeature.BLIT_SRC;
import static dev.vkimgfuzz.oracles.profile.FormatFeature.DEPTH_STENCIL_ATTACHMENT;
import static dev.vkimgfuzz.oracles.profile.FormatFeature.SAMPLED_IMAGE;
import static dev.vkimgfuzz.oracles.profile.FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR;

import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The tables of "Required Format Support". */
final class RequiredFormats {
    /** A device has {@code wanted} under optimal tiling in all formats of at least one of the {@code options}. */
    record Choice(String name, long wanted, List<List<Format>> options) {}

    static final List<Choice> CHOICES = List.of(
            new Choice(
                    "a depth attachment of 24 or 32 bits",
                    DEPTH_STENCIL_ATTACHMENT.bit(),
                    List.of(List.of(Format.X8_D24_UNORM_PACK32), List.of(Format.D32_SFLOAT))),
            new Choice(
                    "a depth/stencil attachment with 24 or 32 bits of depth",
                    DEPTH_STENCIL_ATTACHMENT.bit(),
                    List.of(List.of(Format.D24_UNORM_S8_UINT), List.of(Format.D32_SFLOAT_S8_UINT))),
            new Choice(
                    "all of BC, of ETC2 and EAC, or of ASTC LDR",
                    SAMPLED_IMAGE.bit() | BLIT_SRC.bit() | SAMPLED_IMAGE_FILTER_LINEAR.bit(),
                    List.of(compressedBy("BC"), compressedBy("ETC2", "EAC"), compressedBy("ASTC LDR"))));

    private static final Map<Format, List<Requirement>> BY_FORMAT = load();

    private RequiredFormats() {}

    /** What a device with the version, extensions and features of {@code profile} must have of {@code format}. */
    static List<Requirement> of(Format format, DeviceProfile profile) {
        return BY_FORMAT.getOrDefault(format, List.of()).stream()
                .filter(one -> one.holdsOn(profile))
                .toList();
    }

    /** For each format that such a device must have images of, the first requirement that says so. */
    static List<Requirement> ofImages(DeviceProfile profile) {
        return Stream.of(Format.values())
                .flatMap(format -> of(format, profile).stream()
                        .filter(one -> !one.usages().isEmpty())
                        .limit(1))
                .toList();
    }

    /** The basic usages that such a device need not support for {@code format}. */
    static Flags<Usage> optionalUsages(Format format, DeviceProfile profile) {
        return of(format, profile).stream().map(Requirement::usages).reduce(FeatureUsages.BASIC, Flags::without);
    }

    private static List<Format> compressedBy(String... schemes) {
        return Stream.of(Format.values())
                .filter(format -> List.of(schemes).contains(format.compression()))
                .toList();
    }

    private static Map<Format, List<Requirement>> load() {
        Map<Format, List<Requirement>> all = new EnumMap<>(Format.class);
        String[] heading = {};
        for (String line : lines()) {
            if (line.startsWith(" ")) {
                for (Format format :
                        words(line).flatMap(RequiredFormats::formatsNamed).toList()) {
                    all.computeIfAbsent(format, unused -> new ArrayList<>()).addAll(parse(heading, format));
                }
            } else if (!line.isEmpty() && !line.startsWith("#")) {
                heading = line.split("; ", -1);
            }
        }
        return all;
    }

    private static List<Requirement> parse(String[] heading, Format format) {
        Optional<Feature> feature = words(heading[0])
                .findFirst()
                .map(label -> Stream.of(Feature.values())
                        .filter(one -> one.label().equals(label))
                        .findFirst()
                        .orElseThrow());
        return words(heading[1])
                .map(tiling ->
                        new Requirement(format, feature, Tiling.valueOf(tiling), mask(heading[2]), mask(heading[3])))
                .toList();
    }

    private static Stream<Format> formatsNamed(String name) {
        return switch (name) {
            case "colour" ->
                Stream.of(Format.values()).filter(format -> format != Format.UNDEFINED && !format.isDepthOrStencil());
            case "depth" -> Stream.of(Format.values()).filter(Format::hasDepth);
            default -> Stream.of(Format.valueOf(name));
        };
    }

    private static long mask(String names) {
        return words(names).mapToLong(name -> FormatFeature.valueOf(name).bit()).sum();
    }

    private static Stream<String> words(String text) {
        return Stream.of(text.strip().split(" ", -1)).filter(word -> !word.equals("-"));
    }

    private static List<String> lines() {
        try (InputStream in = Objects.requireNonNull(RequiredFormats.class.getResourceAsStream("required.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
