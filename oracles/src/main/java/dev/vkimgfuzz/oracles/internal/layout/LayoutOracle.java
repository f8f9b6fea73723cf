package dev.vkimgfuzz.oracles.internal.layout;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Flow;
import dev.vkimgfuzz.oracles.internal.formula.Judge;
import dev.vkimgfuzz.oracles.internal.formula.Listing;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.memory.MemoryObject;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Subresource;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Judges the layouts that a driver reports for one linear image, or one with a DRM format modifier. */
public final class LayoutOracle {
    private static final int LAYERS_AT_EACH_END = 8;
    private static final Num MOST_ROWS_COMPARED = Num.of(1 << 16);

    /**
     * A subresource with all that it is judged by.
     *
     * @param plane the index of the memory that holds it
     * @param layerStart where layer 0 and arrayPitch put it
     */
    private record Entry(
            SubresourceLayout layout, Rows rows, Num texelsEnd, Num plane, Num memorySize, Num layerStart) {}

    private final Judge judge;
    private final Flow flow;
    private final Image image;
    private final List<Entry> entries;

    private LayoutOracle(Judge judge, Image image, List<Entry> entries) {
        this.judge = judge;
        this.image = image;
        this.entries = entries;
        flow = judge.flow;
    }

    /** The subresources to ask about: all of them, but of a long array only the layers at both ends. */
    public static List<Subresource> subresources(Image image, DeviceProfile profile) {
        List<Subresource> all = new ArrayList<>();
        if (MemoryObject.hasQueryablePlanes(image) && !Requirements.arePerPlane(image)) {
            long planes = profile.support(image.format()).modifiers().stream()
                    .filter(modifier -> image.drmFormatModifiers().contains(modifier.drmFormatModifier()))
                    .mapToLong(FormatSupport.Modifier::planeCount)
                    .min()
                    .orElse(0);
            for (int plane = 0; plane < Math.min(planes, 4); plane++) {
                all.add(new Subresource(new Flags<>(Aspect.class, Aspect.MEMORY_PLANE_0.value() << plane), 0, 0));
            }
        } else if (image.tiling() == Tiling.LINEAR) {
            for (Aspect aspect : image.format().aspects()) {
                for (long mip = 0; mip < image.mipLevels(); mip++) {
                    for (long layer = 0; layer < image.arrayLayers(); layer = nextLayer(layer, image.arrayLayers())) {
                        all.add(new Subresource(Flags.of(aspect), mip, layer));
                    }
                }
            }
        }
        return all;
    }

    private static long nextLayer(long layer, long layers) {
        return layer == LAYERS_AT_EACH_END - 1 ? Math.max(layer + 1, layers - LAYERS_AT_EACH_END) : layer + 1;
    }

    /** {@code layouts} answer {@link #subresources}, in that order. {@code judge} must have found nothing yet. */
    public static void check(Judge judge, Image image, List<Requirements> memory, List<SubresourceLayout> layouts) {
        List<Entry> entries = new ArrayList<>(layouts.size());
        SubresourceLayout layer0 = layouts.get(0);
        for (SubresourceLayout layout : layouts) {
            SubresourceLayout.Which which = layout.which();
            layer0 = which.arrayLayer().value() == 0 ? layout : layer0;
            Aspect aspect = new Flags<>(Aspect.class, (int) which.aspectMask().value()).first();
            int plane = memory.size() == 1 ? 0 : Math.max(aspect.plane(), aspect.memoryPlane());
            Rows rows = Rows.of(image, aspect, which.mipLevel().value());
            entries.add(new Entry(
                    layout,
                    rows,
                    rows.end(layout),
                    Num.of(plane),
                    memory.get(plane).size(),
                    layer0.offset().plus(which.arrayLayer().times(layer0.arrayPitch()))));
        }
        new LayoutOracle(judge, image, entries).checkAll();
    }

    /** Compares two answers for the same subresources. */
    public static void checkUnchanged(
            Judge judge, Image image, List<SubresourceLayout> before, List<SubresourceLayout> after) {
        for (int i = 0; i < before.size(); i++) {
            SubresourceLayout a = before.get(i);
            SubresourceLayout b = after.get(i);
            judge.report(
                    a.differs(b, image),
                    () -> Disagreement.of(Claim.LAYOUT_CHANGES, "before binding %s, after it %s", a, b));
        }
    }

    private void checkAll() {
        Listing<Entry> all = flow.table("subresources", entries);
        if (image.tiling() == Tiling.LINEAR) {
            flow.forEach(all, this::checkAddresses);
            if (judge.found().isEmpty()) {
                flow.forEachPair(all, this::checkTexelsApart);
            }
        }
        // Wrong addresses put the ranges wrong as well, which would only repeat the finding.
        if (judge.found().isEmpty()) {
            flow.forEach(all, this::checkRange);
            if (judge.found().stream().noneMatch(one -> one.claim() == Claim.SIZE_EXCEEDS_MEMORY)) {
                flow.forEachPair(all, this::checkRangesApart);
            }
        }
    }

