package dev.vkimgfuzz.oracles.internal.rules;

import static dev.vkimgfuzz.oracles.internal.regions.Axis.X;
import static dev.vkimgfuzz.oracles.internal.regions.Axis.Y;
import static dev.vkimgfuzz.oracles.internal.regions.Axis.Z;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.ToIntFunction;

/** Copies between an image and a buffer or host memory. */
final class BufferCopyRules {
    private static final Field<Region> OFFSET = Field.of("regions[#].bufferOffset", b -> b.region.bufferOffset());
    private static final Field<Region> ROW_LENGTH =
            Field.of("regions[#].bufferRowLength", b -> b.region.bufferRowLength());
    private static final Field<Region> HEIGHT =
            Field.of("regions[#].bufferImageHeight", b -> b.region.bufferImageHeight());
    private static final Field<Region> EXTENT = Field.of("regions[#].imageExtent", b -> b.region.imageExtent());
    private static final Field<Region> ASPECTS =
            Field.of("regions[#].imageSubresource.aspectMask", b -> b.side.aspects);
    private static final Field<Region> FORMAT = Field.through("image", "format", b -> b.side.format);

    private BufferCopyRules() {}

    private static final class Region extends Subject {
        final BufferCopy copy;
        final BufferRegion region;
        final Side side;
        final List<Region> earlier;

        Region(StepFacts step, List<Region> earlier) {
            super(step, earlier.size());
            this.earlier = earlier;
            copy = (BufferCopy) step.step;
            region = copy.regions().get(earlier.size());
            side = new Side(
                    step,
                    earlier.size(),
                    copy.image(),
                    region.imageSubresource(),
                    region.imageOffset(),
                    region.imageExtent());
        }

        static List<Region> allOf(StepFacts step) {
            int count = ((BufferCopy) step.step).regions().size();
            List<Region> all = new ArrayList<>(count);
            while (all.size() < count) {
                all.add(new Region(step, List.copyOf(all)));
            }
            return all;
        }

        /** Whether the bytes are defined, which they are for one aspect that the format has. */
        boolean hasBytes() {
            return Aspects.isOneOf(side.format, side.aspects) && !side.isEmpty() && side.layers > 0;
        }

        long end() {
            return region.end(side.image);
        }

        /** Whether the first byte of either region is one that the other accesses too. */
        boolean collidesWith(Region other) {
            return interleavesWith(other)
                    && (accesses(other.region.bufferOffset()) || other.accesses(region.bufferOffset()));
        }

        boolean interleavesWith(Region other) {
            return hasBytes()
                    && other.hasBytes()
                    && region.bufferOffset() < other.end()
                    && other.region.bufferOffset() < end();
        }

        /** The first earlier region that stands in {@code relation} to this one, or -1. */
        int earlierMet(BiPredicate<Region, Region> relation) {
            for (int i = 0; i < earlier.size(); i++) {
                if (relation.test(this, earlier.get(i))) {
                    return i;
                }
            }
            return -1;
        }

        private boolean accesses(long address) {
            Extent blocks = region.imageExtent().inBlocks(side.format.blockExtent());
            long inSlice = (address - region.bufferOffset()) % region.slicePitch(side.image);
            long rowPitch = region.rowPitch(side.image);
            return address >= region.bufferOffset()
                    && inSlice / rowPitch < blocks.height()
                    && inSlice % rowPitch < blocks.width() * side.aspectFormat().blockSize();
        }
    }

