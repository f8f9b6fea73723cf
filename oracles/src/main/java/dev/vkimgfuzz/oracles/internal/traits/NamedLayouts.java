package dev.vkimgfuzz.oracles.internal.traits;

import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.CommandBuffer;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.LayoutQuery;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.SparseBind;
import dev.vkimgfuzz.oracles.model.Step;
import java.util.Optional;

/** The layouts that a step expects of its first image or view, and of its second image. */
public record NamedLayouts(Optional<Layout> source, Optional<Layout> target) {
    public static final NamedLayouts NONE = new NamedLayouts(Optional.empty(), Optional.empty());

    private static final Step.Visitor<NamedLayouts> READER = new Step.Visitor<>() {
        @Override
        public NamedLayouts layoutQuery(LayoutQuery query) {
            return NONE;
        }

        @Override
        public NamedLayouts bufferCopy(BufferCopy copy) {
            return of(copy.imageLayout());
        }

        @Override
        public NamedLayouts imageCopy(ImageCopy copy) {
            return of(copy, copy.srcImageLayout(), copy.dstImageLayout());
        }

        @Override
        public NamedLayouts blit(Blit blit) {
            return of(blit, blit.srcImageLayout(), blit.dstImageLayout());
        }

        @Override
        public NamedLayouts clear(Clear clear) {
            return of(clear.imageLayout());
        }

        @Override
        public NamedLayouts shaderAccess(ShaderAccess access) {
            return of(access.imageLayout());
        }

        @Override
        public NamedLayouts render(Render render) {
            return of(render.imageLayout());
        }

        @Override
        public NamedLayouts imageBarrier(ImageBarrier barrier) {
            return of(Optional.of(barrier.oldLayout()));
        }

        @Override
        public NamedLayouts commandBuffer(CommandBuffer buffer) {
            return NONE;
        }

        @Override
        public NamedLayouts sparseBind(SparseBind bind) {
            return NONE;
        }
    };

    public static NamedLayouts of(Step step) {
        return step.accept(READER);
    }

    private static NamedLayouts of(Optional<Layout> only) {
        return new NamedLayouts(only, Optional.empty());
    }

    /** Within one image, naming the layout of just one side names GENERAL for the other. */
    private static NamedLayouts of(Step step, Optional<Layout> source, Optional<Layout> target) {
        boolean half = source.isPresent() != target.isPresent()
                && step.images().get(0).equals(step.images().get(1));
        return half
                ? NONE.with(0, source.orElse(Layout.GENERAL)).with(1, target.orElse(Layout.GENERAL))
                : new NamedLayouts(source, target);
    }

    public boolean isEmpty() {
        return source.isEmpty() && target.isEmpty();
    }

    /** Side 0 is the source. */
    public Optional<Layout> on(int side) {
        return side == 0 ? source : target;
    }

    public NamedLayouts with(int side, Layout layout) {
        return side == 0
                ? new NamedLayouts(Optional.of(layout), target)
                : new NamedLayouts(source, Optional.of(layout));
    }

    /** {@code step} with these layouts, as far as it has fields for them. */
    public Step putInto(Step step) {
        return step.accept(new Step.Visitor<Step>() {
            @Override
            public Step layoutQuery(LayoutQuery query) {
                return query;
            }

            @Override
            public Step bufferCopy(BufferCopy copy) {
                return copy.withImageLayout(source);
            }

            @Override
            public Step imageCopy(ImageCopy copy) {
                return copy.withSrcImageLayout(source).withDstImageLayout(target);
            }

            @Override
            public Step blit(Blit blit) {
                return blit.withSrcImageLayout(source).withDstImageLayout(target);
            }

            @Override
            public Step clear(Clear clear) {
                return clear.withImageLayout(source);
            }

            @Override
            public Step shaderAccess(ShaderAccess access) {
                return access.withImageLayout(source);
            }

            @Override
            public Step render(Render render) {
                return render.withImageLayout(source);
            }

            @Override
            public Step imageBarrier(ImageBarrier barrier) {
                return source.map(barrier::withOldLayout).orElse(barrier);
            }

            @Override
            public Step commandBuffer(CommandBuffer buffer) {
                return buffer;
            }

            @Override
            public Step sparseBind(SparseBind bind) {
                return bind;
            }
        });
    }
}
