package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.layout.Bytes;
import dev.vkimgfuzz.oracles.internal.sparse.SparseBlocks;
import dev.vkimgfuzz.oracles.internal.subcases.Subcases;
import dev.vkimgfuzz.oracles.internal.texels.Expected;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.InitialContent;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Peer;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Gives images their starting content and reads them back. The two directions use different regions, so that a fault
 * which bends both alike still shows.
 */
final class Contents {
    private static final Flags<Usage> BOTH_WAYS = Flags.of(Usage.TRANSFER_SRC, Usage.TRANSFER_DST);
    private static final Flags<ImageFlag> UNTOUCHABLE = Flags.of(ImageFlag.PROTECTED, ImageFlag.SUBSAMPLED);
    private static final Flags<Usage> ATTACHMENTS = Flags.of(Usage.COLOR_ATTACHMENT, Usage.DEPTH_STENCIL_ATTACHMENT);

    private Contents() {}

    /** Whether an image that no step uses is worth filling and reading back. */
    static boolean canWatch(Image image, DeviceProfile profile) {
        boolean reachable = image.isMultisampled()
                ? image.has(Usage.SAMPLED) && image.usage().hasAny(ATTACHMENTS)
                : image.usage().hasAll(BOTH_WAYS);
        return reachable
                && image.binding() != Binding.UNBOUND
                && (!image.isSparse() || SparseBlocks.isBindable(image))
                && !image.flags().hasAny(UNTOUCHABLE)
                && image.externalFormat() == 0
                && (Budget.texels(image)
                                <= (image.sparseMemory().isPresent()
                                        ? Budget.UNUSED_SPARSE_TEXELS
                                        : Budget.UNUSED_TEXELS)
                        || image.placement().isPresent())
                && (image.isMultisampled()
                        || (!aspects(image, profile, true).isEmpty()
                                && !aspects(image, profile, false).isEmpty()));
    }

    /** The encoding of depth and stencil in memory is the driver's own. */
    static boolean isMappable(Image image) {
        return image.tiling() == Tiling.LINEAR
                && !image.isSparse()
                && !image.format().isDepthOrStencil()
                && !image.isMultisampled();
    }

    static void fill(Script script, int index) {
        if (script.images.get(index).content() == InitialContent.UNDEFINED) {
            return;
        }
        if (script.images.get(index).isMultisampled()) {
            draw(script, index);
        } else {
            Packed packed = pack(script, index, true, false);
            copy(script, Op.COPY_BUFFER_TO_IMAGE, index, packed, fresh(script, index, packed));
        }
    }

    /** Writes over what {@link #fill} wrote, if host copies can. */
    static void fillOnHost(Script script, int index) {
        Packed packed = pack(script, index, true, false);
        if (script.images.get(index).content() != InitialContent.UNDEFINED
                && allowsOnHost(script, Op.HOST_COPY_MEMORY_TO_IMAGE, index, packed)) {
            copy(script, Op.HOST_COPY_MEMORY_TO_IMAGE, index, packed, fresh(script, index, packed));
            script.refilledOnHost(index);
        }
    }

    /** Does what {@link #readBack} does, and with {@code proving} what {@link #proveLayout} does, if host copies can. */
    static void readBackOnHost(Script script, int index, boolean proving) {
        Packed packed = pack(script, index, false, true);
        if (allowsOnHost(script, Op.HOST_COPY_IMAGE_TO_MEMORY, index, packed)) {
            copy(script, Op.HOST_COPY_IMAGE_TO_MEMORY, index, packed, expected(script, index, packed));
            if (proving) {
                proveLayout(script, index, Op.HOST_COPY_IMAGE_TO_MEMORY);
            }
        }
    }

    private static boolean allowsOnHost(Script script, Op op, int index, Packed packed) {
        Image image = script.images.get(index);
        // The rules compare each pair of regions, and thousands of further layers would tell them nothing.
        List<BufferRegion> first = packed.regions.stream()
                .filter(region -> region.imageSubresource().baseArrayLayer() == 0)
                .toList();
        return image.has(Usage.HOST_TRANSFER)
                && !first.isEmpty()
                && script.allows(image, new BufferCopy(op, index, first, Optional.empty()));
    }

    static void readBack(Script script, int index) {
        Image image = script.images.get(index);
        if (!image.isMultisampled()) {
            Packed packed = pack(script, index, false, true);
            copy(script, Op.COPY_IMAGE_TO_BUFFER, index, packed, expected(script, index, packed));
            return;
        }
        for (Aspect aspect : image.format().aspects()) {
            View view = View.of(
                    index,
                    image.arrayLayers() > 1 ? ViewType.TYPE_2D_ARRAY : ViewType.TYPE_2D,
                    image.format(),
                    new SubresourceRange(Flags.of(aspect), 0, 1, 0, image.arrayLayers()));
            if (script.allows(image, view, new ShaderAccess(Op.FETCH, 0))) {
                new ShaderAccessPlan(new ShaderAccess(Op.FETCH, script.add(view))).read(script);
            }
        }
    }

    /** Reads through the mapping what a copy wrote, then writes new content through it for a copy to read. */
    static void proveLayout(Script script, int index, Op download) {
        proveLayout(script, index, download, false);
    }

