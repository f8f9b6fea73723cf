package dev.vkimgfuzz.generators.internal.build;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.MipmapMode;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.ShaderStage;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;

class AccessesTest {
    private static final DeviceProfile DEVICE = ReferenceProfiles.everything();

    private static boolean inFragment(ShaderAccess access) {
        return access.stage() == ShaderStage.FRAGMENT;
    }

    private static boolean isLinear(ShaderAccess access) {
        return access.filter() == Filter.LINEAR && access.compareOp().isEmpty();
    }

    /** The triggers of the planted faults of reads, each in at least one case of 4,000. */
    @Test
    void everyKindOfReadComesUpOftenEnough() {
        Map<String, BiPredicate<ShaderAccess, Shapes.Seen>> shapes = Map.of(
                "blocks in a fragment shader",
                        (a, v) -> inFragment(a) && v.view().format().isCompressed(),
                "later layers in a fragment shader",
                        (a, v) -> inFragment(a)
                                && !a.op().usesStorageImage()
                                && v.is(ViewType.TYPE_2D_ARRAY)
                                && v.layer() > 0,
                "a later mip as a fragment shader's storage",
                        (a, v) -> inFragment(a) && a.op().usesStorageImage() && v.mip() > 0,
                "a filtered volume", (a, v) -> isLinear(a) && v.is(ViewType.TYPE_3D),
                "a filtered array", (a, v) -> isLinear(a) && v.is(ViewType.TYPE_2D_ARRAY),
                "a filtered cube", (a, v) -> isLinear(a) && v.view().viewType().isCube(),
                "blended levels of layers",
                        (a, v) -> a.mipmapMode() == MipmapMode.LINEAR && v.levels() > 1 && v.layers() > 1,
                "the nearest of filtered levels",
                        (a, v) -> isLinear(a) && a.mipmapMode() == MipmapMode.NEAREST && v.levels() > 1,
                "a comparison by GREATER",
                        (a, v) -> a.compareOp()
                                .filter(op -> op.name().startsWith("GREATER"))
                                .isPresent(),
                "a comparison with later layers", (a, v) -> a.compareOp().isPresent() && v.layer() > 0);
        int cases = 20_000;
        Map<String, Integer> counts = new TreeMap<>();
        Samples.of(DEVICE, Focus.everything(), cases)
                .forEach(subject -> shapes.forEach((name, shape) -> {
                    boolean met = subject.steps().stream()
                            .anyMatch(step -> step instanceof ShaderAccess access
                                    && shape.test(access, Shapes.Seen.of(subject, access.view())));
                    counts.merge(name, met ? 1 : 0, Integer::sum);
                }));
        assertThat(counts)
                .allSatisfy((name, count) -> assertThat(count).as(name).isGreaterThanOrEqualTo(cases / 4000));
    }

    @Test
    void aStepForAnExistingViewIsValid() {
        Catalog catalog = new Catalog(DEVICE, Focus.everything(), List.of());
        int judged = 0;
        for (int i = 0; i < 1000; i++) {
            Draft draft = new Draft(catalog, new Dice(new SeededChoices(1, i), -1, 0));
            if (Accesses.shader(draft) && !draft.steps.get(0).op().usesStorageImage()) {
                for (Op op : List.of(Op.FETCH, Op.SAMPLE, Op.GATHER, Op.TEXTURE_SIZE)) {
                    draft.steps.add(Accesses.step(draft, op, 0));
                }
                Case subject = draft.toCase();
                assertThat(Validity.judge(subject, DEVICE).verdict())
                        .as("%s", subject)
                        .isEqualTo(Verdict.VALID);
                judged++;
            }
        }
        assertThat(judged).isGreaterThan(300);
    }
}
