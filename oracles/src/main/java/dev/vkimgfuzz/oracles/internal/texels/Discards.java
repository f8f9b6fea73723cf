package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.internal.sync.Subresources;
import dev.vkimgfuzz.oracles.model.Aspect;

/** Models a transition from UNDEFINED. */
public final class Discards {
    private Discards() {}

    /** Nothing is promised of these subresources any more. */
    public static void apply(ImageState state, Subresources where) {
        long layers = state.image(where.image()).arrayLayers();
        for (Aspect aspect : where.aspects().list()) {
            for (long mip = where.mip(); mip < where.mipEnd(); mip++) {
                Texels box = state.box(where.image(), aspect, mip);
                long perLayer = box.count() / layers;
                box.forget((int) (where.layer() * perLayer), (int) ((where.layerEnd() - where.layer()) * perLayer));
            }
        }
    }
}
