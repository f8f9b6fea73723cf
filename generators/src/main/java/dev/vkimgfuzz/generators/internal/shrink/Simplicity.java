package dev.vkimgfuzz.generators.internal.shrink;

import static dev.vkimgfuzz.generators.internal.shrink.Selector.allOf;
import static dev.vkimgfuzz.generators.internal.shrink.Selector.at;
import static dev.vkimgfuzz.generators.internal.shrink.Selector.named;

import dev.vkimgfuzz.generators.internal.shrink.Tree.Field;
import dev.vkimgfuzz.oracles.internal.subcases.Subcases;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.View;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * The one order of "simpler". Cases are compared by the first of these that differs:
 *
 * <ol>
 *   <li>the number of earlier cases, steps, views, copies within one image, and images; numbering by first use
 *   <li>the summed {@linkplain Values#weight weights} of each group of {@link #KINDS}
 *   <li>the most complex format of an image or view, and the number of different ones
 *   <li>the summed weights of each group of {@link #DETAILS}
 *   <li>the weight of everything but the first image, the first view and sources
 *   <li>the weights one by one, the history case by case, and the text
 * </ol>
 *
 * Each is a natural number or a list ordered by length first, so no chain of ever simpler cases is endless.
 */
public final class Simplicity {
    public static final Comparator<Case> ORDER = (a, b) -> new Simplicity(a).compareTo(new Simplicity(b));

    private static final List<Selector> KINDS = List.of(
            Selector.REGIONS,
            named("op"),
            named("disabledFeatures"),
            named("imageType"),
            named("tiling"),
            named("samples"),
            named("handleTypes"));
    private static final List<Selector> DETAILS = List.of(
            at("images", "format"),
            at("views", "format"),
            at("images", "flags"),
            named("viewType"),
            named("mipLevels"),
            named("arrayLayers"),
            named("depth").in("images"),
            named("height").in("images"),
            named("width").in("images"),
            named("flags", "usage", "decodeMode", "slices", "minLod")
                    .in("views")
                    .or(allOf("ycbcrConversion"))
                    .or(named("stencilUsage", "viewFormats")),
            at("images", "usage"),
            named("viewMask"),
            Selector.STATED_COUNTS.or(named("depth").in("steps")),
            named("height").in("steps"),
            named("width").in("steps"),
            Selector.BASE_MIPS,
            named("arrayLayer", "baseArrayLayer", "z"),
            named("y"),
            allOf("components"),
            named("a", "mirrorZ"),
            named("b", "mirrorY"),
            named("g", "bufferImageHeight"),
            named("draw", "clears"),
            Selector.ANY);

    private static final Selector DESTINATIONS = allOf("dstSubresource", "dstOffset", "dstOffsets");
    private static final Map<String, int[]> GROUPS = new ConcurrentHashMap<>();

    private static final int FIRST_KIND = 6;
    private static final int FIRST_DETAIL = FIRST_KIND + KINDS.size() + 2;
    private static final int SIDE = FIRST_DETAIL + DETAILS.size();

    private final Case subject;
    private final long[] measures = new long[SIDE + 1];
    private final long[] weights;

    Simplicity(Case subject) {
        this.subject = subject;
        measures[0] = subject.before().size();
        measures[1] = subject.steps().size();
        measures[2] = subject.views().size();
        measures[3] =
                subject.steps().stream().filter(Structure::staysInOneImage).count();
        measures[4] = subject.images().size();
        measures[5] = Subcases.renumbered(subject).equals(subject) ? 0 : 1;
        List<Field> fields = Tree.fields(subject);
        weights = fields.stream().mapToLong(Values::weight).toArray();
        BitSet formats = new BitSet();
        Class<?> list = Void.class;
        boolean later = false;
        for (Field field : fields) {
            long weight = weights[field.position()];
            if (field.value() instanceof Image || field.value() instanceof View || field.value() instanceof Step) {
                later = list == field.value().getClass() && !(field.value() instanceof Step);
                list = field.value().getClass();
            }
            for (int group : GROUPS.computeIfAbsent(field.path(), Simplicity::groups)) {
                measures[group] += weight;
            }
            if (Selector.FORMATS.matches(field.path())) {
                formats.set((int) weight);
            }
            measures[SIDE] += later || DESTINATIONS.matches(field.path()) ? weight : 0;
        }
        measures[FIRST_DETAIL - 2] = formats.length();
        measures[FIRST_DETAIL - 1] = formats.cardinality();
    }

    /** Numbers that never rise, read from the first, when a case gets simpler. */
    public static long[] measures(Case subject) {
        return new Simplicity(subject).measures;
    }

    Case subject() {
        return subject;
    }

    int compareTo(Simplicity other) {
        int order = Arrays.compare(measures, other.measures);
        order = order != 0 ? order : Integer.compare(weights.length, other.weights.length);
        order = order != 0 ? order : Arrays.compare(weights, other.weights);
        if (order != 0 || subject.equals(other.subject)) {
            return order;
        }
        order = Arrays.compare(
                subject.before().toArray(Case[]::new), other.subject.before().toArray(Case[]::new), ORDER);
        return order != 0
                ? order
                : Comparator.comparingInt(String::length)
                        .thenComparing(Comparator.naturalOrder())
                        .compare(subject.toString(), other.subject.toString());
    }

    private static int[] groups(String path) {
        return IntStream.concat(
                        IntStream.range(0, KINDS.size())
                                .filter(i -> KINDS.get(i).matches(path))
                                .map(i -> FIRST_KIND + i),
                        IntStream.range(0, DETAILS.size())
                                .filter(i -> DETAILS.get(i).matches(path))
                                .map(i -> FIRST_DETAIL + i))
                .toArray();
    }
}
