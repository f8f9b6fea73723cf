package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.sync.Subresources;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.SubresourceRange;

/** A change of layout, or with equal layouts just the range of a barrier. */
record Transition(int image, SubresourceRange range, Layout from, Layout to) {
    static Transition of(Subresources where, Image image, Layout from, Layout to) {
        return new Transition(where.image(), where.rangeIn(image), from, to);
    }

    ImageBarrier asStep(Op op) {
        return new ImageBarrier(op, image, from, to, range);
    }

    boolean isWhole(Image of) {
        return range.equals(Subresources.all(image, of).rangeIn(of));
    }

    /** Sets the members that all three structs for a transition have. */
    Struct fill(Struct out, Scene scene) {
        return out.set("oldLayout", from)
                .set("newLayout", to)
                .set("image", scene.image(image))
                .set("subresourceRange", Structs.of(range));
    }
}
