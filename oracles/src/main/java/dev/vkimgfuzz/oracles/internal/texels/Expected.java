package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Components;
import dev.vkimgfuzz.oracles.model.View;
import java.util.BitSet;
import java.util.List;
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

    /**
     * What a shader read from compressed blocks equals, after the swizzle, what it read from the same blocks in a plain
     * image. Both are four floats a texel.
     *
     * @param shape the first reading's place and size; its values mean nothing
     * @param twinRows for each slice, the row of the plain image at which it starts
     * @param skipped the texels whose block is undefined
     */
    record Twin(Box shape, Components components, int twinOffset, int twinWidth, List<Integer> twinRows, BitSet skipped)
            implements Expected {
        /** Two paths through a decoder may round differently, by up to one step of 8 bits. */
        public static final double TOLERANCE = 1.0 / 255;

        /** The address of the plain image's texel that matches {@code texel} of the shape. */
        public int twinAddress(int texel) {
            Texels box = shape.texels();
            int row = texel / box.width();
            return twinOffset
                    + 16 * ((twinRows.get(row / box.height()) + row % box.height()) * twinWidth + texel % box.width());
        }
    }
}
