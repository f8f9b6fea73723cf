package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.View;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Makes what depends on an edited field agree with it again, from the image down to views and steps. A repair is a
 * guess that needs no device; the predicate decides.
 */
final class Refit {
    private static final List<UnaryOperator<Case>> REPAIRS = Stream.of(
                    ImageRepairs.ALL, ViewRepairs.ALL, StepRepairs.ALL, Usages.REPAIRS)
            .flatMap(List::stream)
            .toList();

    private final List<UnaryOperator<Case>> repairs;

    private final Twins twins;

    private Refit(List<UnaryOperator<Case>> repairs, Twins twins) {
        this.twins = twins;
        this.repairs = repairs;
    }

    /** Only the repairs that {@code current} does not need, so that an invalid case keeps its mistake. */
    static Refit around(Case current) {
        return new Refit(
                REPAIRS.stream()
                        .filter(repair -> repair.apply(current).equals(current))
                        .toList(),
                new Twins(current));
    }

    Case apply(Case edited) {
        Case repaired = twins.follow(edited);
        for (UnaryOperator<Case> repair : repairs) {
            repaired = repair.apply(repaired);
        }
        return twins.reconcile(repaired);
    }

    Stream<Case> variants(Case edited) {
        return repairs.size() == REPAIRS.size()
                ? Stream.of(apply(edited))
                : Stream.of(apply(edited), edited, new Refit(REPAIRS, twins).apply(edited));
    }

    static UnaryOperator<Case> images(UnaryOperator<Image> edit) {
        return subject -> subject.withImages(subject.images().stream().map(edit).toList());
    }

    static UnaryOperator<Case> views(BiFunction<View, Image, View> edit) {
        return subject -> subject.withViews(subject.views().stream()
                .map(view -> edit.apply(view, subject.imageOf(view)))
                .toList());
    }

    static <S extends Step> UnaryOperator<Case> steps(Class<S> type, BiFunction<S, Case, Step> edit) {
        return subject -> subject.withSteps(subject.steps().stream()
                .map(step -> type.isInstance(step) ? edit.apply(type.cast(step), subject) : step)
                .toList());
    }

    static long roundUp(long value, long unit) {
        return Math.min((value + unit - 1) / unit, Uint32.MAX / unit) * unit;
    }
}