    /** Each claim takes those before it for granted. */
    private boolean checkAddresses(Entry one) {
        SubresourceLayout layout = one.layout;
        Rows rows = one.rows;
        Num slice = rows.sliceBytes(layout);
        return report(
                        rows.perSlice().gt(1).and(layout.rowPitch().lt(rows.bytes())),
                        Claim.ROW_PITCH_TOO_SMALL,
                        one,
                        one,
                        "has rows of ",
                        rows.bytes(),
                        " bytes")
                || report(
                        rows.slices().gt(1).and(layout.depthPitch().lt(slice)),
                        Claim.DEPTH_PITCH_TOO_SMALL,
                        one,
                        one,
                        "has slices of ",
                        slice,
                        " bytes")
                || report(
                        layout.arrayPitch().lt(slice).and(image.arrayLayers() > 1),
                        Claim.ARRAY_PITCH_TOO_SMALL,
                        one,
                        one,
                        "has layers of ",
                        slice,
                        " bytes")
                || report(
                        layout.which().arrayLayer().ne(0).and(layout.offset().ne(one.layerStart)),
                        Claim.WRONG_LAYER_OFFSET,
                        one,
                        one,
                        "should start at ",
                        one.layerStart)
                || report(
                        one.texelsEnd.gt(one.memorySize),
                        Claim.TEXELS_OUTSIDE_MEMORY,
                        one,
                        one,
                        "has texels up to byte ",
                        one.texelsEnd,
                        ", but the memory has ",
                        one.memorySize);
    }

    private void checkTexelsApart(Entry a, Entry b) {
        Cond together = a.plane.eq(b.plane);
        Cond interleaved = areInterleaved(a.layout, b.layout);
        report(
                together.and(interleaved).and(a.layout.size().ne(b.layout.size())),
                Claim.DEPTH_STENCIL_SIZES_DIFFER,
                a,
                b,
                "starts with ",
                b.layout);
        // Mips may sit side by side within one pitch, so only the rows themselves can show an overlap.
        flow.when(
                together.and(interleaved.not())
                        .and(a.layout.offset().lt(b.texelsEnd))
                        .and(b.layout.offset().lt(a.texelsEnd)),
                () -> report(shareBytes(a, b), Claim.TEXELS_OVERLAP, a, b, "shares texel bytes with ", b.layout));
    }

    private Cond shareBytes(Entry a, Entry b) {
        return flow.any("shared", new Listing<>(a.rows.count().min(MOST_ROWS_COMPARED), row -> row), row -> {
            Num start = flow.let("start", a.rows.start(a.layout, row));
            return b.rows.meet(flow, b.layout, start, start.plus(a.rows.bytes()));
        });
    }

    private void checkRange(Entry one) {
        Num end = one.layout.end();
        if (!report(
                end.gt(one.memorySize),
                Claim.SIZE_EXCEEDS_MEMORY,
                one,
                one,
                "ends at byte ",
                end,
                ", but the memory has ",
                one.memorySize)) {
            report(
                    one.texelsEnd.gt(end).and(image.tiling() == Tiling.LINEAR),
                    Claim.SIZE_OMITS_TEXELS,
                    one,
                    one,
                    "has texels up to byte ",
                    one.texelsEnd);
        }
    }

    private void checkRangesApart(Entry a, Entry b) {
        // Mips may sit side by side within one row pitch, and then their ranges interleave.
        flow.when(
                a.plane
                        .eq(b.plane)
                        .and(a.layout.which().mipLevel().eq(b.layout.which().mipLevel())),
                () -> report(
                        a.layout
                                .offset()
                                .lt(b.layout.end())
                                .and(b.layout.offset().lt(a.layout.end()))
                                .and(areInterleaved(a.layout, b.layout).not()),
                        Claim.RANGES_OVERLAP,
                        a,
                        b,
                        "overlaps ",
                        b.layout));
    }

    /** Whether these are the depth and the stencil of one mip and layer, at one offset. */
    private Cond areInterleaved(SubresourceLayout a, SubresourceLayout b) {
        return !image.format().isDepthOrStencil()
                ? Cond.FALSE
                : a.which()
                        .aspectMask()
                        .ne(b.which().aspectMask())
                        .and(a.which().mipLevel().eq(b.which().mipLevel()))
                        .and(a.which().arrayLayer().eq(b.which().arrayLayer()))
                        .and(a.offset().eq(b.offset()));
    }

    private boolean report(Cond wrong, Claim claim, Entry one, Entry other, Object... words) {
        return !wrong.isFalse()
                && judge.report(
                        wrong,
                        () -> new Disagreement(
                                claim,
                                () -> new Evidence(
                                        one.layout + " "
                                                + Arrays.stream(words)
                                                        .map(String::valueOf)
                                                        .collect(joining()),
                                        List.of(),
                                        one.memorySize.isKnown()
                                                ? ranges(one, claim == Claim.WRONG_LAYER_OFFSET ? layer0Of(one) : other)
                                                : List.of())));
    }

    private Entry layer0Of(Entry one) {
        int index = entries.indexOf(one);
        while (entries.get(index).layout.which().arrayLayer().value() != 0) {
            index--;
        }
        return entries.get(index);
    }

    private List<Evidence.ByteRange> ranges(Entry wrong, Entry other) {
        List<Evidence.ByteRange> ranges = new ArrayList<>();
        ranges.add(new Evidence.ByteRange("memory", 0, Bytes.of(wrong.memorySize.value()), false));
        for (Entry one : entries) {
            if (one.plane.eq(wrong.plane).isTrue()) {
                ranges.add(new Evidence.ByteRange(
                        one.layout.which().toString(),
                        one.layout.offset().value(),
                        one.layout.size().value(),
                        one.equals(wrong) || one.equals(other)));
            }
        }
        return ranges;
    }
}
