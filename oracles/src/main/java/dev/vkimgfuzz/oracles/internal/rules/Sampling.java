package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.util.Optional;

/** Which views a shader can sample in which way, on any device. The generator and the plan ask the same as the rules. */
public final class Sampling {
    /** Why there is no such shader or sampler. */
    public enum Obstacle {
        MULTISAMPLED("no shader can sample a multisampled image"),
        GATHER("no shader can gather from a 1D or 3D view"),
        COMPARISON("no shader can compare with a 3D view, integers or stencil"),
        CONVERSION("a case cannot say how a sampler with a conversion filters or compares");

        final String reason;

        Obstacle(String reason) {
            this.reason = reason;
        }
    }

    private Sampling() {}

    /** {@code access} is {@linkplain ShaderAccess#effective effective}. Empty also if it uses no sampler. */
    public static Optional<Obstacle> whyNot(ShaderAccess access, Image image, View view) {
        boolean compares = access.compareOp().isPresent();
        if (access.op().usesSampler() && image.isMultisampled()) {
            return Optional.of(Obstacle.MULTISAMPLED);
        }
        if (access.op() == Op.GATHER && !canGather(view.viewType())) {
            return Optional.of(Obstacle.GATHER);
        }
        if (compares && (view.viewType() == ViewType.TYPE_3D || givesIntegers(view))) {
            return Optional.of(Obstacle.COMPARISON);
        }
        return view.ycbcrConversion().isPresent() && (compares || access.isFiltered() || access.op() == Op.GATHER)
                ? Optional.of(Obstacle.CONVERSION)
                : Optional.empty();
    }

    public static boolean canGather(ViewType type) {
        return type.isFlat() || type.isCube();
    }

    /** Whether a shader reads integers from {@code view}, which may be invalid. */
    public static boolean givesIntegers(View view) {
        return view.format().isDepthOrStencil()
                ? !view.format().hasDepth() || !view.aspects().has(Aspect.DEPTH)
                : view.format().numeric().isInteger();
    }
}
