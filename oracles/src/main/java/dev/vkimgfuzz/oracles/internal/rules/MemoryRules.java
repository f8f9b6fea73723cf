package dev.vkimgfuzz.oracles.internal.rules;

import static dev.vkimgfuzz.oracles.internal.memory.MemoryObject.placementOf;

import dev.vkimgfuzz.oracles.internal.memory.MemoryObject;
import dev.vkimgfuzz.oracles.internal.memory.Sharing;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.CommandBuffer;
import dev.vkimgfuzz.oracles.model.ExplicitLayout;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.HandleType;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Peer;
import dev.vkimgfuzz.oracles.model.Placement;
import dev.vkimgfuzz.oracles.model.QueueKind;
import dev.vkimgfuzz.oracles.model.SharingMode;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.ExternalMemoryFeature;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import dev.vkimgfuzz.oracles.profile.ImageLimits;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Allocating, exporting, importing and binding the memory of a placed image, beside the images before it. */
final class MemoryRules {
    private static final Field<ImageFacts> PLACEMENT =
            Field.of("placement", i -> "in memory " + placement(i).memory());
    private static final Field<ImageFacts> DEDICATED =
            Field.of("placement.dedicated", i -> placement(i).dedicated());
    private static final Field<ImageFacts> SHARED_AS =
            Field.of("the memory's handle type", i -> memory(i).handleTypes());
    private static final String BIND = "VUID-VkBindImageMemoryInfo-";

    private MemoryRules() {}

    static void define(RuleSet<ImageFacts> any) {
        any.doubt(
                "a case has explicit layouts only for 2D colour images with modifiers, of one mip, layer, sample and binding",
                i -> i.image.explicitLayout().isPresent() && !MemoryObject.hasPlainPlanes(i.image));
        RuleSet<ImageFacts> r = any.where(i -> i.image.placement().isPresent());
        r.rule(BIND + "image-01045", "a sparse image is not bound to memory as a whole")
                .require(i -> !i.image.isSparse())
                .otherwise(PLACEMENT, ImageFacts.FLAGS);
        r.doubt(
                "a case cannot place an image that is unbound or protected, has an external format, or is disjoint by anything but its format's planes",
                i -> i.image.binding() == Binding.UNBOUND
                        || i.has(ImageFlag.PROTECTED)
                        || i.image.externalFormat() != 0
                        || (i.has(ImageFlag.DISJOINT)
                                && (!i.format.isMultiPlanar() || i.is(Tiling.DRM_FORMAT_MODIFIER))));
        r.doubt("images overlap that share planes with one image, but not with each other", MemoryRules::isAnyAtOdds);
        r.doubt(
                "without VK_EXT_queue_family_foreign there is no foreign queue family",
                i -> placement(i).foreign() && !i.has(Extension.QUEUE_FAMILY_FOREIGN));
        dedication(r);
        peer(r.where(i -> placement(i).peer() != Peer.NONE));
        r.doubt(
                "an image that is imported for has one handle type, which is that of its memory",
                i -> memory(i).handleTypes().size() > 1
                        || (MemoryObject.isImportedFor(i.image)
                                && i.image.handleTypes().isEmpty()));
        external(r.where(i -> memory(i).handleTypes().size() == 1));
    }

    private static boolean isAnyAtOdds(ImageFacts i) {
        Sharing sharing = Sharing.of(i.alive());
        return sharing.familyOf(i.index).stream().anyMatch(sharing::isAtOddsWithFamily);
    }

    private static void dedication(RuleSet<ImageFacts> r) {
        RuleSet<ImageFacts> own = r.where(i -> placement(i).dedicated());
        own.rule("VUID-VkMemoryDedicatedAllocateInfo-image-01434", "no allocation is dedicated to a sparse image")
                .require(i -> !i.has(ImageFlag.SPARSE_BINDING))
                .otherwise(DEDICATED, ImageFacts.FLAGS);
        own.rule("VUID-VkMemoryDedicatedAllocateInfo-image-01797", "no allocation is dedicated to a disjoint image")
                .require(i -> !i.has(ImageFlag.DISJOINT))
                .otherwise(DEDICATED, ImageFacts.FLAGS);
        RuleSet<ImageFacts> shared = r.where(i -> memory(i).isDedicated());
        shared.rule(BIND + "memory-02628", "a dedicated allocation is bound only to its own image")
                .require(i -> memory(i)
                                .images()
                                .filter(one -> !placementOf(one).imported())
                                .count()
                        < 2)
                .otherwise(PLACEMENT);
        shared.gap(
                "a dedicated allocation has one place, and its imports are dedicated to identical images",
                i -> memory(i).places().size() > 1
                        || !memory(i)
                                .images()
                                .allMatch(one -> placementOf(one).dedicated() && isLikeOwner(one, memory(i))));
        r.gap(
                "an image can have a dedicated allocation only if it is the first that is bound to its memory",
                i -> !memory(i).isDedicated()
                        && memory(i).images().anyMatch(one -> placementOf(one).dedicated()));
    }

