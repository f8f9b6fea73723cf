package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.ChromaLocation;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.YcbcrConversion;

/** Models sampling through an RGB_IDENTITY conversion with nearest chroma: each channel is its plane's own value. */
final class YcbcrReads {
    /** The conversion's precision is not stated, so allow one more step of 8 bits. */
    private static final double SLACK = 1.0 / 255;

    private YcbcrReads() {}

    static void read(ImageState state, View view, Texels out) {
        Interval value = new Interval();
        for (int texel = 0; texel < out.count(); texel++) {
            int x = texel % out.width();
            int y = texel / out.width() % out.height();
            int layer = (int) view.subresourceRange().baseArrayLayer() + texel / out.width() / out.height();
            if (gather(state, view, new Offset(x, y, layer), value)) {
                out.write(texel, out.format(), value);
            } else {
                out.forget(texel, 1);
            }
        }
    }

    private static boolean gather(ImageState state, View view, Offset at, Interval value) {
        Format format = view.format();
        YcbcrConversion conversion = view.ycbcrConversion().orElseThrow();
        int xShift = format.chroma() == 444 ? 0 : 1;
        int yShift = format.chroma() == 420 ? 1 : 0;
        value.setDefaults();
        int component = 0;
        for (Aspect aspect : format.aspects()) {
            Texels box = state.box(view.image(), aspect, 0);
            boolean full = aspect == Aspect.PLANE_0;
            int texel = box.index(full ? at.x() : at.x() >> xShift, full ? at.y() : at.y() >> yShift, at.z());
            if (box.basis(texel) != null && box.basis(texel) != box.format()) {
                return false;
            }
            int lumas = 0;
            for (Field field : Encoding.of(box.format()).fields()) {
                int channel =
                        "RGBA".indexOf(format.components().get(component++).name());
                // A block of a one-plane 422 format holds the luma of two texels.
                if (channel != 1 || format.blockExtent().width() == 1 || lumas++ == at.x() % 2) {
                    int from = texel * box.format().blockSize();
                    value.set(
                            channel,
                            field.value(field.code(box.bytes(), from)) - SLACK,
                            field.value(field.code(box.highBytes(), from)) + SLACK);
                }
            }
        }
        // An odd texel lies midway between two cosited chroma samples, so either may be the nearest.
        if ((conversion.xChromaOffset() == ChromaLocation.COSITED_EVEN && (at.x() & xShift) != 0)
                || (conversion.yChromaOffset() == ChromaLocation.COSITED_EVEN && (at.y() & yShift) != 0)) {
            value.set(0, -SLACK, 1 + SLACK);
            value.set(2, -SLACK, 1 + SLACK);
        }
        return true;
    }
}
