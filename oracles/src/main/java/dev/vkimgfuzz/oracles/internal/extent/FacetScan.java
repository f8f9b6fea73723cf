package dev.vkimgfuzz.oracles.internal.extent;

import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.subcases.Subcases;
import dev.vkimgfuzz.oracles.internal.traits.StepOutline;
import dev.vkimgfuzz.oracles.internal.traits.Trait;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.View;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Collects the {@link Facets} of one region, range, view or image. */
final class FacetScan {
    static final String DST = "dst.";

    /** Begins the property that a step of some kind comes before the last one. */
    private static final String AFTER = "after.";

    /** The numbers whose least value is 1. */
    static final Set<String> COUNTS = Set.of(
            "width",
            "height",
            "depth",
            "mipLevels",
            "arrayLayers",
            "samples",
            "levelCount",
            "layerCount",
            "boxWidth",
            "boxHeight",
            "boxDepth");

    private static final double LARGE_BYTES = 1 << 20;

    /** The traits that no number or kind of a side stands for. */
    private static final Set<Trait> PROPERTIES = properties();

    private final Case subject;
    private final Map<String, Long> numbers = new HashMap<>();
    private final Map<String, String> kinds = new HashMap<>();

    private FacetScan(Case subject) {
        this.subject = subject;
        for (Trait trait : Traits.of(subject).list()) {
            put(trait.label(), PROPERTIES.contains(trait) ? 1 : 0);
        }
    }

    private static Set<Trait> properties() {
        Set<Trait> all = EnumSet.range(Trait.CUBE_COMPATIBLE, Trait.DISABLED_FEATURES);
        all.removeAll(List.of(
                Trait.ARRAY_VIEW,
                Trait.CUBE_VIEW,
                Trait.CUBE_ARRAY_VIEW,
                Trait.BASE_LAYER,
                Trait.BASE_MIP,
                Trait.SEVERAL_LAYERS,
                Trait.SEVERAL_LEVELS,
                Trait.STENCIL_ASPECT,
                Trait.LATER_PLANE,
                Trait.VERSION_2,
                Trait.HOST_COPY,
                Trait.DYNAMIC_RENDERING,
                Trait.FRAGMENT,
                Trait.X_OFFSET,
                Trait.Y_OFFSET,
                Trait.Z_OFFSET,
                Trait.DESTINATION));
        all.addAll(List.of(Trait.LOAD_CLEAR, Trait.STORAGE_USAGE, Trait.ATTACHMENT_USAGE, Trait.HOST_USAGE));
        return all;
    }

    static Facets whole(Case subject) {
        FacetScan scan = new FacetScan(subject);
        if (subject.steps().isEmpty()) {
            subject.images().forEach(image -> scan.image("", image));
            subject.views().forEach(view -> scan.view("", view));
        }
        subject.steps().forEach(step -> scan.regionsOf(step).forEach(Runnable::run));
        for (Step step : subject.steps().subList(0, Math.max(0, subject.steps().size() - 1))) {
            scan.put(AFTER + Symptom.activityOf(step.op()), 1);
        }
        return scan.facets();
    }

    static List<Facets> parts(Case subject, Symptom symptom) {
        List<Facets> parts = new ArrayList<>();
        if (symptom.check() == Check.VALIDITY || symptom.activity().isEmpty() || symptom.isRoundTrip()) {
            if (subject.images().size()
                            + subject.views().size()
                            + subject.steps().size()
                    > 1) {
                IntStream.range(0, subject.images().size())
                        .forEach(i -> parts.add(whole(Subcases.ofImage(subject, i))));
                IntStream.range(0, subject.views().size()).forEach(i -> parts.add(whole(Subcases.ofView(subject, i))));
            }
            // Only the layer judges steps under such a symptom; and alone, an image has no use for another's kinds.
            if (symptom.check() == Check.VALIDITY) {
                IntStream.range(0, subject.steps().size()).forEach(i -> addStep(subject, i, parts));
            }
            parts.add(whole(subject));
            return parts;
        }
        for (int i = 0; i < subject.steps().size(); i++) {
            if (Symptom.activityOf(subject.steps().get(i).op()).equals(symptom.activity())) {
                addStep(subject, i, parts);
            }
        }
        if (!parts.isEmpty()
                && (parts.size() > 1
                        || subject.views().size() > 1
                        || subject.steps().size() > 1)) {
            parts.add(whole(subject));
        }
        return parts;
    }

    private static void addStep(Case subject, int index, List<Facets> parts) {
        Case alone = Subcases.ofStep(subject, index);
        Step step = alone.steps().get(0);
        for (int region = 0, count = 1; region < count; region++) {
            FacetScan scan = new FacetScan(alone);
            List<Runnable> regions = scan.regionsOf(step);
            count = regions.size();
            regions.stream().skip(region).limit(1).forEach(Runnable::run);
            parts.add(scan.facets());
        }
    }

