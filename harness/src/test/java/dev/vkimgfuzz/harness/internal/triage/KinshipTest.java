package dev.vkimgfuzz.harness.internal.triage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.internal.fault.Witness;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Effect;
import dev.vkimgfuzz.oracles.internal.claims.Signature;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

class KinshipTest {
    private static final Image COLOUR =
            Image.of(ImageType.TYPE_2D, Format.R8G8B8A8_UNORM, Extent.ONE, Flags.of(Usage.SAMPLED, Usage.TRANSFER_DST));

    private static Case read(Op op, Format stored, Format shown) {
        Image image = COLOUR.withFormat(stored);
        return Case.of(
                List.of(stored == shown ? image : image.withFlags(Flags.of(ImageFlag.MUTABLE_FORMAT))),
                List.of(View.of(0, ViewType.TYPE_2D, shown, new SubresourceRange(Flags.of(Aspect.COLOR), 0, 1, 0, 1))),
                List.of(new ShaderAccess(op, 0)));
    }

    private static Witness witness(Case subject) {
        return Witness.guessed(
                Symptom.ofCommands(subject, Claim.WRONG_TEXEL),
                new Signature(Set.of(Effect.GARBAGE), ""),
                subject,
                true);
    }

    @Test
    void usesOfOneSpecialViewAreOneFaultWithinAFamilyOfFormats() {
        Witness fetch = witness(read(Op.FETCH, Format.BC1_RGB_UNORM_BLOCK, Format.BC1_RGB_SRGB_BLOCK));
        assertThat(Kinship.shareSpecialView(
                        fetch, witness(read(Op.SAMPLE, Format.BC2_UNORM_BLOCK, Format.BC2_SRGB_BLOCK))))
                .isTrue();
        assertThat(Kinship.shareSpecialView(
                        fetch, witness(read(Op.FETCH, Format.R8G8B8A8_UNORM, Format.R8G8B8A8_SRGB))))
                .isFalse();
        Witness plain = witness(read(Op.FETCH, Format.BC1_RGB_UNORM_BLOCK, Format.BC1_RGB_UNORM_BLOCK));
        assertThat(Kinship.shareSpecialView(plain, plain)).isFalse();
    }

    @Test
    void aNeighbourThatNeedsASpecialViewBesidesIsNoSibling() {
        Case plain = read(Op.FETCH, Format.BC1_RGB_UNORM_BLOCK, Format.BC1_RGB_UNORM_BLOCK);
        Case special = read(Op.SAMPLE, Format.BC1_RGB_UNORM_BLOCK, Format.BC1_RGB_SRGB_BLOCK);
        assertThat(Kinship.needsMore(special, plain)).isTrue();
        assertThat(Kinship.needsMore(read(Op.SAMPLE, Format.BC1_RGB_UNORM_BLOCK, Format.BC1_RGB_UNORM_BLOCK), plain))
                .isFalse();
    }

    private static Witness copy(Op op, int x) {
        BufferRegion region = new BufferRegion(
                0, 0, 0, new SubresourceLayers(Flags.of(Aspect.COLOR), 0, 0, 1), new Offset(x, 0, 0), Extent.ONE);
        Image image =
                COLOUR.withExtent(new Extent(x + 1L, 1, 1)).withUsage(Flags.of(Usage.TRANSFER_SRC, Usage.TRANSFER_DST));
        return witness(
                Case.of(List.of(image), List.of(), List.of(new BufferCopy(op, 0, List.of(region), Optional.empty()))));
    }

    @Test
    void anUploadAndADownloadAreOneFaultOnlyWithTheSameTrigger() {
        Witness upload = copy(Op.COPY_BUFFER_TO_IMAGE, 256);
        assertThat(Kinship.areOne(upload, copy(Op.COPY_IMAGE_TO_BUFFER, 256))).isTrue();
        assertThat(Kinship.areOne(upload, copy(Op.COPY_IMAGE_TO_BUFFER, 1))).isFalse();
    }
}
