package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.View;
import java.util.BitSet;
import java.util.Optional;

/** What part of a buffer must hold after a case has run. */
public sealed interface Expected {
    /**
     * Texels at a given address.
     *
     * @param view the view that a shader read them through, if any
     */
    record Box(Place place, Texels texels, int offset, int rowPitch, int slicePitch, Optional<View> view)
            implements Expected {
        static Box tight(Place place, Texels texels, int offset) {
            int row = texels.width() * texels.samples() * texels.format().blockSize();
            return new Box(place, texels, offset, row, row * texels.height(), Optional.empty());
        }

        Box through(View lens) {
            return new Box(place, texels, offset, rowPitch, slicePitch, Optional.of(lens));
        }

        /** The address of the texel with this index. */
        public int address(int texel) {
            int perRow = texels.width() * texels.samples();
            int row = texel / perRow;
            return offset
                    + row / texels.height() * slicePitch
                    + row % texels.height() * rowPitch
                    + texel % perRow * texels.format().blockSize();
        }
    }

    /** Every byte but the {@code written} ones still holds {@link Content#POISON}. */
    record Untouched(BitSet written) implements Expected {}
}