    private static boolean isLikeOwner(Image image, MemoryObject memory) {
        return Sharing.parameters(image).equals(Sharing.parameters(memory.image(memory.owner())))
                && image.explicitLayout()
                        .orElse(ExplicitLayout.REPORTED)
                        .equals(memory.image(memory.owner()).explicitLayout().orElse(ExplicitLayout.REPORTED))
                // An opaque handle's images must be identical in their chains too.
                && (!memory.handleTypes().has(HandleType.OPAQUE_FD)
                        || image.explicitLayout()
                                .equals(memory.image(memory.owner()).explicitLayout()));
    }

    private static void peer(RuleSet<ImageFacts> r) {
        r.doubt(
                "a peer needs an image that copies can write and read, and that is not multisampled",
                i -> i.image.isMultisampled()
                        || !i.image
                                .usageOf(i.format.aspectMask())
                                .only(i.image.usage())
                                .hasAll(Flags.of(Usage.TRANSFER_SRC, Usage.TRANSFER_DST))
                        || (i.mayAskLimits()
                                && !(i.createFeaturesHave(FormatFeature.TRANSFER_SRC)
                                        && i.createFeaturesHave(FormatFeature.TRANSFER_DST))));
        r.doubt(
                "only the texels of a linear colour image have addresses",
                i -> placement(i).peer() != Peer.SECOND_DEVICE && !MemoryObject.isAddressable(i.image));
        r.doubt(
                "a case binds no buffer to a dedicated allocation",
                i -> placement(i).peer() == Peer.BUFFER && placement(i).dedicated());
    }

    private static void external(RuleSet<ImageFacts> r) {
        r.doubt("a case cannot share memory by this handle type, or the device lacks its extension", i -> !canShare(i));
        r.doubt(
                "a case binds no buffer to external memory, and gives it no concurrent image",
                i -> memory(i)
                        .images()
                        .anyMatch(one ->
                                placementOf(one).peer() == Peer.BUFFER || one.sharingMode() != SharingMode.EXCLUSIVE));

        RuleSet<ImageFacts> file = r.where(i -> canShare(i) && !memory(i).isOfHost());
        file.rule(BIND + "memory-02728", "an image in exportable memory has one of its handle types")
                .require(MemoryRules::allHaveHandleType)
                .otherwise(PLACEMENT, SHARED_AS);
        file.rule(
                        "VUID-VkExportMemoryAllocateInfo-handleTypes-09860",
                        "memory is exported only by a handle type that its images can be exported by")
                .require(i -> all(
                        i,
                        one -> !placementOf(one).imported(),
                        features -> features.has(ExternalMemoryFeature.EXPORTABLE)))
                .otherwise(PLACEMENT, SHARED_AS);
        file.rule(
                        "VUID-VkImportMemoryFdInfoKHR-handleType-09862",
                        "a file descriptor is imported only for an image that can be imported by its type")
                .require(i -> all(
                        i,
                        one -> placementOf(one).imported(),
                        features -> features.has(ExternalMemoryFeature.IMPORTABLE)))
                .otherwise(PLACEMENT, SHARED_AS);
        file.rule(
                        "VUID-VkMemoryAllocateInfo-pNext-00639",
                        "exportable memory is dedicated where the handle type demands it")
                .when(i -> !memory(i).isDedicated())
                .require(i -> all(
                        i,
                        one -> !placementOf(one).imported(),
                        features -> !features.has(ExternalMemoryFeature.DEDICATED_ONLY)))
                .otherwise(DEDICATED, SHARED_AS);
        file.rule(
                        "VUID-VkMemoryDedicatedAllocateInfo-image-01878",
                        "a dedicated import of an opaque handle is of memory that is dedicated to an identical image")
                .when(i -> memory(i).handleTypes().is(HandleType.OPAQUE_FD))
                .require(i -> memory(i)
                        .images()
                        .filter(one ->
                                placementOf(one).imported() && placementOf(one).dedicated())
                        .allMatch(one -> memory(i).isDedicated() && isLikeOwner(one, memory(i))))
                .otherwise(PLACEMENT, DEDICATED);
        file.gap(
                "the handle type cannot be both exported and imported for each image of this memory",
                i -> !all(
                        i,
                        one -> true,
                        features -> features.hasAll(
                                Flags.of(ExternalMemoryFeature.EXPORTABLE, ExternalMemoryFeature.IMPORTABLE))));

        RuleSet<ImageFacts> host = r.where(i -> canShare(i) && memory(i).isOfHost());
        host.rule(BIND + "memory-02989", "an image in imported memory has its handle type")
                .require(MemoryRules::allHaveHandleType)
                .otherwise(PLACEMENT, SHARED_AS);
        host.rule("VUID-VkMemoryAllocateInfo-pNext-02806", "an import of host memory is not dedicated")
                .require(i -> !memory(i).isDedicated()
                        && memory(i)
                                .images()
                                .noneMatch(one -> placementOf(one).imported()
                                        && placementOf(one).dedicated()))
                .otherwise(PLACEMENT, DEDICATED);
        host.rule(
                        "VUID-VkImportMemoryHostPointerInfoEXT-handleType-01747",
                        "host memory is imported only for an image that it can be imported for")
                .require(i -> all(i, one -> true, features -> features.has(ExternalMemoryFeature.IMPORTABLE)))
                .otherwise(PLACEMENT, SHARED_AS);
        host.doubt(
                "a case gives no host memory to a second device",
                i -> memory(i).images().anyMatch(one -> placementOf(one).peer() == Peer.SECOND_DEVICE));

        r.gap(
                "the handle type demands a dedicated allocation",
                i -> !memory(i).isDedicated()
                        && !all(i, one -> true, features -> !features.has(ExternalMemoryFeature.DEDICATED_ONLY)));
    }

