package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.internal.regions.Attachments;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Attachment;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.ResolveMode;
import dev.vkimgfuzz.oracles.model.StoreOp;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A colour or depth/stencil attachment of a render step, with its resolve view. */
final class PassTarget extends Subject {
    static final Field<PassTarget> FORMAT = Field.through("view", "format", t -> t.view.format);
    static final Field<PassTarget> RESOLVE_FORMAT = Field.through("resolveView", "format", t -> t.resolve().format);
    static final Field<PassTarget> DEPTH_MODE = Field.of("depthResolveMode", t -> t.render.depthResolveMode());
    static final Field<PassTarget> STENCIL_MODE = Field.of("stencilResolveMode", t -> t.render.stencilResolveMode());

    final Render render;
    final Attachment attachment;
    final ViewUse view;

    private final @Nullable ViewUse resolve;

    PassTarget(StepFacts step, Attachment attachment, String holder) {
        super(step, 0);
        render = (Render) step.step;
        this.attachment = attachment;
        view = new ViewUse(step, attachment.view(), holder);
        resolve = attachment
                .resolveView()
                .map(to -> new ViewUse(step, to, holder))
                .orElse(null);
    }

    @Override
    String locate(String path) {
        return view.locate(path);
    }

    boolean hasResolveView() {
        return resolve != null;
    }

    ViewUse resolve() {
        return Objects.requireNonNull(resolve);
    }

    boolean isDepthStencil() {
        return view.format.isDepthOrStencil();
    }

    ResolveMode mode(Aspect aspect) {
        return Attachments.resolveMode(render, view.format, aspect);
    }

    boolean resolves(Aspect aspect) {
        return hasResolveView() && mode(aspect) != ResolveMode.NONE;
    }

    boolean loadsBy(LoadOp op) {
        return view.format.aspects().stream().anyMatch(aspect -> Attachments.loadOp(render, attachment, aspect) == op);
    }

    boolean storesBy(StoreOp op) {
        return view.format.aspects().stream().anyMatch(aspect -> Attachments.storeOp(render, attachment, aspect) == op);
    }
}
