package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.io.Suggestions;
import dev.vkimgfuzz.generators.internal.build.Bounds;
import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.generators.internal.build.ImageFocus;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.model.VkEnum;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** The options that narrow what is generated. */
final class FocusOptions {
    private static final int INVALID_ALONE = 50;
    private static final int INVALID_BESIDE_OTHERS = 2;
    private static final int FEW = 12;

    @Option(
            names = "--formats",
            split = ",",
            paramLabel = "FORMAT",
            description = "Only images of these formats; * stands for any text, as in BC*,D24*.")
    private List<String> formats = new ArrayList<>();

    @Option(names = "--image-types", split = ",", paramLabel = "TYPE", description = "Only these of 1D, 2D and 3D.")
    private List<String> imageTypes = new ArrayList<>();

    @Option(
            names = "--view-types",
            split = ",",
            paramLabel = "TYPE",
            description = "Only these of 1D, 2D, 3D, CUBE, 1D_ARRAY, 2D_ARRAY and CUBE_ARRAY.")
    private List<String> viewTypes = new ArrayList<>();

    @Option(
            names = "--steps",
            split = ",",
            paramLabel = "OP",
            description = "Only cases with these steps, named as in case files, as in vkCmdBlit*,texelFetch.")
    private List<String> steps = new ArrayList<>();

    @Option(
            names = "--extent",
            paramLabel = "WxH[xD]",
            converter = Converters.Sides.class,
            description = "Only images of this size. Each side is a RANGE, as in 256x256 or 64..128x1..4x2..")
    private ImageFocus extent = ImageFocus.ANY;

    @Option(
            names = "--mips",
            paramLabel = "RANGE",
            converter = Converters.Range.class,
            description = "Only images with so many mip levels: 4, 2..5, 2.. or ..5.")
    private Bounds mips = Bounds.ANY;

    @Option(
            names = "--layers",
            paramLabel = "RANGE",
            converter = Converters.Range.class,
            description = "Only images with so many array layers.")
    private Bounds layers = Bounds.ANY;

    @Option(
            names = "--samples",
            split = ",",
            paramLabel = "N",
            description = "Only these sample counts. The target of a resolve still has 1.")
    private List<String> samples = new ArrayList<>();

    @Option(
            names = "--tiling",
            split = ",",
            paramLabel = "TILING",
            description = "Only these of OPTIMAL, LINEAR and DRM_FORMAT_MODIFIER.")
    private List<String> tilings = new ArrayList<>();

    @Option(
            names = "--usage",
            split = "[,|]",
            splitSynopsisLabel = ",",
            paramLabel = "USAGE",
            description = "Only images with all of these usages, as in STORAGE,SAMPLED.")
    private List<String> usage = new ArrayList<>();

    @Option(
            names = "--flags",
            split = "[,|]",
            splitSynopsisLabel = ",",
            paramLabel = "FLAG",
            description = "Only images with all of these creation flags, as in CUBE_COMPATIBLE.")
    private List<String> flags = new ArrayList<>();

    @Option(
            names = "--shared-memory",
            description = "Only cases whose images alias, are exported or imported, or have neighbours.")
    private boolean sharedMemory;

    boolean narrowsImages() {
        return sharedMemory
                || !formats.isEmpty()
                || !imageTypes.isEmpty()
                || !viewTypes.isEmpty()
                || !images().equals(ImageFocus.ANY);
    }

    private ImageFocus images() {
        return extent.withMips(mips)
                .withLayers(layers)
                .withSamples(select("--samples", samples, SampleCount.class))
                .withTilings(select("--tiling", tilings, Tiling.class))
                .withUsage(mask("--usage", usage, Usage.class))
                .withFlags(mask("--flags", flags, ImageFlag.class));
    }

    Focus focus(Set<Check> checks) {
        boolean layer = checks.contains(Check.VALIDITY);
        boolean layerAlone = layer && checks.size() == 1;
        Set<Op> ops = select("--steps", steps, Op.class, op -> List.of(op.command()));
        ops.removeIf(op -> !layerAlone && !checks.contains(Check.of(op)));
        if (ops.isEmpty() && !steps.isEmpty()) {
            throw new BadInputException("--steps", "none of them belongs to a chosen check");
        }
        return new Focus(
                select("--formats", formats, Format.class),
                select("--image-types", imageTypes, ImageType.class),
                images(),
                select("--view-types", viewTypes, ViewType.class),
                ops,
                steps.isEmpty()
                        && (layer
                                || checks.contains(Check.CREATE)
                                || checks.contains(Check.MEMORY)
                                || checks.contains(Check.SUPPORT)
                                || checks.contains(Check.LIFETIME)),
                steps.isEmpty() && (layerAlone || checks.contains(Check.LAYOUT)),
                sharedMemory,
                layerAlone ? INVALID_ALONE : layer ? INVALID_BESIDE_OTHERS : 0);
    }

    private static <E extends Enum<E> & VkEnum> Flags<E> mask(String option, List<String> patterns, Class<E> type) {
        return patterns.isEmpty()
                ? Flags.none(type)
                : select(option, patterns, type).stream().map(Flags::of).reduce(Flags.none(type), Flags::with);
    }

    private static <E extends Enum<E> & VkEnum> Set<E> select(String option, List<String> patterns, Class<E> type) {
        return select(
                option, patterns, type, one -> List.of(one.label(), one.vk().full()));
    }

    /** An error suggests the first of the {@code names}. */
    private static <E extends Enum<E>> Set<E> select(
            String option, List<String> patterns, Class<E> type, Function<E, List<String>> names) {
        Set<E> selected = patterns.isEmpty() ? EnumSet.allOf(type) : EnumSet.noneOf(type);
        for (String typed : patterns) {
            Predicate<String> pattern = glob(typed.strip());
            List<E> matches = EnumSet.allOf(type).stream()
                    .filter(one -> names.apply(one).stream().anyMatch(pattern))
                    .toList();
            if (matches.isEmpty()) {
                throw new BadInputException(
                        option,
                        Suggestions.quote(typed) + " matches nothing; "
                                + remedy(
                                        typed.strip(),
                                        EnumSet.allOf(type).stream()
                                                .map(one -> names.apply(one).get(0))
                                                .toList()));
            }
            selected.addAll(matches);
        }
        return selected;
    }

    /** A part of a name is a likelier mistake than a misspelling. */
    private static String remedy(String typed, List<String> labels) {
        String part = typed.replaceFirst("(?i)^VK_FORMAT_", "");
        for (String pattern : List.of(part + "*", "*" + part + "*")) {
            List<String> found = labels.stream().filter(glob(pattern)).toList();
            if (!found.isEmpty() && part.length() > 1) {
                return found.size() == 1
                        ? "did you mean " + Suggestions.quote(found.get(0)) + "?"
                        : Suggestions.quote(pattern) + " matches " + found.size() + ", such as " + found.get(0);
            }
        }
        return part.length() > 1 || labels.size() > FEW
                ? Suggestions.forName(part, labels)
                : "use one of " + String.join(", ", labels);
    }

    private static Predicate<String> glob(String text) {
        return Pattern.compile(Pattern.quote(text).replace("*", "\\E.*\\Q"), Pattern.CASE_INSENSITIVE)
                .asMatchPredicate();
    }
}