    static void define(RuleSet<StepFacts> steps, Command c) {
        RuleSet<Region> r = steps.aboutEach(Region::allOf);
        boolean upload = c.op().original() == Op.COPY_BUFFER_TO_IMAGE;
        String image = upload ? "dstImage" : "srcImage";
        SideRules side = new SideRules(r.about(b -> b.side), c, "image", "imageSubresource", "imageOffset");
        oneImage(side, image, "imageSubresource", "imageOffset")
                .oneSample(image + "-07973")
                .notEmpty("imageExtent-06659", X)
                .notEmpty("imageExtent-06660", Y)
                .notEmpty("imageExtent-06661", Z);
        bounds(side, c);
        pitches(r, c, c.op().isHostCopy() ? "memory" : "buffer");
        if (c.op().isHostCopy()) {
            onHost(side, image);
            fits(r, c.regionVuid(upload ? "pHostPointer-09061" : "pHostPointer-09066"));
        } else if (upload) {
            side.usage("dstImage-00177", Usage.TRANSFER_DST).supports("dstImage-01997", FormatFeature.TRANSFER_DST);
            fits(r, c.vuid("pRegions-00171"));
            aligned(r, c, image);
        } else {
            side.usage("srcImage-00186", Usage.TRANSFER_SRC).supports("srcImage-01998", FormatFeature.TRANSFER_SRC);
            fits(r, c.vuid("pRegions-00183"));
            aligned(r, c, image);
        }
        apart(r, c, upload);
    }

    /** What these commands share with host copies between images. The names are those within the VUIDs. */
    static SideRules oneImage(SideRules side, String image, String subresource, String offset) {
        return side.bound(image + "-07966")
                .subresourcesExist(subresource + "-07967", subresource + "-07968")
                .notSubsampled(image + "-07969")
                .flat(image + "-07979", image + "-07980")
                .within(offset + "-09104", Z)
                .startsAtBlock(image + "-07274", X)
                .startsAtBlock(image + "-07275", Y)
                .wholeBlocks(image + "-00207", X)
                .wholeBlocks(image + "-00208", Y)
                .aspectsExist(subresource + "-09105")
                .onePlane(image + "-07981")
                .firstLayerOf3d(image + "-07983");
    }

    /** What every host copy asks of an image. */
    static void onHost(SideRules side, String image) {
        side.mainUsage(
                        image + "-09111",
                        Usage.HOST_TRANSFER,
                        s -> s.aspects.has(Aspect.STENCIL)
                                && s.image.stencilUsage().isEmpty())
                .stencilUsage(image + "-09112", Usage.HOST_TRANSFER)
                .mainUsage(
                        image + "-09113",
                        Usage.HOST_TRANSFER,
                        s -> !s.aspects.without(Aspect.STENCIL).isEmpty())
                .rule(
                        image + "-09109",
                        "a host copy touches bound memory only, and a case binds none to a sparse image that the host uses")
                .require(s -> !s.image.isSparse())
                .otherwise(side.ofImage("flags", Image::flags));
    }

    private static void bounds(SideRules side, Command c) {
        if (!c.op().isVersion2()) {
            side.within("imageSubresource-07971", X).within("imageSubresource-07972", Y);
            return;
        }
        boolean upload = c.op() == Op.COPY_BUFFER_TO_IMAGE_2;
        side.within(upload ? "pRegions-06223" : "imageOffset-00197", X)
                .within(upload ? "pRegions-06224" : "imageOffset-00198", Y)
                .rule(upload ? "pRegions-04565" : "pRegions-04566", "the region lies within its mip")
                .require(s -> s.within(X) && s.within(Y) && s.within(Z))
                .otherwise(side.span(X), side.span(Y), side.span(Z), Field.of("the mip's extent", s -> s.size));
    }

