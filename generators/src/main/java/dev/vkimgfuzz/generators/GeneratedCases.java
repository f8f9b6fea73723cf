package dev.vkimgfuzz.generators;

import dev.vkimgfuzz.generators.internal.choice.Choices;
import dev.vkimgfuzz.generators.internal.shrink.Shrinker;
import dev.vkimgfuzz.generators.internal.shrink.Simplicity;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.View;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCases;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;
import org.jspecify.annotations.Nullable;

/** Gives jqwik the wanted cases of a generator, their edge cases, and the candidates of our shrinker. */
final class GeneratedCases implements Arbitrary<Case> {
    private static final int ATTEMPTS = 1000;

    /** The generator favours the ends of ranges, so a sample of this size has most of them. */
    private static final int SAMPLE = 200;

    private static final List<ToLongFunction<Case>> MEASURES = List.of(
            ofImages(image -> image.extent().width()),
            ofImages(image -> image.extent().height()),
            ofImages(image -> image.extent().depth()),
            ofImages(Image::mipLevels),
            ofImages(Image::arrayLayers),
            ofImages(image -> image.samples().value()),
            ofViews(SubresourceRange::baseMipLevel),
            ofViews(SubresourceRange::levelCount),
            ofViews(SubresourceRange::baseArrayLayer),
            ofViews(SubresourceRange::layerCount),
            subject -> subject.steps().size());

    private final Function<Choices, Case> generator;
    private final Predicate<Case> wanted;
    private final String whyNone;
    private @Nullable List<Case> edges;

    /** {@code whyNone} is the error for a generator that gives no wanted case. */
    GeneratedCases(Function<Choices, Case> generator, Predicate<Case> wanted, String whyNone) {
        this.generator = generator;
        this.wanted = wanted;
        this.whyNone = whyNone;
    }

    @Override
    public RandomGenerator<Case> generator(int genSize) {
        return random -> new ShrinkableCase(next(random), wanted);
    }

    /** The simplest case, and those of a fixed sample that reach furthest in each measure. */
    @Override
    public EdgeCases<Case> edgeCases(int most) {
        return EdgeCases.fromSuppliers((most > 0 ? edges() : List.<Case>of())
                .stream()
                        .limit(Math.max(0, most))
                        .<Supplier<Shrinkable<Case>>>map(edge -> () -> new ShrinkableCase(edge, wanted))
                        .toList());
    }

    private synchronized List<Case> edges() {
        if (edges == null) {
            Random random = new Random(0);
            List<Case> sample = Stream.generate(() -> next(random))
                    .limit(SAMPLE)
                    .sorted(Simplicity.ORDER)
                    .toList();
            edges = Stream.concat(
                            Stream.of(Shrinker.shrink(sample.get(0), wanted, () -> true)
                                    .minimal()),
                            MEASURES.stream()
                                    .flatMap(
                                            measure -> sample.stream().max(Comparator.comparingLong(measure)).stream()))
                    .distinct()
                    .toList();
        }
        return edges;
    }

    private Case next(Random random) {
        return Stream.generate(() -> generator.apply(random::nextInt))
                .limit(ATTEMPTS)
                .filter(wanted)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(whyNone));
    }

    private static ToLongFunction<Case> ofImages(ToLongFunction<Image> measure) {
        return subject -> subject.images().stream().mapToLong(measure).max().orElse(0);
    }

    private static ToLongFunction<Case> ofViews(ToLongFunction<SubresourceRange> measure) {
        return subject -> subject.views().stream()
                .map(View::subresourceRange)
                .mapToLong(measure)
                .max()
                .orElse(0);
    }

    private record ShrinkableCase(Case value, Predicate<Case> wanted) implements Shrinkable<Case> {
        @Override
        public Stream<Shrinkable<Case>> shrink() {
            return Shrinker.candidates(value).filter(wanted).map(simpler -> new ShrinkableCase(simpler, wanted));
        }

        @Override
        public ShrinkingDistance distance() {
            return ShrinkingDistance.of(Simplicity.measures(value));
        }
    }
}
