package dev.vkimgfuzz.generators.internal.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vkimgfuzz.generators.internal.choice.ByteChoices;
import dev.vkimgfuzz.generators.internal.choice.RecordingChoices;
import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.HandleType;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.SparseBind;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.ImageLimits;
import dev.vkimgfuzz.oracles.profile.ImageSupport;
import dev.vkimgfuzz.oracles.profile.Limit;
import dev.vkimgfuzz.oracles.validity.Judgement;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class CaseGeneratorTest {
    private static final String PROFILES = "dev.vkimgfuzz.generators.internal.build.Samples#profiles";
    private static final DeviceProfile DEVICE = ReferenceProfiles.everything();
    private static final Focus ALL = Focus.everything();

    @ParameterizedTest
    @MethodSource(PROFILES)
    void everyCaseIsValidUnlessAskedOtherwise(DeviceProfile profile) {
        Samples.of(profile, ALL, 15_000).forEach(subject -> {
            Judgement judgement = Validity.judge(subject, profile);
            assertThat(judgement.verdict())
                    .as(() -> judgement + " of " + subject)
                    .isEqualTo(Verdict.VALID);
        });
    }

    @Test
    void aCaseDependsOnSeedAndIndexAlone() {
        Focus focus = ALL.withInvalidPercent(30);
        CaseGenerator forwards = new CaseGenerator(DEVICE, focus);
        CaseGenerator backwards = new CaseGenerator(DEVICE, focus);
        List<Case> cases = IntStream.range(0, 1000)
                .mapToObj(i -> forwards.generate(new SeededChoices(7, i)))
                .toList();
        for (int i = cases.size() - 1; i >= 0; i--) {
            assertThat(backwards.generate(new SeededChoices(7, i))).isEqualTo(cases.get(i));
            assertThat(backwards.generate(new SeededChoices(8, i))).isNotEqualTo(cases.get(i));
        }
        assertThat(Set.copyOf(cases)).hasSizeGreaterThan(990);
    }

    static Stream<Focus> foci() {
        return Stream.of(
                        ALL.withFormats(
                                Set.of(Format.R8G8B8A8_UNORM, Format.D24_UNORM_S8_UINT, Format.BC1_RGB_UNORM_BLOCK)),
                        ALL.withImageTypes(Set.of(ImageType.TYPE_1D)),
                        ALL.withImageTypes(Set.of(ImageType.TYPE_3D)),
                        ALL.withViewTypes(Set.of(ViewType.CUBE_ARRAY, ViewType.TYPE_1D)),
                        ALL.withOps(Set.of(Op.BLIT_IMAGE_2, Op.STORE, Op.HOST_COPY_IMAGE_TO_MEMORY)),
                        ALL.withOps(Set.of()))
                .flatMap(focus -> Stream.of(focus, focus.withInvalidPercent(30)));
    }

    @ParameterizedTest
    @MethodSource("foci")
    void casesStayWithinTheFocus(Focus focus) {
        List<Case> cases = Samples.of(DEVICE, focus, 1000).toList();
        assertThat(cases.stream()
                        .flatMap(c -> c.images().stream())
                        .map(Image::format)
                        .distinct())
                .isSubsetOf(focus.formats());
        assertThat(cases.stream()
                        .flatMap(c -> c.images().stream())
                        .map(Image::imageType)
                        .distinct())
                .isSubsetOf(focus.imageTypes());
        assertThat(cases.stream()
                        .flatMap(c -> c.views().stream())
                        .map(View::viewType)
                        .distinct())
                .isSubsetOf(focus.viewTypes());
        assertThat(cases.stream().flatMap(c -> c.steps().stream()).map(Step::op).distinct())
                .isSubsetOf(focus.ops());
        assertThat(Set.copyOf(cases)).hasSizeGreaterThan(950);
    }

    @ParameterizedTest
    @EnumSource(Op.class)
    void oneOpAloneIsInEveryCase(Op op) {
        Focus focus = ALL.withOps(Set.of(op)).withCreation(false).withLayouts(false);
        assertThat(Samples.of(DEVICE, focus, 200))
                .allSatisfy(c -> assertThat(c.steps()).extracting(Step::op).containsOnly(op));
    }

    @Test
    void layoutCasesAreLinear() {
        assertThat(Samples.of(DEVICE, ALL.withOps(Set.of()).withCreation(false), 500))
                .allMatch(c -> c.images().get(0).tiling() == Tiling.LINEAR);
    }

    @Test
    void manyResolvesTakeAllOfOneLayerIntoAnAttachmentOfItsSize() {
        Focus resolves =
                ALL.withOps(Set.of(Op.RESOLVE_IMAGE)).withCreation(false).withLayouts(false);
        assertThat(Samples.of(DEVICE, resolves, 1000))
                .filteredOn(subject -> subject.steps().get(0) instanceof ImageCopy copy
                        && subject.images().get(copy.dstImage()).usage().has(Usage.COLOR_ATTACHMENT)
                        && copy.images().stream()
                                .map(subject.images()::get)
                                .allMatch(image -> image.arrayLayers() == 1
                                        && image.extent()
                                                .equals(copy.regions().get(0).extent())))
                .hasSizeGreaterThan(150);
    }

    @Test
    void aFocusThatLeavesNothingIsRefused() {
        Focus focus = ALL.withFormats(Set.of(Format.BC7_UNORM_BLOCK));
        assertThatThrownBy(() -> new CaseGenerator(ReferenceProfiles.minimal(), focus))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("minimal supports no case", "BC7_UNORM_BLOCK");
    }

    @Test
    void aDeviceWithoutFormatsOrRoomIsRefused() {
        DeviceProfile minimal = ReferenceProfiles.minimal();
        for (DeviceProfile useless : List.of(minimal.withFormats(Map.of()), minimal.withImageSupport(imagesUpTo(0)))) {
            assertThatThrownBy(() -> new CaseGenerator(useless, ALL))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("supports no case");
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "1, 1", "0, 4294967295", "4294967295, 1", "4294967295, 4294967295"})
    void absurdLimitsStillEndEachCase(long ofDevice, long ofImages) {
        Map<Limit, Long> limits = new EnumMap<>(DEVICE.limits());
        limits.replaceAll((limit, value) -> ofDevice);
        CaseGenerator generator = new CaseGenerator(
                DEVICE.withLimits(limits).withImageSupport(imagesUpTo(ofImages)), ALL.withInvalidPercent(20));
        for (int i = 0; i < 1500; i++) {
            RecordingChoices choices = new RecordingChoices(new SeededChoices(i, 0));
            assertThat(generator.generate(choices).images()).isNotEmpty();
            assertThat(choices.bytes().length).isLessThan(100_000);
        }
    }

    @Property(tries = 2000, seed = "1")
    void anyBytesGiveAValidCase(@ForAll @Size(max = 300) byte[] bytes) {
        assertThat(Validity.judge(Shared.VALID.generate(new ByteChoices(bytes)), DEVICE)
                        .verdict())
                .isEqualTo(Verdict.VALID);
        assertThat(Shared.BROKEN.generate(new ByteChoices(bytes)).images()).isNotEmpty();
    }

    @Test
    void oneChangedByteMostlyChangesFewFields() {
        Random random = new Random(1);
        List<Integer> distances = new ArrayList<>();
        for (int seed = 0; seed < 2000; seed++) {
            RecordingChoices recording = new RecordingChoices(new SeededChoices(seed, 0));
            Case original = Shared.VALID.generate(recording);
            byte[] bytes = recording.bytes();
            assertThat(Shared.VALID.generate(new ByteChoices(bytes))).isEqualTo(original);
            bytes[random.nextInt(bytes.length)] ^= (byte) (1 + random.nextInt(255));
            Case mutant = Shared.VALID.generate(new ByteChoices(bytes));
            if (!mutant.equals(original)) {
                distances.add(Math.max(fieldsOnlyIn(original, mutant), fieldsOnlyIn(mutant, original)));
            }
        }
        Collections.sort(distances);
        assertThat(distances).hasSizeGreaterThan(500);
        assertThat(distances.get(distances.size() / 2))
                .as("the median number of changed fields")
                .isLessThanOrEqualTo(4);
    }

    @Test
    void casesWithStepsAreSmall() {
        DoubleSummaryStatistics texels = Samples.of(DEVICE, ALL, 20_000)
                .filter(c -> !c.steps().isEmpty())
                // A sparse block alone has 64 KiB.
                .filter(c -> c.steps().stream().noneMatch(SparseBind.class::isInstance))
                .mapToDouble(c -> c.images().stream()
                        .mapToDouble(i -> i.extent().volume()
                                * i.arrayLayers()
                                * i.samples().value())
                        .sum())
                .summaryStatistics();
        assertThat(texels.getAverage()).isLessThan(2500);
        assertThat(texels.getMax()).isBetween(50_000.0, 8_000_000.0);
    }

    @Test
    void aStretchRepeatsWhatDriversCompileCodeFor() {
        Set<List<Object>> kinds = new HashSet<>();
        int uses = 0;
        for (int i = 0; i < 200 * SeededChoices.STRETCH; i++) {
            Case subject = Shared.VALID.generate(new SeededChoices(1, i));
            for (Step step : subject.steps()) {
                for (int index : step.views()) {
                    View view = subject.views().get(index);
                    if (step instanceof Render render
                            && render.draw() == Draw.NONE
                            && step.views().size() == 1) {
                        continue;
                    }
                    kinds.add(List.of(
                            step.op(),
                            view.format(),
                            view.viewType(),
                            view.components(),
                            subject.imageOf(view).samples()));
                    uses++;
                }
            }
        }
        // The views of shaders change halfway through a stretch.
        assertThat(uses / kinds.size()).isGreaterThan(SeededChoices.STRETCH / 2);
    }

    private static ImageSupport imagesUpTo(long most) {
        return query -> Optional.of(new ImageLimits(
                new Extent(most, most, most),
                most,
                most,
                Flags.of(SampleCount.X1, SampleCount.X64),
                most,
                Flags.none(HandleType.class)));
    }

    private static int fieldsOnlyIn(Case one, Case other) {
        List<String> fields = new ArrayList<>(List.of(one.toString().split(", ", -1)));
        List.of(other.toString().split(", ", -1)).forEach(fields::remove);
        return fields.size();
    }

    private static final class Shared {
        static final CaseGenerator VALID = new CaseGenerator(DEVICE, ALL);
        static final CaseGenerator BROKEN = new CaseGenerator(DEVICE, ALL.withInvalidPercent(100));
    }
}
