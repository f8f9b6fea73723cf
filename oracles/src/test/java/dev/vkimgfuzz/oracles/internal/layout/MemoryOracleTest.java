package dev.vkimgfuzz.oracles.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Flow;
import dev.vkimgfuzz.oracles.internal.formula.Judge;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.MemoryProperty;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MemoryOracleTest {
    private static final Image IMAGE =
            Image.of(ImageType.TYPE_2D, Format.R8G8B8A8_UNORM, new Extent(4, 4, 1), Flags.of(Usage.SAMPLED));
    private static final DeviceProfile DISCRETE = ReferenceProfiles.everything()
            .withMemoryTypes(List.of(
                    Flags.of(MemoryProperty.DEVICE_LOCAL),
                    Flags.of(MemoryProperty.HOST_VISIBLE, MemoryProperty.HOST_COHERENT),
                    Flags.of(MemoryProperty.DEVICE_LOCAL, MemoryProperty.LAZILY_ALLOCATED)));

    private final Judge judge = new Judge(Flow.LIVE);

    private static MemoryOracle oracle(boolean maintenance4) {
        return new MemoryOracle(
                MemoryTypes.of(Flow.LIVE, properties -> MemoryTypes.having(DISCRETE, properties)),
                Cond.of(maintenance4));
    }

    @ParameterizedTest
    @CsvSource({
        "OPTIMAL, 65, 256, 1,",
        "LINEAR, 64, 1, 3,",
        "OPTIMAL, 63, 4, 1, SIZE_TOO_SMALL",
        "OPTIMAL, 64, 12, 1, BAD_ALIGNMENT",
        "OPTIMAL, 64, 0, 1, BAD_ALIGNMENT",
        "OPTIMAL, 64, 4, 2, NO_DEVICE_LOCAL_TYPE",
        "LINEAR, 64, 4, 1, NO_MAPPABLE_TYPE",
        "OPTIMAL, 64, 4, 5, LAZY_TYPE"
    })
    void judgesOneImage(Tiling tiling, long size, long alignment, int types, Claim claim) {
        oracle(true).check(judge, IMAGE.withTiling(tiling), List.of(Requirements.of(size, alignment, types)));
        assertThat(judge.found()).map(Disagreement::claim).isEqualTo(claim == null ? List.of() : List.of(claim));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void growthAndEqualAlignmentArePromisedOnlyWithMaintenance4(boolean enabled) {
        MemoryOracle oracle = oracle(enabled);
        oracle.checkGrowth(
                judge, List.of(Requirements.of(512, 4, 1)), new Extent(5, 5, 1), List.of(Requirements.of(256, 4, 1)));
        oracle.checkTwins(judge, List.of(Requirements.of(512, 4, 1)), List.of(Requirements.of(512, 8, 1)));
        assertThat(judge.found())
                .map(Disagreement::claim)
                .isEqualTo(enabled ? List.of(Claim.REQUIREMENTS_DIFFER, Claim.SIZE_FALLS) : List.of());
    }

    @Test
    void anImageAboveMaxResourceSizeIsFoundAlsoIfItsSizeWraps() {
        Image large = IMAGE.withExtent(new Extent(8192, 8192, 1));
        Num limit = Num.of(1L << 32);
        MemoryOracle.checkResourceSize(
                judge, large.withArrayLayers(16), limit, List.of(Requirements.of(1L << 32, 4, 1)));
        assertThat(judge.found()).isEmpty();
        MemoryOracle.checkResourceSize(
                judge, large.withArrayLayers(17), limit, List.of(Requirements.of(1L << 28, 4, 1)));
        assertThat(judge.found()).map(Disagreement::claim).containsExactly(Claim.EXCEEDS_MAX_RESOURCE_SIZE);
    }
}
