package dev.vkimgfuzz.generators.internal.shrink;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.generators.internal.build.CaseGenerator;
import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A make-believe driver fault, as the cases that show it.
 *
 * @param symptom faults with one symptom can be told apart by their cases only
 */
record Fault(String symptom, String name, Predicate<Case> shows) {
    private static final DeviceProfile DEVICE = ReferenceProfiles.everything();
    private static final CaseGenerator GENERATOR = new CaseGenerator(DEVICE, Focus.everything());
    private static final int SEARCHED = 400_000;

    /** The cases of all faults come from one list, which grows on demand. */
    private static final List<Case> GENERATED = new ArrayList<>();

    /** As the harness judges: only a valid case can fail. */
    boolean fails(Case subject) {
        return shows.test(subject) && Validity.judge(subject, DEVICE).verdict() == Verdict.VALID;
    }

    /** The first generated cases that fail, each from a seed of its own. */
    List<Case> examples(int count) {
        List<Case> found = IntStream.range(0, SEARCHED)
                .mapToObj(Fault::generated)
                .filter(this::fails)
                .limit(count)
                .toList();
        assertThat(found).as("generated cases that show %s", name).hasSize(count);
        return found;
    }

    static synchronized Case generated(int seed) {
        while (GENERATED.size() <= seed) {
            GENERATED.add(GENERATOR.generate(new SeededChoices(GENERATED.size(), 0)));
        }
        return GENERATED.get(seed);
    }

    @Override
    public String toString() {
        return name;
    }

    static Fault image(String name, Predicate<Image> trigger) {
        return new Fault("create", name, subject -> subject.images().stream().anyMatch(trigger));
    }

    static Fault layout(String name, Predicate<Image> trigger) {
        return new Fault(
                "layout", name, image(name, image -> image.tiling() == Tiling.LINEAR && trigger.test(image)).shows);
    }

    static Fault view(String name, BiPredicate<View, Part> trigger) {
        return new Fault(
                "create-view",
                name,
                subject -> subject.views().stream().anyMatch(view -> trigger.test(view, Part.of(subject, view))));
    }

    static Fault shader(String name, Set<Op> ops, BiPredicate<View, Part> trigger) {
        return step(name, ops, ShaderAccess.class, (access, subject) -> {
            View view = subject.views().get(access.view());
            return trigger.test(view, Part.of(subject, view));
        });
    }

    static Fault buffer(String name, Set<Op> ops, BiPredicate<BufferRegion, Part> trigger) {
        return step(
                name,
                ops,
                BufferCopy.class,
                (copy, subject) -> copy.regions().stream()
                        .anyMatch(region -> trigger.test(
                                region,
                                Part.of(
                                        subject.images().get(copy.image()),
                                        region.imageSubresource(),
                                        region.imageOffset(),
                                        region.imageExtent()))));
    }

    static Fault copy(String name, Set<Op> ops, BiPredicate<Part, Part> trigger) {
        return step(
                name,
                ops,
                ImageCopy.class,
                (copy, subject) -> copy.regions().stream()
                        .anyMatch(region -> trigger.test(
                                Part.of(
                                        subject.images().get(copy.srcImage()),
                                        region.srcSubresource(),
                                        region.srcOffset(),
                                        region.extent()),
                                Part.of(
                                        subject.images().get(copy.dstImage()),
                                        region.dstSubresource(),
                                        region.dstOffset(),
                                        region.extent()))));
    }

    static Fault blit(String name, BiPredicate<Part, Part> trigger) {
        return step(
                name,
                formsOf(Op.BLIT_IMAGE),
                Blit.class,
                (blit, subject) -> blit.regions().stream()
                        .anyMatch(region -> trigger.test(
                                Part.of(
                                        subject.images().get(blit.srcImage()),
                                        region.srcSubresource(),
                                        region.srcOffsets()),
                                Part.of(
                                        subject.images().get(blit.dstImage()),
                                        region.dstSubresource(),
                                        region.dstOffsets()))));
    }

    static Fault clear(String name, Op op, Predicate<Part> trigger) {
        return step(
                name,
                Set.of(op),
                Clear.class,
                (clear, subject) -> clear.ranges().stream()
                        .anyMatch(range -> trigger.test(Part.of(subject.images().get(clear.image()), range))));
    }

    /** The trigger sees the last attachment, which is the resolve attachment if there is one. */
    static Fault render(String name, BiPredicate<Render, Part> trigger) {
        return step(
                name,
                Set.of(Op.RENDER_PASS, Op.DYNAMIC_RENDERING),
                Render.class,
                (render, subject) -> trigger.test(
                        render,
                        Part.of(
                                subject,
                                subject.views().get(render.resolveView().orElse(render.view())))));
    }

    static <S extends Step> Fault step(String name, Set<Op> ops, Class<S> type, BiPredicate<S, Case> trigger) {
        return new Fault(
                Collections.min(ops).original().command(),
                name,
                subject -> subject.steps().stream()
                        .anyMatch(step -> ops.contains(step.op()) && trigger.test(type.cast(step), subject)));
    }

    static Set<Op> formsOf(Op original) {
        return Stream.of(Op.values()).filter(op -> op.original() == original).collect(Collectors.toSet());
    }
}