    private Facets facets() {
        return new Facets(numbers, kinds);
    }

    /** For each region of {@code step}, what adds its facets. */
    private List<Runnable> regionsOf(Step step) {
        StepOutline outline = StepOutline.of(step, subject);
        kinds.put("op", outline.command());
        // Not a property, since a fault may as well need a compute shader.
        if (step instanceof ShaderAccess access) {
            kinds.put("stage", access.stage().name());
        }
        List<Runnable> regions = new ArrayList<>();
        for (List<StepOutline.Part> parts : outline.regions()) {
            regions.add(() -> IntStream.range(0, parts.size()).forEach(i -> part(i == 0 ? "" : DST, parts.get(i))));
        }
        return regions;
    }

    private void image(String side, Image image) {
        kinds.put(side + "imageType", image.imageType().label());
        kinds.put(side + "format", image.format().label());
        kinds.put(side + "viewFormat", image.format().label());
        kinds.put(side + "tiling", image.tiling().label());
        put(side + "width", image.extent().width());
        put(side + "height", image.extent().height());
        put(side + "depth", image.extent().depth());
        put(side + "mipLevels", image.mipLevels());
        put(side + "arrayLayers", image.arrayLayers());
        put(side + "samples", image.samples().value());
        double bytes = image.extent().inBlocks(image.format().blockExtent()).volume()
                * image.arrayLayers()
                * image.samples().value()
                * image.format().blockSize();
        // What goes wrong in the steps of a large image hangs on its sides and its format, as in a small one.
        put(Facets.BYTES, bytes >= LARGE_BYTES && subject.steps().isEmpty() ? (long) Math.min(bytes, 1e17) : 0);
    }

    private void view(String side, View view) {
        Image image = subject.imageOf(view);
        image(side, image);
        kinds.put(side + "viewType", view.viewType().label());
        kinds.put(side + "viewFormat", view.format().label());
        range(side, image, view.subresourceRange(), view.layersIn(image));
        view.slices().ifPresent(slices -> put(side + "z", slices.sliceOffset()));
    }

    private void range(String side, Image image, SubresourceRange range, long layers) {
        subresource(side, range.aspectMask(), range.baseMipLevel(), range.baseArrayLayer(), layers);
        put(side + "levelCount", range.levelsIn(image));
    }

    private void subresource(String side, Flags<Aspect> aspects, long mip, long layer, long layers) {
        for (Aspect aspect : aspects.list()) {
            put(side + Facets.ASPECT + aspect.label(), aspect == Aspect.COLOR ? 0 : 1);
        }
        put(side + "baseMip", mip);
        put(side + "baseLayer", layer);
        put(side + "layerCount", layers);
    }

    private void part(String side, StepOutline.Part part) {
        View view = part.view();
        if (view == null) {
            Image image = subject.images().get(part.image());
            image(side, image);
            range(side, image, part.range(), part.range().layersIn(image));
        } else {
            view(side, view);
        }
        place(side, part.offset(), part.extent());
    }

    private void place(String side, Offset offset, Extent extent) {
        put(side + "x", offset.x());
        put(side + "y", offset.y());
        put(side + "z", offset.z());
        put(side + "boxWidth", extent.width());
        put(side + "boxHeight", extent.height());
        put(side + "boxDepth", extent.depth());
    }

    private void put(String facet, long value) {
        if (value > 1 || (value == 1 && Facets.least(facet) == 0)) {
            numbers.merge(facet, value, Math::max);
        }
    }

    /** Whether it tells which texels a step takes, or how many. */
    static boolean isOfPlace(String facet) {
        return !isProperty(facet)
                ? !facet.endsWith("samples")
                : Stream.of(Trait.PARTIAL_BOX, Trait.SCALED, Trait.MIRRORED)
                        .anyMatch(trait -> trait.label().equals(facet));
    }

    static boolean isProperty(String facet) {
        return facet.contains(Facets.ASPECT)
                || facet.startsWith(AFTER)
                || PROPERTIES.stream().anyMatch(trait -> trait.label().equals(facet));
    }

    /** Whether a minimal case can have this property only because its fault needs it, and not to be valid in its format. */
    static boolean isTelling(String facet) {
        return isProperty(facet)
                && !facet.contains(Facets.ASPECT)
                && Stream.of(
                                Trait.EXTENDED_USAGE,
                                Trait.VIEW_USAGE,
                                Trait.MUTABLE,
                                Trait.ATTACHMENT_USAGE,
                                Trait.STORAGE_USAGE)
                        .noneMatch(trait -> trait.label().equals(facet));
    }
}
