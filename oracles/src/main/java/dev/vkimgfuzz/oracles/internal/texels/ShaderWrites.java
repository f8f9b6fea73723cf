package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.View;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;

/** Models shaders that write distinct values, which they take from a buffer as four 32-bit channels a texel. */
public final class ShaderWrites {
    private ShaderWrites() {}

    /** Applies a store to every texel of a view and returns the shader's input. */
    public static ByteBuffer store(ImageState state, int stepIndex, View view) {
        Window target = ViewReads.window(state, view, view.aspects().first(), Op.STORE, 0);
        ByteBuffer input = input(target.extent(), target.box().samples());
        write(state, Place.ofStep(stepIndex), target, ViewReads.formatOf(view), input);
        return input;
    }

    static ByteBuffer input(Extent extent, int samples) {
        return ByteBuffer.allocate(((int) extent.volume()) * samples * 16).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Gives every texel of {@code target} a new value and puts the values at the position of {@code input}. */
    static void write(ImageState state, Place place, Window target, Format as, ByteBuffer input) {
        byte[] values = state.content()
                .fresh(place, as, target.extent(), target.box().samples())
                .bytes();
        if (TexelRuns.suit(as)) {
            IntBuffer words = input.asIntBuffer();
            target.forEachRun((index, count, done) ->
                    TexelRuns.get().write(values, done * as.blockSize(), count, as, target.box(), index, words));
            return;
        }
        Interval value = new Interval();
        int[] at = {0};
        Encoding encoding = Encoding.of(as);
        boolean integer = as.numeric().isInteger();
        target.forEachTexel(texel -> {
            encoding.decode(values, at[0], value);
            at[0] += as.blockSize();
            target.box().write(texel, as, value);
            for (int channel = 0; channel < 4; channel++) {
                input.putInt(word(integer, value.low[channel]));
            }
        });
    }

    /** The 32 bits that carry {@code value} to an image of {@code format}. */
    static int word(Format format, double value) {
        return word(format.numeric().isInteger(), value);
    }

    static int word(boolean integer, double value) {
        return integer ? (int) (long) value : Float.floatToRawIntBits((float) value);
    }
}
