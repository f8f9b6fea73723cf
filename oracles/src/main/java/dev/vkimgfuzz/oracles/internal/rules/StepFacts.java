package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.internal.sync.ImageUse;
import dev.vkimgfuzz.oracles.internal.sync.Layouts;
import dev.vkimgfuzz.oracles.internal.sync.SubresourceMap;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.CommandBuffer;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A step being recorded. */
final class StepFacts extends Subject {
    final Case owner;
    final Step step;

    private final List<Integer> used;
    private @Nullable List<ImageUse> uses;
    private @Nullable SubresourceMap<Layout> bound;

    StepFacts(DeviceProfile device, Case owner, int index) {
        super(device, "steps", index, 0);
        this.owner = owner;
        step = owner.steps().get(index);
        used = owner.imagesOf(step);
    }

    Image image(int number) {
        return owner.images().get(number);
    }

    ViewFacts view(int number) {
        return new ViewFacts(device, owner, number);
    }

    /** The command buffer that the step is recorded in. */
    CommandBuffer commandBuffer() {
        for (int i = index; i >= 0; i--) {
            if (owner.steps().get(i) instanceof CommandBuffer buffer) {
                return buffer;
            }
        }
        return CommandBuffer.FIRST;
    }

    List<ImageUse> uses() {
        if (uses == null) {
            uses = ImageUse.of(step, owner, device);
        }
        return uses;
    }

    /** A layout that a barrier step has given to a part of this side, and that cannot be the one which the step names. */
    Optional<Layout> otherLayout(int side) {
        return otherLayout(
                side,
                (named, bound) ->
                        !Layouts.areAlike(named, bound.value(), bound.where().aspects()));
    }

    /** Whether a barrier step has given a part of either side any layout but the very one which the step names. */
    boolean renamesLayout() {
        return IntStream.of(0, 1)
                .anyMatch(side -> otherLayout(side, (named, bound) -> named != bound.value())
                        .isPresent());
    }

    private Optional<Layout> otherLayout(int side, BiPredicate<Layout, SubresourceMap.Entry<Layout>> differs) {
        if (bound == null) {
            bound = ImageUse.boundBefore(index, owner, device);
        }
        for (ImageUse use : uses()) {
            if (use.side() == side && use.layout().isPresent()) {
                for (SubresourceMap.Entry<Layout> entry : bound.within(use.where())) {
                    if (differs.test(use.layout().get(), entry)) {
                        return Optional.of(entry.value());
                    }
                }
            }
        }
        return Optional.empty();
    }

    boolean usesAny(Predicate<Image> test) {
        for (int i = 0; i < used.size(); i++) {
            if (test.test(image(used.get(i)))) {
                return true;
            }
        }
        return false;
    }
}
