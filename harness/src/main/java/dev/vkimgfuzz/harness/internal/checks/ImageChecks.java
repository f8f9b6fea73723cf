package dev.vkimgfuzz.harness.internal.checks;

import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.harness.internal.vulkan.CreatedAnswers;
import dev.vkimgfuzz.harness.internal.vulkan.Device;
import dev.vkimgfuzz.harness.internal.vulkan.DeviceAnswers;
import dev.vkimgfuzz.harness.internal.vulkan.ImageHandle;
import dev.vkimgfuzz.harness.internal.vulkan.VulkanException;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.layout.Bytes;
import dev.vkimgfuzz.oracles.internal.layout.LayoutOracle;
import dev.vkimgfuzz.oracles.internal.layout.MemoryOracle;
import dev.vkimgfuzz.oracles.internal.layout.Requirements;
import dev.vkimgfuzz.oracles.internal.layout.SubresourceLayout;
import dev.vkimgfuzz.oracles.internal.support.SupportOracle;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The checks of one created image that need no commands: its size, its memory requirements, its layouts and its support. */
final class ImageChecks {
    /** No maxResourceSize may be below twice this, so smaller images need no query. */
    private static final long SURELY_SMALL = 1L << 30;

    private final Device device;
    private final MemoryOracle oracle;
    private final SupportOracle support;

    ImageChecks(Device device) {
        this.device = device;
        oracle = new MemoryOracle(device.profile());
        support = new SupportOracle(device.profile(), new DeviceAnswers(device));
    }

    boolean isFor(Device other) {
        return device.equals(other);
    }

    Optional<Disagreement> resourceSize(Image image, List<Requirements> needs) {
        boolean small = Budget.texels(image) * 32 < SURELY_SMALL;
        for (Requirements plane : needs) {
            small &= Bytes.of(plane.size()) < SURELY_SMALL / 4;
        }
        return small
                ? Optional.empty()
                : device.profile()
                        .limitsOf(image)
                        .flatMap(limits -> MemoryOracle.checkResourceSize(image, limits, needs));
    }

    void requirements(Image image, List<Requirements> needs, Consumer<Disagreement> out) {
        // The memory planes of a modifier are not the planes of the format.
        if (image.tiling() != Tiling.DRM_FORMAT_MODIFIER || needs.size() == 1) {
            oracle.check(image, needs, out);
        }
    }

    /** Compares with an equal image, a larger one, and the query that needs no image. */
    void siblings(Image image, List<Requirements> needs, Consumer<Disagreement> out) {
        // The driver may choose another modifier for each image.
        if (image.tiling() == Tiling.DRM_FORMAT_MODIFIER) {
            return;
        }
        requirementsOf(image).ifPresent(twin -> oracle.checkTwins(needs, twin, out));
        if (device.profile().has(Feature.MAINTENANCE_4)) {
            MemoryOracle.checkDeviceQuery(needs, ImageHandle.requirementsWithoutImage(device, image), out);
        }
        Image grown = MemoryOracle.grown(image);
        if (Validity.judge(Case.of(grown), device.profile()).verdict() == Verdict.VALID) {
            requirementsOf(grown)
                    .filter(larger -> resourceSize(grown, larger).isEmpty())
                    .ifPresent(larger -> oracle.checkGrowth(needs, grown.extent(), larger, out));
        }
    }

    /** Empty if the driver refuses the image, which a case of its own will show. */
    private Optional<List<Requirements>> requirementsOf(Image image) {
        try (ImageHandle sibling = new ImageHandle(device, image)) {
            return Optional.of(sibling.requirements());
        } catch (VulkanException e) {
            return Optional.empty();
        }
    }

    List<SubresourceLayout> layouts(Image image, ImageHandle handle) {
        return image.tiling() == Tiling.OPTIMAL
                ? List.of()
                : LayoutOracle.subresources(image, device.profile()).stream()
                        .map(handle::layout)
                        .toList();
    }

    Collection<Disagreement> support(Image image, ImageHandle handle) {
        return support.check(image, new CreatedAnswers(device, handle));
    }
}