    private static void pitches(RuleSet<Region> any, Command c, String kind) {
        any.rule(c.regionVuid("aspectMask-09103"), "a region names one aspect")
                .require(b -> b.side.aspects.size() == 1)
                .otherwise(ASPECTS);
        RuleSet<Region> rows = any.where(b -> b.region.bufferRowLength() != 0);
        rows.rule(c.regionVuid(kind + "RowLength-09101"), "a stated row length is at least the region's width")
                .require(b -> b.region.bufferRowLength() >= b.side.length(X))
                .otherwise(ROW_LENGTH, EXTENT);
        rows.rule(c.vuid(kind + "RowLength-09106"), "a stated row length is whole blocks")
                .require(b -> b.region.bufferRowLength() % b.side.block(X) == 0)
                .otherwise(ROW_LENGTH, FORMAT);
        rows.rule(c.vuid(kind + "RowLength-09108"), "a row has fewer than 2^31 bytes")
                .require(b -> rowFits(b, b.side.aspectFormat()))
                .otherwise(ROW_LENGTH, FORMAT);
        rows.gap(
                "09108 does not say whether a row is measured in the blocks of the format or of one aspect",
                b -> !rowFits(b, b.side.format));
        RuleSet<Region> slices = any.where(b -> b.region.bufferImageHeight() != 0);
        slices.rule(c.regionVuid(kind + "ImageHeight-09102"), "a stated image height is at least the region's")
                .require(b -> b.region.bufferImageHeight() >= b.side.length(Y))
                .otherwise(HEIGHT, EXTENT);
        slices.rule(c.vuid(kind + "ImageHeight-09107"), "a stated image height is whole blocks")
                .require(b -> b.region.bufferImageHeight() % b.side.block(Y) == 0)
                .otherwise(HEIGHT, FORMAT);
    }

    private static boolean rowFits(Region b, Format format) {
        return b.region.bufferRowLength() / b.side.block(X) * format.blockSize() <= Integer.MAX_VALUE;
    }

    private static void fits(RuleSet<Region> r, String vuid) {
        r.rule(vuid, "the buffer holds every byte of the region")
                .when(b -> b.copy.bufferSize().isPresent() && b.hasBytes())
                .require(b -> b.end() <= b.copy.bufferSize().orElseThrow())
                .otherwise(Field.of("bufferSize", b -> b.copy.bufferSize()), Field.of("the region's end", Region::end));
        r.doubt(
                "no buffer can be empty or reach that offset",
                b -> b.region.bufferOffset() < 0 || b.copy.bufferSize().orElse(1L) <= 0);
    }

    private static boolean isAligned(Region b) {
        return b.region.bufferOffset() % Formats.bufferAlignment(b.side.format, b.side.aspectFormat()) == 0;
    }

    private static void aligned(RuleSet<Region> any, Command c, String image) {
        RuleSet<Region> r = any.where(b -> b.region.bufferOffset() != 0);
        r.rule(c.vuid(image + "-07975"), "the buffer offset is a multiple of the block size")
                .when(b -> b.side.format.aspectMask().is(Aspect.COLOR))
                .require(BufferCopyRules::isAligned)
                .otherwise(OFFSET, FORMAT);
        r.rule(c.vuid(image + "-07976"), "the buffer offset is a multiple of the plane's texel size")
                .when(b -> b.side.format.isMultiPlanar())
                .require(BufferCopyRules::isAligned)
                .otherwise(OFFSET, FORMAT, ASPECTS);
        r.rule(c.vuid(image + "-07978"), "the buffer offset of depth or stencil is a multiple of 4")
                .when(b -> b.side.format.isDepthOrStencil())
                .require(BufferCopyRules::isAligned)
                .otherwise(OFFSET, FORMAT);
    }

    private static void apart(RuleSet<Region> any, Command c, boolean upload) {
        RuleSet<Region> r = any.where(b -> !b.earlier.isEmpty());
        boolean host = c.op().isHostCopy();
        ToIntFunction<Region> met =
                b -> b.earlierMet(upload ? (one, other) -> one.side.overlaps(other.side) : Region::collidesWith);
        if (upload) {
            r.rule(c.vuid(host ? "pRegions-12474" : "pRegions-12483"), "no texel is written by two regions")
                    .require(b -> met.applyAsInt(b) < 0)
                    .otherwise(Field.overlapping(met));
            return;
        }
        r.rule(c.vuid(host ? "pRegions-12475" : "pRegions-12485"), "no byte is written by two regions")
                .require(b -> met.applyAsInt(b) < 0)
                .otherwise(Field.overlapping(met));
        r.gap(
                "the oracle does not work out whether interleaved regions of a buffer share a byte",
                b -> b.earlierMet(Region::interleavesWith) >= 0);
    }
}
