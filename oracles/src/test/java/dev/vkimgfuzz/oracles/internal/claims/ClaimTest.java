package dev.vkimgfuzz.oracles.internal.claims;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClaimTest {
    private static Image image(Format format) {
        return Image.of(ImageType.TYPE_2D, format, Extent.ONE, Flags.of(Usage.TRANSFER_SRC));
    }

    @ParameterizedTest
    @CsvSource({"2, true, IMPLIED", "0, true, STATED", "2, false, STATED"})
    void aMultiviewResolveIsOnlyImplied(long viewMask, boolean resolves, Authority authority) {
        Format format = Format.R8_UNORM;
        View view = View.of(0, ViewType.TYPE_2D, format, SubresourceRange.first(Flags.of(Aspect.COLOR)));
        Render render = new Render(
                Op.RENDER_PASS,
                0,
                resolves ? Optional.of(1) : Optional.empty(),
                new RenderArea(0, 0, 1, 1),
                1,
                viewMask,
                LoadOp.LOAD,
                ClearValue.ZERO,
                Draw.NONE);
        Case subject =
                Case.of(List.of(image(format), image(format)), List.of(view, view.withImage(1)), List.of(render));

        assertThat(Claim.UNTOUCHED_CHANGED.authorityFor(subject)).isEqualTo(authority);
        assertThat(Claim.CRASH.authorityFor(subject)).isEqualTo(Authority.STATED);
    }

    @ParameterizedTest
    @CsvSource({"R8_SNORM, R32_SFLOAT, IMPLIED", "R8_SNORM, R16_SNORM, STATED", "R8_UNORM, R32_SFLOAT, STATED"})
    void aBlitOfSnormToFloatsIsOnlyImplied(Format from, Format to, Authority authority) {
        Blit blit = new Blit(Op.BLIT_IMAGE, 0, 1, List.of(), Filter.NEAREST);

        assertThat(Claim.WRONG_TEXEL.authorityFor(Case.of(List.of(image(from), image(to)), List.of(), List.of(blit))))
                .isEqualTo(authority);
    }
}
