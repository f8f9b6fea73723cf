package dev.vkimgfuzz.oracles.internal.traits;

import dev.vkimgfuzz.oracles.internal.regions.Attachments;
import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BlitRegion;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.CommandBuffer;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageRegion;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.LayoutQuery;
import dev.vkimgfuzz.oracles.model.MipmapMode;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.QueueKind;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.ShaderStage;
import dev.vkimgfuzz.oracles.model.SparseBind;
import dev.vkimgfuzz.oracles.model.SparseRegion;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Subresource;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Synchronization;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A step in the terms that all steps share. Names, checks, traits, facets and the shrinker's usages are read from it.
 *
 * @param command the command, under one name where the format decides between two
 * @param regions for each region or range, the parts that it addresses, the source first
 * @param traits what is peculiar about the step beyond where its parts lie
 */
public record StepOutline(String command, List<List<Part>> regions, Traits traits) {
    /** How a command gets at its images. */
    public enum Access {
        QUERY,
        TRANSFER,
        SHADER,
        ATTACHMENT
    }

    /**
     * What follows from the command alone.
     *
     * @param activity the word in a finding's name; empty where the check says it all
     * @param source the usage that its first image or view needs, with the colour bit for any attachment
     * @param target the same for its other images or views
     */
    public record Kind(Access access, String activity, Flags<Usage> source, Flags<Usage> target) {
        private Kind(Access access, String activity, Usage usage) {
            this(access, activity, Flags.of(usage), Flags.of(usage));
        }
    }

    /**
     * A box in some subresources of an image. Its extent is one texel where the step does not state one.
     *
     * @param view the view that the step goes through, if any
     */
    public record Part(int image, @Nullable View view, SubresourceRange range, Offset offset, Extent extent) {}

    public static Kind kindOf(Op op) {
        Flags<Usage> none = Flags.none(Usage.class);
        return switch (op) {
            case GET_SUBRESOURCE_LAYOUT -> new Kind(Access.QUERY, "", none, none);
            case COPY_BUFFER_TO_IMAGE, COPY_BUFFER_TO_IMAGE_2 ->
                new Kind(Access.TRANSFER, "upload", Usage.TRANSFER_DST);
            case HOST_COPY_MEMORY_TO_IMAGE -> new Kind(Access.TRANSFER, "upload", Usage.HOST_TRANSFER);
            case COPY_IMAGE_TO_BUFFER, COPY_IMAGE_TO_BUFFER_2 ->
                new Kind(Access.TRANSFER, "download", Usage.TRANSFER_SRC);
            case HOST_COPY_IMAGE_TO_MEMORY -> new Kind(Access.TRANSFER, "download", Usage.HOST_TRANSFER);
            case COPY_IMAGE, COPY_IMAGE_2 -> between("copy");
            case HOST_COPY_IMAGE_TO_IMAGE -> new Kind(Access.TRANSFER, "copy", Usage.HOST_TRANSFER);
            case BLIT_IMAGE, BLIT_IMAGE_2 -> between("blit");
            case RESOLVE_IMAGE, RESOLVE_IMAGE_2 -> between("resolve");
            case CLEAR_COLOR_IMAGE, CLEAR_DEPTH_STENCIL_IMAGE -> new Kind(Access.TRANSFER, "clear", Usage.TRANSFER_DST);
            case FETCH, SAMPLE, GATHER -> new Kind(Access.SHADER, "read", Usage.SAMPLED);
            case LOAD -> new Kind(Access.SHADER, "load", Usage.STORAGE);
            case STORE -> new Kind(Access.SHADER, "store", Usage.STORAGE);
            case TEXTURE_SIZE -> new Kind(Access.SHADER, "size", Usage.SAMPLED);
            case IMAGE_SIZE -> new Kind(Access.SHADER, "storage-size", Usage.STORAGE);
            case RENDER_PASS, DYNAMIC_RENDERING -> new Kind(Access.ATTACHMENT, "render", Usage.COLOR_ATTACHMENT);
            case PIPELINE_BARRIER, PIPELINE_BARRIER_2 -> new Kind(Access.TRANSFER, "barrier", none, none);
            case HOST_TRANSITION -> new Kind(Access.TRANSFER, "barrier", Usage.HOST_TRANSFER);
            case BEGIN_COMMAND_BUFFER -> new Kind(Access.TRANSFER, "command-buffer", none, none);
            case BIND_SPARSE -> new Kind(Access.TRANSFER, "bind", none, none);
        };
    }