    private static boolean canShare(ImageFacts i) {
        return Defined.handleTypes(i, memory(i).handleTypes())
                && !memory(i).handleTypes().list().isEmpty()
                && switch (memory(i).handleTypes().first()) {
                    case OPAQUE_FD -> i.has(Extension.EXTERNAL_MEMORY_FD);
                    case DMA_BUF -> i.has(Extension.EXTERNAL_MEMORY_FD) && i.has(Extension.EXTERNAL_MEMORY_DMA_BUF);
                    case HOST_ALLOCATION -> i.has(Extension.EXTERNAL_MEMORY_HOST);
                    case SCREEN_BUFFER_QNX -> false;
                };
    }

    private static boolean allHaveHandleType(ImageFacts i) {
        MemoryObject memory = memory(i);
        return memory.images().allMatch(one -> one.handleTypes().hasAll(memory.handleTypes()));
    }

    /** Whether the memory's handle type has fitting features for each {@code chosen} image that the device can be asked about. */
    private static boolean all(ImageFacts i, Predicate<Image> chosen, Predicate<Flags<ExternalMemoryFeature>> fit) {
        MemoryObject memory = memory(i);
        return memory.images()
                .filter(chosen)
                .map(one -> new ImageFacts(i.device, List.of(one.withHandleTypes(memory.handleTypes())), 0))
                .filter(ImageFacts::mayAskLimits)
                .flatMap(one -> one.limits().stream())
                .map(ImageLimits::externalMemoryFeatures)
                .allMatch(fit);
    }

    /** What a step may do with images that take turns at their memory. */
    static void ofSteps(RuleSet<StepFacts> any) {
        RuleSet<StepFacts> r = any.where(s -> !Sharing.of(s.owner.images()).isEmpty());
        r.doubt("one step uses two images that overlap in memory", s -> {
            Sharing sharing = Sharing.of(s.owner.images());
            List<Integer> used = s.owner.imagesOf(s.step);
            return used.stream().anyMatch(one -> used.stream().anyMatch(other -> sharing.takeTurns(one, other)));
        });
        r.doubt(
                "images take turns at their memory only in primary command buffers of the universal queue",
                s -> s.step instanceof CommandBuffer buffer
                        && (buffer.secondary() || buffer.queue() != QueueKind.UNIVERSAL)
                        && IntStream.range(0, s.owner.images().size())
                                .anyMatch(Sharing.of(s.owner.images())::isAliased));
    }

    private static Placement placement(ImageFacts i) {
        return placementOf(i.image);
    }

    private static MemoryObject memory(ImageFacts i) {
        return MemoryObject.of(placement(i).memory(), i.alive());
    }
}
