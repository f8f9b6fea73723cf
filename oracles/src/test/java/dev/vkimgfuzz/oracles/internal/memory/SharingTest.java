package dev.vkimgfuzz.oracles.internal.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.internal.texels.ImageState;
import dev.vkimgfuzz.oracles.internal.texels.Texels;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.HandleType;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageRegion;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Placement;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.List;
import org.junit.jupiter.api.Test;

class SharingTest {
    private static final Image PLAIN = Image.of(
                    ImageType.TYPE_2D,
                    Format.R8G8B8A8_UNORM,
                    new Extent(4, 4, 1),
                    Flags.of(Usage.TRANSFER_SRC, Usage.TRANSFER_DST))
            .withChained(Placement.at(0));
    private static final Image ALIAS = PLAIN.withFlags(Flags.of(ImageFlag.ALIAS));
    private static final Image PLANAR =
            ALIAS.withFormat(Format.G8_B8R8_2PLANE_420_UNORM).withFlags(Flags.of(ImageFlag.ALIAS, ImageFlag.DISJOINT));

    private static Sharing of(Image... images) {
        return Sharing.of(List.of(images));
    }

    @Test
    void identicalImagesHaveOneContentOnlyWithAliasOrHandleTypes() {
        Image external = PLAIN.withHandleTypes(Flags.of(HandleType.OPAQUE_FD));
        assertThat(of(ALIAS, ALIAS).familyOf(1)).containsExactly(0, 1);
        assertThat(of(external, external).familyOf(1)).containsExactly(0, 1);
        assertThat(of(PLAIN, PLAIN).rivalsOf(1)).containsExactly(0);
    }

    @Test
    void anotherParameterMakesARivalAndAnotherPlaceANeighbour() {
        assertThat(of(ALIAS, ALIAS.withMipLevels(2)).rivalsOf(0)).containsExactly(1);
        assertThat(of(ALIAS, ALIAS.withChained(Placement.at(1))).isAliased(0)).isFalse();
        assertThat(of(ALIAS, ALIAS.withChained(Placement.at(0).withMemory(1))).isAliased(0))
                .isFalse();
    }

    @Test
    void anImageOverAPlaneHasThatPlanesTexels() {
        Image chroma = Sharing.overPlane(PLANAR, 1).withChained(Placement.at(1));
        ImageState state = new ImageState(Case.of(List.of(PLANAR, chroma), List.of(), List.of()));
        Texels filled = state.fill(1, Aspect.COLOR, 0);

        assertThat(chroma.extent()).isEqualTo(new Extent(2, 2, 1));
        assertThat(state.box(0, Aspect.PLANE_1, 0)).isSameAs(filled);
        assertThat(state.box(0, Aspect.PLANE_0, 0).basis(0)).isEqualTo(Format.UNDEFINED);
        assertThat(of(PLANAR, chroma.withChained(Placement.at(0))).rivalsOf(0)).containsExactly(1);
    }

    @Test
    void aStepCannotUseTwoImagesThatOverlap() {
        SubresourceLayers first = new SubresourceLayers(Flags.of(Aspect.COLOR), 0, 0, 1);
        Step copy = new ImageCopy(
                Op.COPY_IMAGE,
                0,
                1,
                List.of(new ImageRegion(first, Offset.ZERO, first, new Offset(2, 2, 0), Extent.ONE)));
        Case twins = Case.of(List.of(ALIAS, ALIAS), List.of(), List.of(copy));

        assertThat(Validity.judge(twins, ReferenceProfiles.everything()).verdict())
                .isEqualTo(Verdict.UNSPECIFIED);
        assertThat(Validity.judge(
                                twins.withImage(1, ALIAS.withChained(Placement.at(1))), ReferenceProfiles.everything())
                        .verdict())
                .isEqualTo(Verdict.VALID);
    }

    @Test
    void noValidQueryGivesTheMemoryPlanesOfADepthImage() {
        Image colour = Image.of(ImageType.TYPE_2D, Format.R32_SFLOAT, Extent.ONE, Flags.of(Usage.SAMPLED))
                .withTiling(Tiling.DRM_FORMAT_MODIFIER);
        assertThat(MemoryObject.hasPlainPlanes(colour)).isTrue();
        assertThat(MemoryObject.hasPlainPlanes(colour.withFormat(Format.D32_SFLOAT)))
                .isFalse();
    }
}
