package dev.vkimgfuzz.oracles.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.HandleType;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.ImageLimits;
import dev.vkimgfuzz.oracles.profile.MemoryProperty;
import java.util.ArrayList;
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

    private final List<Claim> claims = new ArrayList<>();

    private void note(Disagreement found) {
        claims.add(found.claim());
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
        new MemoryOracle(DISCRETE)
                .check(IMAGE.withTiling(tiling), List.of(new Requirements(size, alignment, types)), this::note);
        assertThat(claims).isEqualTo(claim == null ? List.of() : List.of(claim));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void growthAndEqualAlignmentArePromisedOnlyWithMaintenance4(boolean enabled) {
        MemoryOracle oracle = new MemoryOracle(enabled ? DISCRETE : DISCRETE.without(List.of(Feature.MAINTENANCE_4)));
        oracle.checkGrowth(
                List.of(new Requirements(512, 4, 1)),
                new Extent(5, 5, 1),
                List.of(new Requirements(256, 4, 1)),
                this::note);
        oracle.checkTwins(List.of(new Requirements(512, 4, 1)), List.of(new Requirements(512, 8, 1)), this::note);
        assertThat(claims).isEqualTo(enabled ? List.of(Claim.SIZE_FALLS, Claim.REQUIREMENTS_DIFFER) : List.of());
    }

    @Test
    void anImageAboveMaxResourceSizeIsFoundAlsoIfItsSizeWraps() {
        Image large = IMAGE.withExtent(new Extent(8192, 8192, 1));
        ImageLimits limits = new ImageLimits(
                large.extent(), 1, 64, Flags.of(SampleCount.X1), 1L << 32, Flags.none(HandleType.class));
        assertThat(MemoryOracle.checkResourceSize(
                        large.withArrayLayers(16), limits, List.of(new Requirements(1L << 32, 4, 1))))
                .isEmpty();
        assertThat(MemoryOracle.checkResourceSize(
                        large.withArrayLayers(17), limits, List.of(new Requirements(1L << 28, 4, 1))))
                .isPresent();
    }
}
