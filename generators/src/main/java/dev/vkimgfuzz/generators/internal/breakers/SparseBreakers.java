package dev.vkimgfuzz.generators.internal.breakers;

import dev.vkimgfuzz.oracles.internal.regions.Axis;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.SparseBind;
import dev.vkimgfuzz.oracles.model.SparseMemory;
import dev.vkimgfuzz.oracles.model.SparseRegion;
import dev.vkimgfuzz.oracles.model.Subresource;
import java.util.List;
import java.util.function.BiFunction;

/** Breaks the binds of sparse blocks. */
public final class SparseBreakers {
    private SparseBreakers() {}

    public static void bind(Table t) {
        t.step("no regions", SparseBind.class, (bind, s) -> bind.withRegions(List.of()));
        t.add("blocks of an image that is fully resident", (c, s) -> {
            Image opaque = s.image()
                    .withFlags(s.image().flags().without(ImageFlag.SPARSE_RESIDENCY))
                    .withoutChained(SparseMemory.class);
            return c.withImage(s.imageIndex, opaque).withSteps(List.of(s.step()));
        });
        subresource(
                t,
                "a mip too many",
                (at, s) -> new Subresource(at.aspectMask(), s.above(s.image().mipLevels() - 1), at.arrayLayer()));
        subresource(
                t,
                "a layer too many",
                (at, s) -> new Subresource(
                        at.aspectMask(), at.mipLevel(), s.above(s.image().arrayLayers() - 1)));
        subresource(
                t,
                "another aspect",
                (at, s) -> new Subresource(
                        Flags.of(s.dice.oneIn(2) ? Aspect.DEPTH : Aspect.PLANE_1), at.mipLevel(), at.arrayLayer()));
        for (Axis axis : Axis.values()) {
            Table along = t.whenImage(image -> axis != Axis.Z || image.is3d());
            region(t, "no " + axis.length, (one, s) -> one.withExtent(axis.set(one.extent(), 0)));
            region(
                    along,
                    "part of a block's " + axis.length,
                    (one, s) -> one.withExtent(axis.set(one.extent(), axis.of(one.extent()) - 1)));
            region(
                    along,
                    axis.coordinate + " within a block",
                    (one, s) -> one.withOffset(axis.set(one.offset(), axis.of(one.offset()) + 1))
                            .withExtent(axis.set(one.extent(), axis.of(one.extent()) - 1)));
        }
    }

    private static void subresource(Table t, String name, BiFunction<Subresource, Site, Subresource> edit) {
        region(t, name, (one, s) -> one.withSubresource(edit.apply(one.subresource(), s)));
    }

    private static void region(Table t, String name, BiFunction<SparseRegion, Site, SparseRegion> edit) {
        t.step(
                name,
                SparseBind.class,
                (bind, s) -> bind.withRegions(List.of(edit.apply(bind.regions().get(0), s))));
    }
}
