package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.io.Suggestions;
import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** The options that narrow what is generated. */
final class FocusOptions {
    private static final int INVALID_ALONE = 50;
    private static final int INVALID_BESIDE_OTHERS = 2;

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

    boolean narrowsImages() {
        return !formats.isEmpty() || !imageTypes.isEmpty() || !viewTypes.isEmpty();
    }

    Focus focus(Set<Check> checks) {
        boolean layer = checks.contains(Check.VALIDITY);
        boolean layerAlone = layer && checks.size() == 1;
        Set<Op> ops = select("--steps", steps, Op.class, Op::command, "");
        ops.removeIf(op -> !layerAlone && !checks.contains(Check.of(op)));
        if (ops.isEmpty() && !steps.isEmpty()) {
            throw new BadInputException("--steps", "none of them belongs to a chosen check");
        }
        return new Focus(
                select("--formats", formats, Format.class, Format::label, "VK_FORMAT_"),
                select("--image-types", imageTypes, ImageType.class, ImageType::label, "VK_IMAGE_TYPE_"),
                select("--view-types", viewTypes, ViewType.class, ViewType::label, "VK_IMAGE_VIEW_TYPE_"),
                ops,
                steps.isEmpty()
                        && (layer
                                || checks.contains(Check.CREATE)
                                || checks.contains(Check.MEMORY)
                                || checks.contains(Check.SUPPORT)),
                steps.isEmpty() && (layerAlone || checks.contains(Check.LAYOUT)),
                layerAlone ? INVALID_ALONE : layer ? INVALID_BESIDE_OTHERS : 0);
    }

    private static <E extends Enum<E>> Set<E> select(
            String option, List<String> patterns, Class<E> type, Function<E, String> label, String prefix) {
        Set<E> selected = patterns.isEmpty() ? EnumSet.allOf(type) : EnumSet.noneOf(type);
        for (String typed : patterns) {
            Pattern pattern =
                    Pattern.compile(Pattern.quote(typed.strip()).replace("*", "\\E.*\\Q"), Pattern.CASE_INSENSITIVE);
            List<E> matches = EnumSet.allOf(type).stream()
                    .filter(one -> pattern.matcher(label.apply(one)).matches()
                            || pattern.matcher(prefix + label.apply(one)).matches())
                    .toList();
            if (matches.isEmpty()) {
                throw new BadInputException(
                        option,
                        Suggestions.quote(typed) + " matches nothing; "
                                + remedy(
                                        typed.strip(),
                                        EnumSet.allOf(type).stream().map(label).toList()));
            }
            selected.addAll(matches);
        }
        return selected;
    }

    private static String remedy(String typed, List<String> labels) {
        List<String> longer = labels.stream()
                .filter(label -> label.regionMatches(true, 0, typed, 0, typed.length()))
                .toList();
        return longer.size() > 1
                ? Suggestions.quote(typed + "*") + " matches " + longer.size() + ", such as " + longer.get(0)
                : Suggestions.forName(typed, labels);
    }
}