    /** What {@code step} needs of the image or view at {@code position} among those that it names. */
    public static Flags<Usage> usageAt(Step step, int position) {
        Kind kind = kindOf(step.op());
        return Attachments.isInput(step, position)
                ? Flags.of(Usage.INPUT_ATTACHMENT)
                : position == 0 ? kind.source() : kind.target();
    }

    private static Kind between(String activity) {
        return new Kind(Access.TRANSFER, activity, Flags.of(Usage.TRANSFER_SRC), Flags.of(Usage.TRANSFER_DST));
    }

    /** The outline of a step of {@code subject}, which may be invalid. */
    public static StepOutline of(Step step, Case subject) {
        return step.accept(new Reader(subject));
    }

    private static final class Reader implements Step.Visitor<StepOutline> {
        private final Case subject;
        private final List<List<Part>> regions = new ArrayList<>(2);
        private Traits traits = Traits.NONE;

        Reader(Case subject) {
            this.subject = subject;
        }

        @Override
        public StepOutline layoutQuery(LayoutQuery query) {
            Subresource at = query.subresource();
            SubresourceLayers layers = new SubresourceLayers(at.aspectMask(), at.mipLevel(), at.arrayLayer(), 1);
            regions.add(List.of(part(query.image(), layers, Offset.ZERO, Extent.ONE)));
            return outline(query.op().command());
        }

        @Override
        public StepOutline bufferCopy(BufferCopy copy) {
            for (BufferRegion region : copy.regions()) {
                regions.add(List.of(
                        box(copy.image(), region.imageSubresource(), region.imageOffset(), region.imageExtent())));
                add(Trait.ROW_LENGTH, region.bufferRowLength() != 0);
                add(Trait.IMAGE_HEIGHT, region.bufferImageHeight() != 0);
                add(Trait.BUFFER_OFFSET, region.bufferOffset() != 0);
            }
            return outline(copy.op().command());
        }

        @Override
        public StepOutline imageCopy(ImageCopy copy) {
            pair(copy.srcImage(), copy.dstImage());
            Image src = subject.images().get(copy.srcImage());
            Image dst = subject.images().get(copy.dstImage());
            // The extent counts texels of the source, which says little about a destination with other blocks.
            boolean alike = src.format().blockExtent().equals(dst.format().blockExtent()) && src.is3d() == dst.is3d();
            for (ImageRegion region : copy.regions()) {
                regions.add(List.of(
                        box(copy.srcImage(), region.srcSubresource(), region.srcOffset(), region.extent()),
                        part(copy.dstImage(), region.dstSubresource(), region.dstOffset(), Extent.ONE)));
                add(
                        Trait.PARTIAL_BOX,
                        alike && isLess(region.extent(), region.dstSubresource().extentIn(dst)));
            }
            return outline(copy.op().command());
        }

        @Override
        public StepOutline blit(Blit blit) {
            pair(blit.srcImage(), blit.dstImage());
            add(Trait.LINEAR_FILTER, blit.filter() == Filter.LINEAR);
            for (BlitRegion region : blit.regions()) {
                Part from = corners(blit.srcImage(), region.srcSubresource(), region.srcOffsets());
                Part to = corners(blit.dstImage(), region.dstSubresource(), region.dstOffsets());
                regions.add(List.of(from, to));
                add(Trait.SCALED, !from.extent().equals(to.extent()));
            }
            return outline(blit.op().command());
        }

        @Override
        public StepOutline clear(Clear clear) {
            for (SubresourceRange range : clear.ranges()) {
                regions.add(List.of(new Part(clear.image(), null, range, Offset.ZERO, Extent.ONE)));
            }
            clearValue(clear.value());
            return outline("clear");
        }

        @Override
        public StepOutline shaderAccess(ShaderAccess access) {
            View view = subject.views().get(access.view());
            regions.add(List.of(through(view, Offset.ZERO, Extent.ONE)));
            add(Trait.FETCH, access.op() == Op.FETCH && !view.viewType().isCube());
            add(Trait.SAMPLE, access.op() == Op.SAMPLE && !view.viewType().isCube());
            ShaderAccess used = access.effective();
            add(Trait.GATHER, used.op() == Op.GATHER);
            add(Trait.LINEAR_FILTER, used.filter() == Filter.LINEAR);
            add(Trait.MIP_FILTER, used.mipmapMode() == MipmapMode.LINEAR);
            add(Trait.DEPTH_COMPARE, used.compareOp().isPresent());
            add(Trait.FRAGMENT, used.stage() == ShaderStage.FRAGMENT);
            return outline(access.op().on(view.viewType()).command());
        }

        @Override
        public StepOutline render(Render render) {
            PassOutline pass = new PassOutline(render, subject);
            regions.addAll(pass.regions);
            traits = pass.traits;
            Attachments.of(render).forEach(attachment -> clearValue(attachment.value()));
            render.clears().forEach(clear -> clearValue(clear.value()));
            return outline(render.op().command());
        }

