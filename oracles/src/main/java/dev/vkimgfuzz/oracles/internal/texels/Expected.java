package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.View;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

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

        /** The indices of the texels that are wrong in {@code seen}, in order. */
        IntStream wrongIn(byte[] seen) {
            int size = texels.format().blockSize();
            int perRow = texels.width() * texels.samples();
            int length =
                    rowPitch == perRow * size && slicePitch == rowPitch * texels.height() ? texels.count() : perRow;
            IntStream.Builder wrong = IntStream.builder();
            for (int first = 0, count; first < texels.count(); first += count) {
                count = Math.min(TexelRuns.LONGEST, length - first % length);
                int at = address(first);
                if (!TexelRuns.get().areRight(texels, first, count, seen, at)) {
                    for (int i = 0; i < count; i++) {
                        if (!texels.accepts(first + i, seen, at + i * size)) {
                            wrong.add(first + i);
                        }
                    }
                }
            }
            return wrong.build();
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
