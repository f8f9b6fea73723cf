package dev.vkimgfuzz.generators.internal.shrink;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.internal.traits.Trait;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.VkEnum;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Violation;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShrinkerTest {
    private static final DeviceProfile DEVICE = ReferenceProfiles.everything();
    private static final long[] WILD = {0, 1, 7, 33, 1 << 16, Integer.MAX_VALUE, 1L << 31, Uint32.MAX - 1, Uint32.MAX};

    @Test
    void asksOnceAboutACaseAndOnlyAboutSimplerOnes() {
        Case start = Faults.RESOLVE_LAYER.examples(1).get(0);
        List<Case> asked = new ArrayList<>();
        List<Case> accepted = new ArrayList<>(List.of(start));
        Shrinker.Result result = Shrinker.shrink(
                start,
                candidate -> {
                    assertThat(asked).doesNotContain(candidate);
                    assertThat(Simplicity.ORDER.compare(candidate, accepted.get(0)))
                            .isNegative();
                    asked.add(candidate);
                    boolean fails = Faults.RESOLVE_LAYER.fails(candidate);
                    accepted.set(0, fails ? candidate : accepted.get(0));
                    return fails;
                },
                () -> true);
        assertThat(result).isEqualTo(new Shrinker.Result(accepted.get(0), asked.size(), true));
        assertThat(result.minimal()).isNotEqualTo(start);
    }

    @Test
    void aSecondViewOfAPassIsNotTakenForAResolveAttachment() {
        Predicate<Case> readsInput = subject -> subject.steps().stream()
                .anyMatch(step ->
                        step instanceof Render render && render.inputView().isPresent());
        Case start = IntStream.range(0, 20_000)
                .mapToObj(Fault::generated)
                .filter(readsInput.and(subject -> subject.images().get(0).isMultisampled()))
                .findFirst()
                .orElseThrow();
        Case minimal = Shrinker.shrink(start, readsInput, () -> true).minimal();
        Case sampled = minimal.withImage(0, minimal.images().get(0).withSamples(SampleCount.X4));
        assertThat(Refit.around(sampled).apply(minimal).images()).noneMatch(Image::isMultisampled);
    }

    @Test
    void stopsWhenToldAndKeepsWhatItReached() {
        Case start = Faults.DEPTH_COPY.examples(1).get(0);
        AtomicInteger budget = new AtomicInteger(20);
        Shrinker.Result result = Shrinker.shrink(start, Faults.DEPTH_COPY::fails, () -> budget.getAndDecrement() > 0);
        assertThat(result.complete()).isFalse();
        assertThat(result.attempts()).isEqualTo(20);
        assertThat(result.minimal()).isNotEqualTo(start).matches(Faults.DEPTH_COPY::fails);
    }

    @Test
    void keepsJustTheEarlierCasesThatMatterAndShrinksThem() {
        Fault first =
                Fault.image("1D with mips", image -> image.imageType() == ImageType.TYPE_1D && image.mipLevels() > 1);
        Predicate<Case> fails =
                subject -> subject.before().stream().anyMatch(first::fails) && Faults.LARGE_CUBE.fails(subject);
        List<Case> history = new ArrayList<>(IntStream.range(0, 400)
                .mapToObj(Fault::generated)
                .filter(first.shows().negate())
                .toList());
        history.add(250, first.examples(1).get(0));
        Case start = Faults.LARGE_CUBE.examples(1).get(0).withBefore(history);

        Shrinker.Result result = Shrinker.shrink(start, fails, () -> true);

        Image line =
                Image.of(ImageType.TYPE_1D, Format.R8G8B8A8_UNORM, Extent.ONE.withWidth(2), Flags.of(Usage.SAMPLED));
        assertThat(result.minimal().before()).containsExactly(Case.of(line.withMipLevels(2)));
        assertThat(result.minimal().images()).extracting(Image::extent).containsExactly(new Extent(10, 10, 1));
        assertThat(result.attempts()).isLessThan(history.size());
    }

    @ParameterizedTest
    @CsvSource({
        "SAMPLE, false, FETCH",
        "TEXTURE_SIZE, false, FETCH",
        "SAMPLE, true, SAMPLE",
        "TEXTURE_SIZE, true, SAMPLE"
    })
    void takesThePlainestAccessThatHasNoFaultOfItsOwn(Op first, boolean fetchesFailToo, Op last) {
        Predicate<Case> fails = subject -> {
            Traits traits = Traits.of(subject);
            boolean shows = traits.has(Trait.THREE_D) || (fetchesFailToo && traits.has(Trait.FETCH));
            return shows
                    && traits.has(Trait.BASE_MIP)
                    && vuids(subject).isEmpty()
                    && subject.steps().size() == 1
                    && subject.steps().get(0) instanceof ShaderAccess;
        };
        Case start = IntStream.iterate(0, index -> index + 1)
                .mapToObj(Fault::generated)
                .filter(subject -> fails.test(subject) && subject.steps().get(0).op() == first)
                .findFirst()
                .orElseThrow();

        Case minimal = Shrinker.shrink(start, fails, () -> true).minimal();

        assertThat(minimal.steps()).extracting(Step::op).containsExactly(last);
        assertThat(Traits.of(minimal).nameParts()).containsExactly("3d", "base-mip");
    }

    @Test
    void shrinksNonsenseAndKeepsTheBrokenRule() {
        int shrunk = 0;
        for (int seed = 0; seed < 100; seed++) {
            Case start = wild(seed);
            List<String> broken = vuids(start);
            if (!broken.isEmpty()) {
                String vuid = broken.get(seed % broken.size());
                AtomicInteger budget = new AtomicInteger(2000);
                Shrinker.Result result = Shrinker.shrink(
                        start, candidate -> vuids(candidate).contains(vuid), () -> budget.getAndDecrement() > 0);
                Case minimal = result.minimal();
                assertThat(result.complete()).as("%s does not crawl", vuid).isTrue();
                assertThat(vuids(minimal)).contains(vuid);
                assertThat(minimal.steps()).as(vuid).hasSizeLessThan(2);
                assertThat(minimal.views()).as(vuid).hasSizeLessThan(3);
                shrunk++;
            }
        }
        assertThat(shrunk).isGreaterThan(30);
    }

    @Test
    void everyPassCopesWithNonsense() {
        for (int seed = 0; seed < 12; seed++) {
            Case start = wild(seed);
            assertThat(Shrinker.shrink(start, candidate -> false, () -> true).minimal())
                    .isEqualTo(start);
        }
    }

    @Test
    void theOrderIsTotal() {
        List<Case> cases = new ArrayList<>(
                IntStream.range(0, 30).mapToObj(ShrinkerTest::wild).toList());
        Shrinker.candidates(Fault.generated(0)).limit(30).forEach(cases::add);
        cases.sort(Simplicity.ORDER);
        for (int i = 0; i < cases.size(); i++) {
            for (int j = 0; j < cases.size(); j++) {
                assertThat(Integer.signum(Simplicity.ORDER.compare(cases.get(i), cases.get(j))))
                        .isEqualTo(Integer.signum(i - j));
            }
        }
    }

    private static List<String> vuids(Case subject) {
        return Validity.judge(subject, DEVICE).violations().stream()
                .map(Violation::vuid)
                .toList();
    }

    /** A generated case in which one field in ten holds anything that its type can. */
    static Case wild(int seed) {
        Random random = new Random(seed);
        return Tree.rewrite(
                Fault.generated(seed), field -> random.nextInt(10) == 0 ? wild(field.value(), random) : field.value());
    }

    private static Object wild(Object value, Random random) {
        long number = WILD[random.nextInt(WILD.length)];
        if (value instanceof Long) {
            return number;
        }
        if (value instanceof Integer) {
            return (int) number;
        }
        if (value instanceof Float) {
            return number == 0 ? Float.NaN : -(float) number;
        }
        if (value instanceof Flags<?> flags) {
            return wild(flags, random);
        }
        if (value instanceof Enum<?> constant && !(value instanceof Op)) {
            Object[] constants = constant.getDeclaringClass().getEnumConstants();
            return constants[random.nextInt(constants.length)];
        }
        return value instanceof List<?> list
                        && !list.isEmpty()
                        && !(list.get(0) instanceof Image || list.get(0) instanceof View)
                        && number == 0
                ? List.of()
                : value;
    }

    private static <E extends Enum<E> & VkEnum> Flags<E> wild(Flags<E> flags, Random random) {
        return Stream.of(flags.type().getEnumConstants())
                .filter(any -> random.nextInt(5) == 0)
                .map(Flags::of)
                .reduce(Flags.none(flags.type()), Flags::with);
    }
}