        @Override
        public StepOutline imageBarrier(ImageBarrier barrier) {
            regions.add(List.of(new Part(barrier.image(), null, barrier.subresourceRange(), Offset.ZERO, Extent.ONE)));
            add(Trait.TRANSITION, true);
            add(Trait.DISCARD, barrier.oldLayout() == Layout.UNDEFINED);
            add(
                    Trait.GENERIC_LAYOUT,
                    Stream.of(barrier.oldLayout(), barrier.newLayout())
                            .anyMatch(layout ->
                                    layout == Layout.READ_ONLY_OPTIMAL || layout == Layout.ATTACHMENT_OPTIMAL));
            add(Trait.HOST_COPY, barrier.op() == Op.HOST_TRANSITION);
            return outline(barrier.op().command());
        }

        @Override
        public StepOutline commandBuffer(CommandBuffer buffer) {
            add(Trait.COMMAND_BUFFERS, true);
            add(Trait.SECONDARY, buffer.secondary());
            add(Trait.NEW_SUBMIT, buffer.newSubmit());
            add(Trait.EXACT_BARRIERS, buffer.synchronization() != Synchronization.FULL);
            add(Trait.COMPUTE_QUEUE, buffer.queue() == QueueKind.COMPUTE);
            add(Trait.TRANSFER_QUEUE, buffer.queue() == QueueKind.TRANSFER);
            return outline(buffer.op().command());
        }

        @Override
        public StepOutline sparseBind(SparseBind bind) {
            for (SparseRegion region : bind.regions()) {
                Subresource at = region.subresource();
                SubresourceLayers layer = new SubresourceLayers(at.aspectMask(), at.mipLevel(), at.arrayLayer(), 1);
                regions.add(List.of(box(bind.image(), layer, region.offset(), region.extent())));
                add(region.memory().isPresent() ? Trait.REBOUND : Trait.UNBOUND, true);
            }
            add(Trait.ALIASED_BLOCKS, subject.images().get(bind.image()).has(ImageFlag.SPARSE_ALIASED));
            return outline(bind.op().command());
        }

        private StepOutline outline(String command) {
            return new StepOutline(command, regions, traits);
        }

        private void add(Trait trait, boolean present) {
            traits = present ? traits.with(trait) : traits;
        }

        private void pair(int src, int dst) {
            add(Trait.SAME_IMAGE, src == dst);
            add(
                    Trait.DIFFERENT_FORMATS,
                    subject.images().get(src).format()
                            != subject.images().get(dst).format());
        }

        private void clearValue(ClearValue value) {
            add(Trait.CLEAR_ZERO, value == ClearValue.ZERO);
            add(Trait.CLEAR_ONE, value == ClearValue.ONE);
            add(Trait.CLEAR_BLACK, value == ClearValue.OPAQUE_BLACK);
            add(Trait.CLEAR_WHITE, value == ClearValue.TRANSPARENT_WHITE);
            add(Trait.CLEAR_GREY, value == ClearValue.GREY);
        }

        private Part corners(int image, SubresourceLayers layers, List<Offset> corners) {
            Offset a = corners.get(0);
            Offset b = corners.get(1);
            add(Trait.MIRRORED, a.x() > b.x() || a.y() > b.y() || a.z() > b.z());
            return box(
                    image,
                    layers,
                    new Offset(Math.min(a.x(), b.x()), Math.min(a.y(), b.y()), Math.min(a.z(), b.z())),
                    new Extent(
                            Math.abs((long) a.x() - b.x()),
                            Math.abs((long) a.y() - b.y()),
                            Math.abs((long) a.z() - b.z())));
        }

        private Part box(int image, SubresourceLayers layers, Offset offset, Extent extent) {
            add(
                    Trait.PARTIAL_BOX,
                    isLess(extent, layers.extentIn(subject.images().get(image))));
            return part(image, layers, offset, extent);
        }

        private static Part part(int image, SubresourceLayers at, Offset offset, Extent extent) {
            SubresourceRange range =
                    new SubresourceRange(at.aspectMask(), at.mipLevel(), 1, at.baseArrayLayer(), at.layerCount());
            return new Part(image, null, range, offset, extent);
        }

        private static Part through(View view, Offset offset, Extent extent) {
            return new Part(view.image(), view, view.subresourceRange(), offset, extent);
        }

        private static boolean isLess(Extent extent, Extent whole) {
            return extent.width() < whole.width() || extent.height() < whole.height() || extent.depth() < whole.depth();
        }
    }
}
