package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Index;
import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Withers;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/**
 * A shader that reads, writes or measures all of a view.
 *
 * @param imageLayout the layout in the descriptor; without it, the best one
 * @param filter the sampler's magFilter and minFilter, for textureLod
 * @param mipmapMode for textureLod
 * @param compareOp makes textureLod or textureGather a depth comparison
 * @param component what textureGather returns of each texel, unless it compares
 */
@Withers
public record ShaderAccess(
        Op op,
        @Index int view,
        @Omittable Optional<Layout> imageLayout,
        @Omittable ShaderStage stage,
        @Omittable Filter filter,
        @Omittable MipmapMode mipmapMode,
        @Omittable Optional<CompareOp> compareOp,
        @Omittable Channel component)
        implements Step, ShaderAccessBuilder.With {

    public ShaderAccess {
        op.require(ShaderAccess.class);
    }

    public ShaderAccess(Op op, int view) {
        this(
                op,
                view,
                Optional.empty(),
                ShaderStage.COMPUTE,
                Filter.NEAREST,
                MipmapMode.NEAREST,
                Optional.empty(),
                Channel.R);
    }

    /** This step without the fields that its op ignores. */
    public ShaderAccess effective() {
        return new ShaderAccess(
                op,
                view,
                imageLayout,
                stage,
                op == Op.SAMPLE ? filter : Filter.NEAREST,
                op == Op.SAMPLE ? mipmapMode : MipmapMode.NEAREST,
                op.usesSampler() ? compareOp : Optional.empty(),
                op == Op.GATHER && compareOp.isEmpty() ? component : Channel.R);
    }

    /** Whether it filters linearly, within or between levels. */
    public boolean isFiltered() {
        return op == Op.SAMPLE && (filter == Filter.LINEAR || mipmapMode == MipmapMode.LINEAR);
    }

    @Override
    public List<Integer> views() {
        return List.of(view);
    }

    @Override
    public Step renumber(IntUnaryOperator images, IntUnaryOperator views) {
        return withView(views.applyAsInt(view));
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
        return visitor.shaderAccess(this);
    }
}
