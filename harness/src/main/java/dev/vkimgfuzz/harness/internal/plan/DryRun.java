package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.sparse.SparseBlocks;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Tiling;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Shows a case's own calls to the validation layer. Only the last one may be invalid. */
public final class DryRun {
    /**
     * The driver runs a host copy or a sparse bind at once, so an invalid one must never get past the layer. It is given a layout that no
     * host copy may have, or an empty range, and these are the objections to that.
     */
    public static final Set<String> PROVOKED = Set.of(
            "VUID-VkCopyMemoryToImageInfo-dstImageLayout-09059",
            "VUID-VkCopyMemoryToImageInfo-dstImageLayout-09060",
            "VUID-VkCopyImageToMemoryInfo-srcImageLayout-09064",
            "VUID-VkCopyImageToMemoryInfo-srcImageLayout-09065",
            "VUID-VkCopyImageToImageInfo-srcImageLayout-09070",
            "VUID-VkCopyImageToImageInfo-dstImageLayout-09071",
            "VUID-VkCopyImageToImageInfo-srcImageLayout-09072",
            "VUID-VkCopyImageToImageInfo-dstImageLayout-09073",
            "VUID-VkSparseMemoryBind-size-01098");

    private final Case subject;
    private final boolean invalid;
    private final Scene scene;
    private int made;

    public DryRun(Case subject, boolean invalid, Machine machine, DeviceFacts device) {
        this.subject = subject;
        this.invalid = invalid;
        scene = new Scene(machine, device);
    }

    /** Whether the last call is an invalid host copy or sparse bind, and so draws the {@link #PROVOKED} objections. */
    public boolean provokes() {
        List<Step> steps = subject.steps();
        if (!invalid || steps.isEmpty()) {
            return false;
        }
        Op last = steps.get(steps.size() - 1).op();
        return last.isHostCopy() || last == Op.BIND_SPARSE;
    }

    /** Whether every call of the case but the last has been made. */
    public boolean isAtLastCall() {
        return made
                == subject.images().size()
                        + subject.views().size()
                        + subject.steps().size()
                        - 1;
    }

    /** Makes the calls; {@code submit} runs what was recorded. Returns the reason if they cannot all be made. */
    public Optional<String> run(Runnable submit) {
        for (int i = 0; i < subject.images().size(); i++, made++) {
            scene.machine.begin(Machine.Part.IMAGE, i);
            if (scene.add(subject.images().get(i)).isEmpty()) {
                return Optional.of("the driver refuses its explicit layout");
            }
        }
        if (!scene.images.stream().allMatch(this::hasProperModifier)) {
            return Optional.of("the driver chose a modifier that is not on the list");
        }
        Optional<Plan> plan = DryPlanner.plan(subject, scene.device.profile, provokes());
        if (plan.isEmpty()) {
            return Optional.of("it needs more memory than a case may take");
        }
        if (!scene.bindPlaced(subject)) {
            return Optional.of("its images cannot lie in one memory");
        }
        Set<Integer> needed = new TreeSet<>();
        subject.views().forEach(view -> needed.add(view.image()));
        subject.steps().forEach(step -> needed.addAll(step.images()));
        for (int index : needed) {
            Image image = subject.images().get(index);
            if (image.binding() != Binding.UNBOUND
                    && !image.isSparse()
                    && image.placement().isEmpty()) {
                if (image.externalFormat() != 0) {
                    return Optional.of("an image with an external format cannot be given memory");
                }
                // Two such images at one address would share their layouts.
                boolean mayAlias = image.has(ImageFlag.ALIAS)
                        && subject.steps().stream()
                                .anyMatch(step -> subject.imagesOf(step).contains(index));
                scene.images.get(index).bind(mayAlias || plan.get().used.contains(index));
            } else if (mustBeResident(index)) {
                scene.images.get(index).memory.add(new SparseBinder(scene, index).bindFirst());
            }
        }
        for (int i = 0; i < subject.views().size(); i++, made++) {
            scene.machine.begin(Machine.Part.VIEW, i);
            scene.add(subject.views().get(i));
        }
        scene.complete(plan.get());
        while (scene.advance()) {
            submit.run();
        }
        return Optional.empty();
    }

    /** The layer takes an image's features from the modifier that the driver reports. */
    private boolean hasProperModifier(CreatedImage created) {
        return created.image.tiling() != Tiling.DRM_FORMAT_MODIFIER
                || (subject.views().isEmpty() && subject.steps().isEmpty())
                || CreatedImage.isListed(scene.machine, created.image, created.queries.modifier());
    }

    /** A sparse image that cannot be partially resident must be bound in full before a step uses it. */
    private boolean mustBeResident(int index) {
        Image image = subject.images().get(index);
        return SparseBlocks.isBindable(image)
                && !image.has(ImageFlag.SPARSE_RESIDENCY)
                && subject.steps().stream()
                        .anyMatch(step -> subject.imagesOf(step).contains(index));
    }
}