    private static void proveLayout(Script script, int index, Op download, boolean byBuffer) {
        Packed packed = pack(script, index, false, true);
        byAddress(script, index, packed, expected(script, index, packed).provingLayout(), false, byBuffer);
        byAddress(script, index, packed, fresh(script, index, packed), true, byBuffer);
        copy(script, download, index, packed, expected(script, index, packed).provingLayout());
    }

    /** Has the peer read what the image holds, and then write new content for the image to read. */
    static void meetPeer(Script script, int index, Peer peer) {
        script.heading(Machine.Part.PEER, index);
        if (peer != Peer.SECOND_DEVICE) {
            proveLayout(script, index, Op.COPY_IMAGE_TO_BUFFER, peer == Peer.BUFFER);
            return;
        }
        Packed packed = pack(script, index, false, true);
        int output = script.add(expected(script, index, packed));
        int input = script.add(fresh(script, index, packed));
        script.release(index);
        script.onHost(new SecondDeviceCopy(index, output, input, packed.size, packed.regions), -1);
        script.acquire(index);
        readBack(script, index);
    }

    private static void byAddress(
            Script script, int index, Packed packed, HostBuffer content, boolean writesImage, boolean byBuffer) {
        script.prepare(index, Layout.GENERAL);
        int buffer = script.add(content);
        Command copy = new AddressedCopy(index, buffer, packed.regions, writesImage, byBuffer);
        if (byBuffer) {
            script.onDevice(copy);
        } else {
            script.onHost(copy, buffer);
        }
    }

    private static void draw(Script script, int index) {
        Image image = script.images.get(index);
        Render step = Subcases.plainDraw(0, image.extent());
        for (long layer = 0; layer < image.arrayLayers(); layer++) {
            View view = View.of(
                    index,
                    ViewType.TYPE_2D,
                    image.format(),
                    new SubresourceRange(image.format().aspectMask(), 0, 1, layer, 1));
            if (layer == 0 && !script.allows(image, view, step)) {
                return;
            }
            new RenderPlan(step.withView(script.add(view))).add(script, -1);
        }
    }

    /** The aspects and mips of an image, one after the other in a buffer. */
    private record Packed(List<Box> boxes, List<BufferRegion> regions, int size) {}

    private record Box(Aspect aspect, long mip, int offset) {}

    private static Packed pack(Script script, int index, boolean writing, boolean regionPerLayer) {
        Image image = script.images.get(index);
        List<Box> boxes = new ArrayList<>();
        List<BufferRegion> regions = new ArrayList<>();
        long size = 0;
        for (Aspect aspect : aspects(image, script.profile, writing)) {
            Format format = image.format().aspectFormat(aspect);
            Flags<Aspect> mask = Flags.of(aspect);
            for (long mip = 0; mip < image.mipLevels(); mip++) {
                size = Bytes.alignUp(size, 4L * format.blockSize());
                boxes.add(new Box(aspect, mip, (int) size));
                Extent extent = image.extentOf(aspect, mip);
                long layerBytes = (long) (extent.inBlocks(format.blockExtent()).volume() * format.blockSize());
                // A depth or stencil region must start at a multiple of 4 bytes.
                long step =
                        regionPerLayer && (layerBytes % 4 == 0 || !format.isDepthOrStencil()) ? 1 : image.arrayLayers();
                for (long layer = 0; layer < image.arrayLayers(); layer += step) {
                    regions.add(new BufferRegion(
                            size, 0, 0, new SubresourceLayers(mask, mip, layer, step), Offset.ZERO, extent));
                    size += step * layerBytes;
                }
            }
        }
        return new Packed(boxes, regions, (int) size);
    }

    /** The aspects that a copy may write, or read. */
    private static List<Aspect> aspects(Image image, DeviceProfile profile, boolean writing) {
        FormatFeature feature = writing ? FormatFeature.TRANSFER_DST : FormatFeature.TRANSFER_SRC;
        Usage usage = writing ? Usage.TRANSFER_DST : Usage.TRANSFER_SRC;
        if (!feature.in(profile.support(image.format()).featuresFor(image)) || !image.has(usage)) {
            return List.of();
        }
        return image.stencilUsage().isEmpty()
                ? image.format().aspects()
                : image.format().aspects().stream()
                        .filter(aspect -> image.usageOf(Flags.of(aspect)).has(usage))
                        .toList();
    }

    private static HostBuffer fresh(Script script, int index, Packed packed) {
        ByteBuffer content = ByteBuffer.allocate(packed.size);
        packed.boxes.forEach(box -> content.put(
                box.offset, script.state.fill(index, box.aspect, box.mip).bytes()));
        return HostBuffer.input(content);
    }

    private static HostBuffer expected(Script script, int index, Packed packed) {
        List<Expected> expected = new ArrayList<>(packed.boxes.size());
        packed.boxes.forEach(box -> expected.add(script.state.expect(index, box.aspect, box.mip, box.offset)));
        return HostBuffer.output(packed.size, expected);
    }

    private static void copy(Script script, Op op, int index, Packed packed, HostBuffer buffer) {
        if (!packed.regions.isEmpty()) {
            new BufferCopyPlan(new BufferCopy(op, index, packed.regions, Optional.empty())).addCommand(script, buffer);
        }
    }
}
